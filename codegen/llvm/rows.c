// Hides from LLVM's code generator how the address of a row was found, once its optimiser has finished.
//
//     row = elements + (i - lower) * count - lower        row = freeze(the same)
//     loop: ... row[j] ...                                loop: ... row[j] ...
//
// Strength reduction tries every way of regrouping such a sum for every element in the loop, which is half of the time
// that a loop over matrices takes to compile. It gains nothing for a loop that is long enough to be worth vectors.
#include "codegen/llvm/rows.h"

static bool is_row(LLVMValueRef value) {
    return LLVMIsAGetElementPtrInst(value) && !LLVMIsAConstant(LLVMGetOperand(value, 1));
}

static bool is_indexed_elsewhere(LLVMValueRef row, LLVMBasicBlockRef home) {
    for (LLVMUseRef use = LLVMGetFirstUse(row); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        if (is_row(user) && LLVMGetInstructionParent(user) != home)
            return true;
    }
    return false;
}

static void hide(LLVMBuilderRef builder, LLVMValueRef row) {
    LLVMPositionBuilderBefore(builder, LLVMGetNextInstruction(row));
    LLVMValueRef hidden = LLVMBuildFreeze(builder, row, "");
    LLVMReplaceAllUsesWith(row, hidden);
    LLVMSetOperand(hidden, 0, row);
}

static void hide_all(LLVMBuilderRef builder, LLVMValueRef function) {
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block; block = LLVMGetNextBasicBlock(block))
        for (LLVMValueRef at = LLVMGetFirstInstruction(block); at; at = LLVMGetNextInstruction(at))
            if (is_row(at) && is_indexed_elsewhere(at, block))
                hide(builder, at);
}

void rows_hide(const Emitter *e) {
    LLVMBuilderRef builder = LLVMCreateBuilderInContext(e->context);
    for (LLVMValueRef function = LLVMGetFirstFunction(e->module); function; function = LLVMGetNextFunction(function))
        if (LLVMGetStringAttributeAtIndex(function, (LLVMAttributeIndex)LLVMAttributeFunctionIndex, ROWS_ATTRIBUTE,
                                          sizeof ROWS_ATTRIBUTE - 1))
            hide_all(builder, function);
    LLVMDisposeBuilder(builder);
}
