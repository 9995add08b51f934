// Calls from C and Fortran to ALGOL.
//
// What C passes is dressed up as variables, arrays and procedures of ALGOL's own, and these are the actuals of an
// ordinary call. So each dialect's rules for parameters hold here too, and the optimiser can take the dress off again.
#include "sema/foreign.h"

// The entries of a procedure's closure that only rt/posix/callback.c uses.
enum {
    ENTRY_C_CALL = ENTRY_ASSIGN, // (where the result goes, the addresses of the C arguments)
    ENTRY_C_SIGNATURE = ENTRY_LABEL, // () gives a string: the IrType of the result, then of each argument
};

// C calls in only on a host. The descriptor is that of rt/array.h, with one dimension.
enum { WORD_SIZE = 8, VECTOR_DESCRIPTOR_SIZE = 6 * WORD_SIZE };

// The type in which C would get what a closure gives; TYPE_NONE for a procedure, an array or a switch.
static Type type_for_tag(int tag) {
    tag &= ~TAG_ALSO_LABEL;
    if ((tag & ~TAG_TYPE_BITS) != 0)
        return TYPE_NONE;
    return tag == TYPE_UNKNOWN ? TYPE_REAL : (Type)tag;
}

// Describes an actual of a formal procedure as a formal that would take it. NULL if C could not.
static Decl *formal_for(Sema *s, Expr *actual, size_t place, const IrNode *closure) {
    const Symbol *symbol = actual->kind == EXPR_NAME ? sema_peek(s, actual) : NULL;
    while (closure->op == IR_SEQUENCE && closure->count > 0)
        closure = closure->operands[closure->count - 1];
    Identifier identifier = {names_of(s->frontend->names, arena_format(s->arena, "%zu", place)), actual->span, 0};
    if (symbol && symbol->kind == SYMBOL_ARRAY)
        return ast_decl(s->arena, DECL_ARRAY, identifier, symbol->type);
    Type type = symbol && symbol->kind == SYMBOL_NAME ? symbol->type : TYPE_NONE;
    if (closure->op == IR_CLOSURE)
        type = type_for_tag(closure->closure->tag);
    return sema_is_simple_type(type) || type == TYPE_STRING ? ast_decl(s->arena, DECL_VARIABLE, identifier, type)
                                                            : NULL;
}

void sema_note_formal_call(Sema *s, Symbol *formal, Expr *call, const IrList *closures) {
    if (map_get(&foreign_state(s)->first_calls, formal))
        return;
    DeclList *formals = NEW(s->arena, DeclList);
    VEC_EACH(actual, &call->operands) {
        Decl *decl = formal_for(s, actual, actual_index, closures->items[actual_index + 1]);
        if (!decl)
            return;
        VEC_PUSH(s->arena, formals, decl);
    }
    map_put(s->arena, &s->core->foreign->first_calls, formal, formals);
}

const DeclList *foreign_inferred_formals(Sema *s, const Symbol *formal) {
    return map_get(&foreign_state(s)->first_calls, formal);
}

static bool has_several_subscripts(const Symbol *formal) {
    size_t subscripts = formal->arity == 0 ? 0 : formal->arity - 1;
    return subscripts > 1;
}

static const char *obstacle_in(Sema *s, const Symbol *formal, Convention convention) {
    if (ast_is_dialect_type(formal->type) || formal->kind == SYMBOL_EXTENSION)
        return "is of a kind that C does not have";
    switch (formal->kind) {
    case SYMBOL_ARRAY:
        if (convention == CONVENTION_BOUNDS)
            return NULL;
        if (formal->decl->by_value && !s->dialect->value_arrays_are_shared)
            return "is an array called by value, which needs bounds";
        return has_several_subscripts(formal) ? "has several subscripts, which need bounds" : NULL;
    case SYMBOL_PROCEDURE:
        return foreign_inferred_formals(s, formal) ? NULL : "is a procedure whose parameters no call shows";
    case SYMBOL_SWITCH: return "is a switch";
    default:
        if (formal->type == TYPE_LABEL)
            return "is a label";
        return formal->type == TYPE_UNKNOWN ? "has no specification" : NULL;
    }
}

const char *foreign_obstacle(Sema *s, const Symbol *procedure, Convention convention) {
    if (procedure->type != TYPE_NONE && !sema_is_simple_type(procedure->type))
        return "its result is of a type that C does not have";
    VEC_EACH(formal, &procedure->formals) {
        const char *obstacle = obstacle_in(s, formal, convention);
        if (obstacle)
            return arena_format(s->arena, "'%s' %s", formal->identifier.name, obstacle);
    }
    return NULL;
}

static IrNode *refusal(Sema *s, const Symbol *procedure, const char *obstacle) {
    const char *message =
        arena_format(s->arena, "'%s' cannot be called from C or Fortran: %s", procedure->identifier.name, obstacle);
    return ir_fault(s->m, s->function->result, "foreign-call", message, 0, NULL);
}

static IrType parameter_type(const Sema *s, const Symbol *formal, Convention convention) {
    return formal->kind == SYMBOL_VARIABLE && convention != CONVENTION_FORTRAN ? sema_ir_type(s, formal->type)
                                                                               : IR_POINTER;
}

typedef struct {
    Convention convention;
    IrList before, after;
} Reception;

static IrVariable *receive_vector(Sema *s, Reception *reception, const Symbol *formal, IrVariable *elements) {
    IrModule *m = s->m;
    IrVariable *room = ir_variable(m, "descriptor", IR_BYTES, s->function);
    room->size = VECTOR_DESCRIPTOR_SIZE;
    IrNode *kind = ir_integer(m, m->index_type, sema_ir_type(s, formal->type));
    return sema_save(s, &reception->before,
                     ir_call_foreign(m, "algol_foreign_vector", IR_POINTER,
                                     IR_LIST(ir_address(m, room), ir_get(m, elements), kind)));
}

static IrVariable *receive_string(Sema *s, Reception *reception, IrVariable *text) {
    IrModule *m = s->m;
    IrVariable *length =
        reception->convention == CONVENTION_FORTRAN
            ? ir_parameter(m, "length", m->index_type, s->function)
            : sema_save(s, &reception->before,
                        ir_call_foreign(m, "algol_text_length", m->index_type, IR_LIST(ir_get(m, text))));
    IrNode *room = ir_unary(m, IR_ALLOCATE, IR_POINTER,
                            ir_binary(m, IR_ADD, ir_get(m, length), ir_integer(m, m->index_type, WORD_SIZE + 1)));
    return sema_save(
        s, &reception->before,
        ir_call_foreign(m, "algol_foreign_string", IR_POINTER, IR_LIST(room, ir_get(m, text), ir_get(m, length))));
}

// Declares a local procedure that calls the C function.
static Symbol *receive_function(Sema *s, const Reception *reception, const Symbol *formal, IrVariable *pointer) {
    bool is_fortran = reception->convention == CONVENTION_FORTRAN;
    Decl *decl = ast_decl(s->arena, DECL_PROCEDURE, formal->identifier, formal->type);
    VEC_EACH(inferred, foreign_inferred_formals(s, formal)) {
        Decl *copy = ast_decl(s->arena, inferred->kind, inferred->identifier, inferred->type);
        copy->by_value = !is_fortran && copy->kind == DECL_VARIABLE && sema_is_simple_type(copy->type);
        VEC_PUSH(s->arena, &decl->formals, copy);
    }
    Symbol *procedure = NEW(s->arena, Symbol);
    *procedure = (Symbol){.kind = SYMBOL_PROCEDURE,
                          .type = formal->type,
                          .identifier = formal->identifier,
                          .decl = decl,
                          .scope = s->scope};
    sema_declare_procedure(s, procedure);
    IrFunction *outer = s->function;
    s->function = procedure->function;
    s->function->role = IR_ROLE_HELPER;
    const CFunction callee = {.convention = is_fortran ? CONVENTION_FORTRAN : CONVENTION_C,
                              .symbol = "algol.indirect",
                              .linkage = IR_LINK_INDIRECT,
                              .pointer = pointer};
    s->function->body = foreign_call_c(s, procedure, &callee);
    s->function = outer;
    return procedure;
}

// ALGOL sets only the low byte of a LOGICAL. A constant is never written, because its other bytes are zero already.
static IrNode *complete_logical(IrModule *m, IrVariable *pointer) {
    IrNode *low = ir_convert(m, ir_unary(m, IR_LOAD, IR_BOOL, ir_get(m, pointer)), IR_I32);
    IrNode *differs = ir_binary(m, IR_NOT_EQUAL, ir_unary(m, IR_LOAD, IR_I32, ir_get(m, pointer)), low);
    return ir_if(m, differs, ir_node(m, IR_STORE, IR_VOID, IR_LIST(ir_get(m, pointer), ir_copy(m, low))), NULL);
}

// The actual that stands for what C has given.
static Symbol *receive(Sema *s, Reception *reception, const Symbol *formal, IrVariable *given) {
    if (formal->kind == SYMBOL_PROCEDURE)
        return receive_function(s, reception, formal, given);
    Symbol *actual = NEW(s->arena, Symbol);
    *actual = (Symbol){.kind = formal->kind == SYMBOL_ARRAY ? SYMBOL_ARRAY : SYMBOL_VARIABLE,
                       .type = formal->type,
                       .identifier = formal->identifier,
                       .decl = formal->decl,
                       .scope = s->scope,
                       .is_formal = true,
                       .variable = given};
    if (formal->kind == SYMBOL_ARRAY && reception->convention != CONVENTION_BOUNDS)
        actual->variable = receive_vector(s, reception, formal, given);
    else if (formal->type == TYPE_STRING)
        actual->variable = receive_string(s, reception, given);
    else if (formal->kind != SYMBOL_ARRAY)
        actual->indirect = given->type == IR_POINTER;
    if (formal->kind == SYMBOL_NAME && formal->type == TYPE_BOOLEAN && reception->convention == CONVENTION_FORTRAN)
        VEC_PUSH(s->arena, &reception->after, complete_logical(s->m, given));
    return actual;
}

// `given` has a variable for each formal. The result is of `result` type.
static IrNode *call_procedure(Sema *s, Symbol *procedure, Reception *reception, const IrVariableList *given,
                              IrType result) {
    Span span = {s->m->here, s->m->here};
    Expr *call = sema_name_of(s, procedure, span);
    call->kind = EXPR_CALL;
    VEC_EACH(variable, given) {
        Symbol *actual = receive(s, reception, procedure->formals.items[variable_index], variable);
        VEC_PUSH(s->arena, &call->operands, sema_name_of(s, actual, span));
    }
    IrNode *value = ir_convert(s->m, sema_call(s, call, true).node, result);
    if (result == IR_VOID)
        VEC_PUSH(s->arena, &reception->before, value);
    value = result == IR_VOID ? NULL : sema_keep(s, &reception->before, value);
    return ir_block(s->m, sema_finish(s, &reception->before, sema_finish(s, &reception->after, value)));
}

void foreign_define_c_entry(Sema *s, Symbol *procedure, Convention convention) {
    IrFunction *entry = s->function;
    const char *obstacle = foreign_obstacle(s, procedure, convention);
    if (obstacle) {
        entry->body = refusal(s, procedure, obstacle);
        return;
    }
    IrVariableList given = {0};
    VEC_EACH(formal, &procedure->formals)
        VEC_PUSH(s->arena, &given,
                 ir_parameter(s->m, formal->identifier.name, parameter_type(s, formal, convention), entry));
    entry->body = call_procedure(s, procedure, &(Reception){.convention = convention}, &given, entry->result);
}

// libffi gives the address of each argument, and wants a narrow result widened to a word.
static IrNode *call_from_libffi(Sema *s, Symbol *procedure) {
    IrModule *m = s->m;
    IrVariable *result = ir_parameter(m, "result", IR_POINTER, s->function);
    IrVariable *addresses = ir_parameter(m, "arguments", IR_POINTER, s->function);
    Reception reception = {.convention = CONVENTION_C};
    IrVariableList given = {0};
    VEC_EACH(formal, &procedure->formals) {
        IrNode *offset = ir_integer(m, m->index_type, (int64_t)formal_index * WORD_SIZE);
        IrNode *slot = ir_node(m, IR_OFFSET, IR_POINTER, IR_LIST(ir_get(m, addresses), offset));
        IrNode *argument =
            ir_unary(m, IR_LOAD, parameter_type(s, formal, CONVENTION_C), ir_unary(m, IR_LOAD, IR_POINTER, slot));
        VEC_PUSH(s->arena, &given, sema_save(s, &reception.before, argument));
    }
    IrType type = sema_ir_type(s, procedure->type);
    IrNode *value = call_procedure(s, procedure, &reception, &given,
                                   type == IR_VOID || ir_is_real_type(type) ? type : m->index_type);
    return type == IR_VOID ? value : ir_node(m, IR_STORE, IR_VOID, IR_LIST(ir_get(m, result), value));
}

void foreign_add_callback_entries(Sema *s, IrClosure *closure, Symbol *procedure) {
    const char *name = closure->entries[ENTRY_EVALUATE]->name;
    const char *obstacle = foreign_obstacle(s, procedure, CONVENTION_C);
    s->m->here = closure->position;
    IrFunction *describe = sema_begin_entry(s, closure, ENTRY_C_SIGNATURE, name, IR_POINTER);
    describe->role = IR_ROLE_HELPER;
    if (obstacle) {
        describe->body = refusal(s, procedure, obstacle);
        return;
    }
    Text signature = {.arena = s->arena};
    text_add_byte(&signature, (int)sema_ir_type(s, procedure->type));
    VEC_EACH(formal, &procedure->formals)
        text_add_byte(&signature, (int)parameter_type(s, formal, CONVENTION_C));
    describe->body = ir_string(s->m, text_bytes(&signature));
    IrFunction *entry = sema_begin_entry(s, closure, ENTRY_C_CALL, name, IR_VOID);
    entry->role = IR_ROLE_HELPER;
    entry->body = call_from_libffi(s, procedure);
}
