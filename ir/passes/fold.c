// Local simplifications: those that inlining makes possible, and that later passes need in order to see a pattern.
// LLVM does the rest.
//
//     if 2 > 1 then a else b                  a
//     go to (if c then l else m)              if c then go to l else go to m
//     x, where x is known to be a[i]          a direct call of the entry that fetches a[i]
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
    bool has_two_constants =
        node->count == 2 && node->operands[0]->op == IR_INTEGER && node->operands[1]->op == IR_INTEGER;
    if (!has_two_constants || (node->flags & IR_UNSIGNED) ||
        !compute(node, node->operands[0]->integer, node->operands[1]->integer, &result))
        return node;
    return ir_integer(m, node->type, result);
}

// The node as one of the type of what it replaces, which may be void.
static IrNode *in_place_of(IrModule *m, const IrNode *old, IrNode *node) {
    return node->type == old->type ? node : ir_sequence(m, IR_LIST(node, ir_nothing(m)));
}

// The operand that an IR_IF or IR_SWITCH takes for a selector.
static uint32_t chosen_operand(const IrNode *choice, int64_t selector) {
    if (choice->op == IR_IF)
        return selector ? 1 : 2;
    return selector >= 0 && selector < choice->count - 2 ? (uint32_t)selector + 2 : 1;
}

// An arm that is not chosen may still be jumped into.
static IrNode *fold_choice(IrModule *m, IrNode *node) {
    const IrNode *selector = node->operands[0];
    if (selector->op != IR_INTEGER)
        return node;
    uint32_t chosen = chosen_operand(node, selector->integer);
    IR_EACH_ARM(arm, node)
        if (arm_index != chosen && ir_contains(arm, IR_LABEL))
            return node;
    return in_place_of(m, node, node->operands[chosen]);
}

static IrNode *fold_sequence(IrModule *m, IrNode *node) {
    IrList steps = {0};
    IR_EACH_OPERAND(step, node) {
        bool gives_value = step_index + 1 == node->count && node->type != IR_VOID;
        if (step->op == IR_SEQUENCE)
            IR_EACH_OPERAND(inner, step)
                VEC_PUSH(m->arena, &steps, inner);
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
    } else if (ir_op_has(target->op, OP_CHOOSES)) {
        IR_EACH_ARM(arm, target)
            target->operands[arm_index] = fold_jump(m, arm);
    } else if (ir_op_has(target->op, OP_GIVES_LAST)) {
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

static IrNode *fold_block(IrModule *m, IrNode *block) {
    IrNode *body = block->operands[0];
    return block->scope->inlined && !tree_needs_block(body) ? in_place_of(m, block, body) : block;
}

static IrNode *fold_conversion(IrModule *m, IrNode *node) {
    bool is_of_signed_constant = node->operands[0]->op == IR_INTEGER && !(node->flags & IR_UNSIGNED);
    return is_of_signed_constant ? ir_convert(m, node->operands[0], node->type) : node;
}

IrNode *fold(IrModule *m, IrNode *node) {
    m->here = node->position;
    switch (node->op) {
    case IR_IF:
    case IR_SWITCH: return fold_choice(m, node);
    case IR_SEQUENCE: return fold_sequence(m, node);
    case IR_BLOCK: return fold_block(m, node);
    case IR_JUMP: return fold_jump(m, node->operands[0]);
    case IR_CLOSURE_TAG: return fold_tag(m, node);
    case IR_CALL_CLOSURE: return fold_closure_call(m, node);
    case IR_CONVERT: return fold_conversion(m, node);
    default: return fold_binary(m, node);
    }
}
