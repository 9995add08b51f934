// Surveys the formals that are called by name, for the passes that find something cheaper than closures.
//
// Formals that are handed on to each other must be treated alike, so they form a *group*.
//
//     procedure p(x); real x; q(x);  procedure q(y); real y; y := 0;  p(a[i])
//                                                        x and y are a group, which is assigned to and has one actual
#include "ir/passes/names/names.h"

static Group *leader_of(Group *group) {
    while (group && group->leader != group)
        group = group->leader = group->leader->leader;
    return group;
}

Group *groups_of_formal(const Groups *groups, const IrVariable *formal) {
    return leader_of(map_get(&groups->by_formal, formal));
}

Group *groups_read_by(const Groups *groups, const IrNode *node) {
    return node->op == IR_GET ? groups_of_formal(groups, node->variable) : NULL;
}

Group *groups_of_argument(const Groups *groups, const IrNode *call, uint32_t index) {
    return call->op == IR_CALL ? groups_of_formal(groups, call->function->parameters.items[index]) : NULL;
}

bool groups_is_evaluation(const IrNode *node) {
    return node->op == IR_CALL_CLOSURE && node->entry == IR_ENTRY_EVALUATE && node->count == 1;
}

IrNode **groups_closure_place(IrNode **argument) {
    while ((*argument)->op == IR_SEQUENCE)
        argument = &(*argument)->operands[(*argument)->count - 1];
    return argument;
}

// True if the entry does nothing but assign its own parameter to the variable.
static bool only_assigns(const IrFunction *entry, const IrVariable *variable) {
    const IrNode *store = entry->body;
    if (store->op != IR_SET || store->variable != variable)
        return false;
    return store->operands[0]->op == IR_GET && store->operands[0]->variable->owner == entry;
}

// The entries that nothing calls have been dropped, and do not count.
bool groups_is_plain_variable(const IrClosure *closure) {
    const IrNode *value = closure->entries[IR_ENTRY_EVALUATE]->body;
    const IrFunction *locate = closure->entries[IR_ENTRY_LOCATE];
    const IrFunction *assign = closure->entries[IR_ENTRY_ASSIGN];
    if (value->op != IR_GET || (locate && (locate->body->op != IR_INTEGER || !assign)))
        return false;
    return !assign || only_assigns(assign, value->variable);
}

static void note_type(Group *group, IrType type) {
    if (type == IR_VOID || (group->type != IR_VOID && group->type != type))
        group->obstacle = "its actuals are of more than one kind";
    group->type = type;
}

static void note_use(Group *group, const IrNode *call) {
    if (groups_is_evaluation(call))
        note_type(group, call->type);
    else if (call->entry == IR_ENTRY_ASSIGN)
        note_type(group, call->operands[2]->type);
    else if (call->entry != IR_ENTRY_LOCATE)
        group->obstacle = "it is called with parameters";
    group->is_used = true;
    group->is_assigned |= !groups_is_evaluation(call);
}

static void note_actual(Groups *groups, Group *group, const IrFunction *caller, const IrNode *call, IrNode *argument) {
    const IrNode *actual = *groups_closure_place(&argument);
    const IrFunction *evaluate = actual->op == IR_CLOSURE ? actual->closure->entries[IR_ENTRY_EVALUATE] : NULL;
    if (!evaluate || evaluate->parameters.count > 0) {
        group->obstacle = evaluate ? "it is called with parameters" : "an actual is chosen at run time";
        return;
    }
    note_type(group, evaluate->result);
    VEC_PUSH(&groups->effects.arena, &group->actuals, (Actual){caller, call, actual->closure});
}

static void survey(Groups *groups, const IrFunction *function, const IrNode *node) {
    IR_EACH_OPERAND(operand, node) {
        Group *read = groups_read_by(groups, operand);
        Group *formal = groups_of_argument(groups, node, operand_index);
        if (read && formal) {
            read->leader = formal;
        } else if (read && node->op == IR_CALL_CLOSURE && operand_index == 0) {
            note_use(read, node);
        } else {
            if (formal)
                note_actual(groups, formal, function, node, operand);
            survey(groups, function, operand);
        }
    }
    if (groups_read_by(groups, node))
        groups_read_by(groups, node)->obstacle = "what kind of actual it has is known only at run time";
}

static void make_groups(Groups *groups, GroupList *members) {
    Arena *arena = &groups->effects.arena;
    VEC_EACH(function, &groups->m->functions) {
        if (!function->body || function->symbol || function->is_entry)
            continue;
        VEC_EACH(parameter, &function->parameters) {
            if (parameter->type != IR_POINTER || parameter->writes > 0 || parameter->address_taken || parameter->shape)
                continue;
            Group *group = NEW(arena, Group);
            *group = (Group){.leader = group, .is_in_recursion = function->recursive};
            map_put(arena, &groups->by_formal, parameter, group);
            VEC_PUSH(arena, members, group);
        }
    }
}

static void merge(Groups *groups, Group *leader, const Group *member) {
    if (member->type != IR_VOID)
        note_type(leader, member->type);
    leader->obstacle = leader->obstacle ? leader->obstacle : member->obstacle;
    leader->is_used |= member->is_used;
    leader->is_assigned |= member->is_assigned;
    leader->is_in_recursion |= member->is_in_recursion;
    VEC_EACH(actual, &member->actuals)
        VEC_PUSH(&groups->effects.arena, &leader->actuals, actual);
}

void groups_find(Groups *groups, IrModule *m) {
    *groups = (Groups){.m = m};
    effects_find(&groups->effects, m);
    GroupList members = {0};
    make_groups(groups, &members);
    VEC_EACH(function, &m->functions)
        if (function->body)
            survey(groups, function, function->body);
    VEC_EACH(member, &members) {
        if (leader_of(member) == member)
            VEC_PUSH(&groups->effects.arena, &groups->all, member);
        else
            merge(groups, leader_of(member), member);
    }
    VEC_EACH(group, &groups->all) {
        if (group->type == IR_VOID && !group->obstacle)
            group->obstacle = "it is never used";
        group->not_value = group->not_reference = group->obstacle;
        if (group->is_assigned && !group->not_value)
            group->not_value = "it is assigned to";
    }
}

void groups_release(Groups *groups) {
    effects_release(&groups->effects);
}

void groups_settle_needs(Groups *groups) {
    for (bool changed = true; changed;) {
        changed = false;
        VEC_EACH(group, &groups->all) {
            VEC_EACH(needed, &group->needs) {
                if (needed->not_value && !group->not_value) {
                    group->not_value = "an actual uses another parameter that is called by name";
                    changed = true;
                }
            }
        }
    }
}

bool groups_may_be_in_recursion(const IrModule *m) {
    VEC_EACH(function, &m->functions)
        VEC_EACH(parameter, &function->parameters)
            if (function->recursive && parameter->is_closure)
                return true;
    return false;
}
