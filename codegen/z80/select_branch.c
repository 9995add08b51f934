// Instruction selection for comparisons and the jumps that follow them. Comparing through A changes no pair.
#include "codegen/z80/generator.h"

enum { SIGN = 0x80 };

static void subtract_halves(Generator *g, Halves x, Halves y, bool takes_carry) {
    select_on_a(g, Z_LD, x.low);
    select_on_a(g, takes_carry ? Z_SBC : Z_SUB, y.low);
    select_on_a(g, Z_LD, x.high);
    select_on_a(g, Z_SBC, y.high);
}

void select_compare(Generator *g) {
    if (g->instruction->size == 1) {
        Half other = select_halves(g, g->instruction->operands[1]).low;
        registers_fetch(g, A, g->instruction->operands[0], 1);
        select_on_a(g, Z_CP, other);
        registers_finish(g);
        return;
    }
    Halves x = select_halves(g, g->instruction->operands[0]);
    Halves y = select_halves(g, g->instruction->operands[1]);
    registers_claim(g, A);
    subtract_halves(g, x, y, g->instruction->takes_carry);
    registers_finish(g);
}

static void compare_a(Generator *g, Half with) {
    if (half_equals(with, 0))
        generator_emit(g, Z_OR, REG_A, REG_A);
    else
        select_on_a(g, Z_CP, with);
}

// One is less than another if it is below it, unless their signs differ. The 8080 has no overflow flag to say so.
// So the borrow goes into the sign of A, and is flipped by the signs of both. That of a number is known already.
static Condition correct_for_signs(Generator *g, Half x, Half y) {
    Condition condition = IF_M;
    generator_emit(g, Z_RRA, REG_A, NOWHERE);
    if (!half_is_number(x))
        select_on_a(g, Z_XOR, x);
    else if (x.constant.offset & SIGN)
        condition = machine_negated(condition);
    // A rotation does not set the sign flag, so there must be one `xor` at least.
    if (!half_is_number(y) || half_is_number(x))
        select_on_a(g, Z_XOR, y);
    else if (y.constant.offset & SIGN)
        condition = machine_negated(condition);
    return condition;
}

static Condition compare_in_a(Generator *g, Relation relation, Half x, Half y) {
    bool is_number = half_is_number(y);
    select_move(g, REG_A, x);
    if (relation == LESS && is_number && y.constant.offset != 0) {
        // With their signs flipped, signed numbers are in the order of unsigned ones.
        select_on_a(g, Z_XOR, half_number(SIGN));
        compare_a(g, half_number(y.constant.offset ^ SIGN));
        return IF_C;
    }
    compare_a(g, y);
    if (relation == LESS)
        return is_number ? IF_M : correct_for_signs(g, x, y);
    return relation == EQUAL ? IF_Z : IF_C;
}

static Condition compare_bytes(Generator *g, Relation relation, Operand x, Operand y) {
    if (relation == EQUAL && y.value && registers_hold(g, A, y) && !lir_same(x, y))
        return compare_bytes(g, relation, y, x);
    Half other = select_halves(g, y).low;
    Half own = {.place = REG_A};
    if (relation == LESS && !lir_is_number(y))
        own = select_halves(g, x).low;
    else
        registers_fetch(g, A, x, 1);
    if (relation == LESS)
        registers_claim(g, A);
    return compare_in_a(g, relation, own, other);
}

static void end_piece(Generator *g, Condition condition, Piece *taken, Piece *next, float taken_share) {
    g->cost += JUMP_STATES * g->frequency + JUMP_BYTES * g->byte_price;
    if (!g->piece)
        return;
    g->piece->condition = condition;
    g->piece->taken = taken;
    g->piece->next = next;
    g->piece->taken_share = taken_share;
}

// For a comparison with a word of which one half is zero.
static Condition test_equal_and_zero(Generator *g, Half half, Half expected, Half expected_to_be_zero) {
    select_on_a(g, Z_LD, half);
    if (!half_equals(expected, 0))
        select_on_a(g, Z_XOR, expected);
    select_on_a(g, Z_OR, expected_to_be_zero);
    return IF_Z;
}

// Low bytes mostly differ, so a jump on them alone is the quick way; the others are short.
static Condition test_equal(Generator *g, Halves x, Halves y, Piece *unequal) {
    const float low_bytes_agree = 0.2F;
    if (half_equals(y.high, 0xFF) && half_equals(y.low, 0xFF)) {
        select_on_a(g, Z_LD, x.low);
        select_on_a(g, Z_AND, x.high);
        generator_emit(g, Z_INC, REG_A, NOWHERE);
        return IF_Z;
    }
    if (half_equals(y.high, 0)) {
        if (generator_decide(g, true))
            return test_equal_and_zero(g, x.low, y.low, x.high);
    } else if (half_equals(y.low, 0) && generator_decide(g, true)) {
        return test_equal_and_zero(g, x.high, y.high, x.low);
    }
    compare_in_a(g, EQUAL, x.low, y.low);
    float frequency = g->frequency;
    g->frequency *= low_bytes_agree;
    Piece *second = generator_new_piece(g);
    g->frequency = frequency;
    end_piece(g, IF_NZ, unequal, second, 1 - low_bytes_agree);
    g->frequency *= low_bytes_agree;
    g->piece = second;
    return compare_in_a(g, EQUAL, x.high, y.high);
}

static Condition compare_words(Generator *g, Piece *if_false) {
    const Instruction *branch = g->instruction;
    Operand limit = branch->operands[1];
    // Adding the negated limit carries unless the word is below it. If its low byte is zero, the high ones are enough.
    bool can_add = branch->relation == BELOW && !branch->takes_carry && lir_is_number(limit);
    if (can_add && (uint8_t)limit.offset != 0 && generator_decide(g, false)) {
        select_sum_in_hl(g, Z_ADD, branch->operands[0], lir_number(-(unsigned)limit.offset));
        return IF_NC;
    }
    Halves x = select_halves(g, branch->operands[0]);
    Halves y = select_halves(g, limit);
    registers_claim(g, A);
    if (branch->relation == EQUAL)
        return test_equal(g, x, y, if_false);
    if (half_equals(y.low, 0) && !branch->takes_carry)
        return compare_in_a(g, branch->relation, x.high, y.high);
    subtract_halves(g, x, y, branch->takes_carry);
    return branch->relation == BELOW ? IF_C : correct_for_signs(g, x.high, y.high);
}

void select_branch(Generator *g, const Block *block, Piece *const *targets) {
    const Instruction *branch = g->instruction;
    Condition condition = branch->size == 1
                              ? compare_bytes(g, branch->relation, branch->operands[0], branch->operands[1])
                              : compare_words(g, targets[1]);
    end_piece(g, condition, targets[0], targets[1], block->edges.items[0].probability);
}

void select_table(Generator *g, const Block *block, Piece *const *targets) {
    Symbol *table = g->piece ? symbol_new(g->unit, "table") : NULL;
    registers_fetch(g, HL, g->instruction->operands[0], 2);
    registers_claim(g, HL);
    Register base = registers_claim_among(g, NOT_HL, DE);
    registers_claim(g, A);
    generator_emit(g, Z_ADD, REG_HL, REG_HL);
    generator_emit_constant(g, Z_LD, whole_pair(base), CONSTANT, (Operand){.symbol = table});
    generator_emit(g, Z_ADD, REG_HL, whole_pair(base));
    generator_emit(g, Z_LD, REG_A, AT_HL);
    registers_step(g, HL, 1);
    generator_emit(g, Z_LD, REG_H, AT_HL);
    generator_emit(g, Z_LD, REG_L, REG_A);
    generator_emit(g, Z_JP, NOWHERE, AT_HL);
    if (!g->piece)
        return;
    g->piece->table_name = table;
    for (size_t i = 0; i < block->edges.count; i++)
        VEC_PUSH(g->f->arena, &g->piece->table, targets[i]);
}
