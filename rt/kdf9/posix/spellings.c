// Remembers how symbols are spelt, in both directions, since symbol.c searches its tables for that.
#include "kdf9/source.h"
#include "kdf9/writer.h"

char algol_kdf9_spellings[2][UINT8_MAX + 1][KDF9_SPELLING_ROOM];
int16_t algol_kdf9_lone_symbols[KDF9_FORM_COUNT][UINT8_MAX + 1];

const char *algol_kdf9_spelling(const Kdf9Device *device, int symbol) {
    char *spelling = kdf9_known_spelling(device, symbol);
    return *spelling || algol_kdf9_spell(spelling, symbol, device->kind == KDF9_PRINTER) ? spelling : NULL;
}

static void learn_lone_symbols(Kdf9Form form) {
    for (int byte = 1; byte < 0x80; byte++) {
        const char *text = (const char[]){(char)byte, '\0'};
        if (algol_kdf9_stands_alone(*text, form))
            algol_kdf9_lone_symbols[form][byte] = (int16_t)(algol_kdf9_read_symbol(&text, form) - KDF9_NOT_LONE);
    }
}

// The ten is the one sign of a number that is not ASCII.
int algol_kdf9_read_data_symbol(const char **at, Kdf9Form form) {
    static const char ten[] = "º";
    if (kdf9_lone_symbol(' ', form) == KDF9_NOT_LONE)
        learn_lone_symbols(form);
    int symbol = kdf9_lone_symbol((uint8_t)**at, form);
    if (symbol != KDF9_NOT_LONE) {
        ++*at;
        return symbol;
    }
    const char *last = **at == ten[0] ? *at + 1 : *at; // Latin-1 has only that byte
    if (*last != ten[1])
        return algol_kdf9_read_symbol(at, form);
    *at = last + 1;
    return KDF9_TEN;
}
