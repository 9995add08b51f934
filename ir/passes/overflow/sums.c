// Finds the variables to which a loop only adds, and copies their additions without a look at the partial sums.
//
//     for i := 1 step 1 until n do s := s + a[i]       |s at the start| + all the |a[i]| is below the limit
//
// A check of each partial sum would need them in order, and so keep the loop from being vectorised.
#include "ir/passes/overflow/region.h"

#include <math.h>

// The node that has the two operands of a checked sum or difference; NULL for anything else.
static const IrNode *checked_addition(const IrNode *node) {
    if (!ir_op_has(node->op, OP_CHECKED))
        return NULL;
    const IrNode *operation = node->op == IR_CHECKED_REAL ? node->operands[0] : node;
    IrOp op = ir_unchecked_op(operation->op);
    return op == IR_ADD || op == IR_SUBTRACT ? operation : NULL;
}

// Which operand of an addition leads to the variable, if either does: s + a - b, or a + s.
static uint32_t running_operand(const IrNode *addition, const IrVariable *variable) {
    return ir_unchecked_op(addition->op) == IR_ADD && tree_is_variable(addition->operands[1], variable) ? 1 : 0;
}

static bool adds_to(const IrNode *node, const IrVariable *variable) {
    const IrNode *addition = checked_addition(node);
    if (!addition)
        return false;
    const IrNode *running = addition->operands[running_operand(addition, variable)];
    return tree_is_variable(running, variable) || adds_to(running, variable);
}

// What the copy leaves out may read the variable too, for a message.
static size_t reads_in_copy(const IrNode *node, const IrVariable *variable) {
    size_t reads = tree_is_variable(node, variable) ? 1 : 0;
    IR_EACH_OPERAND(operand, node)
        if (!quick_leaves_out(node, operand_index))
            reads += reads_in_copy(operand, variable);
    return reads;
}

static bool is_only_added_to(const Region *r, const IrVariable *variable) {
    size_t additions = 0;
    IR_EACH_NODE(node, r->body)
        if (node->op == IR_SET && node->variable == variable && adds_to(node->operands[0], variable))
            additions++;
    return !variable->address_taken && changes_assignments(&r->changes, variable) == additions &&
           reads_in_copy(r->body, variable) == additions;
}

static Sum *sum_of(const Region *r, const IrVariable *variable) {
    VEC_EACH(sum, &r->sums)
        if (sum->variable == variable)
            return sum;
    return NULL;
}

void sums_find(Region *r) {
    IR_EACH_NODE(node, r->body) {
        bool is_addition = node->op == IR_SET && adds_to(node->operands[0], node->variable);
        if (is_addition && !sum_of(r, node->variable) && is_only_added_to(r, node->variable)) {
            Sum *sum = NEW(r->arena, Sum);
            *sum = (Sum){.variable = node->variable, .limit = INFINITY};
            VEC_PUSH(r->arena, &r->sums, sum);
        }
    }
}

static IrNode *copy_term(Region *r, Sum *sum, const IrNode *term) {
    sum->terms++;
    if (ir_is_real_type(term->type))
        return magnitude_copy_term(r, sum, term);
    return gauge_integer_term(r, sum, quick_copy(r, term, false).node);
}

static IrNode *copy_addition(Region *r, Sum *sum, const IrNode *checked) {
    IrModule *m = r->m;
    if (tree_is_variable(checked, sum->variable))
        return ir_get(m, sum->variable);
    const IrNode *addition = checked_addition(checked);
    bool is_real = checked->op == IR_CHECKED_REAL;
    sum->limit = fmin(sum->limit, is_real ? checked->operands[1]->real : ldexp(1, checked->bits - 1));
    quick_leave_out(r, checked->operands[2]);
    IrNode *operands[2];
    for (uint32_t i = 0; i < 2; i++)
        operands[i] = i == running_operand(addition, sum->variable) ? copy_addition(r, sum, addition->operands[i])
                                                                    : copy_term(r, sum, addition->operands[i]);
    if (!is_real)
        return gauge_unchecked(r, checked, operands[0], operands[1]);
    IrNode *result = ir_binary(m, addition->op, operands[0], operands[1]);
    return gauge_unchecked(r, checked, result, ir_copy(m, checked->operands[1]));
}

IrNode *sums_copy(Region *r, const IrNode *set) {
    Sum *sum = sum_of(r, set->variable);
    return sum ? copy_addition(r, sum, set->operands[0]) : NULL;
}
