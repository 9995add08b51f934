// The runtime of HP ALGOL: what stdlib/hp/environment.alg calls, and what these files offer each other.
#ifndef ALGOLC_RT_HP_HP_H
#define ALGOLC_RT_HP_HP_H

#include "hp/format.h"
#include "platform.h"

// The original's messages, which stand for error numbers.
#define HP_FORMAT_ERROR "hp *FMT"
#define HP_EQUIPMENT_ERROR "hp *EQR"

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
    HpUnit *unit;
    AlgolInteger greatest; // integer
    HpMode mode;
    int column; // the next byte of an input record
    const char *format;
    const char *next; // in the format
    const char *group; // where the latest group begins, with its count; before there is one, the format
    int rounds; // how many times the open group has still to run, this one included; 0 outside groups
    bool after_number; // free field: a number has been read since the last comma
    HpItem item; // the field that waits for an element, or the final bracket
    HpRecord record;
} HpTransfer;

// transfer.c: a statement is one call of begin, one of integer or real for each element, and one of end.
// An element is given with its value, and gets back the one that it is to have.

void algol_hp_begin(HpTransfer *t, AlgolInteger unit, AlgolInteger mode, const char *format, AlgolInteger greatest);
AlgolInteger algol_hp_integer(HpTransfer *t, AlgolInteger value);
AlgolReal algol_hp_real(HpTransfer *t, AlgolReal value);
void algol_hp_end(HpTransfer *t);

// Writes the record and empties it, or reads the next.
void algol_hp_next_record(HpTransfer *t);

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

// binary.c

AlgolInteger algol_hp_binary_integer(HpTransfer *t, AlgolInteger value);
AlgolReal algol_hp_binary_real(HpTransfer *t, AlgolReal value);

// unit.c

HpUnit *algol_hp_unit(AlgolInteger number);
void algol_hp_read_record(HpUnit *unit, HpRecord *record, bool is_binary);
void algol_hp_write_record(HpUnit *unit, const HpRecord *record, bool is_binary);

void algol_hp_rewind(AlgolInteger unit);
void algol_hp_unload(AlgolInteger unit);
void algol_hp_end_file(AlgolInteger unit);
void algol_hp_position(AlgolInteger unit, AlgolInteger files, AlgolInteger records);
AlgolInteger algol_hp_met_mark(AlgolInteger unit); // -1 or 0
AlgolInteger algol_hp_at_start(AlgolInteger unit); // -1 or 0

// console.c

void algol_hp_pause(void);
AlgolInteger algol_hp_keys(void);

#endif
