// What a program sees of the 903's six-bit internal code: single characters, and strings packed three to a word.
#include "ascii.h"
#include "elliott/elliott.h"
#include "memo.h"
#include "quick.h"

enum { CODE_BITS = 6, CODE_MASK = 63, CODES_IN_WORD = 3, NEWLINE_CODE = 1, CLOSE_CODE = 32 };

#define SIGN_BIT 0x20000L

static int code_of(int character) {
    if (character == '\n')
        return NEWLINE_CODE;
    return character == ELLIOTT_CLOSE ? CLOSE_CODE : character - ' ';
}

static int character_of(int code) {
    if (code == NEWLINE_CODE)
        return '\n';
    return code == CLOSE_CODE ? ELLIOTT_CLOSE : code + ' ';
}

static ElliottReader *reader_of(AlgolInteger device) {
    return algol_elliott_device(device == ELLIOTT_TELETYPE);
}

void algol_elliott_advance(AlgolInteger device) {
    algol_elliott_need(reader_of(device));
}

AlgolInteger algol_elliott_decode(AlgolInteger device) {
    return code_of(reader_of(device)->buffer);
}

static int first_character;

static void keep_first(int character) {
    if (!first_character)
        first_character = character;
}

// The string is "printed", so that an inner string can name a newline or a quote.
ALGOL_GENERAL_WAY static int find_first_character(const char *text) {
    first_character = 0;
    algol_elliott_put_string(keep_first, text);
    int *memo = algol_add_memo(text, ALGOL_MEMO_OF_ELLIOTT_CHARACTER, sizeof *memo);
    if (memo)
        *memo = first_character;
    return first_character;
}

AlgolInteger algol_elliott_buffer(AlgolInteger device, const char *text) {
    const int *memo = algol_find_memo(text, ALGOL_MEMO_OF_ELLIOTT_CHARACTER);
    int character = memo ? *memo : find_first_character(text);
    return reader_of(device)->buffer == character ? 1 : 0;
}

static int find_opening_quote(ElliottReader *reader) {
    for (int character = reader->buffer; character != ELLIOTT_OPEN; character = algol_elliott_need(reader))
        if (ascii_is_digit((char)character))
            algol_fault(ELLIOTT_ERROR(17), "%s: a number stands where a string is wanted", algol_elliott_place(reader));
    return ELLIOTT_OPEN;
}

AlgolInteger algol_elliott_read_word(AlgolInteger is_first, AlgolInteger *word) {
    static long depth;
    ElliottReader *reader = algol_elliott_device(algol_elliott.global.reads_teletype);
    long bits = 0;
    for (int i = 0; i < CODES_IN_WORD; i++) {
        int character = ' ';
        if (is_first && i == 0)
            character = find_opening_quote(reader);
        else if (depth > 0)
            character = algol_elliott_need(reader);
        if (character == ELLIOTT_OPEN)
            depth++;
        else if (character == ELLIOTT_CLOSE)
            depth--;
        bits = bits << CODE_BITS | code_of(character);
    }
    *word = (AlgolInteger)(bits < SIGN_BIT ? bits : bits - 2 * SIGN_BIT); // in two's complement
    if (depth == 0)
        algol_elliott_get(reader); // as after a number, the buffer holds the character that follows
    return depth == 0 ? 1 : 0;
}

AlgolInteger algol_elliott_print_word(AlgolInteger is_first, AlgolInteger word) {
    static ElliottString string;
    for (int i = 0; i < CODES_IN_WORD; i++) {
        int character = character_of((int)((unsigned long)word >> (CODES_IN_WORD - 1 - i) * CODE_BITS & CODE_MASK));
        if (is_first && i == 0) {
            if (character != ELLIOTT_OPEN)
                algol_fault(ELLIOTT_ERROR(23), "no string starts at this element of the array");
            string = (ElliottString){.punch = algol_elliott.global.punch};
        } else if (algol_elliott_feed(&string, character)) {
            return true;
        }
    }
    return false;
}
