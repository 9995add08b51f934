// Makes and rounds rows of decimal digits. The loops step pointers and work on bytes, for the sake of 8-bit processors.
#include "digits.h"

#include "text.h"

void algol_trim_digits(AlgolDigits *d) {
    AlgolDigitCount count = d->count;
    while (count > 0 && d->digits[count - 1] == 0)
        count--;
    d->count = count;
}

// `kept` is the place of a digit.
static bool rounds_up(const AlgolDigits *d, AlgolDigitCount kept, AlgolTie tie) {
    uint8_t first_dropped = d->digits[kept];
    if (tie == ALGOL_TIE_UP || first_dropped != 5)
        return first_dropped >= 5;
    bool is_beyond_half = d->count - 1 != kept || d->is_cut;
    if (is_beyond_half)
        return true;
    bool is_odd = kept > 0 && d->digits[kept - 1] % 2 != 0;
    return tie == ALGOL_TIE_TO_EVEN && is_odd;
}

// Nines at the end become zeros, which are not kept: 0.1299 becomes 0.13, and 0.99 becomes 1.
static void add_one_to_last(AlgolDigits *d) {
    AlgolDigitCount count = d->count;
    while (count > 0 && d->digits[count - 1] == 9)
        count--;
    if (count == 0) {
        d->digits[count++] = 0;
        d->point++;
    }
    d->digits[count - 1]++;
    d->count = count;
}

void algol_round_digits(AlgolDigits *d, int kept, AlgolTie tie) {
    if (kept < d->count) {
        bool goes_up = kept >= 0 && rounds_up(d, (AlgolDigitCount)kept, tie);
        d->count = kept < 0 ? 0 : (AlgolDigitCount)kept;
        if (goes_up)
            add_one_to_last(d);
        else
            algol_trim_digits(d);
    }
    d->is_cut = false;
}

void algol_digits_of_integer(AlgolDigits *d, AlgolInteger value) {
    char buffer[ALGOL_INTEGER_ROOM];
    algol_clear_digits(d);
    for (const char *c = algol_format_magnitude(buffer, value); *c; c++)
        d->digits[d->count++] = (uint8_t)(*c - '0');
    d->point = d->count;
    algol_trim_digits(d);
}

void algol_digits_of_real(AlgolDigits *d, AlgolReal x, int figures) {
    algol_exact_digits(d, x, figures + 1);
    algol_round_digits(d, figures, ALGOL_TIE_TO_EVEN);
}

void algol_double_digits(AlgolDigits *d, uint8_t carry, AlgolDigitCount room) {
    // If there will be a new first digit, the others are moved over as they are doubled.
    bool grows = d->count == 0 ? carry != 0 : d->digits[0] >= 5;
    uint8_t *from = d->digits + d->count;
    uint8_t *to = grows ? from + 1 : from;
    while (from != d->digits) {
        uint8_t digit = (uint8_t)(2 * *--from + carry);
        carry = digit >= 10 ? 1 : 0;
        *--to = carry ? digit - 10 : digit;
    }
    if (!grows)
        return;
    d->digits[0] = 1;
    d->point++;
    if (d->count < room)
        d->count++;
    else if (d->digits[room] != 0)
        d->is_cut = true;
}

void algol_halve_digits(AlgolDigits *d, AlgolDigitCount room) {
    const uint8_t *from = d->digits;
    uint8_t carry = 0;
    // A first digit of 1 would become 0, so it is all carried into the next.
    if (*from == 1) {
        from++;
        carry = 10;
        d->point--;
        d->count--;
    }
    for (uint8_t *to = d->digits, *end = to + d->count; to != end; to++) {
        uint8_t digit = *from++ + carry;
        *to = digit >> 1;
        carry = digit & 1 ? 10 : 0;
    }
    if (carry)
        algol_append_digit(d, 5, room);
}

static uint8_t top_bit_of(uint32_t bits) {
    return (uint8_t)(bits >> 31);
}

// The bits are shifted in, from the top and as far as the last 1, to make a whole number. That is then scaled by what
// is left of the exponent.
void algol_digits_of_binary(AlgolDigits *d, uint32_t bits, int exponent, AlgolDigitCount room) {
    algol_clear_digits(d);
    if (bits == 0) {
        d->point = 1;
        return;
    }
    for (; bits != 0 || exponent > 0; bits <<= 1, exponent--)
        algol_double_digits(d, top_bit_of(bits), room);
    for (; exponent < 0; exponent++)
        algol_halve_digits(d, room);
    algol_trim_digits(d);
}

void algol_digits_of_whole(AlgolDigits *d, uint32_t magnitude) {
    algol_clear_digits(d);
    for (uint8_t i = 0; i < 32; i++, magnitude <<= 1)
        algol_double_digits(d, top_bit_of(magnitude), ALGOL_MOST_DIGITS);
    if (d->count == 0)
        d->point = 1;
    algol_trim_digits(d);
}
