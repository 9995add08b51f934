// The checking functions. Each gives its argument unconverted, as brackets would; under --checking it also prints it.
#include "dialects/elliott/elliott.h"

static Value lower_check(Sema *s, Expr *call, const char *printer) {
    if (!sema_has_actuals(s, call, 1))
        return sema_error_value(s);
    Expr *actual = call->operands.items[0];
    Value value = sema_expression(s, actual);
    if (value.type == TYPE_STRING) {
        sema_unsuitable_actual(s, IR_VOID, call->identifier.name, actual, "actual-kind", "a number or a Boolean");
        return sema_error_value(s);
    }
    if (!s->options->checking || value.type == TYPE_ERROR)
        return value;
    IrList steps = {0};
    value.node = sema_keep(s, &steps, value.node);
    Value shown = sema_value(ir_copy(s->m, value.node), value.type);
    VEC_PUSH(s->arena, &steps, sema_call_library(s, printer, VALUES(shown)).node);
    value.node = sema_finish(s, &steps, value.node);
    return value;
}

static Value lower_checki(Sema *s, Expr *call) {
    return lower_check(s, call, "check_integer_");
}

static Value lower_checkr(Sema *s, Expr *call) {
    return lower_check(s, call, "check_real_");
}

static Value lower_checkb(Sema *s, Expr *call) {
    return lower_check(s, call, "check_boolean_");
}

static Value lower_checks(Sema *s, Expr *call) {
    if (!sema_has_actuals(s, call, 1))
        return sema_error_value(s);
    Value text =
        sema_value(sema_actual_value(s, call->identifier.name, call->operands.items[0], TYPE_STRING), TYPE_STRING);
    return s->options->checking ? sema_call_library(s, "check_string_", VALUES(text))
                                : sema_value(ir_nothing(s->m), TYPE_NONE);
}

const Intrinsic elliott_checking_functions[] = {{"checki", lower_checki},
                                                {"checkr", lower_checkr},
                                                {"checkb", lower_checkb},
                                                {"checks", lower_checks},
                                                {NULL, NULL}};
