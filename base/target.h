// What the compiler needs to know about a kind of machine. Code asks for the fact, never which machine it is.
#ifndef ALGOLC_BASE_TARGET_H
#define ALGOLC_BASE_TARGET_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    // Widths
    int address_bits; // also those of an element's place, a count and a closure's tag
    int c_int_bits; // and of an integer that has no historic width to keep
    bool has_binary64; // if not, all reals are binary32

    // Memory
    unsigned array_alignment; // in bytes
    int64_t greatest_static_bound; // in size; an array with a greater one is dealt with at run time
    int64_t most_static_size; // the same for its number of elements or bytes
    bool has_stack_guard; // endless recursion raises a signal; without a guard, the back end tests for it

    // Costs
    bool is_short_of_memory; // so code is copied or unrolled only where that gains a great deal
    bool has_wide_registers; // 64-bit arithmetic costs no more than any other

    // Other code
    bool is_hosted; // it has ELF and a C library: so units compiled apart, Fortran, and callbacks through libffi
    bool runtime_takes_wide_numbers; // one runtime serves all number models, with 64-bit integers and reals
} Target;

extern const Target target_linux; // with any 64-bit processor
extern const Target target_cpm; // with a Z80 or an 8080

#endif
