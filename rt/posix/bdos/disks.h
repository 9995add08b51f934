// CP/M's disks, imitated with folders: drive B: is the one that ALGOL_DRIVE_B names, or else the current one.
// These files use nothing else of the runtime, since the program that runs .COM files is built with them too.
#ifndef ALGOLC_RT_POSIX_BDOS_DISKS_H
#define ALGOLC_RT_POSIX_BDOS_DISKS_H

#include "bdos.h"

#include <limits.h>
#include <stdbool.h>

// folder.c

typedef struct {
    AlgolFileName name; // in capitals, if the file exists
    char path[PATH_MAX]; // empty if no file can have the name
    long records;
} AlgolHostFile;

// Each finds a file that matches, in whatever case the host has it; a name without a drive is on A:. Of several, the
// first in the order of their names is taken. If algol_folder_find finds none, `file` is what a new one would be.
bool algol_folder_find(const AlgolFileName *pattern, AlgolHostFile *file);
bool algol_folder_find_next(const AlgolFileName *pattern, AlgolHostFile *file); // after the one in `file`

bool algol_folder_make(const AlgolFileName *name); // empties any file of that name
bool algol_folder_rename(const AlgolFileName *from, const AlgolFileName *to); // replaces any file of the new name

// These move a record to or from an address in 64 KiB of memory. A file's last record counts as filled with end marks.
bool algol_folder_read(const AlgolHostFile *file, long record, uint8_t *memory, uint16_t address);
bool algol_folder_write(const AlgolHostFile *file, long record, const uint8_t *memory, uint16_t address);

// calls.c

// What the BDOS keeps between calls. Its owner sets the first three fields, and zeroes the others.
typedef struct {
    uint8_t *memory; // 64 KiB
    uint16_t default_buffer, buffer; // for records
    uint8_t drive; // the current one: 0 for A:
    uint8_t user;
    AlgolFileName sought;
    AlgolHostFile last_found;
} AlgolDisks;

// Serves a call on disks or files, and returns what CP/M leaves in HL; or ALGOL_NO_DISK_CALL for any other function.
enum { ALGOL_NO_DISK_CALL = -1 };
int algol_disks_call(AlgolDisks *disks, int function, uint16_t argument);

// command.c

// Fills in the drive and the name of a file control block, as CP/M's command processor does from a word or from NULL.
void algol_fill_control_block(uint8_t *block, const char *word);

#endif
