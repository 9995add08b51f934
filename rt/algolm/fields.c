// The fields of the input, and the values that they spell.
#include "algolm/fields.h"
#include "ascii.h"
#include "data.h"

// As long as a string can be, where there is the memory.
enum { LONGEST_FIELD = ALGOLM_IS_ON_HOST ? ALGOLM_GREATEST_INTEGER : 255 };

static struct {
    size_t length;
    char bytes[LONGEST_FIELD + 1];
    bool in_file;
} field;

static AlgolFile *source; // of the last field; kept only if ALGOL_CHECKS_DATA

int algol_algolm_next_character(AlgolmReader *reader) {
    int c = reader->at_end ? ALGOL_END_OF_FILE : reader->get(reader);
    reader->at_end = c == ALGOL_END_OF_FILE;
    if (!reader->at_end)
        reader->in_line = c != '\n';
    return c;
}

int algol_algolm_skip_separators(AlgolmReader *reader) {
    int c = ' ';
    while (c == ' ' || c == '\t' || c == ',')
        c = algol_algolm_next_character(reader);
    return c;
}

int algol_algolm_scan_field(AlgolmReader *reader, int first, bool in_file) {
    int closer = first == '"' ? '"' : ',';
    int c = first == '"' ? algol_algolm_next_character(reader) : first;
    size_t length = 0;
    if (ALGOL_CHECKS_DATA)
        source = reader->stream;
    for (; c != closer && c != '\n' && c != ALGOL_END_OF_FILE; c = algol_algolm_next_character(reader)) {
        if (length == LONGEST_FIELD)
            algol_fault("algolm DB", "a field of the input has more than %d characters%s", LONGEST_FIELD,
                        algol_data_aside(source));
        field.bytes[length++] = (char)c;
    }
    field.bytes[length] = '\0';
    field.length = length;
    field.in_file = in_file;
    return c;
}

bool algol_algolm_refuse_line(const char *reason) {
    algol_warn("algolm II", "%s%s; another line is read", reason, algol_data_aside(source));
    return false;
}

const char *algol_algolm_field_text(void) {
    return field.bytes;
}

static bool refuse_number(const char *kind) {
    if (field.in_file)
        algol_warn("algolm DI", "'%s' in the file is not %s%s; 0 is used", field.bytes, kind, algol_data_aside(source));
    else
        algol_warn("algolm II", "'%s' is not %s%s; another line is read", field.bytes, kind, algol_data_aside(source));
    return field.in_file;
}

// Respells the field as a teletype would have it. ALGOL-M has no exponents, so a ten stays as it is, to be refused.
static void make_signs_plain(void) {
    const char *end = field.bytes + field.length;
    char *to = field.bytes;
    for (const char *at = field.bytes; at != end;) {
        AlgolDataSign sign = algol_data_sign_at(field.bytes, at, end);
        bool is_kept = sign.meaning == 0 || sign.meaning == ALGOL_DATA_TEN;
        bool is_dropped = sign.meaning == ALGOL_DATA_NOTHING || (sign.meaning == ' ' && to == field.bytes);
        for (int i = 0; is_kept && i < sign.length; i++)
            *to++ = at[i];
        if (!is_kept && !is_dropped)
            *to++ = (char)sign.meaning;
        at += sign.length;
    }
    *to = '\0';
    field.length = (size_t)(to - field.bytes);
}

static const char *after_digits(const char *at) {
    while (ascii_is_digit(*at))
        at++;
    return at;
}

// In a file, the blanks that pad a record may follow a number.
static bool ends_field(const char *at) {
    while (field.in_file && *at == ' ')
        at++;
    return at == field.bytes + field.length;
}

bool algol_algolm_field_integer(int16_t *result) {
    if (ALGOL_CHECKS_DATA)
        make_signs_plain();
    const char *at = ascii_after_sign(field.bytes);
    const char *end = after_digits(at);
    *result = 0;
    if (end == at || !ends_field(end))
        return refuse_number("an integer");
    bool fits = end - at <= ALGOLM_INTEGER_DIGITS;
    int value = 0;
    for (; at != end && fits; at++) {
        fits = value <= ALGOLM_GREATEST_INTEGER / 10;
        value = fits ? value * 10 + (*at - '0') : 0;
    }
    if (!fits || value > ALGOLM_GREATEST_INTEGER)
        algol_fault("algolm IO", "the input '%s' is too big for an integer%s", field.bytes, algol_data_aside(source));
    *result = (int16_t)(*field.bytes == '-' ? -value : value);
    return true;
}

// Takes the digits from `start` to `end`, passing over the point, and makes their number even.
static void set_digits(AlgolmDecimal *result, const char *start, const char *end, uint8_t count) {
    uint8_t *digit = result->digits;
    if (count & 1) {
        *digit++ = 0;
        result->places++;
    }
    while (end != start) {
        if (*--end == '.')
            continue;
        *digit++ = (uint8_t)(*end - '0');
        if (*end != '0')
            result->length = (uint8_t)(digit - result->digits);
    }
}

bool algol_algolm_field_decimal(AlgolmDecimal *result) {
    if (ALGOL_CHECKS_DATA)
        make_signs_plain();
    const char *start = ascii_after_sign(field.bytes);
    const char *point = after_digits(start);
    const char *fraction = *point == '.' ? point + 1 : point;
    const char *end = after_digits(fraction);
    bool has_digits = point != start || end != fraction;
    while (*start == '0')
        start++;
    size_t whole = (size_t)(point - start);
    size_t places = (size_t)(end - fraction);
    result->negative = result->places = result->length = 0;
    if (!has_digits || !ends_field(end) || whole > ALGOLM_DECIMAL_DIGITS)
        return refuse_number("a decimal");
    if (places > ALGOLM_DECIMAL_DIGITS - whole)
        places = ALGOLM_DECIMAL_DIGITS - whole;
    result->negative = *field.bytes == '-' ? 1 : 0;
    // Without a point it is an integer, whose zero has one place.
    result->places = whole == 0 && fraction == point ? 1 : (uint8_t)places;
    set_digits(result, start, fraction + places, (uint8_t)(whole + places));
    return true;
}
