// The basic symbols of KDF9 ALGOL: their eight-bit codes, and the ways of writing them. The compiler uses this too.
#ifndef ALGOLC_RT_KDF9_SYMBOL_H
#define ALGOLC_RT_KDF9_SYMBOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { KDF9_UNDERLINED, KDF9_STROPPED, KDF9_FIVE_CHANNEL, KDF9_FORM_COUNT } Kdf9Form;

// A digit is its own code. Programs see these numbers, through `in basic symbol`.
enum {
    KDF9_TEN = 10,
    KDF9_POINT = 11,
    KDF9_CAPITAL_A = 12,
    KDF9_SMALL_A = 38,
    KDF9_SMALL_Z = 63,
    KDF9_REAL = 65,
    KDF9_INTEGER = 66,
    KDF9_BOOLEAN = 67,
    KDF9_ARRAY = 72,
    KDF9_PROCEDURE = 80,
    KDF9_SWITCH = 88,
    KDF9_LABEL = 121,
    KDF9_STRING = 122,
    KDF9_COMMENT = 128,
    KDF9_POWER = 129,
    KDF9_LESS = 130,
    KDF9_NOT = 131,
    KDF9_OPEN = 132,
    KDF9_IF = 133,
    KDF9_FOR = 134,
    KDF9_GOTO = 136,
    KDF9_OPEN_SUBSCRIPT = 137,
    KDF9_BEGIN = 140,
    KDF9_OPEN_QUOTE = 141,
    KDF9_ASTERISK = 142, // stands for a space in a string
    KDF9_OWN = 143,
    KDF9_DIVIDE = 145,
    KDF9_NOT_GREATER = 146,
    KDF9_AND = 147,
    KDF9_CLOSE = 148,
    KDF9_THEN = 149,
    KDF9_WHILE = 150,
    KDF9_SEMICOLON = 152,
    KDF9_CLOSE_SUBSCRIPT = 153,
    KDF9_END = 156,
    KDF9_CLOSE_QUOTE = 157,
    KDF9_SPACE = 158,
    KDF9_VALUE = 159,
    KDF9_NEWLINE = 160,
    KDF9_SLASH = 161,
    KDF9_EQUAL = 162,
    KDF9_OR = 163,
    KDF9_ELSE = 165,
    KDF9_COMMA = 166,
    KDF9_TAB = 174,
    KDF9_KDF9 = 176,
    KDF9_TIMES = 177,
    KDF9_NOT_LESS = 178,
    KDF9_IMPLIES = 179,
    KDF9_BECOMES = 181,
    KDF9_STEP = 182,
    KDF9_COLON = 185,
    KDF9_END_MESSAGE = 190,
    KDF9_ALGOL = 192,
    KDF9_PLUS = 193,
    KDF9_GREATER = 194,
    KDF9_EQUIVALENT = 195,
    KDF9_UNTIL = 198,
    KDF9_FALSE = 205,
    KDF9_LIBRARY = 208,
    KDF9_MINUS = 209,
    KDF9_NOT_EQUAL = 210,
    KDF9_DO = 214,
    KDF9_TRUE = 221,
    KDF9_EXIT = 240,

    // What the text may hold besides
    KDF9_END_OF_TEXT = 256,
    KDF9_DROPPED, // a character of the tape code that stands for no symbol
    KDF9_UNKNOWN_WORD,
    KDF9_ILLEGAL, // a pound sign or an underlined space
    KDF9_FOREIGN, // a character that the tape code lacks
    KDF9_SYMBOL_COUNT,
};

// Each passes what it reads. The text is in Latin-1 or UTF-8 and ends in a zero, which is never passed.
uint32_t algol_kdf9_read_character(const char **at);
int algol_kdf9_read_symbol(const char **at, Kdf9Form form);

// True for a character of ASCII that begins no longer symbol.
bool algol_kdf9_stands_alone(char c, Kdf9Form form);

// Enough for the spelling of any symbol, and a zero.
enum { KDF9_SPELLING_ROOM = 20 };

// Writes a symbol in UTF-8, in the underlined form or as the line printer shows it. False if there is no such symbol.
bool algol_kdf9_spell(char spelling[KDF9_SPELLING_ROOM], int symbol, bool for_printer);

// True for what has an eight-bit code, as against what the text may hold besides.
static inline bool kdf9_has_code(int symbol) {
    return symbol >= 0 && symbol <= UINT8_MAX;
}

static inline bool kdf9_is_digit(int symbol) {
    return symbol >= 0 && symbol < KDF9_TEN;
}

static inline bool kdf9_is_letter(int symbol) {
    return symbol >= KDF9_CAPITAL_A && symbol <= KDF9_SMALL_Z;
}

static inline bool kdf9_is_capital(int symbol) {
    return symbol >= KDF9_CAPITAL_A && symbol < KDF9_SMALL_A;
}

// The small letter for a letter of either case; otherwise 0.
static inline char kdf9_small_letter(int symbol) {
    return (char)(kdf9_is_letter(symbol) ? 'a' + (symbol - KDF9_CAPITAL_A) % 26 : 0);
}

// True for what means nothing in a program, a string or a number.
static inline bool kdf9_is_layout(int symbol) {
    return symbol == KDF9_SPACE || symbol == KDF9_NEWLINE || symbol == KDF9_TAB || symbol == KDF9_DROPPED;
}

#endif
