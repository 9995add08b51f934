// A number of the data, as text. Each library has its own rule for where one ends; all convert it here.
#ifndef ALGOLC_RT_ALGOL60_NUMERAL_H
#define ALGOLC_RT_ALGOL60_NUMERAL_H

#include "algol60/channel.h"
#include "ascii.h"
#include "data.h"

// A host has room for all 767 digits that a binary64 can have; CP/M must spare its memory.
enum { ALGOL_60_LONGEST_NUMERAL = sizeof(AlgolReal) == 8 ? 1000 : 40 };

typedef struct {
    AlgolInteger channel; // from which it comes, for messages
    AlgolFile *file;
    size_t length;
    char text[ALGOL_60_LONGEST_NUMERAL + 1];
} Algol60Numeral;

static inline bool algol_60_is_white(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

// What may stand between two numbers, besides white space.
static inline bool algol_60_is_separator(int c) {
    return c == ',' || c == ';';
}

// A number or a truth value, that is. Such a character is not used up with the number that it ends.
static inline bool algol_60_may_open_value(int c) {
    return c == '+' || c == '-' || c == '.' || c == '\'' || (c < 0x80 && ascii_is_letter((char)c));
}

static inline const char *algol_60_after_digits(const char *at) {
    while (ascii_is_digit(*at))
        at++;
    return at;
}

static inline void algol_60_begin_numeral(Algol60Numeral *numeral, AlgolInteger channel, AlgolFile *file) {
    numeral->channel = channel;
    numeral->file = file;
    numeral->length = 0;
    numeral->text[0] = '\0';
}

_Noreturn void algol_60_refuse_long_numeral(const Algol60Numeral *numeral);

// Adds a character as algol_get_data gives it.
static inline void algol_60_extend_numeral(Algol60Numeral *numeral, int c) {
    if (numeral->length == ALGOL_60_LONGEST_NUMERAL)
        algol_60_refuse_long_numeral(numeral);
    if (ALGOL_CHECKS_DATA && c == ALGOL_DATA_TEN)
        c = '#';
    numeral->text[numeral->length++] = (char)(c == 0 ? '?' : c);
    numeral->text[numeral->length] = '\0';
}

// Adds what is `wanted` and comes next in the file, as far as the short way goes. Returns how many characters that is.
static inline size_t algol_60_extend_numeral_while(Algol60Numeral *numeral, bool (*wanted)(char)) {
    if (!ALGOL_HAS_SHORT_WAYS)
        return 0;
    char *end = numeral->text + numeral->length;
    size_t count = algol_get_data_while(numeral->file, end, ALGOL_60_LONGEST_NUMERAL - numeral->length, wanted);
    numeral->length += count;
    end[count] = '\0';
    return count;
}

// For readers that take the longest number there is: true if the character can come next in one.
bool algol_60_numeral_goes_on(const Algol60Numeral *numeral, int c);

// Drops an exponent that never got its digits. Returns false if no number is left.
bool algol_60_trim_numeral(Algol60Numeral *numeral);

// True for digits, with or without a sign.
bool algol_60_numeral_is_integer(const Algol60Numeral *numeral);

// The value. A text that is no such number, or is too big, is a run-time error.
AlgolInteger algol_60_numeral_integer(const Algol60Numeral *numeral, AlgolInteger greatest);
AlgolReal algol_60_numeral_real(const Algol60Numeral *numeral);

// The value of any number, rounded as assignment does.
AlgolInteger algol_60_numeral_rounded(const Algol60Numeral *numeral, AlgolInteger greatest);

// doubts.c: warnings of data that may have been meant otherwise. On CP/M these do nothing.

// For the character that stands straight after a numeral, and was the last to be read.
void algol_60_check_terminator(const Algol60Numeral *numeral, int terminator);

// The last character that a channel has given, blanks aside, as its difference from a line end; so each starts as after
// one. Blanks go to the second place, which saves a jump that the processor could not foresee.
extern int algol_60_last_characters[ALGOL_60_CHANNELS][2];

// Takes note of a character that has been read.
static inline void algol_60_note_field(AlgolInteger channel, int c) {
    static const uint8_t places[UINT8_MAX + 1] = {[' '] = 1, ['\t'] = 1, ['\v'] = 1, ['\f'] = 1, ['\r'] = 1};
    if (ALGOL_CHECKS_DATA)
        algol_60_last_characters[algol_60_input_place(channel)][places[(uint8_t)c]] = c - '\n';
}

// The same for one between numbers. It warns of an empty field.
void algol_60_check_field(AlgolInteger channel, int c);

#endif
