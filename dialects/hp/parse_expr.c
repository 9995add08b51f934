// The expressions of HP ALGOL. A sign binds tighter than a product, and an assignment is an expression.
#include "dialects/hp/hp.h"

#include <string.h>

bool hp_expect(Parser *p, TokenKind kind, const char *rule, const char *wanted) {
    if (parser_accept(p, kind))
        return true;
    parser_fail(p, rule, wanted);
    return false;
}

static bool at_function_without_brackets(const Parser *p) {
    static const char *const functions[] = {"ABS", "SIGN",   "ENTIER", "SQRT", "SIN", "COS",
                                            "TAN", "ARCTAN", "TANH",   "LN",   "EXP", "ROTATE"};
    TokenKind next = parser_peek(p, 1)->kind;
    if (!parser_at(p, TOKEN_IDENTIFIER) ||
        (next != TOKEN_IDENTIFIER && next != TOKEN_INTEGER_NUMBER && next != TOKEN_REAL_NUMBER))
        return false;
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (strcmp(functions[i], p->token->name) == 0)
            return true;
    return false;
}

// primary = constant | named | "(" expression ")" | predeclared-function primary
static Expr *parse_operand(Parser *p) {
    const Token *start = p->token;
    if (parser_accept(p, TOKEN_OPEN)) {
        Expr *inner = parse_expression(p);
        hp_expect(p, TOKEN_CLOSE, "unclosed-bracket", "')' to close the bracket");
        return ast_expr(p->arena, EXPR_BRACKETS, parser_span(p, start), inner, NULL);
    }
    if (!at_function_without_brackets(p))
        return parse_primary(p);
    if (!parser_enter(p))
        return parse_error_expr(p);
    parser_advance(p);
    Expr *argument = parse_operand(p);
    parser_leave(p);
    Expr *call = ast_expr(p->arena, EXPR_CALL, parser_span(p, start), argument, NULL);
    call->identifier = parser_identifier_of(p, start);
    return call;
}

// What stands before the first binary operator: "NOT" relation, sign power, or a primary.
Expr *hp_parse_first_operand(Parser *p, Precedence least) {
    const Token *symbol = p->token;
    if (least <= LEVEL_RELATION && parser_accept(p, TOKEN_NOT)) {
        if (!parser_enter(p))
            return parse_error_expr(p);
        Expr *operand = parse_operators(p, LEVEL_RELATION);
        parser_leave(p);
        return ast_unary(p->arena, symbol, operand);
    }
    if (least == LEVEL_PRIMARY || parse_precedence(symbol->kind) != LEVEL_SUM)
        return parse_operand(p);
    parser_advance(p);
    return ast_unary(p->arena, symbol,
                     parse_precedence(p->token->kind) == LEVEL_SUM ? parse_operand(p)
                                                                   : parse_operators(p, LEVEL_FACTOR));
}

// expression = "IF" expression "THEN" expression "ELSE" expression | variable ":=" expression | simple-expression
Expr *hp_parse_expression(Parser *p) {
    const Token *start = p->token;
    if (!parser_accept(p, TOKEN_IF)) {
        Expr *expr = parse_operators(p, LEVEL_OR);
        return !p->recovering && parser_at(p, TOKEN_BECOMES) ? parse_assignment(p, expr) : expr;
    }
    Expr *expr = ast_expr(p->arena, EXPR_CONDITIONAL, start->span, parse_expression(p), NULL);
    hp_expect(p, TOKEN_THEN, "missing-then-in-expression", "'then' after the condition");
    VEC_PUSH(p->arena, &expr->operands, parse_expression(p));
    parser_expect(p, TOKEN_ELSE, "in a conditional expression");
    VEC_PUSH(p->arena, &expr->operands, parse_expression(p));
    expr->span = parser_span(p, start);
    return expr;
}
