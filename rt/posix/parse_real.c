// Reads a real from decimal text. The usual numbers take short ways that are exact, and so give just what the C
// library gives for the rest.
#include "ascii.h"
#include "platform.h"
#include "posix/c_locale.h"

#include <stdlib.h>
#include <string.h>

__extension__ typedef unsigned __int128 Wide;

enum {
    MOST_DIGITS = 19, // that a word is sure to hold
    MOST_EXPONENT_DIGITS = 3,
    SIGNIFICAND_BITS = 53,
    GREATEST_EXACT_TEN = 22, // a binary64 holds the powers of ten up to this one
    GREATEST_FIVE = 27, // and 63 bits hold the powers of five up to this one
};

static const double powers_of_ten[GREATEST_EXACT_TEN + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                             1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                             1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

// `whole` times ten to the `power`.
typedef struct {
    uint64_t whole;
    int power;
} Decimal;

// Adds digits to the end of `whole`, which wraps round if they are too many, and returns how many there are.
static size_t read_digits(const char **at, uint64_t *whole) {
    const char *start = *at;
    for (; ascii_is_digit(**at); ++*at)
        *whole = *whole * 10 + (uint64_t)(**at - '0');
    return (size_t)(*at - start);
}

// decimal = digits [ "." digits ] [ "e" [ sign ] digits ], and nothing after it. False for any other, or a long one.
static bool read_decimal(const char *at, Decimal *number) {
    uint64_t whole = 0;
    size_t count = read_digits(&at, &whole);
    size_t decimals = 0;
    if (*at == '.') {
        at++;
        decimals = read_digits(&at, &whole);
        count += decimals;
    }
    if (count == 0 || count > MOST_DIGITS)
        return false;
    *number = (Decimal){whole, -(int)decimals};
    if (*at != 'e' && *at != 'E')
        return *at == '\0';
    bool is_negative = at[1] == '-';
    at = ascii_after_sign(at + 1);
    uint64_t exponent = 0;
    count = read_digits(&at, &exponent);
    if (count == 0 || count > MOST_EXPONENT_DIGITS)
        return false;
    number->power += is_negative ? -(int)exponent : (int)exponent;
    return *at == '\0';
}

static uint64_t power_of_five(int exponent) {
    uint64_t power = 1;
    for (uint64_t square = 5; exponent > 0; exponent /= 2, square *= square)
        power *= exponent % 2 != 0 ? square : 1;
    return power;
}

// For an exponent of a normal number.
static double power_of_two(int exponent) {
    enum { BIAS = 1023 };
    uint64_t bits = (uint64_t)(exponent + BIAS) << (SIGNIFICAND_BITS - 1);
    double power = 0;
    memcpy(&power, &bits, sizeof power);
    return power;
}

// Ten is five times two. The fives are dealt with in whole numbers, which give at least 62 bits of the result. Whether
// any bit after those is set goes into the last of them, so that the one rounding sees it. `whole` is not 0.
static double scale_in_words(Decimal number) {
    int shift = __builtin_clzll(number.whole);
    uint64_t five = power_of_five(abs(number.power));
    int five_shift = __builtin_clzll(five);
    Wide whole = number.whole << shift;
    five <<= five_shift;
    if (number.power >= 0) {
        Wide product = whole * five;
        uint64_t bits = (uint64_t)(product >> 64) | ((uint64_t)product != 0 ? 1 : 0);
        return (double)bits * power_of_two(number.power + 64 - shift - five_shift);
    }
    Wide dividend = whole << 63;
    uint64_t quotient = (uint64_t)(dividend / five);
    uint64_t bits = quotient | ((Wide)quotient * five != dividend ? 1 : 0);
    return (double)bits * power_of_two(number.power - 63 - shift + five_shift);
}

static bool parse_quickly(const char *text, double *x) {
    Decimal number;
    if (!read_decimal(ascii_after_sign(text), &number) || abs(number.power) > GREATEST_FIVE)
        return false;
    // With both operands exact, one operation rounds rightly.
    bool are_exact = number.whole >> SIGNIFICAND_BITS == 0 && abs(number.power) <= GREATEST_EXACT_TEN;
    double size = 0;
    if (are_exact && number.power < 0)
        size = (double)number.whole / powers_of_ten[-number.power];
    else if (are_exact)
        size = (double)number.whole * powers_of_ten[number.power];
    else if (number.whole != 0)
        size = scale_in_words(number);
    *x = *text == '-' ? -size : size;
    return true;
}

bool algol_parse_real(const char *text, AlgolReal *x) {
    if (parse_quickly(text, x))
        return true;
    char *end = NULL;
    locale_t callers = algol_enter_c_locale();
    *x = strtod(text, &end);
    algol_leave_c_locale(callers);
    return end != text && *end == '\0';
}
