// Reasons about inequalities inside a loop, and gathers the *guard*: what must be true before the loop for them to
// hold.
//
// Everything here is about true integers, and says nothing of the program's wrapping ones: forms.h makes that step.
// Whatever is shown, or assumed on the strength of something shown, holds only if the guard does. So conditions may be
// taken out of the guard again only together with all that was concluded since they went in.
#ifndef ALGOLC_IR_PASSES_LOOPS_PROVER_H
#define ALGOLC_IR_PASSES_LOOPS_PROVER_H

#include "ir/passes/loops/affine.h"

// Each alternative is a comparison to be run before the loop, and real programs seldom need a third.
enum { PROVER_MOST_ALTERNATIVES = 3 };

// At least one of the forms, which are invariant, must not be negative.
typedef struct {
    Affine alternatives[PROVER_MOST_ALTERNATIVES];
    int count;
} Condition;

// A form that is not negative; or, in an exclusion, one that is not zero and has a single loop variable.
typedef struct {
    Affine form;
    bool is_exclusion;
} Fact;

typedef struct {
    Arena *arena;
    bool may_guard; // if not, only what is always true is proved
    VEC(Fact) facts; // what holds at the present point
    VEC(Condition) guard;
} Prover;

// prover.c

// Shows that a <= b + slack, adding to the guard if need be; or returns false, adding nothing.
bool prover_show(Prover *p, const Affine *a, const Affine *b, int64_t slack);

// The same for lower <= form < beyond.
bool prover_show_between(Prover *p, const Affine *form, const Affine *lower, const Affine *beyond);

// The same for the range of an integer of so many bits.
bool prover_show_fits(Prover *p, const Affine *form, int bits);

// Finds an invariant form that `form` is never below, if `direction` is -1; or never above, if it is 1.
bool prover_find_bound(const Prover *p, const Affine *form, int direction, Affine *bound);

// Takes it as a fact that a <= b + slack. Forget facts by lowering `facts.count`.
void prover_assume(Prover *p, const Affine *a, const Affine *b, int64_t slack);

// Takes it as a fact that a != b. Returns false if no use can be made of that.
bool prover_assume_different(Prover *p, const Affine *a, const Affine *b);

// guard.c: the guard as a test; NULL if it is empty.
IrNode *prover_build_guard(IrModule *m, const Prover *p);

#endif
