// The decimal digits of a real. There is room for all that a binary32 has.
#include "cpm/support/support.h"
#include "digits.h"

void algol_exact_digits(AlgolDigits *d, AlgolReal x, int wanted) {
    (void)wanted;
    uint8_t exponent = real_exponent_field((float)x);
    uint32_t significand = real_significand((float)x);
    if (exponent == 0) { // a subnormal number has no hidden 1, and the scale of the least normal one
        significand -= UINT32_C(1) << REAL_FRACTION_BITS;
        exponent = 1;
    }
    uint32_t fraction = significand << (31 - REAL_FRACTION_BITS);
    algol_digits_of_binary(d, fraction, exponent - REAL_BIAS + 1, ALGOL_MOST_DIGITS);
}
