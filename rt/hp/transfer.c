// The course of a READ or WRITE statement, element by element.
#include "hp/hp.h"
#include "quick.h"

_Static_assert(sizeof(HpTransfer) <= HP_TRANSFER_ROOM, "compiled code must leave room for a transfer");

void (*algol_hp_before_record)(const HpTransfer *t);

static bool is_input(const HpTransfer *t) {
    return t->mode == HP_READ_FORMATTED || t->mode == HP_READ_BINARY || t->mode == HP_READ_FREE;
}

static bool is_binary(const HpTransfer *t) {
    return t->mode == HP_READ_BINARY || t->mode == HP_WRITE_BINARY;
}

static void empty_record(HpTransfer *t) {
    t->column = t->record.length = 0;
    t->record.lost_bits = 0;
    if (ALGOL_HAS_SHORT_WAYS)
        t->is_ascii = false;
}

static bool is_ascii(const HpRecord *record) {
    uint8_t bits = 0;
    for (int i = 0; i < record->length; i++)
        bits |= (uint8_t)record->bytes[i];
    return bits < 0x80;
}

#ifdef ALGOL_CPM
#define note_unfinished(t)
#define note_growth(t)
#else
// A copy, because a jump may take the transfer away.
static struct {
    const HpTransfer *owner; // only to be compared
    HpUnit *unit;
    HpRecord record;
} unfinished;

// After a fault the original printed none of it.
static void write_unfinished(void) {
    if (algol_was_interrupted() && unfinished.record.length > 0)
        algol_hp_write_record(unfinished.unit, &unfinished.record, false);
}

static inline void copy_growth(const HpTransfer *t) {
    int start = unfinished.record.length;
    int count = t->record.length - start;
    unfinished.record.length = t->record.length;
    if (count == 1)
        unfinished.record.bytes[start] = t->record.bytes[start];
    else if (count > 1)
        memcpy(unfinished.record.bytes + start, t->record.bytes + start, (size_t)count);
}

// Keeps the text that a WRITE has made so far, in case an interrupt comes while its next element is computed.
static void note_unfinished(const HpTransfer *t) {
    static AlgolFinisher finisher = {.function = write_unfinished};
    if (t->mode != HP_WRITE_FORMATTED || !t->unit)
        return;
    if (!unfinished.unit)
        algol_at_finish(&finisher);
    unfinished.owner = t;
    unfinished.unit = t->unit;
    unfinished.record.length = 0;
    copy_growth(t);
}

// The same where the record has only grown since the transfer was last noted.
static inline void note_growth(const HpTransfer *t) {
    if (t->mode != HP_WRITE_FORMATTED)
        return;
    if (unfinished.owner == t && t->unit)
        copy_growth(t);
    else
        note_unfinished(t);
}
#endif

void algol_hp_next_record(HpTransfer *t) {
    if (algol_hp_before_record)
        algol_hp_before_record(t);
    if (!is_input(t))
        algol_hp_write_record(t->unit, &t->record, is_binary(t));
    empty_record(t);
    note_unfinished(t);
    if (is_input(t))
        algol_hp_read_record(t->unit, &t->record, is_binary(t));
    if (ALGOL_HAS_SHORT_WAYS && t->mode == HP_READ_FORMATTED)
        t->is_ascii = is_ascii(&t->record);
}

void algol_hp_set_up(HpTransfer *t, HpUnit *unit, AlgolInteger mode, const char *format, AlgolInteger greatest) {
    t->unit = unit;
    t->mode = (HpMode)mode;
    t->greatest = greatest;
    t->format = t->next = t->group = format;
    t->rounds = 0;
    t->after_number = t->is_abandoned = false;
    empty_record(t);
}

void algol_hp_begin(HpTransfer *t, AlgolInteger unit, AlgolInteger mode, const char *format, AlgolInteger greatest) {
    algol_hp_set_up(t, algol_hp_unit(unit), mode, format, greatest);
    if (is_input(t))
        algol_hp_next_record(t);
    if (t->mode == HP_READ_FORMATTED || t->mode == HP_WRITE_FORMATTED)
        algol_hp_run_format(t);
    note_unfinished(t);
}

AlgolInteger algol_hp_is_abandoned(const HpTransfer *t) {
    return t->is_abandoned ? -1 : 0;
}

void algol_hp_end(HpTransfer *t) {
    if (!is_input(t))
        algol_hp_next_record(t);
}

static void finish_field(HpTransfer *t) {
    if (--t->item.count == 0)
        algol_hp_run_format(t);
    note_growth(t);
}

// A number that is too big in either direction gives the greatest integer.
static AlgolInteger truncated(const HpTransfer *t, AlgolReal x) {
    AlgolReal limit = (AlgolReal)t->greatest + 1;
    bool reaches_least = x >= -limit || x > -limit - 1; // for wide integers, subtracting 1 changes nothing
    return x < limit && reaches_least ? (AlgolInteger)x : t->greatest;
}

static bool read_number(HpTransfer *t, AlgolReal *x) {
    if (t->mode == HP_READ_FREE)
        return algol_hp_read_free(t, x);
    algol_hp_find_field(t);
    *x = algol_hp_read_field(t);
    finish_field(t);
    return true;
}

static AlgolInteger read_integer(HpTransfer *t, AlgolInteger old) {
    AlgolReal x = 0;
    if (!read_number(t, &x))
        return old;
    AlgolInteger whole = truncated(t, x);
    if (ALGOL_CHECKS_DATA && (AlgolReal)whole != x)
        ALGOL_DATA_WARN(hp_place(t->unit), "%g is read into an integer, as %ld", x, (long)whole);
    return whole;
}

static AlgolReal read_real(HpTransfer *t, AlgolReal old) {
    AlgolReal x = 0;
    if (!read_number(t, &x))
        return old;
    AlgolReal held = x > HP_GREATEST_REAL || x < -HP_GREATEST_REAL ? HP_GREATEST_REAL : x;
    if (ALGOL_CHECKS_DATA && (held == HP_GREATEST_REAL || held == -HP_GREATEST_REAL))
        ALGOL_DATA_WARN(hp_place(t->unit), "a number is too big for a real, and is read as %g", held);
    return held;
}

ALGOL_GENERAL_WAY static AlgolInteger move_any_integer(HpTransfer *t, AlgolInteger value) {
    if (is_binary(t))
        return algol_hp_binary_integer(t, value);
    if (is_input(t))
        return read_integer(t, value);
    algol_hp_find_field(t);
    algol_hp_write_integer(t, value);
    finish_field(t);
    return value;
}

// Text goes a word at a time, as in 80A1 or 40A2, so it has a short way. It serves all but the last field of such an
// item, after which the format goes on.
static bool is_among_characters(const HpTransfer *t) {
    return ALGOL_HAS_SHORT_WAYS && t->item.kind == HP_FIELD_CHARACTERS && t->item.count > 1 && t->item.width <= 2;
}

static AlgolInteger take_characters(HpTransfer *t) {
    const char *bytes = t->record.bytes + t->column;
    t->column += t->item.width;
    t->item.count--;
    return t->item.width == 1 ? bytes[0] : bytes[0] << 8 | bytes[1];
}

static AlgolInteger add_characters(HpTransfer *t, AlgolInteger word) {
    enum { SEVEN_BITS = 0x7F };
    char *bytes = t->record.bytes + t->record.length;
    int width = t->item.width;
    t->record.length += width;
    t->item.count--;
    bytes[0] = (char)(word >> 8 & SEVEN_BITS);
    bytes[width - 1] = (char)(word & SEVEN_BITS);
    note_growth(t);
    return word;
}

AlgolInteger algol_hp_integer(HpTransfer *t, AlgolInteger value) {
    if (t->mode == HP_WRITE_FORMATTED && is_among_characters(t) &&
        t->record.length + t->item.width <= HP_LONGEST_RECORD)
        return add_characters(t, value);
    if (t->mode != HP_READ_FORMATTED || !is_among_characters(t) || !t->is_ascii)
        return move_any_integer(t, value);
    if (t->column + t->item.width <= t->record.length)
        return take_characters(t);
    if (t->column < t->record.length)
        return move_any_integer(t, value);
    t->item.count--;
    return t->item.width == 1 ? ' ' : ' ' << 8 | ' '; // a short record is extended with blanks
}

AlgolReal algol_hp_real(HpTransfer *t, AlgolReal value) {
    if (is_binary(t))
        return algol_hp_binary_real(t, value);
    if (is_input(t))
        return read_real(t, value);
    algol_hp_find_field(t);
    if (hp_is_decimal_field(&t->item))
        algol_hp_write_real(t, value);
    else
        algol_hp_write_integer(t, truncated(t, value));
    finish_field(t);
    return value;
}
