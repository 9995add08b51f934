// Reads numbers, truth values and text from the data.
#include "kdf9/kdf9.h"
#include "text.h"

// An end message only divides the tape into blocks.
static bool is_hidden(int symbol) {
    return symbol == KDF9_END_MESSAGE || (!kdf9_has_code(symbol) && symbol != KDF9_END_OF_TEXT);
}

// The next symbol that a program can see.
static int peek_visible(void) {
    int symbol = algol_kdf9_peek();
    for (; is_hidden(symbol); symbol = algol_kdf9_peek())
        algol_kdf9_pass();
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
    algol_kdf9_pass();
    return symbol;
}

int algol_kdf9_peek_printing(void) {
    while (kdf9_is_layout(algol_kdf9_peek()))
        algol_kdf9_pass();
    return algol_kdf9_peek();
}

// A number as it is read, in C's spelling.
typedef struct {
    char text[ALGOL_NUMBER_ROOM];
    size_t length;
    bool may_pass_end_message;
} Numeral;

static void add(Numeral *numeral, char c) {
    if (numeral->length + 1 == sizeof numeral->text)
        algol_fault(KDF9_FAIL(134), "a number in the data is too long");
    numeral->text[numeral->length++] = c;
    numeral->text[numeral->length] = '\0';
}

static int peek_in(const Numeral *numeral) {
    while (algol_kdf9_peek_printing() == KDF9_END_MESSAGE && numeral->may_pass_end_message)
        algol_kdf9_pass();
    return algol_kdf9_peek();
}

static bool is_sign(int symbol) {
    return symbol == KDF9_PLUS || symbol == KDF9_MINUS;
}

static bool begins_number(int symbol) {
    return kdf9_is_digit(symbol) || is_sign(symbol) || symbol == KDF9_POINT || symbol == KDF9_TEN;
}

static bool accept(Numeral *numeral, int symbol, const char *spelling) {
    if (peek_in(numeral) != symbol)
        return false;
    algol_kdf9_pass();
    for (; *spelling; spelling++)
        add(numeral, *spelling);
    return true;
}

static void accept_sign(Numeral *numeral) {
    if ((accept(numeral, KDF9_PLUS, "+") || accept(numeral, KDF9_MINUS, "-")) && is_sign(peek_in(numeral)))
        algol_fault(KDF9_FAIL(130), "a number in the data has two signs");
}

static bool accept_digits(Numeral *numeral) {
    size_t before = numeral->length;
    for (int symbol = peek_in(numeral); kdf9_is_digit(symbol); symbol = peek_in(numeral)) {
        add(numeral, (char)('0' + symbol));
        algol_kdf9_pass();
    }
    return numeral->length > before;
}

static void require_terminator(const Numeral *numeral, bool has_exponent) {
    int symbol = peek_in(numeral);
    if (is_sign(symbol))
        algol_fault(KDF9_FAIL(131), "a sign follows %s in the data: blanks do not end a number, but ';' does",
                    numeral->text);
    if (has_exponent && (symbol == KDF9_POINT || symbol == KDF9_TEN))
        algol_fault(KDF9_FAIL(128), "the exponent of %s in the data goes on with a point or a ten", numeral->text);
    if (symbol == KDF9_POINT)
        algol_fault(KDF9_FAIL(129), "a second point follows %s in the data: blanks do not end a number, but ';' does",
                    numeral->text);
}

// number = [ sign ] [ digits ] [ "." digits ] [ ten [ sign ] digits ]
AlgolReal algol_kdf9_read_number(bool may_pass_end_message) {
    Numeral numeral = {.may_pass_end_message = may_pass_end_message};
    for (int symbol = peek_in(&numeral); !begins_number(symbol); symbol = peek_in(&numeral)) {
        if (symbol == KDF9_END_OF_TEXT)
            algol_kdf9_data_exhausted("a number");
        if (symbol == KDF9_END_MESSAGE)
            algol_fault(KDF9_FAIL(196), "an array in the data ends too soon");
        algol_kdf9_pass();
    }
    accept_sign(&numeral);
    bool has_digits = accept_digits(&numeral);
    if (accept(&numeral, KDF9_POINT, ".")) {
        if (!accept_digits(&numeral))
            algol_fault(has_digits ? KDF9_FAIL(133) : KDF9_FAIL(132), "no digit follows '%s' in the data",
                        numeral.text);
        has_digits = true;
    }
    bool has_exponent = accept(&numeral, KDF9_TEN, has_digits ? "e" : "1e");
    if (has_exponent) {
        accept_sign(&numeral);
        has_digits = accept_digits(&numeral);
    }
    require_terminator(&numeral, has_exponent);
    AlgolReal x = 0;
    if (!has_digits || !algol_parse_real(numeral.text, &x))
        algol_fault(KDF9_FAIL(132), "no digit follows a sign or a ten in the data");
    if (x >= KDF9_REAL_LIMIT || x <= -KDF9_REAL_LIMIT)
        algol_fault(KDF9_FAIL(134), "%s in the data is too big for a real", numeral.text);
    return x;
}

AlgolReal algol_kdf9_read(AlgolInteger device) {
    algol_kdf9_reader(device);
    return algol_kdf9_read_number(true);
}

bool algol_kdf9_read_boolean(AlgolInteger device) {
    algol_kdf9_reader(device);
    int symbol = 0;
    while (symbol != KDF9_TRUE && symbol != KDF9_FALSE)
        symbol = take("true or false");
    return symbol == KDF9_TRUE;
}

AlgolInteger algol_kdf9_in_symbol(AlgolInteger device) {
    algol_kdf9_reader(device);
    return take("a basic symbol");
}

void algol_kdf9_copy_text(AlgolInteger from, AlgolInteger to, const char *delimiters) {
    algol_kdf9_reader(from);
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
