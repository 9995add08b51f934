// Arrays: their descriptors (see rt/array.h), and the way from these to their elements. A static array has a constant
// descriptor.
#include "codegen/llvm/storage.h"
#include "codegen/llvm/window.h"

// The words of a descriptor. Each dimension then has two: its lower bound and its count.
enum { WORD_ELEMENTS, WORD_KIND, WORD_RANK, WORD_SIZE, WORD_DIMENSIONS };

size_t array_descriptor_size(const Emitter *e, int rank) {
    return (WORD_DIMENSIONS + 2 * (size_t)rank) * e->word_size;
}

static int64_t constant_count(const IrShape *shape, size_t dimension) {
    return ir_count_between(&shape->bounds[2 * dimension]);
}

LLVMValueRef array_define_static(Emitter *e, const IrVariable *variable) {
    const IrShape *shape = variable->shape;
    LLVMTypeRef element = shape->element == IR_BOOL ? e->byte : llvm_type(e, shape->element);
    int64_t size = ir_shape_size(shape, INT64_MAX);
    LLVMValueRef *given = NEW_ARRAY(e->arena, LLVMValueRef, shape->initial.count);
    VEC_EACH(value, &shape->initial)
        given[value_index] =
            shape->element == IR_BOOL ? LLVMConstInt(e->byte, value->integer != 0, false) : emit_constant(e, value);
    LLVMValueRef parts[] = {LLVMConstArray2(element, given, shape->initial.count),
                            LLVMConstNull(LLVMArrayType2(element, (uint64_t)size - shape->initial.count))};
    LLVMValueRef initial = shape->initial.count > 0 ? LLVMConstStructInContext(e->context, parts, 2, true) : parts[1];
    bool has_window = variable->window != IR_WINDOW_NONE;
    LLVMValueRef elements = llvm_global(e, variable->name, has_window ? window_before(e, initial) : initial, false);
    LLVMSetAlignment(elements, e->ir->target->array_alignment);
    if (has_window)
        elements = LLVMConstInBoundsGEP2(e->byte, elements, (LLVMValueRef[]){llvm_index(e, WINDOW_BYTES)}, 1);

    size_t count = WORD_DIMENSIONS + 2 * (size_t)shape->rank;
    LLVMValueRef *words = NEW_ARRAY(e->arena, LLVMValueRef, count);
    words[WORD_ELEMENTS] = elements;
    words[WORD_KIND] = llvm_index(e, shape->element);
    words[WORD_RANK] = llvm_index(e, shape->rank);
    words[WORD_SIZE] = llvm_index(e, size);
    for (size_t d = 0; d < (size_t)shape->rank; d++) {
        words[WORD_DIMENSIONS + 2 * d] = llvm_index(e, shape->bounds[2 * d]);
        words[WORD_DIMENSIONS + 2 * d + 1] = llvm_index(e, constant_count(shape, d));
    }
    return llvm_global(e, "descriptor", LLVMConstStructInContext(e->context, words, (unsigned)count, false), true);
}

ArrayOperand array_operand(Emitter *e, const IrNode *node) {
    return (ArrayOperand){emit(e, node), ir_declared_array(node)};
}

static LLVMValueRef word_address(const Emitter *e, LLVMValueRef descriptor, size_t word) {
    return llvm_offset(e, descriptor, (int64_t)(word * e->word_size));
}

static LLVMValueRef load_word(const Emitter *e, ArrayOperand array, size_t word) {
    if (array.declared && !array.declared->owner)
        return LLVMGetAggregateElement(LLVMGetInitializer(array.descriptor), (unsigned)word);
    IrType type = word == WORD_ELEMENTS ? IR_POINTER : e->ir->index_type;
    return llvm_load(e, type, word_address(e, array.descriptor, word), e->alias_tags[ALIAS_DESCRIPTOR]);
}

static void store_word(const Emitter *e, LLVMValueRef descriptor, size_t word, LLVMValueRef value) {
    llvm_store(e, value, word_address(e, descriptor, word), e->alias_tags[ALIAS_DESCRIPTOR]);
}

LLVMValueRef array_rank(const Emitter *e, ArrayOperand array) {
    return array.declared ? llvm_index(e, array.declared->shape->rank) : load_word(e, array, WORD_RANK);
}

LLVMValueRef array_size(const Emitter *e, ArrayOperand array) {
    const IrShape *shape = array.declared ? array.declared->shape : NULL;
    return shape && shape->bounds ? llvm_index(e, ir_shape_size(shape, INT64_MAX)) : load_word(e, array, WORD_SIZE);
}

LLVMValueRef array_elements(const Emitter *e, ArrayOperand array) {
    return load_word(e, array, WORD_ELEMENTS);
}

// `which` is 0 for the lower bound and 1 for the count.
static LLVMValueRef dimension_word(const Emitter *e, ArrayOperand array, LLVMValueRef dimension, size_t which) {
    const IrShape *shape = array.declared ? array.declared->shape : NULL;
    size_t d = LLVMIsAConstantInt(dimension) ? LLVMConstIntGetZExtValue(dimension) : SIZE_MAX;
    if (shape && shape->bounds && d < (size_t)shape->rank)
        return llvm_index(e, which == 0 ? shape->bounds[2 * d] : constant_count(shape, d));
    LLVMValueRef first = word_address(e, array.descriptor, WORD_DIMENSIONS + which);
    LLVMValueRef address = LLVMBuildInBoundsGEP2(e->builder, LLVMArrayType2(e->index, 2), first, &dimension, 1, "");
    return llvm_load(e, e->ir->index_type, address, e->alias_tags[ALIAS_DESCRIPTOR]);
}

LLVMValueRef array_lower(const Emitter *e, ArrayOperand array, LLVMValueRef dimension) {
    return dimension_word(e, array, dimension, 0);
}

LLVMValueRef array_count(const Emitter *e, ArrayOperand array, LLVMValueRef dimension) {
    return dimension_word(e, array, dimension, 1);
}

// Applies an overflow intrinsic, and clears `is_sane` on overflow.
static LLVMValueRef without_overflow(const Emitter *e, const char *intrinsic, LLVMValueRef a, LLVMValueRef b,
                                     LLVMValueRef *is_sane) {
    LLVMValueRef pair = llvm_call_intrinsic(e, intrinsic, e->index, 2, (LLVMValueRef[]){a, b});
    *is_sane = LLVMBuildAnd(e->builder, *is_sane,
                            LLVMBuildNot(e->builder, LLVMBuildExtractValue(e->builder, pair, 1, ""), ""), "");
    return LLVMBuildExtractValue(e->builder, pair, 0, "");
}

// A bound that is wider than an address must fit one.
static LLVMValueRef emit_bound(Emitter *e, const IrNode *declaration, size_t which) {
    LLVMValueRef bound = emit(e, declaration->operands[which]);
    LLVMValueRef index = LLVMBuildIntCast2(e->builder, bound, e->index, true, "");
    int bits = ir_type_bits(e->ir->index_type);
    if (ir_type_bits(declaration->operands[which]->type) <= bits)
        return index;
    debug_at(e, declaration->position);
    LLVMValueRef widened = LLVMBuildSExt(e->builder, index, LLVMTypeOf(bound), "");
    LLVMBasicBlockRef passed = fault_unless(e, LLVMBuildICmp(e->builder, LLVMIntEQ, widened, bound, ""));
    fault_raise(e, "bound-range", arena_format(e->arena, "a bound of an array does not fit in %d bits", bits), 0, NULL);
    llvm_continue_in(e, passed);
    return index;
}

// Stores the bounds and counts of a new array, and returns the number of its elements.
static LLVMValueRef store_dimensions(Emitter *e, const IrNode *node, LLVMValueRef *is_sane) {
    LLVMBuilderRef b = e->builder;
    LLVMValueRef size = NULL;
    for (size_t d = 0; d < (size_t)node->variable->shape->rank; d++) {
        LLVMValueRef lower = emit_bound(e, node, 2 * d);
        LLVMValueRef upper = emit_bound(e, node, 2 * d + 1);
        LLVMValueRef count = LLVMBuildAdd(b, LLVMBuildSub(b, upper, lower, ""), llvm_index(e, 1), "");
        LLVMValueRef is_empty = LLVMBuildICmp(b, LLVMIntSLT, upper, lower, "");
        if (llvm_size_of(e, node->operands[2 * d]->type) >= e->word_size)
            *is_sane = LLVMBuildAnd(b, *is_sane, LLVMBuildOr(b, is_empty, LLVMBuildIsNotNull(b, count, ""), ""), "");
        count = LLVMBuildSelect(b, is_empty, llvm_index(e, 0), count, "");
        LLVMValueRef descriptor = frame_variable(e, node->variable);
        store_word(e, descriptor, WORD_DIMENSIONS + 2 * d, lower);
        store_word(e, descriptor, WORD_DIMENSIONS + 2 * d + 1, count);
        size = size ? without_overflow(e, "llvm.umul.with.overflow", size, count, is_sane) : count;
    }
    return size;
}

static void emit_new_array(Emitter *e, const IrNode *node) {
    const IrShape *shape = node->variable->shape;
    LLVMValueRef is_sane = LLVMConstAllOnes(llvm_type(e, IR_BOOL));
    LLVMValueRef size = store_dimensions(e, node, &is_sane);
    LLVMValueRef descriptor = frame_variable(e, node->variable);
    store_word(e, descriptor, WORD_KIND, llvm_index(e, shape->element));
    store_word(e, descriptor, WORD_RANK, llvm_index(e, shape->rank));
    store_word(e, descriptor, WORD_SIZE, size);
    debug_at(e, node->position);
    LLVMValueRef elements = NULL;
    if (ir_is_given_elements(node)) {
        LLVMBasicBlockRef passed = fault_unless(e, is_sane);
        fault_raise(e, "out-of-stack", arena_format(e->arena, "the array '%s' is too big", node->variable->name), 0,
                    NULL);
        llvm_continue_in(e, passed);
        e->allocates_elements = true;
        elements = emit(e, node->operands[node->count - 1]);
        e->allocates_elements = false;
    } else {
        elements = storage_for_array(e, (ArrayOperand){descriptor, node->variable}, size, is_sane);
    }
    store_word(e, descriptor, WORD_ELEMENTS, elements);
}

static LLVMValueRef emit_array_like(Emitter *e, const IrNode *node, ArrayOperand model) {
    LLVMBuilderRef b = e->builder;
    LLVMValueRef words = LLVMBuildAdd(b, LLVMBuildShl(b, array_rank(e, model), llvm_index(e, 1), ""),
                                      llvm_index(e, WORD_DIMENSIONS), "");
    LLVMValueRef descriptor = LLVMBuildArrayAlloca(b, e->index, words, "");
    LLVMBuildMemCpy(b, descriptor, 1, model.descriptor, 1, storage_bytes(e, words, e->word_size));
    debug_at(e, node->position);
    store_word(e, descriptor, WORD_ELEMENTS, storage_for_copy(e, node, model));
    store_word(e, descriptor, WORD_KIND, llvm_index(e, node->array.element));
    return descriptor;
}

static LLVMValueRef element_address(const Emitter *e, ArrayOperand array, IrType element, LLVMValueRef place) {
    LLVMTypeRef type = element == IR_BOOL ? e->byte : llvm_type(e, element);
    LLVMValueRef elements = array_elements(e, array);
    if (e->options->level < 2 || !e->ir->target->has_wide_registers || LLVMGetInstructionOpcode(place) != LLVMAdd)
        return LLVMBuildInBoundsGEP2(e->builder, type, elements, &place, 1, "");
    // First the row, then the place in it: only so does LLVM see that a[i, j + 1] is the next round's a[i, j].
    LLVMValueRef row = LLVMGetOperand(place, 0);
    LLVMValueRef column = LLVMGetOperand(place, 1);
    return LLVMBuildGEP2(e->builder, type, LLVMBuildGEP2(e->builder, type, elements, &row, 1, ""), &column, 1, "");
}

LLVMValueRef array_load(Emitter *e, const IrNode *element, ArrayOperand array, LLVMValueRef place) {
    return llvm_load(e, element->type, element_address(e, array, element->type, place), alias_of_elements(e, element));
}

LLVMValueRef emit_array_operation(Emitter *e, const IrNode *node) {
    if (node->op == IR_NEW_ARRAY) {
        emit_new_array(e, node);
        return NULL;
    }
    if (node->op == IR_ALLOCATE) {
        LLVMValueRef bytes = LLVMBuildIntCast2(e->builder, emit(e, node->operands[0]), e->index, true, "");
        debug_at(e, node->position);
        return storage_for_bytes(e, bytes);
    }
    ArrayOperand array = array_operand(e, node->operands[0]);
    if (node->op == IR_ELEMENT && ir_passes_place_below(node->operands[1]))
        return emit_element_or_zero(e, node, array);
    if (node->op == IR_WIDEN) {
        emit_widen(e, node, array);
        return NULL;
    }
    LLVMValueRef second = node->count > 1 ? emit(e, node->operands[1]) : NULL;
    switch (node->op) {
    case IR_ARRAY_RANK: return array_rank(e, array);
    case IR_ARRAY_KIND:
        return array.declared ? llvm_index(e, array.declared->shape->element) : load_word(e, array, WORD_KIND);
    case IR_ARRAY_SIZE: return array_size(e, array);
    case IR_ARRAY_LOWER: return array_lower(e, array, second);
    case IR_ARRAY_COUNT: return array_count(e, array, second);
    case IR_ELEMENT: return array_load(e, node, array, second);
    case IR_ELEMENT_ADDRESS: return element_address(e, array, node->array.element, second);
    case IR_SET_ELEMENT: {
        LLVMValueRef value = emit(e, node->operands[2]);
        llvm_store(e, value, element_address(e, array, node->operands[2]->type, second), alias_of_elements(e, node));
        return NULL;
    }
    default: return emit_array_like(e, node, array);
    }
}
