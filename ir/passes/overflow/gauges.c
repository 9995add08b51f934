// Turns a region's checks into arithmetic without branches, and one test at the end.
//
//     a real that must be below B        total := total + x * x            at the end, total < B * B
//     an integer that must fit n bits    total := total or x + 2 ^ (n - 1)     total has no higher bits
//
// The test may fail needlessly, but never passes wrongly: a sum of squares is no less than any of them, and stays
// infinite or no number once it is so. A square costs one fused operation, where a comparison would cost three.
#include "ir/passes/overflow/region.h"

#include <math.h>

#define EXACT_IN_BINARY32 0x1p24

// Covers the rounding in the test of a sum.
#define SUM_MARGIN (1 - 0x1p-40)

IrVariable *gauge_keep(Region *r, IrList *steps, IrNode *value) {
    return tree_keep(r->m, r->function, steps, value);
}

static Gauge *new_gauge(Region *r, IrType type, Gauge kind) {
    Gauge *gauge = NEW(r->arena, Gauge);
    *gauge = kind;
    gauge->round = ir_variable(r->m, "round", type, r->function);
    gauge->total = ir_variable(r->m, "total", type, r->function);
    VEC_PUSH(r->arena, &r->gauges, gauge);
    return gauge;
}

static Gauge *shared_gauge(Region *r, IrType type, Gauge kind) {
    VEC_EACH(gauge, &r->gauges)
        if (gauge->round->type == type && gauge->bound == kind.bound && gauge->forbidden == kind.forbidden)
            return gauge;
    return new_gauge(r, type, kind);
}

static IrNode *collect(IrModule *m, const Gauge *gauge, IrVariable *into, IrNode *evidence) {
    IrNode *more = ir_binary(m, gauge->op, ir_get(m, into), evidence);
    return ir_set(m, into, ir_flagged(more, ir_is_real_type(into->type) ? IR_ROUGH : 0));
}

IrNode *gauge_real(Region *r, IrNode *real, double bound) {
    IrModule *m = r->m;
    IrList steps = {0};
    IrVariable *x = gauge_keep(r, &steps, real);
    Gauge *gauge = shared_gauge(r, real->type, (Gauge){.op = IR_ADD, .bound = bound});
    gauge->squares++;
    IrNode *square = ir_flagged(ir_binary(m, IR_MULTIPLY, ir_get(m, x), ir_get(m, x)), IR_ROUGH);
    VEC_PUSH(r->arena, &steps, collect(m, gauge, gauge->round, square));
    return tree_finish(r->m, &steps, ir_get(m, x));
}

// Forbids all but so many low bits of the evidence.
static IrNode *forbid_beyond(Region *r, IrNode *evidence, int bits) {
    const Gauge *gauge =
        shared_gauge(r, evidence->type, (Gauge){.op = IR_OR, .forbidden = (int64_t)(UINT64_MAX << bits)});
    return collect(r->m, gauge, gauge->round, evidence);
}

IrNode *gauge_failure(Region *r) {
    return forbid_beyond(r, ir_integer(r->m, IR_I32, 1), 0);
}

static IrNode *gauge_integer(Region *r, IrNode *integer, int bits) {
    IrModule *m = r->m;
    if (bits == ir_type_bits(integer->type))
        return integer;
    IrList steps = {0};
    IrVariable *x = gauge_keep(r, &steps, integer);
    IrNode *biased = ir_binary(m, IR_ADD, ir_get(m, x), ir_integer(m, x->type, INT64_C(1) << (bits - 1)));
    VEC_PUSH(r->arena, &steps, forbid_beyond(r, biased, bits));
    return tree_finish(r->m, &steps, ir_get(m, x));
}

// The magnitudes of terms are added up as reals, where that is exact as far as the limit. Else they are ORed, which
// bounds each of them.
IrNode *gauge_integer_term(Region *r, Sum *sum, IrNode *term) {
    IrModule *m = r->m;
    if (!sum->magnitudes)
        sum->magnitudes = sum->limit < EXACT_IN_BINARY32 ? new_gauge(r, IR_F32, (Gauge){.op = IR_ADD})
                                                         : new_gauge(r, term->type, (Gauge){.op = IR_OR});
    IrList steps = {0};
    IrVariable *x = gauge_keep(r, &steps, term);
    IrNode *magnitude = NULL;
    if (sum->magnitudes->op == IR_ADD)
        magnitude = ir_math(m, "fabs", IR_LIST(ir_convert(m, ir_get(m, x), IR_F32)));
    else
        magnitude = ir_if(m, ir_binary(m, IR_LESS, ir_get(m, x), ir_integer(m, x->type, 0)),
                          ir_unary(m, IR_NEGATE, x->type, ir_get(m, x)), ir_get(m, x));
    VEC_PUSH(r->arena, &steps, collect(m, sum->magnitudes, sum->magnitudes->round, magnitude));
    return tree_finish(r->m, &steps, ir_get(m, x));
}

static IrNode *plain_operation(IrModule *m, const IrNode *checked, IrNode *left, IrNode *right) {
    return checked->op == IR_CHECKED_REAL ? left : ir_binary(m, ir_unchecked_op(checked->op), left, right);
}

IrNode *gauge_unchecked(Region *r, const IrNode *checked, IrNode *left, IrNode *right) {
    IrModule *m = r->m;
    if (!r->overflowed)
        return plain_operation(m, checked, left, right);
    IrList steps = {0};
    IrVariable *a = gauge_keep(r, &steps, left);
    IrVariable *b = gauge_keep(r, &steps, right);
    IrNode *noted = ir_sequence(m, IR_LIST(ir_set(m, r->overflowed, ir_integer(m, IR_BOOL, true)),
                                           plain_operation(m, checked, ir_get(m, a), ir_get(m, b))));
    IrNode *tested = ir_node(m, checked->op, checked->type, IR_LIST(ir_get(m, a), ir_get(m, b), noted));
    tested->bits = checked->bits;
    return tree_finish(r->m, &steps, tested);
}

// With no bit to spare, a sum has overflowed if its sign differs from those of both operands; a difference, if it
// differs from the first and the operands differ too.
static IrNode *gauge_by_signs(Region *r, const IrNode *checked, IrNode *left, IrNode *right) {
    IrModule *m = r->m;
    IrList steps = {0};
    IrVariable *a = gauge_keep(r, &steps, left);
    IrVariable *b = gauge_keep(r, &steps, right);
    IrVariable *result = gauge_keep(r, &steps, gauge_unchecked(r, checked, ir_get(m, a), ir_get(m, b)));
    IrVariable *other = checked->op == IR_CHECKED_ADD ? result : a;
    IrNode *signs = ir_binary(m, IR_AND, ir_binary(m, IR_XOR, ir_get(m, a), ir_get(m, result)),
                              ir_binary(m, IR_XOR, ir_get(m, b), ir_get(m, other)));
    VEC_PUSH(r->arena, &steps, forbid_beyond(r, signs, checked->bits - 1));
    return tree_finish(r->m, &steps, ir_get(m, result));
}

// Keeps a product from wrapping in its type. Beside a constant, a factor may have the bits that this leaves; any other
// is given half of them, and is cut to that width, which vector units multiply most quickly.
static IrNode *gauge_factor(Region *r, const IrNode *checked, IrNode *factor, const IrNode *other) {
    int width = ir_type_bits(checked->type);
    if (other->op == IR_INTEGER) {
        int left_over = __builtin_clrsbll(other->integer) - (64 - width);
        r->is_refused |= left_over == 0;
        return left_over >= checked->bits || left_over == 0 ? factor : gauge_integer(r, factor, left_over);
    }
    if (factor->op == IR_INTEGER)
        return factor;
    IrNode *half = ir_convert(r->m, gauge_integer(r, factor, width / 2), ir_integer_type(width / 2));
    return ir_convert(r->m, half, checked->type);
}

// Where half the type would be too narrow for many factors, the product is formed in a wider one, if there is one.
static IrNode *gauge_product(Region *r, const IrNode *checked, IrNode *left, IrNode *right) {
    IrModule *m = r->m;
    bool half_holds_most_factors = checked->bits <= ir_type_bits(checked->type) / 2 + 2;
    if (half_holds_most_factors || checked->type == IR_I64) {
        IrNode *a = gauge_factor(r, checked, left, right);
        IrNode *b = gauge_factor(r, checked, right, left);
        return gauge_integer(r, gauge_unchecked(r, checked, a, b), checked->bits);
    }
    IrNode wide = *checked;
    wide.type = ir_integer_type(2 * ir_type_bits(checked->type));
    IrNode *product = gauge_unchecked(r, &wide, ir_convert(m, left, wide.type), ir_convert(m, right, wide.type));
    return ir_convert(m, gauge_integer(r, product, checked->bits), checked->type);
}

IrNode *gauge_operation(Region *r, const IrNode *checked, IrNode *left, IrNode *right) {
    if (checked->op == IR_CHECKED_MULTIPLY)
        return gauge_product(r, checked, left, right);
    if (checked->bits == ir_type_bits(checked->type))
        return gauge_by_signs(r, checked, left, right);
    return gauge_integer(r, gauge_unchecked(r, checked, left, right), checked->bits);
}

// Only with its sign is a real zero dropped from a sum.
static IrNode *clear(IrModule *m, IrVariable *variable) {
    return ir_set(m, variable, ir_number(m, variable->type, -0.0));
}

void gauges_begin(const Region *r, IrList *steps) {
    VEC_EACH(gauge, &r->gauges)
        VEC_PUSH(r->arena, steps, clear(r->m, gauge->total));
    if (r->overflowed)
        VEC_PUSH(r->arena, steps, clear(r->m, r->overflowed));
}

// As a rule the total is touched once a round, so that the next has only one operation to wait for. But a round that
// waits for a real recurrence anyway has time for a lone square to be fused with the total.
static bool adds_straight_to_total(const Region *r, const Gauge *gauge) {
    return r->promises.count > 0 && gauge->squares == 1;
}

void gauges_begin_round(const Region *r, IrList *steps) {
    IrModule *m = r->m;
    VEC_EACH(gauge, &r->gauges)
        VEC_PUSH(r->arena, steps,
                 adds_straight_to_total(r, gauge) ? ir_set(m, gauge->round, ir_get(m, gauge->total))
                                                  : clear(m, gauge->round));
}

void gauges_end_round(const Region *r, IrList *steps) {
    IrModule *m = r->m;
    VEC_EACH(gauge, &r->gauges)
        VEC_PUSH(r->arena, steps,
                 adds_straight_to_total(r, gauge) ? ir_set(m, gauge->total, ir_get(m, gauge->round))
                                                  : collect(m, gauge, gauge->total, ir_get(m, gauge->round)));
}

// The root of a half is below GAUGE_SHARE by more than any rounding.
static IrNode *gauge_passes(IrModule *m, const Gauge *gauge) {
    IrNode *total = ir_get(m, gauge->total);
    if (ir_is_real_type(total->type))
        return ir_binary(m, IR_LESS, total, ir_number(m, total->type, gauge->bound * gauge->bound / 2));
    IrNode *found = ir_binary(m, IR_AND, total, ir_integer(m, total->type, gauge->forbidden));
    return ir_binary(m, IR_EQUAL, found, ir_integer(m, total->type, 0));
}

static IrNode *times(IrModule *m, const IrNode *rounds, double factor) {
    return ir_binary(m, IR_MULTIPLY, ir_copy(m, rounds), ir_number(m, IR_F64, factor));
}

// A bound on how far a sum has moved from its start. Rounding at most doubles the move that a real term makes.
static IrNode *sum_movement(IrModule *m, const Sum *sum, const IrNode *rounds) {
    if (!sum->magnitudes)
        return times(m, rounds, 2 * sum->growth);
    IrNode *total = ir_convert(m, ir_get(m, sum->magnitudes->total), IR_F64);
    if (sum->magnitudes->op == IR_ADD)
        return total;
    return ir_binary(m, IR_MULTIPLY, ir_flagged(total, IR_UNSIGNED), times(m, rounds, sum->terms));
}

IrNode *gauges_pass(const Region *r, const Map *starts, const IrNode *rounds) {
    IrModule *m = r->m;
    IrNode *passes = ir_integer(m, IR_BOOL, true);
    VEC_EACH(gauge, &r->gauges)
        if (gauge->bound != 0 || gauge->forbidden != 0)
            passes = ir_binary(m, IR_AND, passes, gauge_passes(m, gauge));
    VEC_EACH(sum, &r->sums) {
        IrNode *start = ir_convert(m, ir_get(m, map_get(starts, sum->variable)), IR_F64);
        IrNode *reach = ir_binary(m, IR_ADD, ir_math(m, "fabs", IR_LIST(start)), sum_movement(m, sum, rounds));
        IrNode *limit = ir_number(m, IR_F64, sum->limit * SUM_MARGIN);
        passes = ir_binary(m, IR_AND, passes, ir_binary(m, IR_LESS, reach, limit));
    }
    return passes;
}
