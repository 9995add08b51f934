// random-programs: writes random programs, and looks for one that algolc gets wrong.
#include "trial.h"

#include "driver/driver.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: random-programs print SEED [KIND]                        write the program\n"
    "       random-programs reduce SEED \"OPTIONS\" [KIND]             the least of it that these options change\n"
    "       random-programs compare FIRST LAST [KIND] [--no-reduce]  run these seeds, and reduce what goes wrong\n"
    "KIND is --cpm, or --one-shape for short programs that each try one optimisation\n";

// With a target, `run` compiles as `build` does: for any processor, with versions for wider vectors.
#ifdef __x86_64__
#define AS_BUILT " --target=x86_64-linux-gnu"
#else
#define AS_BUILT ""
#endif

typedef struct {
    SampleKind kind;
    bool reduces;
    int passed, failed, too_big, faulted;
} Campaign;

// The options of the runs that are compared with -O0 on this machine. The lengths of the lists have no factor in common
// with each other or with those of the languages, so that all combinations occur.
static StringList flags_for(Arena *arena, uint64_t seed, bool for_cpm) {
    static const char *const host_levels[] = {"-O3", "-O2" AS_BUILT, "-O3", "-O1", "-O3" AS_BUILT, "-Os", "-O3"};
    static const char *const cpm_levels[] = {"-O2", "-O1", "-O2", "-Os", "-O0", "-O3", "-O2 --check-optimiser"};
    const char *checks = seed % 3 == 0 ? " --no-checks" : "";
    StringList list = {0};
    if (for_cpm) {
        const char *level = cpm_levels[seed % COUNT_OF(cpm_levels)];
        VEC_PUSH(arena, &list, arena_format(arena, "--target=cpm-z80 %s%s", level, checks));
        VEC_PUSH(arena, &list, arena_format(arena, "--target=cpm-8080 %s", level));
    } else {
        const char *level = host_levels[seed % COUNT_OF(host_levels)];
        VEC_PUSH(arena, &list, arena_format(arena, "%s --check-optimiser%s", level, checks));
        VEC_PUSH(arena, &list, arena_format(arena, "%s%s", level, checks));
    }
    return list;
}

static void print_outcome(const char *flags, const Outcome *outcome) {
    printf("-- %s: status %d\n%.400s\n%.400s", flags, outcome->status, outcome->output, outcome->messages);
}

static void report(Arena *arena, Campaign *campaign, uint64_t seed, Sample *sample, const char *flags) {
    campaign->failed++;
    printf("seed %" PRIu64 " goes wrong with %s %s\n", seed, sample->language->flags, flags);
    if (campaign->reduces) {
        reduce(arena, sample, flags);
        fputs(language_spell(arena, sample), stdout);
        campaign->reduces = false; // the others are most likely the same fault, and each takes a minute
    }
    Outcome reference = trial_run(arena, sample, "-O0", TRIAL_PATIENCE);
    Outcome outcome = trial_run(arena, sample, flags, TRIAL_PATIENCE);
    if (strcmp(flags, "-O0") != 0)
        print_outcome("-O0", &reference);
    print_outcome(flags, &outcome);
}

static void try_seed(Arena *arena, Campaign *campaign, uint64_t seed) {
    Sample sample = sample_generate(arena, seed, campaign->kind);
    Outcome reference = trial_run(arena, &sample, "-O0", TRIAL_PATIENCE);
    if (!trial_is_proper(&reference)) {
        report(arena, campaign, seed, &sample, "-O0");
        return;
    }
    if (reference.status != STATUS_SUCCESS)
        campaign->faulted++;
    bool for_cpm = campaign->kind == SAMPLE_FOR_CPM;
    StringList list = flags_for(arena, seed, for_cpm);
    VEC_EACH(flags, &list) {
        if (!trial_applies(&reference, flags))
            flags = arena_copy(arena, flags, strlen(flags) - strlen(" --no-checks"));
        Outcome outcome = trial_run(arena, &sample, flags, TRIAL_PATIENCE);
        if (for_cpm && trial_is_too_big(&outcome)) {
            campaign->too_big++;
            return;
        }
        if (!trial_agrees(&reference, &outcome, flags)) {
            report(arena, campaign, seed, &sample, flags);
            return;
        }
    }
    campaign->passed++;
}

// A campaign in which many programs are too big has not tested much, and fails too.
static int compare(Campaign *campaign, uint64_t first, uint64_t last) {
    for (uint64_t seed = first; seed <= last; seed++) {
        Arena arena = {0};
        try_seed(&arena, campaign, seed);
        arena_release(&arena);
    }
    printf("%d of the programs ended in a run-time error\n", campaign->faulted);
    printf("%d passed, %d failed, %d skipped\n", campaign->passed, campaign->failed, campaign->too_big);
    return campaign->failed == 0 && campaign->too_big * 4 <= campaign->passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

// Reduces it first, unless `flags` is NULL. The options that choose its language go to standard error.
static int print(uint64_t seed, SampleKind kind, const char *flags) {
    Arena arena = {0};
    Sample sample = sample_generate(&arena, seed, kind);
    bool succeeded = !flags || reduce(&arena, &sample, flags);
    if (succeeded)
        fputs(language_spell(&arena, &sample), stdout);
    fprintf(stderr, "%s\n", succeeded ? sample.language->flags : "these options change nothing");
    arena_release(&arena);
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}

static bool read_seed(const char *text, uint64_t *seed) {
    char *end = NULL;
    *seed = strtoull(text, &end, 10);
    return end != text && *end == '\0';
}

static int carry_out(Campaign *campaign, int count, char **words) {
    uint64_t seed = 0;
    uint64_t last = 0;
    const char *command = count >= 2 && read_seed(words[1], &seed) ? words[0] : "";
    if (strcmp(command, "print") == 0 && count == 2)
        return print(seed, campaign->kind, NULL);
    if (strcmp(command, "reduce") == 0 && count == 3)
        return print(seed, campaign->kind, words[2]);
    if (strcmp(command, "compare") == 0 && count == 3 && read_seed(words[2], &last) && seed <= last)
        return compare(campaign, seed, last);
    fputs(usage, stderr);
    return STATUS_WRONG_USE;
}

int main(int argc, char **argv) {
    Campaign campaign = {.reduces = true};
    for (; argc > 1; argc--) {
        if (strcmp(argv[argc - 1], "--cpm") == 0)
            campaign.kind = SAMPLE_FOR_CPM;
        else if (strcmp(argv[argc - 1], "--one-shape") == 0)
            campaign.kind = SAMPLE_OF_ONE_SHAPE;
        else if (strcmp(argv[argc - 1], "--no-reduce") == 0)
            campaign.reduces = false;
        else
            break;
    }
    char folder[] = "/tmp/random-programs-XXXXXX";
    trial_enter_folder(folder);
    int status = carry_out(&campaign, argc - 1, argv + 1);
    trial_remove_folder(folder);
    return status;
}
