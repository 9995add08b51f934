// Small questions about types and trees.
#include "ir/ir.h"

bool ir_is_integer_type(IrType type) {
    return type >= IR_I8 && type <= IR_I64;
}

bool ir_is_real_type(IrType type) {
    return type == IR_F32 || type == IR_F64;
}

int ir_type_bits(IrType type) {
    static const int bits[IR_DESCRIPTOR + 1] = {
        [IR_BOOL] = 8, [IR_I8] = 8, [IR_I16] = 16, [IR_I32] = 32, [IR_I64] = 64, [IR_F32] = 32, [IR_F64] = 64};
    return bits[type];
}

IrType ir_integer_type(int bits) {
    IrType type = IR_I8;
    while (type < IR_I64 && ir_type_bits(type) < bits)
        type++;
    return type;
}

bool ir_is_constant(const IrNode *node) {
    return node->op == IR_INTEGER || node->op == IR_REAL || node->op == IR_STRING;
}

// How much the node itself may do, its operands aside. Each includes those before it.
typedef enum { HARMLESS_ANYWHERE, HARMLESS_IN_PLACE, MAY_FAIL, MAY_CHANGE } Reach;

static bool has_positive_constant_operand(const IrNode *node) {
    return node->operands[1]->op == IR_INTEGER && node->operands[1]->integer > 0;
}

// True if the operation is defined for all values of its operands. The others count on a test further out.
static bool is_total(const IrNode *node) {
    switch (node->op) {
    case IR_DIVIDE:
    case IR_REMAINDER: return ir_is_real_type(node->type) || has_positive_constant_operand(node);
    case IR_SHIFT_LEFT:
    case IR_SHIFT_RIGHT: return has_positive_constant_operand(node);
    case IR_CONVERT: return ir_is_real_type(node->type) || !ir_is_real_type(node->operands[0]->type);
    case IR_FLOOR:
    case IR_LOAD:
    case IR_CLOSURE_TAG:
    case IR_ARRAY_RANK:
    case IR_ARRAY_KIND:
    case IR_ARRAY_SIZE:
    case IR_ARRAY_LOWER:
    case IR_ARRAY_COUNT:
    case IR_ELEMENT:
    case IR_ELEMENT_ADDRESS: return false;
    default: return !(node->flags & IR_NO_WRAP);
    }
}

static Reach reach_of(const IrNode *node) {
    switch (node->op) {
    case IR_SET:
    case IR_STORE:
    case IR_ALLOCATE:
    case IR_LOOP:
    case IR_LABEL:
    case IR_GOTO:
    case IR_JUMP:
    case IR_WARN:
    case IR_CALL:
    case IR_CALL_CLOSURE:
    case IR_NEW_ARRAY:
    case IR_ARRAY_LIKE:
    case IR_ARRAY_COPY:
    case IR_SET_ELEMENT: return MAY_CHANGE;
    case IR_FAULT: return MAY_FAIL;
    case IR_INDEX: return node->array.checks != 0 || (node->flags & IR_CHECK_RANK) ? MAY_FAIL : HARMLESS_IN_PLACE;
    default: return is_total(node) ? HARMLESS_ANYWHERE : HARMLESS_IN_PLACE;
    }
}

static bool stays_within(const IrNode *node, Reach most) {
    if (reach_of(node) > most)
        return false;
    for (uint32_t i = node->count; i-- > 0;)
        if (!stays_within(node->operands[i], most))
            return false;
    return true;
}

bool ir_may_be_evaluated_earlier(const IrNode *node) {
    return stays_within(node, HARMLESS_ANYWHERE);
}

bool ir_operation_may_be_evaluated_earlier(const IrNode *node) {
    return reach_of(node) == HARMLESS_ANYWHERE;
}

bool ir_may_be_dropped(const IrNode *node) {
    return stays_within(node, HARMLESS_IN_PLACE);
}

bool ir_only_reads(const IrNode *node) {
    return stays_within(node, MAY_FAIL);
}

bool ir_contains(const IrNode *node, IrOp op) {
    if (node->op == op)
        return true;
    for (uint32_t i = 0; i < node->count; i++)
        if (ir_contains(node->operands[i], op))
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

bool ir_checks_subscript(const IrNode *index, uint32_t dimension) {
    uint32_t bit = dimension < IR_LAST_CHECK_BIT ? dimension : IR_LAST_CHECK_BIT;
    return index->array.checks & 1U << bit;
}

// The pair of constant bounds that the array of an IR_INDEX is declared with, or NULL.
static const int64_t *declared_pair(const IrNode *index, size_t dimension) {
    const IrVariable *declared = ir_declared_array(index->operands[0]);
    return declared && declared->shape->bounds && dimension < (size_t)declared->shape->rank
               ? &declared->shape->bounds[2 * dimension]
               : NULL;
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
        return pair[1] < pair[0] ? 0 : pair[1] - pair[0] + 1;
    return index->array.known && dimension < IR_KNOWN_DIMENSIONS ? index->array.known->count[dimension] : IR_NOT_KNOWN;
}

int64_t ir_shape_size(const IrShape *shape, int64_t most) {
    int64_t size = 1;
    for (const int64_t *pair = shape->bounds; pair < shape->bounds + 2 * (size_t)shape->rank; pair += 2) {
        if (pair[1] < pair[0])
            size = 0;
        else if ((uint64_t)pair[1] - (uint64_t)pair[0] >= (uint64_t)most ||
                 __builtin_mul_overflow(size, pair[1] - pair[0] + 1, &size) || size > most)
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
