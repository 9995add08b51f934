// Instruction selection for calls, returns and the stack.
#include "codegen/z80/generator.h"

static void pass_arguments(Generator *g, int count) {
    Goal goals[REGISTERS] = {0};
    for (int i = 0; i < count; i++) {
        Register r = register_for_word(i);
        bool is_byte = register_is_in(r, g->instruction->byte_operands);
        goals[r] = (Goal){g->instruction->operands[i], .is_wanted = true, .is_wide = !is_byte};
    }
    moves_fill(g, goals);
}

static bool is_kept(const Generator *g, RegisterSet keeps, Operand operand) {
    for (Register r = HL; r < REGISTERS; r++)
        if (register_is_in(r, keeps) && registers_hold(g, r, operand))
            return true;
    return false;
}

// A pair that the callee keeps and that holds no value, or NO_REGISTER.
static Register find_refuge(const Generator *g, RegisterSet keeps) {
    for (Register r = HL; register_is_pair(r); r++)
        if (register_is_in(r, keeps) && !g->state.in[r].content.value)
            return r;
    return NO_REGISTER;
}

// What is live after the call goes into a pair that the callee leaves alone, or else to its slot.
static void save_from_callee(Generator *g, RegisterSet keeps) {
    for (Register r = HL; r < REGISTERS; r++) {
        Holding holding = g->state.in[r];
        bool holds_value = holding.is_known && holding.content.value && holding.content.offset == 0;
        if (!holds_value || registers_dies(g, holding.content.value) || is_kept(g, keeps, holding.content))
            continue;
        Register refuge = find_refuge(g, keeps);
        if (refuge != NO_REGISTER && generator_decide(g, holding.is_dirty))
            registers_put(g, refuge, holding.content);
        else
            registers_spill(g, r);
    }
}

static void take_results(Generator *g, RegisterSet keeps) {
    const Instruction *call = g->instruction;
    for (Register r = HL; r < REGISTERS; r++)
        if (!register_is_in(r, keeps))
            registers_forget(g, r);
    registers_finish(g);
    for (int i = 0; i < call->result_count; i++)
        registers_define(g, register_for_word(i), call->results[i], false);
}

static void make_call(Generator *g, RegisterSet keeps) {
    int count = g->instruction->count - 1;
    g->locked = keeps;
    pass_arguments(g, count);
    generator_emit_constant(g, Z_CALL, NOWHERE, CONSTANT, g->instruction->operands[count]);
    take_results(g, keeps);
}

static void pop_survivor(Generator *g, Value *value, bool stays_in_register) {
    g->locked = 0;
    RegisterSet spare = 0;
    Register r = NO_REGISTER;
    for (Register pair = HL; register_is_pair(pair); pair++) {
        if (g->state.in[pair].is_known)
            continue;
        spare |= register_set(pair);
        if (r == NO_REGISTER)
            r = pair;
    }
    if (r == NO_REGISTER) {
        r = BC;
        registers_spill(g, r);
    } else if (stays_in_register) {
        r = registers_claim_among(g, spare, value->hint);
    }
    generator_emit(g, Z_POP, whole_pair(r), NOWHERE);
    registers_define(g, r, value, false);
    if (!stays_in_register) {
        registers_spill(g, r);
        registers_forget(g, r);
    }
}

static bool is_argument(const Generator *g, Operand operand) {
    for (int i = 0; i < g->instruction->count; i++)
        if (lir_same(g->instruction->operands[i], operand))
            return true;
    return false;
}

static void push_survivor(Generator *g, Value *value) {
    VEC_PUSH(g->f->arena, &g->pushed, value);
    moves_push(g, lir_use(value));
    for (Register r = HL; r < REGISTERS; r++)
        if (registers_hold(g, r, lir_use(value)) && !is_argument(g, lir_use(value)))
            registers_forget(g, r);
}

static bool is_to_be_pushed(const Generator *g, const Value *value) {
    VEC_EACH(pushed, &g->pushed)
        if (pushed == value)
            return false;
    return value && !value->is_lazy && !registers_dies(g, value);
}

// The callee will use our slots. What is in registers is pushed first, and so is what stays in them afterwards.
static void call_recursively(Generator *g) {
    const Instruction *call = g->instruction;
    g->pushed.count = 0;
    for (Register r = HL; r < REGISTERS; r++)
        if (g->state.in[r].is_known && is_to_be_pushed(g, g->state.in[r].content.value))
            push_survivor(g, g->state.in[r].content.value);
    VEC_EACH(survivor, &call->survivors)
        if (is_to_be_pushed(g, survivor))
            push_survivor(g, survivor);
    make_call(g, 0);
    for (size_t i = g->pushed.count; i-- > 0;)
        pop_survivor(g, g->pushed.items[i], i + call->result_count < PAIRS);
}

void select_call(Generator *g) {
    const Instruction *call = g->instruction;
    const Symbol *callee = lir_callee(call);
    if (call->is_recursive) {
        call_recursively(g);
        return;
    }
    RegisterSet keeps = callee ? callee->keeps : 0;
    int arguments = call->count - 1;
    for (int i = 0; i < arguments || i < call->result_count; i++)
        keeps &= ~register_set(register_for_word(i));
    save_from_callee(g, keeps);
    make_call(g, keeps);
}

void select_return(Generator *g) {
    pass_arguments(g, g->instruction->count);
    generator_emit(g, Z_RET, NOWHERE, NOWHERE);
}

// `algol_stack_limit` holds the lowest address that the stack may reach, negated.
static void check_stack(Generator *g) {
    registers_claim(g, HL);
    registers_load(g, HL, (Operand){.symbol = symbol_named(g->unit, "algol_stack_limit")}, 2);
    generator_emit(g, Z_ADD, REG_HL, REG_SP);
    generator_emit_constant(g, Z_CALL, NOWHERE, CONSTANT,
                            (Operand){.symbol = symbol_named(g->unit, "algol_stack_overflow")});
    if (g->piece)
        VEC_LAST(&g->piece->codes).condition = IF_NC;
}

void select_stack_operation(Generator *g) {
    const Instruction *instruction = g->instruction;
    if (instruction->operation == LIR_CHECK_STACK) {
        check_stack(g);
        return;
    }
    registers_fetch(g, HL, instruction->operands[0], 2); // which is zero if there is none
    if (instruction->operation != LIR_SET_STACK) {
        registers_claim(g, HL);
        generator_emit(g, Z_ADD, REG_HL, REG_SP);
    }
    if (instruction->operation != LIR_GET_STACK)
        generator_emit(g, Z_LD, REG_SP, REG_HL);
    registers_finish(g);
    if (instruction->result_count > 0)
        registers_define(g, HL, instruction->results[0], false);
}
