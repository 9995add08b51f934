// Text and decimal integers.
#include "text.h"

char *algol_format_integer(char buffer[ALGOL_INTEGER_ROOM], AlgolInteger value) {
    char *start = buffer + ALGOL_INTEGER_ROOM - 1;
    *start = '\0';
    // Counting downwards reaches the least integer, which has no positive counterpart.
    AlgolInteger rest = value < 0 ? value : -value;
    do {
        *--start = (char)('0' - rest % 10);
        rest /= 10;
    } while (rest != 0);
    if (value < 0)
        *--start = '-';
    return start;
}

size_t algol_text_length(const char *text) {
    size_t length = 0;
    while (text[length])
        length++;
    return length;
}

void algol_put_text(AlgolFile *file, const char *text) {
    algol_write(file, text, algol_text_length(text));
}

void algol_put_justified(AlgolFile *file, const char *text, size_t width) {
    for (size_t length = algol_text_length(text); length < width; length++)
        algol_put(file, ' ');
    algol_put_text(file, text);
}
