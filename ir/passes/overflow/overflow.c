// Takes the checks of arithmetic out of hot code: those of overflow, and with them those of division by zero, of a
// function's domain, and any others that stand in the same place.
//
//     for i := 1 step 1 until n do            run the loop without checks, gathering evidence as it goes;
//         a[i] := a[i] + t * b[i]             if that leaves a doubt, undo its work and run it as it was
//
// The copy has no branches to faults, so it can be vectorised. Every fault and warning still comes from the original,
// so a program prints and fails exactly as it would unoptimised; region.h leads to the reasons why. What is not a
// counted loop without calls and jumps is served piece by piece, where a piece has several checks of reals.
//
// This runs after loops.c, and leaves alone what that has marked as cold.
#include "ir/passes/overflow/overflow.h"
#include "ir/passes/overflow/region.h"

// Sizes in nodes.
enum {
    LARGEST_REGION = 1500, // as for the loops that are versioned; copying takes more than linear time
    LARGEST_INLINED = 400, // some fifty operations
    BUDGET = 20000, // about a second of LLVM's time, for loops and again for straight code
};

// With fewer, the one test and its gauges cost as much as the checks.
enum { FEWEST_STRAIGHT_CHECKS = 3 };

typedef struct {
    Optimiser *o;
    Effects *effects;
    IrFunction *function;
    int64_t loop_budget, straight_budget;
    IrVariableList logs;
} OverflowPass;

// What a tree has, apart from the seldom cases that a copy would leave out.
typedef struct {
    uint32_t size, checks, real_checks;
    bool has_obstacle; // to being copied
} Survey;

static void add_survey(Survey *whole, Survey part) {
    whole->size += part.size;
    whole->checks += part.checks;
    whole->real_checks += part.real_checks;
    whole->has_obstacle |= part.has_obstacle;
}

static Survey survey_node(const IrNode *node) {
    return (Survey){.size = 1,
                    .checks = ir_op_has(node->op, OP_CHECKED) ? 1 : 0,
                    .real_checks = node->op == IR_CHECKED_REAL ? 1 : 0,
                    .has_obstacle = !quick_can_copy(node)};
}

static bool is_region(Survey survey) {
    return !survey.has_obstacle && survey.size <= LARGEST_REGION;
}

static Survey survey_tree(const IrNode *node) {
    Survey survey = survey_node(node);
    IR_EACH_OPERAND(operand, node)
        if (!survey.has_obstacle && !quick_leaves_out(node, operand_index))
            add_survey(&survey, survey_tree(operand));
    return survey;
}

// `whole` is the body with the loop around it, if there is one.
static Region begin_region(const OverflowPass *pass, const IrNode *whole, const IrNode *body) {
    IrModule *m = pass->o->m;
    m->here = whole->position;
    Region r = {.o = pass->o,
                .m = m,
                .arena = &pass->effects->arena,
                .function = pass->function,
                .body = body,
                .changes = effects_of_tree(pass->effects, whole),
                .fits = ir_variable(m, "fits", IR_BOOL, pass->function)};
    if (pass->o->options->checks_itself)
        r.overflowed = ir_variable(m, "overflowed", IR_BOOL, pass->function);
    IR_EACH_NODE(node, body)
        IR_EACH_OPERAND(factor, node)
            if (node->op == IR_MULTIPLY && factor->op == IR_GET)
                map_put(r.arena, &r.factors, factor->variable, factor);
    return r;
}

static void remark(const OverflowPass *pass, const IrNode *code, const char *reason) {
    budgets_remark(pass->o, code->position, "overflow-check", "%s keeps its overflow checks: %s",
                   code->op == IR_LOOP ? "this loop" : "the code from here on", reason);
}

static bool serve_loop(OverflowPass *pass, IrNode **place) {
    IrNode *loop = *place;
    Survey survey = survey_tree(loop->operands[1]);
    if (survey.has_obstacle || survey.checks == 0)
        return false;
    if (survey.size > LARGEST_REGION || survey.size > pass->loop_budget) {
        remark(pass, loop,
               survey.size > LARGEST_REGION ? "it is too large to copy whole" : "too many have been copied");
        return false;
    }
    Region r = begin_region(pass, loop, loop->operands[1]);
    IrNode *served = replay_loop(&r, loop, &pass->logs);
    if (!served)
        return false;
    pass->loop_budget -= survey.size;
    *place = served;
    return true;
}

static bool is_worth_copying(Survey survey) {
    return survey.real_checks >= FEWEST_STRAIGHT_CHECKS;
}

static void serve_steps(OverflowPass *pass, IrNode **steps, uint32_t count);

// Returns NULL if the code must stay as it is.
static IrNode *serve_straight(OverflowPass *pass, IrNode *code, Survey survey) {
    Region r = begin_region(pass, code, code);
    IrNode *served = replay_straight(&r, code);
    if (served)
        pass->straight_budget -= survey.size;
    if (served && pass->straight_budget < 0)
        remark(pass, code, "too much has been copied");
    return served;
}

// Takes a tree that could be a region, and serves it whole or else in parts.
static void serve_tree(OverflowPass *pass, IrNode **place) {
    IrNode *node = *place;
    Survey survey = survey_tree(node);
    if (!is_worth_copying(survey) || pass->straight_budget < 0)
        return;
    if (node->op == IR_SEQUENCE) {
        serve_steps(pass, node->operands, node->count);
        return;
    }
    // An element must keep its index as its operand.
    IrNode *served = node->op == IR_INDEX ? NULL : serve_straight(pass, node, survey);
    if (served) {
        *place = served;
        return;
    }
    IR_EACH_OPERAND(operand, node)
        if (!quick_leaves_out(node, operand_index))
            serve_tree(pass, &node->operands[operand_index]);
}

// The same for some steps of a sequence. If they are served together, the last stands for all.
static void serve_steps(OverflowPass *pass, IrNode **steps, uint32_t count) {
    IrModule *m = pass->o->m;
    if (count == 1)
        serve_tree(pass, steps);
    if (count <= 1 || pass->straight_budget < 0)
        return;
    m->here = steps[0]->position;
    IrNode *together = ir_sequence(m, count, steps);
    Survey survey = survey_tree(together);
    if (!is_worth_copying(survey))
        return;
    IrNode *served = is_region(survey) ? serve_straight(pass, together, survey) : NULL;
    if (!served) {
        serve_steps(pass, steps, count / 2);
        serve_steps(pass, steps + count / 2, count - count / 2);
        return;
    }
    for (uint32_t i = 0; i + 1 < count; i++)
        steps[i] = ir_nothing(m);
    steps[count - 1] = served;
}

// Serves the operands from `first` up to `beyond`, each of which could be a region.
static void serve_operands(OverflowPass *pass, IrNode *node, uint32_t first, uint32_t beyond) {
    if (node->op == IR_SEQUENCE) {
        serve_steps(pass, node->operands + first, beyond - first);
        return;
    }
    for (uint32_t i = first; i < beyond; i++)
        if (!quick_leaves_out(node, i))
            serve_tree(pass, &node->operands[i]);
}

// Serves all in a tree that is hot, unless the tree could be a region: then it is left to be part of a larger one.
static Survey visit(OverflowPass *pass, IrNode **place, bool is_hot) {
    IrNode *node = *place;
    Survey survey = survey_node(node);
    if (node->op == IR_LOOP && ((node->flags & IR_COLD) || serve_loop(pass, place)))
        return survey;
    is_hot |= node->op == IR_LOOP;
    uint32_t first = 0; // of the operands that are waiting to be served
    IR_EACH_OPERAND(operand, node) {
        if (quick_leaves_out(node, operand_index))
            continue;
        Survey part = visit(pass, &node->operands[operand_index], is_hot);
        add_survey(&survey, part);
        if (is_region(part))
            continue;
        if (is_hot)
            serve_operands(pass, node, first, operand_index);
        first = operand_index + 1;
        is_hot |= heat_rises_at(operand);
    }
    if (is_hot && !is_region(survey))
        serve_operands(pass, node, first, node->count);
    return survey;
}

static bool may_copy(const Optimiser *o) {
    return !o->options->for_size && !o->m->target->is_short_of_memory && o->m->target->has_wide_registers;
}

bool overflow_wants_inlined(const Optimiser *o, const IrFunction *callee) {
    if (!may_copy(o) || !callee->body || callee->size + callee->inner_size > LARGEST_INLINED)
        return false;
    Survey survey = survey_tree(callee->body);
    return is_region(survey) && survey.checks > 0;
}

void overflow_optimise(Optimiser *o, Effects *effects) {
    if (!may_copy(o))
        return;
    int64_t budget = o->options->level >= 3 ? 10 * BUDGET : BUDGET;
    OverflowPass pass = {.o = o, .effects = effects, .loop_budget = budget, .straight_budget = budget};
    const int *heats = NULL;
    VEC_EACH(function, &o->m->functions) {
        if (!function->body || !ir_contains_trait(function->body, OP_CHECKED))
            continue;
        if (!heats)
            heats = heat_of_functions(&effects->arena, o->m, &effects->graph);
        pass.function = function;
        bool is_hot = heats[function->id] > 0;
        if (is_region(visit(&pass, &function->body, is_hot)) && is_hot)
            serve_tree(&pass, &function->body);
    }
}
