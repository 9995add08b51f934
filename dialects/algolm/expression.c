// Expressions and assignments: their types, and the order in which their parts are evaluated.
#include "dialects/algolm/lowering.h"

static const char *described(Type type) {
    if (type == TYPE_INTEGER)
        return "an integer";
    return type == TYPE_DECIMAL ? "a decimal" : "a string";
}

Value algolm_value(Sema *s, Expr *expr) {
    Value value = sema_expression(s, expr);
    if (value.type != TYPE_BOOLEAN)
        return value;
    diag_error(s->diag, expr->span, "condition-as-value", "a value is needed here, but this is a condition");
    return sema_error_value(s);
}

static IrNode *as_integer(Sema *s, Value value, Span span, const char *rule, const char *what) {
    if (value.type == TYPE_INTEGER)
        return value.node;
    if (value.type != TYPE_ERROR)
        diag_error(s->diag, span, rule, "%s must be an integer, but this is %s", what,
                   value.type == TYPE_BOOLEAN ? "a condition" : described(value.type));
    return sema_integer(s, 1).node;
}

IrNode *algolm_integer(Sema *s, Expr *expr, const char *rule, const char *what) {
    return as_integer(s, algolm_value(s, expr), expr->span, rule, what);
}

// The core asks for conditions, bounds and subscripts; everything else is converted before it gets there.
IrNode *algolm_convert(Sema *s, Value value, Type type, Span span) {
    if (type == TYPE_BOOLEAN && value.type != TYPE_BOOLEAN) {
        diag_error(s->diag, span, "not-boolean", "a condition is needed here, but this is %s", described(value.type));
        return ir_integer(s->m, IR_BOOL, 0);
    }
    if (type != TYPE_INTEGER)
        return NULL;
    return s->bounds_scope ? as_integer(s, value, span, "bound-type", "a bound")
                           : as_integer(s, value, span, "subscript-type", "a subscript");
}

static bool is_call(Sema *s, Expr *expr) {
    const Symbol *symbol = expr->kind == EXPR_NAME ? sema_peek(s, expr) : NULL;
    return expr->kind == EXPR_CALL || (symbol && symbol->kind == SYMBOL_PROCEDURE);
}

bool algolm_has_effects(Sema *s, Expr *expr) {
    if (expr->kind == EXPR_ASSIGNMENT || is_call(s, expr))
        return true;
    VEC_EACH(operand, &expr->operands)
        if (algolm_has_effects(s, operand))
            return true;
    return false;
}

Value algolm_detach(Sema *s, Expr *expr, Value value) {
    expr = ast_without_brackets(expr);
    if (!algolm_has_storage(value.type) || ir_is_constant(value.node))
        return value;
    bool has_own_room = expr->kind == EXPR_BINARY || is_call(s, expr);
    if (has_own_room)
        return value;
    if (value.type == TYPE_DECIMAL)
        return sema_value(algolm_copy_decimal(s, value.node), TYPE_DECIMAL);
    IrList steps = {0};
    IrNode *text = sema_keep(s, &steps, value.node);
    IrNode *room = algolm_new_text(s, algolm_text_length(s, ir_copy(s->m, text)));
    return sema_value(sema_finish(s, &steps, algolm_runtime(s, "text_append", IR_POINTER, IR_LIST(room, text))),
                      TYPE_TEXT);
}

// The original let a name stand above its declaration if an outer block had declared it too. And because integers
// keep their values between entries, a bound may use one of its own block.
void algolm_bind(Sema *s, Expr *expr) {
    Symbol *symbol = expr->meaning ? NULL : sema_peek(s, expr);
    if (!symbol)
        return;
    if (symbol->scope == s->bounds_scope) {
        if (symbol->kind != SYMBOL_VARIABLE || symbol->type != TYPE_INTEGER)
            return;
        bool may_have_been_set = symbol->scope->early_calls.count > 0; // by a function in an earlier bound
        if (!may_have_been_set)
            diag_warning(s->diag, expr->span, "bound-uses-local",
                         "'%s' belongs to this block, so it is 0 when the block is first entered",
                         expr->identifier.name);
        expr->meaning = symbol;
    } else if (symbol->identifier.order > expr->identifier.order) {
        Scope *scope = s->scope;
        s->scope = symbol->scope->outer;
        const Symbol *outer = sema_find(s, expr->identifier);
        s->scope = scope;
        if (outer && outer->identifier.order < expr->identifier.order)
            expr->meaning = symbol;
    }
}

Place algolm_place(Sema *s, Expr *expr) {
    algolm_bind(s, expr);
    return sema_place(s, expr);
}

IrNode *algolm_assignable(Sema *s, const Place *place, Value value, Span span) {
    if (place->type == TYPE_ERROR || value.type == TYPE_ERROR)
        return NULL;
    if (place->type == value.type || (place->type == TYPE_HANDLE && value.type == TYPE_TEXT))
        return value.node;
    if (place->type == TYPE_DECIMAL && value.type == TYPE_INTEGER)
        return algolm_as_decimal(s, value);
    if (place->type == TYPE_HANDLE)
        diag_error(s->diag, span, "file-name-type", "a file's name must be a string, but this is %s",
                   described(value.type));
    else
        diag_error(s->diag, span,
                   value.type == TYPE_TEXT || place->type == TYPE_TEXT ? "wrong-type" : "decimal-to-integer",
                   "%s cannot be assigned to '%s', which holds %s", described(value.type),
                   place->symbol->identifier.name, described(place->type));
    return NULL;
}

// That takes one more routine of the runtime, and leaves no whole for a trace to show.
static bool may_be_stored_in_parts(const Sema *s, const Expr *value) {
    bool is_join = value->kind == EXPR_BINARY && value->symbol == TOKEN_JOIN;
    return is_join && !s->m->target->is_short_of_memory && !s->options->testing.trace;
}

// The left parts are located from left to right. The value then passes through them from right to left, and each
// hands on what it holds after the store.
Value algolm_assignment(Sema *s, Expr *assignment, bool gives_value) {
    size_t count = assignment->operands.count - 1;
    bool is_plain = count == 1 && !gives_value;
    Place *places = NEW_ARRAY(s->arena, Place, count);
    IrList steps = {0};
    for (size_t i = 0; i < count; i++) {
        Place *place = &places[i];
        *place = algolm_place(s, assignment->operands.items[i]);
        if (place->locate && !is_plain)
            place->locate = sema_keep(s, &steps, place->locate);
        if (place->type == TYPE_HANDLE && (i > 0 || gives_value)) {
            diag_error(s->diag, place->span, "not-a-value", "naming a file gives no value");
            place->type = TYPE_ERROR;
        }
    }
    Expr *right = VEC_LAST(&assignment->operands);
    if (is_plain && places[0].type == TYPE_TEXT && may_be_stored_in_parts(s, right))
        return algolm_assign_join(s, &places[0], right);
    Value value = algolm_value(s, right);
    for (size_t i = count; i-- > 0;) {
        IrNode *node = algolm_assignable(s, &places[i], value, right->span);
        if (!node)
            return sema_error_value(s);
        if (i == count - 1)
            node = sema_trace_assigned(s, assignment, sema_value(node, places[i].type)).node;
        if (i == 0 && !gives_value)
            return sema_value(sema_finish(s, &steps, algolm_store(s, &places[i], node)), TYPE_NONE);
        if (algolm_has_storage(places[i].type)) {
            node = algolm_store(s, &places[i], node);
        } else {
            node = sema_keep(s, &steps, node);
            VEC_PUSH(s->arena, &steps, algolm_store(s, &places[i], ir_copy(s->m, node)));
        }
        value = sema_value(node, places[i].type);
    }
    return sema_value(sema_finish(s, &steps, value.node), value.type);
}

// The original checked only the upper end, and AND evaluates both sides: programs write j > 0 AND a[j] > t. That is
// part of their meaning, so it holds without the checks too.
static void allow_place_below(const Sema *s, IrNode *index) {
    index->flags |= IR_MAY_BE_BELOW;
    if (s->options->check_subscripts)
        return;
    index->flags |= IR_CHECK_BELOW_ONLY;
    index->array.checks = ir_all_checks(index->count - 1);
}

static Value lower_variable(Sema *s, Expr *expr) {
    const Symbol *symbol = sema_peek(s, expr);
    if (symbol && symbol->type == TYPE_HANDLE && expr->kind == EXPR_NAME) {
        diag_error(s->diag, expr->span, "not-a-value", "'%s' is a file, not a value", symbol->identifier.name);
        return sema_error_value(s);
    }
    if (!symbol || (expr->kind == EXPR_NAME && symbol->kind != SYMBOL_VARIABLE))
        return sema_standard_expression(s, expr);
    Place place = sema_place(s, expr);
    if (place.is_element)
        allow_place_below(s, place.locate);
    if (place.type == TYPE_DECIMAL)
        return sema_value(algolm_decimal_held_by(s, place.symbol, algolm_address(s, &place)), place.type);
    if (place.type == TYPE_TEXT)
        return sema_value(algolm_address(s, &place), place.type);
    return sema_fetch(s, &place, place.locate);
}

static Value lower_binary(Sema *s, Expr *expr) {
    Expr **operands = expr->operands.items;
    if (expr->symbol == TOKEN_AND || expr->symbol == TOKEN_OR)
        return sema_standard_expression(s, expr);
    if (expr->symbol == TOKEN_JOIN)
        return algolm_join(s, expr);
    Value left = algolm_value(s, operands[0]);
    if (algolm_has_storage(left.type) && algolm_has_effects(s, operands[1]))
        left = algolm_detach(s, operands[0], left);
    Value right = algolm_value(s, operands[1]);
    s->m->here = expr->identifier.span.start;
    return algolm_operate(s, expr->symbol, expr->identifier.span, left, right);
}

static Value lower_conditional(Sema *s, Expr *expr) {
    Expr **parts = expr->operands.items;
    IrNode *condition = sema_expression_as(s, parts[0], TYPE_BOOLEAN);
    Value a = algolm_value(s, parts[1]);
    Value b = algolm_value(s, parts[2]);
    if (a.type == TYPE_ERROR || b.type == TYPE_ERROR)
        return sema_error_value(s);
    if (a.type == b.type && a.type != TYPE_DECIMAL)
        return sema_value(ir_if(s->m, condition, a.node, b.node), a.type);
    if (a.type == TYPE_TEXT || b.type == TYPE_TEXT) {
        diag_error(s->diag, parts[2]->span, "wrong-type", "this is %s, but the other arm is %s", described(b.type),
                   described(a.type));
        return sema_error_value(s);
    }
    IrNode *then = algolm_as_decimal(s, a);
    return sema_value(algolm_choose_decimal(s, condition, then, algolm_as_decimal(s, b)), TYPE_DECIMAL);
}

static Value lower_integer_constant(Sema *s, const Expr *expr) {
    if (expr->integer <= ALGOLM_GREATEST_INTEGER)
        return sema_integer(s, expr->integer);
    diag_error(s->diag, expr->span, "integer-constant-too-big", "this number is too big: the greatest integer is %d",
               ALGOLM_GREATEST_INTEGER)
        ->hint = "with a point after it, it is a decimal";
    return sema_error_value(s);
}

static Value lower(Sema *s, Expr *expr) {
    algolm_bind(s, expr);
    if (is_call(s, expr))
        return algolm_call(s, expr, false);
    switch (expr->kind) {
    case EXPR_INTEGER: return lower_integer_constant(s, expr);
    case EXPR_REAL: return algolm_decimal_constant(s, expr->identifier.name, false, expr->span);
    case EXPR_STRING: return sema_value(ir_string(s->m, expr->string), TYPE_TEXT);
    case EXPR_NAME:
    case EXPR_SUBSCRIPTED: return lower_variable(s, expr);
    case EXPR_UNARY: return expr->symbol == TOKEN_NOT ? sema_standard_expression(s, expr) : algolm_sign(s, expr);
    case EXPR_BINARY: return lower_binary(s, expr);
    case EXPR_CONDITIONAL: return lower_conditional(s, expr);
    case EXPR_ASSIGNMENT: return algolm_assignment(s, expr, true);
    default: return sema_standard_expression(s, expr);
    }
}

bool algolm_expression(Sema *s, Expr *expr, Value *result) {
    size_t allocations = s->dialect_data->allocations;
    *result = lower(s, expr);
    if (result->type != TYPE_TEXT)
        result->node = algolm_release(s, result->node, allocations);
    return true;
}
