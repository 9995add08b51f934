// Splits a format into items. Blanks count only in text, and a comma only keeps two numbers apart.
#include "hp/format.h"

#include <stddef.h>

enum { LARGEST_NUMBER = 32767 }; // that an int is sure to hold
enum { BAD_FIELD = 1, BAD_ITEM = 3 }; // the original's codes

static const char *skip_blanks(const char *at) {
    while (*at == ' ' || *at == '\n' || *at == '\t')
        at++;
    return at;
}

// Gives -1 if there is no number.
static const char *read_number(const char *at, int *number) {
    *number = -1;
    for (at = skip_blanks(at); *at >= '0' && *at <= '9'; at = skip_blanks(at + 1)) {
        long value = (*number < 0 ? 0 : *number * 10L) + (*at - '0');
        *number = value > LARGEST_NUMBER ? LARGEST_NUMBER : (int)value;
    }
    return at;
}

static void refuse(HpItem *item, int error, const char *problem) {
    if (item->problem)
        return;
    item->error = error;
    item->problem = problem;
}

static HpItemKind kind_of(char c) {
    switch (c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c) {
    case 'I': return HP_FIELD_I;
    case 'F': return HP_FIELD_F;
    case 'E': return HP_FIELD_E;
    case 'A':
    case 'R': return HP_FIELD_CHARACTERS;
    case 'K':
    case 'O':
    case '@': return HP_FIELD_OCTAL;
    case 'X': return HP_BLANKS;
    case 'H': return HP_HOLLERITH;
    case '"': return HP_QUOTED;
    case '/': return HP_NEW_RECORD;
    case '(': return HP_OPEN;
    case ')': return HP_CLOSE;
    case '\0': return HP_END_OF_TEXT;
    default: return HP_UNKNOWN;
    }
}

static const char *read_field(const char *at, HpItem *item) {
    at = read_number(at, &item->width);
    if (item->width <= 0)
        refuse(item, BAD_FIELD, "a field needs a width of at least 1");
    if (item->kind != HP_FIELD_F && item->kind != HP_FIELD_E)
        return at;
    item->decimals = -1;
    if (*at == '.')
        at = read_number(at + 1, &item->decimals);
    if (item->decimals < 0)
        refuse(item, BAD_FIELD, "an E or F field needs a point and a number of decimals");
    return at;
}

static const char *read_quoted(const char *at, HpItem *item) {
    for (item->text = at; *at && *at != '"'; at++)
        if (item->width < LARGEST_NUMBER)
            item->width++;
    return *at ? at + 1 : at;
}

// The number before an H is the length of the text, not a count of repeats.
static const char *read_hollerith(const char *at, HpItem *item) {
    for (item->text = at; *at && item->width < item->count; at++)
        item->width++;
    item->count = 1;
    return at;
}

const char *algol_hp_format_item(const char *at, HpItem *item) {
    for (at = skip_blanks(at); *at == ',';)
        at = skip_blanks(at + 1);
    *item = (HpItem){.start = at};
    at = read_number(at, &item->count);
    if (item->count == 0)
        refuse(item, BAD_ITEM, "a count cannot be 0");
    if (item->count < 0)
        item->count = 1;
    item->kind = kind_of(*at);
    if (item->kind == HP_UNKNOWN || item->kind == HP_END_OF_TEXT)
        refuse(item, BAD_ITEM, "this is not an item of a format");
    if (*at != '\0')
        at++;
    if (hp_is_field(item))
        return read_field(at, item);
    if (item->kind == HP_HOLLERITH)
        return read_hollerith(at, item);
    return item->kind == HP_QUOTED ? read_quoted(at, item) : at;
}
