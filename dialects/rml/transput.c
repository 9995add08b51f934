// The predeclared procedures for input and output that ALGOL cannot declare, since they have more than one form.
#include "dialects/rml/lower.h"

static bool has_actuals(Sema *s, const Expr *call, size_t few, size_t many) {
    size_t count = call->operands.count;
    if (count == few || count == many)
        return true;
    diag_error(s->diag, call->span, "transput-call", "'%s' takes %s parameter%s, not %zu", call->identifier.name,
               arena_format(s->arena, few == many ? "%zu" : "%zu or %zu", few, many), many == 1 ? "" : "s", count);
    return false;
}

// An actual that is left out is zero.
static Value actual(Sema *s, const Expr *call, size_t index, Type type) {
    if (index >= call->operands.count)
        return sema_integer(s, 0);
    return sema_value(sema_expression_as(s, call->operands.items[index], type), type);
}

static bool is_long(const Sema *s) {
    return s->dialect->numbers.real_format == REAL_WHOLE32;
}

// Version 4.1 extends the sign of a byte; version 5.5 does not.
Value rml_lower_chin(Sema *s, Expr *call) {
    if (!has_actuals(s, call, 1, 1))
        return sema_error_value(s);
    Value byte = sema_call_library(s, "chin_", VALUES(actual(s, call, 0, TYPE_INTEGER)));
    return rml_is_version_5(s) ? sema_binary(s, TOKEN_BIT_AND, call->span, byte, sema_integer(s, 0xFF)) : byte;
}

// read(stream) | read(stream, label)
Value rml_lower_read(Sema *s, Expr *call) {
    if (!has_actuals(s, call, 1, 2))
        return sema_error_value(s);
    bool has_label = call->operands.count == 2;
    Value number = sema_call_library(
        s, is_long(s) ? "read_long_" : "read_",
        VALUES(actual(s, call, 0, TYPE_INTEGER), sema_value(ir_integer(s->m, IR_BOOL, has_label), TYPE_BOOLEAN)));
    if (!has_label)
        return number;
    Expr *label = call->operands.items[1];
    IrList steps = {0};
    number.node = sema_keep(s, &steps, number.node);
    IrNode *jump = sema_goto(s, label->kind == EXPR_EXTENSION ? label->operands.items[0] : label);
    VEC_PUSH(s->arena, &steps, ir_if(s->m, sema_call_library(s, "read_ended_", 0, NULL).node, jump, NULL));
    return sema_value(sema_finish(s, &steps, number.node), TYPE_REAL);
}

// write(stream, integer) | write(stream, integer, radix)
Value rml_lower_write(Sema *s, Expr *call) {
    if (!has_actuals(s, call, 2, 3))
        return sema_error_value(s);
    Value values[3];
    for (size_t i = 0; i < call->operands.count; i++)
        values[i] = actual(s, call, i, TYPE_INTEGER);
    return sema_call_library(s, call->operands.count == 2 ? "write_" : "write_in_radix_", call->operands.count, values);
}

// rwrite(stream, real) | rwrite(stream, real, width, decimals)
Value rml_lower_rwrite(Sema *s, Expr *call) {
    if (!has_actuals(s, call, 2, 4))
        return sema_error_value(s);
    Value values[4];
    for (size_t i = 0; i < COUNT_OF(values); i++)
        values[i] = actual(s, call, i, i == 1 ? TYPE_REAL : TYPE_INTEGER);
    return sema_call_library(s, is_long(s) ? "rwrite_long_" : "rwrite_", COUNT_OF(values), values);
}
