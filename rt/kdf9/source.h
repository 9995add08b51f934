// Where symbols are read from, and the short ways to read them.
#ifndef ALGOLC_RT_KDF9_SOURCE_H
#define ALGOLC_RT_KDF9_SOURCE_H

#include "kdf9/kdf9.h"
#include "quick.h"

// A long line comes in pieces, which overlap by more than any symbol needs.
enum { KDF9_PIECE = 1024, KDF9_OVERLAP = 64 };

typedef struct {
    AlgolFile *file; // NULL if all the text is in memory
    Kdf9Form form;
    const char *next;
    const char *after; // what was last peeked at
    char piece[KDF9_PIECE + 1];
    size_t piece_length;
    bool line_goes_on; // beyond the piece
    bool has_begun; // something has been read
    bool in_message, must_drop_message;
#ifndef ALGOL_CPM
    uintptr_t ready_end; // while `next` is before this address, nothing has to be fetched or dropped
#endif
} Kdf9Source;

// device.c: the source of each device for which algol_kdf9_reader would have nothing else to do.
extern Kdf9Source *algol_kdf9_ready_readers[KDF9_DEVICE_NUMBERS];

#ifndef ALGOL_CPM

// data.c: the one that has been selected.
extern Kdf9Source *algol_kdf9_source;

// posix/spellings.c: does what algol_kdf9_read_symbol does. From then on, the next function knows the form.
int algol_kdf9_read_data_symbol(const char **at, Kdf9Form form);

// The symbol for which a byte stands whatever follows it, or KDF9_NOT_LONE. The table has the difference from that.
enum { KDF9_NOT_LONE = -1 };
extern int16_t algol_kdf9_lone_symbols[KDF9_FORM_COUNT][UINT8_MAX + 1];

static inline int kdf9_lone_symbol(uint8_t byte, Kdf9Form form) {
    return algol_kdf9_lone_symbols[form][byte] + KDF9_NOT_LONE;
}

// Selects a device's source if it is ready, and returns it; else NULL.
static inline Kdf9Source *kdf9_select_if_ready(AlgolInteger device) {
    Kdf9Source *ready = device >= 0 && device < KDF9_DEVICE_NUMBERS ? algol_kdf9_ready_readers[device] : NULL;
    if (ready)
        algol_kdf9_source = ready;
    return ready;
}

// The next byte if it is at hand, else 0.
static inline uint8_t kdf9_ready_byte(const Kdf9Source *source) {
    return (uintptr_t)source->next < source->ready_end ? (uint8_t)*source->next : 0;
}

static inline void kdf9_set_ready_end(Kdf9Source *source, uintptr_t end) {
    source->ready_end = end;
}

// Passes a ready byte that is no end message.
static inline void kdf9_pass_byte(Kdf9Source *source) {
    source->has_begun = source->in_message = true;
    source->after = ++source->next;
}

// These do what algol_kdf9_reader, algol_kdf9_peek and algol_kdf9_pass do.

static inline void kdf9_select_reader(AlgolInteger device) {
    if (!kdf9_select_if_ready(device))
        algol_kdf9_reader(device);
}

static inline int kdf9_peek(void) {
    Kdf9Source *source = algol_kdf9_source;
    int symbol = kdf9_lone_symbol(kdf9_ready_byte(source), source->form);
    if (symbol == KDF9_NOT_LONE)
        return algol_kdf9_peek();
    source->after = source->next + 1;
    return symbol;
}

static inline void kdf9_pass(void) {
    Kdf9Source *source = algol_kdf9_source;
    source->has_begun = true;
    source->in_message = *source->next != '|';
    source->next = source->after;
}

#else

#define algol_kdf9_read_data_symbol algol_kdf9_read_symbol
#define kdf9_lone_symbol(byte, form) KDF9_END_OF_TEXT
#define kdf9_select_if_ready(device) ((Kdf9Source *)NULL)
#define kdf9_ready_byte(source) 0
#define kdf9_set_ready_end(source, end) ((void)0)
#define kdf9_pass_byte(source) ((void)0)
#define kdf9_select_reader algol_kdf9_reader
#define kdf9_peek algol_kdf9_peek
#define kdf9_pass algol_kdf9_pass

#endif
#endif
