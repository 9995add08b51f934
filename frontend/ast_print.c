// Prints the syntax tree for --emit=ast: statements and declarations one a line, expressions in prefix form.
#include "frontend/ast.h"

#include <inttypes.h>

// Deeper nodes are indented no further, which keeps the output of a long chain linear in size.
enum { DEEPEST_INDENT = 60 };

static void print_expr(Text *out, const Expr *expr);

static void print_operands(Text *out, const ExprList *operands) {
    VEC_EACH(operand, operands)
        print_expr(out, operand);
}

static void print_expr(Text *out, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_ERROR: text_add_string(out, " ?"); return;
    case EXPR_INTEGER: text_format(out, " %" PRId64, expr->integer); return;
    case EXPR_REAL: text_format(out, " %#.15g", expr->real); return;
    case EXPR_LOGICAL: text_add_string(out, expr->integer ? " true" : " false"); return;
    case EXPR_STRING:
        text_add_byte(out, ' ');
        text_add_quoted(out, expr->string);
        return;
    case EXPR_NAME: text_format(out, " %s", expr->identifier.name); return;
    case EXPR_SUBSCRIPTED: text_format(out, " (element %s", expr->identifier.name); break;
    case EXPR_CALL: text_format(out, " (call %s", expr->identifier.name); break;
    case EXPR_UNARY:
    case EXPR_BINARY: text_format(out, " (%s", token_kind_description(expr->symbol)); break;
    case EXPR_CONDITIONAL: text_add_string(out, " (if"); break;
    case EXPR_BRACKETS: text_add_string(out, " (brackets"); break;
    case EXPR_ASSIGNMENT: text_add_string(out, " (:="); break;
    case EXPR_EXTENSION: text_format(out, " (extension-%d", expr->extension); break;
    }
    print_operands(out, &expr->operands);
    text_add_byte(out, ')');
}

static void print_part(Text *out, const char *word, const Expr *expr) {
    if (!expr)
        return;
    text_add_string(out, word);
    print_expr(out, expr);
}

static void start_line(Text *out, int depth, const char *word) {
    text_format(out, "%*s%s", 2 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT), "", word);
}

static void print_stmt(Text *out, const Stmt *stmt, int depth);

static void print_decl(Text *out, const Decl *decl, int depth, const char *role) {
    static const char *const kinds[] = {
        [DECL_VARIABLE] = "variable",   [DECL_ARRAY] = "array", [DECL_SWITCH] = "switch",
        [DECL_PROCEDURE] = "procedure", [DECL_LABEL] = "label", [DECL_CONSTANT] = "constant",
        [DECL_EXTENSION] = "extension",
    };
    start_line(out, depth, role);
    text_format(out, "%s%s%s %s", decl->own ? "own " : "", decl->by_value ? "value " : "", kinds[decl->kind],
                decl->identifier.name);
    if (decl->type != TYPE_NONE)
        text_format(out, ": %s", ast_type_name(decl->type));
    print_part(out, " size", decl->size);
    if (decl->bounds)
        print_operands(out, decl->bounds);
    if (decl->values.count > 0)
        text_add_string(out, " :=");
    print_operands(out, &decl->values);
    text_add_byte(out, '\n');
    VEC_EACH(formal, &decl->formals)
        print_decl(out, formal, depth + 1, "formal ");
    if (decl->body)
        print_stmt(out, decl->body, depth + 1);
}

static void print_stmt(Text *out, const Stmt *stmt, int depth) {
    static const char *const kinds[] = {
        [STMT_DUMMY] = "dummy", [STMT_ASSIGNMENT] = "assign", [STMT_CALL] = "call",      [STMT_GOTO] = "goto",
        [STMT_IF] = "if",       [STMT_FOR] = "for",           [STMT_WHILE] = "while",    [STMT_REPEAT] = "repeat",
        [STMT_CASE] = "case",   [STMT_BLOCK] = "block",       [STMT_LABELLED] = "label", [STMT_EXTENSION] = "extension",
    };
    start_line(out, depth, kinds[stmt->kind]);
    if (stmt->kind == STMT_LABELLED)
        text_format(out, " %s", stmt->label.name);
    if (stmt->kind == STMT_EXTENSION)
        text_format(out, "-%d", stmt->extension);
    print_part(out, "", stmt->expr);
    print_operands(out, &stmt->operands);
    VEC_EACH(element, &stmt->elements) {
        print_part(out, element_index == 0 ? " :=" : ",", element.first);
        print_part(out, " step", element.step);
        print_part(out, " until", element.limit);
        print_part(out, " while", element.condition);
    }
    text_add_byte(out, '\n');
    VEC_EACH(decl, &stmt->declarations)
        print_decl(out, decl, depth + 1, "");
    VEC_EACH(inner, &stmt->statements)
        print_stmt(out, inner, depth + 1);
}

void ast_print(Text *out, const Program *program) {
    VEC_EACH(procedure, &program->procedures)
        print_decl(out, procedure, 0, "");
    if (program->body)
        print_stmt(out, program->body, 0);
}
