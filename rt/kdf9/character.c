// The six-bit code of the Flexowriter's paper tape. Most codes mean two characters; two more choose the case.
#include "kdf9/kdf9.h"

enum { CODES = 64, CASE_SHIFT = 6, CASE_NORMAL = 7, END_MESSAGE = 61 };

// In Latin-1, with \1 for the two codes that print nothing.
static const char normal_case[CODES + 1] =
    " \"\n\f\t#\1\1&?!%'$~/0123456789_\xBA;+-.@ABCDEFGHIJKLMNOPQRSTUVWXYZ{}|\\\xD8";
static const char shifted_case[CODES + 1] =
    " \"\n\f\t#\1\1&?!%'$~:^[]<>=\xD7\xF7()_\xA3;\xB1*,@abcdefghijklmnopqrstuvwxyz{}|\\\xD8";

static uint8_t character_of(int code, bool is_shifted) {
    return (uint8_t)(is_shifted ? shifted_case : normal_case)[code];
}

static int code_of(uint32_t c, bool is_shifted) {
    for (int code = 0; code < CODES && c > 1; code++)
        if (character_of(code, is_shifted) == c)
            return code;
    return -1;
}

// A file has no case characters, so one is made up wherever the case changes.
AlgolInteger algol_kdf9_char_in(AlgolInteger device) {
    static bool is_shifted;
    algol_kdf9_reader(device);
    for (;;) {
        uint32_t c = algol_kdf9_peek_character();
        if (c == 0)
            algol_kdf9_data_exhausted("a character");
        int code = code_of(c, is_shifted);
        if (code < 0 && code_of(c, !is_shifted) >= 0) {
            is_shifted = !is_shifted;
            return is_shifted ? CODES + CASE_SHIFT : CASE_NORMAL;
        }
        algol_kdf9_pass();
        if (code >= 0)
            return is_shifted && code != END_MESSAGE ? CODES + code : code;
    }
}

void algol_kdf9_char_out(AlgolInteger device, AlgolInteger code) {
    Kdf9Device *writer = algol_kdf9_writer(device);
    code &= CODES - 1;
    if (code == CASE_SHIFT || code == CASE_NORMAL) {
        writer->is_shifted = code == CASE_SHIFT;
        return;
    }
    uint8_t c = character_of((int)code, writer->is_shifted);
    char utf8[3] = {(char)c};
    if (c >= 0x80) {
        utf8[0] = (char)(0xC0 | c >> 6);
        utf8[1] = (char)(0x80 | (c & 0x3F));
    }
    const char *at = utf8;
    int symbol = kdf9_next_symbol(&at);
    if (kdf9_has_code(symbol))
        algol_kdf9_put(writer, symbol);
    else
        algol_kdf9_put_spelling(writer, utf8);
}
