// Constructors for the syntax tree.
#include "frontend/ast.h"

Expr *ast_expr(Arena *arena, ExprKind kind, Span span, Expr *first, Expr *second) {
    Expr *expr = NEW(arena, Expr);
    expr->kind = kind;
    expr->span = span;
    if (first)
        VEC_PUSH(arena, &expr->operands, first);
    if (second)
        VEC_PUSH(arena, &expr->operands, second);
    return expr;
}

Stmt *ast_stmt(Arena *arena, StmtKind kind, Span span, Expr *expr, Stmt *inner) {
    Stmt *stmt = NEW(arena, Stmt);
    stmt->kind = kind;
    stmt->span = span;
    stmt->expr = expr;
    if (inner)
        VEC_PUSH(arena, &stmt->statements, inner);
    return stmt;
}

Decl *ast_decl(Arena *arena, DeclKind kind, Identifier identifier, Type type) {
    Decl *decl = NEW(arena, Decl);
    decl->kind = kind;
    decl->identifier = identifier;
    decl->type = type;
    return decl;
}

Expr *ast_unary(Arena *arena, const Token *symbol, Expr *operand) {
    Expr *expr = ast_expr(arena, EXPR_UNARY, span_join(symbol->span, operand->span), operand, NULL);
    expr->symbol = symbol->kind;
    expr->identifier.span = symbol->span;
    return expr;
}

Expr *ast_binary(Arena *arena, const Token *symbol, Expr *left, Expr *right) {
    Expr *expr = ast_expr(arena, EXPR_BINARY, span_join(left->span, right->span), left, right);
    expr->symbol = symbol->kind;
    expr->identifier.span = symbol->span;
    return expr;
}

Expr *ast_without_brackets(Expr *expr) {
    while (expr->kind == EXPR_BRACKETS)
        expr = expr->operands.items[0];
    return expr;
}

bool ast_is_dialect_type(Type type) {
    return type == TYPE_DECIMAL || type == TYPE_TEXT || type == TYPE_HANDLE;
}

const char *ast_type_name(Type type) {
    static const char *const names[TYPE_COUNT] = {
        [TYPE_NONE] = "no value",   [TYPE_INTEGER] = "integer",     [TYPE_REAL] = "real",
        [TYPE_BOOLEAN] = "Boolean", [TYPE_BYTE] = "byte",           [TYPE_STRING] = "string",
        [TYPE_LABEL] = "label",     [TYPE_UNKNOWN] = "unspecified", [TYPE_DECIMAL] = "decimal",
        [TYPE_TEXT] = "string",     [TYPE_HANDLE] = "handle",       [TYPE_ERROR] = "erroneous",
    };
    return names[type];
}
