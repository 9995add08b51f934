// The driver: carries out one command line.
#ifndef ALGOLC_DRIVER_DRIVER_H
#define ALGOLC_DRIVER_DRIVER_H

#include "driver/options.h"
#include "sema/sema.h"

typedef enum { STATUS_SUCCESS, STATUS_SOURCE_ERROR, STATUS_WRONG_USE, STATUS_RUN_TIME_ERROR } Status;

// Everything about one compilation. It refers to its own parts, so must not be moved.
typedef struct {
    Arena arena;
    Options options;
    Names names;
    Sources sources;
    Diagnostics diag;
    Frontend frontend;
    Dialect dialect; // with the changes that the options make
    Program program;
    Linkage linkage;
    IrModule *module;
    uint32_t first_id; // for the next module: see join.c
    Position first_carried; // the sources beyond this position have come out of objects; 0 if none has
    const char *temporary_folder; // made on demand
} Compilation;

// driver.c

// Returns the exit status. For `run` it may not return at all: the process can become the program.
int driver_main(int argc, char **argv);

// Prints "algolc: error: ..." and returns STATUS_WRONG_USE.
Status driver_fail(const char *format, ...) PRINTF_LIKE(1, 2);

// Prints the diagnostics gathered so far. Returns STATUS_SOURCE_ERROR if there has been any error.
Status driver_report(Compilation *c);

// pipeline.c: the steps up to the IR, in their order. Those that return nothing leave their errors in `c->diag`.

void compilation_begin(Compilation *c); // after `c->options` are set
Status compilation_read(Compilation *c);
void compilation_add_source(Compilation *c, const char *path, Bytes contents);
void compilation_choose_dialect(Compilation *c); // compilation_parse begins with this
void compilation_parse(Compilation *c);
void compilation_lower(Compilation *c);
void compilation_optimise(Compilation *c); // leaves the module analysed and verified

// native.c: from the IR to a file or a running program, through LLVM's own back ends.
int native_finish(Compilation *c);
int native_finish_without_source(Compilation *c); // only links, or writes the runtime

// linkage.c: fills in `c->linkage`, once the program is parsed.
void linkage_decide(Compilation *c);

// files.c

// Where the result goes: -o, or the first source's name with another extension, in the current folder.
const char *files_output_path(Compilation *c, const char *extension);

// Replaces a file, or writes to standard output for "-". If that fails, an existing file is left as it was.
Status files_write(Compilation *c, const char *path, Bytes contents, bool is_executable);

// A path in a private folder, which files_clean_up removes with its contents; until then an interrupt has to wait.
// NULL, after a message, on failure.
const char *files_temporary(Compilation *c, const char *name);

// The same, with the file written.
const char *files_write_temporary(Compilation *c, const char *name, Bytes contents);
void files_clean_up(Compilation *c);

// recognise.c

// The dialect of the sources, and why. If there is no telling, that is reported and one is returned all the same.
const Dialect *recognise_dialect(Compilation *c, const char **reason);

// After errors, says so if the text may be in another dialect or language than it was read as.
void recognise_explain_errors(Compilation *c);

// memory.c

#define MEMORY_EXHAUSTED "there is not enough memory to compile this"
enum { MEMORY_SMALLEST_STACK = 512 << 10 }; // enough for an ordinary program

// The size of stack for the compiler's thread.
size_t memory_plan_stack(void);

// Where addresses are rationed, makes running out of them an error with a message. The record must lie in the first
// frame of the compiler's thread.
typedef struct {
    char signal_stack[64 << 10]; // the widest registers take a quarter of that
} MemoryWatch;
void memory_watch(MemoryWatch *watch);

// process.c

// Makes a closed pipe or a limit on file size show as a failed write, which can be reported.
void process_prepare(void);

// Keeps interrupts from this thread, or lets them through again. Returns true if they were held before.
bool process_hold_interrupts(bool hold);

// Runs a program, found through PATH, without a shell. Returns its exit status, 128 + the signal that ended it,
// or -1 with errno set if it could not be started.
int process_run(Compilation *c, const StringList *words);

#endif
