// What the back end may call after the optimiser has finished. Nothing here calls the rest of the runtime.
#ifndef ALGOLC_RT_CPM_SUPPORT_SUPPORT_H
#define ALGOLC_RT_CPM_SUPPORT_SUPPORT_H

#include <stdbool.h>
#include <stdint.h>

// wide.c
uint64_t algol_multiply_64(uint64_t a, uint64_t b);
bool algol_product_overflows_64(uint64_t a, uint64_t b);
bool algol_product_overflows_signed_64(int64_t a, int64_t b);
uint64_t algol_divide_64(uint64_t a, uint64_t b);
uint64_t algol_remainder_64(uint64_t a, uint64_t b);
int64_t algol_divide_signed_64(int64_t a, int64_t b);
int64_t algol_remainder_signed_64(int64_t a, int64_t b);
uint64_t algol_shift_left_64(uint64_t a, uint8_t places);
uint64_t algol_shift_right_64(uint64_t a, uint8_t places);
int64_t algol_shift_signed_64(int64_t a, uint8_t places);
float algol_real_of_64(uint64_t a);
float algol_real_of_signed_64(int64_t a);
int64_t algol_real_to_64(float x);

// exact.c
float sqrtf(float x);
float floorf(float x);
float ceilf(float x);
float truncf(float x);
float fminf(float x, float y);
float fmaxf(float x, float y);
float fmodf(float x, float y);
float algol_real_scale(float x, int exponent); // x times 2 to the exponent
float algol_real_split(float x, int *exponent); // the other way round, for x > 0: gives from 1 up to 2

// functions.c
float sinf(float x);
float cosf(float x);
float tanf(float x);
float atanf(float x);
float expf(float x);
float logf(float x);
float powf(float x, float y);
float tanhf(float x);

typedef union {
    float real;
    uint32_t bits;
} RealBits;

enum { REAL_FRACTION_BITS = 23, REAL_BIAS = 127 };

static inline uint32_t real_bits(float x) {
    return (RealBits){x}.bits;
}

static inline float real_from_bits(uint32_t bits) {
    return (RealBits){.bits = bits}.real;
}

static inline uint8_t real_exponent_field(float x) {
    return (uint8_t)((uint16_t)(real_bits(x) >> 16) >> 7);
}

static inline bool real_is_negative(float x) {
    return (int32_t)real_bits(x) < 0;
}

static inline uint32_t real_significand(float x) {
    return (real_bits(x) & 0x7FFFFF) | 0x800000;
}

#endif
