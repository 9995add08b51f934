// Ends a run in good order on an interrupt (SIGINT, SIGTERM, SIGHUP) or a stack overflow.
//
// Ending runs the finishers, stdio and malloc. That is safe only if the signal has not stopped one of those, or the
// runtime, half way. So the handler merely notes the request and sets a *trap*: it takes the right to execute from the
// pages of the compiled program. Whatever was under way goes on, a blocked write included; an overflow is lent some
// stack for that. The next instruction of the program itself then faults, and as it is the program's, nothing else is
// half done. That handler ends the run. Until a signal comes, none of this costs the program anything.
//
// Control may not come back to the program. Then the run ends at the first of these places:
// - a wait for standard input, which is done outside stdio;
// - a sleep in one of the C library's functions that only wait, which a timer looks for;
// - after some computing, the start of the runtime's next write, where a failure could end the run too;
// - after as much again without one, any instruction outside the C library.
// A write that its reader keeps waiting is none of them, since bytes would be lost or doubled. A second interrupt
// ends the process wherever it is.
//
// Only algol_main installs the handlers, so a library leaves its host's signals alone.
#include "posix/posix.h"
#include "posix/stream.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum {
    SIGNAL_STACK_SIZE = 256 * 1024,
    // The times are in milliseconds.
    TICK = 20,
    PATIENCE = 100, // of the processor's time, so that a busy machine does not use it up
    SAME_REQUEST = 250, // timeout(1) signals the process and then its group; a shell repeats the terminal's SIGHUP
    LAST_WORDS = 10 * 1000, // for reporting a crash in the C library, which may hold a lock that the report needs
};

static const struct {
    int number;
    const char *name;
} interrupts[] = {{SIGHUP, "SIGHUP"}, {SIGINT, "SIGINT"}, {SIGTERM, "SIGTERM"}};
enum { INTERRUPTS = sizeof interrupts / sizeof *interrupts };

volatile sig_atomic_t algol_interrupt;
void (*volatile algol_before_abrupt_end)(void);

static pid_t process;
static pthread_t program_thread;
static volatile sig_atomic_t has_overflowed, has_trap, is_overdue, is_waiting_for_input, was_typed;

// Only the handlers of the program's thread use these, and they block each other.
static int64_t interrupted_at, computed_until_interrupt, computed_until_overdue;
static long sleeps_seen;

static int64_t milliseconds(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static sigset_t interrupt_set(void) {
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGALRM);
    for (int i = 0; i < INTERRUPTS; i++)
        sigaddset(&set, interrupts[i].number);
    return set;
}

// Without SA_RESTART a blocked write would fail, and stdio would drop its buffer.
static void handle(int number, void (*handler)(int, siginfo_t *, void *)) {
    struct sigaction action = {
        .sa_sigaction = handler, .sa_mask = interrupt_set(), .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};
    sigaction(number, &action, NULL);
}

static void let_interrupts_in(void) {
    sigset_t set = interrupt_set();
    pthread_sigmask(SIG_UNBLOCK, &set, NULL);
}

static void set_timer(int first, int interval) {
    struct itimerval timer = {.it_value = {first / 1000, first % 1000 * 1000L}, .it_interval = {0, interval * 1000L}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

static _Noreturn void die_by(int number) {
    enum { ENDED_BY_SIGNAL = 128 };
    signal(number, SIG_DFL);
    raise(number);
    let_interrupts_in();
    _exit(ENDED_BY_SIGNAL + number); // the first process of a container cannot be killed
}

bool algol_was_interrupted(void) {
    return algol_interrupt != 0;
}

void algol_exit(int status) {
    if (algol_interrupt == 0)
        exit(status);
    fflush(NULL);
    die_by(algol_interrupt);
}

static bool protect_program(int rights) {
    return mprotect((void *)algol_code.start, algol_code.end - algol_code.start, rights) == 0;
}

static bool is_in_program(const void *address) {
    uintptr_t at = (uintptr_t)address;
    return at >= algol_code.start && at < algol_code.end;
}

// What is shown after a fault is compiled code.
static void prepare_to_end(void) {
    algol_is_finishing = true;
    set_timer(0, 0);
    if (has_trap)
        protect_program(PROT_READ | PROT_EXEC);
    let_interrupts_in();
}

static _Noreturn void end_run(void) {
    static atomic_flag is_ending = ATOMIC_FLAG_INIT;
    // Foreign code's threads may run into the trap together.
    while (atomic_flag_test_and_set(&is_ending))
        pause();
    prepare_to_end();
    if (has_overflowed)
        algol_report_stack_overflow();
    for (int i = 0; i < INTERRUPTS; i++)
        if (interrupts[i].number == algol_interrupt)
            algol_report_interrupt(interrupts[i].name, was_typed);
    algol_exit(ALGOL_EXIT_FAULT);
}

void algol_end_if_overdue(void) {
    if (is_overdue && !algol_is_finishing)
        end_run();
}

void algol_set_waiting(bool is_waiting) {
    is_waiting_for_input = is_waiting && pthread_equal(pthread_self(), program_thread);
    if (is_waiting_for_input && algol_interrupt != 0 && !algol_is_finishing)
        end_run();
}

static void declare_overdue(void) {
    is_overdue = true;
    algol_output_is_watched = true;
}

static void on_fault(int number, siginfo_t *information, void *context);

// Foreign code may have put a handler of its own in the place of ours.
static void set_trap(void) {
    struct sigaction action;
    if (!&algol_code || sigaction(SIGSEGV, NULL, &action) != 0 || action.sa_sigaction != on_fault)
        return;
    has_trap = true;
    protect_program(PROT_READ);
}

// True if the code that has touched the guard is to go on. A second time, it is recursion outside the program.
static bool defers_overflow(void) {
    if (algol_is_finishing)
        return algol_lend_stack();
    if (!has_overflowed) {
        has_overflowed = true;
        set_trap();
        return algol_lend_stack();
    }
    declare_overdue();
    return algol_whereabouts() != ALGOL_OUTSIDE_C_LIBRARY && algol_lend_stack();
}

// Anything but the trap and the guard can be hit only by foreign code, or with the checks off.
static void on_fault(int number, siginfo_t *information, void *context) {
    (void)context;
    int error = errno;
    if (number == SIGSEGV && has_trap && is_in_program(information->si_addr))
        end_run();
    bool is_overflow = number == SIGSEGV && algol_is_stack_guard(information->si_addr);
    if (is_overflow && defers_overflow()) {
        errno = error;
        return;
    }
    // The stopped code cannot go on, so the report must take its chance.
    prepare_to_end();
    if (algol_whereabouts() != ALGOL_OUTSIDE_C_LIBRARY) {
        signal(SIGALRM, SIG_DFL);
        set_timer(LAST_WORDS, 0);
    }
    if (is_overflow)
        algol_report_stack_overflow();
    algol_fault(NULL, "%s",
                number == SIGFPE ? "arithmetic trap in foreign code"
                                 : "bad memory access, in foreign code or with the checks off");
}

// Whether the thread has waited for something since this was last asked.
static bool has_slept(void) {
    struct rusage usage = {0};
    getrusage(RUSAGE_THREAD, &usage);
    long before = sleeps_seen;
    sleeps_seen = usage.ru_nvcsw;
    return sleeps_seen != before;
}

static bool is_handed_to_program_thread(int number) {
    return !pthread_equal(pthread_self(), program_thread) && pthread_kill(program_thread, number) == 0;
}

static void look_for_safe_place(void) {
    int64_t computed = milliseconds(CLOCK_THREAD_CPUTIME_ID);
    if (!is_overdue && computed - computed_until_interrupt >= PATIENCE) {
        declare_overdue();
        computed_until_overdue = computed;
    }
    bool is_not_writing = is_overdue && computed - computed_until_overdue >= PATIENCE;
    if (!has_slept() && !is_not_writing)
        return;
    AlgolWhereabouts place = algol_whereabouts();
    if (place == ALGOL_WAITING_IN_C_LIBRARY || (is_not_writing && place == ALGOL_OUTSIDE_C_LIBRARY))
        end_run();
}

static void on_tick(int number, siginfo_t *information, void *context) {
    (void)information;
    (void)context;
    int error = errno;
    if (!algol_is_finishing && !is_handed_to_program_thread(number))
        look_for_safe_place();
    errno = error;
}

static void accept_interrupt(int number, bool is_typed) {
    algol_interrupt = number;
    was_typed = is_typed;
    interrupted_at = milliseconds(CLOCK_MONOTONIC);
    if (algol_is_finishing)
        return;
    if (is_waiting_for_input)
        end_run();
    computed_until_interrupt = milliseconds(CLOCK_THREAD_CPUTIME_ID);
    has_slept();
    set_trap();
    handle(SIGALRM, on_tick);
    set_timer(TICK, TICK);
}

static void on_interrupt(int number, siginfo_t *information, void *context) {
    (void)context;
    if (getpid() != process) // foreign code has forked, and the output is the parent's to write
        die_by(number);
    if (is_handed_to_program_thread(number))
        return;
    int error = errno;
    bool is_typed = number == SIGINT && information->si_code == SI_KERNEL;
    if (algol_interrupt == 0) {
        accept_interrupt(number, is_typed);
    } else if (is_typed || number != algol_interrupt || milliseconds(CLOCK_MONOTONIC) - interrupted_at > SAME_REQUEST) {
        if (algol_before_abrupt_end)
            algol_before_abrupt_end();
        die_by(number);
    }
    errno = error;
}

void algol_catch_signals(void) {
    static char signal_stack[SIGNAL_STACK_SIZE];
    process = getpid();
    program_thread = pthread_self();
    algol_find_c_library();
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    handle(SIGSEGV, on_fault);
    handle(SIGBUS, on_fault);
    handle(SIGFPE, on_fault);
    for (int i = 0; i < INTERRUPTS; i++) {
        struct sigaction found;
        if (sigaction(interrupts[i].number, NULL, &found) == 0 && found.sa_handler == SIG_DFL)
            handle(interrupts[i].number, on_interrupt);
    }
    // A closed pipe or a limit on file size then shows as a failed write, which is reported.
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}
