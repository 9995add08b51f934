// Writes the lines of a trace or a post-mortem.
#include "array.h"
#include "testing.h"
#include "text.h"

enum { MOST_ELEMENTS = 10 }; // of an array: about a line
enum { BINARY32_FIGURES = 7, BINARY64_FIGURES = 15 }; // more would show the error in 0.1

const char *(*algol_decimal_shower)(const void *decimal);

// Standard error has no buffer of its own.
static char line[128];
static size_t line_length;

static void write_out(void) {
    algol_flush(algol_standard_output());
    algol_write(algol_standard_error(), line, line_length);
    line_length = 0;
}

static void show_bytes(const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (line_length == sizeof line)
            write_out();
        line[line_length++] = bytes[i];
    }
}

void algol_show_text(const char *text) {
    show_bytes(text, algol_text_length(text));
}

void algol_show_line(void) {
    algol_show_text("\n");
    write_out();
}

static void show_integer(AlgolInteger value) {
    char buffer[ALGOL_INTEGER_ROOM];
    algol_show_text(algol_format_integer(buffer, value));
}

static void show_element(const AlgolArray *array, size_t place) {
    char buffer[ALGOL_NUMBER_ROOM];
    if (array->kind == ALGOL_BOOL)
        algol_show_text(algol_integer_element(array, place) ? "true" : "false");
    else if (!algol_holds_reals(array))
        show_integer(algol_integer_element(array, place));
    else
        show_bytes(buffer, algol_format_real(buffer, algol_real_element(array, place), 'g',
                                             array->kind == ALGOL_F32 ? BINARY32_FIGURES : BINARY64_FIGURES));
}

// The bounds, and the first elements in the order in which they are stored.
static void show_array(const AlgolArray *array) {
    for (size_t d = 0; d < array->rank; d++) {
        algol_show_text(d == 0 ? "[" : ", ");
        show_integer((AlgolInteger)array->dimensions[d].lower);
        algol_show_text(":");
        show_integer((AlgolInteger)((size_t)array->dimensions[d].lower + array->dimensions[d].count - 1));
    }
    algol_show_text("]");
    for (size_t place = 0; place < array->size && place < MOST_ELEMENTS; place++) {
        algol_show_text(place == 0 ? " " : ", ");
        show_element(array, place);
    }
    algol_show_text(array->size > MOST_ELEMENTS ? ", ..." : "");
}

void algol_show_value(int kind, const void *address) {
    if (kind == ALGOL_SHOW_ARRAY) {
        show_array(address);
    } else if (kind == ALGOL_SHOW_DECIMAL) {
        const char *image = algol_decimal_shower(address);
        size_t blanks = 0;
        while (blanks < algol_string_length(image) && image[blanks] == ' ')
            blanks++;
        show_bytes(image + blanks, algol_string_length(image) - blanks);
    } else if (kind == ALGOL_SHOW_TEXT) {
        algol_show_text("\"");
        show_bytes(address, algol_string_length(address));
        algol_show_text("\"");
    } else {
        show_element(&(AlgolArray){.elements = (void *)address, .kind = kind - '0', .size = 1}, 0);
    }
}
