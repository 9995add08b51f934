// The short ways to write symbols.
#ifndef ALGOLC_RT_KDF9_WRITER_H
#define ALGOLC_RT_KDF9_WRITER_H

#include "kdf9/kdf9.h"
#include "quick.h"

enum { KDF9_LINE_LENGTH = 120 };

#ifndef ALGOL_CPM

// device.c: each device for which algol_kdf9_writer would have nothing to do, but to look for standard output.
extern Kdf9Device *algol_kdf9_ready_writers[KDF9_DEVICE_NUMBERS];

// NULL if the device is not ready.
static inline Kdf9Device *kdf9_ready_writer(AlgolInteger number) {
    Kdf9Device *device = number >= 0 && number < KDF9_DEVICE_NUMBERS ? algol_kdf9_ready_writers[number] : NULL;
    if (device && device->kind != KDF9_TAPE_DECK)
        device->file = algol_quick_standard_output();
    return device;
}

// posix/spellings.c: those of the symbols that have been written so far, for the printer and for other devices.
extern char algol_kdf9_spellings[2][UINT8_MAX + 1][KDF9_SPELLING_ROOM];

// Does what algol_kdf9_spell does for a symbol that has a code. Returns NULL if there is no such symbol.
const char *algol_kdf9_spelling(const Kdf9Device *device, int symbol);

static inline char *kdf9_known_spelling(const Kdf9Device *device, int symbol) {
    return algol_kdf9_spellings[device->kind == KDF9_PRINTER ? 0 : 1][symbol];
}

// Writes a symbol that is known to be one byte, if the line has room for it.
static inline bool kdf9_try_put(Kdf9Device *device, int symbol) {
    if (!kdf9_has_code(symbol))
        return false;
    const char *spelling = kdf9_known_spelling(device, symbol);
    int column = device->column;
    char c = spelling[0];
    if (c == '\0' || spelling[1] != '\0' || column >= KDF9_LINE_LENGTH || !algol_try_put(device->file, c))
        return false;
    device->column = c == '\n' ? 0 : column + 1;
    return true;
}

// These do what algol_kdf9_writer and algol_kdf9_put do.

static inline Kdf9Device *kdf9_writer(AlgolInteger number) {
    Kdf9Device *device = kdf9_ready_writer(number);
    return device ? device : algol_kdf9_writer(number);
}

static inline void kdf9_put(Kdf9Device *device, int symbol) {
    if (!kdf9_try_put(device, symbol))
        algol_kdf9_put(device, symbol);
}

// posix/texts.c: writes a text of `write text` in one piece, if it has a memo and the line has room.
bool algol_kdf9_try_text(Kdf9Device *device, const char *string);

// Makes that memo for a text that has been written without a failure.
void algol_kdf9_learn_text(const Kdf9Device *device, const char *string);

#else

#define kdf9_ready_writer(number) ((Kdf9Device *)NULL)
#define algol_kdf9_spelling(device, symbol) NULL
#define kdf9_try_put(device, symbol) false
#define kdf9_writer algol_kdf9_writer
#define kdf9_put algol_kdf9_put
#define algol_kdf9_try_text(device, string) false
#define algol_kdf9_learn_text(device, string) ((void)(string))

#endif
#endif
