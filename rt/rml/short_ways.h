// The short ways through RML's streams, for the console and for serial files. quick.h says what such ways are.
#ifndef ALGOLC_RT_RML_SHORT_WAYS_H
#define ALGOLC_RT_RML_SHORT_WAYS_H

#include "quick.h"
#include "rml/rml.h"

#ifndef ALGOL_CPM

// How far a file has been read or written.
typedef struct {
    AlgolFile *input, *output; // one is set while bytes can be moved: the file is open, and has not ended or failed
    long count; // of the bytes that the program has read or written
    int last; // of those bytes
    bool is_text;
} RmlProgress;

// posix/console.c, so that a program without files needs none of posix/disk.c.
extern RmlProgress algol_rml_progress[RML_MOST_FILES];
extern bool algol_rml_console_is_plain; // standard input is no terminal, and has not ended

// The keyboard and the reader, by their two numbers each.
static inline bool rml_is_standard_input(AlgolInteger number) {
    return number == RML_CONSOLE || number == 2 || number == 4 || number == 5;
}

// The console, the punch and the printer, likewise.
static inline bool rml_is_standard_output(AlgolInteger number) {
    return number >= RML_CONSOLE && number <= 6;
}

static inline RmlProgress *rml_progress_of(AlgolInteger number) {
    bool is_file = number >= RML_FIRST_FILE && number < RML_FIRST_FILE + RML_MOST_FILES;
    return is_file ? &algol_rml_progress[number - RML_FIRST_FILE] : NULL;
}

static inline int rml_take_from_console(void) {
    AlgolFile *file = algol_quick_standard_input();
    int byte = algol_rml_console_is_plain ? algol_peek_plain(file) : ALGOL_NOT_PLAIN;
    if (byte == ALGOL_NOT_PLAIN)
        return byte;
    return algol_pass_plain(file, byte) == '\n' ? '\r' : byte;
}

// The line ends of a text are left to the general way.
static inline int rml_take_from_file(RmlProgress *own) {
    int byte = own->is_text ? algol_peek_plain(own->input) : algol_take_buffered(own->input);
    if (byte == ALGOL_NOT_PLAIN || (own->is_text && (byte == '\n' || own->last == '\r')))
        return ALGOL_NOT_PLAIN;
    if (own->is_text)
        algol_pass_plain(own->input, byte);
    own->count++;
    return own->last = byte;
}

// What algol_rml_get would give, or else ALGOL_NOT_PLAIN.
static inline int rml_take_plain(AlgolInteger number) {
    if (__builtin_expect(number == RML_CONSOLE, true) || rml_is_standard_input(number))
        return rml_take_from_console();
    RmlProgress *own = rml_progress_of(number);
    return own && own->input ? rml_take_from_file(own) : ALGOL_NOT_PLAIN;
}

// A form feed may clear the screen.
static inline bool rml_is_plain_on_console(char c) {
    return c != '\0' && c != '\f';
}

// True if the byte has been written. One that has a bearing on whether a file is text is left to the general way.
static inline bool rml_try_put(AlgolInteger number, uint8_t byte) {
    if (rml_is_standard_output(number))
        return rml_is_plain_on_console((char)byte) && algol_try_put(algol_quick_standard_output(), byte);
    RmlProgress *own = rml_progress_of(number);
    if (!own || !own->output)
        return false;
    bool has_bearing = own->is_text && (byte < ' ' || own->last == '\r' || own->count == 0);
    if (has_bearing || !algol_try_put(own->output, byte))
        return false;
    own->count++;
    own->last = byte;
    return true;
}

// Writes the start of a text, and returns the rest.
static inline const char *rml_put_plain(AlgolInteger number, const char *text) {
    if (rml_is_standard_output(number))
        return algol_put_while(algol_quick_standard_output(), text, rml_is_plain_on_console);
    RmlProgress *own = rml_progress_of(number);
    if (!own || !*text || !rml_try_put(number, (uint8_t)*text))
        return text;
    const char *rest = algol_put_while(own->output, text + 1, ascii_is_printing);
    own->count += rest - (text + 1);
    own->last = (uint8_t)rest[-1];
    return rest;
}

#else

#define rml_take_plain(number) ALGOL_NOT_PLAIN
#define rml_try_put(number, byte) false
#define rml_put_plain(number, text) (text)

#endif
#endif
