// Moves that must seem to happen all at once: the arguments of a call, and everything along an edge.
#include "codegen/z80/generator.h"

static bool is_pending(const Generator *g, const Goal *goals, Register r) {
    return goals[r].is_wanted && !goals[r].source.is_undefined && !registers_is_locked(g, r);
}

// The goal, other than its own, for which a register has the last copy; or NO_REGISTER.
static Register who_needs(const Generator *g, const Goal *goals, Register r) {
    for (Register other = HL; registers_is_only_holder(g, r) && other < REGISTERS; other++)
        if (other != r && is_pending(g, goals, other) && registers_hold(g, r, goals[other].source))
            return other;
    return NO_REGISTER;
}

// Meets the goals that a register can supply, except those that wait for each other.
static void move_between_registers(Generator *g, const Goal *goals) {
    for (bool moved = true; moved;) {
        moved = false;
        for (Register r = HL; r < REGISTERS; r++)
            if (is_pending(g, goals, r) && registers_hold(g, r, goals[r].source))
                registers_lock(g, r);
        for (Register r = HL; r < REGISTERS && !moved; r++) {
            Register from = is_pending(g, goals, r) ? registers_find(g, goals[r].source) : NO_REGISTER;
            if (from == NO_REGISTER || (!goals[r].source.value && from == A))
                continue;
            if (registers_are_partners(r, from) && !registers_is_locked(g, from))
                registers_exchange(g);
            else if (who_needs(g, goals, r) == NO_REGISTER)
                registers_put(g, r, goals[r].source);
            else
                continue;
            registers_lock(g, r);
            moved = true;
        }
    }
}

// One value of a cycle waits on the stack.
static void break_cycle(Generator *g, const Goal *goals) {
    static const Register order[] = {A, BC, DE, HL}; // with A first, nothing is ever popped into the flags
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        Register r = order[i];
        Register to = is_pending(g, goals, r) ? who_needs(g, goals, r) : NO_REGISTER;
        if (to == NO_REGISTER || registers_find(g, goals[r].source) == NO_REGISTER || !goals[r].source.value)
            continue;
        Holding waiting = g->state.in[r];
        generator_emit(g, Z_PUSH, NOWHERE, whole_pair(r));
        registers_forget(g, r);
        move_between_registers(g, goals);
        generator_emit(g, Z_POP, whole_pair(to), NOWHERE);
        if (r == A)
            generator_emit(g, Z_LD, low_half(to), high_half(to));
        g->state.in[to] = waiting;
        move_between_registers(g, goals);
    }
}

void moves_fill(Generator *g, const Goal goals[REGISTERS]) {
    static const Register loading_order[] = {BC, DE, HL, A}; // the 8080 loads BC through HL
    move_between_registers(g, goals);
    break_cycle(g, goals);
    for (Register r = HL; r < REGISTERS; r++)
        if (!registers_is_locked(g, r))
            registers_forget(g, r);
    for (size_t i = 0; i < COUNT_OF(loading_order); i++) {
        Register r = loading_order[i];
        if (is_pending(g, goals, r))
            registers_put(g, r, goals[r].source);
        if (goals[r].is_wanted)
            registers_lock(g, r);
    }
    for (Register r = HL; register_is_pair(r); r++)
        if (goals[r].is_wanted && goals[r].is_wide && !goals[r].source.is_undefined)
            registers_widen(g, r);
}

static Register spare_pair(const Generator *g) {
    for (Register r = HL; register_is_pair(r); r++)
        if (!g->state.in[r].is_known)
            return r;
    return NO_REGISTER;
}

// A pair with the operand in it as a word: one that has it, or a spare one. NO_REGISTER if there is neither.
static Register in_some_pair(Generator *g, Operand operand, int size) {
    Register r = registers_find(g, operand);
    if (!register_is_pair(r))
        r = spare_pair(g);
    if (r == NO_REGISTER)
        return NO_REGISTER;
    registers_put(g, r, operand);
    if (size == 2)
        registers_widen(g, r);
    return r;
}

// Does something with the operand in a pair, and leaves the registers as they were.
static void push_or_store(Generator *g, Operand operand, int size, const Operand *address) {
    State before = g->state;
    Register r = size == 1 && address && registers_hold(g, A, operand) ? A : in_some_pair(g, operand, size);
    if (r == NO_REGISTER) {
        generator_emit(g, Z_PUSH, NOWHERE, REG_HL);
        registers_forget(g, HL);
        in_some_pair(g, operand, size);
        if (address) {
            registers_store(g, HL, *address);
            generator_emit(g, Z_POP, REG_HL, NOWHERE);
        } else {
            generator_emit(g, Z_EX, AT_SP, REG_HL);
        }
    } else if (address) {
        registers_store(g, r, *address);
    } else {
        generator_emit(g, Z_PUSH, NOWHERE, whole_pair(r));
    }
    g->state = before;
}

void moves_push(Generator *g, Operand operand) {
    push_or_store(g, operand, 1, NULL);
}

static bool is_argument(const Edge *edge, Operand operand) {
    VEC_EACH(argument, &edge->arguments)
        if (lir_same(argument, operand))
            return true;
    return false;
}

void moves_enter_edge(Generator *g, const Edge *edge) {
    g->locked = 0;
    for (Register r = HL; r < REGISTERS; r++) {
        Operand content = g->state.in[r].content;
        if (content.value && !liveness_has(edge->target->live_in, content.value) && !is_argument(edge, content))
            registers_forget(g, r);
    }
}

static bool state_has(const State *state, const Value *value, bool dirty_only) {
    for (Register r = HL; r < REGISTERS; r++)
        if (state->in[r].is_known && state->in[r].content.value == value && (state->in[r].is_dirty || !dirty_only))
            return true;
    return false;
}

State moves_natural_state(const Generator *g, const Edge *edge) {
    State state = {0};
    for (Register r = HL; r < REGISTERS; r++) {
        Holding holding = g->state.in[r];
        Value *value = holding.is_known && holding.content.offset == 0 ? holding.content.value : NULL;
        if (value && liveness_has(edge->target->live_in, value) && !state_has(&state, value, false))
            state.in[r] = holding;
        VEC_EACH(parameter, &edge->target->parameters) {
            bool is_byte = parameter->size == 1;
            bool has_argument = registers_hold(g, r, edge->arguments.items[parameter_index]);
            if (has_argument && (r != A || is_byte) && !state_has(&state, parameter, false))
                state.in[r] = (Holding){lir_use(parameter), .is_known = true, .is_dirty = true,
                                        .is_wide = holding.is_wide && is_byte};
        }
    }
    return state;
}

// What an edge gives for something that its target expects.
static Operand source_of(const Edge *edge, Operand expected) {
    const Value *value = expected.value;
    if (!value || !lir_is_parameter_of(value, edge->target))
        return expected;
    size_t place = 0;
    while (edge->target->parameters.items[place] != value)
        place++;
    Operand source = edge->arguments.items[place];
    if (value->size == 1 && lir_is_number(source))
        source.offset &= 0xFF;
    return source;
}

// True if another argument has yet to be read from the slot that a parameter is to be given.
static bool slot_is_in_use(const Generator *g, const Edge *edge, const Value *parameter) {
    VEC_EACH(argument, &edge->arguments)
        if (argument.value && argument.value->web == parameter->web && registers_find(g, argument) == NO_REGISTER)
            return true;
    return false;
}

// Returns true if the value had to go on the stack for now.
static bool pass_in_memory(Generator *g, const Edge *edge, const Value *parameter, Operand source) {
    if (source.is_undefined)
        return false;
    if (source.value && source.value->web == parameter->web) {
        if (registers_find(g, source) != NO_REGISTER)
            registers_spill(g, registers_find(g, source));
        return false;
    }
    Operand slot = registers_slot(g, parameter);
    bool must_wait = slot_is_in_use(g, edge, parameter);
    push_or_store(g, source, parameter->size, must_wait ? NULL : &slot);
    return must_wait;
}

// Passes the parameters from `first` on that go in memory, and then fills the registers.
static void pass_parameters(Generator *g, const Edge *edge, const State *target, const Goal *goals, size_t first) {
    for (size_t i = first; i < edge->arguments.count; i++) {
        Value *parameter = edge->target->parameters.items[i];
        if (state_has(target, parameter, true) ||
            !pass_in_memory(g, edge, parameter, source_of(edge, lir_use(parameter))))
            continue;
        pass_parameters(g, edge, target, goals, i + 1);
        generator_emit(g, Z_EX, AT_SP, REG_HL);
        registers_store(g, HL, registers_slot(g, parameter));
        generator_emit(g, Z_POP, REG_HL, NOWHERE);
        return;
    }
    moves_fill(g, goals);
}

void moves_follow_edge(Generator *g, const Edge *edge, const State *target) {
    Goal goals[REGISTERS] = {0};
    for (Register r = HL; r < REGISTERS; r++) {
        const Holding *expected = &target->in[r];
        const Value *value = expected->content.value;
        bool is_wide = expected->is_wide || (value && value->size == 2);
        if (expected->is_known)
            goals[r] = (Goal){source_of(edge, expected->content), .is_wanted = true, .is_wide = is_wide};
    }
    for (Register r = HL; r < REGISTERS; r++) {
        Operand content = g->state.in[r].content;
        if (content.value && liveness_has(edge->target->live_in, content.value) &&
            !state_has(target, content.value, true))
            registers_spill(g, r);
        bool is_source = is_argument(edge, content);
        for (Register to = HL; to < REGISTERS; to++)
            is_source |= goals[to].is_wanted && lir_same(goals[to].source, content);
        if (!is_source)
            registers_forget(g, r);
    }
    pass_parameters(g, edge, target, goals, 0);
    for (Register r = HL; register_is_pair(r); r++)
        if (target->in[r].is_wide && !lir_is_byte(goals[r].source))
            generator_emit(g, Z_LD, high_half(r), LOW_OF_CONSTANT);
}
