// The syntax of HP formats. The compiler shares this with the runtime, so that its warnings foretell the run's errors.
#ifndef ALGOLC_RT_HP_FORMAT_H
#define ALGOLC_RT_HP_FORMAT_H

#include <stdbool.h>

// Compiled code keeps the state of a READ or WRITE in this many bytes, which only the runtime looks into.
enum { HP_TRANSFER_ROOM = 256 };

typedef enum { HP_WRITE_FORMATTED, HP_WRITE_BINARY, HP_READ_FORMATTED, HP_READ_BINARY, HP_READ_FREE } HpMode;

// An E field gives this many columns to the exponent.
enum { HP_EXPONENT_WIDTH = 4 };

typedef enum {
    HP_FIELD_I,
    HP_FIELD_F,
    HP_FIELD_E,
    HP_FIELD_CHARACTERS, // A and R
    HP_FIELD_OCTAL, // K, O and @
    HP_BLANKS,
    HP_HOLLERITH,
    HP_QUOTED,
    HP_NEW_RECORD,
    HP_OPEN,
    HP_CLOSE,
    HP_UNKNOWN, // one character
    HP_END_OF_TEXT,
} HpItemKind;

typedef struct {
    const char *start; // of its count
    const char *text; // of a Hollerith or quoted item
    const char *problem; // why it cannot be obeyed, or NULL
    HpItemKind kind;
    int error; // the original's code for the problem
    int count;
    int width; // of a field or text
    int decimals;
} HpItem;

// Reads the item at `at`, in a text that ends in a zero, and returns where the next begins.
const char *algol_hp_format_item(const char *at, HpItem *item);

static inline bool hp_is_decimal_field(const HpItem *item) {
    return item->kind == HP_FIELD_I || item->kind == HP_FIELD_F || item->kind == HP_FIELD_E;
}

// A field is an item that takes an element of the list.
static inline bool hp_is_field(const HpItem *item) {
    return hp_is_decimal_field(item) || item->kind == HP_FIELD_CHARACTERS || item->kind == HP_FIELD_OCTAL;
}

#endif
