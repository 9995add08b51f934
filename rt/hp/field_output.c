// Writes the fields of a format.
//
// The original scaled a number by dividing it by ten, which always came out a hair low. So here a number is turned
// into its exact decimal digits, and a tie is rounded down wherever the original would have scaled.
#include "digits.h"
#include "hp/hp.h"
#include "quick.h"
#include "text.h"

enum {
    EXACT_FIGURES = 41, // enough that only a true half is taken for a tie; a wider field goes on with zeros
    OCTAL_DIGITS = 6, // of a word of 16 bits
    SEVEN_BITS_EACH = 0x7F7F, // all that counts of the two characters in a word
};

typedef struct {
    AlgolDigits size;
    bool is_negative;
    AlgolTie tie;
} Number;

ALGOL_IN_LINE void algol_hp_put(HpRecord *record, char c, int count) {
    for (; count > 0 && record->length < HP_LONGEST_RECORD; count--)
        record->bytes[record->length++] = c;
}

static void put_digits(HpRecord *record, const AlgolDigits *d, int first, int count) {
    for (int i = first; i - first < count && record->length < HP_LONGEST_RECORD; i++)
        algol_hp_put(record, (char)('0' + algol_digit_at(d, i)), 1);
}

// Writes the number right-justified, unless it does not fit. Only without the point is there a zero before it.
static bool put_if_it_fits(HpRecord *record, const Number *n, int width, int decimals, bool has_point) {
    AlgolDigits d;
    algol_copy_digits(&d, &n->size);
    if (decimals < d.count - d.point) // else `point + decimals` might not fit an int of 16 bits
        algol_round_digits(&d, d.point + decimals, n->tie);
    int signs = n->is_negative ? 1 : 0;
    int points = has_point ? 1 : 0;
    int whole = d.point;
    if (whole <= 0)
        whole = has_point ? 0 : 1;
    int spare = width - decimals - signs - whole - points;
    if (spare < 0)
        return false;
    algol_hp_put(record, ' ', spare);
    algol_hp_put(record, '-', signs);
    put_digits(record, &d, d.point - whole, whole);
    algol_hp_put(record, '.', points);
    put_digits(record, &d, d.point, decimals);
    return true;
}

// Decimals are dropped until the number fits.
static bool put_with_point(HpRecord *record, const Number *n, int width, int decimals) {
    for (decimals = decimals < width ? decimals : width; decimals >= 0; decimals--)
        if (put_if_it_fits(record, n, width, decimals, true))
            return true;
    return false;
}

// As nearly as a real can be one.
static bool is_power_of_ten(const AlgolDigits *d) {
    enum { TELLING_DIGITS = 8 }; // one more than 24 bits are good for
    for (int i = 1; i < d->count && i < TELLING_DIGITS; i++)
        if (d->digits[i] != 0)
            return false;
    return algol_digit_at(d, 0) == 1;
}

static void put_with_exponent(HpRecord *record, Number *n, int width, int decimals) {
    AlgolDigits *d = &n->size;
    bool is_from_half_to_one = d->point == 0 && algol_digit_at(d, 0) >= 5;
    n->tie = is_from_half_to_one ? ALGOL_TIE_UP : ALGOL_TIE_DOWN;
    // A hair below a power of ten is .999..., which rounds to 1.000.
    int whole = is_power_of_ten(d) ? 1 : 0;
    int exponent = d->point - whole;
    d->point = whole;
    if (!put_with_point(record, n, width - HP_EXPONENT_WIDTH, decimals))
        algol_hp_put(record, '$', width - HP_EXPONENT_WIDTH);
    algol_hp_put(record, 'E', 1);
    algol_hp_put(record, exponent < 0 ? '-' : '+', 1);
    exponent = exponent < 0 ? -exponent : exponent;
    algol_hp_put(record, (char)('0' + exponent / 10), 1);
    algol_hp_put(record, (char)('0' + exponent % 10), 1);
}

static void write_decimal(HpTransfer *t, Number *n) {
    const HpItem *field = &t->item;
    if (n->size.count == 0) // zero is a fraction here: .00, and with the exponent 0
        n->size.point = 0;
    if (field->kind == HP_FIELD_E) {
        put_with_exponent(&t->record, n, field->width, field->decimals);
        return;
    }
    bool shows_whole_part = field->kind == HP_FIELD_I || n->size.point > 0;
    n->tie = shows_whole_part ? ALGOL_TIE_DOWN : ALGOL_TIE_UP;
    if (field->kind == HP_FIELD_F && put_with_point(&t->record, n, field->width, field->decimals))
        return;
    if (!shows_whole_part || !put_if_it_fits(&t->record, n, field->width, 0, false))
        algol_hp_put(&t->record, '$', field->width);
}

// The short way for an integer that fits its I field.
static bool try_whole(HpTransfer *t, AlgolInteger value) {
    if (!ALGOL_HAS_SHORT_WAYS || t->item.kind != HP_FIELD_I)
        return false;
    char room[ALGOL_INTEGER_ROOM];
    const char *text = algol_format_integer(room, value);
    int length = (int)(room + sizeof room - 1 - text);
    if (length > t->item.width)
        return false;
    algol_hp_put(&t->record, ' ', t->item.width - length);
    for (; *text; text++)
        algol_hp_put(&t->record, *text, 1);
    return true;
}

static void write_whole(HpTransfer *t, AlgolInteger value) {
    if (try_whole(t, value))
        return;
    Number n;
    n.is_negative = value < 0;
    algol_digits_of_integer(&n.size, value);
    write_decimal(t, &n);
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
        write_word(t, (uint16_t)value & SEVEN_BITS_EACH, 2, 8, '\0');
    else if (t->item.kind == HP_FIELD_OCTAL)
        write_word(t, (uint16_t)value, OCTAL_DIGITS, 3, '0');
    else
        write_whole(t, value);
}

// Only foreign code can make a real that is not finite.
void algol_hp_write_real(HpTransfer *t, AlgolReal value) {
    if (!__builtin_isfinite(value)) {
        algol_hp_put(&t->record, '$', t->item.width);
        return;
    }
    Number n;
    n.is_negative = value < 0;
    algol_digits_of_real(&n.size, value, EXACT_FIGURES);
    write_decimal(t, &n);
}
