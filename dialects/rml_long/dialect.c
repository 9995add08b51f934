// RML Algol with its long-integer runtime, Arun-L: the same language, in which every real is a 32-bit integer.
#include "dialects/dialects.h"
#include "dialects/rml/lower.h"

#include <string.h>

static IrNode *whole(Sema *s, int64_t value) {
    return ir_integer(s->m, s->real, value);
}

static IrNode *checked(Sema *s, IrOp op, IrNode *left, IrNode *right) {
    const char *rule = op == IR_CHECKED_MULTIPLY ? "real-multiply-overflow" : "real-add-overflow";
    IrNode *overflow = ir_fault(s->m, s->real, rule, "the result is too big for a long integer", 0, NULL);
    IrNode *node = ir_node(s->m, op, s->real, IR_LIST(left, right, overflow));
    node->bits = ir_type_bits(s->real);
    return node;
}

// Only a divisor of -1 can make a quotient overflow, so that one is a checked product.
static IrNode *quotient(Sema *s, IrNode *left, IrNode *right) {
    IrModule *m = s->m;
    IrList steps = {0};
    IrVariable *dividend = sema_save(s, &steps, left);
    IrVariable *divisor = sema_save(s, &steps, right);
    VEC_PUSH(s->arena, &steps,
             sema_fault_if(s, ir_binary(m, IR_EQUAL, ir_get(m, divisor), whole(s, 0)), "real-divide-by-zero",
                           "%d is divided by zero", IR_LIST(ir_get(m, dividend))));
    return sema_finish(s, &steps,
                       ir_if(m, ir_binary(m, IR_EQUAL, ir_get(m, divisor), whole(s, -1)),
                             checked(s, IR_CHECKED_MULTIPLY, ir_get(m, dividend), whole(s, -1)),
                             ir_binary(m, IR_DIVIDE, ir_get(m, dividend), ir_get(m, divisor))));
}

static IrNode *operate(Sema *s, TokenKind symbol, IrNode *left, IrNode *right) {
    switch (symbol) {
    case TOKEN_PLUS: return checked(s, IR_CHECKED_ADD, left, right);
    case TOKEN_MINUS: return checked(s, IR_CHECKED_SUBTRACT, left, right);
    case TOKEN_TIMES: return checked(s, IR_CHECKED_MULTIPLY, left, right);
    default: return quotient(s, left, right);
    }
}

static bool binary(Sema *s, TokenKind symbol, Span span, Value left, Value right, Value *result) {
    bool are_numbers = sema_is_arithmetic(left.type) && sema_is_arithmetic(right.type);
    if (are_numbers && symbol == TOKEN_POWER) {
        *result = sema_power(s, span, left, sema_value(sema_convert(s, right, TYPE_INTEGER, span), TYPE_INTEGER));
        return true;
    }
    bool has_real = left.type == TYPE_REAL || right.type == TYPE_REAL;
    bool is_sum_or_product = symbol == TOKEN_PLUS || symbol == TOKEN_MINUS || symbol == TOKEN_TIMES;
    bool gives_real = symbol == TOKEN_SLASH || (has_real && is_sum_or_product);
    if (!are_numbers || !gives_real)
        return rml_binary(s, symbol, span, left, right, result);
    IrNode *a = sema_convert(s, left, TYPE_REAL, span);
    IrNode *b = sema_convert(s, right, TYPE_REAL, span);
    *result = sema_value(operate(s, symbol, a, b), TYPE_REAL);
    result->may_be_integer = is_sum_or_product && sema_may_be_integer(left) && sema_may_be_integer(right);
    return true;
}

static IrNode *convert(Sema *s, Value value, Type type, Span span) {
    IrModule *m = s->m;
    IrNode *refused = rml_convert(s, value, type, span);
    if (refused || value.type != TYPE_REAL || type != TYPE_INTEGER)
        return refused;
    IrList steps = {0};
    IrVariable *wide = sema_save(s, &steps, value.node);
    IrVariable *narrow = sema_save(s, &steps, ir_convert(m, ir_get(m, wide), s->integer));
    IrNode *differs = ir_binary(m, IR_NOT_EQUAL, ir_convert(m, ir_get(m, narrow), s->real), ir_get(m, wide));
    VEC_PUSH(s->arena, &steps,
             sema_fault_if(s, differs, "real-to-integer", "%d is too big for an integer", IR_LIST(ir_get(m, wide))));
    return sema_finish(s, &steps, ir_get(m, narrow));
}

// These two replace the intrinsics on which the library builds abs, entier and the functions that this runtime lacks.
static Value lower_math(Sema *s, Expr *call) {
    IrModule *m = s->m;
    if (strcmp(call->operands.items[0]->string.bytes, "fabs") != 0)
        return sema_value(ir_fault(m, s->real, "function-of-whole-number",
                                   "the long-integer runtime has no sqrt, sin, cos, arctan, ln or exp", 0, NULL),
                          TYPE_REAL);
    IrList steps = {0};
    IrVariable *x = sema_save(s, &steps, sema_expression_as(s, call->operands.items[1], TYPE_REAL));
    IrNode *size = ir_if(m, ir_binary(m, IR_LESS, ir_get(m, x), whole(s, 0)),
                         checked(s, IR_CHECKED_SUBTRACT, whole(s, 0), ir_get(m, x)), ir_get(m, x));
    return sema_value(sema_finish(s, &steps, size), TYPE_REAL);
}

static Value lower_floor(Sema *s, Expr *call) {
    return sema_value(sema_expression_as(s, call->operands.items[0], TYPE_INTEGER), TYPE_INTEGER);
}

static void begin_program(Sema *s, IrList *steps) {
    VEC_PUSH(s->arena, steps, sema_call_library(s, "begin_long_", 0, NULL).node);
    rml_begin_program(s, steps);
}

static const Intrinsic intrinsics[] = {RML_INTRINSICS, {"math_", lower_math}, {"floor_", lower_floor}, {NULL, NULL}};

static const Semantics semantics = {
    .intrinsics = intrinsics, .begin_program = begin_program, .binary = binary, .convert = convert, RML_HOOKS};

const Dialect dialect_rml_long = {
    .name = "rml-long",
    .title = "RML Algol with its long-integer runtime, whose reals are 32-bit whole numbers",
    .syntax = &rml_syntax,
    .semantics = &semantics,
    .numbers = {.integer_bits = 16, .real_format = REAL_WHOLE32, .power_type = POWER_REAL},
    RML_DIALECT,
};
