// What every dialect's scanner is built from: a cursor over the text, and ways to add tokens.
// A scanner turns a whole file into a list of tokens, dropping comments and layout.
#ifndef ALGOLC_FRONTEND_SCANNER_H
#define ALGOLC_FRONTEND_SCANNER_H

#include "frontend/frontend.h"

typedef struct {
    Frontend *frontend;
    const Dialect *dialect;
    Program *program; // for the title and the data
    const Source *source;
    const char *at; // the text ends in a zero
    TokenList tokens;
    VEC(Span) comments; // each with its marks; the text after an `end` counts if it is more than layout
} Scanner;

// One way of writing a symbol. Tables of them end with a NULL text.
typedef struct {
    const char *text;
    TokenKind kind;
} Spelling;

// The span from `start` to the cursor.
Span scan_span(const Scanner *s, const char *start);

// Each adds a token that reaches from `start` to the cursor, and returns it.
Token *scan_add(Scanner *s, TokenKind kind, const char *start);
Token *scan_add_named(Scanner *s, TokenKind kind, const char *start, const char *name);
Token *scan_add_string(Scanner *s, const char *start, Bytes text);

// Adds a number, given in C's spelling: an integer if it is digits alone. Sema checks it against the number model.
Token *scan_add_number(Scanner *s, const char *start, const char *digits);

// Reports an error from `start` to the cursor, and adds a TOKEN_ERROR so that the parser stays quiet about it.
Diagnostic *scan_error(Scanner *s, const char *start, const char *rule, const char *message);

// Reports the character at the cursor as one that the language lacks, and passes it.
void scan_reject_character(Scanner *s);

// Records a comment from `start` to the cursor.
void scan_add_comment(Scanner *s, const char *start);

// The same for the text after an `end`, with a warning if it looks like a statement whose semicolon was forgotten.
void scan_add_end_comment(Scanner *s, const char *start);

// Passes `text` if it stands at the cursor.
bool scan_accept(Scanner *s, const char *text);

// Passes the first spelling of the table that stands at the cursor and adds its token. List long spellings first.
bool scan_symbol(Scanner *s, const Spelling *table);

// The kind that a table gives to a whole word, or TOKEN_IDENTIFIER.
TokenKind scan_look_up(const Spelling *table, const char *word);

// The kind of the latest token; TOKEN_END_OF_TEXT if there is none.
TokenKind scan_previous(const Scanner *s);

// The first character at or after `at` that is not white space.
const char *scan_skip_layout(const char *at);

// Adds the digits that come next, which may have white space before and among them. Returns false if there are none.
bool scan_spaced_digits(Scanner *s, Text *digits);

// Tests for ASCII characters that are safe on any char.
static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
static inline bool is_capital(char c) {
    return c >= 'A' && c <= 'Z';
}
static inline bool is_small_letter(char c) {
    return c >= 'a' && c <= 'z';
}
static inline bool is_letter(char c) {
    return is_capital(c) || is_small_letter(c);
}
static inline bool is_layout(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}
static inline char to_small_letter(char c) {
    return (char)(is_capital(c) ? c - 'A' + 'a' : c);
}

static inline char to_capital(char c) {
    return (char)(is_small_letter(c) ? c - 'a' + 'A' : c);
}

// The place after `c` if that stands at `at`; else `at`.
static inline const char *skip_optional(const char *at, char c) {
    return *at == c ? at + 1 : at;
}

#endif
