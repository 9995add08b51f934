// Works out what could be removed from a loop, and under what guard.
#ifndef ALGOLC_IR_PASSES_LOOPS_PLAN_H
#define ALGOLC_IR_PASSES_LOOPS_PLAN_H

#include "ir/passes/loops/forms.h"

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

// The statements that are run just before a loop.
typedef struct {
    IrNode *const *statements;
    size_t count;
} Preamble;

// Those before an operand of a node: none, unless that is a sequence.
static inline Preamble plan_preamble(const IrNode *parent, uint32_t operand) {
    return (Preamble){parent->operands, parent->op == IR_SEQUENCE ? operand : 0};
}

// True if an IR_SET changes nothing that can be read without naming its variable.
bool plan_sets_variable_only(const IrNode *set);

// Returns NULL, or why the loop is not a counted one. `changes` are the loop's own.
const char *plan_recognise(IrNode *loop, const Changes *changes, CountedLoop *counted);

// Sema has a loop evaluate its step and limit afresh into variables when it cannot see that they are steady. Where they
// have turned out so, this drops the repetitions.
void plan_drop_repetitions(IrModule *m, Effects *effects, IrNode *loop, Preamble before);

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
    Forms forms;
    VEC(Gain) gains;
    VEC(Loss) losses;
    size_t checks_gained;
    IrList independent; // the loops that are to be marked so
    IrList first_tests; // that must pass before the rest of the guard may be evaluated
} Plan;

// Plans for a counted loop and all those inside it. Changes nothing.
Plan plan_loop(IrModule *m, Effects *effects, IrNode *loop, Preamble before, bool may_guard);

// Goes through a counted loop in the same way, but plans nothing: `visit` is shown each IR_INDEX, with what is known
// there. What it shows holds under the guard of the plan that is returned.
typedef void PlanVisitor(void *context, Forms *forms, IrNode *index);
Plan plan_visit(IrModule *m, Effects *effects, IrNode *loop, Preamble before, PlanVisitor *visit, void *context);

// The test under which the plan holds; NULL if it always does.
IrNode *plan_guard(IrModule *m, const Plan *plan);

// Adds to the plan's `first_tests` one that may be evaluated whatever the others give.
void plan_test_first(Plan *plan, IrNode *test);

// loop_range.c: takes the range of a loop's variable as known from here on. Returns false if it cannot be found.
bool plan_assume_range(Plan *plan, IrNode *node, const CountedLoop *loop, Preamble before);

// apply.c: removes the checks from the loop itself.
void plan_apply(Optimiser *o, const Plan *plan);

#endif
