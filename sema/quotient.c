// Quotients of integers that are made whole again, by entier or by rounding, are computed in integers.
//
//     entier(i / 2)        (i - (i and 1)) ÷ 2
//     k := i / j           if j > 0 then the floor of (i + j ÷ 2) / j else as it is written
//
// Unless i / j is a multiple of a half, it is at least 1 / (2 × j) from one. With two bits of a real to spare, the
// rounding errors of the division and of adding 0.5 are less than that, so both ways give the same integer. With a
// positive divisor neither can fail. All other operands go the general way, with its faults.
#include "sema/quotient.h"

#include "ir/walk.h"

#include <float.h>

enum {
    SPARE_BITS = 2,
    LARGEST_REPEATED = 8, // in nodes; an operand that is simply written again leaves a loop's limit without assignments
};

typedef struct {
    IrNode *dividend, *divisor;
    Position position; // of the division
    bool has_half; // 0.5 is added to it
} Quotient;

typedef enum { DOWN, HALF_UP, HALF_AWAY_FROM_ZERO } Direction;

// The node as an integer, if it is one or is a real constant that could be; else NULL.
static IrNode *whole_operand(Sema *s, Value value) {
    if (value.type == TYPE_INTEGER)
        return value.as_real || value.node->type != s->integer ? NULL : value.node;
    double real = value.node->op == IR_REAL ? value.node->real : 0;
    bool fits = real >= 1 && real < (double)numbers_max_integer(&s->dialect->numbers);
    return fits && real == (double)(int64_t)real ? sema_integer(s, (int64_t)real).node : NULL;
}

static bool is_half(Value value) {
    return value.node->op == IR_REAL && value.node->real == 0.5;
}

void sema_note_quotient(Sema *s, TokenKind symbol, Value left, Value right, const IrNode *result) {
    if (s->m->target->is_short_of_memory || !ir_is_real_type(s->real) || !ir_is_real_type(result->type))
        return;
    Quotient quotient = {0};
    if (symbol == TOKEN_SLASH) {
        quotient = (Quotient){whole_operand(s, left), whole_operand(s, right), s->m->here, false};
    } else if (symbol == TOKEN_PLUS && (is_half(left) || is_half(right))) {
        const Quotient *term = map_get(&s->core->quotients, is_half(right) ? left.node : right.node);
        if (term && !term->has_half)
            quotient = (Quotient){term->dividend, term->divisor, term->position, true};
    }
    if (!quotient.dividend || !quotient.divisor)
        return;
    Quotient *kept = NEW(s->arena, Quotient);
    *kept = quotient;
    map_put(s->arena, &s->core->quotients, result, kept);
}

// What has not been folded is warned of, once for each copy.
static bool wraps_constants(const IrNode *node) {
    return node->count == 2 && ir_is_constant(node->operands[0]) && ir_is_constant(node->operands[1]);
}

static bool may_be_repeated(const IrNode *operand) {
    int size = 0;
    IR_EACH_NODE(node, operand)
        if (++size > LARGEST_REPEATED || wraps_constants(node))
            return false;
    return ir_may_be_dropped(operand);
}

static IrNode *with_constant(IrModule *m, IrOp op, const IrNode *left, int64_t right) {
    return ir_binary(m, op, ir_copy(m, left), ir_integer(m, left->type, right));
}

// The divisor is positive. A negative dividend is complemented before and after, since division cuts towards zero.
static IrNode *floored(IrModule *m, const IrNode *dividend, IrNode *divisor) {
    if (divisor->op == IR_INTEGER && (divisor->integer & (divisor->integer - 1)) == 0) {
        IrNode *excess = with_constant(m, IR_AND, dividend, divisor->integer - 1);
        return ir_binary(m, IR_DIVIDE, ir_binary(m, IR_SUBTRACT, ir_copy(m, dividend), excess), divisor);
    }
    IrNode *sign = with_constant(m, IR_SHIFT_RIGHT, dividend, ir_type_bits(dividend->type) - 1);
    IrNode *size = ir_binary(m, IR_DIVIDE, ir_binary(m, IR_XOR, ir_copy(m, dividend), ir_copy(m, sign)), divisor);
    return ir_binary(m, IR_XOR, divisor->op == IR_INTEGER ? size : ir_flagged(size, IR_NO_WRAP), sign);
}

// Half the divisor is added in a type that has room for it. 64-bit operands are known to be far smaller.
static IrNode *in_integers(Sema *s, const Quotient *q, Direction direction) {
    IrModule *m = s->m;
    if (direction == DOWN)
        return floored(m, q->dividend, ir_copy(m, q->divisor));
    IrType wide = ir_integer_type(s->dialect->numbers.integer_bits + 1);
    if (ir_type_bits(wide) < ir_type_bits(s->integer))
        wide = s->integer;
    IrNode *dividend = ir_convert(m, ir_copy(m, q->dividend), wide);
    IrNode *divisor = ir_convert(m, ir_copy(m, q->divisor), wide);
    IrNode *half = divisor->op == IR_INTEGER ? ir_integer(m, wide, divisor->integer / 2)
                                             : with_constant(m, IR_SHIFT_RIGHT, divisor, 1);
    if (direction == HALF_UP)
        return ir_convert(m, floored(m, ir_binary(m, IR_ADD, dividend, half), divisor), s->integer);
    IrNode *away =
        ir_if(m, with_constant(m, IR_LESS, dividend, 0), ir_unary(m, IR_NEGATE, wide, ir_copy(m, half)), half);
    IrNode *whole = ir_binary(m, IR_DIVIDE, ir_binary(m, IR_ADD, dividend, away), divisor);
    return ir_convert(m, divisor->op == IR_INTEGER ? whole : ir_flagged(whole, IR_NO_WRAP), s->integer);
}

// Adds `least <= operand <= greatest` to a condition, which is NULL while it always holds.
static IrNode *requiring(Sema *s, IrNode *condition, const IrNode *operand, int64_t least, int64_t greatest) {
    IrModule *m = s->m;
    if (operand->op == IR_INTEGER && operand->integer >= least && operand->integer <= greatest)
        return condition;
    IrNode *tests[] = {
        least > numbers_min_integer(&s->dialect->numbers) ? with_constant(m, IR_NOT_LESS, operand, least) : NULL,
        greatest < numbers_max_integer(&s->dialect->numbers) ? with_constant(m, IR_NOT_GREATER, operand, greatest)
                                                             : NULL,
    };
    for (size_t i = 0; i < COUNT_OF(tests); i++)
        if (tests[i])
            condition = condition ? ir_binary(m, IR_AND, condition, tests[i]) : tests[i];
    return condition;
}

// Rounding away from zero goes by the size, which for the least integer is too big.
static IrNode *is_exact(Sema *s, const Quotient *q, Direction direction) {
    int bits = (s->real == IR_F64 ? DBL_MANT_DIG : FLT_MANT_DIG) - SPARE_BITS;
    int64_t greatest = (INT64_C(1) << (bits - 1)) - 1;
    IrNode *condition = requiring(s, NULL, q->dividend, -greatest - 1, greatest);
    bool may_be_one = q->divisor->op != IR_INTEGER || q->divisor->integer == 1;
    if (direction == HALF_AWAY_FROM_ZERO && may_be_one)
        condition = requiring(s, condition, q->dividend, numbers_min_integer(&s->dialect->numbers) + 1, INT64_MAX);
    return requiring(s, condition, q->divisor, 1, greatest);
}

static IrNode *in_reals(Sema *s, const Quotient *q) {
    IrModule *m = s->m;
    Position here = m->here;
    const char *occasion = s->core->occasion;
    m->here = q->position;
    s->core->occasion = NULL;
    IrNode *real = sema_real_operation(s, IR_DIVIDE, ir_convert(m, ir_copy(m, q->dividend), s->real),
                                       ir_convert(m, ir_copy(m, q->divisor), s->real));
    if (q->has_half)
        real = sema_real_operation(s, IR_ADD, real, ir_number(m, s->real, 0.5));
    m->here = here;
    s->core->occasion = occasion;
    return real;
}

// The general way: the library's procedure, or the function that rounds. The other is NULL.
typedef struct {
    IrFunction *entier;
    Rounder *round;
} Transfer;

static IrNode *in_general(Sema *s, IrNode *real, Transfer transfer) {
    return transfer.round ? transfer.round(s, real) : ir_call(s->m, transfer.entier, IR_LIST(real));
}

static IrNode *make_whole(Sema *s, Quotient q, Direction direction, Transfer transfer) {
    IrList steps = {0};
    if (!may_be_repeated(q.dividend) || !may_be_repeated(q.divisor)) {
        q.dividend = sema_keep(s, &steps, q.dividend);
        q.divisor = sema_keep(s, &steps, q.divisor);
    }
    IrNode *whole = in_integers(s, &q, direction);
    // It stands for the call, which a trace may have to show.
    if (transfer.entier) {
        whole = ir_block(s->m, whole);
        whole->scope->inlined = transfer.entier;
    }
    IrNode *condition = is_exact(s, &q, direction);
    if (condition)
        whole = ir_likely(s->m, condition, whole, in_general(s, in_reals(s, &q), transfer));
    return sema_finish(s, &steps, whole);
}

static const Quotient *find_quotient(const Sema *s, const IrNode *real) {
    const Quotient *q = map_get(&s->core->quotients, real);
    return q && (q->divisor->op != IR_INTEGER || q->divisor->integer > 0) ? q : NULL;
}

IrNode *sema_call_entier(Sema *s, IrFunction *entier, IrNode *real) {
    const Quotient *q = find_quotient(s, real);
    Transfer transfer = {.entier = entier};
    if (!q)
        return in_general(s, real, transfer);
    return make_whole(s, *q, q->has_half ? HALF_UP : DOWN, transfer);
}

IrNode *sema_round_quotient(Sema *s, IrNode *real, Rounder *round) {
    const Quotient *q = find_quotient(s, real);
    if (!q || q->has_half)
        return round(s, real);
    Direction direction = s->dialect->numbers.rounding == ROUND_HALF_UP ? HALF_UP : HALF_AWAY_FROM_ZERO;
    return make_whole(s, *q, direction, (Transfer){.round = round});
}
