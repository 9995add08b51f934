// Integers of 64 bits, a bit at a time. Only additions, comparisons and shifts by one are used: those are done in
// place.
#include "cpm/support/support.h"

#define NOT_INLINED __attribute__((noinline))

static uint64_t last_remainder;

NOT_INLINED uint64_t algol_multiply_64(uint64_t a, uint64_t b) {
    uint64_t product = 0;
    for (; b != 0; b >>= 1, a <<= 1)
        if (b & 1)
            product += a;
    return product;
}

NOT_INLINED uint64_t algol_divide_64(uint64_t a, uint64_t b) {
    uint64_t rest = 0;
    uint8_t steps = 64;
    for (; steps > 16 && a >> 48 == 0; steps -= 16)
        a <<= 16;
    for (; steps > 0; steps--) {
        rest <<= 1;
        if ((int64_t)a < 0)
            rest |= 1;
        a <<= 1;
        if (rest >= b) {
            rest -= b;
            a |= 1;
        }
    }
    last_remainder = rest;
    return a;
}

uint64_t algol_remainder_64(uint64_t a, uint64_t b) {
    algol_divide_64(a, b);
    return last_remainder;
}

static NOT_INLINED uint64_t negated_if(uint64_t a, bool negates) {
    return negates ? -a : a;
}

NOT_INLINED int64_t algol_divide_signed_64(int64_t a, int64_t b) {
    uint64_t quotient = algol_divide_64(negated_if((uint64_t)a, a < 0), negated_if((uint64_t)b, b < 0));
    return (int64_t)negated_if(quotient, (a < 0) != (b < 0));
}

int64_t algol_remainder_signed_64(int64_t a, int64_t b) {
    algol_divide_signed_64(a, b);
    return (int64_t)negated_if(last_remainder, a < 0);
}

bool algol_product_overflows_64(uint64_t a, uint64_t b) {
    return (a | b) >> 32 != 0 && a != 0 && algol_divide_64(a * b, a) != b;
}

bool algol_product_overflows_signed_64(int64_t a, int64_t b) {
    if (a == 0 || (a == (int32_t)a && b == (int32_t)b))
        return false;
    return a == -1 ? b == INT64_MIN : algol_divide_signed_64((int64_t)((uint64_t)a * (uint64_t)b), a) != b;
}

// The counts are volatile lest the optimiser see through these loops, and make each call itself.

NOT_INLINED uint64_t algol_shift_left_64(uint64_t a, uint8_t places) {
    for (volatile uint8_t left = places; left > 0; left--)
        a <<= 1;
    return a;
}

uint64_t algol_shift_right_64(uint64_t a, uint8_t places) {
    for (volatile uint8_t left = places; left > 0; left--)
        a >>= 1;
    return a;
}

int64_t algol_shift_signed_64(int64_t a, uint8_t places) {
    for (volatile uint8_t left = places; left > 0; left--)
        a >>= 1;
    return a;
}

// Bits that are shifted out stick to the lowest, which is far enough down to decide only ties.
NOT_INLINED float algol_real_of_64(uint64_t a) {
    int exponent = 0;
    for (; a >> 32 != 0; exponent++)
        a = a >> 1 | (a & 1);
    return algol_real_scale((float)(uint32_t)a, exponent);
}

float algol_real_of_signed_64(int64_t a) {
    float magnitude = algol_real_of_64(negated_if((uint64_t)a, a < 0));
    return a < 0 ? -magnitude : magnitude;
}

int64_t algol_real_to_64(float x) {
    uint8_t exponent = real_exponent_field(x);
    if (exponent < REAL_BIAS + 31)
        return (int32_t)x;
    uint64_t magnitude = algol_shift_left_64(real_significand(x), exponent - REAL_BIAS - REAL_FRACTION_BITS);
    return (int64_t)negated_if(magnitude, real_is_negative(x));
}
