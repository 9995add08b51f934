// Hash maps from pointers to pointers. A zeroed one is empty.
#ifndef ALGOLC_BASE_MAP_H
#define ALGOLC_BASE_MAP_H

#include "base/arena.h"

typedef struct {
    const void *key; // NULL in a free entry
    void *value;
} MapEntry;

typedef struct {
    MapEntry *entries;
    size_t count, capacity;
} Map;

// The value stored under `key`, or NULL.
void *map_get(const Map *map, const void *key);

// Stores a value, replacing any earlier one. The key must not be NULL.
void map_put(Arena *arena, Map *map, const void *key, void *value);

#endif
