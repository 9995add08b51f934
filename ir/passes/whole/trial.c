// Makes the roundings cheaper that no guard has removed. Each is tried in a quick way, and done as before if that fails.
//
//     s := s + a[i] * b[i]        with integer actuals        the same in checked integers; if one of the operations
//                                                             overflows, it is all done again in reals
//     a[x]                        where x is always whole     if abs(x) is small then x is cut, else it is rounded
//
// Integers that fit are exact as reals, so the first gives what the reals would. The operands are evaluated once,
// before any of the arithmetic. That does not change which error comes first, since no real can overflow here.
#include "ir/passes/whole/whole.h"

#include <math.h>

enum { LARGEST_TRIED = 200 }; // in nodes: a longer formula is seldom one of integers, and is examined once for each level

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
    IrVariable *variable = ir_variable(t->w->m, "t", value->type, t->w->function);
    VEC_PUSH(t->w->m->arena, &t->steps, ir_set(t->w->m, variable, value));
    return variable;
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

static IrNode *try_in_integers(const WholePass *w, IrNode *node, const Rounding *rounding) {
    IrModule *m = w->m;
    Trial t = {.w = w, .fits = ir_variable(m, "fits", IR_BOOL, w->function)};
    IrNode *value = in_integers(&t, rounding->argument);
    if (!ir_op_has(value->op, OP_CHECKED))
        value = checked(&t, IR_ADD, value, ir_integer(m, w->integer, 0));
    VEC_PUSH(m->arena, &t.steps, ir_set(m, t.fits, ir_integer(m, IR_BOOL, true)));
    IrVariable *result = save(&t, value);
    IrNode *test = ir_get(m, t.fits);
    if (rounding->refuses_least) {
        IrNode *least = ir_integer(m, w->integer, -(INT64_C(1) << (m->integer_bits - 1)));
        test = ir_binary(m, IR_AND, test, ir_binary(m, IR_NOT_EQUAL, ir_get(m, result), least));
    }
    VEC_PUSH(m->arena, &t.steps, ir_flagged(ir_if(m, test, ir_get(m, result), node), IR_LIKELY));
    return ir_sequence(m, t.steps.count, t.steps.items);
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
    VEC_PUSH(m->arena, &t.steps, ir_flagged(ir_if(m, is_small, cut, node), IR_LIKELY));
    return ir_sequence(m, t.steps.count, t.steps.items);
}

static IrNode *rewrite_rounding(const WholePass *w, IrNode *node) {
    IrModule *m = w->m;
    Rounding rounding = {0};
    rounding_match(w, node, &rounding);
    IrNode *real = *rounding.argument;
    m->here = node->position;
    if (plain_needs_no_check(w, &rounding))
        return plain_integer(w, real);
    if (tree_size(real) <= LARGEST_TRIED && size_bound(w, real) < INFINITY)
        return try_in_integers(w, node, &rounding);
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
