// Reasons about inequalities inside a loop, and gathers the *guard*: what must be true before the loop for them to
// hold.
#ifndef ALGOLC_IR_PASSES_PROVER_H
#define ALGOLC_IR_PASSES_PROVER_H

#include "ir/passes/affine.h"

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

// A variable that is known to equal a form: a loop's own, or one that is assigned once in each round.
typedef struct {
    const IrVariable *variable;
    Affine form;
} Definition;

typedef struct {
    Arena *arena;
    const Changes *changes; // what the loop may change
    bool may_guard; // if not, only what is always true is proved
    IrModule *m;
    Affine least, greatest; // the range of the outermost loop's variable
    int products; // how many have been given variables of their own
    VEC(Fact) facts; // what holds at the present point
    VEC(Definition) definitions;
    VEC(Condition) guard;
} Prover;

// The form that equals the node, but for wrapping; false if there is none.
bool prover_form(Prover *p, const IrNode *node, Affine *form);

// The same, with the guard seeing to it that nothing wraps.
bool prover_exact_form(Prover *p, const IrNode *node, Affine *form);

// Shows that a <= b + slack, adding to the guard if need be; or returns false, adding nothing.
bool prover_show(Prover *p, const Affine *a, const Affine *b, int64_t slack);

// Shows that a form lies in the range of an integer of so many bits.
bool prover_show_fits(Prover *p, const Affine *form, int bits);

// Takes it as a fact that a <= b + slack. Forget facts by lowering `facts.count`.
void prover_assume(Prover *p, const Affine *a, const Affine *b, int64_t slack);

// Takes as facts what follows from a condition having that value. Returns false if part of it was not understood.
bool prover_assume_condition(Prover *p, const IrNode *condition, bool holds);

// True if the tree may be evaluated anywhere that its variables can be seen.
bool prover_can_speculate(const IrNode *node);

// For an IR_INDEX: a tree for the IR_ARRAY_LOWER or IR_ARRAY_COUNT of a dimension, and a test that the rank is right.
IrNode *prover_dimension(IrModule *m, IrOp op, const IrNode *index, uint32_t dimension);
IrNode *prover_rank_test(IrModule *m, const IrNode *index);

// The guard as a test; NULL if it is empty.
IrNode *prover_build_guard(IrModule *m, const Prover *p);

#endif
