// Lays the digits of a real out as C's printf does in the C locale.
#include "digits.h"
#include "text.h"

// The bits of a real tell its kind without real arithmetic, which on CP/M a program might otherwise not need.
#if UINTPTR_MAX > 0xFFFF
typedef uint64_t Bits;
#else
typedef uint32_t Bits;
#endif

static Bits bits_of(AlgolReal x) {
    union {
        AlgolReal real;
        Bits bits;
    } number = {x};
    return number.bits;
}

// Writes the digits from the place `first` up to `last`.
static inline char *write_digits(char *end, const AlgolDigits *d, int first, int last) {
    int place = first;
    for (; place < last && place < 0; place++)
        *end++ = '0';
    for (int stored = last < d->count ? last : d->count; place < stored; place++)
        *end++ = (char)('0' + d->digits[place]);
    for (; place < last; place++)
        *end++ = '0';
    return end;
}

// At least two digits. Counting spares CP/M the routine for division.
static char *write_exponent(char *end, int exponent) {
    *end++ = 'e';
    *end++ = exponent < 0 ? '-' : '+';
    AlgolDigitCount rest = (AlgolDigitCount)(exponent < 0 ? -exponent : exponent);
    bool may_have_hundreds = sizeof(AlgolReal) > sizeof(float);
    if (may_have_hundreds && rest >= 100) {
        *end++ = (char)('0' + rest / 100);
        rest %= 100;
    }
    for (*end = '0'; rest >= 10; rest -= 10)
        ++*end;
    end[1] = (char)('0' + rest);
    return end + 2;
}

// Enough to round by. It is seldom worth finding more than a few before the point.
static int digits_for_decimals(AlgolReal x, int decimals) {
    enum { FEW = 9 };
    bool has_few = sizeof(AlgolReal) > sizeof(float) && x < 1e9F && x > -1e9F;
    return has_few ? FEW + decimals + 1 : ALGOL_MOST_DIGITS;
}

static char *write_finite(char *end, AlgolReal x, char style, int precision) {
    enum { LEAST_PLAIN_POINT = -3 }; // %g writes 0.0001, but 1e-05
    AlgolDigits d;
    bool has_exponent = style == 'e';
    if (style == 'f') {
        algol_exact_digits(&d, x, digits_for_decimals(x, precision));
        algol_round_digits(&d, d.point + precision, ALGOL_TIE_TO_EVEN);
    } else if (style == 'e') {
        algol_digits_of_real(&d, x, 1 + precision);
    } else {
        int figures = precision == 0 ? 1 : precision;
        algol_digits_of_real(&d, x, figures);
        has_exponent = d.point < LEAST_PLAIN_POINT || d.point > figures;
    }
    int point = has_exponent ? 1 : d.point;
    int decimals = precision;
    if (style == 'g') // which writes no zeros at the end
        decimals = d.count > point ? d.count - point : 0;
    if (point > 0)
        end = write_digits(end, &d, 0, point);
    else
        *end++ = '0';
    if (decimals > 0) {
        *end++ = '.';
        end = write_digits(end, &d, point, point + decimals);
    }
    return has_exponent ? write_exponent(end, d.point - 1) : end;
}

size_t algol_format_real(char *buffer, AlgolReal x, char style, int precision) {
    const Bits sign = bits_of(-0.0F);
    const Bits infinity = bits_of(__builtin_inff());
    Bits magnitude = bits_of(x) & ~sign;
    bool is_nan = magnitude > infinity;
    char *end = buffer;
    // The sign of a NaN is an accident of the processor and the optimiser, so all are written alike.
    if (bits_of(x) != magnitude || is_nan)
        *end++ = '-';
    if (magnitude < infinity) {
        end = write_finite(end, x, style, precision);
    } else {
        __builtin_memcpy(end, is_nan ? "nan" : "inf", 3);
        end += 3;
    }
    *end = '\0';
    return (size_t)(end - buffer);
}
