// `rwrite`. Its reals are binary32 on every machine, and it rounds half up.
#include "rml/short_ways.h"

enum {
    DEFAULT_DIGITS = 6,
    EXPONENT_EXTRA = 5, // the point, the E, and the exponent with its sign
    SHORTEST_EXPONENT_FORM = EXPONENT_EXTRA + 2,
    COUNT_MASK = 15, // widths and counts of places are taken modulo 16
};

// Where the characters go; nothing more does after a fault.
typedef struct {
    AlgolInteger stream;
    bool failed;
    bool is_negative; // of the number
} Field;

static void put(Field *field, uint8_t byte) {
    if (byte != 0 && !field->failed && !rml_try_put(field->stream, byte))
        field->failed = !algol_rml_put(field->stream, byte);
}

static void put_sign(Field *field, bool is_negative) {
    put(field, is_negative ? '-' : algol_rml_fill(RML_PLUS));
}

// The digits with the indices from `first` up to `end`, and the decimal point before the one at `point`.
static void put_digits(Field *field, const AlgolDigits *d, int first, int point, int end) {
    put_sign(field, field->is_negative);
    for (int i = first; i < end; i++) {
        if (i == point)
            put(field, '.');
        put(field, (uint8_t)('0' + algol_digit_at(d, i)));
    }
}

static void put_exponent_form(Field *field, AlgolDigits *d, int digits) {
    algol_round_digits(d, digits, ALGOL_TIE_UP);
    put_digits(field, d, 0, 1, digits);
    int exponent = d->count == 0 ? 0 : d->point - 1;
    put(field, 'E');
    put_sign(field, exponent < 0);
    uint8_t tens = '0';
    for (exponent = exponent < 0 ? -exponent : exponent; exponent >= 10; exponent -= 10)
        tens++;
    put(field, tens);
    put(field, (uint8_t)('0' + exponent));
}

// Prints the number if it fits, and returns how many more places it needs before the point.
static int try_fixed_form(Field *field, const AlgolDigits *exact, int places, int decimals) {
    AlgolDigits d;
    algol_copy_digits(&d, exact);
    algol_round_digits(&d, d.point + decimals, ALGOL_TIE_UP);
    int needed = d.count > 0 && d.point > 1 ? d.point : 1;
    if (needed > places)
        return needed - places;
    while (places-- > needed)
        put(field, algol_rml_fill(RML_LEADING_PAD));
    put_digits(field, &d, d.point - needed, d.point, d.point + decimals);
    return 0;
}

// A number that is too big takes places from the decimals, then changes its form as far as the mode allows.
static void put_fixed_form(Field *field, AlgolDigits *d, int places, int decimals) {
    int width = decimals > 0 ? places + decimals + 1 : places;
    bool may_change = algol_rml_modes.overflow != RML_KEEPS_FORMAT;
    for (int lacking = 0; (lacking = try_fixed_form(field, d, places, decimals)) > 0;) {
        if (lacking < decimals) {
            places += lacking;
            decimals -= lacking;
        } else if (may_change && decimals > 0 && lacking <= decimals + 1) {
            places = width;
            decimals = 0;
        } else if (may_change && width >= SHORTEST_EXPONENT_FORM) {
            put_exponent_form(field, d, width - EXPONENT_EXTRA);
            return;
        } else if (algol_rml_modes.overflow == RML_NEVER_STARS) {
            places += lacking;
            decimals = 0;
        } else {
            put_sign(field, field->is_negative);
            while (width-- > 0)
                put(field, '*');
            return;
        }
    }
}

// What a width leaves before the point, after the sign, the point and the decimals. 0 asks for the exponent form.
static int whole_places(int width, int decimals) {
    if (width == 0)
        return 0;
    return (decimals == 0 ? width - 1 : width - decimals - 2) & COUNT_MASK;
}

static void put_number(Field *field, AlgolDigits *d, int width, int decimals) {
    int places = whole_places(width, decimals);
    if (places > 0)
        put_fixed_form(field, d, places, decimals);
    else
        put_exponent_form(field, d, decimals == 0 ? DEFAULT_DIGITS : decimals);
    put(field, algol_rml_fill(RML_TRAILING_PAD));
}

// Whether a field can show, or round by, a digit of the number beyond the first RML_SURE_DIGITS.
static bool reaches_far(AlgolReal x, int width, int decimals) {
    bool is_fraction = x > -1 && x < 1;
    bool is_narrow = whole_places(width, decimals) + decimals < RML_SURE_DIGITS;
    return !is_fraction && (!is_narrow || algol_rml_modes.overflow == RML_NEVER_STARS);
}

void algol_rml_rwrite(AlgolInteger stream, AlgolReal x, AlgolInteger width, AlgolInteger decimals) {
    enum { FRACTION_BITS = 23, EXPONENT_BITS = 8, EXPONENT_OF_HALF = 126 };
    const uint32_t hidden_bit = UINT32_C(1) << 31;
    union {
        float real;
        uint32_t bits;
    } number = {(float)x};
    uint8_t exponent = (uint8_t)(number.bits >> FRACTION_BITS);
    Field field = {.stream = stream};
    uint32_t fraction = 0;
    if (exponent != 0) { // the original has neither subnormal numbers nor a negative zero
        field.is_negative = (int32_t)number.bits < 0;
        fraction = hidden_bit | number.bits << EXPONENT_BITS;
    }
    AlgolDigits d;
    bool is_found =
        ALGOL_HAS_SHORT_WAYS &&
        algol_rml_try_digits(&d, number.real, reaches_far(x, (int)(width & COUNT_MASK), (int)(decimals & COUNT_MASK)));
    if (!is_found)
        algol_digits_of_binary(&d, fraction, exponent - EXPONENT_OF_HALF, RML_WORKING_DIGITS);
    put_number(&field, &d, (int)(width & COUNT_MASK), (int)(decimals & COUNT_MASK));
}

void algol_rml_rwrite_long(AlgolInteger stream, RmlLong x, AlgolInteger width, AlgolInteger decimals) {
    Field field = {.stream = stream, .is_negative = x < 0};
    AlgolDigits d;
    uint32_t magnitude = x < 0 ? 0 - (uint32_t)x : (uint32_t)x;
    if (ALGOL_HAS_SHORT_WAYS)
        algol_digits_of_integer(&d, (AlgolInteger)magnitude);
    else
        algol_digits_of_whole(&d, magnitude);
    d.point -= algol_rml_modes.scale;
    put_number(&field, &d, (int)(width & COUNT_MASK), (int)(decimals & COUNT_MASK));
}

void algol_rml_pow10(AlgolInteger scale) {
    enum { GREATEST_SCALE = 89 }; // so that an exponent has two digits
    if (scale < -GREATEST_SCALE || scale > GREATEST_SCALE)
        RML_FAULT(22, "pow10(%d) is out of range", (int)scale);
    else
        algol_rml_modes.scale = (int)scale;
}
