// Makes a function's calls of itself cheaper.
//
// A call that is the last thing it does becomes a jump to its start. The jumps are counted, so that endless recursion
// is still reported instead of running for ever. A small function that still calls itself is then inlined into itself,
// or into the inner function through which it recurs. That halves the number of calls each time. peel.c and headroom.c
// make the calls that are left cheaper.
//
//     gcd := if b = 0 then a else gcd(b, a mod b)        start: if b = 0 then gcd := a else begin
//                                                            a, b := b, a mod b; count one call; go to start end
#include "ir/passes/names/names.h"

enum {
    SMALLEST_FRAME = 16, // in bytes: so the jumps never run out before real calls would have
    LARGEST_UNROLLED = 420, // in nodes: room for two or three levels of a recursion of a few lines
};

#define DEFAULT_STACK_SIZE (UINT64_C(4) << 30)

typedef struct {
    Optimiser *o;
    IrFunction *function;
    IrLabel *start;
    IrVariable *depth;
} TailCalls;

// One activation's frame can serve the next only if nothing may still refer to it.
static bool has_private_frame(const IrFunction *function) {
    VEC_EACH(variable, &function->variables)
        if (variable->captured || variable->address_taken)
            return false;
    VEC_EACH(label, &function->labels)
        if (label->escapes)
            return false;
    return function->closures.count == 0;
}

static int64_t most_calls(const Optimiser *o) {
    if (o->m->target->is_short_of_memory)
        return INT16_MAX;
    return (int64_t)((o->options->stack_size ? o->options->stack_size : DEFAULT_STACK_SIZE) / SMALLEST_FRAME);
}

static IrNode *jump_to_start(TailCalls *t, const IrNode *call) {
    IrModule *m = t->o->m;
    m->here = call->position;
    if (!t->start) {
        t->start = ir_label(m, NULL, t->function);
        t->depth = ir_variable(m, "calls_left", m->index_type, t->function);
    }
    IrList steps = {0};
    IrList moves = {0};
    VEC_EACH(parameter, &t->function->parameters) {
        IrNode *argument = call->operands[parameter_index];
        if (argument->op == IR_GET && argument->variable == parameter && parameter->writes == 0)
            continue;
        IrVariable *next = ir_variable(m, parameter->name, parameter->type, t->function);
        VEC_PUSH(m->arena, &steps, ir_set(m, next, argument));
        VEC_PUSH(m->arena, &moves, ir_set(m, parameter, ir_get(m, next)));
    }
    IrNode *one_less = ir_binary(m, IR_SUBTRACT, ir_get(m, t->depth), ir_integer(m, m->index_type, 1));
    IrNode *none_left = ir_binary(m, IR_EQUAL, ir_get(m, t->depth), ir_integer(m, m->index_type, 0));
    IrNode *fault = ir_fault(m, IR_VOID, "out-of-stack",
                             "the stack is used up: endless recursion, or --stack=SIZE is too small", 0, NULL);
    IrNode *unreached_value = call->type == IR_VOID ? NULL : ir_number(m, call->type, 0);
    return ir_sequence(m, IR_LIST(ir_sequence(m, steps.count, steps.items), ir_sequence(m, moves.count, moves.items),
                                  ir_set(m, t->depth, one_less), ir_if(m, none_left, fault, NULL),
                                  ir_with_label(m, IR_GOTO, t->start), unreached_value));
}

typedef struct {
    Arena *arena;
    const IrFunction *function;
    const IrVariable *result; // what the body ends by reading, or NULL
    IrPlaceList found;
} LastCalls;

// `gives_result` says that the node's value becomes the function's; otherwise it is the last statement.
static void find_last_calls(LastCalls *l, IrNode **place, bool gives_result) {
    IrNode *node = *place;
    if (node->op == IR_CALL && node->function == l->function && gives_result == (node->type != IR_VOID)) {
        if (!ir_contains(node, IR_ARRAY_COPY) && !ir_contains(node, IR_ARRAY_LIKE))
            VEC_PUSH(l->arena, &l->found, place);
    } else if (ir_op_has(node->op, OP_CHOOSES)) {
        IR_EACH_ARM(arm, node)
            find_last_calls(l, &node->operands[arm_index], gives_result);
    } else if ((node->op == IR_SEQUENCE && node->count > 0) || (node->op == IR_BLOCK && !node->scope->allocates)) {
        find_last_calls(l, &node->operands[node->count - 1], gives_result);
    } else if (node->op == IR_SET && node->variable == l->result && !gives_result) {
        find_last_calls(l, &node->operands[0], true);
    }
}

static bool ends_by_reading_result(const IrFunction *function) {
    const IrNode *body = function->body;
    if (body->op != IR_SEQUENCE || body->count < 2)
        return false;
    const IrNode *last = body->operands[body->count - 1];
    return last->op == IR_GET && last->variable->owner == function;
}

IrPlaceList recursion_last_calls(Arena *arena, IrFunction *function) {
    LastCalls l = {.arena = arena, .function = function};
    IrNode *body = function->body;
    if (function->result == IR_VOID) {
        find_last_calls(&l, &function->body, false);
    } else if (ends_by_reading_result(function)) {
        l.result = body->operands[body->count - 1]->variable;
        find_last_calls(&l, &body->operands[body->count - 2], false);
    }
    return l.found;
}

static bool eliminate_tail_calls(Optimiser *o, IrFunction *function) {
    IrModule *m = o->m;
    TailCalls t = {.o = o, .function = function};
    IrPlaceList calls = recursion_last_calls(o->arena, function);
    VEC_EACH(call, &calls)
        *call = jump_to_start(&t, *call);
    if (!t.start)
        return false;
    m->here = function->position;
    function->body = ir_sequence(m, IR_LIST(ir_set(m, t.depth, ir_integer(m, m->index_type, most_calls(o))),
                                            ir_with_label(m, IR_LABEL, t.start), function->body));
    return true;
}

static uint32_t count_calls(const IrFunction *function, const IrNode *tree) {
    uint32_t count = 0;
    IR_EACH_NODE(node, tree)
        if (node->op == IR_CALL && node->function == function)
            count++;
    return count;
}

static IrNode *inline_calls(IrModule *m, IrFunction *caller, const IrFunction *callee, IrNode *node) {
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = inline_calls(m, caller, callee, operand);
    return node->op == IR_CALL && node->function == callee ? inline_call(m, caller, node, NULL, NULL) : node;
}

static IrNode *peel_calls(IrModule *m, IrFunction *function, IrNode *node) {
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = peel_calls(m, function, operand);
    return node->op == IR_CALL && node->function == function ? peel_call(m, function, node) : node;
}

// Without what is seldom run.
static uint32_t hot_size(const IrNode *node) {
    uint32_t size = 1;
    bool ends_cold = ir_op_has(node->op, OP_CHECKED) || (node->op == IR_IF && (node->flags & IR_LIKELY));
    for (uint32_t i = 0; i < (ends_cold ? 2 : node->count); i++)
        size += hot_size(node->operands[i]);
    return size;
}

// The new body is built beside the old, which is what gets copied into it. NULL if not even one level fits.
static IrNode *inline_levels(IrModule *m, IrFunction *function, uint32_t size, uint32_t largest) {
    uint32_t calls = count_calls(function, function->body);
    IrNode *body = NULL;
    for (uint32_t total = size, leaves = calls; total + leaves * size <= largest; leaves *= calls) {
        total += leaves * size;
        body = inline_calls(m, function, function, body ? body : clone_with_new_labels(m, function->body));
    }
    return body;
}

// Once the budget for growth is spent, cold code counts too, and the calls that are left stay as they are.
static bool unroll(Optimiser *o, IrFunction *function) {
    IrModule *m = o->m;
    uint32_t size = hot_size(function->body);
    if (count_calls(function, function->body) == 0 || size > LARGEST_UNROLLED || function->effort != IR_EFFORT_FULL)
        return false;
    if (o->growth_left <= 0) {
        budgets_remark(o, function->position, "recursion",
                       "'%s' is inlined into itself less deeply: the budget for copies is used up", function->name);
        IrNode *body = inline_levels(m, function, function->size, LARGEST_UNROLLED);
        function->body = body ? body : function->body;
        return body != NULL;
    }
    IrNode *inlined =
        inline_levels(m, function, size, o->options->level >= 3 ? 2 * LARGEST_UNROLLED : LARGEST_UNROLLED);
    IrNode *body = peel_calls(m, function, inlined ? inlined : clone_with_new_labels(m, function->body));
    IrNode *is_small = inlined ? headroom_drop_checks(o, function, body) : NULL;
    o->growth_left -= tree_size(body);
    function->body = is_small ? ir_likely(m, is_small, body, function->body) : body;
    return true;
}

// The outermost recursive function around this one, or NULL.
static const IrFunction *recursion_around(const IrFunction *function) {
    const IrFunction *found = NULL;
    for (const IrFunction *outer = function->parent; outer; outer = outer->parent)
        found = outer->recursive ? outer : found;
    return found;
}

// A function that shares its frame often recurs through one of those that it shares it with. It is inlined there,
// together with all that is inside it. That leaves the analysis of the whole nest stale, so each is changed only once
// in a round.
static bool unroll_through_inner_functions(Optimiser *o) {
    IrModule *m = o->m;
    size_t count = m->functions.count;
    uint32_t *nest_size = NEW_ARRAY(o->arena, uint32_t, m->next_id);
    bool *is_done = NEW_ARRAY(o->arena, bool, m->next_id);
    VEC_EACH(function, &m->functions)
        for (const IrFunction *outer = function; outer; outer = outer->parent)
            nest_size[outer->id] += function->size;
    bool changed = false;
    for (size_t i = 0; i < count; i++) {
        IrFunction *inner = m->functions.items[i];
        const IrFunction *outer = recursion_around(inner);
        if (!outer || is_done[outer->id])
            continue;
        uint32_t calls = count_calls(outer, inner->body);
        if (calls == 0 || (calls + 1) * nest_size[outer->id] > LARGEST_UNROLLED || !tree_keeps_its_labels(inner->body))
            continue;
        inner->body = inline_calls(m, inner, outer, clone_with_new_labels(m, inner->body));
        // Else each level stays a call. One call from the level above and one from its closure keep the copies few.
        inner->is_always_inlined = !inner->is_entry && inner->calls <= 2;
        changed = is_done[outer->id] = true;
    }
    return changed;
}

static bool change_private_recursions(Optimiser *o, bool (*change)(Optimiser *, IrFunction *)) {
    bool changed = false;
    VEC_EACH(function, &o->m->functions)
        if (function->recursive && function->body && !function->is_entry && has_private_frame(function))
            changed |= change(o, function);
    return changed;
}

void recursion_optimise(Optimiser *o) {
    if (change_private_recursions(o, eliminate_tail_calls))
        ir_analyse(o->m);
    if (o->options->level < 2 || o->options->for_size || o->m->target->is_short_of_memory)
        return;
    if (change_private_recursions(o, unroll))
        ir_analyse(o->m);
    while (unroll_through_inner_functions(o))
        ir_analyse(o->m);
}
