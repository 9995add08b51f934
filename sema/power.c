// Powers (Report 3.3.4.3). A small constant exponent becomes multiplications, and exact_power.c sees to a constant
// base. The rest is left to procedures of the library, which a dialect may replace with its own.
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

static IrNode *call_library(Sema *s, const char *procedure, Value base, Value exponent, bool as_integer) {
    return sema_exact_power(s, sema_call_library(s, procedure, VALUES(base, exponent)).node, as_integer);
}

static IrNode *in_reals(Sema *s, Span span, Value base, Value exponent) {
    Value real = sema_value(sema_convert(s, base, TYPE_REAL, span), TYPE_REAL);
    if (is_small_constant(exponent))
        return expand(s, span, real, exponent.node->integer);
    return call_library(s, "real_to_integer_power_", real, exponent, false);
}

static IrNode *in_integers(Sema *s, Span span, Value base, Value exponent) {
    if (is_small_constant(exponent) && !s->dialect->numbers.integer_power_is_checked)
        return expand(s, span, base, exponent.node->integer);
    return call_library(s, "integer_power_", base, exponent, true);
}

// A constant is expanded whatever its exponent, so that it is seen if it wraps.
static IrNode *constant_or_in_integers(Sema *s, Span span, Value base, Value exponent) {
    bool is_constant = base.node->op == IR_INTEGER && exponent.node->op == IR_INTEGER && exponent.node->integer >= 1;
    return is_constant ? expand(s, span, base, exponent.node->integer) : in_integers(s, span, base, exponent);
}

static IrNode *is_negative(Sema *s, const IrNode *kept) {
    return ir_binary(s->m, IR_LESS, ir_copy(s->m, kept), ir_number(s->m, kept->type, 0));
}

static Value twofold_power(Sema *s, Span span, Value base, Value exponent) {
    IrModule *m = s->m;
    IrList steps = {0};
    Twofold b = sema_forms_of(s, &steps, base);
    Value real_base = sema_value(b.real, TYPE_REAL);
    Twofold power = {0};
    if (sema_may_be_fraction(exponent)) {
        IrNode *kept = sema_keep(s, &steps, sema_whole_or_fraction(s, exponent).node);
        IrNode *is_broken =
            ir_binary(m, IR_NOT_EQUAL, ir_copy(m, kept), ir_math(m, "floor", IR_LIST(ir_copy(m, kept))));
        power.is_fraction = ir_binary(m, IR_OR, is_negative(s, kept), is_broken);
        power.real =
            sema_call_library(s, "any_power_", VALUES(real_base, sema_value(ir_copy(m, kept), TYPE_REAL))).node;
        exponent = sema_value(sema_convert(s, sema_value(kept, TYPE_REAL), TYPE_INTEGER, span), TYPE_INTEGER);
    } else {
        exponent = sema_value(sema_keep(s, &steps, exponent.node), TYPE_INTEGER);
        power.is_fraction = ir_is_constant(exponent.node) ? NULL : is_negative(s, exponent.node);
        power.real = in_reals(s, span, real_base, sema_value(ir_copy(m, exponent.node), TYPE_INTEGER));
    }
    power.whole = constant_or_in_integers(s, span, sema_value(b.whole, TYPE_INTEGER), exponent);
    power.is_fraction = sema_either_fraction(s, b.is_fraction, power.is_fraction);
    return sema_twofold(s, &steps, power);
}

static Value power_of_integers(Sema *s, Span span, Value base, Value exponent) {
    bool is_unsigned_constant = exponent.node->op == IR_INTEGER && exponent.node->integer >= 0;
    switch (s->dialect->numbers.power_type) {
    case POWER_REAL_WHERE_WANTED:
        if (exponent.node->op != IR_INTEGER || is_unsigned_constant)
            return twofold_power(s, span, base, exponent);
        break;
    case POWER_TYPED_AT_RUN_TIME:
        if (!is_unsigned_constant)
            return (Value){.node = call_library(s, "integer_or_real_power_", base, exponent, true),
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
    if (sema_may_be_fraction(exponent))
        exponent = sema_whole_or_fraction(s, exponent);
    Value result = {0};
    if (exponent.type == TYPE_INTEGER)
        result = sema_value(in_reals(s, span, base, exponent), TYPE_REAL);
    else
        result = sema_call_library(s, exponent.may_be_integer ? "any_power_" : "real_power_", VALUES(base, exponent));
    result.may_be_integer = sema_may_be_integer(base) && sema_may_be_integer(exponent);
    return result;
}
