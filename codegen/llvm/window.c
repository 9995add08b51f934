// Opens and tests the windows of arrays. Widening one is left to the runtime.
#include "codegen/llvm/window.h"

// The words of a window. Each dimension then has three.
enum { WORD_RANK, WORD_ITEM_SIZE, WORD_SIDES };
enum { SIDE_COUNT, SIDE_FIRST, SIDE_HIDDEN, SIDE_WORDS };

// The corner that is zeroed at once, by stores in line: as much as takes no longer than one call of the runtime.
static const struct {
    int64_t rows; // in each dimension but the one along the rows
    int64_t row_bytes;
} corners[IR_CORNER_DIMENSIONS] = {{1, WINDOW_OVERRUN}, {6, 64}, {4, 32}};

static size_t side_word(size_t dimension, size_t word) {
    return WORD_SIDES + SIDE_WORDS * dimension + word;
}

static LLVMValueRef word_address(const Emitter *e, LLVMValueRef elements, size_t word) {
    return llvm_offset(e, elements, (int64_t)(word * e->word_size) - WINDOW_BYTES);
}

LLVMValueRef window_before(const Emitter *e, LLVMValueRef elements) {
    LLVMValueRef parts[] = {LLVMConstNull(LLVMArrayType2(e->byte, WINDOW_BYTES)), elements};
    return LLVMConstStructInContext(e->context, parts, COUNT_OF(parts), true);
}

static void zero(const Emitter *e, LLVMValueRef start, int64_t bytes) {
    LLVMBuildMemSet(e->builder, start, LLVMConstNull(e->byte), llvm_index(e, bytes), 1);
}

static LLVMValueRef lesser(const Emitter *e, LLVMValueRef a, LLVMValueRef b) {
    return llvm_call_intrinsic(e, "llvm.umin", e->index, 2, (LLVMValueRef[]){a, b});
}

// The dimension at a level of the layout. That of level 0 changes most slowly.
static int dimension_at(const Emitter *e, const IrShape *shape, int level) {
    return e->ir->arrays_by_columns ? shape->rank - 1 - level : level;
}

static int64_t corner_width(const Emitter *e, const IrShape *shape, int dimension) {
    if (dimension != dimension_at(e, shape, shape->rank - 1))
        return corners[shape->rank - 1].rows;
    return corners[shape->rank - 1].row_bytes / (int64_t)llvm_size_of(e, shape->element);
}

// `row` counts in the dimensions before the level. Stores beyond the corner do no harm, since nothing has been assigned
// yet; those for rows that the array lacks begin at its end at the latest.
static void zero_corner(const Emitter *e, ArrayOperand array, LLVMValueRef elements, int level, LLVMValueRef row) {
    LLVMBuilderRef b = e->builder;
    const IrShape *shape = array.declared->shape;
    int dimension = dimension_at(e, shape, level);
    LLVMValueRef first = LLVMBuildMul(b, row, array_count(e, array, llvm_index(e, dimension)), "");
    if (level + 1 < shape->rank) {
        for (int64_t i = 0; i < corner_width(e, shape, dimension); i++)
            zero_corner(e, array, elements, level + 1, LLVMBuildAdd(b, first, llvm_index(e, i), ""));
        return;
    }
    LLVMValueRef place = lesser(e, first, array_size(e, array));
    LLVMTypeRef item = LLVMArrayType2(e->byte, llvm_size_of(e, shape->element));
    zero(e, LLVMBuildInBoundsGEP2(b, item, elements, &place, 1, ""), corners[shape->rank - 1].row_bytes);
}

// A debugger shows all the elements, so for it they are all zeroed.
bool window_begin(Emitter *e, ArrayOperand array, LLVMValueRef elements) {
    const IrVariable *variable = array.declared;
    if (variable->window == IR_WINDOW_WHOLE || e->options->debug_information) {
        zero(e, word_address(e, elements, 0), (int64_t)(side_word((size_t)variable->shape->rank, 0) * e->word_size));
        return false;
    }
    bool has_corner = variable->window == IR_WINDOW_CORNER;
    if (has_corner)
        zero_corner(e, array, elements, 0, llvm_index(e, 0));
    LLVMMetadataRef tag = alias_of_window(e, variable->alias_class);
    LLVMValueRef item_size = llvm_index(e, (int64_t)llvm_size_of(e, variable->shape->element));
    llvm_store(e, llvm_index(e, variable->shape->rank), word_address(e, elements, WORD_RANK), tag);
    llvm_store(e, item_size, word_address(e, elements, WORD_ITEM_SIZE), tag);
    for (size_t d = 0; d < (size_t)variable->shape->rank; d++) {
        LLVMValueRef count = array_count(e, array, llvm_index(e, (int64_t)d));
        LLVMValueRef width = llvm_index(e, has_corner ? corner_width(e, variable->shape, (int)d) : 0);
        LLVMValueRef hidden = LLVMBuildNUWSub(e->builder, count, lesser(e, count, width), "");
        llvm_store(e, count, word_address(e, elements, side_word(d, SIDE_COUNT)), tag);
        llvm_store(e, llvm_index(e, 0), word_address(e, elements, side_word(d, SIDE_FIRST)), tag);
        llvm_store(e, hidden, word_address(e, elements, side_word(d, SIDE_HIDDEN)), tag);
    }
    return true;
}

static LLVMValueRef by_columns(const Emitter *e) {
    return LLVMConstInt(llvm_type(e, IR_BOOL), e->ir->arrays_by_columns, false);
}

// The first so many arguments point at windows. The runtime touches nothing but these and their elements.
static LLVMValueRef call_runtime(const Emitter *e, const char *name, unsigned windows, unsigned count,
                                 LLVMValueRef *arguments) {
    LLVMValueRef call = llvm_call_named(e, name, llvm_type(e, IR_VOID), count, arguments);
    llvm_add_attribute(e, call, (LLVMAttributeIndex)LLVMAttributeFunctionIndex, "memory", MEMORY_CHANGES_ARGUMENTS);
    llvm_add_flags(e, call, (const char *[]){"nounwind", "willreturn", NULL});
    for (unsigned i = 1; i <= windows; i++)
        llvm_add_attribute(e, call, i, NOT_CAPTURED, 0);
    return call;
}

void window_copy(const Emitter *e, LLVMValueRef to, LLVMValueRef from, LLVMValueRef bytes) {
    LLVMValueRef arguments[] = {word_address(e, to, 0), word_address(e, from, 0), bytes, by_columns(e)};
    call_runtime(e, "algol_copy_window", 2, COUNT_OF(arguments), arguments);
}

static LLVMValueRef load_side(const Emitter *e, const WindowSide *side, size_t word) {
    LLVMValueRef address = word_address(e, array_elements(e, side->array), side_word(side->dimension, word));
    return llvm_load(e, e->ir->index_type, address, alias_of_window(e, side->alias_class));
}

// A window only grows, so one that began in the corner still does.
static bool begins_at_zero(const WindowSide *side) {
    return side->array.declared && side->array.declared->window == IR_WINDOW_CORNER;
}

LLVMValueRef window_holds(const Emitter *e, const WindowSide *side, LLVMValueRef subscript) {
    LLVMBuilderRef b = e->builder;
    LLVMValueRef from_first =
        begins_at_zero(side) ? subscript : LLVMBuildSub(b, subscript, load_side(e, side, SIDE_FIRST), "");
    LLVMValueRef width = LLVMBuildSub(b, side->count, load_side(e, side, SIDE_HIDDEN), "");
    return LLVMBuildICmp(b, LLVMIntULT, from_first, width, "");
}

void window_widen(Emitter *e, const WindowSide *side, LLVMValueRef first, LLVMValueRef last, LLVMBasicBlockRef then) {
    LLVMValueRef arguments[] = {word_address(e, array_elements(e, side->array), 0), llvm_index(e, side->dimension),
                                first, last, by_columns(e)};
    LLVMValueRef call = call_runtime(e, "algol_widen_window", 1, COUNT_OF(arguments), arguments);
    llvm_set_metadata(e, call, "tbaa", alias_of_window_and_elements(e, side->alias_class));
    LLVMBuildBr(e->builder, then);
    llvm_continue_in(e, then);
}

void emit_widen(Emitter *e, const IrNode *node, ArrayOperand array) {
    WindowSide side = {array, node->array.alias_class, (uint32_t)node->operands[1]->integer,
                       array_count(e, array, emit(e, node->operands[1]))};
    LLVMValueRef first = emit(e, node->operands[2]);
    LLVMValueRef last = emit(e, node->operands[3]);
    debug_at(e, node->position);
    // If `first` is beyond the window and `last` is not, the range is empty.
    LLVMValueRef holds_first = begins_at_zero(&side)
                                   ? LLVMBuildICmp(e->builder, LLVMIntSGE, first, llvm_index(e, 0), "")
                                   : window_holds(e, &side, first);
    LLVMValueRef holds = LLVMBuildAnd(e->builder, holds_first, window_holds(e, &side, last), "");
    window_widen(e, &side, first, last, fault_unless(e, holds));
}
