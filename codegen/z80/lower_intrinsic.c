// LLVM's intrinsics: those that the translation uses, and those that the optimiser makes of common idioms.
#include "codegen/z80/lower.h"

#include <string.h>

const char *intrinsic_name(LLVMValueRef value) {
    LLVMValueRef callee = LLVMIsACallInst(value) ? LLVMGetCalledValue(value) : NULL;
    if (!callee || !LLVMIsAFunction(callee) || !starts_with(llvm_name_of(callee), "llvm."))
        return "";
    return llvm_name_of(callee) + strlen("llvm.");
}

static bool is_one_of(const char *name, const char *const *names) {
    for (; *names; names++)
        if (starts_with(name, *names))
            return true;
    return false;
}
#define IS_ONE_OF(name, ...) is_one_of(name, (const char *const[]){__VA_ARGS__, NULL})

// For those that come in pairs, such as smin and umin.
static bool is_signed_form(const char *name) {
    return starts_with(name, "s");
}

// `name` begins sadd, uadd, ssub, usub, smul or umul.
static LLVMOpcode opcode_named(const char *name) {
    if (IS_ONE_OF(name, "sadd", "uadd"))
        return LLVMAdd;
    return IS_ONE_OF(name, "ssub", "usub") ? LLVMSub : LLVMMul;
}

static Wide sign_bit(int bits) {
    return wide_bit(bits - 1, bits);
}

static Wide all_ones(Lowering *l, int bits) {
    return wide_resize(l, wide_number(UINT64_MAX, 16), bits, true);
}

static void branch_on_overflow(Lowering *l, const char *name, Wide a, Wide b, Wide result, Edge yes, Edge no) {
    bool is_signed = is_signed_form(name);
    LLVMOpcode opcode = opcode_named(name);
    if (opcode == LLVMMul && a.bits == 64) {
        const char *routine = is_signed ? "algol_product_overflows_signed_64" : "algol_product_overflows_64";
        wide_branch(l, LLVMIntNE, call_named(l, routine, 1, 2, (Wide[]){a, b}), wide_number(0, 1), yes, no);
    } else if (opcode == LLVMMul) {
        Wide wide_a = wide_resize(l, a, 2 * a.bits, is_signed);
        Wide whole = wide_operate(l, LLVMMul, wide_a, wide_resize(l, b, 2 * a.bits, is_signed));
        wide_branch(l, LLVMIntNE, whole, wide_resize(l, wide_resize(l, whole, a.bits, false), whole.bits, is_signed),
                    yes, no);
    } else if (!is_signed) {
        wide_branch(l, LLVMIntULT, opcode == LLVMAdd ? result : a, b, yes, no);
    } else {
        // The sign of a sum differs from those of both its terms. For a - b, the sum is a: that of the result and b.
        int top = wide_count(a.bits) - 1;
        int size = wide_size(a.bits);
        Operand sum = (opcode == LLVMAdd ? result : a).words[top];
        Operand first = word_operate(l, LIR_XOR, size, sum, (opcode == LLVMAdd ? a : result).words[top]);
        Operand both = word_operate(l, LIR_AND, size, first, word_operate(l, LIR_XOR, size, sum, b.words[top]));
        wide_branch(l, LLVMIntSLT, wide_of(both, a.bits - 16 * top), wide_number(0, a.bits - 16 * top), yes, no);
    }
}

bool intrinsic_defers_overflow(LLVMValueRef value) {
    if (!strstr(intrinsic_name(value), ".with.overflow"))
        return false;
    for (LLVMUseRef use = LLVMGetFirstUse(value); use; use = LLVMGetNextUse(use))
        if (!LLVMIsAExtractValueInst(LLVMGetUser(use)))
            return false;
    return true;
}

void intrinsic_branch_on_overflow(Lowering *l, LLVMValueRef call, Edge yes, Edge no) {
    Wide a = lower_operand(l, call, 0);
    Wide result = lower_value(l, call);
    result.bits = a.bits;
    branch_on_overflow(l, intrinsic_name(call), a, lower_operand(l, call, 1), result, yes, no);
}

static Wide with_overflow(Lowering *l, LLVMValueRef call, const char *name, Wide a, Wide b) {
    Wide result = wide_operate(l, opcode_named(name), a, b);
    if (!intrinsic_defers_overflow(call)) {
        Choice flag = wide_choice(l, wide_number(1, 1), wide_number(0, 1));
        branch_on_overflow(l, name, a, b, result, flag.yes, flag.no);
        result.words[wide_count(a.bits)] = wide_join(l, &flag).words[0];
    }
    result.bits = lower_bits(l, call);
    return result;
}

static Wide saturating(Lowering *l, const char *name, Wide a, Wide b) {
    Wide limit = opcode_named(name) == LLVMAdd ? all_ones(l, a.bits) : wide_number(0, a.bits);
    if (is_signed_form(name))
        limit = wide_select(l, LLVMIntSLT, a, wide_number(0, a.bits), sign_bit(a.bits),
                            wide_operate(l, LLVMXor, sign_bit(a.bits), all_ones(l, a.bits)));
    Wide result = wide_operate(l, opcode_named(name), a, b);
    Choice choice = wide_choice(l, limit, result);
    branch_on_overflow(l, name, a, b, result, choice.yes, choice.no);
    return wide_join(l, &choice);
}

// Shifts in two steps, since a shift by the whole width is not defined.
static Wide funnel_shift(Lowering *l, bool leftwards, Wide high, Wide low, Wide by) {
    Wide width = wide_number((unsigned)high.bits, high.bits);
    LLVMOpcode own = leftwards ? LLVMShl : LLVMLShr;
    LLVMOpcode opposite = leftwards ? LLVMLShr : LLVMShl;
    Wide other = leftwards ? low : high;
    if (lir_is_number(by.words[0]) && high.bits > 0) {
        unsigned places = by.words[0].offset % (unsigned)high.bits;
        by = wide_number(places, by.bits);
        other = wide_operate(l, opposite, other, wide_number((unsigned)high.bits - places, by.bits));
    } else {
        by = wide_operate(l, LLVMURem, by, width);
        other = wide_operate(l, opposite, other, wide_number(1, by.bits));
        other =
            wide_operate(l, opposite, other, wide_operate(l, LLVMSub, wide_number((unsigned)by.bits - 1, by.bits), by));
    }
    return wide_operate(l, LLVMOr, wide_operate(l, own, leftwards ? high : low, by), other);
}

// Reverses the order of the pieces of `a`, each of which is `piece` bits wide.
static Wide reversed(Lowering *l, Wide a, int piece) {
    Wide result = wide_number(0, a.bits);
    for (int from = 0; from < a.bits; from += piece) {
        Wide part = wide_operate(l, LLVMLShr, a, wide_number((unsigned)from, a.bits));
        part = wide_resize(l, wide_resize(l, part, piece, false), a.bits, false);
        part = wide_operate(l, LLVMShl, part, wide_number((unsigned)(a.bits - piece - from), a.bits));
        result = wide_operate(l, LLVMOr, result, part);
    }
    return result;
}

// ctpop, ctlz and cttz. Zeros at an end are counted by turning them, and nothing else, into ones.
static Wide count_bits(Lowering *l, const char *name, Wide a) {
    if (starts_with(name, "ctlz")) {
        for (int by = 1; by < a.bits; by *= 2)
            a = wide_operate(l, LLVMOr, a, wide_operate(l, LLVMLShr, a, wide_number((unsigned)by, a.bits)));
        a = wide_operate(l, LLVMXor, a, all_ones(l, a.bits));
    } else if (starts_with(name, "cttz")) {
        Wide less = wide_operate(l, LLVMAdd, a, all_ones(l, a.bits));
        a = wide_operate(l, LLVMAnd, less, wide_operate(l, LLVMXor, a, all_ones(l, a.bits)));
    }
    Operand count = lir_number(0);
    for (int i = 0; i < wide_count(a.bits); i++) {
        Wide ones = call_named(l, "algol_count_ones", 16, 1, (Wide[]){wide_of(a.words[i], 16)});
        count = word_operate(l, LIR_ADD, 2, count, ones.words[0]);
    }
    return wide_resize(l, wide_of(count, 16), a.bits, false);
}

static void move_memory(Lowering *l, const char *name, Wide to, Wide from, Wide length) {
    enum { MOST_IN_PLACE = 4 }; // two stores are shorter than a call with three arguments
    length = wide_resize(l, length, 16, false);
    int bytes = length.words[0].offset;
    bool is_short = lir_is_number(length.words[0]) && bytes <= MOST_IN_PLACE;
    if (!starts_with(name, "memset")) {
        call_named(l, starts_with(name, "memcpy") ? "algol_copy" : "algol_move", 0, 3, (Wide[]){from, to, length});
    } else if (is_short) {
        Operand word = word_operate(l, LIR_JOIN, 2, from.words[0], from.words[0]);
        for (int i = 0; i < bytes; i += 2)
            word_store(l, to.words[0], i, word, i + 1 < bytes ? 2 : 1, false);
    } else {
        call_named(l, "algol_fill", 0, 3, (Wide[]){to, from, length});
    }
}

static Wide lower_on_integers(Lowering *l, LLVMValueRef call, const char *name, const Wide *arguments) {
    Wide a = arguments[0];
    Wide b = arguments[1];
    LLVMIntPredicate less = is_signed_form(name) ? LLVMIntSLT : LLVMIntULT;
    int bits = lower_bits(l, call);
    if (IS_ONE_OF(name, "smin.", "umin."))
        return wide_select(l, less, a, b, a, b);
    if (IS_ONE_OF(name, "smax.", "umax."))
        return wide_select(l, less, a, b, b, a);
    if (IS_ONE_OF(name, "scmp.", "ucmp."))
        return wide_select(l, less, a, b, all_ones(l, bits),
                           wide_select(l, LLVMIntEQ, a, b, wide_number(0, bits), wide_number(1, bits)));
    if (IS_ONE_OF(name, "abs."))
        return wide_select(l, LLVMIntSLT, a, wide_number(0, bits), wide_operate(l, LLVMSub, wide_number(0, bits), a),
                           a);
    if (strstr(name, ".with.overflow") && a.bits <= WIDEST_INTEGER / 2)
        return with_overflow(l, call, name, a, b);
    if (IS_ONE_OF(name, "sadd.sat", "uadd.sat", "ssub.sat", "usub.sat"))
        return saturating(l, name, a, b);
    if (IS_ONE_OF(name, "fshl.", "fshr."))
        return funnel_shift(l, starts_with(name, "fshl."), a, b, arguments[2]);
    if (IS_ONE_OF(name, "bswap.", "bitreverse."))
        return reversed(l, a, starts_with(name, "bswap.") ? 8 : 1);
    if (IS_ONE_OF(name, "ctpop.", "ctlz.", "cttz."))
        return count_bits(l, name, a);
    return real_intrinsic(l, call, name, arguments);
}

Wide intrinsic_lower(Lowering *l, LLVMValueRef call) {
    const char *name = intrinsic_name(call);
    if (IS_ONE_OF(name, "lifetime.", "dbg.", "assume", "experimental.noalias", "invariant.", "sideeffect"))
        return (Wide){0};
    Wide arguments[3] = {0};
    for (unsigned i = 0; i < LLVMGetNumArgOperands(call) && i < COUNT_OF(arguments); i++)
        arguments[i] = lower_operand(l, call, i);
    if (IS_ONE_OF(name, "stacksave"))
        return wide_of(lir_new_result(l->f, l->block, word_add(l, LIR_GET_STACK, 2, 0, NULL), 2), 16);
    if (IS_ONE_OF(name, "stackrestore"))
        word_add(l, LIR_SET_STACK, 2, 1, arguments[0].words);
    else if (IS_ONE_OF(name, "memcpy.", "memmove.", "memset."))
        move_memory(l, name, arguments[0], arguments[1], arguments[2]);
    else if (IS_ONE_OF(name, "trap"))
        call_named(l, "algol_stop", 0, 0, NULL);
    else
        return IS_ONE_OF(name, "expect.") ? arguments[0] : lower_on_integers(l, call, name, arguments);
    return (Wide){0};
}
