// The operators on integers, decimals and strings.
#include "dialects/algolm/lowering.h"

// A sum that 15 bits cannot hold is 1, with a warning; under --trap-overflow it is the core's error.
static IrNode *integer_sum(Sema *s, IrOp op, IrNode *left, IrNode *right) {
    IrModule *m = s->m;
    const NumberModel *numbers = &s->dialect->numbers;
    bool adds = op == IR_ADD;
    if (numbers->integer_overflow == OVERFLOW_FAULTS)
        return sema_integer_operation(s, op, left, right);
    if (left->op == IR_INTEGER && right->op == IR_INTEGER) {
        int64_t sum = adds ? left->integer + right->integer : left->integer - right->integer;
        if (sum >= numbers_min_integer(numbers) && sum <= numbers_max_integer(numbers))
            return sema_integer(s, sum).node;
    }
    IrNode *warning = ir_warn(m, adds ? "integer-add-overflow" : "integer-subtract-overflow",
                              "integer overflow; the result is 1", 0, NULL);
    IrNode *instead = ir_sequence(m, IR_LIST(warning, sema_integer(s, 1).node));
    IrNode *sum = ir_node(m, adds ? IR_CHECKED_ADD : IR_CHECKED_SUBTRACT, s->integer, IR_LIST(left, right, instead));
    sum->bits = numbers->integer_bits;
    return sum;
}

// Division by zero gives the dividend, with a warning.
static IrNode *integer_quotient(Sema *s, Span span, Value left, Value right) {
    IrModule *m = s->m;
    if (right.node->op == IR_INTEGER && right.node->integer != 0)
        return sema_standard_binary(s, TOKEN_DIVIDE, span, left, right).node;
    IrList steps = {0};
    left.node = sema_keep(s, &steps, left.node);
    right.node = sema_keep(s, &steps, right.node);
    IrNode *warning =
        ir_warn(m, "divide-by-zero", "%d is divided by zero, and stays as it is", IR_LIST(ir_copy(m, left.node)));
    IrNode *instead = ir_sequence(m, IR_LIST(warning, ir_copy(m, left.node)));
    IrNode *can_divide = ir_binary(m, IR_NOT_EQUAL, ir_copy(m, right.node), sema_integer(s, 0).node);
    IrNode *quotient = sema_standard_binary(s, TOKEN_DIVIDE, span, left, right).node;
    return sema_finish(s, &steps, ir_likely(m, can_divide, quotient, instead));
}

static Value on_integers(Sema *s, TokenKind symbol, Span span, Value left, Value right) {
    switch (symbol) {
    case TOKEN_PLUS: return sema_value(integer_sum(s, IR_ADD, left.node, right.node), TYPE_INTEGER);
    case TOKEN_MINUS: return sema_value(integer_sum(s, IR_SUBTRACT, left.node, right.node), TYPE_INTEGER);
    case TOKEN_SLASH: return sema_value(integer_quotient(s, span, left, right), TYPE_INTEGER);
    case TOKEN_POWER:
        return sema_value(
            sema_exact_power(s, algolm_runtime(s, "power", s->integer, IR_LIST(left.node, right.node)), true),
            TYPE_INTEGER);
    default: return sema_standard_binary(s, symbol, span, left, right);
    }
}

// `order` is a negative, zero or positive integer of any width.
static Value relation(Sema *s, TokenKind symbol, Span span, IrNode *order) {
    Value zero = sema_value(ir_integer(s->m, order->type, 0), TYPE_INTEGER);
    return sema_standard_binary(s, symbol, span, sema_value(order, TYPE_INTEGER), zero);
}

Value algolm_operate(Sema *s, TokenKind symbol, Span span, Value left, Value right) {
    static const DecimalOperation operations[] = {[TOKEN_PLUS] = DECIMAL_ADD,
                                                  [TOKEN_MINUS] = DECIMAL_SUBTRACT,
                                                  [TOKEN_TIMES] = DECIMAL_MULTIPLY,
                                                  [TOKEN_SLASH] = DECIMAL_DIVIDE};
    bool is_relation = token_is_relation(symbol);
    if (left.type == TYPE_ERROR || right.type == TYPE_ERROR)
        return sema_error_value(s);
    if (left.type == TYPE_INTEGER && right.type == TYPE_INTEGER)
        return on_integers(s, symbol, span, left, right);
    if (left.type == TYPE_TEXT && right.type == TYPE_TEXT && is_relation)
        return relation(s, symbol, span, algolm_runtime(s, "text_compare", s->integer, IR_LIST(left.node, right.node)));
    if (left.type == TYPE_TEXT || right.type == TYPE_TEXT) {
        diag_error(s->diag, span, "wrong-type", "%s",
                   is_relation ? "a string cannot be compared with a number" : "a string cannot be used in arithmetic")
            ->hint = symbol == TOKEN_PLUS ? "'||' joins strings" : NULL;
        return sema_error_value(s);
    }
    if (symbol == TOKEN_POWER) {
        diag_error(s->diag, span, "integer-needed", "'**' needs integers, but an operand is a decimal");
        return sema_error_value(s);
    }
    IrNode *a = algolm_as_decimal(s, left);
    IrNode *b = algolm_as_decimal(s, right);
    if (is_relation)
        return relation(s, symbol, span, algolm_decimal_operation(s, DECIMAL_COMPARE, a, b));
    return sema_value(algolm_decimal_operation(s, operations[symbol], a, b), TYPE_DECIMAL);
}

Value algolm_sign(Sema *s, Expr *expr) {
    Expr *operand = expr->operands.items[0];
    // The least integer has no unsigned counterpart, and the standard rule knows that.
    bool is_size_of_least = operand->kind == EXPR_INTEGER && operand->integer == ALGOLM_GREATEST_INTEGER + 1;
    if (expr->symbol == TOKEN_MINUS && is_size_of_least)
        return sema_standard_expression(s, expr);
    Value value = algolm_value(s, operand);
    if (value.type == TYPE_TEXT) {
        diag_error(s->diag, expr->identifier.span, "wrong-type", "a string cannot have a sign");
        return sema_error_value(s);
    }
    if (value.type != TYPE_DECIMAL)
        return sema_unary(s, expr->symbol, expr->identifier.span, value);
    if (expr->symbol == TOKEN_MINUS)
        value.node = algolm_negate_decimal(s, value.node);
    return value;
}

static void collect_parts(Sema *s, Expr *expr, ExprList *parts) {
    expr = ast_without_brackets(expr);
    if (expr->kind != EXPR_BINARY || expr->symbol != TOKEN_JOIN) {
        VEC_PUSH(s->arena, parts, expr);
        return;
    }
    collect_parts(s, expr->operands.items[0], parts);
    collect_parts(s, expr->operands.items[1], parts);
}

// Adds the steps that evaluate the parts of a chain of joins, and lists their values. False after an error.
static bool lower_parts(Sema *s, Expr *expr, IrList *steps, IrList *texts) {
    ExprList parts = {0};
    collect_parts(s, expr, &parts);
    size_t last_effect = 0;
    VEC_EACH(part, &parts)
        if (algolm_has_effects(s, part))
            last_effect = part_index;
    VEC_EACH(part, &parts) {
        Value value = algolm_value(s, part);
        if (value.type == TYPE_TEXT)
            VEC_PUSH(s->arena, texts,
                     sema_keep(s, steps, (part_index < last_effect ? algolm_detach(s, part, value) : value).node));
        else if (value.type != TYPE_ERROR)
            diag_error(s->diag, part->span, "wrong-type", "only strings can be joined, and this is a number");
    }
    return texts->count > 1 && texts->count == parts.count;
}

// A whole chain of joins is measured, and then copied once:
//
//     a || b || c        append(append(append(room for length(a) + length(b) + length(c), a), b), c)
static IrNode *joined(Sema *s, const IrList *texts) {
    IrNode *length = NULL;
    VEC_EACH(text, texts) {
        IrNode *more = algolm_text_length(s, ir_copy(s->m, text));
        length = length ? algolm_checked_size(s, IR_CHECKED_ADD, length, more) : more;
    }
    IrNode *whole = algolm_new_text(s, length);
    VEC_EACH(text, texts)
        whole = algolm_runtime(s, "text_append", IR_POINTER, IR_LIST(whole, text));
    return whole;
}

Value algolm_join(Sema *s, Expr *expr) {
    IrList steps = {0};
    IrList texts = {0};
    if (!lower_parts(s, expr, &steps, &texts))
        return sema_error_value(s);
    return sema_value(sema_finish(s, &steps, joined(s, &texts)), TYPE_TEXT);
}

// The first part goes straight into the variable, so that a string that is added to is not copied.
Value algolm_assign_join(Sema *s, const Place *place, Expr *expr) {
    IrList steps = {0};
    IrList texts = {0};
    IrNode *variable = sema_keep(s, &steps, algolm_address(s, place));
    if (!lower_parts(s, expr, &steps, &texts))
        return sema_error_value(s);
    IrList others = {.items = texts.items + 1, .count = texts.count - 1};
    IrNode *rest = others.count == 1 ? others.items[0] : joined(s, &others);
    IrNode *size = ir_copy(s->m, place->symbol->dialect_data->size);
    IrNode *store = algolm_runtime(s, "text_store_two", IR_VOID, IR_LIST(variable, texts.items[0], rest, size));
    return sema_value(sema_finish(s, &steps, store), TYPE_NONE);
}
