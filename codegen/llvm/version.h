// All that depends on the version of LLVM. cmake/FindLLVMConfig.cmake lists the versions that have been tried.
#ifndef ALGOLC_CODEGEN_LLVM_VERSION_H
#define ALGOLC_CODEGEN_LLVM_VERSION_H

#include <llvm-c/Core.h>
#include <llvm/Config/llvm-config.h>

// The value of the attribute `memory` has two bits for each kind of memory, which the C API does not name.
// Only these first two kinds have the same place in every version.
enum {
    MEMORY_READS_ARGUMENTS = 1,
    MEMORY_CHANGES_ARGUMENTS = 3, // and reads them
    MEMORY_CHANGES_INACCESSIBLE = 3 << 2, // and reads it
};

// The attribute, with the value 0, of a pointer that the callee does not keep.
#if LLVM_VERSION_MAJOR >= 21
#define NOT_CAPTURED "captures"
#else
#define NOT_CAPTURED "nocapture"
#endif

// The number for which a switch goes to a successor. Successor 0 is the default, and has none.
static inline LLVMValueRef llvm_case_value(LLVMValueRef choice, unsigned successor) {
#if LLVM_VERSION_MAJOR >= 22
    return LLVMGetSwitchCaseValue(choice, successor);
#else
    return LLVMGetOperand(choice, 2 * successor);
#endif
}

// The opcode of an instruction or a constant expression. Our addresses are whole pointers, so `ptrtoaddr` is
// `ptrtoint`.
static inline LLVMOpcode llvm_opcode_of(LLVMValueRef value) {
    LLVMOpcode opcode = LLVMIsAConstantExpr(value) ? LLVMGetConstOpcode(value) : LLVMGetInstructionOpcode(value);
#if LLVM_VERSION_MAJOR >= 22
    if (opcode == LLVMPtrToAddr)
        return LLVMPtrToInt;
#endif
    return opcode;
}

#endif
