// Shows diagnostics as C compilers do:
//
//     prog.alg:4:9: error: 'totl' is not declared [rml 2]
//         4 |   x := totl + 1;
//           |        ^~~~ did you mean 'total'?
#include "base/diag.h"

#include <stdlib.h>
#include <string.h>

// A long line is shown only around the place, and a long message loses its middle.
enum { SHOWN_BEFORE = 70, SHOWN_IN_ALL = 130, LONGEST_MESSAGE = 400, KEPT_ENDING = 100 };

// A screenful: this many errors and warnings, of which the first few come with their lines.
enum { MOST_SHOWN = DIAG_MOST_ERRORS, MOST_EXCERPTS = 8 };

typedef struct {
    const char *word, *colour;
} Style;

static const Style styles[] = {
    [SEVERITY_REMARK] = {"remark", "\033[1;36m"},
    [SEVERITY_WARNING] = {"warning", "\033[1;35m"},
    [SEVERITY_ERROR] = {"error", "\033[1;31m"},
};

const char *diag_severity_name(Severity severity) {
    return styles[severity].word;
}

bool diag_is_control(uint32_t c) {
    bool is_ascii_or_latin_control = c < ' ' || (c >= 0x7F && c < 0xA0);
    bool breaks_line = c == 0x2028 || c == 0x2029;
    bool changes_direction = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return is_ascii_or_latin_control || breaks_line || changes_direction;
}

// Prints one character, or a blank for a control character. Returns its length in bytes.
static size_t print_character(FILE *stream, const char *text, bool *has_width) {
    uint32_t c = 0;
    size_t length = utf8_decode(text, &c);
    *has_width = c < 0x300 || c >= 0x370; // not a combining mark
    if (length == 0 || diag_is_control(c))
        fputc(length == 0 ? '?' : ' ', stream);
    else
        fwrite(text, 1, length, stream);
    return length == 0 ? 1 : length;
}

void diag_print_text(FILE *stream, const char *text) {
    bool has_width = false;
    for (size_t shown = 0; *text; shown++) {
        if (shown == LONGEST_MESSAGE - KEPT_ENDING && strlen(text) > KEPT_ENDING) {
            fputs("...", stream);
            for (text += strlen(text) - KEPT_ENDING; is_continuation_byte(*text);)
                text++;
            continue;
        }
        text += print_character(stream, text, &has_width);
    }
}

static void print_excerpt(FILE *stream, const Diagnostic *diagnostic, Location location, bool colour) {
    Bytes line = source_line(location.source, location.line);
    size_t line_start = (size_t)(line.bytes - location.source->text) + location.source->start;
    size_t start = diagnostic->span.start - line_start;
    size_t end = diagnostic->span.end - line_start;
    size_t at = start > SHOWN_BEFORE * 3 / 2 ? start - SHOWN_BEFORE : 0;
    while (at < line.length && is_continuation_byte(line.bytes[at]))
        at++;
    const char *ellipsis = at > 0 ? "..." : "";
    fprintf(stream, "%5u | %s", location.line, ellipsis);
    int before = (int)strlen(ellipsis);
    int marked = 0;
    for (int shown = 0; at < line.length && shown < SHOWN_IN_ALL; shown++) {
        bool has_width = false;
        size_t length = print_character(stream, line.bytes + at, &has_width);
        if (has_width && at < start)
            before++;
        else if (has_width && at < end)
            marked++;
        at += length;
    }
    fprintf(stream, "%s\n      | %*s%s^", at < line.length ? "..." : "", before, "", colour ? "\033[1;32m" : "");
    while (--marked > 0)
        fputc('~', stream);
    if (diagnostic->hint) {
        fputc(' ', stream);
        diag_print_text(stream, diagnostic->hint);
    }
    fputs(colour ? "\033[0m\n" : "\n", stream);
}

static void print_diagnostic(const Diagnostics *diag, const Diagnostic *diagnostic, FILE *stream, bool colour,
                             bool with_excerpt) {
    Location location = sources_locate(diag->sources, diagnostic->span.start);
    const Style *style = &styles[diagnostic->severity];
    fputs(colour ? "\033[1m" : "", stream);
    diag_print_text(stream, location.source ? location.source->path : "algolc");
    if (location.source)
        fprintf(stream, ":%u:%u", location.line, location.column);
    fprintf(stream, ": %s%s:%s ", colour ? style->colour : "", style->word, colour ? "\033[0m" : "");
    diag_print_text(stream, diagnostic->message);
    if (diagnostic->number)
        fprintf(stream, " [%s %s]", diag->dialect_name, diagnostic->number);
    with_excerpt &= location.source != NULL;
    if (diagnostic->hint && !with_excerpt) {
        fputs(" (", stream);
        diag_print_text(stream, diagnostic->hint);
        fputc(')', stream);
    }
    fputc('\n', stream);
    if (with_excerpt)
        print_excerpt(stream, diagnostic, location, colour);
}

static int by_position(const void *left, const void *right) {
    const Diagnostic *a = *(Diagnostic *const *)left;
    const Diagnostic *b = *(Diagnostic *const *)right;
    if (a->span.start != b->span.start)
        return a->span.start < b->span.start ? -1 : 1;
    return strcmp(a->message, b->message);
}

void diag_sort(Diagnostics *diag) {
    if (diag->list.count > 1)
        qsort((void *)diag->list.items, diag->list.count, sizeof(Diagnostic *), by_position);
}

void diag_print(Diagnostics *diag, FILE *stream, bool colour) {
    diag_sort(diag);
    size_t shown = 0;
    size_t warnings = 0;
    size_t room_for_warnings = diag->error_count < MOST_SHOWN ? MOST_SHOWN - diag->error_count : 0;
    VEC_EACH(diagnostic, &diag->list) {
        if (diagnostic->severity == SEVERITY_WARNING && warnings++ >= room_for_warnings)
            continue;
        if (diagnostic->severity != SEVERITY_REMARK)
            shown++;
        print_diagnostic(diag, diagnostic, stream, colour, shown <= MOST_EXCERPTS);
    }
    if (diag->list.count > 0 && diag_is_full(diag))
        fputs("algolc: too many errors; stopping\n", stream);
    diag->list.count = 0;
}
