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
    return stmt->kind == STMT_EXTENSION ? kdf9_lower_code_body(s, stmt->dialect_data) : NULL;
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
    .actual = kdf9_lower_actual,
};
