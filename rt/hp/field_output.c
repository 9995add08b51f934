// Writes the fields of a format.
//
// The original scaled a number by dividing it by ten, which always came out a hair low. So here a number is turned
// into its exact decimal digits, and a tie is rounded down wherever the original would have scaled.
#include "hp/hp.h"
#include "text.h"

enum { PRECISION = 40, OCTAL_DIGITS = 6 };

// The magnitude is 0.DIGITS times ten to the `point`.
typedef struct {
    char digits[PRECISION + 1]; // as numbers; the first and the last are not 0
    int count;
    int point;
    bool is_negative;
    bool ties_fall;
} Decimal;

void algol_hp_put(HpRecord *record, char c, int count) {
    for (; count > 0 && record->length < HP_LONGEST_RECORD; count--)
        record->bytes[record->length++] = c;
}

static void drop_final_zeros(Decimal *d) {
    while (d->count > 0 && d->digits[d->count - 1] == 0)
        d->count--;
}

static Decimal decimal_of_integer(AlgolInteger value) {
    char buffer[ALGOL_INTEGER_ROOM];
    Decimal d = {.is_negative = value < 0};
    for (const char *at = algol_format_integer(buffer, value) + d.is_negative; *at; at++)
        d.digits[d.count++] = (char)(*at - '0');
    d.point = value == 0 ? 0 : d.count;
    drop_final_zeros(&d);
    return d;
}

static Decimal decimal_of_real(AlgolReal value) {
    char text[ALGOL_NUMBER_ROOM];
    Decimal d = {.is_negative = value < 0};
    if (value == 0)
        return d;
    size_t length = algol_format_real(text, d.is_negative ? -value : value, 'e', PRECISION);
    size_t i = 0;
    for (; i < length && text[i] != 'e'; i++)
        if (text[i] != '.' && d.count <= PRECISION)
            d.digits[d.count++] = (char)(text[i] - '0');
    for (size_t k = i + 2; k < length; k++)
        d.point = d.point * 10 + (text[k] - '0');
    d.point = i + 1 < length && text[i + 1] == '-' ? 1 - d.point : 1 + d.point;
    drop_final_zeros(&d);
    return d;
}

static Decimal rounded(Decimal d, int decimals) {
    if (decimals >= d.count - d.point)
        return d;
    int kept = d.point + decimals;
    bool rises = kept >= 0 && (d.digits[kept] > 5 || (d.digits[kept] == 5 && (kept + 1 < d.count || !d.ties_fall)));
    d.count = kept < 0 ? 0 : kept;
    if (!rises)
        return d;
    while (d.count > 0 && d.digits[d.count - 1] == 9)
        d.count--;
    if (d.count == 0) {
        d.digits[d.count++] = 0;
        d.point++;
    }
    d.digits[d.count - 1]++;
    return d;
}

static void put_digits(HpRecord *record, const Decimal *d, int first, int count) {
    for (int i = first; i - first < count && record->length < HP_LONGEST_RECORD; i++)
        algol_hp_put(record, (char)('0' + (i >= 0 && i < d->count ? d->digits[i] : 0)), 1);
}

// Writes the number right-justified, unless it does not fit. Only without the point is there a zero before it.
static bool put_if_it_fits(HpRecord *record, const Decimal *exact, int width, int decimals, bool has_point) {
    Decimal d = rounded(*exact, decimals);
    int whole = d.point > 0 ? d.point : !has_point;
    int spare = width - decimals - d.is_negative - whole - has_point;
    if (spare < 0)
        return false;
    algol_hp_put(record, ' ', spare);
    algol_hp_put(record, '-', d.is_negative);
    put_digits(record, &d, d.point - whole, whole);
    algol_hp_put(record, '.', has_point);
    put_digits(record, &d, d.point, decimals);
    return true;
}

// Decimals are dropped until the number fits.
static bool put_with_point(HpRecord *record, const Decimal *d, int width, int decimals) {
    for (decimals = decimals < width ? decimals : width; decimals >= 0; decimals--)
        if (put_if_it_fits(record, d, width, decimals, true))
            return true;
    return false;
}

// As nearly as a real can be one.
static bool is_power_of_ten(const Decimal *d) {
    enum { TELLING_DIGITS = 8 };
    for (int i = 1; i < d->count && i < TELLING_DIGITS; i++)
        if (d->digits[i] != 0)
            return false;
    return d->count > 0 && d->digits[0] == 1;
}

static void put_with_exponent(HpRecord *record, Decimal d, int width, int decimals) {
    // A hair below a power of ten is .999..., which rounds to 1.000.
    int carried = is_power_of_ten(&d);
    int exponent = d.point - carried;
    d.ties_fall = d.point != 0 || d.digits[0] < 5;
    d.point = carried;
    if (!put_with_point(record, &d, width - HP_EXPONENT_WIDTH, decimals))
        algol_hp_put(record, '$', width - HP_EXPONENT_WIDTH);
    algol_hp_put(record, 'E', 1);
    algol_hp_put(record, exponent < 0 ? '-' : '+', 1);
    exponent = exponent < 0 ? -exponent : exponent;
    algol_hp_put(record, (char)('0' + exponent / 10), 1);
    algol_hp_put(record, (char)('0' + exponent % 10), 1);
}

static void write_decimal(HpTransfer *t, Decimal d) {
    const HpItem *field = &t->item;
    if (field->kind == HP_FIELD_E) {
        put_with_exponent(&t->record, d, field->width, field->decimals);
        return;
    }
    d.ties_fall = field->kind == HP_FIELD_I || d.point > 0;
    if (field->kind == HP_FIELD_F && put_with_point(&t->record, &d, field->width, field->decimals))
        return;
    if (!d.ties_fall || !put_if_it_fits(&t->record, &d, field->width, 0, false))
        algol_hp_put(&t->record, '$', field->width);
}

// Writes the last `most` groups of `bits` bits, or as many as there is room for.
static void write_word(HpTransfer *t, uint16_t word, int most, int bits, char zero) {
    int count = t->item.width < most ? t->item.width : most;
    algol_hp_put(&t->record, ' ', t->item.width - count);
    while (count-- > 0)
        algol_hp_put(&t->record, (char)(zero + ((word >> count * bits) & ((1 << bits) - 1))), 1);
}

void algol_hp_write_integer(HpTransfer *t, AlgolInteger value) {
    if (t->item.kind == HP_FIELD_CHARACTERS)
        write_word(t, (uint16_t)value, 2, 8, '\0');
    else if (t->item.kind == HP_FIELD_OCTAL)
        write_word(t, (uint16_t)value, OCTAL_DIGITS, 3, '0');
    else
        write_decimal(t, decimal_of_integer(value));
}

// Only foreign code can make a real that is not finite.
void algol_hp_write_real(HpTransfer *t, AlgolReal value) {
    if (__builtin_isfinite(value))
        write_decimal(t, decimal_of_real(value));
    else
        algol_hp_put(&t->record, '$', t->item.width);
}
