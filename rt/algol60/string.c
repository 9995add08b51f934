// Strings as tables of characters.
#include "algol60/algol60.h"

AlgolInteger algol_60_length(const char *text) {
    return (AlgolInteger)algol_string_length(text);
}

AlgolInteger algol_60_byte(const char *text, AlgolInteger position) {
    if (position < 1 || position > algol_60_length(text))
        algol_fault(NULL, "there is no character %ld in a string of %ld", (long)position, (long)algol_60_length(text));
    return (uint8_t)text[position - 1];
}

// The search takes in the closing zero: programs for MARST rely on finding a NUL just after the string.
AlgolInteger algol_60_position(const char *text, AlgolInteger byte) {
    for (AlgolInteger i = 0; i <= algol_60_length(text); i++)
        if ((uint8_t)text[i] == byte)
            return i + 1;
    return 0;
}
