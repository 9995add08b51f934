// MARST's input. A number is a whole word. White space, commas and semicolons are skipped before it, and the one that
// ends it is used up.
#include "algol60/alphabet.h"
#include "algol60/numeral.h"

AlgolInteger algol_60_raw_in(AlgolInteger channel) {
    AlgolFile *ready = algol_60_ready_file(channel, false);
    int byte = algol_get(ready ? ready : algol_60_input(channel));
    algol_60_note_field(channel, byte);
    return byte;
}

void algol_60_report_end(AlgolInteger channel) {
    if (ALGOL_CHECKS_DATA)
        algol_fault(NULL, "there is no more input on channel %ld, after %s", (long)channel,
                    algol_data_place(algol_60_input(channel)));
    algol_fault(NULL, "there is no more input on channel %ld", (long)channel);
}

ALGOL_GENERAL_WAY static AlgolInteger read_any_byte(AlgolInteger channel) {
    int byte = algol_get_text(algol_60_input(channel));
    if (byte == ALGOL_END_OF_FILE)
        algol_60_report_end(channel);
    algol_60_note_field(channel, byte);
    return byte;
}

AlgolInteger algol_60_read_byte(AlgolInteger channel) {
    int byte = algol_60_take_plain(channel);
    if (byte == ALGOL_NOT_PLAIN)
        return read_any_byte(channel);
    algol_60_note_field(channel, byte);
    return byte;
}

ALGOL_GENERAL_WAY static AlgolInteger read_any_position(AlgolInteger channel, const char *text) {
    return algol_60_position(text, algol_60_read_byte(channel));
}

AlgolInteger algol_60_inchar(AlgolInteger channel, const char *text) {
    const Algol60Alphabet *alphabet = algol_60_alphabet(text);
    int byte = alphabet ? algol_60_take_plain(channel) : ALGOL_NOT_PLAIN;
    if (byte == ALGOL_NOT_PLAIN)
        return read_any_position(channel, text);
    algol_60_note_field(channel, byte);
    return (AlgolInteger)alphabet->positions[byte];
}

static bool is_figure(char c) {
    return ascii_is_digit(c) || c == '.';
}

static bool parts_words(int c) {
    return algol_60_is_white(c) || algol_60_is_separator(c);
}

static void read_word(AlgolInteger channel, Algol60Numeral *word) {
    AlgolFile *file = algol_60_input(channel);
    int c = algol_get_data(file);
    for (; parts_words(c); c = algol_get_data(file))
        algol_60_check_field(channel, c);
    if (c == ALGOL_END_OF_FILE)
        algol_60_report_end(channel);
    algol_60_note_field(channel, c);
    algol_60_begin_numeral(word, channel, file);
    for (; c != ALGOL_END_OF_FILE && !parts_words(c); c = algol_get_data(file)) {
        algol_60_extend_numeral(word, c);
        algol_60_extend_numeral_while(word, is_figure);
    }
    word->text[word->length] = '\0';
    algol_60_note_field(channel, c);
    algol_60_check_terminator(word, c);
}

AlgolInteger algol_60_read_integer(AlgolInteger channel, AlgolInteger greatest) {
    Algol60Numeral word;
    read_word(channel, &word);
    return algol_60_numeral_integer(&word, greatest);
}

AlgolReal algol_60_read_real(AlgolInteger channel) {
    Algol60Numeral word;
    read_word(channel, &word);
    return algol_60_numeral_real(&word);
}
