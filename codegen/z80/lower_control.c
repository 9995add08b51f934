// Branches. A comparison is joined to the branch that tests it, and `and` and `or` of comparisons become chains of
// branches, so that a truth value is seldom held in a register.
//
//     if i > 0 & j = 5 then ...       ld a,c; sub 1; ld a,b; sbc a,0; rra; xor b; ret m
//                                     ld a,l; xor 5; or h; ret nz
#include "codegen/z80/lower.h"

#include <stdlib.h>
#include <string.h>

static bool is_truth(LLVMValueRef value) {
    return LLVMGetTypeKind(LLVMTypeOf(value)) == LLVMIntegerTypeKind && LLVMGetIntTypeWidth(LLVMTypeOf(value)) == 1;
}

static bool is_logic(LLVMValueRef value) {
    if (!is_truth(value))
        return false;
    switch (LLVMGetInstructionOpcode(value)) {
    case LLVMAnd:
    case LLVMOr:
    case LLVMSelect:
    case LLVMFreeze: return true;
    case LLVMXor: return LLVMIsAConstantInt(LLVMGetOperand(value, 1)) != NULL; // a negation
    default: return false;
    }
}

static bool is_overflow(LLVMValueRef value) {
    return LLVMIsAExtractValueInst(value) && LLVMGetIndices(value)[0] == 1 &&
           intrinsic_defers_overflow(LLVMGetOperand(value, 0));
}

bool control_is_test(LLVMValueRef value) {
    return LLVMIsACmpInst(value) || is_logic(value) || is_overflow(value);
}

bool control_is_deferred(LLVMValueRef value) {
    // Comparing two words again is no dearer than keeping the result, but each time takes room.
    enum { MOST_REPEATS = 3 };
    if (!control_is_test(value))
        return false;
    bool is_cheap = LLVMIsAICmpInst(value);
    int most_uses = is_cheap ? MOST_REPEATS : 1;
    int uses = 0;
    for (LLVMUseRef use = LLVMGetFirstUse(value); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        bool is_condition =
            LLVMIsABranchInst(user) || is_logic(user) || (LLVMIsASelectInst(user) && LLVMGetOperand(user, 0) == value);
        bool is_near = LLVMGetInstructionParent(user) == LLVMGetInstructionParent(value);
        uses++;
        if (!is_condition || uses > most_uses || (!is_cheap && !is_near))
            return false;
    }
    return true;
}

// The edge that is taken if `condition` decides between the two.
static Edge edge_deciding(Lowering *l, LLVMValueRef condition, Edge yes, Edge no) {
    if (LLVMIsAConstantInt(condition))
        return LLVMIsNull(condition) ? no : yes;
    Block *before = l->block;
    Block *test = l->block = lir_new_block(l->f);
    control_branch(l, condition, yes, no);
    l->block = before;
    return (Edge){.target = test};
}

static void branch_on_logic(Lowering *l, LLVMValueRef condition, Edge yes, Edge no) {
    LLVMValueRef first = LLVMGetOperand(condition, 0);
    switch (LLVMGetInstructionOpcode(condition)) {
    case LLVMAnd: control_branch(l, first, edge_deciding(l, LLVMGetOperand(condition, 1), yes, no), no); break;
    case LLVMOr: control_branch(l, first, yes, edge_deciding(l, LLVMGetOperand(condition, 1), yes, no)); break;
    case LLVMSelect: {
        Edge if_true = edge_deciding(l, LLVMGetOperand(condition, 1), yes, no);
        control_branch(l, first, if_true, edge_deciding(l, LLVMGetOperand(condition, 2), yes, no));
        break;
    }
    default: {
        bool negates = !LLVMIsAFreezeInst(condition) && !LLVMIsNull(LLVMGetOperand(condition, 1));
        control_branch(l, first, negates ? no : yes, negates ? yes : no);
    }
    }
}

void control_branch(Lowering *l, LLVMValueRef condition, Edge yes, Edge no) {
    if (map_get(&l->wides, condition) || !control_is_test(condition)) {
        word_branch(l, EQUAL, 1, lower_value(l, condition).words[0], lir_number(0), no, yes);
    } else if (LLVMIsAICmpInst(condition)) {
        Wide a = lower_operand(l, condition, 0);
        wide_branch(l, LLVMGetICmpPredicate(condition), a, lower_operand(l, condition, 1), yes, no);
    } else if (LLVMIsAFCmpInst(condition)) {
        real_branch(l, condition, yes, no);
    } else if (is_overflow(condition)) {
        intrinsic_branch_on_overflow(l, LLVMGetOperand(condition, 0), yes, no);
    } else {
        branch_on_logic(l, condition, yes, no);
    }
}

Block *control_block_of(Lowering *l, LLVMBasicBlockRef source) {
    Block *block = map_get(&l->blocks, source);
    if (block)
        return block;
    block = lir_new_block(l->f);
    map_put(l->f->arena, &l->blocks, source, block);
    for (LLVMValueRef phi = LLVMGetFirstInstruction(source); LLVMIsAPHINode(phi); phi = LLVMGetNextInstruction(phi)) {
        Wide wide = {.bits = lower_bits(l, phi)};
        for (int i = 0; i < wide_count(wide.bits); i++)
            wide.words[i] = lir_use(lir_new_parameter(l->f, block, wide_size(wide.bits)));
        lower_define(l, phi, wide);
    }
    return block;
}

static Edge edge_to(Lowering *l, LLVMValueRef terminator, unsigned successor) {
    LLVMBasicBlockRef target = LLVMGetSuccessor(terminator, successor);
    Edge edge = {.target = control_block_of(l, target)};
    for (LLVMValueRef phi = LLVMGetFirstInstruction(target); LLVMIsAPHINode(phi); phi = LLVMGetNextInstruction(phi)) {
        unsigned from = 0;
        while (LLVMGetIncomingBlock(phi, from) != l->source)
            from++;
        Wide given = lower_passed(l, LLVMGetIncomingValue(phi, from));
        for (int i = 0; i < wide_count(given.bits); i++)
            VEC_PUSH(l->f->arena, &edge.arguments, given.words[i]);
    }
    return edge;
}

// The weights are a name, perhaps a note of where they come from, and then a number for each edge.
static void mark_unlikely(const Lowering *l, LLVMValueRef branch, Edge *yes, Edge *no) {
    enum { FEWEST_PARTS = 3, MOST_PARTS = 4 };
    enum { LONG_ODDS = 100 }; // as for a check that fails; milder weights are only LLVM's guesses
    unsigned kind = LLVMGetMDKindIDInContext(l->unit->backend->context, "prof", strlen("prof"));
    LLVMValueRef weights = LLVMGetMetadata(branch, kind);
    unsigned count = weights ? LLVMGetMDNodeNumOperands(weights) : 0;
    if (count < FEWEST_PARTS || count > MOST_PARTS)
        return;
    LLVMValueRef parts[MOST_PARTS] = {0};
    LLVMGetMDNodeOperands(weights, parts);
    uint64_t for_yes = LLVMConstIntGetZExtValue(parts[count - 2]);
    uint64_t for_no = LLVMConstIntGetZExtValue(parts[count - 1]);
    if (for_yes / LONG_ODDS > for_no)
        no->probability = FLOW_UNLIKELY;
    else if (for_no / LONG_ODDS > for_yes)
        yes->probability = FLOW_UNLIKELY;
}

typedef struct {
    uint64_t key;
    Edge edge;
} Case;

static int compare_cases(const void *a, const void *b) {
    const Case *x = a;
    const Case *y = b;
    if (x->key == y->key)
        return 0;
    return x->key < y->key ? -1 : 1;
}

static void branch_by_table(Lowering *l, Wide selector, const Case *cases, size_t count, Edge otherwise) {
    uint64_t span = cases[count - 1].key - cases[0].key + 1;
    Wide place = wide_operate(l, LLVMSub, selector, wide_number(cases[0].key, selector.bits));
    Block *inside = lir_new_block(l->f);
    wide_branch(l, LLVMIntULE, place, wide_number(span - 1, selector.bits), (Edge){.target = inside}, otherwise);
    l->block = inside;
    word_add(l, LIR_TABLE, 2, 1, place.words);
    for (uint64_t i = 0, next = 0; i < span; i++)
        word_add_edge(l, cases[next].key == cases[0].key + i ? cases[next++].edge : otherwise);
}

static void branch_among(Lowering *l, Wide selector, const Case *cases, size_t count, Edge otherwise) {
    enum {
        FEW = 6, // a table has some 20 bytes of code, so this many tests in a row are hardly longer
        MOST_GAPS_FOR_EACH = 3, // an entry takes 2 bytes, and a test about 6
    };
    if (count > FEW && cases[count - 1].key - cases[0].key < count * MOST_GAPS_FOR_EACH) {
        branch_by_table(l, selector, cases, count, otherwise);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        Block *next = lir_new_block(l->f);
        wide_branch(l, LLVMIntEQ, selector, wide_number(cases[i].key, selector.bits), cases[i].edge,
                    (Edge){.target = next});
        l->block = next;
    }
    word_jump(l, otherwise);
}

static void lower_switch(Lowering *l, LLVMValueRef choice) {
    size_t count = LLVMGetNumSuccessors(choice) - 1;
    Case *cases = NEW_ARRAY(l->f->arena, Case, count + 1);
    for (unsigned i = 0; i < count; i++)
        cases[i] = (Case){LLVMConstIntGetZExtValue(llvm_case_value(choice, i + 1)), edge_to(l, choice, i + 1)};
    qsort(cases, count, sizeof *cases, compare_cases);
    Wide selector = lower_operand(l, choice, 0);
    branch_among(l, selector, cases, count, edge_to(l, choice, 0));
}

void control_end_block(Lowering *l, LLVMValueRef terminator) {
    if (LLVMIsAReturnInst(terminator)) {
        call_return(l, LLVMGetNumOperands(terminator) > 0 ? lower_passed(l, LLVMGetOperand(terminator, 0)) : (Wide){0});
    } else if (LLVMIsASwitchInst(terminator)) {
        lower_switch(l, terminator);
    } else if (!LLVMIsABranchInst(terminator)) {
        if (l->block->instructions.count > 0 && lir_last(l->block)->operation == LIR_CALL)
            lir_last(l->block)->never_returns = true;
        word_add(l, LIR_STOP, 0, 0, NULL);
    } else if (LLVMIsConditional(terminator)) {
        Edge yes = edge_to(l, terminator, 0);
        Edge no = edge_to(l, terminator, 1);
        mark_unlikely(l, terminator, &yes, &no);
        control_branch(l, LLVMGetCondition(terminator), yes, no);
    } else {
        word_jump(l, edge_to(l, terminator, 0));
    }
}
