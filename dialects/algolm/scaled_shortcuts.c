// A term in line, with the places as they come. It changes nothing until it knows that it serves, and otherwise leaves
// the whole term, with every error, to the runtime.
//
//     x := a + b        if the places differ then scale the coarser;  t := a.digits + b.digits;
//                       if t is too long for x then drop pairs of digits;  x := t
//
// The bits for minus zero and for a wide number make a form greater than any count of places, so the tests of places
// refuse those too. Two minus zeros of one form may be added, and their sum has that form.
//
// No result is trimmed; it only says that it awaits that. This is sound because trimming keeps a number's value and
// whether its places are odd, and those two settle what it trims to. What fits untrimmed fits trimmed too.
#include "dialects/algolm/scaled_writer.h"

enum {
    MOST_PLACES_DIVIDED = 30, // so that a quotient by a constant has no more than a decimal may
    FEWEST_DROPPED = 6, // a store has cases for at least so many digits, and for all that a short variable cannot hold
};

// A parameter, or the result of an operation.
typedef struct {
    Number x;
    int64_t length; // at most. If that is over 18, nothing has yet tested it
    bool has_untested_form;
    IrNode *signs; // is negative if any parameter is; NULL if something may turn a sign round
} Part;

static Part evaluate(Writer *w, const Term *term);

static IrNode *without_two_zeros(const Writer *w, Number x) {
    return ir_sequence(w->m, IR_LIST(ir_set(w->m, x.digits, exact_hundredth(w, x.digits)),
                                     ir_set(w->m, x.form, with(w, x.form, IR_SUBTRACT, 2))));
}

// Parts

static IrNode *signs_of_both(const Writer *w, Part a, Part b) {
    return a.signs && b.signs ? ir_binary(w->m, IR_OR, a.signs, b.signs) : NULL;
}

// The sign of a zero among the parts shows only if the whole is zero. It is plus if nothing was negative.
static void refuse_minus_zero(Writer *w, Part part) {
    IrNode *instead = give_up(w);
    if (part.signs)
        instead = ir_if(w->m, ir_binary(w->m, IR_LESS, part.signs, word(w, 0)), instead, NULL);
    seldom_unless(w, with(w, part.x.digits, IR_NOT_EQUAL, 0), instead);
}

static Part tested(Writer *w, Part part) {
    if (part.has_untested_form)
        require(w, with(w, part.x.form, IR_NOT_GREATER, ALGOLM_MOST_PLACES));
    if (part.length > ALGOLM_DECIMAL_DIGITS) {
        require_at_most(w, part.x.digits, ALGOLM_DECIMAL_DIGITS);
        part.length = ALGOLM_DECIMAL_DIGITS;
    }
    part.has_untested_form = false;
    return part;
}

// An integer is given no places here: see place_integer.
static Part untested_operand(Writer *w, const Term *term, int index) {
    const Term *inner = term->operands[index];
    if (is_computed(inner))
        return evaluate(w, inner);
    Part part = {.length = longest_of_size(term->kind->sizes[index])};
    if (inner->helper) {
        part.x = (Number){integer_of(w, inner), keep(w, word(w, 0))};
    } else {
        part.x = operand(w, inner->parameter);
        part.has_untested_form = term->kind->sizes[index] == SIZE_NOT_KNOWN;
    }
    part.signs = get(w, keep(w, get(w, part.x.digits)));
    return part;
}

static bool is_integer(const Term *term) {
    return term->helper && !is_computed(term);
}

// With the places that its value gives an integer.
static Part placed_operand(Writer *w, const Term *term, int index) {
    Part part = untested_operand(w, term, index);
    if (is_integer(term->operands[index]))
        place_integer(w, part.x);
    return part;
}

// Unlike places

// A sum of odd and even places has those of the operand that is the finer once trimmed. That is the finer one as they
// stand if it cannot be trimmed, or if the other has fewer places than trimming ever leaves.
static void trim_if_it_matters(Writer *w, Number coarse, Number fine, IrVariable *extra, IrLabel *again) {
    IrModule *m = w->m;
    size_t start = w->steps.count;
    require(w, with(w, fine.form, IR_NOT_GREATER, ALGOLM_MOST_PLACES));
    add(w, without_two_zeros(w, fine));
    add(w, ir_with_label(m, IR_GOTO, again));
    IrNode *trim = steps_since(w, start);
    IrNode *matters = both(w, with(w, coarse.form, IR_GREATER, 1), ends_in_two_zeros(w, fine.digits));
    seldom_unless(w, ir_binary(m, IR_EQUAL, with(w, extra, IR_AND, 1), word(w, 0)), ir_if(m, matters, trim, NULL));
}

// `again` is NULL if only the values matter. A number has at most 18 digits if a word would hold ten times as much.
static IrNode *scaling(Writer *w, Number coarse, Number fine, IrLabel *again) {
    IrModule *m = w->m;
    size_t start = w->steps.count;
    IrVariable *extra = keep(w, between(w, fine.form, IR_SUBTRACT, coarse.form));
    if (again)
        trim_if_it_matters(w, coarse, fine, extra, again);
    require(w, with(w, extra, IR_LESS, ALGOLM_DECIMAL_DIGITS));
    keep(w, checked_product(w, get(w, coarse.digits), power_of_ten(w, with(w, extra, IR_ADD, 1))));
    set(w, coarse.digits, ir_binary(m, IR_MULTIPLY, get(w, coarse.digits), power_of_ten(w, get(w, extra))));
    set(w, coarse.form, get(w, fine.form));
    return steps_since(w, start);
}

// Gives two numbers the same places.
static void align(Writer *w, Number a, Number b, bool is_for_sum) {
    IrModule *m = w->m;
    size_t start = w->steps.count;
    IrLabel *again = is_for_sum ? ir_label(m, NULL, w->function) : NULL;
    if (again)
        add(w, ir_with_label(m, IR_LABEL, again));
    IrNode *scale_a = scaling(w, a, b, again);
    add(w, ir_if(m, between(w, a.form, IR_LESS, b.form), scale_a, scaling(w, b, a, again)));
    add(w, ir_if(m, between(w, a.form, IR_EQUAL, b.form), NULL, steps_since(w, start)));
}

// The operations

// Beside a number that has places, it makes no difference whether an integer has none or one.
static void place_if_it_matters(Writer *w, Number integer, Number other) {
    size_t start = w->steps.count;
    place_integer(w, integer);
    add(w, ir_if(w->m, with(w, other.form, IR_EQUAL, 0), steps_since(w, start), NULL));
}

static Part sum(Writer *w, IrOp op, const Term *term) {
    Part a = tested(w, untested_operand(w, term, 0));
    Part b = tested(w, untested_operand(w, term, 1));
    if (is_integer(term->operands[0]))
        place_if_it_matters(w, a.x, b.x);
    if (is_integer(term->operands[1]))
        place_if_it_matters(w, b.x, a.x);
    align(w, a.x, b.x, true);
    return (Part){.x = {keep(w, between(w, a.x.digits, op, b.x.digits)), a.x.form},
                  .length = ALGOLM_DECIMAL_DIGITS + 1,
                  .signs = op == IR_ADD ? signs_of_both(w, a, b) : NULL};
}

// If a product has at most 18 digits, its factors have at most 19 together.
static Part product(Writer *w, const Term *term) {
    Part a = tested(w, placed_operand(w, term, 0));
    Part b = tested(w, placed_operand(w, term, 1));
    Part part = {.length = a.length + b.length, .has_untested_form = true, .signs = signs_of_both(w, a, b)};
    part.x.form = keep(w, between(w, a.x.form, IR_ADD, b.x.form));
    part.x.digits = product_of(w, a.x.digits, b.x.digits, part.length);
    return part;
}

// The digits of a quotient depend on the lengths of its operands, so those must be their true ones.
static Part true_operand(Writer *w, const Term *term, int index) {
    Part part = placed_operand(w, term, index);
    require(w, with(w, part.x.form, IR_NOT_GREATER, MOST_PLACES_DIVIDED));
    part.has_untested_form = false;
    part = tested(w, part);
    IrNode *awaits = ir_binary(w->m, IR_NOT_EQUAL, awaits_trimming(w, term->operands[index]), word(w, 0));
    IrNode *trimming = ir_loop(w->m, both(w, awaits, may_be_trimmed(w, part.x)), without_two_zeros(w, part.x), NULL);
    add(w, ir_flagged(trimming, IR_COLD));
    return part;
}

static Part quotient_by_constant(Writer *w, const Term *term) {
    AlgolmScaled divisor = term->kind->divisor;
    Part part = true_operand(w, term, 0);
    Number x = part.x;
    set(w, x.form, with(w, x.form, IR_ADD, places_added_by(divisor)));
    require(w, with(w, x.form, IR_NOT_LESS, 0));
    return (Part){.x = {divide_by_constant(w, x.digits, divisor.digits), x.form},
                  .length = length_of_quotient(part.length),
                  .signs = divisor.digits > 0 ? part.signs : NULL};
}

// A dividend that is shorter than the divisor gets zeros. Then each step of the long division drops a digit of that.
static Part quotient(Writer *w, const Term *term) {
    IrModule *m = w->m;
    Part dividend = true_operand(w, term, 0);
    Part divisor = true_operand(w, term, 1);
    Number a = dividend.x, b = divisor.x;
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
    require(w, lies_between(w, get(w, x.form), 0, ALGOLM_MOST_PLACES + 1));
    IrNode *is_negative = ir_binary(m, IR_LESS, between(w, a.digits, IR_XOR, b.digits), word(w, 0));
    set(w, x.digits, ir_if(m, is_negative, ir_unary(m, IR_NEGATE, IR_I64, get(w, x.digits)), get(w, x.digits)));
    return (Part){.x = x, .length = ALGOLM_DECIMAL_DIGITS, .signs = signs_of_both(w, dividend, divisor)};
}

static Part negation(Writer *w, const Term *term) {
    Part part = tested(w, placed_operand(w, term, 0));
    set(w, part.x.digits, ir_unary(w->m, IR_NEGATE, IR_I64, get(w, part.x.digits)));
    part.signs = NULL;
    return part;
}

static Part evaluate(Writer *w, const Term *term) {
    switch (term->kind->operation) {
    case DECIMAL_ADD: return sum(w, IR_ADD, term);
    case DECIMAL_SUBTRACT: return sum(w, IR_SUBTRACT, term);
    case DECIMAL_MULTIPLY: return product(w, term);
    case DECIMAL_DIVIDE: return term->kind->divisor.digits != 0 ? quotient_by_constant(w, term) : quotient(w, term);
    default: return negation(w, term);
    }
}

static IrNode *comparison(Writer *w, const Term *term) {
    Number sides[2];
    for (int i = 0; i < 2; i++) {
        Part side = tested(w, untested_operand(w, term, i));
        if (is_computed(term->operands[i]))
            refuse_minus_zero(w, side);
        sides[i] = side.x;
    }
    align(w, sides[0], sides[1], false);
    return ir_flagged(between(w, sides[0].digits, IR_SUBTRACT, sides[1].digits), IR_NO_WRAP);
}

// Stores

// The size of the variable, and so many more digits.
static IrNode *room_with(const Writer *w, const Term *store, int64_t dropped) {
    if (store->kind->size != 0)
        return word(w, store->kind->size + dropped);
    IrNode *size = get(w, w->function->parameters.items[store->operands[1]->parameter]);
    return ir_binary(w->m, IR_ADD, ir_convert(w->m, size, IR_I64), word(w, dropped));
}

static IrNode *fits_without(const Writer *w, const Term *store, Number x, int64_t dropped) {
    IrNode *places_fit = ir_binary(w->m, IR_NOT_GREATER, get(w, x.form), room_with(w, store, dropped));
    return both(w, has_at_most(w, x.digits, room_with(w, store, dropped)), places_fit);
}

// There is a case for each count of digits that may go, so that each divides by a constant. That each then tests its
// quotient keeps LLVM from merging them into one slow division.
static IrNode *cutting(Writer *w, const Term *store, Number x, IrVariable *awaits) {
    IrModule *m = w->m;
    int64_t size = store->kind->size;
    bool is_short = size != 0 && ALGOLM_DECIMAL_DIGITS - size > FEWEST_DROPPED;
    IrNode *cases = NULL;
    for (int64_t dropped = is_short ? ALGOLM_DECIMAL_DIGITS - size : FEWEST_DROPPED; dropped > 0; dropped -= 2) {
        size_t start = w->steps.count;
        drop_digits(w, x, awaits, dropped);
        require(w, with(w, x.digits, IR_NOT_EQUAL, 0));
        IrNode *cut = steps_since(w, start);
        IrNode *fits = fits_without(w, store, x, dropped);
        cases = cases ? ir_if(m, fits, cut, cases) : ir_likely(m, fits, cut, give_up(w));
    }
    size_t start = w->steps.count;
    add(w, cases);
    require(w, with(w, x.form, IR_NOT_LESS, 0));
    return steps_since(w, start);
}

// A variable of the greatest size is cut only for having too many places, which is left to the runtime.
static IrNode *store(Writer *w, const Term *term) {
    Part value = placed_operand(w, term, 0);
    IrVariable *awaits = keep(w, awaits_trimming(w, term->operands[0]));
    if (term->kind->size == ALGOLM_DECIMAL_DIGITS) {
        require(w, with(w, value.x.form, IR_NOT_GREATER, ALGOLM_DECIMAL_DIGITS));
        tested(w, value);
    } else {
        add(w, ir_if(w->m, fits_without(w, term, value.x, 0), NULL, cutting(w, term, value.x, awaits)));
    }
    refuse_minus_zero(w, value);
    return give(w, value.x, get(w, awaits));
}

static IrNode *whole_term(Writer *w, const Term *term) {
    if (term->kind->operation == DECIMAL_COMPARE)
        return comparison(w, term);
    if (term->kind->operation == DECIMAL_STORE)
        return store(w, term);
    Part result = tested(w, evaluate(w, term));
    refuse_minus_zero(w, result);
    return give(w, result.x, word(w, 1));
}

IrNode *scaled_as_it_comes(IrModule *m, IrFunction *function, const Term *term, IrNode *otherwise) {
    Writer w = begin_writing(m, function);
    IrNode *value = whole_term(&w, term);
    return finish_writing(&w, value, otherwise);
}
