// Open addressing with linear probing, in a table whose size is a power of two and which is at most half full.
#include "base/map.h"

#include <stdint.h>

static MapEntry *find_entry(const Map *map, const void *key) {
    // Addresses are aligned and close together. Multiplying by 2^64 over the golden ratio scatters them.
    const uint64_t golden = UINT64_C(0x9E3779B97F4A7C15);
    size_t index = (size_t)((uint64_t)(uintptr_t)key * golden >> 32);
    for (;; index++) {
        MapEntry *entry = &map->entries[index & (map->capacity - 1)];
        if (entry->key == key || !entry->key)
            return entry;
    }
}

void *map_get(const Map *map, const void *key) {
    return map->count == 0 ? NULL : find_entry(map, key)->value;
}

static void grow(Arena *arena, Map *map) {
    Map old = *map;
    map->capacity = old.capacity == 0 ? 8 : old.capacity * 2;
    map->entries = NEW_ARRAY(arena, MapEntry, map->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key)
            *find_entry(map, old.entries[i].key) = old.entries[i];
}

void map_put(Arena *arena, Map *map, const void *key, void *value) {
    if (2 * (map->count + 1) > map->capacity)
        grow(arena, map);
    MapEntry *entry = find_entry(map, key);
    if (!entry->key)
        map->count++;
    *entry = (MapEntry){key, value};
}
