// Expressions. Arithmetic, Boolean and designational expressions share one grammar here, because only the
// declarations can tell them apart; sema does that.
#include "frontend/parser.h"

Precedence parse_precedence(TokenKind symbol) {
    static const Precedence levels[TOKEN_KIND_COUNT] = {
        [TOKEN_EQUIVALENT] = LEVEL_EQUIVALENCE,
        [TOKEN_IMPLIES] = LEVEL_IMPLICATION,
        [TOKEN_OR] = LEVEL_OR,
        [TOKEN_AND] = LEVEL_AND,
        [TOKEN_LESS] = LEVEL_RELATION,
        [TOKEN_NOT_GREATER] = LEVEL_RELATION,
        [TOKEN_EQUAL] = LEVEL_RELATION,
        [TOKEN_NOT_LESS] = LEVEL_RELATION,
        [TOKEN_GREATER] = LEVEL_RELATION,
        [TOKEN_NOT_EQUAL] = LEVEL_RELATION,
        [TOKEN_PLUS] = LEVEL_SUM,
        [TOKEN_MINUS] = LEVEL_SUM,
        [TOKEN_BIT_AND] = LEVEL_SUM,
        [TOKEN_BIT_OR] = LEVEL_SUM,
        [TOKEN_BIT_XOR] = LEVEL_SUM,
        [TOKEN_JOIN] = LEVEL_SUM,
        [TOKEN_TIMES] = LEVEL_TERM,
        [TOKEN_SLASH] = LEVEL_TERM,
        [TOKEN_DIVIDE] = LEVEL_TERM,
        [TOKEN_MODULO] = LEVEL_TERM,
        [TOKEN_POWER] = LEVEL_FACTOR,
    };
    return levels[symbol];
}

static Precedence next_tighter(Precedence level) {
    return (Precedence)(level + 1);
}

static bool at_sign(const Parser *p) {
    return parser_at(p, TOKEN_PLUS) || parser_at(p, TOKEN_MINUS);
}

Expr *parse_error_expr(Parser *p) {
    return ast_expr(p->arena, EXPR_ERROR, p->token->span, NULL, NULL);
}

static Expr *parse_actual(Parser *p) {
    Expr *actual = p->syntax->actual ? p->syntax->actual(p) : NULL;
    return actual ? actual : parse_expression(p);
}

// parameter-delimiter = "," | ")" letter-string ":" "("    (Report 3.2.1)
bool parse_parameter_delimiter(Parser *p) {
    if (parser_accept(p, TOKEN_COMMA))
        return true;
    if (!parser_at(p, TOKEN_CLOSE) || parser_peek(p, 1)->kind != TOKEN_IDENTIFIER)
        return false;
    const Token *words = parser_peek(p, 1);
    const Token *colon = words;
    while (colon->kind == TOKEN_IDENTIFIER)
        colon++;
    if (colon->kind != TOKEN_COLON || colon[1].kind != TOKEN_OPEN)
        return false;
    diag_restriction(p->diag, words->span, "parameter-delimiter", "words between parameters");
    p->token = colon + 2;
    return true;
}

// named = identifier [ "[" expression { "," expression } "]" | "(" actual { parameter-delimiter actual } ")" ]
//                                                                                     (Report 3.1.1 and 3.2.1)
Expr *parse_named(Parser *p) {
    const Token *start = p->token;
    Expr *expr = ast_expr(p->arena, EXPR_NAME, start->span, NULL, NULL);
    expr->identifier = parse_identifier(p, "of a variable");
    if (parser_accept(p, TOKEN_OPEN_SUBSCRIPT)) {
        expr->kind = EXPR_SUBSCRIPTED;
        do
            VEC_PUSH(p->arena, &expr->operands, parse_expression(p));
        while (parser_accept(p, TOKEN_COMMA));
        parser_expect(p, TOKEN_CLOSE_SUBSCRIPT, "after the subscripts");
    } else if (parser_accept(p, TOKEN_OPEN)) {
        expr->kind = EXPR_CALL;
        do
            VEC_PUSH(p->arena, &expr->operands, parse_actual(p));
        while (parse_parameter_delimiter(p));
        parser_expect(p, TOKEN_CLOSE, "after the parameters");
    }
    expr->span = parser_span(p, start);
    return p->recovering ? parse_error_expr(p) : expr;
}

static Expr *parse_constant(Parser *p, ExprKind kind) {
    const Token *token = parser_advance(p);
    Expr *expr = ast_expr(p->arena, kind, token->span, NULL, NULL);
    expr->identifier.name = token->name;
    if (kind == EXPR_STRING)
        expr->string = token->string;
    else if (kind == EXPR_REAL)
        expr->real = token->real;
    else if (kind == EXPR_LOGICAL)
        expr->integer = token->kind == TOKEN_TRUE ? 1 : 0;
    else
        expr->integer = token->integer;
    return expr;
}

static Expr *reject_primary(Parser *p) {
    bool after_operator =
        p->token != p->first && (parse_precedence(p->token[-1].kind) != LEVEL_NONE || p->token[-1].kind == TOKEN_NOT);
    if (parser_at(p, TOKEN_IF))
        parser_fail(p, "conditional-operand", "an operand")->hint = "put this conditional expression in brackets";
    else if (after_operator && (at_sign(p) || parser_at(p, TOKEN_NOT)))
        parser_fail(p, "adjacent-operators", "an operand")->hint = "two operators cannot meet; use brackets";
    else
        parser_fail(p,
                    after_operator && parse_precedence(p->token->kind) != LEVEL_NONE ? "adjacent-operators"
                                                                                     : "missing-operand",
                    "an operand");
    return parse_error_expr(p);
}

// primary = number | logical-value | string | named | "(" expression ")"    (Report 3.3.1 and 3.4.1)
Expr *parse_primary(Parser *p) {
    Expr *special = p->syntax->primary ? p->syntax->primary(p) : NULL;
    if (special)
        return special;
    switch (p->token->kind) {
    case TOKEN_INTEGER_NUMBER: return parse_constant(p, EXPR_INTEGER);
    case TOKEN_REAL_NUMBER: return parse_constant(p, EXPR_REAL);
    case TOKEN_STRING_LITERAL: return parse_constant(p, EXPR_STRING);
    case TOKEN_TRUE:
    case TOKEN_FALSE: return parse_constant(p, EXPR_LOGICAL);
    case TOKEN_IDENTIFIER: return parse_named(p);
    case TOKEN_OPEN: {
        const Token *open = parser_advance(p);
        Expr *inner = parse_expression(p);
        parser_expect(p, TOKEN_CLOSE, "to close the bracket");
        return ast_expr(p->arena, EXPR_BRACKETS, parser_span(p, open), inner, NULL);
    }
    default: return reject_primary(p);
    }
}

// What stands before the first binary operator: "not" relation, sign term, or a primary.
static Expr *parse_first_operand(Parser *p, Precedence least) {
    const Token *symbol = p->token;
    if (least <= LEVEL_NOT && parser_accept(p, TOKEN_NOT)) {
        if (parser_at(p, TOKEN_NOT))
            diag_restriction(p->diag, p->token->span, "double-not", "'not' after 'not'");
        if (!parser_enter(p))
            return parse_error_expr(p);
        Expr *operand = parse_operators(p, LEVEL_NOT);
        parser_leave(p);
        return ast_unary(p->arena, symbol, operand);
    }
    bool opens_sum = least <= LEVEL_SUM;
    bool follows_operator_that_allows_sign = p->syntax->sign_may_follow_operator && least <= LEVEL_FACTOR;
    if (!at_sign(p) || !(opens_sum || follows_operator_that_allows_sign))
        return parse_primary(p);
    parser_advance(p);
    if (at_sign(p))
        return reject_primary(p);
    return ast_unary(p->arena, symbol, parse_operators(p, least > LEVEL_TERM ? least : LEVEL_TERM));
}

// simple-expression = operand { operator operand }, by precedence climbing. All operators group to the left.
Expr *parse_operators(Parser *p, Precedence least) {
    int chain = p->chain;
    Expr *left = p->syntax->first_operand ? p->syntax->first_operand(p, least) : parse_first_operand(p, least);
    for (Precedence previous = LEVEL_NONE;
         parse_precedence(p->token->kind) >= least && !p->recovering && parser_extend_chain(p);) {
        const Token *symbol = parser_advance(p);
        Precedence level = parse_precedence(symbol->kind);
        if (level == LEVEL_RELATION && previous == LEVEL_RELATION) {
            parser_complain(p, symbol->span, "chained-relation", "relations cannot be chained")->hint =
                "join two of them with 'and'";
            p->recovering = true;
        }
        left = ast_binary(p->arena, symbol, left, parse_operators(p, next_tighter(level)));
        previous = level;
    }
    p->chain = chain;
    return left;
}

// expression = simple-expression | "if" expression "then" simple-expression "else" expression    (Report 3.3.1)
Expr *parse_standard_expression(Parser *p) {
    const Token *start = p->token;
    if (!parser_accept(p, TOKEN_IF))
        return parse_operators(p, LEVEL_EQUIVALENCE);
    Expr *expr = ast_expr(p->arena, EXPR_CONDITIONAL, start->span, parse_expression(p), NULL);
    parser_expect(p, TOKEN_THEN, "after the condition");
    VEC_PUSH(p->arena, &expr->operands, parse_operators(p, LEVEL_EQUIVALENCE));
    parser_expect(p, TOKEN_ELSE, "in a conditional expression");
    int chain = p->chain;
    VEC_PUSH(p->arena, &expr->operands,
             !p->recovering && parser_extend_chain(p) ? parse_standard_expression(p) : parse_error_expr(p));
    p->chain = chain;
    expr->span = parser_span(p, start);
    return expr;
}

Expr *parse_expression(Parser *p) {
    if (p->recovering || !parser_enter(p))
        return parse_error_expr(p);
    Expr *expr = p->syntax->expression ? p->syntax->expression(p) : parse_standard_expression(p);
    parser_leave(p);
    return p->recovering ? parse_error_expr(p) : expr;
}

// assignment = left-part { left-part } expression;  left-part = variable ":="    (Report 4.2.1)
Expr *parse_assignment(Parser *p, Expr *first_left_part) {
    Expr *assignment = ast_expr(p->arena, EXPR_ASSIGNMENT, first_left_part->span, first_left_part, NULL);
    while (!p->recovering && parser_accept(p, TOKEN_BECOMES))
        VEC_PUSH(p->arena, &assignment->operands, parse_expression(p));
    if (assignment->operands.count > 2)
        diag_restriction(p->diag, assignment->operands.items[1]->span, "multiple-assignment",
                         "more than one left part");
    assignment->span = span_join(assignment->span, VEC_LAST(&assignment->operands)->span);
    return assignment;
}
