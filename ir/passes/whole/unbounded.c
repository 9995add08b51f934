// Keeps in integers the reals that a loop steps by hand and uses as subscripts, for as long as they fit.
//
//     l: if a[j] > t then begin a[j + 1] := a[j]; j := j - 1; go to l end
//
// No bound on j is known, so the statement is copied. The quick copy is entered if j is a small whole number, and reads
// an integer twin of it. Each assignment is done in checked integers, and stored in the real as well. If it overflows,
// it is done in reals instead, and the program goes on after the same assignment in the slow copy, which is the
// statement as it was. Nothing else needs to be carried over: the reals are always up to date, and the assignment is a
// statement, so no operand is waiting.
//
// A *counter* is assigned only sums, differences and small multiples of counters and integers. None of those is -0,
// and a program that wants reals for their range, as a generator of random numbers does, multiplies by more.
#include "ir/passes/whole/whole.h"

enum {
    LARGEST_COPIED = 3000, // in nodes; the loops inside a longer statement are still served
    LARGEST_REPEATED = 60, // in nodes: an assigned value is copied for each operation in it that may overflow
    GREATEST_FACTOR = 16, // enough to find the children in a heap or a tree
};

typedef struct {
    IrList assignments;
    bool is_refused, is_adopted;
    IrVariable *twin;
} Candidate;

typedef struct {
    WholePass *w;
    IrModule *m;
    Arena *arena;
    Guarded region;
    Map candidates; // by variable
    IrVariableList adopted;
} Counters;

static Candidate *candidate_of(Counters *c, const IrVariable *variable) {
    Candidate *candidate = map_get(&c->candidates, variable);
    if (!candidate) {
        candidate = NEW(c->arena, Candidate);
        map_put(c->arena, &c->candidates, variable, candidate);
    }
    return candidate;
}

static void note_assignments(Counters *c, IrNode *node, bool is_statement) {
    if (node->op == IR_SET && ir_is_real_type(node->variable->type)) {
        Candidate *candidate = candidate_of(c, node->variable);
        VEC_PUSH(c->arena, &candidate->assignments, node);
        candidate->is_refused |= !is_statement;
    }
    IR_EACH_OPERAND(operand, node)
        note_assignments(c, operand, is_statement && ir_op_has(node->op, OP_CONTROLS));
}

static bool is_integer(const WholePass *w, const IrNode *real) {
    return real->op != IR_GET && plain_is_integer(w, real) && flow_wholeness(w, real) == REAL_INTEGER;
}

static bool is_small_factor(const IrNode *node) {
    return node->op == IR_REAL && node->real > 0 && node->real <= (double)GREATEST_FACTOR;
}

static bool adopt_variable(Counters *c, IrNode *read, Wholeness worst);

// Takes the variables of an expression for counters, if it is one that a counter may be assigned.
static bool adopt(Counters *c, IrNode *real, Wholeness worst) {
    if (is_integer(c->w, real))
        return true;
    if (real->op == IR_GET)
        return adopt_variable(c, real, worst);
    if (real->op == IR_IF)
        return adopt(c, real->operands[1], worst) && adopt(c, real->operands[2], worst);
    const IrNode *operation = plain_operation(real);
    if (!operation)
        return false;
    IrNode *left = operation->operands[0];
    IrNode *right = operation->operands[1];
    bool is_modest = operation->op != IR_MULTIPLY || is_small_factor(left) || is_small_factor(right);
    return is_modest && adopt(c, left, worst) && adopt(c, right, worst);
}

static bool adopt_assigned(Counters *c, IrNode *value, Wholeness worst) {
    bool may_be_repeated = ir_only_reads(value) && tree_size(value) <= LARGEST_REPEATED;
    return is_integer(c->w, value) || (may_be_repeated && adopt(c, value, worst));
}

static bool adopt_variable(Counters *c, IrNode *read, Wholeness worst) {
    Candidate *candidate = candidate_of(c, read->variable);
    if (candidate->is_adopted)
        return true;
    if (candidate->is_refused || flow_wholeness(c->w, read) > worst ||
        changes_assignments(&c->region.changes, read->variable) == SIZE_MAX)
        return false;
    candidate->is_adopted = true;
    VEC_PUSH(c->arena, &c->adopted, read->variable);
    VEC_EACH(set, &candidate->assignments) {
        if (!adopt_assigned(c, set->operands[0], worst)) {
            candidate->is_refused = true;
            return false;
        }
    }
    return true;
}

static void adopt_all_or_none(Counters *c, IrNode *real, Wholeness worst) {
    size_t count = c->adopted.count;
    if (adopt(c, real, worst))
        return;
    while (c->adopted.count > count)
        candidate_of(c, c->adopted.items[--c->adopted.count])->is_adopted = false;
}

static bool is_counter(const Counters *c, const IrNode *node) {
    const Candidate *candidate = ir_op_has(node->op, OP_HAS_VARIABLE) ? map_get(&c->candidates, node->variable) : NULL;
    return candidate && candidate->is_adopted;
}

static void adopt_subscripts(Counters *c, const IrNode *tree) {
    IR_EACH_NODE(node, tree) {
        Rounding rounding = {0};
        if (node->op == IR_LOOP && (node->flags & (IR_COLD | IR_FALLBACK)))
            IR_SKIP_OPERANDS(node);
        if (node->op == IR_INDEX)
            IR_EACH_OPERAND(subscript, node)
                if (rounding_match(c->w, subscript, &rounding))
                    adopt_all_or_none(c, *rounding.argument, REAL_DATA);
    }
}

// What a counter is compared with, such as its limit.
static void adopt_limits(Counters *c, const IrNode *tree) {
    IR_EACH_NODE(node, tree)
        if (ir_op_has(node->op, OP_COMPARES) && ir_is_real_type(node->operands[0]->type))
            IR_EACH_OPERAND(side, node)
                if (is_counter(c, side))
                    adopt_all_or_none(c, node->operands[1 - side_index], REAL_WHOLE);
}

static void read_twins(Counters *c, IrNode **place) {
    IrNode *node = *place;
    c->m->here = node->position;
    if (node->op == IR_GET && is_counter(c, node))
        *place = ir_convert(c->m, ir_get(c->m, candidate_of(c, node->variable)->twin), node->type);
    IR_EACH_OPERAND(operand, node)
        read_twins(c, &node->operands[operand_index]);
}

// Takes apart a value that reads twins.
static IrNode *in_integers(const Counters *c, IrNode *real, const IrNode *give_up) {
    IrModule *m = c->m;
    if (plain_is_integer(c->w, real))
        return plain_integer(c->w, real);
    if (real->op == IR_IF)
        return ir_if(m, real->operands[0], in_integers(c, real->operands[1], give_up),
                     in_integers(c, real->operands[2], give_up));
    const IrNode *operation = plain_operation(real);
    return plain_checked(m, operation->op, in_integers(c, operation->operands[0], give_up),
                         in_integers(c, operation->operands[1], give_up), ir_copy(m, give_up));
}

static void rewrite_assignment(Counters *c, IrNode **quick, IrNode **slow) {
    IrModule *m = c->m;
    IrNode *set = *quick;
    IrVariable *twin = candidate_of(c, set->variable)->twin;
    IrNode *give_up = NULL;
    read_twins(c, &set->operands[0]);
    m->here = set->position;
    if (!plain_is_integer(c->w, set->operands[0])) {
        IrLabel *after = ir_label(m, NULL, c->w->function);
        after->entered_from_outside = true;
        give_up =
            ir_sequence(m, IR_LIST(ir_copy(m, *slow), ir_with_label(m, IR_GOTO, after), ir_integer(m, twin->type, 0)));
        *slow = ir_sequence(m, IR_LIST(*slow, ir_with_label(m, IR_LABEL, after)));
    }
    IrNode *value = ir_convert(m, ir_get(m, twin), set->variable->type);
    *quick = ir_sequence(m, IR_LIST(ir_set(m, twin, in_integers(c, set->operands[0], give_up)), set));
    set->operands[0] = value;
}

// The two trees have the same shape. An assignment to a counter has none inside it.
static void rewrite(Counters *c, IrNode **quick, IrNode **slow) {
    IrNode *node = *quick;
    if (is_counter(c, node) && node->op == IR_SET) {
        rewrite_assignment(c, quick, slow);
    } else if (node->op == IR_GET) {
        read_twins(c, quick);
    } else {
        IR_EACH_OPERAND(operand, node)
            rewrite(c, &node->operands[operand_index], &(*slow)->operands[operand_index]);
    }
}

// The guard reads a counter that the statement itself may declare. So each of the function's own is given a zero at its
// start, by a step in `first`.
static bool copy_for_counters(WholePass *w, IrNode **place, IrType real, IrList *first) {
    IrModule *m = w->m;
    Counters c = {.w = w, .m = m, .arena = &w->effects->arena, .region = guarded_begin(w, *place, real)};
    note_assignments(&c, *place, true);
    adopt_subscripts(&c, *place);
    if (c.adopted.count == 0)
        return false;
    adopt_limits(&c, *place);
    m->here = (*place)->position;
    VEC_EACH(variable, &c.adopted) {
        Bounded twin = {0};
        bounds_at_entry(&c.region, variable, false, &twin);
        candidate_of(&c, variable)->twin = twin.node->variable;
        if (variable->owner == w->function && !variable->is_parameter)
            VEC_PUSH(m->arena, first, ir_set(m, variable, ir_number(m, real, 0)));
    }
    IrNode *slow = clone_with_new_labels(m, *place);
    rewrite(&c, place, &slow);
    tree_mark_cold(slow);
    *place = guarded_choose(&c.region, plain_rewrite(w, *place), slow);
    return true;
}

static bool repeats(const IrNode *statement) {
    if (statement->op == IR_SEQUENCE && statement->type == IR_VOID)
        IR_EACH_OPERAND(step, statement)
            if (heat_rises_at(step))
                return true;
    return statement->op == IR_LOOP;
}

// A jump between the copies must not pass by the declaration of an array.
static void visit(WholePass *w, IrNode **place, IrList *first) {
    IrNode *node = *place;
    if (node->op == IR_LOOP && (node->flags & (IR_COLD | IR_FALLBACK)))
        return;
    if (repeats(node)) {
        IrType real = guarded_real_type(node);
        if (real == IR_VOID || w->m->integer_bits >= rounding_exact_bits(real))
            return;
        uint32_t size = tree_size(node);
        bool may_copy = !ir_contains_trait(node, OP_ALLOCATES) && guarded_may_copy(w, node, size, LARGEST_COPIED);
        if (may_copy && copy_for_counters(w, place, real, first)) {
            w->budget -= size;
            return;
        }
    }
    IR_EACH_OPERAND(operand, node)
        visit(w, &node->operands[operand_index], first);
}

void unbounded_rewrite(WholePass *w, IrNode **body) {
    IrList steps = {0};
    visit(w, body, &steps);
    if (steps.count == 0)
        return;
    w->m->here = w->function->position;
    VEC_PUSH(w->m->arena, &steps, *body);
    *body = fold(w->m, ir_sequence(w->m, steps.count, steps.items));
}
