// Operators (Report 3.3.4, 3.4.5), under the dialect's number model. Powers are in power.c.
#include "sema/lower.h"

// How the overflow of an operation is reported.
typedef struct {
    const char *name, *integer_rule, *real_rule;
} Overflow;

static const Overflow overflows_of[] = {
    [IR_ADD] = {"addition", "integer-add-overflow", "real-add-overflow"},
    [IR_SUBTRACT] = {"subtraction", "integer-subtract-overflow", "real-add-overflow/subtract"},
    [IR_MULTIPLY] = {"multiplication", "integer-multiply-overflow", "real-multiply-overflow"},
    [IR_DIVIDE] = {"division", NULL, "real-divide-overflow"},
};

bool sema_fold(const Sema *s, IrOp op, const IrNode *left, const IrNode *right, int64_t *result) {
    const NumberModel *numbers = &s->dialect->numbers;
    if (left->op != IR_INTEGER || right->op != IR_INTEGER)
        return false;
    bool overflows = false;
    if (op == IR_ADD)
        overflows = __builtin_add_overflow(left->integer, right->integer, result);
    else if (op == IR_SUBTRACT)
        overflows = __builtin_sub_overflow(left->integer, right->integer, result);
    else
        overflows = __builtin_mul_overflow(left->integer, right->integer, result);
    return !overflows && *result >= numbers_min_integer(numbers) && *result <= numbers_max_integer(numbers);
}

IrNode *sema_integer_operation(Sema *s, IrOp op, IrNode *left, IrNode *right) {
    IrModule *m = s->m;
    const NumberModel *numbers = &s->dialect->numbers;
    int64_t constant = 0;
    if (sema_fold(s, op, left, right, &constant))
        return ir_integer(m, s->integer, constant);
    if (numbers->integer_overflow == OVERFLOW_FAULTS) {
        const char *message = arena_format(s->arena, "integer overflow in %s", overflows_of[op].name);
        IrNode *checked =
            ir_node(m, ir_checked_op(op), s->integer,
                    IR_LIST(left, right, ir_fault(m, s->integer, overflows_of[op].integer_rule, message, 0, NULL)));
        checked->bits = numbers->integer_bits;
        return checked;
    }
    s->core->has_unfit_constants |= left->op == IR_INTEGER && right->op == IR_INTEGER;
    IrNode *result = ir_binary(m, op, left, right);
    int spare_bits = ir_type_bits(s->integer) - numbers->integer_bits;
    if (spare_bits == 0)
        return result;
    // The dialect's integers are narrower than the IR's type. Shifting up and down again wraps at their width.
    return ir_binary(m, IR_SHIFT_RIGHT, ir_binary(m, IR_SHIFT_LEFT, result, ir_integer(m, s->integer, spare_bits)),
                     ir_integer(m, s->integer, spare_bits));
}

static IrNode *is_zero(Sema *s, const IrNode *kept) {
    return ir_binary(s->m, IR_EQUAL, ir_copy(s->m, kept), ir_number(s->m, kept->type, 0));
}

static IrNode *on_real_overflow(Sema *s, IrOp op) {
    const NumberModel *numbers = &s->dialect->numbers;
    if (numbers->real_overflow == REAL_OVERFLOW_SATURATES)
        return ir_number(s->m, s->real, numbers->real_limit);
    return ir_fault(s->m, s->real, sema_rule_here(s, overflows_of[op].real_rule),
                    arena_format(s->arena, "real overflow in %s", overflows_of[op].name), 0, NULL);
}

static IrNode *within_real_limit(Sema *s, IrNode *result, IrNode *instead) {
    IrNode *limit = ir_number(s->m, s->real, s->dialect->numbers.real_limit);
    return ir_node(s->m, IR_CHECKED_REAL, s->real, IR_LIST(result, limit, instead));
}

IrNode *sema_real_operation(Sema *s, IrOp op, IrNode *left, IrNode *right) {
    IrModule *m = s->m;
    const NumberModel *numbers = &s->dialect->numbers;
    if (numbers->real_overflow == REAL_OVERFLOW_IS_INFINITE)
        return ir_binary(m, op, left, right);
    if (op != IR_DIVIDE || numbers->real_overflow == REAL_OVERFLOW_SATURATES ||
        (right->op == IR_REAL && right->real != 0))
        return within_real_limit(s, ir_binary(m, op, left, right), on_real_overflow(s, op));
    // A quotient by zero is infinite or no number, so the divisor need be looked at only once the check has failed.
    IrList steps = {0};
    left = sema_keep(s, &steps, left);
    right = sema_keep(s, &steps, right);
    IrNode *by_zero = ir_fault(m, s->real, "real-divide-by-zero", "%g is divided by zero", IR_LIST(ir_copy(m, left)));
    if (numbers->zero_over_zero_is_zero)
        by_zero = ir_if(m, is_zero(s, left), ir_number(m, s->real, 0), by_zero);
    IrNode *instead = ir_if(m, is_zero(s, right), by_zero, on_real_overflow(s, op));
    return sema_finish(s, &steps, within_real_limit(s, ir_binary(m, op, left, right), instead));
}

// Makes an operand integer or real. Returns false if it is neither, and cannot be made so.
static bool make_arithmetic(Sema *s, TokenKind symbol, Span span, Value *operand) {
    if (operand->type == TYPE_BOOLEAN && s->dialect->booleans_are_integers)
        *operand = sema_value(sema_convert(s, *operand, TYPE_INTEGER, span), TYPE_INTEGER);
    if (!sema_is_arithmetic(operand->type))
        diag_error(s->diag, span, "not-arithmetic", "%s needs numbers, not a value of type %s",
                   token_kind_description(symbol), ast_type_name(operand->type));
    return sema_is_arithmetic(operand->type);
}

static IrNode *as_real(Sema *s, Value value, Span span) {
    return sema_convert(s, value, TYPE_REAL, span);
}

static Value lower_sum_or_product(Sema *s, IrOp op, Span span, Value left, Value right) {
    bool are_integers = left.type == TYPE_INTEGER && right.type == TYPE_INTEGER;
    if (are_integers && (left.twofold || right.twofold))
        return sema_twofold_operation(s, op, left, right);
    if (are_integers)
        return sema_value(sema_integer_operation(s, op, left.node, right.node), TYPE_INTEGER);
    IrNode *in_reals = sema_real_operation(s, op, as_real(s, left, span), as_real(s, right, span));
    bool may_be_integer = sema_may_be_integer(left) && sema_may_be_integer(right);
    return (Value){.node = in_reals, .type = TYPE_REAL, .may_be_integer = may_be_integer};
}

IrNode *sema_whole_operand(Sema *s, TokenKind symbol, Span span, Value operand) {
    IrModule *m = s->m;
    if (sema_may_be_fraction(operand)) {
        const Twofold *forms = operand.twofold;
        const char *format = "integer division needs integers, but a negative exponent makes an operand the real %g";
        return sema_choose_form(s, forms, forms->whole,
                                ir_fault(m, s->integer, "real-operand", format, IR_LIST(forms->real)));
    }
    if (operand.type == TYPE_INTEGER || s->dialect->integer_division_rounds_operands)
        return sema_convert(s, operand, TYPE_INTEGER, span);
    if (!operand.may_be_integer) {
        diag_error(s->diag, span, "real-operand", "%s needs integers, but an operand is real",
                   token_kind_description(symbol));
        return sema_integer(s, 1).node;
    }
    if (s->dialect->numbers.real_format == REAL_WHOLE32)
        return sema_convert(s, operand, TYPE_INTEGER, span);
    IrList steps = {0};
    IrVariable *real = sema_save(s, &steps, operand.node);
    IrVariable *whole = sema_save(s, &steps, sema_floor(s, ir_get(m, real), "real-operand"));
    IrNode *has_fraction = ir_binary(m, IR_NOT_EQUAL, ir_convert(m, ir_get(m, whole), s->real), ir_get(m, real));
    VEC_PUSH(s->arena, &steps,
             sema_fault_if(s, has_fraction, "real-operand", "integer division needs integers, but an operand is %g",
                           IR_LIST(ir_get(m, real))));
    return sema_finish(s, &steps, ir_get(m, whole));
}

static IrNode *lower_integer_division(Sema *s, IrOp op, IrNode *left, IrNode *right) {
    IrModule *m = s->m;
    // A divisor of 0 fails, and one of -1 overflows with the least integer. Any other constant needs no test.
    bool is_safe = right->op == IR_INTEGER && right->integer != 0 && right->integer != -1;
    if (is_safe && left->op == IR_INTEGER)
        return ir_integer(m, s->integer,
                          op == IR_DIVIDE ? left->integer / right->integer : left->integer % right->integer);
    if (is_safe)
        return ir_binary(m, op, left, right);
    IrList steps = {0};
    left = sema_keep(s, &steps, left);
    right = sema_keep(s, &steps, right);
    VEC_PUSH(s->arena, &steps,
             sema_fault_if(s, is_zero(s, right), "divide-by-zero", "%d is divided by zero", IR_LIST(ir_copy(m, left))));
    IrNode *result = ir_binary(m, op, left, right);
    const NumberModel *numbers = &s->dialect->numbers;
    bool wraps_as_the_ir_does =
        numbers->integer_overflow == OVERFLOW_WRAPS && numbers->integer_bits == ir_type_bits(s->integer);
    if (op == IR_DIVIDE && !wraps_as_the_ir_does) {
        IrNode *negated = sema_integer_operation(s, IR_SUBTRACT, sema_integer(s, 0).node, ir_copy(m, left));
        result = ir_if(m, ir_binary(m, IR_NOT_EQUAL, ir_copy(m, right), sema_integer(s, -1).node),
                       ir_flagged(result, IR_NO_WRAP), negated);
    }
    return sema_finish(s, &steps, result);
}

static Value lower_integer_operator(Sema *s, TokenKind symbol, Span span, Value left, Value right) {
    static const IrOp ops[] = {[TOKEN_DIVIDE] = IR_DIVIDE,
                               [TOKEN_MODULO] = IR_REMAINDER,
                               [TOKEN_BIT_AND] = IR_AND,
                               [TOKEN_BIT_OR] = IR_OR,
                               [TOKEN_BIT_XOR] = IR_XOR};
    IrNode *a = sema_whole_operand(s, symbol, span, left);
    IrNode *b = sema_whole_operand(s, symbol, span, right);
    bool divides = symbol == TOKEN_DIVIDE || symbol == TOKEN_MODULO;
    return sema_value(divides ? lower_integer_division(s, ops[symbol], a, b) : ir_binary(s->m, ops[symbol], a, b),
                      TYPE_INTEGER);
}

static Value lower_relation(Sema *s, TokenKind symbol, Span span, Value left, Value right) {
    static const IrOp ops[] = {
        [TOKEN_LESS] = IR_LESS,         [TOKEN_NOT_GREATER] = IR_NOT_GREATER, [TOKEN_EQUAL] = IR_EQUAL,
        [TOKEN_NOT_LESS] = IR_NOT_LESS, [TOKEN_GREATER] = IR_GREATER,         [TOKEN_NOT_EQUAL] = IR_NOT_EQUAL,
    };
    Type type = left.type == TYPE_INTEGER ? right.type : TYPE_REAL;
    if (type == TYPE_INTEGER && (sema_may_be_fraction(left) || sema_may_be_fraction(right)))
        return sema_value(sema_twofold_relation(s, ops[symbol], left, right), TYPE_BOOLEAN);
    return sema_value(
        ir_binary(s->m, ops[symbol], sema_convert(s, left, type, span), sema_convert(s, right, type, span)),
        TYPE_BOOLEAN);
}

// Where true is negative, the logical operators work on all the bits of integers.
static Type logical_type(const Sema *s, Value left, Value right) {
    return s->dialect->true_is_negative && (left.type != TYPE_BOOLEAN || right.type != TYPE_BOOLEAN) ? TYPE_INTEGER
                                                                                                     : TYPE_BOOLEAN;
}

// Both operands are always evaluated: the Report has no short circuit, and programs call functions here for their
// effects.
static Value lower_logical(Sema *s, TokenKind symbol, Span span, Value left, Value right) {
    static const IrOp ops[] = {
        [TOKEN_AND] = IR_AND, [TOKEN_OR] = IR_OR, [TOKEN_IMPLIES] = IR_OR, [TOKEN_EQUIVALENT] = IR_XOR};
    Type type = logical_type(s, left, right);
    IrNode *a = sema_convert(s, left, type, span);
    // a ⊃ b is ¬a ∨ b, and a ≡ b is ¬a xor b.
    if (symbol == TOKEN_IMPLIES || symbol == TOKEN_EQUIVALENT)
        a = ir_unary(s->m, IR_NOT, a->type, a);
    return sema_value(ir_binary(s->m, ops[symbol], a, sema_convert(s, right, type, span)), type);
}

static bool compares_booleans(const Sema *s, TokenKind symbol, Value left, Value right) {
    bool is_equality = symbol == TOKEN_EQUAL || symbol == TOKEN_NOT_EQUAL;
    return s->dialect->booleans_may_be_equal && is_equality &&
           (left.type == TYPE_BOOLEAN || right.type == TYPE_BOOLEAN) && sema_is_convertible(s, left, TYPE_BOOLEAN) &&
           sema_is_convertible(s, right, TYPE_BOOLEAN);
}

static Value lower_boolean_equality(Sema *s, TokenKind symbol, Span span, Value left, Value right) {
    diag_restriction(s->diag, span, "boolean-relation", "a relation between logical values");
    Value agree = lower_logical(s, TOKEN_EQUIVALENT, span, left, right);
    return symbol == TOKEN_EQUAL ? agree : sema_unary(s, TOKEN_NOT, span, agree);
}

Value sema_standard_binary(Sema *s, TokenKind symbol, Span span, Value left, Value right) {
    if (token_is_logical_operator(symbol))
        return lower_logical(s, symbol, span, left, right);
    if (compares_booleans(s, symbol, left, right))
        return lower_boolean_equality(s, symbol, span, left, right);
    if (!make_arithmetic(s, symbol, span, &left) || !make_arithmetic(s, symbol, span, &right))
        return sema_error_value(s);
    switch (symbol) {
    case TOKEN_PLUS: return lower_sum_or_product(s, IR_ADD, span, left, right);
    case TOKEN_MINUS: return lower_sum_or_product(s, IR_SUBTRACT, span, left, right);
    case TOKEN_TIMES: return lower_sum_or_product(s, IR_MULTIPLY, span, left, right);
    case TOKEN_SLASH:
        return sema_value(sema_real_operation(s, IR_DIVIDE, as_real(s, left, span), as_real(s, right, span)),
                          TYPE_REAL);
    case TOKEN_POWER: return sema_power(s, span, left, right);
    case TOKEN_JOIN: diag_error(s->diag, span, "wrong-type", "only strings can be joined"); return sema_error_value(s);
    default:
        return token_is_integer_operator(symbol) ? lower_integer_operator(s, symbol, span, left, right)
                                                 : lower_relation(s, symbol, span, left, right);
    }
}

Value sema_binary(Sema *s, TokenKind symbol, Span span, Value left, Value right) {
    if (left.type == TYPE_ERROR || right.type == TYPE_ERROR)
        return sema_error_value(s);
    Value result = {0};
    if (s->hooks->binary && s->hooks->binary(s, symbol, span, left, right, &result))
        return result;
    return sema_standard_binary(s, symbol, span, left, right);
}

static IrNode *negate_real(Sema *s, IrNode *real) {
    return real->op == IR_REAL ? ir_number(s->m, real->type, -real->real) : ir_unary(s->m, IR_NEGATE, real->type, real);
}

Value sema_unary(Sema *s, TokenKind symbol, Span span, Value operand) {
    if (operand.type == TYPE_ERROR)
        return operand;
    if (symbol == TOKEN_NOT) {
        Type type = logical_type(s, operand, operand);
        return sema_value(ir_unary(s->m, IR_NOT, sema_ir_type(s, type), sema_convert(s, operand, type, span)), type);
    }
    if (!make_arithmetic(s, symbol, span, &operand))
        return sema_error_value(s);
    operand.may_be_boolean = false;
    if (symbol == TOKEN_PLUS)
        return operand;
    // 0 - x keeps an integer zero from turning into a negative zero.
    if (operand.twofold)
        return sema_twofold_operation(s, IR_SUBTRACT, sema_integer(s, 0), operand);
    if (operand.may_be_integer)
        operand.node = ir_binary(s->m, IR_SUBTRACT, ir_number(s->m, s->real, 0), operand.node);
    else
        operand.node = operand.type == TYPE_REAL
                           ? negate_real(s, operand.node)
                           : sema_integer_operation(s, IR_SUBTRACT, sema_integer(s, 0).node, operand.node);
    return operand;
}
