// Formats and lists as actual parameters. A format goes as the address of its text, and a list as a closure.
#include "dialects/hp/hp.h"

static const char *description(int extension) {
    switch (extension) {
    case HP_FORMAT: return "a format";
    case HP_INPUT: return "an INPUT list";
    default: return "an OUTPUT list";
    }
}

// What a formal FORMAT, INPUT or OUTPUT holds.
static IrNode *as_parameter(Sema *s, const char *formal_name, Expr *actual) {
    IrModule *m = s->m;
    if (actual->kind == EXPR_STRING)
        diag_restriction(s->diag, actual->span, "format-as-actual", "an in-line format as a parameter");
    if (hp_extension_of(s, actual) == HP_FORMAT)
        return hp_format_address(s, actual);
    const Symbol *list = sema_resolve(s, actual);
    if (list->is_formal || list->kind == SYMBOL_ERROR)
        return list->is_formal ? ir_get(m, list->variable) : ir_integer(m, IR_POINTER, 0);
    IrClosure *closure = ir_closure(m, s->function, TYPE_HANDLE);
    IrFunction *entry = ir_closure_entry(m, closure, IR_ENTRY_EVALUATE, formal_name, IR_ROLE_HELPER, IR_VOID);
    entry->body = ir_call(m, list->function, IR_LIST(ir_get(m, ir_parameter(m, "transfer", IR_POINTER, entry))));
    return ir_closure_value(m, closure);
}

// In a call of a formal procedure, that value is wrapped in a closure whose tag tells the three kinds apart.
IrNode *hp_pass_to_unknown_formal(Sema *s, const char *formal_name, Expr *actual) {
    int extension = s->in_library ? 0 : hp_extension_of(s, actual);
    if (extension == 0)
        return NULL;
    diag_restriction(s->diag, actual->span, "list-to-formal-procedure",
                     "a format or list in a call of a formal procedure");
    IrModule *m = s->m;
    IrList steps = {0};
    IrNode *value = sema_keep(s, &steps, as_parameter(s, formal_name, actual));
    IrClosure *closure = ir_closure(m, s->function, sema_extension_tag(extension));
    ir_closure_entry(m, closure, IR_ENTRY_EVALUATE, formal_name, IR_ROLE_HELPER, IR_POINTER)->body = value;
    ir_closure_entry(m, closure, IR_ENTRY_LOCATE, formal_name, IR_ROLE_HELPER, m->index_type)->body =
        ir_fault(m, m->index_type, "actual-kind", "a format or list cannot be assigned to", 0, NULL);
    return sema_finish(s, &steps, ir_closure_value(m, closure));
}

static IrNode *unwrap(Sema *s, const Symbol *formal, IrVariable *closure) {
    IrModule *m = s->m;
    int wanted = formal->decl->extension;
    IrNode *suits = sema_tag_is(s, ir_get(m, closure), sema_extension_tag(wanted));
    const char *message = arena_format(s->arena, "the actual parameter for '%s' must be %s", formal->identifier.name,
                                       description(wanted));
    return ir_if(m, suits, ir_call_closure(m, IR_ENTRY_EVALUATE, IR_POINTER, IR_LIST(ir_get(m, closure))),
                 ir_fault(m, IR_POINTER, "actual-kind", message, 0, NULL));
}

IrNode *hp_pass_format_or_list(Sema *s, Symbol *formal, Expr *actual) {
    int wanted = formal->decl->extension;
    int given = hp_extension_of(s, actual);
    if (given == wanted)
        return as_parameter(s, formal->identifier.name, actual);
    const Symbol *symbol = actual->kind == EXPR_NAME ? sema_resolve(s, actual) : NULL;
    if (symbol && symbol->type == TYPE_UNKNOWN)
        return unwrap(s, formal, symbol->variable);
    return sema_unsuitable_actual(s, IR_POINTER, formal->identifier.name, actual, "actual-kind", description(wanted));
}
