// Evaluates a steady step or limit once, even if that takes assignments and calls.
//
//     for i := 1 step 1 until entier(sqrt(n)) do S        i := 1; t := entier(sqrt(n)); while i is within t do ...
//
// counted.c serves those that only read. Here the expression may also assign to variables that it does not read first,
// as its temporaries, and call functions that use nothing but their own variables. If the loop changes nothing that it
// reads or assigns to, a second evaluation gives the same value and leaves all as it was. If it fails, or never ends,
// it does so the first time, which is not moved.
#include "ir/passes/counting/counting.h"

typedef enum { UNSEEN, PURE, IMPURE } Purity;

static bool is_pure(Counting *c, const IrFunction *function);

static bool is_own_business(Counting *c, const IrNode *node, const IrFunction *function) {
    if (ir_op_has(node->op, OP_HAS_VARIABLE))
        return node->variable->owner == function && (node->op == IR_GET || node->op == IR_SET);
    if (ir_op_has(node->op, OP_HAS_LABEL))
        return node->label->owner == function;
    if (node->op == IR_CALL)
        return is_pure(c, node->function);
    return node->op == IR_LOOP || !ir_op_has(node->op, OP_CHANGES | OP_TAKES_ARRAY | OP_TAKES_POINTER);
}

// True if the result depends on the arguments' values alone, and nothing else comes of a call but a fault.
static bool is_pure(Counting *c, const IrFunction *function) {
    Purity known = (Purity)(uintptr_t)map_get(&c->purity, function);
    if (known != UNSEEN || !function->body || function->symbol)
        return known == PURE;
    map_put(&c->effects->arena, &c->purity, function, (void *)IMPURE);
    IR_EACH_NODE(node, function->body)
        if (!is_own_business(c, node, function))
            return false;
    map_put(&c->effects->arena, &c->purity, function, (void *)PURE);
    return true;
}

typedef struct {
    Counting *c;
    const Changes *around; // the expression's own among them
    Changes own;
    IrVariableList assigned; // on every way to the present point
    bool has_jumps; // after which an assignment may have been passed over
} Steadiness;

static bool is_assigned(const Steadiness *s, const IrVariable *variable) {
    VEC_EACH(assigned, &s->assigned)
        if (assigned == variable)
            return true;
    return false;
}

static bool is_steady_itself(Steadiness *s, const IrNode *node) {
    switch (node->op) {
    case IR_GET: return is_assigned(s, node->variable) || changes_assignments(s->around, node->variable) == 0;
    case IR_SET:
        if (!s->has_jumps)
            VEC_PUSH(&s->c->effects->arena, &s->assigned, node->variable);
        return !node->variable->address_taken &&
               changes_assignments(s->around, node->variable) == changes_assignments(&s->own, node->variable);
    case IR_LABEL:
    case IR_GOTO: s->has_jumps = true; return true;
    case IR_LOOP: return true;
    case IR_CALL: return is_pure(s->c, node->function);
    default: {
        IrNode alone = *node;
        alone.count = 0;
        return !ir_op_has(node->op, OP_CHANGES) && changes_spare(s->around, &alone);
    }
    }
}

static bool is_steady_from(Steadiness *s, const IrNode *node) {
    bool may_skip_operands = ir_op_has(node->op, OP_CHOOSES | OP_CHECKED) || node->op == IR_LOOP;
    bool had_jumps = s->has_jumps;
    IR_EACH_OPERAND(operand, node) {
        size_t assigned = s->assigned.count;
        if (!is_steady_from(s, operand))
            return false;
        if (may_skip_operands && operand_index > 0)
            s->assigned.count = assigned;
    }
    // No jump leaves what was a pure function.
    if (node->op == IR_BLOCK && node->scope->inlined && is_pure(s->c, node->scope->inlined))
        s->has_jumps = had_jumps;
    return is_steady_itself(s, node);
}

// `span` is all that runs from one evaluation of the value to any later one.
static bool is_steady(Counting *c, const IrNode *value, const IrNode *span) {
    if (tree_size(span) > LARGEST_EXAMINED || !tree_keeps_its_labels(span) || !tree_keeps_its_labels(value))
        return false;
    Changes around = effects_of_tree(c->effects, span);
    return is_steady_from(&(Steadiness){.c = c, .around = &around, .own = effects_of_tree(c->effects, value)}, value);
}

// A tree with labels cannot be copied for an assertion.
static bool can_be_asserted(const IrNode *value) {
    return !ir_contains_trait(value, OP_HAS_LABEL);
}

static bool hoist_limit(Counting *c, IrNode *loop, IrList *statements) {
    IrModule *m = c->m;
    IrNode *test = loop->operands[0];
    IrNode *limit = test->operands[1];
    if (ir_only_reads(limit) || !ir_may_be_dropped(test->operands[0]) || !is_steady(c, limit, loop) ||
        ir_contains(test->operands[0], IR_ELEMENT))
        return false;
    Changes own = effects_of_tree(c->effects, limit);
    if (!changes_spare(&own, test->operands[0]))
        return false;
    IrVariable *held = ir_variable(m, "limit", limit->type, c->function);
    VEC_PUSH(m->arena, statements, ir_set(m, held, limit));
    if (can_be_asserted(limit))
        assertions_replace(c->o, &test->operands[1], ir_get(m, held));
    else
        test->operands[1] = ir_get(m, held);
    return true;
}

// Sema has the same expression evaluated into such a variable before the loop, and again before each step.
static bool is_repetition(Counting *c, const IrNode *set, IrNode *loop, const IrList *before) {
    if (set->op != IR_SET || !set->variable->holds_one_expression || ir_only_reads(set->operands[0]))
        return false;
    for (size_t i = before->count; i > 0 && before->items[i - 1]->op == IR_SET; i--) {
        if (before->items[i - 1]->variable == set->variable) {
            IrNode *between = counting_slice(c->m, before, i, before->count);
            return is_steady(c, set->operands[0], ir_sequence(c->m, IR_LIST(between, loop))) &&
                   tree_keeps_its_labels(loop);
        }
    }
    return false;
}

static bool drop_repetitions(Counting *c, IrNode *loop, const IrList *before) {
    IrModule *m = c->m;
    const IrNode *next = loop->operands[2];
    if (next->op != IR_SEQUENCE)
        return false;
    IrList kept = {0};
    IrList *asserted = NEW(m->arena, IrList);
    IR_EACH_OPERAND(step, next) {
        if (!is_repetition(c, step, loop, before))
            VEC_PUSH(m->arena, &kept, step);
        else if (can_be_asserted(step))
            VEC_PUSH(m->arena, asserted, step);
    }
    if (kept.count == next->count)
        return false;
    loop->operands[2] = ir_sequence(m, kept.count, kept.items);
    loop->repetitions = asserted;
    return true;
}

bool limits_hoist(Counting *c, IrNode *loop, IrList *statements) {
    if (loop->operands[0]->op != IR_WITHIN)
        return false;
    bool has_dropped = drop_repetitions(c, loop, statements);
    if (!hoist_limit(c, loop, statements) && !has_dropped)
        return false;
    VEC_PUSH(c->m->arena, statements, loop);
    return true;
}
