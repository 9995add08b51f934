// WRITE and WRITEON on the console.
#include "algolm/algolm.h"

void algol_algolm_new_line(void) {
    algol_put(algol_standard_output(), '\n');
}

void algol_algolm_write(const char *text) {
    algol_write(algol_standard_output(), text, algol_string_length(text));
}

void algol_algolm_tab(int16_t count) {
    for (; count > 0; count--)
        algol_put(algol_standard_output(), ' ');
}
