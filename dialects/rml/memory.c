// On a host, peek, poke and location work on the arena in line, so that a loop round them is optimised like any other.
//
//     peek(a)        the byte at arena + a
//
// The program asks the runtime for the arena when it starts. A unit of procedures has no start, and makes calls.
#include "dialects/rml/lower.h"

enum { ARENA_SIZE = 0x10000 };

bool rml_sees_arena(const Sema *s) {
    return rml_has_arena(s) && s->program->body;
}

static IrNode *arena_start(Sema *s) {
    RmlSema *state = rml_state(s);
    if (!state->arena)
        state->arena = ir_variable(s->m, "arena", IR_POINTER, NULL);
    return ir_get(s->m, state->arena);
}

static bool is_static_in_use(const IrModule *m, const IrVariable *variable) {
    VEC_EACH(used, &m->statics)
        if (used == variable)
            return true;
    return false;
}

void rml_find_arena(Sema *s) {
    IrModule *m = s->m;
    IrVariable *arena = rml_state(s)->arena;
    if (!arena)
        return;
    ir_analyse(m); // a library's peek and poke may never be called
    if (!is_static_in_use(m, arena))
        return;
    m->here = m->program->position;
    IrNode *start = ir_call_foreign(m, "algol_rml_at", IR_POINTER, IR_LIST(ir_integer(m, IR_I16, 0)));
    m->program->body = ir_sequence(m, IR_LIST(ir_set(m, arena, start), m->program->body));
}

static IrNode *byte_at(Sema *s, Value address, Span span) {
    IrModule *m = s->m;
    IrNode *wide = ir_convert(m, sema_convert(s, address, TYPE_INTEGER, span), m->index_type);
    IrNode *offset = ir_binary(m, IR_AND, wide, ir_integer(m, m->index_type, ARENA_SIZE - 1));
    return ir_node(m, IR_OFFSET, IR_POINTER, IR_LIST(arena_start(s), offset));
}

Value rml_peek(Sema *s, Value address, Span span) {
    IrNode *byte = ir_unary(s->m, IR_LOAD, IR_I8, byte_at(s, address, span));
    return sema_value(ir_flagged(ir_convert(s->m, byte, s->integer), IR_UNSIGNED), TYPE_INTEGER);
}

Value rml_poke(Sema *s, Value address, Value value, Span span) {
    IrNode *place = byte_at(s, address, span);
    IrNode *byte = ir_convert(s->m, sema_convert(s, value, TYPE_INTEGER, span), IR_I8);
    return sema_value(ir_node(s->m, IR_STORE, IR_VOID, IR_LIST(place, byte)), TYPE_NONE);
}

IrNode *rml_address_of(Sema *s, IrNode *pointer) {
    IrModule *m = s->m;
    if (!rml_has_arena(s))
        return ir_unary(m, IR_REINTERPRET, m->index_type, pointer);
    if (!rml_sees_arena(s))
        return ir_call_foreign(m, "algol_rml_arena_address", m->index_type, IR_LIST(pointer));
    IrList steps = {0};
    IrVariable *address = sema_save(s, &steps,
                                    ir_binary(m, IR_SUBTRACT, ir_unary(m, IR_REINTERPRET, m->index_type, pointer),
                                              ir_unary(m, IR_REINTERPRET, m->index_type, arena_start(s))));
    IrNode *is_inside = ir_binary(m, IR_LESS, ir_get(m, address), ir_integer(m, m->index_type, ARENA_SIZE));
    return sema_finish(
        s, &steps, ir_if(m, ir_flagged(is_inside, IR_UNSIGNED), ir_get(m, address), ir_integer(m, m->index_type, 0)));
}
