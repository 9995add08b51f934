// Where symbols are read from: the data after the program in its file, or else standard input; or a magnetic tape.
//
// A file is taken a line at a time, so that a program can answer what is typed.
#include "kdf9/kdf9.h"

// A long line comes in pieces, which overlap by more than any symbol needs.
enum { PIECE = 1024, OVERLAP = 64 };

typedef struct {
    AlgolFile *file; // NULL if all the text is in memory
    Kdf9Form form;
    const char *next;
    const char *after; // what was last peeked at
    char piece[PIECE + 1];
    size_t piece_length;
    bool line_goes_on; // beyond the piece
    bool in_message, must_drop_message;
} Source;

static Source readers, tapes[KDF9_TAPE_DECKS];
static Source *source = &readers;

void algol_kdf9_set_data(const char *data, AlgolInteger form) {
    readers.form = (Kdf9Form)form;
    for (const char *at = data; *at && !readers.next;) {
        int symbol = algol_kdf9_read_symbol(&at, readers.form);
        if (!kdf9_is_layout(symbol) && symbol != KDF9_END_MESSAGE)
            readers.next = data;
    }
}

void algol_kdf9_select_source(const Kdf9Device *device, AlgolFile *tape) {
    source = tape ? &tapes[device->number - KDF9_FIRST_TAPE_DECK] : &readers;
    if (!source->next) {
        source->file = tape ? tape : algol_standard_input();
        source->next = source->piece;
    }
}

void algol_kdf9_reset_source(const Kdf9Device *deck) {
    tapes[deck->number - KDF9_FIRST_TAPE_DECK] = (Source){0};
}

static void take_input(void) {
    if (!source->file)
        return;
    char *piece = source->piece;
    size_t length = (size_t)(piece + source->piece_length - source->next);
    if (length >= (source->line_goes_on ? OVERLAP : 1))
        return;
    for (size_t i = 0; i < length; i++)
        piece[i] = source->next[i];
    for (source->line_goes_on = true; source->line_goes_on && length < PIECE;) {
        int byte = source == &readers ? algol_get_text(source->file) : algol_get(source->file);
        source->line_goes_on = byte != '\n' && byte != ALGOL_END_OF_FILE;
        if (byte > 0)
            piece[length++] = (char)byte;
    }
    piece[length] = '\0';
    source->piece_length = length;
    source->next = piece;
}

// A message is dropped only when more is wanted: a program that closes its reader must not wait for a terminal.
static const char **prepare(void) {
    for (take_input(); source->must_drop_message && *source->next; take_input())
        source->must_drop_message = *source->next++ != '|';
    source->after = source->next;
    return &source->after;
}

int algol_kdf9_peek(void) {
    return algol_kdf9_read_symbol(prepare(), source->form);
}

uint32_t algol_kdf9_peek_character(void) {
    return algol_kdf9_read_character(prepare());
}

void algol_kdf9_pass(void) {
    source->in_message = *source->next != '|';
    source->next = source->after;
}

void algol_kdf9_drop_message(void) {
    readers.must_drop_message |= readers.in_message;
    readers.in_message = false;
}

void algol_kdf9_data_exhausted(const char *wanted) {
    const char *reason = source->file ? "no data follow the program, and standard input is at its end"
                                      : "the data after the program are used up";
    algol_fault(NULL, "%s is wanted, but %s", wanted, source == &readers ? reason : "the magnetic tape has no more");
}
