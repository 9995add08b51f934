// Walks a nest of loops, telling the prover what holds at each point and asking it about each subscript.
#include "ir/passes/plan.h"

// How many statements before a loop are searched for the start of its variable.
enum { LOOK_BACK = 3 };

typedef struct {
    IrModule *m;
    Effects *effects;
    Plan *plan;
    Prover *prover;
    int depth; // of counted loops
    VEC(const IrNode *) doubts; // conditions around the present point that the prover did not understand
} Planner;

static void walk(Planner *p, IrNode *node);

// True if a condition tests the variable itself, as opposed to an element that it picks.
static bool tests_directly(const IrNode *condition, const IrNode *subscript) {
    if (condition->op == IR_GET)
        return tree_mentions(subscript, condition->variable);
    for (uint32_t i = 0; i < condition->count && condition->op != IR_INDEX; i++)
        if (tests_directly(condition->operands[i], subscript))
            return true;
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

static Affine dimension_form(IrModule *m, IrOp op, const IrNode *index, uint32_t dimension) {
    const IrNode *value = prover_dimension(m, op, index, dimension);
    return value->op == IR_INTEGER ? affine_constant(value->integer) : affine_atom(value, 0);
}

static bool bounds_of(Planner *p, const IrNode *index, uint32_t dimension, Affine *lower, Affine *beyond) {
    IrNode *array = index->operands[0];
    *lower = dimension_form(p->m, IR_ARRAY_LOWER, index, dimension);
    *beyond = dimension_form(p->m, IR_ARRAY_COUNT, index, dimension);
    bool is_constant = lower->count + beyond->count == 0 && !(index->flags & IR_CHECK_RANK);
    bool is_invariant = (array->op == IR_GET || ir_declared_array(array)) && changes_spare(p->prover->changes, array);
    return (is_constant || is_invariant) && affine_add(beyond, lower, 1);
}

// A subscript such as `if i = 1 then n else i - 1` is in range if each arm is, under its condition.
static bool is_choice_within(Planner *p, const IrNode *choice, const Affine *lower, const Affine *beyond) {
    Prover *prover = p->prover;
    size_t facts = prover->facts.count;
    bool is_within = true;
    for (uint32_t arm = 1; arm <= 2 && is_within; arm++) {
        Affine form = {0};
        is_within = prover_assume_condition(prover, choice->operands[0], arm == 1) &&
                    prover_form(prover, choice->operands[arm], &form) && prover_show(prover, lower, &form, 0) &&
                    prover_show(prover, &form, beyond, -1);
        prover->facts.count = facts;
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
    Affine form = {0};
    Affine lower = {0};
    Affine beyond = {0};
    const IrNode *subscript = index->operands[dimension + 1];
    if (dimension >= 31 || !bounds_of(p, index, dimension, &lower, &beyond))
        return "the array is declared or chosen within the loop";
    if (subscript->op == IR_IF && is_choice_within(p, subscript, &lower, &beyond)) {
        VEC_PUSH(p->prover->arena, &p->plan->gains, (Gain){.node = index, .dimension = dimension});
        return NULL;
    }
    if (!prover_form(p->prover, subscript, &form))
        return "the subscript is not a linear function of the controlled variables";
    size_t conditions = p->prover->guard.count;
    if (!prover_show(p->prover, &lower, &form, 0) || !prover_show(p->prover, &form, &beyond, -1))
        return "the subscript may leave the bounds";
    if (p->prover->guard.count > conditions && is_doubtful(p, subscript, &form))
        return "the subscript is used only under a condition on it";
    VEC_PUSH(p->prover->arena, &p->plan->gains, (Gain){index, dimension, can_be_rebuilt(subscript, &form), form, 0});
    return NULL;
}

static void require_rank(Planner *p, const IrNode *index) {
    IrNode *test = prover_rank_test(p->m, index);
    VEC_EACH(earlier, &p->plan->first_tests)
        if (tree_equal(earlier, test))
            return;
    VEC_PUSH(p->prover->arena, &p->plan->first_tests, test);
}

static void plan_index(Planner *p, IrNode *index) {
    Plan *plan = p->plan;
    size_t gains = plan->gains.count;
    size_t conditions = p->prover->guard.count;
    const char *reason = NULL;
    if ((index->flags & IR_CHECK_RANK) && !p->prover->may_guard)
        return;
    for (uint32_t dimension = 0; dimension + 1 < index->count; dimension++) {
        size_t before = p->prover->guard.count;
        const char *problem =
            index->array.checks >> (dimension < 31 ? dimension : 31) & 1 ? plan_subscript(p, index, dimension) : NULL;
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
        VEC_PUSH(p->prover->arena, &plan->losses, (Loss){index, reason});
    if (plan->gains.count > gains && (index->flags & IR_CHECK_RANK))
        require_rank(p, index);
    plan->checks_gained += plan->gains.count - gains;
}

// The value that the statements before a loop give its variable.
static bool find_start(Planner *p, const IrVariable *variable, IrNode *const *before, size_t count, Affine *start) {
    for (size_t i = count, first = count > LOOK_BACK ? count - LOOK_BACK : 0; i-- > first;) {
        const IrNode *set = before[i];
        if (set->op != IR_SET ||
            (set->variable != variable && (!ir_only_reads(set->operands[0]) || set->variable->address_taken)))
            return false;
        for (size_t later = i + 1; set->variable == variable && later < count; later++)
            if (tree_mentions(set->operands[0], before[later]->variable))
                return false;
        if (set->variable == variable)
            return (p->depth > 0 || set->operands[0]->op == IR_INTEGER) &&
                   prover_exact_form(p->prover, set->operands[0], start);
    }
    return false;
}

// The last value that the variable takes, which with a long step may fall short of the limit.
static Affine last_value(Planner *p, const CountedLoop *loop, int direction) {
    IrModule *m = p->m;
    IrNode *start = ir_get(m, loop->variable);
    IrNode *span = ir_binary(m, IR_SUBTRACT, ir_copy(m, *loop->limit), start);
    if (loop->step->op != IR_INTEGER) {
        IrNode *zero = ir_integer(m, loop->step->type, 0);
        VEC_PUSH(p->prover->arena, &p->plan->first_tests,
                 ir_binary(m, direction > 0 ? IR_GREATER : IR_LESS, ir_copy(m, loop->step), zero));
    }
    return affine_atom(
        ir_binary(m, IR_SUBTRACT, ir_copy(m, *loop->limit), ir_binary(m, IR_REMAINDER, span, ir_copy(m, loop->step))),
        0);
}

static bool show_no_wrap(Prover *prover, const CountedLoop *loop, const Affine *limit, const Affine *step,
                         int direction) {
    Affine zero = affine_constant(0);
    Affine overshoot = *limit;
    return (direction > 0 ? prover_show(prover, &zero, step, -1) : prover_show(prover, step, &zero, -1)) &&
           affine_add(&overshoot, step, 1) && prover_show_fits(prover, &overshoot, loop->bits);
}

// Gives the prover the range of a loop's variable. Returns false if that cannot be done.
static bool assume_range(Planner *p, IrNode *node, const CountedLoop *loop, IrNode *const *before,
                         size_t before_count) {
    Prover *prover = p->prover;
    Affine start = affine_atom(ir_get(p->m, loop->variable), 0);
    Affine limit = {0};
    Affine step = {0};
    if ((!find_start(p, loop->variable, before, before_count, &start) && p->depth > 0) ||
        !prover_exact_form(prover, *loop->limit, &limit) || !prover_exact_form(prover, loop->step, &step))
        return false;
    // A step that is not a constant is expected to have the sign that it is written with.
    int direction = (step.count > 0 ? step.terms[0].factor : step.constant) < 0 ? -1 : 1;
    direction = loop->direction != 0 ? loop->direction : direction;
    unsigned settled = node->operands[0]->flags & (IR_RISING | IR_FALLING); // by the guard of a loop further out
    direction = settled ? (settled == IR_RISING ? 1 : -1) : direction;
    bool is_unit = step.count == 0 && step.constant == direction;
    Affine span = limit;
    if (!is_unit && p->depth > 0)
        return false; // it is better served by a guard of its own, which can find the last value
    if (!settled && !show_no_wrap(prover, loop, &limit, &step, direction))
        return false;
    if ((loop->tests_difference || !is_unit) &&
        !(affine_add(&span, &start, -1) && prover_show_fits(prover, &span, loop->bits)))
        return false;
    Affine variable = affine_atom(ir_get(p->m, loop->variable), ++p->depth);
    const Affine *ends[] = {&start, &limit};
    if (p->depth == 1) {
        prover->least = *ends[direction < 0];
        prover->greatest = *ends[direction > 0];
    }
    prover_assume(prover, ends[direction < 0], ends[direction > 0], 0);
    prover_assume(prover, ends[direction < 0], &variable, 0);
    prover_assume(prover, &variable, ends[direction > 0], 0);
    if (!is_unit && prover->may_guard && prover_can_speculate(*loop->limit) && prover_can_speculate(loop->step)) {
        Affine last = last_value(p, loop, direction);
        prover_assume(prover, direction > 0 ? &variable : &last, direction > 0 ? &last : &variable, 0);
    }
    VEC_PUSH(prover->arena, &prover->definitions, (Definition){loop->variable, variable});
    if (!settled)
        VEC_PUSH(prover->arena, &p->plan->gains, (Gain){.node = node, .direction = direction});
    return true;
}

// What the planner knows at a point, so that what it learns further in can be forgotten.
typedef struct {
    size_t facts, definitions, doubts;
    int depth;
} Mark;

static Mark mark(const Planner *p) {
    return (Mark){p->prover->facts.count, p->prover->definitions.count, p->doubts.count, p->depth};
}

static void forget(Planner *p, Mark mark) {
    p->prover->facts.count = mark.facts;
    p->prover->definitions.count = mark.definitions;
    p->doubts.count = mark.doubts;
    p->depth = mark.depth;
}

static void walk_loop(Planner *p, IrNode *node, IrNode *const *before, size_t before_count) {
    if (node->flags & IR_COLD)
        return;
    Changes changes = effects_of_tree(p->effects, node);
    CountedLoop loop = {0};
    Mark outside = mark(p);
    walk(p, node->operands[0]);
    size_t conditions = p->prover->guard.count;
    if (plan_recognise(node, &changes, &loop) || !assume_range(p, node, &loop, before, before_count)) {
        p->prover->guard.count = conditions;
        VEC_PUSH(p->prover->arena, &p->doubts, node->operands[0]);
        walk(p, node->operands[2]);
    }
    walk(p, node->operands[1]);
    forget(p, outside);
}

static void assume_branch(Planner *p, const IrNode *condition, bool holds) {
    if (!prover_assume_condition(p->prover, condition, holds))
        VEC_PUSH(p->prover->arena, &p->doubts, condition);
}

static void walk_conditional(Planner *p, IrNode *node) {
    walk(p, node->operands[0]);
    for (uint32_t arm = 1; arm <= 2; arm++) {
        Mark outside = mark(p);
        if (ir_contains(node->operands[arm], IR_INDEX) && tree_keeps_its_labels(node->operands[arm]))
            assume_branch(p, node->operands[0], arm == 1);
        else
            VEC_PUSH(p->prover->arena, &p->doubts, node->operands[0]);
        walk(p, node->operands[arm]);
        forget(p, outside);
    }
}

// What a statement teaches holds for those after it, until one can be entered by a jump.
static void walk_sequence(Planner *p, IrNode *node) {
    Mark outside = mark(p);
    for (uint32_t i = 0; i < node->count; i++) {
        IrNode *step = node->operands[i];
        if (!tree_keeps_its_labels(step)) {
            p->prover->facts.count = outside.facts;
            p->prover->definitions.count = outside.definitions;
        }
        if (step->op == IR_LOOP)
            walk_loop(p, step, node->operands, i);
        else
            walk(p, step);
        Affine form = {0};
        if (step->op == IR_SET && changes_assignments(p->prover->changes, step->variable) == 1 &&
            prover_form(p->prover, step->operands[0], &form))
            VEC_PUSH(p->prover->arena, &p->prover->definitions, (Definition){step->variable, form});
        if (step->op == IR_IF && step->operands[1]->op == IR_GOTO && tree_keeps_its_labels(step))
            assume_branch(p, step->operands[0], false);
        else if (step->op == IR_IF && ir_contains(step, IR_GOTO))
            VEC_PUSH(p->prover->arena, &p->doubts, step->operands[0]);
    }
    forget(p, outside);
}

static void walk(Planner *p, IrNode *node) {
    switch (node->op) {
    case IR_LOOP: walk_loop(p, node, NULL, 0); return;
    case IR_IF: walk_conditional(p, node); return;
    case IR_SEQUENCE: walk_sequence(p, node); return;
    default: break;
    }
    for (uint32_t i = 0; i < node->count; i++)
        walk(p, node->operands[i]);
    if (node->op == IR_INDEX)
        plan_index(p, node);
}

Plan plan_loop(IrModule *m, Effects *effects, IrNode *loop, IrNode *const *before, size_t before_count,
               bool may_guard) {
    Changes *changes = NEW(&effects->arena, Changes);
    *changes = effects_of_tree(effects, loop);
    Plan plan = {.prover = {.arena = &effects->arena, .m = m, .changes = changes, .may_guard = may_guard}};
    Planner planner = {.m = m, .effects = effects, .plan = &plan, .prover = &plan.prover};
    CountedLoop counted = {0};
    m->here = loop->position;
    if (!plan_recognise(loop, changes, &counted) && assume_range(&planner, loop, &counted, before, before_count))
        walk(&planner, loop->operands[1]);
    return plan;
}

IrNode *plan_guard(IrModule *m, const Plan *plan) {
    IrNode *guard = prover_build_guard(m, &plan->prover);
    VEC_EACH(test, &plan->first_tests)
        guard = guard ? ir_flagged(ir_if(m, test, guard, ir_integer(m, IR_BOOL, false)), IR_LIKELY) : test;
    return guard;
}

// The test becomes a plain comparison, and the step an addition that LLVM knows not to wrap.
static void apply_to_loop(IrModule *m, IrNode *loop, int direction) {
    IrNode *test = loop->operands[0];
    IrNode *next = loop->operands[2];
    IrNode *limit = test->operands[0]->op == IR_GET ? test->operands[1] : test->operands[1]->operands[0];
    IrNode *sum = next->operands[0];
    next->operands[0] = ir_flagged(ir_binary(m, IR_ADD, sum->operands[0], sum->operands[1]), IR_NO_WRAP);
    loop->operands[0] = ir_node(m, IR_WITHIN, IR_BOOL, IR_LIST(ir_get(m, next->variable), limit, test->operands[2]));
    loop->operands[0]->flags = direction > 0 ? IR_RISING : IR_FALLING;
}

// Computed at the width of an address, a subscript shows LLVM how the address moves from round to round. But `i + 1`
// is left narrow, so that it is recognised as the next round's `i`, and the element is loaded only once.
static IrType width_of_subscript(const Affine *form) {
    bool is_next = form->count == 1 && form->terms[0].depth > 0 && form->terms[0].factor == 1 && form->constant == 1;
    return is_next ? form->terms[0].atom->type : IR_I64;
}

void plan_apply(IrModule *m, const Plan *plan) {
    VEC_EACH(gain, &plan->gains) {
        IrNode *node = gain.node;
        m->here = node->position;
        if (node->op == IR_LOOP) {
            apply_to_loop(m, node, gain.direction);
            continue;
        }
        IrNode **subscript = &node->operands[gain.dimension + 1];
        if (gain.has_form && m->index_type == IR_I64 && m->integer_bits <= 40)
            *subscript = affine_build(m, &gain.subscript, width_of_subscript(&gain.subscript), IR_NO_WRAP);
        node->array.checks &= ~(1U << gain.dimension);
        node->flags &= ~(unsigned)(IR_CHECK_RANK | IR_CHECK_WHOLE);
    }
}
