// The driver's part for the CP/M targets.
#ifndef ALGOLC_DRIVER_CPM_H
#define ALGOLC_DRIVER_CPM_H

#include "codegen/z80/z80.h"
#include "driver/driver.h"

// cpm.c: from the IR to a .COM file, or to its run.
int cpm_finish(Compilation *c);

// cpm_link.c

typedef struct {
    Bytes image; // the .COM file
    Bytes map;
} CpmProgram;

// Assembles the program's text and the user's files, and links them.
Status cpm_link(Compilation *c, const Z80Options *target, const Z80Output *generated, CpmProgram *program);

#endif
