// The decimal digits of a binary64. It is a whole number times a power of two, so they come to an end, and whole-number
// arithmetic finds them exactly.
#include "digits.h"

#include <string.h>

__extension__ typedef unsigned __int128 Wide;

// `significand` times two to the `exponent`.
typedef struct {
    uint64_t significand;
    int exponent;
} Binary;

enum { FRACTION_BITS = 52, EXPONENT_MASK = 0x7FF, LEAST_EXPONENT = -1074 };

static Binary unpack(double x) {
    const uint64_t hidden_bit = UINT64_C(1) << FRACTION_BITS;
    uint64_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    uint64_t fraction = bits & (hidden_bit - 1);
    int field = (int)(bits >> FRACTION_BITS & EXPONENT_MASK);
    if (field == 0) // zero, or a subnormal number
        return (Binary){fraction, LEAST_EXPONENT};
    return (Binary){hidden_bit | fraction, LEAST_EXPONENT + field - 1};
}

// Starts the row with a whole number, and the point after it.
static inline void start_with(AlgolDigits *d, uint64_t whole) {
    int count = 0;
    for (uint64_t rest = whole; rest != 0; rest /= 10)
        count++;
    d->count = d->point = count;
    for (; whole != 0; whole /= 10)
        d->digits[--count] = (uint8_t)(whole % 10);
}

// The short way, for a number that fits a word before the binary point and a word after it: from 2^-12 up to 2^52.
static bool fits_two_words(Binary x) {
    return x.exponent >= -64 && x.exponent < 0;
}

// Multiplies a fraction by ten, and takes the whole part away.
static uint8_t next_digit(uint64_t *fraction) {
    Wide product = (Wide)*fraction * 10;
    *fraction = (uint64_t)product;
    return (uint8_t)(product >> 64);
}

static void convert_two_words(AlgolDigits *d, Binary x, int wanted) {
    Wide fixed = (Wide)x.significand << (64 + x.exponent);
    start_with(d, (uint64_t)(fixed >> 64));
    uint64_t fraction = (uint64_t)fixed;
    if (d->count == 0) {
        while ((d->digits[0] = next_digit(&fraction)) == 0)
            d->point--;
        d->count = 1;
    }
    uint8_t *end = d->digits + d->count;
    while (end < d->digits + wanted && fraction != 0)
        *end++ = next_digit(&fraction);
    d->count = (int)(end - d->digits);
    d->is_cut = fraction != 0;
}

// The long way has a whole number in groups of nine digits, the lowest first. The longest, 2^53 * 5^1074, has 767
// digits.
enum { GROUP_DIGITS = 9, GROUP_BASE = 1000000000, MOST_GROUPS = 86 };

typedef struct {
    uint32_t groups[MOST_GROUPS];
    int count;
} Big;

static void add_groups(Big *big, uint64_t top) {
    for (; top != 0; top /= GROUP_BASE)
        big->groups[big->count++] = (uint32_t)(top % GROUP_BASE);
}

// As many factors go in at once as keep a group's product within 64 bits.
static void multiply_by_power(Big *big, uint64_t base, int exponent) {
    while (exponent > 0) {
        uint64_t factor = 1;
        for (; exponent > 0 && factor * base <= UINT32_MAX; exponent--)
            factor *= base;
        uint64_t carry = 0;
        for (int i = 0; i < big->count; i++) {
            uint64_t product = big->groups[i] * factor + carry;
            big->groups[i] = (uint32_t)(product % GROUP_BASE);
            carry = product / GROUP_BASE;
        }
        add_groups(big, carry);
    }
}

static void convert_any(AlgolDigits *d, Binary x, int wanted) {
    Big big = {.count = 0};
    add_groups(&big, x.significand);
    // To halve is to multiply by five and move the point.
    int decimals = x.exponent < 0 ? -x.exponent : 0;
    multiply_by_power(&big, 5, decimals);
    multiply_by_power(&big, 2, x.exponent);
    int left = big.count - 1;
    start_with(d, big.groups[left]);
    d->point += left * GROUP_DIGITS - decimals;
    while (left > 0 && d->count < wanted) {
        uint32_t group = big.groups[--left];
        for (uint32_t unit = GROUP_BASE / 10; unit != 0; unit /= 10)
            algol_append_digit(d, (uint8_t)(group / unit % 10), ALGOL_MOST_DIGITS);
    }
    while (left > 0)
        d->is_cut |= big.groups[--left] != 0;
}

void algol_exact_digits(AlgolDigits *d, AlgolReal x, int wanted) {
    Binary binary = unpack(x);
    algol_clear_digits(d);
    if (binary.significand == 0)
        d->point = 1;
    else if (fits_two_words(binary))
        convert_two_words(d, binary, wanted);
    else
        convert_any(d, binary, wanted);
    algol_trim_digits(d);
}
