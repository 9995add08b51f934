// The functions on reals whose results IEEE 754 defines to the last bit.
#include "cpm/support/support.h"

static float power_of_two(int exponent) {
    return real_from_bits((uint32_t)((unsigned)(exponent + REAL_BIAS) << 7) << 16);
}

// The last product is the only one that can round.
float algol_real_scale(float x, int exponent) {
    enum { STEP = 100 };
    for (; exponent > STEP; exponent -= STEP)
        x *= power_of_two(STEP);
    if (exponent >= -STEP)
        return x * power_of_two(exponent);
    return exponent < -2 * STEP ? x * 0 : x * power_of_two(exponent + STEP) * power_of_two(-STEP);
}

__attribute__((noinline)) float algol_real_split(float x, int *exponent) {
    int extra = real_exponent_field(x) == 0 ? 24 : 0;
    if (extra != 0)
        x *= 0x1p24F;
    *exponent = real_exponent_field(x) - REAL_BIAS - extra;
    return real_from_bits((real_bits(x) & 0x7FFFFF) | 0x3F800000);
}

// A bit at a time, as by hand. A root is never half way between two reals.
float sqrtf(float x) {
    if (real_bits(x) - 1 >= 0x7F800000 - 1)
        return real_bits(x) > 0x80000000 ? __builtin_nanf("") : x;
    int exponent = 0;
    uint32_t rest = real_significand(algol_real_split(x, &exponent)) << 1;
    if (exponent & 1)
        rest <<= 1;
    uint32_t twice_root = 0;
    for (uint32_t bit = 0x1000000; bit != 0; bit >>= 1, rest <<= 1) {
        uint32_t trial = twice_root + bit;
        if (trial <= rest) {
            twice_root = trial + bit;
            rest -= trial;
        }
    }
    return real_from_bits(((twice_root + 2) >> 2) +
                          ((uint32_t)((unsigned)((exponent >> 1) + REAL_BIAS - 1) << 7) << 16));
}

float truncf(float x) {
    uint8_t exponent = real_exponent_field(x);
    if (exponent >= REAL_BIAS + REAL_FRACTION_BITS)
        return x;
    return real_from_bits(real_bits(x) &
                          ~(exponent < REAL_BIAS ? 0x7FFFFFFF : (uint32_t)0x7FFFFF >> (exponent - REAL_BIAS)));
}

float floorf(float x) {
    float whole = truncf(x);
    return real_is_negative(x) && real_bits(whole) != real_bits(x) ? whole - 1 : whole;
}

float ceilf(float x) {
    return -floorf(-x);
}

float fminf(float x, float y) {
    return x != x || y < x ? y : x;
}

float fmaxf(float x, float y) {
    return x != x || y > x ? y : x;
}

// Each subtraction is exact.
float fmodf(float x, float y) {
    float rest = __builtin_fabsf(x);
    y = __builtin_fabsf(y);
    if (y == 0 || y != y || real_exponent_field(x) == 0xFF)
        return __builtin_nanf("");
    while (rest >= y) {
        float multiple = y;
        while (multiple + multiple <= rest)
            multiple += multiple;
        rest -= multiple;
    }
    return __builtin_copysignf(rest, x);
}
