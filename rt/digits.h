// Numbers as rows of decimal digits. Whatever prints a real takes three steps: it gets the digits, rounds them by its
// dialect's rule, and lays them out. Only the last is the dialect's own code.
#ifndef ALGOLC_RT_DIGITS_H
#define ALGOLC_RT_DIGITS_H

#include "runtime.h"

#if UINTPTR_MAX > 0xFFFF
enum { ALGOL_MOST_DIGITS = 350 }; // the 309 of the greatest binary64, 40 decimals, and one to round by
typedef int AlgolDigitCount;
#else
enum { ALGOL_MOST_DIGITS = 120 }; // no binary32 has more than 112, nor has a number half way between two more than 113
typedef uint8_t AlgolDigitCount;
#endif

// The magnitude 0.DIGITS times ten to the `point`: 12.5 is {1, 2, 5} with the point at 2, and 0.05 is {5} with it at
// -1. Neither the first digit nor the last is 0. So zero has none; its point is 1, as if it had one in the place of
// units.
typedef struct {
    AlgolDigitCount count;
    bool is_cut; // digits have been left out, and not all of them were 0
    int point;
    uint8_t digits[ALGOL_MOST_DIGITS + 1]; // doubling needs one to spare
} AlgolDigits;

// Where a number goes that lies just half way between two roundings.
typedef enum { ALGOL_TIE_TO_EVEN, ALGOL_TIE_UP, ALGOL_TIE_DOWN } AlgolTie;

// Keeps the first `kept` digits, which may be none or fewer. A number that vanishes keeps its point.
void algol_round_digits(AlgolDigits *d, int kept, AlgolTie tie);

// The digit at a place, counted from 0 at the first. There are zeros without end on both sides.
static inline uint8_t algol_digit_at(const AlgolDigits *d, int place) {
    return place >= 0 && place < d->count ? d->digits[place] : 0;
}

// All that make digits ignore the sign.

void algol_digits_of_integer(AlgolDigits *d, AlgolInteger value);

// A finite real, rounded to so many figures with a tie to even.
void algol_digits_of_real(AlgolDigits *d, AlgolReal x, int figures);

// The platform layer's part: at least the first `wanted` digits of a finite real, exactly.
void algol_exact_digits(AlgolDigits *d, AlgolReal x, int wanted);

// Conversion by doubling and halving, which needs neither real arithmetic nor division. Each step drops any digit
// beyond the first `room`.

void algol_digits_of_whole(AlgolDigits *d, uint32_t magnitude);

// The binary fraction 0.BITS times two to the `exponent`.
void algol_digits_of_binary(AlgolDigits *d, uint32_t bits, int exponent, AlgolDigitCount room);

// The steps may leave zeros at the end, until the row is trimmed. `carry`, 0 or 1, is added to the last digit.
void algol_double_digits(AlgolDigits *d, uint8_t carry, AlgolDigitCount room);
void algol_halve_digits(AlgolDigits *d, AlgolDigitCount room);
void algol_trim_digits(AlgolDigits *d);

static inline void algol_clear_digits(AlgolDigits *d) {
    d->count = 0;
    d->is_cut = false;
    d->point = 0;
}

// Quicker than an assignment, since it leaves out the unused room.
static inline void algol_copy_digits(AlgolDigits *to, const AlgolDigits *from) {
    __builtin_memcpy(to, from, offsetof(AlgolDigits, digits) + from->count);
}

static inline void algol_append_digit(AlgolDigits *d, uint8_t digit, AlgolDigitCount room) {
    if (d->count < room)
        d->digits[d->count++] = digit;
    else if (digit != 0)
        d->is_cut = true;
}

#endif
