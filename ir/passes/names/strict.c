// Evaluates an actual at the call, if that is the first thing that the procedure would do anyway.
//
// This serves the settled formals (settled.c) whose actuals cannot be tried without risk, because they call procedures.
// The callee's body is followed for as long as it only computes from its values. Every way through that must lead to a
// use of the same formal. The actual then stands in blocks that name the callee and the line of that use, so an error
// has the chain of calls that it would have had.
//
//     ackermann(m - 1, ackermann(m, n - 1))        t := m - 1; u := ackermann(m, n - 1); ackermann(t, u)
#include "ir/passes/names/names.h"

// The actual is copied for each line on which it may first be used.
enum { MOST_USES = 4 };

// The ways to the first uses.
typedef struct Way {
    const IrNode *condition; // NULL at a use
    const struct Way *then, *otherwise;
    Position use;
} Way;

typedef struct {
    Optimiser *o;
    IrFunction *caller;
    const IrNode *call;
    Cloner cloner; // of the callee, with the arguments for its parameters
    uint32_t pending; // the one that is used first; 0 until that is known
    int uses;
    bool is_blocked;
} Search;

static const Way *block(Search *s) {
    s->is_blocked = true;
    return NULL;
}

static const Way *new_way(const Search *s, Way way) {
    Way *made = NEW(s->o->arena, Way);
    *made = way;
    return made;
}

static const Way *meet_use(Search *s, const IrNode *evaluation) {
    VEC_EACH(parameter, &s->call->function->parameters) {
        bool is_same = s->pending == 0 || s->pending == parameter_index;
        if (parameter == evaluation->operands[0]->variable && is_same && ++s->uses <= MOST_USES) {
            s->pending = (uint32_t)parameter_index;
            return new_way(s, (Way){.use = evaluation->position});
        }
    }
    return block(s);
}

// The evaluation in `if pending then ...`, which begins each use of a settled formal; or NULL.
static const IrNode *evaluation_in(const IrNode *node) {
    const IrNode *test = node->op == IR_IF ? node->operands[0] : node;
    if (test == node || test->op != IR_NOT_EQUAL || test->operands[0]->op != IR_GET ||
        !settled_is_pending(test->operands[0]->variable))
        return NULL;
    return node->operands[1]->operands[0]->operands[0];
}

static bool has_value(const Search *s, const IrNode *evaluation) {
    const IrNode *argument = map_get(&s->cloner.substitutes, evaluation->operands[0]->variable);
    return argument && argument->op == IR_INTEGER;
}

// True if a condition can be evaluated in the caller: of the callee's variables it reads only unchanged parameters.
static bool is_portable(const Search *s, const IrNode *condition) {
    IR_EACH_NODE(node, condition) {
        if (evaluation_in(node))
            IR_SKIP_OPERANDS(node);
        else if (node->op == IR_SET)
            return false;
        else if (ir_op_has(node->op, OP_HAS_VARIABLE) && node->variable->owner == s->call->function)
            if (node->op != IR_GET || !map_get(&s->cloner.substitutes, node->variable))
                return false;
    }
    return true;
}

static const Way *follow(Search *s, const IrNode *node);

static const Way *follow_choice(Search *s, const IrNode *choice) {
    const Way *then = follow(s, choice->operands[1]);
    const Way *otherwise = follow(s, choice->operands[2]);
    if (!then && !otherwise)
        return NULL;
    if (!then || !otherwise)
        return block(s);
    const Sources *sources = s->o->m->sources;
    Location first = sources_locate_line(sources, then->use);
    Location second = sources_locate_line(sources, otherwise->use);
    if (!then->condition && !otherwise->condition && first.source == second.source && first.line == second.line)
        return then;
    if (!is_portable(s, choice->operands[0]))
        return block(s);
    return new_way(s, (Way){choice->operands[0], then, otherwise, then->use});
}

static bool is_unseen(const Search *s, const IrNode *node) {
    if (node->op == IR_SET) {
        const IrVariable *variable = node->variable;
        return variable->owner == s->call->function && !variable->is_parameter && !variable->address_taken;
    }
    return node->op == IR_CLOSURE || ir_operation_may_be_evaluated_earlier(node);
}

// NULL if the node uses no pending formal.
static const Way *follow(Search *s, const IrNode *node) {
    const IrNode *evaluation = evaluation_in(node);
    if (s->is_blocked || (evaluation && has_value(s, evaluation)))
        return NULL;
    if (evaluation)
        return meet_use(s, evaluation);
    bool is_in_order = node->op == IR_SEQUENCE || node->op == IR_BLOCK;
    uint32_t first_operands = is_in_order ? node->count : ir_eager_operands(node);
    for (uint32_t i = 0; i < (node->op == IR_IF ? 1 : first_operands); i++) {
        const Way *way = follow(s, node->operands[i]);
        const IrFunction *inlined = node->op == IR_BLOCK ? node->scope->inlined : NULL;
        if (way && inlined)
            return inlined->role == IR_ROLE_HELPER ? new_way(s, (Way){.use = node->position}) : block(s);
        if (way)
            return way;
    }
    if (node->op == IR_IF)
        return follow_choice(s, node);
    return first_operands == node->count && is_unseen(s, node) ? NULL : block(s);
}

static IrNode *as_call_of(IrModule *m, const IrFunction *function, Position position, IrNode *body) {
    m->here = position;
    IrNode *inlined = ir_block(m, body);
    inlined->scope->inlined = function;
    return inlined;
}

static IrNode *build(Search *s, const Way *way, const IrFunction *actual) {
    IrModule *m = s->o->m;
    if (!way->condition) {
        Cloner cloner = {.m = m, .original = actual, .target = s->caller};
        return as_call_of(m, actual, way->use, clone_node(&cloner, actual->body));
    }
    IrNode *condition = bare_fold(m, clone_node(&s->cloner, way->condition));
    IrNode *then = build(s, way->then, actual);
    return ir_if(m, condition, then, build(s, way->otherwise, actual));
}

IrNode *strict_first_evaluation(Optimiser *o, IrFunction *caller, const IrNode *call, uint32_t *pending) {
    if (!ir_contains(call, IR_CLOSURE))
        return NULL;
    const IrFunction *callee = call->function;
    Search s = {.o = o, .caller = caller, .call = call, .cloner = {.m = o->m, .original = callee, .target = caller}};
    VEC_EACH(parameter, &callee->parameters)
        if (!parameter->address_taken)
            map_put(o->arena, &s.cloner.substitutes, parameter, call->operands[parameter_index]);
    const Way *way = follow(&s, callee->body);
    if (!way || s.is_blocked || call->operands[s.pending]->op != IR_CLOSURE)
        return NULL;
    const IrFunction *actual = call->operands[s.pending]->closure->entries[IR_ENTRY_EVALUATE];
    if (!bare_afford(o, call, (int64_t)s.uses * tree_size(actual->body)))
        return NULL;
    *pending = s.pending;
    return as_call_of(o->m, callee, call->position, build(&s, way, actual));
}
