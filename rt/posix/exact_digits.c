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

// Adds so many digits to the end of the row.
static void append_group(AlgolDigits *d, uint64_t group, int length) {
    int end = d->count + length;
    for (; end > ALGOL_MOST_DIGITS; end--, group /= 10)
        d->is_cut |= group % 10 != 0;
    int start = d->count;
    for (int place = end; place > start; group /= 10)
        d->digits[--place] = (uint8_t)(group % 10);
    d->count = end;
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

// A smaller fraction has more words, the lowest first.
enum { MOST_WORDS = (-LEAST_EXPONENT + 63) / 64, WORD_DIGITS = 19 };

typedef struct {
    uint64_t words[MOST_WORDS];
    int first, count; // those before the first are 0
} Fraction;

// Multiplies it by ten to the WORD_DIGITS, and takes the whole part away.
static uint64_t next_digits(Fraction *fraction) {
    uint64_t carry = 0;
    for (int i = fraction->first; i < fraction->count; i++) {
        Wide product = (Wide)fraction->words[i] * UINT64_C(10000000000000000000) + carry;
        fraction->words[i] = (uint64_t)product;
        carry = (uint64_t)(product >> 64);
    }
    while (fraction->first < fraction->count && fraction->words[fraction->first] == 0)
        fraction->first++;
    return carry;
}

static void convert_small(AlgolDigits *d, Binary x, int wanted) {
    Fraction fraction = {.count = (-x.exponent + 63) / 64};
    Wide lowest = (Wide)x.significand << (64 * fraction.count + x.exponent);
    fraction.words[0] = (uint64_t)lowest;
    fraction.words[1] = (uint64_t)(lowest >> 64);
    uint64_t first = 0;
    int decimals = 0;
    for (; first == 0; decimals += WORD_DIGITS)
        first = next_digits(&fraction);
    start_with(d, first);
    d->point -= decimals;
    while (fraction.first < fraction.count && d->count < wanted)
        append_group(d, next_digits(&fraction), WORD_DIGITS);
    d->is_cut |= fraction.first < fraction.count;
}

// A larger number is whole. It is put in groups of nine digits, the lowest first; the greatest has 309 digits.
enum { GROUP_DIGITS = 9, GROUP_BASE = 1000000000, MOST_GROUPS = 35 };

typedef struct {
    uint32_t groups[MOST_GROUPS];
    int count;
} Big;

static void add_groups(Big *big, uint64_t top) {
    for (; top != 0; top /= GROUP_BASE)
        big->groups[big->count++] = (uint32_t)(top % GROUP_BASE);
}

// As many factors go in at once as keep a group's product within 64 bits.
static void multiply_by_twos(Big *big, int exponent) {
    enum { AT_ONCE = 32 };
    for (; exponent > 0; exponent -= AT_ONCE) {
        uint64_t factor = UINT64_C(1) << (exponent < AT_ONCE ? exponent : AT_ONCE);
        uint64_t carry = 0;
        for (int i = 0; i < big->count; i++) {
            uint64_t product = big->groups[i] * factor + carry;
            big->groups[i] = (uint32_t)(product % GROUP_BASE);
            carry = product / GROUP_BASE;
        }
        add_groups(big, carry);
    }
}

static void convert_large(AlgolDigits *d, Binary x, int wanted) {
    Big big = {.count = 0};
    add_groups(&big, x.significand);
    multiply_by_twos(&big, x.exponent);
    int left = big.count - 1;
    start_with(d, big.groups[left]);
    d->point += left * GROUP_DIGITS;
    while (left > 0 && d->count < wanted)
        append_group(d, big.groups[--left], GROUP_DIGITS);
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
    else if (binary.exponent < 0)
        convert_small(d, binary, wanted);
    else
        convert_large(d, binary, wanted);
    algol_trim_digits(d);
}
