// What several passes need of a tree.
#include "ir/passes/passes.h"

#include <math.h>
#include <string.h>

uint32_t tree_size(const IrNode *tree) {
    uint32_t size = 0;
    IR_EACH_NODE(node, tree)
        size++;
    return size;
}

static bool same_attributes(const IrNode *a, const IrNode *b) {
    if (ir_op_has(a->op, OP_CHECKED))
        return a->bits == b->bits;
    switch (a->op) {
    case IR_INTEGER: return a->integer == b->integer;
    case IR_REAL: return a->real == b->real && signbit(a->real) == signbit(b->real);
    case IR_MATH: return strcmp(a->name, b->name) == 0;
    case IR_GET:
    case IR_SET:
    case IR_ADDRESS: return a->variable == b->variable;
    case IR_BLOCK: return a->scope->inlined == b->scope->inlined;
    case IR_FAULT: return a->fault == b->fault;
    case IR_INDEX:
    case IR_ELEMENT:
    case IR_LOAD:
    case IR_SEQUENCE:
    case IR_IF:
    case IR_ARRAY_RANK:
    case IR_ARRAY_LOWER:
    case IR_ARRAY_COUNT: return true;
    default: return ir_op_has(a->op, OP_ARITHMETIC);
    }
}

bool tree_equal(const IrNode *a, const IrNode *b) {
    bool differ_in_sign = (a->flags ^ b->flags) & IR_UNSIGNED;
    if (a->op != b->op || a->type != b->type || a->count != b->count || differ_in_sign || !same_attributes(a, b))
        return false;
    IR_EACH_OPERAND(operand, a)
        if (!tree_equal(operand, b->operands[operand_index]))
            return false;
    return true;
}

bool tree_mentions(const IrNode *tree, const IrVariable *variable) {
    IR_EACH_NODE(node, tree)
        if (ir_op_has(node->op, OP_HAS_VARIABLE) && node->variable == variable)
            return true;
    return false;
}

static uint32_t count_jumps(const IrNode *tree, const IrLabel *label) {
    uint32_t jumps = 0;
    IR_EACH_NODE(node, tree)
        if (node->op == IR_GOTO && node->label == label)
            jumps++;
    return jumps;
}

bool tree_keeps_its_labels(const IrNode *tree) {
    IR_EACH_NODE(node, tree)
        if (node->op == IR_LABEL && (node->label->escapes || count_jumps(tree, node->label) < node->label->jumps))
            return false;
    return true;
}

bool tree_is_stable(const IrNode *node) {
    if (node->op == IR_GET)
        return node->variable->is_parameter && node->variable->writes == 0 && !node->variable->address_taken;
    return ir_is_constant(node) || node->op == IR_CLOSURE || node->op == IR_ADDRESS || node->op == IR_LABEL_VALUE;
}

bool tree_needs_block(const IrNode *tree) {
    return ir_contains_trait(tree, OP_NEEDS_BLOCK);
}

void tree_mark_cold(IrNode *tree) {
    IR_EACH_NODE(node, tree)
        if (node->op == IR_LOOP)
            node->flags |= IR_COLD;
}

bool tree_is_variable(const IrNode *node, const IrVariable *variable) {
    return node->op == IR_GET && node->variable == variable;
}

bool tree_is_nothing(const IrNode *node) {
    return node->op == IR_SEQUENCE && node->count == 0;
}

bool tree_is_hot_loop(const IrNode *node) {
    return node->op == IR_LOOP && !(node->flags & IR_COLD);
}

bool tree_is_access(const IrNode *node) {
    return node->op == IR_ELEMENT || node->op == IR_SET_ELEMENT;
}

bool tree_names_array(const IrNode *array) {
    return array->op == IR_GET || ir_declared_array(array);
}

void tree_drop_checks(IrNode *index) {
    index->array.checks = 0;
    index->flags &= ~(unsigned)(IR_CHECK_RANK | IR_CHECK_WHOLE | IR_MAY_BE_BELOW | IR_CHECK_BELOW_ONLY);
}

IrVariable *tree_keep(IrModule *m, IrFunction *function, IrList *steps, IrNode *value) {
    IrVariable *kept = ir_variable(m, "kept", value->type, function);
    VEC_PUSH(m->arena, steps, ir_set(m, kept, value));
    return kept;
}

IrNode *tree_finish(IrModule *m, IrList *steps, IrNode *last) {
    VEC_PUSH(m->arena, steps, last);
    return ir_sequence(m, steps->count, steps->items);
}
