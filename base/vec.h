// Growable arrays that live in an arena. A zeroed one is empty.
#ifndef ALGOLC_BASE_VEC_H
#define ALGOLC_BASE_VEC_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

#define VEC(Type) \
    struct { \
        Type *items; \
        size_t count, capacity; \
    }

// Appends an item. The item is evaluated first, so computing it may itself append to the vector.
#define VEC_PUSH(arena, vec, ...) \
    do { \
        __typeof__(*(vec)->items) pushed_ = (__VA_ARGS__); \
        (vec)->items = (__typeof__((vec)->items))vec_make_room((arena), (void *)(vec)->items, (vec)->count, \
                                                               &(vec)->capacity, sizeof(pushed_)); \
        (vec)->items[(vec)->count++] = pushed_; \
    } while (0)

#define VEC_LAST(vec) ((vec)->items[(vec)->count - 1])

// Runs the statement that follows with `item` set to each item in turn, those appended meanwhile included.
// `break` and `continue` work as in any loop.
#define VEC_EACH(item, vec) \
    for (size_t item##_index = 0, item##_go = 1; item##_go && item##_index < (vec)->count; \
         item##_index++, item##_go = !item##_go) \
        for (__typeof__ (*(vec)->items)(item) = (vec)->items[item##_index]; item##_go; item##_go = 0)

// Returns storage that holds the `count` items and has room for one more.
void *vec_make_room(Arena *arena, void *items, size_t count, size_t *capacity, size_t item_size)
    __attribute__((returns_nonnull));

#endif
