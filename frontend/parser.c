// The parser's machinery: the token cursor, error recovery, and the limits that keep the tree's depth bounded.
#include "frontend/parser.h"

#include <inttypes.h>
#include <string.h>

// Every later phase recurses over the tree, on a stack that the driver sizes for these limits.
enum { DEEPEST_NESTING = 5000, LONGEST_CHAIN = 100000 };

bool parser_at(const Parser *p, TokenKind kind) {
    return p->token->kind == kind;
}

bool parser_at_special(const Parser *p, const char *name) {
    return p->token->kind == TOKEN_SPECIAL && strcmp(p->token->name, name) == 0;
}

const Token *parser_peek(const Parser *p, int distance) {
    const Token *token = p->token;
    while (distance-- > 0 && token->kind != TOKEN_END_OF_TEXT)
        token++;
    return token;
}

const Token *parser_advance(Parser *p) {
    const Token *token = p->token;
    p->token = parser_peek(p, 1);
    return token;
}

bool parser_accept(Parser *p, TokenKind kind) {
    if (!parser_at(p, kind))
        return false;
    parser_advance(p);
    return true;
}

bool parser_accept_special(Parser *p, const char *name) {
    return parser_at_special(p, name) && parser_accept(p, TOKEN_SPECIAL);
}

Diagnostic *parser_complain(Parser *p, Span span, const char *rule, const char *message) {
    return p->recovering || p->abandoned ? &p->diag->discarded : diag_error(p->diag, span, rule, "%s", message);
}

Diagnostic *parser_fail(Parser *p, const char *rule, const char *wanted) {
    p->recovering |= parser_at(p, TOKEN_ERROR);
    Span span = parser_at(p, TOKEN_END_OF_TEXT) && p->token != p->first ? p->token[-1].span : p->token->span;
    const char *found = token_description(p->arena, p->token);
    Diagnostic *diagnostic =
        parser_complain(p, span, rule, arena_format(p->arena, "expected %s, found %s", wanted, found));
    p->recovering = true;
    return diagnostic;
}

static const char *rule_for_missing(TokenKind kind) {
    switch (kind) {
    case TOKEN_SEMICOLON: return "missing-semicolon";
    case TOKEN_CLOSE: return "missing-close";
    case TOKEN_OPEN_SUBSCRIPT: return "missing-open-subscript";
    case TOKEN_CLOSE_SUBSCRIPT: return "missing-close-subscript";
    case TOKEN_THEN: return "missing-then";
    case TOKEN_ELSE: return "missing-else";
    case TOKEN_UNTIL: return "missing-until";
    case TOKEN_DO: return "missing-do";
    case TOKEN_BEGIN: return "missing-begin";
    case TOKEN_END: return "missing-end";
    default: return "syntax";
    }
}

bool parser_expect(Parser *p, TokenKind kind, const char *context) {
    if (parser_accept(p, kind))
        return true;
    parser_fail(p, rule_for_missing(kind), arena_format(p->arena, "%s %s", token_kind_description(kind), context));
    return false;
}

void parser_recover(Parser *p) {
    for (int depth = 0; !parser_at(p, TOKEN_END_OF_TEXT); parser_advance(p)) {
        if (depth == 0 && (parser_at(p, TOKEN_SEMICOLON) || parser_at(p, TOKEN_END)))
            break;
        depth += token_depth_change(p->token->kind);
        if (parser_at(p, TOKEN_IDENTIFIER) || parser_at(p, TOKEN_INTEGER_NUMBER))
            map_put(p->arena, &p->program->doubtful_names, parser_identifier_of(p, p->token).name, p);
    }
    p->recovering = parser_at(p, TOKEN_END_OF_TEXT);
}

Span parser_span(const Parser *p, const Token *start) {
    return p->token > start ? span_join(start->span, p->token[-1].span) : (Span){start->span.start, start->span.start};
}

Identifier parser_identifier_of(const Parser *p, const Token *token) {
    Name name = token->name;
    if (token->kind == TOKEN_INTEGER_NUMBER)
        name = names_of(p->frontend->names, arena_format(p->arena, "%" PRId64, token->integer));
    return (Identifier){name, token->span, p->frontend->tokens_read + (uint32_t)(token - p->first)};
}

Identifier parse_identifier(Parser *p, const char *context) {
    if (parser_at(p, TOKEN_IDENTIFIER))
        return parser_identifier_of(p, parser_advance(p));
    parser_fail(p, "missing-identifier", arena_format(p->arena, "a name %s", context));
    Name unspellable = names_of(p->frontend->names, arena_format(p->arena, "?%u", p->token->span.start));
    map_put(p->arena, &p->program->doubtful_names, unspellable, p);
    return (Identifier){unspellable, p->token->span, 0};
}

static void abandon(Parser *p, const char *message) {
    p->recovering = false;
    parser_complain(p, p->token->span, "limit", message);
    p->abandoned = p->recovering = p->program->doubtful_structure = true;
    while (!parser_at(p, TOKEN_END_OF_TEXT))
        parser_advance(p);
}

bool parser_enter(Parser *p) {
    if (p->nesting >= DEEPEST_NESTING)
        abandon(p, arena_format(p->arena, "the program is nested more than %d deep", DEEPEST_NESTING));
    if (p->abandoned)
        return false;
    p->nesting++;
    return true;
}

void parser_leave(Parser *p) {
    p->nesting--;
}

bool parser_extend_chain(Parser *p) {
    if (++p->chain > LONGEST_CHAIN)
        abandon(p, arena_format(p->arena, "more than %d operators, labels or 'else if's in a row", LONGEST_CHAIN));
    return !p->abandoned;
}

void frontend_parse(Frontend *frontend, const Dialect *dialect, const Source *source, Program *program) {
    Scanner scanner = {
        .frontend = frontend, .dialect = dialect, .program = program, .source = source, .at = source->text};
    dialect->syntax->scan(&scanner);
    if (diag_is_full(frontend->diag))
        return;
    scan_add(&scanner, TOKEN_END_OF_TEXT, scanner.at);
    parser_balance_blocks(frontend, &scanner.tokens, program);
    Parser parser = {
        .arena = frontend->arena,
        .frontend = frontend,
        .diag = frontend->diag,
        .dialect = dialect,
        .syntax = dialect->syntax,
        .program = program,
        .first = scanner.tokens.items,
        .token = scanner.tokens.items,
    };
    if (dialect->syntax->program)
        dialect->syntax->program(&parser);
    else
        parse_standard_program(&parser);
    frontend->tokens_read += (uint32_t)scanner.tokens.count;
}
