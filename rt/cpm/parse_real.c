// Reads a real from decimal text, exactly: its digits are halved or doubled until they lie between a half and one, and
// each further doubling then gives a bit.
#include "ascii.h"
#include "cpm/support/support.h"
#include "digits.h"
#include "platform.h"

enum {
    EXPONENT_OF_INFINITY = 255,
    LEAST_POINT = -45, // anything smaller is less than half of the least binary32, 1.4e-45
    HUGE_EXPONENT = 1000, // out of range whatever the digits, and a further digit still fits 16 bits
};

static AlgolDigits number;

// Returns where the digits end, or NULL if there are none.
static const char *read_digits(const char *text) {
    bool has_digits = false;
    bool has_point = false;
    algol_clear_digits(&number);
    for (;; text++) {
        if (*text == '.' && !has_point) {
            has_point = true;
            continue;
        }
        if (!ascii_is_digit(*text))
            return has_digits ? text : NULL;
        has_digits = true;
        bool is_leading_zero = *text == '0' && number.count == 0;
        if (is_leading_zero)
            number.point--;
        else
            algol_append_digit(&number, (uint8_t)(*text - '0'), ALGOL_MOST_DIGITS);
        if (!has_point)
            number.point++;
    }
}

static const char *read_exponent(const char *text) {
    bool is_negative = *text == '-';
    text = ascii_after_sign(text);
    if (!ascii_is_digit(*text))
        return NULL;
    int exponent = 0;
    for (; ascii_is_digit(*text); text++)
        if (exponent < HUGE_EXPONENT)
            exponent = exponent * 10 + (*text - '0');
    number.point += is_negative ? -exponent : exponent;
    return text;
}

// Doubles a fraction, and takes its whole part away.
static uint8_t next_bit(void) {
    if (number.count == 0)
        return 0;
    algol_double_digits(&number, 0, ALGOL_MOST_DIGITS);
    if (number.point <= 0)
        return 0;
    uint8_t dropped = 1; // the whole part, and the zeros that then lead
    while (dropped < number.count && number.digits[dropped] == 0)
        dropped++;
    number.count -= dropped;
    number.point -= dropped;
    __builtin_memmove(number.digits, number.digits + dropped, (size_t)number.count);
    return 1;
}

static bool is_below_half(void) {
    return number.point < 0 || (number.point == 0 && number.digits[0] < 5);
}

static uint32_t nearest_bits(void) {
    algol_trim_digits(&number);
    if (number.count == 0 || number.point < LEAST_POINT)
        return 0;
    int exponent = REAL_BIAS - 1;
    for (; number.point > 0 && exponent < EXPONENT_OF_INFINITY; exponent++)
        algol_halve_digits(&number, ALGOL_MOST_DIGITS);
    // What is still below a half at the least exponent is subnormal.
    for (; is_below_half() && exponent > 1; exponent--)
        algol_double_digits(&number, 0, ALGOL_MOST_DIGITS);
    if (exponent == EXPONENT_OF_INFINITY)
        return (uint32_t)EXPONENT_OF_INFINITY << REAL_FRACTION_BITS;
    uint32_t bits = 0;
    for (uint8_t i = 0; i <= (uint8_t)REAL_FRACTION_BITS; i++)
        bits = 2 * bits + next_bit();
    if (next_bit()) {
        bool is_tie = number.count == 0 && !number.is_cut;
        if (!is_tie || bits % 2 != 0)
            bits++;
    }
    return bits + ((uint32_t)(exponent - 1) << REAL_FRACTION_BITS); // the leading one adds 1 to the exponent
}

bool algol_parse_real(const char *text, AlgolReal *x) {
    bool is_negative = *text == '-';
    text = read_digits(ascii_after_sign(text));
    if (text && (*text == 'e' || *text == 'E'))
        text = read_exponent(text + 1);
    if (!text || *text)
        return false;
    *x = real_from_bits(nearest_bits() | (is_negative ? 0x80000000 : 0));
    return true;
}
