// CP/M's character devices. The keyboard and the reader are standard input; console, punch and printer are standard
// output.
#include "posix/posix.h"
#include "rml/posix/host.h"
#include "rml/short_ways.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

// As many end marks as can follow a file. A program that reads on after them would never stop.
enum { MOST_END_MARKS = RML_BLOCK_SIZE };

RmlProgress algol_rml_progress[RML_MOST_FILES];
bool algol_rml_console_is_plain;

void algol_rml_console_put(uint8_t byte) {
    if (byte == '\f' && algol_rml_screen)
        algol_rml_screen->reset();
    else
        algol_put(algol_standard_output(), byte);
}

void algol_rml_punch_put(uint8_t byte) {
    algol_put(algol_standard_output(), byte);
}

void algol_rml_printer_put(uint8_t byte) {
    algol_put(algol_standard_output(), byte);
}

bool algol_rml_input_is_typed(void) {
    static bool has_asked, answer;
    if (!has_asked)
        answer = algol_is_terminal(algol_standard_input());
    has_asked = true;
    return answer;
}

// Past stdio, whose buffer would hide keys from algol_rml_key_is_waiting.
static int get_typed(bool is_single_key) {
    algol_flush(algol_standard_output());
    algol_rml_terminal_single_keys(is_single_key);
    uint8_t byte = 0;
    ssize_t count = 0;
    algol_set_waiting(true);
    do
        count = read(STDIN_FILENO, &byte, 1);
    while (count < 0 && errno == EINTR);
    algol_set_waiting(false);
    return count == 1 ? byte : ALGOL_END_OF_FILE;
}

static int get(bool is_single_key) {
    static int end_marks;
    int byte = algol_rml_input_is_typed() ? get_typed(is_single_key) : algol_get_text(algol_standard_input());
    end_marks = byte == ALGOL_END_OF_FILE ? end_marks + 1 : 0;
    algol_rml_console_is_plain = !algol_rml_input_is_typed() && end_marks == 0;
    if (end_marks > MOST_END_MARKS)
        algol_fault(algol_rml_is_long ? "rml-long 35" : "rml 35", "the standard input is read past its end");
    return byte == '\n' ? '\r' : byte;
}

uint8_t algol_rml_key(void) {
    int byte = get(true);
    return byte == ALGOL_END_OF_FILE ? RML_END_MARK : (uint8_t)byte;
}

bool algol_rml_key_is_waiting(void) {
    if (!algol_rml_input_is_typed())
        return true;
    algol_flush(algol_standard_output());
    algol_rml_terminal_single_keys(true);
    return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, 0) > 0;
}

uint8_t algol_rml_console_get(bool feeds_line) {
    uint8_t key = algol_rml_key();
    if (algol_rml_input_is_typed() && algol_is_terminal(algol_standard_output())) {
        if (key == '\r' && feeds_line)
            algol_rml_skip(RML_CONSOLE);
        else if (key >= ' ' || key == '\r' || key == '\t' || key == '\b')
            algol_rml_console_put(key);
    }
    return key;
}

uint8_t algol_rml_reader_get(void) {
    return algol_rml_console_get(true);
}

uint8_t algol_rml_console_line(char *line, uint8_t room) {
    uint8_t length = 0;
    for (int byte = 0; length < room && byte != '\r' && byte != RML_END_MARK;) {
        byte = get(false);
        if (byte == ALGOL_END_OF_FILE)
            byte = length == 0 ? RML_END_MARK : '\r';
        line[length++] = (char)byte;
    }
    return length;
}
