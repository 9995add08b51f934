// What KDF9 ALGOL does that no switch of the Dialect says.
#include "dialects/kdf9/kdf9.h"

// The KDF9's reals lie below this in size.
static Value lower_real_limit(Sema *s, Expr *call) {
    (void)call;
    return sema_value(ir_number(s->m, s->real, s->dialect->numbers.real_limit), TYPE_REAL);
}

static void begin_program(Sema *s, IrList *steps) {
    const Kdf9File *file = s->program->dialect_data;
    Value data = sema_value(ir_string(s->m, s->program->data), TYPE_STRING);
    VEC_PUSH(s->arena, steps, sema_call_library(s, "set_data_", VALUES(data, sema_integer(s, file->form))).node);
}

static void end_program(Sema *s, IrList *steps) {
    VEC_PUSH(s->arena, steps, sema_call_library(s, "require_closed_", 0, NULL).node);
}

static IrNode *lower_statement(Sema *s, Stmt *stmt) {
    if (stmt->kind == STMT_ASSIGNMENT)
        return kdf9_lower_assignment(s, stmt);
    return stmt->kind == STMT_EXTENSION ? kdf9_lower_code_body(s, stmt->data) : NULL;
}

// The original has a failure number for each kind of formal that is given something else.
static IrNode *check_actual(Sema *s, const Symbol *formal, Expr *actual, const Symbol *given) {
    bool is_array = formal->kind == SYMBOL_ARRAY && !formal->decl->by_value;
    if (is_array && formal->type != TYPE_REAL && given->kind == SYMBOL_ARRAY && given->type != formal->type)
        return sema_unsuitable_actual(s, IR_POINTER, formal->identifier.name, actual,
                                      formal->type == TYPE_INTEGER ? "actual-integer-array" : "actual-boolean-array",
                                      arena_format(s->arena, "an array of type %s", ast_type_name(formal->type)));
    return NULL;
}

// A formal called by name that stands alone as an actual hands on its own actual, unconverted, even to a formal that
// is called by value (Randell and Russell 2.5.4.10).
static IrNode *lower_actual(Sema *s, Symbol *formal, Expr *actual) {
    if (actual->kind != EXPR_NAME)
        return NULL;
    const Symbol *given = sema_resolve(s, actual);
    if (formal->kind == SYMBOL_VARIABLE && sema_is_arithmetic(formal->type) && given->kind == SYMBOL_NAME &&
        sema_is_arithmetic(given->type))
        return sema_dynamic_call(s, formal->type, IR_LIST(ir_get(s->m, given->variable))).node;
    return check_actual(s, formal, actual, given);
}

static const Intrinsic intrinsics[] = {{"real_limit_", lower_real_limit}, {NULL, NULL}};

const Semantics kdf9_semantics = {
    .intrinsics = intrinsics,
    .begin_program = begin_program,
    .end_program = end_program,
    .finish = kdf9_add_trace,
    .statement = lower_statement,
    .binary = kdf9_binary,
    .convert = kdf9_convert,
    .actual = lower_actual,
};
