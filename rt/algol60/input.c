// Input. A number is a whole word: white space is skipped before it, and one character of it is used up after.
#include "algol60/algol60.h"
#include "ascii.h"

// A host has room for all 767 digits that a binary64 can have; CP/M must spare its memory.
enum { LONGEST_WORD = sizeof(AlgolReal) == 8 ? 1000 : 40 };

AlgolInteger algol_60_raw_in(AlgolInteger channel) {
    return algol_get(algol_60_input(channel));
}

static _Noreturn void report_end(AlgolInteger channel) {
    algol_fault(NULL, "there is no more input on channel %ld", (long)channel);
}

AlgolInteger algol_60_read_byte(AlgolInteger channel) {
    AlgolInteger byte = algol_get_text(algol_60_input(channel));
    if (byte == ALGOL_END_OF_FILE)
        report_end(channel);
    return byte;
}

static bool is_white(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static void read_word(AlgolInteger channel, char word[LONGEST_WORD + 1]) {
    AlgolFile *file = algol_60_input(channel);
    int c = algol_get_text(file);
    while (is_white(c))
        c = algol_get_text(file);
    if (c == ALGOL_END_OF_FILE)
        report_end(channel);
    size_t length = 0;
    for (; c != ALGOL_END_OF_FILE && !is_white(c); c = algol_get_text(file)) {
        if (length == LONGEST_WORD)
            algol_fault(NULL, "a number on channel %ld is longer than %d characters", (long)channel, LONGEST_WORD);
        word[length++] = (char)(c == 0 ? '?' : c);
    }
    word[length] = '\0';
}

AlgolInteger algol_60_read_integer(AlgolInteger channel, AlgolInteger greatest) {
    char word[LONGEST_WORD + 1];
    read_word(channel, word);
    const char *digit = ascii_after_sign(word);
    bool is_negative = *word == '-';
    AlgolInteger negated = 0; // reaches the least integer too
    bool overflows = false;
    do {
        if (!ascii_is_digit(*digit))
            algol_fault(NULL, "'%s' on channel %ld is not an integer", word, (long)channel);
        overflows |=
            __builtin_mul_overflow(negated, 10, &negated) || __builtin_sub_overflow(negated, *digit - '0', &negated);
    } while (*++digit);
    AlgolInteger least = is_negative ? -greatest - 1 : -greatest;
    if (overflows || negated < least)
        algol_fault(NULL, "%s on channel %ld is too big for an integer", word, (long)channel);
    return is_negative ? negated : -negated;
}

AlgolReal algol_60_read_real(AlgolInteger channel) {
    char word[LONGEST_WORD + 1];
    read_word(channel, word);
    AlgolReal x = 0;
    if (!algol_parse_real(word, &x))
        algol_fault(NULL, "'%s' on channel %ld is not a number", word, (long)channel);
    return x;
}
