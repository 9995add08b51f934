// Turns the bytes of a file into the text that scanners read: UTF-8 with LF line ends, cleared of all that the medium
// added. Every line keeps its number. docs/source-files.md gives the rules.
#include "frontend/encoding.h"
#include "frontend/frontend.h"

#include <string.h>

enum {
    BINARY_SAMPLE = 4096,
    LONGEST_RECORD = 1024, // CP/M fills the last record of a file with whatever was in memory, after the control-Z
    ALL_SOURCES = 1 << 30, // positions have 32 bits
};

typedef struct {
    Bytes contents;
    Encoding encoding;
    bool is_tape;
    size_t at;
    Text text;
    size_t returns; // CRs that wait to see whether an LF follows
    bool after_lone_line_feed;
    size_t first_bad_parity; // an offset in the text, plus one
} Decoder;

// Controls that no text has. Those of terminals and tape readers are not among them.
static bool is_foreign_to_text(uint32_t c) {
    return (c > 0 && c < '\a') || c == 0x0E || c == 0x0F || c == 0x10 || (c >= 0x15 && c < CONTROL_Z) ||
           (c > 0x1B && c < ' ') || c == CHARACTER_MALFORMED;
}

// True if more follows the cursor than padding and the rest of a record.
static bool has_more_than_padding(const Decoder *d) {
    size_t count = 0;
    for (size_t at = d->at; at < d->contents.length && count <= LONGEST_RECORD; at++)
        count += (d->contents.bytes[at] & 0x7F) != CONTROL_Z && d->contents.bytes[at] != 0;
    return count > LONGEST_RECORD;
}

static bool is_binary(Decoder d) {
    size_t seen = 0;
    size_t foreign = 0;
    bool goes_on = false;
    while (d.at < d.contents.length && seen < BINARY_SAMPLE) {
        uint32_t c = encoding_next(&d.encoding, d.contents, &d.at);
        if (c == CONTROL_Z && !goes_on) {
            goes_on = seen < LONGEST_RECORD / 4 && has_more_than_padding(&d);
            if (!goes_on)
                break;
        }
        seen += c != 0;
        foreign += is_foreign_to_text(c);
    }
    return foreign > 2 + seen / 50;
}

static bool is_blank(uint32_t c) {
    return c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000;
}

// Blank tape, rubouts, the codes that start and stop a tape reader, and characters without width.
static bool is_nothing(const Decoder *d, uint32_t c) {
    return c == 0 || c == 0x7F || (d->is_tape && c >= 0x11 && c <= 0x14) || c == 0xAD || c == 0x200B || c == 0x200E ||
           c == 0x200F || c == 0x2060 || c == 0xFEFF;
}

// Teleprinters were sent CR CR LF or LF CR for one new line. Other CRs each end a line.
static void settle_returns(Decoder *d) {
    d->returns -= d->returns > 0 && d->after_lone_line_feed;
    for (; d->returns > 0; d->returns--)
        text_add_byte(&d->text, '\n');
    d->after_lone_line_feed = false;
}

static void add_character(Decoder *d, uint32_t c) {
    if (c == '\r') {
        d->returns++;
    } else if (c == '\n' || c == 0x85 || c == 0x2028 || c == 0x2029) {
        d->after_lone_line_feed |= d->returns == 0;
        d->returns = 0;
        text_add_byte(&d->text, '\n');
    } else if (!is_nothing(d, c)) {
        settle_returns(d);
        if (c >= CHARACTER_BAD_PARITY && d->first_bad_parity == 0)
            d->first_bad_parity = d->text.length + 1;
        text_add_character(&d->text, is_blank(c) ? ' ' : c % CHARACTER_BAD_PARITY);
    }
}

// Most of most files needs no change, and is copied in runs.
static void copy_plain_run(Decoder *d) {
    const char *bytes = d->contents.bytes;
    size_t start = d->at;
    while (d->at < d->contents.length && bytes[d->at] >= ' ' && bytes[d->at] <= '~')
        d->at++;
    if (d->at > start)
        settle_returns(d);
    text_add(&d->text, bytes + start, d->at - start);
}

static void decode_text(Decoder *d) {
    bool extends_ascii = d->encoding.kind == ENCODING_UTF8 || d->encoding.kind == ENCODING_WINDOWS_1252;
    d->text.capacity = d->contents.length + 1;
    d->text.bytes = arena_allocate(d->text.arena, d->text.capacity);
    while (d->at < d->contents.length) {
        uint32_t c = encoding_next(&d->encoding, d->contents, &d->at);
        if (c == CONTROL_Z)
            break;
        add_character(d, c);
        if (extends_ascii)
            copy_plain_run(d);
    }
    settle_returns(d);
}

static Source *refuse(Frontend *frontend, const char *rule, const char *path, const char *reason) {
    diag_error(frontend->diag, (Span){0}, rule, "'%s' %s", path, reason)->path = path;
    return NULL;
}

static void warn_of_damage(Frontend *frontend, const Decoder *d, const Source *source, size_t skipped) {
    if (d->first_bad_parity > skipped) {
        Position place = source->start + (Position)(d->first_bad_parity - 1 - skipped);
        diag_warning(frontend->diag, (Span){place, place + 1}, "parity",
                     "this character has the wrong parity, so the tape may have been misread");
    }
    Position end = source->start + (Position)source->length;
    if (has_more_than_padding(d))
        diag_warning(frontend->diag, (Span){end, end}, "text-after-control-z",
                     "a control-Z ends the text here; the %zu bytes after it are not read", d->contents.length - d->at);
}

Source *frontend_decode(Frontend *frontend, const char *path, Bytes contents) {
    const char *format = encoding_foreign_format(contents);
    if (format)
        return refuse(frontend, "not-text", path, arena_format(frontend->arena, "is not plain text: it is %s", format));
    if (frontend->sources->last + contents.length > ALL_SOURCES)
        return refuse(frontend, "limit", path, "takes the sources past 1 GiB in all");
    Decoder d = {.contents = contents, .encoding = encoding_detect(contents), .text = {.arena = frontend->arena}};
    d.is_tape = d.encoding.kind == ENCODING_TAPE || memchr(contents.bytes, 0, contents.length);
    if (is_binary(d))
        return refuse(frontend, "not-text", path, "is a binary file, not ALGOL text");
    decode_text(&d);
    const char *text = text_string(&d.text);
    size_t skipped = starts_with(text, "#!") ? strcspn(text, "\n") : 0;
    if (text[skipped + strspn(text + skipped, " \t\n\v\f")] == '\0')
        return refuse(frontend, "empty-file", path, contents.length == 0 ? "is empty" : "is empty but for blank space");
    Source *source = sources_add(frontend->sources, path, (Bytes){text + skipped, d.text.length - skipped});
    source->interpreter_line = (Bytes){text, skipped};
    warn_of_damage(frontend, &d, source, skipped);
    return source;
}
