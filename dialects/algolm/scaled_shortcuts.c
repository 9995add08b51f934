// The common cases of arithmetic on scaled decimals, for loops to have in line. Each shortcut changes nothing until it
// knows that it serves, and otherwise leaves the whole operation, with every error, to the runtime.
//
//     a + b        if the places agree and the sum has at most 18 digits then result := a.digits + b.digits else ...
//
// The bits for minus zero and for a wide number make a form greater than any count of places, so the tests of places
// refuse those too.
//
// No result is trimmed; it only says that it awaits that. This is sound because trimming keeps a number's value and
// whether its places are odd, and those two settle what it trims to. What fits untrimmed fits trimmed too.
#include "dialects/algolm/scaled_writer.h"

enum {
    MOST_PLACES_DIVIDED = 30, // so that a quotient has no more than a decimal may
    FEWEST_DROPPED = 6, // a store has cases for at least so many digits, and for all that a short variable cannot hold
};

// Serves a number with one pair of spare zeros, such as 2.500.
static IrNode *trimming(Writer *w, Number x) {
    size_t start = w->steps.count;
    set(w, x.digits, with(w, x.digits, IR_DIVIDE, 100));
    set(w, x.form, with(w, x.form, IR_SUBTRACT, 2));
    require(w, ir_unary(w->m, IR_NOT, IR_BOOL, may_be_trimmed(w, x)));
    return ir_if(w->m, may_be_trimmed(w, x), steps_since(w, start), NULL);
}

static IrNode *scaling(Writer *w, Number coarse, Number fine) {
    size_t start = w->steps.count;
    IrVariable *extra = keep(w, between(w, fine.form, IR_SUBTRACT, coarse.form));
    require(w, with(w, extra, IR_NOT_GREATER, ALGOLM_DECIMAL_DIGITS));
    set(w, coarse.digits, checked_product(w, get(w, coarse.digits), power_of_ten(w, get(w, extra))));
    require_narrow(w, coarse.digits);
    set(w, coarse.form, get(w, fine.form));
    return steps_since(w, start);
}

// Gives two numbers of unlike forms the same.
static void align(Writer *w, Number a, Number b) {
    IrNode *scale_a = scaling(w, a, b);
    add(w, ir_if(w->m, between(w, a.form, IR_LESS, b.form), scale_a, scaling(w, b, a)));
}

// Two wide numbers may have the same form.
static void refuse_wide_pair(Writer *w, const ScaledCall *call, Number a) {
    if (call->sizes[0] == SIZE_NOT_KNOWN && call->sizes[1] == SIZE_NOT_KNOWN)
        require(w, with(w, a.form, IR_LESS, ALGOLM_WIDE));
}

// The operations. Each adds its steps, and returns its value.

static IrNode *negation(Writer *w) {
    Number x = operand(w, 1);
    require(w, with(w, x.form, IR_LESS, ALGOLM_MINUS));
    set(w, x.digits, ir_unary(w->m, IR_NEGATE, IR_I64, get(w, x.digits)));
    sign_if_zero(w, x, ir_integer(w->m, IR_BOOL, true));
    return give(w, x, word(w, 1));
}

// Whether a sum has odd places depends on which operand is the finer once trimmed, unless both have, or neither.
static IrNode *sum(Writer *w, IrOp op, const ScaledCall *call) {
    IrModule *m = w->m;
    bool is_short = call->sizes[0] < ALGOLM_DECIMAL_DIGITS && call->sizes[1] < ALGOLM_DECIMAL_DIGITS;
    Number a = operand(w, 1);
    Number b = operand(w, 2);
    refuse_wide_pair(w, call, a);
    size_t start = w->steps.count;
    IrNode *odd_and_even = ir_binary(m, IR_AND, between(w, a.form, IR_XOR, b.form), word(w, 1));
    IrNode *trim_a = trimming(w, a);
    IrNode *trim_both = ir_sequence(m, IR_LIST(trim_a, trimming(w, b)));
    add(w, ir_if(m, ir_binary(m, IR_NOT_EQUAL, odd_and_even, word(w, 0)), trim_both, NULL));
    align(w, a, b);
    if (is_short)
        require_narrow(w, keep(w, between(w, a.digits, op, b.digits)));
    add(w, ir_if(m, between(w, a.form, IR_EQUAL, b.form), NULL, steps_since(w, start)));
    Number result = {keep(w, between(w, a.digits, op, b.digits)), a.form};
    if (!is_short)
        require_narrow(w, result.digits);
    // Only two zeros of one sign add up to a zero of that sign.
    sign_if_zero(w, result, op == IR_ADD ? with(w, a.digits, IR_NOT_EQUAL, 0) : ir_integer(m, IR_BOOL, true));
    return give(w, result, word(w, 1));
}

// If a product has at most 18 digits, its factors have at most 19 together.
static IrNode *product(Writer *w, const ScaledCall *call) {
    Number a = operand(w, 1);
    Number b = operand(w, 2);
    Number result = {.form = keep(w, between(w, a.form, IR_ADD, b.form))};
    require(w, with(w, result.form, IR_NOT_GREATER, ALGOLM_MOST_PLACES));
    if (call->sizes[0] + call->sizes[1] <= ALGOLM_DECIMAL_DIGITS) {
        result.digits = keep(w, between(w, a.digits, IR_MULTIPLY, b.digits));
    } else {
        result.digits = keep(w, checked_product(w, get(w, a.digits), get(w, b.digits)));
        require_narrow(w, result.digits);
    }
    sign_if_zero(w, result, ir_binary(w->m, IR_LESS, between(w, a.digits, IR_OR, b.digits), word(w, 0)));
    return give(w, result, word(w, 1));
}

static Number true_operand(Writer *w, size_t parameter) {
    Number x = operand(w, parameter);
    require(w, with(w, x.form, IR_NOT_GREATER, MOST_PLACES_DIVIDED));
    IrNode *awaits_trimming = ir_binary(w->m, IR_NOT_EQUAL, field_of(w, parameter, FIELD_AWAITS_TRIMMING), word(w, 0));
    add(w, ir_if(w->m, awaits_trimming, trimming(w, x), NULL));
    return x;
}

static IrNode *quotient_by_constant(Writer *w, AlgolmScaled divisor) {
    Number x = true_operand(w, 1);
    set(w, x.form, with(w, x.form, IR_ADD, places_added_by(divisor)));
    require(w, with(w, x.form, IR_NOT_LESS, 0));
    x.digits = divide_by_constant(w, x.digits, divisor.digits);
    return give(w, x, word(w, 1));
}

// A dividend that is shorter than the divisor gets zeros. Then each step of the long division drops a digit of that.
static IrNode *quotient(Writer *w) {
    IrModule *m = w->m;
    Number a = true_operand(w, 1);
    Number b = true_operand(w, 2);
    require(w, has_size_between(w, a.digits, 1, ten_to(LONGEST_DIVIDEND)));
    require(w, has_size_between(w, b.digits, 1, ten_to(LONGEST_DIVIDEND)));
    IrVariable *rest = keep(w, size_of(w, a.digits));
    IrVariable *by = keep(w, size_of(w, b.digits));
    Number x = {.form = keep(w, ir_binary(m, IR_ADD, between(w, a.form, IR_SUBTRACT, b.form), word(w, 1)))};
    IrNode *one_more_place = ir_set(m, x.form, with(w, x.form, IR_ADD, 1));
    IrVariable *power = keep(w, word(w, 10));
    IrNode *raise = ir_set(m, power, with(w, power, IR_MULTIPLY, 10));
    IrNode *lengthen = ir_sequence(m, IR_LIST(ir_set(m, rest, with(w, rest, IR_MULTIPLY, 10)), one_more_place));
    IrNode *is_shorter = ir_binary(m, IR_LESS, with(w, rest, IR_MULTIPLY, 10), get(w, power));
    IrNode *match_lengths = ir_sequence(m, IR_LIST(ir_loop(m, between(w, power, IR_NOT_GREATER, by), raise, NULL),
                                                   ir_loop(m, is_shorter, lengthen, NULL)));
    add(w, ir_if(m, between(w, rest, IR_LESS, by), match_lengths, NULL));
    set(w, rest, with(w, rest, IR_MULTIPLY, 100));
    x.digits = keep(w, word(w, 0));
    size_t start = w->steps.count;
    divide_once(w, x.digits, rest, get(w, by));
    set(w, by, with(w, by, IR_DIVIDE, 10));
    add(w, ir_copy(m, one_more_place));
    add(w, ir_loop(m, with(w, by, IR_GREATER, 0), steps_since(w, start), NULL));
    require(w, with(w, x.form, IR_NOT_LESS, 0));
    IrNode *is_negative = ir_binary(m, IR_LESS, between(w, a.digits, IR_XOR, b.digits), word(w, 0));
    set(w, x.digits, ir_if(m, is_negative, ir_unary(m, IR_NEGATE, IR_I64, get(w, x.digits)), get(w, x.digits)));
    return give(w, x, word(w, 1));
}

static IrNode *comparison(Writer *w, const ScaledCall *call) {
    Number a = operand(w, 0);
    Number b = operand(w, 1);
    refuse_wide_pair(w, call, a);
    size_t start = w->steps.count;
    align(w, a, b);
    add(w, ir_if(w->m, between(w, a.form, IR_EQUAL, b.form), NULL, steps_since(w, start)));
    return ir_flagged(between(w, a.digits, IR_SUBTRACT, b.digits), IR_NO_WRAP);
}

// A store's operand, and its size if that is constant.
typedef struct {
    Number x;
    IrVariable *awaits_trimming;
    int64_t size;
} Stored;

static IrNode *room_with(const Writer *w, const Stored *stored, int64_t dropped) {
    if (stored->size != 0)
        return word(w, stored->size + dropped);
    IrNode *size = ir_convert(w->m, get(w, VEC_LAST(&w->function->parameters)), IR_I64);
    return ir_binary(w->m, IR_ADD, size, word(w, dropped));
}

static IrNode *fits_without(const Writer *w, const Stored *stored, int64_t dropped) {
    IrNode *places_fit = ir_binary(w->m, IR_NOT_GREATER, get(w, stored->x.form), room_with(w, stored, dropped));
    if (stored->size != 0 && stored->size + dropped >= ALGOLM_DECIMAL_DIGITS)
        return places_fit;
    return both(w, has_at_most(w, stored->x.digits, room_with(w, stored, dropped)), places_fit);
}

static IrNode *cutting(Writer *w, const Stored *stored, int64_t dropped) {
    size_t start = w->steps.count;
    require(w, with(w, stored->x.form, IR_NOT_LESS, dropped));
    IrVariable *whole = drop_digits(w, stored->x, stored->awaits_trimming, dropped);
    sign_if_zero(w, stored->x, with(w, whole, IR_LESS, 0));
    return steps_since(w, start);
}

// There is a case for each count of digits that may go, so that each divides by a constant.
static IrNode *store(Writer *w, int64_t size) {
    Stored stored = {.x = operand(w, 1), .size = size};
    stored.awaits_trimming = keep(w, field_of(w, 1, FIELD_AWAITS_TRIMMING));
    bool is_short = size != 0 && ALGOLM_DECIMAL_DIGITS - size > FEWEST_DROPPED;
    IrNode *cases = NULL;
    for (int64_t dropped = is_short ? ALGOLM_DECIMAL_DIGITS - size : FEWEST_DROPPED; dropped > 0; dropped -= 2) {
        IrNode *fits = fits_without(w, &stored, dropped);
        IrNode *cut = cutting(w, &stored, dropped);
        cases = cases ? ir_if(w->m, fits, cut, cases) : ir_flagged(ir_if(w->m, fits, cut, give_up(w)), IR_LIKELY);
    }
    add(w, ir_if(w->m, fits_without(w, &stored, 0), NULL, cases));
    return give(w, stored.x, get(w, stored.awaits_trimming));
}

static IrNode *common_case(Writer *w, const ScaledCall *call) {
    switch (call->operation) {
    case DECIMAL_NEGATE: return negation(w);
    case DECIMAL_ADD: return sum(w, IR_ADD, call);
    case DECIMAL_SUBTRACT: return sum(w, IR_SUBTRACT, call);
    case DECIMAL_MULTIPLY: return product(w, call);
    case DECIMAL_DIVIDE: return call->divisor.digits != 0 ? quotient_by_constant(w, call->divisor) : quotient(w);
    case DECIMAL_COMPARE: return comparison(w, call);
    default: return store(w, call->size);
    }
}

bool scaled_has_shortcut(const ScaledCall *call) {
    switch (call->operation) {
    case DECIMAL_OF:
    case DECIMAL_COPY:
    case DECIMAL_IMAGE: return false;
    default: return true;
    }
}

IrNode *scaled_shortcut(IrModule *m, IrFunction *function, const ScaledCall *call, IrNode *otherwise) {
    Writer w = begin_writing(m, function);
    IrNode *value = common_case(&w, call);
    return finish_writing(&w, value, otherwise);
}
