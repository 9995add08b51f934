// Affine forms: sums of constant multiples of loop variables and of expressions that a loop does not change.
// They stand for true integers, which neither wrap nor overflow. An *atom* is a node, and stands for its value.
#ifndef ALGOLC_IR_PASSES_LOOPS_AFFINE_H
#define ALGOLC_IR_PASSES_LOOPS_AFFINE_H

#include "ir/passes/passes.h"

// Six terms hold a subscript such as i * 2 + j - k together with an array's bound and count. A guard sees to it that
// each of its atoms fits in AFFINE_WIDEST_ATOM bits, which is enough for the KDF9's integers and a sum of two.
enum { AFFINE_MOST_TERMS = 6, AFFINE_WIDEST_ATOM = 42 };

typedef struct {
    const IrNode *atom;
    int64_t factor;
    int depth; // of the loop whose variable the atom reads, from 1; 0 if it is invariant
} AffineTerm;

typedef struct {
    AffineTerm terms[AFFINE_MOST_TERMS];
    int count;
    int64_t constant;
} Affine;

Affine affine_constant(int64_t value);
Affine affine_atom(const IrNode *atom, int depth);

// Adds `factor` times `more` to `sum`. Returns false if that needs too many terms, or numbers so large that
// evaluating the form might overflow.
bool affine_add(Affine *sum, const Affine *more, int64_t factor);

// The term of the innermost loop variable, or NULL if the form is invariant.
const AffineTerm *affine_innermost(const Affine *form);

// True if the forms differ at most in their constants.
bool affine_same_terms(const Affine *a, const Affine *b);

// A tree that computes the form in `type`.
IrNode *affine_build(IrModule *m, const Affine *form, IrType type, unsigned flags);

#endif
