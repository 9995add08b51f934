// Streams: from a stream's number to its device.
#include "rml/short_ways.h"

enum { SCREEN = 11, LAST_ERROR = 13, CONTROL_C = 3 };

bool algol_rml_is_long;
RmlModes algol_rml_modes;
const RmlDevice *algol_rml_files, *algol_rml_screen;

static RmlAddress input_pointer, output_pointer;

void algol_rml_begin_long(void) {
    algol_rml_is_long = true;
}

static bool is_open_to_files(AlgolInteger stream) {
    if (stream < RML_FIRST_FILE)
        RML_FAULT(22, "there is no stream %d", (int)stream);
    else if (!algol_rml_files || stream >= RML_FIRST_FILE + RML_MOST_FILES)
        RML_FAULT(31, "there is no file stream %d", (int)stream);
    else
        return true;
    return false;
}

// The digits that end the number of the last fault, as in "rml 7".
static uint8_t last_error(void) {
    uint8_t number = 0;
    for (const char *c = algol_recovered_number; c && *c; c++)
        if (*c >= '0' && *c <= '9')
            number = (uint8_t)(number * 10 + *c - '0');
    return number;
}

static uint8_t get_key(void) {
    uint8_t key = algol_rml_console_get(true);
    if (key == CONTROL_C)
        algol_stop();
    return key;
}

int algol_rml_get(AlgolInteger stream) {
    switch (stream) {
    case RML_CONSOLE: return get_key();
    case 4: return algol_rml_console_get(false);
    case 2:
    case 5: return algol_rml_reader_get();
    case RML_LINE_BUFFER: return algol_rml_line_get();
    case RML_MEMORY: return *algol_rml_at(input_pointer++);
    case SCREEN: return algol_rml_screen ? algol_rml_screen->get(SCREEN) : RML_END_MARK;
    case LAST_ERROR: return last_error();
    }
    if (stream < LAST_ERROR)
        return RML_END_MARK;
    return is_open_to_files(stream) ? algol_rml_files->get((int)stream) : RML_FAILED;
}

bool algol_rml_put(AlgolInteger stream, uint8_t byte) {
    switch (stream) {
    case RML_CONSOLE:
    case 4: algol_rml_console_put(byte); return true;
    case 2:
    case 5: algol_rml_punch_put(byte); return true;
    case 3:
    case 6: algol_rml_printer_put(byte); return true;
    case RML_LINE_BUFFER: return algol_rml_line_put(byte);
    case RML_MEMORY: *algol_rml_at(output_pointer++) = byte; return true;
    case SCREEN: return !algol_rml_screen || algol_rml_screen->put(SCREEN, byte);
    }
    return stream <= LAST_ERROR || (is_open_to_files(stream) && algol_rml_files->put((int)stream, byte));
}

static AlgolInteger with_sign_extended(int byte) {
    return (byte ^ 0x80) - 0x80;
}

ALGOL_GENERAL_WAY static AlgolInteger read_any_character(AlgolInteger stream) {
    return with_sign_extended(algol_rml_get(stream));
}

AlgolInteger algol_rml_chin(AlgolInteger stream) {
    int byte = rml_take_plain(stream);
    return byte == ALGOL_NOT_PLAIN ? read_any_character(stream) : with_sign_extended(byte);
}

void algol_rml_chout(AlgolInteger stream, AlgolInteger byte) {
    if (!rml_try_put(stream, (uint8_t)byte))
        algol_rml_put(stream, (uint8_t)byte);
}

void algol_rml_text(AlgolInteger stream, const char *text) {
    text = rml_put_plain(stream, text);
    while (*text && algol_rml_put(stream, (uint8_t)*text))
        text = rml_put_plain(stream, text + 1);
}

void algol_rml_skip(AlgolInteger stream) {
    algol_rml_text(stream, "\r\n");
}

void algol_rml_seti(AlgolInteger address) {
    input_pointer = (RmlAddress)address;
}

void algol_rml_seto(AlgolInteger address) {
    output_pointer = (RmlAddress)address;
}

AlgolInteger algol_rml_ipoint(void) {
    return input_pointer;
}

AlgolInteger algol_rml_opoint(void) {
    return output_pointer;
}

void algol_rml_recover(void *label) {
    algol_recovery = label;
}

void algol_rml_restart(void) {
    algol_rml_modes = (RmlModes){0};
    algol_rml_line.length = algol_rml_line.next = 0;
    algol_recovery = NULL;
    if (algol_rml_files)
        algol_rml_files->reset();
}
