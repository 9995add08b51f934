// Lets one element of a stencil vouch for the others.
//
//     for i := 1 step 1 until n do v[i] := u[i - 1] + u[i] + u[i + 1]
//
// If the loop leaves u alone, u[i] and u[i - 1] were u[i + 1] in earlier rounds. So only that one, the leader, need be
// shown to a gauge; the guard tests the two that come before the first leader.
#include "ir/passes/overflow/region.h"

enum { WIDEST_STENCIL = 4 }; // each element behind the leader costs a test in the guard

typedef struct {
    const IrNode *element;
    int64_t lead; // in rounds
} Leader;

// True for the controlled variable plus a small constant, added without wrapping.
static bool find_offset(const Region *r, const IrNode *subscript, int64_t *offset) {
    if (subscript->op == IR_GET)
        return subscript->variable == r->counter;
    if (subscript->op == IR_CONVERT)
        return course_of(r, subscript) == COURSE_LINEAR && find_offset(r, subscript->operands[0], offset);
    IrOp op = ir_unchecked_op(subscript->op);
    bool cannot_wrap = op != subscript->op || (subscript->flags & IR_NO_WRAP);
    if ((op != IR_ADD && op != IR_SUBTRACT) || !cannot_wrap || subscript->operands[1]->op != IR_INTEGER)
        return false;
    int64_t constant = subscript->operands[1]->integer;
    if (constant < -WIDEST_STENCIL || constant > WIDEST_STENCIL)
        return false;
    *offset += op == IR_ADD ? constant : -constant;
    return find_offset(r, subscript->operands[0], offset);
}

// The operand of an IR_INDEX that follows the controlled variable, if all the others are fixed; else 0.
static uint32_t moving_operand(const Region *r, const IrNode *index, int64_t *offset) {
    uint32_t moving = 0;
    IR_EACH_OPERAND_FROM(subscript, index, 1) {
        if (course_of(r, subscript) == COURSE_FIXED)
            continue;
        if (moving != 0 || !find_offset(r, subscript, offset))
            return 0;
        moving = subscript_index;
    }
    return moving;
}

// How many rounds before `index` the other one picks the same element; 0 if it never does.
static int64_t lead_over(const Region *r, const IrNode *other, const IrNode *index) {
    int64_t own = 0;
    int64_t others = 0;
    uint32_t moving = moving_operand(r, index, &own);
    if (moving == 0 || other->count != index->count || moving_operand(r, other, &others) != moving)
        return 0;
    IR_EACH_OPERAND(operand, index)
        if (operand_index != moving && !tree_equal(operand, other->operands[operand_index]))
            return 0;
    return (others - own) * r->unit_step;
}

// Finds the element furthest ahead among those of the tree that every round reads.
static void find_leader(const Region *r, const IrNode *tree, const IrNode *index, Leader *leader) {
    if (tree->op == IR_ELEMENT && tree->operands[1]->op == IR_INDEX) {
        int64_t lead = lead_over(r, tree->operands[1], index);
        if (lead > leader->lead && lead <= WIDEST_STENCIL)
            *leader = (Leader){tree, lead};
    }
    IR_EACH_OPERAND(operand, tree)
        if (!quick_leaves_out(tree, operand_index) && (tree->op != IR_IF || operand_index == 0))
            find_leader(r, operand, index, leader);
}

// The element that the same expression reads so many rounds later.
static IrNode *later(Region *r, const IrNode *element, int64_t rounds) {
    IrNode *copy = ir_copy(r->m, element);
    int64_t offset = 0;
    IrNode **subscript = &copy->operands[1]->operands[moving_operand(r, copy->operands[1], &offset)];
    *subscript = ir_binary(r->m, IR_ADD, *subscript, ir_integer(r->m, (*subscript)->type, rounds * r->unit_step));
    return copy;
}

const IrNode *neighbours_find_leader(Region *r, const IrNode *element, double bound) {
    bool is_read_in_each_round = element->op == IR_ELEMENT && r->conditions == 0;
    if (r->unit_step == 0 || !is_read_in_each_round || course_of(r, element) != COURSE_REPEATABLE)
        return NULL;
    Leader leader = {0};
    find_leader(r, r->body, element->operands[1], &leader);
    if (!leader.element)
        return NULL;
    // What the guard reads lies between two elements that the first round reads.
    course_require_index(r, leader.element->operands[1], false);
    for (int64_t rounds = 0; rounds < leader.lead && !r->is_refused; rounds++)
        course_require_first_below(r, later(r, element, rounds), bound);
    return leader.element;
}
