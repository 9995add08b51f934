// The six-bit code of the Flexowriter's paper tape. Most codes mean two characters; two more choose the case.
#include "kdf9/source.h"
#include "kdf9/writer.h"

enum { CODES = 64, CASE_SHIFT = 6, CASE_NORMAL = 7, END_MESSAGE = 61 };

// In Latin-1, with \1 for the two codes that print nothing.
static const char normal_case[CODES + 1] =
    " \"\n\f\t#\1\1&?!%'$~/0123456789_\xBA;+-.@ABCDEFGHIJKLMNOPQRSTUVWXYZ{}|\\\xD8";
static const char shifted_case[CODES + 1] =
    " \"\n\f\t#\1\1&?!%'$~:^[]<>=\xD7\xF7()_\xA3;\xB1*,@abcdefghijklmnopqrstuvwxyz{}|\\\xD8";

static uint8_t character_of(int code, bool is_shifted) {
    return (uint8_t)(is_shifted ? shifted_case : normal_case)[code];
}

static int search_code(uint32_t c, bool is_shifted) {
    for (int code = 0; code < CODES && c > 1; code++)
        if (character_of(code, is_shifted) == c)
            return code;
    return -1;
}

// What has been found so far, for each case: the codes of ASCII, and the symbols of codes. Each is kept as its
// difference from UNKNOWN.
enum { ASCII = 0x80, UNKNOWN = -2 };
static int8_t known_codes[2][ASCII];
static int16_t known_symbols[2][CODES];

static int known_code(uint32_t c, bool is_shifted) {
    if (!ALGOL_HAS_SHORT_WAYS || c >= ASCII)
        return UNKNOWN;
    return known_codes[is_shifted ? 1 : 0][c] + UNKNOWN;
}

static int code_of(uint32_t c, bool is_shifted) {
    if (known_code(c, is_shifted) != UNKNOWN)
        return known_code(c, is_shifted);
    int code = search_code(c, is_shifted);
    if (ALGOL_HAS_SHORT_WAYS && c < ASCII)
        known_codes[is_shifted ? 1 : 0][c] = (int8_t)(code - UNKNOWN);
    return code;
}

static bool input_is_shifted;

// A file has no case characters, so one is made up wherever the case changes.
ALGOL_GENERAL_WAY static AlgolInteger read_any_character(AlgolInteger device) {
    kdf9_select_reader(device);
    for (;;) {
        uint32_t c = algol_kdf9_peek_character();
        if (c == 0)
            algol_kdf9_data_exhausted("a character");
        int code = code_of(c, input_is_shifted);
        if (code < 0 && code_of(c, !input_is_shifted) >= 0) {
            input_is_shifted = !input_is_shifted;
            return input_is_shifted ? CODES + CASE_SHIFT : CASE_NORMAL;
        }
        algol_kdf9_pass();
        if (code >= 0)
            return input_is_shifted && code != END_MESSAGE ? CODES + code : code;
    }
}

AlgolInteger algol_kdf9_char_in(AlgolInteger device) {
    Kdf9Source *source = kdf9_select_if_ready(device);
    int code = source ? known_code(kdf9_ready_byte(source), input_is_shifted) : UNKNOWN;
    if (code < 0 || code == END_MESSAGE)
        return read_any_character(device);
    kdf9_pass_byte(source);
    return input_is_shifted ? CODES + code : code;
}

static int16_t *known_symbol(const Kdf9Device *writer, AlgolInteger code) {
    return &known_symbols[writer->is_shifted ? 1 : 0][code & (CODES - 1)];
}

ALGOL_GENERAL_WAY static void write_any_character(AlgolInteger device, AlgolInteger code) {
    Kdf9Device *writer = kdf9_writer(device);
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
    bool is_known = ALGOL_HAS_SHORT_WAYS && *known_symbol(writer, code) != 0;
    int symbol = is_known ? *known_symbol(writer, code) + UNKNOWN : kdf9_next_symbol(&at);
    if (ALGOL_HAS_SHORT_WAYS)
        *known_symbol(writer, code) = (int16_t)(symbol - UNKNOWN);
    if (kdf9_has_code(symbol))
        algol_kdf9_put(writer, symbol);
    else
        algol_kdf9_put_spelling(writer, utf8);
}

void algol_kdf9_char_out(AlgolInteger device, AlgolInteger code) {
    Kdf9Device *writer = kdf9_ready_writer(device);
    if (!writer || !kdf9_try_put(writer, *known_symbol(writer, code) + UNKNOWN))
        write_any_character(device, code);
}
