// What separately compiled procedures need of the runtime.
#ifndef ALGOLC_RT_POSIX_UNIT_H
#define ALGOLC_RT_POSIX_UNIT_H

#include "array.h"

// The table of calls of a unit without a program.
typedef struct AlgolProcedures {
    const AlgolCall *calls, *calls_end;
    struct AlgolProcedures *next;
} AlgolProcedures;

// A unit calls these as it is loaded and unloaded. The number is the compiler's IR_UNIT_FORMAT, so that no linker
// joins a unit to a runtime of another format.
void algol_load_unit_format_1(AlgolProcedures *unit);
void algol_unload_unit(AlgolProcedures *unit);

// All that are loaded. chain.c defines it.
extern AlgolProcedures *algol_loaded_units;

// Describes, in `room`, C's array as one whose subscripts start at 1 and have no known end.
AlgolArray *algol_foreign_vector(AlgolArray *room, void *elements, intptr_t kind);

// Makes a string of ALGOL's in zeroed `room`, which must hold its length, its bytes and one more.
const char *algol_foreign_string(size_t *room, const char *text, size_t length);

// Called when a run-time error has been reported, for a debugger to stop at. chain.c defines it.
void algol_error(void);

// The lowest address of the calling thread's stack, or NULL if that cannot be told. thread.c defines it.
const char *algol_thread_stack_bottom(void);

#endif
