// Turns a file's bytes into text, in three steps: the encoding is undone, line ends are made alike, and lines are
// counted as the bytes are given. algol_get_data looks ahead between the last two.
#include "ascii.h"
#include "quick.h"
#include "utf8.h"

#include <string.h>

// Passes a byte order mark. It reads only as far as the bytes could be one, since a person may be typing them.
static void find_encoding(AlgolFile *file, Reading *reading) {
    int bytes[3] = {algol_get(file)};
    int count = 1;
    if (bytes[0] == 0xEF || bytes[0] == 0xFE || bytes[0] == 0xFF)
        bytes[count++] = algol_get(file);
    if (bytes[0] == 0xEF && bytes[1] == 0xBB)
        bytes[count++] = algol_get(file);
    reading->encoding = ENCODING_BYTES;
    if (bytes[0] == 0xFF && bytes[1] == 0xFE)
        reading->encoding = ENCODING_UTF16_LITTLE;
    else if (bytes[0] == 0xFE && bytes[1] == 0xFF)
        reading->encoding = ENCODING_UTF16_BIG;
    else if (bytes[2] != 0xBF)
        while (count > 0)
            reading->waiting[reading->waiting_count++] = (int16_t)bytes[--count];
}

static int get_utf16_unit(AlgolFile *file, Encoding encoding) {
    int first = algol_get(file);
    int second = first == ALGOL_END_OF_FILE ? first : algol_get(file);
    if (second == ALGOL_END_OF_FILE)
        return second;
    return encoding == ENCODING_UTF16_LITTLE ? second << 8 | first : first << 8 | second;
}

// Returns the first byte of the next character's UTF-8, and leaves the others waiting.
static int get_utf16(AlgolFile *file, Reading *reading) {
    int c = get_utf16_unit(file, reading->encoding);
    if (c >= 0xD800 && c < 0xDC00)
        c = 0x10000 + ((c & 0x3FF) << 10) + (get_utf16_unit(file, reading->encoding) & 0x3FF);
    if (c < 0x80)
        return c;
    static const int lead[] = {[1] = 0xC0, [2] = 0xE0, [3] = 0xF0};
    int tail = utf8_bytes_after_first_of((uint32_t)c);
    for (; reading->waiting_count < tail; c >>= 6)
        reading->waiting[reading->waiting_count++] = (int16_t)(0x80 | (c & 0x3F));
    return lead[tail] | c;
}

static int get_decoded(AlgolFile *file, Reading *reading) {
    if (reading->encoding == ENCODING_UNKNOWN)
        find_encoding(file, reading);
    if (reading->waiting_count > 0)
        return reading->waiting[--reading->waiting_count];
    return reading->encoding == ENCODING_BYTES ? algol_get(file) : get_utf16(file, reading);
}

static int get_unified(AlgolFile *file, Reading *reading) {
    enum { CONTROL_Z = 26 };
    if (reading->after_end_mark)
        return ALGOL_END_OF_FILE;
    int c = get_decoded(file, reading);
    if (c == '\n' && reading->after_return)
        c = get_decoded(file, reading);
    reading->after_return = c == '\r';
    reading->after_end_mark = c == CONTROL_Z;
    if (c == CONTROL_Z)
        return ALGOL_END_OF_FILE;
    return c == '\r' ? '\n' : c;
}

static int take_ahead(Reading *reading) {
    int c = reading->ahead[0];
    if (--reading->ahead_count > 0)
        memmove(reading->ahead, reading->ahead + 1, sizeof reading->ahead - sizeof *reading->ahead);
    if (reading->tail_count > 0)
        reading->tail_count--;
    return c;
}

ALGOL_GENERAL_WAY static int get_any_text(AlgolFile *file, Reading *reading) {
    int c = reading->ahead_count > 0 ? take_ahead(reading) : get_unified(file, reading);
    reading->is_plain = reading->encoding == ENCODING_BYTES && reading->waiting_count == 0 &&
                        reading->ahead_count == 0 && !reading->after_return && !reading->after_end_mark;
    return c == ALGOL_END_OF_FILE ? c : counted(reading, c);
}

int algol_get_text(AlgolFile *file) {
    int c = algol_peek_plain(file);
    return c == ALGOL_NOT_PLAIN ? get_any_text(file, reading_of(file)) : algol_pass_plain(file, c);
}

int algol_peek_text(AlgolFile *file, int offset) {
    Reading *reading = reading_of(file);
    int plain = algol_peek_plain(file);
    if (plain != ALGOL_NOT_PLAIN) {
        pass_buffered(file, 1);
        reading->ahead[reading->ahead_count++] = (int16_t)plain;
    }
    reading->is_plain = false;
    while (reading->ahead_count <= offset)
        reading->ahead[reading->ahead_count++] = (int16_t)get_unified(file, reading);
    return reading->ahead[offset];
}

static int peek_sign(void *file, int offset) {
    return algol_peek_text(file, offset);
}

ALGOL_GENERAL_WAY static int get_any_data(AlgolFile *file, Reading *reading) {
    while (algol_peek_text(file, 0) >= 0x80 && reading->tail_count == 0) {
        AlgolDataSign sign = algol_data_sign(peek_sign, file, reading->after_digit);
        if (sign.meaning == 0) {
            reading->tail_count = (uint8_t)sign.length;
            break;
        }
        for (int i = 0; i < sign.length; i++)
            get_any_text(file, reading);
        if (sign.meaning != ALGOL_DATA_NOTHING)
            return sign.meaning;
    }
    return get_any_text(file, reading);
}

int algol_get_data(AlgolFile *file) {
    Reading *reading = reading_of(file);
    int c = algol_peek_plain(file);
    c = c != ALGOL_NOT_PLAIN && c < 0x80 ? algol_pass_plain(file, c) : get_any_data(file, reading);
    reading->after_digit = ascii_is_digit((char)c);
    return c;
}
