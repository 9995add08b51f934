// Decimals as scaled binary integers, for a machine with wide registers. They give what those of algolm.h give.
//
// The compiler lays out constants in the same way, and writes the common cases in line.
#ifndef ALGOLC_RT_ALGOLM_POSIX_SCALED_H
#define ALGOLC_RT_ALGOLM_POSIX_SCALED_H

#include "algolm/algolm.h"

// The number digits / 10^places.
typedef struct {
    int64_t digits; // with their sign; below 10^18 in size
    // 1 if the true number is this one trimmed. Trimming matters only to printing, to division and to a sum of odd and
    // even places, and it would make the places depend on the digits; so it is put off until one of those.
    // It parts the words, which would else be copied as one; reading two fresh stores at once stalls a processor.
    int32_t awaits_trimming;
    int64_t form; // the places, and for a rare number the bits below
} AlgolmScaled;

enum {
    ALGOLM_PLACES_MASK = 0xFF,
    ALGOLM_MINUS = 0x100, // the number is minus zero, or is wide and negative
    ALGOLM_WIDE = 0x200, // it has more than 18 digits, so is in no variable; `digits` is the low word of their size
    ALGOLM_HIGH_WORD_SHIFT = 16, // and the high word lies here
};

// A number of at most 18 digits in this form.
static inline AlgolmScaled algolm_scaled_of_digits(const AlgolmDecimal *decimal) {
    int64_t size = 0;
    for (int i = decimal->length; i-- > 0;)
        size = 10 * size + decimal->digits[i];
    bool is_minus_zero = decimal->negative && size == 0;
    return (AlgolmScaled){.digits = decimal->negative ? -size : size,
                          .form = decimal->places | (is_minus_zero ? ALGOLM_MINUS : 0)};
}

// scaled.c: as their namesakes in algolm.h. An operand comes as its fields, so that it need not be in memory; and
// without the last where that makes no difference.

#define ALGOLM_VALUE(x) int64_t x##_digits, int64_t x##_form
#define ALGOLM_WHOLE(x) ALGOLM_VALUE(x), int64_t x##_awaits_trimming

void algol_algolm_scaled_negate(AlgolmScaled *result, ALGOLM_VALUE(a));
void algol_algolm_scaled_add(AlgolmScaled *result, ALGOLM_VALUE(a), ALGOLM_VALUE(b));
void algol_algolm_scaled_subtract(AlgolmScaled *result, ALGOLM_VALUE(a), ALGOLM_VALUE(b));
void algol_algolm_scaled_multiply(AlgolmScaled *result, ALGOLM_VALUE(a), ALGOLM_VALUE(b));
void algol_algolm_scaled_divide(AlgolmScaled *result, ALGOLM_WHOLE(a), ALGOLM_WHOLE(b));
int64_t algol_algolm_scaled_compare(ALGOLM_VALUE(a), ALGOLM_VALUE(b));
void algol_algolm_scaled_store(AlgolmScaled *variable, ALGOLM_WHOLE(a), int16_t size);

// Spells out a number in `result`, which has ALGOLM_RESULT_BYTES, and returns that.
AlgolmDecimal *algol_algolm_scaled_digits(AlgolmDecimal *result, ALGOLM_WHOLE(a));

// scaled_output.c
const char *algol_algolm_scaled_image(ALGOLM_WHOLE(a));

// scaled_input.c
bool algol_algolm_field_scaled(AlgolmScaled *result);

// scaled_show.c
void algol_algolm_show_scaled(void);

#endif
