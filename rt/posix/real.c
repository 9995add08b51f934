// Reals to and from decimal text. The usual magnitudes take short ways that are exact, and so give just what the C
// library gives for the rest.
#include "platform.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__extension__ typedef unsigned __int128 Wide;

enum { MANTISSA_BITS = 53, EXACT_POWERS = 22, MOST_SHORT_DIGITS = 15 };

static const double powers_of_ten[EXACT_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                       1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                       1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

// x * 10^scale, rounded to the nearest whole number and from a tie to the even one. x is from 1e-4 up to 1e15.
static uint64_t scaled(double x, int scale) {
    int exponent = 0;
    Wide product = (uint64_t)(frexp(x, &exponent) * (double)(UINT64_C(1) << MANTISSA_BITS));
    product *= (uint64_t)powers_of_ten[scale];
    int shift = MANTISSA_BITS - exponent;
    uint64_t whole = (uint64_t)(product >> shift);
    Wide twice_rest = (product - ((Wide)whole << shift)) * 2;
    return whole + (twice_rest + whole % 2 > (Wide)1 << shift);
}

// %g where it writes no exponent. Returns 0 if that is not so.
static size_t format_plainly(char *buffer, double x, int precision) {
    double size = fabs(x);
    if (precision < 1 || precision > MOST_SHORT_DIGITS || size < 1.5e-4 || size >= powers_of_ten[precision] - 1)
        return 0;
    int places = precision - 1;
    while (size >= powers_of_ten[precision - places])
        places--;
    for (int zeros = 0; zeros < 4 && size * powers_of_ten[zeros] < 1; zeros++)
        places++;
    uint64_t digits = scaled(size, places);
    for (; places > 0 && digits % 10 == 0; places--)
        digits /= 10;
    char text[32];
    char *start = text + sizeof text;
    for (; digits > 0 || places >= 0; places--, digits /= 10) {
        *--start = (char)('0' + digits % 10);
        if (places == 1)
            *--start = '.';
    }
    if (x < 0)
        *--start = '-';
    size_t length = (size_t)(text + sizeof text - start);
    memcpy(buffer, start, length);
    buffer[length] = '\0';
    return length;
}

size_t algol_format_real(char *buffer, AlgolReal x, char style, int precision) {
    // The sign of a NaN is an accident of the processor and the optimiser; MARST's users see it as negative.
    if (isnan(x))
        return (size_t)snprintf(buffer, ALGOL_NUMBER_ROOM, "-nan");
    if (style != 'g')
        return (size_t)snprintf(buffer, ALGOL_NUMBER_ROOM, style == 'e' ? "%.*e" : "%.*f", precision, x);
    size_t length = format_plainly(buffer, x, precision);
    return length > 0 ? length : (size_t)snprintf(buffer, ALGOL_NUMBER_ROOM, "%.*g", precision, x);
}

// Few digits and no exponent: both the digits and the power of ten are exact, so their quotient is rounded rightly.
static bool parse_plainly(const char *text, double *x) {
    const char *c = text + (*text == '-' || *text == '+');
    const char *first = c;
    const char *point = NULL;
    uint64_t digits = 0;
    for (; digits < (uint64_t)powers_of_ten[MOST_SHORT_DIGITS] && ((*c >= '0' && *c <= '9') || (*c == '.' && !point));
         c++) {
        if (*c == '.')
            point = c;
        else
            digits = digits * 10 + (uint64_t)(*c - '0');
    }
    ptrdiff_t places = point ? c - point - 1 : 0;
    if (*c || c - first == (point != NULL) || places > EXACT_POWERS || digits >> MANTISSA_BITS != 0)
        return false;
    *x = (*text == '-' ? -(double)digits : (double)digits) / powers_of_ten[places];
    return true;
}

bool algol_parse_real(const char *text, AlgolReal *x) {
    if (parse_plainly(text, x))
        return true;
    char *end = NULL;
    *x = strtod(text, &end);
    return end != text && *end == '\0';
}
