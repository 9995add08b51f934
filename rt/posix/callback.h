// ALGOL procedures as C functions.
#ifndef ALGOLC_RT_POSIX_CALLBACK_H
#define ALGOLC_RT_POSIX_CALLBACK_H

#include "runtime.h"

// A closure with one entry.
typedef struct AlgolAction {
    void (*run)(const struct AlgolAction *self);
} AlgolAction;

// The closure of a procedure, as compiled code lays it out.
typedef struct AlgolProcedure {
    const void *call;
    intptr_t tag;
    const void *locate;
    void (*call_from_c)(const struct AlgolProcedure *self, void *result, void **arguments);
    const char *(*signature)(const struct AlgolProcedure *self); // the AlgolKind of the result, then of each argument
} AlgolProcedure;

// Runs an action that calls foreign code, and then frees the C functions that it has asked for.
void algol_with_callbacks(const AlgolAction *action);

// The C function for a procedure. Only such an action may ask.
void *algol_callback(const AlgolProcedure *procedure);

#endif
