// Small conveniences for writing text and reading data.
#ifndef ALGOLC_RT_TEXT_H
#define ALGOLC_RT_TEXT_H

#include "platform.h"

// Enough for the sign and digits of any integer, and a zero.
enum { ALGOL_INTEGER_ROOM = 24 };

// Writes an integer in decimal at the end of `buffer`, with a zero after it, and returns where it starts.
char *algol_format_integer(char buffer[ALGOL_INTEGER_ROOM], AlgolInteger value);

size_t algol_text_length(const char *text);
void algol_put_text(AlgolFile *file, const char *text);

// Writes blanks before the text until it fills `width` columns.
void algol_put_justified(AlgolFile *file, const char *text, size_t width);

#endif
