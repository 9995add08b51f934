// Instruction selection for loads and stores.
#include "codegen/z80/generator.h"

#include <stdlib.h>

// Three of `inc hl` take 18 T-states, and `ld de,n; add hl,de` takes 21.
enum { MOST_STEPS = 3 };

static int distance_from_hl(const Generator *g, Operand address) {
    return (int16_t)(address.offset - g->state.in[HL].content.offset);
}

// Gets HL to within a few steps of an address.
static void approach(Generator *g, Operand address) {
    const Holding *in_hl = &g->state.in[HL];
    if (in_hl->is_known && in_hl->content.value == address.value && abs(distance_from_hl(g, address)) <= MOST_STEPS) {
        // It is there already.
    } else if (abs((int16_t)address.offset) <= MOST_STEPS) {
        registers_fetch(g, HL, lir_use(address.value), 2);
    } else {
        select_sum_in_hl(g, Z_ADD, lir_use(address.value), lir_number(address.offset));
        g->state.in[HL] = (Holding){.content = address, .is_known = true};
    }
    g->locked = register_set(HL);
}

// HL on its way through the bytes at an address.
typedef struct {
    Holding before;
    int travelled;
    bool comes_back;
} Walk;

static Walk set_out(Generator *g, Operand address, int size) {
    Walk walk = {.before = g->state.in[HL], .travelled = distance_from_hl(g, address)};
    bool is_wanted = registers_is_only_holder(g, HL) && !registers_dies(g, address.value);
    bool stays_put = walk.travelled == 0 && size == 1;
    // Stepping back is usually cheaper than storing the address and loading it again, but not than loading alone.
    walk.comes_back = stays_put || (is_wanted && generator_decide(g, walk.before.is_dirty));
    if (!walk.comes_back)
        registers_claim(g, HL);
    registers_step(g, HL, walk.travelled);
    walk.travelled += size - 1;
    return walk;
}

static void come_home(Generator *g, const Walk *walk) {
    Operand reached = lir_plus(walk->before.content, walk->travelled);
    if (walk->comes_back)
        registers_step(g, HL, -walk->travelled);
    else if (reached.offset != 0)
        g->state.in[HL] = (Holding){.content = reached, .is_known = true};
    registers_finish(g);
}

// A byte can go through A from or to where DE or BC points.
static Place other_pointer(Generator *g, Operand address) {
    Register r = address.offset == 0 && g->instruction->size == 1 ? registers_find(g, address) : NO_REGISTER;
    if ((r != DE && r != BC) || !generator_decide(g, true))
        return NOWHERE;
    registers_fetch(g, r, address, 2);
    return r == DE ? AT_DE : AT_BC;
}

static void load_into_hl(Generator *g, int distance, int size) {
    if (size == 1) {
        registers_step(g, HL, distance);
        generator_emit(g, Z_LD, REG_L, AT_HL);
        return;
    }
    registers_claim(g, A);
    registers_step(g, HL, distance);
    generator_emit(g, Z_LD, REG_A, AT_HL);
    registers_step(g, HL, 1);
    generator_emit(g, Z_LD, REG_H, AT_HL);
    generator_emit(g, Z_LD, REG_L, REG_A);
}

// What is wanted in HL is best loaded into DE, one exchange away, unless it is a word and DE is in use.
static Register hint_for_load(const Generator *g, const Value *result) {
    if (result->hint != HL)
        return result->hint;
    return result->size == 2 && registers_is_only_holder(g, DE) ? HL : DE;
}

static Register load_through_hl(Generator *g, Operand address, const Value *result) {
    approach(g, address);
    int distance = distance_from_hl(g, address);
    Register hint = hint_for_load(g, result);
    Register r = registers_claim_among(g, result->size == 1 ? ALL_REGISTERS : ANY_PAIR, hint);
    if (r == HL) {
        load_into_hl(g, distance, result->size);
        return r;
    }
    Walk walk = set_out(g, address, result->size);
    generator_emit(g, Z_LD, low_half(r), AT_HL);
    if (result->size == 2) {
        registers_step(g, HL, 1);
        generator_emit(g, Z_LD, high_half(r), AT_HL);
    }
    come_home(g, &walk);
    return r;
}

// Only A loads a single byte from a fixed address. A pair reads the next one too, which a device might notice.
static RegisterSet able_to_load(const Instruction *load) {
    if (load->results[0]->size == 2)
        return ANY_PAIR;
    return load->is_volatile ? register_set(A) : ALL_REGISTERS;
}

void select_load(Generator *g) {
    Operand address = g->instruction->operands[0];
    Value *result = g->instruction->results[0];
    if (result->is_lazy)
        return;
    Register r = A;
    Place pointer = address.value ? other_pointer(g, address) : NOWHERE;
    if (pointer != NOWHERE) {
        registers_claim(g, A);
        generator_emit(g, Z_LD, REG_A, pointer);
    } else if (address.value) {
        r = load_through_hl(g, address, result);
    } else {
        r = registers_claim_among(g, able_to_load(g->instruction), result->hint);
        registers_load(g, r, address, result->size);
    }
    registers_finish(g);
    registers_define(g, r, result, false);
}

static void store_through_hl(Generator *g, Operand address, Operand value, int size) {
    approach(g, address);
    Halves halves = {0};
    if (value.value) {
        Register r = registers_fetch_among(g, size == 1 ? NOT_HL | register_set(A) : NOT_HL, value, 1);
        halves.low = (Half){.place = low_half(r)};
        halves.high = value.value->size == 1 ? half_number(0) : (Half){.place = high_half(r)};
    } else {
        halves = select_halves(g, value);
    }
    Walk walk = set_out(g, address, size);
    select_move(g, AT_HL, halves.low);
    if (size == 2) {
        registers_step(g, HL, 1);
        select_move(g, AT_HL, halves.high);
    }
    come_home(g, &walk);
}

void select_store(Generator *g) {
    Operand address = g->instruction->operands[0];
    Operand value = g->instruction->operands[1];
    int size = g->instruction->size;
    Place pointer = address.value ? other_pointer(g, address) : NOWHERE;
    if (pointer != NOWHERE) {
        registers_fetch(g, A, value, 1);
        generator_emit(g, Z_LD, pointer, REG_A);
    } else if (address.value) {
        store_through_hl(g, address, value, size);
    } else {
        registers_store(g, registers_fetch_among(g, size == 1 ? register_set(A) : ANY_PAIR, value, size), address);
    }
    registers_finish(g);
}
