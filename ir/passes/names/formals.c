// Turns formals that are called by name into values or references, where every call of the procedure allows it.
//
// A formal can be a *value* if it is only evaluated, and each actual is an expression that cannot fail and that nothing
// during the call can change. It can be a *reference* if each actual is a simple variable. A group of formals
// (groups.c) stands or falls as one. One that is never used is the value zero, whatever its actuals are.
//
//     integer procedure f(n); integer n; f := if n < 2 then n else f(n - 1);        as if `value n`
//     procedure count(v); integer v; v := v + 1;  count(i);  count(j)               v is the address of i or j
#include "ir/passes/names/names.h"

// True if the actual's tree could be evaluated at the call, though the procedure might never have asked for it. It may
// evaluate other formals, if those become values.
static bool is_harmless(const Groups *groups, const IrNode *actual) {
    IR_EACH_NODE(node, actual) {
        // A block may be left over from the helper that has evaluated a formal.
        bool can_be_copied = node->op == IR_BLOCK || !ir_op_has(node->op, OP_NEEDS_BLOCK);
        if (groups_is_evaluation(node) && groups_read_by(groups, node->operands[0]))
            IR_SKIP_OPERANDS(node);
        else if (!can_be_copied || !ir_operation_may_be_evaluated_earlier(node))
            return false;
    }
    return true;
}

static const char *why_not_value(Groups *groups, Group *group, const Actual *actual) {
    if (!is_harmless(groups, actual->closure->entries[IR_ENTRY_EVALUATE]->body))
        return "evaluating an actual may fail or have effects";
    // The arguments that follow it count too.
    Changes changes = effects_of_tree(&groups->effects, actual->call);
    return unchanging_actual(groups, actual, &changes, &group->needs) ? NULL : "an actual may change during the call";
}

static void decide(Groups *groups, Group *group, Converting how) {
    if (how == FORMALS_TO_VALUES)
        group->not_reference = "";
    VEC_EACH(actual, &group->actuals) {
        if (!group->not_reference && !groups_is_plain_variable(actual.closure))
            group->not_reference = "an actual is not a simple variable";
        if (!group->not_value && group->is_used)
            group->not_value = why_not_value(groups, group, &actual);
    }
}

static IrNode *rewrite(const Groups *groups, IrNode *node);

static IrNode *rewrite_use(IrModule *m, IrNode *call, const Group *group) {
    IrVariable *formal = call->operands[0]->variable;
    if (!group->not_value)
        return ir_get(m, formal);
    if (call->entry == IR_ENTRY_EVALUATE)
        return ir_unary(m, IR_LOAD, call->type, ir_get(m, formal));
    if (call->entry == IR_ENTRY_LOCATE)
        return ir_integer(m, call->type, 0);
    return fold(m, ir_sequence(m, IR_LIST(call->operands[1], ir_node(m, IR_STORE, IR_VOID,
                                                                     IR_LIST(ir_get(m, formal), call->operands[2])))));
}

static bool is_converted(const Group *group) {
    return group && !(group->not_value && group->not_reference);
}

static IrNode *rewrite_actual(const Groups *groups, IrNode *actual, const Group *group) {
    IrModule *m = groups->m;
    if (actual->op == IR_SEQUENCE) {
        IrNode **last = &actual->operands[actual->count - 1];
        *last = rewrite_actual(groups, *last, group);
        actual->type = (*last)->type;
    }
    if (actual->op != IR_CLOSURE)
        return actual;
    const IrFunction *evaluate = actual->closure->entries[IR_ENTRY_EVALUATE];
    if (group->not_value)
        return ir_address(m, evaluate->body->variable);
    return group->is_used ? rewrite(groups, ir_copy(m, evaluate->body)) : ir_number(m, group->type, 0);
}

static IrNode *rewrite(const Groups *groups, IrNode *node) {
    IR_EACH_OPERAND(operand, node) {
        const Group *formal = groups_of_argument(groups, node, operand_index);
        IrNode *rewritten = rewrite(groups, operand);
        groups->m->here = node->position;
        node->operands[operand_index] = is_converted(formal) ? rewrite_actual(groups, rewritten, formal) : rewritten;
    }
    if (node->op == IR_GET)
        node->type = node->variable->type;
    if (node->op == IR_BLOCK && node->operands[0]->op == IR_GET)
        return fold(groups->m, node);
    const Group *used = node->op == IR_CALL_CLOSURE ? groups_read_by(groups, node->operands[0]) : NULL;
    return is_converted(used) ? rewrite_use(groups->m, node, used) : node;
}

bool formals_convert(Optimiser *o, Converting how) {
    IrModule *m = o->m;
    Groups groups;
    groups_find(&groups, m);
    VEC_EACH(group, &groups.all)
        decide(&groups, group, how);
    groups_settle_needs(&groups);
    bool changed = false;
    VEC_EACH(function, &m->functions) {
        VEC_EACH(parameter, &function->parameters) {
            const Group *group = groups_of_formal(&groups, parameter);
            parameter->why_closure = group ? group->not_value : NULL;
            if (is_converted(group)) {
                parameter->type = group->not_value ? IR_POINTER : group->type;
                parameter->holds = (IrHolding){0};
                parameter->is_closure = false;
                changed = true;
            }
        }
    }
    VEC_EACH(function, &m->functions)
        if (function->body && changed)
            function->body = rewrite(&groups, function->body);
    groups_release(&groups);
    if (changed)
        ir_analyse(m);
    return changed;
}
