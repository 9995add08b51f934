// Strings as tables of characters.
#include "algol60/algol60.h"
#include "algol60/alphabet.h"
#include "quick.h"

static AlgolInteger length_of(const char *text) {
    return (AlgolInteger)algol_string_length(text);
}

AlgolInteger algol_60_length(const char *text) {
    return length_of(text);
}

AlgolInteger algol_60_byte(const char *text, AlgolInteger position) {
    if (position < 1 || position > length_of(text))
        algol_fault(NULL, "there is no character %ld in a string of %ld", (long)position, (long)length_of(text));
    return (uint8_t)text[position - 1];
}

void algol_60_learn_alphabet(const char *text) {
    bool is_wanted = ALGOL_HAS_SHORT_WAYS && algol_string_length(text) < INT32_MAX && !algol_60_alphabet(text);
    Algol60Alphabet *alphabet = is_wanted ? algol_add_memo(text, ALGOL_MEMO_OF_ALPHABET, sizeof *alphabet) : NULL;
    if (!alphabet)
        return;
    alphabet->is_ascii = true;
    for (AlgolInteger i = length_of(text); i >= 0; i--) {
        alphabet->positions[(uint8_t)text[i]] = (uint32_t)i + 1;
        alphabet->is_ascii &= (uint8_t)text[i] < 0x80;
    }
}

// The search takes in the closing zero: programs for MARST rely on finding a NUL just after the string.
ALGOL_GENERAL_WAY static AlgolInteger search(const char *text, AlgolInteger byte) {
    algol_60_learn_alphabet(text);
    for (AlgolInteger i = 0; i <= length_of(text); i++)
        if ((uint8_t)text[i] == byte)
            return i + 1;
    return 0;
}

AlgolInteger algol_60_position(const char *text, AlgolInteger byte) {
    const Algol60Alphabet *alphabet = algol_60_alphabet(text);
    return alphabet && byte == (uint8_t)byte ? alphabet->positions[byte] : search(text, byte);
}
