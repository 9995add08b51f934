// Expressions (Report 3): constants, names and conditionals here, operators in arithmetic.c.
#include "sema/quotient.h"
#include "sema/testing.h"

#include <float.h>

static Value lower_real_constant(Sema *s, double value, Span span) {
    const NumberModel *numbers = &s->dialect->numbers;
    double limit = numbers->real_format == REAL_BINARY64 ? DBL_MAX : FLT_MAX;
    if (numbers->real_format == REAL_WHOLE32)
        limit = INT32_MAX;
    else if (numbers->real_overflow != REAL_OVERFLOW_IS_INFINITE)
        limit = numbers->real_limit;
    if (value <= limit || (s->in_library && numbers->real_format != REAL_WHOLE32))
        return sema_value(ir_number(s->m, s->real, value), TYPE_REAL);
    diag_error(s->diag, span, "real-constant-too-big", "this number is too big: the greatest real is about %.3g",
               limit);
    return sema_error_value(s);
}

static Value lower_integer_constant(Sema *s, const Expr *expr) {
    const NumberModel *numbers = &s->dialect->numbers;
    if (expr->integer <= numbers_max_integer(numbers))
        return sema_integer(s, expr->integer);
    if (numbers->large_integer_constants_need_real_use)
        return sema_long_constant(s, expr);
    if (numbers->large_integer_constants_are_real)
        return lower_real_constant(s, (double)expr->integer, expr->span);
    sema_refuse_long_constant(s, expr->span);
    return sema_error_value(s);
}

static Value lower_name(Sema *s, Expr *expr) {
    Symbol *symbol = sema_resolve(s, expr);
    bool is_result = symbol->kind == SYMBOL_PROCEDURE && sema_is_variable(s, expr);
    if ((symbol->kind == SYMBOL_PROCEDURE && !is_result) || symbol->kind == SYMBOL_INTRINSIC)
        return sema_call(s, expr, false);
    if (symbol->kind == SYMBOL_CONSTANT)
        return sema_value(ir_copy(s->m, symbol->constant.node), symbol->constant.type);
    if ((symbol->kind == SYMBOL_VARIABLE || symbol->kind == SYMBOL_NAME || is_result) && symbol->type != TYPE_LABEL) {
        Place place = {.type = symbol->type, .symbol = is_result ? symbol->result : symbol, .span = expr->span};
        return sema_fetch(s, &place, NULL);
    }
    sema_wrong_kind(s, symbol, expr->span, symbol->kind == SYMBOL_ARRAY ? "missing-subscripts" : "not-a-value",
                    "a value");
    return sema_error_value(s);
}

static Value lower_unary(Sema *s, Expr *expr) {
    Expr *operand = expr->operands.items[0];
    const NumberModel *numbers = &s->dialect->numbers;
    // The least integer has no unsigned counterpart.
    bool is_negative_constant = expr->symbol == TOKEN_MINUS && operand->kind == EXPR_INTEGER;
    bool is_least = is_negative_constant && -operand->integer == numbers_min_integer(numbers);
    bool is_always_real = numbers->large_integer_constants_are_real && !numbers->large_integer_constants_need_real_use;
    if (is_least && !is_always_real) {
        diag_restriction(s->diag, operand->span, "least-integer-constant",
                         "this number, which is too big without its sign");
        return sema_integer(s, -operand->integer);
    }
    return sema_unary(s, expr->symbol, expr->identifier.span, sema_expression(s, operand));
}

static Value lower_binary(Sema *s, Expr *expr) {
    Value left = sema_expression(s, expr->operands.items[0]);
    Value right = sema_expression(s, expr->operands.items[1]);
    IrList steps = {0};
    // i + f becomes t := f; i + t
    bool left_is_fetched_last = s->dialect->variable_operands_fetched_last &&
                                expr->operands.items[0]->kind == EXPR_NAME &&
                                sema_is_variable(s, expr->operands.items[0]);
    if (left_is_fetched_last && !ir_only_reads(right.node))
        right = sema_value(sema_keep(s, &steps, right.node), right.type);
    s->m->here = expr->identifier.span.start;
    Value result = sema_binary(s, expr->symbol, expr->identifier.span, left, right);
    sema_note_quotient(s, expr->symbol, left, right, result.node);
    if (steps.count > 0) {
        result.node = sema_finish(s, &steps, result.node);
        result.as_real = NULL;
        result.twofold = NULL;
    }
    return result;
}

// The type of a conditional expression with these arms. If they do not agree it is the first's, and converting the
// second reports that.
static Type common_type(const Sema *s, Value a, Value b) {
    if (a.type == TYPE_ERROR || b.type == TYPE_ERROR)
        return TYPE_ERROR;
    if (sema_is_arithmetic(a.type) && sema_is_arithmetic(b.type))
        return a.type == TYPE_REAL ? TYPE_REAL : b.type;
    if (a.type == TYPE_BOOLEAN && s->dialect->booleans_are_integers)
        return b.type;
    if (b.type == TYPE_BOOLEAN && a.may_be_boolean)
        return TYPE_BOOLEAN;
    return a.type;
}

// Report 3.3.3 and 3.4.3
static Value lower_conditional(Sema *s, Expr *expr) {
    Expr **parts = expr->operands.items;
    IrNode *condition = sema_expression_as(s, parts[0], TYPE_BOOLEAN);
    Value a = sema_expression(s, parts[1]);
    Value b = sema_expression(s, parts[2]);
    Type type = common_type(s, a, b);
    if (type == TYPE_STRING)
        diag_error(s->diag, expr->span, "conditional-string", "a conditional expression cannot choose between strings");
    if (a.type == TYPE_INTEGER && b.type == TYPE_INTEGER && (a.twofold || b.twofold))
        return sema_twofold_conditional(s, condition, a, b);
    IrNode *then = sema_convert(s, a, type, parts[1]->span);
    Value result = sema_value(ir_if(s->m, condition, then, sema_convert(s, b, type, parts[2]->span)), type);
    if (type == TYPE_REAL) {
        result.may_be_integer = s->dialect->conditional_typed_at_run_time
                                    ? sema_may_be_integer(a) || sema_may_be_integer(b)
                                    : sema_may_be_integer(a) && sema_may_be_integer(b);
        result.may_be_boolean = a.may_be_boolean && b.may_be_boolean;
    }
    return result;
}

Value sema_standard_expression(Sema *s, Expr *expr) {
    switch (expr->kind) {
    case EXPR_INTEGER: return lower_integer_constant(s, expr);
    case EXPR_REAL: return lower_real_constant(s, expr->real, expr->span);
    case EXPR_LOGICAL: return sema_value(ir_integer(s->m, IR_BOOL, expr->integer), TYPE_BOOLEAN);
    case EXPR_STRING: return sema_value(ir_string(s->m, expr->string), TYPE_STRING);
    case EXPR_NAME: return lower_name(s, expr);
    case EXPR_SUBSCRIPTED: {
        Place place = sema_place(s, expr);
        return sema_fetch(s, &place, place.locate);
    }
    case EXPR_CALL: return sema_call(s, expr, false);
    case EXPR_UNARY: return lower_unary(s, expr);
    case EXPR_BINARY: return lower_binary(s, expr);
    case EXPR_CONDITIONAL: return lower_conditional(s, expr);
    case EXPR_BRACKETS: return sema_expression(s, expr->operands.items[0]);
    case EXPR_ASSIGNMENT: return sema_assignment(s, expr, true);
    case EXPR_EXTENSION: diag_error(s->diag, expr->span, "not-a-value", "this has no value"); break;
    case EXPR_ERROR: break;
    }
    return sema_error_value(s);
}

Value sema_expression(Sema *s, Expr *expr) {
    Position outer = s->m->here;
    s->m->here = expr->span.start;
    Value value = {0};
    if (sema_names_omitted(s, expr))
        value = sema_omitted_value(s, expr);
    else if (expr->kind == EXPR_ERROR || !s->hooks->expression || !s->hooks->expression(s, expr, &value))
        value = sema_standard_expression(s, expr);
    s->m->here = outer;
    return value;
}

static IrNode *lower_as(Sema *s, Expr *expr, Type type, const char *occasion) {
    const Symbol *symbol = expr->kind == EXPR_NAME ? sema_peek(s, expr) : NULL;
    if (symbol && sema_is_unspecified(symbol) && type != TYPE_ERROR)
        return sema_dynamic_call(s, type, IR_LIST(ir_get(s->m, symbol->variable))).node;
    Value value = sema_expression(s, expr);
    s->core->occasion = occasion;
    IrNode *converted = sema_convert(s, value, type, expr->span);
    s->core->occasion = NULL;
    return converted;
}

IrNode *sema_expression_as(Sema *s, Expr *expr, Type type) {
    return lower_as(s, expr, type, NULL);
}

IrNode *sema_integer_for(Sema *s, Expr *expr, const char *occasion) {
    return lower_as(s, expr, TYPE_INTEGER, occasion);
}
