// READ on the console: one line for the whole list.
#include "algolm/fields.h"

static AlgolmReader console;

// What ended the last field of this line, or 0 before the first.
static int ending;

static int next_typed(AlgolmReader *reader) {
    return algol_get_text(reader->stream);
}

static bool is_line_end(int c) {
    return c == '\n' || c == ALGOL_END_OF_FILE;
}

// On a host, to ask costs more than to read a line.
static bool is_typed(AlgolFile *stream) {
    static AlgolFile *asked;
    static bool answer;
    if (!ALGOLM_IS_ON_HOST)
        return algol_is_terminal(stream);
    if (stream != asked)
        answer = algol_is_terminal(stream);
    asked = stream;
    return answer;
}

void algol_algolm_begin_line(void) {
    console.stream = algol_standard_input();
    console.get = next_typed;
    algol_leave_typed_lines_open();
    while (console.in_line && !console.at_end)
        algol_algolm_next_character(&console);
    console.in_line = false;
    ending = 0;
    if (is_typed(console.stream)) {
        algol_flush(algol_standard_output());
        algol_write(algol_standard_error(), "\n-> ", 4);
    }
}

bool algol_algolm_line_field(void) {
    if (is_line_end(ending))
        return algol_algolm_refuse_line("the line has too few fields");
    int first = algol_algolm_skip_separators(&console);
    if (first == ALGOL_END_OF_FILE && !console.in_line)
        algol_fault(NULL, "READ needs a line, but the input has ended");
    ending = algol_algolm_scan_field(&console, first, false);
    return true;
}

bool algol_algolm_end_line(void) {
    if (ending == '"')
        ending = algol_algolm_next_character(&console);
    if (ending == ',')
        ending = algol_algolm_next_character(&console);
    return is_line_end(ending) || algol_algolm_refuse_line("the line goes on after its last field");
}
