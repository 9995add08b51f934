// Proves inequalities by eliminating loop variables, innermost first (Fourier and Motzkin's method).
//
// To show that G >= 0, where G has the term c * i, take a fact F >= 0 in which i has the factor 1 or -1 with the sign
// of c, and show instead that G - |c| * F >= 0, which no longer has i. What is left at the end is invariant: a
// constant, which settles the matter, or a condition to be tested before the loop. Several facts give several
// alternatives.
#include "ir/passes/prover.h"

#include <stdlib.h>

enum { MOST_STEPS = 200, WIDEST_ATOM = 42, LARGEST_ATOM = 30 };

bool prover_can_speculate(const IrNode *node) {
    bool divides = node->op == IR_DIVIDE || node->op == IR_REMAINDER;
    if (divides && (node->operands[1]->op != IR_INTEGER || node->operands[1]->integer <= 0))
        return false;
    if (node->op != IR_INTEGER && node->op != IR_GET && (node->op < IR_ADD || node->op > IR_NOT))
        return false;
    for (uint32_t i = 0; i < node->count; i++)
        if (!prover_can_speculate(node->operands[i]))
            return false;
    return !(node->flags & IR_NO_WRAP) && ir_is_integer_type(node->type);
}

// A form in the outermost loop's variable, at one end of that variable's range.
static bool at_end(const Affine *form, const Affine *end, Affine *result) {
    const AffineTerm *variable = affine_innermost(form);
    Affine alone = affine_atom(variable->atom, variable->depth);
    *result = *form;
    return affine_add(result, &alone, -1) && affine_add(result, end, 1);
}

static Affine product_of(const Prover *p, const Affine *a, const Affine *b, int depth) {
    unsigned flags = depth > 0 ? IR_NO_WRAP : 0;
    return affine_atom(ir_flagged(ir_binary(p->m, IR_MULTIPLY, affine_build(p->m, a, IR_I64, flags),
                                            affine_build(p->m, b, IR_I64, flags)),
                                  flags),
                       depth);
}

// i * stride is not affine. But if the stride is not negative it lies between its values at the ends of the loop, so it
// can be treated as the variable of a further loop with those limits.
static bool form_of_stride(Prover *p, const Affine *varying, const Affine *stride, Affine *form) {
    enum { DEEPER_THAN_ANY_LOOP = 10000, FACTOR_BITS = 32 };
    const AffineTerm *variable = affine_innermost(varying);
    Affine zero = affine_constant(0);
    Affine least = {0};
    Affine greatest = {0};
    if (!variable || variable->depth != 1 || variable->factor != 1 || affine_innermost(stride) ||
        p->m->index_type != IR_I64 || !at_end(varying, &p->least, &least) ||
        !at_end(varying, &p->greatest, &greatest) || !prover_show(p, &zero, stride, 0) ||
        !prover_show_fits(p, stride, FACTOR_BITS) || !prover_show_fits(p, varying, FACTOR_BITS))
        return false;
    *form = product_of(p, varying, stride, DEEPER_THAN_ANY_LOOP + p->products++);
    least = least.count == 0 && least.constant == 0 ? zero : product_of(p, &least, stride, 0);
    greatest = product_of(p, &greatest, stride, 0);
    prover_assume(p, &least, form, 0);
    prover_assume(p, form, &greatest, 0);
    return true;
}

static bool form_of_operation(Prover *p, IrOp op, const IrNode *node, Affine *form) {
    Affine left = {0};
    Affine right = {0};
    *form = affine_constant(0);
    if (!prover_form(p, node->operands[0], &left) || !prover_form(p, node->operands[1], &right))
        return false;
    if (op != IR_MULTIPLY)
        return affine_add(form, &left, 1) && affine_add(form, &right, op == IR_ADD ? 1 : -1);
    if (left.count == 0 || right.count == 0)
        return left.count == 0 ? affine_add(form, &right, left.constant) : affine_add(form, &left, right.constant);
    return affine_innermost(&left) ? form_of_stride(p, &left, &right, form) : form_of_stride(p, &right, &left, form);
}

IrNode *prover_dimension(IrModule *m, IrOp op, const IrNode *index, uint32_t dimension) {
    int64_t known = op == IR_ARRAY_LOWER ? ir_known_lower(index, dimension) : ir_known_count(index, dimension);
    if (known != IR_NOT_KNOWN)
        return ir_integer(m, m->index_type, known);
    return ir_node(m, op, m->index_type,
                   IR_LIST(ir_copy(m, index->operands[0]), ir_integer(m, m->index_type, dimension)));
}

IrNode *prover_rank_test(IrModule *m, const IrNode *index) {
    return ir_binary(m, IR_EQUAL, ir_unary(m, IR_ARRAY_RANK, m->index_type, ir_copy(m, index->operands[0])),
                     ir_integer(m, m->index_type, index->count - 1));
}

// An element that the loop does not change, such as w[i] in t[j - w[i]], is an atom too. But the guard must not fail
// where the loop would, so it reads `if i is within the bounds then w[i] else 0`.
static bool form_of_element(Prover *p, const IrNode *element, Affine *form) {
    IrModule *m = p->m;
    const IrNode *index = element->operands[1];
    const IrNode *array = element->operands[0];
    Affine place = {0};
    if (m->index_type != IR_I64 || index->op != IR_INDEX || index->count != 2 ||
        (array->op != IR_GET && !ir_declared_array(array)) || !changes_spare(p->changes, element) ||
        !prover_exact_form(p, index->operands[1], &place) || affine_innermost(&place))
        return false;
    IrNode *from_lower =
        ir_binary(m, IR_SUBTRACT, affine_build(m, &place, IR_I64, 0), prover_dimension(m, IR_ARRAY_LOWER, index, 0));
    if (tree_size(from_lower) > LARGEST_ATOM)
        return false; // or each element of a chain such as p[p[i]] would double the size
    IrNode *is_within =
        ir_flagged(ir_binary(m, IR_LESS, from_lower, prover_dimension(m, IR_ARRAY_COUNT, index, 0)), IR_UNSIGNED);
    IrNode *load = ir_node(m, IR_ELEMENT, element->type, IR_LIST(ir_copy(m, array), ir_copy(m, from_lower)));
    load->array = element->array;
    if (!ir_declared_array(array))
        is_within = ir_if(m, prover_rank_test(m, index), is_within, ir_integer(m, IR_BOOL, false));
    *form = affine_atom(ir_if(m, is_within, load, ir_integer(m, element->type, 0)), 0);
    return true;
}

bool prover_form(Prover *p, const IrNode *node, Affine *form) {
    if (!ir_is_integer_type(node->type))
        return false;
    if (node->op == IR_INTEGER) {
        *form = affine_constant(0);
        Affine one = affine_constant(1);
        return affine_add(form, &one, node->integer);
    }
    for (size_t i = p->definitions.count; node->op == IR_GET && i-- > 0;) {
        if (p->definitions.items[i].variable == node->variable) {
            *form = p->definitions.items[i].form;
            return true;
        }
    }
    if (node->op >= IR_ADD && node->op <= IR_MULTIPLY && form_of_operation(p, node->op, node, form))
        return true;
    if (node->op >= IR_CHECKED_ADD && node->op <= IR_CHECKED_MULTIPLY)
        return form_of_operation(p, IR_ADD + (node->op - IR_CHECKED_ADD), node, form) &&
               prover_show_fits(p, form, node->bits);
    if (node->op == IR_ELEMENT)
        return form_of_element(p, node, form);
    if (node->op == IR_CONVERT && node->type == IR_I64 && !(node->flags & IR_UNSIGNED))
        return prover_exact_form(p, node->operands[0], form);
    *form = affine_atom(node, 0);
    return prover_can_speculate(node) && tree_size(node) <= LARGEST_ATOM && changes_spare(p->changes, node);
}

bool prover_exact_form(Prover *p, const IrNode *node, Affine *form) {
    if (!prover_form(p, node, form))
        return false;
    bool is_one_atom = form->count == 1 && form->terms[0].factor == 1 && form->constant == 0;
    return is_one_atom || prover_show_fits(p, form, ir_type_bits(node->type));
}

typedef struct {
    const Prover *p;
    Condition found;
    int steps;
} Search;

// Of two conditions on the same terms, the one with the greater constant is the weaker.
static void add_alternative(Condition *condition, const Affine *form) {
    for (Affine *other = condition->alternatives; other < condition->alternatives + condition->count; other++) {
        if (affine_same_terms(other, form)) {
            other->constant = other->constant > form->constant ? other->constant : form->constant;
            return;
        }
    }
    if (condition->count < PROVER_MOST_ALTERNATIVES)
        condition->alternatives[condition->count++] = *form;
}

// The least that an invariant form can be, going by the types of its atoms.
static bool is_never_negative(const Affine *goal) {
    int64_t least = goal->constant;
    for (const AffineTerm *term = goal->terms; term < goal->terms + goal->count; term++) {
        int bits = ir_type_bits(term->atom->type);
        if (bits > WIDEST_ATOM)
            return false;
        least += term->factor * (term->factor > 0 ? -(INT64_C(1) << (bits - 1)) : (INT64_C(1) << (bits - 1)) - 1);
    }
    return least >= 0;
}

// Returns true if the goal always holds.
static bool eliminate(Search *search, const Affine *goal) {
    const AffineTerm *variable = affine_innermost(goal);
    if (!variable) {
        if (goal->count > 0)
            add_alternative(&search->found, goal);
        return is_never_negative(goal);
    }
    for (size_t i = search->p->facts.count; i-- > 0 && search->steps++ < MOST_STEPS;) {
        const Affine *fact = &search->p->facts.items[i].form;
        const AffineTerm *bounded = search->p->facts.items[i].is_exclusion ? NULL : affine_innermost(fact);
        Affine rest = *goal;
        if (bounded && bounded->depth == variable->depth && bounded->factor == (variable->factor > 0 ? 1 : -1) &&
            affine_add(&rest, fact, -variable->factor * bounded->factor) && eliminate(search, &rest))
            return true;
    }
    return false;
}

static bool difference(const Affine *a, const Affine *b, int64_t slack, Affine *result) {
    *result = affine_constant(slack);
    return affine_add(result, b, 1) && affine_add(result, a, -1);
}

// The newest exclusion on a variable of the goal, turned so that it falls as the goal does.
static bool find_exclusion(const Prover *p, const Affine *goal, Affine *found) {
    for (size_t i = p->facts.count; i-- > 0;) {
        const Fact *fact = &p->facts.items[i];
        const AffineTerm *variable = affine_innermost(&fact->form);
        *found = affine_constant(0);
        for (const AffineTerm *term = goal->terms; fact->is_exclusion && term < goal->terms + goal->count; term++)
            if (term->depth == variable->depth)
                return affine_add(found, &fact->form, (term->factor > 0) == (variable->factor > 0) ? 1 : -1);
    }
    return false;
}

// Under `i != n`, the subscript i + 1 may be in range only because n is where the loop ends. So the guard asks that
// one of the `plain` alternatives holds or i never passes n, and that the goal holds given i < n.
static bool guard_with_exclusion(Prover *p, const Affine *goal, const Condition *plain) {
    Affine margin = {0};
    Search at_end = {.p = p, .found = *plain};
    Search given_end = {.p = p, .found = *plain};
    if (!find_exclusion(p, goal, &margin) || eliminate(&at_end, &margin) || at_end.found.count == 0)
        return false;
    margin.constant--;
    VEC_PUSH(p->arena, &p->facts, (Fact){.form = margin});
    bool always = eliminate(&given_end, goal);
    p->facts.count--;
    if (!always && given_end.found.count == 0)
        return false;
    VEC_PUSH(p->arena, &p->guard, at_end.found);
    if (!always)
        VEC_PUSH(p->arena, &p->guard, given_end.found);
    return true;
}

bool prover_show(Prover *p, const Affine *a, const Affine *b, int64_t slack) {
    Affine goal = {0};
    Search search = {.p = p};
    if (!difference(a, b, slack, &goal))
        return false;
    if (eliminate(&search, &goal))
        return true;
    if (p->may_guard && guard_with_exclusion(p, &goal, &search.found))
        return true;
    if (search.found.count == 0 || !p->may_guard)
        return false;
    VEC_PUSH(p->arena, &p->guard, search.found);
    return true;
}

// A 64-bit integer is asked to fit in less, which keeps the guard's own arithmetic from overflowing.
bool prover_show_fits(Prover *p, const Affine *form, int bits) {
    Affine zero = affine_constant(0);
    int64_t half = INT64_C(1) << ((bits < WIDEST_ATOM ? bits : WIDEST_ATOM) - 1);
    size_t conditions = p->guard.count;
    if (prover_show(p, &zero, form, half) && prover_show(p, form, &zero, half - 1))
        return true;
    p->guard.count = conditions;
    return false;
}

void prover_assume(Prover *p, const Affine *a, const Affine *b, int64_t slack) {
    Affine fact = {0};
    if (difference(a, b, slack, &fact) && affine_innermost(&fact))
        VEC_PUSH(p->arena, &p->facts, (Fact){.form = fact});
}

static bool assume_exclusion(Prover *p, const Affine *a, const Affine *b) {
    Fact fact = {.is_exclusion = true};
    int variables = 0;
    if (!difference(a, b, 0, &fact.form))
        return false;
    for (const AffineTerm *term = fact.form.terms; term < fact.form.terms + fact.form.count; term++)
        variables += term->depth > 0;
    if (variables != 1 || llabs(affine_innermost(&fact.form)->factor) != 1)
        return false;
    VEC_PUSH(p->arena, &p->facts, fact);
    return true;
}

// a != b sharpens a fact that a <= b, or that b <= a.
static bool assume_different(Prover *p, const Affine *a, const Affine *b) {
    bool may_guard = p->may_guard;
    p->may_guard = false;
    bool is_below = prover_show(p, a, b, 0);
    bool is_above = !is_below && prover_show(p, b, a, 0);
    p->may_guard = may_guard;
    if (is_below || is_above)
        prover_assume(p, is_below ? a : b, is_below ? b : a, -1);
    return is_below || is_above || assume_exclusion(p, a, b);
}

bool prover_assume_condition(Prover *p, const IrNode *condition, bool holds) {
    static const IrOp opposites[] = {IR_NOT_EQUAL, IR_EQUAL, IR_NOT_LESS, IR_GREATER, IR_NOT_GREATER, IR_LESS};
    if (condition->op == IR_NOT)
        return prover_assume_condition(p, condition->operands[0], !holds);
    if (condition->op == (holds ? IR_AND : IR_OR)) {
        bool understood = prover_assume_condition(p, condition->operands[0], holds);
        return prover_assume_condition(p, condition->operands[1], holds) && understood;
    }
    Affine a = {0};
    Affine b = {0};
    size_t conditions = p->guard.count;
    if (condition->op < IR_EQUAL || condition->op > IR_NOT_LESS || (condition->flags & IR_UNSIGNED) ||
        !prover_exact_form(p, condition->operands[0], &a) || !prover_exact_form(p, condition->operands[1], &b) ||
        (!affine_innermost(&a) && !affine_innermost(&b))) {
        p->guard.count = conditions;
        return false;
    }
    IrOp op = holds ? condition->op : opposites[condition->op - IR_EQUAL];
    if (op == IR_NOT_EQUAL)
        return assume_different(p, &a, &b);
    if (op == IR_EQUAL || op == IR_LESS || op == IR_NOT_GREATER)
        prover_assume(p, &a, &b, op == IR_LESS ? -1 : 0);
    if (op == IR_EQUAL || op == IR_GREATER || op == IR_NOT_LESS)
        prover_assume(p, &b, &a, op == IR_GREATER ? -1 : 0);
    return true;
}
