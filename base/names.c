// The names are kept in an open-addressed table, hashed with FNV-1a.
#include "base/names.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { LONGEST_COMPARED = 48 }; // the table of distances is on the stack, and grows with the square of this

static Name *find_slot(const Names *names, const char *spelling, size_t length) {
    const uint32_t offset_basis = 2166136261U;
    const uint32_t prime = 16777619U;
    uint32_t hash = offset_basis;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)spelling[i]) * prime;
    for (;; hash++) {
        Name *slot = &names->table[hash & (names->capacity - 1)];
        if (!*slot || (strncmp(*slot, spelling, length) == 0 && (*slot)[length] == '\0'))
            return slot;
    }
}

static void grow(Names *names) {
    Names old = *names;
    names->capacity = old.capacity == 0 ? 1024 : old.capacity * 2;
    names->table = NEW_ARRAY(names->arena, Name, names->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.table[i])
            *find_slot(names, old.table[i], strlen(old.table[i])) = old.table[i];
}

Name names_intern(Names *names, const char *spelling, size_t length) {
    length = strnlen(spelling, length);
    if (2 * (names->count + 1) > names->capacity)
        grow(names);
    Name *slot = find_slot(names, spelling, length);
    if (!*slot) {
        *slot = arena_copy(names->arena, spelling, length);
        names->count++;
    }
    return *slot;
}

Name names_of(Names *names, const char *spelling) {
    return names_intern(names, spelling, strlen(spelling));
}

Name names_lower_case(Names *names, const char *spelling) {
    char *lower = arena_copy(names->arena, spelling, strlen(spelling));
    for (char *c = lower; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return names_of(names, lower);
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

size_t names_distance(const char *a, const char *b) {
    size_t a_length = strlen(a);
    size_t b_length = strlen(b);
    if (a_length > LONGEST_COMPARED || b_length > LONGEST_COMPARED)
        return SIZE_MAX;
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t by_adding_or_dropping = least(cost[i - 1][j], cost[i][j - 1]) + 1;
            size_t by_replacing = cost[i - 1][j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1);
            cost[i][j] = least(by_adding_or_dropping, by_replacing);
            bool are_swapped = i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]);
            if (are_swapped)
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a_length][b_length];
}
