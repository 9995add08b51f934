// From subscripts to an element's place, with the checks that are still asked for.
#include "codegen/llvm/window.h"

static void check_rank(Emitter *e, const IrNode *node, ArrayOperand array) {
    LLVMValueRef rank = array_rank(e, array);
    uint32_t given = node->count - 1;
    LLVMBasicBlockRef passed = fault_unless(e, LLVMBuildICmp(e->builder, LLVMIntEQ, rank, llvm_index(e, given), ""));
    const char *format = arena_format(e->arena, "'%s' is given %u subscript%s, but the actual array takes %%d",
                                      node->array.name, given, given == 1 ? "" : "s");
    fault_raise(e, "subscript-count", format, 1, &rank);
    llvm_continue_in(e, passed);
}

// "subscript 4 is outside a[*, 1:3]"
static const char *bounds_message(const Emitter *e, const IrNode *node, uint32_t dimension) {
    Text format = {.arena = e->arena};
    text_format(&format, "subscript %%d is outside %s[", node->array.name);
    for (uint32_t d = 0; d + 1 < node->count; d++)
        text_format(&format, "%s%s", d > 0 ? ", " : "", d == dimension ? "%d:%u" : "*");
    text_add_byte(&format, ']');
    return text_string(&format);
}

// Leaves for `below` if there is such a block and the place is negative.
static void leave_if_below(Emitter *e, LLVMValueRef place, LLVMBasicBlockRef below) {
    if (!below)
        return;
    LLVMBasicBlockRef above = llvm_new_block(e, "above");
    LLVMValueRef is_below = LLVMBuildICmp(e->builder, LLVMIntSLT, place, LLVMConstNull(LLVMTypeOf(place)), "");
    LLVMBuildCondBr(e->builder, is_below, below, above);
    llvm_continue_in(e, above);
}

// One unsigned comparison tests both bounds.
static void check_subscript(Emitter *e, const IrNode *node, uint32_t dimension, LLVMValueRef from_lower,
                            LLVMValueRef lower, LLVMValueRef count, LLVMBasicBlockRef below) {
    LLVMBasicBlockRef passed = fault_unless(e, LLVMBuildICmp(e->builder, LLVMIntULT, from_lower, count, ""));
    leave_if_below(e, from_lower, below);
    LLVMValueRef values[] = {LLVMBuildAdd(e->builder, from_lower, lower, ""), lower, count};
    fault_raise(e, "subscript", bounds_message(e, node, dimension), 3, values);
    llvm_continue_in(e, passed);
}

static void check_whole(Emitter *e, const IrNode *node, LLVMValueRef place, LLVMValueRef size,
                        LLVMBasicBlockRef below) {
    LLVMBuilderRef b = e->builder;
    LLVMBasicBlockRef passed = fault_unless(e, LLVMBuildICmp(b, LLVMIntULT, place, size, ""));
    leave_if_below(e, place, below);
    LLVMValueRef one = LLVMConstInt(LLVMTypeOf(place), 1, false);
    LLVMValueRef values[] = {LLVMBuildAdd(b, place, one, ""), size};
    const char *format =
        arena_format(e->arena, "the subscripts pick element %%d of '%s', which has %%d", node->array.name);
    if (e->ir->tells_below_from_above) {
        LLVMBasicBlockRef above =
            fault_unless(e, LLVMBuildICmp(b, LLVMIntSGE, place, LLVMConstNull(LLVMTypeOf(place)), ""));
        fault_raise(e, "subscript-below", format, 2, values);
        llvm_continue_in(e, above);
    }
    fault_raise(e, "subscript", format, 2, values);
    llvm_continue_in(e, passed);
}

// With one dimension the two kinds of check are the same, and this one has the better message.
static bool checks_each(const Emitter *e, const IrNode *node, uint32_t dimension) {
    if (node->flags & IR_CHECK_BELOW_ONLY)
        return false;
    if (node->count == 2 && node->array.checks && !e->ir->tells_below_from_above)
        return true;
    return !(node->flags & IR_CHECK_WHOLE) && ir_checks_subscript(node, dimension);
}

static LLVMValueRef lower_of(const Emitter *e, const IrNode *node, ArrayOperand array, uint32_t dimension) {
    int64_t known = ir_known_lower(node, dimension);
    return known == IR_NOT_KNOWN ? array_lower(e, array, llvm_index(e, dimension)) : llvm_index(e, known);
}

static LLVMValueRef count_of(const Emitter *e, const IrNode *node, ArrayOperand array, uint32_t dimension) {
    int64_t known = ir_known_count(node, dimension);
    return known == IR_NOT_KNOWN ? array_count(e, array, llvm_index(e, dimension)) : llvm_index(e, known);
}

typedef struct {
    LLVMValueRef subscript, lower, count;
    LLVMValueRef from_lower; // if a check has needed it
} Dimension;

static LLVMValueRef combine(const Emitter *e, LLVMOpcode opcode, LLVMValueRef a, LLVMValueRef b, bool cannot_wrap) {
    LLVMValueRef result = LLVMBuildBinOp(e->builder, opcode, a, b, "");
    if (cannot_wrap && LLVMIsAInstruction(result))
        LLVMSetNSW(result, true);
    return result;
}

// Horner's rule. An unchecked subscript is added last, so that what does not change in a loop over it stands together.
static LLVMValueRef place_of(const Emitter *e, const IrNode *node, const Dimension *dimensions) {
    uint32_t rank = node->count - 1;
    bool has_bits_to_spare = e->ir->integer_bits < e->ir->target->address_bits && !e->ir->target->is_short_of_memory;
    bool cannot_wrap = has_bits_to_spare && !(node->flags & IR_CHECK_WHOLE);
    LLVMValueRef place = NULL;
    for (uint32_t i = 0; i < rank; i++) {
        const Dimension *d = &dimensions[e->ir->arrays_by_columns ? rank - 1 - i : i];
        LLVMValueRef before = place ? combine(e, LLVMMul, place, d->count, cannot_wrap) : NULL;
        if (d->from_lower)
            place = before ? combine(e, LLVMAdd, before, d->from_lower, cannot_wrap) : d->from_lower;
        else if (before)
            place = combine(e, LLVMAdd, combine(e, LLVMSub, before, d->lower, cannot_wrap), d->subscript, cannot_wrap);
        else
            place = combine(e, LLVMSub, d->subscript, d->lower, cannot_wrap);
    }
    return place;
}

// A subscript within the array's window is within its bounds too, so the usual way has only the one test.
static void admit_subscript(Emitter *e, const IrNode *node, ArrayOperand array, uint32_t d, Dimension *dimension,
                            LLVMBasicBlockRef below) {
    bool widens = d < IR_KNOWN_DIMENSIONS && node->array.widens & 1U << d;
    bool checks = checks_each(e, node, d);
    if (!widens && !checks)
        return;
    LLVMValueRef from_lower = dimension->from_lower =
        LLVMBuildSub(e->builder, dimension->subscript, dimension->lower, "");
    WindowSide side = {array, node->array.alias_class, d, dimension->count};
    LLVMBasicBlockRef inside = widens ? fault_unless(e, window_holds(e, &side, from_lower)) : NULL;
    if (checks)
        check_subscript(e, node, d, from_lower, dimension->lower, dimension->count, below);
    if (widens)
        window_widen(e, &side, from_lower, from_lower, inside);
}

// `below` is where a place before the array's start leads, or NULL if that is an error.
static LLVMValueRef emit_place(Emitter *e, const IrNode *node, LLVMBasicBlockRef below) {
    LLVMBuilderRef b = e->builder;
    ArrayOperand array = array_operand(e, node->operands[0]);
    uint32_t rank = node->count - 1;
    Dimension *dimensions = NEW_ARRAY(e->arena, Dimension, rank);
    // Subscripts that are wider than an address are checked at their own width.
    LLVMTypeRef type = e->index;
    IR_EACH_OPERAND_FROM(subscript, node, 1) {
        dimensions[subscript_index - 1].subscript = emit(e, subscript);
        if (ir_type_bits(subscript->type) > (int)LLVMGetIntTypeWidth(type))
            type = llvm_type(e, subscript->type);
    }
    debug_at(e, node->position);
    if (node->flags & IR_CHECK_RANK)
        check_rank(e, node, array);
    for (uint32_t d = 0; d < rank; d++) {
        Dimension *dimension = &dimensions[d];
        dimension->subscript = LLVMBuildIntCast2(b, dimension->subscript, type, true, "");
        dimension->lower = LLVMBuildIntCast2(b, lower_of(e, node, array, d), type, true, "");
        dimension->count = LLVMBuildIntCast2(b, count_of(e, node, array, d), type, false, "");
        admit_subscript(e, node, array, d, dimension, below);
    }
    LLVMValueRef place = place_of(e, node, dimensions);
    if (node->flags & IR_CHECK_BELOW_ONLY)
        leave_if_below(e, place, below);
    else if ((node->flags & IR_CHECK_WHOLE) && node->array.checks && !checks_each(e, node, 0))
        check_whole(e, node, place, LLVMBuildIntCast2(b, array_size(e, array), type, false, ""), below);
    return LLVMBuildIntCast2(b, place, e->index, true, "");
}

// Gives `within`, or the constant `instead` if control comes through the block `below`.
static LLVMValueRef join_below(Emitter *e, LLVMValueRef within, LLVMBasicBlockRef below, LLVMValueRef instead) {
    LLVMBasicBlockRef join = llvm_new_block(e, "join");
    LLVMBasicBlockRef sources[] = {LLVMGetInsertBlock(e->builder), below};
    LLVMBuildBr(e->builder, join);
    llvm_continue_in(e, below);
    LLVMBuildBr(e->builder, join);
    llvm_continue_in(e, join);
    LLVMValueRef phi = LLVMBuildPhi(e->builder, LLVMTypeOf(within), "");
    LLVMAddIncoming(phi, (LLVMValueRef[]){within, instead}, sources, COUNT_OF(sources));
    return phi;
}

LLVMValueRef emit_index(Emitter *e, const IrNode *node) {
    if (!ir_passes_place_below(node))
        return emit_place(e, node, NULL);
    LLVMBasicBlockRef below = llvm_new_block(e, "below");
    return join_below(e, emit_place(e, node, below), below, llvm_index(e, -1));
}

LLVMValueRef emit_element_or_zero(Emitter *e, const IrNode *node, ArrayOperand array) {
    LLVMBasicBlockRef below = llvm_new_block(e, "below");
    LLVMValueRef element = array_load(e, node, array, emit_place(e, node->operands[1], below));
    return join_below(e, element, below, LLVMConstNull(LLVMTypeOf(element)));
}
