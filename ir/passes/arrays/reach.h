// How far the subscripts in a loop reach, in terms of what is known before it.
#ifndef ALGOLC_IR_PASSES_ARRAYS_REACH_H
#define ALGOLC_IR_PASSES_ARRAYS_REACH_H

#include "ir/passes/loops/plan.h"

// The subscripts of one dimension of an array lie from `least` to `greatest`, whose atoms the loop does not change.
typedef struct {
    const IrNode *index; // one of those meant, which names the array
    uint32_t dimension;
    Affine least, greatest;
} Reach;

typedef struct {
    IrNode **place; // of the loop
    IrNode *guard; // under which the reaches are right; NULL if they always are
    VEC(Reach) reaches;
} LoopReach;

typedef struct {
    IrModule *m;
    Effects *effects;
    VEC(LoopReach) loops; // outer ones first
} Reaches;

// Finds the reaches of the unchecked subscripts that have their bit in `array.widens`, each for the outermost loop that
// serves, and clears those bits. It leaves alone the subscripts in a loop that a jump may leave: such a loop often has
// a limit that it never comes near.
void reach_find(Reaches *found, IrFunction *function);

#endif
