// The two ways to go through a tree.
//
//     IR_EACH_NODE(node, body)              every node, each before its operands, in the order of evaluation
//         if (node->op == IR_CALL) ...
//
//     IR_EACH_OPERAND(operand, node)        one level, for a function that recurs, because it must act after the
//         node->operands[operand_index] =   operands or carry something down to them
//             simplify(operand);
//
// `break`, `continue` and `return` work in both as in any loop.
#ifndef ALGOLC_IR_WALK_H
#define ALGOLC_IR_WALK_H

#include "ir/ir.h"

#define IR_EACH_OPERAND_FROM(operand, node, first) \
    for (uint32_t operand##_index = (first), operand##_go = 1; operand##_go && operand##_index < (node)->count; \
         operand##_index++, operand##_go = !operand##_go) \
        for (IrNode * (operand) __attribute__((unused)) = (node)->operands[operand##_index]; operand##_go; \
             operand##_go = 0)

#define IR_EACH_OPERAND(operand, node) IR_EACH_OPERAND_FROM(operand, node, 0)

// Those that an operation with OP_CHOOSES picks from.
#define IR_EACH_ARM(arm, node) IR_EACH_OPERAND_FROM(arm, node, 1)

// The nodes that are still to be visited, the next one last.
typedef struct {
    IrNode **pending;
    size_t count, capacity;
    bool skips_operands; // of the present node
    bool is_over;
    Arena overflow; // for a tree that needs more room than this:
    IrNode *room[32];
} IrWalk;

void ir_walk_grow(IrWalk *walk, size_t more);

static inline void ir_walk_end(IrWalk *walk) {
    if (walk->overflow.chunks)
        arena_release(&walk->overflow);
}

// The tree is the caller's to change or not, as with strchr.
static inline IrNode *ir_walk_begin(IrWalk *walk, const IrNode *tree) {
    walk->pending = walk->room;
    walk->capacity = COUNT_OF(walk->room);
    return (IrNode *)tree;
}

// The operands are read only now, so that the loop's body may replace them.
static inline IrNode *ir_walk_next(IrWalk *walk, const IrNode *present) {
    uint32_t count = walk->skips_operands ? 0 : present->count;
    walk->skips_operands = false;
    if (walk->count + count > walk->capacity)
        ir_walk_grow(walk, count);
    while (count > 0)
        walk->pending[walk->count++] = present->operands[--count];
    return walk->count > 0 ? walk->pending[--walk->count] : NULL;
}

#define IR_EACH_NODE(node, tree) \
    for (IrWalk node##_walk __attribute__((cleanup(ir_walk_end))) = {0}; !node##_walk.is_over; \
         node##_walk.is_over = true) \
        for (IrNode * (node) = ir_walk_begin(&node##_walk, tree); node; (node) = ir_walk_next(&node##_walk, node))

// In the body of IR_EACH_NODE(node, ...): passes over all that is inside the present node.
#define IR_SKIP_OPERANDS(node) (node##_walk.skips_operands = true)

#endif
