// What the passes that make counted loops share. counting.c gives their order.
#ifndef ALGOLC_IR_PASSES_COUNTING_COUNTING_H
#define ALGOLC_IR_PASSES_COUNTING_COUNTING_H

#include "ir/passes/loops/plan.h"

typedef struct {
    Optimiser *o;
    IrModule *m;
    Effects *effects;
    IrFunction *function;
    int64_t budget; // how many nodes the splitting of lists may still add
    int depth; // how many loops of the function are around the present one
    Map purity; // by function: see limits.c
} Counting;

// Adds what is to take the place of a loop to the statements before it, and returns true; or leaves the loop as it is.
typedef bool LoopRewriter(Counting *c, IrNode *loop, IrList *statements);

LoopRewriter lists_split, notes_drop, slots_promote, steps_count, limits_hoist;

// jumps.c: makes loops of the jumps in the present function. Returns true if it found any.
bool jumps_make_loops(const Counting *c);

// counting.c

// Adds the statements of a tree to a list, without the sequences around them.
void counting_flatten(IrModule *m, IrNode *tree, IrList *statements);

// Some consecutive statements of a list, as one tree that shares them.
IrNode *counting_slice(IrModule *m, const IrList *statements, size_t first, size_t beyond);

// The IR_GOTO with which a statement always ends, or NULL.
IrNode *counting_final_jump(IrNode *statement);

// Says, if remarks are wanted, that a loop was left as it is for want of a budget.
void counting_remark(const Counting *c, const IrNode *loop, const char *message);

// One round of a loop, as a list of statements that is repeated for ever. Two of them count: the *step* assigns to the
// variable, and the *test*, `if condition then exit`, leaves the loop unless a relation on the variable allows more.
typedef struct {
    IrList statements;
    IrLabel *after; // stands for the end of the loop in its own test; not yet set anywhere
    size_t step, test;
    IrVariable *variable;
    IrNode **relation; // within the condition
    bool goes_on_if; // the value that the relation must have for the loop to go on
} Round;

// steps.c

// The comparison that holds between the relation's operands whenever the loop goes on.
IrOp steps_comparison(const Round *round);

// True if the relation alone decides the test.
bool steps_relation_decides(const Round *round);

// Adds the label after the loop, if any of the statements from `first` on jumps to it.
void steps_end(IrModule *m, const Round *round, IrList *statements, size_t first);

// counters.c: the rest of steps_count, for a loop that is a counted one only under a guard.
bool counters_introduce(Counting *c, IrNode *loop, const Changes *changes, Round *round, IrList *statements);

// counted.c: what the last statements before a loop give a variable, if evaluating it again gives the same; or NULL.
const IrNode *counted_value_before(const IrVariable *variable, Preamble before);

#endif
