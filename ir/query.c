// Small questions about types and trees.
#include "ir/walk.h"

bool ir_is_integer_type(IrType type) {
    return type == IR_I8 || type == IR_I16 || type == IR_I32 || type == IR_I64;
}

bool ir_is_real_type(IrType type) {
    return type == IR_F32 || type == IR_F64;
}

bool ir_is_scalar_type(IrType type) {
    return type == IR_BOOL || ir_is_integer_type(type) || ir_is_real_type(type);
}

bool ir_is_aggregate_type(IrType type) {
    return type == IR_BYTES || type == IR_DESCRIPTOR;
}

int ir_type_bits(IrType type) {
    switch (type) {
    case IR_BOOL:
    case IR_I8: return 8;
    case IR_I16: return 16;
    case IR_I32:
    case IR_F32: return 32;
    case IR_I64:
    case IR_F64: return 64;
    default: return 0;
    }
}

IrType ir_integer_type(int bits) {
    static const IrType narrow[] = {IR_I8, IR_I16, IR_I32};
    for (size_t i = 0; i < COUNT_OF(narrow); i++)
        if (ir_type_bits(narrow[i]) >= bits)
            return narrow[i];
    return IR_I64;
}

bool ir_is_constant(const IrNode *node) {
    return ir_op_has(node->op, OP_CONSTANT);
}

static bool may_fail(const IrNode *node) {
    if (node->op == IR_INDEX)
        return node->array.checks != 0 || (node->flags & IR_CHECK_RANK);
    return ir_op_has(node->op, OP_FAILS);
}

static bool has_positive_constant_operand(const IrNode *node) {
    return node->operands[1]->op == IR_INTEGER && node->operands[1]->integer > 0;
}

// True if the node counts on a test further out. Some operations do so only for certain types or operands.
static bool needs_its_place(const IrNode *node) {
    switch (node->op) {
    case IR_DIVIDE:
    case IR_REMAINDER: return ir_is_integer_type(node->type) && !has_positive_constant_operand(node);
    case IR_SHIFT_LEFT:
    case IR_SHIFT_RIGHT: return !has_positive_constant_operand(node);
    case IR_CONVERT: return ir_is_real_type(node->operands[0]->type) && !ir_is_real_type(node->type);
    default: return ir_op_has(node->op, OP_NEEDS_PLACE) || (node->flags & IR_NO_WRAP);
    }
}

bool ir_operation_may_be_evaluated_earlier(const IrNode *node) {
    return !ir_op_has(node->op, OP_CHANGES) && !may_fail(node) && !needs_its_place(node);
}

bool ir_may_be_evaluated_earlier(const IrNode *tree) {
    IR_EACH_NODE(node, tree)
        if (!ir_operation_may_be_evaluated_earlier(node))
            return false;
    return true;
}

bool ir_may_be_dropped(const IrNode *tree) {
    IR_EACH_NODE(node, tree)
        if (ir_op_has(node->op, OP_CHANGES) || may_fail(node))
            return false;
    return true;
}

bool ir_only_reads(const IrNode *tree) {
    return !ir_contains_trait(tree, OP_CHANGES);
}

uint32_t ir_eager_operands(const IrNode *node) {
    if (ir_op_has(node->op, OP_CONTROLS))
        return 0;
    return ir_op_has(node->op, OP_CHECKED) ? 2 : node->count;
}

uint32_t ir_count_reads(const IrNode *tree, const IrVariable *variable) {
    uint32_t reads = 0;
    IR_EACH_NODE(node, tree)
        if (node->op == IR_GET && node->variable == variable)
            reads++;
    return reads;
}

bool ir_contains(const IrNode *tree, IrOp op) {
    IR_EACH_NODE(node, tree)
        if (node->op == op)
            return true;
    return false;
}

bool ir_contains_trait(const IrNode *tree, unsigned traits) {
    IR_EACH_NODE(node, tree)
        if (ir_op_has(node->op, traits))
            return true;
    return false;
}

bool ir_is_within(const IrFunction *inner, const IrFunction *outer) {
    while (inner && inner != outer)
        inner = inner->parent;
    return inner != NULL;
}

const IrVariable *ir_declared_array(const IrNode *array) {
    return array->op == IR_ADDRESS && array->variable->type == IR_DESCRIPTOR ? array->variable : NULL;
}

uint32_t ir_all_checks(size_t subscripts) {
    return subscripts > IR_LAST_CHECK_BIT ? UINT32_MAX : (1U << subscripts) - 1;
}

bool ir_checks_subscript(const IrNode *index, uint32_t dimension) {
    uint32_t bit = dimension < IR_LAST_CHECK_BIT ? dimension : IR_LAST_CHECK_BIT;
    return index->array.checks & 1U << bit;
}

uint32_t ir_operand_along_row(const IrModule *m, const IrNode *index) {
    return m->arrays_by_columns ? 1 : index->count - 1;
}

// The pair of constant bounds that the array of an IR_INDEX is declared with, or NULL.
static const int64_t *declared_pair(const IrNode *index, size_t dimension) {
    const IrVariable *declared = ir_declared_array(index->operands[0]);
    if (!declared || !declared->shape->bounds || dimension >= (size_t)declared->shape->rank)
        return NULL;
    return &declared->shape->bounds[2 * dimension];
}

bool ir_passes_place_below(const IrNode *node) {
    return node->op == IR_INDEX && (node->flags & IR_MAY_BE_BELOW) && node->array.checks != 0;
}

bool ir_is_given_elements(const IrNode *new_array) {
    return new_array->count > 2 * (uint32_t)new_array->variable->shape->rank;
}

int64_t ir_count_between(const int64_t pair[2]) {
    return pair[1] < pair[0] ? 0 : pair[1] - pair[0] + 1;
}

int64_t ir_known_lower(const IrNode *index, size_t dimension) {
    const int64_t *pair = declared_pair(index, dimension);
    if (pair)
        return pair[0];
    return index->array.known && dimension < IR_KNOWN_DIMENSIONS ? index->array.known->lower[dimension] : IR_NOT_KNOWN;
}

int64_t ir_known_count(const IrNode *index, size_t dimension) {
    const int64_t *pair = declared_pair(index, dimension);
    if (pair)
        return ir_count_between(pair);
    return index->array.known && dimension < IR_KNOWN_DIMENSIONS ? index->array.known->count[dimension] : IR_NOT_KNOWN;
}

int64_t ir_shape_size(const IrShape *shape, int64_t most) {
    int64_t size = 1;
    for (const int64_t *pair = shape->bounds; pair < shape->bounds + 2 * (size_t)shape->rank; pair += 2) {
        bool is_too_long = pair[1] >= pair[0] && (uint64_t)pair[1] - (uint64_t)pair[0] >= (uint64_t)most;
        if (is_too_long || __builtin_mul_overflow(size, ir_count_between(pair), &size) || size > most)
            return -1;
    }
    return size;
}

int64_t ir_module_size(const IrModule *m) {
    int64_t size = 0;
    VEC_EACH(function, &m->functions)
        size += function->size;
    return size;
}
