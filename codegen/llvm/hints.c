// Tells LLVM which loops are not worth transforming.
#include "codegen/llvm/emitter.h"

#include <string.h>

// True if the node adds to a real that stays the same variable or element from round to round.
static bool sums_reals(const IrNode *node, const IrVariable *controlled) {
    if (node->op == IR_SET && !(node->operands[0]->flags & IR_ROUGH))
        return ir_is_real_type(node->variable->type) && ir_count_reads(node->operands[0], node->variable) > 0;
    if (node->op != IR_SET_ELEMENT || !ir_is_real_type(node->operands[2]->type) || !controlled)
        return false;
    const IrNode *place = node->operands[1];
    return place->op == IR_INDEX && ir_count_reads(place, controlled) == 0;
}

static bool is_slow(const IrNode *node) {
    if (node->op == IR_MATH)
        return strcmp(node->name, "sqrt") == 0;
    return node->op == IR_DIVIDE && ir_is_real_type(node->type);
}

// Reals must be added in order, so a vector of terms has to be taken apart again. That pays only if the terms are slow
// to compute one by one, which LLVM's own estimate gets wrong.
static bool is_better_scalar(const Emitter *e, const IrNode *loop) {
    if (e->options->fast_math)
        return false;
    const IrNode *next = loop->operands[2];
    const IrVariable *controlled = next->op == IR_SET ? next->variable : NULL;
    bool has_sum = false;
    IR_EACH_NODE(node, loop) {
        if ((node->op == IR_LOOP && node != loop) || is_slow(node))
            return false;
        has_sum |= sums_reals(node, controlled);
    }
    return has_sum;
}

static LLVMMetadataRef hint(const Emitter *e, const char *name, LLVMValueRef value) {
    LLVMMetadataRef parts[] = {LLVMMDStringInContext2(e->context, name, strlen(name)),
                               value ? LLVMValueAsMetadata(value) : NULL};
    return LLVMMDNodeInContext2(e->context, parts, value ? 2 : 1);
}

void hints_for_loop(const Emitter *e, const IrNode *loop, LLVMValueRef back_branch) {
    LLVMMetadataRef parts[3] = {0};
    if (loop->flags & IR_COLD) {
        parts[1] = hint(e, "llvm.loop.disable_nonforced", NULL);
        parts[2] = hint(e, "llvm.loop.unswitch.nontrivial.disable", NULL);
    } else if (is_better_scalar(e, loop)) {
        LLVMValueRef one = LLVMConstInt(llvm_type(e, IR_I32), 1, false);
        parts[1] = hint(e, "llvm.loop.vectorize.width", one);
        parts[2] = hint(e, "llvm.loop.interleave.count", one);
    } else {
        return;
    }
    // A loop's list of hints begins with itself.
    parts[0] = LLVMTemporaryMDNode(e->context, NULL, 0);
    LLVMMetadataRef list = LLVMMDNodeInContext2(e->context, parts, COUNT_OF(parts));
    LLVMMetadataReplaceAllUsesWith(parts[0], list);
    LLVMSetMetadata(back_branch, LLVMGetMDKindIDInContext(e->context, "llvm.loop", strlen("llvm.loop")),
                    LLVMMetadataAsValue(e->context, list));
}
