// The basic symbols of ALGOL, however a file spells them.
#ifndef ALGOLC_FRONTEND_TOKEN_H
#define ALGOLC_FRONTEND_TOKEN_H

#include "base/names.h"
#include "base/source.h"

// Each kind, with the way that messages name it. Their order means nothing: token.c says which belong together.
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
_Static_assert(TOKEN_END_OF_TEXT == 0, "a table of kinds has this one wherever it names none");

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

// True for the six relational operators (Report 2.3).
bool token_is_relation(TokenKind kind);

// True for the logical operators, `not` among them.
bool token_is_logical_operator(TokenKind kind);

// True for the operators that take integers only: integer division, `mod`, and those that work on bits.
bool token_is_integer_operator(TokenKind kind);

// True for `integer`, `real`, `Boolean` and `byte`.
bool token_is_type(TokenKind kind);

// True for the words that can open a declaration: the types, `own`, `array`, `switch` and `procedure`.
bool token_is_declarator(TokenKind kind);

// True for the words that only a procedure's heading has: `label`, `string` and `value`.
bool token_is_specificator(TokenKind kind);

// True for a name, a constant and a closing bracket.
bool token_can_end_operand(TokenKind kind);

// What a symbol does to the number of open blocks: 1 for `begin`, -1 for `end`, else 0.
int token_depth_change(TokenKind kind);

// How a message names a kind of symbol.
const char *token_kind_description(TokenKind kind);

// The same for one symbol, with its spelling where that helps.
const char *token_description(Arena *arena, const Token *token);

#endif
