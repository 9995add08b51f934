// Blocks, labels and jumps.
//
// A jump within a function is a branch. A jump out of one needs no setjmp: it stores the label's value in
// `algol_jump` and returns. After a call that may do so the caller tests that variable, and if a jump is pending goes
// to the *landing* of its innermost block. A landing branches to the block's own label if that is the one meant, and
// otherwise passes the jump outwards; the function's last landing returns.
#include "codegen/llvm/emitter.h"

static LLVMBasicBlockRef block_of(const Emitter *e, const IrLabel *label) {
    Counterpart *own = counterpart(e, label->id);
    if (!own->block)
        own->block = llvm_new_block(e, label->name ? label->name : "label");
    return own->block;
}

static LLVMBasicBlockRef landing_of(const Emitter *e, ActiveBlock *block) {
    if (!block->landing)
        block->landing = llvm_new_block(e, "landing");
    return block->landing;
}

static void give_back_stack(const Emitter *e, const ActiveBlock *block) {
    if (!block || !block->saved_stack)
        return;
    LLVMValueRef saved = llvm_load(e, IR_POINTER, block->saved_stack, NULL);
    llvm_call_intrinsic(e, "llvm.stackrestore", e->pointer, 1, &saved);
}

LLVMBasicBlockRef jump_landing(Emitter *e) {
    return landing_of(e, e->block);
}

void jump_check_pending(Emitter *e) {
    LLVMValueRef pending = llvm_load(e, IR_POINTER, e->jump, e->alias_tags[ALIAS_JUMP]);
    LLVMBasicBlockRef returned = llvm_new_block(e, "returned");
    llvm_branch_likely(e, LLVMBuildIsNull(e->builder, pending, ""), returned, landing_of(e, e->block));
    llvm_continue_in(e, returned);
}

static void emit_local_goto(Emitter *e, const IrLabel *label) {
    const ActiveBlock *outermost_left = NULL;
    for (const ActiveBlock *block = e->block;
         block->scope && (label->place < block->scope->first || label->place > block->scope->last);
         block = block->outer)
        if (block->saved_stack)
            outermost_left = block;
    give_back_stack(e, outermost_left);
    llvm_branch(e, block_of(e, label));
    llvm_begin_dead_end(e);
}

void emit_label_operation(Emitter *e, const IrNode *node) {
    if (node->op == IR_LABEL) {
        llvm_branch(e, block_of(e, node->label));
        llvm_continue_in(e, block_of(e, node->label));
    } else if (node->op == IR_JUMP) {
        llvm_store(e, emit(e, node->operands[0]), e->jump, e->alias_tags[ALIAS_JUMP]);
        jump_check_pending(e);
    } else if (node->label->owner == e->function) {
        emit_local_goto(e, node->label);
    } else {
        llvm_store(e, frame_label(e, node->label), e->jump, e->alias_tags[ALIAS_JUMP]);
        llvm_branch(e, jump_landing(e));
        llvm_begin_dead_end(e);
    }
}

// Branches to whichever of the labels the pending jump is for; goes on if it is for none of them.
static void catch_jump(Emitter *e, const IrLabelList *labels, bool are_leftovers) {
    LLVMValueRef choice = NULL;
    LLVMBasicBlockRef not_here = NULL;
    VEC_EACH(label, labels) {
        Counterpart *own = counterpart(e, label->id);
        if (!label->escapes || (are_leftovers && own->caught))
            continue;
        own->caught = true;
        if (!choice) {
            LLVMValueRef pending = llvm_load(e, IR_POINTER, e->jump, e->alias_tags[ALIAS_JUMP]);
            LLVMValueRef offset = LLVMBuildPtrDiff2(e->builder, e->byte, pending, e->frame, "");
            not_here = llvm_new_block(e, "onward");
            choice =
                LLVMBuildSwitch(e->builder, LLVMBuildIntCast2(e->builder, offset, e->index, true, ""), not_here, 1);
        }
        LLVMBasicBlockRef arrival = llvm_new_block(e, "arrival");
        LLVMAddCase(choice, llvm_index(e, (int64_t)own->offset), arrival);
        LLVMPositionBuilderAtEnd(e->builder, arrival);
        llvm_store(e, LLVMConstNull(e->pointer), e->jump, e->alias_tags[ALIAS_JUMP]);
        LLVMBuildBr(e->builder, block_of(e, label));
    }
    if (not_here)
        LLVMPositionBuilderAtEnd(e->builder, not_here);
}

void jump_close_block(Emitter *e) {
    const ActiveBlock *block = e->block;
    e->block = block->outer;
    if (!block->landing) {
        if (block->scope)
            VEC_EACH(label, &block->scope->labels)
                counterpart(e, label->id)->caught = true;
        return;
    }
    LLVMBasicBlockRef resume = LLVMGetInsertBlock(e->builder);
    LLVMPositionBuilderAtEnd(e->builder, block->landing);
    catch_jump(e, block->scope ? &block->scope->labels : &e->function->labels, !block->scope);
    if (block->scope) {
        give_back_stack(e, block);
        LLVMBuildBr(e->builder, landing_of(e, block->outer));
    } else if (e->function->result == IR_VOID) {
        LLVMBuildRetVoid(e->builder);
    } else {
        LLVMBuildRet(e->builder, LLVMGetUndef(llvm_type(e, e->function->result)));
    }
    LLVMPositionBuilderAtEnd(e->builder, resume);
}

LLVMValueRef emit_block(Emitter *e, const IrNode *node) {
    ActiveBlock block = {.outer = e->block, .scope = node->scope};
    if (node->scope->allocates) {
        block.saved_stack = llvm_alloca(e, e->pointer, "stack");
        llvm_store(e, llvm_call_intrinsic(e, "llvm.stacksave", e->pointer, 0, NULL), block.saved_stack, NULL);
    }
    DebugState outer = debug_enter_block(e, node);
    e->block = &block;
    debug_at(e, node->operands[0]->position);
    LLVMValueRef value = emit(e, node->operands[0]);
    debug_at(e, node->scope->end);
    give_back_stack(e, &block);
    jump_close_block(e);
    debug_leave_block(e, &outer);
    return value;
}
