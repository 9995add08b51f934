// What a call may change: the variables, classes of arrays and plain memory that anything it can reach assigns to.
//
// A function's assignments to its own variables do not count, because they change only the activation that the call
// itself begins. Sets are shared by the members of a component of the call graph, and built from the leaves up.
//
//     procedure p(v); array v; begin integer j; j := k := 0; v[1] := 0 end        a call changes k and v's class, not j
#include "ir/passes/passes.h"

#include <string.h>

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

static bool assigns(const IrNode *node) {
    return node->op == IR_SET || node->op == IR_NEW_ARRAY;
}

static bool assigns_outside(const IrNode *node, const IrFunction *function) {
    return assigns(node) && node->variable->owner != function;
}

static void give_slots(Effects *effects, const IrFunction *function, uint32_t *count) {
    IR_EACH_NODE(node, function->body) {
        if (assigns_outside(node, function) && effects->slots[node->variable->id] == 0)
            effects->slots[node->variable->id] = ++*count;
        bool uses_elements = node->op == IR_ELEMENT || node->op == IR_SET_ELEMENT || node->op == IR_ARRAY_COPY;
        if (uses_elements && node->array.alias_class > effects->classes)
            effects->classes = node->array.alias_class;
    }
}

static void add_stores(const IrNode *node, WriteSet set) {
    if (node->op == IR_SET_ELEMENT)
        add_bit(set, node->array.alias_class);
    else if (node->op == IR_STORE || (node->op == IR_SET && node->variable->address_taken))
        add_bit(set, BIT_MEMORY);
}

static void add_own_writes(const Effects *effects, const IrFunction *function, WriteSet set) {
    IR_EACH_NODE(node, function->body) {
        if (assigns_outside(node, function))
            add_bit(set, effects->classes + effects->slots[node->variable->id]);
        add_stores(node, set);
    }
}

static WriteSet writes_of_component(Effects *effects, const IrComponent *component, bool has_exports) {
    WriteSet set = new_set(effects);
    VEC_EACH(id, &component->members) {
        const IrVertex *vertex = &effects->graph.vertices[id];
        const IrFunction *function = vertex->function;
        // Code that we cannot see may call any exported procedure.
        if (has_exports && id == effects->graph.unknown)
            memset(set.bits, 0xFF, effects->words * sizeof *set.bits);
        if (function && function->body)
            add_own_writes(effects, function, set);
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
            give_slots(effects, function, &slots);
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
    if (call->op == IR_CALL_CLOSURE)
        ir_pointer_sources(&effects->graph, call->operands[0], &callees);
    else
        VEC_PUSH(&effects->arena, &callees, call->function->id);
    // A foreign function may call the closures that it is given.
    if (call->op == IR_CALL && !call->function->body)
        IR_EACH_OPERAND(argument, call)
            ir_pointer_sources(&effects->graph, argument, &callees);
    VEC_EACH(id, &callees)
        add_reachable(effects, changes->by_calls, id);
}

// The map holds the counts themselves, in the place of pointers.
static size_t own_assignments(const Changes *changes, const IrVariable *variable) {
    return (size_t)(uintptr_t)map_get(&changes->assignments, variable);
}

Changes effects_of_tree(Effects *effects, const IrNode *tree) {
    Changes changes = {.effects = effects, .by_calls = new_set(effects)};
    IR_EACH_NODE(node, tree) {
        if (assigns(node))
            map_put(&effects->arena, &changes.assignments, node->variable,
                    (void *)(uintptr_t)(own_assignments(&changes, node->variable) + 1));
        if (node->op == IR_CALL || node->op == IR_CALL_CLOSURE)
            add_call(&changes, node);
        add_stores(node, changes.by_calls);
    }
    return changes;
}

size_t changes_assignments(const Changes *changes, const IrVariable *variable) {
    const Effects *effects = changes->effects;
    uint32_t slot = variable->id < effects->known_ids ? effects->slots[variable->id] : 0;
    bool is_set_by_call = slot != 0 && has_bit(changes->by_calls, effects->classes + slot);
    // A descriptor's address is taken to use the array, and nothing is stored through it.
    bool is_in_memory = variable->address_taken && variable->type != IR_DESCRIPTOR;
    if (is_set_by_call || (is_in_memory && has_bit(changes->by_calls, BIT_MEMORY)))
        return SIZE_MAX;
    return own_assignments(changes, variable);
}

bool changes_elements(const Changes *changes, unsigned alias_class) {
    return has_bit(changes->by_calls, alias_class);
}

static bool changes_what_is_read(const Changes *changes, const IrNode *node) {
    switch (node->op) {
    case IR_GET:
    case IR_ADDRESS: return changes_assignments(changes, node->variable) > 0;
    case IR_ELEMENT: return changes_elements(changes, node->array.alias_class);
    case IR_LOAD: return changes_elements(changes, BIT_MEMORY);
    default: return false;
    }
}

bool changes_spare(const Changes *changes, const IrNode *tree) {
    IR_EACH_NODE(node, tree)
        if (changes_what_is_read(changes, node))
            return false;
    return true;
}
