// OS/360's input. Whatever stands before a number or a truth value is passed over, so data may carry their names.
// A number ends at the end of its record, at a character that cannot belong to it, or at as many blanks as the data
// set's delimiter has. Fewer blanks mean nothing.
#include "algol60/alphabet.h"
#include "algol60/numeral.h"
#include "algol60/os360.h"
#include "ascii.h"
#include "utf8.h"

static int look(AlgolDataSet *set, int (*get)(AlgolFile *file)) {
    int c = algol_60_look(set, get);
    if (c == ALGOL_END_OF_FILE)
        algol_60_report_end(set->number);
    return c;
}

static bool is_letter(int c) {
    return c < 0x80 && ascii_is_letter((char)c);
}

ALGOL_GENERAL_WAY static AlgolInteger read_any_symbol(AlgolInteger number, const char *text) {
    algol_60_learn_alphabet(text);
    AlgolDataSet *set = algol_60_reading(number);
    int first = look(set, algol_get_text);
    char bytes[4] = {(char)first};
    size_t count = 1;
    // All the bytes of a character are one column.
    while (first >= 0xC0 && first <= 0xFF && count <= (size_t)utf8_bytes_after((uint8_t)first) &&
           (algol_peek_text(set->file, 0) & 0xC0) == 0x80)
        bytes[count++] = (char)algol_get_text(set->file);
    algol_60_note_field(set->number, first);
    algol_60_pass(set);
    AlgolInteger position = 1;
    for (const char *at = text; at < text + algol_string_length(text); at += algol_60_character_bytes(at)) {
        size_t same = 0;
        while (same < count && at[same] == bytes[same] && at[same] != '\0')
            same++;
        if (same == count)
            return position;
        position++;
    }
    return 0;
}

// Takes the character at the pointer if it is plain or padding, and not the last of its record.
static int take_plain(AlgolDataSet *set) {
    if (set->at.column + 1 >= set->record_length)
        return ALGOL_NOT_PLAIN;
    int c = ALGOL_NOT_PLAIN;
    if (!set->has_next)
        c = algol_peek_plain(set->file);
    if (c >= ' ' && c < 0x80)
        c = algol_pass_plain(set->file, c);
    else if (set->has_next && set->next == '\n')
        c = ' ';
    else
        return ALGOL_NOT_PLAIN;
    set->at.column++;
    algol_60_note_field(set->number, c);
    return c;
}

// The character's position in the string, or 0.
AlgolInteger algol_60_os360_insymbol(AlgolInteger number, const char *text) {
    AlgolDataSet *set = algol_60_ready_set(number, false);
    const Algol60Alphabet *alphabet = algol_60_alphabet(text);
    int c = set && alphabet && alphabet->is_ascii ? take_plain(set) : ALGOL_NOT_PLAIN;
    return c == ALGOL_NOT_PLAIN ? read_any_symbol(number, text) : (AlgolInteger)alphabet->positions[c];
}

// Passes blanks up to a whole delimiter. Returns how many there are if they are fewer, and the record goes on; else -1.
static AlgolInteger pass_blanks(AlgolDataSet *set) {
    AlgolInteger count = 0;
    while (algol_60_look(set, algol_get_data) == ' ')
        if (!algol_60_pass(set) || ++count == set->delimiter)
            return -1;
    return count;
}

// The character that ends a number is used up, unless it may open the next value.
static void pass_terminator(AlgolDataSet *set, int c) {
    if (algol_60_may_open_value(c))
        return;
    algol_60_note_field(set->number, c);
    algol_60_pass(set);
}

// Takes the longest numeral at the pointer.
static void take_numeral(AlgolDataSet *set, Algol60Numeral *numeral) {
    int c = look(set, algol_get_data);
    algol_60_note_field(set->number, c);
    for (;;) {
        algol_60_extend_numeral(numeral, c);
        size_t digits = algol_60_extend_numeral_while(numeral, ascii_is_digit);
        if (digits > 0) { // the pointer moves to the last of them
            set->at.column += (long)digits;
            c = set->next = (uint8_t)numeral->text[numeral->length - 1];
        }
        AlgolInteger blanks = algol_60_pass(set) ? pass_blanks(set) : -1;
        if (blanks < 0)
            return;
        bool follows_digit = c >= '0' && c <= '9';
        c = look(set, algol_get_data);
        bool is_next_word = blanks > 0 && is_letter(c);
        if (is_next_word || !algol_60_numeral_goes_on(numeral, c)) {
            if (blanks == 0 && follows_digit)
                algol_60_check_terminator(numeral, c);
            pass_terminator(set, c);
            return;
        }
        if (blanks > 0 && follows_digit && c != '\'')
            ALGOL_DATA_WARN(algol_data_place(set->file),
                            "the number does not end after %s, because OS/360 needs %ld blanks or a comma for that",
                            numeral->text, (long)set->delimiter);
    }
}

static void read_numeral(AlgolInteger number, Algol60Numeral *numeral) {
    AlgolDataSet *set = algol_60_reading(number);
    int before = ' ';
    do {
        algol_60_begin_numeral(numeral, number, set->file);
        for (int c = look(set, algol_get_data); !algol_60_numeral_goes_on(numeral, c); c = look(set, algol_get_data)) {
            before = c;
            algol_60_check_field(set->number, c);
            if (!ALGOL_HAS_SHORT_WAYS || !algol_60_pass_padding(set))
                algol_60_pass(set);
        }
        take_numeral(set, numeral);
    } while (!algol_60_trim_numeral(numeral));
    if (is_letter(before) || before == '(' || before == '"')
        ALGOL_DATA_WARN(algol_data_place(set->file), "the '%c' in front of %s is passed over", before, numeral->text);
}

AlgolInteger algol_60_os360_ininteger(AlgolInteger number, AlgolInteger greatest) {
    Algol60Numeral numeral;
    read_numeral(number, &numeral);
    return algol_60_numeral_rounded(&numeral, greatest);
}

AlgolReal algol_60_os360_inreal(AlgolInteger number) {
    Algol60Numeral numeral;
    read_numeral(number, &numeral);
    return algol_60_numeral_real(&numeral);
}

// Passes the word at the pointer, and returns true if it is `wanted` in either case.
static bool pass_word(AlgolDataSet *set, const char *wanted) {
    bool agrees = true;
    bool goes_on = true;
    while (goes_on && is_letter(algol_60_look(set, algol_get_data))) {
        agrees = agrees && ascii_capital((char)set->next) == *wanted++;
        goes_on = algol_60_pass(set);
    }
    if (goes_on && set->next == '\'')
        goes_on = algol_60_pass(set);
    if (goes_on)
        pass_blanks(set);
    return agrees && *wanted == '\0';
}

// 'TRUE' or 'FALSE'; the quotes may be left out.
bool algol_60_os360_inboolean(AlgolInteger number) {
    AlgolDataSet *set = algol_60_reading(number);
    for (;;) {
        int c = look(set, algol_get_data);
        algol_60_note_field(set->number, c);
        bool may_be_true = c == 'T' || c == 't';
        if (is_letter(c) && pass_word(set, may_be_true ? "TRUE" : "FALSE"))
            return may_be_true;
        if (c >= '0' && c <= '9')
            ALGOL_DATA_WARN(algol_data_place(set->file), "a number is passed over on the way to 'TRUE' or 'FALSE'");
        if (!is_letter(c))
            algol_60_pass(set);
    }
}

void algol_60_os360_inarray(AlgolInteger number, AlgolArray *array, AlgolInteger greatest) {
    void *elements = array->elements;
    for (size_t place = 0; place < array->size; place++) {
        switch (array->kind) {
        case ALGOL_BOOL: ((bool *)elements)[place] = algol_60_os360_inboolean(number); break;
        case ALGOL_I16: ((int16_t *)elements)[place] = (int16_t)algol_60_os360_ininteger(number, greatest); break;
        case ALGOL_I32: ((int32_t *)elements)[place] = (int32_t)algol_60_os360_ininteger(number, greatest); break;
        case ALGOL_I64: ((int64_t *)elements)[place] = algol_60_os360_ininteger(number, greatest); break;
        default: ((AlgolReal *)elements)[place] = algol_60_os360_inreal(number); break;
        }
    }
}
