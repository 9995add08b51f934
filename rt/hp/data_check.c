// Warns of data that are read as the original read them, but hardly as their writer meant. Each check looks at the
// columns from `start` up to where the transfer now stands.
#include "ascii.h"
#include "hp/hp.h"

#ifndef ALGOL_CPM

#define WARN(t, ...) ALGOL_DATA_WARN(hp_place((t)->unit), __VA_ARGS__)

static char at(const HpTransfer *t, int column) {
    return (char)(column >= 0 && column < t->record.length ? t->record.bytes[column] : ' ');
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static bool is_in_mantissa(char c) {
    return ascii_is_digit(c) || c == '.';
}

static bool is_in_number(char c) {
    return is_in_mantissa(c) || ascii_is_sign(c) || c == 'E';
}

static bool has(const HpTransfer *t, int start, int end, bool (*test)(char)) {
    for (int column = start; column < end; column++)
        if (test(at(t, column)))
            return true;
    return false;
}

static bool is_beyond_ascii(char c) {
    return (unsigned char)c > 0x7F;
}

static bool is_text(char c) {
    return !is_blank(c) && c != ',' && c != '/' && c != '\0';
}

static bool is_not_octal(char c) {
    return c == '8' || c == '9' || c == '-';
}

static void check_signs(const HpTransfer *t, int start) {
    int signs = 0;
    for (int column = start; column < t->column && !is_in_mantissa(at(t, column)); column++)
        signs += ascii_is_sign(at(t, column)) ? 1 : 0;
    if (signs > 1)
        WARN(t, "the number in column %d has %d signs, and is negative if any is a minus", start + 1, signs);
    int last = t->column - 1;
    while (last > start && is_blank(at(t, last)))
        last--;
    if (ascii_is_sign(at(t, last)) && has(t, start, last, ascii_is_digit))
        WARN(t, "the sign in column %d begins an exponent, and is not that of the number before it", last + 1);
}

// FORTRAN writes 1.5E 03, and a sign begins an exponent whatever letter stands before it.
static bool divides_number(const HpTransfer *t, int gap, int after) {
    bool is_exponent_mark = after == gap + 1 && !is_blank(at(t, gap)) && ascii_is_sign(at(t, after));
    return is_in_mantissa(at(t, gap - 1)) && at(t, after) != 'E' && !is_exponent_mark;
}

// usual = { " " } [ sign ] figures { " " }. Such a field gives no cause for a warning.
static bool is_usual_field(const HpTransfer *t, int start) {
    int column = start;
    while (column < t->column && at(t, column) == ' ')
        column++;
    if (column < t->column && ascii_is_sign(at(t, column)))
        column++;
    bool has_digit = false;
    for (; column < t->column && is_in_mantissa(at(t, column)); column++)
        has_digit |= at(t, column) != '.';
    while (column < t->column && at(t, column) == ' ')
        column++;
    return has_digit && column == t->column;
}

static void check_decimal_field(const HpTransfer *t, int start) {
    if (is_usual_field(t, start))
        return;
    if (!has(t, start, t->column, ascii_is_digit) && has(t, start, t->column, is_text))
        WARN(t, "columns %d to %d hold no number, and are read as 0", start + 1, t->column);
    check_signs(t, start);
    for (int gap = start + 1; gap < t->column; gap++) {
        int after = gap;
        while (after < t->column && !is_in_number(at(t, after)))
            after++;
        if (after > gap && has(t, after, t->column, ascii_is_digit) && divides_number(t, gap, after))
            WARN(t, "column %d is passed over, so columns %d to %d are read as one number", gap + 1, start + 1,
                 t->column);
    }
}

void algol_hp_check_field(const HpTransfer *t, int start) {
    if (t->unit && !t->is_ascii && has(t, 0, t->column, is_beyond_ascii))
        WARN(t, "a character beyond ASCII may take several columns, and an A field prints only seven bits of each");
    if (hp_is_decimal_field(&t->item))
        check_decimal_field(t, start);
    else if (t->item.kind == HP_FIELD_OCTAL && has(t, start, t->column, is_not_octal))
        WARN(t, "columns %d to %d are an octal field, in which 8, 9 and '-' are passed over", start + 1, t->column);
}

static bool is_foreign_exponent(const HpTransfer *t, int column) {
    char mark = at(t, column);
    int digit = ascii_is_sign(at(t, column + 1)) ? column + 2 : column + 1;
    return (mark == 'e' || ascii_capital(mark) == 'D' || mark == '\'') && ascii_is_digit(at(t, digit));
}

static bool is_semicolon(char c) {
    return c == ';';
}

// Where semicolons divide the numbers, a comma among digits was meant for a point.
static bool is_decimal_comma(const HpTransfer *t, int column) {
    return at(t, column) == ',' && ascii_is_digit(at(t, column + 1)) && has(t, 0, t->record.length, is_semicolon);
}

void algol_hp_check_free_number(const HpTransfer *t, int start) {
    char before = at(t, start - 1);
    bool follows_small_letter = before != ascii_capital(before) && !is_in_mantissa(at(t, start - 2));
    check_signs(t, start);
    if (at(t, start) == '@' && (ascii_is_digit(at(t, t->column)) || t->column == start + 1))
        WARN(t, "the octal number in column %d ends before column %d", start + 1, t->column + 1);
    else if (is_foreign_exponent(t, t->column))
        WARN(t, "'%c' in column %d is no exponent here, and divides two numbers; write E", at(t, t->column),
             t->column + 1);
    else if (is_decimal_comma(t, t->column))
        WARN(t, "the comma in column %d divides two numbers; write a point for a fraction", t->column + 1);
    else if (before == '(' && at(t, t->column) == ')')
        WARN(t, "the brackets in column %d are passed over, and do not make a number negative", start);
    else if (follows_small_letter && ascii_is_digit(at(t, start)))
        WARN(t, "the end of the word in column %d is read as a number", start + 1);
}

// Text in quotes is a comment. After a number it is taken to be meant so, unless it has digits.
void algol_hp_check_missing_number(const HpTransfer *t, int start) {
    bool in_quotes = false;
    for (int column = start; column < t->column; column++) {
        char c = at(t, column);
        in_quotes ^= c == '"';
        bool is_word = ascii_is_letter(c) && (!in_quotes || start == 0);
        if (is_word || ascii_is_digit(c))
            WARN(t, "the text in column %d is no number, and READ leaves a variable as it was", column + 1);
    }
}

#endif
