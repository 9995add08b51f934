// The ways in which an innermost loop is cut in two, so that each part suits the processor.
#ifndef ALGOLC_IR_PASSES_LOOPS_INNER_LOOPS_H
#define ALGOLC_IR_PASSES_LOOPS_INNER_LOOPS_H

#include "ir/passes/passes.h"

// A counted loop without jumps, calls or checks of subscripts, whose variable does not wrap. Its limit and step do not
// change, and may be evaluated again.
typedef struct {
    IrModule *m;
    IrFunction *function;
    IrNode *node;
    const IrNode *body, *limit, *step;
    IrVariable *variable;
    bool rises;
    bool is_nested; // in another loop of its function
} InnerLoop;

// inner_loops.c

// For a step of 1 or -1: a test that the loop has at least so many rounds to go. It may be wrong if the span wraps.
IrNode *inner_loop_has_rounds(const InnerLoop *loop, int64_t rounds);

// These give what is to take the loop's place, or NULL if they have nothing better.

IrNode *long_steps_unroll(const InnerLoop *loop); // if the step is not a constant
IrNode *short_loops_split(const InnerLoop *loop); // if it is 1 or -1
IrNode *alignment_peel(const InnerLoop *loop); // likewise

#endif
