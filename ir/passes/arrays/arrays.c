// Sorts arrays into classes that cannot overlap.
//
// Two arrays overlap only if they are the same array, so a formal array joins the class of each of its actuals, and
// nothing else does (Steensgaard's analysis). Arrays that reach memory, closures or foreign code are in class 0.
//
//     array a, b, c[1:n];  p(a);  p(b)        a, b and p's formal are in class 1, and c in class 2; so a store to c[i]
//                                             leaves a[j] in its register. The formal's rank and lower bound are known.
#include "ir/passes/passes.h"

enum { MIXED_RANKS = -1 };

#define NO_ARRAY UINT32_MAX

typedef struct {
    uint32_t leader;
    int rank; // 0 until an array is known to be in the class
    IrKnownBounds bounds;
    bool is_exposed;
    uint16_t number;
} Class;

typedef struct {
    Arena *arena;
    Class *classes; // by the id of a variable
    uint32_t unknown; // the id for pointers of unknown origin
    uint16_t numbered;
    IrVariableList declared; // the arrays
} Partition;

static Class *class_of(const Partition *p, uint32_t id) {
    while (p->classes[id].leader != id)
        id = p->classes[id].leader = p->classes[p->classes[id].leader].leader;
    return &p->classes[id];
}

static int64_t agreed(int64_t a, int64_t b) {
    return a == b ? a : IR_NOT_KNOWN;
}

// Adds arrays of that rank and those bounds to what is known of a class.
static void note_arrays(Class *class, int rank, const IrKnownBounds *bounds) {
    if (rank == 0)
        return;
    if (class->rank == 0) {
        class->rank = rank;
        class->bounds = *bounds;
    }
    if (class->rank != rank)
        class->rank = MIXED_RANKS;
    for (int d = 0; d < IR_KNOWN_DIMENSIONS; d++) {
        class->bounds.lower[d] = agreed(class->bounds.lower[d], bounds->lower[d]);
        class->bounds.count[d] = agreed(class->bounds.count[d], bounds->count[d]);
    }
}

// A bound that fits in an index on every target.
static bool is_small_constant(const IrNode *bound) {
    return bound->op == IR_INTEGER && bound->integer >= -INT16_MAX && bound->integer <= INT16_MAX;
}

// `creation` is the array's IR_NEW_ARRAY, or NULL if it is static.
static void note_declaration(const Partition *p, const IrVariable *array, const IrNode *creation) {
    const IrShape *shape = array->shape;
    IrKnownBounds bounds = {0};
    for (size_t d = 0; d < (size_t)shape->rank && d < IR_KNOWN_DIMENSIONS; d++) {
        const IrNode *lower = creation ? creation->operands[2 * d] : NULL;
        const int64_t *pair = shape->bounds ? &shape->bounds[2 * d] : NULL;
        bounds.lower[d] = bounds.count[d] = IR_NOT_KNOWN;
        if (pair) {
            bounds.lower[d] = pair[0];
            bounds.count[d] = ir_count_between(pair);
        } else if (lower && is_small_constant(lower)) {
            bounds.lower[d] = lower->integer;
        }
    }
    note_arrays(class_of(p, array->id), shape->rank, &bounds);
}

static void unite(const Partition *p, uint32_t a, uint32_t b) {
    Class *kept = class_of(p, a);
    Class *merged = class_of(p, b);
    merged->leader = kept->leader;
    kept->is_exposed |= merged->is_exposed;
    note_arrays(kept, merged->rank, &merged->bounds);
}

// The id whose class a pointer belongs to, or NO_ARRAY if it is certainly no array. Joins the arms of a choice.
static uint32_t origin(const Partition *p, const IrNode *node) {
    if (node->type != IR_POINTER)
        return NO_ARRAY;
    switch (node->op) {
    case IR_GET: return node->variable->address_taken ? p->unknown : node->variable->id;
    case IR_ADDRESS: return ir_declared_array(node) ? node->variable->id : NO_ARRAY;
    case IR_ARRAY_COPY:
    case IR_ARRAY_LIKE: return origin(p, node->operands[0]);
    case IR_SEQUENCE:
    case IR_BLOCK: return origin(p, node->operands[node->count - 1]);
    case IR_IF:
    case IR_SWITCH: {
        uint32_t first = NO_ARRAY;
        IR_EACH_ARM(arm, node) {
            uint32_t other = origin(p, arm);
            if (first == NO_ARRAY)
                first = other;
            else if (other != NO_ARRAY)
                unite(p, first, other);
        }
        return first;
    }
    case IR_INTEGER:
    case IR_STRING:
    case IR_CLOSURE:
    case IR_LABEL_VALUE:
    case IR_FAULT: return NO_ARRAY;
    default: return p->unknown;
    }
}

static void flow(const Partition *p, uint32_t target, const IrNode *value) {
    uint32_t source = origin(p, value);
    if (source != NO_ARRAY)
        unite(p, target, source);
}

static void expose(const Partition *p, const IrNode *array) {
    uint32_t id = origin(p, array);
    if (id != NO_ARRAY)
        class_of(p, id)->is_exposed = true;
}

// Follows one operand, which may be an array, to where the node sends it.
static void follow_operand(const Partition *p, const IrNode *node, uint32_t index) {
    const IrNode *operand = node->operands[index];
    switch (node->op) {
    case IR_SET: flow(p, node->variable->address_taken ? p->unknown : node->variable->id, operand); break;
    case IR_CALL:
        if (node->function->body)
            flow(p, node->function->parameters.items[index]->id, operand);
        else
            expose(p, operand);
        break;
    case IR_STORE:
    case IR_LOAD:
    case IR_OFFSET:
    case IR_REINTERPRET:
    case IR_ELEMENT_ADDRESS: expose(p, operand); break;
    default:
        if ((node->op == IR_CALL_CLOSURE && index > 0) || (node->op == IR_SET_ELEMENT && index == 2))
            flow(p, p->unknown, operand);
        else if (ir_op_has(node->op, OP_TAKES_ARRAY) && index == 0)
            origin(p, operand); // which joins the arrays that it may choose from
    }
}

static void gather(const Partition *p, const IrNode *node) {
    IR_EACH_OPERAND(operand, node) {
        gather(p, operand);
        follow_operand(p, node, operand_index);
    }
    if (node->op == IR_NEW_ARRAY) {
        note_declaration(p, node->variable, node);
        class_of(p, node->variable->id)->is_exposed |= ir_is_given_elements(node);
    }
}

bool arrays_has_class(const IrNode *node) {
    bool copies = node->op == IR_ARRAY_COPY || node->op == IR_ARRAY_LIKE;
    return node->op == IR_INDEX || node->op == IR_ELEMENT || node->op == IR_SET_ELEMENT || copies;
}

static void apply(Partition *p, IrNode *node) {
    IR_EACH_OPERAND(operand, node)
        apply(p, operand);
    if (node->op == IR_NEW_ARRAY)
        VEC_PUSH(p->arena, &p->declared, node->variable);
    if (!arrays_has_class(node))
        return;
    uint32_t id = origin(p, node->operands[0]);
    Class *class = class_of(p, id == NO_ARRAY ? p->unknown : id);
    if (class->number == 0 && !class->is_exposed)
        class->number =
            p->numbered < ARRAYS_MOST_CLASSES ? ++p->numbered : (uint16_t)(1 + class->leader % ARRAYS_MOST_CLASSES);
    node->array.alias_class = class->number;
    const IrVariable *declared = ir_declared_array(node->operands[0]);
    if (class->rank > 0)
        node->array.known = &class->bounds;
    int rank = declared ? declared->shape->rank : class->rank;
    if (node->op == IR_INDEX && rank == (int)node->count - 1)
        node->flags &= ~(unsigned)IR_CHECK_RANK;
}

void arrays_classify(Optimiser *o) {
    IrModule *m = o->m;
    Partition p = {.arena = o->arena, .classes = NEW_ARRAY(o->arena, Class, m->next_id + 1), .unknown = m->next_id};
    for (uint32_t id = 0; id <= p.unknown; id++)
        p.classes[id].leader = id;
    p.classes[p.unknown] = (Class){.leader = p.unknown, .rank = MIXED_RANKS, .is_exposed = true};
    VEC_EACH(variable, &m->statics)
        if (variable->type == IR_DESCRIPTOR)
            VEC_PUSH(p.arena, &p.declared, variable);
    VEC_EACH(variable, &p.declared)
        note_declaration(&p, variable, NULL);
    VEC_EACH(function, &m->functions) {
        if (!function->body)
            continue;
        gather(&p, function->body);
        flow(&p, p.unknown, function->body);
        VEC_EACH(parameter, &function->parameters)
            if (parameter->type == IR_POINTER && (function->is_entry || function->symbol || parameter->address_taken))
                unite(&p, p.unknown, parameter->id);
    }
    VEC_EACH(function, &m->functions)
        if (function->body)
            apply(&p, function->body);
    VEC_EACH(variable, &p.declared)
        variable->alias_class = class_of(&p, variable->id)->number;
}

// The copy lives as long as the block around its call, so nothing in that block may change its class.
static void drop_copies(Effects *effects, IrNode **place, const IrNode *block, Changes *changes) {
    IrNode *node = *place;
    Changes own = {0};
    if (node->op == IR_BLOCK) {
        block = node;
        changes = &own;
    }
    IR_EACH_OPERAND(operand, node)
        drop_copies(effects, &node->operands[operand_index], block, changes);
    if (node->op != IR_ARRAY_COPY || !block)
        return;
    if (!changes->effects)
        *changes = effects_of_tree(effects, block);
    if (!changes_elements(changes, node->array.alias_class))
        *place = node->operands[0];
}

void arrays_drop_copies(Optimiser *o, Effects *effects) {
    VEC_EACH(function, &o->m->functions)
        if (function->body)
            drop_copies(effects, &function->body, NULL, &(Changes){0});
}
