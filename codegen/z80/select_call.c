// Instruction selection for calls, returns and the stack.
#include "codegen/z80/generator.h"

static void pass_arguments(Generator *g, int count) {
    Goal goals[REGISTERS] = {0};
    for (int i = 0; i < count; i++)
        goals[i] = (Goal){g->instruction->operands[i], .is_wanted = true,
                          .is_wide = !(g->instruction->byte_operands >> i & 1)};
    moves_fill(g, goals);
}

static bool is_kept(const Generator *g, unsigned keeps, Operand operand) {
    for (Register r = HL; r < REGISTERS; r++)
        if (keeps >> r & 1 && registers_hold(g, r, operand))
            return true;
    return false;
}

// What is live after the call goes into a pair that the callee leaves alone, or else to its slot.
static void save_from_callee(Generator *g, unsigned keeps) {
    for (Register r = HL; r < REGISTERS; r++) {
        Holding holding = g->state.in[r];
        if (!holding.is_known || !holding.content.value || holding.content.offset != 0 ||
            registers_dies(g, holding.content.value) || is_kept(g, keeps, holding.content))
            continue;
        Register refuge = HL;
        while (refuge < A && (!(keeps >> refuge & 1) || g->state.in[refuge].content.value))
            refuge++;
        if (refuge < A && generator_choose(g, 2) != holding.is_dirty)
            registers_put(g, refuge, holding.content);
        else
            registers_spill(g, r);
    }
}

static void take_results(Generator *g, unsigned keeps) {
    const Instruction *call = g->instruction;
    for (Register r = HL; r < REGISTERS; r++)
        if (!(keeps >> r & 1))
            registers_forget(g, r);
    registers_finish(g);
    for (int i = 0; i < call->result_count; i++)
        registers_define(g, (Register)i, call->results[i], false);
}

static void make_call(Generator *g, unsigned keeps) {
    int count = g->instruction->count - 1;
    g->locked = keeps;
    pass_arguments(g, count);
    generator_emit_constant(g, Z_CALL, NOWHERE, CONSTANT, g->instruction->operands[count]);
    take_results(g, keeps);
}

static void pop_survivor(Generator *g, Value *value, bool stays_in_register) {
    g->locked = 0;
    unsigned allowed = 0;
    for (Register r = HL; r < A; r++)
        allowed |= (unsigned)!g->state.in[r].is_known << r;
    Register r = allowed == 0 ? BC : (Register)__builtin_ctz(allowed);
    if (allowed == 0)
        registers_spill(g, r);
    else if (stays_in_register)
        r = registers_claim_among(g, allowed, value->hint);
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
    int taken = call->count - 1 > call->result_count ? call->count - 1 : call->result_count;
    unsigned keeps = callee ? callee->keeps >> taken << taken : 0;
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
