// The statements of ALGOL-M that ALGOL 60 lacks or writes otherwise, and the program.
#include "dialects/algolm/algolm.h"

// simple = a statement that has no label and does not begin with IF
Stmt *algolm_parse_simple_statement(Parser *p) {
    if (!p->recovering && (parser_at(p, TOKEN_IF) || parser_peek(p, 1)->kind == TOKEN_COLON))
        diag_restriction(p->diag, p->token->span, "statement-not-simple",
                         "IF or a label at the start of the body of a loop or procedure");
    return parse_statement(p);
}

// block = "BEGIN" { declaration ";" } statement ";" { statement ";" } "END"
// The standard rule reads it, and finds a dummy statement after the last semicolon.
static Stmt *parse_terminated_block(Parser *p) {
    Stmt *block = parse_block(p);
    if (p->recovering || p->program->doubtful_structure)
        return block;
    if (p->token[-2].kind != TOKEN_SEMICOLON)
        diag_restriction(p->diag, block->end, "no-semicolon-before-end", "END without a ';' before it");
    else if (block->statements.count == 1)
        diag_restriction(p->diag, block->end, "empty-statement", "a block without a statement");
    return block;
}

// for = "FOR" assignment "STEP" expression "UNTIL" expression "DO" simple
static Stmt *parse_for(Parser *p) {
    Stmt *loop = ast_stmt(p->arena, STMT_FOR, parser_advance(p)->span, NULL, NULL);
    loop->expr = parse_named(p);
    if (!parser_at(p, TOKEN_BECOMES))
        parser_fail(p, "syntax", "':=' after the controlled variable");
    Expr *assignment = parse_assignment(p, loop->expr);
    VEC_PUSH(p->arena, &loop->operands, assignment);
    ForElement element = {.first = VEC_LAST(&assignment->operands)};
    parser_expect(p, TOKEN_STEP, "after the first value");
    element.step = parse_expression(p);
    parser_expect(p, TOKEN_UNTIL, "after the step");
    element.limit = parse_expression(p);
    parser_expect(p, TOKEN_DO, "after the limit");
    if (p->recovering)
        return ast_stmt(p->arena, STMT_DUMMY, loop->span, NULL, NULL);
    VEC_PUSH(p->arena, &loop->elements, element);
    VEC_PUSH(p->arena, &loop->statements, algolm_parse_simple_statement(p));
    return loop;
}

// while = "WHILE" expression "DO" simple
static Stmt *parse_while(Parser *p) {
    Span span = parser_advance(p)->span;
    Expr *condition = parse_expression(p);
    parser_expect(p, TOKEN_DO, "after the condition");
    return ast_stmt(p->arena, STMT_WHILE, span, condition, algolm_parse_simple_statement(p));
}

// case = "CASE" expression "OF" "BEGIN" statement ";" { statement ";" } "END"
static Stmt *parse_case(Parser *p) {
    Span span = parser_advance(p)->span;
    Stmt *stmt = ast_stmt(p->arena, STMT_CASE, span, parse_expression(p), NULL);
    if (!parser_accept_special(p, "of"))
        parser_fail(p, "syntax", "'of' after the selector");
    if (p->recovering)
        return stmt;
    const Stmt *list = parse_terminated_block(p);
    if (list->declarations.count > 0) {
        parser_complain(p, list->declarations.items[0]->identifier.span, "syntax",
                        "the list of a CASE statement cannot have declarations");
        p->program->doubtful_structure = true;
    }
    stmt->statements = list->statements;
    return stmt;
}

static Expr *parse_name(Parser *p, const char *context) {
    Expr *name = ast_expr(p->arena, EXPR_NAME, p->token->span, NULL, NULL);
    name->identifier = parse_identifier(p, context);
    return p->recovering ? parse_error_expr(p) : name;
}

static Expr *parse_name_or_number(Parser *p, const char *context) {
    return parser_at(p, TOKEN_INTEGER_NUMBER) ? parse_primary(p) : parse_name(p, context);
}

// goto = ( "GOTO" | "GO" "TO" ) ( name | integer )
static Stmt *parse_goto(Parser *p) {
    const Token *start = parser_advance(p);
    if (start->kind != TOKEN_GOTO && !parser_accept_special(p, "to"))
        parser_fail(p, "syntax", "'to' after 'go'");
    return ast_stmt(p->arena, STMT_GOTO, start->span, parse_name_or_number(p, "of a label"), NULL);
}

// item = expression | "TAB" expression
static Expr *parse_item(Parser *p) {
    const Token *start = p->token;
    if (!parser_accept_special(p, "tab"))
        return parse_expression(p);
    Expr *count = parse_expression(p);
    return ast_expr(p->arena, EXPR_EXTENSION, parser_span(p, start), count, NULL);
}

// record = integer | name | "(" expression ")"
static Expr *parse_record(Parser *p) {
    if (!parser_at(p, TOKEN_OPEN))
        return parse_name_or_number(p, "or a number for the record");
    diag_restriction(p->diag, p->token->span, "record-expression", "an expression as a record number");
    return parse_primary(p);
}

// read  = "READ" [ channel ] "(" variable { "," variable } ")" [ "ONENDFILE" call ]
// write = ( "WRITE" | "WRITEON" ) [ channel ] "(" item { "," item } ")";  channel = name [ "," record ]
static Stmt *parse_transfer(Parser *p, AlgolmStatement kind) {
    Stmt *stmt = ast_stmt(p->arena, STMT_EXTENSION, parser_advance(p)->span, NULL, NULL);
    AlgolmTransfer *transfer = stmt->dialect_data = NEW(p->arena, AlgolmTransfer);
    stmt->extension = (int)kind;
    if (parser_at(p, TOKEN_IDENTIFIER)) {
        stmt->expr = parse_name(p, "of a file");
        if (parser_accept(p, TOKEN_COMMA))
            transfer->record = parse_record(p);
    }
    parser_expect(p, TOKEN_OPEN, "to open the list");
    do
        VEC_PUSH(p->arena, &stmt->operands, kind == ALGOLM_READ ? parse_named(p) : parse_item(p));
    while (!p->recovering && parser_accept(p, TOKEN_COMMA));
    parser_expect(p, TOKEN_CLOSE, "after the list");
    if (kind == ALGOLM_READ && !p->recovering && parser_accept_special(p, "onendfile")) {
        Expr *call = transfer->on_end_of_file = parse_named(p);
        if (call->kind == EXPR_NAME)
            diag_restriction(p->diag, call->span, "handler-without-actuals", "an ONENDFILE call without parameters");
        else if (call->kind == EXPR_SUBSCRIPTED)
            parser_complain(p, call->span, "syntax", "a procedure call must follow ONENDFILE");
    }
    return p->recovering ? ast_stmt(p->arena, STMT_DUMMY, stmt->span, NULL, NULL) : stmt;
}

// close = "CLOSE" name { "," name }
static Stmt *parse_close(Parser *p) {
    Stmt *stmt = ast_stmt(p->arena, STMT_EXTENSION, parser_advance(p)->span, NULL, NULL);
    stmt->extension = ALGOLM_CLOSE;
    do
        VEC_PUSH(p->arena, &stmt->operands, parse_name(p, "of a file"));
    while (!p->recovering && parser_accept(p, TOKEN_COMMA));
    return stmt;
}

Stmt *algolm_parse_statement(Parser *p) {
    if (parser_at(p, TOKEN_BEGIN))
        return parse_terminated_block(p);
    if (parser_at(p, TOKEN_FOR))
        return parse_for(p);
    if (parser_at(p, TOKEN_WHILE))
        return parse_while(p);
    if (parser_at_special(p, "case"))
        return parse_case(p);
    if (parser_at(p, TOKEN_GOTO) || parser_at_special(p, "go"))
        return parse_goto(p);
    if (parser_at_special(p, "read"))
        return parse_transfer(p, ALGOLM_READ);
    if (parser_at_special(p, "write"))
        return parse_transfer(p, ALGOLM_WRITE);
    if (parser_at_special(p, "writeon"))
        return parse_transfer(p, ALGOLM_WRITEON);
    if (parser_at_special(p, "close"))
        return parse_close(p);
    // After the last `;` of a block the standard rule finds a dummy statement, which is none to ALGOL-M.
    bool after_semicolon = p->token[-1].kind == TOKEN_SEMICOLON;
    bool at_closing_word = parser_at(p, TOKEN_END) || parser_at(p, TOKEN_ELSE);
    if (parser_at(p, TOKEN_SEMICOLON) || (at_closing_word && !after_semicolon))
        diag_restriction(p->diag, p->token->span, "empty-statement", "an empty statement");
    return NULL;
}

// program = block [ "EOF" ], of which the scanner has taken the word for a comment
void algolm_parse_program(Parser *p) {
    if (!p->program->dialect_data)
        p->program->dialect_data = NEW(p->arena, AlgolmProgram);
    Span start = p->token->span;
    if (!parser_at(p, TOKEN_BEGIN)) {
        parser_fail(p, "missing-begin", "'begin' to open the program");
        return;
    }
    Stmt *body = parse_statement(p);
    if (p->program->body)
        parser_complain(p, start, "two-programs", "there is already a program before this one");
    else
        p->program->body = body;
    if (parser_accept(p, TOKEN_SEMICOLON) || parser_accept_special(p, "."))
        diag_restriction(p->diag, p->token[-1].span, "mark-after-program", "a ';' or '.' after the last END");
    if (!parser_at(p, TOKEN_END_OF_TEXT))
        parser_fail(p, "text-after-program", "nothing more after the program")->hint =
            "is there an 'end' too many above?";
    p->program->doubtful_structure |= p->recovering;
}
