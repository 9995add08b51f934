// Reals to and from decimal text.
#include "platform.h"

#include <stdio.h>
#include <stdlib.h>

size_t algol_format_real(char *buffer, AlgolReal x, char style, int precision) {
    // The sign of a NaN is an accident of the processor and the optimiser; MARST's users see it as negative.
    if (x != x)
        return (size_t)snprintf(buffer, ALGOL_NUMBER_ROOM, "-nan");
    if (style == 'g')
        return (size_t)snprintf(buffer, ALGOL_NUMBER_ROOM, "%.*g", precision, x);
    return (size_t)snprintf(buffer, ALGOL_NUMBER_ROOM, style == 'e' ? "%.*e" : "%.*f", precision, x);
}

bool algol_parse_real(const char *text, AlgolReal *x) {
    char *end = NULL;
    *x = strtod(text, &end);
    return end != text && *end == '\0';
}
