// Splitting input into fields, for the console and for files alike.
#ifndef ALGOLC_RT_ALGOLM_FIELDS_H
#define ALGOLC_RT_ALGOLM_FIELDS_H

#include "algolm/algolm.h"

typedef struct AlgolmReader {
    int (*get)(struct AlgolmReader *reader); // gives the next character, with '\n' for any line end
    AlgolFile *stream;
    int room; // the bytes that are left of a record
    bool in_line; // the last character read was not a line end
    bool at_end;
} AlgolmReader;

// The next character, or ALGOL_END_OF_FILE. A line end, and the end of a record, are '\n'.
int algol_algolm_next_character(AlgolmReader *reader);

// The next that is neither a blank nor a comma.
int algol_algolm_skip_separators(AlgolmReader *reader);

// Reads the field that starts with `first`. Returns what ended it: a quote, a comma, '\n' or ALGOL_END_OF_FILE.
int algol_algolm_scan_field(AlgolmReader *reader, int first, bool in_file);

// Warns that a line of the console will not do, and returns false.
bool algol_algolm_refuse_line(const char *reason);

#endif
