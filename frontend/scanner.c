// The parts that the dialects' scanners share.
#include "frontend/scanner.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

Span scan_span(const Scanner *s, const char *start) {
    const Source *source = s->source;
    return (Span){source->start + (Position)(start - source->text), source->start + (Position)(s->at - source->text)};
}

Token *scan_add(Scanner *s, TokenKind kind, const char *start) {
    VEC_PUSH(s->frontend->arena, &s->tokens, (Token){.kind = kind, .span = scan_span(s, start)});
    return &VEC_LAST(&s->tokens);
}

Token *scan_add_named(Scanner *s, TokenKind kind, const char *start, const char *name) {
    Token *token = scan_add(s, kind, start);
    token->name = names_of(s->frontend->names, name);
    return token;
}

Token *scan_add_string(Scanner *s, const char *start, Bytes text) {
    Token *token = scan_add(s, TOKEN_STRING_LITERAL, start);
    token->string = text;
    return token;
}

Token *scan_add_number(Scanner *s, const char *start, const char *digits) {
    if (digits[strspn(digits, "0123456789")] == '\0') {
        errno = 0;
        long long value = strtoll(digits, NULL, 10);
        if (errno == 0) {
            Token *token = scan_add_named(s, TOKEN_INTEGER_NUMBER, start, digits);
            token->integer = value;
            return token;
        }
        if (!s->dialect->numbers.large_integer_constants_are_real) {
            scan_error(s, start, "integer-constant-too-big", "this number is too big for an integer");
            return &VEC_LAST(&s->tokens);
        }
    }
    Token *token = scan_add_named(s, TOKEN_REAL_NUMBER, start, digits);
    token->real = strtod(digits, NULL);
    return token;
}

Diagnostic *scan_error(Scanner *s, const char *start, const char *rule, const char *message) {
    scan_add(s, TOKEN_ERROR, start);
    return diag_error(s->frontend->diag, scan_span(s, start), rule, "%s", message);
}

void scan_reject_character(Scanner *s) {
    const char *start = s->at;
    uint32_t c = 0;
    size_t length = utf8_decode(start, &c);
    s->at += length == 0 ? 1 : length;
    Arena *arena = s->frontend->arena;
    const char *shown = c > ' ' && c < 0x7F ? arena_format(arena, "'%c'", (char)c) : arena_format(arena, "U+%04X", c);
    scan_error(s, start, "bad-character", arena_format(arena, "the character %s has no meaning here", shown));
}

void scan_add_comment(Scanner *s, const char *start) {
    VEC_PUSH(s->frontend->arena, &s->comments, scan_span(s, start));
}

// People write `end of p(x)` on the line of the `end`; a call or a jump on a later line is a lost statement.
static bool looks_like_statement(const char *text, size_t length) {
    if (memmem(text, length, ":=", 2))
        return true;
    const char *line_end = memchr(text, '\n', length);
    if (line_end)
        return scan_skip_layout(line_end) < text + length;
    return memchr(text, '(', length) && !memmem(text, length, "of ", strlen("of "));
}

void scan_add_end_comment(Scanner *s, const char *start) {
    const char *first = scan_skip_layout(start);
    if (first >= s->at)
        return;
    scan_add_comment(s, first);
    if (looks_like_statement(start, (size_t)(s->at - start)) && *s->at != '\0')
        diag_warning(s->frontend->diag, scan_span(s, first), "end-comment",
                     "this is a comment, because it follows 'end'")
            ->hint = "is a ';' missing before it?";
}

bool scan_accept(Scanner *s, const char *text) {
    if (*s->at != *text || !starts_with(s->at, text))
        return false;
    s->at += strlen(text);
    return true;
}

bool scan_symbol(Scanner *s, const Spelling *table) {
    const char *start = s->at;
    for (; table->text; table++) {
        if (scan_accept(s, table->text)) {
            Token *token = scan_add(s, table->kind, start);
            if (table->kind == TOKEN_SPECIAL)
                token->name = names_of(s->frontend->names, table->text);
            return true;
        }
    }
    return false;
}

TokenKind scan_look_up(const Spelling *table, const char *word) {
    for (; table->text; table++)
        if (*table->text == *word && strcmp(table->text, word) == 0)
            return table->kind;
    return TOKEN_IDENTIFIER;
}

TokenKind scan_previous(const Scanner *s) {
    return s->tokens.count == 0 ? TOKEN_END_OF_TEXT : VEC_LAST(&s->tokens).kind;
}

const char *scan_skip_layout(const char *at) {
    while (is_layout(*at))
        at++;
    return at;
}

bool scan_spaced_digits(Scanner *s, Text *digits) {
    size_t before = digits->length;
    for (const char *next = scan_skip_layout(s->at); is_digit(*next); next = scan_skip_layout(s->at)) {
        text_add_byte(digits, *next);
        s->at = next + 1;
    }
    return digits->length > before;
}
