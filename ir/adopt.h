// Takes the procedures of another unit into a module, so that they are optimised together with their callers.
#ifndef ALGOLC_IR_ADOPT_H
#define ALGOLC_IR_ADOPT_H

#include "ir/ir.h"

typedef VEC(IrModule *) IrModuleList;

// True if the module calls a procedure that another ALGOL unit may define.
bool ir_imports(const IrModule *m);

// Has `m` call the units' own functions instead of their symbols, and returns how many it has taken in. None of the
// modules may have been optimised, and no two may use the same ids. What is left alone is told in `remarks`, if given.
size_t ir_adopt(IrModule *m, const IrModuleList *units, Diagnostics *remarks);

#endif
