// Reads numbers, truth values and text from the data.
#include "ascii.h"
#include "kdf9/source.h"
#include "text.h"

// An end message only divides the tape into blocks.
static bool is_hidden(int symbol) {
    return symbol == KDF9_END_MESSAGE || (!kdf9_has_code(symbol) && symbol != KDF9_END_OF_TEXT);
}

// The next symbol that a program can see.
static int peek_visible(void) {
    int symbol = kdf9_peek();
    for (; is_hidden(symbol); symbol = kdf9_peek())
        kdf9_pass();
    return symbol;
}

static int peek_wanted(const char *wanted) {
    int symbol = peek_visible();
    if (symbol == KDF9_END_OF_TEXT)
        algol_kdf9_data_exhausted(wanted);
    return symbol;
}

static int take(const char *wanted) {
    int symbol = peek_wanted(wanted);
    kdf9_pass();
    return symbol;
}

int algol_kdf9_peek_printing(void) {
    while (kdf9_is_layout(kdf9_peek()))
        kdf9_pass();
    return kdf9_peek();
}

// A number as it is read, in C's spelling.
typedef struct {
    char text[ALGOL_NUMBER_ROOM];
    size_t length;
    bool may_pass_end_message;
    bool follows_comma;
    bool has_point, has_ten;
    bool has_sign, has_digits; // once there is a ten, these are of the exponent
} Numeral;

static void add(Numeral *numeral, char c) {
    if (numeral->length + 1 == sizeof numeral->text)
        algol_fault(KDF9_FAIL(134), "a number in %s is too long", kdf9_place());
    numeral->text[numeral->length++] = c;
    numeral->text[numeral->length] = '\0';
}

static ALGOL_IN_LINE int peek_in(const Numeral *numeral) {
    if (ALGOL_HAS_SHORT_WAYS) {
        int symbol = kdf9_peek();
        for (; kdf9_is_layout(symbol); symbol = kdf9_peek())
            kdf9_pass();
        if (symbol != KDF9_END_MESSAGE)
            return symbol;
    }
    while (algol_kdf9_peek_printing() == KDF9_END_MESSAGE && numeral->may_pass_end_message)
        algol_kdf9_pass();
    return algol_kdf9_peek();
}

// Adds the digits that are at hand, as far as there is room.
static void add_ready_digits(Numeral *numeral) {
    while (ascii_is_digit((char)kdf9_ready_byte(algol_kdf9_source)) && numeral->length + 1 < sizeof numeral->text) {
        add(numeral, (char)kdf9_ready_byte(algol_kdf9_source));
        kdf9_pass_byte(algol_kdf9_source);
    }
}

static bool is_sign(int symbol) {
    return symbol == KDF9_PLUS || symbol == KDF9_MINUS;
}

static bool begins_number(int symbol) {
    return kdf9_is_digit(symbol) || is_sign(symbol) || symbol == KDF9_POINT || symbol == KDF9_TEN;
}

// `output` and layouts with `s` put single blanks among the figures of a fraction, and such data are read back.
static bool is_grouping(const Numeral *numeral, const char *gap) {
    enum { SHORTEST_GROUP = 3 };
    bool is_in_fraction = numeral->has_point && !numeral->has_ten;
    bool follows_group = numeral->length > SHORTEST_GROUP;
    for (size_t i = 1; follows_group && i <= SHORTEST_GROUP; i++)
        follows_group = ascii_is_digit(numeral->text[numeral->length - i]);
    return is_in_fraction && follows_group && gap[0] == ' ' && ascii_is_digit(gap[1]);
}

// After a digit. Passes what stands before another, if that is the next symbol of the number.
static void check_for_gap(const Numeral *numeral) {
    if (kdf9_is_digit(kdf9_peek()) || is_grouping(numeral, algol_kdf9_text_ahead()))
        return;
    if (kdf9_is_digit(peek_in(numeral)))
        ALGOL_DATA_WARN(kdf9_place(), "blanks and line ends do not end a number, so %s goes on; write ';' after it",
                        numeral->text);
}

// As in 7,5; for a number and a half.
static bool is_decimal_comma(const Numeral *numeral, const char *ahead) {
    if (numeral->has_point || numeral->has_ten || numeral->follows_comma || ahead[0] != ',' ||
        !ascii_is_digit(ahead[1]))
        return false;
    for (ahead++; ascii_is_digit(*ahead);)
        ahead++;
    return *ahead == ';';
}

static void check_terminator(const Numeral *numeral) {
    const char *ahead = algol_kdf9_text_ahead();
    char letter = ascii_capital(*ahead);
    if (is_decimal_comma(numeral, ahead))
        ALGOL_DATA_WARN(kdf9_place(), "the comma ends the number %s; write a point for a fraction", numeral->text);
    if ((letter == 'E' || letter == 'D') && ascii_is_digit(*ascii_after_sign(ahead + 1)))
        ALGOL_DATA_WARN(kdf9_place(), "'%c' is no exponent here, and ends the number %s; write º", *ahead,
                        numeral->text);
}

// The first symbol that is passed may be the one that ended the last number, as the Z in 3Z5 does.
static void find_number(Numeral *numeral) {
    bool is_first = true;
    for (int symbol = peek_in(numeral); !begins_number(symbol); symbol = peek_in(numeral), is_first = false) {
        if (symbol == KDF9_END_OF_TEXT)
            algol_kdf9_data_exhausted("a number");
        if (symbol == KDF9_END_MESSAGE)
            algol_fault(KDF9_FAIL(196), "an array in %s ends too soon", kdf9_place());
        kdf9_pass();
        numeral->follows_comma = ALGOL_CHECKS_DATA && symbol == KDF9_COMMA;
        if (ALGOL_CHECKS_DATA && !is_first && kdf9_is_letter(symbol) && kdf9_is_digit(kdf9_peek()))
            ALGOL_DATA_WARN(kdf9_place(), "the end of a word is read as a number");
    }
}

// It may stand anywhere before the first digit, even after the point.
static void add_sign(Numeral *numeral, int symbol) {
    if (numeral->has_digits)
        algol_fault(KDF9_FAIL(131), "a sign follows %s in %s: blanks do not end a number, but ';' does", numeral->text,
                    kdf9_place());
    if (numeral->has_sign)
        algol_fault(KDF9_FAIL(130), "a number in %s has two signs", kdf9_place());
    numeral->has_sign = true;
    bool follows_point = numeral->has_point && !numeral->has_ten;
    numeral->length -= follows_point ? 1 : 0;
    add(numeral, symbol == KDF9_MINUS ? '-' : '+');
    if (follows_point)
        add(numeral, '.');
}

static void add_point_or_ten(Numeral *numeral, int symbol) {
    if (numeral->has_ten)
        algol_fault(KDF9_FAIL(128), "the exponent of %s in %s goes on with a point or a ten", numeral->text,
                    kdf9_place());
    if (symbol == KDF9_POINT && numeral->has_point)
        algol_fault(KDF9_FAIL(129), "a second point follows %s in %s: blanks do not end a number, but ';' does",
                    numeral->text, kdf9_place());
    if (symbol == KDF9_POINT) {
        numeral->has_point = true;
        add(numeral, '.');
        return;
    }
    if (!numeral->has_digits) {
        numeral->length -= numeral->has_point ? 1 : 0;
        add(numeral, '1');
    }
    add(numeral, 'e');
    numeral->has_ten = true;
    numeral->has_sign = numeral->has_digits = false;
}

// number = [ sign ] [ digits ] [ "." digits ] [ ten [ sign ] digits ]. Before a ten, a point needs no digits.
AlgolReal algol_kdf9_read_number(bool may_pass_end_message) {
    Numeral numeral = {.may_pass_end_message = may_pass_end_message};
    find_number(&numeral);
    for (int symbol = peek_in(&numeral); begins_number(symbol); symbol = peek_in(&numeral)) {
        if (is_sign(symbol)) {
            add_sign(&numeral, symbol);
        } else if (kdf9_is_digit(symbol)) {
            add(&numeral, (char)('0' + symbol));
            numeral.has_digits = true;
        } else {
            add_point_or_ten(&numeral, symbol);
        }
        kdf9_pass();
        if (ALGOL_HAS_SHORT_WAYS && kdf9_is_digit(symbol))
            add_ready_digits(&numeral);
        if (ALGOL_CHECKS_DATA && kdf9_is_digit(symbol))
            check_for_gap(&numeral);
    }
    AlgolReal x = 0;
    if (!numeral.has_digits || numeral.text[numeral.length - 1] == '.' || !algol_parse_real(numeral.text, &x))
        algol_fault(numeral.has_digits ? KDF9_FAIL(133) : KDF9_FAIL(132), "no digit follows '%s' in %s", numeral.text,
                    kdf9_place());
    if (x >= KDF9_REAL_LIMIT || x <= -KDF9_REAL_LIMIT)
        algol_fault(KDF9_FAIL(134), "%s in %s is too big for a real", numeral.text, kdf9_place());
    if (ALGOL_CHECKS_DATA)
        check_terminator(&numeral);
    return x;
}

AlgolReal algol_kdf9_read(AlgolInteger device) {
    kdf9_select_reader(device);
    return algol_kdf9_read_number(true);
}

bool algol_kdf9_read_boolean(AlgolInteger device) {
    kdf9_select_reader(device);
    int symbol = 0;
    while (symbol != KDF9_TRUE && symbol != KDF9_FALSE)
        symbol = take("true or false");
    return symbol == KDF9_TRUE;
}

ALGOL_GENERAL_WAY static AlgolInteger read_any_symbol(AlgolInteger device) {
    kdf9_select_reader(device);
    return take("a basic symbol");
}

AlgolInteger algol_kdf9_in_symbol(AlgolInteger device) {
    Kdf9Source *source = kdf9_select_if_ready(device);
    int symbol = source ? kdf9_lone_symbol(kdf9_ready_byte(source), source->form) : KDF9_END_OF_TEXT;
    if (!kdf9_has_code(symbol) || is_hidden(symbol))
        return read_any_symbol(device);
    kdf9_pass_byte(source);
    return symbol;
}

void algol_kdf9_copy_text(AlgolInteger from, AlgolInteger to, const char *delimiters) {
    kdf9_select_reader(from);
    Kdf9Editor editor = {.device = algol_kdf9_writer(to)};
    const char *rest = delimiters;
    int first = kdf9_next_symbol(&rest);
    int last = *rest ? kdf9_next_symbol(&rest) : KDF9_END_OF_TEXT;
    if (first == KDF9_END_OF_TEXT || *rest)
        algol_fault(NULL, "copy text takes a string of one or two symbols, not '%s'", delimiters);
    while (last != KDF9_END_OF_TEXT && take("the start of a text to copy") != first)
        continue;
    for (last = last == KDF9_END_OF_TEXT ? first : last; peek_wanted("the end of a text to copy") != last;)
        algol_kdf9_edit(&editor, take("a text"));
}
