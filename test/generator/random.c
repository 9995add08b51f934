// Random choices, from the SplitMix64 generator, and the table of names to choose from.
#include "generator.h"

#include <assert.h>

int pick(Generator *g, int count) {
    assert(count > 0);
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

void put_one_of(Generator *g, const Choice *choices, size_t count) {
    int total = 0;
    for (size_t i = 0; i < count; i++)
        total += choices[i].weight;
    for (int rest = pick(g, total); rest >= choices->weight; choices++)
        rest -= choices->weight;
    choices->write(g);
}

const char *new_name(Generator *g, char letter) {
    return arena_format(g->arena, "%c%d", letter, ++g->numbered);
}

// When the table is full, the new name takes the place of the last.
Entry *declare(Generator *g, Kind kind) {
    static const char letters[KIND_COUNT] = {
        [KIND_INTEGER] = 'i', [KIND_READ_ONLY] = 'x', [KIND_SMALL] = 'n',    [KIND_EDGE] = 'e',   [KIND_UNUSED] = 'u',
        [KIND_REAL] = 'r',    [KIND_BOOLEAN] = 'b',   [KIND_VECTOR] = 'v',   [KIND_MATRIX] = 'm', [KIND_LABEL] = 'l',
        [KIND_SWITCH] = 's',  [KIND_FUNCTION] = 'f',  [KIND_PROCEDURE] = 'p'};
    if (g->name_count < MOST_NAMES)
        g->name_count++;
    Entry *entry = &g->names[g->name_count - 1];
    *entry = (Entry){.kind = kind, .name = new_name(g, letters[kind])};
    if (kind == KIND_FUNCTION) {
        entry->formal_count = 1;
        entry->formals[0] = KIND_READ_ONLY;
    }
    return entry;
}

// Inner names are likelier, so that formals and loop variables get used.
const Entry *find(Generator *g, Kind kind) {
    const Entry *found = NULL;
    for (int i = 0; i < g->name_count; i++)
        if (g->names[i].kind == kind && (!found || chance(g, 55)))
            found = &g->names[i];
    return found;
}

const char *name_of(Generator *g, Kind kind) {
    return find(g, kind)->name;
}
