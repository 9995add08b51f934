// Starts and ends a run.
//
// The program gets a stack of its own: address space that is reserved but takes memory only as it is used, with a
// guard below it. Touching the guard raises a signal, which is reported as an ordinary run-time error.
#include "posix/posix.h"
#include "posix/unit.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>
#include <unistd.h>

enum {
    MEBIBYTE = 1 << 20,
    GUARD_SIZE = 64 * MEBIBYTE, // more than any function's fixed frame
    SMALL_PAGES = MEBIBYTE / 4,
    SPARE_STACK = 128 * 1024, // what an array must leave for calls
    SIGNAL_STACK_SIZE = 256 * 1024,
};

const AlgolUnit *algol_unit;

static char *guard, *stack_bottom;
static size_t stack_size;
static AlgolFinisher *finishers;
static int argument_count;
static char **arguments;

const char *algol_argument(int index) {
    return index >= 0 && index + 1 < argument_count ? arguments[index + 1] : NULL;
}

void algol_at_finish(AlgolFinisher *finisher) {
    for (const AlgolFinisher *added = finishers; added; added = added->next)
        if (added == finisher)
            return;
    finisher->next = finishers;
    finishers = finisher;
}

bool algol_finish(void) {
    while (finishers) {
        const AlgolFinisher *finisher = finishers;
        finishers = finisher->next;
        finisher->function();
    }
    return fflush(NULL) == 0;
}

void algol_stop(void) {
    if (!algol_finish())
        algol_fault(NULL, "the output cannot be written: %s", algol_system_error());
    exit(EXIT_SUCCESS);
}

size_t algol_stack_room(void) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    size_t left = here - (uintptr_t)stack_bottom;
    if (left > stack_size)
        left = here - (uintptr_t)algol_thread_stack_bottom();
    return left > SPARE_STACK ? left - SPARE_STACK : 0;
}

// Anything but the guard can be hit only by foreign code, or with the checks off.
static void report_signal(int number, siginfo_t *information, void *context) {
    (void)context;
    const char *address = information->si_addr;
    if (number == SIGSEGV && address >= guard && address < stack_bottom)
        algol_fault(algol_unit->out_of_stack_number,
                    "the stack of %zu KiB is used up: endless recursion, or --stack=SIZE is too small",
                    stack_size / 1024);
    algol_fault(NULL, "%s",
                number == SIGFPE ? "arithmetic trap in foreign code"
                                 : "bad memory access, in foreign code or with the checks off");
}

static void catch_signals(void) {
    static char signal_stack[SIGNAL_STACK_SIZE];
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    struct sigaction action = {.sa_sigaction = report_signal,
                               .sa_flags = (int)(SA_SIGINFO | SA_ONSTACK | SA_RESETHAND)};
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL);
    sigaction(SIGFPE, &action, NULL);
    // A closed pipe or a limit on file size then shows as a failed write, which is reported.
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

// The limit of the control group, if there is one; passing it would get the process killed without a word.
static size_t memory_limit(void) {
    size_t limit = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    FILE *file = fopen("/sys/fs/cgroup/memory.max", "r");
    if (!file)
        return limit;
    char text[32] = "";
    size_t group_limit = fgets(text, sizeof text, file) ? strtoull(text, NULL, 10) : 0;
    fclose(file);
    return group_limit > 0 && group_limit < limit ? group_limit : limit;
}

// 4 GiB, or half of what the machine and the limits allow.
static size_t default_stack_size(void) {
    size_t allowed = memory_limit();
    // valgrind keeps track of every byte, used or not, and would take minutes over the usual size.
    const char *preloaded = getenv("LD_PRELOAD");
    if (preloaded && strstr(preloaded, "/vgpreload_"))
        allowed = (size_t)256 * MEBIBYTE;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur < allowed)
        allowed = limit.rlim_cur;
    return allowed / 2 < (size_t)4096 * MEBIBYTE ? allowed / 2 : (size_t)4096 * MEBIBYTE;
}

static bool reserve_stack(size_t size) {
    stack_size = (size + 0xFFFF) & ~(size_t)0xFFFF;
    guard =
        mmap(NULL, GUARD_SIZE + stack_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (guard == MAP_FAILED)
        return false;
    stack_bottom = guard + GUARD_SIZE;
    if (mprotect(stack_bottom, stack_size, PROT_READ | PROT_WRITE) == 0) {
        // Large arrays and deep recursion are much quicker on huge pages; a small program never reaches them.
        if (stack_size > SMALL_PAGES)
            madvise(stack_bottom, stack_size - SMALL_PAGES, MADV_HUGEPAGE);
        return true;
    }
    int error = errno;
    munmap(guard, GUARD_SIZE + stack_size);
    errno = error;
    return false;
}

static void run_program(void) {
    algol_unit->program();
    if (algol_jump)
        algol_fault(NULL, "a jump leads to a label whose block has been left");
    algol_stop();
}

int algol_main(int argc, char **argv, const AlgolUnit *unit) {
    algol_unit = unit;
    argument_count = argc;
    arguments = argv;
    for (size_t size = unit->stack_size ? unit->stack_size : default_stack_size(); !reserve_stack(size); size /= 2)
        if (unit->stack_size != 0 || size < MEBIBYTE)
            algol_fault(unit->out_of_stack_number, "a stack of %zu KiB cannot be reserved: %s", size / 1024,
                        algol_system_error());
    catch_signals();
    ucontext_t context;
    getcontext(&context);
    context.uc_stack = (stack_t){.ss_sp = stack_bottom, .ss_size = stack_size};
    context.uc_link = NULL;
    makecontext(&context, run_program, 0);
    setcontext(&context);
    algol_fault(NULL, "the program cannot be started: %s", algol_system_error());
}
