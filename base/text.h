// Text that is built up piece by piece, and the UTF-8 in which the compiler keeps all text.
#ifndef ALGOLC_BASE_TEXT_H
#define ALGOLC_BASE_TEXT_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

// A run of bytes that may hold zeros.
typedef struct {
    const char *bytes;
    size_t length;
} Bytes;

// Start one as `Text text = {.arena = arena}`.
typedef struct {
    Arena *arena;
    char *bytes;
    size_t length, capacity;
} Text;

// Each of these appends to the text.
void text_add(Text *text, const char *bytes, size_t length);
void text_add_string(Text *text, const char *string);
void text_add_byte(Text *text, int byte);
void text_add_character(Text *text, uint32_t code_point);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);

// Appends bytes in double quotes, with C's escapes for all that is not printable ASCII.
void text_add_quoted(Text *text, Bytes bytes);

// The text so far, with a zero after it.
const char *text_string(const Text *text);
Bytes text_bytes(const Text *text);

// Decodes the character at `bytes`, which must end in a zero somewhere. Returns its length, or 0 if it is malformed.
size_t utf8_decode(const char *bytes, uint32_t *code_point);

// True if `string` begins with `prefix`.
bool starts_with(const char *string, const char *prefix);

// True for the bytes of a UTF-8 character after its first.
static inline bool is_continuation_byte(char c) {
    return (c & 0xC0) == 0x80;
}

#endif
