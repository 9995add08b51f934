// Constructors for the IR.
#include "ir/walk.h"

IrFunction *ir_function(IrModule *m, const char *name, IrRole role, IrFunction *parent, IrType result) {
    IrFunction *function = NEW(m->arena, IrFunction);
    *function = (IrFunction){
        .name = name, .role = role, .position = m->here, .id = m->next_id++, .parent = parent, .result = result};
    function->in_library = parent && parent->in_library;
    VEC_PUSH(m->arena, &m->functions, function);
    return function;
}

IrVariable *ir_variable(IrModule *m, const char *name, IrType type, IrFunction *owner) {
    IrVariable *variable = NEW(m->arena, IrVariable);
    *variable = (IrVariable){.name = name, .type = type, .owner = owner, .position = m->here, .id = m->next_id++};
    return variable;
}

IrVariable *ir_parameter(IrModule *m, const char *name, IrType type, IrFunction *owner) {
    VEC_PUSH(m->arena, &owner->parameters, ir_variable(m, name, type, owner));
    VEC_LAST(&owner->parameters)->is_parameter = true;
    return VEC_LAST(&owner->parameters);
}

IrLabel *ir_label(IrModule *m, const char *name, IrFunction *owner) {
    IrLabel *label = NEW(m->arena, IrLabel);
    *label = (IrLabel){.name = name, .owner = owner, .position = m->here, .id = m->next_id++};
    return label;
}

IrClosure *ir_closure(IrModule *m, IrFunction *owner, int tag) {
    IrClosure *closure = NEW(m->arena, IrClosure);
    *closure = (IrClosure){.owner = owner, .tag = tag, .position = m->here, .id = m->next_id++};
    return closure;
}

IrFunction *ir_closure_entry(IrModule *m, IrClosure *closure, int entry, const char *name, IrRole role, IrType result) {
    IrFunction *function = ir_function(m, name, role, closure->owner, result);
    function->is_entry = true;
    function->closure = closure;
    closure->entries[entry] = function;
    return function;
}

IrNode *ir_call_foreign(IrModule *m, const char *symbol, IrType result, size_t count, IrNode *const *arguments) {
    IrFunction *function = ir_function(m, symbol, IR_ROLE_HELPER, NULL, result);
    function->symbol = symbol;
    for (size_t i = 0; i < count; i++)
        ir_parameter(m, "argument", arguments[i]->type, function);
    return ir_call(m, function, count, arguments);
}

IrNode *ir_node(IrModule *m, IrOp op, IrType type, size_t count, IrNode *const *operands) {
    IrNode *node = arena_allocate(m->arena, sizeof(IrNode) + count * sizeof(IrNode *));
    *node = (IrNode){
        .op = op, .type = type, .position = m->here, .count = (uint32_t)count, .operands = (IrNode **)(node + 1)};
    for (size_t i = 0; operands && i < count; i++)
        node->operands[i] = operands[i];
    return node;
}

IrNode *ir_nothing(IrModule *m) {
    return ir_node(m, IR_SEQUENCE, IR_VOID, 0, NULL);
}

IrNode *ir_integer(IrModule *m, IrType type, int64_t value) {
    IrNode *node = ir_node(m, IR_INTEGER, type, 0, NULL);
    int spare = ir_is_integer_type(type) ? 64 - ir_type_bits(type) : 0;
    node->integer = (int64_t)((uint64_t)value << spare) >> spare;
    return node;
}

IrNode *ir_number(IrModule *m, IrType type, double value) {
    if (!ir_is_real_type(type))
        return ir_integer(m, type, (int64_t)value);
    IrNode *node = ir_node(m, IR_REAL, type, 0, NULL);
    node->real = type == IR_F32 ? (double)(float)value : value;
    return node;
}

IrNode *ir_string(IrModule *m, Bytes text) {
    IrNode *node = ir_node(m, IR_STRING, IR_POINTER, 0, NULL);
    node->string = text;
    return node;
}

static IrNode *with_variable(IrNode *node, IrVariable *variable) {
    node->variable = variable;
    return node;
}

IrNode *ir_get(IrModule *m, IrVariable *variable) {
    return with_variable(ir_node(m, IR_GET, variable->type, 0, NULL), variable);
}

IrNode *ir_set(IrModule *m, IrVariable *variable, IrNode *value) {
    return with_variable(ir_unary(m, IR_SET, IR_VOID, value), variable);
}

IrNode *ir_address(IrModule *m, IrVariable *variable) {
    return with_variable(ir_node(m, IR_ADDRESS, IR_POINTER, 0, NULL), variable);
}

IrNode *ir_unary(IrModule *m, IrOp op, IrType type, IrNode *operand) {
    return ir_node(m, op, type, 1, &operand);
}

IrNode *ir_binary(IrModule *m, IrOp op, IrNode *left, IrNode *right) {
    return ir_node(m, op, ir_op_has(op, OP_COMPARES) ? IR_BOOL : left->type, IR_LIST(left, right));
}

IrNode *ir_flagged(IrNode *node, unsigned flags) {
    node->flags |= flags;
    return node;
}

IrNode *ir_convert(IrModule *m, IrNode *value, IrType type) {
    if (value->type == type)
        return value;
    if (value->op == IR_INTEGER && ir_is_integer_type(type))
        return ir_integer(m, type, value->integer);
    // A wider constant would be rounded twice on its way to the shorter reals.
    if (value->op == IR_INTEGER && ir_is_real_type(type) && value->integer == (int32_t)value->integer)
        return ir_number(m, type, (double)value->integer);
    return ir_unary(m, IR_CONVERT, type, value);
}

IrNode *ir_math(IrModule *m, const char *name, size_t count, IrNode *const *arguments) {
    IrNode *node = ir_node(m, IR_MATH, arguments[0]->type, count, arguments);
    node->name = name;
    return node;
}

IrNode *ir_sequence(IrModule *m, size_t count, IrNode *const *steps) {
    IrNode *node = ir_node(m, IR_SEQUENCE, IR_VOID, count, NULL);
    node->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (steps[i]) {
            node->operands[node->count++] = steps[i];
            node->type = steps[i]->type;
        }
    }
    return node->count == 1 ? node->operands[0] : node;
}

IrNode *ir_if(IrModule *m, IrNode *condition, IrNode *then, IrNode *otherwise) {
    then = then ? then : ir_nothing(m);
    otherwise = otherwise ? otherwise : ir_nothing(m);
    return ir_node(m, IR_IF, then->type == otherwise->type ? then->type : IR_VOID, IR_LIST(condition, then, otherwise));
}

IrNode *ir_likely(IrModule *m, IrNode *condition, IrNode *then, IrNode *otherwise) {
    return ir_flagged(ir_if(m, condition, then, otherwise), IR_LIKELY);
}

IrNode *ir_loop(IrModule *m, IrNode *test, IrNode *body, IrNode *next) {
    return ir_node(m, IR_LOOP, IR_VOID, IR_LIST(test, body, next ? next : ir_nothing(m)));
}

IrNode *ir_block(IrModule *m, IrNode *body) {
    IrNode *node = ir_unary(m, IR_BLOCK, body->type, body);
    node->scope = NEW(m->arena, IrScope);
    return node;
}

IrNode *ir_with_label(IrModule *m, IrOp op, IrLabel *label) {
    IrNode *node = ir_node(m, op, op == IR_LABEL_VALUE ? IR_POINTER : IR_VOID, 0, NULL);
    node->label = label;
    return node;
}

IrNode *ir_fault(IrModule *m, IrType type, const char *rule, const char *format, size_t count, IrNode *const *values) {
    IrNode *node = ir_node(m, IR_FAULT, type, count, values);
    IrFault *fault = NEW(m->arena, IrFault);
    *fault = (IrFault){rule, format};
    node->fault = fault;
    return node;
}

IrNode *ir_warn(IrModule *m, const char *rule, const char *format, size_t count, IrNode *const *values) {
    IrNode *node = ir_fault(m, IR_VOID, rule, format, count, values);
    node->op = IR_WARN;
    return node;
}

IrNode *ir_call(IrModule *m, IrFunction *function, size_t count, IrNode *const *arguments) {
    IrNode *node = ir_node(m, IR_CALL, function->result, count, arguments);
    node->function = function;
    return node;
}

IrNode *ir_closure_value(IrModule *m, IrClosure *closure) {
    IrNode *node = ir_node(m, IR_CLOSURE, IR_POINTER, 0, NULL);
    node->closure = closure;
    return node;
}

IrNode *ir_call_closure(IrModule *m, int entry, IrType result, size_t count, IrNode *const *closure_and_arguments) {
    IrNode *node = ir_node(m, IR_CALL_CLOSURE, result, count, closure_and_arguments);
    node->entry = entry;
    return node;
}

IrNode *ir_copy(IrModule *m, const IrNode *node) {
    IrNode *copy = ir_node(m, node->op, node->type, node->count, NULL);
    IrNode **operands = copy->operands;
    *copy = *node;
    copy->operands = operands;
    IR_EACH_OPERAND(operand, node)
        operands[operand_index] = ir_copy(m, operand);
    if (node->op == IR_BLOCK) {
        copy->scope = NEW(m->arena, IrScope);
        *copy->scope =
            (IrScope){.variables = node->scope->variables, .inlined = node->scope->inlined, .end = node->scope->end};
    }
    return copy;
}
