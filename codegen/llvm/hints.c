// Tells LLVM which loops are not worth transforming.
#include "codegen/llvm/emitter.h"

#include <string.h>

typedef struct {
    const IrVariable *variable; // the controlled one, if it is known
    bool sums_reals, has_slow_terms;
} Survey;

static bool reads(const IrNode *node, const IrVariable *variable) {
    bool found = node->op == IR_GET && node->variable == variable;
    for (uint32_t i = 0; i < node->count && !found; i++)
        found = reads(node->operands[i], variable);
    return found;
}

// Returns false, at once, if there is a loop within.
static bool survey(Survey *s, const IrNode *node) {
    if (node->op == IR_SET && ir_is_real_type(node->variable->type))
        s->sums_reals |= reads(node->operands[0], node->variable);
    if (node->op == IR_SET_ELEMENT && ir_is_real_type(node->operands[2]->type) && node->operands[1]->op == IR_INDEX)
        s->sums_reals |= s->variable && !reads(node->operands[1], s->variable);
    s->has_slow_terms |= (node->op == IR_DIVIDE && ir_is_real_type(node->type)) ||
                         (node->op == IR_MATH && strcmp(node->name, "sqrt") == 0);
    for (uint32_t i = 0; i < node->count; i++)
        if (node->operands[i]->op == IR_LOOP || !survey(s, node->operands[i]))
            return false;
    return true;
}

// Reals must be added in order, so a vector of terms has to be taken apart again. That pays only if the terms are slow
// to compute one by one, which LLVM's own estimate gets wrong.
static bool is_better_scalar(const Emitter *e, const IrNode *loop) {
    const IrNode *next = loop->operands[2];
    Survey s = {.variable = next->op == IR_SET ? next->variable : NULL};
    return !e->options->fast_math && survey(&s, loop) && s.sums_reals && !s.has_slow_terms;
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
