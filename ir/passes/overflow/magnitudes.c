// Bounds the numbers of a region, so that a few values shown to a gauge vouch for all its operations.
//
//     v[i] := u[i] + c * (u[i - 1] - 2 * u[i] + u[i + 1])
//
// has five checks. If c and the three elements are below about the root of the limit, none can fail; and c is tested by
// the guard. A result would not do in their place: the dialects' limits are finite, so an overflow may cancel out.
// A finite bound also says that the value is a number.
#include "ir/passes/overflow/region.h"

#include <math.h>
#include <string.h>

enum {
    MOST_MAGNITUDES = 64, // that are remembered at once; each use of a variable searches them
    FACTOR_SLACK = 8, // a factor may exceed its bound about so many times before a product is in doubt
    ROUNDS_EXPONENT = 18, // a sum has room for 2 to this power of terms: many in each round of a stretch
};

// More than one operation can gain by rounding, in either format.
#define ROUNDING (1 + 0x1p-20)

// For a value that will be multiplied: a few products of two such can still be added.
static double factor_bound(double limit) {
    return ldexp(1, ilogb(limit) / 2 - 1);
}

// For any other. The gauge must be able to square it, for which only binary64 has room.
static double term_bound(IrType type, double limit) {
    return type == IR_F64 ? ldexp(1, ilogb(limit) - ROUNDS_EXPONENT) : factor_bound(limit);
}

double magnitude_of(const Region *r, const IrNode *subject) {
    double least = INFINITY;
    VEC_EACH(known, &r->magnitudes)
        if (known.bound < least && tree_equal(known.subject, subject))
            least = known.bound;
    return least;
}

void magnitude_note(Region *r, const IrNode *subject, unsigned alias_class, double bound) {
    if (isfinite(bound) && r->magnitudes.count < MOST_MAGNITUDES)
        VEC_PUSH(r->arena, &r->magnitudes, (Magnitude){subject, alias_class, bound});
}

static bool changes_memory(const IrNode *assignment) {
    if (assignment->op == IR_SET)
        return assignment->variable->address_taken;
    return assignment->op == IR_STORE || assignment->array.alias_class == 0;
}

static bool may_change(const IrNode *assignment, const Magnitude *known) {
    if (changes_memory(assignment))
        return true;
    if (known->subject->op == IR_GET)
        return assignment->op == IR_SET && assignment->variable == known->subject->variable;
    return assignment->op == IR_SET_ELEMENT && assignment->array.alias_class == known->alias_class;
}

// The entries keep their places, because those that an arm has added are dropped by count.
void magnitudes_forget(Region *r, const IrNode *assignment) {
    r->assignments++;
    r->truth = NULL;
    for (Magnitude *known = r->magnitudes.items; known && known < r->magnitudes.items + r->magnitudes.count; known++)
        if (may_change(assignment, known))
            known->bound = INFINITY;
}

static double magnitude_of_function(const char *name, double argument) {
    if (strcmp(name, "fabs") == 0)
        return argument;
    bool is_wave = strcmp(name, "sin") == 0 || strcmp(name, "cos") == 0;
    return is_wave && isfinite(argument) ? ROUNDING : INFINITY;
}

double magnitude_of_operation(const IrNode *node, double first_operand) {
    switch (node->op) {
    case IR_REAL: return isnan(node->real) ? INFINITY : fabs(node->real);
    case IR_NEGATE: return first_operand;
    case IR_MATH: return magnitude_of_function(node->name, first_operand);
    case IR_CONVERT:
        if (!ir_is_integer_type(node->operands[0]->type))
            return INFINITY;
        if (node->flags & IR_UNSIGNED)
            return ldexp(1, ir_type_bits(node->operands[0]->type));
        return fmin(first_operand * ROUNDING, ldexp(1, ir_type_bits(node->operands[0]->type) - 1));
    default: return INFINITY;
    }
}

static double magnitude_of_result(const IrNode *operation, double left, double right) {
    if (isinf(left) || isinf(right))
        return INFINITY;
    switch (operation->op) {
    case IR_ADD:
    case IR_SUBTRACT: return (left + right) * ROUNDING;
    case IR_MULTIPLY: return fmax(left * right, 1) * ROUNDING; // at least 1, lest the bound underflow
    default: {
        bool has_known_divisor = operation->operands[1]->op == IR_REAL && right != 0;
        return has_known_divisor ? fmax(left / right, 1) * ROUNDING : INFINITY;
    }
    }
}

// True if the guard can test it, once for all rounds.
static bool is_free(const Region *r, const Quick *value) {
    return r->counter && value->original->op != IR_REAL && course_of(r, value->original) <= COURSE_LINEAR;
}

// Bounds a value by way of the leader of its stencil, if it has one.
static bool confine_leader(Region *r, Quick *value, double bound) {
    const IrNode *leader = neighbours_find_leader(r, value->original, bound);
    if (leader && magnitude_of(r, leader->operands[1]) > bound) {
        IrNode *shown = gauge_real(r, quick_copy(r, leader, false).node, bound);
        value->node = ir_sequence(r->m, IR_LIST(shown, value->node));
        magnitude_note(r, leader->operands[1], leader->array.alias_class, bound);
    }
    return leader != NULL;
}

// A variable that the round has yet to assign to holds what the last round gave it. If that is bounded where it is
// assigned, which it often must be anyway, then only its first value is left, for the guard.
static bool is_from_last_round(const Region *r, const IrNode *value) {
    return r->counter && value->op == IR_GET && !map_get(&r->assigned, value->variable) &&
           changes_assignments(&r->changes, value->variable) == 1;
}

static bool confine_by_induction(Region *r, const IrNode *value, double bound) {
    if (!is_from_last_round(r, value))
        return false;
    course_require_first_below(r, value, bound);
    VEC_PUSH(r->arena, &r->promises, (Magnitude){value, 0, bound});
    return true;
}

// The variable or index under which a value's bound is remembered; NULL if it has none, or may have changed since.
static const IrNode *subject_of(const Region *r, const Quick *value) {
    const IrNode *original = value->original;
    if (value->assignments != r->assignments)
        return NULL;
    if (original->op == IR_ELEMENT)
        return quick_index_of(r, original);
    return original->op == IR_GET ? original : NULL;
}

static void confine(Region *r, Quick *value, double bound) {
    const IrNode *original = value->original;
    if (value->bound <= bound)
        return;
    value->bound = bound;
    if (is_free(r, value))
        course_require_below(r, original, bound);
    else if (!confine_leader(r, value, bound) && !confine_by_induction(r, original, bound))
        value->node = gauge_real(r, value->node, bound);
    const IrNode *subject = subject_of(r, value);
    if (subject)
        magnitude_note(r, subject, subject == original ? 0 : original->array.alias_class, bound);
}

void magnitude_keep_promises(Region *r, const IrVariable *variable, Quick *value) {
    VEC_EACH(promise, &r->promises)
        if (promise.subject->variable == variable)
            confine(r, value, promise.bound);
}

static bool is_square(const IrNode *operation) {
    const IrNode *left = operation->operands[0];
    return ir_only_reads(left) && tree_equal(left, operation->operands[1]);
}

// Tries to keep an operation below the limit by confining its operands, with one more square at most.
static void confine_operands(Region *r, const IrNode *operation, Quick operands[2], double limit, bool is_factor) {
    double narrow = factor_bound(limit);
    double bounds[2];
    for (int i = 0; i < 2; i++)
        bounds[i] = is_free(r, &operands[i]) ? fmin(operands[i].bound, narrow) : operands[i].bound;
    bool is_twice = is_square(operation);
    int larger = bounds[1] > bounds[0] ? 1 : 0;
    if (magnitude_of_result(operation, bounds[0], bounds[1]) >= limit && operands[larger].original->op != IR_REAL) {
        bounds[larger] = fmin(bounds[larger], narrow);
        if (is_twice)
            bounds[1 - larger] = bounds[larger];
        // The result would need a square of its own as well, and that alone will do.
        bool is_too_large =
            is_factor && magnitude_of_result(operation, bounds[0], bounds[1]) > (double)FACTOR_SLACK * narrow;
        if (is_too_large && !is_from_last_round(r, operands[larger].original))
            return;
    }
    if (magnitude_of_result(operation, bounds[0], bounds[1]) >= limit)
        return;
    confine(r, &operands[0], bounds[0]);
    if (is_twice)
        operands[1].bound = bounds[1];
    confine(r, &operands[1], bounds[1]);
}

static Quick copy_operation(Region *r, const IrNode *operation, double limit, bool is_factor) {
    IrOp op = operation->op;
    if (op != IR_ADD && op != IR_SUBTRACT && op != IR_MULTIPLY && op != IR_DIVIDE)
        return quick_copy(r, operation, is_factor);
    Quick operands[2];
    for (int i = 0; i < 2; i++)
        operands[i] = quick_copy(r, operation->operands[i], is_factor || op == IR_MULTIPLY);
    // The second operand may have taught something about the first.
    const IrNode *first = subject_of(r, &operands[0]);
    if (first)
        operands[0].bound = fmin(operands[0].bound, magnitude_of(r, first));
    if (magnitude_of_result(operation, operands[0].bound, operands[1].bound) >= limit)
        confine_operands(r, operation, operands, limit, is_factor);
    r->m->here = operation->position;
    return (Quick){.node = ir_binary(r->m, op, operands[0].node, operands[1].node),
                   .bound = magnitude_of_result(operation, operands[0].bound, operands[1].bound),
                   .original = operation};
}

Quick magnitude_copy_checked(Region *r, const IrNode *checked, bool is_factor) {
    double limit = checked->operands[1]->real;
    Quick result = copy_operation(r, checked->operands[0], limit, is_factor);
    result.node = gauge_unchecked(r, checked, result.node, ir_copy(r->m, checked->operands[1]));
    if (result.bound >= limit) {
        double bound = is_factor ? factor_bound(limit) : term_bound(checked->type, limit);
        result.node = gauge_real(r, result.node, bound);
        result.bound = bound * GAUGE_SHARE;
    }
    return result;
}

IrNode *magnitude_copy_term(Region *r, Sum *sum, const IrNode *term) {
    Quick value = quick_copy(r, term, false);
    if (term->op != IR_REAL)
        confine(r, &value, term_bound(term->type, sum->limit));
    sum->growth += value.bound;
    return value.node;
}
