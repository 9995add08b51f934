// Input and output as NASE A60 has them.
//
// NASE has no files. Channel 2 is its error stream, output to any other but 1 is labelled with the channel's number,
// and all input is standard input. Here that holds wherever a channel is not given to a file.
#include "algol60/numeral.h"

enum { ERROR_CHANNEL = 2, VPRINT_WIDTH = 15 };

// A yes is remembered, since the environment is slow to search.
static bool error_channel_has_file(void) {
    static bool has_file;
    if (!ALGOL_HAS_SHORT_WAYS)
        return algol_environment("FILE_2") != NULL;
    has_file = has_file || algol_environment("FILE_2");
    return has_file;
}

// `label_end` follows the label, if the output gets one.
static AlgolFile *output(AlgolInteger channel, const char *label_end) {
    if (channel == ERROR_CHANNEL && !error_channel_has_file()) {
        algol_flush(algol_standard_output());
        return algol_standard_error();
    }
    if (channel == 1 || algol_60_is_file_channel(channel) || algol_60_is_job_channel(channel))
        return algol_60_quick_output(channel);
    char digits[ALGOL_INTEGER_ROOM];
    AlgolFile *file = algol_standard_output();
    algol_put_text(file, " CHANNEL ");
    algol_put_text(file, algol_format_integer(digits, channel));
    algol_put_text(file, label_end);
    return file;
}

static void put_number(AlgolInteger channel, const char *text) {
    AlgolFile *file = output(channel, ":");
    algol_put(file, ' ');
    algol_put_text(file, text);
    algol_put(file, ' ');
}

void algol_60_nase_outstring(AlgolInteger channel, const char *text) {
    algol_write(output(channel, ": "), text, algol_string_length(text));
}

void algol_60_nase_outinteger(AlgolInteger channel, AlgolInteger i) {
    char digits[ALGOL_INTEGER_ROOM];
    put_number(channel, algol_format_integer(digits, i));
}

// Zero has no sign.
void algol_60_nase_outreal(AlgolInteger channel, AlgolReal x) {
    char text[ALGOL_NUMBER_ROOM];
    algol_format_real(text, x == 0 ? 0 : x, 'g', ALGOL_60_REAL_DIGITS);
    put_number(channel, text);
}

// A place beyond the string gives nothing, and so does the code 0.
void algol_60_nase_outsymbol(AlgolInteger channel, const char *text, AlgolInteger place) {
    AlgolFile *file = output(channel, ": ");
    uint8_t byte = 0;
    if (place < 0)
        byte = (uint8_t)-(uint8_t)place;
    else if (place < (AlgolInteger)algol_string_length(text))
        byte = (uint8_t)text[place];
    if (byte != 0)
        algol_quick_put(file, byte);
}

void algol_60_nase_print(AlgolReal x, AlgolInteger width, AlgolInteger figures) {
    enum { USUAL_FIGURES = 6, MOST_FIGURES = 40 }; // those of printf's %g, and the limit of algol_format_real
    AlgolFile *file = algol_standard_output();
    if (width <= 0 && figures <= 0) {
        algol_60_put_real(file, x, 'g', USUAL_FIGURES, 0);
        return;
    }
    if (figures < 1)
        figures = 1;
    else if (figures > MOST_FIGURES)
        figures = MOST_FIGURES;
    algol_60_put_real(file, x, 'g', (int)figures, width < 0 ? 0 : (size_t)width);
    algol_put_text(file, "  ");
}

static void put_column(const char *text) {
    AlgolFile *file = algol_standard_output();
    algol_put_text(file, "  ");
    algol_put_justified(file, text, VPRINT_WIDTH);
    algol_put(file, ' ');
}

void algol_60_vprint_integer(AlgolInteger i) {
    char digits[ALGOL_INTEGER_ROOM];
    put_column(algol_format_integer(digits, i));
}

void algol_60_vprint_real(AlgolReal x) {
    char text[ALGOL_NUMBER_ROOM];
    algol_format_real(text, x, 'e', 7);
    put_column(text);
}

void algol_60_vprint_number(AlgolReal x) {
    const AlgolReal limit = 2 * (AlgolReal)((AlgolInteger)1 << (8 * sizeof(AlgolInteger) - 2));
    bool is_whole = x >= -limit && x < limit && x == (AlgolReal)(AlgolInteger)x;
    if (is_whole)
        algol_60_vprint_integer((AlgolInteger)x);
    else
        algol_60_vprint_real(x);
}

// The channel that is read in place of the one that the program names.
static AlgolInteger input_channel(AlgolInteger channel) {
    if (!algol_60_has_file(channel))
        return 0;
    algol_60_resume_input(channel);
    return channel;
}

// The end of the input gives 0.
AlgolInteger algol_60_nase_insymbol(AlgolInteger channel, const char *text) {
    int c = algol_60_resume_plain(algol_60_input_place(channel));
    if (c == ALGOL_NOT_PLAIN) {
        channel = input_channel(channel);
        c = algol_60_take(channel, algol_get_text);
    }
    algol_60_note_field(channel, c);
    if (c == ALGOL_END_OF_FILE || c == 0)
        return 0;
    AlgolInteger position = algol_60_position(text, c);
    return position == 0 ? -c : position - 1;
}

// Where there is no number it gives 0, and what is there stays unread.
AlgolReal algol_60_nase_inreal(AlgolInteger channel) {
    channel = input_channel(channel);
    Algol60Numeral numeral;
    algol_60_begin_numeral(&numeral, channel, algol_60_input(channel));
    int c = algol_60_take(channel, algol_get_data);
    for (; algol_60_is_white(c) || algol_60_is_separator(c); c = algol_60_take(channel, algol_get_data))
        algol_60_check_field(channel, c);
    algol_60_note_field(channel, c);
    for (; algol_60_numeral_goes_on(&numeral, c); c = algol_60_take(channel, algol_get_data)) {
        algol_60_extend_numeral(&numeral, c);
        algol_60_extend_numeral_while(&numeral, ascii_is_digit);
    }
    algol_60_leave(channel, c);
    if (algol_60_trim_numeral(&numeral)) {
        algol_60_check_terminator(&numeral, c);
        return algol_60_numeral_real(&numeral);
    }
    if (c == ALGOL_END_OF_FILE)
        ALGOL_DATA_WARN(algol_data_place(numeral.file), "there is no more input, so inreal gives 0");
    else
        ALGOL_DATA_WARN(algol_data_place(numeral.file), "what comes next is not a number, so inreal gives 0");
    return 0;
}
