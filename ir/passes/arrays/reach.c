// Bounds the subscripts in a nest of counted loops, by eliminating the loops' variables.
//
//     for k := 1 step 1 until n do
//         for i := k step 1 until n do ... p[i - 1, k] ...        the first from 0 to n - 1, the second from 1 to n
//
// A subscript is bounded only if it equals its form, and the bounds only if they are narrow enough to be computed: what
// that takes goes into the guard.
#include "ir/passes/arrays/reach.h"

// The last few statements that were run on the way to a node. Guards stand between a loop and its start, so a Preamble
// alone does not find that.
enum { MOST_RECENT = 3 };

typedef struct {
    IrNode *statements[MOST_RECENT];
    size_t count;
} Recent;

typedef struct {
    Arena *arena;
    Map open; // the IR_INDEXes that are to be bounded
    LoopReach loop;
} Search;

// True if the loop holds a jump to a label outside it.
static bool may_end_early(Arena *arena, const IrNode *loop) {
    Map inside = {0};
    bool leaves = false;
    IR_EACH_NODE(node, loop)
        if (node->op == IR_LABEL)
            map_put(arena, &inside, node->label, node);
    IR_EACH_NODE(node, loop)
        leaves |= node->op == IR_JUMP || (node->op == IR_GOTO && !map_get(&inside, node->label));
    return leaves;
}

static bool is_open(const IrNode *index, uint32_t dimension) {
    return (index->array.widens & 1U << dimension) && !ir_checks_subscript(index, dimension);
}

static bool has_open_subscript(const IrNode *node) {
    return node->op == IR_INDEX && (node->array.widens & ~node->array.checks) != 0;
}

static void collect_open(Search *search, IrNode *loop) {
    IR_EACH_NODE(node, loop) {
        if (node->op == IR_LOOP && ((node->flags & IR_COLD) || may_end_early(search->arena, node)))
            IR_SKIP_OPERANDS(node);
        else if (has_open_subscript(node))
            map_put(search->arena, &search->open, node, node);
    }
}

// Reaches that differ only in their constants become one.
static void add_reach(Search *search, const Reach *reach) {
    for (size_t i = 0; i < search->loop.reaches.count; i++) {
        Reach *other = &search->loop.reaches.items[i];
        bool is_same_side =
            other->dimension == reach->dimension && tree_equal(other->index->operands[0], reach->index->operands[0]);
        if (!is_same_side || !affine_same_terms(&other->least, &reach->least) ||
            !affine_same_terms(&other->greatest, &reach->greatest))
            continue;
        if (reach->least.constant < other->least.constant)
            other->least = reach->least;
        if (reach->greatest.constant > other->greatest.constant)
            other->greatest = reach->greatest;
        return;
    }
    VEC_PUSH(search->arena, &search->loop.reaches, *reach);
}

// A choice lies within the reaches of its arms.
static bool bound_subscript(Search *search, Forms *forms, const IrNode *subscript, Reach reach) {
    if (subscript->op == IR_IF)
        return bound_subscript(search, forms, subscript->operands[1], reach) &&
               bound_subscript(search, forms, subscript->operands[2], reach);
    Prover *prover = &forms->prover;
    Affine form = {0};
    size_t conditions = prover->guard.count;
    bool is_bounded = forms_exact(forms, subscript, &form) && prover_find_bound(prover, &form, -1, &reach.least) &&
                      prover_find_bound(prover, &form, 1, &reach.greatest) &&
                      prover_show_fits(prover, &reach.least, AFFINE_WIDEST_ATOM) &&
                      prover_show_fits(prover, &reach.greatest, AFFINE_WIDEST_ATOM);
    if (is_bounded)
        add_reach(search, &reach);
    else
        prover->guard.count = conditions;
    return is_bounded;
}

static void bound_index(void *context, Forms *forms, IrNode *index) {
    Search *search = context;
    const IrNode *array = index->operands[0];
    if (!map_get(&search->open, index) || !tree_names_array(array) || !changes_spare(forms->changes, array))
        return;
    IR_EACH_OPERAND_FROM(subscript, index, 1) {
        uint32_t dimension = subscript_index - 1;
        if (is_open(index, dimension) &&
            bound_subscript(search, forms, subscript, (Reach){.index = index, .dimension = dimension}))
            index->array.widens &= (uint8_t)~(1U << dimension);
    }
}

static void examine_loop(Reaches *found, IrNode **place, const Recent *recent) {
    Search search = {.arena = &found->effects->arena, .loop = {.place = place}};
    if (tree_size(*place) <= LARGEST_EXAMINED)
        collect_open(&search, *place);
    if (search.open.count == 0)
        return;
    Preamble before = {recent->statements, recent->count};
    Plan plan = plan_visit(found->m, found->effects, *place, before, bound_index, &search);
    if (search.loop.reaches.count == 0)
        return;
    search.loop.guard = plan_guard(found->m, &plan);
    VEC_PUSH(search.arena, &found->loops, search.loop);
}

static void remember(Recent *recent, IrNode *statement) {
    if (recent->count == MOST_RECENT) {
        for (size_t i = 1; i < MOST_RECENT; i++)
            recent->statements[i - 1] = recent->statements[i];
        recent->count--;
    }
    recent->statements[recent->count++] = statement;
}

static void walk(Reaches *found, IrNode **place, Recent *recent) {
    IrNode *node = *place;
    if (node->op == IR_SEQUENCE) {
        IR_EACH_OPERAND(step, node)
            walk(found, &node->operands[step_index], recent);
        return;
    }
    if (node->op == IR_LOOP)
        examine_loop(found, place, recent);
    bool only_chooses = node->op == IR_IF && ir_only_reads(node->operands[0]);
    IR_EACH_OPERAND(operand, node) {
        Recent before = only_chooses ? *recent : (Recent){0};
        walk(found, &node->operands[operand_index], &before);
    }
    remember(recent, node);
}

void reach_find(Reaches *found, IrFunction *function) {
    walk(found, &function->body, &(Recent){0});
}
