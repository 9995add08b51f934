// Questions that several passes ask about a tree.
#include "ir/passes/passes.h"

uint32_t tree_size(const IrNode *node) {
    uint32_t size = 1;
    for (uint32_t i = 0; i < node->count; i++)
        size += tree_size(node->operands[i]);
    return size;
}

static bool same_attributes(const IrNode *a, const IrNode *b) {
    switch (a->op) {
    case IR_INTEGER: return a->integer == b->integer;
    case IR_GET:
    case IR_ADDRESS: return a->variable == b->variable;
    case IR_CHECKED_ADD:
    case IR_CHECKED_SUBTRACT:
    case IR_CHECKED_MULTIPLY: return a->bits == b->bits;
    case IR_FAULT: return a->fault == b->fault;
    case IR_INDEX:
    case IR_ELEMENT:
    case IR_LOAD:
    case IR_IF:
    case IR_ARRAY_RANK:
    case IR_ARRAY_LOWER:
    case IR_ARRAY_COUNT: return true;
    default: return ir_op_has(a->op, OP_ARITHMETIC);
    }
}

bool tree_equal(const IrNode *a, const IrNode *b) {
    if (a->op != b->op || a->type != b->type || a->count != b->count || ((a->flags ^ b->flags) & IR_UNSIGNED) ||
        !same_attributes(a, b))
        return false;
    for (uint32_t i = 0; i < a->count; i++)
        if (!tree_equal(a->operands[i], b->operands[i]))
            return false;
    return true;
}

uint32_t tree_count_reads(const IrNode *node, const IrVariable *variable) {
    uint32_t reads = node->op == IR_GET && node->variable == variable;
    for (uint32_t i = 0; i < node->count; i++)
        reads += tree_count_reads(node->operands[i], variable);
    return reads;
}

bool tree_mentions(const IrNode *node, const IrVariable *variable) {
    if ((node->op == IR_GET || node->op == IR_SET || node->op == IR_ADDRESS) && node->variable == variable)
        return true;
    for (uint32_t i = 0; i < node->count; i++)
        if (tree_mentions(node->operands[i], variable))
            return true;
    return false;
}

static uint32_t count_jumps(const IrNode *node, const IrLabel *label) {
    uint32_t jumps = node->op == IR_GOTO && node->label == label;
    for (uint32_t i = 0; i < node->count; i++)
        jumps += count_jumps(node->operands[i], label);
    return jumps;
}

static bool keeps_labels_of(const IrNode *whole, const IrNode *part) {
    if (part->op == IR_LABEL && (part->label->escapes || count_jumps(whole, part->label) < part->label->jumps))
        return false;
    for (uint32_t i = 0; i < part->count; i++)
        if (!keeps_labels_of(whole, part->operands[i]))
            return false;
    return true;
}

bool tree_keeps_its_labels(const IrNode *node) {
    return keeps_labels_of(node, node);
}

bool tree_is_stable(const IrNode *node) {
    if (node->op == IR_GET)
        return node->variable->is_parameter && node->variable->writes == 0 && !node->variable->address_taken;
    return ir_is_constant(node) || node->op == IR_CLOSURE || node->op == IR_ADDRESS || node->op == IR_LABEL_VALUE;
}

bool tree_needs_block(const IrNode *node) {
    switch (node->op) {
    case IR_FAULT:
    case IR_WARN:
    case IR_CALL:
    case IR_CALL_CLOSURE:
    case IR_INDEX:
    case IR_LABEL:
    case IR_ALLOCATE:
    case IR_NEW_ARRAY:
    case IR_ARRAY_LIKE:
    case IR_ARRAY_COPY:
    case IR_LOOP:
    case IR_BLOCK:
    case IR_CLOSURE: return true;
    default: break;
    }
    for (uint32_t i = 0; i < node->count; i++)
        if (tree_needs_block(node->operands[i]))
            return true;
    return false;
}
