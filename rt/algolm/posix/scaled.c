// Decimal arithmetic in binary, with the results that docs/dialects/algolm.md states.
//
// The sizes have 128 bits, since a quotient may have 32 digits. Nearly all fit a word, so each operation tries that
// first.
#include "algolm/posix/scaled.h"

__extension__ typedef unsigned __int128 Size;

typedef struct {
    Size size;
    int places;
    bool negative;
} Number;

enum { WORD_BITS = 64, WORD_DIGITS = 18 };

// X(n, 10^n), for each power of ten that a signed word holds.
// clang-format off
#define WORD_POWERS(X) \
    X(0, 1) X(1, 10) X(2, 100) X(3, 1000) X(4, 10000) X(5, 100000) X(6, 1000000) X(7, 10000000) X(8, 100000000) \
    X(9, 1000000000) X(10, 10000000000) X(11, 100000000000) X(12, 1000000000000) X(13, 10000000000000) \
    X(14, 100000000000000) X(15, 1000000000000000) X(16, 10000000000000000) \
    X(17, 100000000000000000) X(18, 1000000000000000000)
// clang-format on

#define AS_POWER(n, power) [n] = (power),
#define AS_HIGH_POWER(n, power) [WORD_DIGITS + 1 + (n)] = (Size)(power) * 10000000000000000000U,
static const Size powers[] = {WORD_POWERS(AS_POWER) WORD_POWERS(AS_HIGH_POWER)};

static inline bool fits_word(Size size) {
    return size >> (WORD_BITS - 1) == 0;
}

static inline int length_of(Size size) {
    uint64_t high = (uint64_t)(size >> WORD_BITS);
    int bits = high != 0 ? 2 * WORD_BITS - __builtin_clzll(high) : WORD_BITS - __builtin_clzll((uint64_t)size | 1);
    int length = bits * 1233 >> 12; // that is, times log 2: right, or one too few
    return size >= powers[length] ? length + 1 : length;
}

// 2^(63 + bits) / 10^n, rounded up, where `bits` is the width of 10^n - 1. A product with that, shifted back, is the
// exact quotient of anything below 2^63.
#define BITS_OF_POWER(n) (((n) * 3322 + 999) / 1000)
#define AS_RECIPROCAL(n, power) \
    [n] = {(uint64_t)((((Size)1 << (WORD_BITS - 1 + BITS_OF_POWER(n))) - 1) / (power) + 1), BITS_OF_POWER(n)},
static const struct {
    uint64_t factor;
    int bits;
} reciprocals[] = {WORD_POWERS(AS_RECIPROCAL)};

// Without its last `count` digits.
static inline Size cut(Size size, int count) {
    if (!fits_word(size))
        return count > ALGOLM_LONGEST_QUOTIENT ? 0 : size / powers[count];
    if (count > WORD_DIGITS)
        return 0;
    uint64_t doubled = 2 * (uint64_t)size;
    return (uint64_t)((Size)doubled * reciprocals[count].factor >> WORD_BITS) >> reciprocals[count].bits;
}

static inline Size quotient_of(Size dividend, Size divisor) {
    return (dividend | divisor) >> WORD_BITS == 0 ? (uint64_t)dividend / (uint64_t)divisor : dividend / divisor;
}

static inline Number trim(Number x) {
    for (; x.places > 2; x.places -= 2) {
        Size shorter = cut(x.size, 2);
        if ((uint64_t)shorter * 100 != (uint64_t)x.size)
            break;
        x.size = shorter;
    }
    return x;
}

static inline Number as_it_stands(int64_t digits, int64_t form) {
    int places = (int)(form & ALGOLM_PLACES_MASK);
    bool has_minus = form & ALGOLM_MINUS;
    if (form & ALGOLM_WIDE)
        return (Number){(Size)(form >> ALGOLM_HIGH_WORD_SHIFT) << WORD_BITS | (uint64_t)digits, places, has_minus};
    return (Number){(uint64_t)(digits < 0 ? -digits : digits), places, has_minus || digits < 0};
}

static inline Number true_number(int64_t digits, int64_t form, int64_t awaits_trimming) {
    return awaits_trimming ? trim(as_it_stands(digits, form)) : as_it_stands(digits, form);
}

static inline void give(AlgolmScaled *result, Number x) {
    int64_t low = (int64_t)(uint64_t)x.size;
    int64_t minus = x.negative ? ALGOLM_MINUS : 0;
    if (x.size >= powers[ALGOLM_DECIMAL_DIGITS]) {
        int64_t high = (int64_t)(x.size >> WORD_BITS);
        *result =
            (AlgolmScaled){.digits = low, .form = x.places | minus | ALGOLM_WIDE | high << ALGOLM_HIGH_WORD_SHIFT};
    } else {
        *result = (AlgolmScaled){.digits = x.negative ? -low : low, .form = x.places | (low == 0 ? minus : 0)};
    }
}

static inline void give_trimmed(AlgolmScaled *result, Number x) {
    x = trim(x);
    if (x.places > ALGOLM_MOST_PLACES)
        algol_fault(ALGOLM_TOO_LONG);
    give(result, x);
}

// Scales the coarser operand as far as 18 digits allow, and cuts the finer to match.
static inline void align(Number *coarse, Number *fine) {
    int wanted = fine->places - coarse->places;
    if (coarse->size == 0 || wanted == 0) {
        coarse->places = fine->places;
        return;
    }
    int room = ALGOLM_DECIMAL_DIGITS - length_of(coarse->size);
    int added = wanted < room ? wanted : room;
    if (added < 0)
        added = 0;
    coarse->size *= powers[added];
    fine->size = cut(fine->size, wanted - added);
    fine->places = coarse->places += added;
}

static inline void sum(AlgolmScaled *result, Number a, Number b) {
    a = trim(a);
    b = trim(b);
    if (a.places < b.places)
        align(&a, &b);
    else
        align(&b, &a);
    if (a.negative == b.negative)
        a.size += b.size;
    else if (a.size > b.size)
        a.size -= b.size;
    else // a number less itself is the negative zero
        a = (Number){b.size - a.size, a.places, b.negative || a.size == b.size};
    if (a.size >= powers[ALGOLM_DECIMAL_DIGITS])
        algol_fault(ALGOLM_TOO_LONG);
    give_trimmed(result, a);
}

static inline Number negated(Number x) {
    x.negative = !x.negative;
    return x;
}

// Words. Each of these serves numbers that stay below 10^18 throughout, and otherwise does nothing and returns false.

typedef struct {
    int64_t digits, places;
} Word;

static inline bool is_narrow(int64_t digits) {
    return digits > -(int64_t)powers[WORD_DIGITS] && digits < (int64_t)powers[WORD_DIGITS];
}

static inline Word trim_word(Word x) {
    for (; x.places > 2 && x.digits % 100 == 0; x.places -= 2)
        x.digits /= 100;
    return x;
}

static inline Word word_of(int64_t digits, int64_t form) {
    return (Word){digits, form & ALGOLM_PLACES_MASK};
}

static inline bool give_word(AlgolmScaled *result, Word x, bool zero_is_negative) {
    if (!is_narrow(x.digits) || x.places > ALGOLM_MOST_PLACES)
        return false;
    x = trim_word(x);
    *result =
        (AlgolmScaled){.digits = x.digits, .form = x.places | (x.digits == 0 && zero_is_negative ? ALGOLM_MINUS : 0)};
    return true;
}

static inline bool scale_word(Word *x, int64_t places) {
    int64_t extra = places - x->places;
    x->places = places;
    return extra <= WORD_DIGITS && !__builtin_mul_overflow(x->digits, (int64_t)powers[extra], &x->digits) &&
           is_narrow(x->digits);
}

static inline bool add_words(AlgolmScaled *result, Word a, Word b, bool has_minus_zero) {
    if ((a.places + b.places) % 2 != 0) {
        a = trim_word(a);
        b = trim_word(b);
    }
    if (a.places != b.places && !(a.places < b.places ? scale_word(&a, b.places) : scale_word(&b, a.places)))
        return false;
    return give_word(result, (Word){a.digits + b.digits, a.places}, has_minus_zero || a.digits != 0);
}

static inline bool multiply_words(AlgolmScaled *result, Word a, Word b, bool signs_differ) {
    Word product = {.places = a.places + b.places};
    return !__builtin_mul_overflow(a.digits, b.digits, &product.digits) && give_word(result, product, signs_differ);
}

// A dividend that is shorter than the divisor gets zeros. Each step of the long division drops a digit of the divisor.
static inline bool divide_words(AlgolmScaled *result, Word a, Word b) {
    enum { LONGEST = WORD_DIGITS - 3 }; // the quotient may have three digits more
    uint64_t rest = (uint64_t)(a.digits < 0 ? -a.digits : a.digits);
    uint64_t by = (uint64_t)(b.digits < 0 ? -b.digits : b.digits);
    if (rest == 0 || by == 0 || rest >= powers[LONGEST] || by >= powers[LONGEST])
        return false;
    int zeros = rest < by ? length_of(by) - length_of(rest) : 0;
    Word quotient = {0, 1 + a.places - b.places + zeros};
    for (rest *= (uint64_t)powers[zeros + 2]; by != 0; by /= 10) {
        quotient.digits = 10 * quotient.digits + (int64_t)(rest / by);
        quotient.places++;
        rest %= by;
    }
    if ((a.digits < 0) != (b.digits < 0))
        quotient.digits = -quotient.digits;
    return quotient.places >= 0 && give_word(result, quotient, false);
}

// The operations

static inline bool are_words(int64_t a_form, int64_t b_form) {
    return ((a_form | b_form) & ALGOLM_WIDE) == 0;
}

static inline bool is_negative(ALGOLM_VALUE(x)) {
    return x_digits < 0 || (x_form & ALGOLM_MINUS);
}

void algol_algolm_scaled_negate(AlgolmScaled *result, ALGOLM_VALUE(a)) {
    give_trimmed(result, negated(as_it_stands(a_digits, a_form)));
}

void algol_algolm_scaled_add(AlgolmScaled *result, ALGOLM_VALUE(a), ALGOLM_VALUE(b)) {
    bool has_minus_zero = (a_form | b_form) & ALGOLM_MINUS;
    if (are_words(a_form, b_form) &&
        add_words(result, word_of(a_digits, a_form), word_of(b_digits, b_form), has_minus_zero))
        return;
    sum(result, as_it_stands(a_digits, a_form), as_it_stands(b_digits, b_form));
}

void algol_algolm_scaled_subtract(AlgolmScaled *result, ALGOLM_VALUE(a), ALGOLM_VALUE(b)) {
    bool has_minus_zero = (a_form | ~b_form) & ALGOLM_MINUS;
    if (are_words(a_form, b_form) &&
        add_words(result, word_of(a_digits, a_form), word_of(-b_digits, b_form), has_minus_zero))
        return;
    sum(result, as_it_stands(a_digits, a_form), negated(as_it_stands(b_digits, b_form)));
}

void algol_algolm_scaled_multiply(AlgolmScaled *result, ALGOLM_VALUE(a), ALGOLM_VALUE(b)) {
    bool signs_differ = is_negative(a_digits, a_form) != is_negative(b_digits, b_form);
    if (are_words(a_form, b_form) &&
        multiply_words(result, word_of(a_digits, a_form), word_of(b_digits, b_form), signs_differ))
        return;
    Number x = trim(as_it_stands(a_digits, a_form));
    Number y = trim(as_it_stands(b_digits, b_form));
    if (x.size != 0 && y.size != 0 && length_of(x.size) + length_of(y.size) > ALGOLM_DECIMAL_DIGITS + 1)
        algol_fault(ALGOLM_TOO_LONG);
    give_trimmed(result, (Number){x.size * y.size, x.places + y.places, x.negative != y.negative});
}

// The steps of the long division that drop only zeros from the divisor come to one true division. Each of the others
// drops a digit.
static Size divide_sizes(Size rest, Size divisor) {
    Size quotient = 0;
    for (; !fits_word(rest | divisor) && divisor != 0; divisor = cut(divisor, 1)) {
        Size times = quotient_of(rest, divisor);
        rest -= times * divisor;
        quotient = 10 * quotient + times;
    }
    for (uint64_t left = (uint64_t)rest, by = (uint64_t)divisor; by != 0; by /= 10) {
        quotient = 10 * quotient + left / by;
        left %= by;
    }
    return quotient;
}

static inline Word true_word(ALGOLM_WHOLE(x)) {
    return x_awaits_trimming ? trim_word(word_of(x_digits, x_form)) : word_of(x_digits, x_form);
}

void algol_algolm_scaled_divide(AlgolmScaled *result, ALGOLM_WHOLE(a), ALGOLM_WHOLE(b)) {
    if (are_words(a_form, b_form) && divide_words(result, true_word(a_digits, a_form, a_awaits_trimming),
                                                  true_word(b_digits, b_form, b_awaits_trimming)))
        return;
    Number x = true_number(a_digits, a_form, a_awaits_trimming);
    Number y = true_number(b_digits, b_form, b_awaits_trimming);
    if (y.size == 0)
        algol_fault(ALGOLM_DIVIDED_BY_ZERO);
    int x_length = length_of(x.size);
    int y_length = length_of(y.size);
    int steps = (x_length > y_length ? x_length : y_length) + 2;
    int places = steps - 1 + x.places - y.places + y_length - x_length;
    int zeros = places < 0 ? -places : 0;
    Number quotient = {0, places + zeros, x.negative != y.negative};
    if (x.size != 0) {
        if (zeros + steps >= ALGOLM_LONGEST_QUOTIENT)
            algol_fault(ALGOLM_TOO_LONG);
        quotient.size = divide_sizes(x.size * powers[steps - x_length], y.size) * powers[zeros];
    }
    give_trimmed(result, quotient);
}

// The finer number is cut to the places of the other; if they then agree, what was cut off decides.
static inline int compare_sizes(Number coarse, Number fine) {
    int extra = fine.places - coarse.places;
    Size head = cut(fine.size, extra);
    if (head != coarse.size)
        return coarse.size < head ? -1 : 1;
    bool has_tail = head == 0 ? fine.size != 0 : fine.size != head * powers[extra];
    return has_tail ? -1 : 0;
}

int64_t algol_algolm_scaled_compare(ALGOLM_VALUE(a), ALGOLM_VALUE(b)) {
    Number x = as_it_stands(a_digits, a_form);
    Number y = as_it_stands(b_digits, b_form);
    int order = 1;
    if (x.negative == y.negative)
        order = x.places < y.places ? compare_sizes(x, y) : -compare_sizes(y, x);
    return x.negative ? -order : order;
}

void algol_algolm_scaled_store(AlgolmScaled *variable, ALGOLM_WHOLE(a), int16_t size) {
    if (a_form <= size && a_digits > -(int64_t)powers[size] && a_digits < (int64_t)powers[size]) {
        Word x = true_word(a_digits, a_form, a_awaits_trimming);
        *variable = (AlgolmScaled){.digits = x.digits, .form = x.places};
        return;
    }
    Number x = true_number(a_digits, a_form, a_awaits_trimming);
    int length = length_of(x.size);
    int width = length > x.places ? length : x.places;
    int dropped = width > size ? (width - size + 1) & ~1 : 0;
    if (dropped > x.places)
        algol_fault(ALGOLM_TOO_BIG_FOR(size));
    give(variable, (Number){cut(x.size, dropped), x.places - dropped, x.negative});
}

AlgolmDecimal *algol_algolm_scaled_digits(AlgolmDecimal *result, ALGOLM_WHOLE(a)) {
    Number x = true_number(a_digits, a_form, a_awaits_trimming);
    uint8_t *digit = result->digits;
    for (; !fits_word(x.size); x.size /= 10)
        *digit++ = (uint8_t)(x.size % 10);
    for (uint64_t rest = (uint64_t)x.size; rest != 0; rest /= 10)
        *digit++ = (uint8_t)(rest % 10);
    result->negative = x.negative;
    result->places = (uint8_t)x.places;
    result->length = (uint8_t)(digit - result->digits);
    return result;
}
