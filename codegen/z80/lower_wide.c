// Integers of any width, as rows of words. What would be long in place is a call of a routine named for its width.
#include "codegen/z80/lower.h"

Wide wide_number(uint64_t number, int bits) {
    Wide wide = {.bits = bits};
    number &= bits < 64 ? (1ULL << bits) - 1 : UINT64_MAX;
    for (int i = 0; i < wide_count(64); i++)
        wide.words[i] = lir_number((uint16_t)(number >> 16 * i));
    return wide;
}

Wide wide_bit(int place, int bits) {
    Wide wide = {.bits = bits};
    wide.words[place / 16] = lir_number(1U << place % 16);
    return wide;
}

Wide wide_parse(const char *decimal, int bits) {
    Wide wide = {.bits = bits};
    bool is_negative = *decimal == '-';
    int sign = is_negative ? -1 : 1;
    for (const char *digit = is_negative ? decimal + 1 : decimal; *digit; digit++) {
        int32_t carry = sign * (*digit - '0');
        for (int i = 0; i < wide_count(bits); i++) {
            carry += wide.words[i].offset * 10;
            wide.words[i].offset = (uint16_t)carry;
            carry = (carry - wide.words[i].offset) / 0x10000;
        }
    }
    if (bits % 16 != 0)
        wide.words[bits / 16].offset &= (uint16_t)((1U << bits % 16) - 1);
    return wide;
}

static bool is_number(Wide a) {
    for (int i = 0; i < wide_count(a.bits); i++)
        if (!lir_is_number(a.words[i]))
            return false;
    return true;
}

// Clears the bits beyond the width.
static Wide trimmed(Lowering *l, Wide a) {
    int count = wide_count(a.bits);
    if (a.bits <= 8)
        a.words[0] = word_low_byte(l, a.words[0]);
    if (a.bits % 16 != 0)
        a.words[count - 1] =
            word_operate(l, LIR_AND, wide_size(a.bits), a.words[count - 1], lir_number((1U << a.bits % 16) - 1));
    for (int i = count; i < MOST_WORDS; i++)
        a.words[i] = lir_number(0);
    return a;
}

Wide wide_resize(Lowering *l, Wide a, int bits, bool is_signed) {
    int from = a.bits;
    a.bits = bits;
    if (bits < from)
        return trimmed(l, a);
    if (bits == from || !is_signed)
        return a;
    if (from == 1) {
        Wide ones = wide_of(word_operate(l, LIR_SUBTRACT, 1, lir_number(0), a.words[0]), 8);
        return wide_resize(l, ones, bits, true);
    }
    if (from != 8 && from % 16 != 0) { // (a xor sign) - sign extends the sign
        Wide sign = wide_bit(from - 1, bits);
        return wide_operate(l, LLVMSub, wide_operate(l, LLVMXor, a, sign), sign);
    }
    if (from == 8)
        a.words[0] =
            word_operate(l, LIR_JOIN, 2, a.words[0], word_operate(l, LIR_SHIFT_SIGNED, 1, a.words[0], lir_number(7)));
    Operand signs = word_operate(l, LIR_SHIFT_SIGNED, 2, a.words[wide_count(from) - 1], lir_number(15));
    for (int i = wide_count(from); i < wide_count(bits); i++)
        a.words[i] = signs;
    return trimmed(l, a);
}

static Wide add_or_subtract(Lowering *l, Operation operation, Wide a, Wide b) {
    int count = wide_count(a.bits);
    int first = 0;
    while (first < count - 1 && lir_equals(b.words[first], 0))
        first++;
    if (first == count - 1) {
        a.words[first] = word_operate(l, operation, wide_size(a.bits), a.words[first], b.words[first]);
        return trimmed(l, a);
    }
    for (int i = first; i < count; i++) {
        Instruction *part = word_add(l, operation, 2, 2, (Operand[]){a.words[i], b.words[i]});
        part->takes_carry = i > first;
        part->gives_carry = i < count - 1;
        a.words[i] = lir_new_result(l->f, l->block, part, 2);
    }
    return trimmed(l, a);
}

static int usual_width(int bits) {
    int usual = 16;
    while (usual < bits)
        usual *= 2;
    return usual;
}

// Gives the first half of what the routine returns, or the second.
static Wide by_routine(Lowering *l, const char *name, bool is_signed, Wide a, Wide b, bool second_half) {
    int bits = usual_width(a.bits);
    bool is_shift = starts_with(name, "shift");
    bool gives_two = bits == 16 && starts_with(name, "divide");
    Wide arguments[] = {wide_resize(l, a, bits, is_signed),
                        wide_resize(l, b, is_shift ? 16 : bits, is_signed && !is_shift)};
    const char *full_name = arena_format(l->f->arena, "algol_%s_%d", name, bits);
    Wide result = call_named(l, full_name, gives_two ? 32 : bits, 2, arguments);
    if (gives_two)
        result = wide_of(result.words[second_half ? 1 : 0], 16);
    return wide_resize(l, result, a.bits, false);
}

// The word that holds 16 bits of `a` from bit `start`, which may lie outside it.
static Operand bits_from(Lowering *l, const Wide *a, int start, bool is_signed) {
    int count = wide_count(a->bits);
    int place = start / 16;
    if (start % 16 < 0) // C rounds towards zero
        place--;
    int shift = start - 16 * place;
    if (is_signed && place >= count - 1)
        return word_operate(l, LIR_SHIFT_SIGNED, 2, a->words[count - 1], lir_number(place < count ? shift : 15));
    Operand low = place >= 0 && place < count ? a->words[place] : lir_number(0);
    Operand high = place >= -1 && place + 1 < count && shift != 0 ? a->words[place + 1] : lir_number(0);
    low = word_operate(l, LIR_SHIFT_RIGHT, 2, low, lir_number(shift));
    if (shift == 8 && !lir_equals(high, 0))
        return word_operate(l, LIR_JOIN, 2, low, high);
    return word_operate(l, LIR_OR, 2, low, word_operate(l, LIR_SHIFT_LEFT, 2, high, lir_number((16 - shift) % 16)));
}

static Operation word_operation(LLVMOpcode opcode) {
    switch (opcode) {
    case LLVMShl: return LIR_SHIFT_LEFT;
    case LLVMLShr: return LIR_SHIFT_RIGHT;
    case LLVMAShr: return LIR_SHIFT_SIGNED;
    case LLVMAnd: return LIR_AND;
    case LLVMOr: return LIR_OR;
    default: return LIR_XOR;
    }
}

static const char *shift_routine(LLVMOpcode opcode) {
    switch (opcode) {
    case LLVMShl: return "shift_left";
    case LLVMLShr: return "shift_right";
    default: return "shift_signed";
    }
}

static Wide shift(Lowering *l, LLVMOpcode opcode, Wide a, Wide b) {
    int by = b.words[0].offset;
    int bits = a.bits;
    bool is_known = lir_is_number(b.words[0]);
    if (is_known && by >= bits)
        return wide_number(0, bits);
    if (is_known && by == 1 && opcode == LLVMShl && bits > 16)
        return add_or_subtract(l, LIR_ADD, a, a);
    // Here both words would be shifted both ways, which takes much more room than a call.
    bool is_long_in_place = usual_width(bits) == 32 && by < 16 && by % 8 != 0;
    if (!is_known || is_long_in_place)
        return by_routine(l, shift_routine(opcode), opcode == LLVMAShr, a, b, false);
    if (opcode == LLVMAShr && bits != 8)
        a = wide_resize(l, a, bits < 8 ? 8 : 16 * wide_count(bits), true);
    Wide result = {.bits = bits};
    if (bits <= 16)
        result.words[0] = word_operate(l, word_operation(opcode), wide_size(bits), a.words[0], b.words[0]);
    for (int i = 0; bits > 16 && i < wide_count(bits); i++)
        result.words[i] = bits_from(l, &a, 16 * i + (opcode == LLVMShl ? -by : by), opcode == LLVMAShr);
    return trimmed(l, result);
}

// Word by word. Only LLVM's formulas for what a loop of 64 bits computes are this wide.
static Wide multiply_long(Lowering *l, Wide a, Wide b) {
    Wide sum = wide_number(0, a.bits);
    for (int i = 0; i < wide_count(a.bits); i++) {
        for (int k = 0; i + k < wide_count(a.bits); k++) {
            Wide part = by_routine(l, "multiply", false, wide_of(a.words[i], 32), wide_of(b.words[k], 32), false);
            part = shift(l, LLVMShl, wide_resize(l, part, a.bits, false), wide_number(16 * (unsigned)(i + k), 16));
            sum = add_or_subtract(l, LIR_ADD, sum, part);
        }
    }
    return sum;
}

// In place, a product takes a shift for each bit of the constant and an addition for each that is set.
static Wide multiply(Lowering *l, Wide a, Wide b) {
    enum {
        MOST_STEPS_IN_PLACE = 14, // of a byte each, against 6 bytes for the call of a much slower routine
        NEAR_MINUS_ONE = 0xC000, // a factor above this takes too many steps as it is, but its negation may not
    };
    if (a.bits > 64)
        return multiply_long(l, a, b);
    if (a.bits > 16 || !is_number(b))
        return by_routine(l, "multiply", false, a, b, false);
    unsigned factor = b.words[0].offset;
    bool is_negative = factor > NEAR_MINUS_ONE;
    if (is_negative)
        factor = (uint16_t)-factor;
    if (lir_multiplication_steps(factor) > MOST_STEPS_IN_PLACE)
        return by_routine(l, "multiply", false, a, b, false);
    a.words[0] = word_operate(l, LIR_MULTIPLY, 2, a.words[0], lir_number(factor));
    if (is_negative)
        a.words[0] = word_operate(l, LIR_SUBTRACT, 2, lir_number(0), a.words[0]);
    return trimmed(l, a);
}

static Wide divide(Lowering *l, LLVMOpcode opcode, Wide a, Wide b) {
    bool is_signed = opcode == LLVMSDiv || opcode == LLVMSRem;
    bool wants_remainder = opcode == LLVMSRem || opcode == LLVMURem;
    unsigned divisor = b.words[0].offset;
    bool is_by_power_of_two = is_number(b) && divisor <= INT16_MAX && __builtin_popcount(divisor) == 1;
    if (is_signed && a.bits == 16 && is_by_power_of_two) {
        // A shift rounds down, and the quotient must round towards zero; so a negative dividend is raised first.
        Wide raised = wide_operate(l, LLVMAdd, a, wide_number(divisor - 1, 16));
        raised = wide_select(l, LLVMIntSLT, a, wide_number(0, 16), raised, a);
        if (wants_remainder)
            return wide_operate(l, LLVMSub, a, wide_operate(l, LLVMAnd, raised, wide_number(-(uint64_t)divisor, 16)));
        return shift(l, LLVMAShr, raised, wide_number((unsigned)__builtin_ctz(divisor), 16));
    }
    if (wants_remainder && a.bits > 16)
        return by_routine(l, is_signed ? "remainder_signed" : "remainder", is_signed, a, b, false);
    return by_routine(l, is_signed ? "divide_signed" : "divide", is_signed, a, b, wants_remainder);
}

Wide wide_operate(Lowering *l, LLVMOpcode opcode, Wide a, Wide b) {
    switch (opcode) {
    case LLVMAdd: return add_or_subtract(l, LIR_ADD, a, b);
    case LLVMSub: return add_or_subtract(l, LIR_SUBTRACT, a, b);
    case LLVMMul: return is_number(a) ? multiply(l, b, a) : multiply(l, a, b);
    case LLVMShl:
    case LLVMLShr:
    case LLVMAShr: return shift(l, opcode, a, b);
    case LLVMAnd:
    case LLVMOr:
    case LLVMXor:
        for (int i = 0; i < wide_count(a.bits); i++)
            a.words[i] = word_operate(l, word_operation(opcode), wide_size(a.bits), a.words[i], b.words[i]);
        return a;
    default: return divide(l, opcode, a, b);
    }
}

static void branch_if_equal(Lowering *l, Wide a, Wide b, Edge yes, Edge no) {
    for (int i = 0; i < wide_count(a.bits) - 1; i++) {
        Block *next = lir_new_block(l->f);
        word_branch(l, EQUAL, 2, a.words[i], b.words[i], (Edge){.target = next}, no);
        l->block = next;
    }
    int last = wide_count(a.bits) - 1;
    word_branch(l, EQUAL, wide_size(a.bits), a.words[last], b.words[last], yes, no);
}

// Adds 1 to a number; false if it is the greatest there is.
static bool increment(Wide *number, bool is_signed) {
    Wide next = *number;
    int last = wide_count(next.bits) - 1;
    unsigned all_ones = lir_all_ones(wide_size(next.bits));
    unsigned greatest = is_signed ? all_ones / 2 : all_ones;
    int i = 0;
    for (; i < last && next.words[i].offset == 0xFFFF; i++)
        next.words[i] = lir_number(0);
    if (i == last && next.words[i].offset == greatest)
        return false;
    next.words[i] = lir_number((next.words[i].offset + 1U) & all_ones);
    *number = next;
    return true;
}

static void branch_if_less(Lowering *l, bool is_signed, Wide a, Wide b, Edge yes, Edge no) {
    if (is_number(a) && !is_number(b) && increment(&a, is_signed)) {
        branch_if_less(l, is_signed, b, a, no, yes);
        return;
    }
    int last = wide_count(a.bits) - 1;
    int first = 0;
    while (first < last && lir_equals(b.words[first], 0))
        first++;
    for (int i = first; i < last; i++) {
        Instruction *part = word_add(l, LIR_COMPARE, 2, 2, (Operand[]){a.words[i], b.words[i]});
        part->takes_carry = i > first;
        part->gives_carry = true;
    }
    Instruction *branch =
        word_branch(l, is_signed ? LESS : BELOW, wide_size(a.bits), a.words[last], b.words[last], yes, no);
    branch->takes_carry = first < last;
}

static bool is_signed_predicate(LLVMIntPredicate predicate) {
    return predicate == LLVMIntSLT || predicate == LLVMIntSLE || predicate == LLVMIntSGT || predicate == LLVMIntSGE;
}

void wide_branch(Lowering *l, LLVMIntPredicate predicate, Wide a, Wide b, Edge yes, Edge no) {
    bool is_signed = is_signed_predicate(predicate);
    if (is_signed && a.bits != 8) {
        a = wide_resize(l, a, 16 * wide_count(a.bits), true);
        b = wide_resize(l, b, a.bits, true);
    }
    switch (predicate) {
    case LLVMIntEQ:
        if (is_number(a))
            branch_if_equal(l, b, a, yes, no);
        else
            branch_if_equal(l, a, b, yes, no);
        break;
    case LLVMIntNE: wide_branch(l, LLVMIntEQ, a, b, no, yes); break;
    case LLVMIntULT:
    case LLVMIntSLT: branch_if_less(l, is_signed, a, b, yes, no); break;
    case LLVMIntUGE:
    case LLVMIntSGE: branch_if_less(l, is_signed, a, b, no, yes); break;
    case LLVMIntUGT:
    case LLVMIntSGT: branch_if_less(l, is_signed, b, a, yes, no); break;
    default: branch_if_less(l, is_signed, b, a, no, yes); break;
    }
}

// A comparison without signs is a carry, and needs no branch.
bool wide_compare(Lowering *l, LLVMIntPredicate predicate, Wide a, Wide b, Operand *truth) {
    bool is_equality = predicate == LLVMIntEQ || predicate == LLVMIntNE;
    if (is_equality && a.bits <= 16 && lir_equals(b.words[0], 0))
        return wide_compare(l, predicate == LLVMIntEQ ? LLVMIntULT : LLVMIntUGE, a, wide_number(1, a.bits), truth);
    if (is_equality || is_signed_predicate(predicate))
        return false;
    bool is_turned = predicate == LLVMIntUGT || predicate == LLVMIntULE;
    bool is_negated = predicate == LLVMIntUGE || predicate == LLVMIntULE;
    if (is_turned && is_number(b) && increment(&b, false)) {
        is_turned = false;
        is_negated = !is_negated;
    }
    for (int i = 0; i < wide_count(a.bits); i++) {
        Operand operands[] = {(is_turned ? b : a).words[i], (is_turned ? a : b).words[i]};
        Instruction *part = word_add(l, LIR_COMPARE, wide_size(a.bits), 2, operands);
        part->takes_carry = i > 0;
        part->gives_carry = true;
    }
    Instruction *borrow = word_add(l, LIR_BORROW, 1, 0, NULL);
    borrow->takes_carry = true;
    // The borrow is -1 or 0. Its lowest bit is the truth, and one more than it is the opposite.
    *truth =
        word_operate(l, is_negated ? LIR_ADD : LIR_AND, 1, lir_new_result(l->f, l->block, borrow, 1), lir_number(1));
    return true;
}

Choice wide_choice(Lowering *l, Wide yes, Wide no) {
    Block *join = lir_new_block(l->f);
    Choice choice = {.yes.target = join, .no.target = join, .result.bits = yes.bits};
    for (int i = 0; i < wide_count(yes.bits); i++) {
        choice.result.words[i] = lir_use(lir_new_parameter(l->f, join, wide_size(yes.bits)));
        VEC_PUSH(l->f->arena, &choice.yes.arguments, yes.words[i]);
        VEC_PUSH(l->f->arena, &choice.no.arguments, no.words[i]);
    }
    return choice;
}

Wide wide_join(Lowering *l, const Choice *choice) {
    l->block = choice->yes.target;
    return choice->result;
}

Wide wide_select(Lowering *l, LLVMIntPredicate predicate, Wide a, Wide b, Wide yes, Wide no) {
    Choice choice = wide_choice(l, yes, no);
    wide_branch(l, predicate, a, b, choice.yes, choice.no);
    return wide_join(l, &choice);
}
