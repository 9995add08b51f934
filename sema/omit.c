// --omit-tests: procedures whose names begin with TEST are not compiled, and their calls are dropped.
#include "sema/testing.h"

#include <string.h>

// A scanner may have folded the case of the name, so its spelling in the text counts too.
bool sema_is_omitted(const Sema *s, Identifier identifier) {
    if (!s->options->testing.omit_tests || s->scope->is_library || !sema_is_users_text(s))
        return false;
    Bytes written = sources_text(s->frontend->sources, identifier.span);
    return starts_with(identifier.name, s->dialect->names_have_one_case ? "test" : "TEST") ||
           (written.length >= strlen("TEST") && starts_with(written.bytes, "TEST"));
}

bool sema_names_omitted(Sema *s, Expr *expr) {
    const Symbol *symbol = s->options->testing.omit_tests ? sema_peek(s, expr) : NULL;
    return symbol && symbol->decl && symbol->decl->omitted;
}

bool sema_omits_statement(Sema *s, Expr *call) {
    if (!s->options->testing.omit_tests || call->kind == EXPR_ERROR)
        return false;
    const Symbol *symbol = sema_peek(s, call);
    return symbol && !symbol->scope->is_library ? sema_names_omitted(s, call) : sema_is_omitted(s, call->identifier);
}

Value sema_omitted_value(Sema *s, Expr *call) {
    const Symbol *symbol = sema_peek(s, call);
    if (!sema_is_simple_type(symbol->type)) {
        diag_error(s->diag, call->identifier.span, "omitted-value",
                   "--omit-tests deletes '%s', but a value is needed here", symbol->identifier.name);
        return sema_error_value(s);
    }
    diag_warning(s->diag, call->identifier.span, "omitted-value", "--omit-tests deletes '%s', so this is %s",
                 symbol->identifier.name, symbol->type == TYPE_BOOLEAN ? "false" : "zero");
    return sema_value(ir_number(s->m, sema_ir_type(s, symbol->type), 0), symbol->type);
}
