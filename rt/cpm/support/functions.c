// The elementary functions, to within a few units in the last place. Each brings its argument near zero, and then
// sums a Taylor series.
#include "cpm/support/support.h"

#define HORNER(x, terms) horner(x, terms, sizeof(terms) / sizeof *(terms))

// Each has so few bits, all but the last, that its product with a small whole number is exact.
static const float half_pi_parts[] = {0x1.92p0F, 0x1.fb4p-12F, 0x1.444p-24F, 0x1.68c234p-39F};
static const float ln_2_high = 0x1.62ep-1F, ln_2_low = 0x1.0bfbe8p-15F, ln_2 = 0x1.62e43p-1F;

// The coefficients come highest first.
static __attribute__((noinline)) float horner(float x, const float *terms, uint8_t count) {
    float sum = *terms;
    while (--count > 0)
        sum = sum * x + *++terms;
    return sum;
}

static int nearest_integer(float x) {
    return (int)(x + __builtin_copysignf(0.5F, x));
}

// For a large angle: multiplies it by those bits of 2/pi that give neither whole turns nor negligible parts.
static float reduce_large(float x, uint8_t *quadrant) {
    static const uint8_t two_over_pi[] = {0,    0,    0,    0,    0xA2, 0xF9, 0x83, 0x6E, 0x4E, 0x44, 0x15, 0x29, 0xFC,
                                          0x27, 0x57, 0xD1, 0xF5, 0x34, 0xDD, 0xC0, 0xDB, 0x62, 0x95, 0x99, 0x3C, 0x43};
    uint8_t place = real_exponent_field(x) - (REAL_BIAS + REAL_FRACTION_BITS + 2 - 32);
    uint64_t window = 0;
    for (uint8_t bit = place; bit != place + 64; bit++)
        window = 2 * window + (two_over_pi[bit / 8] >> (7 - bit % 8) & 1);
    uint64_t quarters = window * real_significand(x); // with two bits before the point
    *quadrant = (uint8_t)(((uint8_t)(quarters >> 56) + 0x20) >> 6);
    return (float)(int64_t)(quarters << 2) * 0x1.921fb6p-64F;
}

// The sine of |x| plus so many right angles.
static __attribute__((noinline)) float sine(float x, uint8_t right_angles) {
    static const float sine_terms[] = {1 / 362880.0F, -1 / 5040.0F, 1 / 120.0F, -1 / 6.0F};
    static const float cosine_terms[] = {-1 / 3628800.0F, 1 / 40320.0F, -1 / 720.0F, 1 / 24.0F, -0.5F, 1};
    uint8_t quadrant = 0;
    x = __builtin_fabsf(x);
    if (real_exponent_field(x) == 0xFF)
        return __builtin_nanf("");
    if (real_exponent_field(x) >= REAL_BIAS + 12) {
        x = reduce_large(x, &quadrant);
    } else {
        int quarters = nearest_integer(x * 0x1.45f306p-1F);
        for (uint8_t i = 0; quarters != 0 && i < 4; i++)
            x -= (float)quarters * half_pi_parts[i];
        quadrant = (uint8_t)quarters;
    }
    quadrant += right_angles;
    float square = x * x;
    x = quadrant & 1 ? HORNER(square, cosine_terms) : x + x * square * HORNER(square, sine_terms);
    return quadrant & 2 ? -x : x;
}

float sinf(float x) {
    return sine(x, real_is_negative(x) ? 2 : 0);
}

float cosf(float x) {
    return sine(x, 1);
}

float tanf(float x) {
    return sinf(x) / cosf(x);
}

// atan x = pi/2 - atan(1/x) = pi/6 + atan((x - t) / (1 + x t)), where t is the tangent of pi/6.
float atanf(float x) {
    static const float terms[] = {-1 / 11.0F, 1 / 9.0F, -1 / 7.0F, 1 / 5.0F, -1 / 3.0F};
    const float tangent = 0x1.279a74p-1F;
    float y = __builtin_fabsf(x);
    bool is_inverted = y > 1;
    if (is_inverted)
        y = 1 / y;
    bool is_turned = y > 0.27F;
    if (is_turned)
        y = (y - tangent) / (1 + y * tangent);
    float square = y * y;
    y += y * square * HORNER(square, terms);
    if (is_turned)
        y += 0x1.0c1524p-1F;
    return __builtin_copysignf(is_inverted ? 0x1.921fb6p0F - y : y, x);
}

// e to the x, less 1, for x of up to half of ln 2.
static float near_exponential(float x) {
    static const float terms[] = {1 / 5040.0F, 1 / 720.0F, 1 / 120.0F, 1 / 24.0F, 1 / 6.0F, 0.5F};
    return x + x * x * HORNER(x, terms);
}

// e to the x, times 2 to the `twos`.
static __attribute__((noinline)) float scaled_exponential(float x, int twos) {
    if (real_exponent_field(x) >= REAL_BIAS + 8)
        return real_is_negative(x) && x == x ? 0 : x * 0x1p127F;
    int more = nearest_integer(x * 0x1.715476p0F);
    x = x - (float)more * ln_2_high - (float)more * ln_2_low;
    return algol_real_scale(1 + near_exponential(x), twos + more);
}

float expf(float x) {
    return scaled_exponential(x, 0);
}

// The logarithm of what is left of x when 2 to the `twos` is taken out. With s = f / (2 + f),
// ln(1 + f) = 2 (s + s^3/3 + ...), and 2 s = f - s f.
static __attribute__((noinline)) float near_logarithm(float x, int *twos) {
    static const float terms[] = {2 / 9.0F, 2 / 7.0F, 2 / 5.0F, 2 / 3.0F};
    x = algol_real_split(x, twos);
    if (real_bits(x) > 0x3FB504F3) { // the root of 2
        x = real_from_bits(real_bits(x) - 0x800000);
        ++*twos;
    }
    float f = x - 1;
    float s = f / (2 + f);
    float square = s * s;
    return f - s * (f - square * HORNER(square, terms));
}

static bool is_positive_and_finite(float x) {
    return real_bits(x) != 0 && real_bits(x) < real_bits(__builtin_inff());
}

float logf(float x) {
    if (!is_positive_and_finite(x)) {
        if (x == 0)
            return -__builtin_inff();
        return real_is_negative(x) ? __builtin_nanf("") : x;
    }
    int twos = 0;
    float rest = near_logarithm(x, &twos);
    return (float)twos * ln_2_low + rest + (float)twos * ln_2_high;
}

// Small whole powers are products, and so exact where they can be.
static float whole_power(float x, int exponent) {
    float product = 1;
    for (uint8_t rest = (uint8_t)(exponent < 0 ? -exponent : exponent); rest != 0; rest >>= 1, x *= x)
        if (rest & 1)
            product *= x;
    return exponent < 0 ? 1 / product : product;
}

// The product of y and the exponent of x is taken in two parts, the greater of them exact.
static __attribute__((noinline)) float positive_power(float x, float y) {
    if (real_bits(x) - 1 >= 0x7F800000 - 1 || real_exponent_field(y) >= REAL_BIAS + 8)
        return x == 1 ? 1 : expf(y * logf(x));
    if (y == 0.5F)
        return sqrtf(x);
    int twos = 0;
    float rest = near_logarithm(x, &twos);
    float high = real_from_bits(real_bits(y) & 0xFFFFF000);
    float product = high * (float)twos;
    if (real_exponent_field(product) >= REAL_BIAS + 10)
        return expf(product);
    int whole = nearest_integer(product);
    return scaled_exponential(y * rest + (product - (float)whole + (y - high) * (float)twos) * ln_2, whole);
}

float powf(float x, float y) {
    if (real_exponent_field(y) < REAL_BIAS + 5 && y == truncf(y) &&
        (uint8_t)(real_exponent_field(x) - REAL_BIAS + 3) < 7)
        return whole_power(x, (int)y);
    if (y == 0 || x == 1)
        return 1;
    if (x < 0 && y == truncf(y))
        return y * 0.5F == truncf(y * 0.5F) ? positive_power(-x, y) : -positive_power(-x, y);
    return positive_power(x, y);
}

float tanhf(float x) {
    float twice = 2 * __builtin_fabsf(x);
    if (twice > 20)
        return __builtin_copysignf(1, x);
    float less_one = twice < 0.34F ? near_exponential(twice) : expf(twice) - 1;
    return __builtin_copysignf(less_one / (less_one + 2), x);
}
