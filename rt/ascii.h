// Kinds of character. Those of <ctype.h> follow the locale, and CP/M has no C library.
#ifndef ALGOLC_RT_ASCII_H
#define ALGOLC_RT_ASCII_H

#include <stdbool.h>

static inline bool ascii_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_sign(char c) {
    return c == '+' || c == '-';
}

static inline const char *ascii_after_sign(const char *text) {
    return ascii_is_sign(*text) ? text + 1 : text;
}

// The blank is one.
static inline bool ascii_is_printing(char c) {
    return c >= ' ' && c <= '~';
}

static inline char ascii_capital(char c) {
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

static inline bool ascii_is_letter(char c) {
    return ascii_capital(c) >= 'A' && ascii_capital(c) <= 'Z';
}

#endif
