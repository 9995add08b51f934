// Keeps variables that must lie in memory, because the program takes their addresses, in registers during a loop.
//
//     for [p] := 1 step 1 until [n] do a[[p]] := 0
//
//     i := [p]; m := [n]; for i := 1 step 1 until m do a[i] := 0; [p] := i
//
// No two such *slots* overlap, nor does one overlap an element. So a copy stays right if the loop has no store through
// any other pointer, and no call that may make one. If nothing can look at memory before the loop has ended, the slots
// are written then. If a call, a jump, another pointer or a fault can, each assignment is made to both.
#include "ir/passes/counting/counting.h"

enum { LOOK_BACK = 3 }; // statements before a loop: its start, its step and its limit

typedef struct {
    IrVariable *pointer, *copy;
    bool is_assigned;
} Slot;

typedef struct {
    Counting *c;
    Changes changes;
    VEC(Slot) slots;
    bool keeps_memory_current;
} Region;

static IrVariable *slot_pointer(const IrNode *access) {
    if (access->op != IR_LOAD && access->op != IR_STORE)
        return NULL;
    const IrNode *pointer = access->operands[0];
    return pointer->op == IR_GET && pointer->variable->points_at_slot ? pointer->variable : NULL;
}

static Slot *find_slot(const Region *r, const IrNode *access) {
    const IrVariable *pointer = slot_pointer(access);
    for (size_t i = 0; pointer && i < r->slots.count; i++)
        if (r->slots.items[i].pointer == pointer)
            return &r->slots.items[i];
    return NULL;
}

// A slot that is declared within the region stays as it is. Returns false if one is used with two types.
static bool note_slot(Region *r, const IrNode *access) {
    IrVariable *pointer = slot_pointer(access);
    if (changes_assignments(&r->changes, pointer) != 0)
        return true;
    IrType type = access->op == IR_LOAD ? access->type : access->operands[1]->type;
    if (!find_slot(r, access))
        VEC_PUSH(r->c->m->arena, &r->slots,
                 (Slot){pointer, ir_variable(r->c->m, pointer->name, type, r->c->function), false});
    Slot *slot = find_slot(r, access);
    slot->is_assigned |= access->op == IR_STORE;
    return slot->copy->type == type;
}

static bool may_store_elsewhere(const Region *r, const IrNode *node) {
    if (node->op != IR_CALL && node->op != IR_CALL_CLOSURE)
        return node->op == IR_STORE;
    Changes changes = effects_of_tree(r->c->effects, node);
    return changes_elements(&changes, 0);
}

static bool may_show_memory(const IrNode *node, const IrNode *region) {
    if (node->op != IR_GOTO)
        return node->op == IR_CALL || node->op == IR_CALL_CLOSURE || node->op == IR_JUMP || node->op == IR_LOAD;
    IR_EACH_NODE(label, region)
        if (label->op == IR_LABEL && label->label == node->label)
            return false;
    return true;
}

static bool survey(Region *r, const IrNode *region) {
    r->changes = effects_of_tree(r->c->effects, region);
    r->keeps_memory_current = r->c->m->faults_may_jump || r->c->m->faults_read_variables;
    IR_EACH_NODE(node, region) {
        if (slot_pointer(node) ? !note_slot(r, node) : may_store_elsewhere(r, node))
            return false;
        r->keeps_memory_current = r->keeps_memory_current || (!slot_pointer(node) && may_show_memory(node, region));
    }
    return r->slots.count > 0 && tree_keeps_its_labels(region);
}

static IrNode *store(IrModule *m, const Slot *slot, IrNode *value) {
    return ir_node(m, IR_STORE, IR_VOID, IR_LIST(ir_get(m, slot->pointer), value));
}

static IrNode *promote(const Region *r, IrNode *node);

// The store of a step would keep the loop from being a counted one. Only a harmless test lies between the step and the
// body, or the end, so the store can wait until then.
static IrNode *promote_loop(const Region *r, IrNode *loop) {
    IrModule *m = r->c->m;
    IrNode **step = &loop->operands[2];
    if ((*step)->op == IR_SEQUENCE && (*step)->count > 0)
        step = &(*step)->operands[(*step)->count - 1];
    const Slot *slot = (*step)->op == IR_STORE ? find_slot(r, *step) : NULL;
    loop->operands[0] = promote(r, loop->operands[0]);
    bool waits = slot && r->keeps_memory_current && ir_may_be_evaluated_earlier(loop->operands[0]);
    if (waits)
        *step = ir_set(m, slot->copy, (*step)->operands[1]);
    loop->operands[1] = promote(r, loop->operands[1]);
    loop->operands[2] = promote(r, loop->operands[2]);
    if (!waits)
        return loop;
    loop->operands[1] = ir_sequence(m, IR_LIST(store(m, slot, ir_get(m, slot->copy)), loop->operands[1]));
    return ir_sequence(m, IR_LIST(loop, store(m, slot, ir_get(m, slot->copy))));
}

// If it can, the store comes first, so that an assignment that starts a loop is still the last thing before it.
static IrNode *promote_store(const Region *r, const Slot *slot, IrNode *value) {
    IrModule *m = r->c->m;
    IrNode *set = ir_set(m, slot->copy, value);
    if (!r->keeps_memory_current)
        return set;
    if (forms_can_be_atom(value))
        return ir_sequence(m, IR_LIST(store(m, slot, ir_copy(m, value)), set));
    return ir_sequence(m, IR_LIST(set, store(m, slot, ir_get(m, slot->copy))));
}

static IrNode *promote(const Region *r, IrNode *node) {
    IrModule *m = r->c->m;
    if (node->op == IR_LOOP)
        return promote_loop(r, node);
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = promote(r, operand);
    m->here = node->position;
    if (node->op == IR_SEQUENCE && node->type == IR_VOID) {
        IrList statements = {0};
        counting_flatten(m, node, &statements);
        return statements.count == 1 && statements.items[0]->type == IR_VOID
                   ? statements.items[0]
                   : counting_slice(m, &statements, 0, statements.count);
    }
    const Slot *slot = find_slot(r, node);
    if (!slot)
        return node;
    return node->op == IR_LOAD ? ir_get(m, slot->copy) : promote_store(r, slot, node->operands[1]);
}

static bool uses_slots(const IrNode *loop) {
    uint32_t size = 0;
    bool found = false;
    IR_EACH_NODE(node, loop) {
        if (++size > LARGEST_EXAMINED)
            return false;
        found |= slot_pointer(node) != NULL;
    }
    return found;
}

static bool may_start_loop(const IrNode *statement) {
    bool assigns = statement->op == IR_SET ? !statement->variable->points_at_slot : slot_pointer(statement) != NULL;
    return assigns && !ir_contains(statement, IR_CALL);
}

bool slots_promote(Counting *c, IrNode *loop, IrList *statements) {
    IrModule *m = c->m;
    if (!uses_slots(loop))
        return false;
    size_t first = statements->count;
    while (first > 0 && statements->count - first < LOOK_BACK && may_start_loop(statements->items[first - 1]))
        first--;
    IrNode *region = ir_sequence(m, IR_LIST(counting_slice(m, statements, first, statements->count), loop));
    Region r = {.c = c};
    if (!survey(&r, region))
        return false;
    statements->count = first;
    VEC_EACH(slot, &r.slots)
        VEC_PUSH(m->arena, statements,
                 ir_set(m, slot.copy, ir_unary(m, IR_LOAD, slot.copy->type, ir_get(m, slot.pointer))));
    counting_flatten(m, promote(&r, region), statements);
    VEC_EACH(slot, &r.slots)
        if (slot.is_assigned && !r.keeps_memory_current)
            VEC_PUSH(m->arena, statements, store(m, &slot, ir_get(m, slot.copy)));
    return true;
}
