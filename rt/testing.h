// What a program that is compiled with --trace or --post-mortem calls. Both write to standard error.
#ifndef ALGOLC_RT_TESTING_H
#define ALGOLC_RT_TESTING_H

#include "runtime.h"

// show.c

// The *kind* of a value is '0' plus an AlgolKind (array.h), or one of these.
enum { ALGOL_SHOW_ARRAY = 'a', ALGOL_SHOW_DECIMAL = 'd', ALGOL_SHOW_TEXT = 't' };

// These three build a line, and write it after all that the program has printed so far.
void algol_show_text(const char *text);
void algol_show_value(int kind, const void *address);
void algol_show_line(void);

// Set by a dialect that has decimals: gives a string for one.
extern const char *(*algol_decimal_shower)(const void *decimal);

// trace.c

// It starts with everything.
typedef enum { ALGOL_TRACE_EVERYTHING, ALGOL_TRACE_NAMES, ALGOL_TRACE_NOTHING } AlgolTraceDetail;
void algol_trace_switch(AlgolTraceDetail detail);

void algol_trace_passed(const char *line);
void algol_trace_assigned(const char *left_parts, intptr_t kind, const void *address);

// post_mortem.c

// The variables of a block, or the formals of a procedure.
typedef struct AlgolBlock {
    const struct AlgolBlock *outer; // in the text
    // A title, then for each variable a zero byte, its kind and its name. The block that is a procedure's body has an
    // empty title, and is shown as one with the formals.
    const char *description;
    const void *addresses[]; // NULL for a variable that may not exist yet
} AlgolBlock;

// `levels` is the number of blocks to show, or negative for all.
void algol_post_mortem_begin(intptr_t levels);

// Makes a block the current one, and returns the one that was.
const AlgolBlock *algol_post_mortem_enter(const AlgolBlock *block);

void algol_post_mortem_passed(const char *line);

#endif
