// The windows of arrays: ir/passes/arrays/windows.c says what they are for, and rt/posix/window.c how they are laid
// out.
#ifndef ALGOLC_CODEGEN_LLVM_WINDOW_H
#define ALGOLC_CODEGEN_LLVM_WINDOW_H

#include "codegen/llvm/emitter.h"

enum {
    WINDOW_BYTES = 128, // it stands just before the elements, and keeps them aligned
    WINDOW_OVERRUN = 256, // window_begin may zero so many bytes beyond them
};

// The first value of a static array's storage: a whole window, and then those of the elements.
LLVMValueRef window_before(const Emitter *e, LLVMValueRef elements);

// Fills in the window of a new array, and zeroes what is in it. Returns false if that is all, and left to the caller.
bool window_begin(Emitter *e, ArrayOperand array, LLVMValueRef elements);

// Gives the copy of an array the same window, and the same values in it.
void window_copy(const Emitter *e, LLVMValueRef to, LLVMValueRef from, LLVMValueRef bytes);

// One dimension of an array's window. Subscripts are counted from 0.
typedef struct {
    ArrayOperand array;
    unsigned alias_class;
    uint32_t dimension;
    LLVMValueRef count; // of the array
} WindowSide;

LLVMValueRef window_holds(const Emitter *e, const WindowSide *side, LLVMValueRef subscript);

// Takes the subscripts from `first` to `last` into the window, and goes on in the block `then`.
void window_widen(Emitter *e, const WindowSide *side, LLVMValueRef first, LLVMValueRef last, LLVMBasicBlockRef then);

void emit_widen(Emitter *e, const IrNode *node, ArrayOperand array);

#endif
