// Type errors that the original found only when it came to them.
//
// Its values carried their types at run time, so a program with such an error in a part that is never obeyed ran
// well, and surviving programs have them. Each is a warning here, and a run-time error if it is reached.
#include "dialects/kdf9/kdf9.h"

// Kept while an assignment statement is lowered.
typedef struct DialectSema {
    Span right_side;
} Assignment;

// Evaluates `operands`, and then fails where a value of `type` is due.
static IrNode *fail_later(Sema *s, IrNode *operands, Type type, Span span, const char *rule, const char *message) {
    diag_warning(s->diag, span, rule, "%s; the run will fail if it comes here", message);
    return ir_sequence(s->m, IR_LIST(operands, ir_fault(s->m, sema_ir_type(s, type), rule, message, 0, NULL)));
}

static Type declared_type(Sema *s, Expr *left_part) {
    const Symbol *symbol = sema_peek(s, left_part);
    return symbol ? symbol->type : TYPE_ERROR;
}

IrNode *kdf9_lower_assignment(Sema *s, Stmt *stmt) {
    const ExprList *parts = &stmt->expr->operands;
    Assignment lowering = {.right_side = VEC_LAST(parts)->span};
    s->dialect_data = &lowering;
    IrNode *assignment = sema_standard_statement(s, stmt);
    s->dialect_data = NULL;
    Type first = declared_type(s, parts->items[0]);
    for (size_t i = 1; i + 1 < parts->count; i++) {
        Type type = declared_type(s, parts->items[i]);
        if (type != first && sema_is_simple_type(type) && sema_is_simple_type(first))
            return fail_later(s, assignment, TYPE_NONE, parts->items[i]->span, "left-parts-differ",
                              "the left parts of an assignment must all have one type");
    }
    return assignment;
}

IrNode *kdf9_convert(Sema *s, Value value, Type type, Span span) {
    if (!sema_is_simple_type(type) || !sema_is_simple_type(value.type) || sema_is_convertible(s, value, type))
        return NULL;
    const Assignment *assignment = s->dialect_data;
    if (assignment && assignment->right_side.start == span.start && assignment->right_side.end == span.end)
        return fail_later(s, value.node, type, span, "assignment-type",
                          type == TYPE_BOOLEAN ? "a number is assigned to a Boolean"
                                               : "a Boolean is assigned to a number");
    return type == TYPE_BOOLEAN
               ? fail_later(s, value.node, type, span, "condition-type", "a number stands where a Boolean is needed")
               : NULL;
}

static bool is_always_real(Value value) {
    return value.type == TYPE_REAL && !value.may_be_integer;
}

static bool is_always_number(Value value) {
    return sema_is_arithmetic(value.type) && !value.may_be_boolean;
}

bool kdf9_binary(Sema *s, TokenKind symbol, Span span, Value left, Value right, Value *result) {
    static const char *const logical_rules[TOKEN_KIND_COUNT] = {[TOKEN_AND] = "and-operand",
                                                                [TOKEN_OR] = "or-operand",
                                                                [TOKEN_IMPLIES] = "implies-operand",
                                                                [TOKEN_EQUIVALENT] = "equivalent-operand"};
    bool divides_real = symbol == TOKEN_DIVIDE && (is_always_real(left) || is_always_real(right));
    bool combines_number = logical_rules[symbol] && (is_always_number(left) || is_always_number(right));
    if (!divides_real && !combines_number)
        return false;
    Type type = divides_real ? TYPE_INTEGER : TYPE_BOOLEAN;
    const char *message = divides_real ? "integer division needs integers, but an operand is real"
                                       : arena_format(s->arena, "%s needs Booleans, but an operand is a number",
                                                      token_kind_description(symbol));
    *result = sema_value(fail_later(s, ir_sequence(s->m, IR_LIST(left.node, right.node)), type, span,
                                    divides_real ? "real-operand" : logical_rules[symbol], message),
                         type);
    return true;
}
