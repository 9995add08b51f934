// Writes the C declarations of exported procedures.
#include "sema/foreign.h"

static const char *c_type(const Sema *s, Type type) {
    static const char *const names[] = {[IR_VOID] = "void",   [IR_BOOL] = "bool",   [IR_I8] = "uint8_t",
                                        [IR_I16] = "int16_t", [IR_I32] = "int32_t", [IR_I64] = "int64_t",
                                        [IR_F32] = "float",   [IR_F64] = "double",  [IR_POINTER] = "const char *"};
    return names[sema_ir_type(s, type)];
}

// A name of ALGOL's may be a keyword or a macro of C's, so it goes in a comment.
static void add_parameter(Sema *s, Text *out, const Symbol *formal, Convention convention) {
    const char *type = c_type(s, formal->type);
    if (formal->kind == SYMBOL_PROCEDURE) {
        const DeclList *formals = foreign_inferred_formals(s, formal);
        text_format(out, "%s (*)(%s", type, formals->count == 0 ? "void" : "");
        VEC_EACH(inner, formals)
            text_format(out, "%s%s%s", inner_index == 0 ? "" : ", ", c_type(s, inner->type),
                        inner->kind == DECL_ARRAY ? " *" : "");
        text_add_byte(out, ')');
    } else if (formal->kind == SYMBOL_ARRAY && convention == CONVENTION_BOUNDS) {
        text_add_string(out, "const void *");
    } else {
        text_format(out, "%s%s", type, formal->kind == SYMBOL_VARIABLE ? "" : " *");
    }
    if (formal->kind == SYMBOL_ARRAY && convention == CONVENTION_BOUNDS)
        text_format(out, " /* %s: ALGOL_ARRAY of %s */", formal->identifier.name, type);
    else
        text_format(out, " /* %s%s */", formal->identifier.name, formal->kind == SYMBOL_ARRAY ? "[1:]" : "");
}

void foreign_declare_in_header(Sema *s, const Symbol *procedure, Convention convention, const char *symbol) {
    Text *out = &s->options->linkage->declarations;
    const char *obstacle = foreign_obstacle(s, procedure, convention);
    if (convention == CONVENTION_FORTRAN)
        return;
    if (obstacle) {
        text_format(out, "/* There is no plain %s, because %s. */\n", symbol, obstacle);
        return;
    }
    text_format(out, "%s %s(%s", c_type(s, procedure->type), symbol, procedure->formals.count == 0 ? "void" : "");
    VEC_EACH(formal, &procedure->formals) {
        text_add_string(out, formal_index == 0 ? "" : ", ");
        add_parameter(s, out, formal, convention);
    }
    text_add_string(out, ");\n");
}
