// The expressions of ALGOL-M. After an opening bracket only the contents tell a condition from a value, so both share
// one grammar here, and sema refuses the one in the place of the other.
#include "dialects/algolm/algolm.h"

typedef Expr *(*Rule)(Parser *p);

// Reads { operator operand } after `left`. The operators end with TOKEN_END_OF_TEXT.
static Expr *parse_chain(Parser *p, Expr *left, const TokenKind *operators, Rule operand) {
    int chain = p->chain;
    for (;;) {
        const TokenKind *symbol = operators;
        while (*symbol != TOKEN_END_OF_TEXT && !parser_at(p, *symbol))
            symbol++;
        if (*symbol == TOKEN_END_OF_TEXT || p->recovering || !parser_extend_chain(p))
            break;
        const Token *token = parser_advance(p);
        left = ast_binary(p->arena, token, left, operand(p));
    }
    p->chain = chain;
    return left;
}

// primary = number | string | named | "(" expression ")" | "(" assignment ")"
Expr *algolm_parse_primary(Parser *p) {
    const Token *open = p->token;
    if (!parser_accept(p, TOKEN_OPEN))
        return NULL;
    Expr *inner = parse_expression(p);
    if (!p->recovering && parser_at(p, TOKEN_BECOMES))
        inner = parse_assignment(p, inner);
    parser_expect(p, TOKEN_CLOSE, "to close the bracket");
    return ast_expr(p->arena, EXPR_BRACKETS, parser_span(p, open), inner, NULL);
}

// power = primary { "**" primary }
static Expr *parse_power(Parser *p) {
    static const TokenKind operators[] = {TOKEN_POWER, TOKEN_END_OF_TEXT};
    return parse_chain(p, parse_primary(p), operators, parse_primary);
}

// term = power { ( "*" | "/" ) power }
static Expr *parse_term(Parser *p) {
    static const TokenKind operators[] = {TOKEN_TIMES, TOKEN_SLASH, TOKEN_END_OF_TEXT};
    return parse_chain(p, parse_power(p), operators, parse_power);
}

// sum = [ "+" | "-" ] term { ( "+" | "-" | "||" ) term }
static Expr *parse_sum(Parser *p) {
    static const TokenKind operators[] = {TOKEN_PLUS, TOKEN_MINUS, TOKEN_JOIN, TOKEN_END_OF_TEXT};
    const Token *sign = p->token;
    bool has_sign = parser_accept(p, TOKEN_PLUS) || parser_accept(p, TOKEN_MINUS);
    Expr *first = parse_term(p);
    return parse_chain(p, has_sign ? ast_unary(p->arena, sign, first) : first, operators, parse_term);
}

// value = sum | "IF" expression "THEN" value "ELSE" value
static Expr *parse_value(Parser *p) {
    const Token *start = p->token;
    if (p->recovering)
        return parse_error_expr(p);
    if (!parser_accept(p, TOKEN_IF))
        return parse_sum(p);
    if (!parser_enter(p))
        return parse_error_expr(p);
    Expr *expr = ast_expr(p->arena, EXPR_CONDITIONAL, start->span, parse_expression(p), NULL);
    parser_expect(p, TOKEN_THEN, "after the condition");
    VEC_PUSH(p->arena, &expr->operands, parse_value(p));
    parser_expect(p, TOKEN_ELSE, "in a conditional expression");
    VEC_PUSH(p->arena, &expr->operands, parse_value(p));
    parser_leave(p);
    expr->span = parser_span(p, start);
    return expr;
}

static bool at_relation(const Parser *p) {
    return !p->recovering && token_is_relation(p->token->kind);
}

// test = "NOT" test | value [ relation value ]
static Expr *parse_test(Parser *p) {
    const Token *symbol = p->token;
    if (parser_accept(p, TOKEN_NOT)) {
        if (symbol[-1].kind == TOKEN_NOT || symbol[-1].kind == TOKEN_AND)
            diag_restriction(p->diag, symbol->span, "inner-not", "NOT straight after AND or NOT");
        if (!parser_enter(p))
            return parse_error_expr(p);
        Expr *operand = parse_test(p);
        parser_leave(p);
        return ast_unary(p->arena, symbol, operand);
    }
    Expr *left = parse_value(p);
    if (!at_relation(p))
        return left;
    symbol = parser_advance(p);
    Expr *test = ast_binary(p->arena, symbol, left, parse_value(p));
    if (at_relation(p)) {
        parser_complain(p, p->token->span, "chained-relation", "relations cannot be chained")->hint =
            "join two of them with AND";
        p->recovering = true;
    }
    return test;
}

// conjunction = test { "AND" test }
static Expr *parse_conjunction(Parser *p) {
    static const TokenKind operators[] = {TOKEN_AND, TOKEN_END_OF_TEXT};
    return parse_chain(p, parse_test(p), operators, parse_test);
}

// expression = conjunction { "OR" conjunction }
Expr *algolm_parse_expression(Parser *p) {
    static const TokenKind operators[] = {TOKEN_OR, TOKEN_END_OF_TEXT};
    return parse_chain(p, parse_conjunction(p), operators, parse_conjunction);
}
