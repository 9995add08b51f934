// Reads a real from decimal text. The usual numbers take a short way that is exact, and so gives just what the C
// library gives for the rest.
#include "ascii.h"
#include "platform.h"
#include "posix/c_locale.h"

#include <stdlib.h>

// A binary64 holds every whole number of 15 digits, and the powers of ten that go with them.
enum { EXACT_DIGITS = 15 };

static const double powers_of_ten[EXACT_DIGITS + 1] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                       1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

// Adds digits to the end of `whole`, which wraps round if they are too many, and returns how many there are.
static size_t read_digits(const char **at, uint64_t *whole) {
    const char *start = *at;
    for (; ascii_is_digit(**at); ++*at)
        *whole = *whole * 10 + (uint64_t)(**at - '0');
    return (size_t)(*at - start);
}

// Few digits and no exponent: both the digits and the power of ten are exact, so their quotient is rounded rightly.
static bool parse_plainly(const char *text, double *x) {
    const char *at = ascii_after_sign(text);
    uint64_t whole = 0;
    size_t count = read_digits(&at, &whole);
    size_t decimals = 0;
    if (*at == '.') {
        at++;
        decimals = read_digits(&at, &whole);
        count += decimals;
    }
    if (*at != '\0' || count == 0 || count > EXACT_DIGITS)
        return false;
    *x = (*text == '-' ? -(double)whole : (double)whole) / powers_of_ten[decimals];
    return true;
}

bool algol_parse_real(const char *text, AlgolReal *x) {
    if (parse_plainly(text, x))
        return true;
    char *end = NULL;
    locale_t callers = algol_enter_c_locale();
    *x = strtod(text, &end);
    algol_leave_c_locale(callers);
    return end != text && *end == '\0';
}
