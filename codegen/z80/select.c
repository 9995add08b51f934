// Instruction selection for arithmetic.
#include "codegen/z80/generator.h"

#include <stdlib.h>

static Half half_in(Place place) {
    return (Half){.place = place};
}

Halves select_halves(Generator *g, Operand operand) {
    if (operand.symbol)
        return (Halves){{LOW_OF_CONSTANT, operand}, {HIGH_OF_CONSTANT, operand}};
    if (!operand.value)
        return (Halves){half_number(operand.offset), half_number(operand.offset >> 8)};
    Register r = registers_fetch_among(g, ANY_PAIR, operand, 1);
    return (Halves){half_in(low_half(r)), operand.value->size == 1 ? half_number(0) : half_in(high_half(r))};
}

void select_on_a(Generator *g, Mnemonic mnemonic, Half half) {
    generator_emit_constant(g, mnemonic, REG_A, half.place, half.constant);
}

void select_move(Generator *g, Place to, Half from) {
    if (to != from.place)
        generator_emit_constant(g, Z_LD, to, from.place, from.constant);
}

static void repeat(Generator *g, int times, Mnemonic mnemonic, Place to, Place from) {
    for (int i = 0; i < times; i++)
        generator_emit(g, mnemonic, to, from);
}

static void give_result(Generator *g, Register r, bool is_wide) {
    registers_finish(g);
    registers_define(g, r, g->instruction->results[0], is_wide);
}

static Mnemonic mnemonic_of(const Instruction *instruction, bool with_carry) {
    switch (instruction->operation) {
    case LIR_ADD: return with_carry ? Z_ADC : Z_ADD;
    case LIR_SUBTRACT: return with_carry ? Z_SBC : Z_SUB;
    case LIR_AND: return Z_AND;
    case LIR_OR: return Z_OR;
    default: return Z_XOR;
    }
}

// Returns false if it needed no arithmetic, and so leaves no carry.
static bool operate_on_half(Generator *g, Mnemonic mnemonic, Place to, Half x, Half y) {
    bool carry_matters = machine_traits(mnemonic)->takes_carry || g->instruction->gives_carry;
    unsigned identity = mnemonic == Z_AND ? 0xFF : 0;
    if (half_equals(y, identity) && !carry_matters) {
        select_move(g, to, x);
        return false;
    }
    if (mnemonic == Z_AND && (half_equals(x, 0) || half_equals(y, 0))) {
        select_move(g, to, half_number(0));
        return false;
    }
    if (mnemonic == Z_OR && half_equals(x, 0)) {
        select_move(g, to, y);
        return false;
    }
    select_on_a(g, Z_LD, x);
    select_on_a(g, mnemonic, y);
    select_move(g, to, half_in(REG_A));
    return true;
}

// Any operation on words, a byte at a time through A: longer than through HL, but it disturbs no pair.
static void operate_by_halves(Generator *g) {
    const Instruction *instruction = g->instruction;
    Halves x = select_halves(g, instruction->operands[0]);
    Halves y = select_halves(g, instruction->operands[1]);
    Register r = registers_claim_among(g, ANY_PAIR, instruction->results[0]->hint);
    registers_claim(g, A);
    bool carries = operate_on_half(g, mnemonic_of(instruction, instruction->takes_carry), low_half(r), x.low, y.low);
    operate_on_half(g, mnemonic_of(instruction, carries), high_half(r), x.high, y.high);
    give_result(g, r, false);
}

// Of two terms, the one with the less goes into HL, where the sum overwrites it.
static int reluctance_to_change(const Generator *g, Operand operand) {
    enum {
        DIES_IN_HL = 0,
        IN_MEMORY = 1,
        IS_CONSTANT = 2,
        DIES_ELSEWHERE = 3, // it can be added from where it is
        LIVES_IN_HL = 4,
        LIVES_ELSEWHERE = 5,
    };
    if (!operand.value)
        return IS_CONSTANT;
    Register r = registers_find(g, operand);
    if (r == NO_REGISTER)
        return IN_MEMORY;
    if (registers_dies(g, operand.value))
        return r == HL ? DIES_IN_HL : DIES_ELSEWHERE;
    return r == HL ? LIVES_IN_HL : LIVES_ELSEWHERE;
}

void select_sum_in_hl(Generator *g, Mnemonic mnemonic, Operand x, Operand y) {
    bool commutes = mnemonic != Z_SBC;
    bool swaps = commutes && generator_decide(g, reluctance_to_change(g, y) < reluctance_to_change(g, x));
    Operand changed = swaps ? y : x;
    Operand added = swaps ? x : y;
    registers_fetch(g, HL, changed, 2);
    Register other = lir_same(x, y) ? HL : registers_fetch_among(g, NOT_HL, added, 2);
    registers_claim(g, HL);
    if (mnemonic == Z_SBC && !g->instruction->takes_carry)
        generator_emit(g, Z_OR, REG_A, REG_A); // clears the carry
    generator_emit(g, mnemonic, REG_HL, whole_pair(other));
}

static void add_or_subtract_words(Generator *g) {
    const Instruction *instruction = g->instruction;
    Operand x = instruction->operands[0];
    Operand y = instruction->operands[1];
    bool is_sum = instruction->operation == LIR_ADD;
    bool adds_little = is_sum && lir_is_number(y) && abs((int16_t)y.offset) <= MOST_STEPS_FOR_A_SUM;
    bool has_instruction = g->is_z80 || (is_sum && !instruction->takes_carry); // the 8080 has only `add hl`
    if (adds_little && !lir_is_in_carry_chain(instruction)) {
        Register r = registers_take(g, ANY_PAIR, x, 2, NULL);
        registers_step(g, r, (int16_t)y.offset);
        give_result(g, r, false);
    } else if (has_instruction && generator_decide(g, true)) {
        select_sum_in_hl(g, is_sum ? mnemonic_of(instruction, instruction->takes_carry) : Z_SBC, x, y);
        give_result(g, HL, false);
    } else {
        operate_by_halves(g);
    }
}

static void operate_on_bytes(Generator *g) {
    enum { MOST_STEPS = 2 }; // as many bytes as `add a,n`, and in any register
    const Instruction *instruction = g->instruction;
    Operand x = instruction->operands[0];
    Operand y = instruction->operands[1];
    if (lir_traits(instruction->operation)->commutes && y.value && registers_hold(g, A, y)) {
        x = instruction->operands[1];
        y = instruction->operands[0];
    }
    int low_byte = y.offset & 0xFF;
    int step = low_byte <= INT8_MAX ? low_byte : low_byte - 0x100;
    if (instruction->operation == LIR_ADD && lir_is_number(y) && abs(step) <= MOST_STEPS) {
        bool is_wide = false;
        Register r = registers_take(g, ALL_REGISTERS, x, 1, &is_wide);
        repeat(g, abs(step), step > 0 ? Z_INC : Z_DEC, low_half(r), NOWHERE);
        give_result(g, r, is_wide);
        return;
    }
    Half other = select_halves(g, y).low;
    registers_take(g, register_set(A), x, 1, NULL);
    if (instruction->operation == LIR_XOR && half_equals(other, 0xFF))
        generator_emit(g, Z_CPL, REG_A, NOWHERE);
    else
        select_on_a(g, mnemonic_of(instruction, false), other);
    give_result(g, A, false);
}

// Makes every bit of A a copy of its sign.
static void spread_sign(Generator *g) {
    generator_emit(g, Z_ADD, REG_A, REG_A);
    generator_emit(g, Z_SBC, REG_A, REG_A);
}

static void shift_a(Generator *g, Operation operation, int by) {
    if (by <= 0)
        return;
    if (operation == LIR_SHIFT_LEFT) {
        repeat(g, by, Z_ADD, REG_A, REG_A);
    } else if (operation == LIR_SHIFT_SIGNED && by == 7) {
        spread_sign(g);
    } else {
        // Rotates the shorter way round, and clears the bits that came in.
        if (by <= 4)
            repeat(g, by, Z_RRCA, REG_A, NOWHERE);
        else
            repeat(g, 8 - by, Z_RLCA, REG_A, NOWHERE);
        select_on_a(g, Z_AND, half_number(0xFFU >> by));
        if (operation == LIR_SHIFT_SIGNED) { // (x xor sign) - sign extends the sign
            select_on_a(g, Z_XOR, half_number(0x80U >> by));
            select_on_a(g, Z_SUB, half_number(0x80U >> by));
        }
    }
}

static void shift_word_far_right(Generator *g, Operand x, int by, bool is_signed) {
    Half high = select_halves(g, x).high;
    Register r = registers_claim_among(g, ANY_PAIR, g->instruction->results[0]->hint);
    registers_claim(g, A);
    select_on_a(g, Z_LD, high);
    shift_a(g, g->instruction->operation, by - 8);
    select_move(g, low_half(r), half_in(REG_A));
    if (is_signed && by < 15)
        spread_sign(g);
    select_move(g, high_half(r), is_signed ? half_in(REG_A) : half_number(0));
    give_result(g, r, false);
}

// Gives A the high half, for its sign, or else clears A and the carry.
static void prepare_a(Generator *g, Register r, bool is_signed) {
    registers_claim(g, A);
    if (is_signed)
        generator_emit(g, Z_LD, REG_A, high_half(r));
    else
        generator_emit(g, Z_XOR, REG_A, REG_A);
}

// Shifts HL left into A, and then takes the upper two of those three bytes.
static void shift_right_by_going_left(Generator *g, int by, bool is_signed) {
    prepare_a(g, HL, is_signed);
    if (is_signed)
        spread_sign(g);
    for (int i = by; i < 8; i++) {
        generator_emit(g, Z_ADD, REG_HL, REG_HL);
        generator_emit(g, Z_RLA, REG_A, NOWHERE);
    }
    generator_emit(g, Z_LD, REG_L, REG_H);
    generator_emit(g, Z_LD, REG_H, REG_A);
}

static void rotate_right_through_a(Generator *g, Place half) {
    generator_emit(g, Z_LD, REG_A, half);
    generator_emit(g, Z_RRA, REG_A, NOWHERE);
    generator_emit(g, Z_LD, half, REG_A);
}

static void shift_word_right(Generator *g, Operand x, int by, bool is_signed) {
    // A place to the right takes 4 bytes on the Z80 and 6 on the 8080; a place to the left takes 2.
    int most_places_right = g->is_z80 ? 3 : 1;
    bool goes_left = by > most_places_right;
    Register r = registers_take(g, goes_left ? register_set(HL) : ANY_PAIR, x, 2, NULL);
    if (goes_left) {
        shift_right_by_going_left(g, by, is_signed);
    } else if (g->is_z80) {
        for (int i = 0; i < by; i++) {
            generator_emit(g, is_signed ? Z_SRA : Z_SRL, high_half(r), NOWHERE);
            generator_emit(g, Z_RR, low_half(r), NOWHERE);
        }
    } else {
        prepare_a(g, r, is_signed);
        if (is_signed)
            generator_emit(g, Z_RLCA, REG_A, NOWHERE); // the sign goes into the carry
        rotate_right_through_a(g, high_half(r));
        rotate_right_through_a(g, low_half(r));
    }
    give_result(g, r, false);
}

static void shift(Generator *g) {
    const Instruction *instruction = g->instruction;
    Operand x = instruction->operands[0];
    int by = instruction->operands[1].offset;
    if (instruction->size == 1) {
        registers_take(g, register_set(A), x, 1, NULL);
        shift_a(g, instruction->operation, by);
        give_result(g, A, false);
    } else if (instruction->operation == LIR_SHIFT_LEFT) {
        Register r = registers_take(g, by == 8 ? ANY_PAIR : register_set(HL), x, by < 8 ? 2 : 1, NULL);
        if (by >= 8) {
            select_move(g, high_half(r), half_in(low_half(r)));
            select_move(g, low_half(r), half_number(0));
        }
        repeat(g, by % 8, Z_ADD, REG_HL, REG_HL);
        give_result(g, r, false);
    } else if (by >= 8) {
        shift_word_far_right(g, x, by, instruction->operation == LIR_SHIFT_SIGNED);
    } else {
        shift_word_right(g, x, by, instruction->operation == LIR_SHIFT_SIGNED);
    }
}

// By Horner's rule on the bits of the factor.
static void multiply(Generator *g) {
    Operand x = g->instruction->operands[0];
    unsigned factor = g->instruction->operands[1].offset;
    registers_fetch(g, HL, x, 2);
    Register copy = registers_fetch_among(g, NOT_HL, x, 2);
    registers_claim(g, HL);
    if (factor == 0)
        generator_emit(g, Z_LD, REG_HL, CONSTANT);
    for (int bit = lir_top_bit(factor) - 1; bit >= 0; bit--) {
        generator_emit(g, Z_ADD, REG_HL, REG_HL);
        if (factor & 1U << bit)
            generator_emit(g, Z_ADD, REG_HL, whole_pair(copy));
    }
    give_result(g, HL, false);
}

static void join(Generator *g) {
    const Operand *operands = g->instruction->operands;
    bool is_in_a = operands[1].value && registers_hold(g, A, operands[1]);
    Half high = is_in_a ? half_in(low_half(registers_fetch_among(g, register_set(A), operands[1], 1)))
                        : select_halves(g, operands[1]).low;
    Register r = registers_take(g, ANY_PAIR, operands[0], 1, NULL);
    select_move(g, high_half(r), high);
    give_result(g, r, false);
}

void select_instruction(Generator *g) {
    const Instruction *instruction = g->instruction;
    switch (instruction->operation) {
    case LIR_COPY: give_result(g, registers_take(g, ALL_REGISTERS, instruction->operands[0], 1, NULL), false); break;
    case LIR_ADD:
    case LIR_SUBTRACT:
        if (instruction->size == 1)
            operate_on_bytes(g);
        else
            add_or_subtract_words(g);
        break;
    case LIR_AND:
    case LIR_OR:
    case LIR_XOR:
        if (instruction->size == 1)
            operate_on_bytes(g);
        else
            operate_by_halves(g);
        break;
    case LIR_MULTIPLY: multiply(g); break;
    case LIR_SHIFT_LEFT:
    case LIR_SHIFT_RIGHT:
    case LIR_SHIFT_SIGNED: shift(g); break;
    case LIR_JOIN: join(g); break;
    case LIR_COMPARE: select_compare(g); break;
    case LIR_BORROW:
        registers_claim(g, A);
        generator_emit(g, Z_SBC, REG_A, REG_A);
        give_result(g, A, false);
        break;
    case LIR_LOAD: select_load(g); break;
    case LIR_STORE: select_store(g); break;
    case LIR_CALL: select_call(g); break;
    case LIR_RETURN: select_return(g); break;
    case LIR_STOP: break;
    default: select_stack_operation(g); break;
    }
}
