// A region is the body of an innermost counted loop, or a piece of straight code, which is like a loop of one round.
// overflow.c chooses regions; the files below build for each a quick copy without checks, and the way back from it.
#ifndef ALGOLC_IR_PASSES_OVERFLOW_REGION_H
#define ALGOLC_IR_PASSES_OVERFLOW_REGION_H

#include "ir/passes/loops/plan.h"

// How a tree's value runs from round to round. Each kind is a special case of the next.
typedef enum {
    COURSE_FIXED, // always the same, and can be found before the region
    COURSE_LINEAR, // in the controlled variable, so that it lies between its first and last values
    COURSE_REPEATABLE, // follows from the controlled variable, whatever overflows in the region
    COURSE_UNKNOWN,
} Course;

// Collects evidence in the quick copy: the squares of reals are added up, and integers are ORed together.
typedef struct {
    IrVariable *round, *total; // over one round, and over all
    IrOp op; // that collects: IR_ADD or IR_OR
    double bound; // of reals: on the magnitude of each
    int squares; // of reals: how many a round has
    int64_t forbidden; // of integers: the bits that must stay clear
} Gauge;

// A variable to which the rounds only add, so that its partial sums need not be looked at.
typedef struct {
    IrVariable *variable;
    double limit; // on its magnitude
    double growth; // a bound on the real terms of one round, together
    int terms; // in one round
    Gauge *magnitudes; // of integer terms
} Sum;

// A bound on the magnitude of a variable, or of the element that an IR_INDEX picks.
typedef struct {
    const IrNode *subject;
    unsigned alias_class;
    double bound;
} Magnitude;

// A node of the quick copy. The bound on its magnitude holds provided that the gauges pass.
typedef struct {
    IrNode *node;
    double bound;
    const IrNode *original;
    uint32_t assignments; // the region's count of them when it was evaluated
} Quick;

// An element, or a variable behind a pointer, that the region assigns to.
typedef struct {
    const IrNode *store; // the first that does so
    const IrNode *place; // its IR_INDEX or pointer
    bool is_certain; // every round assigns to it
} Destination;

typedef struct {
    Optimiser *o;
    IrModule *m;
    Arena *arena;
    IrFunction *function;
    const IrNode *body;
    Changes changes;
    IrVariable *counter, *last; // a loop's controlled variable, and what holds its limit; else NULL
    int unit_step; // 1 or -1 if that is the loop's step; else 0
    bool is_refused;

    IrVariable *fits; // true until the guard or the gauges say otherwise
    IrVariable *overflowed; // if the optimiser is to check itself: what the checks would have said
    IrList guard; // statements that may clear `fits`
    IrList guarded; // the indices that it has seen to
    VEC(Gauge *) gauges;
    VEC(Sum *) sums;
    VEC(Destination) destinations;
    IrList inputs; // elements that may be read before their round has assigned to them
    bool shows_elements; // a path that the copy leaves out may read any

    // At the present point of the copying
    int conditions; // how many are around it
    uint32_t assignments; // how many have been passed
    const IrNode *truth; // the innermost condition, if it holds and nothing has been assigned to since; else NULL
    VEC(Magnitude) magnitudes;
    Map indices; // the IR_INDEX that each variable for a place holds
    Map assigned; // the variables whose assignments have been passed
    VEC(Magnitude) promises; // about variables, for their assignments to keep
    Map factors; // the variables that are multiplied somewhere
} Region;

// A statement that leaves the work to the original.
static inline IrNode *region_give_up(const Region *r) {
    return ir_set(r->m, r->fits, ir_integer(r->m, IR_BOOL, false));
}

// course.c: what can be tested before the region.

Course course_of(const Region *r, const IrNode *tree);

// True for a pointer that stays the same, and can be read through anywhere.
bool course_is_sound_pointer(const Region *r, const IrNode *pointer);

// These add to the guard, about a tree that is fixed or linear.
void course_require_fit(Region *r, const IrNode *checked);
void course_require_below(Region *r, const IrNode *real, double bound);
void course_require_positive(Region *r, const IrNode *integer, int bits); // and that it has no more bits

// The same for what an element with such subscripts holds in the first round.
void course_require_first_below(Region *r, const IrNode *element, double bound);

// Sees to it that an IR_INDEX is within its bounds where it stands or, if `anywhere`, whatever the conditions around
// it. Refuses the region if that cannot be tested beforehand.
void course_require_index(Region *r, const IrNode *index, bool anywhere);

// quick.c: the copy.

// True if an operand of a node is for a seldom case that the copy leaves to the original.
bool quick_leaves_out(const IrNode *node, uint32_t operand);

// True if the copy can have such a node, its operands aside.
bool quick_can_copy(const IrNode *node);

// `is_factor` says that the value will be multiplied.
Quick quick_copy(Region *r, const IrNode *node, bool is_factor);

// A copy of the node alone, whose operands are to be filled in.
IrNode *quick_shell(IrModule *m, const IrNode *node);

// Notes that the copy does not have this tree.
void quick_leave_out(Region *r, const IrNode *tree);

// The IR_INDEX that gives an element its place; NULL if that is not known.
const IrNode *quick_index_of(const Region *r, const IrNode *access);

// gauges.c

// A real that passes is within this share of its gauge's bound. So the mean of it and another is within the bound,
// whatever the rounding.
#define GAUGE_SHARE 0.75

IrVariable *gauge_keep(Region *r, IrList *steps, IrNode *value);

// These give the value, and show it to a gauge on the way.
IrNode *gauge_real(Region *r, IrNode *real, double bound);
IrNode *gauge_integer_term(Region *r, Sum *sum, IrNode *term);

// A statement that fails the test.
IrNode *gauge_failure(Region *r);

// A checked operation without its check, on new operands; for a real, `right` is the limit.
IrNode *gauge_unchecked(Region *r, const IrNode *checked, IrNode *left, IrNode *right);

// The same for an integer operation, whose overflow is left to a gauge.
IrNode *gauge_operation(Region *r, const IrNode *checked, IrNode *left, IrNode *right);

// These add statements: before the first round, before each, and after each.
void gauges_begin(const Region *r, IrList *steps);
void gauges_begin_round(const Region *r, IrList *steps);
void gauges_end_round(const Region *r, IrList *steps);

// True if nothing can have overflowed. `starts` maps each sum's variable to one that holds its first value; `rounds`
// is a real that is no less than their number.
IrNode *gauges_pass(const Region *r, const Map *starts, const IrNode *rounds);

// magnitudes.c: bounds on numbers. A subject is an IR_GET or an IR_INDEX.

double magnitude_of(const Region *r, const IrNode *subject);
double magnitude_of_operation(const IrNode *node, double first_operand);
void magnitude_note(Region *r, const IrNode *subject, unsigned alias_class, double bound);
void magnitudes_forget(Region *r, const IrNode *assignment);
void magnitude_keep_promises(Region *r, const IrVariable *variable, Quick *value); // with the value it is given
Quick magnitude_copy_checked(Region *r, const IrNode *checked, bool is_factor);
IrNode *magnitude_copy_term(Region *r, Sum *sum, const IrNode *term);

// neighbours.c: another element that every round reads, and that earlier rounds read at this one's place; or NULL.
// The guard then sees to the bound in the first rounds.
const IrNode *neighbours_find_leader(Region *r, const IrNode *element, double bound);

// sums.c

void sums_find(Region *r);

// The copy of what an IR_SET assigns, if its variable is a sum; else NULL.
IrNode *sums_copy(Region *r, const IrNode *set);

// replay.c: these give what is to stand in the original's place, or NULL if they refuse. `logs` grow as needed.

IrNode *replay_loop(Region *r, IrNode *loop, IrVariableList *logs);
IrNode *replay_straight(Region *r, IrNode *code);

#endif
