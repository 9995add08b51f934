// Numbers as the console and the files show them.
#include "algolm/algolm.h"

enum { INTEGER_COLUMNS = 6 };

static struct {
    size_t length;
    char bytes[ALGOLM_MOST_PLACES + 2];
} image;

const char *algol_algolm_integer_image(int16_t value) {
    uint8_t digits[ALGOLM_INTEGER_DIGITS];
    // The least integer has a magnitude that 14 bits cannot hold, and shows as -0.
    uint8_t length = algol_algolm_integer_digits(digits, (int16_t)(value < -ALGOLM_GREATEST_INTEGER ? 0 : value));
    char *at = image.bytes + INTEGER_COLUMNS;
    uint8_t i = 0;
    do
        *--at = (char)('0' + digits[i]);
    while (++i < length);
    if (value < 0)
        *--at = '-';
    while (at != image.bytes)
        *--at = ' ';
    image.length = INTEGER_COLUMNS;
    return image.bytes;
}

const char *algol_algolm_decimal_image(const AlgolmDecimal *value) {
    char *at = image.bytes;
    *at++ = value->negative ? '-' : ' ';
    for (uint8_t left = value->length > value->places ? value->length : value->places;; left--) {
        if (left == value->places)
            *at++ = '.';
        if (left == 0)
            break;
        *at++ = (char)(left > value->length ? '0' : '0' + value->digits[left - 1]);
    }
    image.length = (size_t)(at - image.bytes);
    return image.bytes;
}
