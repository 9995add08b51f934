// Decides where persistent variables live.
//
// Several old compilers gave every variable a fixed address, so a local kept its value from one call to the next, and
// programs rely on that. Those compilers had no recursion; a procedure that does recurse gets the Report's meaning.
// Where only the closures that it is given could make it recurse, there is no telling. Then each activation has its own
// variable, which starts from the last value that any of them was given: that is right either way.
//
//     procedure p; begin integer i; i := i + 1 end
//
//     if p is not recursive        i is static
//     if it calls itself           i := 0; i := i + 1
//     if there is no telling       i := last; i := i + 1; last := i
//
// Assumes an analysed module, and leaves it analysed, with no persistent variables.
#include "base/map.h"
#include "ir/callgraph.h"
#include "ir/walk.h"

typedef struct {
    IrModule *m;
    Arena scratch;
    IrCallGraph graph;
    uint32_t *searched; // by id: the function from which the search last came here, plus one
    Map last_values; // the static variable for each that needs one
} Settling;

// True if direct calls lead from a function to `goal`.
static bool leads_to(Settling *s, uint32_t id, const IrFunction *goal) {
    VEC_EACH(next, &s->graph.vertices[id].edges) {
        const IrVertex *vertex = &s->graph.vertices[next];
        bool can_lead_back = vertex->function && vertex->component == s->graph.vertices[goal->id].component;
        if (!can_lead_back || s->searched[next] == goal->id + 1)
            continue;
        s->searched[next] = goal->id + 1;
        if (vertex->function == goal || leads_to(s, next, goal))
            return true;
    }
    return false;
}

static IrNode *note_last_values(Settling *s, IrNode *node) {
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = note_last_values(s, operand);
    IrVariable *last = node->op == IR_SET ? map_get(&s->last_values, node->variable) : NULL;
    s->m->here = node->position;
    return last ? ir_sequence(s->m, IR_LIST(node, ir_set(s->m, last, ir_get(s->m, node->variable)))) : node;
}

static IrNode *first_value(Settling *s, IrVariable *variable, bool is_doubtful) {
    IrModule *m = s->m;
    if (!is_doubtful)
        return variable->initial ? variable->initial : ir_number(m, variable->type, 0);
    IrVariable *last = ir_variable(m, variable->name, variable->type, NULL);
    last->initial = variable->initial;
    map_put(&s->scratch, &s->last_values, variable, last);
    return ir_get(m, last);
}

static void settle_function(Settling *s, IrFunction *function) {
    IrModule *m = s->m;
    IrList steps = {0};
    bool is_doubtful = function->recursive && !leads_to(s, function->id, function);
    m->here = function->position;
    VEC_EACH(variable, &function->variables) {
        if (!variable->persistent)
            continue;
        variable->persistent = false;
        // The program itself is entered once, so its variables can stay where they may reach registers.
        if (function == m->program || function->recursive)
            VEC_PUSH(m->arena, &steps, ir_set(m, variable, first_value(s, variable, is_doubtful)));
        else
            variable->owner = NULL;
    }
    VEC_PUSH(m->arena, &steps, function->body);
    function->body = ir_sequence(m, steps.count, steps.items);
}

static bool has_persistent_variables(const IrFunction *function) {
    VEC_EACH(variable, &function->variables)
        if (variable->persistent)
            return true;
    return false;
}

void ir_settle_persistence(IrModule *m) {
    Settling s = {.m = m, .scratch = {.on_exhaustion = m->arena->on_exhaustion}};
    VEC_EACH(function, &m->functions) {
        if (!has_persistent_variables(function))
            continue;
        if (!s.searched) {
            s.graph = ir_call_graph(&s.scratch, m);
            s.searched = NEW_ARRAY(&s.scratch, uint32_t, m->next_id + 1);
        }
        settle_function(&s, function);
    }
    VEC_EACH(function, &m->functions)
        if (function->body && s.last_values.count > 0)
            function->body = note_last_values(&s, function->body);
    if (s.searched)
        ir_analyse(m);
    arena_release(&s.scratch);
}
