// Makes a program that shows a fault as small as it can.
//
// It tries edits to the words, one at a time, and keeps each after which the fault still shows. The edits know only how
// ALGOL nests. Many make nonsense, but the compiler refuses that in a few milliseconds.
#include "trial.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Arena *arena;
    Sample *sample;
    const char *flags;
    Outcome wrong; // how the run with `flags` ended to begin with; an edit that changes this has found something else
    long reference_time, wrong_time; // in milliseconds: how long a run may take
} Reducer;

static bool is_among(const char *word, const char *const *words) {
    while (*words && strcmp(*words, word) != 0)
        words++;
    return *words != NULL;
}

#define IS(r, at, ...) is_among(word_at(r, at), (const char *[]){__VA_ARGS__, NULL})

// Beyond the last word, everything ends.
static const char *word_at(const Reducer *r, size_t at) {
    return at < r->sample->words.count ? r->sample->words.items[at].text : "end";
}

static bool opens(const Reducer *r, size_t at) {
    return IS(r, at, "begin", "(", "[");
}

static bool closes(const Reducer *r, size_t at) {
    return IS(r, at, "end", ")", "]");
}

// The place after a word, or after all that it opens.
static size_t skip(const Reducer *r, size_t at) {
    if (!opens(r, at++))
        return at;
    while (!closes(r, at))
        at = skip(r, at);
    return at + 1;
}

// The next place at this depth that holds `word`, a semicolon or a closing bracket.
static size_t seek(const Reducer *r, size_t at, const char *word) {
    while (!closes(r, at) && !IS(r, at, ";", word))
        at = skip(r, at);
    return at;
}

// The message without its place.
static const char *cause_of(const Outcome *outcome) {
    const char *cause = strstr(outcome->messages, "error: ");
    return cause ? cause : "";
}

// If even -O0 goes wrong there is nothing to compare with, and the program must only go on ending in the same way.
static bool shows_fault(const Reducer *r, const Sample *sample) {
    Arena scratch = {0};
    Outcome reference = trial_run(&scratch, sample, "-O0", r->reference_time);
    bool shows = false;
    if (strcmp(r->flags, "-O0") == 0) {
        shows = !trial_is_proper(&reference) && reference.status == r->wrong.status &&
                strcmp(cause_of(&reference), cause_of(&r->wrong)) == 0;
    } else if (trial_is_proper(&reference) && trial_applies(&reference, r->flags)) {
        Outcome outcome = trial_run(&scratch, sample, r->flags, r->wrong_time);
        shows = !trial_agrees(&reference, &outcome, r->flags) && outcome.status == r->wrong.status;
    }
    arena_release(&scratch);
    return shows;
}

typedef struct {
    size_t first, beyond;
} Stretch;

// Tries putting what is `kept` of a stretch, and then `word` unless that is NULL, in the place of the whole.
static bool try_edit(const Reducer *r, Stretch whole, Stretch kept, const char *word) {
    const Words *words = &r->sample->words;
    if (whole.beyond <= whole.first || whole.beyond > words->count)
        return false;
    Arena scratch = {0};
    Sample edited = {.language = r->sample->language};
    VEC_EACH(old, words) {
        if (old_index < whole.first || old_index >= whole.beyond ||
            (old_index >= kept.first && old_index < kept.beyond))
            VEC_PUSH(&scratch, &edited.words, old);
        else if (old_index == whole.first && word)
            VEC_PUSH(&scratch, &edited.words, (Word){word, old.starts_line});
    }
    bool is_kept = edited.words.count > 0 && shows_fault(r, &edited);
    if (is_kept) { // no edit makes the program longer
        memcpy(words->items, edited.words.items, edited.words.count * sizeof(Word));
        r->sample->words.count = edited.words.count;
    }
    arena_release(&scratch);
    return is_kept;
}

static bool try_deleting(const Reducer *r, size_t first, size_t beyond) {
    return try_edit(r, (Stretch){first, beyond}, (Stretch){0}, NULL);
}

static bool begins_procedure(const Reducer *r, size_t at) {
    if (IS(r, at, "integer"))
        return IS(r, at + 1, "procedure", "function");
    return IS(r, at, "procedure") && !IS(r, at - 1, "integer");
}

// A statement or declaration. A procedure has semicolons in its heading: one for each formal, and two more at most.
static bool delete_item(const Reducer *r, size_t at) {
    enum { MOST_SEMICOLONS = 7 };
    if (at == 0 || !IS(r, at - 1, ";", "begin", ":"))
        return false;
    size_t end = at;
    for (int tries = begins_procedure(r, at) ? MOST_SEMICOLONS : 1; tries > 0; tries--) {
        end = seek(r, end, ";");
        if (closes(r, end))
            return try_deleting(r, at, end);
        if (try_deleting(r, at, ++end))
            return true;
    }
    return false;
}

// A clause or label before a statement, an arm of a conditional, or a pair of brackets.
static bool delete_clause(const Reducer *r, size_t at) {
    if (IS(r, at, "if"))
        return try_deleting(r, at, seek(r, at, "else") + 1) || try_deleting(r, at, seek(r, at, "then") + 1);
    if (IS(r, at, "for"))
        return try_deleting(r, at, seek(r, at, "do") + 1);
    if (IS(r, at, "else"))
        return try_deleting(r, at, seek(r, at, ";"));
    if (IS(r, at + 1, ":"))
        return try_deleting(r, at, at + 2);
    if (IS(r, at, "begin", "("))
        return try_edit(r, (Stretch){at, skip(r, at)}, (Stretch){at + 1, skip(r, at) - 1}, NULL);
    return IS(r, at, "own", "not") && try_deleting(r, at, at + 1);
}

// The place after a number, a variable, a call or a bracketed expression; `at` itself if none begins there.
static size_t skip_operand(const Reducer *r, size_t at) {
    if (IS(r, at, "("))
        return skip(r, at);
    if (!isalnum((unsigned char)*word_at(r, at)) || language_is_keyword(word_at(r, at)))
        return at;
    return IS(r, at + 1, "(", "[") ? skip(r, at + 1) : at + 1;
}

static bool joins(const Reducer *r, size_t at) {
    return IS(r, at, "+", "-", "*", "/", "%", "and", "or", ",", ":=");
}

// One side of an operator or a comma goes, or an operand becomes a constant.
static bool simplify_operand(const Reducer *r, size_t at) {
    if (IS(r, at, "and", "or"))
        return try_deleting(r, at, seek(r, at, "then"));
    if (joins(r, at))
        return try_deleting(r, at, skip_operand(r, at + 1));
    Stretch operand = {at, skip_operand(r, at)};
    if (operand.beyond == at)
        return false;
    if (joins(r, operand.beyond) && try_deleting(r, at, operand.beyond + 1))
        return true;
    if (isdigit((unsigned char)*word_at(r, at)) || IS(r, operand.beyond, ":")) // a number would do as a label
        return false;
    return try_edit(r, operand, (Stretch){0}, "0") || try_edit(r, operand, (Stretch){0}, "1");
}

// Backwards, so that uses go before their declarations.
static bool apply_everywhere(const Reducer *r, bool (*edit)(const Reducer *, size_t)) {
    bool changed = false;
    for (size_t at = r->sample->words.count; at-- > 0;)
        while (at < r->sample->words.count && edit(r, at))
            changed = true;
    return changed;
}

// What is left of many lines is run together, with a new line for each procedure and loop.
static void close_up(const Reducer *r) {
    Sample *sample = r->sample;
    Sample closed = {.language = sample->language};
    VEC_EACH(word, &sample->words) {
        bool starts_line = IS(r, word_index, "for") || begins_procedure(r, word_index);
        VEC_PUSH(r->arena, &closed.words, (Word){word.text, starts_line});
    }
    if (shows_fault(r, &closed))
        *sample = closed;
}

// An edit may take away what ends a loop, so a try gets only a few times what the whole program took. If that did not
// end either, two seconds will do to tell.
static long time_allowed(const Outcome *whole) {
    return whole->milliseconds >= TRIAL_PATIENCE / 2 ? 2000 : 3 * whole->milliseconds + 100;
}

bool reduce(Arena *arena, Sample *sample, const char *flags) {
    Outcome reference = trial_run(arena, sample, "-O0", TRIAL_PATIENCE);
    Outcome wrong = trial_run(arena, sample, flags, TRIAL_PATIENCE);
    const Reducer r = {arena, sample, flags, wrong, time_allowed(&reference), time_allowed(&wrong)};
    if (!shows_fault(&r, sample))
        return false;
    for (bool changed = true; changed;)
        changed = apply_everywhere(&r, delete_item) || apply_everywhere(&r, delete_clause) ||
                  apply_everywhere(&r, simplify_operand);
    close_up(&r);
    return true;
}
