// A string as the table in which a character's position is looked up.
#ifndef ALGOLC_RT_ALGOL60_ALPHABET_H
#define ALGOLC_RT_ALGOL60_ALPHABET_H

#include "memo.h"

typedef struct {
    uint32_t positions[UINT8_MAX + 1]; // as algol_60_position gives them
    bool is_ascii;
} Algol60Alphabet;

// string.c. Makes the memo, if it can.
void algol_60_learn_alphabet(const char *text);

// NULL until it has been learnt.
static inline const Algol60Alphabet *algol_60_alphabet(const char *text) {
    return algol_find_memo(text, ALGOL_MEMO_OF_ALPHABET);
}

#endif
