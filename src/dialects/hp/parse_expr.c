// The expressions of HP ALGOL. A sign binds tighter than a product, and an assignment is an expression.
#include "dialects/hp/hp.h"

#include <string.h>

typedef enum {
    LEVEL_NONE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_RELATION,
    LEVEL_SUM,
    LEVEL_TERM,
    LEVEL_POWER,
    LEVEL_PRIMARY
} Level;

static Level level_of(TokenKind symbol) {
    switch (symbol) {
    case TOKEN_OR: return LEVEL_OR;
    case TOKEN_AND: return LEVEL_AND;
    case TOKEN_PLUS:
    case TOKEN_MINUS: return LEVEL_SUM;
    case TOKEN_POWER: return LEVEL_POWER;
    default:
        if (symbol >= TOKEN_TIMES && symbol <= TOKEN_MODULO)
            return LEVEL_TERM;
        return symbol >= TOKEN_LESS && symbol <= TOKEN_NOT_EQUAL ? LEVEL_RELATION : LEVEL_NONE;
    }
}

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

static Expr *parse_operators(Parser *p, Level least);

// What stands before the first binary operator: "NOT" relation, sign power, or a primary.
static Expr *parse_first_operand(Parser *p, Level least) {
    const Token *symbol = p->token;
    if (least <= LEVEL_RELATION && parser_accept(p, TOKEN_NOT)) {
        if (!parser_enter(p))
            return parse_error_expr(p);
        Expr *operand = parse_operators(p, LEVEL_RELATION);
        parser_leave(p);
        return ast_unary(p->arena, symbol, operand);
    }
    if (least == LEVEL_PRIMARY || level_of(symbol->kind) != LEVEL_SUM)
        return parse_operand(p);
    parser_advance(p);
    return ast_unary(p->arena, symbol,
                     level_of(p->token->kind) == LEVEL_SUM ? parse_operand(p) : parse_operators(p, LEVEL_POWER));
}

// simple-expression = operand { operator operand }, by precedence climbing. All operators group to the left.
static Expr *parse_operators(Parser *p, Level least) {
    int chain = p->chain;
    Expr *left = parse_first_operand(p, least);
    for (Level previous = LEVEL_NONE; level_of(p->token->kind) >= least && !p->recovering && parser_extend_chain(p);) {
        const Token *symbol = parser_advance(p);
        Level level = level_of(symbol->kind);
        if (level == LEVEL_RELATION && previous == LEVEL_RELATION) {
            parser_complain(p, symbol->span, "chained-relation", "relations cannot be chained")->hint =
                "join two of them with AND";
            p->recovering = true;
        }
        left = ast_binary(p->arena, symbol, left, parse_operators(p, level + 1));
        previous = level;
    }
    p->chain = chain;
    return left;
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
