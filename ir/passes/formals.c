// Turns formals that are called by name into values or references, where every call of the procedure allows it.
//
// A formal can be a *value* if it is only evaluated, and each actual is an expression that cannot fail and that nothing
// during the call can change. It can be a *reference* if each actual is a simple variable. Formals that are handed on
// to each other must be treated alike, so they form a group, which stands or falls as one.
//
//     integer procedure f(n); integer n; f := if n < 2 then n else f(n - 1);        as if `value n`
//     procedure count(v); integer v; v := v + 1;  count(i);  count(j)               v is the address of i or j
#include "ir/passes/passes.h"

typedef struct Group {
    struct Group *leader;
    IrType type; // of the value; IR_VOID until a use or an actual shows it
    const char *not_value, *not_reference; // why not
    VEC(struct Group *) needs; // groups that its actuals read, and that must be values for it to be one
} Group;

typedef struct {
    IrModule *m;
    Effects effects;
    Map groups; // by parameter
    VEC(Group *) all;
} Survey;

static Group *leader_of(Group *group) {
    while (group && group->leader != group)
        group = group->leader = group->leader->leader;
    return group;
}

static Group *group_read_by(const Survey *s, const IrNode *node) {
    return node->op == IR_GET ? map_get(&s->groups, node->variable) : NULL;
}

static Group *group_of_parameter(const Survey *s, const IrNode *call, uint32_t index) {
    return call->op == IR_CALL ? map_get(&s->groups, call->function->parameters.items[index]) : NULL;
}

static void rule_out(Group *group, const char *reason) {
    group->not_value = group->not_reference = reason;
}

static void note_type(Group *group, IrType type) {
    if (type == IR_VOID || (group->type != IR_VOID && group->type != type))
        rule_out(group, "its actuals are of more than one kind");
    group->type = type;
}

static bool is_evaluation(const IrNode *node) {
    return node->op == IR_CALL_CLOSURE && node->entry == IR_ENTRY_EVALUATE && node->count == 1;
}

static void note_use(Group *group, const IrNode *call) {
    if (is_evaluation(call))
        note_type(group, call->type);
    else if (call->entry == IR_ENTRY_ASSIGN)
        note_type(group, call->operands[2]->type);
    else if (call->entry != IR_ENTRY_LOCATE)
        rule_out(group, "it is called with parameters");
    if (!is_evaluation(call) && !group->not_value)
        group->not_value = "it is assigned to";
}

// True if the actual's tree could be evaluated at the call, though the procedure might never have asked for it. It may
// evaluate other formals, if those become values.
static bool is_harmless(Survey *s, Group *group, const IrNode *actual) {
    IR_EACH_NODE(node, actual) {
        Group *read = is_evaluation(node) ? group_read_by(s, node->operands[0]) : NULL;
        if (read) {
            VEC_PUSH(&s->effects.arena, &group->needs, read);
            IR_SKIP_OPERANDS(node);
        } else if (!ir_operation_may_be_evaluated_earlier(node) || ir_op_has(node->op, OP_NEEDS_BLOCK)) {
            return false;
        }
    }
    return true;
}

// True if the entry does nothing but assign its own parameter to the variable.
static bool only_assigns(const IrFunction *entry, const IrVariable *variable) {
    const IrNode *store = entry->body;
    if (store->op != IR_SET || store->variable != variable)
        return false;
    return store->operands[0]->op == IR_GET && store->operands[0]->variable->owner == entry;
}

// The entries that nothing calls have been dropped, and do not count.
static bool is_plain_variable(const IrClosure *closure) {
    const IrNode *value = closure->entries[IR_ENTRY_EVALUATE]->body;
    const IrFunction *locate = closure->entries[IR_ENTRY_LOCATE];
    const IrFunction *assign = closure->entries[IR_ENTRY_ASSIGN];
    if (value->op != IR_GET || (locate && (locate->body->op != IR_INTEGER || !assign)))
        return false;
    return !assign || only_assigns(assign, value->variable);
}

static void note_actual(Survey *s, Group *group, const IrNode *actual, const Changes *changes) {
    const IrFunction *evaluate = actual->op == IR_CLOSURE ? actual->closure->entries[IR_ENTRY_EVALUATE] : NULL;
    if (!evaluate || evaluate->parameters.count > 0) {
        rule_out(group, evaluate ? "it is called with parameters" : "an actual is chosen at run time");
        return;
    }
    note_type(group, evaluate->result);
    if (!is_plain_variable(actual->closure) && !group->not_reference)
        group->not_reference = "an actual is not a simple variable";
    if (!group->not_value && !is_harmless(s, group, evaluate->body))
        group->not_value = "evaluating an actual may fail or have effects";
    if (!group->not_value && !changes_spare(changes, evaluate->body))
        group->not_value = "an actual may change during the call";
}

static void survey(Survey *s, const IrNode *node) {
    Changes changes = {0};
    IR_EACH_OPERAND(operand, node) {
        Group *read = group_read_by(s, operand);
        Group *formal = group_of_parameter(s, node, operand_index);
        if (read && formal) {
            leader_of(read)->leader = leader_of(formal);
        } else if (read && node->op == IR_CALL_CLOSURE && operand_index == 0) {
            note_use(read, node);
        } else if (formal) {
            if (!changes.effects)
                changes = effects_of_tree(&s->effects, node);
            note_actual(s, formal, operand, &changes);
            survey(s, operand);
        } else {
            survey(s, operand);
        }
    }
    if (group_read_by(s, node))
        rule_out(group_read_by(s, node), "what kind of actual it has is known only at run time");
}

static void settle(Survey *s, Converting how) {
    VEC_EACH(group, &s->all) {
        Group *leader = leader_of(group);
        if (group->type != IR_VOID)
            note_type(leader, group->type);
        leader->not_value = leader->not_value ? leader->not_value : group->not_value;
        leader->not_reference = leader->not_reference ? leader->not_reference : group->not_reference;
    }
    VEC_EACH(group, &s->all) {
        if (group->type == IR_VOID && group == leader_of(group))
            rule_out(group, "it is never used");
        if (how == FORMALS_TO_VALUES)
            group->not_reference = "";
    }
    for (bool changed = true; changed;) {
        changed = false;
        VEC_EACH(group, &s->all) {
            VEC_EACH(needed, &group->needs) {
                if (leader_of(needed)->not_value && !leader_of(group)->not_value) {
                    leader_of(group)->not_value = "an actual uses another parameter that is called by name";
                    changed = true;
                }
            }
        }
    }
}

static IrNode *rewrite(const Survey *s, IrNode *node);

static IrNode *rewrite_use(const Survey *s, IrNode *call, const Group *group) {
    IrModule *m = s->m;
    IrVariable *formal = call->operands[0]->variable;
    if (!group->not_value)
        return ir_get(m, formal);
    if (call->entry == IR_ENTRY_EVALUATE)
        return ir_unary(m, IR_LOAD, call->type, ir_get(m, formal));
    if (call->entry == IR_ENTRY_LOCATE)
        return ir_integer(m, call->type, 0);
    return fold(m, ir_sequence(m, IR_LIST(call->operands[1], ir_node(m, IR_STORE, IR_VOID,
                                                                     IR_LIST(ir_get(m, formal), call->operands[2])))));
}

static bool is_converted(const Group *group) {
    return group && !(group->not_value && group->not_reference);
}

static IrNode *rewrite_actual(const Survey *s, IrNode *actual, const Group *group) {
    if (actual->op != IR_CLOSURE)
        return actual;
    const IrNode *value = actual->closure->entries[IR_ENTRY_EVALUATE]->body;
    return group->not_value ? ir_address(s->m, value->variable) : rewrite(s, ir_copy(s->m, value));
}

static IrNode *rewrite(const Survey *s, IrNode *node) {
    IR_EACH_OPERAND(operand, node) {
        const Group *formal = leader_of(group_of_parameter(s, node, operand_index));
        IrNode *rewritten = rewrite(s, operand);
        s->m->here = node->position;
        node->operands[operand_index] = is_converted(formal) ? rewrite_actual(s, rewritten, formal) : rewritten;
    }
    if (node->op == IR_GET)
        node->type = node->variable->type;
    const Group *used = node->op == IR_CALL_CLOSURE ? leader_of(group_read_by(s, node->operands[0])) : NULL;
    return is_converted(used) ? rewrite_use(s, node, used) : node;
}

static void make_groups(Survey *s) {
    VEC_EACH(function, &s->m->functions) {
        if (!function->body || function->symbol || function->is_entry)
            continue;
        VEC_EACH(parameter, &function->parameters) {
            if (parameter->type != IR_POINTER || parameter->writes > 0 || parameter->address_taken || parameter->shape)
                continue;
            Group *group = NEW(&s->effects.arena, Group);
            group->leader = group;
            map_put(&s->effects.arena, &s->groups, parameter, group);
            VEC_PUSH(&s->effects.arena, &s->all, group);
        }
    }
}

bool formals_convert(Optimiser *o, Converting how) {
    IrModule *m = o->m;
    Survey s = {.m = m};
    effects_find(&s.effects, m);
    make_groups(&s);
    VEC_EACH(function, &m->functions)
        if (function->body)
            survey(&s, function->body);
    settle(&s, how);
    bool changed = false;
    VEC_EACH(function, &m->functions) {
        VEC_EACH(parameter, &function->parameters) {
            const Group *group = leader_of(map_get(&s.groups, parameter));
            parameter->why_closure = group ? group->not_value : NULL;
            if (is_converted(group)) {
                parameter->type = group->not_value ? IR_POINTER : group->type;
                parameter->holds = (IrHolding){0};
                parameter->is_closure = false;
                changed = true;
            }
        }
    }
    VEC_EACH(function, &m->functions)
        if (function->body && changed)
            function->body = rewrite(&s, function->body);
    effects_release(&s.effects);
    if (changed)
        ir_analyse(m);
    return changed;
}
