// Turns the bytes of a file into the text that scanners read: UTF-8 with LF line ends.
// A file that is not valid UTF-8 is taken to be Latin-1.
#include "base/embedded.h"
#include "frontend/frontend.h"

#include <errno.h>
#include <string.h>

enum { CONTROL_Z = 26, LARGEST_SOURCE = 256 * 1024 * 1024 };

bool frontend_read_file(Arena *arena, const char *path, Bytes *contents) {
    bool is_standard_input = strcmp(path, "-") == 0;
    FILE *file = is_standard_input ? stdin : fopen(path, "rb");
    if (!file)
        return false;
    Text text = {.arena = arena};
    char block[65536];
    while (!feof(file) && !ferror(file) && text.length <= LARGEST_SOURCE)
        text_add(&text, block, fread(block, 1, sizeof block, file));
    int error = ferror(file) ? errno : 0;
    if (!is_standard_input)
        fclose(file);
    *contents = text_bytes(&text);
    errno = text.length > LARGEST_SOURCE ? EFBIG : error;
    return errno == 0;
}

static bool is_utf8(Bytes contents) {
    uint32_t c = 0;
    for (size_t at = 0, length = 0; at < contents.length; at += length) {
        length = utf8_decode(contents.bytes + at, &c);
        if (length == 0)
            return false;
    }
    return true;
}

Source *frontend_decode(Frontend *frontend, const char *path, Bytes contents) {
    const char *end_mark = memchr(contents.bytes, CONTROL_Z, contents.length);
    if (end_mark)
        contents.length = (size_t)(end_mark - contents.bytes);
    bool utf8 = is_utf8(contents);
    Text text = {.arena = frontend->arena};
    for (size_t at = starts_with(contents.bytes, "\xEF\xBB\xBF") ? 3 : 0; at < contents.length; at++) {
        unsigned char c = (unsigned char)contents.bytes[at];
        if (c == '\0' || (c == '\r' && contents.bytes[at + 1] == '\n'))
            continue;
        if (c == '\r')
            text_add_byte(&text, '\n');
        else if (utf8)
            text_add_byte(&text, c);
        else
            text_add_character(&text, c);
    }
    return sources_add(frontend->sources, path, text_bytes(&text));
}

Source *frontend_built_in(Frontend *frontend, const char *name) {
    Bytes contents = embedded_find(name);
    if (!contents.bytes)
        return NULL;
    Source *source = sources_add(frontend->sources, name, contents);
    source->built_in = true;
    return source;
}
