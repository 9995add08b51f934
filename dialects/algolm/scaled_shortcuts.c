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
    LONGEST_DIVISOR = 9, // each of its digits costs a step
    LONGEST_DIVIDEND = 15, // two zeros are appended to it, and a quotient may be a digit longer than that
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

static int64_t size_of(int64_t n) {
    return n < 0 ? -n : n;
}

static int length_of(int64_t n) {
    return n == 0 ? 0 : 1 + length_of(n / 10);
}

// Serves a dividend that is no shorter than the divisor. All the steps of the long division then divide by constants.
static IrNode *quotient(Writer *w, AlgolmScaled divisor) {
    IrModule *m = w->m;
    int length = length_of(divisor.digits);
    Number x = operand(w, 1);
    require(w, with(w, x.form, IR_NOT_GREATER, ALGOLM_MOST_PLACES - LONGEST_DIVISOR - 1));
    IrNode *awaits_trimming = ir_binary(m, IR_NOT_EQUAL, field_of(w, 1, FIELD_AWAITS_TRIMMING), word(w, 0));
    add(w, ir_if(m, awaits_trimming, trimming(w, x), NULL));
    require(w, has_at_most(w, x.digits, word(w, LONGEST_DIVIDEND)));
    require(w, ir_unary(m, IR_NOT, IR_BOOL, has_at_most(w, x.digits, word(w, length - 1))));
    set(w, x.form, with(w, x.form, IR_ADD, 1 + length - divisor.form));
    require(w, with(w, x.form, IR_NOT_LESS, 0));
    IrVariable *rest = keep(w, with(w, x.digits, IR_MULTIPLY, divisor.digits < 0 ? -100 : 100));
    set(w, x.digits, word(w, 0));
    int64_t by = size_of(divisor.digits);
    while (by % 10 == 0) // dropping a zero changes nothing
        by /= 10;
    for (; by != 0; by /= 10) {
        set(w, x.digits, ir_binary(m, IR_ADD, with(w, x.digits, IR_MULTIPLY, 10), with(w, rest, IR_DIVIDE, by)));
        set(w, rest, with(w, rest, IR_REMAINDER, by));
    }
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
    case DECIMAL_DIVIDE: return quotient(w, call->divisor);
    case DECIMAL_COMPARE: return comparison(w, call);
    default: return store(w, call->size);
    }
}

bool scaled_has_shortcut(const ScaledCall *call) {
    switch (call->operation) {
    case DECIMAL_OF:
    case DECIMAL_COPY:
    case DECIMAL_IMAGE: return false;
    case DECIMAL_DIVIDE: return call->divisor.digits != 0 && length_of(call->divisor.digits) <= LONGEST_DIVISOR;
    default: return true;
    }
}

IrNode *scaled_shortcut(IrModule *m, IrFunction *function, const ScaledCall *call, IrNode *otherwise) {
    Writer w = begin_writing(m, function);
    IrNode *value = common_case(&w, call);
    return finish_writing(&w, value, otherwise);
}
