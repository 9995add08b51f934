// Takes subscript checks out of loops.
//
// A check that cannot fail is simply dropped. Most others cannot fail *if* something is true before the loop starts,
// such as n <= the upper bound of a. The loop is then versioned: a guard tests that, and chooses between a copy without
// the checks and the original, so a program that does fail prints and fails exactly as it would unoptimised.
//
//     for i := 1 step 1 until n do a[i] := 0        if lower <= 1 and n <= upper then the loop without its check
//                                                   else the loop as it was
//
// A nest is versioned as far out as its checks allow. Copies cost compile time, so a large program spends a budget on
// its hottest loops, and leaves the others compact.
#include "ir/passes/effort/heat.h"
#include "ir/passes/loops/plan.h"

// Sizes in nodes.
enum {
    LARGEST_VERSIONED = 1500, // in a longer body the checks are lost among the rest
    LARGEST_VERSIONED_NEST = 700, // for a nest there is the cheaper way of copying only its inner loops
    LARGEST_VERSIONED_TWICE = 250, // a nest whose inner loops will need guards of their own as well
    LARGEST_VERSIONED_FOR_COUNTING = 80, // a loop without checks, which gains only a known number of rounds
    BUDGET = 30000, // a few seconds of LLVM's time; less half the size of the program, which takes time too
    LEAST_BUDGET = 6000, // so that the hottest loops of even the largest program are served
    BUDGET_OF_SMALL_MACHINE = 600, // a kilobyte or two of code
};

enum { INSURED_PART = 3 }; // one in so many of the budget is kept for the case that the guess at heat is wrong

typedef struct {
    Optimiser *o;
    IrModule *m;
    Effects *effects;
    IrFunction *function;
    const Heat *heat;
    int64_t by_heat[HEAT_HOTTEST + 1]; // the size of the nests; then what may still be spent on them
    bool is_decided; // a loop around the present one has been paid for, or passed over, with all inside it
    bool is_hot; // which of the two
} LoopPass;

// Calls `visit` for each outermost loop of a tree, with the statements that come before it.
typedef void Visitor(LoopPass *pass, IrNode **place, Preamble before);

static void each_loop(LoopPass *pass, IrNode *node, Visitor *visit) {
    IR_EACH_OPERAND(operand, node) {
        if (operand->op != IR_LOOP)
            each_loop(pass, operand, visit);
        else if (!(operand->flags & IR_COLD))
            visit(pass, &node->operands[operand_index], plan_preamble(node, operand_index));
    }
}

static void weigh_loop(LoopPass *pass, IrNode **place, Preamble before) {
    (void)before;
    uint32_t size = tree_size(*place);
    if (size <= LARGEST_EXAMINED)
        pass->by_heat[heat_of_loops(pass->heat, *place)] += size;
    else
        each_loop(pass, *place, weigh_loop);
}

// Stands for one subscript of one IR_INDEX.
static const void *key_of(const Gain *gain) {
    return &gain->node->operands[gain->dimension];
}

// True if an inner loop, with a guard of its own, could drop a check that is not among those gained.
static bool gains_further_in(LoopPass *pass, IrNode *node, const Map *gained) {
    IR_EACH_OPERAND(inner, node) {
        if (inner->op == IR_LOOP) {
            Plan plan = plan_loop(pass->m, pass->effects, inner, plan_preamble(node, inner_index), true);
            VEC_EACH(gain, &plan.gains)
                if (gain.node->op == IR_INDEX && !map_get(gained, key_of(&gain)))
                    return true;
        }
        if (gains_further_in(pass, inner, gained))
            return true;
    }
    return false;
}

// True if one of the checks gained is in no inner loop.
static bool has_own_gain(const IrNode *body, const Map *gained) {
    IR_EACH_NODE(node, body) {
        if (node->op == IR_LOOP)
            IR_SKIP_OPERANDS(node);
        IR_EACH_OPERAND(operand, node)
            if (map_get(gained, &node->operands[operand_index]))
                return true;
    }
    return false;
}

// If the inner loops are to be copied anyway, copying the nest as well pays only for checks that are the nest's own.
static bool is_nest_worth_versioning(LoopPass *pass, IrNode *loop, const Plan *plan, uint32_t size) {
    if (plan->checks_gained == 0 || size > LARGEST_VERSIONED_NEST)
        return false;
    Map gained = {0};
    VEC_EACH(gain, &plan->gains)
        if (gain.node->op == IR_INDEX)
            map_put(&pass->effects->arena, &gained, key_of(&gain), gain.node);
    if (!gains_further_in(pass, loop, &gained))
        return true;
    return size <= LARGEST_VERSIONED_TWICE && has_own_gain(loop->operands[1], &gained);
}

static bool is_worth_versioning(LoopPass *pass, IrNode *loop, const Plan *plan, uint32_t size) {
    bool is_short_of_memory = pass->m->target->is_short_of_memory;
    if (plan->gains.count == 0 || (is_short_of_memory && size > LARGEST_VERSIONED_TWICE))
        return false;
    if (ir_contains(loop->operands[1], IR_LOOP))
        return is_nest_worth_versioning(pass, loop, plan, size);
    if (plan->checks_gained > 0)
        return size <= LARGEST_VERSIONED;
    return size <= LARGEST_VERSIONED_FOR_COUNTING && !is_short_of_memory && !ir_contains(loop, IR_CALL);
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

// The first that is in no inner loop.
static const IrNode *first_check(const IrNode *body) {
    IR_EACH_NODE(node, body) {
        if (node->op == IR_INDEX && node->array.checks != 0)
            return node;
        if (node->op == IR_LOOP)
            IR_SKIP_OPERANDS(node);
    }
    return NULL;
}

static void remark(const LoopPass *pass, const IrNode *loop, const Plan *plan, const char *reason) {
    bool is_wanted = pass->o->options->remarks && !(loop->flags & IR_FALLBACK);
    const IrNode *check = is_wanted ? first_check(loop->operands[1]) : NULL;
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

static bool can_afford(LoopPass *pass, const IrNode *nest, uint32_t size) {
    int64_t *budget = &pass->by_heat[heat_of_loops(pass->heat, nest)];
    if (size > *budget)
        return false;
    *budget -= size;
    return true;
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
        tree_mark_cold(checked);
        *place = ir_likely(m, guard, loop, checked);
    }
    plan_apply(pass->o, plan);
    return NULL;
}

// Drops the checks that cannot fail, and versions the loop for others. Returns NULL, or why it did not do that.
static const char *examine_loop(LoopPass *pass, IrNode **place, Preamble before, uint32_t size, Plan *plan) {
    IrModule *m = pass->m;
    IrNode *loop = *place;
    plan_drop_repetitions(m, pass->effects, loop, before);
    Changes changes = effects_of_tree(pass->effects, loop);
    CountedLoop counted = {0};
    const char *reason = plan_recognise(loop, &changes, &counted);
    if (reason)
        return reason;
    *plan = plan_loop(m, pass->effects, loop, before, false);
    plan_apply(pass->o, plan);
    m->here = loop->position;
    plan_recognise(loop, &changes, &counted); // the plan may have given the loop a new test
    IrNode *limit = hoist_limit(pass, counted.limit);
    if (pass->o->options->for_size) {
        reason = "-Os copies no loops";
    } else if (!pass->is_hot) {
        reason = "it seems to run seldom, and only the hottest loops of so large a program are copied";
    } else {
        *plan = plan_loop(m, pass->effects, loop, before, true);
        reason = version(pass, place, plan, size);
    }
    *place = ir_sequence(m, IR_LIST(limit, *place));
    return reason;
}

static void pass_over(const LoopPass *pass, IrNode *loop, bool is_outermost) {
    loop->flags |= IR_COLD;
    pass->function->has_cold_loops = true;
    if (is_outermost && !first_check(loop->operands[1]))
        budgets_remark(pass->o, loop->position, "effort",
                       "this loop is kept compact: it seems to run seldom, and the budget for loops is spent");
}

static void optimise_loop(LoopPass *pass, IrNode **place, Preamble before) {
    IrNode *loop = *place;
    uint32_t size = tree_size(loop);
    bool is_examined = size <= LARGEST_EXAMINED;
    bool was_decided = pass->is_decided;
    if (is_examined && !was_decided)
        pass->is_hot = can_afford(pass, loop, size);
    bool is_hot = pass->is_hot;
    Plan plan = {0};
    const char *reason = is_examined ? examine_loop(pass, place, before, size, &plan) : "it is too large to examine";
    pass->is_decided |= is_examined;
    each_loop(pass, loop, optimise_loop);
    pass->is_decided = was_decided;
    if (is_examined && !is_hot)
        pass_over(pass, loop, !was_decided);
    remark(pass, loop, &plan, reason);
}

static void share_budget(LoopPass *pass) {
    if (pass->m->target->is_short_of_memory) {
        heat_share_budget(pass->by_heat, BUDGET_OF_SMALL_MACHINE, 0);
        return;
    }
    int64_t scale = pass->o->options->level >= 3 ? 10 : 1;
    int64_t budget = scale * BUDGET - ir_module_size(pass->m) / 2;
    if (budget < scale * LEAST_BUDGET)
        budget = scale * LEAST_BUDGET;
    heat_share_budget(pass->by_heat, budget, budget / INSURED_PART);
}

static void visit_functions(LoopPass *pass, Visitor *visit) {
    VEC_EACH(function, &pass->m->functions) {
        if (!function->body)
            continue;
        pass->function = function;
        IrNode holder = {.op = IR_BLOCK, .count = 1, .operands = &function->body};
        each_loop(pass, &holder, visit);
    }
}

void loops_optimise(Optimiser *o, Effects *effects) {
    LoopPass pass = {.o = o, .m = o->m, .effects = effects, .heat = heat_find(&effects->arena, o->m, &effects->graph)};
    visit_functions(&pass, weigh_loop);
    share_budget(&pass);
    visit_functions(&pass, optimise_loop);
}
