// Saves the code generator time on loops over the rows of arrays.
#ifndef ALGOLC_CODEGEN_LLVM_ROWS_H
#define ALGOLC_CODEGEN_LLVM_ROWS_H

#include "codegen/llvm/emitter.h"

// The attribute of the functions that are treated so. LLVM may replace a function, but keeps its attributes.
#define ROWS_ATTRIBUTE "algol-long-rows"

// For an optimised module.
void rows_hide(const Emitter *e);

#endif
