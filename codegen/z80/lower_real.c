// Binary32 reals: two words, with routines for the arithmetic. What needs only the bits is done in place.
#include "codegen/z80/lower.h"

enum { SIGN = 0x8000 }; // in the upper word

// The bits of a real without its sign.
enum { LEAST_NORMAL = 0x00800000, INFINITE = 0x7F800000, LEAST_QUIET_NAN = 0x7FC00000, GREATEST_NAN = 0x7FFFFFFF };

// The outcomes of a comparison. A predicate of LLVM's is a set of them, and algol_real_compare returns one.
enum { IS_EQUAL = 1, IS_GREATER = 2, IS_LESS = 4, IS_UNORDERED = 8 };

static Wide with_sign(Lowering *l, Wide x, Operation operation, unsigned mask) {
    x.words[1] = word_operate(l, operation, 2, x.words[1], lir_number(mask));
    return x;
}

static Wide from_integer(Lowering *l, Wide i, bool is_signed) {
    if (i.bits > 32)
        return call_named(l, is_signed ? "algol_real_of_signed_64" : "algol_real_of_64", 32, 1,
                          (Wide[]){wide_resize(l, i, 64, is_signed)});
    if (is_signed && i.bits <= 16)
        return call_named(l, "algol_real_of_signed_16", 32, 1, (Wide[]){wide_resize(l, i, 16, true)});
    return call_named(l, is_signed ? "algol_real_of_signed_32" : "algol_real_of_32", 32, 1,
                      (Wide[]){wide_resize(l, i, 32, is_signed)});
}

// NULL unless the opcode is arithmetic on two reals.
static const char *routine_for(LLVMOpcode opcode) {
    switch (opcode) {
    case LLVMFAdd: return "algol_real_add";
    case LLVMFSub: return "algol_real_subtract";
    case LLVMFMul: return "algol_real_multiply";
    case LLVMFDiv: return "algol_real_divide";
    case LLVMFRem: return "fmodf";
    default: return NULL;
    }
}

Wide real_lower(Lowering *l, LLVMValueRef instruction, LLVMOpcode opcode) {
    int bits = lower_bits(l, instruction);
    const char *routine = routine_for(opcode);
    if (routine) {
        Wide a = lower_operand(l, instruction, 0);
        return call_named(l, routine, 32, 2, (Wide[]){a, lower_operand(l, instruction, 1)});
    }
    if (opcode == LLVMFNeg)
        return with_sign(l, lower_operand(l, instruction, 0), LIR_XOR, SIGN);
    if (opcode == LLVMSIToFP || opcode == LLVMUIToFP)
        return from_integer(l, lower_operand(l, instruction, 0), opcode == LLVMSIToFP);
    if (opcode == LLVMFPToSI || opcode == LLVMFPToUI) {
        Wide whole = call_named(l, bits > 32 ? "algol_real_to_64" : "algol_real_to_32", bits > 32 ? 64 : 32, 1,
                                (Wide[]){lower_operand(l, instruction, 0)});
        return wide_resize(l, whole, bits, false);
    }
    unit_refuse(l->unit, "this instruction", instruction);
    return (Wide){.bits = bits};
}

typedef struct {
    unsigned mask; // as llvm.is.fpclass has it
    enum { POSITIVE, NEGATIVE, EITHER_SIGN } sign;
    uint32_t least, most; // of the bits without the sign
} RealClass;

static const RealClass real_classes[] = {
    {1 << 0, EITHER_SIGN, INFINITE + 1, LEAST_QUIET_NAN - 1},
    {1 << 1, EITHER_SIGN, LEAST_QUIET_NAN, GREATEST_NAN},
    {1 << 2, NEGATIVE, INFINITE, INFINITE},
    {1 << 3, NEGATIVE, LEAST_NORMAL, INFINITE - 1},
    {1 << 4, NEGATIVE, 1, LEAST_NORMAL - 1},
    {1 << 5, NEGATIVE, 0, 0},
    {1 << 6, POSITIVE, 0, 0},
    {1 << 7, POSITIVE, 1, LEAST_NORMAL - 1},
    {1 << 8, POSITIVE, LEAST_NORMAL, INFINITE - 1},
    {1 << 9, POSITIVE, INFINITE, INFINITE},
};

// llvm.is.fpclass. Each class is a range of the bits of the real.
static Wide is_in_class(Lowering *l, Wide x, unsigned classes) {
    Choice choice = wide_choice(l, wide_number(1, 1), wide_number(0, 1));
    for (const RealClass *row = real_classes; row < real_classes + COUNT_OF(real_classes); row++) {
        if (!(classes & row->mask))
            continue;
        uint32_t sign = row->sign == NEGATIVE ? (uint32_t)SIGN << 16 : 0;
        Wide tested = row->sign == EITHER_SIGN ? with_sign(l, x, LIR_AND, SIGN - 1) : x;
        Wide place = wide_operate(l, LLVMSub, tested, wide_number(sign | row->least, 32));
        Block *next = lir_new_block(l->f);
        wide_branch(l, LLVMIntULE, place, wide_number(row->most - row->least, 32), choice.yes, (Edge){.target = next});
        l->block = next;
    }
    word_jump(l, choice.no);
    return wide_join(l, &choice);
}

Wide real_intrinsic(Lowering *l, LLVMValueRef call, const char *name, const Wide *arguments) {
    static const char *const in_the_library[][2] = {{"sqrt.", "sqrtf"},   {"floor.", "floorf"}, {"ceil.", "ceilf"},
                                                    {"trunc.", "truncf"}, {"minnum.", "fminf"}, {"maxnum.", "fmaxf"}};
    if (starts_with(name, "fabs."))
        return with_sign(l, arguments[0], LIR_AND, SIGN - 1);
    if (starts_with(name, "copysign.")) {
        Wide x = with_sign(l, arguments[0], LIR_AND, SIGN - 1);
        x.words[1] = word_operate(l, LIR_OR, 2, x.words[1], with_sign(l, arguments[1], LIR_AND, SIGN).words[1]);
        return x;
    }
    if (starts_with(name, "is.fpclass."))
        return is_in_class(l, arguments[0], arguments[1].words[0].offset);
    for (size_t i = 0; i < COUNT_OF(in_the_library); i++)
        if (starts_with(name, in_the_library[i][0]))
            return call_named(l, in_the_library[i][1], 32, (int)LLVMGetNumArgOperands(call), arguments);
    unit_refuse(l->unit, "this intrinsic", call);
    return (Wide){.bits = lower_bits(l, call)};
}

// Magnitudes compare as their bits do, with what is not a number above them all.
static bool compare_magnitude(Lowering *l, unsigned outcomes, Wide x, Wide limit, Edge yes, Edge no) {
    static const LLVMIntPredicate predicates[] = {
        [IS_EQUAL] = LLVMIntEQ, [IS_GREATER] = LLVMIntUGT,         [IS_GREATER | IS_EQUAL] = LLVMIntUGE,
        [IS_LESS] = LLVMIntULT, [IS_LESS | IS_EQUAL] = LLVMIntULE, [IS_LESS | IS_GREATER] = LLVMIntNE,
    };
    unsigned ordered = outcomes & ~IS_UNORDERED;
    if (ordered == 0 || ordered == (IS_LESS | IS_EQUAL | IS_GREATER))
        return false;
    bool holds_if_unordered = outcomes & IS_UNORDERED;
    bool holds_if_greater = outcomes & IS_GREATER;
    Edge if_unordered = holds_if_unordered ? yes : no;
    Edge if_greater = holds_if_greater ? yes : no;
    if (holds_if_unordered != holds_if_greater) { // a second test must tell the two apart
        Block *before = l->block;
        Block *beyond = l->block = lir_new_block(l->f);
        wide_branch(l, LLVMIntUGT, x, wide_number(INFINITE, 32), if_unordered, if_greater);
        l->block = before;
        if (ordered == IS_EQUAL || ordered == (IS_LESS | IS_GREATER))
            return false;
        Edge to_second_test = {.target = beyond, .probability = if_greater.probability};
        if (holds_if_greater)
            yes = to_second_test;
        else
            no = to_second_test;
    }
    wide_branch(l, predicates[ordered], x, limit, yes, no);
    return true;
}

void real_branch(Lowering *l, LLVMValueRef comparison, Edge yes, Edge no) {
    unsigned outcomes = LLVMGetFCmpPredicate(comparison);
    Wide a = lower_operand(l, comparison, 0);
    Wide b = lower_operand(l, comparison, 1);
    bool is_constant = lir_is_number(b.words[0]) && lir_is_number(b.words[1]);
    uint32_t constant = (uint32_t)b.words[1].offset << 16 | b.words[0].offset;
    if (is_constant && constant == 0 && (outcomes == LLVMRealOEQ || outcomes == LLVMRealUNE)) {
        wide_branch(l, outcomes == LLVMRealOEQ ? LLVMIntEQ : LLVMIntNE, with_sign(l, a, LIR_AND, SIGN - 1), b, yes, no);
        return;
    }
    if (is_constant && constant <= INFINITE && starts_with(intrinsic_name(LLVMGetOperand(comparison, 0)), "fabs.") &&
        compare_magnitude(l, outcomes, a, b, yes, no))
        return;
    Operand outcome = call_named(l, "algol_real_compare", 8, 2, (Wide[]){a, b}).words[0];
    word_branch(l, EQUAL, 1, word_operate(l, LIR_AND, 1, outcome, lir_number(outcomes)), lir_number(0), no, yes);
}
