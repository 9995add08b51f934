// What the parts of the imitation of CP/M under RML Algol offer each other, and what compiled code calls on a host.
#ifndef ALGOLC_RT_RML_POSIX_HOST_H
#define ALGOLC_RT_RML_POSIX_HOST_H

#include "platform.h"
#include "posix/bdos/disks.h"
#include "rml/rml.h"

// The fixed places of the arena. Below them is CP/M's own page.
enum {
    RML_SWITCHES = 0x100,
    RML_CONTROL_BLOCKS = 0x110,
    RML_CONTROL_BLOCK_SIZE = 36,
    RML_FIRST_FREE = RML_CONTROL_BLOCKS + RML_MOST_FILES * RML_CONTROL_BLOCK_SIZE,
};

// arena.c. Storage is zeroed. What is pushed lasts until an earlier level is restored; what is kept lasts for good.
void *algol_rml_arena_push(size_t count, size_t size);
void *algol_rml_arena_keep(size_t count, size_t size);
size_t algol_rml_arena_level(void);
void algol_rml_arena_restore(size_t level);
size_t algol_rml_arena_address(const void *pointer); // 0 if it points elsewhere
const char *algol_rml_arena_string(const char *string); // as it is now, if it has been changed through `sloc`

// console.c
bool algol_rml_input_is_typed(void);
uint8_t algol_rml_key(void); // without echo
bool algol_rml_key_is_waiting(void);

// disk.c. The file of a slot that is open for reading, or else NULL; and whether it is read through algol_get_text.
AlgolFile *algol_rml_disk_source(uint8_t slot, bool *is_text);

// system.c
AlgolDisks *algol_rml_disks(void);

// terminal.c
void algol_rml_terminal_single_keys(bool wanted); // else whole lines, as the terminal was found
void algol_rml_terminal_set_farewell(const char *text); // to be written however the run ends

#endif
