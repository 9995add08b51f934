// The hooks of HP ALGOL's semantics. They hand the work to the other files, and pick out the mistakes for which the
// original had more numbers than sema has rules. Sema's own message for the same place is then dropped.
#include "dialects/hp/hp.h"

HpLowering *hp_lowering(Sema *s) {
    if (!s->data)
        s->data = NEW(s->arena, HpLowering);
    return s->data;
}

static bool declare(Sema *s, Symbol *symbol) {
    if (symbol->kind == SYMBOL_EXTENSION)
        hp_declare_format_or_list(s, symbol);
    return symbol->kind == SYMBOL_EXTENSION;
}

static void note_procedure(Sema *s, Symbol *symbol, IrList *steps) {
    VEC_PUSH(s->arena, steps, ir_nothing(s->m));
    VEC_PUSH(s->arena, &hp_lowering(s)->procedures, (HpSite){symbol, VEC_LAST(steps)});
}

static bool define(Sema *s, Symbol *symbol, IrList *steps) {
    if (s->in_library)
        return false;
    switch (symbol->kind) {
    case SYMBOL_VARIABLE: hp_define_variable(s, symbol); return false;
    case SYMBOL_ARRAY: hp_define_array(s, symbol, steps); return true;
    case SYMBOL_PROCEDURE:
        if (!symbol->decl->body)
            return hp_link_code_procedure(s, symbol);
        note_procedure(s, symbol, steps);
        return false;
    case SYMBOL_EXTENSION:
        if (symbol->decl->extension != HP_FORMAT) {
            note_procedure(s, symbol, steps);
            hp_define_list(s, symbol);
        }
        return true;
    default: return false;
    }
}

static void check_named(Sema *s, Expr *expr, bool is_statement) {
    const Symbol *symbol = sema_peek(s, expr);
    if (!symbol || !symbol->decl || symbol->is_formal || symbol->type == TYPE_ERROR || symbol->declared_twice)
        return;
    size_t given = expr->operands.count;
    const char *name = symbol->identifier.name;
    if (symbol->kind == SYMBOL_ARRAY && expr->kind == EXPR_SUBSCRIPTED && given < symbol->decl->bounds->count / 2)
        diag_error(s->diag, expr->span, "too-few-subscripts", "'%s' takes %zu subscripts, not %zu", name,
                   symbol->decl->bounds->count / 2, given);
    if (symbol->kind != SYMBOL_PROCEDURE || expr->kind == EXPR_SUBSCRIPTED ||
        (!is_statement && sema_is_variable(s, expr)))
        return;
    size_t wanted = symbol->decl->formals.count;
    if (given < wanted)
        diag_error(s->diag, expr->span, given == 0 ? "actuals-missing" : "too-few-actuals",
                   "'%s' takes %zu parameter%s, not %zu", name, wanted, wanted == 1 ? "" : "s", given);
    if (symbol->active && symbol->result)
        diag_restriction(s->diag, expr->identifier.span, "recursive-function", "a function that calls itself");
}

static void check_first_name(Sema *s, Expr *named) {
    const Symbol *symbol = sema_peek(s, named);
    if (!symbol)
        sema_resolve_as(s, named, "undeclared-statement");
    else if (symbol->decl && !symbol->scope->is_library && symbol->identifier.order > named->identifier.order)
        diag_restriction(s->diag, named->identifier.span, "statement-before-declaration",
                         "a name that is used above its declaration");
}

static IrNode *statement(Sema *s, Stmt *stmt) {
    if (stmt->kind == STMT_EXTENSION)
        return hp_lower_extension(s, stmt);
    if (s->in_library || (stmt->kind != STMT_ASSIGNMENT && stmt->kind != STMT_CALL))
        return NULL;
    Expr *first = stmt->kind == STMT_CALL ? stmt->expr : stmt->expr->operands.items[0];
    check_first_name(s, first);
    if (stmt->kind == STMT_CALL || first->kind == EXPR_SUBSCRIPTED)
        check_named(s, first, true);
    return NULL;
}

static bool expression(Sema *s, Expr *expr, Value *result) {
    if (s->in_library)
        return false;
    if (expr->kind == EXPR_STRING) {
        diag_error(s->diag, expr->span, "not-a-value", "a format can only follow the unit of READ or WRITE");
        *result = sema_error_value(s);
        return true;
    }
    check_named(s, expr, false);
    Symbol *symbol = expr->kind == EXPR_SUBSCRIPTED ? NULL : sema_peek(s, expr);
    if (!symbol || symbol->kind != SYMBOL_PROCEDURE || symbol->type != TYPE_NONE)
        return hp_lower_arithmetic(s, expr, result);
    *result = hp_call_for_value(s, expr, symbol);
    return true;
}

// Analysis drops the functions that nothing calls, but it is not yet settled which are exported.
static void analyse_keeping_functions(Sema *s) {
    IrFunctionList all = {0};
    VEC_EACH(function, &s->m->functions)
        VEC_PUSH(s->arena, &all, function);
    VEC(const char *) symbols = {0};
    VEC_EACH(function, &all) {
        VEC_PUSH(s->arena, &symbols, function->symbol);
        if (function->body && !function->parent && function->role == IR_ROLE_PROCEDURE && !function->in_library)
            function->symbol = function->name;
    }
    ir_analyse(s->m);
    VEC_EACH(function, &all)
        function->symbol = symbols.items[function_index];
    s->m->functions = all;
}

static void finish(Sema *s) {
    analyse_keeping_functions(s);
    hp_stack_recursive_arrays(s);
    hp_dissolve_entered_procedures(s);
    analyse_keeping_functions(s);
    if (s->diag->error_count == 0)
        hp_check_entries(s);
}

const Semantics hp_semantics = {
    .intrinsics = hp_intrinsics,
    .finish = finish,
    .declare = declare,
    .define = define,
    .statement = statement,
    .expression = expression,
    .binary = hp_lower_binary,
    .actual = hp_pass_format_or_list,
    .any_actual = hp_pass_to_unknown_formal,
};
