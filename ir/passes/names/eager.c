// Passes the value of a settled formal (settled.c), where that can be had at the call without failing.
//
// The actual has no effects and nothing changes it, so nobody can tell when it was evaluated. If one would fail, or
// reads a formal that is still pending, the call passes closures as before, and the error waits for the first use.
//
//     parts(m - k, k)        if neither m nor k is pending, and t := m - k does not overflow
//                            then parts(t, null, k, null) else parts(0, the closure for m - k, k, k's pending)
#include "ir/passes/names/names.h"

typedef struct {
    Optimiser *o;
    IrFunction *caller;
    Map *replaced; // the actuals that are now only copied from
    Speculation speculation;
    IrVariableList awaited; // the pending parameters that must be null
    IrList evaluations;
} Site;

static bool is_for_pending(const IrNode *call, uint32_t index) {
    return settled_is_pending(call->function->parameters.items[index]) && call->operands[index]->op != IR_INTEGER;
}

static bool passes_pending(const IrNode *node) {
    for (uint32_t i = 0; node->op == IR_CALL && i < node->count; i++)
        if (is_for_pending(node, i))
            return true;
    return false;
}

static void await(Site *site, IrVariable *pending) {
    VEC_EACH(awaited, &site->awaited)
        if (awaited == pending)
            return;
    VEC_PUSH(site->o->arena, &site->awaited, pending);
}

// The other arguments are evaluated first and in their order, so that both forms of the call can use them.
static void keep_arguments(const Site *site, IrNode *call, IrList *steps) {
    IrModule *m = site->o->m;
    IR_EACH_OPERAND(argument, call) {
        IrNode **place = &call->operands[argument_index];
        bool is_handed_on = argument_index + 1 < call->count && is_for_pending(call, argument_index + 1);
        if (is_for_pending(call, argument_index)) {
            for (; (*place)->op == IR_SEQUENCE; *place = (*place)->operands[(*place)->count - 1])
                for (uint32_t i = 0; i + 1 < (*place)->count; i++)
                    VEC_PUSH(m->arena, steps, (*place)->operands[i]);
        } else if (!is_handed_on && !tree_is_stable(argument)) {
            *place = ir_get(m, tree_keep(m, site->caller, steps, argument));
        }
    }
}

static void pass_value(IrModule *m, IrNode *call, uint32_t pending, IrVariable *value) {
    call->operands[pending - 1] = ir_get(m, value);
    call->operands[pending] = ir_integer(m, IR_POINTER, 0);
}

static void try_actual(Site *site, IrNode *call, uint32_t pending) {
    IrModule *m = site->o->m;
    const IrNode *argument = call->operands[pending];
    if (argument->op == IR_GET) {
        await(site, argument->variable);
        pass_value(m, call, pending, call->operands[pending - 1]->variable);
        return;
    }
    const IrFunction *actual = argument->closure->entries[IR_ENTRY_EVALUATE];
    map_put(m->arena, site->replaced, actual, call);
    if (ir_contains(actual->body, IR_CLOSURE))
        return;
    Cloner cloner = {.m = m, .original = actual, .target = site->caller};
    size_t awaited_before = site->awaited.count;
    IR_EACH_NODE(node, actual->body) {
        if (node->op == IR_GET && settled_is_pending(node->variable)) {
            await(site, node->variable);
            map_put(m->arena, &cloner.substitutes, node->variable, ir_integer(m, IR_POINTER, 0));
        }
    }
    Speculation attempt = site->speculation;
    IrNode *value = speculate(&attempt, bare_fold(m, clone_node(&cloner, actual->body)));
    m->here = call->position;
    if (!value) {
        site->awaited.count = awaited_before;
        return;
    }
    site->speculation = attempt;
    IrVariable *early = ir_variable(m, actual->name, value->type, site->caller);
    VEC_PUSH(m->arena, &site->evaluations, ir_set(m, early, value));
    pass_value(m, call, pending, early);
}

static IrNode *nothing_is_pending(const Site *site) {
    IrModule *m = site->o->m;
    IrNode *all = NULL;
    VEC_EACH(pending, &site->awaited) {
        IrNode *is_null = ir_binary(m, IR_EQUAL, ir_get(m, pending), ir_integer(m, IR_POINTER, 0));
        all = all ? ir_binary(m, IR_AND, all, is_null) : is_null;
    }
    return all ? all : ir_integer(m, IR_BOOL, true);
}

static IrNode *rewrite(Optimiser *o, IrFunction *caller, Map *replaced, IrNode *node);

// What cannot be had without risk may still be the first thing that the callee asks for.
static IrNode *call_with_values(const Site *site, IrNode *call) {
    IrModule *m = site->o->m;
    IrList steps = {0};
    uint32_t pending = 0;
    for (IrNode *first; (first = strict_first_evaluation(site->o, site->caller, call, &pending));) {
        first = rewrite(site->o, site->caller, site->replaced, first);
        m->here = call->position;
        pass_value(m, call, pending, tree_keep(m, site->caller, &steps, first));
    }
    VEC_PUSH(m->arena, &steps, detach_call(m, site->caller, call));
    return ir_sequence(m, steps.count, steps.items);
}

// Each call stays the last thing in its arm, so that it may yet become a jump.
static IrNode *choose_call(const Site *site, IrNode *with_values, IrNode *with_closures) {
    IrModule *m = site->o->m;
    IrNode *condition = nothing_is_pending(site);
    IrNode *evaluations = ir_sequence(m, site->evaluations.count, site->evaluations.items);
    if (site->speculation.failed) {
        IrVariable *has_values = ir_variable(m, "has_values", IR_BOOL, site->caller);
        IrNode *attempt = ir_sequence(m, IR_LIST(evaluations, ir_set(m, has_values, ir_integer(m, IR_BOOL, true))));
        condition = ir_sequence(
            m, IR_LIST(ir_set(m, has_values, ir_integer(m, IR_BOOL, false)), ir_if(m, condition, attempt, NULL),
                       ir_with_label(m, IR_LABEL, site->speculation.failed), ir_get(m, has_values)));
    } else {
        with_values = ir_sequence(m, IR_LIST(evaluations, with_values));
    }
    return fold(m, ir_likely(m, condition, with_values, with_closures));
}

static bool afford(Optimiser *o, const IrNode *call) {
    int64_t cost = 0;
    IR_EACH_NODE(node, call)
        if (node->op == IR_CLOSURE && node->closure->entries[IR_ENTRY_EVALUATE])
            cost += tree_size(node->closure->entries[IR_ENTRY_EVALUATE]->body);
    return bare_afford(o, call, cost);
}

static IrNode *rewrite(Optimiser *o, IrFunction *caller, Map *replaced, IrNode *node) {
    IrModule *m = o->m;
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = rewrite(o, caller, replaced, operand);
    if (!passes_pending(node) || !afford(o, node))
        return node;
    m->here = node->position;
    Site site = {.o = o, .caller = caller, .replaced = replaced};
    IrList steps = {0};
    keep_arguments(&site, node, &steps);
    site.speculation = speculation_begin(m, caller);
    IrNode *call = ir_copy(m, node);
    for (uint32_t i = 0; i < call->count; i++)
        if (is_for_pending(call, i))
            try_actual(&site, call, i);
    IrNode *with_values = call_with_values(&site, call);
    VEC_PUSH(m->arena, &steps, choose_call(&site, with_values, detach_call(m, caller, node)));
    return ir_sequence(m, steps.count, steps.items);
}

// The copies of the actuals join the list, and have their turn.
void eager_pass_values(Optimiser *o) {
    Map replaced = {0};
    VEC_EACH(function, &o->m->functions)
        if (function->body && !detach_made(function) && !map_get(&replaced, function))
            function->body = rewrite(o, function, &replaced, function->body);
}
