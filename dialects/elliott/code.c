// "CODE" procedures, whose machine code the 903's loader took from other tapes.
//
// Those of the library tapes are in the environment, as tape_NAME_. Any other calls the C function code_NAME if the
// user links foreign code; the prefix keeps a procedure called GETC away from the C library's. Otherwise the procedure
// may be declared, but not used.
#include "dialects/elliott/elliott.h"

static const Decl *find_on_tape(Sema *s, Name name) {
    Names *names = s->frontend->names;
    Name wanted = names_lower_case(names, arena_format(s->arena, "tape_%.*s_", ELLIOTT_SIGNIFICANT_CHARACTERS, name));
    VEC_EACH(symbol, &s->library->symbols)
        if (symbol->identifier.name == wanted)
            return symbol->decl;
    return NULL;
}

static bool headings_agree(const Decl *declared, const Decl *supplied) {
    VEC_EACH(formal, &declared->formals)
        if (formal->kind != DECL_VARIABLE || !sema_is_arithmetic(formal->type))
            return false;
    return declared->type == supplied->type && declared->formals.count == supplied->formals.count;
}

static IrNode *call_tape(Sema *s, Symbol *procedure, const Decl *supplied) {
    IrFunction *outer = s->function;
    s->function = procedure->function;
    Value *values = NEW_ARRAY(s->arena, Value, procedure->formals.count + 1);
    VEC_EACH(formal, &procedure->formals)
        values[formal_index] = sema_expression(s, sema_name_of(s, formal, formal->identifier.span));
    IrNode *call = sema_call_library(s, supplied->identifier.name, procedure->formals.count, values).node;
    s->function = outer;
    return call;
}

static const char *c_name(Sema *s, const Symbol *procedure) {
    return names_lower_case(s->frontend->names, arena_format(s->arena, "code_%s", procedure->identifier.name));
}

void elliott_define_code(Sema *s, Symbol *procedure) {
    ElliottSema *own = s->dialect_data;
    const Decl *supplied = find_on_tape(s, procedure->identifier.name);
    if (supplied && headings_agree(procedure->decl, supplied)) {
        procedure->function->body = call_tape(s, procedure, supplied);
    } else if (s->options->links_foreign_code) {
        procedure->decl->code_symbol = c_name(s, procedure);
        sema_define_procedure(s, procedure);
    } else {
        VEC_PUSH(s->arena, &own->machine_code, procedure);
    }
}

void elliott_report_missing_code(Sema *s) {
    const ElliottSema *own = s->dialect_data;
    VEC_EACH(procedure, &own->machine_code) {
        Identifier identifier = procedure->identifier;
        if (!procedure->used)
            continue;
        if (find_on_tape(s, identifier.name))
            diag_error(s->diag, identifier.span, "missing-code",
                       "this heading does not fit the library tape's procedure '%s'", identifier.name);
        else
            diag_error(s->diag, identifier.span, "missing-code",
                       "'%s' needs 903 machine code of its own, which is on no library tape", identifier.name)
                ->hint =
                arena_format(s->arena, "give it a body in ALGOL, or link a C function '%s'", c_name(s, procedure));
    }
}
