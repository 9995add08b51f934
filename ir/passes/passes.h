// The passes of the optimiser. Each takes an analysed module and, unless it says otherwise, leaves it analysed.
#ifndef ALGOLC_IR_PASSES_PASSES_H
#define ALGOLC_IR_PASSES_PASSES_H

#include "base/map.h"
#include "ir/callgraph.h"
#include "ir/optimise.h"
#include "ir/walk.h"

typedef struct {
    IrModule *m;
    Arena *arena;
    const IrOptimiseOptions *options;
    int64_t growth_left; // how many nodes inlining and copying may still add
    IrList replaced; // what IrNode.replaces counts in, from 1
} Optimiser;

// In nodes. Examining a loop takes more than linear time; the loops inside a larger one are still examined.
enum { LARGEST_EXAMINED = 3000 };

// clone.c: copies a function's body into another function.

typedef struct {
    IrModule *m;
    const IrFunction *original; // what it owns is copied, and owned by `target`; inner functions are copied on use
    IrFunction *target;
    Map copies; // of variables, labels, closures and functions
    Map substitutes; // nodes to stand for reads of some of the original's parameters
} Cloner;

// Begins a copy of a function beside it, which has neither parameters nor a body yet; and adds a parameter to that.
Cloner clone_heading(IrModule *m, const IrFunction *original);
IrVariable *clone_parameter(Cloner *c, IrVariable *parameter);

IrNode *clone_node(Cloner *c, const IrNode *node);
IrVariable *clone_variable(Cloner *c, IrVariable *variable);

// A copy for the same function, in which the labels that the tree sets are new ones. They must be used only in it.
IrNode *clone_with_new_labels(IrModule *m, const IrNode *node);

// tree.c

uint32_t tree_size(const IrNode *tree);
bool tree_equal(const IrNode *a, const IrNode *b); // of trees that only read, compute and set variables
bool tree_mentions(const IrNode *tree, const IrVariable *variable);
bool tree_is_variable(const IrNode *node, const IrVariable *variable);
bool tree_is_nothing(const IrNode *node);
bool tree_is_hot_loop(const IrNode *node); // any that is not marked as cold
bool tree_is_access(const IrNode *node); // fetches an element, or assigns to one
bool tree_names_array(const IrNode *array); // the operand is a declared array, or a variable that holds one

// True if nothing outside the tree refers to a label that is set inside it.
bool tree_keeps_its_labels(const IrNode *tree);

// True if the node has the same value whenever one activation of its function evaluates it.
bool tree_is_stable(const IrNode *node);

// Marks the loops in a tree as seldom run.
void tree_mark_cold(IrNode *tree);

// True if an inlined body needs a block around it: for its labels or storage, or to be named in a chain of calls.
bool tree_needs_block(const IrNode *tree);

// Makes an IR_INDEX check nothing.
void tree_drop_checks(IrNode *index);

// Adds a step that puts the value in a new variable of the function; and gives all the steps, with a last, as one tree.
IrVariable *tree_keep(IrModule *m, IrFunction *function, IrList *steps, IrNode *value);
IrNode *tree_finish(IrModule *m, IrList *steps, IrNode *last);

// fold.c: simplifies one node whose operands are simplified.
IrNode *fold(IrModule *m, IrNode *node);

// names/closures.c

// Finds what closures each variable may hold, and drops the entries and tags that nothing uses.
// Returns false if there are no closures left.
bool closures_trace(Optimiser *o);

// Moves each closure to the outermost frame that serves.
void closures_lift(Optimiser *o);

// names/specialise.c

typedef enum { SPECIALISE_BY_INLINING, SPECIALISE_BY_COPYING } Specialising;

void specialise_set_budget(Optimiser *o);
void specialise_calls(Optimiser *o, Specialising how);

// names/inline.c: the body of `callee`, for the place of a call in `caller`. `simplify`, if given, gets the copy.
IrNode *inline_call(IrModule *m, IrFunction *caller, const IrNode *call, IrNode *(*simplify)(void *, IrNode *),
                    void *context);

// names/formals.c: returns true if it changed anything.

typedef enum { FORMALS_TO_VALUES, FORMALS_TO_VALUES_OR_REFERENCES } Converting;

bool formals_convert(Optimiser *o, Converting how);

// effects.c: what a call, or any tree, may change.

typedef struct {
    uint64_t *bits; // memory, then each class of arrays, then each variable that has a slot
} WriteSet;

typedef struct {
    Arena arena;
    IrCallGraph graph;
    uint32_t *slots; // by id; 0 if no function but its owner assigns to the variable
    uint32_t known_ids;
    size_t classes, words;
    WriteSet *of_component;
} Effects;

void effects_find(Effects *effects, const IrModule *m);
void effects_release(Effects *effects);

// What running a tree may change.
typedef struct {
    Effects *effects;
    WriteSet by_calls; // also the elements and memory that the tree itself stores to
    Map assignments; // how many assignments to each variable it holds
} Changes;

Changes effects_of_tree(Effects *effects, const IrNode *tree);
bool changes_elements(const Changes *changes, unsigned alias_class);

// How often the tree itself assigns to the variable; SIZE_MAX if anything else may do so too.
size_t changes_assignments(const Changes *changes, const IrVariable *variable);

// True if a tree that only reads has the same value after the changes as before.
bool changes_spare(const Changes *changes, const IrNode *tree);

// arrays/arrays.c

// Beyond this, the numbers of classes are used again: that loses a little, and keeps the sets of effects small.
enum { ARRAYS_MOST_CLASSES = 1000 };

// True for the operations that are given the alias class of their array.
bool arrays_has_class(const IrNode *node);

// Gives elements their alias classes, and drops the checks of rank that cannot fail.
void arrays_classify(Optimiser *o);

// Passes the array itself for one called by value that nothing changes. Does not analyse again.
void arrays_drop_copies(Optimiser *o, Effects *effects);

// arrays/windows.c: has large local arrays zeroed only as far as they are used. It comes after all passes that add
// subscripted variables, or remove their checks. Does not analyse again.
void windows_open(Optimiser *o, Effects *effects);

// loops/updates.c: makes the conditional update of an element unconditional, for vectors' sake. Does not analyse again.
void updates_make_unconditional(Optimiser *o);

// loops/inner_loops.c: cuts small innermost loops in two, where each part then suits the processor. Does not analyse
// again.
void inner_loops_cut(Optimiser *o);

// effort/effort.c: decides how much time a back end should spend on each function, and moves hot loops out of long
// ones.
void effort_share(Optimiser *o);

// effort/vectors.c: marks the loops that are to get versions for wider vectors.
void vectors_choose(Optimiser *o);

// budgets.c: under --remarks, says that a budget has given up at a place in the program's own text.
void budgets_remark(const Optimiser *o, Position position, const char *rule, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

// counting/counting.c: makes counted loops of for lists, while loops and jumps.
void counting_optimise(Optimiser *o, Effects *effects);

// whole/whole.c: computes in integers what the program computes in reals that are whole.
// The first only removes conversions to real and back, so that loops are seen to count.
void whole_simplify(Optimiser *o, Effects *effects);
void whole_optimise(Optimiser *o, Effects *effects);

// loops/loops.c: does not analyse again.
void loops_optimise(Optimiser *o, Effects *effects);

// overflow/overflow.c: does not analyse again.
void overflow_optimise(Optimiser *o, Effects *effects);

// assertions.c

// Has the program test what the passes before have concluded. Does not analyse again.
void assertions_add(Optimiser *o);

// Puts a node in the place of a tree that only reads, on the claim that it has the same value and that the tree cannot
// fail there. If the optimiser is to check itself, the old tree is remembered.
void assertions_replace(Optimiser *o, IrNode **place, IrNode *node);

// effort/heat.c: a guess at how often each function runs, as the number of loops around its deepest call; by id.
// heat.h has a finer one.
int *heat_of_functions(Arena *arena, const IrModule *m, const IrCallGraph *graph);

// True for a label that may begin a loop made of jumps.
bool heat_rises_at(const IrNode *statement);

// names/recursion.c
void recursion_optimise(Optimiser *o);

// effort/shortcuts.c
void shortcuts_take(Optimiser *o);

// remarks.c
void remarks_report_closures(Optimiser *o);

#endif
