// A Text always keeps a zero after its last byte, so it can be read as a C string at any time.
#include "base/text.h"

#include <string.h>

void text_add(Text *text, const char *bytes, size_t length) {
    if (!text->bytes || text->length + length >= text->capacity) {
        text->capacity = 2 * (text->length + length) + 16;
        char *larger = arena_allocate(text->arena, text->capacity);
        if (text->bytes)
            memcpy(larger, text->bytes, text->length);
        text->bytes = larger;
    }
    if (length > 0)
        memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_add_string(Text *text, const char *string) {
    text_add(text, string, strlen(string));
}

void text_add_byte(Text *text, int byte) {
    char c = (char)byte;
    text_add(text, &c, 1);
}

void text_add_character(Text *text, uint32_t code_point) {
    if (code_point < 0x80) {
        text_add_byte(text, (int)code_point);
        return;
    }
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    int tail = 1 + (code_point >= 0x800) + (code_point >= 0x10000);
    text_add_byte(text, (int)(lead[tail] | code_point >> (6 * tail)));
    while (tail-- > 0)
        text_add_byte(text, (int)(0x80 | ((code_point >> (6 * tail)) & 0x3F)));
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_add_string(text, arena_format_list(text->arena, format, arguments));
    va_end(arguments);
}

void text_add_quoted(Text *text, Bytes bytes) {
    text_add_byte(text, '"');
    for (size_t i = 0; i < bytes.length; i++) {
        unsigned char c = (unsigned char)bytes.bytes[i];
        if (c < ' ' || c > '~' || c == '"' || c == '\\')
            text_format(text, "\\%03o", c);
        else
            text_add_byte(text, c);
    }
    text_add_byte(text, '"');
}

const char *text_string(const Text *text) {
    return text->bytes ? text->bytes : "";
}

Bytes text_bytes(const Text *text) {
    return (Bytes){text_string(text), text->length};
}

size_t utf8_decode(const char *bytes, uint32_t *code_point) {
    uint32_t lead = (unsigned char)bytes[0];
    *code_point = lead;
    if (lead < 0x80)
        return 1;
    if (lead < 0xC2 || lead > 0xF4)
        return 0;
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t length = 2 + (lead >= 0xE0) + (lead >= 0xF0);
    uint32_t value = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (bytes[i] & 0x3F);
    }
    if (value < smallest[length] || value > 0x10FFFF || (value >= 0xD800 && value < 0xE000))
        return 0;
    *code_point = value;
    return length;
}

bool starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}
