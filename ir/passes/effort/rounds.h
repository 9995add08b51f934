// A guess at how many rounds a loop makes.
#ifndef ALGOLC_IR_PASSES_EFFORT_ROUNDS_H
#define ALGOLC_IR_PASSES_EFFORT_ROUNDS_H

#include "ir/passes/passes.h"

typedef struct Rounds Rounds;

enum { ROUNDS_NOT_KNOWN = -1 };

Rounds *rounds_begin(Arena *arena, const IrModule *m);

// To be told of each assignment, and asked about each loop, in the order of the program's text.
void rounds_note_assignment(Rounds *r, const IrNode *set);

typedef struct {
    int64_t most; // as far as constants tell; or ROUNDS_NOT_KNOWN
    int64_t room; // the same, from the bounds of the arrays that it sweeps
    bool sweeps; // its controlled variable is in a subscript
} RoundsGuess;

RoundsGuess rounds_guess(Rounds *r, const IrNode *loop);

#endif
