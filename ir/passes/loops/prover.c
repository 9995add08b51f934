// Proves inequalities by eliminating loop variables, innermost first (Fourier and Motzkin's method).
//
//     for i := 1 step 1 until n do a[i + 1] := 0
//
// The goal is upper - (i + 1) >= 0. Taking away the fact n - i >= 0 leaves upper - n - 1 >= 0, which has no i. What is
// left at the end is invariant: a constant, which settles the matter, or a condition to be tested before the loop.
// Several facts give several alternatives.
#include "ir/passes/loops/prover.h"

#include <stdlib.h>

// The search is exponential in the depth of the nest. Four loops with their conditions take well under this many steps.
enum { MOST_STEPS = 200 };

typedef struct {
    const Prover *p;
    Condition found; // any of these implies the goal
    int steps;
} Search;

// Of two conditions on the same terms, the one with the greater constant is the weaker, and so stands for both.
// Leaving an alternative out only makes the guard stricter.
static void add_alternative(Condition *condition, const Affine *form) {
    for (Affine *other = condition->alternatives; other < condition->alternatives + condition->count; other++) {
        if (affine_same_terms(other, form)) {
            if (form->constant > other->constant)
                other->constant = form->constant;
            return;
        }
    }
    if (condition->count < PROVER_MOST_ALTERNATIVES)
        condition->alternatives[condition->count++] = *form;
}

// An atom is the value of a node, so it lies in the range of that node's type.
static bool is_never_negative(const Affine *invariant) {
    int64_t least = invariant->constant;
    for (const AffineTerm *term = invariant->terms; term < invariant->terms + invariant->count; term++) {
        int bits = ir_type_bits(term->atom->type);
        if (bits > AFFINE_WIDEST_ATOM)
            return false;
        int64_t half = INT64_C(1) << (bits - 1);
        int64_t worst_value = term->factor > 0 ? -half : half - 1;
        least += term->factor * worst_value;
    }
    return least >= 0;
}

static int sign_of(int64_t factor) {
    return factor > 0 ? 1 : -1;
}

// True if the fact's innermost variable is that of the term, with the factor 1 or -1 that has the term's sign.
static bool bounds_variable(const Fact *fact, const AffineTerm *term) {
    const AffineTerm *bounded = affine_innermost(&fact->form);
    return !fact->is_exclusion && bounded->depth == term->depth && bounded->factor == sign_of(term->factor);
}

// If F >= 0 and G - c * F >= 0 for some c >= 0, then G >= 0. With c the size of the factor of G's innermost variable,
// G - c * F lacks that variable. Returns true if the goal holds without a guard.
static bool eliminate(Search *search, const Affine *goal) {
    const AffineTerm *variable = affine_innermost(goal);
    if (!variable) {
        if (goal->count > 0)
            add_alternative(&search->found, goal);
        return is_never_negative(goal);
    }
    for (size_t i = search->p->facts.count; i-- > 0 && search->steps++ < MOST_STEPS;) {
        const Fact *fact = &search->p->facts.items[i];
        Affine rest = *goal;
        if (bounds_variable(fact, variable) && affine_add(&rest, &fact->form, -llabs(variable->factor)) &&
            eliminate(search, &rest))
            return true;
    }
    return false;
}

// G - c * F is no greater than G, and lacks its innermost variable. The newest facts, which say most, are tried first.
static bool find_least(Search *search, const Affine *form, Affine *least) {
    const AffineTerm *variable = affine_innermost(form);
    if (!variable) {
        *least = *form;
        return true;
    }
    for (size_t i = search->p->facts.count; i-- > 0 && search->steps++ < MOST_STEPS;) {
        const Fact *fact = &search->p->facts.items[i];
        Affine rest = *form;
        if (bounds_variable(fact, variable) && affine_add(&rest, &fact->form, -llabs(variable->factor)) &&
            find_least(search, &rest, least))
            return true;
    }
    return false;
}

bool prover_find_bound(const Prover *p, const Affine *form, int direction, Affine *bound) {
    Affine turned = affine_constant(0);
    Affine least = {0};
    *bound = affine_constant(0);
    return affine_add(&turned, form, -direction) && find_least(&(Search){.p = p}, &turned, &least) &&
           affine_add(bound, &least, -direction);
}

// b + slack - a
static bool difference(const Affine *a, const Affine *b, int64_t slack, Affine *result) {
    *result = affine_constant(slack);
    return affine_add(result, b, 1) && affine_add(result, a, -1);
}

// The newest exclusion on a variable of the goal, turned so that it falls as the goal does. It is not zero either way.
static bool find_exclusion(const Prover *p, const Affine *goal, Affine *found) {
    for (size_t i = p->facts.count; i-- > 0;) {
        const Fact *fact = &p->facts.items[i];
        if (!fact->is_exclusion)
            continue;
        const AffineTerm *variable = affine_innermost(&fact->form);
        *found = affine_constant(0);
        for (const AffineTerm *term = goal->terms; term < goal->terms + goal->count; term++)
            if (term->depth == variable->depth)
                return affine_add(found, &fact->form, sign_of(term->factor) * sign_of(variable->factor));
    }
    return false;
}

// Under `i != n`, the subscript i + 1 may be in range only because n is where the loop ends. A margin n - i that is
// neither negative nor zero is at least 1. So the goal follows from two conditions: that the margin is not negative,
// and that the goal holds given a margin of 1. Each has the `plain` alternatives too, any of which is enough alone.
static bool guard_with_exclusion(Prover *p, const Affine *goal, const Condition *plain) {
    Affine margin = {0};
    Search not_negative = {.p = p, .found = *plain};
    if (!find_exclusion(p, goal, &margin) || eliminate(&not_negative, &margin) || not_negative.found.count == 0)
        return false;
    Search given_margin = {.p = p, .found = *plain};
    margin.constant--;
    VEC_PUSH(p->arena, &p->facts, (Fact){.form = margin});
    bool always = eliminate(&given_margin, goal);
    p->facts.count--;
    if (!always && given_margin.found.count == 0)
        return false;
    VEC_PUSH(p->arena, &p->guard, not_negative.found);
    if (!always)
        VEC_PUSH(p->arena, &p->guard, given_margin.found);
    return true;
}

bool prover_show(Prover *p, const Affine *a, const Affine *b, int64_t slack) {
    Affine goal = {0};
    Search search = {.p = p};
    if (!difference(a, b, slack, &goal))
        return false;
    if (eliminate(&search, &goal))
        return true;
    if (!p->may_guard)
        return false;
    if (guard_with_exclusion(p, &goal, &search.found))
        return true;
    if (search.found.count == 0)
        return false;
    VEC_PUSH(p->arena, &p->guard, search.found);
    return true;
}

bool prover_show_between(Prover *p, const Affine *form, const Affine *lower, const Affine *beyond) {
    size_t conditions = p->guard.count;
    if (prover_show(p, lower, form, 0) && prover_show(p, form, beyond, -1))
        return true;
    p->guard.count = conditions;
    return false;
}

// A 64-bit integer is asked to fit in less, which keeps the guard's own arithmetic from overflowing.
bool prover_show_fits(Prover *p, const Affine *form, int bits) {
    if (bits > AFFINE_WIDEST_ATOM)
        bits = AFFINE_WIDEST_ATOM;
    int64_t half = INT64_C(1) << (bits - 1);
    Affine lower = affine_constant(-half);
    Affine beyond = affine_constant(half);
    return prover_show_between(p, form, &lower, &beyond);
}

// Only facts about loop variables are kept: the others would never be used to eliminate one.
void prover_assume(Prover *p, const Affine *a, const Affine *b, int64_t slack) {
    Affine fact = {0};
    if (difference(a, b, slack, &fact) && affine_innermost(&fact))
        VEC_PUSH(p->arena, &p->facts, (Fact){.form = fact});
}

static bool assume_exclusion(Prover *p, const Affine *a, const Affine *b) {
    Fact fact = {.is_exclusion = true};
    if (!difference(a, b, 0, &fact.form))
        return false;
    int variables = 0;
    for (const AffineTerm *term = fact.form.terms; term < fact.form.terms + fact.form.count; term++)
        if (term->depth > 0)
            variables++;
    if (variables != 1 || llabs(affine_innermost(&fact.form)->factor) != 1)
        return false;
    VEC_PUSH(p->arena, &p->facts, fact);
    return true;
}

// Between integers, a <= b and a != b give a <= b - 1. Returns false unless a <= b is known without a guard.
static bool sharpen(Prover *p, const Affine *a, const Affine *b) {
    Prover without_guard = *p;
    without_guard.may_guard = false;
    if (!prover_show(&without_guard, a, b, 0))
        return false;
    prover_assume(p, a, b, -1);
    return true;
}

bool prover_assume_different(Prover *p, const Affine *a, const Affine *b) {
    return sharpen(p, a, b) || sharpen(p, b, a) || assume_exclusion(p, a, b);
}
