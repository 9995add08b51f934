// The syntax that RML Algol adds to the Report's.
#include "dialects/rml/rml.h"

#include <string.h>

static bool is_built_in(const Parser *p, const Decl *decl) {
    const Source *source = sources_locate_line(p->frontend->sources, decl->identifier.span.start).source;
    return source && source->built_in;
}

// The libraries differed from one release to the next, so ours give way to any name that the block declares itself.
static void drop_replaced_procedures(Parser *p, DeclList *list) {
    bool has_built_in = false;
    VEC_EACH(decl, list)
        has_built_in |= is_built_in(p, decl);
    if (!has_built_in)
        return;
    Map taken = {0};
    VEC_EACH(decl, list)
        if (!is_built_in(p, decl))
            map_put(p->arena, &taken, decl->identifier.name, decl);
    size_t count = 0;
    VEC_EACH(decl, list) {
        if (is_built_in(p, decl) && map_get(&taken, decl->identifier.name))
            continue;
        map_put(p->arena, &taken, decl->identifier.name, decl);
        list->items[count++] = decl;
    }
    list->count = count;
}

// text = program { "FINISH" block }
// The declarations of the further blocks, which are the modules of version 5.5, stand in a block round the program.
void rml_parse_program(Parser *p) {
    if (!rml_program(p->arena, p->program)->has_modules) {
        parse_standard_program(p);
        return;
    }
    Span start = p->token->span;
    Stmt *outer = p->program->body = ast_stmt(p->arena, STMT_BLOCK, start, NULL, parse_statement(p));
    for (parser_accept(p, TOKEN_SEMICOLON); !p->recovering && parser_accept_special(p, "FINISH");) {
        const Stmt *module = parse_block(p);
        VEC_EACH(decl, &module->declarations)
            VEC_PUSH(p->arena, &outer->declarations, decl);
        VEC_EACH(stmt, &module->statements)
            if (stmt->kind != STMT_DUMMY)
                parser_complain(p, stmt->span, "two-programs", "a module after the first can only declare things");
        parser_accept(p, TOKEN_SEMICOLON);
    }
    if (!parser_at(p, TOKEN_END_OF_TEXT))
        parser_fail(p, "text-after-program", "FINISH");
    drop_replaced_procedures(p, &outer->declarations);
    p->program->doubtful_structure |= p->recovering;
}

// while-statement = "WHILE" expression "DO" statement
static Stmt *parse_while(Parser *p) {
    Span span = parser_advance(p)->span;
    rml_program(p->arena, p->program)->is_version_5 = true;
    diag_restriction(p->diag, span, "version-5", "WHILE as a statement");
    Expr *condition = parse_expression(p);
    parser_expect(p, TOKEN_DO, "after the condition");
    return ast_stmt(p->arena, STMT_WHILE, span, condition, parse_statement(p));
}

// repeat-statement = "REPEAT" statement { ";" statement } "UNTIL" expression
static Stmt *parse_repeat(Parser *p) {
    Stmt *loop = ast_stmt(p->arena, STMT_REPEAT, parser_advance(p)->span, NULL, NULL);
    do
        VEC_PUSH(p->arena, &loop->statements, parse_statement(p));
    while (!p->recovering && parser_accept(p, TOKEN_SEMICOLON));
    parser_expect(p, TOKEN_UNTIL, "to close the REPEAT");
    loop->expr = parse_expression(p);
    return loop;
}

static bool at_case_constant(const Parser *p) {
    bool has_sign = parser_at(p, TOKEN_MINUS) || parser_at(p, TOKEN_PLUS);
    int number = has_sign ? 1 : 0; // how far ahead it stands
    return parser_peek(p, number)->kind == TOKEN_INTEGER_NUMBER && parser_peek(p, number + 1)->kind == TOKEN_COLON;
}

// arm = constant ":" { constant ":" } statement
static void parse_arm(Parser *p, Stmt *selection) {
    if (!at_case_constant(p))
        parser_fail(p, "syntax", "an integer and ':' to begin a case");
    while (!p->recovering && at_case_constant(p) && parser_extend_chain(p)) {
        Expr *constant = parse_expression(p);
        constant->extension = (int)selection->statements.count;
        VEC_PUSH(p->arena, &selection->operands, constant);
        parser_advance(p);
    }
    VEC_PUSH(p->arena, &selection->statements, parse_statement(p));
}

// case-statement = "CASE" expression "OF" arm { ";" arm } ( "END" | "ELSE" statement )
static Stmt *parse_case(Parser *p) {
    Span span = parser_advance(p)->span;
    Stmt *selection = ast_stmt(p->arena, STMT_EXTENSION, span, parse_expression(p), NULL);
    selection->extension = RML_CASE;
    if (!parser_accept_special(p, "OF"))
        parser_fail(p, "syntax", "OF after the expression of a CASE");
    int chain = p->chain;
    do
        parse_arm(p, selection);
    while (!p->recovering && parser_accept(p, TOKEN_SEMICOLON) && !parser_at(p, TOKEN_END) &&
           !parser_at(p, TOKEN_ELSE));
    p->chain = chain;
    if (!p->recovering && parser_accept(p, TOKEN_ELSE))
        VEC_PUSH(p->arena, &selection->statements, parse_statement(p));
    else if (!p->recovering)
        parser_expect(p, TOKEN_END, "or ELSE to close the CASE");
    p->program->doubtful_structure |= p->recovering;
    return selection;
}

Stmt *rml_parse_statement(Parser *p) {
    if (parser_at(p, TOKEN_WHILE))
        return parse_while(p);
    if (parser_at_special(p, "REPEAT"))
        return parse_repeat(p);
    if (parser_at_special(p, "CASE"))
        return parse_case(p);
    if (!parser_at(p, TOKEN_BEGIN))
        return NULL;
    Stmt *block = parse_block(p);
    drop_replaced_procedures(p, &block->declarations);
    return block;
}

// external-declaration = [ type ] "PROCEDURE" identifier "EXTERNAL"
// It declares nothing, since the procedures of other modules are in scope already.
bool rml_parse_declaration(Parser *p, DeclList *list) {
    (void)list;
    int word = parser_at(p, TOKEN_PROCEDURE) ? 0 : 1; // how far ahead PROCEDURE stands
    const Token *after_name = parser_peek(p, word + 2);
    bool is_external = after_name->kind == TOKEN_SPECIAL && strcmp(after_name->name, "EXTERNAL") == 0;
    if (parser_peek(p, word)->kind != TOKEN_PROCEDURE || !is_external)
        return false;
    p->token = after_name + 1;
    return true;
}

// VALUE may be said of a string, a switch or a procedure, and means nothing.
bool rml_parse_procedure_body(Parser *p, Decl *procedure) {
    VEC_EACH(formal, &procedure->formals)
        if (formal->type == TYPE_STRING || formal->kind == DECL_SWITCH || formal->kind == DECL_PROCEDURE)
            formal->by_value = false;
    if (parser_at(p, TOKEN_CODE))
        return false;
    procedure->body = parse_statement(p);
    bool is_ended = parser_at(p, TOKEN_SEMICOLON) || parser_at(p, TOKEN_END) || parser_at(p, TOKEN_END_OF_TEXT);
    if (!p->recovering && !is_ended)
        parser_fail(p, "missing-semicolon-after-body", "';' after the body of the procedure");
    return true;
}

// actual = ( "LABEL" | [ type ] "PROCEDURE" ) expression | expression
Expr *rml_parse_actual(Parser *p) {
    const Token *start = p->token;
    int extension = RML_LABEL_ACTUAL;
    if (!parser_accept(p, TOKEN_LABEL)) {
        if (parse_type(p) == TYPE_NONE && !parser_at(p, TOKEN_PROCEDURE))
            return NULL;
        if (!parser_accept(p, TOKEN_PROCEDURE))
            parser_fail(p, "actual-specifier", "PROCEDURE after the type of an actual parameter");
        extension = RML_PROCEDURE_ACTUAL;
    }
    Expr *operand = parse_expression(p);
    Expr *actual = ast_expr(p->arena, EXPR_EXTENSION, parser_span(p, start), operand, NULL);
    actual->extension = extension;
    return actual;
}
