// Decides how much time LLVM is to spend on a function. Its passes take more than linear time in several measures of
// size, so a function that is huge in any of them is optimised less, or not at all. Results do not change.
#include "ir/passes/passes.h"

// Sizes in nodes. Each limit lies where the time begins to be felt, and far beyond what people write by hand.
enum {
    LARGEST_RUN_ONCE = 5000, // code without loops, for which even that much time is never won back
    LARGEST_FULLY_OPTIMISED = 30000,
    LARGEST_OPTIMISED = 100000,
    LARGEST_INNERMOST_LOOP = 5000,
    DEEPEST_LOOP = 100,
    DEEPEST_CONDITION = 1000, // as in a chain of `else if`
};

// The time is quadratic in the cases of a switch that is jumped back to. At these it comes to about a second.
enum { LONGEST_SWITCH_FULLY_OPTIMISED = 512, LONGEST_SWITCH_OPTIMISED = 2048 };

// `loops` and `conditions` count those around the node.
static bool is_unwieldy(const IrNode *node, int loops, int conditions) {
    if (loops > DEEPEST_LOOP || conditions > DEEPEST_CONDITION)
        return true;
    if (node->op == IR_LOOP) {
        if (!ir_contains(node->operands[1], IR_LOOP) && tree_size(node) > LARGEST_INNERMOST_LOOP)
            return true;
        loops++;
    }
    if (node->op == IR_IF)
        conditions++;
    IR_EACH_OPERAND(operand, node)
        if (is_unwieldy(operand, loops, conditions))
            return true;
    return false;
}

static uint32_t longest_switch(const IrNode *body) {
    uint32_t longest = 0;
    IR_EACH_NODE(node, body)
        if (node->op == IR_SWITCH && node->count - 2 > longest)
            longest = node->count - 2;
    return longest;
}

IrEffort effort_for(const IrModule *m, const IrFunction *function, int heat, LoopsFound loops) {
    if (m->target->is_short_of_memory)
        return IR_EFFORT_FULL; // unoptimised, a large function would not fit
    bool runs_once = heat == 0 && function->labels.count == 0 && !loops.has_hot && !loops.has_cold;
    uint32_t largest = runs_once ? LARGEST_RUN_ONCE : LARGEST_OPTIMISED;
    uint32_t cases = longest_switch(function->body);
    if (function->size > largest || cases > LONGEST_SWITCH_OPTIMISED || is_unwieldy(function->body, 0, 0))
        return IR_EFFORT_NONE;
    bool has_only_cold_loops = loops.has_cold && !loops.has_hot;
    if (function->size > LARGEST_FULLY_OPTIMISED || cases > LONGEST_SWITCH_FULLY_OPTIMISED || has_only_cold_loops)
        return IR_EFFORT_LIGHT;
    return IR_EFFORT_FULL;
}
