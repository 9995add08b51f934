// A byte of a simple variable that is reached through its address on the spot is reached through the variable instead,
// which can then stay in a register.
//
//     peek(location(i) + 3)           i shifted right by 8
//     poke(location(i) + 2, v)        i := i with v for its low byte
//
// A trace and a post-mortem show the calls, so these stay for them.
#include "dialects/rml/lower.h"

enum { BYTE_BITS = 8, BYTE_MASK = 0xFF };

typedef struct {
    Symbol *variable;
    IrType bits; // an integer as wide as it is
    int shift; // of the byte within that
} Byte;

// True if the call is of a procedure whose body is just that ioc, and which is declared as the library declares it.
static bool calls_ioc(Sema *s, Expr *call, int64_t number, size_t count) {
    const Symbol *symbol = call->kind == EXPR_CALL && call->operands.count == count ? sema_peek(s, call) : NULL;
    if (!symbol || symbol->kind != SYMBOL_PROCEDURE || symbol->is_formal || symbol->decl->omitted ||
        rml_ioc_number_of(symbol->decl) != number || symbol->decl->formals.count != count)
        return false;
    Type type = number == RML_IOC_LOCATION ? TYPE_REAL : TYPE_INTEGER;
    VEC_EACH(formal, &symbol->decl->formals)
        if (formal->kind != DECL_VARIABLE || formal->type != type || !formal->by_value)
            return false;
    return symbol->type == (number == RML_IOC_POKE ? TYPE_NONE : TYPE_INTEGER);
}

// Matches location(v) and location(v) + n.
static bool find_byte(Sema *s, Expr *address, Byte *byte) {
    int64_t offset = 0;
    if (address->kind == EXPR_BINARY && address->symbol == TOKEN_PLUS &&
        address->operands.items[1]->kind == EXPR_INTEGER) {
        offset = address->operands.items[1]->integer;
        address = address->operands.items[0];
    }
    if (!calls_ioc(s, address, RML_IOC_LOCATION, 1) || address->operands.items[0]->kind != EXPR_NAME)
        return false;
    Symbol *variable = sema_peek(s, address->operands.items[0]);
    if (!variable || !variable->indirect || !sema_is_arithmetic(variable->type))
        return false;
    int bits = ir_type_bits(sema_ir_type(s, variable->type));
    offset -= rml_offset_in_slot(s, variable->type);
    if (offset < 0 || offset >= bits / BYTE_BITS)
        return false;
    *byte = (Byte){variable, ir_integer_type(bits), (int)offset * BYTE_BITS};
    return true;
}

static bool reaches_byte(Sema *s, Expr *call, int64_t number, size_t count, Byte *byte) {
    bool shows_calls = s->options->testing.trace || s->options->testing.post_mortem;
    return !shows_calls && rml_has_arena(s) && calls_ioc(s, call, number, count) &&
           find_byte(s, call->operands.items[0], byte);
}

static IrNode *reinterpreted(IrModule *m, IrNode *value, IrType type) {
    return value->type == type ? value : ir_unary(m, IR_REINTERPRET, type, value);
}

static IrNode *fetch_bits(Sema *s, const Byte *byte) {
    Place place = {.type = byte->variable->type, .symbol = byte->variable};
    return reinterpreted(s->m, sema_fetch(s, &place, NULL).node, byte->bits);
}

static IrNode *with_constant(IrModule *m, IrOp op, IrNode *left, uint64_t right) {
    return ir_binary(m, op, left, ir_integer(m, left->type, (int64_t)right));
}

// The call is lowered as well, for what that checks and notes.
bool rml_peek_at_variable(Sema *s, Expr *call, Value *result) {
    IrModule *m = s->m;
    Byte byte = {0};
    if (!reaches_byte(s, call, RML_IOC_PEEK, 1, &byte))
        return false;
    *result = sema_standard_expression(s, call);
    IrNode *shifted = with_constant(m, IR_SHIFT_RIGHT, fetch_bits(s, &byte), (uint64_t)byte.shift);
    IrNode *value = ir_convert(m, with_constant(m, IR_AND, shifted, BYTE_MASK), s->integer);
    result->node = ir_sequence(m, IR_LIST(rml_forget_address(s), value));
    return true;
}

IrNode *rml_poke_at_variable(Sema *s, Stmt *stmt) {
    IrModule *m = s->m;
    Byte byte = {0};
    if (!reaches_byte(s, stmt->expr, RML_IOC_POKE, 2, &byte))
        return NULL;
    IrNode *call = sema_standard_statement(s, stmt);
    if (call->op != IR_CALL || call->count != 2 || s->diag->error_count > 0)
        return call;
    IrList steps = {0};
    VEC_PUSH(s->arena, &steps, rml_forget_address(s));
    IrNode *given = ir_convert(m, sema_keep(s, &steps, call->operands[1]), byte.bits);
    IrNode *placed = with_constant(m, IR_SHIFT_LEFT, with_constant(m, IR_AND, given, BYTE_MASK), (uint64_t)byte.shift);
    IrNode *others = with_constant(m, IR_AND, fetch_bits(s, &byte), ~((uint64_t)BYTE_MASK << byte.shift));
    Place place = {.type = byte.variable->type, .symbol = byte.variable, .span = stmt->span};
    IrNode *value = reinterpreted(m, ir_binary(m, IR_OR, others, placed), sema_ir_type(s, place.type));
    return sema_finish(s, &steps, sema_store(s, &place, NULL, sema_value(value, place.type)));
}
