// Where symbols are read from: the data after the program in its file, or else standard input; or a magnetic tape.
//
// A file is taken a line at a time, so that a program can answer what is typed.
#include "kdf9/source.h"

static Kdf9Source readers, tapes[KDF9_TAPE_DECKS];
#ifdef ALGOL_CPM
static Kdf9Source *algol_kdf9_source = &readers; // no short way needs it, and so the code is smaller
#else
Kdf9Source *algol_kdf9_source = &readers;
#endif

// Of the data after the program.
static const char *data_start, *data_file;
static long data_line;

void algol_kdf9_set_data(const char *data, AlgolInteger form) {
    readers.form = (Kdf9Form)form;
    if (ALGOL_CHECKS_DATA)
        data_start = data;
    for (const char *at = data; *at && !readers.next;) {
        int symbol = algol_kdf9_read_symbol(&at, readers.form);
        if (!kdf9_is_layout(symbol) && symbol != KDF9_END_MESSAGE)
            readers.next = data;
    }
}

void algol_kdf9_set_data_place(const char *file, AlgolInteger line) {
    data_file = file;
    data_line = (long)line;
}

const char *algol_kdf9_place(void) {
    if (algol_kdf9_source->file)
        return algol_data_place(algol_kdf9_source->file);
    long line = data_file ? data_line : 1;
    for (const char *at = data_start; at < algol_kdf9_source->next && at[1] != '\0'; at++)
        line += *at == '\n' ? 1 : 0;
    return algol_data_place_at(data_file, line);
}

const char *algol_kdf9_text_ahead(void) {
    return algol_kdf9_source->next;
}

void algol_kdf9_select_source(const Kdf9Device *device, AlgolFile *tape) {
    algol_kdf9_source = tape ? &tapes[device->number - KDF9_FIRST_TAPE_DECK] : &readers;
    if (ALGOL_HAS_SHORT_WAYS)
        algol_kdf9_ready_readers[device->number] = algol_kdf9_source;
    if (!algol_kdf9_source->next) {
        algol_kdf9_source->file = tape ? tape : algol_standard_input();
        algol_kdf9_source->next = algol_kdf9_source->piece;
    }
}

void algol_kdf9_reset_source(const Kdf9Device *deck) {
    tapes[deck->number - KDF9_FIRST_TAPE_DECK] = (Kdf9Source){0};
}

static bool is_within_line(char c) {
    return (uint8_t)c >= ' ';
}

static void take_input(void) {
    if (!algol_kdf9_source->file)
        return;
    char *piece = algol_kdf9_source->piece;
    size_t length = (size_t)(piece + algol_kdf9_source->piece_length - algol_kdf9_source->next);
    if (length >= (algol_kdf9_source->line_goes_on ? KDF9_OVERLAP : 1))
        return;
    for (size_t i = 0; i < length; i++)
        piece[i] = algol_kdf9_source->next[i];
    for (algol_kdf9_source->line_goes_on = true; algol_kdf9_source->line_goes_on && length < KDF9_PIECE;) {
        int byte = algol_kdf9_source == &readers ? algol_get_text(algol_kdf9_source->file)
                                                 : algol_get(algol_kdf9_source->file);
        algol_kdf9_source->line_goes_on = byte != '\n' && byte != ALGOL_END_OF_FILE;
        if (byte > 0)
            piece[length++] = (char)byte;
        if (algol_kdf9_source->line_goes_on && algol_kdf9_source == &readers)
            length += algol_get_while(algol_kdf9_source->file, piece + length, KDF9_PIECE - length, is_within_line);
    }
    piece[length] = '\0';
    algol_kdf9_source->piece_length = length;
    algol_kdf9_source->next = piece;
}

// What the next character means, if only modern tools write it.
static AlgolDataSign modern_sign(void) {
    const char *at = algol_kdf9_source->next;
    if (!ALGOL_CHECKS_DATA || (unsigned char)*at < 0x80)
        return (AlgolDataSign){0, 1};
    const char *end = at;
    while (*end && end < at + ALGOL_DATA_LOOKAHEAD)
        end++;
    return algol_data_sign_at(algol_kdf9_source->file ? algol_kdf9_source->piece : data_start, at, end);
}

// Where take_input begins to have work.
static uintptr_t end_of_ready_text(void) {
    if (!algol_kdf9_source->file)
        return UINTPTR_MAX;
    return (uintptr_t)(algol_kdf9_source->piece + algol_kdf9_source->piece_length) -
           (algol_kdf9_source->line_goes_on ? KDF9_OVERLAP - 1 : 0);
}

// A message is dropped only when more is wanted: a program that closes its reader must not wait for a terminal.
// Returns the meaning of a modern sign, which `after` then follows; else 0.
static int prepare(void) {
    for (take_input(); algol_kdf9_source->must_drop_message && *algol_kdf9_source->next; take_input())
        algol_kdf9_source->must_drop_message = *algol_kdf9_source->next++ != '|';
    AlgolDataSign sign = modern_sign();
    for (; sign.meaning == ALGOL_DATA_NOTHING; sign = modern_sign()) {
        algol_kdf9_source->next += sign.length;
        take_input();
    }
    kdf9_set_ready_end(algol_kdf9_source, end_of_ready_text());
    algol_kdf9_source->after = sign.meaning == 0 ? algol_kdf9_source->next : algol_kdf9_source->next + sign.length;
    return sign.meaning;
}

int algol_kdf9_peek(void) {
    int meaning = prepare();
    if (!ALGOL_CHECKS_DATA || meaning == 0)
        return algol_kdf9_read_data_symbol(&algol_kdf9_source->after, algol_kdf9_source->form);
    const char *meant = (const char[]){(char)meaning, '\0'};
    return meaning == ALGOL_DATA_TEN ? KDF9_TEN : algol_kdf9_read_symbol(&meant, algol_kdf9_source->form);
}

uint32_t algol_kdf9_peek_character(void) {
    enum { LATIN_1_TEN = 0xBA };
    int meaning = prepare();
    if (!ALGOL_CHECKS_DATA || meaning == 0)
        return algol_kdf9_read_character(&algol_kdf9_source->after);
    return meaning == ALGOL_DATA_TEN ? LATIN_1_TEN : (uint32_t)meaning;
}

void algol_kdf9_pass(void) {
    if (ALGOL_CHECKS_DATA)
        algol_kdf9_source->has_begun = true;
    algol_kdf9_source->in_message = *algol_kdf9_source->next != '|';
    algol_kdf9_source->next = algol_kdf9_source->after;
}

void algol_kdf9_drop_message(void) {
    readers.must_drop_message |= readers.in_message;
    readers.in_message = false;
    kdf9_set_ready_end(&readers, 0);
}

void algol_kdf9_data_exhausted(const char *wanted) {
    const char *reason = algol_kdf9_source->file ? "no data follow the program, and standard input is at its end"
                                                 : "the data after the program are used up";
    if (algol_kdf9_source != &readers)
        reason = "the magnetic tape has no more";
    if (ALGOL_CHECKS_DATA && algol_kdf9_source->has_begun)
        algol_fault(NULL, "%s is wanted after %s, but %s", wanted, algol_kdf9_place(), reason);
    algol_fault(NULL, "%s is wanted, but %s", wanted, reason);
}
