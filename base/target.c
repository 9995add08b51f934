// The kinds of machine.
#include "base/target.h"

const Target target_linux = {
    .address_bits = 64,
    .c_int_bits = 32,
    .has_binary64 = true,
    .array_alignment = 64, // a line of the cache, so that no vector of elements straddles two
    .greatest_static_bound = INT32_MAX, // the reach of an address in an instruction
    .most_static_size = INT32_MAX,
    .has_stack_guard = true,
    .has_wide_registers = true,
    .is_hosted = true,
    .runtime_takes_wide_numbers = true,
};

const Target target_cpm = {
    .address_bits = 16,
    .c_int_bits = 16,
    .array_alignment = 1,
    .greatest_static_bound = INT16_MAX,
    .most_static_size = UINT16_MAX,
    .is_short_of_memory = true,
};
