// Moves statements out of a function, each into a function of its own: a *part*.
#ifndef ALGOLC_IR_PASSES_EFFORT_PARTS_H
#define ALGOLC_IR_PASSES_EFFORT_PARTS_H

#include "ir/passes/passes.h"

// False if control can enter the statement elsewhere than at its start, or if it takes storage that outlasts it.
bool parts_can_move(const IrNode *statement);

// Moves statements of `owner`, of which none is inside another. Returns the call of each part, in the same order.
// Does not analyse again.
IrList parts_move(IrModule *m, IrFunction *owner, const IrList *statements);

#endif
