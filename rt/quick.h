// Short ways to move text, for loops that handle a character at a time. On a host they are in line, and work straight
// on stdio's buffer as putc_unlocked does, so they mix with platform.h and with foreign code. None waits, flushes or
// fails: where it would have to, it does nothing and says so, and the caller takes its general way.
//
// A *plain* byte is one that is in the buffer, and that algol_get_text would give as it is.
//
// CP/M has no memory for a second way of doing anything. There none of them ever succeeds, and all of it folds away.
#ifndef ALGOLC_RT_QUICK_H
#define ALGOLC_RT_QUICK_H

#include "ascii.h"
#include "data.h"

enum { ALGOL_NOT_PLAIN = -1 };

#ifndef ALGOL_CPM

#include "posix/stream.h"

#include <string.h>

// Guards a short way, which must do just what the general one beside it does.
enum { ALGOL_HAS_SHORT_WAYS = true };

// Marks the function with the general way. Kept out of line, it does not make the short way save registers.
#define ALGOL_GENERAL_WAY __attribute__((noinline))

// Marks a function that is worth a copy in each of its callers, but only on a host.
#define ALGOL_IN_LINE __attribute__((always_inline)) inline

static inline AlgolFile *algol_quick_standard_input(void) {
    return (AlgolFile *)stdin;
}

static inline AlgolFile *algol_quick_standard_output(void) {
    return (AlgolFile *)stdout;
}

// Output

static inline bool algol_try_put(AlgolFile *file, int byte) {
    size_t room = 0;
    char *to = buffer_to_fill(file, &room);
    if (__builtin_expect(room == 0, false))
        return false;
    fill_buffer(file, 1);
    *to = (char)byte;
    return true;
}

// All or nothing.
static inline bool algol_try_write(AlgolFile *file, const char *bytes, size_t length) {
    size_t room = 0;
    char *to = buffer_to_fill(file, &room);
    if (length >= room)
        return false;
    fill_buffer(file, length);
    memcpy(to, bytes, length);
    return true;
}

// Writes some of the bytes that start a text and are `wanted`, which its closing zero must not be. Returns the rest.
static inline const char *algol_put_while(AlgolFile *file, const char *text, bool (*wanted)(char)) {
    size_t room = 0;
    char *to = buffer_to_fill(file, &room);
    size_t count = 0;
    for (; count < room && wanted(text[count]); count++)
        to[count] = text[count];
    if (count > 0)
        fill_buffer(file, count);
    return text + count;
}

// algol_put, by the short way if it can.
static inline void algol_quick_put(AlgolFile *file, int byte) {
    if (!algol_try_put(file, byte))
        algol_put(file, byte);
}

// Input

// What algol_get would give, if that is in the buffer; else ALGOL_NOT_PLAIN.
static inline int algol_take_buffered(AlgolFile *file) {
    int byte = peek_buffer(file);
    if (byte == EOF)
        return ALGOL_NOT_PLAIN;
    pass_buffered(file, 1);
    return byte;
}

// The next byte if it is plain, else ALGOL_NOT_PLAIN. It stays until it is handed to algol_pass_plain.
static inline int algol_peek_plain(AlgolFile *file) {
    int byte = peek_buffer(file);
    return __builtin_expect(stands_for_itself(reading_of(file), byte), true) ? byte : ALGOL_NOT_PLAIN;
}

static inline int algol_pass_plain(AlgolFile *file, int byte) {
    Reading *reading = reading_of(file);
    pass_buffered(file, 1);
    return counted(reading, byte);
}

// Takes the plain bytes that come next and are `wanted`, which a line end must not be. Returns how many.
static inline size_t algol_get_while(AlgolFile *file, char *to, size_t room, bool (*wanted)(char)) {
    Reading *reading = reading_of(file);
    size_t length = 0;
    const char *bytes = buffered(file, &length);
    if (!reading->is_plain)
        return 0;
    length = length < room ? length : room;
    size_t count = 0;
    for (; count < length && wanted(bytes[count]); count++)
        to[count] = bytes[count];
    if (count > 0) {
        counted(reading, (unsigned char)bytes[count - 1]);
        pass_buffered(file, count);
    }
    return count;
}

// The same in place of algol_get_data. Only ASCII may be wanted.
static inline size_t algol_get_data_while(AlgolFile *file, char *to, size_t room, bool (*wanted)(char)) {
    size_t count = algol_get_while(file, to, room, wanted);
    if (count > 0)
        reading_of(file)->after_digit = ascii_is_digit(to[count - 1]);
    return count;
}

#else

enum { ALGOL_HAS_SHORT_WAYS = false };
#define ALGOL_GENERAL_WAY __attribute__((always_inline))
#define ALGOL_IN_LINE
#define algol_quick_standard_input algol_standard_input
#define algol_quick_standard_output algol_standard_output
#define algol_try_put(file, byte) false
#define algol_try_write(file, bytes, length) false
#define algol_put_while(file, text, wanted) (text)
#define algol_quick_put algol_put
#define algol_peek_plain(file) ALGOL_NOT_PLAIN
#define algol_pass_plain(file, byte) (byte)
#define algol_get_while(file, to, room, wanted) 0
#define algol_get_data_while(file, to, room, wanted) 0

#endif
#endif
