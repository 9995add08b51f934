// Reals that hold whole numbers: what the parts of that pass share. whole.c says how they fit together.
#ifndef ALGOLC_IR_PASSES_WHOLE_WHOLE_H
#define ALGOLC_IR_PASSES_WHOLE_WHOLE_H

#include "ir/passes/loops/plan.h"

// What a real may be. Each includes those before it. The first two are facts, and the others only guide guesses.
typedef enum {
    REAL_INTEGER, // one of the program's integers, exactly; never -0
    REAL_WHOLE, // has no fraction, but may be of any size, infinite, or no number
    REAL_DATA, // comes from an array or from outside
    REAL_FRACTION, // comes from a quotient, a function or a constant that is not whole
} Wholeness;

typedef struct {
    Optimiser *o;
    IrModule *m;
    Effects *effects;
    IrType integer; // the type of the program's integers
    uint8_t *wholeness; // by the id of a variable, or of a function for its result
    uint32_t known_ids;
    int64_t budget; // how many nodes copies of loops may still add
    IrFunction *function; // the one being changed
} WholePass;

// rounding.c: the forms in which sema makes an integer of a real.

typedef enum { ROUNDING_OTHERWISE, ROUNDING_DOWN, ROUNDING_HALF_UP } RoundingWay;

// Whatever else it does, it gives a whole number that fits as it is.
typedef struct {
    IrNode **argument;
    const IrNode *unfit; // what is evaluated for a whole number that does not fit; NULL if that is not so simple
    const IrVariable *saved; // stands for the argument in that
    RoundingWay way; // in which it treats a fraction
    bool refuses_least; // the least integer counts as not fitting
} Rounding;

bool rounding_match(const WholePass *w, IrNode *node, Rounding *rounding);

// If a longer sequence ends with a rounding, makes that a node of its own.
void rounding_set_apart(const WholePass *w, IrNode *sequence);

// Up to so many bits, with the sign, a whole number of the type can have a half added without being rounded.
int rounding_exact_bits(IrType real);

// flow.c

void flow_find_wholeness(WholePass *w, Arena *arena);
Wholeness flow_wholeness(const WholePass *w, const IrNode *real);

// True for a whole constant, of either type, that is smaller than 2 ^ (bits - 1) in size.
bool flow_is_whole_constant(const IrNode *node, int bits);

// True for a conversion that makes a real of one of the program's integers, and never has to round it.
bool flow_converts_exactly(const WholePass *w, const IrNode *node);

// plain.c: what needs neither a guard nor a second way of computing the value.

IrNode *plain_rewrite(const WholePass *w, IrNode *tree);

// True if the real is an integer that was converted, perhaps at the end of a sequence or in each arm of a choice.
// The second function then takes the tree apart, and gives the integer.
bool plain_is_integer(const WholePass *w, const IrNode *real);
IrNode *plain_integer(const WholePass *w, IrNode *real);

// What can take the place of a rounding; or the node itself.
IrNode *plain_rounding(const WholePass *w, IrNode *node, const Rounding *rounding);

// The sum, difference or product of which a real is the value if it does not overflow; or NULL.
IrNode *plain_operation(IrNode *real);

// An operation that gives `instead` if the program's integers cannot hold its result.
IrNode *plain_checked(IrModule *m, IrOp op, IrNode *left, IrNode *right, IrNode *instead);

// trial.c: the roundings that are left.

IrNode *trial_rewrite(const WholePass *w, IrNode *tree);

// guarded.c

// What is known of a variable at some point of the loop.
typedef struct {
    IrVariable *variable;
    IrNode *value; // that it was assigned; NULL for a controlled variable, which has these:
    Affine lower, upper;
} Meaning;

// A variable that is set before the guard.
typedef struct {
    const IrVariable *real; // whose value it has, or NULL
    IrNode *set, *test; // the test may be NULL
    bool is_doubtful; // a sound program may well fail the test
} Twin;

// A *region*: a statement that repeats, and its guard.
typedef struct {
    const WholePass *w;
    Changes changes;
    int64_t greatest; // no bounded expression is greater in size
    Prover prover;
    VEC(Twin) twins;
    VEC(Meaning) meanings;
} Guarded;

// So that an attempt that fails can take back what it has asked of the guard.
typedef struct {
    size_t conditions, twins;
} GuardMark;

// The type of the reals that a statement rounds or counts in; IR_VOID if it does neither.
IrType guarded_real_type(const IrNode *statement);

// True if the statement is entered only at its top, and a copy of that size can be afforded. A remark says if it
// cannot.
bool guarded_may_copy(const WholePass *w, const IrNode *statement, uint32_t size, uint32_t largest);

Guarded guarded_begin(const WholePass *w, const IrNode *statement, IrType real);
GuardMark guarded_mark(const Guarded *r);
void guarded_undo(Guarded *r, GuardMark mark);

// True if a tree that only reads has the same value throughout the region.
bool guarded_leaves_alone(const Guarded *r, const IrNode *tree);

// Sets the twins, and runs one copy or the other.
IrNode *guarded_choose(const Guarded *r, IrNode *quick, IrNode *slow);

// bounds.c: expressions in a region that are integers if its guard holds.

typedef struct {
    IrNode *node; // computes it in integers; neither fails nor changes anything
    Affine lower, upper; // the loop leaves these alone
    bool may_be_minus_zero; // where the integer is 0
    bool varies, has_product;
} Bounded;

typedef enum { GUESS_NOTHING, GUESS_DATA_ARE_WHOLE } Guessing;

// Shows that an integer or real expression is a small whole number; or returns false, asking nothing of the guard.
bool bounds_find(Guarded *r, IrNode *node, Guessing guessing, Bounded *found);

// The same for the value that a variable has when the guard is reached.
bool bounds_at_entry(Guarded *r, IrVariable *variable, bool is_doubtful, Bounded *found);

// Evaluates a tree before the guard, and gives the variable that holds it.
IrVariable *bounds_hoist(Guarded *r, const IrNode *tree);

// The last whole number before the variable's value is passed, going up (1) or down (-1).
Bounded bounds_of_limit(Guarded *r, IrVariable *limit, int direction);

// Finds the bounds of a controlled variable, and shows that it stays small when it passes its limit. The direction is
// 0 if it is not known.
bool bounds_of_count(Guarded *r, const Bounded *start, const Bounded *step, const Bounded *limit, int direction,
                     Meaning *count);

// Shows that limit - variable stays small too.
bool bounds_of_span(Guarded *r, const Bounded *start, const Bounded *limit);

// control.c

// while `variable` is within `limit` do begin body; `variable` := `variable` + `step` end
typedef struct {
    IrVariable *variable;
    IrNode *test, *step, *limit;
    bool tests_difference; // the test is on limit - variable, wrapped
    bool is_in_reals; // the test or the sum is
} Control;

bool control_match(const WholePass *w, const IrNode *loop, Control *control);

// What the statements before the loop assign to its variable, if that still has the same value; else NULL.
IrNode *control_start(const WholePass *w, const Control *control, Preamble before);

// Takes out what sema has added for a step, limit or variable that might not have been steady.
void control_simplify(const WholePass *w, IrNode *loop, Preamble before);

// nests.c, unbounded.c: each leaves the counts of jumps stale.

void nests_rewrite(WholePass *w, IrNode **body);
void unbounded_rewrite(WholePass *w, IrNode **body);

#endif
