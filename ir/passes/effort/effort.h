// How much time a back end is to spend on each function.
#ifndef ALGOLC_IR_PASSES_EFFORT_EFFORT_H
#define ALGOLC_IR_PASSES_EFFORT_EFFORT_H

#include "ir/passes/effort/heat.h"

typedef struct {
    IrEffort effort;
    const char *reason; // if that is less than full
} Verdict;

// effort.c: what the shape of a tree allows.
Verdict effort_allowed(const IrNode *tree);

// apart.c: the hot loops of a function that could be fully optimised in functions of their own. Those made of jumps are
// paid for from the budget, and become single statements.
IrList apart_find_hot_loops(Optimiser *o, const Heat *heat, IrFunction *function, int64_t *budget);

#endif
