// Which of a function's variables hold a value that may still be read, around some of its statements.
#ifndef ALGOLC_IR_PASSES_EFFORT_LIVENESS_H
#define ALGOLC_IR_PASSES_EFFORT_LIVENESS_H

#include "ir/passes/passes.h"

typedef struct Liveness Liveness;

// Follows the variables that the statements assign to. It sees only reads by name in the function itself.
Liveness *liveness_find(Arena *arena, const IrFunction *function, const IrList *statements);

// `statement` is one of those given. After it means at its end, and not after a jump out of it.
bool liveness_before(const Liveness *l, const IrNode *statement, const IrVariable *variable);
bool liveness_after(const Liveness *l, const IrNode *statement, const IrVariable *variable);
bool liveness_at_label(const Liveness *l, const IrLabel *label, const IrVariable *variable);

// True if the variable may be read after a jump from another function, or through the value of a label.
bool liveness_after_escape(const Liveness *l, const IrVariable *variable);

#endif
