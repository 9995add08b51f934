// Procedure statements and function designators (Report 3.2, 4.7).
#include "sema/quotient.h"

#include <strings.h>

bool sema_has_actuals(Sema *s, const Expr *call, size_t count) {
    if (call->operands.count != count)
        diag_error(s->diag, call->span, "actual-count", "'%s' takes %zu parameter%s, not %zu", call->identifier.name,
                   count, count == 1 ? "" : "s", call->operands.count);
    return call->operands.count == count;
}

// Looks at the actuals of a call that has gone wrong, for the errors that are their own.
static Value give_up(Sema *s, Expr *call) {
    VEC_EACH(actual, &call->operands)
        sema_any_actual(s, "a parameter", actual);
    return sema_error_value(s);
}

static Value call_with_wrong_count(Sema *s, Expr *call, const Symbol *procedure) {
    size_t count = procedure->formals.count;
    if (!s->dialect->actuals_counted_at_run_time) {
        sema_has_actuals(s, call, count);
        return give_up(s, call);
    }
    give_up(s, call);
    const char *message = arena_format(s->arena, "'%s' takes %zu parameter%s, not %zu", procedure->identifier.name,
                                       count, count == 1 ? "" : "s", call->operands.count);
    diag_warning(s->diag, call->span, "actual-count", "%s; the call will fail", message);
    return sema_value(ir_fault(s->m, procedure->function->result, "actual-count", message, 0, NULL), procedure->type);
}

// Evaluates every actual but the plain variables first, if that could make a difference.
static void fetch_variables_last(Sema *s, Expr *call, IrList *arguments, IrList *steps) {
    bool has_effects = false;
    VEC_EACH(argument, arguments)
        has_effects |= argument_index > 0 && !ir_only_reads(argument);
    VEC_EACH(actual, &call->operands)
        if (has_effects && !(actual->kind == EXPR_NAME && sema_is_variable(s, actual)))
            arguments->items[actual_index] = sema_keep(s, steps, arguments->items[actual_index]);
}

static bool is_entier(const Symbol *procedure) {
    return procedure->scope->is_library && strcasecmp(procedure->identifier.name, "entier") == 0;
}

static Value call_declared(Sema *s, Expr *call, Symbol *procedure) {
    IrFunction *function = sema_function_of(s, procedure);
    if (procedure->active)
        diag_restriction(s->diag, call->identifier.span,
                         procedure->formals.count > 0 ? "recursion" : "recursion-without-parameters", "recursion");
    if (call->operands.count != procedure->formals.count)
        return call_with_wrong_count(s, call, procedure);
    IrList steps = {0};
    IrList arguments = {0};
    bool copies_arrays = false;
    VEC_EACH(formal, &procedure->formals) {
        VEC_PUSH(s->arena, &arguments, sema_actual(s, formal, call->operands.items[formal_index]));
        copies_arrays |= formal->kind == SYMBOL_ARRAY && formal->decl->by_value;
    }
    if (s->dialect->variable_actuals_fetched_last)
        fetch_variables_last(s, call, &arguments, &steps);
    bool floors = arguments.count == 1 && is_entier(procedure);
    IrNode *node = floors ? sema_call_entier(s, function, arguments.items[0])
                          : ir_call(s->m, function, arguments.count, arguments.items);
    if (!procedure->decl->body)
        sema_note_code_call(s, procedure, call, node);
    node = sema_finish(s, &steps, node);
    return sema_value(copies_arrays ? ir_block(s->m, node) : node,
                      procedure->result ? procedure->result->type : TYPE_NONE);
}

// Nothing is known about the procedure's formals, so every actual goes as a closure (Report 4.7.5).
static Value call_formal(Sema *s, Expr *call, Symbol *formal, bool as_statement) {
    sema_note_arity(s, formal, call->operands.count, call->span);
    IrList closures = {0};
    VEC_PUSH(s->arena, &closures, ir_get(s->m, formal->variable));
    VEC_EACH(actual, &call->operands)
        VEC_PUSH(s->arena, &closures, sema_any_actual(s, formal->identifier.name, actual));
    sema_note_formal_call(s, formal, call, &closures);
    return sema_dynamic_call(s, as_statement ? TYPE_NONE : formal->type, closures.count, closures.items);
}

Value sema_call(Sema *s, Expr *call, bool as_statement) {
    Symbol *symbol = sema_resolve(s, call);
    if (symbol->kind != SYMBOL_PROCEDURE && symbol->kind != SYMBOL_INTRINSIC && !sema_is_unspecified(symbol)) {
        sema_wrong_kind(s, symbol, call->identifier.span, "not-a-procedure", "a procedure");
        return give_up(s, call);
    }
    Value result = {0};
    if (symbol->kind == SYMBOL_INTRINSIC)
        result = symbol->intrinsic->lower(s, call);
    else if (symbol->is_formal)
        result = call_formal(s, call, symbol, as_statement);
    else if (symbol->decl->omitted)
        result =
            sema_value(symbol->type == TYPE_NONE ? ir_nothing(s->m) : ir_number(s->m, sema_ir_type(s, symbol->type), 0),
                       symbol->type);
    else
        result = call_declared(s, call, symbol);
    if (as_statement && result.type != TYPE_NONE && !call->meaning)
        diag_restriction(s->diag, call->identifier.span, "function-as-statement",
                         "a typed procedure called as a statement");
    if (as_statement || result.type != TYPE_NONE)
        return result;
    diag_error(s->diag, call->identifier.span, "procedure-without-value", "'%s' has no type, so it gives no value",
               call->identifier.name);
    return sema_error_value(s);
}

IrNode *sema_call_with_formals(Sema *s, Symbol *callee, const Symbol *caller) {
    Expr *call = sema_name_of(s, callee, caller->identifier.span);
    call->kind = EXPR_CALL;
    VEC_EACH(formal, &caller->formals)
        VEC_PUSH(s->arena, &call->operands, sema_name_of(s, formal, formal->identifier.span));
    return sema_call(s, call, true).node;
}

Value sema_call_library(Sema *s, const char *name, size_t count, const Value *values) {
    Sema outer = *s;
    s->scope = s->library;
    s->in_library = true;
    Symbol *procedure = sema_find(s, (Identifier){.name = names_of(s->frontend->names, name)});
    s->scope = outer.scope;
    s->in_library = outer.in_library;
    Span span = {s->m->here, s->m->here};
    if (!procedure || procedure->kind != SYMBOL_PROCEDURE || procedure->decl->formals.count != count) {
        diag_error(s->diag, span, "internal", "internal error: the library has no '%s' with %zu parameters", name,
                   count);
        return sema_error_value(s);
    }
    IrNode *call = ir_call(s->m, sema_function_of(s, procedure), count, NULL);
    VEC_EACH(formal, &procedure->formals) {
        Value value = values[formal_index];
        call->operands[formal_index] =
            formal->kind == SYMBOL_VARIABLE ? sema_convert(s, value, formal->type, span) : value.node;
    }
    return sema_value(call, procedure->type);
}
