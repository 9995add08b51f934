// Works out what could be removed from a loop, and under what guard.
#ifndef ALGOLC_IR_PASSES_PLAN_H
#define ALGOLC_IR_PASSES_PLAN_H

#include "ir/passes/prover.h"

// A loop of the form: while `variable` is within `limit` do begin body; `variable` := `variable` + `step` end,
// in which nothing else changes the variable, the limit or the step, and which is entered only at the top.
typedef struct {
    IrVariable *variable;
    IrNode **limit;
    const IrNode *step;
    int direction; // 1 or -1 if the test is the same whatever the step; else 0
    bool tests_difference; // the test is on limit - variable, wrapped
    int bits; // of the variable's range
} CountedLoop;

// Returns NULL, or why the loop is not a counted one. `changes` are the loop's own.
const char *plan_recognise(IrNode *loop, const Changes *changes, CountedLoop *counted);

// Sema has a loop evaluate its step and limit afresh into variables when it cannot see that they are steady. Where they
// have turned out so, this drops the repetitions. `before` is the statement list that ends just before the loop.
void plan_drop_repetitions(IrModule *m, Effects *effects, IrNode *loop, IrNode *const *before, size_t before_count);

// A subscript that needs no check, or a loop that cannot wrap.
typedef struct {
    IrNode *node;
    uint32_t dimension;
    bool has_form;
    Affine subscript;
    int direction; // of a loop: 1 or -1
} Gain;

// A check that has to stay.
typedef struct {
    const IrNode *index;
    const char *reason;
} Loss;

typedef struct {
    Prover prover;
    VEC(Gain) gains;
    VEC(Loss) losses;
    size_t checks_gained;
    IrList first_tests; // that must pass before the rest of the guard may be evaluated
} Plan;

// Plans for a counted loop and all those inside it. `before` is the statement list that ends just before the loop.
// Changes nothing.
Plan plan_loop(IrModule *m, Effects *effects, IrNode *loop, IrNode *const *before, size_t before_count, bool may_guard);

// The test under which the plan holds; NULL if it always does.
IrNode *plan_guard(IrModule *m, const Plan *plan);

// Removes the checks from the loop itself.
void plan_apply(IrModule *m, const Plan *plan);

#endif
