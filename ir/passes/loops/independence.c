// Shows that a loop may be vectorised without tests of whether the elements that it uses overlap.
//
//     for j := 1 step 1 until n do a[i, j] := a[i, j] - t * a[k, j]        an element belongs to one round
//     for k := 0 step 1 until h - 1 do x[k] := x[k] + x[k + h]             the two parts do not meet
//     for j := m step -1 until w do b[j] := b[j] + b[j - w]                if w >= 0, each is fetched before it changes
//
// LLVM compares addresses before such a loop. A short loop feels that, and the third would always fail the test.
//
// Two arrays of a class are the same or apart, so it is safe to reason as if they were the same. Subscripts are within
// their bounds, so two elements differ if their subscripts along the row do. Only those are looked at, and they must
// move by one place a round: LLVM then keeps the accesses of a round in their order.
#include "ir/passes/loops/independence.h"

#include <stdlib.h>

enum { MOST_ACCESSES = 40 }; // each pair is examined

typedef struct {
    const IrNode *node; // an IR_ELEMENT or IR_SET_ELEMENT
    bool is_in_arm[2]; // of the loop's one conditional, if it has no more
} Access;

typedef struct {
    Forms *f;
    const Map *subscripts;
    int64_t step;
    Access accesses[MOST_ACCESSES]; // in the order in which they happen
    int count, choices;
} Rounds;

// Returns false if the round may take another order, or do anything else to elements.
static bool list_accesses(Rounds *r, const IrNode *node, Access around) {
    bool is_access = tree_is_access(node);
    if (ir_op_has(node->op, OP_CHANGES) && !is_access && node->op != IR_SET)
        return false;
    if (ir_op_has(node->op, OP_CHOOSES))
        r->choices += node->op == IR_IF ? 1 : 2;
    IR_EACH_OPERAND(operand, node) {
        Access inner = around;
        if (node->op == IR_IF && operand_index > 0)
            inner.is_in_arm[operand_index - 1] = true;
        if (!list_accesses(r, operand, inner))
            return false;
    }
    if (!is_access)
        return true;
    if (r->count == MOST_ACCESSES || node->array.alias_class == 0)
        return false;
    around.node = node;
    r->accesses[r->count++] = around;
    return true;
}

static int count_stores(const Rounds *r, const Access *like) {
    int stores = 0;
    for (const Access *access = r->accesses; access < r->accesses + r->count; access++)
        if (access->node->op == IR_SET_ELEMENT && access->node->array.alias_class == like->node->array.alias_class)
            stores++;
    return stores;
}

// A subscript along the row, as the part that stays the same and the way in which it moves: 1 or -1 a round.
typedef struct {
    Affine offset;
    int64_t direction;
} Track;

// The atom of a product with a stride counts as deeper than any loop.
static bool find_track(const Rounds *r, const Access *access, Track *track) {
    const IrNode *index = access->node->operands[1];
    if (index->op != IR_INDEX)
        return false;
    int depth = (int)r->f->extents.count;
    uint32_t along_row = ir_operand_along_row(r->f->m, index);
    IR_EACH_OPERAND_FROM(subscript, index, 1) {
        const Affine *form = map_get(r->subscripts, &index->operands[subscript_index]);
        if (!form)
            return false;
        const AffineTerm *variable = affine_innermost(form);
        bool moves = variable && variable->depth >= depth;
        if (moves != (subscript_index == along_row))
            return false;
        if (!moves)
            continue;
        Affine alone = affine_atom(variable->atom, variable->depth);
        *track = (Track){*form, variable->factor * r->step};
        if (variable->depth != depth || llabs(variable->factor) != 1 ||
            !affine_add(&track->offset, &alone, -variable->factor))
            return false;
    }
    return true;
}

static bool is_same_row(const Rounds *r, const Access *a, const Access *b) {
    const IrNode *first = a->node->operands[1];
    const IrNode *second = b->node->operands[1];
    uint32_t along_row = ir_operand_along_row(r->f->m, first);
    IR_EACH_OPERAND(operand, first)
        if (operand_index != along_row && !tree_equal(operand, second->operands[operand_index]))
            return false;
    return true;
}

static bool show_without_guard(const Rounds *r, const Affine *a, const Affine *b, int64_t slack) {
    Prover prover = r->f->prover;
    prover.may_guard = false;
    return prover_show(&prover, a, b, slack);
}

// The loop has too few rounds for one access to come where the other has been.
static bool never_meet(const Rounds *r, const Affine *lead) {
    const Extent *extent = &VEC_LAST(&r->f->extents);
    Affine span = extent->greatest;
    Affine lag = affine_constant(0);
    return affine_add(&span, &extent->least, -1) && affine_add(&lag, lead, -1) &&
           (show_without_guard(r, &span, lead, -1) || show_without_guard(r, &span, &lag, -1));
}

// A guard that fails costs the loop all else that it has gained. So it is asked for only where it is likely to hold.
static bool is_written_as_positive(const Affine *form) {
    for (const AffineTerm *term = form->terms; term < form->terms + form->count; term++)
        if (term->factor < 0)
            return false;
    return form->constant >= 0;
}

// A fetch that is ahead of a store sees the old value, as long as the vector fetch comes before the vector store. LLVM
// could undo that by copying them into the arms of a second conditional, or by turning two arms round.
static bool fetches_ahead(const Rounds *r, const Access *fetch, const Access *store, const Affine *lead) {
    bool are_alternatives = fetch->is_in_arm[0] && store->is_in_arm[1];
    if (fetch->node->op != IR_ELEMENT || count_stores(r, store) != 1 || r->choices > 1 || are_alternatives)
        return false;
    Affine zero = affine_constant(0);
    if (show_without_guard(r, &zero, lead, 0))
        return true;
    return is_same_row(r, fetch, store) && is_written_as_positive(lead) && prover_show(&r->f->prover, &zero, lead, 0);
}

// `lead` is by how many rounds the earlier access is ahead of the later one. Sets `is_news` unless LLVM can see that.
static bool are_independent(const Rounds *r, const Access *earlier, const Access *later, bool *is_news) {
    Track first = {0};
    Track second = {0};
    Affine lead = affine_constant(0);
    if (!find_track(r, earlier, &first) || !find_track(r, later, &second) || first.direction != second.direction ||
        earlier->node->operands[1]->count != later->node->operands[1]->count ||
        !affine_add(&lead, &first.offset, first.direction) || !affine_add(&lead, &second.offset, -first.direction))
        return false;
    *is_news |= lead.count > 0 || !is_same_row(r, earlier, later);
    bool is_in_step = lead.count == 0 && lead.constant == 0;
    return is_in_step || never_meet(r, &lead) || fetches_ahead(r, earlier, later, &lead);
}

static bool show_all_pairs(const Rounds *r) {
    bool is_news = false;
    for (const Access *later = r->accesses; later < r->accesses + r->count; later++) {
        for (const Access *earlier = r->accesses; earlier <= later; earlier++) {
            bool only_fetch = earlier->node->op == IR_ELEMENT && later->node->op == IR_ELEMENT;
            bool may_overlap = earlier->node->array.alias_class == later->node->array.alias_class;
            if (may_overlap && !only_fetch && !are_independent(r, earlier, later, &is_news))
                return false;
        }
    }
    return is_news;
}

bool independence_show(Forms *f, const IrNode *loop, const IrNode *step, const Map *subscripts) {
    bool has_unit_step = step->op == IR_INTEGER && (step->integer == 1 || step->integer == -1);
    if (!f->m->target->has_wide_registers || !has_unit_step || (loop->flags & IR_INDEPENDENT))
        return false;
    Rounds r = {.f = f, .subscripts = subscripts, .step = step->integer};
    size_t conditions = f->prover.guard.count;
    if (list_accesses(&r, loop->operands[1], (Access){0}) && show_all_pairs(&r))
        return true;
    f->prover.guard.count = conditions;
    return false;
}

bool independence_may_vectorise(const Optimiser *o) {
    return o->m->target->has_wide_registers && !o->options->for_size && o->options->level >= 2;
}

bool independence_is_plain_loop(const IrNode *loop) {
    if ((loop->flags & IR_COLD) || loop->operands[0]->op != IR_WITHIN)
        return false;
    IR_EACH_NODE(node, loop->operands[1]) {
        bool only_assigns = node->op == IR_SET || node->op == IR_SET_ELEMENT || node->op == IR_STORE;
        if ((ir_op_has(node->op, OP_CHANGES) && !only_assigns) || (node->op == IR_INDEX && node->array.checks != 0))
            return false;
    }
    return true;
}
