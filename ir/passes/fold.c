// Local simplifications: those that inlining makes possible, and that later passes need in order to see a pattern.
// LLVM does the rest.
#include "ir/passes/passes.h"

static bool compute(const IrNode *node, int64_t a, int64_t b, int64_t *result) {
    switch (node->op) {
    case IR_ADD: *result = (int64_t)((uint64_t)a + (uint64_t)b); return true;
    case IR_SUBTRACT: *result = (int64_t)((uint64_t)a - (uint64_t)b); return true;
    case IR_MULTIPLY: *result = (int64_t)((uint64_t)a * (uint64_t)b); return true;
    case IR_AND: *result = a & b; return true;
    case IR_OR: *result = a | b; return true;
    case IR_EQUAL: *result = a == b; return true;
    case IR_NOT_EQUAL: *result = a != b; return true;
    case IR_LESS: *result = a < b; return true;
    case IR_NOT_GREATER: *result = a <= b; return true;
    case IR_GREATER: *result = a > b; return true;
    case IR_NOT_LESS: *result = a >= b; return true;
    default: return false;
    }
}

static IrNode *fold_binary(IrModule *m, IrNode *node) {
    int64_t result = 0;
    if (node->count != 2 || node->operands[0]->op != IR_INTEGER || node->operands[1]->op != IR_INTEGER ||
        (node->flags & IR_UNSIGNED) || !compute(node, node->operands[0]->integer, node->operands[1]->integer, &result))
        return node;
    return ir_integer(m, node->type, result);
}

// The node as one of the type of what it replaces, which may be void.
static IrNode *in_place_of(IrModule *m, const IrNode *old, IrNode *node) {
    return node->type == old->type ? node : ir_sequence(m, IR_LIST(node, ir_nothing(m)));
}

static IrNode *fold_choice(IrModule *m, IrNode *node) {
    const IrNode *selector = node->operands[0];
    if (selector->op != IR_INTEGER)
        return node;
    uint32_t chosen = node->op == IR_IF ? 2 - (selector->integer != 0) : 1;
    if (node->op == IR_SWITCH && selector->integer >= 0 && selector->integer < node->count - 2)
        chosen = (uint32_t)selector->integer + 2;
    for (uint32_t i = 1; i < node->count; i++)
        if (i != chosen && ir_contains(node->operands[i], IR_LABEL))
            return node;
    return in_place_of(m, node, node->operands[chosen]);
}

static IrNode *fold_sequence(IrModule *m, IrNode *node) {
    IrList steps = {0};
    for (uint32_t i = 0; i < node->count; i++) {
        IrNode *step = node->operands[i];
        bool gives_value = i + 1 == node->count && node->type != IR_VOID;
        if (step->op == IR_SEQUENCE)
            for (uint32_t j = 0; j < step->count; j++)
                VEC_PUSH(m->arena, &steps, step->operands[j]);
        else if (gives_value || !(tree_is_stable(step) || step->op == IR_GET))
            VEC_PUSH(m->arena, &steps, step);
    }
    if (steps.count == 1 && steps.items[0]->type == node->type)
        return steps.items[0];
    node->operands = steps.items;
    node->count = (uint32_t)steps.count;
    return node;
}

// Moves a jump to where its label is known.
static IrNode *fold_jump(IrModule *m, IrNode *target) {
    if (target->op == IR_LABEL_VALUE) {
        target->op = IR_GOTO;
    } else if (target->op == IR_INTEGER) {
        return ir_nothing(m);
    } else if (target->op == IR_IF || target->op == IR_SWITCH) {
        for (uint32_t i = 1; i < target->count; i++)
            target->operands[i] = fold_jump(m, target->operands[i]);
    } else if (target->op == IR_SEQUENCE || target->op == IR_BLOCK) {
        target->operands[target->count - 1] = fold_jump(m, target->operands[target->count - 1]);
    } else if (target->op != IR_FAULT) {
        return ir_unary(m, IR_JUMP, IR_VOID, target);
    }
    target->type = IR_VOID;
    return target;
}

static IrNode *fold_tag(IrModule *m, IrNode *node) {
    const IrNode *closure = node->operands[0];
    if (closure->op == IR_CLOSURE)
        return ir_integer(m, node->type, closure->closure->tag);
    if (closure->op == IR_GET && closure->variable->holds.has_one_tag)
        return ir_integer(m, node->type, closure->variable->holds.tag);
    return node;
}

// A closure that is known is called directly. An entry that is missing, or does not match, is behind a test of the tag.
static IrNode *fold_closure_call(IrModule *m, IrNode *node) {
    IrNode *closure = node->operands[0];
    if (closure->op == IR_SEQUENCE) {
        node->operands[0] = closure->operands[closure->count - 1];
        closure->operands[closure->count - 1] = fold_closure_call(m, node);
        closure->type = node->type;
        return closure;
    }
    IrFunction *entry = closure->op == IR_CLOSURE ? closure->closure->entries[node->entry] : NULL;
    if (!entry || entry->result != node->type || entry->parameters.count != node->count - 1)
        return node;
    VEC_EACH(parameter, &entry->parameters)
        if (parameter->type != node->operands[parameter_index + 1]->type)
            return node;
    return ir_call(m, entry, node->count - 1, node->operands + 1);
}

IrNode *fold(IrModule *m, IrNode *node) {
    m->here = node->position;
    switch (node->op) {
    case IR_IF:
    case IR_SWITCH: return fold_choice(m, node);
    case IR_SEQUENCE: return fold_sequence(m, node);
    case IR_BLOCK:
        return node->scope->inlined && !tree_needs_block(node->operands[0]) ? in_place_of(m, node, node->operands[0])
                                                                            : node;
    case IR_JUMP: return fold_jump(m, node->operands[0]);
    case IR_CLOSURE_TAG: return fold_tag(m, node);
    case IR_CALL_CLOSURE: return fold_closure_call(m, node);
    case IR_CONVERT:
        return node->operands[0]->op == IR_INTEGER && !(node->flags & IR_UNSIGNED)
                   ? ir_convert(m, node->operands[0], node->type)
                   : node;
    case IR_ARRAY_KIND: {
        const IrVariable *array = ir_declared_array(node->operands[0]);
        return array ? ir_integer(m, node->type, array->shape->element) : node;
    }
    default: return fold_binary(m, node);
    }
}
