// Chooses the loops that are to get versions for wider vectors, which versions.c makes.
//
//     for r := 1 step 1 until rounds do                               the whole nest is marked
//         for i := 1 step 1 until n do a[i] := a[i] + f * b[i]
//
// Each version costs as much compile time as the loop itself. So an innermost loop counts only if LLVM is likely to
// vectorise it, or if it rounds reals down, for which the baseline has no instruction; and only if it is neither short
// nor a single pass over its arrays, whose time goes into fetching them. The loops around it are taken along as long as
// that adds little, since the choice of a version is then made less often.
//
// Assumes an analysed module. Changes only flags, and a wrong choice changes no result.
#include "ir/passes/effort/heat.h"
#include "ir/passes/effort/parts.h"

#include <string.h>

// Sizes in nodes.
enum {
    OUTER_LOOPS = 60, // a nest may be so much larger than twice the loops in it that gain
    LARGEST_NEST = 1500,
    LEAST_BUDGET = 1200, // some twenty short loops
    PROGRAM_PER_BUDGET = 200, // a larger program may take longer
    SCALE_AT_LEVEL_3 = 10,
};

enum { LEAST_HEAT = 6 };

// What is found in an innermost loop.
typedef struct {
    const Optimiser *o;
    Arena *arena;
    const IrNode *loop;
    const IrVariable *controlled;
    Map assignments; // by variable: the last value that it is given
    Map is_set; // variables that the present round has assigned to already
    IrList stores;
    int consecutive, scattered; // accesses of elements
    bool is_slow, sums_reals;
} Body;

static bool is_math(const IrNode *node, const char *name) {
    return node->op == IR_MATH && strcmp(node->name, name) == 0;
}

static bool has_vector_form(const IrNode *node) {
    switch (node->op) {
    case IR_MATH: return is_math(node, "sqrt") || is_math(node, "fabs") || is_math(node, "floor");
    case IR_INDEX: return node->array.checks == 0 && node->array.widens == 0;
    case IR_DIVIDE:
    case IR_REMAINDER: return ir_is_real_type(node->type) || node->operands[1]->op == IR_INTEGER;
    case IR_SET:
    case IR_STORE:
    case IR_SET_ELEMENT:
    case IR_LABEL:
    case IR_GOTO: return true;
    default: return !ir_op_has(node->op, OP_CHANGES | OP_FAILS);
    }
}

static bool varies(const Body *b, const IrNode *tree) {
    IR_EACH_NODE(node, tree)
        if (node->op == IR_GET && (node->variable == b->controlled || map_get(&b->assignments, node->variable)))
            return true;
    return false;
}

// True if a subscript moves by one place in each round, or may well do so.
static bool moves_by_one(const Body *b, const IrNode *subscript) {
    switch (ir_unchecked_op(subscript->op)) {
    case IR_GET: return true;
    case IR_CONVERT:
    case IR_NEGATE: return moves_by_one(b, subscript->operands[0]);
    case IR_ADD:
    case IR_SUBTRACT:
        if (varies(b, subscript->operands[0]))
            return !varies(b, subscript->operands[1]) && moves_by_one(b, subscript->operands[0]);
        return moves_by_one(b, subscript->operands[1]);
    default: return false;
    }
}

static void note_access(Body *b, const IrNode *place) {
    if (!varies(b, place))
        return;
    bool is_consecutive = true;
    if (place->op == IR_INDEX) {
        uint32_t along_row = ir_operand_along_row(b->o->m, place);
        IR_EACH_OPERAND_FROM(subscript, place, 1)
            is_consecutive &= subscript_index == along_row ? moves_by_one(b, subscript) : !varies(b, subscript);
    }
    if (is_consecutive)
        b->consecutive++;
    else
        b->scattered++;
}

// True if the value is the variable, and terms without it, joined by operations that may be done in any order.
static bool accumulates(const IrNode *value, const IrVariable *variable) {
    IrOp op = ir_unchecked_op(value->op);
    if (op == IR_GET)
        return value->variable == variable;
    if (op != IR_ADD && op != IR_SUBTRACT && op != IR_OR && op != IR_AND && op != IR_XOR)
        return false;
    if (!tree_mentions(value->operands[1], variable))
        return accumulates(value->operands[0], variable);
    return op != IR_SUBTRACT && !tree_mentions(value->operands[0], variable) &&
           accumulates(value->operands[1], variable);
}

// True for `if e > v then v := e` and its like, as a statement or an expression, with integers.
static bool keeps_extreme(const IrNode *node) {
    if (node->op != IR_IF || !ir_op_has(node->operands[0]->op, OP_COMPARES))
        return false;
    const IrNode *test = node->operands[0];
    const IrNode *chosen = node->operands[1]->op == IR_SET ? node->operands[1]->operands[0] : node->operands[1];
    return ir_is_integer_type(chosen->type) &&
           (tree_equal(chosen, test->operands[0]) || tree_equal(chosen, test->operands[1]));
}

// False if the tree needs a value from the round before, other than a sum or an extreme that is being gathered.
static bool is_independent(Body *b, const IrNode *node, const IrVariable *gathered) {
    if (node->op == IR_GET)
        return node->variable == gathered || !map_get(&b->assignments, node->variable) ||
               map_get(&b->is_set, node->variable);
    if (node->op == IR_SET && !map_get(&b->is_set, node->variable)) {
        const IrNode *value = node->operands[0];
        bool is_sum = accumulates(value, node->variable);
        b->sums_reals |= is_sum && ir_is_real_type(value->type) && !(value->flags & IR_ROUGH);
        if (is_sum || keeps_extreme(value))
            return is_independent(b, value, node->variable);
    }
    if (keeps_extreme(node) && node->operands[1]->op == IR_SET)
        return is_independent(b, node->operands[0], node->operands[1]->variable);
    IR_EACH_OPERAND(operand, node)
        if (!is_independent(b, operand, gathered))
            return false;
    if (node->op == IR_SET)
        map_put(b->arena, &b->is_set, node->variable, b);
    return true;
}

// The constant in a subscript such as i - 1.
static int64_t offset_of(const IrNode *subscript) {
    IrOp op = ir_unchecked_op(subscript->op);
    if (op == IR_CONVERT)
        return offset_of(subscript->operands[0]);
    if ((op != IR_ADD && op != IR_SUBTRACT) || subscript->operands[1]->op != IR_INTEGER)
        return 0;
    int64_t constant = (int32_t)subscript->operands[1]->integer;
    return op == IR_ADD ? constant : -constant;
}

// True if the element is likely to be one that the store has set in an earlier round.
static bool reads_earlier_store(const Body *b, const IrNode *element, const IrNode *store, int64_t step) {
    const IrNode *from = element->operands[1];
    const IrNode *to = store->operands[1];
    if (!tree_equal(element->operands[0], store->operands[0]) || from->op != IR_INDEX || to->op != IR_INDEX ||
        from->count != to->count)
        return false;
    int64_t ahead = 0;
    IR_EACH_OPERAND_FROM(subscript, from, 1) {
        if (varies(b, subscript))
            ahead = offset_of(subscript) - offset_of(to->operands[subscript_index]);
        else if (!tree_equal(subscript, to->operands[subscript_index]))
            return false;
    }
    return ahead * step < 0;
}

static bool has_recurrence_in_array(const Body *b, int64_t step) {
    IR_EACH_NODE(node, b->loop->operands[1])
        if (node->op == IR_ELEMENT)
            VEC_EACH(store, &b->stores)
                if (reads_earlier_store(b, node, store, step))
                    return true;
    return false;
}

// What a node stands for, through a few of the variables that the body sets.
static const IrNode *source_of(const Body *b, const IrNode *node, int *steps_left) {
    for (; *steps_left > 0; --*steps_left) {
        if (ir_op_has(node->op, OP_GIVES_LAST))
            node = node->operands[node->count - 1];
        else if (node->op == IR_GET && map_get(&b->assignments, node->variable))
            node = map_get(&b->assignments, node->variable);
        else
            break;
    }
    return node;
}

static bool is_sum_of_squares(const Body *b, const IrNode *node, int *steps_left) {
    node = source_of(b, node, steps_left);
    if (node->op == IR_ADD)
        return is_sum_of_squares(b, node->operands[0], steps_left) &&
               is_sum_of_squares(b, node->operands[1], steps_left);
    if (node->op == IR_MULTIPLY)
        return tree_equal(source_of(b, node->operands[0], steps_left), source_of(b, node->operands[1], steps_left));
    return is_math(node, "fabs") || (node->op == IR_REAL && node->real >= 0);
}

// True for a check that LLVM takes out of the loop, because it is the same in each round or cannot fail.
static bool is_needless_check(const Body *b, const IrNode *node) {
    enum { MOST_STEPS = 40 };
    if (node->op != IR_IF || node->operands[1]->op != IR_FAULT || !ir_op_has(node->operands[0]->op, OP_COMPARES))
        return false;
    const IrNode *test = node->operands[0];
    int steps_left = MOST_STEPS;
    const IrNode *tested = source_of(b, test->operands[0], &steps_left);
    if (!ir_is_constant(test->operands[1]))
        return false;
    return !varies(b, tested) || (test->op == IR_LESS && is_sum_of_squares(b, tested, &steps_left));
}

// Returns false if something in the body has no vector form, or leaves the loop.
static bool survey(Body *b) {
    IR_EACH_NODE(node, b->loop->operands[1])
        if (node->op == IR_SET)
            map_put(b->arena, &b->assignments, node->variable, node->operands[0]);
    Map labels = {0};
    int open_jumps = 0;
    const IrNode *needless_fault = NULL;
    IR_EACH_NODE(node, b->loop->operands[1]) {
        if (is_needless_check(b, node))
            needless_fault = node->operands[1];
        if (!has_vector_form(node) && node != needless_fault)
            return false;
        if (node->op == IR_SET_ELEMENT)
            VEC_PUSH(b->arena, &b->stores, node);
        if (node->op == IR_GOTO && map_get(&labels, node->label))
            return false;
        if (node->op == IR_GOTO)
            open_jumps++;
        if (node->op == IR_LABEL) {
            map_put(b->arena, &labels, node->label, b);
            open_jumps -= (int)node->label->jumps;
        }
        b->is_slow |= is_math(node, "sqrt") || (node->op == IR_DIVIDE && ir_is_real_type(node->type));
    }
    return open_jumps == 0;
}

// A variable to which each round adds a constant is known in advance, like the controlled one.
static void note_counters(Body *b, const IrNode *statement) {
    if (statement->op == IR_SEQUENCE)
        IR_EACH_OPERAND(step, statement)
            note_counters(b, step);
    const IrNode *value = statement->op == IR_SET ? statement->operands[0] : NULL;
    if (value && offset_of(value) != 0 && accumulates(value, statement->variable))
        map_put(b->arena, &b->is_set, statement->variable, b);
}

// The constant step of a counted loop; else 0.
static int64_t step_of(const IrNode *loop) {
    const IrNode *next = loop->operands[2];
    if (next->op != IR_SET || !ir_is_integer_type(next->variable->type) || ir_contains(loop->operands[0], IR_CALL))
        return 0;
    return (int32_t)offset_of(next->operands[0]);
}

static bool vectorises(const Optimiser *o, Arena *arena, const IrNode *loop) {
    int64_t step = step_of(loop);
    if (step == 0)
        return false;
    Body b = {.o = o, .arena = arena, .loop = loop, .controlled = loop->operands[2]->variable};
    note_counters(&b, loop->operands[1]);
    if (!survey(&b) || map_get(&b.assignments, b.controlled) || !is_independent(&b, loop->operands[1], NULL))
        return false;
    IR_EACH_NODE(node, loop->operands[1])
        if (node->op == IR_ELEMENT || node->op == IR_SET_ELEMENT)
            note_access(&b, node->operands[1]);
    bool is_in_step = step == 1 || step == -1;
    bool is_scattered = b.scattered > b.consecutive || (!is_in_step && b.consecutive > 0);
    // A sum into an element is as much a sum as one into a variable.
    VEC_EACH(store, &b.stores)
        b.sums_reals |= ir_is_real_type(store->operands[2]->type) && !varies(&b, store->operands[1]);
    bool is_in_order = b.sums_reals && !o->options->regroups_reals;
    bool has_recurrence = !(loop->flags & IR_INDEPENDENT) && has_recurrence_in_array(&b, step);
    // The back end keeps such a loop scalar, however slow its terms.
    bool goes_down_columns = b.stores.count > 0 && b.scattered > 0 && b.consecutive == 0;
    return (b.is_slow || (!is_scattered && !is_in_order)) && !has_recurrence && !goes_down_columns;
}

typedef struct {
    IrNode *loop;
    unsigned flags;
    int heat;
    uint32_t size;
} Choice;

typedef struct {
    Optimiser *o;
    Arena arena;
    const Heat *heat;
    VEC(Choice) choices;
} Chooser;

// What a tree holds.
typedef struct {
    uint32_t size, gaining_size;
    unsigned flags;
    int heat; // of the hottest loop that gains
    bool has_loop, has_call;
} Tally;

static bool is_single_pass(const IrNode *loop, Warmth warmth) {
    IR_EACH_NODE(node, loop)
        if (node->op == IR_INDEX && (int)node->count - 1 >= warmth.depth)
            return true;
    return false;
}

// LLVM leaves such a loop to the C library, which makes its own choice of vectors.
static bool clears_or_copies(const IrNode *loop) {
    const IrNode *body = loop->operands[1];
    if (body->op != IR_SET_ELEMENT)
        return false;
    const IrNode *value = body->operands[2];
    if (value->op == IR_ELEMENT)
        return value->array.alias_class != body->array.alias_class;
    bool is_one_byte = value->op == IR_INTEGER && (value->integer == 0 || value->type == IR_BOOL);
    return is_one_byte || (value->op == IR_REAL && value->real == 0);
}

static unsigned gain_of(Chooser *c, const IrNode *loop) {
    Warmth warmth = heat_of_node(c->heat, loop);
    if (warmth.heat < LEAST_HEAT || warmth.is_short || is_single_pass(loop, warmth) || clears_or_copies(loop))
        return 0;
    if (vectorises(c->o, &c->arena, loop))
        return IR_GAINS_FROM_256 | IR_GAINS_FROM_512;
    IR_EACH_NODE(node, loop)
        if (is_math(node, "floor"))
            return IR_GAINS_FROM_256;
    return 0;
}

static void add_tally(Tally *sum, Tally more) {
    sum->size += more.size;
    sum->gaining_size += more.gaining_size;
    sum->flags |= more.flags;
    sum->heat = more.heat > sum->heat ? more.heat : sum->heat;
    sum->has_loop |= more.has_loop;
    sum->has_call |= more.has_call;
}

// A loop that is chosen takes the place of those that were chosen inside it.
static Tally choose_in(Chooser *c, IrNode *node) {
    size_t chosen_before = c->choices.count;
    Tally tally = {.size = 1, .has_call = node->op == IR_CALL || node->op == IR_CALL_CLOSURE};
    IR_EACH_OPERAND(operand, node)
        add_tally(&tally, choose_in(c, operand));
    if (node->op != IR_LOOP)
        return tally;
    bool is_eligible = !(node->flags & (IR_COLD | IR_FALLBACK)) && tally.size <= LARGEST_NEST;
    bool is_innermost = !tally.has_loop;
    tally.has_loop = true;
    if (is_eligible && is_innermost)
        tally.flags = gain_of(c, node);
    if (is_innermost && tally.flags != 0) {
        tally.gaining_size = tally.size;
        tally.heat = heat_of_node(c->heat, node).heat;
    }
    bool adds_little = is_innermost || (!tally.has_call && tally.size <= 2 * tally.gaining_size + OUTER_LOOPS);
    if (is_eligible && tally.flags != 0 && adds_little && parts_can_move(node)) {
        c->choices.count = chosen_before;
        VEC_PUSH(&c->arena, &c->choices, (Choice){node, tally.flags, tally.heat, tally.size});
    }
    return tally;
}

static void share_budget(const Chooser *c) {
    int64_t budget = LEAST_BUDGET + ir_module_size(c->o->m) / PROGRAM_PER_BUDGET;
    if (c->o->options->level >= 3)
        budget *= SCALE_AT_LEVEL_3;
    int64_t by_heat[HEAT_HOTTEST + 1] = {0};
    VEC_EACH(choice, &c->choices)
        by_heat[choice.heat] += choice.size;
    heat_share_budget(by_heat, budget, budget / 2);
    // A heat's last nest may overdraw its share, or a large one would never be served.
    VEC_EACH(choice, &c->choices) {
        if (by_heat[choice.heat] > 0)
            choice.loop->flags |= choice.flags;
        else
            budgets_remark(c->o, choice.loop->position, "vectors",
                           "this loop has no versions for wider vectors: their budget is spent; --cpu needs none");
        by_heat[choice.heat] -= choice.size;
    }
}

void vectors_choose(Optimiser *o) {
    Chooser c = {.o = o, .arena = {.on_exhaustion = o->arena->on_exhaustion}};
    IrCallGraph graph = ir_call_graph(&c.arena, o->m);
    c.heat = heat_find(&c.arena, o->m, &graph);
    VEC_EACH(function, &o->m->functions)
        if (function->body && function->effort == IR_EFFORT_FULL)
            choose_in(&c, function->body);
    share_budget(&c);
    arena_release(&c.arena);
}
