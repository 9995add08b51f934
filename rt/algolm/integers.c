// What integers need beyond the code that the compiler writes in line.
#include "algolm/algolm.h"

enum { SIZE_FOR_ZERO = 10, SIGN_BIT = 0x4000 };

int16_t algol_algolm_power(int16_t base, int16_t exponent) {
    if (exponent < 0) {
        algol_warn("algolm NX", "the exponent %d is negative; the result is the base, %d", exponent, base);
        return base;
    }
    unsigned product = 1;
    unsigned factor = (unsigned)base;
    for (unsigned rest = (unsigned)exponent; rest != 0; rest >>= 1) {
        if (rest & 1)
            product *= factor;
        factor *= factor;
    }
    return (int16_t)((int)(product & (SIGN_BIT - 1)) - (int)(product & SIGN_BIT));
}

int16_t algol_algolm_text_size(int16_t wanted) {
    if (wanted > 0)
        return wanted;
    algol_warn("algolm AZ", "a size of %d is taken as 10", wanted);
    return SIZE_FOR_ZERO;
}

int16_t algol_algolm_decimal_size(int16_t wanted) {
    int size = (algol_algolm_text_size(wanted) + 1) & ~1;
    return (int16_t)(size < ALGOLM_DECIMAL_DIGITS ? size : ALGOLM_DECIMAL_DIGITS);
}

uint8_t algol_algolm_integer_digits(uint8_t digits[ALGOLM_INTEGER_DIGITS], int16_t value) {
    static const uint16_t powers[ALGOLM_INTEGER_DIGITS] = {1, 10, 100, 1000, 10000};
    uint16_t rest = (uint16_t)(value < 0 ? -value : value);
    uint8_t length = 0;
    for (uint8_t i = ALGOLM_INTEGER_DIGITS; i-- > 0;) {
        uint8_t digit = 0;
        for (uint16_t power = powers[i]; rest >= power; rest -= power)
            digit++;
        digits[i] = digit;
        if (length != 0 || digit != 0)
            length++;
    }
    return length;
}
