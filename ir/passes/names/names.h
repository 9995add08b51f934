// What the passes for call by name, and for the recursions that they leave, offer each other.
#ifndef ALGOLC_IR_PASSES_NAMES_NAMES_H
#define ALGOLC_IR_PASSES_NAMES_NAMES_H

#include "ir/passes/passes.h"

// groups.c: formals that are handed on to each other, with all that is done with them and given for them.

typedef struct {
    const IrFunction *caller;
    const IrNode *call;
    const IrClosure *closure;
} Actual;

typedef struct Group Group;
typedef VEC(Group *) GroupList;

struct Group {
    Group *leader;
    IrType type; // of the value
    const char *obstacle; // why it is more than an expression or a variable by name; or NULL
    bool is_used, is_assigned;
    bool is_in_recursion;
    VEC(Actual) actuals; // those that are not formals of the group

    // For the pass that has asked
    const char *not_value, *not_reference; // why it cannot be one
    GroupList needs; // groups that its actuals read, and that must be values for it to be one
};

typedef struct {
    IrModule *m;
    Effects effects;
    Map by_formal;
    GroupList all;
} Groups;

void groups_find(Groups *groups, IrModule *m);
void groups_release(Groups *groups);

// These give NULL for what is in no group.
Group *groups_of_formal(const Groups *groups, const IrVariable *formal);
Group *groups_read_by(const Groups *groups, const IrNode *node);
Group *groups_of_argument(const Groups *groups, const IrNode *call, uint32_t index);

// Gives `not_value` to each group that needs one that has it.
void groups_settle_needs(Groups *groups);

// True if some recursive function has a formal that is a closure.
bool groups_may_be_in_recursion(const IrModule *m);

// True if the node fetches the value of a closure.
bool groups_is_evaluation(const IrNode *node);

// Where an argument has its closure, or the formal that it hands on: after any preparation.
IrNode **groups_closure_place(IrNode **argument);

// True if the closure stands for a simple variable of its own type.
bool groups_is_plain_variable(const IrClosure *closure);

// unchanging.c

// What the procedure that a call names may change, its arguments aside.
Changes unchanging_effects_of_callee(Effects *effects, const IrNode *call);

// True if the actual has no effect, and gives the same value or the same error whenever it is evaluated during those
// changes. The groups that it reads must be so too, and are added to `needs`.
bool unchanging_actual(Groups *groups, const Actual *actual, const Changes *changes, GroupList *needs);

// speculate.c: evaluates an actual before it is asked for.

typedef struct {
    IrModule *m;
    IrFunction *function; // where the result will stand
    uint32_t first_own_id; // variables from this one on are the speculation's own
    IrLabel *failed; // where it goes instead of failing, for the caller to set; NULL as long as it cannot
} Speculation;

Speculation speculation_begin(IrModule *m, IrFunction *function);

// Makes a tree into one that has the same value, or else goes to `failed`; or gives NULL. The tree is used up.
IrNode *speculate(Speculation *s, IrNode *tree);

// located.c: gives a recursion the addresses of its name parameters, for as long as they hold.
void located_convert(Optimiser *o);

// settled.c

// Evaluates a recursion's name parameters once, where nothing can change them.
void settled_convert(Optimiser *o);

// True for the parameter that holds the closure of a settled formal until it has been evaluated, and is null after.
// It comes straight after the formal.
bool settled_is_pending(const IrVariable *variable);

// eager.c: passes values for settled formals wherever they can be had at the call. Does not analyse again.
void eager_pass_values(Optimiser *o);

// strict.c

// A call in `caller` with simple arguments, some of them closures for settled formals.
// If the callee is sure to begin by evaluating one, gives a tree that does so here, and its number in `pending`.
IrNode *strict_first_evaluation(Optimiser *o, IrFunction *caller, const IrNode *call, uint32_t *pending);

// detach.c: gives a call that does the same, whose closures for settled formals have a frame of their own.
IrNode *detach_call(IrModule *m, IrFunction *caller, IrNode *call);

// True for the function that makes such closures.
bool detach_made(const IrFunction *function);

// trail.c: for the formal with that number, whose address the function is given. Returns true if it changed anything,
// and then does not analyse again.
bool trail_replace_closures(IrModule *m, IrFunction *function, uint32_t index);

// recursion.c: where the function calls itself as the last thing that it does.
typedef VEC(IrNode **) IrPlaceList;
IrPlaceList recursion_last_calls(Arena *arena, IrFunction *function);

// peel.c: gives a tree that does the same as a call of a recursive function, with no call where that ends at once.
IrNode *peel_call(IrModule *m, IrFunction *caller, IrNode *call);

// headroom.c: drops checks from a new body for a function whose frame is private. Gives the condition under which that
// body may be run; or NULL, if it is unchanged.
IrNode *headroom_drop_checks(Optimiser *o, const IrFunction *function, IrNode *body);

// bare.c

// Copies procedures for the calls that pass values for settled formals. Does not analyse again.
void bare_copy_procedures(Optimiser *o);

// Folds every node of a tree.
IrNode *bare_fold(IrModule *m, IrNode *tree);

// Takes so many nodes from the budget for the sake of a call, or says in a remark that they are not to be had.
bool bare_afford(Optimiser *o, const IrNode *call, int64_t nodes);

#endif
