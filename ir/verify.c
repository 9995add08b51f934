// Checks that a module is well formed: that types agree, and that functions use only what they can see.
// The driver runs this before generating code, so that a fault in the compiler is reported and not compiled.
#include "ir/walk.h"

static IrType operand_type(const IrNode *node, uint32_t index) {
    return node->operands[index]->type;
}

static bool operands_have_type(const IrNode *node, uint32_t first, IrType type) {
    IR_EACH_OPERAND_FROM(operand, node, first)
        if (operand->type != type)
            return false;
    return true;
}

static bool call_matches(const IrNode *node) {
    const IrFunction *callee = node->function;
    if (node->count != callee->parameters.count || node->type != callee->result)
        return false;
    VEC_EACH(parameter, &callee->parameters)
        if (operand_type(node, (uint32_t)parameter_index) != parameter->type)
            return false;
    return true;
}

static bool traits_hold(const IrNode *node) {
    if (ir_op_has(node->op, OP_UNIFORM))
        return node->type != IR_VOID && operands_have_type(node, 0, node->type);
    if (ir_op_has(node->op, OP_COMPARES))
        return node->type == IR_BOOL && operands_have_type(node, 1, operand_type(node, 0));
    if (ir_op_has(node->op, OP_TAKES_ARRAY | OP_TAKES_POINTER))
        return operand_type(node, 0) == IR_POINTER;
    if (node->type == IR_VOID)
        return true;
    if (ir_op_has(node->op, OP_GIVES_LAST))
        return node->count > 0 && operand_type(node, node->count - 1) == node->type;
    return !ir_op_has(node->op, OP_CHOOSES) || operands_have_type(node, 1, node->type);
}

static bool types_agree(const IrModule *m, const IrNode *node) {
    if (!traits_hold(node))
        return false;
    switch (node->op) {
    case IR_GET: return node->type == node->variable->type && !ir_is_aggregate_type(node->type);
    case IR_SET: return operand_type(node, 0) == node->variable->type;
    case IR_WITHIN: return operand_type(node, 0) == operand_type(node, 1);
    case IR_IF:
    case IR_LOOP: return operand_type(node, 0) == IR_BOOL;
    case IR_SWITCH: return ir_is_integer_type(operand_type(node, 0));
    case IR_FAULT:
    case IR_WARN: return node->count <= IR_FAULT_VALUES;
    case IR_CALL: return call_matches(node);
    case IR_ELEMENT:
    case IR_SET_ELEMENT:
    case IR_ELEMENT_ADDRESS:
    case IR_ARRAY_LOWER:
    case IR_ARRAY_COUNT: return operand_type(node, 1) == m->index_type;
    default: return true;
    }
}

static bool can_see(const IrFunction *function, const IrFunction *owner) {
    return !owner || ir_is_within(function, owner);
}

static bool is_in_sight(const IrFunction *function, const IrNode *node) {
    if (ir_op_has(node->op, OP_HAS_VARIABLE))
        return can_see(function, node->variable->owner);
    switch (node->op) {
    case IR_LABEL: return node->label->owner == function;
    case IR_GOTO:
    case IR_LABEL_VALUE: return node->label->placed && can_see(function, node->label->owner);
    case IR_CALL: return can_see(function, node->function->parent);
    case IR_CLOSURE: return can_see(function, node->closure->owner);
    default: return true;
    }
}

static const char *verify_body(const IrModule *m, const IrFunction *function) {
    IR_EACH_NODE(node, function->body)
        if (!types_agree(m, node) || !is_in_sight(function, node))
            return arena_format(m->arena, "'%s' in %s, line %u, %s", ir_operations[node->op].name, function->name,
                                sources_locate_line(m->sources, node->position).line,
                                types_agree(m, node) ? "uses what it cannot see" : "has the wrong types");
    return NULL;
}

const char *ir_verify(const IrModule *m) {
    VEC_EACH(function, &m->functions) {
        if (!function->body)
            continue;
        if (function->result != IR_VOID && function->body->type != function->result)
            return arena_format(m->arena, "the body of %s has the wrong type", function->name);
        const char *problem = verify_body(m, function);
        if (problem)
            return problem;
    }
    return NULL;
}
