// Reads a number for READ. Any text may come before it, and the last sign in that text counts.
#include "elliott/elliott.h"
#include "text.h"

enum {
    KEPT_DIGITS = 40, // far more than a real can tell apart
    GREATEST_EXPONENT = 9999, // beyond any real, and within any integer
};

// The number so far is `digits` times ten to the `scale`. They have no leading zero, and room for an exponent.
typedef struct {
    ElliottReader *reader;
    int character; // the next one
    char digits[KEPT_DIGITS + 1 + ALGOL_INTEGER_ROOM];
    int length;
    long scale;
    bool has_digits, has_point;
} Number;

static bool is_digit(int character) {
    return character >= '0' && character <= '9';
}

static bool is_sign(int character) {
    return character == '+' || character == '-';
}

static void take(Number *number, int character) {
    if (character == ELLIOTT_OPEN)
        algol_fault(ELLIOTT_ERROR(8), "the data hold a string where a number is wanted");
    number->character = character;
}

static _Noreturn void report_malformed(const Number *number) {
    algol_fault(ELLIOTT_ERROR(18), "a number in the data has a '%c' too many", number->character);
}

static void add_digit(Number *number) {
    number->has_digits = true;
    if (number->has_point)
        number->scale--;
    if (number->length == KEPT_DIGITS)
        number->scale++;
    else if (number->length > 0 || number->character != '0')
        number->digits[number->length++] = (char)number->character;
}

// Returns the sign. A point among the skipped text stays in force, as it did on the 903.
static int read_mantissa(Number *number) {
    int sign = number->reader->sign;
    for (;;) {
        take(number, number->has_digits ? algol_elliott_get(number->reader) : algol_elliott_need(number->reader));
        if (number->character == '.' && number->has_point)
            report_malformed(number);
        if (number->character == '.')
            number->has_point = true;
        else if (is_digit(number->character))
            add_digit(number);
        else if (number->has_digits || number->character == ELLIOTT_TEN)
            return sign;
        else if (is_sign(number->character))
            sign = number->character;
    }
}

static void read_exponent(Number *number) {
    if (!number->has_digits)
        number->digits[number->length++] = '1';
    take(number, algol_elliott_get(number->reader));
    bool is_negative = number->character == '-';
    if (is_sign(number->character))
        take(number, algol_elliott_get(number->reader));
    long exponent = 0;
    for (; is_digit(number->character); take(number, algol_elliott_get(number->reader)))
        if (exponent < GREATEST_EXPONENT)
            exponent = exponent * 10 + (number->character - '0');
    if (number->character == '.' || number->character == ELLIOTT_TEN)
        report_malformed(number);
    number->scale += is_negative ? -exponent : exponent;
}

static AlgolReal magnitude_of(Number *number) {
    AlgolReal magnitude = 0;
    if (number->length == 0 || number->scale < -GREATEST_EXPONENT)
        return magnitude;
    char room[ALGOL_INTEGER_ROOM];
    const char *exponent = algol_format_integer(
        room, (AlgolInteger)(number->scale < GREATEST_EXPONENT ? number->scale : GREATEST_EXPONENT));
    number->digits[number->length++] = 'e';
    while (*exponent)
        number->digits[number->length++] = *exponent++;
    if (!algol_parse_real(number->digits, &magnitude) || magnitude >= (AlgolReal)0x1p63)
        algol_fault(ELLIOTT_ERROR(9), "a number in the data is too big for a real");
    return magnitude;
}

AlgolReal algol_elliott_read(void) {
    Number number = {.reader = algol_elliott_device(algol_elliott.local.reads_teletype)};
    int sign = read_mantissa(&number);
    if (number.character == ELLIOTT_TEN)
        read_exponent(&number);
    number.reader->sign = is_sign(number.character) ? number.character : 0;
    AlgolReal magnitude = magnitude_of(&number);
    return sign == '-' ? 0 - magnitude : magnitude;
}
