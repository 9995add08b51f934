// Magnetic tapes, which hold either named arrays or text. Each is a file, whose format docs/dialects/kdf9.md gives.
//
// Writing an array loses all that came after it, as on a real tape: an end mark is put behind it.
#include "kdf9/kdf9.h"
#include "text.h"

// A file starts with the magic, the version and one of the kinds.
#define MAGIC "KDF9TAPE "
#define VERSION "01 "
#define EXTENSION ".tape"

enum { LABEL_LENGTH = 8, WORD = 8, HEADER_SIZE = 16, ARRAY_MARK = 'A', END_MARK = 'E' };

static const char *kind_of(bool holds_text) {
    return holds_text ? "TXT\n" : "BIN\n";
}

typedef enum { NEITHER, READING, WRITING } Direction;

typedef struct {
    char name[LABEL_LENGTH + sizeof EXTENSION]; // of the file; "scratch" for a scratch tape
    AlgolFile *file; // NULL until something is written on a new tape
    bool is_scratch, is_writable, holds_text;
    Direction direction; // neither when it has just been found
    Direction text_moved; // which way characters last went, since the tape was at its start
    long position; // in the file, of a tape of arrays
    AlgolInteger passed; // how many arrays lie before that
} Tape;

// The start of an array's record.
typedef struct {
    bool has_wanted_name;
    uint64_t size;
} Record;

typedef union {
    AlgolReal real; // on CP/M, a binary32 in the low half
    uint64_t bits;
} Word;

static Tape tapes[KDF9_TAPE_DECKS];

static _Noreturn void fail_as_damaged(const Tape *tape) {
    algol_fault(KDF9_FAIL(183), "the tape %s is damaged, at or after byte %ld", tape->name, tape->position);
}

static int get_byte(const Tape *tape) {
    int byte = algol_get(tape->file);
    if (byte == ALGOL_END_OF_FILE)
        fail_as_damaged(tape);
    return byte;
}

static uint64_t get_word(const Tape *tape) {
    uint64_t word = 0;
    for (int i = 0; i < WORD; i++)
        word |= (uint64_t)get_byte(tape) << 8 * i;
    return word;
}

static void put_word(const Tape *tape, uint64_t word) {
    for (int i = 0; i < WORD; i++)
        algol_put(tape->file, (int)(word >> 8 * i & 0xFF));
}

static void seek(const Tape *tape, long position) {
    if (!algol_seek(tape->file, position))
        fail_as_damaged(tape);
}

static void go_to_start(Tape *tape) {
    tape->position = HEADER_SIZE;
    tape->passed = 0;
    tape->text_moved = NEITHER;
}

static bool is_at_start(const Tape *tape) {
    return tape->passed == 0 && tape->text_moved == NEITHER;
}

static bool has_text_at(const Tape *tape, long position, const char *text) {
    seek(tape, position);
    while (*text && algol_get(tape->file) == *text)
        text++;
    return *text == '\0';
}

static void read_header(Tape *tape) {
    if (!has_text_at(tape, 0, MAGIC))
        algol_fault(KDF9_FAIL(166), "the file %s is not a magnetic tape", tape->name);
    if (!has_text_at(tape, 0, MAGIC VERSION))
        algol_fault(KDF9_FAIL(166), "the tape %s is in a later format than this release knows", tape->name);
    tape->holds_text = has_text_at(tape, sizeof(MAGIC VERSION) - 1, kind_of(true));
    if (!tape->holds_text && !has_text_at(tape, sizeof(MAGIC VERSION) - 1, kind_of(false)))
        fail_as_damaged(tape);
}

static void name_file(Tape *tape, const char *label) {
    size_t length = 0;
    for (const char *at = label; *at; length++) {
        tape->name[length] = *at;
        int symbol = kdf9_next_symbol(&at);
        if (length == LABEL_LENGTH || !(kdf9_is_digit(symbol) || kdf9_is_letter(symbol)))
            algol_fault(KDF9_FAIL(164), "'%s' is no label for a tape: give up to 8 letters and digits, or 8 spaces",
                        label);
    }
    if (length == 0)
        algol_fault(KDF9_FAIL(164), "the label of a tape is empty");
    __builtin_memcpy(tape->name + length, EXTENSION, sizeof EXTENSION);
}

static Kdf9Device *deck_of(AlgolInteger device) {
    Kdf9Device *deck = algol_kdf9_device(device);
    if (deck->kind != KDF9_TAPE_DECK)
        algol_fault(KDF9_FAIL(170), "device %d is not a magnetic tape; those are 100 to 107", deck->number);
    return deck;
}

void algol_kdf9_find(AlgolInteger device, const char *label) {
    Kdf9Device *deck = deck_of(device);
    if (deck->is_open)
        algol_fault(KDF9_FAIL(162), "device %d already has a tape", deck->number);
    Tape found = {.name = "scratch", .is_scratch = kdf9_is_same_text(label, "********")};
    if (found.is_scratch) {
        found.direction = WRITING;
    } else {
        name_file(&found, label);
        for (const Tape *other = tapes; other < tapes + KDF9_TAPE_DECKS; other++)
            if (kdf9_is_same_text(other->name, found.name))
                algol_fault(KDF9_FAIL(162), "the tape %s is already on another device", found.name);
        found.file = algol_open(found.name, ALGOL_READ);
        if (found.file)
            read_header(&found);
    }
    go_to_start(&found);
    tapes[deck->number - KDF9_FIRST_TAPE_DECK] = found;
    deck->is_open = true;
}

void algol_kdf9_release_tape(const Kdf9Device *deck) {
    Tape *tape = &tapes[deck->number - KDF9_FIRST_TAPE_DECK];
    if (tape->file)
        algol_close(tape->file);
    *tape = (Tape){0};
}

// For all that moves a tape, other than text.
static Tape *tape_on(AlgolInteger device, const char *number_if_none) {
    if (!deck_of(device)->is_open)
        algol_fault(number_if_none, "device %ld has no tape: call find first", (long)device);
    algol_kdf9_unready(device);
    return &tapes[device - KDF9_FIRST_TAPE_DECK];
}

static void require_direction(Tape *tape, Direction direction, const char *number) {
    if (tape->direction != direction && tape->direction != NEITHER)
        algol_fault(number, "the tape %s is being %s: call interchange first", tape->name,
                    direction == READING ? "written" : "read");
    tape->direction = direction;
}

static void reopen(Tape *tape, AlgolMode mode) {
    if (tape->file)
        algol_close(tape->file);
    tape->file = tape->is_scratch ? algol_kdf9_scratch_file() : algol_open(tape->name, mode);
    if (!tape->file)
        algol_fault(NULL, "the tape %s cannot be written: %s", tape->name, algol_system_error());
}

// A file is opened for writing only now, so that one that is read-only can be read. From its start, it is made anew.
static void begin_writing(Tape *tape, bool is_text) {
    require_direction(tape, WRITING, is_text ? KDF9_FAIL(161) : KDF9_FAIL(172));
    if (is_at_start(tape)) {
        reopen(tape, ALGOL_WRITE);
        algol_put_text(tape->file, MAGIC VERSION);
        algol_put_text(tape->file, kind_of(is_text));
        tape->holds_text = is_text;
        tape->is_writable = tape->is_scratch;
    }
    if (tape->holds_text != is_text)
        algol_fault(is_text ? KDF9_FAIL(157) : KDF9_FAIL(173), "the tape %s cannot hold both arrays and text",
                    tape->name);
    if (!tape->is_writable)
        reopen(tape, ALGOL_UPDATE);
    tape->is_writable = true;
}

static void begin_reading(Tape *tape, bool is_text, const char *number_if_writing, const char *number_if_other_kind) {
    require_direction(tape, READING, number_if_writing);
    if (!tape->file)
        algol_fault(NULL, "the tape %s cannot be read: %s", tape->name,
                    tape->is_scratch ? "nothing has been written on it" : "there is no such file, or it is protected");
    if (tape->holds_text != is_text)
        algol_fault(number_if_other_kind, "the tape %s holds %s", tape->name,
                    is_text ? "arrays, not text" : "text, not arrays");
}

// Text that is not written from the start of the tape is added at its end.
AlgolFile *algol_kdf9_tape_for_text(const Kdf9Device *deck, bool writes) {
    Tape *tape = &tapes[deck->number - KDF9_FIRST_TAPE_DECK];
    if (writes)
        begin_writing(tape, true);
    else
        begin_reading(tape, true, KDF9_FAIL(153), KDF9_FAIL(159));
    if (tape->text_moved == tape->direction)
        return tape->file;
    while (writes && tape->text_moved == READING && algol_get(tape->file) != ALGOL_END_OF_FILE)
        continue;
    seek(tape, tape->text_moved == NEITHER ? HEADER_SIZE : algol_tell(tape->file));
    algol_kdf9_reset_source(deck);
    tape->text_moved = tape->direction;
    return tape->file;
}

void algol_kdf9_write_binary(AlgolInteger device, const AlgolArray *array, const char *name) {
    Tape *tape = tape_on(device, KDF9_FAIL(171));
    begin_writing(tape, false);
    seek(tape, tape->position);
    algol_put(tape->file, ARRAY_MARK);
    put_word(tape, algol_text_length(name));
    algol_put_text(tape->file, name);
    put_word(tape, array->size);
    for (size_t place = 0; place < array->size; place++)
        put_word(tape, (Word){.real = algol_real_element(array, place)}.bits);
    tape->position = algol_tell(tape->file);
    tape->passed++;
    algol_put(tape->file, END_MARK);
    algol_flush(tape->file);
}

// Moves the tape past an array, but leaves the file at its elements. Returns false at the end of the data.
static bool pass_record(Tape *tape, const char *wanted, Record *record) {
    if (!tape->file)
        return false;
    seek(tape, tape->position);
    int mark = get_byte(tape);
    if (mark == END_MARK)
        return false;
    if (mark != ARRAY_MARK)
        fail_as_damaged(tape);
    uint64_t length = get_word(tape);
    record->has_wanted_name = length == algol_text_length(wanted);
    for (uint64_t i = 0; i < length; i++) {
        int byte = get_byte(tape);
        record->has_wanted_name = record->has_wanted_name && byte == (uint8_t)wanted[i];
    }
    record->size = get_word(tape);
    long end = 0;
    if (__builtin_mul_overflow(record->size, WORD, &end) || __builtin_add_overflow(end, algol_tell(tape->file), &end))
        fail_as_damaged(tape);
    tape->position = end;
    tape->passed++;
    return true;
}

static bool search(Tape *tape, const char *name, Record *record) {
    while (pass_record(tape, name, record))
        if (record->has_wanted_name)
            return true;
    return false;
}

void algol_kdf9_read_binary(AlgolInteger device, AlgolArray *array, const char *name) {
    Tape *tape = tape_on(device, KDF9_FAIL(178));
    begin_reading(tape, false, KDF9_FAIL(181), KDF9_FAIL(180));
    Record record = {0};
    if (!search(tape, name, &record)) {
        go_to_start(tape);
        if (!search(tape, name, &record))
            algol_fault(NULL, "the tape %s holds no array named '%s'", tape->name, name);
    }
    if (record.size != array->size)
        algol_fault(KDF9_FAIL(179), "the array '%s' on the tape has %lu elements, not %lu", name,
                    (unsigned long)record.size, (unsigned long)array->size);
    AlgolReal *elements = array->elements;
    for (size_t place = 0; place < array->size; place++) {
        elements[place] = (Word){.bits = get_word(tape)}.real;
        if (!(elements[place] >= -KDF9_REAL_LIMIT && elements[place] <= KDF9_REAL_LIMIT))
            fail_as_damaged(tape);
    }
}

void algol_kdf9_interchange(AlgolInteger device) {
    Tape *tape = tape_on(device, KDF9_FAIL(192));
    tape->direction = tape->direction == WRITING ? READING : WRITING;
}

void algol_kdf9_rewind(AlgolInteger device) {
    Tape *tape = tape_on(device, KDF9_FAIL(213));
    if (!is_at_start(tape))
        require_direction(tape, READING, KDF9_FAIL(212));
    go_to_start(tape);
    deck_of(device)->column = 0;
}

void algol_kdf9_skip(AlgolInteger device, AlgolInteger count) {
    Tape *tape = tape_on(device, KDF9_FAIL(188));
    begin_reading(tape, false, KDF9_FAIL(184), KDF9_FAIL(185));
    if (count < -tape->passed)
        algol_fault(KDF9_FAIL(186), "a skip of %ld goes back beyond the start of the tape %s", (long)count, tape->name);
    if (count < 0) {
        count += tape->passed;
        go_to_start(tape);
    }
    for (Record record = {0}; count > 0; count--)
        if (!pass_record(tape, "", &record))
            algol_fault(NULL, "a skip goes beyond the last array of the tape %s", tape->name);
}

void algol_kdf9_data_skip(AlgolInteger device) {
    Tape *tape = tape_on(device, KDF9_FAIL(188));
    require_direction(tape, READING, KDF9_FAIL(184));
    if (tape->holds_text)
        algol_fault(KDF9_FAIL(185), "the tape %s holds text, not arrays", tape->name);
    for (Record record = {0}; pass_record(tape, "", &record);)
        continue;
}

bool algol_kdf9_at_start(AlgolInteger device) {
    return is_at_start(tape_on(device, KDF9_FAIL(207)));
}

// A file has no end to run off.
bool algol_kdf9_near_end(AlgolInteger device) {
    tape_on(device, KDF9_FAIL(210));
    return false;
}
