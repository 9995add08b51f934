// Procedures whose body is `code`: each calls a C function.
//
// Values are passed as they are, and a string as a pointer to its bytes. A simple parameter by name is a pointer to a
// copy, which is assigned back if it has changed. An array is a pointer to its first element.
//
// The runtime's own functions, whose names begin `algol_`, are compiled once for all number models. They take
// integers and reals at the width of AlgolInteger and AlgolReal (rt/runtime.h), and arrays by their descriptors.
#include "sema/lower.h"

typedef struct {
    bool is_runtime;
    IrList before, arguments, after;
} Marshalling;

static IrType c_type(const Sema *s, const Marshalling *call, Type type) {
    if (call->is_runtime && s->m->index_type == IR_I64 && sema_is_arithmetic(type))
        return ir_is_real_type(sema_ir_type(s, type)) ? IR_F64 : IR_I64;
    return sema_ir_type(s, type);
}

static IrNode *bits_of(IrModule *m, IrNode *value) {
    return ir_is_real_type(value->type) ? ir_unary(m, IR_REINTERPRET, ir_integer_type(ir_type_bits(value->type)), value)
                                        : value;
}

static IrNode *pass_copy(Sema *s, Marshalling *call, Symbol *formal) {
    IrModule *m = s->m;
    Place place = sema_place(s, sema_name_of(s, formal, formal->identifier.span));
    IrVariable *original =
        sema_save(s, &call->before, ir_convert(m, sema_fetch(s, &place, NULL).node, c_type(s, call, formal->type)));
    IrVariable *copy = sema_save(s, &call->before, ir_get(m, original));
    IrNode *changed = ir_binary(m, IR_NOT_EQUAL, bits_of(m, ir_get(m, copy)), bits_of(m, ir_get(m, original)));
    Value value = sema_value(ir_convert(m, ir_get(m, copy), sema_ir_type(s, formal->type)), formal->type);
    VEC_PUSH(s->arena, &call->after, ir_if(m, changed, sema_store(s, &place, place.locate, value), NULL));
    return ir_address(m, copy);
}

static IrNode *pass_formal(Sema *s, Marshalling *call, Symbol *formal) {
    IrModule *m = s->m;
    IrNode *held = ir_get(m, formal->variable);
    if (formal->kind == SYMBOL_VARIABLE && (formal->type != TYPE_LABEL || call->is_runtime))
        return ir_convert(m, held, c_type(s, call, formal->type));
    if (formal->kind == SYMBOL_NAME && (sema_is_arithmetic(formal->type) || formal->type == TYPE_BOOLEAN))
        return pass_copy(s, call, formal);
    if (formal->kind == SYMBOL_ARRAY && !call->is_runtime) {
        IrNode *first = ir_node(m, IR_ELEMENT_ADDRESS, IR_POINTER, IR_LIST(held, ir_integer(m, m->index_type, 0)));
        first->array.element = (uint8_t)sema_ir_type(s, formal->type);
        return first;
    }
    if (formal->kind != SYMBOL_ARRAY && formal->kind != SYMBOL_EXTENSION)
        diag_error(s->diag, formal->identifier.span, "code-parameter", "a code procedure cannot take %s",
                   formal->type == TYPE_UNKNOWN ? "an unspecified parameter" : sema_kind_name(formal));
    return held;
}

void sema_define_code_procedure(Sema *s, Symbol *procedure) {
    IrModule *m = s->m;
    const char *symbol = procedure->decl->code_symbol ? procedure->decl->code_symbol : procedure->identifier.name;
    Marshalling call = {.is_runtime = starts_with(symbol, "algol_")};
    VEC_EACH(formal, &procedure->formals)
        VEC_PUSH(s->arena, &call.arguments, pass_formal(s, &call, formal));
    IrNode *result =
        ir_call_foreign(m, symbol, c_type(s, &call, procedure->type), call.arguments.count, call.arguments.items);
    result = ir_convert(m, result, procedure->function->result);
    if (call.after.count > 0) {
        if (result->type == IR_VOID)
            VEC_PUSH(s->arena, &call.before, result);
        result = result->type == IR_VOID ? NULL : sema_keep(s, &call.before, result);
        result = sema_finish(s, &call.after, result);
    }
    procedure->function->body = sema_finish(s, &call.before, result);
    procedure->function->role = IR_ROLE_HELPER;
}
