// Keeps track of what the registers hold, and moves single values between them and memory.
#include "codegen/z80/generator.h"

#include <stdlib.h>

void generator_emit_constant(Generator *g, Mnemonic mnemonic, Place to, Place from, Operand constant) {
    Code code = {.mnemonic = mnemonic, .to = to, .from = from, .constant = constant, .origin = g->instruction};
    Cost cost = machine_cost(&code);
    g->cost += g->frequency * (float)cost.states + g->byte_price * (float)cost.bytes;
    if (g->piece)
        VEC_PUSH(g->f->arena, &g->piece->codes, code);
}

void generator_emit(Generator *g, Mnemonic mnemonic, Place to, Place from) {
    generator_emit_constant(g, mnemonic, to, from, lir_number(0));
}

int generator_choose(Generator *g, int count) {
    if (count <= 1 || g->choices_made == MOST_CHOICES)
        return 0;
    g->instruction->options[g->choices_made] = (uint8_t)count;
    int choice = g->instruction->choices[g->choices_made++];
    return choice < count ? choice : 0;
}

bool generator_decide(Generator *g, bool usually) {
    return generator_choose(g, 2) == 0 ? usually : !usually;
}

Piece *generator_new_piece(Generator *g) {
    if (!g->piece)
        return NULL;
    Piece *piece = NEW(g->f->arena, Piece);
    piece->frequency = g->frequency;
    VEC_PUSH(g->f->arena, &g->pieces, piece);
    return piece;
}

bool registers_hold(const Generator *g, Register r, Operand operand) {
    return g->state.in[r].is_known && lir_same(g->state.in[r].content, operand);
}

Register registers_find(const Generator *g, Operand operand) {
    Register r = HL;
    while (r < REGISTERS && !registers_hold(g, r, operand))
        r++;
    return r;
}

static Value *value_in(const Generator *g, Register r) {
    const Holding *holding = &g->state.in[r];
    return holding->is_known && holding->content.offset == 0 ? holding->content.value : NULL;
}

bool registers_is_only_holder(const Generator *g, Register r) {
    const Value *value = value_in(g, r);
    for (Register other = HL; value && other < REGISTERS; other++)
        if (other != r && value_in(g, other) == value)
            return false;
    return value != NULL;
}

static int operand_place(const Generator *g, const Value *value) {
    for (int i = 0; value && i < g->instruction->count; i++)
        if (g->instruction->operands[i].value == value)
            return i;
    return -1;
}

bool registers_dies(const Generator *g, const Value *value) {
    int place = operand_place(g, value);
    return place >= 0 && g->instruction->dies[place];
}

Operand registers_slot(Generator *g, const Value *value) {
    if (!value->web->slot.symbol && g->piece) {
        value->web->slot = (Operand){.symbol = g->f->frame, .offset = (uint16_t)g->f->frame_size};
        g->f->frame_size += 2;
    }
    return value->web->slot;
}

void registers_forget(Generator *g, Register r) {
    g->state.in[r] = (Holding){0};
}

static bool is_spare(const Generator *g, Register r) {
    return !g->state.in[r].is_known && !registers_is_locked(g, r);
}

static void copy_pair(Generator *g, Register to, Register from) {
    generator_emit(g, Z_LD, low_half(to), low_half(from));
    generator_emit(g, Z_LD, high_half(to), high_half(from));
}

// The 8080 moves words to and from memory only through HL.
static void move_through_hl(Generator *g, Register r, Operand address, bool loads) {
    Place to = loads ? REG_HL : AT_CONSTANT;
    Place from = loads ? AT_CONSTANT : REG_HL;
    if (r == DE) {
        generator_emit(g, Z_EX, REG_DE, REG_HL);
        generator_emit_constant(g, Z_LD, to, from, address);
        generator_emit(g, Z_EX, REG_DE, REG_HL);
        return;
    }
    bool saves_hl = !is_spare(g, HL);
    if (saves_hl)
        generator_emit(g, Z_PUSH, NOWHERE, REG_HL);
    if (!loads)
        copy_pair(g, HL, BC);
    generator_emit_constant(g, Z_LD, to, from, address);
    if (loads)
        copy_pair(g, BC, HL);
    if (saves_hl)
        generator_emit(g, Z_POP, REG_HL, NOWHERE);
}

void registers_load(Generator *g, Register r, Operand address, int size) {
    if (r != A && r != HL && size == 1 && is_spare(g, A)) {
        generator_emit_constant(g, Z_LD, REG_A, AT_CONSTANT, address);
        generator_emit(g, Z_LD, low_half(r), REG_A);
    } else if (r == A || r == HL || g->is_z80) {
        generator_emit_constant(g, Z_LD, r == A ? REG_A : whole_pair(r), AT_CONSTANT, address);
    } else {
        move_through_hl(g, r, address, true);
    }
}

void registers_store(Generator *g, Register r, Operand address) {
    if (r == A || r == HL || g->is_z80)
        generator_emit_constant(g, Z_LD, AT_CONSTANT, r == A ? REG_A : whole_pair(r), address);
    else
        move_through_hl(g, r, address, false);
}

void registers_spill(Generator *g, Register r) {
    const Value *value = value_in(g, r);
    if (!value || !g->state.in[r].is_dirty)
        return;
    Register from = registers_find(g, g->state.in[r].content);
    if (value->size == 1 && from != HL && is_spare(g, A)) {
        generator_emit(g, Z_LD, REG_A, low_half(from));
        from = A;
    }
    registers_store(g, from, registers_slot(g, value));
    for (Register other = HL; other < REGISTERS; other++)
        if (value_in(g, other) == value)
            g->state.in[other].is_dirty = false;
}

void registers_put(Generator *g, Register r, Operand operand) {
    Register from = registers_find(g, operand);
    Holding holding = {.content = operand, .is_known = r != A || lir_is_byte(operand)};
    if (from == r)
        return;
    if (from != NO_REGISTER && (operand.value || from != A)) {
        holding.is_dirty = g->state.in[from].is_dirty;
        generator_emit(g, Z_LD, low_half(r), low_half(from));
        bool is_byte_value = operand.value && operand.value->size == 1;
        if (r != A && !is_byte_value)
            generator_emit(g, Z_LD, high_half(r), high_half(from));
    } else if (operand.value) {
        registers_load(g, r, registers_slot(g, operand.value), operand.value->size);
    } else if (r == A) {
        generator_emit_constant(g, Z_LD, REG_A, LOW_OF_CONSTANT, operand);
    } else {
        generator_emit_constant(g, Z_LD, whole_pair(r), CONSTANT, operand);
    }
    g->state.in[r] = holding;
}

void registers_widen(Generator *g, Register r) {
    const Value *value = value_in(g, r);
    if (value && value->size == 1 && !g->state.in[r].is_wide) {
        generator_emit(g, Z_LD, high_half(r), LOW_OF_CONSTANT);
        g->state.in[r].is_wide = true;
    }
}

void registers_exchange(Generator *g) {
    Holding in_hl = g->state.in[HL];
    g->state.in[HL] = g->state.in[DE];
    g->state.in[DE] = in_hl;
    generator_emit(g, Z_EX, REG_DE, REG_HL);
}

void registers_step(Generator *g, Register r, int by) {
    for (int i = 0; i < abs(by); i++)
        generator_emit(g, by > 0 ? Z_INC : Z_DEC, whole_pair(r), NOWHERE);
}

// Prices only rank the options for a register, so that the likeliest is tried first. The search finds the true costs.
enum {
    BEST = -1,
    FREE = 0, // it holds nothing of use
    SAVING = 3, // a value must be stored, which is a little better than losing another
    CLEAN = 4, // what it holds would have to be loaded again
    DIRTY = 8, // what it holds would have to be stored as well
    TIE_BREAK = 1, // too little to outweigh any of those
    BARRED = 100,
};

// How dear it is to overwrite a register.
static int price_of(const Generator *g, Register r) {
    if (!registers_is_only_holder(g, r))
        return FREE;
    return g->state.in[r].is_dirty || operand_place(g, value_in(g, r)) >= 0 ? DIRTY : CLEAN;
}

// Chooses among the options that are not barred, taking them in the order of their prices.
static int choose_by_price(Generator *g, const int *prices, int count) {
    int order[REGISTERS + 1] = {0};
    int allowed = 0;
    for (int option = 0; option < count; option++) {
        if (prices[option] >= BARRED)
            continue;
        int place = allowed++;
        for (; place > 0 && prices[order[place - 1]] > prices[option]; place--)
            order[place] = order[place - 1];
        order[place] = option;
    }
    return order[generator_choose(g, allowed)];
}

// Sees that the value in `r` is somewhere else as well: in another pair, or in memory.
static void evacuate(Generator *g, Register r, bool must_stay) {
    enum { IN_MEMORY = PAIRS, OPTIONS }; // the options before it are the pairs
    if (!registers_is_only_holder(g, r))
        return;
    int prices[OPTIONS] = {[IN_MEMORY] = price_of(g, r) == DIRTY ? SAVING : BEST};
    for (Register to = HL; register_is_pair(to); to++)
        prices[to] = to == r || registers_is_locked(g, to) ? BARRED : price_of(g, to);
    prices[HL] += TIE_BREAK; // it is the likeliest to be wanted again
    int option = choose_by_price(g, prices, OPTIONS);
    if (option == IN_MEMORY) {
        registers_spill(g, r);
        return;
    }
    Register to = (Register)option;
    if (registers_is_only_holder(g, to))
        registers_spill(g, to);
    registers_forget(g, to);
    if (registers_are_partners(r, to) && !must_stay)
        registers_exchange(g);
    else
        registers_put(g, to, g->state.in[r].content);
}

// True if a load or store has left the register a little beyond an address that no other holds.
static bool is_nearly_in(const Generator *g, Register r, Operand operand) {
    enum { MOST_STEPS = 2 }; // of 6 T-states each, against 16 for a load
    const Holding *holding = &g->state.in[r];
    bool has_same_base = operand.value && holding->is_known && holding->content.value == operand.value;
    return has_same_base && abs((int16_t)holding->content.offset) <= MOST_STEPS &&
           registers_find(g, operand) == NO_REGISTER;
}

static bool fetches_by_exchange(Generator *g, Register r, Register from, Operand operand) {
    if (!registers_are_partners(r, from) || registers_is_locked(g, from))
        return false;
    // A copy leaves the value where it was too, which is a gain if it lives on and nothing is lost for it.
    bool copy_is_better = !registers_dies(g, operand.value) && price_of(g, r) == FREE;
    return generator_decide(g, !copy_is_better);
}

void registers_fetch(Generator *g, Register r, Operand operand, int size) {
    Register from = registers_find(g, operand);
    registers_lock(g, r);
    if (registers_hold(g, r, operand)) {
        // It is there already.
    } else if (is_nearly_in(g, r, operand)) {
        registers_step(g, r, -(int16_t)g->state.in[r].content.offset);
        g->state.in[r] = (Holding){.content = operand, .is_known = true};
    } else if (fetches_by_exchange(g, r, from, operand)) {
        registers_exchange(g);
    } else {
        RegisterSet locked = g->locked;
        registers_lock(g, from);
        evacuate(g, r, false);
        g->locked = locked;
        registers_put(g, r, operand);
    }
    if (size == 2)
        registers_widen(g, r);
}

static bool is_available(const Generator *g, Register r, RegisterSet allowed) {
    return register_is_in(r, allowed) && !registers_is_locked(g, r);
}

static Register choose_for_reading(Generator *g, RegisterSet allowed, Operand operand) {
    int prices[REGISTERS];
    for (Register r = HL; r < REGISTERS; r++) {
        if (register_is_in(r, allowed) && registers_hold(g, r, operand))
            return r;
        prices[r] = is_available(g, r, allowed) ? price_of(g, r) : BARRED;
    }
    return (Register)choose_by_price(g, prices, REGISTERS);
}

Register registers_fetch_among(Generator *g, RegisterSet allowed, Operand operand, int size) {
    Register r = choose_for_reading(g, allowed, operand);
    registers_fetch(g, r, operand, size);
    return r;
}

void registers_claim(Generator *g, Register r) {
    bool is_fetched = registers_is_locked(g, r);
    registers_lock(g, r);
    if (!registers_dies(g, value_in(g, r)))
        evacuate(g, r, is_fetched);
    registers_forget(g, r);
}

Register registers_claim_among(Generator *g, RegisterSet allowed, Register hint) {
    int prices[REGISTERS];
    for (Register r = HL; r < REGISTERS; r++) {
        int price = registers_dies(g, value_in(g, r)) ? BEST : price_of(g, r);
        if (r != hint)
            price += 2 * TIE_BREAK; // enough to put a free register that is hinted before one whose value dies
        prices[r] = register_is_in(r, allowed) ? price : BARRED;
    }
    Register r = (Register)choose_by_price(g, prices, REGISTERS);
    registers_claim(g, r);
    return r;
}

static int price_of_changing(const Generator *g, Register r, Operand operand) {
    if (!registers_hold(g, r, operand)) {
        bool is_hinted = r == g->instruction->results[0]->hint;
        return is_hinted ? price_of(g, r) : price_of(g, r) + TIE_BREAK;
    }
    if (registers_dies(g, operand.value) || price_of(g, r) == FREE)
        return BEST;
    return g->state.in[r].is_dirty ? SAVING : FREE;
}

Register registers_take(Generator *g, RegisterSet allowed, Operand operand, int size, bool *is_wide) {
    int prices[REGISTERS];
    for (Register r = HL; r < REGISTERS; r++)
        prices[r] = is_available(g, r, allowed) ? price_of_changing(g, r, operand) : BARRED;
    Register r = (Register)choose_by_price(g, prices, REGISTERS);
    registers_fetch(g, r, operand, size);
    if (is_wide)
        *is_wide = g->state.in[r].is_wide;
    registers_claim(g, r);
    return r;
}

void registers_finish(Generator *g) {
    for (Register r = HL; r < REGISTERS; r++)
        if (g->state.in[r].is_known && registers_dies(g, g->state.in[r].content.value))
            registers_forget(g, r);
}

void registers_define(Generator *g, Register r, Value *value, bool is_wide) {
    g->state.in[r] = (Holding){lir_use(value), .is_known = value->uses > 0, .is_dirty = true,
                               .is_wide = is_wide && value->size == 1 && r != A};
}
