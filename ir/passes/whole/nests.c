// Gives a loop that computes whole numbers in reals a copy that computes them in integers, and a guard to choose it.
//
//     for x := a step 1 until b do S        if a is whole, and a and b are small then begin
//                                               for i := a step 1 until entier(b) do begin x := i; S, reading i end;
//                                               x := i end
//                                           else the loop as it was
//
// The real is still assigned in each round, so a procedure that reads it, a jump out of the loop and a post-mortem all
// find it right. LLVM drops that where nothing looks. An integer that is tested against a real limit, or stepped in
// reals, is treated alike. A *region* is the outermost loop with all that its guard serves. An inner loop whose range
// comes from data or from a product is a region of its own. A loop must be entered only at its top.
#include "ir/passes/whole/whole.h"

enum {
    LARGEST_REGION = 3000, // in nodes; as for the loops whose checks are examined
    LARGEST_NEST = 1200, // in a longer one, a guard for each inner loop is lost among the rest
};

typedef struct {
    WholePass *w;
    IrModule *m;
    Guarded region;
    const IrNode *root;
    bool has_gained; // something rests on the guard
    bool is_doubtful; // a sound program may well fail it
} Rewriter;

static void rewrite_loop(WholePass *w, IrNode **place, Preamble before);

// True if the variable seems to count places in an array, and so is most likely whole and small.
static bool counts_places(const IrNode *body, const IrVariable *variable) {
    bool is_innermost = !ir_contains(body, IR_LOOP);
    IR_EACH_NODE(node, body) {
        if (node->op != IR_INDEX && node->op != IR_WITHIN)
            continue;
        if (tree_mentions(node, variable) || (is_innermost && ir_contains(node, IR_FLOOR)))
            return true;
        IR_SKIP_OPERANDS(node);
    }
    return false;
}

// The guard stands just before the outermost loop, so it can read the start from that loop's variable.
static bool bound_start(Rewriter *r, const IrNode *loop, const Control *control, Preamble before, Guessing guessing,
                        Bounded *start) {
    GuardMark mark = guarded_mark(&r->region);
    IrNode *value = control_start(r->w, control, before);
    if (value && bounds_find(&r->region, value, guessing, start) && !start->may_be_minus_zero)
        return true;
    guarded_undo(&r->region, mark);
    bool is_whole = !ir_is_real_type(control->variable->type) ||
                    flow_wholeness(r->w, value ? value : ir_get(r->m, control->variable)) <= REAL_WHOLE;
    return loop == r->root && (is_whole || guessing == GUESS_DATA_ARE_WHOLE) &&
           bounds_at_entry(&r->region, control->variable, !is_whole, start);
}

// A dialect may move a limit on by a tiny part of the step. If both are whole, no whole number lies in between.
static IrNode *without_slack(Rewriter *r, IrNode *limit, const IrNode *sign) {
    const IrNode *slack = limit->op == IR_ADD ? limit->operands[1] : NULL;
    if (!slack || slack->op != IR_MULTIPLY || slack->operands[1]->op != IR_REAL ||
        !tree_equal(slack->operands[0], sign))
        return limit;
    double part = slack->operands[1]->real;
    return part > 0 && part * (double)r->region.greatest < 0.25 ? limit->operands[0] : limit;
}

// The outermost loop begins by evaluating its limit. So that may be done before the guard even if it can fail.
static bool bound_limit(Rewriter *r, const IrNode *loop, const Control *control, int direction, Guessing guessing,
                        Bounded *found) {
    Guarded *region = &r->region;
    IrNode *limit = control->limit;
    IrNode *exact = without_slack(r, limit, control->test->operands[2]);
    if (bounds_find(region, exact, GUESS_NOTHING, found))
        return true;
    bool may_hoist = loop == r->root ? ir_only_reads(limit) : ir_may_be_evaluated_earlier(limit);
    may_hoist = may_hoist && guarded_leaves_alone(region, limit);
    bool is_real = ir_is_real_type(limit->type);
    if (may_hoist && is_real && direction != 0) {
        *found = bounds_of_limit(region, bounds_hoist(region, limit), direction);
        r->is_doubtful |= ir_contains(loop, IR_GOTO); // a great limit is no mistake in a loop that is left by a jump
        return true;
    }
    if (bounds_find(region, exact, guessing, found))
        return true;
    bool is_doubtful = is_real && flow_wholeness(r->w, exact) > REAL_WHOLE;
    return may_hoist && (!is_doubtful || guessing == GUESS_DATA_ARE_WHOLE) &&
           bounds_at_entry(region, bounds_hoist(region, exact), is_doubtful, found);
}

static int direction_of(const IrNode *test, const Bounded *sign) {
    if (test->flags & (IR_RISING | IR_FALLING))
        return test->flags & IR_RISING ? 1 : -1;
    if (sign->lower.count == 0 && sign->lower.constant > 0)
        return 1;
    return sign->upper.count == 0 && sign->upper.constant < 0 ? -1 : 0;
}

typedef struct {
    Bounded start, step, sign, limit;
    Meaning count;
} Range;

// The bounds of such a product are far too wide where the loop runs only for the small ones: i * i step i until n.
static bool is_loose(const Bounded *value) {
    return value->varies && value->has_product;
}

static bool find_range(Rewriter *r, const IrNode *loop, const Control *control, Preamble before, Range *range) {
    Guarded *region = &r->region;
    Changes changes = effects_of_tree(r->w->effects, loop);
    if (changes_assignments(&changes, control->variable) != 1 || !tree_keeps_its_labels(loop))
        return false;
    // Another real gains little, and is not worth the risk of a guard that more than its own loop depends on.
    bool is_likely = !ir_is_real_type(control->variable->type) || counts_places(loop->operands[1], control->variable);
    if (!is_likely && (loop != r->root || ir_contains(loop->operands[1], IR_LOOP)))
        return false;
    Guessing guessing = is_likely ? GUESS_DATA_ARE_WHOLE : GUESS_NOTHING;
    if (!bounds_find(region, control->step, guessing, &range->step) ||
        !bounds_find(region, control->test->operands[2], guessing, &range->sign))
        return false;
    int direction = direction_of(control->test, &range->sign);
    return (direction != 0 || tree_equal(range->sign.node, range->step.node)) &&
           bound_start(r, loop, control, before, guessing, &range->start) &&
           bound_limit(r, loop, control, direction, guessing, &range->limit) && !is_loose(&range->start) &&
           !is_loose(&range->limit) &&
           (!control->tests_difference || bounds_of_span(region, &range->start, &range->limit)) &&
           bounds_of_count(region, &range->start, &range->step, &range->limit, direction, &range->count);
}

static void read_instead(IrModule *m, IrNode **place, const IrVariable *real, IrVariable *integer) {
    IrNode *node = *place;
    m->here = node->position;
    if (node->op == IR_GET && node->variable == real)
        *place = ir_convert(m, ir_get(m, integer), real->type);
    IR_EACH_OPERAND(operand, node)
        read_instead(m, &node->operands[operand_index], real, integer);
}

static IrNode *write_back(IrModule *m, IrVariable *real, IrVariable *integer) {
    return ir_set(m, real, ir_convert(m, ir_get(m, integer), real->type));
}

static void control_in_integers(Rewriter *r, IrNode *loop, IrVariable *counter, const Range *range) {
    IrModule *m = r->m;
    m->here = loop->position;
    IrNode *test = ir_node(m, IR_WITHIN, IR_BOOL, IR_LIST(ir_get(m, counter), range->limit.node, range->sign.node));
    assertions_replace(r->w->o, &loop->operands[0], ir_flagged(test, loop->operands[0]->flags));
    IrNode *sum = ir_binary(m, IR_ADD, ir_get(m, counter), range->step.node);
    loop->operands[2] = ir_set(m, counter, ir_flagged(sum, IR_NO_WRAP));
    r->has_gained = true;
}

static void rewrite(Rewriter *r, IrNode **place, Guessing guessing);

static void rewrite_counted(Rewriter *r, IrNode **place, const Control *control, Range *range) {
    IrModule *m = r->m;
    IrNode *loop = *place;
    IrVariable *variable = control->variable;
    bool is_real = ir_is_real_type(variable->type);
    IrVariable *counter = is_real ? ir_variable(m, variable->name, r->w->integer, r->w->function) : variable;
    if (is_real)
        read_instead(m, place, variable, counter);
    if (control->is_in_reals)
        control_in_integers(r, loop, counter, range);
    range->count.variable = counter;
    VEC_PUSH(r->region.prover.arena, &r->region.meanings, range->count);
    rewrite(r, &loop->operands[1], GUESS_NOTHING);
    r->region.meanings.count--;
    m->here = loop->position;
    if (is_real) {
        IrNode *first = write_back(m, variable, counter);
        IrNode *start = ir_get(m, variable);
        assertions_replace(r->w->o, &start, first->operands[0]);
        loop->operands[1] = fold(m, ir_sequence(m, IR_LIST(write_back(m, variable, counter), loop->operands[1])));
        *place = ir_sequence(
            m, IR_LIST(ir_set(m, counter, range->start.node), first, loop, write_back(m, variable, counter)));
    } else if (loop == r->root && range->start.node->op == IR_INTEGER) {
        *place = ir_sequence(m, IR_LIST(ir_set(m, counter, range->start.node), loop)); // the guard would hide it
    }
}

static void rewrite_inner_loop(Rewriter *r, IrNode **place, Preamble before) {
    IrNode *loop = *place;
    Control control = {0};
    Range range = {0};
    GuardMark mark = guarded_mark(&r->region);
    r->m->here = loop->position;
    bool counts = control_match(r->w, loop, &control);
    if (counts && find_range(r, loop, &control, before, &range)) {
        rewrite_counted(r, place, &control, &range);
        return;
    }
    guarded_undo(&r->region, mark);
    if (counts && loop != r->root) {
        rewrite_loop(r->w, place, before);
        return;
    }
    IR_EACH_OPERAND(part, loop)
        rewrite(r, &loop->operands[part_index], GUESS_NOTHING);
}

// An assignment is known to the statements after it, until one can be entered by a jump.
static void rewrite_sequence(Rewriter *r, IrNode *sequence, Guessing guessing) {
    Guarded *region = &r->region;
    size_t meanings = region->meanings.count;
    IR_EACH_OPERAND(step, sequence) {
        if (region->meanings.count > meanings && !tree_keeps_its_labels(step))
            region->meanings.count = meanings;
        if (step->op == IR_LOOP)
            rewrite_inner_loop(r, &sequence->operands[step_index], plan_preamble(sequence, step_index));
        else
            rewrite(r, &sequence->operands[step_index], guessing);
        if (step->op == IR_SET && changes_assignments(&region->changes, step->variable) == 1)
            VEC_PUSH(region->prover.arena, &region->meanings,
                     (Meaning){.variable = step->variable, .value = step->operands[0]});
    }
    region->meanings.count = meanings;
}

// One that tests a controlled variable tells the prover where that is.
static bool rewrite_relation(Rewriter *r, IrNode **place) {
    const IrNode *relation = *place;
    GuardMark mark = guarded_mark(&r->region);
    Bounded a = {0};
    Bounded b = {0};
    if (!bounds_find(&r->region, relation->operands[0], GUESS_NOTHING, &a) ||
        !bounds_find(&r->region, relation->operands[1], GUESS_NOTHING, &b) || !(a.varies || b.varies) ||
        a.has_product || b.has_product) {
        guarded_undo(&r->region, mark);
        return false;
    }
    assertions_replace(r->w->o, place, ir_binary(r->m, relation->op, a.node, b.node));
    r->has_gained = true;
    return true;
}

static void rewrite(Rewriter *r, IrNode **place, Guessing guessing) {
    IrNode *node = *place;
    Rounding rounding = {0};
    Bounded found = {0};
    r->m->here = node->position;
    if (rounding_match(r->w, node, &rounding)) {
        if (bounds_find(&r->region, node, guessing, &found)) {
            assertions_replace(r->w->o, place, found.node);
            r->has_gained = true;
            r->is_doubtful |= is_loose(&found) && guessing == GUESS_NOTHING; // no array limits it
        } else {
            rewrite(r, rounding.argument, GUESS_NOTHING);
        }
    } else if (node->op == IR_LOOP) {
        rewrite_inner_loop(r, place, (Preamble){0});
    } else if (node->op == IR_SEQUENCE) {
        rewrite_sequence(r, node, guessing);
    } else if (!ir_op_has(node->op, OP_COMPARES) || !ir_is_real_type(node->operands[0]->type) ||
               !rewrite_relation(r, place)) {
        IR_EACH_OPERAND(operand, node)
            rewrite(r, &node->operands[operand_index], node->op == IR_INDEX ? GUESS_DATA_ARE_WHOLE : guessing);
        if (node->op == IR_BLOCK && node->type == r->w->integer)
            *place = fold(r->m, node);
    }
}

static void rewrite_loops_inside(WholePass *w, IrNode *node) {
    IR_EACH_OPERAND(operand, node) {
        if (operand->op == IR_LOOP)
            rewrite_loop(w, &node->operands[operand_index], plan_preamble(node, operand_index));
        else
            rewrite_loops_inside(w, operand);
    }
}

static void rewrite_innermost_loops(WholePass *w, IrNode *node) {
    IR_EACH_OPERAND(operand, node) {
        if (operand->op == IR_LOOP && !ir_contains(operand->operands[1], IR_LOOP))
            rewrite_loop(w, &node->operands[operand_index], plan_preamble(node, operand_index));
        else
            rewrite_innermost_loops(w, operand);
    }
}

// If the guard may well fail, the loop as it was is not cold, and the innermost in it get guards of their own.
static IrNode *with_guard(Rewriter *r, IrNode *quick, IrNode *original) {
    bool is_doubtful = r->is_doubtful;
    VEC_EACH(twin, &r->region.twins)
        is_doubtful |= twin.is_doubtful;
    if (is_doubtful) {
        rewrite_innermost_loops(r->w, original);
        IR_EACH_NODE(node, original)
            if (node->op == IR_LOOP)
                node->flags |= IR_FALLBACK;
    } else {
        tree_mark_cold(original);
    }
    return guarded_choose(&r->region, quick, original);
}

static void rewrite_loop(WholePass *w, IrNode **place, Preamble before) {
    IrNode *loop = *place;
    IrType real = guarded_real_type(loop);
    if (real == IR_VOID)
        return;
    uint32_t size = tree_size(loop);
    bool is_nest = ir_contains(loop->operands[1], IR_LOOP);
    if (!guarded_may_copy(w, loop, size, is_nest ? LARGEST_NEST : LARGEST_REGION)) {
        rewrite_loops_inside(w, loop);
        return;
    }
    IrNode *original = clone_with_new_labels(w->m, loop);
    Rewriter r = {.w = w, .m = w->m, .region = guarded_begin(w, loop, real), .root = loop};
    rewrite_inner_loop(&r, place, before);
    if (r.has_gained) {
        w->budget -= size;
        *place = with_guard(&r, *place, original);
    }
}

static void simplify_counts(const WholePass *w, const IrNode *tree) {
    IR_EACH_NODE(node, tree)
        IR_EACH_OPERAND(loop, node)
            if (loop->op == IR_LOOP && guarded_real_type(loop) != IR_VOID && tree_size(loop) <= LARGEST_REGION)
                control_simplify(w, loop, plan_preamble(node, loop_index));
}

void nests_rewrite(WholePass *w, IrNode **body) {
    simplify_counts(w, *body);
    rewrite_loops_inside(w, &(IrNode){.op = IR_BLOCK, .count = 1, .operands = body});
}
