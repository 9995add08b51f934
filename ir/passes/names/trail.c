// Lets a descent through links run as a loop, by noting the way down instead of making a closure at each level.
//
// After located.c such a procedure seldom uses its closure. If each new actual is made from that formal alone, the
// chain of closures is settled by the first one and by which of its last calls the procedure took each time: the
// *trail*. So it hands on the first closure and the trail. A helper, which no chain of calls shows, makes the chain
// when it is wanted.
//
//     insert(left[p], k) ... insert(right[p], k)        insert(p, k, the trail and 0) ... insert(p, k, the trail and 1)
//     p()                                               follow the trail from p, and call the closure at its end
#include "ir/passes/names/names.h"

enum {
    MOST_CALLS = 4,
    TURN_BITS = 62, // in the word that holds the turns
    LONGEST_TRAIL = 1 << 20, // then the chain is made after all, so that endless recursion still uses up the stack
};

typedef struct {
    IrModule *m;
    IrFunction *function;
    IrVariable *formal;
    uint32_t index; // of the formal
    IrPlaceList calls;
    IrList closures; // that they make
    int bits; // for each turn
    IrVariable *turns, *length; // the first turn is in the lowest bits
    IrFunction *for_entry[IR_CLOSURE_ENTRIES], *for_call; // the helpers, made on demand
} Trail;

// True if the function's frame serves only these closures, and only with the formal.
static bool frame_has_no_other_use(const Trail *t) {
    const IrFunction *function = t->function;
    VEC_EACH(variable, &function->variables)
        if (variable->address_taken || (variable->captured && variable != t->formal))
            return false;
    VEC_EACH(label, &function->labels)
        if (label->escapes)
            return false;
    uint32_t uses = 0;
    IR_EACH_NODE(node, function->body) {
        if (node->op == IR_CALL && node->function->parent == function)
            return false;
        if (node->op == IR_CALL_CLOSURE && node->operands[0]->op == IR_GET && node->operands[0]->variable == t->formal)
            uses++;
    }
    uint32_t made = 0;
    IR_EACH_NODE(node, function->body)
        if (node->op == IR_CLOSURE && node->closure->owner == function)
            made++;
    return made == t->closures.count && uses == ir_count_reads(function->body, t->formal);
}

static bool is_descent(Trail *t) {
    if (t->calls.count == 0 || t->calls.count > MOST_CALLS)
        return false;
    VEC_EACH(call, &t->calls) {
        IrNode *actual = (*call)->operands[t->index];
        if (actual->op != IR_CLOSURE || actual->closure->owner != t->function)
            return false;
        VEC_PUSH(t->m->arena, &t->closures, actual);
    }
    return frame_has_no_other_use(t);
}

static IrNode *word(IrModule *m, int64_t value) {
    return ir_integer(m, m->index_type, value);
}

// `last` is what is to be done at the end of the trail. Its operands serve only as models for the helper's parameters,
// after which come the turns and the length.
static IrFunction *make_helper(const Trail *t, const IrNode *last, uint32_t index) {
    IrModule *m = t->m;
    IrFunction *helper = ir_function(m, "follow_trail", IR_ROLE_HELPER, t->function->parent, last->type);
    IrNode *end = ir_copy(m, last);
    IrVariable *formal = NULL;
    IR_EACH_OPERAND(operand, last) {
        IrVariable *parameter = ir_parameter(m, "argument", operand->type, helper);
        end->operands[operand_index] = ir_get(m, parameter);
        formal = operand_index == index ? parameter : formal;
    }
    IrVariable *turns = ir_parameter(m, "turns", m->index_type, helper);
    IrVariable *length = ir_parameter(m, "length", m->index_type, helper);
    IrNode *onward = NULL;
    VEC_EACH(closure, &t->closures) {
        Cloner cloner = {.m = m, .original = t->function, .target = helper};
        map_put(m->arena, &cloner.copies, t->formal, formal);
        IrList arguments = {0};
        IR_EACH_OPERAND(operand, end)
            VEC_PUSH(m->arena, &arguments, operand_index == index ? clone_node(&cloner, closure) : ir_copy(m, operand));
        VEC_PUSH(m->arena, &arguments, ir_binary(m, IR_SHIFT_RIGHT, ir_get(m, turns), word(m, t->bits)));
        VEC_PUSH(m->arena, &arguments, ir_binary(m, IR_SUBTRACT, ir_get(m, length), word(m, 1)));
        IrNode *step = ir_call(m, helper, arguments.count, arguments.items);
        IrNode *turn = ir_binary(m, IR_AND, ir_get(m, turns), word(m, (1 << t->bits) - 1));
        onward = onward ? ir_if(m, ir_binary(m, IR_EQUAL, turn, word(m, (int64_t)closure_index)), step, onward) : step;
    }
    helper->body = ir_if(m, ir_binary(m, IR_EQUAL, ir_get(m, length), word(m, 0)), end, onward);
    return helper;
}

static IrNode *call_with_trail(IrModule *m, IrFunction *function, const IrNode *call, IrNode *turns, IrNode *length) {
    IrNode *longer = ir_node(m, IR_CALL, call->type, call->count + 2, NULL);
    longer->function = function;
    IR_EACH_OPERAND(operand, call)
        longer->operands[operand_index] = operand;
    longer->operands[call->count] = turns;
    longer->operands[call->count + 1] = length;
    return longer;
}

static IrNode *rewrite_uses(Trail *t, IrNode *node) {
    IrModule *m = t->m;
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = rewrite_uses(t, operand);
    if (node->op != IR_CALL_CLOSURE || node->operands[0]->op != IR_GET || node->operands[0]->variable != t->formal)
        return node;
    m->here = node->position;
    if (!t->for_entry[node->entry])
        t->for_entry[node->entry] = make_helper(t, node, 0);
    return call_with_trail(m, t->for_entry[node->entry], node, ir_get(m, t->turns), ir_get(m, t->length));
}

// The call ends with an empty trail so far. That is what the helper passes, once it has made the chain.
static IrNode *rewrite_last_call(Trail *t, IrNode *call, int64_t turn) {
    IrModule *m = t->m;
    m->here = call->position;
    IrList steps = {0};
    call->operands[t->index] = ir_get(m, t->formal);
    IR_EACH_OPERAND(argument, call)
        if (!tree_is_stable(argument))
            call->operands[argument_index] = ir_get(m, tree_keep(m, t->function, &steps, argument));
    if (!t->for_call)
        t->for_call = make_helper(t, call, t->index);
    IrNode *shift = ir_binary(m, IR_MULTIPLY, ir_get(m, t->length), word(m, t->bits));
    IrNode *turns = ir_binary(m, IR_OR, ir_get(m, t->turns), ir_binary(m, IR_SHIFT_LEFT, word(m, turn), shift));
    IrNode *length = ir_binary(m, IR_ADD, ir_get(m, t->length), word(m, 1));
    IrNode *with_chain = call_with_trail(m, t->for_call, ir_copy(m, call), ir_copy(m, turns), ir_copy(m, length));
    call->operands[call->count - 2] = turns;
    call->operands[call->count - 1] = length;
    int64_t longest = t->bits == 0 ? LONGEST_TRAIL : TURN_BITS / t->bits;
    IrNode *has_room = ir_binary(m, IR_LESS, ir_get(m, t->length), word(m, longest - 1));
    VEC_PUSH(m->arena, &steps, ir_likely(m, has_room, call, with_chain));
    return ir_sequence(m, steps.count, steps.items);
}

static void pass_empty_trails(const Trail *t) {
    IrModule *m = t->m;
    VEC_EACH(function, &m->functions) {
        if (!function->body)
            continue;
        IR_EACH_NODE(node, function->body) {
            if (node->op != IR_CALL || node->function != t->function)
                continue;
            m->here = node->position;
            *node = *call_with_trail(m, t->function, node, word(m, 0), word(m, 0));
        }
    }
}

bool trail_replace_closures(IrModule *m, IrFunction *function, uint32_t index) {
    Trail t = {.m = m, .function = function, .formal = function->parameters.items[index], .index = index};
    t.calls = recursion_last_calls(m->arena, function);
    if (!is_descent(&t))
        return false;
    while (t.calls.count > 1U << t.bits)
        t.bits++;
    m->here = function->position;
    t.turns = ir_parameter(m, "turns", m->index_type, function);
    t.length = ir_parameter(m, "length", m->index_type, function);
    pass_empty_trails(&t);
    function->body = rewrite_uses(&t, function->body);
    VEC_EACH(call, &t.calls)
        *call = rewrite_last_call(&t, *call, (int64_t)call_index);
    return true;
}
