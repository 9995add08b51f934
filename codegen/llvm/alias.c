// Tells LLVM what ALGOL guarantees about overlap, in the form of its type-based alias analysis.
//
// ALGOL has no pointers, so each variable can be a "type" of its own, as can each class of arrays. A type overlaps
// only its ancestors and descendants: whatever has had its address taken descends from plain memory.
#include "codegen/llvm/emitter.h"

#include <string.h>

static LLVMMetadataRef zero_offset(const Emitter *e) {
    return LLVMValueAsMetadata(LLVMConstNull(llvm_type(e, IR_I64)));
}

static LLVMMetadataRef new_type(const Emitter *e, const char *name, LLVMMetadataRef parent) {
    LLVMMetadataRef parts[] = {LLVMMDStringInContext2(e->context, name, strlen(name)), parent, zero_offset(e)};
    return LLVMMDNodeInContext2(e->context, parts, parent ? 3 : 1);
}

static LLVMMetadataRef tag_for(const Emitter *e, LLVMMetadataRef type) {
    LLVMMetadataRef parts[] = {type, type, zero_offset(e)};
    return LLVMMDNodeInContext2(e->context, parts, 3);
}

void alias_begin(Emitter *e) {
    static const char *const names[ALIAS_KINDS] = {[ALIAS_MEMORY] = "memory",
                                                   [ALIAS_DESCRIPTOR] = "descriptor",
                                                   [ALIAS_CLOSURE] = "closure",
                                                   [ALIAS_LINK] = "link",
                                                   [ALIAS_JUMP] = "jump"};
    if (e->options->level == 0)
        return;
    // LLVM takes two types for unrelated only if they have a common ancestor below the root.
    e->alias_root = new_type(e, "anything", new_type(e, "ALGOL", NULL));
    e->alias_memory = new_type(e, names[ALIAS_MEMORY], e->alias_root);
    for (int kind = 0; kind < ALIAS_KINDS; kind++)
        e->alias_tags[kind] = tag_for(e, new_type(e, names[kind], e->alias_root));
}

LLVMMetadataRef alias_of_variable(Emitter *e, const IrVariable *variable) {
    if (!e->alias_root || (!variable->captured && !variable->address_taken))
        return NULL;
    Counterpart *own = counterpart(e, variable->id);
    if (!own->metadata) {
        const char *name = arena_format(e->arena, "%s.%u", variable->name, variable->id);
        own->metadata = tag_for(e, new_type(e, name, variable->address_taken ? e->alias_memory : e->alias_root));
    }
    return own->metadata;
}

// The elements of a class, and their windows, both descend from this.
static LLVMMetadataRef type_of_arrays(const Emitter *e, size_t class) {
    return new_type(e, arena_format(e->arena, "arrays %zu", class), e->alias_root);
}

LLVMMetadataRef alias_of_elements(Emitter *e, const IrNode *access) {
    size_t class = access->array.alias_class;
    if (!e->alias_root || class == 0)
        return e->alias_tags[ALIAS_MEMORY];
    while (e->element_tags.count < class)
        VEC_PUSH(e->arena, &e->element_tags,
                 tag_for(e, new_type(e, "elements", type_of_arrays(e, e->element_tags.count + 1))));
    return e->element_tags.items[class - 1];
}

LLVMMetadataRef alias_of_window(const Emitter *e, unsigned alias_class) {
    return e->alias_root ? tag_for(e, new_type(e, "window", type_of_arrays(e, alias_class))) : NULL;
}

LLVMMetadataRef alias_of_window_and_elements(const Emitter *e, unsigned alias_class) {
    return e->alias_root ? tag_for(e, type_of_arrays(e, alias_class)) : NULL;
}
