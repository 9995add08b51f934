// Tells LLVM what it cannot see of a loop: which transformations are not worth making, and that rounds are independent.
#include "codegen/llvm/emitter.h"

#include <llvm-c/IRReader.h>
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

// True if the element is another from round to round, and in another row.
static bool crosses_rows(const Emitter *e, const IrNode *index, const IrVariable *controlled) {
    uint32_t along_row = ir_operand_along_row(e->ir, index);
    IR_EACH_OPERAND_FROM(subscript, index, 1)
        if (subscript_index != along_row && ir_count_reads(subscript, controlled) > 0)
            return true;
    return false;
}

// A loop that assigns to elements, and goes along no row, would take each vector apart as soon as it had built it.
static bool goes_down_columns(const Emitter *e, const IrNode *loop) {
    const IrNode *next = loop->operands[2];
    if (next->op != IR_SET || !ir_contains(loop, IR_SET_ELEMENT))
        return false;
    bool crosses = false;
    IR_EACH_NODE(node, loop->operands[1]) {
        if (node->op != IR_INDEX || ir_count_reads(node, next->variable) == 0)
            continue;
        if (!crosses_rows(e, node, next->variable))
            return false;
        crosses = true;
    }
    return crosses;
}

// Unrolling saves two instructions a round, and costs a second loop for the rounds that are left over. In all but a
// very small body the saving is lost among the rest, while a short loop feels the cost.
static bool is_worth_unrolling(const IrNode *loop) {
    enum { MOST_OPERATIONS = 12 };
    int operations = 0;
    IR_EACH_NODE(node, loop->operands[1]) {
        if (is_slow(node))
            return false;
        bool computes = ir_op_has(node->op, OP_ARITHMETIC) && node->op != IR_CONVERT;
        if (computes || node->op == IR_ELEMENT || node->op == IR_SET_ELEMENT)
            operations++;
        if (node->op == IR_INDEX && node->array.checks == 0)
            IR_SKIP_OPERANDS(node);
    }
    return operations <= MOST_OPERATIONS;
}

static LLVMMetadataRef hint(const Emitter *e, const char *name, LLVMMetadataRef value) {
    LLVMMetadataRef parts[] = {LLVMMDStringInContext2(e->context, name, strlen(name)), value};
    return LLVMMDNodeInContext2(e->context, parts, value ? 2 : 1);
}

// A group is a distinct node without operands, which the C API can make only by reading it. It belongs to the context,
// and so outlasts its module.
static LLVMMetadataRef access_group(const Emitter *e) {
    static const char text[] = "!group = !{!0}\n!0 = distinct !{}\n";
    LLVMMemoryBufferRef buffer = LLVMCreateMemoryBufferWithMemoryRange(text, strlen(text), "group", true);
    LLVMModuleRef module = NULL;
    bool discards_names = LLVMContextShouldDiscardValueNames(e->context);
    LLVMContextSetDiscardValueNames(e->context, false); // or LLVM refuses to read any text
    bool has_failed = LLVMParseIRInContext(e->context, buffer, &module, NULL);
    LLVMContextSetDiscardValueNames(e->context, discards_names);
    if (has_failed)
        return NULL;
    LLVMValueRef group = NULL;
    LLVMGetNamedMetadataOperands(module, "group", &group);
    LLVMDisposeModule(module);
    return LLVMValueAsMetadata(group);
}

static bool reaches_element(const Emitter *e, LLVMValueRef instruction) {
    LLVMValueRef tag = LLVMGetMetadata(instruction, LLVMGetMDKindIDInContext(e->context, "tbaa", strlen("tbaa")));
    VEC_EACH(element_tag, &e->element_tags)
        if (tag && LLVMValueAsMetadata(tag) == element_tag)
            return true;
    return false;
}

// True for a store to a static log, in which each round has an entry of its own: such an IR_STORE is marked.
static bool writes_log(const Emitter *e, const IrNode *loop, LLVMValueRef instruction) {
    LLVMValueRef entry = LLVMIsAStoreInst(instruction) ? LLVMGetOperand(instruction, 1) : NULL;
    if (!entry || !LLVMIsAGetElementPtrInst(entry))
        return false;
    IR_EACH_NODE(node, loop) {
        if (node->op != IR_STORE || !(node->flags & IR_INDEPENDENT))
            continue;
        const IrVariable *log = node->operands[0]->operands[0]->variable;
        if (counterpart(e, log->id)->value == LLVMGetOperand(entry, 0))
            return true;
    }
    return false;
}

// LLVM takes the hint only if nothing else in the loop touches memory, once variables are in registers.
static LLVMMetadataRef hint_independence(const Emitter *e, const IrNode *loop, LLVMValueRef back_branch) {
    LLVMMetadataRef group = access_group(e);
    LLVMBasicBlockRef beyond = LLVMGetNextBasicBlock(LLVMGetInstructionParent(back_branch));
    for (LLVMBasicBlockRef block = LLVMGetSuccessor(back_branch, 0); block != beyond;
         block = LLVMGetNextBasicBlock(block))
        for (LLVMValueRef step = LLVMGetFirstInstruction(block); step; step = LLVMGetNextInstruction(step))
            if (reaches_element(e, step) || writes_log(e, loop, step))
                llvm_set_metadata(e, step, "llvm.access.group", group);
    return hint(e, "llvm.loop.parallel_accesses", group);
}

// How many vectors a round of a version takes. With LLVM's own choice, four, the three versions would take long to
// compile, and up to 31 elements would be left over for scalar code. Two hide the time that a sum takes.
static unsigned vectors_in_round(const Emitter *e, const IrNode *loop) {
    if (e->function->vectors == IR_VECTORS_256)
        return 2;
    IR_EACH_NODE(node, loop)
        if (e->function->vectors == IR_VECTORS_512 && sums_reals(node, NULL))
            return 2;
    return 1;
}

static LLVMMetadataRef number(const Emitter *e, unsigned value) {
    return LLVMValueAsMetadata(LLVMConstInt(llvm_type(e, IR_I32), value, false));
}

typedef VEC(LLVMMetadataRef) Hints;

static void hint_hot_loop(const Emitter *e, const IrNode *loop, LLVMValueRef back_branch, Hints *hints) {
    bool is_innermost_on_host = e->ir->target->has_wide_registers && !ir_contains(loop->operands[1], IR_LOOP);
    bool is_scalar = is_better_scalar(e, loop) || (is_innermost_on_host && goes_down_columns(e, loop));
    bool is_light_version = !is_scalar && e->function->vectors != IR_VECTORS_OF_TARGET && e->options->level < 3;
    if (is_scalar) {
        VEC_PUSH(e->arena, hints, hint(e, "llvm.loop.vectorize.width", number(e, 1)));
        VEC_PUSH(e->arena, hints, hint(e, "llvm.loop.interleave.count", number(e, 1)));
    } else if (loop->flags & IR_INDEPENDENT) {
        VEC_PUSH(e->arena, hints, hint_independence(e, loop, back_branch));
    }
    if (is_light_version)
        VEC_PUSH(e->arena, hints, hint(e, "llvm.loop.interleave.count", number(e, vectors_in_round(e, loop))));
    if (is_light_version || (is_innermost_on_host && !is_worth_unrolling(loop)))
        VEC_PUSH(e->arena, hints, hint(e, "llvm.loop.unroll.runtime.disable", NULL));
}

// A loop's list of hints begins with itself.
void hints_for_loop(const Emitter *e, const IrNode *loop, LLVMValueRef back_branch) {
    Hints hints = {0};
    VEC_PUSH(e->arena, &hints, NULL);
    if (loop->flags & IR_COLD) {
        VEC_PUSH(e->arena, &hints, hint(e, "llvm.loop.disable_nonforced", NULL));
        VEC_PUSH(e->arena, &hints, hint(e, "llvm.loop.unswitch.nontrivial.disable", NULL));
    } else {
        hint_hot_loop(e, loop, back_branch, &hints);
    }
    if (hints.count == 1)
        return;
    hints.items[0] = LLVMTemporaryMDNode(e->context, NULL, 0);
    LLVMMetadataRef list = LLVMMDNodeInContext2(e->context, hints.items, hints.count);
    LLVMMetadataReplaceAllUsesWith(hints.items[0], list);
    llvm_set_metadata(e, back_branch, "llvm.loop", list);
}
