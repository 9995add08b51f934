// The parts from which the shortcuts of scaled decimals are written: steps on words, which may give up.
#ifndef ALGOLC_DIALECTS_ALGOLM_SCALED_WRITER_H
#define ALGOLC_DIALECTS_ALGOLM_SCALED_WRITER_H

#include "dialects/algolm/scaled.h"

// Two zeros are appended to a dividend, and the quotient may be a digit longer than that.
enum { DIGITS_ADDED_BY_DIVISION = 3, LONGEST_DIVIDEND = ALGOLM_DECIMAL_DIGITS - DIGITS_ADDED_BY_DIVISION };

typedef struct {
    IrModule *m;
    IrFunction *function;
    IrList steps;
    IrLabel *given_up;
} Writer;

// A decimal in two variables.
typedef struct {
    IrVariable *digits, *form;
} Number;

static inline IrNode *word(const Writer *w, int64_t value) {
    return ir_integer(w->m, IR_I64, value);
}

static inline IrNode *get(const Writer *w, IrVariable *variable) {
    return ir_get(w->m, variable);
}

static inline IrNode *with(const Writer *w, IrVariable *left, IrOp op, int64_t right) {
    return ir_binary(w->m, op, get(w, left), word(w, right));
}

static inline IrNode *between(const Writer *w, IrVariable *left, IrOp op, IrVariable *right) {
    return ir_binary(w->m, op, get(w, left), get(w, right));
}

static inline IrNode *both(const Writer *w, IrNode *first, IrNode *second) {
    return ir_if(w->m, first, second, ir_integer(w->m, IR_BOOL, false));
}

static inline void add(Writer *w, IrNode *step) {
    VEC_PUSH(w->m->arena, &w->steps, step);
}

static inline void set(Writer *w, IrVariable *variable, IrNode *value) {
    add(w, ir_set(w->m, variable, value));
}

static inline IrVariable *keep(Writer *w, IrNode *value) {
    IrVariable *variable = ir_variable(w->m, "t", value->type, w->function);
    set(w, variable, value);
    return variable;
}

// The steps that have been added since there were `start`, taken out to be an arm of a choice.
static inline IrNode *steps_since(Writer *w, size_t start) {
    add(w, ir_nothing(w->m));
    IrNode *arm = ir_sequence(w->m, w->steps.count - start, w->steps.items + start);
    w->steps.count = start;
    return arm;
}

static inline IrNode *give_up(const Writer *w) {
    return ir_with_label(w->m, IR_GOTO, w->given_up);
}

static inline void seldom_unless(Writer *w, IrNode *condition, IrNode *step) {
    add(w, ir_flagged(ir_if(w->m, condition, NULL, step), IR_LIKELY));
}

static inline void require(Writer *w, IrNode *condition) {
    seldom_unless(w, condition, give_up(w));
}

static inline IrNode *field_of(const Writer *w, size_t parameter, ScaledField field) {
    return scaled_field(w->m, get(w, w->function->parameters.items[parameter]), field);
}

static inline Number operand(Writer *w, size_t parameter) {
    IrVariable *digits = keep(w, field_of(w, parameter, FIELD_DIGITS));
    return (Number){digits, keep(w, field_of(w, parameter, FIELD_FORM))};
}

static inline IrNode *give(Writer *w, Number x, IrNode *awaits) {
    IrNode *result = get(w, w->function->parameters.items[0]);
    add(w, scaled_set_field(w->m, result, FIELD_DIGITS, get(w, x.digits)));
    add(w, scaled_set_field(w->m, result, FIELD_FORM, get(w, x.form)));
    add(w, scaled_set_field(w->m, result, FIELD_AWAITS_TRIMMING, awaits));
    return result;
}

// Ten to a power, or to the 18th if that is less.
static inline int64_t ten_to(int64_t exponent) {
    int64_t power = 1;
    for (int64_t i = 0; i < exponent && i < ALGOLM_DECIMAL_DIGITS; i++)
        power *= 10;
    return power;
}

// The same for an exponent of up to 24.
static inline IrNode *power_of_ten(const Writer *w, IrNode *exponent) {
    enum { POWERS = 25 };
    if (exponent->op == IR_INTEGER)
        return word(w, ten_to(exponent->integer));
    int64_t *powers = NEW_ARRAY(w->m->arena, int64_t, POWERS);
    for (int i = 0; i < POWERS; i++)
        powers[i] = ten_to(i);
    IrNode *table = ir_string(w->m, (Bytes){(const char *)powers, POWERS * sizeof *powers});
    IrNode *distance = ir_binary(w->m, IR_MULTIPLY, exponent, word(w, sizeof *powers));
    return ir_unary(w->m, IR_LOAD, IR_I64, ir_node(w->m, IR_OFFSET, IR_POINTER, IR_LIST(table, distance)));
}

// -10^count < digits < 10^count, in one comparison.
static inline IrNode *has_at_most(const Writer *w, IrVariable *digits, IrNode *count) {
    IrModule *m = w->m;
    IrNode *greatest = ir_binary(m, IR_SUBTRACT, power_of_ten(w, count), word(w, 1));
    IrNode *biased = ir_binary(m, IR_ADD, get(w, digits), ir_copy(m, greatest));
    return ir_flagged(ir_binary(m, IR_NOT_GREATER, biased, ir_binary(m, IR_MULTIPLY, greatest, word(w, 2))),
                      IR_UNSIGNED);
}

// Only the high bits are tested, against constants that fit an instruction. So the last billionth or so of the range
// is refused too.
static inline void require_at_most(Writer *w, IrVariable *digits, int64_t count) {
    enum { GREATEST_CONSTANT = INT32_MAX / 2 };
    int shift = 0;
    while (ten_to(count) >> shift > GREATEST_CONSTANT)
        shift++;
    int64_t greatest = (ten_to(count) >> shift) - 1;
    IrNode *biased = ir_binary(w->m, IR_ADD, with(w, digits, IR_SHIFT_RIGHT, shift), word(w, greatest));
    require(w, ir_flagged(ir_binary(w->m, IR_NOT_GREATER, biased, word(w, 2 * greatest)), IR_UNSIGNED));
}

static inline IrNode *checked_product(const Writer *w, IrNode *a, IrNode *b) {
    IrNode *instead = ir_sequence(w->m, IR_LIST(give_up(w), word(w, 0)));
    IrNode *product = ir_node(w->m, IR_CHECKED_MULTIPLY, IR_I64, IR_LIST(a, b, instead));
    product->bits = ir_type_bits(IR_I64);
    return product;
}

// `length` is the most digits that it can have.
static inline IrVariable *product_of(Writer *w, IrVariable *a, IrVariable *b, int64_t length) {
    if (length <= ALGOLM_DECIMAL_DIGITS)
        return keep(w, between(w, a, IR_MULTIPLY, b));
    return keep(w, checked_product(w, get(w, a), get(w, b)));
}

// least <= n < beyond, in one comparison.
static inline IrNode *lies_between(const Writer *w, IrNode *n, int64_t least, int64_t beyond) {
    IrNode *excess = ir_binary(w->m, IR_SUBTRACT, n, word(w, least));
    return ir_flagged(ir_binary(w->m, IR_LESS, excess, word(w, beyond - least)), IR_UNSIGNED);
}

// Of a multiple of 100. For any other multiple of 4 it gives something of over 2^58 in size.
static inline IrNode *exact_hundredth(const Writer *w, IrVariable *digits) {
    const int64_t inverse_of_25 = (int64_t)UINT64_C(0x8F5C28F5C28F5C29); // modulo 2^64
    return ir_binary(w->m, IR_MULTIPLY, with(w, digits, IR_SHIFT_RIGHT, 2), word(w, inverse_of_25));
}

// LLVM would often find the remainder in full, which takes twice as long.
static inline IrNode *ends_in_two_zeros(const Writer *w, IrVariable *digits) {
    enum { BITS_OF_HUNDREDTH = 57 };
    IrNode *high_bits = ir_binary(w->m, IR_SHIFT_RIGHT, exact_hundredth(w, digits), word(w, BITS_OF_HUNDREDTH));
    IrNode *is_multiple_of_4 = ir_binary(w->m, IR_EQUAL, with(w, digits, IR_AND, 3), word(w, 0));
    return both(w, is_multiple_of_4, lies_between(w, high_bits, -1, 1));
}

static inline IrNode *may_be_trimmed(const Writer *w, Number x) {
    return both(w, with(w, x.form, IR_GREATER, 2), ends_in_two_zeros(w, x.digits));
}

static inline IrNode *size_of(const Writer *w, IrVariable *n) {
    return ir_if(w->m, with(w, n, IR_LESS, 0), ir_unary(w->m, IR_NEGATE, IR_I64, get(w, n)), get(w, n));
}

static inline IrNode *has_size_between(const Writer *w, IrVariable *n, int64_t least, int64_t beyond) {
    return lies_between(w, size_of(w, n), least, beyond);
}

// As a decimal, any other integer gets a zero after the point.
static inline IrNode *has_digits_in_pairs(const Writer *w, IrVariable *n) {
    return ir_binary(w->m, IR_OR, has_size_between(w, n, 10, 100), has_size_between(w, n, 1000, 10000));
}

// Gives a number that has no places those of an integer.
static inline void place_integer(Writer *w, Number x) {
    IrVariable *is_even = keep(w, has_digits_in_pairs(w, x.digits));
    set(w, x.digits, ir_if(w->m, get(w, is_even), get(w, x.digits), with(w, x.digits, IR_MULTIPLY, 10)));
    set(w, x.form, ir_if(w->m, get(w, is_even), word(w, 0), word(w, 1)));
}

// The integer that a term converts.
static inline IrVariable *integer_of(Writer *w, const Term *conversion) {
    return keep(w, ir_convert(w->m, get(w, w->function->parameters.items[conversion->operands[0]->parameter]), IR_I64));
}

// The most digits of an operand, unless it is wide.
static inline int64_t longest_of_size(int64_t size) {
    return size > 0 && size < ALGOLM_DECIMAL_DIGITS ? size : ALGOLM_DECIMAL_DIGITS;
}

// Minus zero has a form of its own, so only a computed zero can be one here.
static inline bool is_computed(const Term *term) {
    return term->helper && term->kind->operation != DECIMAL_OF;
}

static inline IrNode *awaits_trimming(const Writer *w, const Term *term) {
    return term->helper ? word(w, is_computed(term) ? 1 : 0) : field_of(w, term->parameter, FIELD_AWAITS_TRIMMING);
}

// Trimming would have stopped at a digit other than zero among those that a store drops, so then none is left to do.
static inline void drop_digits(Writer *w, Number x, IrVariable *awaits, int64_t count) {
    IrModule *m = w->m;
    IrVariable *whole = keep(w, get(w, x.digits));
    set(w, x.digits, with(w, whole, IR_DIVIDE, ten_to(count)));
    set(w, x.form, with(w, x.form, IR_SUBTRACT, count));
    IrNode *is_exact = ir_binary(m, IR_EQUAL, with(w, x.digits, IR_MULTIPLY, ten_to(count)), get(w, whole));
    set(w, awaits, ir_binary(m, IR_AND, get(w, awaits), ir_convert(m, is_exact, IR_I64)));
}

// A step of the long division, by something positive.
static inline void divide_once(Writer *w, IrVariable *quotient, IrVariable *rest, IrNode *by) {
    IrModule *m = w->m;
    IrNode *times = ir_flagged(ir_binary(m, IR_DIVIDE, get(w, rest), ir_copy(m, by)), IR_NO_WRAP);
    set(w, quotient, ir_binary(m, IR_ADD, with(w, quotient, IR_MULTIPLY, 10), times));
    set(w, rest, ir_flagged(ir_binary(m, IR_REMAINDER, get(w, rest), by), IR_NO_WRAP));
}

static inline int length_of(int64_t n) {
    return n == 0 ? 0 : 1 + length_of(n / 10);
}

static inline int64_t length_of_quotient(int64_t of_dividend) {
    return (of_dividend < LONGEST_DIVIDEND ? of_dividend : LONGEST_DIVIDEND) + DIGITS_ADDED_BY_DIVISION;
}

// These two serve a dividend that is no shorter than the divisor.
static inline int places_added_by(AlgolmScaled divisor) {
    return 1 + length_of(divisor.digits) - (int)divisor.form;
}

static inline IrVariable *divide_by_constant(Writer *w, IrVariable *dividend, int64_t divisor) {
    require(w, has_size_between(w, dividend, ten_to(length_of(divisor) - 1), ten_to(LONGEST_DIVIDEND)));
    IrVariable *rest = keep(w, with(w, dividend, IR_MULTIPLY, divisor < 0 ? -100 : 100));
    IrVariable *quotient = keep(w, word(w, 0));
    int64_t by = divisor < 0 ? -divisor : divisor;
    while (by % 10 == 0) // dropping a zero changes nothing
        by /= 10;
    for (; by != 0; by /= 10)
        divide_once(w, quotient, rest, word(w, by));
    return quotient;
}

static inline Writer begin_writing(IrModule *m, IrFunction *function) {
    return (Writer){.m = m, .function = function, .given_up = ir_label(m, NULL, function)};
}

// The steps and then `value`; or `otherwise`, if they give up.
static inline IrNode *finish_writing(Writer *w, IrNode *value, IrNode *otherwise) {
    IrLabel *done = ir_label(w->m, NULL, w->function);
    IrVariable *result = keep(w, value);
    add(w, ir_with_label(w->m, IR_GOTO, done));
    add(w, ir_with_label(w->m, IR_LABEL, w->given_up));
    set(w, result, otherwise);
    add(w, ir_with_label(w->m, IR_LABEL, done));
    add(w, get(w, result));
    return ir_sequence(w->m, w->steps.count, w->steps.items);
}

#endif
