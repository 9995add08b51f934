// Types, and the conversions between them (Report 4.2.4).
#include "sema/quotient.h"

#include <string.h>

IrType sema_ir_type(const Sema *s, Type type) {
    switch (type) {
    case TYPE_NONE: return IR_VOID;
    case TYPE_INTEGER:
    case TYPE_ERROR: return s->integer;
    case TYPE_REAL:
    case TYPE_UNKNOWN: return s->real;
    case TYPE_BOOLEAN: return IR_BOOL;
    case TYPE_BYTE: return IR_I8;
    default: return IR_POINTER;
    }
}

bool sema_is_arithmetic(Type type) {
    return type == TYPE_INTEGER || type == TYPE_REAL;
}

bool sema_is_simple_type(Type type) {
    return sema_is_arithmetic(type) || type == TYPE_BOOLEAN;
}

bool sema_may_be_integer(Value value) {
    return value.type == TYPE_INTEGER || value.may_be_integer;
}

Value sema_value(IrNode *node, Type type) {
    if (type == TYPE_UNKNOWN)
        return (Value){.node = node, .type = TYPE_REAL, .may_be_integer = true, .may_be_boolean = true};
    return (Value){.node = node, .type = type};
}

Value sema_error_value(Sema *s) {
    return sema_value(ir_integer(s->m, s->integer, 0), TYPE_ERROR);
}

Value sema_integer(Sema *s, int64_t value) {
    return sema_value(ir_integer(s->m, s->integer, value), TYPE_INTEGER);
}

Value sema_text(Sema *s, const char *text) {
    return sema_value(ir_string(s->m, (Bytes){text, strlen(text)}), TYPE_STRING);
}

IrVariable *sema_save(Sema *s, IrList *steps, IrNode *value) {
    IrVariable *temporary = ir_variable(s->m, "t", value->type, s->function);
    VEC_PUSH(s->arena, steps, ir_set(s->m, temporary, value));
    return temporary;
}

IrNode *sema_keep(Sema *s, IrList *steps, IrNode *value) {
    return ir_is_constant(value) ? value : ir_get(s->m, sema_save(s, steps, value));
}

IrNode *sema_finish(Sema *s, IrList *steps, IrNode *last) {
    VEC_PUSH(s->arena, steps, last);
    return ir_sequence(s->m, steps->count, steps->items);
}

IrNode *sema_fault_if(Sema *s, IrNode *condition, const char *rule, const char *format, size_t count,
                      IrNode *const *values) {
    return ir_if(s->m, condition, ir_fault(s->m, IR_VOID, rule, format, count, values), NULL);
}

const char *sema_rule_here(const Sema *s, const char *rule) {
    return s->core->occasion ? arena_format(s->arena, "%s/%s", rule, s->core->occasion) : rule;
}

// Adds `bias` and takes the floor. The test is on reals, where both limits are exact; it also refuses a NaN.
static IrNode *checked_floor(Sema *s, IrNode *real, double bias, const char *rule) {
    IrModule *m = s->m;
    const NumberModel *numbers = &s->dialect->numbers;
    double least = (double)numbers_min_integer(numbers);
    bool is_constant_that_fits = real->op == IR_REAL && real->real > least && real->real < -least - 1;
    if (is_constant_that_fits && real->real == (double)(int64_t)real->real)
        return ir_integer(m, s->integer, (int64_t)real->real);
    IrList steps = {0};
    IrVariable *x = sema_save(s, &steps, real);
    IrVariable *biased =
        bias == 0 ? x : sema_save(s, &steps, ir_binary(m, IR_ADD, ir_get(m, x), ir_number(m, real->type, bias)));
    IrNode *fits = ir_binary(m, IR_AND, ir_binary(m, IR_NOT_LESS, ir_get(m, biased), ir_number(m, real->type, least)),
                             ir_binary(m, IR_LESS, ir_get(m, biased), ir_number(m, real->type, -least)));
    IrNode *is_negative = ir_binary(m, IR_LESS, ir_get(m, x), ir_number(m, real->type, 0));
    IrNode *instead = numbers->conversion_saturates
                          ? ir_if(m, is_negative, sema_integer(s, numbers_min_integer(numbers)).node,
                                  sema_integer(s, numbers_max_integer(numbers)).node)
                          : ir_fault(m, s->integer, rule, "%g is too big for an integer", IR_LIST(ir_get(m, x)));
    return sema_finish(s, &steps, ir_likely(m, fits, ir_unary(m, IR_FLOOR, s->integer, ir_get(m, biased)), instead));
}

IrNode *sema_floor(Sema *s, IrNode *real, const char *rule) {
    return checked_floor(s, real, 0, rule);
}

static IrNode *round_to_integer(Sema *s, IrNode *real) {
    IrModule *m = s->m;
    const char *rule = sema_rule_here(s, "real-to-integer");
    if (s->dialect->numbers.rounding == ROUND_HALF_UP)
        return checked_floor(s, real, 0.5, rule);
    IrList steps = {0};
    IrVariable *x = sema_save(s, &steps, real);
    IrVariable *size = sema_save(s, &steps, checked_floor(s, ir_math(m, "fabs", IR_LIST(ir_get(m, x))), 0.5, rule));
    IrNode *is_negative = ir_binary(m, IR_LESS, ir_get(m, x), ir_number(m, real->type, 0));
    return sema_finish(s, &steps,
                       ir_if(m, is_negative, ir_unary(m, IR_NEGATE, s->integer, ir_get(m, size)), ir_get(m, size)));
}

static IrNode *boolean_as_number(Sema *s, IrNode *truth, IrType type) {
    IrNode *number = ir_convert(s->m, truth, s->integer);
    if (s->dialect->true_is_negative)
        number = sema_integer_operation(s, IR_SUBTRACT, sema_integer(s, 0).node, number);
    return ir_convert(s->m, number, type);
}

bool sema_is_convertible(const Sema *s, Value value, Type type) {
    if (value.type == type || value.type == TYPE_ERROR || type == TYPE_ERROR)
        return true;
    bool mixes = s->dialect->booleans_are_integers;
    if (type == TYPE_BOOLEAN)
        return value.may_be_boolean || (mixes && sema_is_arithmetic(value.type));
    if (!sema_is_arithmetic(type) && type != TYPE_UNKNOWN)
        return false;
    return sema_is_arithmetic(value.type) || (value.type == TYPE_BOOLEAN && (mixes || type == TYPE_UNKNOWN));
}

static const char *with_article(Arena *arena, Type type) {
    const char *name = ast_type_name(type);
    if (type == TYPE_NONE)
        return name;
    if (type == TYPE_UNKNOWN)
        return "a number or Boolean";
    return arena_format(arena, "%s %s", strchr("aeiou", *name) ? "an" : "a", name);
}

IrNode *sema_convert(Sema *s, Value value, Type type, Span span) {
    IrNode *special = s->hooks->convert && value.type != TYPE_ERROR && type != TYPE_ERROR
                          ? s->hooks->convert(s, value, type, span)
                          : NULL;
    if (special)
        return special;
    if (value.type == type || value.type == TYPE_ERROR || type == TYPE_ERROR)
        return value.node;
    if (!sema_is_convertible(s, value, type)) {
        diag_error(s->diag, span, type == TYPE_BOOLEAN ? "not-boolean" : "wrong-type",
                   "%s is needed here, but this is %s", with_article(s->arena, type),
                   with_article(s->arena, value.type));
        return value.node;
    }
    if (type == TYPE_BOOLEAN)
        return ir_binary(s->m, s->dialect->true_is_negative ? IR_LESS : IR_NOT_EQUAL, value.node,
                         ir_number(s->m, value.node->type, 0));
    if (value.type == TYPE_BOOLEAN)
        return boolean_as_number(s, value.node, sema_ir_type(s, type));
    if (type == TYPE_INTEGER)
        return sema_round_quotient(s, value.node, round_to_integer);
    return value.as_real ? value.as_real : ir_convert(s->m, value.node, s->real);
}
