// Room on the stack for the elements of arrays. Leaving a block frees it at no cost.
#ifndef ALGOLC_CODEGEN_LLVM_STORAGE_H
#define ALGOLC_CODEGEN_LLVM_STORAGE_H

#include "codegen/llvm/emitter.h"

// These give the address of the first element, or fault if there is no room.

// For a declared array whose descriptor has its bounds. It faults too unless `is_sane`. The elements read as zero.
LLVMValueRef storage_for_array(Emitter *e, ArrayOperand array, LLVMValueRef size, LLVMValueRef is_sane);

// For an IR_ARRAY_LIKE; or for an IR_ARRAY_COPY, with the values of the model's elements.
LLVMValueRef storage_for_copy(Emitter *e, const IrNode *node, ArrayOperand model);

// For an IR_ALLOCATE.
LLVMValueRef storage_for_bytes(Emitter *e, LLVMValueRef bytes);

// The size of so many items, which is known not to overflow.
LLVMValueRef storage_bytes(const Emitter *e, LLVMValueRef count, size_t item_size);

#endif
