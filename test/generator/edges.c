// Numbers at the edges of each width: the program's own, and those that the compiler computes in.
#include "generator.h"

#include <inttypes.h>

static int64_t greatest(const Generator *g) {
    return INT64_MAX >> (64 - g->language->bits);
}

// No dialect can write its least integer as one number.
static const char *constant(Generator *g, int64_t value) {
    if (value < -greatest(g))
        return arena_format(g->arena, "(-%" PRId64 " - 1)", greatest(g));
    return arena_format(g->arena, value < 0 ? "(%" PRId64 ")" : "%" PRId64, value);
}

const char *greatest_integer(Generator *g) {
    return constant(g, greatest(g));
}

const char *power_of_two(Generator *g, int exponent) {
    return constant(g, exponent < g->language->bits - 1 ? INT64_C(1) << exponent : INT64_MIN);
}

int edge_exponent(Generator *g) {
    static const int widths[] = {8, 16, 32, 41, 64};
    int bits = g->language->bits;
    if (chance(g, 25))
        return pick(g, bits);
    int width = widths[pick(g, COUNT_OF(widths))];
    return (width < bits ? width : bits) - between(g, 1, 4);
}

const char *edge_constant(Generator *g) {
    int exponent = edge_exponent(g);
    int64_t size = exponent < g->language->bits - 1 ? INT64_C(1) << exponent : greatest(g);
    int nudge = chance(g, 50) ? between(g, -3, 3) : 0;
    if (nudge < 0 || size < greatest(g))
        size += nudge;
    return constant(g, chance(g, 75) ? size : -size - 1);
}

bool dares_overflow(Generator *g) {
    return g->language->overflow_faults ? risks(g) : chance(g, 30);
}
