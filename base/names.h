// Interned names: equal spellings are the same pointer, so names compare with == and serve as keys of a Map.
#ifndef ALGOLC_BASE_NAMES_H
#define ALGOLC_BASE_NAMES_H

#include "base/arena.h"

typedef const char *Name;

typedef struct {
    Arena *arena;
    Name *table;
    size_t count, capacity;
} Names;

// The one copy of the `length` bytes at `spelling`, ending in a zero.
Name names_intern(Names *names, const char *spelling, size_t length);

// The same for a C string.
Name names_of(Names *names, const char *spelling);

// The name with its capitals made small.
Name names_lower_case(Names *names, const char *spelling);

// The number of insertions, deletions, changes and exchanges of neighbours that turn one spelling into the other,
// letter case aside. Very long spellings count as far apart.
size_t names_distance(const char *a, const char *b);

#endif
