// Finds the values that the variable of a counted loop runs through, and tells the prover.
//
//     for i := j step s until n do        j <= i <= n, if s > 0 and n + s does not wrap
//
// The conditions after "if" go into the guard of the plan.
#include "ir/passes/loops/plan.h"

enum { LOOK_BACK = 3 }; // statements before a loop: its start, its step and its limit

// How many counted loops are around the present point.
static int depth_of(const Plan *plan) {
    return (int)plan->forms.extents.count;
}

// The expression that the statements before a loop assign to its variable, if it still has that value; else NULL.
static const IrNode *find_start(const IrVariable *variable, Preamble before) {
    size_t first = before.count > LOOK_BACK ? before.count - LOOK_BACK : 0;
    for (size_t i = before.count; i-- > first;) {
        const IrNode *set = before.statements[i];
        if (set->op != IR_SET)
            return NULL;
        if (set->variable != variable) {
            if (!plan_sets_variable_only(set))
                return NULL;
            continue;
        }
        for (size_t later = i + 1; later < before.count; later++)
            if (tree_mentions(set->operands[0], before.statements[later]->variable))
                return NULL;
        return set->operands[0];
    }
    return NULL;
}

// The guard stands just before the outermost loop, so it can read the start from that loop's variable itself.
static bool start_form(Plan *plan, IrVariable *variable, Preamble before, Affine *start) {
    const IrNode *value = find_start(variable, before);
    if (depth_of(plan) > 0)
        return value && forms_exact(&plan->forms, value, start);
    if (!value || value->op != IR_INTEGER || !forms_exact(&plan->forms, value, start))
        *start = affine_atom(ir_get(plan->forms.m, variable), 0);
    return true;
}

// The values that a counted loop's variable runs through.
typedef struct {
    Affine start, limit, step;
    Affine earliest_start; // of all that the loops further out give it; only if the step is not a unit
    int direction; // 1 or -1
    bool is_unit; // the step is that constant
    bool is_settled; // a guard further out has seen to its direction, and that it does not wrap
} Range;

static int direction_of(const IrNode *test, const CountedLoop *loop, const Affine *step) {
    if (test->flags & IR_RISING)
        return 1;
    if (test->flags & IR_FALLING)
        return -1;
    if (loop->direction != 0)
        return loop->direction;
    // This is only a guess, which the guard will test: the step is expected to have the sign that it is written with.
    int64_t written = step->count > 0 ? step->terms[0].factor : step->constant;
    return written < 0 ? -1 : 1;
}

// A step with the right sign moves the variable towards the limit, and takes it at most one step beyond. If that
// fits, the variable never wraps.
static bool show_no_wrap(Prover *prover, const Range *range, int bits) {
    Affine zero = affine_constant(0);
    bool has_right_sign = range->direction > 0 ? prover_show(prover, &zero, &range->step, -1)
                                               : prover_show(prover, &range->step, &zero, -1);
    Affine overshoot = range->limit;
    return has_right_sign && affine_add(&overshoot, &range->step, 1) && prover_show_fits(prover, &overshoot, bits);
}

// limit - variable starts as this span, and ends less than a step beyond zero. So it never wraps if the span fits.
static bool show_span_fits(Prover *prover, const Affine *start, const Affine *limit, int bits) {
    Affine span = *limit;
    return affine_add(&span, start, -1) && prover_show_fits(prover, &span, bits);
}

// An inner loop whose last value this guard cannot estimate is better served by a guard of its own. So is any on a
// small machine, where a copy of the whole nest costs more than the guards that it saves.
static bool find_earliest_start(Plan *plan, Range *range, int bits) {
    Prover *prover = &plan->forms.prover;
    range->earliest_start = range->start;
    if (depth_of(plan) == 0)
        return true;
    bool is_steady = !affine_innermost(&range->limit) && !affine_innermost(&range->step);
    return is_steady && plan->forms.m->target->has_wide_registers &&
           prover_find_bound(prover, &range->start, -range->direction, &range->earliest_start) &&
           prover_show_fits(prover, &range->earliest_start, bits) &&
           show_span_fits(prover, &range->earliest_start, &range->limit, bits);
}

static bool find_range(Plan *plan, const IrNode *test, const CountedLoop *loop, Preamble before, Range *range) {
    if (!start_form(plan, loop->variable, before, &range->start) ||
        !forms_exact(&plan->forms, *loop->limit, &range->limit) || !forms_exact(&plan->forms, loop->step, &range->step))
        return false;
    range->direction = direction_of(test, loop, &range->step);
    range->is_unit = range->step.count == 0 && range->step.constant == range->direction;
    range->is_settled = test->flags & (IR_RISING | IR_FALLING);
    if (!range->is_unit && !find_earliest_start(plan, range, loop->bits))
        return false;
    if (!range->is_settled && !show_no_wrap(&plan->forms.prover, range, loop->bits))
        return false;
    bool needs_span = loop->tests_difference || !range->is_unit;
    return !needs_span || show_span_fits(&plan->forms.prover, &range->start, &range->limit, loop->bits);
}

// With a long step the variable may stop short of the limit, by the remainder of the span. If the loop starts later
// than it may, it has no more rounds, and so ends later by as much at most. The span has been shown to fit, and the
// test of the step's sign comes first in the guard, so that this does not divide by zero.
static void assume_last_value(Plan *plan, const CountedLoop *loop, const Range *range, const Affine *variable) {
    IrModule *m = plan->forms.m;
    IrType type = loop->variable->type;
    bool is_outermost = depth_of(plan) == 1;
    if (is_outermost && (!forms_can_be_atom(*loop->limit) || !forms_can_be_atom(loop->step)))
        return;
    IrNode *start = is_outermost ? ir_get(m, loop->variable) : affine_build(m, &range->earliest_start, type, 0);
    const IrNode *limit = is_outermost ? *loop->limit : affine_build(m, &range->limit, type, 0);
    const IrNode *step = is_outermost ? loop->step : affine_build(m, &range->step, type, 0);
    if (step->op != IR_INTEGER)
        plan_test_first(plan, ir_binary(m, range->direction > 0 ? IR_GREATER : IR_LESS, ir_copy(m, step),
                                        ir_integer(m, step->type, 0)));
    IrNode *span = ir_binary(m, IR_SUBTRACT, ir_copy(m, limit), start);
    IrNode *shortfall = ir_binary(m, IR_REMAINDER, span, ir_copy(m, step));
    Affine last = affine_atom(ir_binary(m, IR_SUBTRACT, ir_copy(m, limit), shortfall), 0);
    if (!affine_add(&last, &range->start, 1) || !affine_add(&last, &range->earliest_start, -1))
        return;
    if (range->direction > 0)
        prover_assume(&plan->forms.prover, variable, &last, 0);
    else
        prover_assume(&plan->forms.prover, &last, variable, 0);
}

// In the body, a variable that does not wrap is between its start and its limit; so these are in that order too.
bool plan_assume_range(Plan *plan, IrNode *node, const CountedLoop *loop, Preamble before) {
    Range range = {0};
    if (!find_range(plan, node->operands[0], loop, before, &range))
        return false;
    const Affine *least = range.direction > 0 ? &range.start : &range.limit;
    const Affine *greatest = range.direction > 0 ? &range.limit : &range.start;
    VEC_PUSH(plan->forms.prover.arena, &plan->forms.extents, (Extent){*least, *greatest});
    Affine variable = affine_atom(ir_get(plan->forms.m, loop->variable), depth_of(plan));
    prover_assume(&plan->forms.prover, least, greatest, 0);
    prover_assume(&plan->forms.prover, least, &variable, 0);
    prover_assume(&plan->forms.prover, &variable, greatest, 0);
    if (!range.is_unit && plan->forms.prover.may_guard)
        assume_last_value(plan, loop, &range, &variable);
    forms_define(&plan->forms, loop->variable, &variable);
    if (!range.is_settled)
        VEC_PUSH(plan->forms.prover.arena, &plan->gains, (Gain){.node = node, .direction = range.direction});
    return true;
}
