// Keeps a loop that shifts an array in place scalar, when it has few rounds.
//
//     for k := n - 1 step -1 until 1 do
//         for i := 1 step 1 until k do c[i] := c[i] + t * (c[i + 1] - c[i])
//
// Difference tables and their like go over the same few elements again and again. A vector that is fetched from between
// two that have just been stored must wait until these have reached the cache, and a short loop has nothing else to do
// meanwhile. So the inner loop becomes `if k - i is large then` itself `else` a copy that is not to be vectorised.
//
// The two do the same, and the test changes nothing and cannot fail: a wrong choice costs only time.
#include "ir/passes/independence.h"

enum {
    FEWEST_VECTORISED = 16, // rounds
    LARGEST_COPIED = 120, // nodes; a longer body has enough to do
};

static bool is_unit_step(const IrNode *next) {
    const IrNode *sum = next->op == IR_SET ? next->operands[0] : NULL;
    const IrNode *step = sum && sum->op == IR_ADD ? sum->operands[1] : NULL;
    return step && step->op == IR_INTEGER && (step->integer == 1 || step->integer == -1);
}

static uint32_t along_row(const IrModule *m, const IrNode *index) {
    return m->arrays_by_columns ? 1 : index->count - 1;
}

// True if the two differ only along the row, where both follow the variable.
static bool is_shifted(const IrModule *m, const IrNode *index, const IrNode *other, const IrVariable *controlled) {
    if (other->op != IR_INDEX || other->count != index->count)
        return false;
    IR_EACH_OPERAND(operand, index) {
        const IrNode *counterpart = other->operands[operand_index];
        bool is_same = tree_equal(operand, counterpart);
        bool follows = tree_mentions(operand, controlled) && tree_mentions(counterpart, controlled);
        if (operand_index == along_row(m, index) ? is_same || !follows : !is_same)
            return false;
    }
    return true;
}

// The constant that is added to the subscript along the row, or 0.
static int64_t offset_of(const IrModule *m, const IrNode *index) {
    const IrNode *subscript = index->operands[along_row(m, index)];
    if (subscript->op == IR_ADD && subscript->operands[1]->op == IR_INTEGER)
        return subscript->operands[1]->integer;
    return 0;
}

// A loop that fetches what an earlier round has stored is not vectorised anyway.
static bool shifts_in_place(const IrModule *m, const IrNode *loop, bool rises) {
    bool shifts = false;
    IR_EACH_NODE(store, loop->operands[1]) {
        if (store->op != IR_SET_ELEMENT || store->operands[1]->op != IR_INDEX)
            continue;
        const IrNode *target = store->operands[1];
        IR_EACH_NODE(fetch, store->operands[2]) {
            if (fetch->op != IR_ELEMENT || !is_shifted(m, target, fetch->operands[1], loop->operands[2]->variable))
                continue;
            int64_t offset = offset_of(m, fetch->operands[1]);
            if (rises ? offset < offset_of(m, target) : offset > offset_of(m, target))
                return false;
            shifts = true;
        }
    }
    return shifts;
}

static IrNode *split(IrModule *m, IrNode *loop) {
    const IrNode *test = loop->operands[0];
    if (!(test->flags & (IR_RISING | IR_FALLING)) || !is_unit_step(loop->operands[2]) || tree_size(loop) > LARGEST_COPIED)
        return loop;
    bool rises = test->flags & IR_RISING;
    if (!ir_may_be_dropped(test) || !independence_is_plain_loop(loop) || !shifts_in_place(m, loop, rises))
        return loop;
    m->here = loop->position;
    IrNode *variable = ir_copy(m, test->operands[0]);
    IrNode *limit = ir_copy(m, test->operands[1]);
    IrNode *span = rises ? ir_binary(m, IR_SUBTRACT, limit, variable)
                                           : ir_binary(m, IR_SUBTRACT, variable, limit);
    IrNode *is_long = ir_binary(m, IR_NOT_LESS, span, ir_integer(m, span->type, FEWEST_VECTORISED - 1));
    return ir_if(m, is_long, loop, ir_flagged(clone_with_new_labels(m, loop), IR_COLD));
}

static IrNode *visit(IrModule *m, IrNode *node, bool is_in_loop) {
    if (node->op == IR_LOOP && (node->flags & IR_COLD))
        return node;
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = visit(m, operand, is_in_loop || node->op == IR_LOOP);
    return node->op == IR_LOOP && is_in_loop ? split(m, node) : node;
}

void short_loops_split(Optimiser *o) {
    if (!independence_may_vectorise(o))
        return;
    VEC_EACH(function, &o->m->functions)
        if (function->body)
            function->body = visit(o->m, function->body, false);
}
