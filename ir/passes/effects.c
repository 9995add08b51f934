// What a call may change: the variables, classes of arrays and plain memory that anything it can reach assigns to.
//
// A function's assignments to its own variables do not count, because they change only the activation that the call
// itself begins. Sets are shared by the members of a component of the call graph, and built from the leaves up.
#include "ir/passes/passes.h"

// Memory stands for every variable whose address is taken, and for the arrays of class 0.
enum { BIT_MEMORY = 0 };

static WriteSet new_set(Effects *effects) {
    return (WriteSet){NEW_ARRAY(&effects->arena, uint64_t, effects->words)};
}

static void add_bit(WriteSet set, size_t bit) {
    set.bits[bit / 64] |= UINT64_C(1) << bit % 64;
}

static bool has_bit(WriteSet set, size_t bit) {
    return set.bits[bit / 64] >> bit % 64 & 1;
}

static void add_reachable(const Effects *effects, WriteSet set, uint32_t id) {
    WriteSet more = effects->of_component[effects->graph.vertices[id].component];
    for (size_t i = 0; more.bits && i < effects->words; i++)
        set.bits[i] |= more.bits[i];
}

static void give_slots(Effects *effects, const IrFunction *function, const IrNode *node, uint32_t *count) {
    if ((node->op == IR_SET || node->op == IR_NEW_ARRAY) && node->variable->owner != function &&
        effects->slots[node->variable->id] == 0)
        effects->slots[node->variable->id] = ++*count;
    if ((node->op == IR_ELEMENT || node->op == IR_SET_ELEMENT || node->op == IR_ARRAY_COPY) &&
        node->array.alias_class > effects->classes)
        effects->classes = node->array.alias_class;
    for (uint32_t i = 0; i < node->count; i++)
        give_slots(effects, function, node->operands[i], count);
}

static void add_stores(const IrNode *node, WriteSet set) {
    if (node->op == IR_SET_ELEMENT)
        add_bit(set, node->array.alias_class);
    else if (node->op == IR_STORE || (node->op == IR_SET && node->variable->address_taken))
        add_bit(set, BIT_MEMORY);
}

static void add_own_writes(const Effects *effects, const IrFunction *function, const IrNode *node, WriteSet set) {
    if ((node->op == IR_SET || node->op == IR_NEW_ARRAY) && node->variable->owner != function)
        add_bit(set, effects->classes + effects->slots[node->variable->id]);
    add_stores(node, set);
    for (uint32_t i = 0; i < node->count; i++)
        add_own_writes(effects, function, node->operands[i], set);
}

static WriteSet writes_of_component(Effects *effects, const IrComponent *component, bool has_exports) {
    WriteSet set = new_set(effects);
    VEC_EACH(id, &component->members) {
        const IrVertex *vertex = &effects->graph.vertices[id];
        const IrFunction *function = vertex->function;
        // Code that we cannot see may call any exported procedure.
        for (size_t i = 0; has_exports && id == effects->graph.unknown && i < effects->words; i++)
            set.bits[i] = UINT64_MAX;
        if (function && function->body)
            add_own_writes(effects, function, function->body, set);
        else if (function || id == effects->graph.unknown)
            add_bit(set, BIT_MEMORY);
        VEC_EACH(next, &vertex->edges)
            add_reachable(effects, set, next);
    }
    return set;
}

void effects_find(Effects *effects, const IrModule *m) {
    *effects = (Effects){.arena = {.on_exhaustion = m->arena->on_exhaustion}, .known_ids = m->next_id};
    effects->graph = ir_call_graph(&effects->arena, m);
    effects->slots = NEW_ARRAY(&effects->arena, uint32_t, m->next_id);
    uint32_t slots = 0;
    bool has_exports = false;
    VEC_EACH(function, &m->functions) {
        if (function->body)
            give_slots(effects, function, function->body, &slots);
        has_exports |= function->body && function->symbol;
    }
    effects->words = (effects->classes + slots) / 64 + 1;
    effects->of_component = NEW_ARRAY(&effects->arena, WriteSet, effects->graph.components.count + 1);
    VEC_EACH(component, &effects->graph.components)
        effects->of_component[component_index + 1] = writes_of_component(effects, &component, has_exports);
}

void effects_release(Effects *effects) {
    arena_release(&effects->arena);
}

static void add_call(Changes *changes, const IrNode *call) {
    Effects *effects = changes->effects;
    IrVertexList callees = {0};
    if (call->op == IR_CALL)
        VEC_PUSH(&effects->arena, &callees, call->function->id);
    // A foreign function may call the closures that it is given.
    for (uint32_t i = 0; i < call->count && (call->op == IR_CALL ? !call->function->body : i == 0); i++)
        ir_pointer_sources(&effects->graph, call->operands[i], &callees);
    VEC_EACH(id, &callees)
        add_reachable(effects, changes->by_calls, id);
}

static void add_tree(Changes *changes, const IrNode *node) {
    if (node->op == IR_SET || node->op == IR_NEW_ARRAY)
        map_put(&changes->effects->arena, &changes->assignments, node->variable,
                (void *)((uintptr_t)map_get(&changes->assignments, node->variable) + 1));
    if (node->op == IR_CALL || node->op == IR_CALL_CLOSURE)
        add_call(changes, node);
    add_stores(node, changes->by_calls);
    for (uint32_t i = 0; i < node->count; i++)
        add_tree(changes, node->operands[i]);
}

Changes effects_of_tree(Effects *effects, const IrNode *node) {
    Changes changes = {.effects = effects, .by_calls = new_set(effects)};
    add_tree(&changes, node);
    return changes;
}

size_t changes_assignments(const Changes *changes, const IrVariable *variable) {
    const Effects *effects = changes->effects;
    uint32_t slot = variable->id < effects->known_ids ? effects->slots[variable->id] : 0;
    if ((slot != 0 && has_bit(changes->by_calls, effects->classes + slot)) ||
        (variable->address_taken && variable->type != IR_DESCRIPTOR && has_bit(changes->by_calls, BIT_MEMORY)))
        return SIZE_MAX;
    return (size_t)(uintptr_t)map_get(&changes->assignments, variable);
}

bool changes_elements(const Changes *changes, unsigned alias_class) {
    return has_bit(changes->by_calls, alias_class);
}

bool changes_spare(const Changes *changes, const IrNode *node) {
    if ((node->op == IR_GET || node->op == IR_ADDRESS) && changes_assignments(changes, node->variable) > 0)
        return false;
    if ((node->op == IR_ELEMENT && changes_elements(changes, node->array.alias_class)) ||
        (node->op == IR_LOAD && changes_elements(changes, BIT_MEMORY)))
        return false;
    for (uint32_t i = 0; i < node->count; i++)
        if (!changes_spare(changes, node->operands[i]))
            return false;
    return true;
}
