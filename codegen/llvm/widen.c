// The upper bits of a register in which a narrow value goes to or from foreign code.
//
//                 parameters                          results
//     x86-64      open, but clang's callees count     open
//                 on their extension to 32 bits
//     AArch64     open                                open
//     RISC-V      extended to 64 bits                 extended to 64 bits
//
// One rule suits them all: what we hand over is extended, and of what we receive only the value's own bits are read.
// Units of format 1 need that too, since they may count on extension in both directions.
//
// LLVM's `signext` and `zeroext` oblige the side that hands over, and are a promise to the side that receives. So they
// go on the arguments of a call and on the result of a definition, and never on a parameter or a declaration.
#include "codegen/llvm/emitter.h"

static void widen(const Emitter *e, LLVMValueRef target, LLVMAttributeIndex index, LLVMTypeRef type) {
    if (LLVMGetTypeKind(type) != LLVMIntegerTypeKind)
        return;
    unsigned bits = LLVMGetIntTypeWidth(type);
    // Booleans and bytes have no sign. RISC-V extends the top bit of 32 even where C's type is unsigned.
    if (bits < LLVMGetIntTypeWidth(e->index))
        llvm_add_attribute(e, target, index, bits <= 8 ? "zeroext" : "signext", 0);
}

void widen_arguments(const Emitter *e, LLVMValueRef call) {
    for (unsigned i = 0; i < LLVMGetNumArgOperands(call); i++)
        widen(e, call, i + 1, LLVMTypeOf(LLVMGetOperand(call, i)));
}

void widen_result(const Emitter *e, LLVMValueRef definition) {
    widen(e, definition, LLVMAttributeReturnIndex, LLVMGetReturnType(LLVMGlobalGetValueType(definition)));
}
