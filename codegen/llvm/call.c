// Calls: direct ones, and those through closures.
#include "codegen/llvm/emitter.h"

// Leaves `spare` places free before the operands' values.
static LLVMValueRef *emit_arguments(Emitter *e, const IrNode *node, unsigned spare) {
    LLVMValueRef *arguments = NEW_ARRAY(e->arena, LLVMValueRef, node->count + spare);
    IR_EACH_OPERAND(operand, node)
        arguments[spare + operand_index] = emit(e, operand);
    debug_at(e, node->position);
    return arguments;
}

static LLVMValueRef finish_call(Emitter *e, const IrNode *node, LLVMValueRef call, bool may_jump) {
    // A call merged with its like from another line would have no line of its own to report.
    llvm_add_flags(e, call, (const char *[]){"nomerge", "nounwind", NULL});
    if (may_jump)
        jump_check_pending(e);
    return node->type == IR_VOID ? NULL : call;
}

LLVMValueRef emit_call(Emitter *e, const IrNode *node) {
    const IrFunction *callee = node->function;
    unsigned hidden = hidden_parameters(callee);
    LLVMValueRef *arguments = emit_arguments(e, node, hidden);
    if (has_link_parameter(callee))
        arguments[0] = frame_link_for(e, callee);
    const Counterpart *own = counterpart(e, callee->id);
    LLVMValueRef call = LLVMBuildCall2(e->builder, own->type, own->value, arguments, node->count + hidden, "");
    if (callee->symbol)
        widen_arguments(e, call);
    return finish_call(e, node, call, callee->may_jump);
}

LLVMValueRef emit_closure_call(Emitter *e, const IrNode *node) {
    LLVMValueRef *arguments = emit_arguments(e, node, 0);
    LLVMTypeRef *types = NEW_ARRAY(e->arena, LLVMTypeRef, node->count);
    IR_EACH_OPERAND(operand, node)
        types[operand_index] = llvm_type(e, operand->type);
    LLVMValueRef word = llvm_offset(e, arguments[0], closure_entry_word(node->entry) * (int64_t)e->word_size);
    LLVMValueRef entry = llvm_load(e, IR_POINTER, word, e->alias_tags[ALIAS_CLOSURE]);
    LLVMTypeRef type = LLVMFunctionType(llvm_type(e, node->type), types, node->count, false);
    LLVMValueRef call = LLVMBuildCall2(e->builder, type, entry, arguments, node->count, "");
    return finish_call(e, node, call, e->closures_may_jump && e->function->may_jump);
}
