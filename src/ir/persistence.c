// Decides where persistent variables live.
//
// Several old compilers gave every variable a fixed address, so a local kept its value from one call to the next, and
// programs rely on that. Those compilers had no recursion; a procedure that does recurse gets the Report's meaning.
// Assumes an analysed module, and leaves it analysed, with no persistent variables.
#include "ir/ir.h"

void ir_settle_persistence(IrModule *m) {
    bool changed = false;
    VEC_EACH(function, &m->functions) {
        IrList steps = {0};
        m->here = function->position;
        VEC_EACH(variable, &function->variables) {
            if (!variable->persistent)
                continue;
            variable->persistent = false;
            changed = true;
            // The program itself is entered once, so its variables can stay where they may reach registers.
            if (function == m->program || function->recursive)
                VEC_PUSH(m->arena, &steps,
                         ir_set(m, variable, variable->initial ? variable->initial : ir_number(m, variable->type, 0)));
            else
                variable->owner = NULL;
        }
        if (steps.count > 0) {
            VEC_PUSH(m->arena, &steps, function->body);
            function->body = ir_sequence(m, steps.count, steps.items);
        }
    }
    if (changed)
        ir_analyse(m);
}
