// The KDF9's 48-bit words, where User Code needs more of them than the compiler's own operations give.
//
// A floating-point word has a sign, eight bits of exponent biased by 128, and 39 bits of fraction. Sign and fraction
// together are in two's complement, and are scaled until their first two bits differ.
#include "kdf9/kdf9.h"

enum { FRACTION_BITS = 39, BIAS = 128, GREATEST_EXPONENT = 255 };

static const int64_t one = INT64_C(1) << FRACTION_BITS;
static const int64_t sign_bit = -(INT64_C(1) << 47);

int64_t algol_kdf9_word_of_real(AlgolReal x) {
    AlgolReal size = x < 0 ? -x : x;
    int exponent = BIAS;
    for (; size >= 1 && exponent <= GREATEST_EXPONENT; exponent++)
        size /= 2;
    for (; size < 0.5F && exponent >= 0; exponent--)
        size *= 2;
    if (exponent < 0)
        return 0;
    int64_t fraction = size < 1 ? (int64_t)(size * (AlgolReal)one + 0.5F) : one;
    if (x > 0 && fraction == one) {
        fraction /= 2;
        exponent++;
    } else if (x < 0 && fraction == one / 2 && exponent > 0) {
        fraction *= 2;
        exponent--;
    }
    if (exponent > GREATEST_EXPONENT)
        algol_fault(KDF9_FAIL(63), "%g is too big for a word of the nest", x);
    return x < 0 ? sign_bit + exponent * one + (one - fraction) : exponent * one + fraction;
}

AlgolReal algol_kdf9_real_of_word(int64_t word) {
    AlgolReal x = (AlgolReal)((word & (one - 1)) - (word < 0 ? one : 0)) / (AlgolReal)one;
    int exponent = (int)((uint64_t)word >> FRACTION_BITS & GREATEST_EXPONENT);
    for (; exponent > BIAS; exponent--)
        x *= 2;
    for (; exponent < BIAS; exponent++)
        x /= 2;
    return x;
}

// In halves of 24 bits, so that no part needs more than 64.
int64_t algol_kdf9_upper_product(int64_t a, int64_t b) {
    enum { HALF = 24 };
    const int64_t low = (INT64_C(1) << HALF) - 1;
    int64_t middle = (a >> HALF) * (b & low) + (a & low) * (b >> HALF) + (((a & low) * (b & low)) >> HALF);
    return 2 * (a >> HALF) * (b >> HALF) + (middle >> (HALF - 1));
}
