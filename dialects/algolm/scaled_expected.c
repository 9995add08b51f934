// The shortcut of a term: it tests that its parameters have the places that were forecast, and is then plain integer
// arithmetic, which scales and cuts by constants.
//
//     x := a + b * c, with 2, 2 and 4 places        if a.form = 2 and ... then x := (10000 * a + b * c) / 10000
//
// It knows how long each part can be, and tests only where that is over 18 digits. The sign of a zero among the parts
// shows only if the whole is zero, so that alone is refused. scaled_shortcuts.c says why nothing need be trimmed.
#include "dialects/algolm/scaled_writer.h"

// A decimal whose form is a constant.
typedef struct {
    IrVariable *digits;
    int places;
    int64_t length; // at most
} Fixed;

static Fixed evaluate(Writer *w, const Term *term);

// What the forecast itself must satisfy is tested too, so that no result rests on it. LLVM folds these.
static void require_constant(Writer *w, bool holds) {
    if (!holds)
        add(w, give_up(w));
}

static Number as_number(Writer *w, Fixed x) {
    return (Number){x.digits, keep(w, word(w, x.places))};
}

static Fixed within_18_digits(Writer *w, Fixed x) {
    if (x.length > ALGOLM_DECIMAL_DIGITS) {
        require_at_most(w, x.digits, ALGOLM_DECIMAL_DIGITS);
        x.length = ALGOLM_DECIMAL_DIGITS;
    }
    return x;
}

// Beside a number that has places, it makes no difference whether an integer has none or one.
static Fixed of_parameter(Writer *w, const Term *term, int places, int64_t size) {
    Number x = operand(w, term->parameter);
    int64_t length = longest_of_size(size);
    if (places != PLACES_OF_INTEGER) {
        require(w, with(w, x.form, IR_EQUAL, places));
        return (Fixed){x.digits, places, length};
    }
    require(w, with(w, x.form, IR_NOT_GREATER, 1));
    require_at_most(w, x.digits, ALGOLM_INTEGER_DIGITS + 1);
    set(w, x.digits, ir_if(w->m, with(w, x.form, IR_EQUAL, 0), with(w, x.digits, IR_MULTIPLY, 10), get(w, x.digits)));
    return (Fixed){x.digits, 1, ALGOLM_INTEGER_DIGITS + 2};
}

static Fixed of_integer(Writer *w, const Term *term, int places) {
    IrVariable *n = integer_of(w, term);
    if (places == PLACES_OF_INTEGER)
        return (Fixed){n, 0, ALGOLM_INTEGER_DIGITS};
    if (places == 0) {
        require(w, has_digits_in_pairs(w, n));
        return (Fixed){n, 0, ALGOLM_INTEGER_DIGITS - 1};
    }
    require(w, ir_unary(w->m, IR_NOT, IR_BOOL, has_digits_in_pairs(w, n)));
    return (Fixed){keep(w, with(w, n, IR_MULTIPLY, 10)), 1, ALGOLM_INTEGER_DIGITS + 1};
}

// It may have more than 18 digits.
static Fixed untested_operand(Writer *w, const Term *term, int index) {
    const Term *inner = term->operands[index];
    int places = term->forecast.places[index];
    if (!inner->helper)
        return of_parameter(w, inner, places, term->kind->sizes[index]);
    return inner->kind->operation == DECIMAL_OF ? of_integer(w, inner, places) : evaluate(w, inner);
}

static Fixed operand_of(Writer *w, const Term *term, int index) {
    return within_18_digits(w, untested_operand(w, term, index));
}

static Fixed scaled_to(Writer *w, Fixed x, int places) {
    int extra = places - x.places;
    if (extra <= 0)
        return x;
    require_constant(w, extra < ALGOLM_DECIMAL_DIGITS);
    if (x.length + extra > ALGOLM_DECIMAL_DIGITS) {
        x.length = ALGOLM_DECIMAL_DIGITS - extra;
        require_at_most(w, x.digits, x.length);
    }
    return (Fixed){keep(w, with(w, x.digits, IR_MULTIPLY, ten_to(extra))), places, x.length + extra};
}

static Fixed without_zeros(Writer *w, Fixed x, int count) {
    if (count == 0)
        return x;
    require_constant(w, count % 2 == 0 && count < x.places);
    require(w, ir_binary(w->m, IR_EQUAL, with(w, x.digits, IR_REMAINDER, ten_to(count)), word(w, 0)));
    return (Fixed){keep(w, with(w, x.digits, IR_DIVIDE, ten_to(count))), x.places - count, x.length};
}

// A zero is trimmed to two places at most. So unless it then has more than the other operand, the sum has that one's;
// and it does no harm to suppose that it has some pairs more.
static Fixed parameter_or_zero(Writer *w, const Term *term, int index, int other_places) {
    int places = term->forecast.places[index];
    require_constant(w, other_places > 0);
    Number x = operand(w, term->operands[index]->parameter);
    size_t start = w->steps.count;
    require_constant(w, places <= other_places || (places - other_places) % 2 == 0);
    require(w, with(w, x.digits, IR_EQUAL, 0));
    require(w, with(w, x.form, IR_NOT_GREATER, other_places % 2 == 0 ? ALGOLM_MOST_PLACES : 1));
    add(w, ir_if(w->m, with(w, x.form, IR_EQUAL, places), NULL, steps_since(w, start)));
    return (Fixed){x.digits, places, longest_of_size(term->kind->sizes[index])};
}

// Beside a zero without places, it would matter whether an integer has one.
static bool may_be_zero(const Term *term, int index) {
    const Forecast *forecast = &term->forecast;
    bool has_integer = forecast->places[0] == PLACES_OF_INTEGER || forecast->places[1] == PLACES_OF_INTEGER;
    return forecast->may_be_zero[index] && !term->operands[index]->helper && !has_integer;
}

static Fixed addend(Writer *w, const Term *term, int index) {
    return without_zeros(w, operand_of(w, term, index), term->forecast.spare_zeros[index]);
}

static Fixed sum(Writer *w, IrOp op, const Term *term) {
    Fixed a, b;
    if (may_be_zero(term, 0)) {
        b = addend(w, term, 1);
        a = parameter_or_zero(w, term, 0, b.places);
    } else {
        a = addend(w, term, 0);
        b = may_be_zero(term, 1) ? parameter_or_zero(w, term, 1, a.places) : addend(w, term, 1);
    }
    require_constant(w, term->forecast.places[0] != PLACES_OF_INTEGER || b.places > 0);
    require_constant(w, term->forecast.places[1] != PLACES_OF_INTEGER || a.places > 0);
    // Trimming could make the finer operand the coarser, and so turn the places of the sum from odd to even or back.
    if (a.places > 1 && b.places > 1 && (a.places + b.places) % 2 != 0)
        require(w, ir_unary(w->m, IR_NOT, IR_BOOL, may_be_trimmed(w, as_number(w, a.places > b.places ? a : b))));
    a = scaled_to(w, a, b.places);
    b = scaled_to(w, b, a.places);
    int64_t length = (a.length > b.length ? a.length : b.length) + 1;
    return (Fixed){keep(w, between(w, a.digits, op, b.digits)), a.places, length};
}

static Fixed product(Writer *w, const Term *term) {
    Fixed a = operand_of(w, term, 0);
    Fixed b = operand_of(w, term, 1);
    Fixed x = {.places = a.places + b.places, .length = a.length + b.length};
    require_constant(w, x.places <= ALGOLM_MOST_PLACES);
    x.digits = product_of(w, a.digits, b.digits, x.length);
    return x;
}

// The digits of a quotient depend on the length of the dividend, so that must be its true one.
static Fixed quotient(Writer *w, const Term *term) {
    AlgolmScaled divisor = term->kind->divisor;
    Fixed x = operand_of(w, term, 0);
    if (x.places > 2)
        require(w, ir_unary(w->m, IR_NOT, IR_BOOL, may_be_trimmed(w, as_number(w, x))));
    int places = x.places + places_added_by(divisor);
    require_constant(w, places >= 0 && places <= ALGOLM_MOST_PLACES);
    return (Fixed){divide_by_constant(w, x.digits, divisor.digits), places, length_of_quotient(x.length)};
}

static Fixed evaluate(Writer *w, const Term *term) {
    switch (term->kind->operation) {
    case DECIMAL_ADD: return sum(w, IR_ADD, term);
    case DECIMAL_SUBTRACT: return sum(w, IR_SUBTRACT, term);
    case DECIMAL_MULTIPLY: return product(w, term);
    case DECIMAL_DIVIDE: return quotient(w, term);
    default: break;
    }
    Fixed x = operand_of(w, term, 0);
    x.digits = keep(w, ir_unary(w->m, IR_NEGATE, IR_I64, get(w, x.digits)));
    return x;
}

static void refuse_zero(Writer *w, IrVariable *digits) {
    require(w, with(w, digits, IR_NOT_EQUAL, 0));
}

static IrNode *comparison(Writer *w, const Term *term) {
    Fixed sides[2];
    for (int i = 0; i < 2; i++) {
        sides[i] = operand_of(w, term, i);
        if (is_computed(term->operands[i]))
            refuse_zero(w, sides[i].digits);
    }
    Fixed a = scaled_to(w, sides[0], sides[1].places);
    Fixed b = scaled_to(w, sides[1], sides[0].places);
    return ir_flagged(between(w, a.digits, IR_SUBTRACT, b.digits), IR_NO_WRAP);
}

// A positive number has a case of its own, in which LLVM knows that and divides more cheaply.
static void cut_for_length(Writer *w, Number x, IrVariable *awaits, int dropped, int64_t longest) {
    int64_t least = ten_to(longest - 2);
    size_t start = w->steps.count;
    drop_digits(w, x, awaits, dropped);
    IrNode *if_positive = steps_since(w, start);
    require(w, has_size_between(w, x.digits, least, ten_to(longest)));
    drop_digits(w, x, awaits, dropped);
    IrNode *otherwise = steps_since(w, start);
    IrNode *is_positive = lies_between(w, get(w, x.digits), least, ten_to(longest));
    add(w, ir_likely(w->m, is_positive, if_positive, otherwise));
}

// Digits go because there are too many places, or else because the number is too long to do with fewer going.
static IrNode *store(Writer *w, const Term *term) {
    int dropped = term->forecast.dropped;
    int64_t longest = term->kind->size + dropped;
    Fixed value = untested_operand(w, term, 0);
    Number x = as_number(w, value);
    IrVariable *awaits = keep(w, awaits_trimming(w, term->operands[0]));
    require_constant(w, dropped <= value.places && value.places <= longest);
    if (dropped > 0 && value.places <= longest - 2) {
        cut_for_length(w, x, awaits, dropped, longest);
        return give(w, x, get(w, awaits));
    }
    if (value.length > longest_of_size(longest))
        require_at_most(w, x.digits, longest);
    if (dropped > 0)
        drop_digits(w, x, awaits, dropped);
    if (dropped > 0 || is_computed(term->operands[0]))
        refuse_zero(w, x.digits);
    return give(w, x, get(w, awaits));
}

static IrNode *whole_term(Writer *w, const Term *term) {
    if (term->kind->operation == DECIMAL_COMPARE)
        return comparison(w, term);
    if (term->kind->operation == DECIMAL_STORE)
        return store(w, term);
    Fixed x = within_18_digits(w, evaluate(w, term));
    refuse_zero(w, x.digits);
    return give(w, as_number(w, x), word(w, 1));
}

IrNode *scaled_as_forecast(IrModule *m, IrFunction *function, const Term *term, IrNode *otherwise) {
    Writer w = begin_writing(m, function);
    IrNode *value = whole_term(&w, term);
    return finish_writing(&w, value, otherwise);
}
