// Actual parameters as the original matched them: on entry to the procedure, exactly, and with a failure number for
// each kind of formal (Randell and Russell 2.5).
#include "dialects/kdf9/kdf9.h"

// The type of an expression as its outermost operator or its name shows it; TYPE_UNKNOWN if that takes more.
static Type evident_type(Sema *s, Expr *expr) {
    expr = ast_without_brackets(expr);
    const Symbol *symbol = sema_peek(s, expr);
    if (symbol && symbol->kind == SYMBOL_SWITCH)
        return TYPE_LABEL;
    if (symbol)
        return symbol->type == TYPE_ERROR ? TYPE_UNKNOWN : symbol->type;
    switch (expr->kind) {
    case EXPR_REAL: return TYPE_REAL;
    case EXPR_INTEGER: return sema_integer_label(s, expr) ? TYPE_UNKNOWN : TYPE_INTEGER;
    case EXPR_LOGICAL: return TYPE_BOOLEAN;
    case EXPR_STRING: return TYPE_STRING;
    case EXPR_UNARY:
    case EXPR_BINARY:
        return token_is_relation(expr->symbol) || token_is_logical_operator(expr->symbol) ? TYPE_BOOLEAN : TYPE_REAL;
    case EXPR_CONDITIONAL: return evident_type(s, expr->operands.items[1]);
    default: return TYPE_UNKNOWN;
    }
}

// These return the rule that an actual breaks, or NULL if it suits or the standard check will say so.
static const char *mismatch_of_simple(Sema *s, const Symbol *formal, Expr *actual) {
    Type given = evident_type(s, actual);
    if (given == TYPE_UNKNOWN || given == formal->type ||
        (sema_is_arithmetic(given) && sema_is_arithmetic(formal->type)))
        return NULL;
    bool by_value = formal->decl->by_value;
    switch (formal->type) {
    case TYPE_REAL: return by_value ? "actual-kind" : "actual-not-arithmetic";
    case TYPE_INTEGER: return by_value ? "actual-integer-value" : "actual-not-arithmetic";
    case TYPE_BOOLEAN: return by_value ? "actual-boolean-value" : "actual-not-boolean";
    case TYPE_LABEL: return by_value ? "actual-label-value" : "actual-not-label";
    case TYPE_STRING: return "actual-not-string";
    default: return NULL;
    }
}

static const char *mismatch_of_name(Sema *s, const Symbol *formal, Expr *actual) {
    static const char *const array_rules[TYPE_COUNT] = {
        [TYPE_INTEGER] = "actual-integer-array", [TYPE_BOOLEAN] = "actual-boolean-array"};
    static const char *const procedure_rules[TYPE_COUNT] = {[TYPE_NONE] = "actual-not-procedure",
                                                            [TYPE_REAL] = "actual-procedure-type",
                                                            [TYPE_INTEGER] = "actual-integer-procedure",
                                                            [TYPE_BOOLEAN] = "actual-boolean-procedure"};
    const Symbol *given = actual->kind == EXPR_NAME ? sema_peek(s, actual) : NULL;
    if (given && (given->type == TYPE_UNKNOWN || (given->kind == formal->kind && given->type == formal->type)))
        return NULL;
    if (formal->kind == SYMBOL_ARRAY && !formal->decl->by_value)
        return array_rules[formal->type];
    return formal->kind == SYMBOL_PROCEDURE ? procedure_rules[formal->type] : NULL;
}

static const char *wanted_for(Sema *s, const Symbol *formal, bool is_simple) {
    const char *type = ast_type_name(formal->type);
    if (is_simple)
        return sema_is_arithmetic(formal->type) ? "a number" : arena_format(s->arena, "a %s", type);
    if (formal->type == TYPE_NONE)
        return "a procedure without a type";
    return arena_format(s->arena, "%s of type %s", sema_kind_name(formal), type);
}

IrNode *kdf9_lower_actual(Sema *s, Symbol *formal, Expr *actual) {
    bool is_simple = formal->kind == SYMBOL_VARIABLE || formal->kind == SYMBOL_NAME;
    const char *rule = is_simple ? mismatch_of_simple(s, formal, actual) : mismatch_of_name(s, formal, actual);
    if (rule) {
        sema_any_actual(s, formal->identifier.name, actual); // for the errors that are its own
        return sema_unsuitable_actual(s, formal->variable->type, formal->identifier.name, actual, rule,
                                      wanted_for(s, formal, is_simple));
    }
    // A formal called by name that stands alone hands on its own actual, unconverted, even to a value (2.5.4.10).
    const Symbol *given = actual->kind == EXPR_NAME ? sema_resolve(s, actual) : NULL;
    bool is_number_by_name = given && given->kind == SYMBOL_NAME && sema_is_arithmetic(given->type);
    bool wants_number_by_value = formal->kind == SYMBOL_VARIABLE && sema_is_arithmetic(formal->type);
    if (is_number_by_name && wants_number_by_value)
        return sema_dynamic_call(s, formal->type, IR_LIST(ir_get(s->m, given->variable))).node;
    return NULL;
}
