// The original read a program once, and chose how to read an expression by its first symbol. These checks find the
// places where it needed a hint, or guessed wrongly. They matter only under --strict.
#include "dialects/rml/lower.h"

static bool is_checking(const Sema *s) {
    return s->diag->strict && !s->in_library;
}

static bool is_relation(const Expr *expr) {
    return expr->kind == EXPR_BINARY && token_is_relation(expr->symbol);
}

static Expr *first_operand(Expr *expr) {
    while (expr->kind == EXPR_BINARY)
        expr = expr->operands.items[0];
    return expr;
}

// The function that an operand calls above its declaration, or NULL.
static const Symbol *later_function(Sema *s, Expr *operand) {
    const Symbol *symbol = sema_peek(s, operand);
    bool is_function = symbol && symbol->kind == SYMBOL_PROCEDURE && symbol->type != TYPE_NONE;
    bool is_later = is_function && !symbol->scope->is_library && operand->identifier.order != 0 &&
                    symbol->identifier.order > operand->identifier.order;
    return is_later ? symbol : NULL;
}

static void check_guess(Sema *s, Expr *expr, Type guess) {
    Expr *operand = first_operand(expr);
    const Symbol *function = later_function(s, operand);
    if (function && function->type != guess)
        diag_restriction(s->diag, operand->identifier.span, "later-function-type",
                         arena_format(s->arena, "'%s' above its declaration, where it is taken to be of type %s",
                                      function->identifier.name, ast_type_name(guess)));
}

// The type of a constant or a declared name; TYPE_NONE for anything else.
static Type plain_type(Sema *s, Expr *operand) {
    const Symbol *symbol = sema_peek(s, operand);
    if (symbol)
        return symbol->type == TYPE_BYTE ? TYPE_INTEGER : symbol->type;
    return operand->kind == EXPR_REAL ? TYPE_REAL : TYPE_NONE;
}

void rml_check_statement(Sema *s, Stmt *stmt) {
    if (!is_checking(s))
        return;
    if (stmt->kind == STMT_IF)
        check_guess(s, stmt->expr, TYPE_BOOLEAN);
    Type type = stmt->kind == STMT_ASSIGNMENT ? plain_type(s, stmt->expr->operands.items[0]) : TYPE_NONE;
    if (sema_is_simple_type(type))
        check_guess(s, VEC_LAST(&stmt->expr->operands), type);
}

void rml_check_expression(Sema *s, Expr *expr) {
    if (!is_checking(s))
        return;
    if (expr->kind == EXPR_CONDITIONAL)
        check_guess(s, expr->operands.items[0], TYPE_BOOLEAN);
    if (expr->kind == EXPR_BINARY && plain_type(s, expr->operands.items[0]) == TYPE_REAL)
        check_guess(s, expr->operands.items[1], TYPE_REAL);
    if (is_relation(expr) && first_operand(expr)->kind == EXPR_BRACKETS)
        diag_restriction(s->diag, first_operand(expr)->span, "bracket-opens-relation",
                         "a relation that begins with a bracket, unless a sign stands before it");
}

void rml_check_actual(Sema *s, const Symbol *formal, Expr *actual) {
    if (!is_checking(s) || actual->kind == EXPR_EXTENSION || actual->meaning ||
        map_get(&rml_state(s)->typed_actuals, actual))
        return;
    Expr *first = first_operand(actual);
    bool shows_boolean = first->kind == EXPR_LOGICAL || (first->kind == EXPR_UNARY && first->symbol == TOKEN_NOT) ||
                         plain_type(s, first) == TYPE_BOOLEAN;
    if (formal->type == TYPE_LABEL || formal->kind == SYMBOL_PROCEDURE)
        diag_restriction(s->diag, actual->span, "actual-without-type",
                         "a label or procedure as a parameter without LABEL or PROCEDURE before it");
    else if (later_function(s, first))
        diag_restriction(s->diag, first->span, "later-function-opens-actual",
                         "a parameter that begins with a function which is declared further down");
    else if (formal->type == TYPE_BOOLEAN && !shows_boolean)
        diag_restriction(s->diag, first->span, "Boolean-actual-without-hint",
                         "a Boolean parameter that does not begin with a Boolean name, TRUE, FALSE or NOT");
}
