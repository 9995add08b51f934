// The input and output procedures of OS/360's ALGOL, which work on data sets.
//
// A data set is a row of records of one length, and has a pointer to the next character. Here it is the text file of
// the channel with its number, and a record is a line. Output goes to the file at once, so that it keeps its order with
// that of the other libraries' procedures.
#ifndef ALGOLC_RT_ALGOL60_OS360_H
#define ALGOLC_RT_ALGOL60_OS360_H

#include "algol60/channel.h"

// A place in a data set. Both count from 0, where SYSACT counts from 1.
typedef struct {
    long record, column;
} AlgolRecordPlace;

typedef struct {
    AlgolInteger number;
    AlgolFile *file;
    AlgolRecordPlace at;
    AlgolInteger record_length; // IBM's P
    AlgolInteger section_length; // Q, in records; 0 if there are no sections
    AlgolInteger delimiter; // K: how many blanks end a number
    bool is_open;
    bool has_contents; // the program has read or written it, so its file is no leftover of another run

    // While it is being read
    bool has_next;
    int next; // the character at the pointer, which has been taken from the file
} AlgolDataSet;

// data_set.c

// The last two are those of the job's channels.
extern AlgolDataSet algol_60_data_sets[ALGOL_60_CHANNELS + 2];

// The data set if algol_60_reading or algol_60_writing would have nothing to do, else NULL.
static inline AlgolDataSet *algol_60_ready_set(AlgolInteger number, bool for_output) {
    AlgolFile *file = algol_60_ready_file(number, for_output);
    if (!file)
        return NULL;
    AlgolInteger place = algol_60_is_job_channel(number) ? ALGOL_60_CHANNELS + (for_output ? 1 : 0) : number;
    AlgolDataSet *set = &algol_60_data_sets[place];
    return set->file == file && set->is_open && set->has_contents ? set : NULL;
}

// The data set, as it is; and made ready for input or output at its pointer.
AlgolDataSet *algol_60_data_set(AlgolInteger number);
AlgolDataSet *algol_60_reading(AlgolInteger number);
AlgolDataSet *algol_60_writing(AlgolInteger number);

// The character at the pointer, or ALGOL_END_OF_FILE after the last record. `get` takes it from the file if need be.
int algol_60_look(AlgolDataSet *set, int (*get)(AlgolFile *file));

// Passes the character that has been looked at. Returns false if it was the last of its record.
bool algol_60_pass(AlgolDataSet *set);

// If the line has been seen to end, passes all the blanks that are taken to fill its record, and returns true.
bool algol_60_pass_padding(AlgolDataSet *set);

// Writes the character at `text`, and returns how many bytes it has. A line end ends the record.
size_t algol_60_put_character(AlgolDataSet *set, const char *text);

// The short way for characters of ASCII that are no line end, and leave room in the record. All or nothing.
static inline bool algol_60_try_characters(AlgolDataSet *set, const char *text, size_t count) {
    bool leaves_room = set->at.column + (long)count < set->record_length;
    if (!ALGOL_HAS_SHORT_WAYS || !leaves_room || !algol_try_write(set->file, text, count))
        return false;
    set->at.column += (long)count;
    return true;
}

// Moves the pointer. On output, what it passes is blank.
void algol_60_move(AlgolDataSet *set, AlgolRecordPlace target);
void algol_60_next_record(AlgolDataSet *set);
void algol_60_next_section(AlgolDataSet *set);

void algol_60_close_data_set(AlgolDataSet *set);

// How many bytes the character at `text` has: those of its UTF-8, or else one.
size_t algol_60_character_bytes(const char *text);

// os360_input.c
AlgolInteger algol_60_os360_insymbol(AlgolInteger number, const char *text);
AlgolInteger algol_60_os360_ininteger(AlgolInteger number, AlgolInteger greatest);
AlgolReal algol_60_os360_inreal(AlgolInteger number);
bool algol_60_os360_inboolean(AlgolInteger number);
void algol_60_os360_inarray(AlgolInteger number, AlgolArray *array, AlgolInteger greatest); // of any type

// os360_output.c
AlgolInteger algol_60_os360_length(const char *text);
void algol_60_os360_raw_out(AlgolInteger number, AlgolInteger byte);
void algol_60_os360_outsymbol(AlgolInteger number, const char *text, AlgolInteger position);
void algol_60_os360_outstring(AlgolInteger number, const char *text);
void algol_60_os360_outinteger(AlgolInteger number, AlgolInteger i);
void algol_60_os360_outreal(AlgolInteger number, AlgolReal x, AlgolInteger figures);
void algol_60_os360_outboolean(AlgolInteger number, bool b);
void algol_60_os360_outarray(AlgolInteger number, const AlgolArray *array, AlgolInteger figures); // of any type

// sysact.c: the functions that give a value, and those that take one.
AlgolInteger algol_60_sysact_enquire(AlgolInteger number, AlgolInteger function);
void algol_60_sysact(AlgolInteger number, AlgolInteger function, AlgolInteger quantity);

// store.c: the lists of PUT and GET. Their items count from 0, and are put in order.
void algol_60_store_begin(AlgolInteger list);
void algol_60_store_integer(AlgolInteger list, AlgolInteger i);
void algol_60_store_real(AlgolInteger list, AlgolReal x);
void algol_60_store_boolean(AlgolInteger list, bool b);
AlgolInteger algol_60_stored_kind(AlgolInteger list, AlgolInteger item); // 1 integer, 2 real, 3 Boolean
AlgolInteger algol_60_stored_integer(AlgolInteger list, AlgolInteger item); // for a Boolean, 0 or 1
AlgolReal algol_60_stored_real(AlgolInteger list, AlgolInteger item);

// room.c

// Memory that grows, and is never given back. A zeroed one is empty.
typedef struct {
    void *bytes;
    size_t used, size;
} AlgolRoom;

// Adds room for `count` bytes at the end, and returns where they are.
void *algol_60_take_room(AlgolRoom *room, size_t count);

#endif
