// Small conveniences for writing text and reading data.
#ifndef ALGOLC_RT_TEXT_H
#define ALGOLC_RT_TEXT_H

#include "platform.h"

// Enough for the sign and digits of any integer, and a zero.
enum { ALGOL_INTEGER_ROOM = 24 };

// Writes an integer in decimal at the end of `buffer`, with a zero after it, and returns where it starts.
char *algol_format_integer(char buffer[ALGOL_INTEGER_ROOM], AlgolInteger value);

// The same without a sign.
static inline char *algol_format_magnitude(char buffer[ALGOL_INTEGER_ROOM], AlgolInteger value) {
    char *start = algol_format_integer(buffer, value);
    return value < 0 ? start + 1 : start;
}

// Enough for any number that the next function writes: the greatest has a sign, 309 digits, a point and its decimals.
enum { ALGOL_NUMBER_ROOM = 400 };

// Writes a real as printf's %.Pe, %.Pf or %.Pg would in the C locale, for a precision P of at most 40. Returns the
// length.
size_t algol_format_real(char *buffer, AlgolReal x, char style, int precision);

size_t algol_text_length(const char *text);
void algol_put_text(AlgolFile *file, const char *text);

// Writes blanks before the text until it fills `width` columns.
void algol_put_justified(AlgolFile *file, const char *text, size_t width);

#endif
