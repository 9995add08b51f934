// Random choices, from the SplitMix64 generator, and the table of names to choose from.
#include "generator.h"

#include <stdio.h>

int pick(Generator *g, int count) {
    uint64_t z = g->state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return (int)((z ^ z >> 31) % (uint64_t)count);
}

int between(Generator *g, int least, int greatest) {
    return least + pick(g, greatest - least + 1);
}

bool chance(Generator *g, int percent) {
    return pick(g, 100) < percent;
}

bool risks(Generator *g) {
    return pick(g, 1000) < g->risk;
}

Entry *declare(Generator *g, Kind kind) {
    g->name_count += g->name_count < MOST_NAMES;
    g->names[g->name_count - 1] = (Entry){.kind = kind, .number = ++g->numbered};
    return &g->names[g->name_count - 1];
}

// Inner names are likelier, so that formals and loop variables get used.
const Entry *find(Generator *g, Kind kind) {
    const Entry *found = NULL;
    for (int i = 0; i < g->name_count; i++)
        if (g->names[i].kind == kind && (!found || chance(g, 55)))
            found = &g->names[i];
    return found;
}

void put_name(const Entry *entry) {
    printf("%c%d", "ixnrbvmlsfp"[entry->kind], entry -> number);
}
