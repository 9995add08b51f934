// What -g adds to the source positions of debug.c.
#ifndef ALGOLC_CODEGEN_LLVM_DEBUGGER_H
#define ALGOLC_CODEGEN_LLVM_DEBUGGER_H

#include "codegen/llvm/emitter.h"

typedef VEC(const IrNode *) BlockList;

typedef struct Debugger {
    const char *folder; // where the compiler was run
    Map helper_files; // by source: the same file, as one that the chain of calls does not know
    Map types; // by their text
    BlockList *blocks; // by function id: its blocks, each before those inside it
    int *ranks; // by variable id: how many subscripts a formal array is given; 0 if nothing shows that
    const IrScope *outermost; // the program's block, whose variables are global
} Debugger;

// debug.c

LLVMMetadataRef debug_file(Emitter *e, const Source *source);

// debug_types.c

// Makes metadata that the C API cannot, from LLVM's own notation.
LLVMMetadataRef debug_parse(const Emitter *e, const char *text);

// NULL for IR_VOID.
LLVMMetadataRef debug_simple_type(Emitter *e, IrType type);

// An array's type describes its descriptor, unless the array is static.
LLVMMetadataRef debug_variable_type(Emitter *e, const IrVariable *variable);

// debug_variables.c

void debug_survey(Emitter *e);
void debug_describe_function(Emitter *e);
void debug_describe_block(Emitter *e, const IrScope *scope);
void debug_describe_globals(Emitter *e);

#endif
