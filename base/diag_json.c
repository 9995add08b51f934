// Shows diagnostics to editors: one JSON object a line. docs/installing.md describes the fields.
#include "base/diag.h"

enum { LONGEST_STRING = 4096 };

static void print_field(FILE *stream, const char *name, const char *text) {
    fprintf(stream, ",\"%s\":%s", name, text ? "\"" : "null");
    for (size_t shown = 0; text && *text && shown < LONGEST_STRING; shown++) {
        uint32_t c = 0;
        size_t length = utf8_decode(text, &c);
        if (length == 0 || diag_is_control(c))
            fprintf(stream, "\\u%04x", length == 0 ? 0xFFFD : c);
        else
            fprintf(stream, "%s%.*s", c == '"' || c == '\\' ? "\\" : "", (int)length, text);
        text += length == 0 ? 1 : length;
    }
    fputs(text ? "\"" : "", stream);
}

static void print_place(FILE *stream, const char *prefix, Location location) {
    if (location.source)
        fprintf(stream, ",\"%sline\":%u,\"%scolumn\":%u", prefix, location.line, prefix, location.column);
    else
        fprintf(stream, ",\"%sline\":null,\"%scolumn\":null", prefix, prefix);
}

void diag_print_json(Diagnostics *diag, FILE *stream) {
    diag_sort(diag);
    VEC_EACH(diagnostic, &diag->list) {
        Span span = diagnostic->span;
        Location start = sources_locate(diag->sources, span.start);
        fprintf(stream, "{\"severity\":\"%s\"", diag_severity_name(diagnostic->severity));
        print_field(stream, "file", start.source ? start.source->path : diagnostic->path);
        print_place(stream, "", start);
        print_place(stream, "end_", span.end > span.start ? sources_locate(diag->sources, span.end) : start);
        print_field(stream, "rule", diagnostic->rule);
        print_field(stream, "message", diagnostic->message);
        print_field(stream, "hint", diagnostic->hint);
        print_field(stream, "dialect", diag->dialect_name);
        print_field(stream, "number", diagnostic->number);
        fputs("}\n", stream);
    }
    diag->list.count = 0;
}
