// Shows that several rounds of a loop may be run at once.
#ifndef ALGOLC_IR_PASSES_LOOPS_INDEPENDENCE_H
#define ALGOLC_IR_PASSES_LOOPS_INDEPENDENCE_H

#include "ir/passes/loops/forms.h"

// True if IR_INDEPENDENT holds of a counted loop under the guard, to which this may add; and if that tells LLVM
// something. The loop's extent is the last of the forms'. `subscripts` has an Affine for each subscript that equals one
// and is within its bounds, under the address of its operand.
bool independence_show(Forms *f, const IrNode *loop, const IrNode *step, const Map *subscripts);

// True if the back end is to vectorise loops at all.
bool independence_may_vectorise(const Optimiser *o);

// True for a loop with a step and a limit that is not cold, and has no inner loop, jump, call or check of a subscript.
bool independence_is_plain_loop(const IrNode *loop);

#endif
