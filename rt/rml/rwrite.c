// `rwrite`. A number is first turned into decimal digits, by doubling and halving them: that is exact as far as any
// field shows, and needs neither real arithmetic nor division. Rounding and layout then work on the digits.
#include "rml/rml.h"

enum { DIGITS = 24, MANTISSA_BITS = 23, EXPONENT_BIAS = 127, SHORTEST_EXPONENT_FORM = 7, DEFAULT_DIGITS = 6 };

// 0.digits times ten to the `point`. The first digit is 0 only if there are none.
typedef struct {
    uint8_t digits[DIGITS];
    uint8_t count;
    int point;
    bool is_negative;
} Decimal;

// Where the characters go; nothing more does after a fault.
typedef struct {
    AlgolInteger stream;
    bool failed;
} Field;

static void prefix_one(Decimal *d) {
    if (d->count < DIGITS)
        d->count++;
    for (uint8_t i = d->count; --i > 0;)
        d->digits[i] = d->digits[i - 1];
    d->digits[0] = 1;
    d->point++;
}

// Doubles a whole number, and adds the carry.
static void double_digits(Decimal *d, bool carry) {
    for (uint8_t i = d->count; i-- > 0;) {
        uint8_t digit = (uint8_t)(2 * d->digits[i] + carry);
        carry = digit >= 10;
        d->digits[i] = carry ? digit - 10 : digit;
    }
    if (carry)
        prefix_one(d);
}

static void halve_digits(Decimal *d) {
    uint8_t from = d->digits[0] == 1;
    uint8_t to = 0;
    bool is_odd = from;
    d->point -= from;
    for (; to < DIGITS && (from < d->count || is_odd); from++) {
        uint8_t digit = (uint8_t)((from < d->count ? d->digits[from] : 0) + (is_odd ? 10 : 0));
        d->digits[to++] = digit >> 1;
        is_odd = digit & 1;
    }
    d->count = to;
}

static void set_whole(Decimal *d, uint32_t magnitude) {
    for (uint8_t i = 0; i < 32; i++, magnitude <<= 1)
        double_digits(d, magnitude >> 31);
}

// Keeps so many digits, rounding half up.
static void round_to(Decimal *d, int kept) {
    if (kept >= d->count)
        return;
    bool carry = kept >= 0 && d->digits[kept] >= 5;
    d->count = kept < 0 ? 0 : (uint8_t)kept;
    while (carry && d->count > 0 && d->digits[d->count - 1] == 9)
        d->count--;
    if (carry && d->count > 0)
        d->digits[d->count - 1]++;
    else if (carry)
        prefix_one(d);
}

static void put(Field *field, uint8_t byte) {
    if (byte != 0 && !field->failed)
        field->failed = !algol_rml_put(field->stream, byte);
}

static void put_sign(Field *field, bool is_negative) {
    put(field, is_negative ? '-' : algol_rml_fill(RML_PLUS));
}

// The digits with the indices from `first` up to `end`, and the decimal point before the one at `point`.
static void put_digits(Field *field, const Decimal *d, int first, int point, int end) {
    put_sign(field, d->is_negative);
    for (int i = first; i < end; i++) {
        if (i == point)
            put(field, '.');
        put(field, (uint8_t)('0' + (i >= 0 && i < d->count ? d->digits[i] : 0)));
    }
}

static void put_exponent_form(Field *field, Decimal *d, int digits) {
    round_to(d, digits);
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
static int try_fixed_form(Field *field, const Decimal *exact, int places, int decimals) {
    Decimal d = *exact;
    round_to(&d, d.point + decimals);
    int needed = d.count > 0 && d.point > 1 ? d.point : 1;
    if (needed > places)
        return needed - places;
    while (places-- > needed)
        put(field, algol_rml_fill(RML_LEADING_PAD));
    put_digits(field, &d, d.point - needed, d.point, d.point + decimals);
    return 0;
}

// A number that is too big takes places from the decimals, then changes its form as far as the mode allows.
static void put_fixed_form(Field *field, Decimal *d, int places, int decimals) {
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
            put_exponent_form(field, d, width - 5);
            return;
        } else if (algol_rml_modes.overflow == RML_NEVER_STARS) {
            places += lacking;
            decimals = 0;
        } else {
            put_sign(field, d->is_negative);
            while (width-- > 0)
                put(field, '*');
            return;
        }
    }
}

static void put_number(AlgolInteger stream, Decimal *d, int width, int decimals) {
    Field field = {stream, false};
    int places = width == 0 ? 0 : (decimals == 0 ? width - 1 : width - decimals - 2) & 15;
    if (places > 0)
        put_fixed_form(&field, d, places, decimals);
    else
        put_exponent_form(&field, d, decimals == 0 ? DEFAULT_DIGITS : decimals);
    put(&field, algol_rml_fill(RML_TRAILING_PAD));
}

void algol_rml_rwrite(AlgolInteger stream, AlgolReal x, AlgolInteger width, AlgolInteger decimals) {
    union {
        float real;
        uint32_t bits;
    } number = {(float)x};
    const uint32_t hidden_bit = (uint32_t)1 << MANTISSA_BITS;
    int exponent = (uint8_t)(number.bits >> MANTISSA_BITS);
    Decimal d = {0};
    if (exponent != 0) { // the original has neither subnormal numbers nor a negative zero
        d.is_negative = number.bits >> 31;
        set_whole(&d, (number.bits & (hidden_bit - 1)) | hidden_bit);
        for (; exponent > EXPONENT_BIAS + MANTISSA_BITS; exponent--)
            double_digits(&d, false);
        for (; exponent < EXPONENT_BIAS + MANTISSA_BITS; exponent++)
            halve_digits(&d);
    }
    put_number(stream, &d, (int)(width & 15), (int)(decimals & 15));
}

void algol_rml_rwrite_long(AlgolInteger stream, RmlLong x, AlgolInteger width, AlgolInteger decimals) {
    Decimal d = {.is_negative = x < 0};
    set_whole(&d, x < 0 ? 0 - (uint32_t)x : (uint32_t)x);
    d.point -= algol_rml_modes.scale;
    put_number(stream, &d, (int)(width & 15), (int)(decimals & 15));
}

void algol_rml_pow10(AlgolInteger scale) {
    enum { GREATEST_SCALE = 89 }; // so that an exponent has two digits
    if (scale < -GREATEST_SCALE || scale > GREATEST_SCALE)
        RML_FAULT(22, "pow10(%d) is out of range", (int)scale);
    else
        algol_rml_modes.scale = (int)scale;
}
