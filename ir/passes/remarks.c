// Tells which formals are still closures. loops.c makes the remarks about checks.
#include "ir/passes/passes.h"

#include <string.h>

void remarks_report_closures(Optimiser *o) {
    const IrModule *m = o->m;
    VEC_EACH(function, &m->functions) {
        const Source *source = sources_locate_line(m->sources, function->position).source;
        if (function->role != IR_ROLE_PROCEDURE || !source || source->built_in)
            continue;
        VEC_EACH(parameter, &function->parameters) {
            if (!parameter->is_closure || parameter->reads == 0)
                continue;
            const char *not_copied =
                "its actuals are not known, or copies of the procedure for them would be too large";
            if (function->recursive && parameter->holds.made_in_recursion)
                not_copied = "the recursion makes new actuals at each level";
            Span span = {parameter->position, parameter->position + (Position)strlen(parameter->name)};
            diag_remark(o->options->remarks, span, "closure", "'%s' of '%s' stays a closure: %s, and %s",
                        parameter->name, function->name,
                        parameter->why_closure ? parameter->why_closure : "other code may call the procedure",
                        not_copied);
        }
    }
}
