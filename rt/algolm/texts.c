// Assigning, joining and comparing strings.
#include "algolm/algolm.h"

// Puts characters after the first `kept` of a text, which then ends with them.
static char *put(char *text, size_t kept, const char *from, size_t count) {
    ((size_t *)text)[-1] = kept + count;
    for (char *to = text + kept; count != 0; count--)
        *to++ = *from++;
    return text;
}

char *algol_algolm_text_store(char *variable, const char *value, int16_t size) {
    size_t length = algol_string_length(value);
    if (length > (size_t)size) {
        algol_warn("algolm SO", "a string of %d characters is cut to %d", (int)length, size);
        length = (size_t)size;
    }
    return put(variable, 0, value, length);
}

char *algol_algolm_text_append(char *text, const char *more) {
    return put(text, algol_string_length(text), more, algol_string_length(more));
}

int16_t algol_algolm_text_compare(const char *a, const char *b) {
    size_t a_length = algol_string_length(a);
    size_t b_length = algol_string_length(b);
    for (size_t count = a_length < b_length ? a_length : b_length; count != 0; count--, a++, b++)
        if (*a != *b)
            return (int16_t)((uint8_t)*a - (uint8_t)*b);
    if (a_length == b_length)
        return 0;
    return a_length < b_length ? -1 : 1;
}
