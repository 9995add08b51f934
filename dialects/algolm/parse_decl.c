// The declarations of ALGOL-M.
//
// A procedure's heading has ordinary declarations. Those of the formals give them their types; the others go into a
// block that is put around the body.
#include "dialects/algolm/algolm.h"

#include <string.h>

// What the names of one declaration have in common.
typedef struct {
    Type type;
    Expr *size;
} Kind;

bool algolm_at_declaration(const Parser *p) {
    return parser_at(p, TOKEN_STRING) || parser_at_special(p, "decimal") || parser_at_special(p, "file");
}

// type = "INTEGER" | ( "DECIMAL" | "STRING" ) [ "(" ( integer | name ) ")" ]
static Kind parse_kind(Parser *p) {
    if (parser_accept(p, TOKEN_INTEGER))
        return (Kind){TYPE_INTEGER, NULL};
    Kind kind = {TYPE_TEXT, NULL};
    if (parser_accept_special(p, "decimal"))
        kind.type = TYPE_DECIMAL;
    else if (!parser_accept(p, TOKEN_STRING))
        return (Kind){TYPE_NONE, NULL};
    if (!parser_accept(p, TOKEN_OPEN))
        return kind;
    Expr *size = parse_expression(p);
    if (size->kind == EXPR_INTEGER || size->kind == EXPR_NAME)
        kind.size = size;
    else
        parser_complain(p, size->span, size->kind == EXPR_REAL ? "size-type" : "syntax",
                        "a size must be an unsigned integer or the name of one");
    parser_expect(p, TOKEN_CLOSE, "after the size");
    return kind;
}

// file = name [ "[" integer "]" ]
static void parse_file(Parser *p, DeclList *list) {
    Decl *file = ast_decl(p->arena, DECL_VARIABLE, parse_identifier(p, "for the file"), TYPE_HANDLE);
    VEC_PUSH(p->arena, list, file);
    p->program->dialect_data->has_files = true;
    if (!parser_accept(p, TOKEN_OPEN_SUBSCRIPT))
        return;
    if (parser_at(p, TOKEN_INTEGER_NUMBER))
        file->size = parse_primary(p);
    else
        parser_fail(p, "syntax", "a number for the length of a record");
    parser_expect(p, TOKEN_CLOSE_SUBSCRIPT, "after the length of a record");
}

// The formal that a declaration of the heading is about, or NULL. Failing its full name, 31 characters decide.
static Decl *formal_of(const Parser *p, const Decl *procedure, Name name) {
    size_t significant = (size_t)p->dialect->significant_characters;
    Decl *similar = NULL;
    VEC_EACH(formal, &procedure->formals) {
        if (formal->identifier.name == name)
            return formal;
        if (!similar && significant > 0 && strncmp(formal->identifier.name, name, significant) == 0)
            similar = formal;
    }
    return similar;
}

static void specify(Parser *p, Decl *formal, const Decl *decl) {
    const char *name = formal->identifier.name;
    bool is_value = decl->kind == DECL_VARIABLE && decl->type != TYPE_HANDLE;
    if (formal->type != TYPE_UNKNOWN)
        parser_complain(p, decl->identifier.span, "declared-twice",
                        arena_format(p->arena, "the parameter '%s' is declared twice", name));
    else if (!is_value)
        parser_complain(p, decl->identifier.span, "unspecified-value",
                        arena_format(p->arena, "the parameter '%s' must be an integer, a decimal or a string", name));
    formal->type = is_value && formal->type == TYPE_UNKNOWN ? decl->type : TYPE_ERROR;
    formal->size = decl->size;
}

static void end_heading_part(Parser *p, Decl *procedure) {
    if (!p->recovering && parser_expect(p, TOKEN_SEMICOLON, "in the procedure's heading"))
        return;
    procedure->type = TYPE_ERROR;
    parser_recover(p);
    parser_accept(p, TOKEN_SEMICOLON);
}

// Returns the declarations that are not those of formals.
static DeclList parse_heading_declarations(Parser *p, Decl *procedure) {
    DeclList all = {0};
    DeclList locals = {0};
    if (procedure->formals.count == 0 && parser_at_declaration(p))
        diag_restriction(p->diag, p->token->span, "locals-without-formals",
                         "a declaration in the heading of a procedure without parameters");
    while (!p->recovering && parser_at_declaration(p)) {
        parse_declaration(p, &all);
        end_heading_part(p, procedure);
    }
    VEC_EACH(decl, &all) {
        Decl *formal = formal_of(p, procedure, decl->identifier.name);
        if (formal)
            specify(p, formal, decl);
        else
            VEC_PUSH(p->arena, &locals, decl);
    }
    return locals;
}

// procedure = ( "PROCEDURE" | type "FUNCTION" ) name [ "(" names ")" ] ";" { declaration ";" } simple
static Decl *parse_procedure(Parser *p, Kind kind) {
    Decl *procedure = ast_decl(p->arena, DECL_PROCEDURE, parse_identifier(p, "for the procedure"), kind.type);
    procedure->size = kind.size;
    if (parser_accept(p, TOKEN_OPEN)) {
        do {
            Identifier name = parse_identifier(p, "for a formal parameter");
            VEC_PUSH(p->arena, &procedure->formals, ast_decl(p->arena, DECL_VARIABLE, name, TYPE_UNKNOWN));
        } while (!p->recovering && parser_accept(p, TOKEN_COMMA));
        parser_expect(p, TOKEN_CLOSE, "after the formal parameters");
    }
    end_heading_part(p, procedure);
    DeclList locals = parse_heading_declarations(p, procedure);
    VEC_EACH(formal, &procedure->formals) {
        formal->by_value = true;
        if (formal->type != TYPE_UNKNOWN)
            continue;
        formal->type = TYPE_ERROR;
        if (procedure->type != TYPE_ERROR && formal_of(p, procedure, formal->identifier.name) == formal)
            parser_complain(p, formal->identifier.span, "unspecified-value",
                            arena_format(p->arena, "the parameter '%s' has no declaration", formal->identifier.name));
    }
    Stmt *body = procedure->body = algolm_parse_simple_statement(p);
    if (locals.count > 0) {
        procedure->body = ast_stmt(p->arena, STMT_BLOCK, body->span, NULL, body);
        procedure->body->declarations = locals;
        procedure->body->end = p->token[-1].span;
    }
    return procedure;
}

// variables = type names | type "ARRAY" names "[" bounds "]"
static void parse_variables(Parser *p, DeclList *list, Kind kind) {
    size_t first = list->count;
    if (parser_accept(p, TOKEN_ARRAY)) {
        parse_array_list(p, list, kind.type, false);
    } else {
        do
            VEC_PUSH(p->arena, list, ast_decl(p->arena, DECL_VARIABLE, parse_identifier(p, "to declare"), kind.type));
        while (!p->recovering && parser_accept(p, TOKEN_COMMA));
    }
    for (size_t i = first; i < list->count; i++) {
        list->items[i]->size = kind.size;
        if (i > first && list->items[i]->bounds != list->items[i - 1]->bounds)
            diag_restriction(p->diag, list->items[i]->identifier.span, "several-bound-lists",
                             "a second list of bounds in one declaration");
    }
}

// declaration = variables | procedure | "FILE" file { "," file }
bool algolm_parse_declaration(Parser *p, DeclList *list) {
    if (!parser_enter(p))
        return true;
    Kind kind = parse_kind(p);
    if (kind.type != TYPE_NONE && parser_at(p, TOKEN_PROCEDURE))
        parser_complain(p, p->token->span, "syntax", "a procedure with a type is declared with FUNCTION");
    if (parser_accept(p, TOKEN_PROCEDURE) || parser_accept_special(p, "function")) {
        VEC_PUSH(p->arena, list, parse_procedure(p, kind));
    } else if (kind.type != TYPE_NONE) {
        parse_variables(p, list, kind);
    } else if (parser_accept_special(p, "file")) {
        do
            parse_file(p, list);
        while (!p->recovering && parser_accept(p, TOKEN_COMMA));
    } else {
        parser_fail(p, "syntax", "a type");
    }
    parser_leave(p);
    return true;
}
