// The dialects and number models that random programs are written for.
#ifndef ALGOLC_TEST_GENERATOR_LANGUAGE_H
#define ALGOLC_TEST_GENERATOR_LANGUAGE_H

#include "base/text.h"
#include "base/vec.h"

typedef struct Spelling Spelling;

typedef struct {
    const char *flags; // that choose it
    const Spelling *spelling;
    int bits; // of an integer
    int real_exponent; // reals overflow at 2 to this power; 0 if they are not checked
    bool overflow_faults;
    bool has_short_reals; // the same on a host as on CP/M
    bool checks_place_only; // in the whole array, and not each subscript
    bool switch_index_faults;
    bool allows_jump_into_loop;
    bool has_decimals;
    bool has_location; // ioc(24), ioc(36) and ioc(37) are location, peek and poke
    bool is_minimal; // integers and arrays only, parameters by value, and loops that run while variable <= limit
} Language;

// A word or symbol of the plain spelling.
typedef struct {
    const char *text;
    bool starts_line;
} Word;

typedef VEC(Word) Words;

// A random program, before it is spelt in its dialect.
typedef struct {
    const Language *language;
    Words words;
} Sample;

// language.c

const Language *language_for(uint64_t seed, bool for_cpm);
bool language_is_standard(const Language *language); // ALGOL 60, with any number model
bool language_is_keyword(const char *word);
Words language_split(Arena *arena, const char *plain);
const char *language_spell(Arena *arena, const Sample *sample);

// program.c

typedef enum { SAMPLE_MIXED, SAMPLE_FOR_CPM, SAMPLE_OF_ONE_SHAPE } SampleKind;

Sample sample_generate(Arena *arena, uint64_t seed, SampleKind kind);

#endif
