// A byte order mark settles the encoding. Without one, each encoding leaves a pattern that the others do not: zeros in
// every other byte, rows that all have the same parity, or well-formed UTF-8 sequences.
#include "frontend/encoding.h"

#include <string.h>

enum {
    SAMPLE_SIZE = 65536, // an encoding's pattern is plain by then, however long the file
    RUBOUT = 0xFF,
};

#define BYTES(literal) {(literal), sizeof(literal) - 1}

static bool begins_with(Bytes contents, Bytes prefix) {
    return contents.length >= prefix.length && memcmp(contents.bytes, prefix.bytes, prefix.length) == 0;
}

const char *encoding_foreign_format(Bytes contents) {
    static const struct {
        Bytes signature;
        const char *format;
    } formats[] = {
        {BYTES("\177ELF"), "a compiled program"},
        {BYTES("%PDF-"), "a PDF document"},
        {BYTES("{\\rtf"), "an RTF document"},
        {BYTES("\xD0\xCF\x11\xE0"), "a word processor's document"},
        {BYTES("PK\3\4"), "a ZIP archive or a word processor's document"},
        {BYTES("\x1F\x8B"), "compressed with gzip"},
        {BYTES("\x76\xFF"), "squeezed with CP/M's SQ"},
        {BYTES("\x89PNG"), "a picture"},
        {BYTES("\xFF\xD8\xFF"), "a picture"},
        {BYTES("<!DOCTYPE"), "a web page"},
        {BYTES("<!doctype"), "a web page"},
        {BYTES("<html"), "a web page"},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (begins_with(contents, formats[i].signature))
            return formats[i].format;
    return NULL;
}

static bool find_byte_order_mark(Bytes contents, Encoding *encoding) {
    static const struct {
        Bytes mark;
        Encoding encoding;
    } marks[] = {
        {BYTES("\xEF\xBB\xBF"), {.kind = ENCODING_UTF8, .skips_full_rows = true}},
        {BYTES("\xFF\xFE\0\0"), {.kind = ENCODING_UTF32}},
        {BYTES("\0\0\xFE\xFF"), {.kind = ENCODING_UTF32, .is_big_endian = true}},
        {BYTES("\xFF\xFE"), {.kind = ENCODING_UTF16}},
        {BYTES("\xFE\xFF"), {.kind = ENCODING_UTF16, .is_big_endian = true}},
    };
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (begins_with(contents, marks[i].mark)) {
            *encoding = marks[i].encoding;
            return true;
        }
    }
    return false;
}

// Most characters of a program are ASCII, whose high byte is zero.
static bool find_utf16(Bytes sample, Encoding *encoding) {
    enum {
        LEAST_UNITS = 4, // fewer show no pattern
        UNITS_PER_LOW_ZERO = 32, // a character whose low byte is zero is rare
    };
    size_t units = 0;
    size_t zeros_first = 0;
    size_t zeros_second = 0;
    for (size_t i = 0; i + 1 < sample.length; i += 2) {
        if (sample.bytes[i] == sample.bytes[i + 1]) // blank tape or padding
            continue;
        units++;
        if (sample.bytes[i] == 0)
            zeros_first++;
        if (sample.bytes[i + 1] == 0)
            zeros_second++;
    }
    bool is_big_endian = zeros_first > zeros_second;
    size_t high_zeros = is_big_endian ? zeros_first : zeros_second;
    size_t low_zeros = is_big_endian ? zeros_second : zeros_first;
    *encoding = (Encoding){.kind = ENCODING_UTF16, .is_big_endian = is_big_endian};
    return units >= LEAST_UNITS && high_zeros > units / 2 && low_zeros <= units / UNITS_PER_LOW_ZERO;
}

static bool has_parity(unsigned byte, Parity parity) {
    switch (parity) {
    case PARITY_EVEN: return __builtin_parity(byte) == 0;
    case PARITY_ODD: return __builtin_parity(byte) == 1;
    case PARITY_MARK: break;
    }
    return byte >= 0x80;
}

typedef struct {
    size_t rows; // of the tape
    size_t kinds; // how many different bytes these hold
} Tally;

// Other text agrees with a parity about half the time, however its characters are weighted. A worn tape has a few
// rows wrong. `counts` says how often each byte occurs; only those of printing characters are weighed.
static bool suits_parity(const size_t counts[256], Parity parity) {
    enum {
        RIGHT_ROWS_PER_WRONG = 32, // far from what chance gives, and allows for wear
        RIGHT_KINDS_PER_WRONG = 4, // so that a few very common characters cannot decide alone
        LEAST_HIGH_KINDS = 2, // plain ASCII has none, and one may be a stray
    };
    Tally right = {0};
    Tally wrong = {0};
    size_t high_kinds = 0;
    for (unsigned byte = 1; byte < RUBOUT; byte++) {
        if ((byte & 0x7F) < ' ' || byte == 0x7F || counts[byte] == 0)
            continue;
        Tally *tally = has_parity(byte, parity) ? &right : &wrong;
        tally->rows += counts[byte];
        tally->kinds++;
        if (byte >= 0x80)
            high_kinds++;
    }
    return high_kinds >= LEAST_HIGH_KINDS && wrong.rows <= right.rows / RIGHT_ROWS_PER_WRONG &&
           wrong.kinds <= right.kinds / RIGHT_KINDS_PER_WRONG;
}

static bool find_parity(Bytes sample, Encoding *encoding) {
    static const Parity parities[] = {PARITY_EVEN, PARITY_ODD, PARITY_MARK};
    size_t counts[256] = {0};
    for (size_t i = 0; i < sample.length && (sample.bytes[i] & 0x7F) != CONTROL_Z; i++)
        counts[(unsigned char)sample.bytes[i]]++;
    for (size_t i = 0; i < COUNT_OF(parities); i++) {
        if (suits_parity(counts, parities[i])) {
            *encoding = (Encoding){.kind = ENCODING_TAPE, .parity = parities[i]};
            return true;
        }
    }
    return false;
}

// Latin-1's "times, ten", as KDF9 programs have it, is well-formed UTF-8 by chance, for a character that does not
// exist.
static size_t decode_utf8(const char *bytes, uint32_t *c) {
    size_t length = utf8_decode(bytes, c);
    return *c == 0x5FA ? 0 : length;
}

static Encoding choose_eight_bit(Bytes contents) {
    size_t sequences = 0;
    size_t strays = 0;
    for (size_t at = 0; at < contents.length && contents.bytes[at] != CONTROL_Z;) {
        uint32_t c = (unsigned char)contents.bytes[at];
        size_t length = c < 0x80 || c == RUBOUT ? 1 : decode_utf8(contents.bytes + at, &c);
        if (length > 1)
            sequences++;
        else if (length == 0)
            strays++;
        at += length == 0 ? 1 : length;
    }
    if (strays > sequences)
        return (Encoding){.kind = ENCODING_WINDOWS_1252,
                          .skips_full_rows = memchr(contents.bytes, 0, contents.length) ||
                                             memmem(contents.bytes, contents.length, "\xFF\xFF", 2)};
    return (Encoding){.kind = ENCODING_UTF8, .skips_full_rows = true};
}

Encoding encoding_detect(Bytes contents) {
    Bytes sample = contents;
    while (sample.length >= 2 && sample.bytes[0] == 0 && sample.bytes[1] == 0) // a tape's leader
        sample = (Bytes){sample.bytes + 2, sample.length - 2};
    sample.length = sample.length < SAMPLE_SIZE ? sample.length : SAMPLE_SIZE;
    Encoding encoding;
    if (find_byte_order_mark(contents, &encoding) || find_utf16(sample, &encoding) || find_parity(sample, &encoding))
        return encoding;
    return choose_eight_bit(contents);
}

static uint32_t from_windows_1252(uint32_t byte) {
    static const uint16_t differences[32] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178,
    };
    return byte >= 0x80 && byte < 0xA0 ? differences[byte - 0x80] : byte;
}

// Padding that was added byte by byte reads as the one character.
static uint32_t next_unit(const Encoding *encoding, Bytes contents, size_t *at) {
    size_t size = encoding->kind == ENCODING_UTF16 ? 2 : 4;
    if (contents.length - *at < size) {
        uint32_t odd_byte = (unsigned char)contents.bytes[(*at)++];
        return odd_byte < ' ' ? odd_byte : CHARACTER_MALFORMED;
    }
    uint32_t unit = 0;
    for (size_t i = 0; i < size; i++) {
        uint32_t byte = (unsigned char)contents.bytes[(*at)++];
        size_t place = encoding->is_big_endian ? size - 1 - i : i;
        unit |= byte << 8 * place;
    }
    return unit == 0x1A1A || unit == 0x1A1A1A1A ? CONTROL_Z : unit;
}

static uint32_t next_wide(const Encoding *encoding, Bytes contents, size_t *at) {
    uint32_t c = next_unit(encoding, contents, at);
    size_t after = *at;
    if (encoding->kind == ENCODING_UTF16 && c >= 0xD800 && c < 0xDC00 && after < contents.length) {
        uint32_t low = next_unit(encoding, contents, &after);
        if (low >= 0xDC00 && low < 0xE000) {
            *at = after;
            return 0x10000 + ((c & 0x3FF) << 10) + (low & 0x3FF);
        }
    }
    return c > 0x10FFFF || (c >= 0xD800 && c < 0xE000) ? CHARACTER_MALFORMED : c;
}

uint32_t encoding_next(const Encoding *encoding, Bytes contents, size_t *at) {
    if (encoding->kind == ENCODING_UTF16 || encoding->kind == ENCODING_UTF32)
        return next_wide(encoding, contents, at);
    uint32_t c = 0;
    size_t length = encoding->kind == ENCODING_UTF8 ? decode_utf8(contents.bytes + *at, &c) : 0;
    if (length > 0) {
        *at += length;
        return c;
    }
    uint32_t byte = (unsigned char)contents.bytes[(*at)++];
    if (encoding->kind != ENCODING_TAPE)
        return byte == RUBOUT && encoding->skips_full_rows ? 0x7F : from_windows_1252(byte);
    c = byte & 0x7F;
    return c < ' ' || c == 0x7F || has_parity(byte, encoding->parity) ? c : c + CHARACTER_BAD_PARITY;
}
