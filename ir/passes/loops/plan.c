// Walks a nest of loops, telling the prover what holds at each point and asking it about each subscript.
//
//     for i := 1 step 1 until n do        1 <= i <= n, if n + 1 does not wrap
//         if i > 1 then                   2 <= i
//             a[i - 1] := 0               in range, if lower <= 1 and n - 1 <= upper
//
// The conditions after "if" make the guard. The loop itself is left as it is, for apply.c.
#include "ir/passes/loops/plan.h"

#include "ir/passes/loops/independence.h"

// An array from C that comes without bounds has the subscripts from 1 to 2 ^ 31 - 1.
enum { FOREIGN_BOUND_BITS = 32 };

typedef struct {
    IrModule *m;
    Arena *arena;
    Effects *effects;
    Plan *plan;
    Forms *forms;
    Prover *prover;
    Map subscripts; // the exact forms of those that need no check, by their place among the operands
    VEC(const IrNode *) doubts; // conditions around the present point that the prover did not understand
    PlanVisitor *visit; // NULL, or what is done with a subscripted variable instead of planning for it
    void *context;
} Planner;

static void walk(Planner *p, IrNode *node);

// True if a condition tests the variable itself, as opposed to an element that it picks.
static bool tests_directly(const IrNode *condition, const IrNode *subscript) {
    IR_EACH_NODE(node, condition) {
        if (node->op == IR_GET && tree_mentions(subscript, node->variable))
            return true;
        if (node->op == IR_INDEX)
            IR_SKIP_OPERANDS(node);
    }
    return false;
}

// Such a subscript may well be out of range just when it is not used, and the guard would then always fail.
static bool is_doubtful(const Planner *p, const IrNode *subscript, const Affine *form) {
    bool is_loop_variable = form->count == 1 && form->constant == 0 && form->terms[0].depth > 0;
    VEC_EACH(condition, &p->doubts)
        if (!is_loop_variable && tests_directly(condition, subscript))
            return true;
    return false;
}

// One dimension of an array.
typedef struct {
    Affine lower, beyond;
    bool fits_subscript; // every number between them fits in the subscript's type
} Bounds;

static Affine dimension_form(IrModule *m, IrOp op, const IrNode *index, uint32_t dimension) {
    const IrNode *value = forms_dimension(m, op, index, dimension);
    return value->op == IR_INTEGER ? affine_constant(value->integer) : affine_atom(value, 0);
}

// A count that fills its word is read as negative here. That makes the array seem smaller, which is safe.
static bool bounds_of(Planner *p, const IrNode *index, uint32_t dimension, Bounds *bounds) {
    const IrNode *array = index->operands[0];
    Affine count = dimension_form(p->m, IR_ARRAY_COUNT, index, dimension);
    bounds->lower = dimension_form(p->m, IR_ARRAY_LOWER, index, dimension);
    bounds->beyond = bounds->lower;
    // Bounds that the program has declared are its own integers, as the subscript is.
    bool may_be_foreign = p->m->target->is_hosted && !ir_declared_array(array) && !index->array.known;
    bounds->fits_subscript =
        !may_be_foreign || ir_type_bits(index->operands[dimension + 1]->type) >= FOREIGN_BOUND_BITS;
    bool is_constant = bounds->lower.count == 0 && count.count == 0 && !(index->flags & IR_CHECK_RANK);
    bool is_invariant = (array->op == IR_GET || ir_declared_array(array)) && changes_spare(p->forms->changes, array);
    return (is_constant || is_invariant) && affine_add(&bounds->beyond, &count, 1);
}

// Returns NULL and the form that equals the subscript; or why it is not known to be within the bounds.
static const char *show_within(Planner *p, const IrNode *subscript, const Bounds *bounds, Affine *form) {
    Wrapped value = {0};
    if (!forms_wrapped(p->forms, subscript, &value))
        return "the subscript is not a linear function of the controlled variables";
    size_t conditions = p->prover->guard.count;
    if (!forms_show_between(p->forms, &value, &bounds->lower, &bounds->beyond, form))
        return "the subscript may leave the bounds";
    if (p->prover->guard.count > conditions && is_doubtful(p, subscript, form))
        return "the subscript is used only under a condition on it";
    if (!bounds->fits_subscript && !prover_show_fits(p->prover, form, ir_type_bits(subscript->type)))
        return "the subscript may wrap";
    return NULL;
}

// A subscript such as `if i = 1 then n else i - 1` is in range if each arm is, under its condition.
static bool is_choice_within(Planner *p, const IrNode *choice, const Bounds *bounds) {
    size_t facts = p->prover->facts.count;
    bool is_within = true;
    for (uint32_t arm = 1; arm <= 2 && is_within; arm++) {
        Affine form = {0};
        is_within = forms_assume_condition(p->forms, choice->operands[0], arm == 1) &&
                    !show_within(p, choice->operands[arm], bounds, &form);
        p->prover->facts.count = facts;
    }
    return is_within;
}

// A subscript that reads an element must go on doing so itself, because that may fail.
static bool can_be_rebuilt(const IrNode *subscript, const Affine *form) {
    for (const AffineTerm *term = form->terms; term < form->terms + form->count; term++)
        if (ir_contains(term->atom, IR_ELEMENT))
            return false;
    return !ir_contains(subscript, IR_ELEMENT);
}

// Returns NULL, or why the check must stay.
static const char *plan_subscript(Planner *p, IrNode *index, uint32_t dimension) {
    const IrNode *subscript = index->operands[dimension + 1];
    Bounds bounds = {0};
    if (dimension >= IR_LAST_CHECK_BIT || !bounds_of(p, index, dimension, &bounds))
        return "the array is declared or chosen within the loop";
    Gain gain = {.node = index, .dimension = dimension};
    if (subscript->op != IR_IF || !is_choice_within(p, subscript, &bounds)) {
        const char *problem = show_within(p, subscript, &bounds, &gain.subscript);
        if (problem)
            return problem;
        gain.has_form = can_be_rebuilt(subscript, &gain.subscript);
    }
    VEC_PUSH(p->arena, &p->plan->gains, gain);
    return NULL;
}

void plan_test_first(Plan *plan, IrNode *test) {
    VEC_EACH(earlier, &plan->first_tests)
        if (tree_equal(earlier, test))
            return;
    VEC_PUSH(plan->forms.prover.arena, &plan->first_tests, test);
}

static void note_subscript(Planner *p, IrNode *index, uint32_t dimension, const Affine *form) {
    Affine *kept = NEW(p->arena, Affine);
    *kept = *form;
    map_put(p->arena, &p->subscripts, &index->operands[dimension + 1], kept);
}

// Those that have lost their checks before count too, if their forms add nothing to the guard.
static void note_subscripts(Planner *p, IrNode *index, size_t first_gain) {
    for (size_t i = first_gain; i < p->plan->gains.count; i++) {
        const Gain *gain = &p->plan->gains.items[i];
        if (index->operands[gain->dimension + 1]->op != IR_IF)
            note_subscript(p, index, gain->dimension, &gain->subscript);
    }
    bool may_guard = p->prover->may_guard;
    p->prover->may_guard = false;
    for (uint32_t dimension = 0; dimension + 1 < index->count && !(index->flags & IR_CHECK_WHOLE); dimension++) {
        Affine form = {0};
        if (!ir_checks_subscript(index, dimension) && forms_exact(p->forms, index->operands[dimension + 1], &form))
            note_subscript(p, index, dimension, &form);
    }
    p->prover->may_guard = may_guard;
}

static void plan_index(Planner *p, IrNode *index) {
    Plan *plan = p->plan;
    size_t gains = plan->gains.count;
    size_t conditions = p->prover->guard.count;
    const char *reason = NULL;
    if ((index->flags & IR_CHECK_RANK) && !p->prover->may_guard)
        return;
    for (uint32_t dimension = 0; dimension + 1 < index->count; dimension++) {
        if (!ir_checks_subscript(index, dimension))
            continue;
        size_t before = p->prover->guard.count;
        const char *problem = plan_subscript(p, index, dimension);
        if (problem) {
            reason = problem;
            p->prover->guard.count = before;
        }
    }
    // A check of the whole place goes only if every subscript is in range.
    if (reason && (index->flags & IR_CHECK_WHOLE)) {
        plan->gains.count = gains;
        p->prover->guard.count = conditions;
    }
    if (reason)
        VEC_PUSH(p->arena, &plan->losses, (Loss){index, reason});
    // Until the rank is known to be right, the guard must not read the bounds: a descriptor has only its own
    // dimensions.
    if (plan->gains.count > gains && (index->flags & IR_CHECK_RANK))
        plan_test_first(plan, forms_rank_test(p->m, index));
    plan->checks_gained += plan->gains.count - gains;
    note_subscripts(p, index, gains);
}

// What the planner knows at a point, so that what it learns further in can be forgotten.
typedef struct {
    size_t facts, definitions, doubts, extents;
} Mark;

static Mark mark(const Planner *p) {
    return (Mark){p->prover->facts.count, p->forms->definitions.count, p->doubts.count, p->forms->extents.count};
}

static void forget_knowledge(Planner *p, Mark mark) {
    p->prover->facts.count = mark.facts;
    p->forms->definitions.count = mark.definitions;
}

static void forget(Planner *p, Mark mark) {
    forget_knowledge(p, mark);
    p->doubts.count = mark.doubts;
    p->forms->extents.count = mark.extents;
}

// The range of the loop has been assumed.
static void walk_counted_body(Planner *p, IrNode *node, const CountedLoop *loop) {
    walk(p, node->operands[1]);
    if (!p->visit && independence_show(p->forms, node, loop->step, &p->subscripts))
        VEC_PUSH(p->arena, &p->plan->independent, node);
}

static void walk_loop(Planner *p, IrNode *node, Preamble before) {
    if (node->flags & IR_COLD)
        return;
    Changes changes = effects_of_tree(p->effects, node);
    CountedLoop loop = {0};
    Mark outside = mark(p);
    walk(p, node->operands[0]);
    size_t conditions = p->prover->guard.count;
    if (plan_recognise(node, &changes, &loop) || !plan_assume_range(p->plan, node, &loop, before)) {
        p->prover->guard.count = conditions;
        VEC_PUSH(p->arena, &p->doubts, node->operands[0]);
        walk(p, node->operands[2]);
        walk(p, node->operands[1]);
    } else {
        walk_counted_body(p, node, &loop);
    }
    forget(p, outside);
}

static void assume_branch(Planner *p, const IrNode *condition, bool holds) {
    if (!forms_assume_condition(p->forms, condition, holds))
        VEC_PUSH(p->arena, &p->doubts, condition);
}

// An arm is reached only through its condition, unless a jump leads into it.
static void walk_conditional(Planner *p, IrNode *node) {
    walk(p, node->operands[0]);
    IR_EACH_ARM(arm, node) {
        Mark outside = mark(p);
        if (ir_contains(arm, IR_INDEX) && tree_keeps_its_labels(arm))
            assume_branch(p, node->operands[0], arm_index == 1);
        else
            VEC_PUSH(p->arena, &p->doubts, node->operands[0]);
        walk(p, arm);
        forget(p, outside);
    }
}

// After `if c then go to l` the condition is false, unless l, or any other label, is in the statement's own else.
static void note_conditional_jump(Planner *p, const IrNode *conditional) {
    if (conditional->operands[1]->op == IR_GOTO && !ir_contains(conditional, IR_LABEL))
        assume_branch(p, conditional->operands[0], false);
    else if (ir_contains(conditional, IR_GOTO))
        VEC_PUSH(p->arena, &p->doubts, conditional->operands[0]);
}

// What a statement teaches holds for those after it, until one can be entered by a jump.
static void walk_sequence(Planner *p, IrNode *node) {
    Mark outside = mark(p);
    IR_EACH_OPERAND(step, node) {
        if (!tree_keeps_its_labels(step))
            forget_knowledge(p, outside);
        if (step->op == IR_LOOP)
            walk_loop(p, step, plan_preamble(node, step_index));
        else
            walk(p, step);
        if (step->op == IR_SET)
            forms_note_assignment(p->forms, step);
        else if (step->op == IR_IF)
            note_conditional_jump(p, step);
    }
    forget(p, outside);
}

static void walk(Planner *p, IrNode *node) {
    switch (node->op) {
    case IR_LOOP: walk_loop(p, node, (Preamble){0}); return;
    case IR_IF: walk_conditional(p, node); return;
    case IR_SEQUENCE: walk_sequence(p, node); return;
    default: break;
    }
    IR_EACH_OPERAND(operand, node)
        walk(p, operand);
    if (node->op == IR_INDEX && p->visit)
        p->visit(p->context, p->forms, node);
    else if (node->op == IR_INDEX)
        plan_index(p, node);
}

static Plan make_plan(Planner planner, IrNode *loop, Preamble before, bool may_guard) {
    IrModule *m = planner.m;
    Effects *effects = planner.effects;
    Arena *arena = &effects->arena;
    Changes *changes = NEW(arena, Changes);
    *changes = effects_of_tree(effects, loop);
    Plan plan = {.forms = {.m = m, .prover = {.arena = arena, .may_guard = may_guard}, .changes = changes}};
    planner.arena = arena;
    planner.plan = &plan;
    planner.forms = &plan.forms;
    planner.prover = &plan.forms.prover;
    CountedLoop counted = {0};
    m->here = loop->position;
    if (!plan_recognise(loop, changes, &counted) && plan_assume_range(&plan, loop, &counted, before))
        walk_counted_body(&planner, loop, &counted);
    return plan;
}

Plan plan_loop(IrModule *m, Effects *effects, IrNode *loop, Preamble before, bool may_guard) {
    return make_plan((Planner){.m = m, .effects = effects}, loop, before, may_guard);
}

Plan plan_visit(IrModule *m, Effects *effects, IrNode *loop, Preamble before, PlanVisitor *visit, void *context) {
    return make_plan((Planner){.m = m, .effects = effects, .visit = visit, .context = context}, loop, before, true);
}

IrNode *plan_guard(IrModule *m, const Plan *plan) {
    IrNode *guard = prover_build_guard(m, &plan->forms.prover);
    VEC_EACH(test, &plan->first_tests)
        guard = guard ? ir_likely(m, test, guard, ir_integer(m, IR_BOOL, false)) : test;
    return guard;
}
