// The optimiser that knows ALGOL. It sees the whole program, and removes the generality that the program does not use.
#ifndef ALGOLC_IR_OPTIMISE_H
#define ALGOLC_IR_OPTIMISE_H

#include "ir/ir.h"

typedef struct {
    int level; // 1 to 3
    bool for_size;
    bool checks_itself; // each check that is removed stays as an assertion
    bool trusts_subscripts; // a subscript without a check has not been proved right: the program has none
    bool regroups_reals; // --fast-math
    bool has_vector_versions; // the back end will ask for them: see ir/versions.h
    uint64_t stack_size; // 0: the default
    Diagnostics *remarks; // where to say what could not be done, and why; or NULL
} IrOptimiseOptions;

// Takes an analysed module, and leaves it analysed.
void ir_optimise(IrModule *m, const IrOptimiseOptions *options);

#endif
