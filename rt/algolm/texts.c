// Assigning, joining and comparing strings.
#include "algolm/algolm.h"

// Puts characters after the first `kept` of a text, which then ends with them.
static char *put(char *text, size_t kept, const char *from, size_t count) {
    ((size_t *)text)[-1] = kept + count;
    if (ALGOLM_IS_ON_HOST) {
        __builtin_memmove(text + kept, from, count);
        return text;
    }
    for (char *to = text + kept; count != 0; count--)
        *to++ = *from++;
    return text;
}

__attribute__((always_inline)) static inline size_t cut_to(int16_t size, size_t length) {
    if (length <= (size_t)size)
        return length;
    algol_warn("algolm SO", "a string of %d characters is cut to %d", (int)length, size);
    return (size_t)size;
}

char *algol_algolm_text_store(char *variable, const char *value, int16_t size) {
    return put(variable, 0, value, cut_to(size, algol_string_length(value)));
}

// The second goes first, since it may be what the first is to overwrite.
void algol_algolm_text_store_two(char *variable, const char *first, const char *second, int16_t size) {
    size_t first_length = algol_string_length(first);
    size_t length = cut_to(size, first_length + algol_string_length(second));
    size_t kept = first_length < length ? first_length : length;
    __builtin_memmove(variable + kept, second, length - kept);
    if (first != variable)
        __builtin_memmove(variable, first, kept);
    ((size_t *)variable)[-1] = length;
}

char *algol_algolm_text_append(char *text, const char *more) {
    return put(text, algol_string_length(text), more, algol_string_length(more));
}

int16_t algol_algolm_text_compare(const char *a, const char *b) {
    size_t a_length = algol_string_length(a);
    size_t b_length = algol_string_length(b);
    size_t count = a_length < b_length ? a_length : b_length;
    for (; ALGOLM_IS_ON_HOST && count >= sizeof(size_t) && __builtin_memcmp(a, b, sizeof(size_t)) == 0;
         count -= sizeof(size_t)) {
        a += sizeof(size_t);
        b += sizeof(size_t);
    }
    for (; count != 0; count--, a++, b++)
        if (*a != *b)
            return (int16_t)((uint8_t)*a - (uint8_t)*b);
    if (a_length == b_length)
        return 0;
    return a_length < b_length ? -1 : 1;
}
