// Edinburgh's layouts of numbers. A number has a minus or a blank in front, and widens its field if it does not fit.
// One that lies half way is rounded away from zero.
#include "algol60/channel.h"
#include "algol60/edinburgh.h"
#include "digits.h"

enum { EXPONENT_WIDTH = 3, BLANKS_AFTER = 2, OUTPUT_DECIMALS = 10 };

static AlgolFile *output(void) {
    return algol_60_quick_output(algol_60_output_channel);
}

ALGOL_GENERAL_WAY static void repeat(AlgolInteger byte, AlgolInteger count) {
    for (; count > 0; count--)
        algol_quick_put(output(), (uint8_t)byte);
}

void algol_60_edinburgh_repeat(AlgolInteger byte, AlgolInteger count) {
    AlgolFile *file = count == 1 ? algol_60_ready_file(algol_60_output_channel, true) : NULL;
    if (!file || !algol_try_put(file, (uint8_t)byte))
        repeat(byte, count);
}

static int at_most_all(AlgolInteger count) {
    return count < ALGOL_MOST_DIGITS - 1 ? (int)count : ALGOL_MOST_DIGITS - 1;
}

static void round_to(AlgolDigits *d, AlgolReal x, int figures) {
    algol_exact_digits(d, x, figures < 0 ? 1 : figures + 1);
    algol_round_digits(d, figures, ALGOL_TIE_UP);
}

// The point stands before the digit at `point`. There is a digit in front of it, even if that is 0.
static void put_digits(const AlgolDigits *d, bool is_negative, int point, AlgolInteger decimals) {
    AlgolFile *file = output();
    algol_quick_put(file, is_negative && d->count > 0 ? '-' : ' ');
    int place = point > 0 ? 0 : point - 1;
    while (place < point)
        algol_quick_put(file, '0' + algol_digit_at(d, place++));
    if (decimals > 0)
        algol_quick_put(file, '.');
    for (; decimals > 0 && place < d->count; decimals--)
        algol_quick_put(file, '0' + algol_digit_at(d, place++));
    algol_60_edinburgh_repeat('0', decimals);
}

static void put_fixed(AlgolReal x, AlgolInteger before, AlgolInteger after) {
    AlgolDigits d;
    algol_exact_digits(&d, x, 1);
    round_to(&d, x, at_most_all(d.point + at_most_all(after)));
    algol_60_edinburgh_repeat(' ', before - (d.point > 0 ? d.point : 1));
    put_digits(&d, x < 0, d.point, after);
}

static void put_floating(AlgolReal x, AlgolInteger decimals) {
    AlgolDigits d;
    round_to(&d, x, at_most_all(1 + at_most_all(decimals)));
    put_digits(&d, x < 0, 1, decimals);
    char exponent[ALGOL_INTEGER_ROOM];
    algol_quick_put(output(), '&');
    algol_put_justified(output(), algol_format_integer(exponent, d.point - 1), EXPONENT_WIDTH);
}

static void put_number(AlgolReal x, AlgolInteger before, AlgolInteger after) {
    if (before < 0 || after < 0)
        algol_fault(NULL, "PRINT cannot write %ld digits before the point and %ld after it", (long)before, (long)after);
    if (!__builtin_isfinite(x)) {
        algol_quick_put(output(), ' ');
        algol_60_put_real(output(), x, 'g', 1, (size_t)before);
    } else if (before == 0 && after > 0) {
        put_floating(x, after);
    } else {
        put_fixed(x, before, after);
    }
}

void algol_60_edinburgh_print(AlgolReal x, AlgolInteger before, AlgolInteger after) {
    put_number(x, before, after);
    algol_60_edinburgh_repeat(' ', BLANKS_AFTER);
}

void algol_60_edinburgh_output(AlgolReal x) {
    put_number(x, 0, OUTPUT_DECIMALS);
    algol_put_text(output(), ";\n");
}
