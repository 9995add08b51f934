// Works out how the bytes of a file stand for characters.
#ifndef ALGOLC_FRONTEND_ENCODING_H
#define ALGOLC_FRONTEND_ENCODING_H

#include "base/text.h"

// Positions have 32 bits, and must reach through several files that decoding may have made longer.
enum { LARGEST_SOURCE_MEBIBYTES = 128, LARGEST_SOURCE = LARGEST_SOURCE_MEBIBYTES << 20 };

enum { CONTROL_Z = 26 };

typedef enum {
    ENCODING_UTF8, // a stray byte that is not UTF-8 is read as Windows-1252
    ENCODING_WINDOWS_1252, // which includes Latin-1
    ENCODING_UTF16,
    ENCODING_UTF32,
    ENCODING_TAPE, // seven bits and a parity bit
} EncodingKind;

typedef enum { PARITY_EVEN, PARITY_ODD, PARITY_MARK } Parity;

typedef struct {
    EncodingKind kind;
    bool is_big_endian;
    Parity parity;
    bool skips_full_rows; // the byte FF is a rubout, not a letter
} Encoding;

// Stand-ins for what is no character.
enum { CHARACTER_MALFORMED = 0xFFFD, CHARACTER_BAD_PARITY = 0x110000 };

// `contents` must be followed by a zero.
Encoding encoding_detect(Bytes contents);

// Decodes the character at `*at` and passes it. A tape's character with the wrong parity has CHARACTER_BAD_PARITY
// added.
uint32_t encoding_next(const Encoding *encoding, Bytes contents, size_t *at);

// What kind of file the first bytes show this to be, as "a PDF document", if it is one that never holds plain text.
const char *encoding_foreign_format(Bytes contents);

#endif
