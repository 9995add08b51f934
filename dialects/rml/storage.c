// Storage for the variables and arrays whose addresses a program takes; all others are left to the standard rule.
//
// A simple variable has a slot of four bytes, of which an integer or Boolean takes the upper two. If its neighbours can
// be reached, the slots of its whole frame are made at once, on entry to the procedure or the program.
//
// On a 16-bit target an address is the real one. On a host it is a place in the arena of rt/rml/posix/arena.c, which is
// used as a stack: a scope gives its part back when it is left, and a label gives back the parts of the scopes that a
// jump has left.
#include "dialects/rml/lower.h"

// Kept with a scope that uses the arena: how full that was on entry, and is while the scope's own statements run.
typedef struct DialectScope {
    IrVariable *before, *during;
} Levels;

// A program keeps addresses in its integers, so real ones will do only if they are no wider.
bool rml_has_arena(const Sema *s) {
    enum { ADDRESS_BITS = 16 };
    return s->m->target->address_bits > ADDRESS_BITS;
}

static bool is_addressed(Sema *s, const Symbol *symbol) {
    return !s->in_library && !symbol->scope->is_library && map_get(&rml_state(s)->addressed.declarations, symbol->decl);
}

// Points at the first slot of the frame in which a variable lies among its neighbours; NULL if it does not.
static IrVariable *frame_start(Sema *s, const Symbol *symbol) {
    if (s->in_library || symbol->scope->is_library || symbol->decl->own)
        return NULL;
    const RmlSlot *slot = map_get(&rml_state(s)->addressed.slots, symbol->decl);
    return slot ? map_get(&rml_state(s)->frame_starts, slot->frame) : NULL;
}

static bool is_addressed_scalar(Sema *s, const Symbol *symbol) {
    bool is_scalar = symbol->kind == SYMBOL_VARIABLE && sema_is_simple_type(symbol->type);
    return is_scalar && (is_addressed(s, symbol) || frame_start(s, symbol));
}

static IrNode *index_constant(Sema *s, int64_t value) {
    return ir_integer(s->m, s->m->index_type, value);
}

static int64_t size_of(IrType type) {
    return type == IR_BOOL ? 1 : ir_type_bits(type) / 8;
}

// It is the original's, unless --integer asks for more.
static int64_t slot_size(const Sema *s) {
    return size_of(s->integer) > RML_SLOT_SIZE ? size_of(s->integer) : RML_SLOT_SIZE;
}

int64_t rml_offset_in_slot(const Sema *s, Type type) {
    return size_of(sema_ir_type(s, type)) < RML_SLOT_SIZE ? 2 : 0;
}

static IrNode *moved(Sema *s, IrNode *pointer, int64_t bytes) {
    return ir_node(s->m, IR_OFFSET, IR_POINTER, IR_LIST(pointer, index_constant(s, bytes)));
}

static IrNode *present_level(Sema *s) {
    return ir_call_foreign(s->m, "algol_rml_arena_level", s->m->index_type, 0, NULL);
}

static IrNode *restore(Sema *s, IrVariable *level) {
    return ir_call_foreign(s->m, "algol_rml_arena_restore", IR_VOID, IR_LIST(ir_get(s->m, level)));
}

static void open_levels(Sema *s, IrList *steps) {
    if (s->scope->dialect_data || !rml_has_arena(s))
        return;
    Levels *levels = s->scope->dialect_data = NEW(s->arena, Levels);
    levels->before = sema_save(s, steps, present_level(s));
    levels->during = sema_save(s, steps, ir_get(s->m, levels->before));
}

static void note_level(Sema *s, IrList *steps) {
    const Levels *levels = s->scope->dialect_data;
    if (levels)
        VEC_PUSH(s->arena, steps, ir_set(s->m, levels->during, present_level(s)));
}

// Own storage is taken on the first entry, and kept.
static IrNode *take_from_arena(Sema *s, bool is_own, IrNode *count, int64_t size) {
    IrModule *m = s->m;
    IrNode *taken = ir_call_foreign(m, is_own ? "algol_rml_arena_keep" : "algol_rml_arena_push", IR_POINTER,
                                    IR_LIST(count, index_constant(s, size)));
    if (!is_own)
        return taken;
    IrVariable *kept = ir_variable(m, "kept", IR_POINTER, NULL);
    IrNode *is_new =
        ir_binary(m, IR_EQUAL, ir_unary(m, IR_REINTERPRET, m->index_type, ir_get(m, kept)), index_constant(s, 0));
    return ir_sequence(m, IR_LIST(ir_if(m, is_new, ir_set(m, kept, taken), NULL), ir_get(m, kept)));
}

static void make_indirect(Sema *s, Symbol *symbol) {
    symbol->variable = ir_variable(s->m, symbol->identifier.name, IR_POINTER, s->function);
    // Each activation has a pointer of its own to the one slot of an own variable.
    symbol->variable->points_at_slot = !symbol->decl->own;
    symbol->indirect = true;
    if (symbol->type == TYPE_BOOLEAN)
        map_put(s->arena, &rml_state(s)->truth.slots, symbol->variable, symbol);
}

// Gives the address of the first of so many new slots. The program runs once, so what it takes may be static.
static IrNode *take_slots(Sema *s, const char *name, bool is_own, int64_t count, IrList *steps) {
    open_levels(s, steps);
    if (rml_has_arena(s))
        return take_from_arena(s, is_own, index_constant(s, count), slot_size(s));
    IrVariable *bytes = ir_variable(s->m, name, IR_BYTES, is_own || !s->procedure ? NULL : s->function);
    bytes->size = (size_t)(count * slot_size(s));
    return ir_address(s->m, bytes);
}

// Makes the frame of the present procedure, or of the program, if addresses can lead through it.
static void make_frame(Sema *s, IrList *steps) {
    RmlSema *state = rml_state(s);
    VEC_EACH(frame, &state->addressed.frames) {
        if (frame->procedure != (s->procedure ? s->procedure->decl : NULL))
            continue;
        IrNode *start = take_slots(s, "frame", false, frame->beyond - frame->first, steps);
        map_put(s->arena, &state->frame_starts, frame, sema_save(s, steps, start));
        note_level(s, steps);
    }
}

// Gives an indirect variable its slot, and stores its first value unless that is NULL.
static void give_slot(Sema *s, Symbol *symbol, IrNode *value, IrList *steps) {
    IrModule *m = s->m;
    IrVariable *frame = frame_start(s, symbol);
    const RmlSlot *place = map_get(&rml_state(s)->addressed.slots, symbol->decl);
    IrNode *slot = frame ? moved(s, ir_get(m, frame), (place->number - place->frame->first) * slot_size(s))
                         : take_slots(s, symbol->identifier.name, symbol->decl->own, 1, steps);
    VEC_PUSH(s->arena, steps, ir_set(m, symbol->variable, moved(s, slot, rml_offset_in_slot(s, symbol->type))));
    if (value)
        VEC_PUSH(s->arena, steps, ir_node(m, IR_STORE, IR_VOID, IR_LIST(ir_get(m, symbol->variable), value)));
    note_level(s, steps);
}

bool rml_declare_storage(Sema *s, Symbol *symbol) {
    if (!is_addressed_scalar(s, symbol))
        return false;
    make_indirect(s, symbol);
    return true;
}

// An own array whose bounds can change cannot keep its place.
bool rml_wants_array_storage(Sema *s, Symbol *array) {
    return rml_has_arena(s) && is_addressed(s, array) && (!array->decl->own || array->variable->shape->bounds);
}

// The runtime multiplies for itself, and so sees a size that overflows.
IrNode *rml_array_storage(Sema *s, Symbol *array, IrNode *bytes) {
    (void)bytes;
    return take_from_arena(s, array->decl->own, sema_array_field(s, IR_ARRAY_SIZE, sema_array(s, array)),
                           size_of(array->variable->shape->element));
}

bool rml_define_storage(Sema *s, Symbol *symbol, IrList *steps) {
    if (symbol->indirect) {
        give_slot(s, symbol, symbol->decl->own ? NULL : ir_number(s->m, sema_ir_type(s, symbol->type), 0), steps);
        return true;
    }
    if (symbol->kind != SYMBOL_ARRAY || !is_addressed(s, symbol))
        return false;
    if (symbol->type == TYPE_BOOLEAN)
        rml_state(s)->truth.addressed_array = symbol;
    open_levels(s, steps);
    sema_define_array(s, symbol, steps);
    note_level(s, steps);
    return true;
}

void rml_release_scope(Sema *s, IrList *steps) {
    const Levels *levels = s->scope->dialect_data;
    if (levels)
        VEC_PUSH(s->arena, steps, restore(s, levels->before));
}

static bool has_label(const Stmt *stmt) {
    bool found = stmt->kind == STMT_LABELLED;
    VEC_EACH(inner, &stmt->statements)
        found = found || has_label(inner);
    return found;
}

void rml_enter_procedure(Sema *s, Symbol *procedure, IrList *steps) {
    if (s->in_library || !rml_state(s)->addressed.any_is_local)
        return;
    if (has_label(procedure->decl->body))
        open_levels(s, steps);
    make_frame(s, steps);
    VEC_EACH(formal, &procedure->formals) {
        if (!is_addressed_scalar(s, formal))
            continue;
        IrNode *value = ir_get(s->m, formal->variable);
        make_indirect(s, formal);
        give_slot(s, formal, value, steps);
    }
}

IrNode *rml_leave_procedure(Sema *s, Symbol *procedure) {
    if (!s->scope->dialect_data)
        return NULL;
    IrList steps = {0};
    rml_release_scope(s, &steps);
    return sema_finish(s, &steps, procedure->result ? ir_get(s->m, procedure->result->variable) : NULL);
}

void rml_after_label(Sema *s, Symbol *label, IrList *steps) {
    if (s->in_library || !rml_state(s)->addressed.any_is_local)
        return;
    const Scope *scope = label->scope;
    while (scope && !scope->dialect_data)
        scope = scope->outer;
    if (scope)
        VEC_PUSH(s->arena, steps, restore(s, scope->dialect_data->during));
}

void rml_begin_storage(Sema *s, IrList *steps, IrLabel *start) {
    if (rml_state(s)->addressed.declarations.count > 0)
        open_levels(s, steps);
    VEC_PUSH(s->arena, steps, ir_with_label(s->m, IR_LABEL, start));
    rml_release_scope(s, steps);
    make_frame(s, steps);
}

static IrVariable *last_address(Sema *s) {
    RmlSema *state = rml_state(s);
    if (!state->last_address)
        state->last_address = ir_variable(s->m, "last_address", IR_POINTER, NULL);
    return state->last_address;
}

static IrNode *address_as(Sema *s, Symbol *array, const IrNode *place, IrType element) {
    if (sema_array_is_movable(array))
        return ir_unary(s->m, IR_REINTERPRET, IR_POINTER, ir_copy(s->m, place));
    return sema_element_address(s, sema_array(s, array), ir_copy(s->m, place), element);
}

// A formal array of integers may turn out to hold bytes, and the reverse.
static IrNode *element_address(Sema *s, Symbol *array, const IrNode *place) {
    if (!array->is_formal || (array->type != TYPE_INTEGER && array->type != TYPE_BYTE))
        return address_as(s, array, place, sema_ir_type(s, array->type));
    IrNode *holds_bytes =
        ir_binary(s->m, IR_EQUAL, sema_array_field(s, IR_ARRAY_KIND, sema_array(s, array)), index_constant(s, IR_I8));
    return ir_if(s->m, holds_bytes, address_as(s, array, place, IR_I8), address_as(s, array, place, s->integer));
}

// A formal called by name notes nothing itself: the evaluation of its actual does.
bool rml_fetch_noting_address(Sema *s, Expr *variable, Value *result) {
    const Symbol *symbol = map_get(&rml_state(s)->addressed.uses, variable) ? sema_peek(s, variable) : NULL;
    if (!symbol)
        return false;
    bool is_in_slot = variable->kind == EXPR_NAME && symbol->indirect;
    bool is_element = variable->kind != EXPR_NAME && symbol->kind == SYMBOL_ARRAY;
    if (!is_in_slot && !is_element)
        return false;
    Place place = sema_place(s, variable);
    if (place.type == TYPE_ERROR)
        return false;
    IrList steps = {0};
    IrNode *token = place.is_element ? sema_keep(s, &steps, place.locate) : NULL;
    IrNode *address = token ? element_address(s, place.symbol, token)
                            : moved(s, ir_get(s->m, symbol->variable), -rml_offset_in_slot(s, symbol->type));
    VEC_PUSH(s->arena, &steps, ir_set(s->m, last_address(s), address));
    *result = sema_fetch(s, &place, token);
    result->node = sema_finish(s, &steps, result->node);
    return true;
}

IrNode *rml_forget_address(Sema *s) {
    return ir_set(s->m, last_address(s), ir_integer(s->m, IR_POINTER, 0));
}

Value rml_location(Sema *s) {
    IrModule *m = s->m;
    IrList steps = {0};
    IrVariable *address = sema_save(s, &steps, rml_address_of(s, ir_get(m, last_address(s))));
    VEC_PUSH(s->arena, &steps, rml_forget_address(s));
    VEC_PUSH(s->arena, &steps,
             sema_fault_if(s, ir_binary(m, IR_EQUAL, ir_get(m, address), index_constant(s, 0)), "actual-kind",
                           "the parameter of location is not a variable that has an address", 0, NULL));
    return sema_value(sema_finish(s, &steps, ir_convert(m, ir_get(m, address), s->integer)), TYPE_INTEGER);
}
