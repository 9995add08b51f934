// Prints a number in a layout. One that does not fit is printed in full instead ("alarm printing"), and the run goes
// on.
#include "kdf9/kdf9.h"
#include "text.h"

enum { EXPONENT_WIDTH = 4, RELIABLE_FIGURES = 15 };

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

// A size in decimal: figures[0] counts ten to the power `exponent`. Zero has no figures.
typedef struct {
    char figures[KDF9_WIDEST_FIELD + 1];
    int count;
    int exponent;
} Decimal;

static Decimal to_figures(AlgolReal size, int count) {
    Decimal decimal = {0};
    if (size == 0)
        return decimal;
    char text[ALGOL_NUMBER_ROOM];
    algol_format_real(text, size, 'e', count - 1);
    const char *c = text;
    for (; *c && *c != 'e'; c++)
        if (*c != '.')
            decimal.figures[decimal.count++] = (char)(*c - '0');
    for (const char *digit = c + 2; *digit; digit++)
        decimal.exponent = decimal.exponent * 10 + (c[1] == '-' ? '0' - *digit : *digit - '0');
    return decimal;
}

// Rounds half up. Starting from fewer figures than a real holds makes 2.675 a half, as its writer meant.
static void round_to(Decimal *decimal, int count) {
    bool rises = count >= 0 && count < decimal->count && decimal->figures[count] >= 5;
    if (count < decimal->count)
        decimal->count = count < 0 ? 0 : count;
    while (rises && decimal->count > 0 && decimal->figures[decimal->count - 1] == 9)
        decimal->count--;
    if (rises && decimal->count > 0) {
        decimal->figures[decimal->count - 1]++;
    } else if (rises) {
        decimal->figures[decimal->count++] = 1;
        decimal->exponent++;
    }
}

static int figure_at(const Decimal *decimal, int power) {
    int index = decimal->exponent - power;
    return index >= 0 && index < decimal->count ? decimal->figures[index] : 0;
}

static bool is_too_big(const Kdf9Layout *layout, const Decimal *decimal) {
    return decimal->count > 0 && decimal->exponent >= layout->whole_places;
}

// The blanks that stand for leading zeros come before the sign, unless that is of the fixed kind.
static void put_sign(Kdf9Device *device, int sign, bool is_negative, int blanks) {
    if (sign != KDF9_NOT_EQUAL)
        algol_kdf9_put_many(device, KDF9_SPACE, blanks);
    if (sign != 0 && is_negative)
        algol_kdf9_put(device, KDF9_MINUS);
    else if (sign != 0)
        algol_kdf9_put(device, sign == KDF9_MINUS ? KDF9_SPACE : KDF9_PLUS);
    if (sign == KDF9_NOT_EQUAL)
        algol_kdf9_put_many(device, KDF9_SPACE, blanks);
}

static void put_field(Kdf9Device *device, const Kdf9Layout *layout, const Decimal *decimal, bool is_negative) {
    int power = layout->whole_places - 1;
    int first_shown = power;
    if (layout->suppresses_zeros && power > 0)
        first_shown = decimal->count > 0 && decimal->exponent > 0 ? decimal->exponent : 0;
    int last_significant = decimal->exponent - layout->figures + 1;
    algol_kdf9_put_many(device, KDF9_SPACE, layout->leading_spaces);
    put_sign(device, layout->sign, is_negative, power - first_shown);
    for (const char *place = layout->field; *place; place++) {
        if (*place != 'd')
            algol_kdf9_put(device, *place == '.' ? KDF9_POINT : KDF9_SPACE);
        else if (power <= first_shown)
            algol_kdf9_put(device, power < 0 && power < last_significant ? KDF9_SPACE : figure_at(decimal, power));
        power -= *place == 'd';
    }
}

static void put_exponent(Kdf9Device *device, int sign, int exponent) {
    int size = exponent < 0 ? -exponent : exponent;
    algol_kdf9_put(device, KDF9_TEN);
    put_sign(device, sign, exponent < 0, size < 10);
    if (size >= 10)
        algol_kdf9_put(device, size / 10);
    algol_kdf9_put(device, size % 10);
}

static void put_floating(Kdf9Device *device, const Kdf9Layout *layout, Decimal *decimal, bool is_negative) {
    round_to(decimal, layout->figures);
    int exponent = decimal->exponent;
    decimal->exponent = 0;
    put_field(device, layout, decimal, is_negative);
    if (decimal->count == 0)
        algol_kdf9_put_many(device, KDF9_SPACE, EXPONENT_WIDTH);
    else
        put_exponent(device, layout->exponent_sign, exponent);
}

static void put_in_full(Kdf9Device *device, AlgolReal x) {
    algol_kdf9_put(device, KDF9_ASTERISK);
    algol_kdf9_put_number(device, &full_layout, x);
}

// Afterwards the next number falls in its own column again.
static void raise_alarm(Kdf9Device *device, const Kdf9Layout *layout, AlgolReal x, const char *number,
                        const char *problem) {
    int end = device->column + layout->leading_spaces + (layout->sign != 0) + (int)algol_text_length(layout->field) +
              (layout->exponent_sign != 0 ? EXPONENT_WIDTH : 0) + layout->has_semicolon;
    algol_kdf9_end_line(device);
    put_in_full(device, x);
    algol_warn(number, "%g %s", x, problem);
    if (layout->newlines == 0 && !layout->has_new_page)
        algol_kdf9_put_many(device, KDF9_SPACE, end);
}

// Returns false after an alarm.
static bool put_fixed(Kdf9Device *device, const Kdf9Layout *layout, Decimal *decimal, AlgolReal x) {
    bool was_too_big = is_too_big(layout, decimal);
    int places = decimal->exponent + 1 + layout->fraction_places;
    round_to(decimal, places < layout->figures ? places : layout->figures);
    if (was_too_big)
        raise_alarm(device, layout, x, KDF9_FAIL(140), "is too big for its layout");
    else if (is_too_big(layout, decimal))
        raise_alarm(device, layout, x, KDF9_FAIL(141), "is too big for its layout once it is rounded");
    else
        put_field(device, layout, decimal, x < 0);
    return !is_too_big(layout, decimal);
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
    Decimal decimal = to_figures(size, RELIABLE_FIGURES);
    if (layout->exponent_sign != 0)
        put_floating(device, layout, &decimal, x < 0);
    else if (!put_fixed(device, layout, &decimal, x))
        return;
    algol_kdf9_put_many(device, KDF9_SEMICOLON, layout->has_semicolon);
    algol_kdf9_put_many(device, KDF9_NEWLINE, layout->newlines);
    algol_kdf9_put_many(device, KDF9_NEW_PAGE, layout->has_new_page);
}

void algol_kdf9_write(AlgolInteger device, AlgolInteger format, AlgolReal x) {
    Kdf9Device *writer = algol_kdf9_writer(device);
    algol_kdf9_put_number(writer, algol_kdf9_layout_of(format), x);
}

void algol_kdf9_output(AlgolInteger device, AlgolReal x) {
    algol_kdf9_put_number(algol_kdf9_writer(device), &full_layout, x);
}
