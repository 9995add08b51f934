// The runtime of HP ALGOL: what stdlib/hp/environment.alg calls, and what these files offer each other.
#ifndef ALGOLC_RT_HP_HP_H
#define ALGOLC_RT_HP_HP_H

#include "array.h"
#include "data.h"
#include "hp/format.h"
#include "platform.h"

// The original's messages, which stand for error numbers.
#define HP_FORMAT_ERROR "hp *FMT"
#define HP_EQUIPMENT_ERROR "hp *EQR"
#define HP_INDEX_ERROR "hp INDEX?"

#define HP_GREATEST_REAL ((AlgolReal)0x7FFFFFp104)

enum { HP_LONGEST_RECORD = 134, HP_BINARY_RECORD = 120 }; // in bytes

typedef struct {
    // Of a binary record, a bit for each word: the real that begins there has a last bit that HP's format cannot hold.
    uint64_t lost_bits;
    int length;
    char bytes[HP_LONGEST_RECORD];
} HpRecord;

typedef struct HpUnit HpUnit;

// A READ or WRITE that is under way.
typedef struct {
    HpUnit *unit; // NULL in memory
    AlgolInteger greatest; // integer
    HpMode mode;
    int column; // the next byte of an input record
    const char *format;
    const char *next; // in the format
    const char *group; // where the latest group begins, with its count; before there is one, the format
    int rounds; // how many times the open group has still to run, this one included; 0 outside groups
    bool after_number; // free field: a number has been read since the last comma
    bool is_abandoned; // free field: the line has ended, and the rest of the list is left out
    bool is_ascii; // the record is known to hold nothing else
    HpItem item; // the field that waits for an element, or the final bracket
    HpRecord record;
} HpTransfer;

// transfer.c: a statement is one call of begin, one of integer or real for each element, and one of end.
// An element is given with its value, and gets back the one that it is to have.

void algol_hp_begin(HpTransfer *t, AlgolInteger unit, AlgolInteger mode, const char *format, AlgolInteger greatest);
AlgolInteger algol_hp_integer(HpTransfer *t, AlgolInteger value);
AlgolReal algol_hp_real(HpTransfer *t, AlgolReal value);
AlgolInteger algol_hp_is_abandoned(const HpTransfer *t); // -1 or 0
void algol_hp_end(HpTransfer *t);

// The first part of begin, which leaves the record empty and the format at its start.
void algol_hp_set_up(HpTransfer *t, HpUnit *unit, AlgolInteger mode, const char *format, AlgolInteger greatest);

// Writes the record and empties it, or reads the next.
void algol_hp_next_record(HpTransfer *t);

// If it is set, that calls this first.
extern void (*algol_hp_before_record)(const HpTransfer *t);

// memory.c: these take the place of begin, and of the end of a WRITE. `place` is a number, that of the buffer's first
// word in `array`. That word is `first`, and is all of the buffer if `array` is NULL; end gives its new value.

void algol_hp_begin_in_memory(HpTransfer *t, const AlgolArray *array, const void *place, AlgolInteger first,
                              AlgolInteger mode, const char *format, AlgolInteger greatest);
AlgolInteger algol_hp_end_in_memory(const HpTransfer *t, AlgolArray *array, const void *place, AlgolInteger first);

void algol_hp_acode(void);
AlgolInteger algol_hp_takes_buffer(void); // -1 once after each ACODE, else 0

// formatter.c

// Obeys the format up to its next field or its final bracket.
void algol_hp_run_format(HpTransfer *t);

// Makes `t->item` the field for one more element.
void algol_hp_find_field(HpTransfer *t);

// field_output.c: each adds `t->item` to the record.

void algol_hp_put(HpRecord *record, char c, int count);
void algol_hp_write_integer(HpTransfer *t, AlgolInteger value);
void algol_hp_write_real(HpTransfer *t, AlgolReal value); // in an I, F or E field

// field_input.c

// Passes a column of the record; a short one is extended with blanks.
char algol_hp_take(HpTransfer *t);

// Reads `t->item`.
AlgolReal algol_hp_read_field(HpTransfer *t);

// Reads the next item in free field. Returns false if the element is to stay as it is.
bool algol_hp_read_free(HpTransfer *t, AlgolReal *value);

// data_check.c, which is there only if ALGOL_CHECKS_DATA. `start` is the column where what was just read began.

void algol_hp_check_field(const HpTransfer *t, int start);
void algol_hp_check_free_number(const HpTransfer *t, int start);
void algol_hp_check_missing_number(const HpTransfer *t, int start); // when an element is left as it is

// binary.c

AlgolInteger algol_hp_binary_integer(HpTransfer *t, AlgolInteger value);
AlgolReal algol_hp_binary_real(HpTransfer *t, AlgolReal value);

// unit.c

HpUnit *algol_hp_unit(AlgolInteger number);
void algol_hp_read_record(HpUnit *unit, HpRecord *record, bool is_binary);
void algol_hp_write_record(HpUnit *unit, const HpRecord *record, bool is_binary);

// Where the last record was read, for messages. A transfer in memory has no unit.
const char *algol_hp_place(const HpUnit *unit);
static inline const char *hp_place(const HpUnit *unit) {
    return ALGOL_CHECKS_DATA ? algol_hp_place(unit) : "the data";
}

void algol_hp_rewind(AlgolInteger unit);
void algol_hp_unload(AlgolInteger unit);
void algol_hp_end_file(AlgolInteger unit);
void algol_hp_position(AlgolInteger unit, AlgolInteger files, AlgolInteger records);
AlgolInteger algol_hp_met_mark(AlgolInteger unit); // -1 or 0
AlgolInteger algol_hp_at_start(AlgolInteger unit); // -1 or 0
AlgolInteger algol_hp_met_error(AlgolInteger unit); // -1 or 0
void algol_hp_leader(AlgolInteger unit, AlgolInteger inches);
void algol_hp_finish_output(void);

// tape.c: from now on, reading a bad record does not end the run.
void algol_hp_allow_bad_records(void);

// console.c

void algol_hp_pause(void);
AlgolInteger algol_hp_keys(void);

#endif
