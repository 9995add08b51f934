// Prints numbers. Each layout gives a field of fixed width: a place for the sign, and then a body that is justified
// to the right. What does not fit keeps the width, as a scaled number if there is room for one, and else as an H.
#include "elliott/elliott.h"
#include "text.h"

enum {
    EXACT_DIGITS = 21, // enough beyond the longest layout that only a true half rounds up
    BODY_ROOM = 32,
    SCALED_EXTRA = 5, // the point, the ten, and the exponent with its sign
    CHECK_DIGITS = 6,
};

// A magnitude: 0.DIGITS times ten to the `exponent`. The first digit is 0 only in zero, whose exponent is 1.
typedef struct {
    char digits[EXACT_DIGITS];
    int exponent;
} Decimal;

typedef struct {
    char text[BODY_ROOM];
    int length;
} Body;

static void repeat(ElliottPunch punch, int character, int count) {
    for (; count > 0; count--)
        punch(character);
}

// `width` leaves out the sign. A NULL body is one that does not fit.
static void put_field(ElliottPunch punch, bool is_negative, const char *body, int width) {
    int signs = !algol_elliott.is_unsigned;
    if (!body) {
        repeat(punch, ' ', width + signs - 1);
        punch('H');
        return;
    }
    int padding = width - (int)algol_text_length(body);
    int zeros = algol_elliott.has_leading_zeros ? padding : 0;
    repeat(punch, ' ', padding - zeros);
    repeat(punch, is_negative ? '-' : ' ', signs);
    repeat(punch, '0', zeros);
    for (; *body; body++)
        punch(*body);
}

static void put_integer(ElliottPunch punch, AlgolInteger value, int width) {
    char room[ALGOL_INTEGER_ROOM];
    const char *body = algol_format_integer(room, value) + (value < 0);
    put_field(punch, value < 0, (int)algol_text_length(body) <= width ? body : NULL, width);
}

static Decimal decimal_of(AlgolReal magnitude) {
    char text[ALGOL_NUMBER_ROOM];
    algol_format_real(text, magnitude, 'e', EXACT_DIGITS - 1);
    Decimal decimal = {.digits = {text[0]}};
    for (int i = 1; i < EXACT_DIGITS; i++)
        decimal.digits[i] = text[i + 1];
    const char *sign = &text[EXACT_DIGITS + 2];
    for (const char *digit = sign + 1; *digit; digit++)
        decimal.exponent = decimal.exponent * 10 + (*digit - '0');
    decimal.exponent = 1 + (*sign == '-' ? -decimal.exponent : decimal.exponent);
    return decimal;
}

static char digit_at(const Decimal *decimal, int place) {
    return (char)(place >= 0 && place < EXACT_DIGITS ? decimal->digits[place] : '0');
}

// Adds a half in the last of the first `kept` digits. Those after it are left as they were, unless all carry.
static Decimal rounded(Decimal decimal, int kept) {
    if (digit_at(&decimal, kept) < '5')
        return decimal;
    while (kept > 0 && decimal.digits[kept - 1] == '9')
        decimal.digits[--kept] = '0';
    if (kept > 0) {
        decimal.digits[kept - 1]++;
        return decimal;
    }
    for (int i = 0; i < EXACT_DIGITS; i++)
        decimal.digits[i] = i == 0 ? '1' : '0';
    decimal.exponent++;
    return decimal;
}

static void add(Body *body, int character) {
    body->text[body->length++] = (char)character;
}

// `point` digits of the decimal lie before its point; `whole` places are shown there, and `decimals` after it.
static void add_digits(Body *body, const Decimal *decimal, int point, int whole, int decimals) {
    for (int place = point - whole; place < point; place++)
        add(body, digit_at(decimal, place));
    add(body, decimals > 0 ? '.' : ' ');
    for (int place = point; place < point + decimals; place++)
        add(body, digit_at(decimal, place));
}

static void lay_out_scaled(Body *body, Decimal decimal, int digits) {
    enum { LEAST_EXPONENT = -99 };
    decimal = rounded(decimal, digits);
    if (decimal.exponent - 1 < LEAST_EXPONENT)
        decimal = decimal_of(0);
    int exponent = decimal.exponent - 1;
    int size = exponent < 0 ? -exponent : exponent;
    add_digits(body, &decimal, 1, 1, digits - 1);
    add(body, ELLIOTT_TEN);
    add(body, exponent < 0 ? '-' : '+');
    add(body, '0' + size / 10 % 10);
    add(body, '0' + size % 10);
}

// These two add nothing if the number does not fit.
static void lay_out_freepoint(Body *body, Decimal decimal, int digits) {
    decimal = rounded(decimal, decimal.exponent > 0 ? digits : digits + decimal.exponent);
    int whole = decimal.exponent > 0 ? decimal.exponent : 0;
    if (whole <= digits)
        add_digits(body, &decimal, decimal.exponent, whole, digits - whole);
}

static void lay_out_aligned(Body *body, Decimal decimal, int digits, int decimals) {
    decimal = rounded(decimal, decimal.exponent + decimals);
    if (decimal.exponent <= digits)
        add_digits(body, &decimal, decimal.exponent, decimal.exponent > 0 ? decimal.exponent : digits > 0, decimals);
}

static void put_real(ElliottPunch punch, AlgolReal value, ElliottLayout layout) {
    int width = layout.digits + layout.decimals + (layout.style == ELLIOTT_SCALED ? SCALED_EXTRA : 1);
    Body body = {0};
    if (__builtin_isfinite(value)) { // only foreign code can make one that is not
        Decimal decimal = decimal_of(value > 0 ? value : 0 - value);
        if (layout.style == ELLIOTT_FREEPOINT)
            lay_out_freepoint(&body, decimal, layout.digits);
        else if (layout.style == ELLIOTT_ALIGNED)
            lay_out_aligned(&body, decimal, layout.digits, layout.decimals);
        if (body.length == 0 && width > SCALED_EXTRA)
            lay_out_scaled(&body, decimal, width - SCALED_EXTRA);
    }
    put_field(punch, value < 0, body.length > 0 ? body.text : NULL, width);
}

void algol_elliott_print_integer(AlgolInteger value) {
    algol_elliott_print_string(algol_elliott.local.prefix);
    put_integer(algol_elliott.local.punch, value, algol_elliott.local.digits);
}

void algol_elliott_print_real(AlgolReal value) {
    algol_elliott_print_string(algol_elliott.local.prefix);
    put_real(algol_elliott.local.punch, value, algol_elliott.local.layout);
}

void algol_elliott_check_integer(AlgolInteger value) {
    algol_elliott_check_string("");
    put_integer(algol_elliott_put, value, CHECK_DIGITS);
}

void algol_elliott_check_real(AlgolReal value) {
    algol_elliott_check_string("");
    put_real(algol_elliott_put, value, algol_elliott.local.layout);
}
