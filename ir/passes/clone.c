// Copies trees, with all that they own.
#include "ir/passes/passes.h"

static bool is_inside(const Cloner *c, const IrFunction *owner) {
    return owner && c->original && ir_is_within(owner, c->original);
}

static IrFunction *clone_function(Cloner *c, IrFunction *function);

static IrFunction *new_owner(Cloner *c, IrFunction *owner) {
    return owner == c->original ? c->target : clone_function(c, owner);
}

// The copy is entered before its owner is looked for, because copying that may lead back here.
static void *begin_copy(Cloner *c, const void *original, size_t size) {
    void *copy = arena_allocate(c->m->arena, size);
    __builtin_memcpy(copy, original, size);
    map_put(c->m->arena, &c->copies, original, copy);
    return copy;
}

IrVariable *clone_variable(Cloner *c, IrVariable *variable) {
    IrVariable *copy = map_get(&c->copies, variable);
    if (copy || !is_inside(c, variable->owner))
        return copy ? copy : variable;
    copy = begin_copy(c, variable, sizeof *variable);
    copy->id = c->m->next_id++;
    if (variable->owner == c->original)
        copy->is_parameter = false;
    copy->owner = new_owner(c, variable->owner);
    return copy;
}

static IrLabel *clone_label(Cloner *c, IrLabel *label) {
    IrLabel *copy = map_get(&c->copies, label);
    if (copy || !is_inside(c, label->owner))
        return copy ? copy : label;
    copy = begin_copy(c, label, sizeof *label);
    copy->id = c->m->next_id++;
    copy->owner = new_owner(c, label->owner);
    return copy;
}

static IrClosure *clone_closure(Cloner *c, IrClosure *closure) {
    IrClosure *copy = map_get(&c->copies, closure);
    if (copy || !is_inside(c, closure->owner))
        return copy ? copy : closure;
    copy = begin_copy(c, closure, sizeof *closure);
    copy->id = c->m->next_id++;
    copy->owner = new_owner(c, closure->owner);
    for (int i = 0; i < IR_CLOSURE_ENTRIES; i++)
        if (closure->entries[i])
            copy->entries[i] = clone_function(c, closure->entries[i]);
    return copy;
}

// A call of the original itself stays one.
static IrFunction *clone_function(Cloner *c, IrFunction *function) {
    IrFunction *copy = map_get(&c->copies, function);
    if (copy || !is_inside(c, function->parent))
        return copy ? copy : function;
    copy = begin_copy(c, function, sizeof *function);
    copy->id = c->m->next_id++;
    copy->parameters = copy->variables = (IrVariableList){0};
    copy->labels = (IrLabelList){0};
    copy->closures = (IrClosureList){0};
    VEC_PUSH(c->m->arena, &c->m->functions, copy);
    copy->parent = new_owner(c, function->parent);
    copy->closure = function->closure ? clone_closure(c, function->closure) : NULL;
    VEC_EACH(parameter, &function->parameters)
        VEC_PUSH(c->m->arena, &copy->parameters, clone_variable(c, parameter));
    copy->body = clone_node(c, function->body);
    return copy;
}

static IrScope *clone_scope(Cloner *c, const IrScope *scope) {
    IrScope *copy = NEW(c->m->arena, IrScope);
    *copy = *scope;
    copy->variables = (IrVariableList){0};
    copy->labels = (IrLabelList){0};
    VEC_EACH(variable, &scope->variables)
        VEC_PUSH(c->m->arena, &copy->variables, clone_variable(c, variable));
    return copy;
}

IrNode *clone_node(Cloner *c, const IrNode *node) {
    const IrNode *substitute = node->op == IR_GET ? map_get(&c->substitutes, node->variable) : NULL;
    if (substitute)
        return ir_copy(c->m, substitute);
    IrNode *copy = ir_node(c->m, node->op, node->type, node->count, NULL);
    IrNode **operands = copy->operands;
    *copy = *node;
    copy->operands = operands;
    IR_EACH_OPERAND(operand, node)
        operands[operand_index] = clone_node(c, operand);
    if (ir_op_has(node->op, OP_HAS_VARIABLE))
        copy->variable = clone_variable(c, node->variable);
    if (ir_op_has(node->op, OP_HAS_LABEL))
        copy->label = clone_label(c, node->label);
    switch (node->op) {
    case IR_CLOSURE: copy->closure = clone_closure(c, node->closure); break;
    case IR_CALL: copy->function = clone_function(c, node->function); break;
    case IR_BLOCK: copy->scope = clone_scope(c, node->scope); break;
    default: break;
    }
    return copy;
}

static void renew_labels(Cloner *c, const IrNode *tree) {
    IR_EACH_NODE(node, tree) {
        if (node->op == IR_LABEL) {
            IrLabel *copy = begin_copy(c, node->label, sizeof *copy);
            copy->id = c->m->next_id++;
        }
    }
}

IrNode *clone_with_new_labels(IrModule *m, const IrNode *node) {
    Cloner cloner = {.m = m};
    renew_labels(&cloner, node);
    return clone_node(&cloner, node);
}

Cloner clone_heading(IrModule *m, const IrFunction *original) {
    IrFunction *copy = ir_function(m, original->name, original->role, original->parent, original->result);
    copy->position = original->position;
    copy->in_library = original->in_library;
    copy->part_of = original->part_of;
    return (Cloner){.m = m, .original = original, .target = copy};
}

IrVariable *clone_parameter(Cloner *c, IrVariable *parameter) {
    IrVariable *copy = clone_variable(c, parameter);
    copy->is_parameter = true;
    VEC_PUSH(c->m->arena, &c->target->parameters, copy);
    return copy;
}
