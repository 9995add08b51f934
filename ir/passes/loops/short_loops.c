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
#include "ir/passes/loops/inner_loops.h"

// With fewer rounds, the wait is longer than the vectors save.
enum { FEWEST_VECTORISED = 16 };

// True if the two differ only along the row, where both follow the variable.
static bool is_shifted(const IrModule *m, const IrNode *index, const IrNode *other, const IrVariable *controlled) {
    if (other->op != IR_INDEX || other->count != index->count)
        return false;
    IR_EACH_OPERAND(operand, index) {
        const IrNode *counterpart = other->operands[operand_index];
        bool is_same = tree_equal(operand, counterpart);
        bool follows = tree_mentions(operand, controlled) && tree_mentions(counterpart, controlled);
        if (operand_index == ir_operand_along_row(m, index) ? is_same || !follows : !is_same)
            return false;
    }
    return true;
}

// The constant that is added to the subscript along the row, or 0.
static int64_t offset_of(const IrModule *m, const IrNode *index) {
    const IrNode *subscript = index->operands[ir_operand_along_row(m, index)];
    if (subscript->op == IR_ADD && subscript->operands[1]->op == IR_INTEGER)
        return subscript->operands[1]->integer;
    return 0;
}

// A loop that fetches what an earlier round has stored is not vectorised anyway.
static bool shifts_in_place(const InnerLoop *loop) {
    const IrModule *m = loop->m;
    bool shifts = false;
    IR_EACH_NODE(store, loop->body) {
        if (store->op != IR_SET_ELEMENT || store->operands[1]->op != IR_INDEX)
            continue;
        const IrNode *target = store->operands[1];
        IR_EACH_NODE(fetch, store->operands[2]) {
            if (fetch->op != IR_ELEMENT || !is_shifted(m, target, fetch->operands[1], loop->variable))
                continue;
            int64_t offset = offset_of(m, fetch->operands[1]);
            if (loop->rises ? offset < offset_of(m, target) : offset > offset_of(m, target))
                return false;
            shifts = true;
        }
    }
    return shifts;
}

IrNode *short_loops_split(const InnerLoop *loop) {
    IrModule *m = loop->m;
    if (!loop->is_nested || !shifts_in_place(loop))
        return NULL;
    IrNode *scalar = ir_flagged(clone_with_new_labels(m, loop->node), IR_COLD);
    return ir_if(m, inner_loop_has_rounds(loop, FEWEST_VECTORISED), loop->node, scalar);
}
