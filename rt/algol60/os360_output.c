// OS/360's output. Characters run on from one record into the next. A number or a truth value has a field of fixed
// width, which is not divided, and the data set's delimiter of blanks follows it.
#include "algol60/alphabet.h"
#include "algol60/os360.h"

enum { INTEGER_WIDTH = 11, BEYOND_FIGURES = 6 }; // a real has a sign, a point, and an exponent such as '+01

// True if a string is known to have one byte for each character.
static inline bool is_known_as_ascii(const char *text) {
    const Algol60Alphabet *alphabet = algol_60_alphabet(text);
    return alphabet && alphabet->is_ascii;
}

// The short way for one character.
static inline bool try_character(AlgolInteger number, char c) {
    AlgolDataSet *set = algol_60_ready_set(number, true);
    return set && ascii_is_printing(c) && algol_60_try_characters(set, &c, 1);
}

AlgolInteger algol_60_os360_length(const char *text) {
    if (is_known_as_ascii(text))
        return (AlgolInteger)algol_string_length(text);
    algol_60_learn_alphabet(text);
    AlgolInteger count = 0;
    for (const char *at = text; at < text + algol_string_length(text); at += algol_60_character_bytes(at))
        count++;
    return count;
}

void algol_60_os360_raw_out(AlgolInteger number, AlgolInteger byte) {
    if (!try_character(number, (char)byte))
        algol_60_put_character(algol_60_writing(number), (char[]){(char)byte, '\0'});
}

// Position 0, which INSYMBOL gives for a character that is not in the string, is a blank.
ALGOL_GENERAL_WAY static void write_any_symbol(AlgolInteger number, const char *text, AlgolInteger position) {
    AlgolInteger length = algol_60_os360_length(text);
    if (position < 0 || position > length)
        algol_fault(NULL, "there is no character %ld in a string of %ld", (long)position, (long)length);
    for (AlgolInteger passed = 1; passed < position; passed++)
        text += algol_60_character_bytes(text);
    algol_60_put_character(algol_60_writing(number), position == 0 ? " " : text);
}

void algol_60_os360_outsymbol(AlgolInteger number, const char *text, AlgolInteger position) {
    bool is_byte = is_known_as_ascii(text) && position >= 0 && position <= (AlgolInteger)algol_string_length(text);
    if (!is_byte || !try_character(number, (char)(position == 0 ? ' ' : text[position - 1])))
        write_any_symbol(number, text, position);
}

// Writes characters from `at` as far as the short way goes, and returns where they end.
static const char *put_plain(AlgolDataSet *set, const char *at) {
    if (!ALGOL_HAS_SHORT_WAYS)
        return at;
    size_t count = 0;
    while (set->at.column + (long)count + 1 < set->record_length && ascii_is_printing(at[count]))
        count++;
    return count > 0 && algol_60_try_characters(set, at, count) ? at + count : at;
}

void algol_60_os360_outstring(AlgolInteger number, const char *text) {
    AlgolDataSet *set = algol_60_writing(number);
    for (const char *at = put_plain(set, text); at < text + algol_string_length(text);)
        at = put_plain(set, at + algol_60_put_character(set, at));
}

static size_t padding(const char *text, size_t width) {
    size_t length = algol_text_length(text);
    return length < width ? width - length : 0;
}

static void put_blanks(AlgolDataSet *set, size_t count) {
    while (count-- > 0)
        if (!algol_60_try_characters(set, " ", 1))
            algol_60_put_character(set, " ");
}

// The end of the record is a delimiter too, so the blanks never go beyond it.
static void put_field(AlgolInteger number, size_t before, const char *text, size_t after) {
    AlgolDataSet *set = algol_60_writing(number);
    long width = (long)(before + algol_text_length(text) + after);
    if (set->at.column > 0 && set->at.column + width > set->record_length)
        algol_60_next_record(set);
    put_blanks(set, before);
    for (text = put_plain(set, text); *text;)
        text += algol_60_put_character(set, text);
    put_blanks(set, after);
    for (AlgolInteger i = 0; i < set->delimiter && set->at.column > 0; i++)
        put_blanks(set, 1);
}

// Only zero has no sign.
void algol_60_os360_outinteger(AlgolInteger number, AlgolInteger i) {
    char digits[ALGOL_INTEGER_ROOM];
    char *text = algol_format_integer(digits, i);
    if (i > 0)
        *--text = '+';
    put_field(number, padding(text, INTEGER_WIDTH), text, 0);
}

// +1.234568'+02, or for zero a 0 in the place of the first figure.
void algol_60_os360_outreal(AlgolInteger number, AlgolReal x, AlgolInteger figures) {
    char buffer[1 + ALGOL_NUMBER_ROOM];
    buffer[0] = '+';
    algol_format_real(buffer + 1, x, 'e', (int)figures - 1);
    for (char *at = buffer; *at; at++)
        if (*at == 'e')
            *at = '\'';
    const char *text = buffer[1] == '-' ? buffer + 1 : buffer;
    if (x == 0)
        text = " 0";
    put_field(number, 0, text, padding(text, (size_t)figures + BEYOND_FIGURES));
}

void algol_60_os360_outboolean(AlgolInteger number, bool b) {
    put_field(number, 0, b ? "'TRUE' " : "'FALSE'", 0);
}

void algol_60_os360_outarray(AlgolInteger number, const AlgolArray *array, AlgolInteger figures) {
    for (size_t place = 0; place < array->size; place++) {
        if (algol_holds_reals(array))
            algol_60_os360_outreal(number, algol_real_element(array, place), figures);
        else if (array->kind == ALGOL_BOOL)
            algol_60_os360_outboolean(number, algol_integer_element(array, place) != 0);
        else
            algol_60_os360_outinteger(number, algol_integer_element(array, place));
    }
}
