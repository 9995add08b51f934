// Looks ahead in a stream, and finds its place in the data, through the file or the buffer that is behind it.
#include "rml/source.h"

#include "ascii.h"
#include "rml/posix/host.h"
#include "rml/short_ways.h"

// A character beyond ASCII, whose first byte has been taken. Keys cannot be looked at without taking them too.
typedef struct {
    AlgolInteger stream;
    int taken[ALGOL_DATA_LOOKAHEAD];
    int count;
} Character;

static bool is_keyboard(AlgolInteger stream) {
    return rml_is_standard_input(stream) && algol_rml_input_is_typed();
}

// The file from which the stream's last byte came, or NULL.
static AlgolFile *file_behind(AlgolInteger stream, bool *is_text) {
    *is_text = true;
    if (rml_is_standard_input(stream) || (stream == RML_LINE_BUFFER && algol_rml_line.is_typed))
        return algol_standard_input();
    bool is_file = stream >= RML_FIRST_FILE && stream < RML_FIRST_FILE + RML_MOST_FILES;
    return is_file ? algol_rml_disk_source((uint8_t)(stream - RML_FIRST_FILE), is_text) : NULL;
}

static int peek_bytes(AlgolFile *file, int offset) {
    size_t count = 0;
    const char *bytes = buffered(file, &count);
    if ((size_t)offset < count)
        return (uint8_t)bytes[offset];
    long position = algol_tell(file);
    int byte = algol_get(file);
    for (; offset > 0; offset--)
        byte = algol_get(file);
    algol_seek(file, position);
    return byte;
}

// Not for the keyboard. Memory holds what the program has put there, and is taken as it is.
static int peek(AlgolInteger stream, int offset) {
    if (stream == RML_LINE_BUFFER) {
        int at = algol_rml_line.next + offset;
        return at < algol_rml_line.length ? (uint8_t)algol_rml_line.text[at] : ALGOL_END_OF_FILE;
    }
    bool is_text = false;
    AlgolFile *file = file_behind(stream, &is_text);
    if (!file)
        return ALGOL_END_OF_FILE;
    return is_text ? algol_peek_text(file, offset) : peek_bytes(file, offset);
}

static int peek_character(void *source, int offset) {
    Character *c = source;
    if (offset == c->count && is_keyboard(c->stream))
        c->taken[c->count++] = algol_rml_get(c->stream);
    return offset < c->count ? c->taken[offset] : peek(c->stream, offset - c->count);
}

// `byte` has just been taken.
ALGOL_GENERAL_WAY static int finish_character(AlgolInteger stream, int previous, int byte) {
    for (;; byte = algol_rml_get(stream)) {
        bool goes_on_with_character = previous >= 0x80 && previous < ALGOL_DATA_TEN && byte < 0xC0;
        if (byte < 0x80 || goes_on_with_character || stream == RML_MEMORY)
            return byte;
        Character c = {.stream = stream, .taken = {byte}, .count = 1};
        bool may_be_in_group = ascii_is_digit((char)previous) && !is_keyboard(stream);
        AlgolDataSign sign = algol_data_sign(peek_character, &c, may_be_in_group);
        if (sign.meaning == 0)
            return byte;
        for (; c.count < sign.length; c.count++)
            algol_rml_get(stream);
        if (sign.meaning != ALGOL_DATA_NOTHING)
            return sign.meaning;
    }
}

int algol_rml_get_data(AlgolInteger stream, int previous) {
    int byte = rml_take_plain(stream);
    if (byte == ALGOL_NOT_PLAIN)
        byte = algol_rml_get(stream);
    return byte < 0x80 ? byte : finish_character(stream, previous, byte);
}

static int peek_stream(void *stream, int offset) {
    return peek(*(const AlgolInteger *)stream, offset);
}

bool algol_rml_digits_follow(AlgolInteger stream, bool may_have_sign) {
    if (is_keyboard(stream))
        return true;
    int first = peek(stream, 0);
    AlgolDataSign sign = first < 0x80 ? (AlgolDataSign){first, 1} : algol_data_sign(peek_stream, &stream, false);
    bool has_sign = may_have_sign && ascii_is_sign((char)sign.meaning);
    return ascii_is_digit((char)peek(stream, has_sign ? sign.length : 0));
}

const char *algol_rml_place(AlgolInteger stream) {
    bool is_text = false;
    AlgolFile *file = file_behind(stream, &is_text);
    return file ? algol_data_place(file) : algol_data_place_at(NULL, 0);
}

const char *algol_rml_aside(AlgolInteger stream) {
    bool is_text = false;
    return algol_data_aside(file_behind(stream, &is_text));
}
