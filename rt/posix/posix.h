// What the files of the POSIX layer offer each other.
#ifndef ALGOLC_RT_POSIX_POSIX_H
#define ALGOLC_RT_POSIX_POSIX_H

#include "platform.h"

#include <signal.h>

// main.c

// The program that is running, or NULL if ALGOL is only called from another language.
extern const AlgolUnit *algol_unit;

// Runs the finishers and flushes all output. Returns false if some could not be written.
bool algol_finish(void);

// Whether the run has begun to end, so that an interrupt need only wait for that.
extern volatile sig_atomic_t algol_is_finishing;

// stack.c

// Makes the stack for algol_unit.
void algol_reserve_stack(void);
extern stack_t algol_stack;

// The part of it in which compiled code puts arrays without asking algol_stack_room.
typedef struct {
    const char *bottom;
    size_t size;
} AlgolArrayStack;

extern AlgolArrayStack algol_array_stack;

bool algol_is_stack_guard(const void *address);

// Makes a little more of the guard usable; false if there is no more to give. Safe in a signal handler.
bool algol_lend_stack(void);

// memory_limit.c

// The least limit of the process's control groups and their ancestors, or SIZE_MAX. `root` stands before each path.
size_t algol_group_memory_limit(const char *root);

// signals.c

void algol_catch_signals(void);

// If it is set, this is called before a second interrupt ends the process. It must be safe in a signal handler.
extern void (*volatile algol_before_abrupt_end)(void);

// The number of the signal that has asked the run to end, or 0.
extern volatile sig_atomic_t algol_interrupt;

// Ends the process: by that signal if there is one, else with `status`.
_Noreturn void algol_exit(int status);

// Brackets a system call that waits for standard input, during which an interrupt may end the run at once.
void algol_set_waiting(bool is_waiting);

// Ends the run, if a signal has asked for that and has waited too long for a better place.
void algol_end_if_overdue(void);

// whereabouts.c: for a signal handler, about the code that it has interrupted.

typedef enum { ALGOL_OUTSIDE_C_LIBRARY, ALGOL_IN_C_LIBRARY, ALGOL_WAITING_IN_C_LIBRARY } AlgolWhereabouts;
void algol_find_c_library(void); // first, and not in a handler
AlgolWhereabouts algol_whereabouts(void);

// output.c

// If standard output is a terminal, has it show unfinished lines from now on.
void algol_watch_terminal(void);

// Whether a message would begin in the middle of a line of standard output's.
bool algol_shares_unfinished_line(void);

// Whether the last failure to write is only that the interrupt has ended the reader, or taken the terminal away.
bool algol_reader_was_interrupted(void);

// fault.c

_Noreturn void algol_report_stack_overflow(void);

// Says that the signal of that name has ended the run, and where; the finishers run first.
void algol_report_interrupt(const char *name, bool was_echoed);

// chain.c

// Objects of older compilers lack it, and so do procedures without a program.
extern const AlgolCode algol_code __attribute__((weak));

// The places from which the present point of the run was reached, innermost first.
enum { ALGOL_LONGEST_CHAIN = 200 }; // spares a runaway recursion the unwinding of millions of frames
typedef struct {
    const AlgolSite *sites[ALGOL_LONGEST_CHAIN];
    size_t count;
    bool is_cut;
    size_t estimated; // how many of the first are of code that a signal has stopped, and so only near the truth
} AlgolChain;

// `site`, if not NULL, is the place in the function to which `return_address` leads.
void algol_find_chain(AlgolChain *chain, const AlgolSite *site, const void *return_address);

// What a field of a site refers to, or NULL.
static inline const void *algol_site_field(const AlgolSite *site, int32_t distance) {
    return distance == 0 ? NULL : (const char *)site + distance;
}

#endif
