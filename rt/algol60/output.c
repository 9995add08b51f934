// Output, in the layouts of MARST, jff-algol and Racket.
#include "algol60/channel.h"

void algol_60_put_real(AlgolFile *file, AlgolReal x, char style, int precision, size_t width) {
    char text[ALGOL_NUMBER_ROOM];
    algol_format_real(text, x, style, precision);
    algol_put_justified(file, text, width);
}

ALGOL_GENERAL_WAY static void put_any_byte(AlgolInteger channel, AlgolInteger byte) {
    algol_put(algol_60_output(channel), (uint8_t)byte);
}

void algol_60_raw_out(AlgolInteger channel, AlgolInteger byte) {
    AlgolFile *file = algol_60_ready_file(channel, true);
    if (!file || !algol_try_put(file, (uint8_t)byte))
        put_any_byte(channel, byte);
}

ALGOL_GENERAL_WAY static void put_any_character(AlgolInteger channel, const char *text, AlgolInteger position) {
    algol_60_raw_out(channel, algol_60_byte(text, position));
}

void algol_60_outchar(AlgolInteger channel, const char *text, AlgolInteger position) {
    AlgolFile *file = algol_60_ready_file(channel, true);
    bool is_in_text = position >= 1 && position <= (AlgolInteger)algol_string_length(text);
    if (!file || !is_in_text || !algol_try_put(file, text[position - 1]))
        put_any_character(channel, text, position);
}

void algol_60_outstring(AlgolInteger channel, const char *text) {
    algol_write(algol_60_quick_output(channel), text, algol_string_length(text));
}

void algol_60_outinteger(AlgolInteger channel, AlgolInteger i) {
    char digits[ALGOL_INTEGER_ROOM];
    const char *start = algol_format_integer(digits, i);
    digits[ALGOL_INTEGER_ROOM - 1] = ' ';
    algol_write(algol_60_quick_output(channel), start, (size_t)(digits + ALGOL_INTEGER_ROOM - start));
}

void algol_60_outreal(AlgolInteger channel, AlgolReal x) {
    char text[ALGOL_NUMBER_ROOM];
    size_t length = algol_format_real(text, x, 'g', ALGOL_60_REAL_DIGITS);
    text[length] = ' ';
    algol_write(algol_60_quick_output(channel), text, length + 1);
}

void algol_60_outreal_16_11(AlgolInteger channel, AlgolReal x) {
    AlgolFile *file = algol_60_output(channel);
    algol_put(file, ' ');
    algol_60_put_real(file, x, 'f', 11, 16);
    algol_put(file, ' ');
}

// The fewest digits that read back as the same number.
void algol_60_printn(AlgolReal x) {
    // If fewer would do, the rest of these are zeros, which are not written. 17 always do.
    enum { FEWEST_FIGURES = sizeof(AlgolReal) == 8 ? 15 : 6, MOST_FIGURES = 17 };
    char text[ALGOL_NUMBER_ROOM];
    AlgolReal read_back = 0;
    int figures = FEWEST_FIGURES;
    do
        algol_format_real(text, x, 'g', figures);
    while (figures++ < MOST_FIGURES && algol_parse_real(text, &read_back) && read_back != x);
    algol_put_text(algol_standard_output(), text);
}
