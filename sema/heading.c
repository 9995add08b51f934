// Spells the heading of a procedure with all that compiled code assumes about it, and makes symbols of that.
#include "base/fingerprint.h"
#include "sema/foreign.h"

#include <inttypes.h>
#include <string.h>

static void add_type(const Sema *s, Text *text, Type type) {
    const NumberModel *numbers = &s->dialect->numbers;
    if (type == TYPE_INTEGER)
        text_format(text, "integer*%d", numbers->integer_bits);
    else if (type == TYPE_REAL)
        text_format(text, "%s*%d", numbers->real_format == REAL_WHOLE32 ? "long" : "real", ir_type_bits(s->real));
    else if (ast_is_dialect_type(type) || type == TYPE_ERROR)
        text_format(text, "%s %s", s->dialect->name, ast_type_name(type));
    else if (type != TYPE_NONE)
        text_add_string(text, type == TYPE_UNKNOWN ? "unspecified" : ast_type_name(type));
}

static void add_formal(const Sema *s, Text *text, const Decl *formal) {
    const Dialect *dialect = s->dialect;
    if (formal->by_value && !(formal->kind == DECL_ARRAY && dialect->value_arrays_are_shared))
        text_add_string(text, "value ");
    if (formal->kind == DECL_EXTENSION)
        text_format(text, "%s parameter %d", dialect->name, formal->extension);
    else if (formal->kind == DECL_SWITCH)
        text_add_string(text, "switch");
    else
        add_type(s, text, formal->type);
    if (formal->kind == DECL_PROCEDURE)
        text_add_string(text, formal->type == TYPE_NONE ? "procedure" : " procedure");
    if (formal->kind == DECL_ARRAY)
        text_format(text, " array%s%s", dialect->arrays_by_columns ? " by columns" : "",
                    dialect->byte_arrays_pass_as_integer ? " or bytes" : "");
    bool is_simple_name = formal->kind == DECL_VARIABLE && !formal->by_value && sema_is_simple_type(formal->type);
    if (is_simple_name && dialect->name_actual_keeps_type)
        text_add_string(text, " unconverted");
}

// Through these anything may be passed later, so the two units need the same dialect and numbers.
static bool is_open_ended(const Decl *formal) {
    return formal->kind == DECL_PROCEDURE || formal->kind == DECL_SWITCH || formal->kind == DECL_EXTENSION ||
           formal->type == TYPE_UNKNOWN;
}

const char *foreign_heading(Sema *s, const Decl *procedure) {
    Text text = {.arena = s->arena};
    bool needs_model = false;
    add_type(s, &text, procedure->type);
    text_add_string(&text, procedure->type == TYPE_NONE ? "procedure (" : " procedure (");
    VEC_EACH(formal, &procedure->formals) {
        text_add_string(&text, formal_index == 0 ? "" : ", ");
        add_formal(s, &text, formal);
        needs_model |= is_open_ended(formal) || (!formal->by_value && s->dialect->name_actual_keeps_type);
    }
    text_add_byte(&text, ')');
    if (needs_model) {
        text_format(&text, " of %s with ", s->dialect->name);
        add_type(s, &text, TYPE_INTEGER);
    }
    return text_string(&text);
}

const char *foreign_marker_symbol(Sema *s, const Decl *procedure) {
    return arena_format(s->arena, "algol.unit.%s", foreign_name(s, procedure));
}

const char *foreign_entry_symbol(Sema *s, const Decl *procedure) {
    const char *heading = foreign_heading(s, procedure);
    return arena_format(s->arena, "algol.%d.%s.%016" PRIx64, IR_UNIT_FORMAT, foreign_name(s, procedure),
                        fingerprint(0, (Bytes){heading, strlen(heading)}));
}
