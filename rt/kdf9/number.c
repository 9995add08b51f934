// Prints a number in a layout. One that does not fit is printed in full instead ("alarm printing"), and the run goes
// on.
#include "digits.h"
#include "kdf9/writer.h"
#include "text.h"

enum {
    EXPONENT_WIDTH = 4, // the ten, a sign and two digits
    // A layout rounds half up. Starting from fewer figures than a real holds makes 2.675 a half, as its writer meant.
    RELIABLE_FIGURES = 15,
};

// What `output` prints: +d.ddddsddddsdddsº±nd;c
static const Kdf9Layout full_layout = {
    .is_valid = true,
    .sign = KDF9_PLUS,
    .field = "d.ddddsddddsddds",
    .whole_places = 1,
    .fraction_places = 11,
    .figures = 12,
    .exponent_sign = KDF9_NOT_EQUAL,
    .has_semicolon = true,
    .newlines = 1,
};

static bool is_too_big(const Kdf9Layout *layout, const AlgolDigits *d) {
    return d->count > 0 && d->point > layout->whole_places;
}

// The blanks that stand for leading zeros come before the sign, unless that is of the fixed kind.
static void put_sign(Kdf9Device *device, int sign, bool is_negative, int blanks) {
    if (sign != KDF9_NOT_EQUAL)
        algol_kdf9_put_many(device, KDF9_SPACE, blanks);
    if (sign != 0 && is_negative)
        kdf9_put(device, KDF9_MINUS);
    else if (sign != 0)
        kdf9_put(device, sign == KDF9_MINUS ? KDF9_SPACE : KDF9_PLUS);
    if (sign == KDF9_NOT_EQUAL)
        algol_kdf9_put_many(device, KDF9_SPACE, blanks);
}

// `place` counts from the number's first digit, as for algol_digit_at.
static void put_field(Kdf9Device *device, const Kdf9Layout *layout, const AlgolDigits *d, bool is_negative) {
    int place = d->point - layout->whole_places;
    int first_shown = place;
    if (layout->suppresses_zeros && layout->whole_places > 1) {
        int units = d->point - 1;
        first_shown = d->count > 0 && units > 0 ? 0 : units;
    }
    algol_kdf9_put_many(device, KDF9_SPACE, layout->leading_spaces);
    put_sign(device, layout->sign, is_negative, first_shown - place);
    for (const char *mark = layout->field; *mark; mark++) {
        if (*mark != 'd') {
            kdf9_put(device, *mark == '.' ? KDF9_POINT : KDF9_SPACE);
            continue;
        }
        bool is_needless_decimal = place >= d->point && place >= layout->figures;
        if (place >= first_shown)
            kdf9_put(device, is_needless_decimal ? KDF9_SPACE : algol_digit_at(d, place));
        place++;
    }
}

static void put_exponent(Kdf9Device *device, int sign, int exponent) {
    int size = exponent < 0 ? -exponent : exponent;
    bool has_tens = size >= 10;
    kdf9_put(device, KDF9_TEN);
    put_sign(device, sign, exponent < 0, has_tens ? 0 : 1);
    if (has_tens)
        kdf9_put(device, size / 10);
    kdf9_put(device, size % 10);
}

static void put_floating(Kdf9Device *device, const Kdf9Layout *layout, AlgolDigits *d, bool is_negative) {
    algol_round_digits(d, layout->figures, ALGOL_TIE_UP);
    int exponent = d->point - 1;
    d->point = 1;
    put_field(device, layout, d, is_negative);
    if (d->count == 0)
        algol_kdf9_put_many(device, KDF9_SPACE, EXPONENT_WIDTH);
    else
        put_exponent(device, layout->exponent_sign, exponent);
}

static void put_in_full(Kdf9Device *device, AlgolReal x) {
    kdf9_put(device, KDF9_ASTERISK);
    algol_kdf9_put_number(device, &full_layout, x);
}

static int width_of(const Kdf9Layout *layout) {
    int width = layout->leading_spaces + (int)algol_text_length(layout->field);
    if (layout->sign != 0)
        width++;
    if (layout->exponent_sign != 0)
        width += EXPONENT_WIDTH;
    if (layout->has_semicolon)
        width++;
    return width;
}

// Afterwards the next number falls in its own column again.
static void raise_alarm(Kdf9Device *device, const Kdf9Layout *layout, AlgolReal x, const char *number,
                        const char *problem) {
    int end = device->column + width_of(layout);
    algol_kdf9_end_line(device);
    put_in_full(device, x);
    algol_warn(number, "%g %s", x, problem);
    if (layout->newlines == 0 && !layout->has_new_page)
        algol_kdf9_put_many(device, KDF9_SPACE, end);
}

// Returns false after an alarm.
static bool put_fixed(Kdf9Device *device, const Kdf9Layout *layout, AlgolDigits *d, AlgolReal x) {
    if (d->count == 0 && layout->whole_places == 0) // the figures of zero begin at the layout's first place
        d->point = 0;
    bool was_too_big = is_too_big(layout, d);
    int places = d->point + layout->fraction_places;
    algol_round_digits(d, places < layout->figures ? places : layout->figures, ALGOL_TIE_UP);
    if (was_too_big)
        raise_alarm(device, layout, x, KDF9_FAIL(140), "is too big for its layout");
    else if (is_too_big(layout, d))
        raise_alarm(device, layout, x, KDF9_FAIL(141), "is too big for its layout once it is rounded");
    else
        put_field(device, layout, d, x < 0);
    return !is_too_big(layout, d);
}

void algol_kdf9_put_number(Kdf9Device *device, const Kdf9Layout *layout, AlgolReal x) {
    AlgolReal size = x < 0 ? -x : x;
    if (!(size <= KDF9_REAL_LIMIT))
        algol_fault(KDF9_FAIL(146), "%g is beyond the reals that can be printed", x);
    // What would have underflowed is zero, so two digits hold any exponent.
    if (size < 0.25F / KDF9_REAL_LIMIT)
        x = size = 0;
    if (!layout->is_valid) {
        put_in_full(device, x);
        return;
    }
    if (x < 0 && layout->sign == 0) {
        raise_alarm(device, layout, x, KDF9_FAIL(135), "is negative, but its layout has no sign");
        return;
    }
    AlgolDigits d;
    algol_digits_of_real(&d, size, RELIABLE_FIGURES);
    if (layout->exponent_sign != 0)
        put_floating(device, layout, &d, x < 0);
    else if (!put_fixed(device, layout, &d, x))
        return;
    if (layout->has_semicolon)
        kdf9_put(device, KDF9_SEMICOLON);
    algol_kdf9_put_many(device, KDF9_NEWLINE, layout->newlines);
    if (layout->has_new_page)
        kdf9_put(device, KDF9_NEW_PAGE);
}

void algol_kdf9_write(AlgolInteger device, AlgolInteger format, AlgolReal x) {
    Kdf9Device *writer = kdf9_writer(device);
    algol_kdf9_put_number(writer, algol_kdf9_layout_of(format), x);
}

void algol_kdf9_output(AlgolInteger device, AlgolReal x) {
    algol_kdf9_put_number(kdf9_writer(device), &full_layout, x);
}
