// The lengths of UTF-8's sequences. The first byte starts with as many ones as the sequence has bytes.
#ifndef ALGOLC_RT_UTF8_H
#define ALGOLC_RT_UTF8_H

#include <stdint.h>

// How many bytes follow a first one, which is 0xC0 or more.
static inline int utf8_bytes_after(uint8_t first) {
    if (first >= 0xF0)
        return 3;
    return first >= 0xE0 ? 2 : 1;
}

// The same for a character beyond ASCII.
static inline int utf8_bytes_after_first_of(uint32_t character) {
    if (character >= 0x10000)
        return 3;
    return character >= 0x800 ? 2 : 1;
}

#endif
