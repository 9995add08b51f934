// Follows closures through the variables that hold them.
//
// Forwards, that tells what is true of every closure that a variable may hold. Backwards, it tells which entries of a
// closure are ever called and whether its tag is read; the rest are dropped, and a closure that is only evaluated
// costs one store to make.
//
//     procedure show(x); real x; outreal(1, x);        the closure for a[i] loses its entries to locate and assign,
//     show(a[i])                                       and its tag
#include "ir/passes/passes.h"

enum { USES_TAG = 1 << IR_CLOSURE_ENTRIES, USES_ALL = 2 * USES_TAG - 1 };

typedef struct {
    Arena arena;
    IrCallGraph graph;
    unsigned *uses; // by id, of variables and closures
    IrVertexList *holders; // by id: the variables into which it flows
    IrHolding *holds;
    bool *holds_any;
} Trace;

static void use_vertex(Trace *t, uint32_t id, unsigned uses) {
    const IrVertex *vertex = &t->graph.vertices[id];
    if (vertex->function) {
        if (vertex->function->closure)
            t->uses[vertex->function->closure->id] |= uses;
        return;
    }
    if ((t->uses[id] & uses) == uses)
        return;
    t->uses[id] |= uses;
    VEC_EACH(source, &vertex->edges)
        use_vertex(t, source, uses);
}

static void find_uses(Trace *t, const IrNode *body) {
    IR_EACH_NODE(node, body) {
        if (node->op != IR_CALL_CLOSURE && node->op != IR_CLOSURE_TAG)
            continue;
        IrVertexList sources = {0};
        ir_pointer_sources(&t->graph, node->operands[0], &sources);
        VEC_EACH(source, &sources)
            use_vertex(t, source, node->op == IR_CLOSURE_TAG ? USES_TAG : 1U << node->entry);
    }
}

static void flow_into(Trace *t, uint32_t id, IrHolding more) {
    IrHolding *holds = &t->holds[id];
    IrHolding merged = more;
    if (t->holds_any[id]) {
        merged.has_one_tag &= holds->has_one_tag && holds->tag == more.tag;
        merged.made_in_recursion |= holds->made_in_recursion;
        if (merged.has_one_tag == holds->has_one_tag && merged.made_in_recursion == holds->made_in_recursion)
            return;
    }
    t->holds_any[id] = true;
    *holds = merged;
    VEC_EACH(holder, &t->holders[id])
        flow_into(t, holder, merged);
}

static void find_holdings(Trace *t, const IrModule *m) {
    for (uint32_t id = 0; id < t->graph.unknown; id++)
        if (!t->graph.vertices[id].function)
            VEC_EACH(source, &t->graph.vertices[id].edges)
                VEC_PUSH(&t->arena, &t->holders[source], id);
    flow_into(t, t->graph.unknown, (IrHolding){0});
    VEC_EACH(function, &m->functions)
        if (function->closure)
            flow_into(t, function->id, (IrHolding){true, function->closure->tag, function->closure->owner->recursive});
    VEC_EACH(function, &m->functions)
        VEC_EACH(variable, &function->variables)
            variable->holds = variable->address_taken ? (IrHolding){0} : t->holds[variable->id];
}

// The first entry stays even if unused: it is how the call graph knows the closure.
static bool drop_unused(IrClosure *closure, unsigned uses) {
    bool changed = false;
    closure->tag_unused = !(uses & USES_TAG);
    for (int i = 1; i < IR_CLOSURE_ENTRIES; i++) {
        if (closure->entries[i] && !(uses & 1U << i)) {
            closure->entries[i] = NULL;
            changed = true;
        }
    }
    return changed;
}

bool closures_trace(Optimiser *o) {
    IrModule *m = o->m;
    Trace t = {.arena = {.on_exhaustion = m->arena->on_exhaustion}};
    t.graph = ir_call_graph(&t.arena, m);
    t.uses = NEW_ARRAY(&t.arena, unsigned, m->next_id + 1);
    t.holders = NEW_ARRAY(&t.arena, IrVertexList, m->next_id + 1);
    t.holds = NEW_ARRAY(&t.arena, IrHolding, m->next_id + 1);
    t.holds_any = NEW_ARRAY(&t.arena, bool, m->next_id + 1);
    use_vertex(&t, t.graph.unknown, USES_ALL);
    VEC_EACH(function, &m->functions)
        if (function->body)
            find_uses(&t, function->body);
    find_holdings(&t, m);
    bool any = false;
    bool changed = false;
    VEC_EACH(function, &m->functions) {
        any |= function->closures.count > 0;
        VEC_EACH(closure, &function->closures)
            changed |= drop_unused(closure, t.uses[closure->id]);
    }
    arena_release(&t.arena);
    if (changed)
        ir_analyse(m);
    return any;
}

static bool needs_frame_of(const IrNode *node, const IrFunction *owner) {
    if (ir_op_has(node->op, OP_HAS_VARIABLE))
        return node->variable->owner == owner;
    if (ir_op_has(node->op, OP_HAS_LABEL))
        return node->label->owner == owner;
    if (node->op == IR_CLOSURE)
        return ir_is_within(node->closure->owner, owner);
    return node->op == IR_CALL && ir_is_within(node->function->parent, owner);
}

static bool uses_frame_of(const IrNode *body, const IrFunction *owner) {
    IR_EACH_NODE(node, body)
        if (needs_frame_of(node, owner))
            return true;
    return false;
}

// Then the function that makes the closure may need no frame, and the entries have one link less to follow.
void closures_lift(Optimiser *o) {
    IrModule *m = o->m;
    Map pinned = {0};
    for (bool changed = true; changed;) {
        changed = false;
        VEC_EACH(function, &m->functions)
            if (function->closure && (!function->parent->parent || uses_frame_of(function->body, function->parent)))
                map_put(o->arena, &pinned, function->closure, function);
        VEC_EACH(function, &m->functions) {
            if (function->closure && !map_get(&pinned, function->closure)) {
                function->parent = function->closure->owner = function->parent->parent;
                changed = true;
            }
        }
    }
    ir_analyse(m);
}
