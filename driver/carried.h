// The source that an object carries, so that calls between units can be optimised when they are linked.
#ifndef ALGOLC_DRIVER_CARRIED_H
#define ALGOLC_DRIVER_CARRIED_H

#include "driver/driver.h"

// carried.c: the record; docs/foreign-code.md gives its form.

typedef struct {
    const char *input; // the object or archive that it is in
    bool is_whole_input; // which holds no other code
    bool has_program;
    Options options; // `sources` are the paths of the texts
    StringList texts;
} Carried;

typedef VEC(Carried) CarriedList;

// True if the options ask for speed, and for nothing that shows how each unit was compiled.
bool carried_is_wanted(const Options *options);

// Gives the lowered module its record, if it is to be an object that is worth one.
void carried_attach(Compilation *c);

// The records of those link inputs whose units the linker is sure to take. Any that is damaged or newer is left out.
CarriedList carried_read(Compilation *c);

// join.c

// Has the lowered module adopt the procedures that the link inputs carry.
void join_units(Compilation *c);

// Where only objects are named: if one carries a program that can adopt another's procedures, makes that the lowered
// module in its place, and returns true.
bool join_objects(Compilation *c);

#endif
