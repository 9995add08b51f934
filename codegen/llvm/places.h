// The places by which the runtime tells where a signal has stopped a program.
#ifndef ALGOLC_CODEGEN_LLVM_PLACES_H
#define ALGOLC_CODEGEN_LLVM_PLACES_H

#include "codegen/llvm/emitter.h"

// To a debugger, a part of a procedure (ir/passes/effort/parts.c) has this before the procedure's name.
#define DEBUG_NAME_OF_PART "a loop of "

typedef struct {
    LLVMValueRef address; // a function, or the address of a block
    LLVMMetadataRef location;
    size_t site; // its offset in the table of sites, for the caller to fill in
} CodePlace;
typedef VEC(CodePlace) CodePlaces;

// The start of each function, and of each of its loops.
CodePlaces places_find(const Emitter *e);

// Defines AlgolCode of rt/runtime.h, and puts the functions on pages of their own.
void places_define(const Emitter *e, const CodePlaces *places, LLVMValueRef sites);

#endif
