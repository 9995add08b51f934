// Takes room on the stack for elements, and gives them their first values.
#include "codegen/llvm/storage.h"

#include "codegen/llvm/window.h"

enum {
    // An array with constant bounds up to this many bytes is part of its function's fixed frame, which needs no test of
    // the room that is left. A larger one would take its room even while its block is not active.
    LARGEST_FIXED_ARRAY = 1024,
    // Arrays with windows may have so many there in all, which is far less than the stack's guard. What is not used is
    // not touched, and only a function with a fixed frame can be inlined.
    MOST_FIXED_WITH_WINDOWS = 32 * 1024,
    // So many bytes are zeroed by a few stores, in less time than it takes to call memset.
    SHORT_ARRAY = 128,
};

// What is wanted of the stack.
typedef struct {
    const char *description; // for the message
    const char *name; // of the alloca
    LLVMValueRef count;
    size_t item_size;
    size_t spare; // bytes beyond those of the items: too few to count in the test of the room
    LLVMValueRef is_sane; // may be NULL
} Request;

static LLVMValueRef fits_in(const Emitter *e, const Request *request, LLVMValueRef room) {
    LLVMBuilderRef b = e->builder;
    LLVMValueRef most = LLVMBuildUDiv(b, room, llvm_index(e, (int64_t)request->item_size), "");
    LLVMValueRef fits = LLVMBuildICmp(b, LLVMIntULT, request->count, most, "");
    return request->is_sane ? LLVMBuildAnd(b, request->is_sane, fits, "") : fits;
}

static void require_room(Emitter *e, const Request *request) {
    LLVMValueRef room = llvm_call_named(e, "algol_stack_room", e->index, 0, NULL);
    llvm_add_attribute(e, room, (LLVMAttributeIndex)LLVMAttributeFunctionIndex, "memory", MEMORY_CHANGES_INACCESSIBLE);
    llvm_add_flags(e, room, (const char *[]){"nounwind", "willreturn", NULL});
    LLVMBasicBlockRef passed = fault_unless(e, fits_in(e, request, room));
    fault_raise(e, "out-of-stack",
                arena_format(e->arena, "%s is too big for the %%d bytes of stack that are left", request->description),
                1, &room);
    llvm_continue_in(e, passed);
}

static bool is_for_speed_on_host(const Emitter *e) {
    return e->options->level > 0 && !e->options->for_size && e->ir->target->has_stack_guard;
}

// The runtime says where the program's own stack is, less what an array must leave. It is asked how much room there is
// only near the end of that, or on the stack of a thread from foreign code.
static LLVMValueRef clearly_fits(const Emitter *e, const Request *request) {
    LLVMBuilderRef b = e->builder;
    LLVMValueRef span = LLVMGetNamedGlobal(e->module, "algol_array_stack");
    if (!span)
        span = LLVMAddGlobal(e->module, LLVMArrayType2(e->index, 2), "algol_array_stack");
    LLVMMetadataRef tag = e->alias_tags[ALIAS_LINK]; // like a link, it is none of the program's data
    LLVMValueRef bottom = llvm_load(e, e->ir->index_type, span, tag);
    LLVMValueRef size = llvm_load(e, e->ir->index_type, llvm_offset(e, span, (int64_t)e->word_size), tag);
    LLVMValueRef here = llvm_call_intrinsic(e, "llvm.stacksave", e->pointer, 0, NULL);
    LLVMValueRef room = LLVMBuildSub(b, LLVMBuildPtrToInt(b, here, e->index, ""), bottom, "");
    return LLVMBuildAnd(b, LLVMBuildICmp(b, LLVMIntULT, room, size, ""), fits_in(e, request, room), "");
}

static void test_room(Emitter *e, const Request *request) {
    LLVMBasicBlockRef has_room = is_for_speed_on_host(e) ? fault_unless(e, clearly_fits(e, request)) : NULL;
    require_room(e, request);
    if (has_room) {
        LLVMBuildBr(e->builder, has_room);
        llvm_continue_in(e, has_room);
    }
}

static LLVMValueRef take_stack(Emitter *e, const Request *request) {
    test_room(e, request);
    LLVMValueRef count = request->count;
    if (request->spare > 0)
        count = LLVMBuildNUWAdd(e->builder, count, llvm_index(e, (int64_t)(request->spare / request->item_size)), "");
    LLVMValueRef storage =
        LLVMBuildArrayAlloca(e->builder, LLVMArrayType2(e->byte, request->item_size), count, request->name);
    LLVMSetAlignment(storage, e->ir->target->array_alignment);
    return storage;
}

LLVMValueRef storage_bytes(const Emitter *e, LLVMValueRef count, size_t item_size) {
    return LLVMBuildNUWMul(e->builder, count, llvm_index(e, (int64_t)item_size), "");
}

static LLVMValueRef zeroed(const Emitter *e, LLVMValueRef storage, LLVMValueRef bytes) {
    LLVMBuildMemSet(e->builder, storage, LLVMConstNull(e->byte), bytes, 1);
    return storage;
}

// The storage has room for SHORT_ARRAY bytes at least.
static LLVMValueRef zeroed_quickly_if_short(Emitter *e, LLVMValueRef storage, LLVMValueRef bytes) {
    LLVMValueRef limit = llvm_index(e, SHORT_ARRAY);
    LLVMBasicBlockRef rest = llvm_new_block(e, "long");
    LLVMBasicBlockRef done = llvm_new_block(e, "zeroed");
    zeroed(e, storage, limit);
    LLVMBuildCondBr(e->builder, LLVMBuildICmp(e->builder, LLVMIntUGT, bytes, limit, ""), rest, done);
    llvm_continue_in(e, rest);
    zeroed(e, llvm_offset(e, storage, SHORT_ARRAY), LLVMBuildNUWSub(e->builder, bytes, limit, ""));
    LLVMBuildBr(e->builder, done);
    llvm_continue_in(e, done);
    return storage;
}

static bool is_zeroed_in_part(const IrVariable *array) {
    return array->window == IR_WINDOW_CORNER || array->window == IR_WINDOW_EMPTY;
}

static bool frame_holds_windows(const Emitter *e) {
    int64_t left = MOST_FIXED_WITH_WINDOWS;
    VEC_EACH(array, &e->function->variables) {
        if (!is_zeroed_in_part(array) || !array->shape->bounds)
            continue;
        int64_t item_size = (int64_t)llvm_size_of(e, array->shape->element);
        int64_t size = ir_shape_size(array->shape, left / item_size);
        if (size < 0)
            return false;
        left -= size * item_size;
    }
    return true;
}

// For a declared array. One that needs a test of the room when it has no window keeps that, and so fails as it would.
static LLVMValueRef take_stack_or_frame(Emitter *e, const IrVariable *array, const Request *request) {
    if (!array->shape->bounds || e->function->recursive)
        return take_stack(e, request);
    bool is_small = ir_shape_size(array->shape, LARGEST_FIXED_ARRAY / (int64_t)request->item_size) >= 0;
    if (!is_small && !(is_zeroed_in_part(array) && array->owner == e->function && frame_holds_windows(e)))
        return take_stack(e, request);
    if (!is_small)
        test_room(e, request);
    uint64_t bytes = (uint64_t)ir_shape_size(array->shape, INT64_MAX) * request->item_size + request->spare;
    return llvm_alloca(e, LLVMArrayType2(e->byte, bytes), "elements");
}

LLVMValueRef storage_for_array(Emitter *e, ArrayOperand array, LLVMValueRef size, LLVMValueRef is_sane) {
    const IrShape *shape = array.declared->shape;
    size_t item_size = llvm_size_of(e, shape->element);
    bool has_window = array.declared->window != IR_WINDOW_NONE;
    bool may_be_short = !shape->bounds && is_for_speed_on_host(e);
    size_t spare = may_be_short ? SHORT_ARRAY : 0;
    if (has_window)
        spare = WINDOW_BYTES + WINDOW_OVERRUN;
    _Static_assert((int)WINDOW_OVERRUN >= (int)SHORT_ARRAY, "an array with a window may be short too");

    const char *description = arena_format(e->arena, "the array '%s'", array.declared->name);
    Request request = {description, STACK_NAME_OF_ARRAY, size, item_size, spare, is_sane};
    LLVMValueRef storage = take_stack_or_frame(e, array.declared, &request);
    LLVMValueRef elements = llvm_offset(e, storage, has_window ? WINDOW_BYTES : 0);
    if (has_window && window_begin(e, array, elements))
        return elements;
    LLVMValueRef bytes = storage_bytes(e, shape->bounds ? array_size(e, array) : size, item_size);
    return may_be_short ? zeroed_quickly_if_short(e, elements, bytes) : zeroed(e, elements, bytes);
}

LLVMValueRef storage_for_copy(Emitter *e, const IrNode *node, ArrayOperand model) {
    bool has_window = node->array.widens != 0;
    Request request = {.description = "the copy of an array called by value",
                       .name = STACK_NAME_OF_COPY,
                       .count = array_size(e, model),
                       .item_size = llvm_size_of(e, node->array.element),
                       .spare = has_window ? WINDOW_BYTES : 0};
    LLVMValueRef elements = llvm_offset(e, take_stack(e, &request), (int64_t)request.spare);
    if (node->op != IR_ARRAY_COPY)
        return elements;
    LLVMValueRef bytes = storage_bytes(e, request.count, request.item_size);
    if (has_window)
        window_copy(e, elements, array_elements(e, model), bytes);
    else
        LLVMBuildMemCpy(e->builder, elements, 1, array_elements(e, model), 1, bytes);
    return elements;
}

LLVMValueRef storage_for_bytes(Emitter *e, LLVMValueRef bytes) {
    Request request = {.description = "this declaration",
                       .name = e->allocates_elements ? STACK_NAME_OF_ARRAY : "",
                       .count = bytes,
                       .item_size = 1};
    return zeroed(e, take_stack(e, &request), bytes);
}
