// Spells a plain program in a dialect, word by word. Each dialect takes nearly all of the Report when its restrictions
// are lifted, so only the spelling and the output differ: `print` and `printreal` stand for statements that print i or
// x.
#include "language.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const char *plain, *spelt;
} Respelling;

enum { MOST_RESPELLINGS = 12, WIDTH = 72 }; // HP's compiler reads no further

struct Spelling {
    const char *before, *after; // the program
    const char *open_keyword, *close_keyword;
    bool keywords_in_capitals;
    Respelling words[MOST_RESPELLINGS]; // ends with an empty one
};

// clang-format off
static const Spelling algol60 = {"", "", "", "", false,
    {{"and", "&"}, {"or", "|"}, {"not", "!"}, {"print", "outinteger(1, i)"}, {"printreal", "outreal(1, x)"}}};
static const Spelling kdf9 = {"", "|\n", "!", "", false,
    {{"Boolean", "!boolean"}, {"!=", "#"}, {"print", "output(30, i)"}, {"printreal", "output(30, x)"}}};
static const Spelling elliott = {"RANDOM;\n", ";\n", "\"", "\"", true,
    {{"%", "\"DIV\""}, {"!=", "\"NE\""}, {"<=", "\"LE\""}, {">=", "\"GE\""}, {"print", "\"PRINT\" i"},
     {"printreal", "\"PRINT\" x"}}};
static const Spelling hp = {"HPAL,\"RANDM\"\n", "$\n", "", "", true,
    {{"%", "\\"}, {"!=", "#"}, {"goto", "GO TO"}, {"print", "WRITE(2, #(I7), i)"},
     {"printreal", "WRITE(2, #(E15.7), x)"}}};
static const Spelling rml = {"", "FINISH\n", "", "", true,
    {{"!=", "#"}, {"print", "write(1, i)"}, {"printreal", "rwrite(1, x)"}}};
static const Spelling algolm = {"", "", "", "", false,
    {{"%", "/"}, {"!=", "<>"}, {"print", "write(i)"}}};
// clang-format on

static const Language algol60_16 = {"--dialect=algol60 --integer=16", &algol60, .bits = 16};
static const Language algol60_32 = {"--dialect=algol60 --integer=32", &algol60, .bits = 32};
static const Language algol60_64 = {"--dialect=algol60 --integer=64", &algol60, .bits = 64};
static const Language trapping_16 = {"--dialect=algol60 --integer=16 --trap-overflow", &algol60, .bits = 16,
                                     .overflow_faults = true};
static const Language trapping_32 = {"--dialect=algol60 --trap-overflow", &algol60, .bits = 32,
                                     .overflow_faults = true};
static const Language trapping_64 = {"--dialect=algol60 --integer=64 --trap-overflow", &algol60, .bits = 64,
                                     .overflow_faults = true};
static const Language kdf9_40 = {"--dialect=kdf9",
                                 &kdf9,
                                 .bits = 40,
                                 .checks_place_only = true,
                                 .overflow_faults = true,
                                 .switch_index_faults = true,
                                 .real_exponent = 127};
static const Language elliott_18 = {
    "--dialect=elliott",         &elliott,           .bits = 18, .checks_place_only = true, .overflow_faults = true,
    .switch_index_faults = true, .real_exponent = 63};
static const Language hp_16 = {"--dialect=hp", &hp, .bits = 16, .real_exponent = 127, .allows_jump_into_loop = true};
static const Language rml_16 = {"--dialect=rml",
                                &rml,
                                .bits = 16,
                                .real_exponent = 127,
                                .checks_place_only = true,
                                .has_short_reals = true,
                                .has_location = true,
                                .allows_jump_into_loop = true};
static const Language rml_long = {"--dialect=rml-long",
                                  &rml,
                                  .bits = 16,
                                  .real_exponent = 31,
                                  .checks_place_only = true,
                                  .has_short_reals = true,
                                  .allows_jump_into_loop = true};
static const Language algolm_15 = {"--dialect=algolm",   &algolm,           .bits = 15, .checks_place_only = true,
                                   .has_decimals = true, .is_minimal = true};

const Language *language_for(uint64_t seed, bool for_cpm) {
    static const Language *const on_host[] = {&algol60_32,  &algol60_16, &algol60_64,  &kdf9_40,     &elliott_18,
                                              &hp_16,       &rml_16,     &trapping_32, &algol60_32,  &algol60_64,
                                              &algolm_15,   &rml_16,     &kdf9_40,     &trapping_64, &rml_long,
                                              &trapping_16, &algol60_32};
    static const Language *const on_cpm[] = {&algol60_16, &rml_16,    &algol60_16, &algol60_32, &rml_16,  &trapping_16,
                                             &algol60_16, &algolm_15, &rml_16,     &algol60_16, &rml_long};
    return for_cpm ? on_cpm[seed % COUNT_OF(on_cpm)] : on_host[seed % COUNT_OF(on_host)];
}

bool language_is_standard(const Language *language) {
    return language->spelling == &algol60;
}

static size_t length_of_word(const char *at) {
    size_t length = 0;
    while (isalnum((unsigned char)at[length]) || at[length] == '.')
        length++;
    if (length > 0)
        return length;
    return at[1] == '=' ? 2 : 1;
}

Words language_split(Arena *arena, const char *plain) {
    Words words = {0};
    bool starts_line = true;
    for (const char *at = plain; *at;) {
        if (isspace((unsigned char)*at)) {
            starts_line |= *at++ == '\n';
            continue;
        }
        size_t length = length_of_word(at);
        VEC_PUSH(arena, &words, (Word){arena_copy(arena, at, length), starts_line});
        starts_line = false;
        at += length;
    }
    return words;
}

bool language_is_keyword(const char *word) {
    static const char *const keywords[] = {
        "begin", "end",  "own", "integer", "real", "Boolean", "array", "switch", "label", "procedure", "value", "if",
        "then",  "else", "for", "do",      "step", "until",   "while", "goto",   "and",   "or",        "not"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (strcmp(word, keywords[i]) == 0)
            return true;
    return false;
}

static const char *spell_word(Arena *arena, const Spelling *spelling, const char *word) {
    for (const Respelling *row = spelling->words; row->plain; row++)
        if (strcmp(word, row->plain) == 0)
            return row->spelt;
    if (!language_is_keyword(word))
        return word;
    char *keyword = arena_format(arena, "%s%s%s", spelling->open_keyword, word, spelling->close_keyword);
    for (char *letter = keyword; *letter && spelling->keywords_in_capitals; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    return keyword;
}

static bool is_set_close(const char *previous, const char *word) {
    bool opens_list = strchr("([", *word) && isalnum((unsigned char)*previous) && !language_is_keyword(previous);
    return opens_list || strchr("([", *previous) || strchr(",;)]", *word) || strcmp(word, ":") == 0;
}

const char *language_spell(Arena *arena, const Sample *sample) {
    const Spelling *spelling = sample->language->spelling;
    Text text = {.arena = arena};
    text_add_string(&text, spelling->before);
    size_t line = text.length;
    const char *previous = NULL;
    VEC_EACH(word, &sample->words) {
        const char *spelt = spell_word(arena, spelling, word.text);
        if (previous && (word.starts_line || text.length - line + strlen(spelt) >= WIDTH)) {
            text_add_byte(&text, '\n');
            line = text.length;
        } else if (previous && !is_set_close(previous, word.text)) {
            text_add_byte(&text, ' ');
        }
        text_add_string(&text, spelt);
        previous = word.text;
    }
    text_format(&text, "\n%s", spelling->after);
    return text_string(&text);
}
