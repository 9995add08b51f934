// Prints numbers. Each layout gives a field of fixed width: a place for the sign, and then a body that is justified
// to the right. What does not fit keeps the width, as a scaled number if there is room for one, and else as an H.
#include "digits.h"
#include "elliott/elliott.h"
#include "text.h"

enum {
    EXACT_DIGITS = 21, // enough beyond the longest layout that only a true half rounds up
    BODY_ROOM = 32, // the longest layout has 15 digits and a point
    SCALED_EXTRA = 5, // the point, the ten, and the exponent with its sign
    CHECK_DIGITS = 6,
};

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
    int signs = algol_elliott.is_unsigned ? 0 : 1;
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
    const char *body = algol_format_magnitude(room, value);
    put_field(punch, value < 0, (int)algol_text_length(body) <= width ? body : NULL, width);
}

static void add(Body *body, int character) {
    body->text[body->length++] = (char)character;
}

// `point` digits of the number lie before its point; `whole` places are shown there, and `decimals` after it.
static void add_digits(Body *body, const AlgolDigits *d, int point, int whole, int decimals) {
    for (int place = point - whole; place < point; place++)
        add(body, '0' + algol_digit_at(d, place));
    add(body, decimals > 0 ? '.' : ' ');
    for (int place = point; place < point + decimals; place++)
        add(body, '0' + algol_digit_at(d, place));
}

static void lay_out_scaled(Body *body, AlgolDigits *d, int digits) {
    enum { LEAST_EXPONENT = -99 }; // it has two digits; anything smaller is printed as zero
    algol_round_digits(d, digits, ALGOL_TIE_UP);
    int exponent = d->point - 1;
    if (exponent < LEAST_EXPONENT) {
        d->count = 0;
        exponent = 0;
    }
    int size = exponent < 0 ? -exponent : exponent;
    add_digits(body, d, 1, 1, digits - 1);
    add(body, ELLIOTT_TEN);
    add(body, exponent < 0 ? '-' : '+');
    add(body, '0' + size / 10 % 10);
    add(body, '0' + size % 10);
}

// These two add nothing if the number does not fit. They round a copy, since it may then be rounded to another place.
static void lay_out_freepoint(Body *body, AlgolDigits d, int digits) {
    algol_round_digits(&d, d.point > 0 ? digits : digits + d.point, ALGOL_TIE_UP);
    int whole = d.point > 0 ? d.point : 0;
    if (whole <= digits)
        add_digits(body, &d, d.point, whole, digits - whole);
}

static void lay_out_aligned(Body *body, AlgolDigits d, int digits, int decimals) {
    algol_round_digits(&d, d.point + decimals, ALGOL_TIE_UP);
    if (d.point > digits)
        return;
    int whole = d.point;
    if (whole <= 0) // a fraction has a zero before its point, if the layout has a place for one
        whole = digits > 0 ? 1 : 0;
    add_digits(body, &d, d.point, whole, decimals);
}

static void put_real(ElliottPunch punch, AlgolReal value, ElliottLayout layout) {
    int width = layout.digits + layout.decimals + (layout.style == ELLIOTT_SCALED ? SCALED_EXTRA : 1);
    Body body = {0};
    if (__builtin_isfinite(value)) { // only foreign code can make one that is not
        AlgolDigits d;
        algol_digits_of_real(&d, value, EXACT_DIGITS);
        if (layout.style == ELLIOTT_FREEPOINT)
            lay_out_freepoint(&body, d, layout.digits);
        else if (layout.style == ELLIOTT_ALIGNED)
            lay_out_aligned(&body, d, layout.digits, layout.decimals);
        if (body.length == 0 && width > SCALED_EXTRA)
            lay_out_scaled(&body, &d, width - SCALED_EXTRA);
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
