// Edinburgh's input. Whatever stands before a number or a truth value is passed over. A number is the longest there is,
// and the character that ends it is used up, unless it may open the next.
#include "algol60/edinburgh.h"
#include "algol60/numeral.h"

static int take(AlgolInteger channel, int (*get)(AlgolFile *file)) {
    int c = algol_60_take(channel, get);
    if (c == ALGOL_END_OF_FILE)
        algol_60_report_end(channel);
    return c;
}

ALGOL_GENERAL_WAY static AlgolInteger read_any_byte(AlgolInteger channel) {
    algol_60_resume_input(channel);
    int byte = take(channel, algol_get_text);
    algol_60_note_field(channel, byte);
    return byte;
}

AlgolInteger algol_60_edinburgh_read_byte(AlgolInteger channel) {
    int byte = algol_60_resume_plain(channel);
    if (byte == ALGOL_NOT_PLAIN)
        return read_any_byte(channel);
    algol_60_note_field(channel, byte);
    return byte;
}

// Where it can, this leaves the byte in the file: it may be the first of a sign that a number begins with.
AlgolInteger algol_60_edinburgh_next_byte(AlgolInteger channel) {
    AlgolFile *file = algol_60_ready_file(channel, false);
    if (!file)
        file = algol_60_resume_input(channel);
    (void)file; // CP/M cannot peek
    int byte = algol_60_has_left_over(channel) ? ALGOL_END_OF_FILE : algol_peek_text(file, 0);
    if (byte == ALGOL_END_OF_FILE) {
        byte = take(channel, algol_get_text);
        algol_60_leave(channel, byte);
    }
    return byte;
}

static bool ends_in(const Algol60Numeral *numeral, const char *ending) {
    size_t length = algol_text_length(ending);
    if (length > numeral->length)
        return false;
    for (const char *at = numeral->text + numeral->length - length; *at; at++)
        if (*at != *ending++)
            return false;
    return true;
}

// Here `&` and `@` are tens even in front, and a ten may be written '10'.
static bool goes_on(const Algol60Numeral *numeral, int c) {
    if (c == '\'' && ends_in(numeral, "'10"))
        return true;
    return algol_60_numeral_goes_on(numeral, c == '&' || c == '@' ? ALGOL_DATA_TEN : c);
}

// Blanks may follow a sign, and stand before an exponent as PRINT writes them.
static bool awaits_digits(const Algol60Numeral *numeral) {
    char last = numeral->text[numeral->length - 1];
    return ascii_is_sign(last) || last == '&' || last == '@' || last == '#' || ends_in(numeral, "'10'");
}

// Takes the numeral that begins with `c`, and returns the character after it.
static int take_numeral(Algol60Numeral *numeral, int c) {
    while (goes_on(numeral, c)) {
        algol_60_extend_numeral(numeral, c);
        algol_60_extend_numeral_while(numeral, ascii_is_digit);
        do
            c = algol_60_take(numeral->channel, algol_get_data);
        while (c == ' ' && awaits_digits(numeral));
    }
    return c;
}

static void pass_over(AlgolInteger channel, int c) {
    algol_60_check_field(channel, c);
    if (!algol_60_is_white(c) && !algol_60_is_separator(c))
        ALGOL_DATA_WARN(algol_data_place(algol_60_input(channel)), "text is passed over on the way to a number");
}

static void read_numeral(AlgolInteger channel, Algol60Numeral *numeral) {
    AlgolFile *file = algol_60_resume_input(channel);
    for (;;) {
        algol_60_begin_numeral(numeral, channel, file);
        int first = take(channel, algol_get_data);
        if (!goes_on(numeral, first)) {
            pass_over(channel, first);
            continue;
        }
        int next = take_numeral(numeral, first);
        if (!algol_60_trim_numeral(numeral)) {
            pass_over(channel, first);
            algol_60_leave(channel, next);
            continue;
        }
        algol_60_note_field(channel, first);
        algol_60_note_field(channel, next);
        algol_60_check_terminator(numeral, next);
        if (next == ALGOL_END_OF_FILE || algol_60_may_open_value(next))
            algol_60_leave(channel, next);
        return;
    }
}

AlgolInteger algol_60_edinburgh_read_integer(AlgolInteger channel, AlgolInteger greatest) {
    Algol60Numeral numeral;
    read_numeral(channel, &numeral);
    return algol_60_numeral_rounded(&numeral, greatest);
}

AlgolReal algol_60_edinburgh_read_real(AlgolInteger channel) {
    Algol60Numeral numeral;
    read_numeral(channel, &numeral);
    return algol_60_numeral_real(&numeral);
}

// Passes the word that begins with `c` and the character after it. Returns true if it is `wanted` in either case.
static bool pass_word(AlgolInteger channel, int c, const char *wanted) {
    bool agrees = true;
    for (; ascii_is_letter((char)c); c = algol_60_take(channel, algol_get_text))
        agrees = agrees && ascii_capital((char)c) == *wanted++;
    return agrees && *wanted == '\0';
}

// 'TRUE' or 'FALSE'; the quotes may be left out.
bool algol_60_edinburgh_read_boolean(void) {
    AlgolInteger channel = algol_60_input_channel;
    for (;;) {
        int c = (int)algol_60_edinburgh_read_byte(channel);
        bool may_be_true = c == 'T' || c == 't';
        if (ascii_is_letter((char)c) && pass_word(channel, c, may_be_true ? "TRUE" : "FALSE"))
            return may_be_true;
        if (!algol_60_is_white(c) && !algol_60_is_separator(c) && c != '\'')
            ALGOL_DATA_WARN(algol_data_place(algol_60_input(channel)),
                            "text is passed over on the way to 'TRUE' or 'FALSE'");
    }
}
