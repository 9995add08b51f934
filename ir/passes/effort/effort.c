// Decides how much time LLVM is to spend on a function. Its passes take more than linear time in several measures of
// size, so a function that is huge in any of them is optimised less, or not at all. Results do not change.
//
// Its hot loops do not share that fate: they first move into functions of their own (apart.c, parts.c).
//
// Assumes that loops.c has marked the loops that it passed over as cold.
#include "ir/passes/effort/effort.h"
#include "ir/passes/effort/parts.h"

// Sizes in nodes. Each limit lies where the time begins to be felt, and far beyond what people write by hand.
enum {
    LARGEST_OF_MIXED_HEAT = 200, // with both hot and cold loops; in a smaller one the cold cost too little to set apart
    LARGEST_RUN_ONCE = 5000, // code without loops, for which even that much time is never won back
    LARGEST_FULLY_OPTIMISED = 30000,
    LARGEST_OPTIMISED = 100000,
    LARGEST_ALLOCATED_FOR_HOT_LOOPS = 400000, // beside hot loops, with the thorough register allocator
    LARGEST_INNERMOST_LOOP = 5000,
    DEEPEST_LOOP = 100,
    DEEPEST_CONDITION = 1000, // as in a chain of `else if`
};

// The time is quadratic in the cases of a switch that is jumped back to. At these it comes to about a second.
enum { LONGEST_SWITCH_FULLY_OPTIMISED = 512, LONGEST_SWITCH_OPTIMISED = 2048 };

// In nodes, for loops made of jumps. The counted ones have been paid for in loops.c.
enum { BUDGET_FOR_JUMPS = 6000, SCALE_AT_LEVEL_3 = 10 };

// `loops` and `conditions` count those around the node.
static bool is_unwieldy(const IrNode *node, int loops, int conditions) {
    if (loops > DEEPEST_LOOP || conditions > DEEPEST_CONDITION)
        return true;
    if (node->op == IR_LOOP) {
        if (!ir_contains(node->operands[1], IR_LOOP) && tree_size(node) > LARGEST_INNERMOST_LOOP)
            return true;
        loops++;
    }
    if (node->op == IR_IF)
        conditions++;
    IR_EACH_OPERAND(operand, node)
        if (is_unwieldy(operand, loops, conditions))
            return true;
    return false;
}

static uint32_t longest_switch(const IrNode *body) {
    uint32_t longest = 0;
    IR_EACH_NODE(node, body)
        if (node->op == IR_SWITCH && node->count - 2 > longest)
            longest = node->count - 2;
    return longest;
}

Verdict effort_allowed(const IrNode *tree) {
    uint32_t size = tree_size(tree);
    uint32_t cases = longest_switch(tree);
    if (size > LARGEST_OPTIMISED)
        return (Verdict){IR_EFFORT_NONE, "it is too long"};
    if (cases > LONGEST_SWITCH_OPTIMISED)
        return (Verdict){IR_EFFORT_NONE, "it has too long a switch"};
    if (is_unwieldy(tree, 0, 0))
        return (Verdict){IR_EFFORT_NONE, "its loops or conditions lie too deep, or an innermost loop is too long"};
    if (size > LARGEST_FULLY_OPTIMISED)
        return (Verdict){IR_EFFORT_LIGHT, "it is too long"};
    if (cases > LONGEST_SWITCH_FULLY_OPTIMISED)
        return (Verdict){IR_EFFORT_LIGHT, "it has too long a switch"};
    return (Verdict){IR_EFFORT_FULL, NULL};
}

static bool has_hot_loop(const IrNode *tree) {
    IR_EACH_NODE(node, tree)
        if (tree_is_hot_loop(node))
            return true;
    return false;
}

static Verdict judge(const Heat *heat, const IrFunction *function) {
    Verdict allowed = effort_allowed(function->body);
    if (allowed.effort == IR_EFFORT_NONE)
        return allowed;
    bool runs_once = heat_of_function(heat, function).heat == 0 && heat_of_loops(heat, function->body) == 0;
    if (runs_once && function->size > LARGEST_RUN_ONCE)
        return (Verdict){IR_EFFORT_NONE, "it is long, and runs only once"};
    if (allowed.effort == IR_EFFORT_FULL && function->has_cold_loops && !has_hot_loop(function->body))
        return (Verdict){IR_EFFORT_LIGHT, "its loops seem to run seldom, and the program is large"};
    return allowed;
}

// True if the function, its hot loops aside, may well deserve less than full effort.
static bool is_long(const Heat *heat, const IrFunction *function) {
    if (function->size > LARGEST_RUN_ONCE && heat_of_function(heat, function).heat == 0)
        return true;
    if (function->size > LARGEST_OF_MIXED_HEAT && function->has_cold_loops)
        return true;
    return effort_allowed(function->body).effort != IR_EFFORT_FULL;
}

// Returns whether anything was moved.
static bool move_hot_loops(Optimiser *o, const Heat *heat) {
    int64_t budget = o->options->level >= 3 ? SCALE_AT_LEVEL_3 * BUDGET_FOR_JUMPS : BUDGET_FOR_JUMPS;
    size_t count = o->m->functions.count;
    for (size_t i = 0; i < count; i++) {
        IrFunction *function = o->m->functions.items[i];
        if (!function->body || !is_long(heat, function))
            continue;
        IrList loops = apart_find_hot_loops(o, heat, function, &budget);
        if (loops.count > 0)
            parts_move(o->m, function, &loops);
    }
    return o->m->functions.count > count;
}

static void remark(const Optimiser *o, const IrFunction *function, Verdict verdict, bool has_parts) {
    const char *quote = function == o->m->program ? "" : "'";
    budgets_remark(o, function->position, "effort", "%s%s%s is %s%s: %s", quote, function->name, quote,
                   verdict.effort == IR_EFFORT_LIGHT ? "optimised lightly" : "not optimised",
                   has_parts ? ", except for its hot loops" : "", verdict.reason);
}

// The thorough register allocator takes several times as long as the quick one, and on some functions quadratic time.
// Only a whole module can have the quick one, so it is kept for programs with a function of monstrous size.
// Hot loops would lose by it too, so a program that has any must be larger still.
static void choose_allocator(const Optimiser *o) {
    bool has_hot_loops = false;
    VEC_EACH(function, &o->m->functions)
        if (function->body && function->effort == IR_EFFORT_FULL && !function->in_library)
            has_hot_loops |= function->part_of || has_hot_loop(function->body);
    uint32_t largest = has_hot_loops ? LARGEST_ALLOCATED_FOR_HOT_LOOPS : LARGEST_OPTIMISED;
    VEC_EACH(function, &o->m->functions) {
        if (function->size > largest && !o->m->allocates_quickly) {
            o->m->allocates_quickly = true;
            budgets_remark(o, function->position, "effort",
                           "this is so long that the whole program gets the quick register allocator");
        }
    }
}

static Heat *find_heat(Arena *arena, const IrModule *m) {
    IrCallGraph graph = ir_call_graph(arena, m);
    return heat_find(arena, m, &graph);
}

void effort_share(Optimiser *o) {
    IrModule *m = o->m;
    if (m->target->is_short_of_memory)
        return; // unoptimised, a large function would not fit
    Arena scratch = {.on_exhaustion = m->arena->on_exhaustion};
    const Heat *heat = find_heat(&scratch, m);
    if (move_hot_loops(o, heat)) {
        ir_analyse(m);
        heat = find_heat(&scratch, m);
    }
    bool *has_parts = NEW_ARRAY(&scratch, bool, m->next_id);
    VEC_EACH(function, &m->functions)
        if (function->part_of)
            has_parts[function->parent->id] = true;
    VEC_EACH(function, &m->functions) {
        if (!function->body || function->part_of)
            continue;
        Verdict verdict = judge(heat, function);
        function->effort = verdict.effort;
        if (verdict.reason)
            remark(o, function, verdict, has_parts[function->id]);
    }
    choose_allocator(o);
    arena_release(&scratch);
}
