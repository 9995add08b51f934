// Works out who uses what: the facts marked "found by ir_analyse" in ir.h.
//
// Each run takes a new stamp, and a function, variable, label or closure is reset when it is first met with an old
// one. What is never met is no longer part of the program.
#include "ir/callgraph.h"
#include "ir/walk.h"

#include <limits.h>

// One function's need of another's frame, which may turn out to be nobody's need.
typedef struct {
    IrFunction *user;
    const IrFunction *callee;
} Dependence;

typedef struct {
    IrModule *m;
    Arena scratch;
    IrFunctionList reached;
    IrFunction *function; // the one being walked
    IrScope *scope;
    uint32_t place;
    int *outermost; // by function id: the depth of the outermost frame that it, or anything in it, uses
    VEC(Dependence) dependences;
} Analysis;

static void reach(Analysis *a, IrFunction *function) {
    if (function->stamp == a->m->stamp)
        return;
    if (function->parent)
        reach(a, function->parent);
    function->stamp = a->m->stamp;
    function->depth = function->parent ? function->parent->depth + 1 : 0;
    function->variables.count = function->labels.count = function->closures.count = 0;
    function->takes_link = function->recursive = false;
    function->may_jump = !function->body && (function->calls_back || a->m->faults_may_jump);
    function->calls = function->size = 0;
    a->outermost[function->id] = INT_MAX;
    VEC_PUSH(&a->scratch, &a->reached, function);
}

// Notes that `user` needs the frame of `owner`, and returns true if that is news. The program's own is static.
static bool use_frame(Analysis *a, IrFunction *user, const IrFunction *owner) {
    if (!owner || owner == a->m->program)
        return false;
    bool changed = false;
    // Each function on the way out to the owner passes the link on. One that reaches so far already, ends the way.
    for (; user && user->depth > owner->depth && a->outermost[user->id] > owner->depth; user = user->parent) {
        a->outermost[user->id] = owner->depth;
        user->takes_link = changed = true;
    }
    return changed;
}

static void meet_variable(Analysis *a, IrVariable *variable) {
    if (variable->stamp != a->m->stamp) {
        variable->stamp = a->m->stamp;
        variable->captured = variable->address_taken = false;
        variable->reads = variable->writes = 0;
        if (variable->owner)
            reach(a, variable->owner);
        VEC_PUSH(a->m->arena, variable->owner ? &variable->owner->variables : &a->m->statics, variable);
    }
    variable->captured |= variable->owner != a->function;
    use_frame(a, a->function, variable->owner);
}

static void meet_label(Analysis *a, const IrNode *node) {
    IrLabel *label = node->label;
    if (label->stamp != a->m->stamp) {
        label->stamp = a->m->stamp;
        label->escapes = label->placed = false;
        label->jumps = 0;
        reach(a, label->owner);
        VEC_PUSH(a->m->arena, &label->owner->labels, label);
    }
    if (node->op == IR_LABEL) {
        label->placed = true;
        label->place = ++a->place;
        if (a->scope && !label->entered_from_outside)
            VEC_PUSH(a->m->arena, &a->scope->labels, label);
        return;
    }
    label->jumps++;
    label->escapes |= node->op == IR_LABEL_VALUE || label->owner != a->function;
    a->function->may_jump |= node->op == IR_GOTO && label->owner != a->function;
    use_frame(a, a->function, label->owner);
}

static void depend(Analysis *a, IrFunction *callee) {
    reach(a, callee);
    if (callee->parent && callee->parent != a->m->program)
        VEC_PUSH(&a->scratch, &a->dependences, (Dependence){a->function, callee});
}

static void meet_closure(Analysis *a, IrClosure *closure) {
    if (closure->stamp != a->m->stamp) {
        closure->stamp = a->m->stamp;
        reach(a, closure->owner);
        VEC_PUSH(a->m->arena, &closure->owner->closures, closure);
    }
    for (int i = 0; i < IR_CLOSURE_ENTRIES; i++)
        if (closure->entries[i])
            depend(a, closure->entries[i]);
}

static void walk(Analysis *a, const IrNode *tree);

static void walk_block(Analysis *a, const IrNode *node) {
    IrScope *outer = a->scope;
    a->scope = node->scope;
    node->scope->labels.count = 0;
    node->scope->allocates = false;
    node->scope->first = a->place + 1;
    walk(a, node->operands[0]);
    node->scope->last = a->place;
    a->scope = outer;
}

static void meet_node(Analysis *a, const IrNode *node) {
    a->function->size++;
    if (ir_op_has(node->op, OP_HAS_VARIABLE))
        meet_variable(a, node->variable);
    if (ir_op_has(node->op, OP_HAS_LABEL))
        meet_label(a, node);
    if (ir_op_has(node->op, OP_ALLOCATES) && a->scope)
        a->scope->allocates = true;
    switch (node->op) {
    case IR_GET: node->variable->reads++; break;
    case IR_SET:
    case IR_NEW_ARRAY: node->variable->writes++; break;
    case IR_ADDRESS: node->variable->address_taken = true; break;
    case IR_JUMP: a->function->may_jump = true; break;
    case IR_CALL:
        depend(a, node->function);
        node->function->calls++;
        break;
    case IR_CLOSURE: meet_closure(a, node->closure); break;
    default: break;
    }
}

static void walk(Analysis *a, const IrNode *tree) {
    IR_EACH_NODE(node, tree) {
        meet_node(a, node);
        if (node->op == IR_BLOCK) {
            walk_block(a, node);
            IR_SKIP_OPERANDS(node);
        }
    }
}

// A function that calls one that takes a link must be able to find that link.
static void settle_links(Analysis *a) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = a->dependences.count; i-- > 0;) {
            Dependence dependence = a->dependences.items[i];
            if (dependence.callee->takes_link)
                changed |= use_frame(a, dependence.user, dependence.callee->parent);
        }
    }
}

static void follow_calls(Analysis *a) {
    IrCallGraph graph = ir_call_graph(&a->scratch, a->m);
    bool *may_jump = NEW_ARRAY(&a->scratch, bool, graph.components.count + 1);
    bool has_exports = false;
    VEC_EACH(function, &a->m->functions)
        has_exports |= function->body && function->symbol;
    VEC_EACH(component, &graph.components) {
        bool *jumps = &may_jump[component_index + 1];
        VEC_EACH(id, &component.members) {
            const IrVertex *vertex = &graph.vertices[id];
            bool may_be_other_unit = id == graph.unknown && has_exports;
            *jumps |= may_be_other_unit || (vertex->function && vertex->function->may_jump);
            VEC_EACH(next, &vertex->edges)
                *jumps |= may_jump[graph.vertices[next].component];
        }
        VEC_EACH(id, &component.members) {
            IrFunction *function = graph.vertices[id].function;
            if (function) {
                function->may_jump = *jumps;
                function->recursive = component.has_cycle;
            }
        }
    }
}

void ir_analyse(IrModule *m) {
    Analysis a = {.m = m, .scratch = {.on_exhaustion = m->arena->on_exhaustion}};
    a.outermost = NEW_ARRAY(&a.scratch, int, m->next_id);
    m->stamp++;
    m->statics.count = 0;
    VEC_EACH(function, &m->functions)
        if (function == m->program || (function->symbol && function->body))
            reach(&a, function);
    VEC_EACH(function, &a.reached) {
        a.function = function;
        VEC_EACH(parameter, &function->parameters)
            meet_variable(&a, parameter);
        if (function->body) {
            function->may_jump |= m->faults_may_jump;
            walk(&a, function->body);
        }
    }
    size_t kept = 0;
    VEC_EACH(function, &m->functions)
        if (function->stamp == m->stamp)
            m->functions.items[kept++] = function;
    m->functions.count = kept;
    settle_links(&a);
    follow_calls(&a);
    arena_release(&a.scratch);
}
