// Makes the roundings cheaper that no guard has removed. Each is tried in a quick way, and done as before if that
// fails.
//
//     s := s + a[i] * b[i]        with integer actuals        the same in checked integers; if one of the operations
//                                                             overflows, it is all done again in reals
//     entier((lo + hi) / 2)       likewise                    the sum in that way, shifted
//     a[x]                        where x is always whole     if abs(x) is small then x is cut, else it is rounded
//
// Integers that fit are exact as reals, so the first gives what the reals would. The operands are evaluated once,
// before any of the arithmetic. That does not change which error comes first, since no real can overflow here.
#include "ir/passes/whole/whole.h"

#include <math.h>

enum {
    LARGEST_TRIED = 200
}; // in nodes: a longer formula is seldom one of integers, and is examined once for each level

// Returns a bound on the size of an expression in integers; or infinity, if it is none or a real in it may overflow.
static double size_bound(const WholePass *w, IrNode *real) {
    if (plain_is_integer(w, real))
        return real->op == IR_REAL ? fabs(real->real) : (double)(UINT64_C(1) << w->m->integer_bits);
    const IrNode *operation = plain_operation(real);
    if (!operation)
        return INFINITY;
    double left = size_bound(w, operation->operands[0]);
    double right = size_bound(w, operation->operands[1]);
    double size = operation->op == IR_MULTIPLY ? fmax(left, 1) * fmax(right, 1) : left + right;
    return real->op == IR_CHECKED_REAL && 2 * size >= real->operands[1]->real ? INFINITY : size;
}

typedef struct {
    const WholePass *w;
    IrList steps;
    IrVariable *fits; // nothing has overflowed
} Trial;

static IrVariable *save(Trial *t, IrNode *value) {
    return tree_keep(t->w->m, t->w->function, &t->steps, value);
}

static IrNode *checked(const Trial *t, IrOp op, IrNode *left, IrNode *right) {
    IrModule *m = t->w->m;
    IrNode *give_up =
        ir_sequence(m, IR_LIST(ir_set(m, t->fits, ir_integer(m, IR_BOOL, false)), ir_integer(m, left->type, 0)));
    return plain_checked(m, op, left, right, give_up);
}

// Moves the operands into variables, which the real expression then reads too.
static IrNode *in_integers(Trial *t, IrNode **real) {
    IrModule *m = t->w->m;
    IrNode *operation = plain_operation(*real);
    if (operation) {
        IrNode *left = in_integers(t, &operation->operands[0]);
        return checked(t, operation->op, left, in_integers(t, &operation->operands[1]));
    }
    if ((*real)->op == IR_REAL)
        return plain_integer(t->w, *real);
    IrType type = (*real)->type;
    IrVariable *operand = save(t, plain_integer(t->w, *real));
    *real = ir_convert(m, ir_get(m, operand), type);
    return ir_get(m, operand);
}

// An argument is its own dividend, unless it is divided by a power of two. That division is exact in reals, and so is
// adding a half to the quotient.
typedef struct {
    IrNode **place;
    int shift;
} Dividend;

static Dividend dividend_of(const WholePass *w, const Rounding *rounding) {
    IrNode *real = *rounding->argument;
    IrNode *quotient = real->op == IR_CHECKED_REAL ? real->operands[0] : real;
    if (rounding->way != ROUNDING_OTHERWISE && quotient->op == IR_DIVIDE && quotient->operands[1]->op == IR_REAL)
        for (int shift = 1; shift < w->m->integer_bits - 1; shift++)
            if (quotient->operands[1]->real == ldexp(1, shift))
                return (Dividend){&quotient->operands[0], shift};
    return (Dividend){rounding->argument, 0};
}

static Trial begin_trial(const WholePass *w) {
    return (Trial){.w = w, .fits = ir_variable(w->m, "fits", IR_BOOL, w->function)};
}

static IrNode *end_trial(Trial *t, IrNode *value, IrNode *otherwise) {
    IrModule *m = t->w->m;
    VEC_PUSH(m->arena, &t->steps, ir_set(m, t->fits, ir_integer(m, IR_BOOL, true)));
    IrVariable *result = save(t, value);
    VEC_PUSH(m->arena, &t->steps, ir_likely(m, ir_get(m, t->fits), ir_get(m, result), otherwise));
    return ir_sequence(m, t->steps.count, t->steps.items);
}

static int64_t least_integer(const IrModule *m) {
    return -(INT64_C(1) << (m->integer_bits - 1));
}

static IrNode *try_in_integers(const WholePass *w, IrNode *node, const Rounding *rounding) {
    IrModule *m = w->m;
    Trial t = begin_trial(w);
    Dividend dividend = dividend_of(w, rounding);
    IrNode *value = in_integers(&t, dividend.place);
    int64_t half = rounding->way == ROUNDING_HALF_UP ? (INT64_C(1) << dividend.shift) / 2 : 0;
    if (half > 0 || !ir_op_has(value->op, OP_CHECKED))
        value = checked(&t, IR_ADD, value, ir_integer(m, w->integer, half));
    if (dividend.shift > 0)
        value = ir_binary(m, IR_SHIFT_RIGHT, value, ir_integer(m, w->integer, dividend.shift));
    if (rounding->refuses_least) { // taking 1 from that one overflows
        IrNode *less = checked(&t, IR_SUBTRACT, value, ir_integer(m, w->integer, 1));
        value = ir_binary(m, IR_ADD, less, ir_integer(m, w->integer, 1));
    }
    return end_trial(&t, value, node);
}

// The operation of `s + term` or `s - term`, where s is an integer variable that the term leaves alone; or NULL.
static IrNode *match_total(const Rounding *rounding) {
    IrNode *sum = plain_operation(*rounding->argument);
    if (!sum || sum->op == IR_MULTIPLY || rounding->refuses_least)
        return NULL;
    const IrNode *total = sum->operands[0];
    bool is_variable = total->op == IR_CONVERT && total->operands[0]->op == IR_GET;
    return is_variable && plain_operation(sum->operands[1]) && ir_only_reads(sum->operands[1]) ? sum : NULL;
}

// A loop that adds up can be vectorised only if its outermost operation is the checked sum. So the term is tried alone.
// If that overflows, its place is taken by whatever gives the result of the reals; or, if no integer does, by the
// extreme that makes the sum overflow too. There is no such extreme for 0 + term and -1 - term,
// but there some integer always gives the result.
static IrNode *try_term(const WholePass *w, IrNode *node, IrNode *sum) {
    IrModule *m = w->m;
    Trial t = begin_trial(w);
    const IrNode *total = sum->operands[0]->operands[0];
    IrNode *term = in_integers(&t, &sum->operands[1]);
    IrNode *least = ir_integer(m, w->integer, least_integer(m));
    IrNode *greatest = ir_integer(m, w->integer, -(least_integer(m) + 1));
    IrNode *is_negative = ir_binary(m, IR_LESS, ir_copy(m, total), ir_integer(m, w->integer, 0));
    IrNode *needed = sum->op == IR_ADD ? plain_checked(m, IR_SUBTRACT, ir_copy(m, node), ir_copy(m, total),
                                                       ir_if(m, is_negative, least, greatest))
                                       : plain_checked(m, IR_SUBTRACT, ir_copy(m, total), ir_copy(m, node),
                                                       ir_if(m, is_negative, greatest, least));
    return plain_checked(m, sum->op, ir_copy(m, total), end_trial(&t, term, needed), node);
}

static IrNode *try_cutting(const WholePass *w, IrNode *node, const Rounding *rounding) {
    IrModule *m = w->m;
    Trial t = {.w = w};
    IrVariable *real = save(&t, *rounding->argument);
    *rounding->argument = ir_get(m, real);
    int bits = rounding_exact_bits(real->type);
    double beyond = (double)(UINT64_C(1) << ((m->integer_bits < bits ? m->integer_bits : bits) - 1));
    IrNode *is_small =
        ir_binary(m, IR_LESS, ir_math(m, "fabs", IR_LIST(ir_get(m, real))), ir_number(m, real->type, beyond));
    IrNode *cut = ir_convert(m, ir_get(m, real), w->integer);
    IrNode *old = node;
    assertions_replace(w->o, &old, cut);
    VEC_PUSH(m->arena, &t.steps, ir_likely(m, is_small, cut, node));
    return ir_sequence(m, t.steps.count, t.steps.items);
}

static IrNode *rewrite_rounding(const WholePass *w, IrNode *node) {
    IrModule *m = w->m;
    Rounding rounding = {0};
    rounding_match(w, node, &rounding);
    IrNode *real = *rounding.argument;
    m->here = node->position;
    IrNode *plain = plain_rounding(w, node, &rounding);
    if (plain != node)
        return plain;
    IrNode *sum = match_total(&rounding);
    if (tree_size(real) <= LARGEST_TRIED && size_bound(w, *dividend_of(w, &rounding).place) < INFINITY)
        return sum ? try_term(w, node, sum) : try_in_integers(w, node, &rounding);
    if (flow_wholeness(w, real) > REAL_WHOLE)
        return node;
    if (real->op != IR_IF)
        return try_cutting(w, node, &rounding);
    // One arm may be an integer though the other is not, as in `f := if n < 2 then n else f(n - 1) + f(n - 2)`.
    IR_EACH_ARM(arm, real) {
        *rounding.argument = ir_number(m, arm->type, 0);
        IrNode *copy = ir_copy(m, node);
        Rounding of_arm = {0};
        rounding_match(w, copy, &of_arm);
        *of_arm.argument = arm;
        real->operands[arm_index] = rewrite_rounding(w, copy);
    }
    real->type = w->integer;
    return real;
}

IrNode *trial_rewrite(const WholePass *w, IrNode *tree) {
    Rounding rounding = {0};
    if (tree->op == IR_LOOP && (tree->flags & IR_COLD))
        return tree;
    if (rounding_match(w, tree, &rounding)) {
        *rounding.argument = trial_rewrite(w, *rounding.argument);
        return rewrite_rounding(w, tree);
    }
    IR_EACH_OPERAND(operand, tree)
        tree->operands[operand_index] = trial_rewrite(w, operand);
    return tree;
}
