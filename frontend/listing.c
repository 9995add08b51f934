// Lists the source after the manner of HP's compiler, with the original's number and an arrow under each error:
//
//     004       I:=J+1
//     ***** 010    ^
//
// The lines have the numbers that messages give them.
#include "frontend/listing.h"

#include <string.h>

enum { NUMBER_WIDTH = 3 };

// A line's text begins so far to the right that the stars and a number fit before it.
#define MARGIN "%-10s"

static void add_line(Text *out, Bytes line) {
    uint32_t c = 0;
    for (size_t at = 0, length = 0; at < line.length; at += length) {
        length = utf8_decode(line.bytes + at, &c);
        text_add_character(out, length == 0 || diag_is_control(c) ? ' ' : c);
        if (length == 0) // a malformed byte
            length = 1;
    }
    text_add_byte(out, '\n');
}

static void add_mark(Text *out, const Diagnostic *error, uint32_t column) {
    const char *number = error->number ? error->number : "";
    size_t length = strlen(number);
    int zeros = length > 0 && length < NUMBER_WIDTH ? NUMBER_WIDTH - (int)length : 0;
    text_format(out, MARGIN "%*s\n", arena_format(out->arena, "***** %.*s%s", zeros, "00", number), (int)column, "^");
}

static void list_source(Text *out, const Frontend *frontend, const Source *source) {
    for (uint32_t line = 1; line <= source->line_starts.count; line++) {
        Bytes text = source_line(source, line);
        Position start = source->start + source->line_starts.items[line - 1];
        if (text.length > 0) {
            text_format(out, MARGIN, arena_format(out->arena, "%0*u", NUMBER_WIDTH, line));
            add_line(out, text);
        }
        VEC_EACH(error, &frontend->diag->list)
            if (error->severity == SEVERITY_ERROR && error->span.start >= start &&
                error->span.start <= start + text.length)
                add_mark(out, error, sources_locate(frontend->sources, error->span.start).column);
    }
}

void listing_print(Text *out, const Frontend *frontend) {
    diag_sort(frontend->diag);
    VEC_EACH(source, &frontend->inputs) {
        if (frontend->inputs.count > 1)
            add_line(out, (Bytes){source->path, strlen(source->path)});
        list_source(out, frontend, source);
    }
    text_format(out, "ERRORS=%0*zu\n", NUMBER_WIDTH, frontend->diag->error_count);
}
