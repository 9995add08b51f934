// Runs a random program in several ways, and tells whether they agree.
#ifndef ALGOLC_TEST_GENERATOR_TRIAL_H
#define ALGOLC_TEST_GENERATOR_TRIAL_H

#include "language.h"

// Enough for any program, even under the sanitizers.
enum { TRIAL_PATIENCE = 60000 };

// How one run ended.
typedef struct {
    int status; // the exit status, or 128 and the signal
    const char *output;
    const char *messages; // less the chains of calls, which the optimiser may shorten
    long milliseconds; // of processor time
} Outcome;

// trial.c

// Makes the folder that runs take place in, from a template as mkdtemp takes it; and removes it again.
void trial_enter_folder(char *folder);
void trial_remove_folder(const char *folder);

// Runs the program with some options besides its language's, for so much processor time at most.
Outcome trial_run(Arena *arena, const Sample *sample, const char *flags, long milliseconds);

// True if the run ended as a program may, and so can be what others are compared with.
bool trial_is_proper(const Outcome *outcome);

bool trial_is_too_big(const Outcome *outcome); // for the memory of a CP/M machine

// False if a run with those options may rightly differ from this one at -O0: only a correct program can do without
// checks.
bool trial_applies(const Outcome *reference, const char *flags);

bool trial_agrees(const Outcome *reference, const Outcome *outcome, const char *flags);

// reduce.c: takes out of a program all that it can while a run with `flags` still goes wrong. Returns false if it
// does not do so to begin with.
bool reduce(Arena *arena, Sample *sample, const char *flags);

#endif
