// Does the cases in which a recursion ends at the place of the call. In a tree of calls half or more are such leaves.
//
// The callee is inlined, but each way through it that leads to a further call is cut short, and makes the real call
// instead. That begins afresh, so up to the cut nothing may have been changed but the copy's own variables. An error up
// to there is raised in the copy, which the chain of calls names as it would the call.
//
//     f(n - 1), where f := if n < 2 then n else ...        t := n - 1; if t < 2 then t else f(t)
#include "ir/passes/names/names.h"

// In nodes: two or three tests, each with a simple result.
enum { LARGEST_PEELED = 50 };

typedef struct {
    IrModule *m;
    uint32_t first_own_id; // of the copy's variables
    IrLabel *cut;
    bool has_end; // some way through the copy is not cut
    uint32_t size; // of the copy
} Peeler;

// A last call has become a jump by now.
static bool goes_on(const IrNode *tree) {
    IR_EACH_NODE(node, tree)
        if (node->op == IR_GOTO || (node->op == IR_CALL && node->function->recursive))
            return true;
    return false;
}

static bool may_be_repeated(const Peeler *p, const IrNode *tree) {
    IR_EACH_NODE(node, tree) {
        bool sets_own = node->op == IR_SET && node->variable->id >= p->first_own_id;
        if (ir_op_has(node->op, OP_CHANGES) && !sets_own && node->op != IR_LABEL)
            return false;
    }
    return true;
}

// The one operand of a sequence that goes on, if those before it may be repeated; or NULL.
static IrNode **only_step_going_on(const Peeler *p, IrNode *sequence) {
    IrNode **found = NULL;
    IR_EACH_OPERAND(step, sequence) {
        bool is_going_on = goes_on(step);
        if ((found && is_going_on) || (!found && !is_going_on && !may_be_repeated(p, step)))
            return NULL;
        if (is_going_on)
            found = &sequence->operands[step_index];
    }
    return found;
}

static IrNode *prune(Peeler *p, IrNode *node) {
    IrNode **inner = NULL;
    if (!goes_on(node)) {
        p->has_end = true;
        return node;
    }
    if (node->op == IR_IF && !goes_on(node->operands[0]) && may_be_repeated(p, node->operands[0])) {
        IR_EACH_ARM(arm, node)
            node->operands[arm_index] = prune(p, arm);
        return node;
    }
    if (node->op == IR_SEQUENCE || node->op == IR_BLOCK || node->op == IR_SET)
        inner = only_step_going_on(p, node);
    if (inner) {
        *inner = prune(p, *inner);
        return node;
    }
    IrNode *unreached_value = node->type == IR_VOID ? NULL : ir_number(p->m, node->type, 0);
    return ir_sequence(p->m, IR_LIST(ir_with_label(p->m, IR_GOTO, p->cut), unreached_value));
}

static IrNode *prune_copy(void *context, IrNode *body) {
    Peeler *p = context;
    body = prune(p, body);
    p->size = tree_size(body);
    return body;
}

IrNode *peel_call(IrModule *m, IrFunction *caller, IrNode *call) {
    m->here = call->position;
    IrNode *simple = ir_call(m, call->function, call->count, call->operands);
    IrList steps = {0};
    IR_EACH_OPERAND(argument, call)
        simple->operands[argument_index] = ir_get(m, tree_keep(m, caller, &steps, argument));
    IrVariable *result = call->type == IR_VOID ? NULL : ir_variable(m, "result", call->type, caller);
    Peeler p = {.m = m, .cut = ir_label(m, NULL, caller)};
    p.first_own_id = m->next_id;
    IrNode *copy = inline_call(m, caller, ir_copy(m, simple), prune_copy, &p);
    if (!p.has_end || p.size > LARGEST_PEELED)
        return call;
    IrLabel *done = ir_label(m, NULL, caller);
    return ir_sequence(m, IR_LIST(ir_sequence(m, steps.count, steps.items), result ? ir_set(m, result, copy) : copy,
                                  ir_with_label(m, IR_GOTO, done), ir_with_label(m, IR_LABEL, p.cut),
                                  result ? ir_set(m, result, simple) : simple, ir_with_label(m, IR_LABEL, done),
                                  result ? ir_get(m, result) : NULL));
}
