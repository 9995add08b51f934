// Calls. All parameters go by value: the procedure copies a decimal or a string on entry. The caller of a decimal or
// string function provides the room for the result.
#include "dialects/algolm/lowering.h"

static Value give_up(Sema *s, const Expr *call) {
    VEC_EACH(actual, &call->operands)
        sema_expression(s, actual);
    return sema_error_value(s);
}

static IrNode *pass(Sema *s, const Symbol *formal, const Expr *actual, Value value) {
    if (formal->type == TYPE_DECIMAL && value.type == TYPE_INTEGER) {
        diag_restriction(s->diag, actual->span, "integer-for-decimal", "an integer for a decimal parameter");
        value = sema_value(algolm_as_decimal(s, value), TYPE_DECIMAL);
    }
    if (value.type != formal->type && value.type != TYPE_ERROR && formal->type != TYPE_ERROR)
        diag_error(s->diag, actual->span, "actual-kind", "the actual parameter for '%s' must be of type %s, not %s",
                   formal->identifier.name, ast_type_name(formal->type), ast_type_name(value.type));
    return value.type == TYPE_DECIMAL ? algolm_decimal_actual(s, value.node) : value.node;
}

// A variable is copied at once if a later actual might change it.
static IrList lower_actuals(Sema *s, const Expr *call, const Symbol *procedure) {
    Activation *activation = s->dialect_data;
    size_t last_effect = 0;
    VEC_EACH(actual, &call->operands)
        if (actual_index > 0 && algolm_has_effects(s, actual))
            last_effect = actual_index;
    IrList arguments = {0};
    activation->calls++;
    VEC_EACH(actual, &call->operands) {
        Value value = algolm_value(s, actual);
        if (actual_index < last_effect)
            value = algolm_detach(s, actual, value);
        VEC_PUSH(s->arena, &arguments, pass(s, procedure->formals.items[actual_index], actual, value));
    }
    activation->calls--;
    return arguments;
}

static bool suits(Sema *s, const Expr *call, const Symbol *procedure, bool as_statement) {
    const char *name = procedure->identifier.name;
    size_t wanted = procedure->formals.count;
    size_t given = call->operands.count;
    if (procedure->kind != SYMBOL_PROCEDURE)
        sema_wrong_kind(s, procedure, call->identifier.span, "not-a-procedure", "a procedure");
    else if (!as_statement && procedure->type == TYPE_NONE)
        diag_error(s->diag, call->identifier.span, "procedure-without-value",
                   "'%s' is a procedure, so it gives no value", name);
    else if (given != wanted)
        diag_error(s->diag, call->span, given > wanted ? "too-many-actuals" : "actual-count",
                   "'%s' takes %zu parameter%s, not %zu", name, wanted, wanted == 1 ? "" : "s", given);
    else
        return true;
    return false;
}

Value algolm_call(Sema *s, Expr *call, bool as_statement) {
    algolm_bind(s, call);
    const Symbol *procedure = sema_resolve(s, call);
    if (!suits(s, call, procedure, as_statement))
        return give_up(s, call);
    if (s->dialect_data->calls > 0)
        diag_restriction(s->diag, call->identifier.span, "call-in-actual", "a function call among actual parameters");
    if (as_statement && procedure->type != TYPE_NONE && call->kind == EXPR_NAME)
        diag_restriction(s->diag, call->span, "bare-function-as-statement",
                         "a function without parameters as a statement");
    IrList arguments = lower_actuals(s, call, procedure);
    if (algolm_has_storage(procedure->type))
        algolm_pass_result(s, procedure, &arguments);
    IrNode *node = ir_call(s->m, procedure->function, arguments.count, arguments.items);
    if (procedure->type == TYPE_DECIMAL)
        algolm_decimal_held_by(s, procedure, node);
    return sema_value(node, procedure->type);
}
