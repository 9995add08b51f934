// Reads the fields of a format, and the items of free-field input. Both collect a number a character at a time.
#include "ascii.h"
#include "hp/hp.h"
#include "quick.h"
#include "text.h"

enum {
    MOST_DIGITS = 40, // far more than a real can tell apart
    LARGEST_EXPONENT = 9999, // beyond any real, and two of them still fit 16 bits
};

typedef enum { AT_START, AFTER_SIGN, IN_MANTISSA, AFTER_E, IN_EXPONENT } Stage;

typedef struct {
    Stage stage;
    bool is_negative, has_point, exponent_is_negative;
    int scale; // the power of ten by which `digits` are multiplied
    int exponent;
    int count;
    char digits[MOST_DIGITS + ALGOL_INTEGER_ROOM + 2];
} Numeral;

static bool has_mantissa(const Numeral *n) {
    return n->stage != AT_START && n->stage != AFTER_SIGN;
}

static bool is_past_mantissa(const Numeral *n) {
    return n->stage == AFTER_E || n->stage == IN_EXPONENT;
}

static bool is_octal_digit(char c) {
    return c >= '0' && c <= '7';
}

ALGOL_IN_LINE char algol_hp_take(HpTransfer *t) {
    return (char)(t->column < t->record.length ? t->record.bytes[t->column++] : ' ');
}

// For the character that was last taken.
static _Noreturn void refuse_data(const HpTransfer *t, int error, const char *problem) {
    char line[HP_LONGEST_RECORD + 1];
    for (int i = 0; i < t->record.length; i++)
        line[i] = (char)(t->record.bytes[i] >= ' ' && t->record.bytes[i] <= '~' ? t->record.bytes[i] : '?');
    line[t->record.length] = '\0';
    algol_fault(HP_FORMAT_ERROR, "format error %d in column %d of %s, '%s': %s", error, t->column, hp_place(t->unit),
                line, problem);
}

static void add_digit(Numeral *n, char c) {
    if (is_past_mantissa(n)) {
        n->stage = IN_EXPONENT;
        n->exponent = n->exponent > LARGEST_EXPONENT / 10 ? LARGEST_EXPONENT : n->exponent * 10 + (c - '0');
        return;
    }
    n->stage = IN_MANTISSA;
    if (n->has_point)
        n->scale--;
    if (n->count == MOST_DIGITS)
        n->scale++;
    else if (n->count > 0 || c != '0')
        n->digits[n->count++] = c;
}

// Returns false for a character that can be no part of the number here.
static ALGOL_IN_LINE bool add_character(const HpTransfer *t, Numeral *n, char c) {
    if (ascii_is_digit(c)) {
        add_digit(n, c);
    } else if (ascii_is_sign(c)) {
        if (n->stage == IN_EXPONENT)
            refuse_data(t, 5, "the number has a sign too many");
        if (!has_mantissa(n)) {
            n->is_negative |= c == '-';
            n->stage = AFTER_SIGN;
        } else { // a sign begins an exponent even without an E
            n->exponent_is_negative = c == '-';
            n->stage = IN_EXPONENT;
        }
    } else if (c == '.') {
        if (n->has_point || is_past_mantissa(n))
            refuse_data(t, 5, "the number has a point too many");
        n->has_point = true;
        n->stage = IN_MANTISSA;
    } else if (c == 'E' && has_mantissa(n)) {
        if (is_past_mantissa(n))
            refuse_data(t, 5, "the number has two exponents");
        n->stage = AFTER_E;
    } else {
        return false;
    }
    return true;
}

static AlgolReal value_of(Numeral *n, int implied_decimals) {
    if (n->count == 0)
        return 0;
    int power = n->scale + (n->exponent_is_negative ? -n->exponent : n->exponent);
    if (!n->has_point)
        power -= implied_decimals < LARGEST_EXPONENT ? implied_decimals : LARGEST_EXPONENT;
    char buffer[ALGOL_INTEGER_ROOM];
    n->digits[n->count++] = 'e';
    for (const char *at = algol_format_integer(buffer, power); *at; at++)
        n->digits[n->count++] = *at;
    n->digits[n->count] = '\0';
    AlgolReal x = 0;
    if (!algol_parse_real(n->digits, &x))
        x = power < 0 ? 0 : HP_GREATEST_REAL;
    return n->is_negative ? -x : x;
}

static AlgolReal read_word(HpTransfer *t) {
    uint16_t word = 0;
    for (int i = 0; i < t->item.width; i++) {
        char c = algol_hp_take(t);
        if (t->item.kind == HP_FIELD_CHARACTERS)
            word = (uint16_t)(word << 8 | (unsigned char)c);
        else if (is_octal_digit(c))
            word = (uint16_t)(word << 3 | (c - '0'));
    }
    return (int16_t)word;
}

static AlgolReal read_decimal(HpTransfer *t) {
    Numeral n = {0};
    for (int i = 0; i < t->item.width; i++) {
        char c = algol_hp_take(t);
        if (c == ',' || c == '/' || c == '@')
            refuse_data(t, 4, "this character cannot stand in a fixed field");
        add_character(t, &n, c);
    }
    return value_of(&n, t->item.decimals < t->item.width ? t->item.decimals : t->item.width - 1);
}

AlgolReal algol_hp_read_field(HpTransfer *t) {
    int start = t->column;
    AlgolReal value = hp_is_decimal_field(&t->item) ? read_decimal(t) : read_word(t);
    if (ALGOL_CHECKS_DATA)
        algol_hp_check_field(t, start);
    return value;
}

static char next_character(const HpTransfer *t) {
    return (char)(t->column < t->record.length ? t->record.bytes[t->column] : '\0');
}

static AlgolReal read_free_octal(HpTransfer *t) {
    uint16_t word = 0;
    while (is_octal_digit(next_character(t)))
        word = (uint16_t)(word << 3 | (algol_hp_take(t) - '0'));
    return (int16_t)word;
}

static bool is_separator(char c) {
    return c != ',' && c != '/' && c != '"' && c != '@';
}

// Returns false if the character and what follows it make no number.
static bool read_free_decimal(HpTransfer *t, char first, AlgolReal *value) {
    Numeral n = {0};
    if (!add_character(t, &n, first))
        return false;
    while (t->column < t->record.length) {
        char c = algol_hp_take(t);
        if (!add_character(t, &n, c) && !(n.stage == AFTER_SIGN && is_separator(c))) {
            t->column--;
            break;
        }
    }
    if (has_mantissa(&n))
        *value = value_of(&n, 0);
    return has_mantissa(&n);
}

static bool found_number(HpTransfer *t, int start) {
    if (ALGOL_CHECKS_DATA)
        algol_hp_check_free_number(t, start);
    return t->after_number = true;
}

bool algol_hp_read_free(HpTransfer *t, AlgolReal *value) {
    int first = t->column;
    while (t->column < t->record.length) {
        int start = t->column;
        char c = algol_hp_take(t);
        if (c == ',') {
            if (ALGOL_CHECKS_DATA && !t->after_number)
                algol_hp_check_missing_number(t, first);
            if (!t->after_number)
                return false;
            t->after_number = false;
        } else if (c == '/') {
            algol_hp_next_record(t);
            first = 0;
        } else if (c == '"') {
            while (t->column < t->record.length && algol_hp_take(t) != '"')
                continue;
        } else if (c == '@') {
            *value = read_free_octal(t);
            return found_number(t, start);
        } else if (read_free_decimal(t, c, value)) {
            return found_number(t, start);
        }
    }
    if (ALGOL_CHECKS_DATA)
        algol_hp_check_missing_number(t, first);
    t->is_abandoned = true;
    return false;
}
