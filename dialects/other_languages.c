// Knows ALGOL 68 and ALGOL W by sight, so that a user who brings one is told more than "syntax error".
//
// The text is boiled down to its words and signs, in small letters, without strings, comments or the marks on key
// words. Each phrase that ALGOL 60 lacks then scores for the language that has it.
#include "dialects/dialects.h"

#include <string.h>

enum {
    LONGEST_SAMPLE = 256 * 1024, // each phrase is looked for in all of it
    CONVINCING_SCORE = 3, // one phrase that ALGOL 60 cannot have, or two that could be names
    OVERRULING_SCORE = 6, // twice that
};

typedef struct {
    const char *phrase; // with a blank around each word and sign; a line feed stands for the end of the text
    int score;
} Mark;

static const Mark algol68_marks[] = {
    {" fi ", 2},
    {" od ", 2},
    {" esac ", 3},
    {" elif ", 2},
    {" print ( ( ", 3},
    {" printf ( ", 2},
    {" ; int ", 2},
    {" begin int ", 3},
    {" ( int ", 2},
    {" ] int ", 3},
    {" ] real ", 2},
    {" proc ", 1},
    {" ) void : ", 3},
    {" = void : ", 3},
    {" ) int : ", 3},
    {" ) real : ", 3},
    {" ref int ", 3},
    {" ref real ", 3},
    {" ref [ ", 1},
    {" struct ( ", 2},
    {" + : = ", 3},
    {" upb ", 1},
    {" lwb ", 1},
    {" , newline ) ", 2},
    {" , new line ) ", 2},
    {" print ( \" ", 1},
    {" print ( \" ) \n", 2},
    {" print ( \" ) end \n", 2},
    {" main : ( ", 3},
    {NULL, 0},
};

static const Mark algolw_marks[] = {
    {" end . \n", 2},   {" integer value ", 3}, {" real value ", 3},  {" integer result ", 1}, {" long real ", 3},
    {" ; logical ", 2}, {" begin logical ", 2}, {" ; record ", 1},    {" begin record ", 2},   {" reference ( ", 2},
    {" : : ", 3},       {" i_w ", 2},           {" s_w ", 2},         {" r_format ", 2},       {" write ( ", 1},
    {" writeon ( ", 1}, {" rem ", 1},           {" : = 1 until ", 2}, {" | 1 ) ", 3},          {NULL, 0},
};

static const char *add_word(Text *words, const char *at) {
    size_t start = words->length;
    for (; is_letter(*at) || is_digit(*at) || *at == '_'; at++)
        text_add_byte(words, to_small_letter(*at));
    if (strcmp(text_string(words) + start, "comment") == 0)
        return at + strcspn(at, ";");
    return at;
}

static const char *boil_down(Arena *arena, const char *text) {
    Text words = {.arena = arena};
    text_add_byte(&words, ' ');
    for (const char *at = scan_skip_layout(text); *at && at - text < LONGEST_SAMPLE; at = scan_skip_layout(at)) {
        if (*at == '\'') {
            at++;
            continue;
        }
        if (is_letter(*at)) {
            at = add_word(&words, at);
        } else if (*at == '"') {
            text_add_byte(&words, '"');
            at += 1 + strcspn(at + 1, "\"\n");
            at = skip_optional(at, '"');
        } else {
            text_add_byte(&words, *at++);
        }
        text_add_byte(&words, ' ');
    }
    text_add_byte(&words, '\n');
    return text_string(&words);
}

static int score(const char *words, const Mark *marks) {
    int total = 0;
    for (; marks->phrase; marks++)
        total += strstr(words, marks->phrase) ? marks->score : 0;
    return total;
}

// It takes more to overrule a dialect's marks.
static bool is_enough(int total, bool has_rival) {
    return total >= (has_rival ? OVERRULING_SCORE : CONVINCING_SCORE);
}

const char *dialects_other_language(Arena *arena, const Source *source, int confidence) {
    const char *words = boil_down(arena, source->text);
    int as_68 = score(words, algol68_marks);
    int as_w = score(words, algolw_marks);
    if (as_68 >= as_w)
        return is_enough(as_68, confidence >= CONFIDENCE_TYPICAL) ? "ALGOL 68" : NULL;
    // ALGOL W always has some of ALGOL-M's typical marks.
    return is_enough(as_w, confidence >= CONFIDENCE_CERTAIN) ? "ALGOL W" : NULL;
}
