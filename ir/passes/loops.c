// Takes subscript checks out of loops.
//
// A check that cannot fail is simply dropped. Most others cannot fail *if* something is true before the loop starts,
// such as n <= the upper bound of a. The loop is then versioned: a guard tests that, and chooses between a copy without
// the checks and the original, so a program that does fail prints and fails exactly as it would unoptimised.
//
// A nest is versioned as far out as its checks allow. Copies cost compile time, so a large program spends a budget on
// its hottest loops, and leaves the others compact.
#include "ir/passes/plan.h"

// Sizes in nodes.
enum {
    LARGEST_EXAMINED = 3000,
    LARGEST_VERSIONED = 1500,
    LARGEST_VERSIONED_NEST = 700,
    LARGEST_VERSIONED_TWICE = 250, // a nest whose inner loops will need guards of their own as well
    LARGEST_VERSIONED_FOR_COUNTING = 80, // a loop without checks, which gains only a known number of rounds
    BUDGET = 30000, // the budget, less half the size of the program, which takes time too
    LEAST_BUDGET = 6000,
    LARGEST_RUN_ONCE = 5000, // code without loops that is worth optimising although it runs once
    LARGEST_FULLY_OPTIMISED = 30000,
    LARGEST_OPTIMISED = 100000,
    HOTTEST = 16,
};

typedef struct {
    Optimiser *o;
    IrModule *m;
    Effects *effects;
    IrFunction *function;
    int least_heat; // that a loop's body must have to be worth the effort
    int64_t budget; // for those that have just that heat
    int64_t size_by_heat[HOTTEST + 1];
    bool is_decided; // a loop around the present one has been paid for, or passed over, with all inside it
    bool is_hot; // which of the two
    bool has_hot_loop, has_cold_loop; // in the present function
} LoopPass;

static int nest_depth(const IrNode *node) {
    int deepest = 0;
    for (uint32_t i = 0; i < node->count; i++) {
        int depth = nest_depth(node->operands[i]);
        deepest = depth > deepest ? depth : deepest;
    }
    return deepest + (node->op == IR_LOOP);
}

// Calls `visit` for each outermost loop of a tree, with its heat and the statements that come before it.
typedef void Visitor(LoopPass *pass, IrNode **place, Preamble before, int heat);

static void each_loop(LoopPass *pass, IrNode *node, int heat, Visitor *visit) {
    bool after_label = false;
    for (uint32_t i = 0; i < node->count; i++) {
        IrNode **place = &node->operands[i];
        after_label |= heat_rises_at(*place);
        if ((*place)->op != IR_LOOP)
            each_loop(pass, *place, heat + after_label, visit);
        else if (!((*place)->flags & IR_COLD))
            visit(pass, place, plan_preamble(node, i), heat + after_label + 1);
    }
}

static int capped(int heat) {
    return heat < HOTTEST ? heat : HOTTEST;
}

static void weigh_loop(LoopPass *pass, IrNode **place, Preamble before, int heat) {
    (void)before;
    pass->size_by_heat[capped(heat - 1 + nest_depth(*place))] += tree_size(*place);
}

// How many checks the inner loops could drop, each with a guard of its own.
static size_t gains_further_in(LoopPass *pass, IrNode *node, Map *gained) {
    size_t count = 0;
    for (uint32_t i = 0; i < node->count; i++) {
        IrNode *inner = node->operands[i];
        if (inner->op == IR_LOOP) {
            Plan plan = plan_loop(pass->m, pass->effects, inner, plan_preamble(node, i), true);
            VEC_EACH(gain, &plan.gains)
                count += gain.node->op == IR_INDEX && !map_get(gained, &gain.node->operands[gain.dimension]);
        }
        count += gains_further_in(pass, inner, gained);
    }
    return count;
}

static size_t count_own_gains(const IrNode *node, const Map *gained) {
    size_t count = 0;
    for (uint32_t i = 0; i < node->count && node->op != IR_LOOP; i++)
        count += (map_get(gained, &node->operands[i]) != NULL) + count_own_gains(node->operands[i], gained);
    return count;
}

static bool is_worth_versioning(LoopPass *pass, IrNode *loop, const Plan *plan, uint32_t size) {
    bool is_small_machine = pass->m->target->is_short_of_memory;
    if (plan->gains.count == 0 || (is_small_machine && size > LARGEST_VERSIONED_TWICE))
        return false;
    if (!ir_contains(loop->operands[1], IR_LOOP))
        return plan->checks_gained > 0
                   ? size <= LARGEST_VERSIONED
                   : size <= LARGEST_VERSIONED_FOR_COUNTING && !is_small_machine && !ir_contains(loop, IR_CALL);
    if (plan->checks_gained == 0 || size > LARGEST_VERSIONED_NEST)
        return false;
    Map gained = {0};
    VEC_EACH(gain, &plan->gains)
        if (gain.node->op == IR_INDEX)
            map_put(&pass->effects->arena, &gained, &gain.node->operands[gain.dimension], gain.node);
    return gains_further_in(pass, loop, &gained) == 0 ||
           (size <= LARGEST_VERSIONED_TWICE && count_own_gains(loop->operands[1], &gained) > 0);
}

static void mark_cold(IrNode *node) {
    node->flags |= node->op == IR_LOOP ? IR_COLD : 0;
    for (uint32_t i = 0; i < node->count; i++)
        mark_cold(node->operands[i]);
}

// A limit that is an element, or may fail, is evaluated once before the loop, as the first test would have done.
static IrNode *hoist_limit(LoopPass *pass, IrNode **limit) {
    if (tree_size(*limit) == 1 || (forms_can_be_atom(*limit) && pass->m->target->has_wide_registers))
        return NULL;
    IrVariable *held = ir_variable(pass->m, "limit", (*limit)->type, pass->function);
    IrNode *set = ir_set(pass->m, held, *limit);
    assertions_replace(pass->o, limit, ir_get(pass->m, held));
    return set;
}

static const IrNode *first_check(const IrNode *node) {
    if (node->op == IR_INDEX && node->array.checks != 0)
        return node;
    const IrNode *check = NULL;
    for (uint32_t i = 0; i < node->count && !check && node->op != IR_LOOP; i++)
        check = first_check(node->operands[i]);
    return check;
}

static void remark(const LoopPass *pass, const IrNode *loop, const Plan *plan, const char *reason) {
    const IrNode *check = pass->o->options->remarks ? first_check(loop->operands[1]) : NULL;
    const Source *source = check ? sources_locate_line(pass->m->sources, loop->position).source : NULL;
    if (!source || source->built_in)
        return;
    VEC_EACH(loss, &plan->losses)
        if (loss.index == check)
            reason = loss.reason;
    uint32_t line = sources_locate_line(pass->m->sources, check->position).line;
    diag_remark(pass->o->options->remarks, (Span){loop->position, loop->position}, "check",
                "this loop keeps its check of '%s' on line %u: %s", check->array.name, line,
                reason ? reason : "the range of its controlled variable is not known");
}

static bool can_afford(LoopPass *pass, int heat, uint32_t size) {
    if (capped(heat) != pass->least_heat)
        return heat > pass->least_heat;
    pass->budget -= size;
    return pass->budget >= 0;
}

// Returns NULL, or why the loop was not versioned.
static const char *version(LoopPass *pass, IrNode **place, const Plan *plan, uint32_t size) {
    IrModule *m = pass->m;
    IrNode *loop = *place;
    if (!is_worth_versioning(pass, loop, plan, size))
        return plan->gains.count > 0 ? "a copy of the loop would cost more than it saves" : NULL;
    m->here = loop->position;
    IrNode *guard = plan_guard(m, plan);
    if (guard) {
        IrNode *checked = clone_with_new_labels(m, loop);
        mark_cold(checked);
        *place = ir_flagged(ir_if(m, guard, loop, checked), IR_LIKELY);
    }
    plan_apply(pass->o, plan);
    return NULL;
}

static void optimise_loop(LoopPass *pass, IrNode **place, Preamble before, int heat) {
    IrModule *m = pass->m;
    IrNode *loop = *place;
    uint32_t size = tree_size(loop);
    Plan plan = {0};
    const char *reason = "it is too large to examine";
    if (size <= LARGEST_EXAMINED) {
        if (!pass->is_decided)
            pass->is_hot = can_afford(pass, heat - 1 + nest_depth(loop), size);
        plan_drop_repetitions(m, pass->effects, loop, before);
        Changes changes = effects_of_tree(pass->effects, loop);
        CountedLoop counted = {0};
        reason = plan_recognise(loop, &changes, &counted);
        if (!reason) {
            plan = plan_loop(m, pass->effects, loop, before, false);
            plan_apply(pass->o, &plan);
            m->here = loop->position;
            plan_recognise(loop, &changes, &counted); // the plan may have given the loop a new test
            IrNode *limit = hoist_limit(pass, counted.limit);
            reason = "it seems to run seldom, and only the hottest loops of so large a program are copied";
            if (pass->o->options->for_size) {
                reason = "-Os copies no loops";
            } else if (pass->is_hot) {
                plan = plan_loop(m, pass->effects, loop, before, true);
                reason = version(pass, place, &plan, size);
            }
            *place = ir_sequence(m, IR_LIST(limit, *place));
        }
    }
    pass->has_hot_loop |= pass->is_hot || size > LARGEST_EXAMINED;
    pass->has_cold_loop |= !pass->is_hot;
    LoopPass outer = *pass;
    pass->is_decided |= size <= LARGEST_EXAMINED;
    each_loop(pass, loop, heat, optimise_loop);
    pass->is_decided = outer.is_decided;
    if (size <= LARGEST_EXAMINED && !outer.is_hot)
        loop->flags |= IR_COLD;
    remark(pass, loop, &plan, reason);
}

// The budget goes to the hottest loops first.
static void share_budget(LoopPass *pass) {
    int64_t scale = pass->o->options->level >= 3 ? 10 : 1;
    pass->budget = scale * BUDGET;
    VEC_EACH(function, &pass->m->functions)
        pass->budget -= function->size / 2;
    if (pass->budget < scale * LEAST_BUDGET)
        pass->budget = scale * LEAST_BUDGET;
    if (pass->m->target->is_short_of_memory)
        pass->budget = LEAST_BUDGET / 10;
    pass->least_heat = HOTTEST;
    while (pass->least_heat > 0 && pass->size_by_heat[pass->least_heat] <= pass->budget)
        pass->budget -= pass->size_by_heat[pass->least_heat--];
}

// LLVM takes far more than linear time in the depth of a nest of loops, the length of a chain of `else if`, and the
// size of an innermost loop.
static bool is_unwieldy(const IrNode *node, int loops, int conditions) {
    enum { MOST_LOOPS = 100, MOST_CONDITIONS = 1000, LARGEST_INNERMOST = 5000 };
    if (node->op == IR_LOOP && !ir_contains(node->operands[1], IR_LOOP) && tree_size(node) > LARGEST_INNERMOST)
        return true;
    for (uint32_t i = 0; i < node->count; i++)
        if (is_unwieldy(node->operands[i], loops + (node->op == IR_LOOP), conditions + (node->op == IR_IF)))
            return true;
    return loops > MOST_LOOPS || conditions > MOST_CONDITIONS;
}

static uint32_t longest_switch(const IrNode *node) {
    uint32_t longest = node->op == IR_SWITCH ? node->count - 2 : 0;
    for (uint32_t i = 0; i < node->count; i++) {
        uint32_t inner = longest_switch(node->operands[i]);
        if (inner > longest)
            longest = inner;
    }
    return longest;
}

static IrEffort effort_for(const LoopPass *pass, int heat) {
    // LLVM's time is quadratic in the cases of a switch that is jumped back to. At these it comes to about a second.
    enum { LONGEST_SWITCH_FULLY_OPTIMISED = 512, LONGEST_SWITCH_OPTIMISED = 2048 };
    const IrFunction *function = pass->function;
    if (pass->m->target->is_short_of_memory)
        return IR_EFFORT_FULL;
    bool runs_once = heat == 0 && function->labels.count == 0 && !pass->has_hot_loop && !pass->has_cold_loop;
    uint32_t cases = longest_switch(function->body);
    if (function->size > (runs_once ? LARGEST_RUN_ONCE : LARGEST_OPTIMISED) || cases > LONGEST_SWITCH_OPTIMISED ||
        is_unwieldy(function->body, 0, 0))
        return IR_EFFORT_NONE;
    bool has_only_cold_loops = pass->has_cold_loop && !pass->has_hot_loop;
    if (function->size > LARGEST_FULLY_OPTIMISED || cases > LONGEST_SWITCH_FULLY_OPTIMISED || has_only_cold_loops)
        return IR_EFFORT_LIGHT;
    return IR_EFFORT_FULL;
}

static void visit_functions(LoopPass *pass, const int *heats, Visitor *visit) {
    VEC_EACH(function, &pass->m->functions) {
        if (!function->body)
            continue;
        pass->function = function;
        IrNode holder = {.op = IR_BLOCK, .count = 1, .operands = &function->body};
        pass->has_hot_loop = pass->has_cold_loop = false;
        each_loop(pass, &holder, heats[function->id], visit);
        function->effort = effort_for(pass, heats[function->id]);
    }
}

void loops_optimise(Optimiser *o, Effects *effects) {
    LoopPass pass = {.o = o, .m = o->m, .effects = effects};
    const int *heats = heat_of_functions(&effects->arena, o->m, &effects->graph);
    visit_functions(&pass, heats, weigh_loop);
    share_budget(&pass);
    visit_functions(&pass, heats, optimise_loop);
}
