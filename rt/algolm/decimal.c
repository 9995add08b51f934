// Decimal arithmetic, digit for digit as docs/dialects/algolm.md states it.
//
// A digit takes a byte, so that scaling is a matter of where one starts to read. The inner loops step pointers and
// add, subtract or compare bytes; nothing here multiplies or divides.
#include "algolm/algolm.h"

_Noreturn static void too_long(void) {
    algol_fault(ALGOLM_TOO_LONG);
}

static void copy_digits(uint8_t *to, const uint8_t *from, uint8_t count) {
    for (; count != 0; count--)
        *to++ = *from++;
}

static void clear_digits(uint8_t *to, uint8_t count) {
    for (; count != 0; count--)
        *to++ = 0;
}

// Each returns what is carried, or borrowed, beyond the last digit.
static uint8_t add_digits(uint8_t *to, const uint8_t *from, uint8_t count) {
    uint8_t carry = 0;
    for (; count != 0; count--) {
        uint8_t sum = (uint8_t)(*to + *from++ + carry);
        carry = sum >= 10 ? 1 : 0;
        *to++ = carry ? (uint8_t)(sum - 10) : sum;
    }
    return carry;
}

static uint8_t subtract_digits(uint8_t *to, const uint8_t *a, const uint8_t *b, uint8_t count) {
    uint8_t borrow = 0;
    for (; count != 0; count--) {
        uint8_t difference = (uint8_t)(*a++ - *b++ - borrow);
        borrow = difference >= 10 ? 1 : 0; // below zero it has wrapped round
        *to++ = borrow ? (uint8_t)(difference + 10) : difference;
    }
    return borrow;
}

// Compares the `count` digits that stand below the two pointers.
static int8_t compare_digits(const uint8_t *a_end, const uint8_t *b_end, uint8_t count) {
    for (; count != 0; count--) {
        int8_t difference = (int8_t)(*--a_end - *--b_end);
        if (difference != 0)
            return difference;
    }
    return 0;
}

// How many zeros trimming takes off the end: they go in pairs, while more than two places are left.
static uint8_t spare_zeros(const AlgolmDecimal *x) {
    const uint8_t *digit = x->digits;
    uint8_t places = x->places;
    if (x->length == 0)
        return places > 2 ? (uint8_t)((places - 1) & ~1) : 0;
    for (; places > 2 && digit[0] == 0 && digit[1] == 0; digit += 2)
        places -= 2;
    return (uint8_t)(x->places - places);
}

static AlgolmDecimal *copy_without(AlgolmDecimal *to, const AlgolmDecimal *from, uint8_t dropped) {
    uint8_t length = from->length > dropped ? (uint8_t)(from->length - dropped) : 0;
    to->negative = from->negative;
    to->places = (uint8_t)(from->places - dropped);
    to->length = length;
    if (length != 0)
        copy_digits(to->digits, from->digits + dropped, length);
    return to;
}

static void set_length(AlgolmDecimal *x, uint8_t width) {
    for (const uint8_t *end = x->digits + width; width != 0 && *--end == 0;)
        width--;
    x->length = width;
}

static AlgolmDecimal *trim(AlgolmDecimal *x) {
    uint8_t zeros = spare_zeros(x);
    if (zeros != 0)
        copy_without(x, x, zeros);
    if (x->places > ALGOLM_MOST_PLACES)
        too_long();
    return x;
}

// Where the highest digit stands: 1 for units, 0 for tenths. Zero is below every other number.
static int8_t magnitude(const AlgolmDecimal *x) {
    return (int8_t)(x->length == 0 ? -ALGOLM_MOST_PLACES : x->length - x->places);
}

// Writes `width` digits of a number, scaled or cut to so many places.
static void align(uint8_t *to, const AlgolmDecimal *x, uint8_t places, uint8_t width) {
    clear_digits(to, width);
    if (magnitude(x) + places <= 0)
        return;
    if (places >= x->places)
        copy_digits(to + (uint8_t)(places - x->places), x->digits, x->length);
    else
        copy_digits(to, x->digits + (uint8_t)(x->places - places), (uint8_t)(magnitude(x) + places));
}

// The places of a sum are those of the finer operand, as far as the coarser can be scaled within 18 digits.
static uint8_t places_of_sum(const AlgolmDecimal *a, const AlgolmDecimal *b) {
    int8_t a_places = (int8_t)(a->places - spare_zeros(a));
    int8_t b_places = (int8_t)(b->places - spare_zeros(b));
    bool a_is_coarser = a_places < b_places;
    int8_t least = (int8_t)(a_is_coarser ? a_places : b_places);
    int8_t wanted = (int8_t)(a_is_coarser ? b_places : a_places);
    int8_t possible = (int8_t)(ALGOLM_DECIMAL_DIGITS - magnitude(a_is_coarser ? a : b));
    if (wanted <= possible)
        return (uint8_t)wanted;
    return (uint8_t)(possible > least ? possible : least);
}

static AlgolmDecimal *sum(AlgolmDecimal *result, const AlgolmDecimal *a, const AlgolmDecimal *b, uint8_t b_negative) {
    static uint8_t other[ALGOLM_LONGEST_QUOTIENT];
    uint8_t *digits = result->digits;
    uint8_t places = places_of_sum(a, b);
    int8_t reach = (int8_t)((magnitude(a) > magnitude(b) ? magnitude(a) : magnitude(b)) + places);
    uint8_t width = reach > 0 ? (uint8_t)reach : 0;
    align(digits, a, places, width);
    align(other, b, places, width);
    result->places = places;
    result->negative = a->negative;
    if (a->negative == b_negative) {
        digits[width] = add_digits(digits, other, width);
        width++;
    } else {
        int8_t order = compare_digits(digits + width, other + width, width);
        subtract_digits(digits, order < 0 ? other : digits, order < 0 ? digits : other, width);
        if (order == 0) // a number less itself is the negative zero
            result->negative = true;
        else if (order < 0)
            result->negative = b_negative;
    }
    set_length(result, width);
    if (result->length > ALGOLM_DECIMAL_DIGITS)
        too_long();
    return trim(result);
}

AlgolmDecimal *algol_algolm_decimal_add(AlgolmDecimal *result, const AlgolmDecimal *a, const AlgolmDecimal *b) {
    return sum(result, a, b, b->negative);
}

AlgolmDecimal *algol_algolm_decimal_subtract(AlgolmDecimal *result, const AlgolmDecimal *a, const AlgolmDecimal *b) {
    return sum(result, a, b, b->negative ^ 1);
}

// Adds a multiple of `count` digits to as many at `to`, and sets the digit above those. `factor` is not 0.
static void add_multiple(uint8_t *to, const uint8_t *from, uint8_t count, uint8_t factor) {
    // Tens in the high half of a byte, and units in the low. A row is padded so that a shift finds it.
    static const uint8_t products[9][16] = {
        {0, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08, 0x09},
        {0, 0x02, 0x04, 0x06, 0x08, 0x10, 0x12, 0x14, 0x16, 0x18},
        {0, 0x03, 0x06, 0x09, 0x12, 0x15, 0x18, 0x21, 0x24, 0x27},
        {0, 0x04, 0x08, 0x12, 0x16, 0x20, 0x24, 0x28, 0x32, 0x36},
        {0, 0x05, 0x10, 0x15, 0x20, 0x25, 0x30, 0x35, 0x40, 0x45},
        {0, 0x06, 0x12, 0x18, 0x24, 0x30, 0x36, 0x42, 0x48, 0x54},
        {0, 0x07, 0x14, 0x21, 0x28, 0x35, 0x42, 0x49, 0x56, 0x63},
        {0, 0x08, 0x16, 0x24, 0x32, 0x40, 0x48, 0x56, 0x64, 0x72},
        {0, 0x09, 0x18, 0x27, 0x36, 0x45, 0x54, 0x63, 0x72, 0x81},
    };
    const uint8_t *row = products[factor - 1];
    uint8_t carry = 0;
    for (; count != 0; count--) {
        uint8_t product = row[*from++];
        uint8_t digit = (uint8_t)(*to + (product & 15) + carry);
        carry = product >> 4;
        if (digit >= 20) {
            digit -= 20;
            carry += 2;
        } else if (digit >= 10) {
            digit -= 10;
            carry++;
        }
        *to++ = digit;
    }
    *to = carry;
}

AlgolmDecimal *algol_algolm_decimal_multiply(AlgolmDecimal *result, const AlgolmDecimal *a, const AlgolmDecimal *b) {
    uint8_t a_zeros = spare_zeros(a);
    uint8_t b_zeros = spare_zeros(b);
    result->negative = a->negative ^ b->negative;
    result->places = (uint8_t)(a->places - a_zeros + b->places - b_zeros);
    result->length = 0;
    if (a->length == 0 || b->length == 0)
        return trim(result);
    uint8_t a_length = (uint8_t)(a->length - a_zeros);
    uint8_t b_length = (uint8_t)(b->length - b_zeros);
    uint8_t width = (uint8_t)(a_length + b_length);
    if (width > ALGOLM_DECIMAL_DIGITS + 1)
        too_long();
    uint8_t *to = result->digits;
    clear_digits(to, width);
    for (const uint8_t *factor = b->digits + b_zeros; b_length != 0; b_length--, factor++, to++)
        if (*factor != 0)
            add_multiple(to, a->digits + a_zeros, a_length, *factor);
    set_length(result, width);
    return trim(result);
}

// Subtracts a divisor of `count` digits from the `count` + 1 at `rest` as often as it goes, and says how often.
static uint8_t take_out(uint8_t *rest, const uint8_t *divisor, uint8_t count) {
    uint8_t *top = rest + count;
    const uint8_t *divisor_end = divisor + count;
    uint8_t times = 0;
    for (; *top != 0 || compare_digits(top, divisor_end, count) >= 0; times++)
        *top = (uint8_t)(*top - subtract_digits(rest, rest, divisor, count));
    return times;
}

// Long division in which the divisor moves right under a remainder that never grows, and so loses a digit at each
// step once it reaches the end. A step may then go up to 19 times; the excess is carried afterwards.
static void divide_digits(uint8_t *quotient, const AlgolmDecimal *a, const AlgolmDecimal *b, uint8_t steps) {
    static uint8_t rest[ALGOLM_LONGEST_QUOTIENT + 1];
    clear_digits(rest, (uint8_t)(steps + 1));
    copy_digits(rest + (uint8_t)(steps - a->length), a->digits, a->length);
    const uint8_t *divisor = b->digits;
    uint8_t count = b->length;
    for (; *divisor == 0; count--)
        divisor++;
    uint8_t *under = rest + (uint8_t)(steps - count);
    for (uint8_t *digit = quotient + steps; digit != quotient;) {
        *--digit = take_out(under, divisor, count);
        if (under != rest) {
            under--;
        } else {
            divisor++;
            count--;
        }
    }
    quotient[steps] = 0;
    for (; steps != 0; steps--, quotient++) {
        if (*quotient >= 20) {
            *quotient -= 20;
            quotient[1] += 2;
        } else if (*quotient >= 10) {
            *quotient -= 10;
            quotient[1]++;
        }
    }
}

AlgolmDecimal *algol_algolm_decimal_divide(AlgolmDecimal *result, const AlgolmDecimal *a, const AlgolmDecimal *b) {
    if (b->length == 0)
        algol_fault(ALGOLM_DIVIDED_BY_ZERO);
    uint8_t steps = (uint8_t)((a->length > b->length ? a->length : b->length) + 2);
    int places = steps - 1 + a->places - b->places + b->length - a->length;
    uint8_t zeros = places < 0 ? (uint8_t)-places : 0;
    uint8_t width = (uint8_t)(zeros + steps + 1);
    result->negative = a->negative ^ b->negative;
    result->places = (uint8_t)(places + zeros);
    result->length = 0;
    if (a->length == 0)
        return trim(result);
    if (width > ALGOLM_LONGEST_QUOTIENT)
        too_long();
    clear_digits(result->digits, zeros);
    divide_digits(result->digits + zeros, a, b, steps);
    set_length(result, width);
    return trim(result);
}

AlgolmDecimal *algol_algolm_decimal_copy(AlgolmDecimal *result, const AlgolmDecimal *a) {
    return copy_without(result, a, 0);
}

AlgolmDecimal *algol_algolm_decimal_negate(AlgolmDecimal *result, const AlgolmDecimal *a) {
    copy_without(result, a, spare_zeros(a))->negative ^= 1;
    return result;
}

AlgolmDecimal *algol_algolm_decimal_of(AlgolmDecimal *result, int16_t value) {
    uint8_t length = algol_algolm_integer_digits(result->digits + 1, value);
    result->negative = value < 0 ? 1 : 0;
    // Digits come in pairs, so an odd number of them gets a zero after the point. Zero itself has one place too.
    if (length & 1) {
        result->places = 1;
        result->digits[0] = 0;
        length++;
    } else {
        result->places = length == 0 ? 1 : 0;
        copy_digits(result->digits, result->digits + 1, length);
    }
    result->length = length;
    return result;
}

static bool has_digit_other_than_zero(const uint8_t *digit, uint8_t count) {
    for (; count != 0; count--)
        if (*digit++ != 0)
            return true;
    return false;
}

static int8_t compare_sizes(const AlgolmDecimal *a, const AlgolmDecimal *b) {
    int8_t order = (int8_t)(magnitude(a) - magnitude(b));
    if (order != 0)
        return order;
    uint8_t shared = a->length < b->length ? a->length : b->length;
    order = compare_digits(a->digits + a->length, b->digits + b->length, shared);
    if (order != 0)
        return order;
    // Only the longer has digits left.
    if (has_digit_other_than_zero(a->digits, (uint8_t)(a->length - shared)))
        return 1;
    return has_digit_other_than_zero(b->digits, (uint8_t)(b->length - shared)) ? -1 : 0;
}

int16_t algol_algolm_decimal_compare(const AlgolmDecimal *a, const AlgolmDecimal *b) {
    int order = a->negative == b->negative ? compare_sizes(a, b) : 1;
    return (int16_t)(a->negative ? -order : order);
}

AlgolmDecimal *algol_algolm_decimal_store(AlgolmDecimal *variable, const AlgolmDecimal *value, int16_t size) {
    uint8_t width = value->length > value->places ? value->length : value->places;
    uint8_t dropped = width > (uint8_t)size ? (uint8_t)((width - size + 1) & ~1) : 0;
    if (dropped > value->places)
        algol_fault(ALGOLM_TOO_BIG_FOR(size));
    return copy_without(variable, value, dropped);
}
