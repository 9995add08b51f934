// The basic symbols of ALGOL, however a file spells them.
#ifndef ALGOLC_FRONTEND_TOKEN_H
#define ALGOLC_FRONTEND_TOKEN_H

#include "base/names.h"
#include "base/source.h"

// Each kind, with the way that messages name it.
// clang-format off
#define TOKEN_KINDS(X) \
    X(END_OF_TEXT, "the end of the text") \
    X(ERROR, "something unreadable") /* already reported by the scanner */ \
    X(IDENTIFIER, "a name") \
    X(INTEGER_NUMBER, "a number") \
    X(REAL_NUMBER, "a number") \
    X(STRING_LITERAL, "a string") \
    X(SPECIAL, "a special symbol") /* a key word or sign of one dialect, told apart by its name */ \
    X(PLUS, "'+'") \
    X(MINUS, "'-'") \
    X(TIMES, "'*'") \
    X(SLASH, "'/'") \
    X(DIVIDE, "integer division") \
    X(MODULO, "'mod'") \
    X(POWER, "'^'") \
    X(BIT_AND, "a bitwise and") \
    X(BIT_OR, "a bitwise or") \
    X(BIT_XOR, "a bitwise difference") \
    X(JOIN, "'||'") \
    X(LESS, "'<'") \
    X(NOT_GREATER, "'<='") \
    X(EQUAL, "'='") \
    X(NOT_LESS, "'>='") \
    X(GREATER, "'>'") \
    X(NOT_EQUAL, "'not equal'") \
    X(NOT, "'not'") \
    X(AND, "'and'") \
    X(OR, "'or'") \
    X(IMPLIES, "'implies'") \
    X(EQUIVALENT, "'equivalent'") \
    X(COMMA, "','") \
    X(COLON, "':'") \
    X(SEMICOLON, "';'") \
    X(BECOMES, "':='") \
    X(OPEN, "'('") \
    X(CLOSE, "')'") \
    X(OPEN_SUBSCRIPT, "'['") \
    X(CLOSE_SUBSCRIPT, "']'") \
    X(BEGIN, "'begin'") \
    X(END, "'end'") \
    X(IF, "'if'") \
    X(THEN, "'then'") \
    X(ELSE, "'else'") \
    X(GOTO, "'go to'") \
    X(FOR, "'for'") \
    X(STEP, "'step'") \
    X(UNTIL, "'until'") \
    X(WHILE, "'while'") \
    X(DO, "'do'") \
    X(TRUE, "'true'") \
    X(FALSE, "'false'") \
    X(COMMENT, "'comment'") \
    X(CODE, "'code'") \
    X(OWN, "'own'") \
    X(INTEGER, "'integer'") \
    X(REAL, "'real'") \
    X(BOOLEAN, "'Boolean'") \
    X(BYTE, "'byte'") \
    X(ARRAY, "'array'") \
    X(SWITCH, "'switch'") \
    X(PROCEDURE, "'procedure'") \
    X(LABEL, "'label'") \
    X(STRING, "'string'") \
    X(VALUE, "'value'")
// clang-format on

#define TOKEN_ENUMERATOR(kind, description) TOKEN_##kind,
typedef enum { TOKEN_KINDS(TOKEN_ENUMERATOR) TOKEN_KIND_COUNT } TokenKind;

typedef struct {
    TokenKind kind;
    Span span;
    Name name; // of an identifier or special symbol; the digits of a number
    union {
        int64_t integer;
        double real;
        Bytes string; // with escapes undone
    };
} Token;

typedef VEC(Token) TokenList;

// How a message names a kind of symbol.
const char *token_kind_description(TokenKind kind);

// The same for one symbol, with its spelling where that helps.
const char *token_description(Arena *arena, const Token *token);

#endif
