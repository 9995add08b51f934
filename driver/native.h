// The last steps for a target that LLVM knows, as their own files see each other.
#ifndef ALGOLC_DRIVER_NATIVE_H
#define ALGOLC_DRIVER_NATIVE_H

#include "driver/driver.h"

// toolchain.c: the system's compilers, for this machine or another

// False, after a message, if --target names a machine for which there is no runtime.
bool toolchain_knows_target(Compilation *c);

// For another machine, its name as Debian's tools begin with it, as "aarch64-linux-gnu"; else NULL.
const char *toolchain_foreign_target(Compilation *c);

typedef enum { TOOL_C, TOOL_FORTRAN, TOOL_ARCHIVER, TOOL_EMULATOR } Tool;

// A command line that starts the tool for the target. Empty, after a message, if it is not installed.
StringList toolchain_command(Compilation *c, Tool tool);

// Appends words, up to a NULL.
void toolchain_add(Compilation *c, StringList *words, ...) __attribute__((sentinel));

// Runs a command with its messages in English, and keeps what it prints. False if it fails.
bool toolchain_capture(Compilation *c, const StringList *words, const char **output, const char **errors);

// A temporary folder for whatever tools may write. NULL after a message.
const char *toolchain_make_folder(Compilation *c, const char *name);

// runtime.c: the runtime's archive for the target. `bytes` is NULL, after a message, if there is none.
Bytes runtime_archive(Compilation *c);

// link.c: links an object file, if there is one, with the link inputs and the runtime, into an executable or a library.
Status link_output(Compilation *c, Bytes object, const char *path);

// units.c: the records that compiled units carry

typedef struct {
    const char *kind, *symbol, *name, *place, *heading;
} UnitRecord;

typedef VEC(UnitRecord) UnitRecords;

// Adds the records in an object file, archive, library or executable.
void units_read(Compilation *c, const char *path, UnitRecords *records);

// The first of that kind for a symbol, or NULL.
const UnitRecord *units_find(const UnitRecords *records, const char *kind, const char *symbol);

// True if a procedure is passed to something other than an ALGOL unit.
bool units_need_callbacks(Compilation *c, const UnitRecords *records);

// Reports units of another format, and headings that disagree. True if there are none.
bool units_agree(Compilation *c, const UnitRecords *records);

// Reports a symbol at the declaration that needs it. False if none does.
bool units_report_missing(Compilation *c, const UnitRecords *records, const char *symbol);

// side_files.c

// Writes what --header and -MD ask for. `output` is where the result is; NULL if the header is the result.
Status side_files_write(Compilation *c, const char *output);

// Writes the output itself, and then the files that go with it.
Status side_files_write_result(Compilation *c, const char *path, Bytes contents, bool is_executable);

// Writes the header to its own place, or under its own name into a folder.
Status side_files_write_header(Compilation *c, const char *folder);

#endif
