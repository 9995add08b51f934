// Warns of data that can be read, but perhaps not as they were meant: a comma that may be part of a number, a number
// that runs into the next, and a field with nothing in it.
#include "algol60/numeral.h"

// 3,5 may be one number and so may 1,000,000 and 1,000.5, but 1,2,3 and 1,2.5 are lists, and so is 1.5,2. One such
// sight settles it for the whole run.
static void check_comma(const Algol60Numeral *numeral) {
    enum { GROUP = 3 };
    static bool commas_make_lists;
    if (commas_make_lists)
        return;
    int digits = 0;
    while (digits <= GROUP && ascii_is_digit((char)algol_peek_text(numeral->file, digits)))
        digits++;
    if (digits == 0)
        return;
    int after = algol_peek_text(numeral->file, digits);
    const char *point = algol_60_after_digits(ascii_after_sign(numeral->text));
    bool has_groups = *point == '.' && algol_60_after_digits(point + 1) == point + 1 + GROUP; // as 1.000,5 has
    bool is_fraction = *point != '\0' && !has_groups;
    commas_make_lists = is_fraction || (digits != GROUP && (after == ',' || after == '.'));
    if (!commas_make_lists)
        ALGOL_DATA_WARN(algol_data_place(numeral->file),
                        "the comma after %s is read as the end of that number; if it is a part of it, write a "
                        "decimal point and no groups",
                        numeral->text);
}

void algol_60_check_terminator(const Algol60Numeral *numeral, int terminator) {
    if (!ALGOL_CHECKS_DATA)
        return;
    if (terminator == ',')
        check_comma(numeral);
    else if (terminator == '+' || terminator == '-' || terminator == '.' || terminator == '\'')
        ALGOL_DATA_WARN(algol_data_place(numeral->file), "the '%c' after %s is read as the start of another number",
                        terminator, numeral->text);
}

int algol_60_last_characters[ALGOL_60_CHANNELS][2];

// Whether anything but white space has come since the last separator or line end.
static bool field_is_filled(AlgolInteger channel) {
    int last = algol_60_last_characters[algol_60_input_place(channel)][0] + '\n';
    return last != '\n' && !algol_60_is_separator(last);
}

void algol_60_check_field(AlgolInteger channel, int c) {
    if (ALGOL_CHECKS_DATA && algol_60_is_separator(c) && !field_is_filled(channel))
        ALGOL_DATA_WARN(algol_data_place(algol_60_input(channel)), "the empty field before '%c' is passed over", c);
    algol_60_note_field(channel, c);
}
