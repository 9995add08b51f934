// Puts a copy of a function's body in the place of a call.
//
// An argument that cannot change replaces its parameter throughout: for a closure, that is the Report's copy rule.
// Any other is assigned to a new variable, which is dropped again if the body turns out simple enough.
//
//     real procedure square(x); value x; real x; square := x * x;
//
//     square(y)           y * y
//     square(f(y))        t := f(y); t * t
#include "ir/passes/passes.h"

// In nodes. A body up to this size may be a subscript or a limit, which the prover can read only without variables of
// its own. Tidying a larger one would take time, and LLVM does as well with it.
enum { SIMPLE_BODY = 40 };

// Reduces `r := 0; r := e; r`, which is how the simplest function's body reads, to `e`.
static IrNode *without_result_variable(IrNode *body) {
    if (body->op != IR_SEQUENCE || body->count != 3 || body->operands[2]->op != IR_GET || body->type == IR_VOID)
        return body;
    const IrVariable *result = body->operands[2]->variable;
    for (uint32_t i = 0; i < 2; i++)
        if (body->operands[i]->op != IR_SET || body->operands[i]->variable != result)
            return body;
    IrNode *value = body->operands[1]->operands[0];
    bool is_plain =
        ir_is_constant(body->operands[0]->operands[0]) && result->is_temporary && !tree_mentions(value, result);
    return is_plain ? value : body;
}

static void substitute(IrModule *m, IrNode **place, const IrVariable *variable, const IrNode *value) {
    IrNode *node = *place;
    if (node->op == IR_GET && node->variable == variable)
        *place = ir_copy(m, value);
    IR_EACH_OPERAND(operand, node)
        substitute(m, &node->operands[operand_index], variable, value);
}

// The place where the body reads the variable, if that is an operand with nothing before it that could matter.
static IrNode **first_thing_evaluated(IrNode **place, const IrVariable *variable) {
    IrNode *node = *place;
    if (node->op == IR_GET)
        return node->variable == variable ? place : NULL;
    uint32_t in_order = node->op == IR_SEQUENCE ? node->count : ir_eager_operands(node);
    for (uint32_t i = 0; i < in_order; i++) {
        const IrNode *operand = node->operands[i];
        if (tree_mentions(operand, variable))
            return first_thing_evaluated(&node->operands[i], variable);
        if (!tree_is_stable(operand) && !(operand->op == IR_GET && operand->variable->is_temporary))
            return NULL;
    }
    return NULL;
}

// A value that does nothing may be dropped. In a body that does nothing either, it may be evaluated later, and even
// several times if that costs no more than reading the parameter.
static bool may_substitute(const IrNode *value, const IrNode *body, uint32_t reads) {
    if (!ir_may_be_dropped(value))
        return false;
    return reads == 0 || (ir_may_be_dropped(body) && (reads == 1 || value->op == IR_GET));
}

// Tries to move the value that `set` gives a parameter into the body.
static bool forward_argument(IrModule *m, const IrNode *set, IrNode **body) {
    if (set->op != IR_SET || !set->variable->is_temporary || !set->variable->is_binding)
        return false;
    IrNode *value = set->operands[0];
    uint32_t reads = ir_count_reads(*body, set->variable);
    IrNode **place = reads == 1 ? first_thing_evaluated(body, set->variable) : NULL;
    if (place)
        *place = value;
    else if (may_substitute(value, *body, reads))
        substitute(m, body, set->variable, value);
    else
        return false;
    return true;
}

// Adds the steps that evaluate an argument and give it to its parameter.
static void bind(Cloner *c, IrVariable *parameter, IrNode *argument, IrList *steps) {
    Arena *arena = c->m->arena;
    bool is_constant = parameter->writes == 0 && !parameter->address_taken;
    if (is_constant && argument->op == IR_SEQUENCE && tree_is_stable(argument->operands[argument->count - 1])) {
        for (uint32_t i = 0; i + 1 < argument->count; i++)
            VEC_PUSH(arena, steps, argument->operands[i]);
        argument = argument->operands[argument->count - 1];
    }
    if (is_constant && tree_is_stable(argument)) {
        map_put(arena, &c->substitutes, parameter, argument);
        return;
    }
    IrVariable *copy = clone_variable(c, parameter);
    copy->is_binding = is_constant;
    VEC_PUSH(arena, steps, ir_set(c->m, copy, argument));
}

static void mark_temporaries(Cloner *c, bool mark) {
    VEC_EACH(variable, &c->original->variables) {
        IrVariable *copy = map_get(&c->copies, variable);
        if (copy)
            copy->is_temporary = mark && !variable->captured && !variable->address_taken;
    }
}

// A helper is left out of the chain of calls, and an error in it has the line of its call. So one that owns neither
// labels nor storage needs no block, if its nodes are given that line.
static bool dissolves(const IrFunction *callee) {
    if (callee->role != IR_ROLE_HELPER || callee->parent || callee->is_entry)
        return false;
    IR_EACH_NODE(node, callee->body)
        if (node->op == IR_BLOCK || node->op == IR_LABEL || node->op == IR_LOOP || ir_op_has(node->op, OP_ALLOCATES))
            return false;
    return true;
}

IrNode *inline_call(IrModule *m, IrFunction *caller, const IrNode *call, IrNode *(*simplify)(void *, IrNode *),
                    void *context) {
    const IrFunction *callee = call->function;
    Cloner cloner = {.m = m, .original = callee, .target = caller};
    IrList steps = {0};
    m->here = call->position;
    VEC_EACH(parameter, &callee->parameters)
        bind(&cloner, parameter, call->operands[parameter_index], &steps);
    IrNode *body = clone_node(&cloner, callee->body);
    bool is_bare = dissolves(callee);
    if (is_bare)
        IR_EACH_NODE(node, body)
            node->position = call->position;
    if (simplify)
        body = simplify(context, body);
    if (tree_size(body) <= SIMPLE_BODY) {
        mark_temporaries(&cloner, true);
        body = without_result_variable(body);
        is_bare |= !tree_needs_block(body);
        while (is_bare && steps.count > 0 && forward_argument(m, VEC_LAST(&steps), &body))
            steps.count--;
        mark_temporaries(&cloner, false);
    }
    m->here = call->position;
    if (!is_bare) {
        body = ir_block(m, body);
        body->scope->inlined = callee;
    }
    VEC_PUSH(m->arena, &steps, body);
    if (body->type != call->type)
        VEC_PUSH(m->arena, &steps, ir_nothing(m));
    return fold(m, ir_sequence(m, steps.count, steps.items));
}
