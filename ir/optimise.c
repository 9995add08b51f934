// The order of the passes.
#include "ir/passes/names/names.h"

// First what makes the program no bigger, or little; then copies of large procedures; then what recursions are left
// with.
static void optimise_call_by_name(Optimiser *o) {
    specialise_set_budget(o);
    closures_trace(o);
    specialise_calls(o, SPECIALISE_BY_INLINING);
    bool changed = formals_convert(o, FORMALS_TO_VALUES);
    if (!closures_trace(o) && !changed)
        return;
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

// None of these makes a function, so they can share what is known of the effects of calls.
static void optimise_arrays_and_loops(Optimiser *o) {
    arrays_classify(o);
    Effects effects;
    effects_find(&effects, o->m);
    arrays_drop_copies(o, &effects);

    // Loops come to count in integers, however they were written.
    whole_simplify(o, &effects);
    counting_optimise(o, &effects);
    whole_optimise(o, &effects);

    // They lose their checks of subscripts, and then those of arithmetic.
    loops_optimise(o, &effects);
    updates_make_unconditional(o);
    overflow_optimise(o, &effects);

    windows_open(o, &effects);
    inner_loops_cut(o);
    effects_release(&effects);
}

void ir_optimise(IrModule *m, const IrOptimiseOptions *options) {
    Optimiser optimiser = {.m = m, .arena = m->arena, .options = options};
    Optimiser *o = &optimiser;
    optimise_call_by_name(o);
    optimise_arrays_and_loops(o);
    if (options->checks_itself)
        assertions_add(o);
    ir_analyse(m);
    if (options->remarks)
        remarks_report_closures(o);

    // What follows makes code larger, and is spent only where the back end is to take full pains.
    effort_share(o);
    shortcuts_take(o);
    recursion_optimise(o);
    if (options->has_vector_versions)
        vectors_choose(o);
}
