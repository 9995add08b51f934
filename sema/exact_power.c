// Powers of a constant, as in a sign, a scale or a mask, are computed in line for the exponents that give an exact
// result within range. Every library gives just that, whether it multiplies or calls pow; the other exponents are still
// left to it, with their faults.
//
//     (-1) ↑ n        if n is odd then -1 else 1
//     2 ↑ n           a shift; or the real that has n in its exponent's bits
//     10 ↑ n          a table
//
// So are small powers of an integer, where overflow in them has a rule of its own, for a base too small to overflow.
#include "sema/lower.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum {
    GREATEST_BASE = 1 << 16, // in size, and in that of its reciprocal; a greater one has hardly an exact power
    GREATEST_MULTIPLIED = 8, // exponent; beyond it, hardly a base is small enough
};

typedef struct {
    double base;
    IrType type; // of the result
    IrNode *exponent; // to be copied
    double limit; // below which the sizes of the result and its reciprocal must stay
    double exact_limit; // the same, for a result that takes all its digits
    int64_t least, greatest; // the exponents that are served
} Power;

static bool find_constant(const IrNode *node, double *value) {
    if (node->op == IR_CONVERT)
        node = node->operands[0];
    if (node->op != IR_REAL && node->op != IR_INTEGER)
        return false;
    *value = node->op == IR_REAL ? node->real : (double)node->integer;
    return fabs(*value) <= (double)GREATEST_BASE && fabs(*value) >= 1.0 / (double)GREATEST_BASE;
}

static double range_of_reals(const Sema *s) {
    const NumberModel *numbers = &s->dialect->numbers;
    if (!ir_is_real_type(s->real))
        return ldexp(1, ir_type_bits(s->real) - 1);
    double normal = s->real == IR_F64 ? 1 / DBL_MIN : 1 / FLT_MIN;
    return numbers->real_overflow == REAL_OVERFLOW_IS_INFINITE ? normal : fmin(normal, numbers->real_limit);
}

// The greatest n for which size ↑ n is below the limit.
static int64_t greatest_exponent(double size, double limit) {
    int64_t exponent = 0;
    double power = size;
    for (; power < limit; exponent++)
        power *= size;
    return exponent;
}

static IrNode *exponent_as(IrModule *m, const Power *p, IrType type) {
    return ir_convert(m, ir_copy(m, p->exponent), type);
}

static IrNode *with_sign(IrModule *m, const Power *p, IrNode *size) {
    if (p->base > 0)
        return size;
    IrType type = p->exponent->type;
    IrNode *last_bit = ir_binary(m, IR_AND, exponent_as(m, p, type), ir_integer(m, type, 1));
    IrNode *is_odd = ir_binary(m, IR_NOT_EQUAL, last_bit, ir_integer(m, type, 0));
    return ir_if(m, is_odd, ir_unary(m, IR_NEGATE, p->type, ir_copy(m, size)), size);
}

// The base's size is 2 ↑ places.
static IrNode *by_shifting(IrModule *m, Power *p, int places) {
    IrType bits = ir_integer_type(ir_type_bits(p->type));
    double size = ldexp(1, abs(places));
    IrNode *shift = ir_binary(m, IR_MULTIPLY, exponent_as(m, p, bits), ir_integer(m, bits, places));
    p->greatest = greatest_exponent(size, p->limit);
    if (!ir_is_real_type(p->type))
        return ir_binary(m, IR_SHIFT_LEFT, ir_integer(m, bits, 1), shift);
    p->least = -p->greatest;
    bool is_long = p->type == IR_F64;
    IrNode *biased = ir_binary(m, IR_ADD, shift, ir_integer(m, bits, (is_long ? DBL_MAX_EXP : FLT_MAX_EXP) - 1));
    IrNode *fraction_bits = ir_integer(m, bits, (is_long ? DBL_MANT_DIG : FLT_MANT_DIG) - 1);
    return ir_unary(m, IR_REINTERPRET, p->type, ir_binary(m, IR_SHIFT_LEFT, biased, fraction_bits));
}

static IrNode *by_table(IrModule *m, Power *p) {
    p->greatest = greatest_exponent(fabs(p->base), p->exact_limit);
    IrNode *table = ir_node(m, IR_SWITCH, p->type, (size_t)p->greatest + 3, NULL);
    table->operands[0] = ir_copy(m, p->exponent);
    table->operands[1] = ir_number(m, p->type, 1);
    double power = 1;
    for (int64_t i = 0; i <= p->greatest; i++) {
        table->operands[i + 2] = ir_number(m, p->type, power);
        power *= p->base;
    }
    return table;
}

// Returns NULL if the base has no exact powers to speak of.
static IrNode *in_line(IrModule *m, Power *p) {
    int binary_exponent = 0;
    bool is_power_of_two = frexp(fabs(p->base), &binary_exponent) == 0.5;
    if (fabs(p->base) == 1) {
        p->least = ir_is_real_type(p->type) ? INT64_MIN : 0;
        p->greatest = INT64_MAX;
        return with_sign(m, p, ir_number(m, p->type, 1));
    }
    if (is_power_of_two)
        return with_sign(m, p, by_shifting(m, p, binary_exponent - 1));
    return p->base == floor(p->base) ? by_table(m, p) : NULL;
}

static IrNode *is_between(IrModule *m, const IrNode *integer, int64_t least, int64_t greatest) {
    IrNode *is_above = ir_binary(m, IR_NOT_LESS, ir_copy(m, integer), ir_integer(m, integer->type, least));
    if (greatest == INT64_MAX)
        return is_above;
    return ir_binary(m, IR_AND, is_above,
                     ir_binary(m, IR_NOT_GREATER, ir_copy(m, integer), ir_integer(m, integer->type, greatest)));
}

static IrNode *by_multiplying(Sema *s, IrNode *call, int64_t exponent) {
    IrModule *m = s->m;
    IrList steps = {0};
    const IrNode *base = call->operands[0] = sema_keep(s, &steps, call->operands[0]);
    IrNode *product = ir_copy(m, base);
    for (int64_t i = 1; i < exponent; i++)
        product = ir_binary(m, IR_MULTIPLY, product, ir_copy(m, base));
    // A little less than the root of the least integer's size, whatever the rounding.
    int64_t greatest = (int64_t)exp2((double)(s->dialect->numbers.integer_bits - 1) / (double)exponent - 0x1p-30);
    return sema_finish(s, &steps, ir_likely(m, is_between(m, base, -greatest, greatest), product, call));
}

static IrNode *of_constant(Sema *s, IrNode *call, double base, bool as_integer) {
    IrModule *m = s->m;
    Power p = {.base = base, .type = call->type};
    p.limit = as_integer ? ldexp(1, s->dialect->numbers.integer_bits - 1) : range_of_reals(s);
    p.exact_limit = fmin(p.limit, ldexp(1, p.type == IR_F32 ? FLT_MANT_DIG : DBL_MANT_DIG));
    IrList steps = {0};
    p.exponent = call->operands[1]->op == IR_GET ? call->operands[1] : sema_keep(s, &steps, call->operands[1]);
    IrNode *power = in_line(m, &p);
    if (!power)
        return call;
    call->operands[1] = p.exponent;
    if (p.least != INT64_MIN)
        power = ir_likely(m, is_between(m, p.exponent, p.least, p.greatest), power, call);
    return sema_finish(s, &steps, power);
}

IrNode *sema_exact_power(Sema *s, IrNode *call, bool as_integer) {
    if (s->m->target->is_short_of_memory || call->op != IR_CALL)
        return call;
    double base = 0;
    if (find_constant(call->operands[0], &base))
        return of_constant(s, call, base, as_integer);
    const IrNode *exponent = call->operands[1];
    bool is_small = exponent->op == IR_INTEGER && exponent->integer >= 1 && exponent->integer <= GREATEST_MULTIPLIED;
    bool gives_integer = as_integer && call->type == s->integer;
    return is_small && gives_integer ? by_multiplying(s, call, exponent->integer) : call;
}
