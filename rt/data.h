// What the number readers of all dialects share: the place in the data, the signs that only modern tools write, and
// a warning for data that are read as the original read them, but not as they were meant.
//
// CP/M has no memory to spare for any of it. There the place is just "the data", every byte stands for itself, and
// nothing is warned of. All of it folds away.
#ifndef ALGOLC_RT_DATA_H
#define ALGOLC_RT_DATA_H

#include "platform.h"

// What a sign may mean, besides a character of ASCII. Neither is a byte.
enum {
    ALGOL_DATA_TEN = 0x100, // the subscript ten
    ALGOL_DATA_NOTHING, // a character without width, or a thin space between groups of three digits
};

typedef struct {
    int meaning; // 0 for a character that is no such sign
    int length; // the bytes of the whole character
} AlgolDataSign;

// Gives the byte that stands `offset` after the first of a sign, or ALGOL_END_OF_FILE. The offset is less than
// ALGOL_DATA_LOOKAHEAD, and no byte is asked for before those in front of it, or after a line end.
typedef int AlgolDataPeek(void *source, int offset);
enum { ALGOL_DATA_LOOKAHEAD = 7 }; // a thin space, three digits, and what follows them

#ifndef ALGOL_CPM

// Guards code that only finds out whether to warn.
enum { ALGOL_CHECKS_DATA = true };

// "line 3 of the data" for standard input, else "line 3 of 'NAME'". It is the line of the last byte that was read,
// and a line end belongs to the line that it ends. The text lasts until the next call of these three.
const char *algol_data_place(AlgolFile *file);

// ", in " and the place, for a message that is whole without it: "" for NULL, for a terminal, and on CP/M.
const char *algol_data_aside(AlgolFile *file);

// The place for a reader that counts lines itself. `name` is NULL for "the data", and `line` is 0 if it is not known.
const char *algol_data_place_at(const char *name, long line);

// What a character beyond ASCII means in a number: '-', '+', ' ', the ASCII of a full-width form, one of the two
// above, or 0.
int algol_data_meaning(uint32_t character);

// The same for the bytes at `at`, in a text that runs from `start` to `end`. They are UTF-8, or else Windows-1252.
// This also knows the ten of two characters, and groups of digits.
AlgolDataSign algol_data_sign_at(const char *start, const char *at, const char *end);
AlgolDataSign algol_data_sign(AlgolDataPeek *peek, void *source, bool follows_digit);

// algol_get_text, but a sign gives its meaning, and one that means nothing is passed over. The two may be mixed.
int algol_get_data(AlgolFile *file);

// The byte that algol_get_text will give after `offset` others, which must be fewer than ALGOL_DATA_LOOKAHEAD.
// It may wait for input, so do not look past a line end.
int algol_peek_text(AlgolFile *file, int offset);

// Warns the first time that it is reached: "line 3 of the data: " and the message. Only then are the arguments
// evaluated.
#define ALGOL_DATA_WARN(place, ...) \
    do { \
        static bool has_warned; \
        if (!has_warned) \
            algol_data_warn((place), __VA_ARGS__); \
        has_warned = true; \
    } while (0)
void algol_data_warn(const char *place, const char *format, ...) ALGOL_PRINTF(2);

#else

enum { ALGOL_CHECKS_DATA = false };
#define algol_data_place(file) "the data"
#define algol_data_aside(file) ""
#define algol_data_place_at(name, line) "the data"
#define algol_data_meaning(character) 0
#define algol_data_sign_at(start, at, end) ((AlgolDataSign){0, 1})
#define algol_data_sign(peek, source, follows_digit) ((AlgolDataSign){0, 1})
#define algol_get_data algol_get_text
#define algol_peek_text(file, offset) ALGOL_END_OF_FILE
#define ALGOL_DATA_WARN(place, ...) ((void)0)

#endif
#endif
