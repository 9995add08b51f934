// The program's stack: address space that is reserved but takes memory only as it is used, with a guard below it.
// Touching the guard raises a signal, which signals.c turns into an ordinary run-time error.
#include "posix/posix.h"
#include "posix/unit.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    MEBIBYTE = 1 << 20,
    GRAIN = 64 * 1024, // the largest page
    USUAL_GUARD = 64 * MEBIBYTE, // more than any function's fixed frame
    LEAST_GUARD = MEBIBYTE / 2, // the loans, and a frame with some hundreds of small arrays
    SMALL_PAGES = MEBIBYTE / 4,
    SPARE_STACK = 128 * 1024, // what an array must leave for calls
    LOAN = 128 * 1024, // more than any call of the runtime needs
    MOST_LOANS = 2,
};

stack_t algol_stack;
AlgolArrayStack algol_array_stack;
static char *guard;

bool algol_is_stack_guard(const void *address) {
    return (uintptr_t)address >= (uintptr_t)guard && (uintptr_t)address < (uintptr_t)algol_stack.ss_sp;
}

size_t algol_stack_room(void) {
    const char *here = __builtin_frame_address(0);
    size_t left = (uintptr_t)here - (uintptr_t)algol_stack.ss_sp;
    if (left > algol_stack.ss_size)
        left = algol_is_stack_guard(here) ? 0 : (uintptr_t)here - (uintptr_t)algol_thread_stack_bottom();
    return left > SPARE_STACK ? left - SPARE_STACK : 0;
}

bool algol_lend_stack(void) {
    static size_t loans;
    if (loans == MOST_LOANS)
        return false;
    loans++;
    return mprotect((char *)algol_stack.ss_sp - loans * LOAN, LOAN, PROT_READ | PROT_WRITE) == 0;
}

static size_t lesser(size_t a, size_t b) {
    return a < b ? a : b;
}

static char *reserve(size_t size) {
    char *start = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

// How many addresses are still to be had, up to `wanted`. Under `run`, the compiler has taken many.
static size_t free_addresses(size_t wanted) {
    size_t known = 0;
    for (size_t size = wanted, refused = wanted; refused - known > GRAIN; size = known + (refused - known) / 2) {
        char *start = reserve(size);
        if (start)
            munmap(start, size);
        *(start ? &known : &refused) = size;
    }
    return known;
}

// 4 GiB, or half of the memory; passing a control group's limit would get the process killed without a word.
static size_t usual_size(void) {
    // valgrind keeps track of every byte, used or not, and would take minutes over the usual size.
    const char *preloaded = getenv("LD_PRELOAD");
    if (preloaded && strstr(preloaded, "/vgpreload_"))
        return (size_t)128 * MEBIBYTE;
    size_t installed = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    return lesser(lesser(installed, algol_group_memory_limit("")) / 2, (size_t)4096 * MEBIBYTE);
}

static size_t in_grains(size_t size) {
    return (size + GRAIN - 1) & ~(size_t)(GRAIN - 1);
}

static bool make_stack(size_t size, size_t guard_size) {
    char *start = reserve(guard_size + size);
    if (!start)
        return false;
    if (mprotect(start + guard_size, size, PROT_READ | PROT_WRITE) != 0) {
        int error = errno;
        munmap(start, guard_size + size);
        errno = error;
        return false;
    }
    guard = start;
    algol_stack = (stack_t){.ss_sp = start + guard_size, .ss_size = size};
    if (size > SPARE_STACK + GRAIN)
        algol_array_stack = (AlgolArrayStack){start + guard_size + SPARE_STACK + GRAIN, size - SPARE_STACK - GRAIN};
    // Large arrays and deep recursion are much quicker on huge pages; a small program never reaches them.
    if (size > SMALL_PAGES)
        madvise(algol_stack.ss_sp, size - SMALL_PAGES, MADV_HUGEPAGE);
    return true;
}

// Where addresses are rationed, the stack takes half of those that are left, and the guard a quarter of the rest.
void algol_reserve_stack(void) {
    bool is_chosen = algol_unit->stack_size != 0;
    size_t size = is_chosen ? algol_unit->stack_size : usual_size();
    size_t available = free_addresses(2 * size + (size_t)4 * USUAL_GUARD);
    if (!is_chosen)
        size = lesser(size, available / 2 + 1);
    size_t guard_size = lesser((available - lesser(size, available)) / 4, USUAL_GUARD);
    guard_size = guard_size < LEAST_GUARD ? LEAST_GUARD : guard_size;
    for (; !make_stack(in_grains(size), in_grains(guard_size)); size /= 2)
        if (is_chosen || size < GRAIN)
            algol_fault(algol_unit->out_of_stack_number, "a stack of %zu KiB cannot be reserved: %s", size / 1024,
                        algol_system_error());
}
