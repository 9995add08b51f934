// MARST's print.
#include "algol60/algol60.h"

static void put(const char *text) {
    algol_put_text(algol_standard_output(), text);
}

static void put_integer(AlgolInteger i) {
    char digits[ALGOL_INTEGER_ROOM];
    put(algol_format_integer(digits, i));
}

static void put_name(const char *name) {
    put(name);
    put(*name ? " = " : "");
}

void algol_60_print_integer(const char *name, AlgolInteger i) {
    put_name(name);
    put_integer(i);
    put("\n");
}

void algol_60_print_real(const char *name, AlgolReal x) {
    put_name(name);
    algol_60_put_real(algol_standard_output(), x, 'g', ALGOL_60_REAL_DIGITS, 0);
    put("\n");
}

void algol_60_print_boolean(const char *name, bool b) {
    put_name(name);
    put(b ? "true\n" : "false\n");
}

void algol_60_print_string(const char *name, const char *text) {
    static const char hexadecimal[] = "0123456789ABCDEF";
    put_name(name);
    put("\"");
    for (size_t i = 0; i < algol_string_length(text); i++) {
        uint8_t c = (uint8_t)text[i];
        if (c < ' ' || c == 0x7F)
            put((char[]){'\\', 'x', hexadecimal[c / 16], hexadecimal[c % 16], '\0'});
        else
            put(c == '"' ? "\\\"" : (char[]){(char)c, '\0'});
    }
    put("\"\n");
}

static void put_subscripts(const AlgolArray *array, size_t place) {
    size_t stride = array->size;
    for (size_t d = 0; d < array->rank; d++) {
        stride /= array->dimensions[d].count;
        put(d == 0 ? "[" : ",");
        put_integer(array->dimensions[d].lower + (AlgolInteger)(place / stride));
        place %= stride;
    }
    put("] = ");
}

void algol_60_print_array(const char *name, const AlgolArray *array) {
    if (array->size == 0) {
        put("array `");
        put(name);
        put("' has no elements\n");
    }
    for (size_t place = 0; place < array->size; place++) {
        put(name);
        put_subscripts(array, place);
        if (algol_holds_reals(array))
            algol_60_print_real("", algol_real_element(array, place));
        else if (array->kind == ALGOL_BOOL)
            algol_60_print_boolean("", algol_integer_element(array, place) != 0);
        else
            algol_60_print_integer("", algol_integer_element(array, place));
    }
}
