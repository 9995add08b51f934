// The private procedures through which the built-in libraries reach what ALGOL cannot say.
#include "sema/lower.h"

#include <float.h>

static const char *literal(Sema *s, const Expr *call, size_t index) {
    if (index < call->operands.count && call->operands.items[index]->kind == EXPR_STRING)
        return call->operands.items[index]->string.bytes;
    diag_error(s->diag, call->span, "internal", "parameter %zu of '%s' must be a string constant", index + 1,
               call->identifier.name);
    return "";
}

// fault_("rule", "format", up to three values) and warn_, the same: see IrFault.
static Value lower_report(Sema *s, Expr *call, IrOp op) {
    IrList values = {0};
    for (size_t i = 2; i < call->operands.count; i++)
        VEC_PUSH(s->arena, &values, sema_expression(s, call->operands.items[i]).node);
    IrNode *node = ir_fault(s->m, IR_VOID, literal(s, call, 0), literal(s, call, 1), values.count, values.items);
    node->op = op;
    return sema_value(node, TYPE_NONE);
}

static Value lower_fault(Sema *s, Expr *call) {
    return lower_report(s, call, IR_FAULT);
}

static Value lower_warn(Sema *s, Expr *call) {
    return lower_report(s, call, IR_WARN);
}

// math_("sin", x): a function of C's library, of one or two reals.
static Value lower_math(Sema *s, Expr *call) {
    IrList arguments = {0};
    for (size_t i = 1; i < call->operands.count; i++)
        VEC_PUSH(s->arena, &arguments, sema_expression_as(s, call->operands.items[i], TYPE_REAL));
    if (arguments.count != 2 && !sema_has_actuals(s, call, 2))
        return sema_error_value(s);
    return sema_value(ir_math(s->m, literal(s, call, 0), arguments.count, arguments.items), TYPE_REAL);
}

// floor_(x): the integer at or below x.
static Value lower_floor(Sema *s, Expr *call) {
    if (!sema_has_actuals(s, call, 1))
        return sema_error_value(s);
    return sema_value(sema_floor(s, sema_expression_as(s, call->operands.items[0], TYPE_REAL), "entier"), TYPE_INTEGER);
}

// rank_(a), and lower_(a, d) and count_(a, d) for a dimension from 1 to the rank, which is not checked.
static Value lower_array_enquiry(Sema *s, Expr *call, IrOp op) {
    IrModule *m = s->m;
    bool is_rank = op == IR_ARRAY_RANK;
    if (!sema_has_actuals(s, call, is_rank ? 1 : 2))
        return sema_error_value(s);
    Symbol *symbol = sema_resolve(s, call->operands.items[0]);
    if (symbol->kind != SYMBOL_ARRAY && symbol->type != TYPE_UNKNOWN) {
        sema_wrong_kind(s, symbol, call->span, "not-an-array", "an array");
        return sema_error_value(s);
    }
    IrNode *field = sema_array_field(s, IR_ARRAY_RANK, sema_array(s, symbol));
    if (!is_rank) {
        IrNode *dimension = ir_convert(m, sema_expression_as(s, call->operands.items[1], TYPE_INTEGER), m->index_type);
        dimension = ir_binary(m, IR_SUBTRACT, dimension, ir_integer(m, m->index_type, 1));
        field = ir_node(m, op, m->index_type, IR_LIST(field->operands[0], dimension));
    }
    // With 16-bit addresses, a count can be beyond the greatest signed index.
    if (field->op == IR_ARRAY_COUNT && field->type != s->integer)
        field = ir_flagged(ir_convert(m, field, s->integer), IR_UNSIGNED);
    return sema_value(ir_convert(m, field, s->integer), TYPE_INTEGER);
}

static Value lower_rank(Sema *s, Expr *call) {
    return lower_array_enquiry(s, call, IR_ARRAY_RANK);
}

static Value lower_lower_bound(Sema *s, Expr *call) {
    return lower_array_enquiry(s, call, IR_ARRAY_LOWER);
}

static Value lower_count(Sema *s, Expr *call) {
    return lower_array_enquiry(s, call, IR_ARRAY_COUNT);
}

static Value lower_greatest_integer(Sema *s, Expr *call) {
    (void)call;
    return sema_integer(s, numbers_max_integer(&s->dialect->numbers));
}

static Value real_for_format(Sema *s, double binary64, double binary32) {
    return sema_value(ir_number(s->m, s->real, s->real == IR_F64 ? binary64 : binary32), TYPE_REAL);
}

static Value lower_greatest_real(Sema *s, Expr *call) {
    (void)call;
    return real_for_format(s, DBL_MAX, FLT_MAX);
}

static Value lower_least_real(Sema *s, Expr *call) {
    (void)call;
    return real_for_format(s, DBL_MIN, FLT_MIN);
}

static Value lower_epsilon(Sema *s, Expr *call) {
    (void)call;
    return real_for_format(s, DBL_EPSILON, FLT_EPSILON);
}

const Intrinsic sema_library_intrinsics[] = {
    {"fault_", lower_fault},
    {"warn_", lower_warn},
    {"math_", lower_math},
    {"floor_", lower_floor},
    {"rank_", lower_rank},
    {"lower_", lower_lower_bound},
    {"count_", lower_count},
    {"greatest_integer_", lower_greatest_integer},
    {"greatest_real_", lower_greatest_real},
    {"least_real_", lower_least_real},
    {"epsilon_", lower_epsilon},
    {NULL, NULL},
};
