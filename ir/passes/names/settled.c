// Evaluates a recursion's name parameter at most once, if its actuals have no effects and nothing changes what they
// read.
//
// Such a formal is *settled*. It becomes a value, and a second parameter holds the closure while that is *pending*. The
// first use calls the closure, so an error is raised where and as it would have been; any other use would have given
// the same. Then eager.c passes values where they can be had at the call, and bare.c copies the procedure for those
// calls.
//
//     f := if n = 0 then 1 else f(a[n])        f(n, pending):
//                                                  if pending then begin n := pending(); pending := null end;
//                                                  f := if n = 0 then 1 else f(0, the closure for a[n])
#include "ir/passes/names/names.h"

// By its address this marks the parameter, and any copy of it.
static const char pending_name[] = "pending";

typedef struct {
    IrModule *m;
    Groups groups;
    Map pending; // by formal
} Settler;

bool settled_is_pending(const IrVariable *variable) {
    return variable->name == pending_name;
}

// A group outside any recursion is settled only for the sake of one inside: specialise.c serves it better.
static void choose(Groups *groups) {
    VEC_EACH(group, &groups->all) {
        VEC_EACH(actual, &group->actuals) {
            if (group->not_value)
                break;
            Changes changes = unchanging_effects_of_callee(&groups->effects, actual.call);
            if (!ir_is_scalar_type(group->type) || !unchanging_actual(groups, &actual, &changes, &group->needs))
                group->not_value = "an actual may have effects, or change during the call";
        }
    }
    groups_settle_needs(groups);
    GroupList wanted = {0};
    VEC_EACH(group, &groups->all)
        if (group->is_in_recursion && !group->not_value)
            VEC_PUSH(&groups->effects.arena, &wanted, group);
    for (size_t i = 0; i < wanted.count; i++) {
        VEC_EACH(needed, &wanted.items[i]->needs) {
            if (!needed->is_in_recursion)
                VEC_PUSH(&groups->effects.arena, &wanted, needed);
            needed->is_in_recursion = true;
        }
    }
}

static bool is_settled(const Group *group) {
    return group && group->is_in_recursion && !group->not_value;
}

static IrNode *rewrite_use(const Settler *s, IrNode *evaluation) {
    IrModule *m = s->m;
    IrVariable *formal = evaluation->operands[0]->variable;
    IrVariable *pending = map_get(&s->pending, formal);
    evaluation->operands[0] = ir_get(m, pending);
    IrNode *is_pending = ir_binary(m, IR_NOT_EQUAL, ir_get(m, pending), ir_integer(m, IR_POINTER, 0));
    IrNode *settle =
        ir_sequence(m, IR_LIST(ir_set(m, formal, evaluation), ir_set(m, pending, ir_integer(m, IR_POINTER, 0))));
    return ir_sequence(m, IR_LIST(ir_if(m, is_pending, settle, NULL), ir_get(m, formal)));
}

static void rewrite_call(const Settler *s, IrNode *call) {
    IrModule *m = s->m;
    IrList arguments = {0};
    IR_EACH_OPERAND(argument, call) {
        const Group *group = groups_of_argument(&s->groups, call, argument_index);
        if (is_settled(group) && argument->op == IR_GET) {
            VEC_PUSH(m->arena, &arguments, ir_get(m, argument->variable));
            argument = ir_get(m, map_get(&s->pending, argument->variable));
        } else if (is_settled(group)) {
            VEC_PUSH(m->arena, &arguments, ir_number(m, group->type, 0));
        }
        VEC_PUSH(m->arena, &arguments, argument);
    }
    call->operands = arguments.items;
    call->count = (uint32_t)arguments.count;
}

static IrNode *rewrite(const Settler *s, IrNode *node) {
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = rewrite(s, operand);
    s->m->here = node->position;
    if (node->op == IR_CALL && node->count > 0)
        rewrite_call(s, node);
    bool is_use = node->op == IR_CALL_CLOSURE && is_settled(groups_read_by(&s->groups, node->operands[0]));
    return is_use ? rewrite_use(s, node) : node;
}

static void make_pending(Settler *s, IrFunction *function) {
    s->m->here = function->position;
    VEC_EACH(formal, &function->parameters) {
        const Group *group = groups_of_formal(&s->groups, formal);
        if (!is_settled(group))
            continue;
        IrVariable *pending = ir_variable(s->m, pending_name, IR_POINTER, function);
        pending->is_parameter = true;
        map_put(&s->groups.effects.arena, &s->pending, formal, pending);
        formal->type = group->type;
        formal->holds = (IrHolding){0};
        formal->is_closure = false;
    }
}

static void add_parameters(const Settler *s, IrFunction *function) {
    IrVariableList parameters = {0};
    VEC_EACH(formal, &function->parameters) {
        VEC_PUSH(s->m->arena, &parameters, formal);
        if (map_get(&s->pending, formal))
            VEC_PUSH(s->m->arena, &parameters, map_get(&s->pending, formal));
    }
    function->parameters = parameters;
}

static bool settle(IrModule *m) {
    Settler s = {.m = m};
    groups_find(&s.groups, m);
    choose(&s.groups);
    VEC_EACH(function, &m->functions)
        make_pending(&s, function);
    bool changed = s.pending.count > 0;
    VEC_EACH(function, &m->functions)
        if (changed && function->body)
            function->body = rewrite(&s, function->body);
    VEC_EACH(function, &m->functions)
        if (changed)
            add_parameters(&s, function);
    groups_release(&s.groups);
    return changed;
}

void settled_convert(Optimiser *o) {
    if (o->options->for_size || o->m->target->is_short_of_memory || !groups_may_be_in_recursion(o->m))
        return;
    arrays_classify(o);
    if (!settle(o->m))
        return;
    ir_analyse(o->m);
    eager_pass_values(o);
    ir_analyse(o->m);
    bare_copy_procedures(o);
    ir_analyse(o->m);
}
