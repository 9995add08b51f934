// Powers (Report 3.3.4.3). A small constant exponent becomes multiplications; the rest is left to procedures of the
// library, which a dialect may replace with its own.
#include "sema/lower.h"

// Up to this, a power takes six multiplications at most, which is hardly more code than a call.
enum { LARGEST_EXPANDED_EXPONENT = 16 };

static bool is_small_constant(Value exponent) {
    return exponent.node->op == IR_INTEGER && exponent.node->integer >= 1 &&
           exponent.node->integer <= LARGEST_EXPANDED_EXPONENT;
}

// Squares repeatedly, in the same order as the library does, so that both round alike.
//
//     x ↑ 5        t := x × x; u := t × t; x × u
static IrNode *expand(Sema *s, Span span, Value base, int64_t exponent) {
    IrList steps = {0};
    Value square = sema_value(sema_keep(s, &steps, base.node), base.type);
    Value product = {0};
    for (;; exponent /= 2) {
        Value factor = sema_value(ir_copy(s->m, square.node), base.type);
        if (exponent % 2 == 1)
            product = product.node ? sema_binary(s, TOKEN_TIMES, span, product, factor) : factor;
        if (exponent == 1)
            return sema_finish(s, &steps, product.node);
        square.node = sema_keep(
            s, &steps,
            sema_binary(s, TOKEN_TIMES, span, square, sema_value(ir_copy(s->m, square.node), base.type)).node);
    }
}

static IrNode *in_reals(Sema *s, Span span, Value base, Value exponent) {
    Value real = sema_value(sema_convert(s, base, TYPE_REAL, span), TYPE_REAL);
    if (is_small_constant(exponent))
        return expand(s, span, real, exponent.node->integer);
    return sema_call_library(s, "real_to_integer_power_", VALUES(real, exponent)).node;
}

static IrNode *in_integers(Sema *s, Span span, Value base, Value exponent) {
    if (is_small_constant(exponent) && !s->dialect->numbers.integer_power_is_checked)
        return expand(s, span, base, exponent.node->integer);
    return sema_call_library(s, "integer_power_", VALUES(base, exponent)).node;
}

static Value power_of_integers(Sema *s, Span span, Value base, Value exponent) {
    bool is_unsigned_constant = exponent.node->op == IR_INTEGER && exponent.node->integer >= 0;
    switch (s->dialect->numbers.power_type) {
    case POWER_REAL_WHERE_WANTED:
        if (exponent.node->op != IR_INTEGER || is_unsigned_constant)
            return (Value){.node = in_integers(s, span, base, exponent),
                           .type = TYPE_INTEGER,
                           .as_real = in_reals(s, span, base, exponent)};
        break;
    case POWER_TYPED_AT_RUN_TIME:
        if (!is_unsigned_constant)
            return (Value){.node = sema_call_library(s, "integer_or_real_power_", VALUES(base, exponent)).node,
                           .type = TYPE_REAL,
                           .may_be_integer = true};
        return sema_value(in_integers(s, span, base, exponent), TYPE_INTEGER);
    case POWER_INTEGER: return sema_value(in_integers(s, span, base, exponent), TYPE_INTEGER);
    case POWER_INTEGER_IF_CONSTANT:
        if (is_unsigned_constant)
            return sema_value(in_integers(s, span, base, exponent), TYPE_INTEGER);
        break;
    case POWER_REAL: break;
    }
    return sema_value(in_reals(s, span, base, exponent), TYPE_REAL);
}

Value sema_power(Sema *s, Span span, Value base, Value exponent) {
    if (base.type == TYPE_INTEGER && exponent.type == TYPE_INTEGER)
        return power_of_integers(s, span, base, exponent);
    Value result = {0};
    if (exponent.type == TYPE_INTEGER)
        result = sema_value(in_reals(s, span, base, exponent), TYPE_REAL);
    else
        result = sema_call_library(s, exponent.may_be_integer ? "any_power_" : "real_power_", VALUES(base, exponent));
    result.may_be_integer = sema_may_be_integer(base) && sema_may_be_integer(exponent);
    return result;
}
