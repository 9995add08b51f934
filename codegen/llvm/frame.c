// Where variables, closures and labels live.
//
// A variable that only its own function uses gets an alloca, which LLVM turns into a register. What inner functions
// use goes into the owner's *frame*, which they reach by following links; there is no display. The program is active
// only once, so what it shares is static. A closure is a few words in its owner's frame, and its entries find that
// frame at a fixed distance from the closure; a closure that needs no frame is a constant. The value of a label is
// the address of a byte in the frame, which tells activations apart at no cost.
#include "codegen/llvm/emitter.h"

enum { LEAST_SWEPT_BYTES = 1024 };

static size_t variable_size(const Emitter *e, const IrVariable *variable) {
    if (variable->type == IR_DESCRIPTOR)
        return array_descriptor_size(e, variable->shape->rank);
    return variable->type == IR_BYTES ? variable->size : llvm_size_of(e, variable->type);
}

static LLVMTypeRef storage_type(const Emitter *e, const IrVariable *variable) {
    if (ir_is_aggregate_type(variable->type))
        return LLVMArrayType2(e->byte, variable_size(e, variable));
    return variable->type == IR_BOOL ? e->byte : llvm_type(e, variable->type);
}

void frame_define_static(Emitter *e, const IrVariable *variable) {
    if (variable->type == IR_DESCRIPTOR && !variable->owner) {
        counterpart(e, variable->id)->value = array_define_static(e, variable);
        return;
    }
    const IrNode *given = variable->owner ? NULL : variable->initial;
    LLVMValueRef initial = LLVMConstNull(storage_type(e, variable));
    if (given && variable->type == IR_BYTES)
        initial = LLVMConstStringInContext2(e->context, given->string.bytes, given->string.length, false);
    else if (given)
        initial =
            variable->type == IR_BOOL ? LLVMConstInt(e->byte, given->integer != 0, false) : emit_constant(e, given);
    LLVMValueRef global = llvm_global(e, variable->name, initial, false);
    // Storage as large as an array may be swept by vectors, as one is.
    bool is_swept = variable->size >= LEAST_SWEPT_BYTES && e->ir->target->array_alignment > e->word_size;
    if (ir_is_aggregate_type(variable->type))
        LLVMSetAlignment(global, is_swept ? e->ir->target->array_alignment : (unsigned)e->word_size);
    counterpart(e, variable->id)->value = global;
}

static void place_in_frame(const Emitter *e, Counterpart *owner, uint32_t id, size_t size) {
    bool is_power_of_two = (size & (size - 1)) == 0;
    size_t alignment = is_power_of_two && size < e->word_size ? size : e->word_size;
    Counterpart *own = counterpart(e, id);
    own->in_frame = true;
    own->offset = size == 0 ? owner->frame_size : (owner->frame_size + alignment - 1) / alignment * alignment;
    owner->frame_size = own->offset + size;
}

static size_t closure_words(const IrClosure *closure) {
    size_t words = closure->tag_unused ? 1 : CLOSURE_TAG_WORD + 1;
    for (int i = 1; i < IR_CLOSURE_ENTRIES; i++)
        if (closure->entries[i])
            words = (size_t)closure_entry_word(i) + 1;
    return words;
}

static bool needs_frame(const IrClosure *closure) {
    for (int i = 0; i < IR_CLOSURE_ENTRIES; i++)
        if (closure->entries[i] && closure->entries[i]->takes_link)
            return true;
    return false;
}

// The first word of a frame holds the link, if the function has one.
void frame_lay_out(Emitter *e, const IrFunction *function) {
    Counterpart *own = counterpart(e, function->id);
    own->frame_size = function->takes_link ? e->word_size : 0;
    VEC_EACH(closure, &function->closures)
        if (needs_frame(closure))
            place_in_frame(e, own, closure->id, closure_words(closure) * e->word_size);
    VEC_EACH(variable, &function->variables) {
        if (variable->captured && function == e->ir->program)
            frame_define_static(e, variable);
        else if (variable->captured)
            place_in_frame(e, own, variable->id, variable_size(e, variable));
    }
    VEC_EACH(label, &function->labels)
        if (label->escapes)
            place_in_frame(e, own, label->id, 1);
    if (function == e->ir->program && own->frame_size > 0)
        e->program_frame = llvm_global(e, "labels", LLVMConstNull(LLVMArrayType2(e->byte, own->frame_size)), false);
}

// An entry may be called directly after the last use of its closure has gone; the distance is then zero.
static int64_t closure_offset(const Emitter *e, const IrFunction *function) {
    return function->closure ? (int64_t)counterpart(e, function->closure->id)->offset : 0;
}

void frame_enter(Emitter *e, LLVMValueRef function) {
    const IrFunction *ir = e->function;
    size_t frame_size = counterpart(e, ir->id)->frame_size;
    e->frame = ir == e->ir->program ? e->program_frame : llvm_alloca(e, LLVMArrayType2(e->byte, frame_size), "frame");
    if (ir->takes_link) {
        e->link = llvm_offset(e, LLVMGetParam(function, 0), -closure_offset(e, ir));
        llvm_store(e, e->link, e->frame, e->alias_tags[ALIAS_LINK]);
    }
    VEC_EACH(variable, &ir->variables)
        if (!variable->captured)
            counterpart(e, variable->id)->value = llvm_alloca(e, storage_type(e, variable), variable->name);
    VEC_EACH(parameter, &ir->parameters) {
        LLVMValueRef value = LLVMGetParam(function, (unsigned)parameter_index + hidden_parameters(ir));
        llvm_store(e, value, frame_variable(e, parameter), alias_of_variable(e, parameter));
    }
}

LLVMValueRef frame_of(const Emitter *e, const IrFunction *owner) {
    if (owner == e->ir->program)
        return e->program_frame;
    if (owner == e->function)
        return e->frame;
    LLVMValueRef frame = e->link;
    for (const IrFunction *reached = e->function->parent; reached != owner; reached = reached->parent)
        frame = llvm_load(e, IR_POINTER, frame, e->alias_tags[ALIAS_LINK]);
    return frame;
}

LLVMValueRef frame_variable(const Emitter *e, const IrVariable *variable) {
    const Counterpart *own = counterpart(e, variable->id);
    return own->in_frame ? llvm_offset(e, frame_of(e, variable->owner), (int64_t)own->offset) : own->value;
}

LLVMValueRef frame_label(const Emitter *e, const IrLabel *label) {
    return llvm_offset(e, frame_of(e, label->owner), (int64_t)counterpart(e, label->id)->offset);
}

LLVMValueRef frame_link_for(const Emitter *e, const IrFunction *callee) {
    return callee->takes_link ? llvm_offset(e, frame_of(e, callee->parent), closure_offset(e, callee))
                              : LLVMConstNull(e->pointer);
}

LLVMValueRef emit_closure(Emitter *e, const IrClosure *closure) {
    Counterpart *own = counterpart(e, closure->id);
    if (own->value)
        return own->value;
    LLVMValueRef words[IR_CLOSURE_ENTRIES + 1] = {[CLOSURE_TAG_WORD] =
                                                      closure->tag_unused ? NULL : llvm_index(e, closure->tag)};
    for (int i = 0; i < IR_CLOSURE_ENTRIES; i++)
        if (closure->entries[i])
            words[closure_entry_word(i)] = counterpart(e, closure->entries[i]->id)->value;
    size_t count = closure_words(closure);
    if (!own->in_frame) {
        for (size_t i = 0; i < count; i++)
            words[i] = words[i] ? words[i] : LLVMConstNull(e->pointer);
        own->value =
            llvm_global(e, "closure", LLVMConstStructInContext(e->context, words, (unsigned)count, false), true);
        return own->value;
    }
    LLVMValueRef address = llvm_offset(e, frame_of(e, closure->owner), (int64_t)own->offset);
    for (size_t i = 0; i < count; i++)
        if (words[i])
            llvm_store(e, words[i], llvm_offset(e, address, (int64_t)(i * e->word_size)), e->alias_tags[ALIAS_CLOSURE]);
    return address;
}
