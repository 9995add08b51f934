// A guess at how often each function, loop and call runs.
#ifndef ALGOLC_IR_PASSES_EFFORT_HEAT_H
#define ALGOLC_IR_PASSES_EFFORT_HEAT_H

#include "ir/passes/passes.h"

enum { HEAT_HOTTEST = 63 };

typedef struct {
    int heat; // it runs about 2 ^ heat times; 0 only if nothing repeats it
    int depth; // how many loops surround it, in its function and around the calls that lead there
    bool is_short; // of a loop: it is known to make only a few rounds at a time
} Warmth;

typedef struct Heat Heat;

Heat *heat_find(Arena *arena, const IrModule *m, const IrCallGraph *graph);

Warmth heat_of_function(const Heat *h, const IrFunction *function);

// Of a call, of a loop's body, or of what follows a label that is jumped back to. All zero for any other node.
Warmth heat_of_node(const Heat *h, const IrNode *node);

// The greatest heat of the loops in a tree, those made of jumps included; 0 if there are none.
int heat_of_loops(const Heat *h, const IrNode *tree);

// The last jump back to a label, or NULL.
const IrNode *heat_last_jump(const Heat *h, const IrLabel *label);

// Shares out a budget. Takes what the work at each heat would cost, and leaves what may be spent there.
void heat_share_budget(int64_t by_heat[HEAT_HOTTEST + 1], int64_t budget, int64_t insurance);

#endif
