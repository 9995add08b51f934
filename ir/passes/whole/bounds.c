// Shows that an expression in a loop is a small whole number, and gathers what the guard must test for that.
//
//     for x := 1 step 1 until n do ... x * m + 1 ...        if n and m are whole, and max(1, n) * abs(m) + 1 is small
//
// A real variable that the loop leaves alone gets an integer *twin*, which is set before the guard. The guard tests
// that both have the same value. Every operation has bounds in terms of such twins and of unchanged integers, and the
// guard tests that these are small: so small that the result is exact as a real and as an integer, is not changed by
// rounding, and fits with either sign. The guard itself computes in wrapping integers. It may get nonsense from a twin
// or a bound that is not small, but then the test of that one fails too.
#include "ir/passes/whole/whole.h"

#include <math.h>

enum {
    MOST_NODES = 80, // of an expression, with those of the assignments that it reads
    FACTOR_BITS = 32, // the product of two such numbers cannot overflow 64 bits
};

typedef struct {
    Guarded *r;
    IrModule *m;
    Guessing guessing;
    size_t meanings; // how many of the region's hold at the place of the expression
    int nodes_left;
} Search;

static bool show_small(Guarded *r, const Affine *lower, const Affine *upper) {
    Affine least = affine_constant(-r->greatest);
    Affine greatest = affine_constant(r->greatest);
    return prover_show(&r->prover, &least, lower, 0) && prover_show(&r->prover, upper, &greatest, 0);
}

static Bounded exactly(IrModule *m, IrNode *node) {
    Affine form = node->op == IR_INTEGER ? affine_constant(node->integer) : affine_atom(ir_copy(m, node), 0);
    return (Bounded){.node = node, .lower = form, .upper = form};
}

static IrNode *is_small(const Guarded *r, IrVariable *real) {
    IrModule *m = r->w->m;
    return ir_binary(m, IR_NOT_GREATER, ir_math(m, "fabs", IR_LIST(ir_get(m, real))),
                     ir_number(m, real->type, (double)r->greatest));
}

// Sets a new integer to `value` if the real is small, and else to zero.
static IrNode *set_twin(const Guarded *r, IrVariable *real, IrNode *value) {
    IrModule *m = r->w->m;
    return ir_set(m, ir_variable(m, real->name, value->type, r->w->function),
                  ir_if(m, is_small(r, real), value, ir_integer(m, value->type, 0)));
}

static Bounded add_twin(Guarded *r, Twin twin) {
    VEC_PUSH(r->prover.arena, &r->twins, twin);
    return exactly(r->w->m, ir_get(r->w->m, twin.set->variable));
}

// The bits are compared, so that -0 does not pass.
bool bounds_at_entry(Guarded *r, IrVariable *variable, bool is_doubtful, Bounded *found) {
    IrModule *m = r->w->m;
    if (!ir_is_real_type(variable->type)) {
        *found = exactly(m, ir_get(m, variable));
        return variable->type == r->w->integer && show_small(r, &found->lower, &found->upper);
    }
    IrNode *set = set_twin(r, variable, ir_convert(m, ir_get(m, variable), r->w->integer));
    IrType bits = ir_integer_type(ir_type_bits(variable->type));
    IrNode *back = ir_convert(m, ir_get(m, set->variable), variable->type);
    IrNode *is_same = ir_binary(m, IR_EQUAL, ir_unary(m, IR_REINTERPRET, bits, back),
                                ir_unary(m, IR_REINTERPRET, bits, ir_get(m, variable)));
    *found = add_twin(r, (Twin){variable, set, is_same, is_doubtful});
    return true;
}

IrVariable *bounds_hoist(Guarded *r, const IrNode *tree) {
    IrModule *m = r->w->m;
    IrVariable *held = ir_variable(m, "limit", tree->type, r->w->function);
    add_twin(r, (Twin){.set = ir_set(m, held, ir_copy(m, tree))});
    return held;
}

Bounded bounds_of_limit(Guarded *r, IrVariable *limit, int direction) {
    IrModule *m = r->w->m;
    IrType integer = r->w->integer;
    IrNode *real = direction > 0 ? ir_get(m, limit) : ir_unary(m, IR_NEGATE, limit->type, ir_get(m, limit));
    IrNode *last = ir_unary(m, IR_FLOOR, integer, real);
    if (direction < 0)
        last = ir_unary(m, IR_NEGATE, integer, last);
    return add_twin(r, (Twin){.set = set_twin(r, limit, last), .test = is_small(r, limit)});
}

static IrNode *larger(IrModule *m, IrNode *a, IrNode *b) {
    if (a->op == IR_INTEGER && b->op == IR_INTEGER)
        return a->integer > b->integer ? a : b;
    return ir_if(m, ir_binary(m, IR_GREATER, a, b), ir_copy(m, a), ir_copy(m, b));
}

static IrNode *greatest_size(IrModule *m, const Bounded *value) {
    IrNode *below = ir_binary(m, IR_SUBTRACT, ir_integer(m, IR_I64, 0), affine_build(m, &value->lower, IR_I64, 0));
    return larger(m, fold(m, below), affine_build(m, &value->upper, IR_I64, 0));
}

static bool either_side_of_zero(IrModule *m, IrNode *size, Affine *lower, Affine *upper) {
    Affine form = exactly(m, size).upper;
    *lower = *upper = affine_constant(0);
    return affine_add(upper, &form, 1) && affine_add(lower, &form, -1);
}

// In the body the variable lies between its start and its limit. It ends at the start, or within a step of the limit.
bool bounds_of_count(Guarded *r, const Bounded *start, const Bounded *step, const Bounded *limit, int direction,
                     Meaning *count) {
    IrModule *m = r->w->m;
    Affine zero = affine_constant(0);
    count->lower = direction > 0 ? start->lower : limit->lower;
    count->upper = direction > 0 ? limit->upper : start->upper;
    if (direction > 0 && !prover_show(&r->prover, &zero, &step->lower, 0))
        return false;
    if (direction < 0 && !prover_show(&r->prover, &step->upper, &zero, 0))
        return false;
    if (direction == 0 && !either_side_of_zero(m, larger(m, greatest_size(m, start), greatest_size(m, limit)),
                                               &count->lower, &count->upper))
        return false;
    Affine lower = count->lower;
    Affine upper = count->upper;
    return (direction > 0 || affine_add(&lower, &step->lower, 1)) &&
           (direction < 0 || affine_add(&upper, &step->upper, 1)) && show_small(r, &lower, &upper);
}

bool bounds_of_span(Guarded *r, const Bounded *start, const Bounded *limit) {
    Affine lower = limit->lower;
    Affine upper = limit->upper;
    return affine_add(&lower, &start->upper, -1) && affine_add(&upper, &start->lower, -1) &&
           show_small(r, &lower, &upper);
}

static bool find(Search *s, IrNode *node, Bounded *found);

// The assignment is the only one to its variable in the region, and has been passed on the way here. What it reads has
// not changed since: that is left alone, or counts a loop around both places, or was assigned in this way before.
static bool find_assigned(Search *s, size_t index, Bounded *found) {
    const Meaning *meaning = &s->r->meanings.items[index];
    size_t meanings = s->meanings;
    s->meanings = index;
    bool is_found = find(s, meaning->value, found);
    s->meanings = meanings;
    return is_found;
}

static bool find_variable(Search *s, IrNode *node, Bounded *found) {
    Guarded *r = s->r;
    IrVariable *variable = node->variable;
    for (size_t i = s->meanings; i-- > 0;) {
        const Meaning *meaning = &r->meanings.items[i];
        if (meaning->variable != variable)
            continue;
        if (meaning->value)
            return find_assigned(s, i, found);
        *found = (Bounded){ir_get(s->m, variable), meaning->lower, meaning->upper, .varies = true};
        return true;
    }
    if (changes_assignments(&r->changes, variable) > 0)
        return false;
    if (!ir_is_real_type(variable->type))
        return bounds_at_entry(r, variable, false, found);
    VEC_EACH(twin, &r->twins) {
        if (twin.real == variable) {
            *found = exactly(s->m, ir_get(s->m, twin.set->variable));
            return true;
        }
    }
    Wholeness wholeness = flow_wholeness(r->w, node);
    bool is_guess = wholeness == REAL_DATA && s->guessing == GUESS_DATA_ARE_WHOLE;
    return (wholeness <= REAL_WHOLE || is_guess) && bounds_at_entry(r, variable, is_guess, found);
}

// Adds a multiple of a value to the bounds of a sum.
static bool add_multiple(Bounded *sum, const Bounded *value, int64_t factor) {
    return affine_add(&sum->lower, factor > 0 ? &value->lower : &value->upper, factor) &&
           affine_add(&sum->upper, factor > 0 ? &value->upper : &value->lower, factor);
}

static bool is_narrow(Guarded *r, const Bounded *factor) {
    return r->greatest < INT64_C(1) << (FACTOR_BITS - 1) ||
           (prover_show_fits(&r->prover, &factor->lower, FACTOR_BITS) &&
            prover_show_fits(&r->prover, &factor->upper, FACTOR_BITS));
}

// A real product is -0 if one factor is zero and the other has the opposite sign.
static bool bound_product(Search *s, const Bounded *a, const Bounded *b, Bounded *product) {
    if (b->node->op == IR_INTEGER && a->node->op != IR_INTEGER)
        return bound_product(s, b, a, product);
    if (a->node->op == IR_INTEGER) {
        product->may_be_minus_zero = a->node->integer <= 0 || b->may_be_minus_zero;
        return a->node->integer == 0 || add_multiple(product, b, a->node->integer);
    }
    product->may_be_minus_zero = a->may_be_minus_zero || b->may_be_minus_zero || !tree_equal(a->node, b->node);
    product->has_product = true;
    IrNode *size = ir_binary(s->m, IR_MULTIPLY, greatest_size(s->m, a), greatest_size(s->m, b));
    return is_narrow(s->r, a) && is_narrow(s->r, b) &&
           either_side_of_zero(s->m, fold(s->m, size), &product->lower, &product->upper);
}

static bool find_operation(Search *s, IrOp op, IrNode *left, IrNode *right, Bounded *found) {
    Bounded a = {0};
    Bounded b = {0};
    if (!find(s, left, &a) || !find(s, right, &b))
        return false;
    *found = (Bounded){.node = fold(s->m, ir_binary(s->m, op, a.node, b.node)),
                       .may_be_minus_zero = a.may_be_minus_zero && (op == IR_SUBTRACT || b.may_be_minus_zero),
                       .varies = a.varies || b.varies,
                       .has_product = a.has_product || b.has_product};
    bool has_bounds = op == IR_MULTIPLY ? bound_product(s, &a, &b, found)
                                        : add_multiple(found, &a, 1) && add_multiple(found, &b, op == IR_ADD ? 1 : -1);
    return has_bounds && show_small(s->r, &found->lower, &found->upper);
}

static bool find_constant(const Search *s, const IrNode *node, Bounded *found) {
    double value = node->op == IR_REAL ? node->real : (double)node->integer;
    if (!(fabs(value) <= (double)s->r->greatest) || value != floor(value))
        return false;
    *found = exactly(s->m, ir_number(s->m, s->r->w->integer, value));
    found->may_be_minus_zero = value == 0 && signbit(value);
    return true;
}

// Such as n div 2.
static bool find_unchanged_integer(Search *s, const IrNode *node, Bounded *found) {
    if (node->type != s->r->w->integer || !forms_can_be_atom(node) || !guarded_leaves_alone(s->r, node))
        return false;
    *found = exactly(s->m, ir_copy(s->m, node));
    return show_small(s->r, &found->lower, &found->upper);
}

static bool find_by_form(Search *s, IrNode *node, Bounded *found) {
    Rounding rounding = {0};
    switch (node->op) {
    case IR_REAL:
    case IR_INTEGER: return find_constant(s, node, found);
    case IR_GET: return find_variable(s, node, found);
    case IR_CONVERT:
        return ir_is_real_type(node->type) && !(node->flags & IR_UNSIGNED) &&
               node->operands[0]->type == s->r->w->integer && find(s, node->operands[0], found);
    case IR_ADD:
    case IR_SUBTRACT:
    case IR_MULTIPLY: return find_operation(s, node->op, node->operands[0], node->operands[1], found);
    case IR_CHECKED_ADD:
    case IR_CHECKED_SUBTRACT:
    case IR_CHECKED_MULTIPLY:
        return node->bits >= s->m->integer_bits &&
               find_operation(s, ir_unchecked_op(node->op), node->operands[0], node->operands[1], found);
    case IR_NEGATE: return find_operation(s, IR_SUBTRACT, ir_number(s->m, node->type, -0.0), node->operands[0], found);
    case IR_CHECKED_REAL: return node->operands[1]->real > (double)s->r->greatest && find(s, node->operands[0], found);
    case IR_BLOCK: return find(s, node->operands[0], found);
    case IR_SEQUENCE: return rounding_match(s->r->w, node, &rounding) && find(s, *rounding.argument, found);
    default: return find_unchanged_integer(s, node, found);
    }
}

static bool find(Search *s, IrNode *node, Bounded *found) {
    bool is_real = ir_is_real_type(node->type);
    if (s->nodes_left-- <= 0 || (!is_real && node->type != s->r->w->integer) || !find_by_form(s, node, found))
        return false;
    found->may_be_minus_zero &= is_real;
    return true;
}

bool bounds_find(Guarded *r, IrNode *node, Guessing guessing, Bounded *found) {
    GuardMark mark = guarded_mark(r);
    if (find(&(Search){r, r->w->m, guessing, r->meanings.count, MOST_NODES}, node, found))
        return true;
    guarded_undo(r, mark);
    return false;
}
