// The order of the passes.
#include "ir/passes/names.h"
#include "ir/passes/passes.h"

void ir_optimise(IrModule *m, const IrOptimiseOptions *options) {
    Optimiser optimiser = {.m = m, .arena = m->arena, .options = options};
    Optimiser *o = &optimiser;
    specialise_set_budget(o);

    // Call by name: first what makes the program no bigger, or little; then copies of large procedures.
    closures_trace(o);
    specialise_calls(o, SPECIALISE_BY_INLINING);
    bool changed = formals_convert(o, FORMALS_TO_VALUES);
    if (closures_trace(o) || changed) {
        specialise_calls(o, SPECIALISE_BY_COPYING);
        // What that uncovered, and the closures that it left unused.
        if (closures_trace(o))
            specialise_calls(o, SPECIALISE_BY_COPYING);
        settled_convert(o);
        formals_convert(o, FORMALS_TO_VALUES_OR_REFERENCES);
        located_convert(o);
        closures_trace(o);
        closures_lift(o);
    }

    arrays_classify(o);
    Effects effects;
    effects_find(&effects, m);
    arrays_drop_copies(o, &effects);
    whole_simplify(o, &effects);
    counting_optimise(o, &effects);
    whole_optimise(o, &effects);
    loops_optimise(o, &effects);
    updates_make_unconditional(o);
    overflow_optimise(o, &effects);
    windows_open(o, &effects);
    inner_loops_cut(o);
    effects_release(&effects);
    if (options->checks_itself)
        assertions_add(o);
    ir_analyse(m);
    if (options->remarks)
        remarks_report_closures(o);
    effort_share(o);
    shortcuts_take(o);
    recursion_optimise(o);
    if (options->has_vector_versions)
        vectors_choose(o);
}
