// Reads the integer expressions in a loop as affine forms.
//
// The program's integers wrap, and a form's do not. So an expression gives either an Affine, which *equals* its value,
// or a Wrapped, which may be out by a multiple of the word's range. The prover takes only the first kind, and the only
// way from the second to the first is to show that the form lies within the word.
#ifndef ALGOLC_IR_PASSES_LOOPS_FORMS_H
#define ALGOLC_IR_PASSES_LOOPS_FORMS_H

#include "ir/passes/loops/prover.h"

// A value of so many bits that is congruent to a form, modulo 2 ^ bits. Only forms.c looks inside.
typedef struct {
    Affine congruent;
    int bits;
} Wrapped;

// A variable whose value is known: a loop's own, or one that is assigned once in each round.
typedef struct {
    const IrVariable *variable;
    Wrapped value;
} Definition;

// The values of a loop's variable lie from `least` to `greatest`.
typedef struct {
    Affine least, greatest;
} Extent;

typedef struct {
    IrModule *m;
    Prover prover;
    const Changes *changes; // what the outermost loop may change
    VEC(Extent) extents; // of the counted loops around the present point, from that one inwards
    int products; // how many have been given variables of their own
    VEC(Definition) definitions; // those that hold at the present point; forget them by lowering the count
} Forms;

// These return false if the node has no such form. A node that has one can fail, under the guard, only by reading an
// element.
bool forms_wrapped(Forms *f, const IrNode *node, Wrapped *value);
bool forms_exact(Forms *f, const IrNode *node, Affine *form);

// Shows that lower <= value < beyond, and gives the form that then equals the value. Unless all of that range fits in
// the value's type, the caller must go on to show that the form does.
bool forms_show_between(Forms *f, const Wrapped *value, const Affine *lower, const Affine *beyond, Affine *form);

// Notes that a variable equals a form from here on.
void forms_define(Forms *f, const IrVariable *variable, const Affine *form);

// Notes what an IR_SET gives its variable, if that lasts for the rest of the round.
void forms_note_assignment(Forms *f, const IrNode *set);

// Takes as facts what follows from a condition having that value. Returns false if part of it was not understood.
bool forms_assume_condition(Forms *f, const IrNode *condition, bool holds);

// True for integer arithmetic on constants and variables that a guard may evaluate.
bool forms_can_be_atom(const IrNode *tree);

// For an IR_INDEX: a tree for the IR_ARRAY_LOWER or IR_ARRAY_COUNT of a dimension, and a test that the rank is right.
IrNode *forms_dimension(IrModule *m, IrOp op, const IrNode *index, uint32_t dimension);
IrNode *forms_rank_test(IrModule *m, const IrNode *index);

#endif
