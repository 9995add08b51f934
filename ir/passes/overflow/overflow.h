// What earlier passes can do for the gathering of overflow checks.
#ifndef ALGOLC_IR_PASSES_OVERFLOW_OVERFLOW_H
#define ALGOLC_IR_PASSES_OVERFLOW_OVERFLOW_H

#include "ir/passes/passes.h"

// True if a function has checks that could be gathered with those of a loop, were it inlined there. LLVM's own inlining
// comes too late for that.
bool overflow_wants_inlined(const Optimiser *o, const IrFunction *callee);

#endif
