// Arenas: memory that is taken in small pieces and given back all at once.
#ifndef ALGOLC_BASE_ARENA_H
#define ALGOLC_BASE_ARENA_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index, first_argument) __attribute__((format(printf, format_index, first_argument)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct ArenaChunk ArenaChunk;

// A zeroed Arena is ready for use.
typedef struct {
    ArenaChunk *chunks;
    char *next;
    size_t room;
    jmp_buf *on_exhaustion; // where to go when the system has no more memory; without it the process aborts
} Arena;

// Returns zeroed memory, aligned for any type. Never returns NULL.
void *arena_allocate(Arena *arena, size_t size) __attribute__((returns_nonnull));

// Gives back everything that was allocated.
void arena_release(Arena *arena);

// Copies `length` bytes and adds a terminating zero.
char *arena_copy(Arena *arena, const char *bytes, size_t length);

// Formats as printf does, into the arena.
char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_format_list(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

#define NEW(arena, Type) ((Type *)arena_allocate((arena), sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_allocate((arena), sizeof(Type) * (count)))

#endif
