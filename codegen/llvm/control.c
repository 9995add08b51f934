// Conditionals, switches and loops.
#include "codegen/llvm/emitter.h"

// Translates one arm into `block`, and lets its value flow into `phi`, if there is one, at `join`.
static void emit_arm(Emitter *e, const IrNode *arm, LLVMBasicBlockRef block, LLVMBasicBlockRef join, LLVMValueRef phi) {
    if (block == join)
        return;
    llvm_continue_in(e, block);
    debug_at(e, arm->position);
    LLVMValueRef value = emit(e, arm);
    LLVMBasicBlockRef last = LLVMGetInsertBlock(e->builder);
    if (llvm_branch(e, join) && phi)
        LLVMAddIncoming(phi, &value, &last, 1);
}

static LLVMBasicBlockRef block_for_arm(const Emitter *e, const IrNode *arm, LLVMBasicBlockRef join) {
    return arm->op == IR_SEQUENCE && arm->count == 0 ? join : llvm_new_block(e, "arm");
}

// IR_IF and IR_SWITCH: operand 0 chooses one of the others.
static LLVMValueRef emit_choice(Emitter *e, const IrNode *node) {
    LLVMValueRef selector = emit(e, node->operands[0]);
    LLVMBasicBlockRef join = llvm_new_block(e, "join");
    LLVMBasicBlockRef *blocks = NEW_ARRAY(e->arena, LLVMBasicBlockRef, node->count);
    IR_EACH_ARM(arm, node)
        blocks[arm_index] = block_for_arm(e, arm, join);
    if (node->op == IR_SWITCH) {
        LLVMValueRef choice = LLVMBuildSwitch(e->builder, selector, blocks[1], node->count - 2);
        IR_EACH_OPERAND_FROM(arm, node, 2)
            LLVMAddCase(choice, LLVMConstInt(LLVMTypeOf(selector), arm_index - 2, false), blocks[arm_index]);
    } else if (node->flags & IR_LIKELY) {
        llvm_branch_likely(e, selector, blocks[1], blocks[2]);
    } else {
        LLVMBuildCondBr(e->builder, selector, blocks[1], blocks[2]);
    }
    LLVMBasicBlockRef before = LLVMGetInsertBlock(e->builder);
    LLVMPositionBuilderAtEnd(e->builder, join);
    LLVMValueRef phi = node->type == IR_VOID ? NULL : LLVMBuildPhi(e->builder, llvm_type(e, node->type), "");
    LLVMPositionBuilderAtEnd(e->builder, before);
    IR_EACH_ARM(arm, node)
        emit_arm(e, arm, blocks[arm_index], join, phi);
    llvm_continue_in(e, join);
    if (!phi || LLVMCountIncoming(phi) > 0)
        return phi;
    LLVMInstructionEraseFromParent(phi);
    return LLVMGetPoison(llvm_type(e, node->type));
}

static void emit_loop(Emitter *e, const IrNode *node) {
    LLVMBasicBlockRef test = llvm_new_block(e, "test");
    LLVMBasicBlockRef body = llvm_new_block(e, "body");
    LLVMBasicBlockRef after = llvm_new_block(e, "after");
    llvm_branch(e, test);
    llvm_continue_in(e, test);
    LLVMBuildCondBr(e->builder, emit(e, node->operands[0]), body, after);
    llvm_continue_in(e, body);
    IR_EACH_OPERAND_FROM(part, node, 1) {
        debug_at(e, part->position);
        emit(e, part);
    }
    if (llvm_branch(e, test) && e->options->level > 0)
        hints_for_loop(e, node, LLVMGetBasicBlockTerminator(LLVMGetInsertBlock(e->builder)));
    llvm_continue_in(e, after);
}

LLVMValueRef emit_control(Emitter *e, const IrNode *node) {
    if (node->op != IR_LOOP)
        return emit_choice(e, node);
    emit_loop(e, node);
    return NULL;
}
