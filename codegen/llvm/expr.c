// Translates a node: the simple operations here, the others by handing them to the file for their kind.
#include "codegen/llvm/emitter.h"

LLVMValueRef emit_constant(Emitter *e, const IrNode *node) {
    if (node->op == IR_STRING)
        return llvm_string(e, node->string);
    LLVMTypeRef type = llvm_type(e, node->type);
    if (node->op == IR_REAL)
        return LLVMConstReal(type, node->real);
    return node->type == IR_POINTER ? LLVMConstNull(type)
                                    : LLVMConstInt(type, (unsigned long long)node->integer, node->type != IR_BOOL);
}

static LLVMValueRef emit_memory_operation(Emitter *e, const IrNode *node) {
    LLVMValueRef pointer = emit(e, node->operands[0]);
    if (node->op == IR_LOAD)
        return llvm_load(e, node->type, pointer, e->alias_tags[ALIAS_MEMORY]);
    LLVMValueRef value = emit(e, node->operands[1]);
    if (node->op == IR_OFFSET)
        return LLVMBuildGEP2(e->builder, e->byte, pointer, &value, 1, "");
    llvm_store(e, value, pointer, e->alias_tags[ALIAS_MEMORY]);
    return NULL;
}

static LLVMValueRef emit_sequence(Emitter *e, const IrNode *node) {
    LLVMValueRef value = NULL;
    IR_EACH_OPERAND(step, node) {
        debug_at(e, step->position);
        value = emit(e, step);
    }
    return value;
}

LLVMValueRef emit(Emitter *e, const IrNode *node) {
    switch (node->op) {
    case IR_INTEGER:
    case IR_REAL:
    case IR_STRING: return emit_constant(e, node);
    case IR_GET:
        return llvm_load(e, node->type, frame_variable(e, node->variable), alias_of_variable(e, node->variable));
    case IR_SET: {
        LLVMValueRef value = emit(e, node->operands[0]);
        llvm_store(e, value, frame_variable(e, node->variable), alias_of_variable(e, node->variable));
        return NULL;
    }
    case IR_ADDRESS: return frame_variable(e, node->variable);
    case IR_LOAD:
    case IR_STORE:
    case IR_OFFSET: return emit_memory_operation(e, node);
    case IR_SEQUENCE: return emit_sequence(e, node);
    case IR_IF:
    case IR_LOOP:
    case IR_SWITCH: return emit_control(e, node);
    case IR_BLOCK: return emit_block(e, node);
    case IR_LABEL:
    case IR_GOTO:
    case IR_JUMP: emit_label_operation(e, node); return NULL;
    case IR_LABEL_VALUE: return frame_label(e, node->label);
    case IR_FAULT:
    case IR_WARN: return emit_fault(e, node);
    case IR_CALL: return emit_call(e, node);
    case IR_CLOSURE: return emit_closure(e, node->closure);
    case IR_CALL_CLOSURE: return emit_closure_call(e, node);
    case IR_CLOSURE_TAG: {
        LLVMValueRef tag = llvm_offset(e, emit(e, node->operands[0]), CLOSURE_TAG_WORD * (int64_t)e->word_size);
        return llvm_load(e, node->type, tag, e->alias_tags[ALIAS_CLOSURE]);
    }
    case IR_INDEX: return emit_index(e, node);
    default:
        if (ir_op_has(node->op, OP_TAKES_ARRAY | OP_ALLOCATES))
            return emit_array_operation(e, node);
        return emit_arithmetic(e, node);
    }
}
