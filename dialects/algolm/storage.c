// Where decimals and strings live.
//
// A variable of constant size is a run of bytes in its function's frame. With a size that is known only at run time,
// and for an array, the block takes stack space. An array keeps the core's descriptor, so that its subscripts are
// checked like any others; the place that they give is scaled here. Before the first element lies a spare one, which
// stays zero or empty: a fetch from below the array finds it, at the place -1.
#include "dialects/algolm/lowering.h"

// The digits and characters of a variable whose declaration gives no size.
enum { PLAIN_DECIMAL = 12, PLAIN_STRING = 10 };

// Static data are limited by the reach of an address in the instructions that use them. The total counts all arrays.
enum { LARGEST_STATIC_ARRAY = 1 << 20, MOST_STATIC_BYTES = 256 << 20 };

bool algolm_has_storage(Type type) {
    return type == TYPE_DECIMAL || type == TYPE_TEXT;
}

static int64_t word_size(const Sema *s) {
    return ir_type_bits(s->m->index_type) / 8;
}

static IrNode *index_of(Sema *s, int64_t value) {
    return ir_integer(s->m, s->m->index_type, value);
}

// The bytes for a value of `size` digits or characters. A string has its length first, and keeps the next aligned.
static IrNode *bytes_for(Sema *s, Type type, IrNode *size) {
    IrModule *m = s->m;
    if (type == TYPE_DECIMAL && algolm_decimal_bytes(s) != 0)
        return index_of(s, algolm_decimal_bytes(s));
    int64_t head = type == TYPE_DECIMAL ? DECIMAL_HEAD_BYTES : word_size(s);
    int64_t alignment = type == TYPE_DECIMAL ? 1 : word_size(s);
    // head + size, rounded up to a multiple of the alignment
    int64_t extra = head + alignment - 1;
    int64_t mask = ~(alignment - 1);
    if (size->op == IR_INTEGER)
        return index_of(s, (size->integer + extra) & mask);
    return ir_binary(m, IR_AND, ir_binary(m, IR_ADD, ir_convert(m, size, m->index_type), index_of(s, extra)),
                     index_of(s, mask));
}

static IrNode *bytes_of(Sema *s, const Symbol *symbol) {
    return bytes_for(s, symbol->type, ir_copy(s->m, symbol->dialect_data->size));
}

static IrNode *offset(Sema *s, IrNode *pointer, IrNode *bytes) {
    return ir_node(s->m, IR_OFFSET, IR_POINTER, IR_LIST(pointer, bytes));
}

// The value that is kept in some bytes.
static IrNode *value_in(Sema *s, Type type, IrNode *bytes) {
    return type == TYPE_TEXT ? offset(s, bytes, index_of(s, word_size(s))) : bytes;
}

static IrVariable *new_bytes(Sema *s, const char *name, int64_t size, IrFunction *owner) {
    IrVariable *variable = ir_variable(s->m, name, IR_BYTES, owner);
    variable->size = (size_t)size;
    return variable;
}

static IrNode *allocate(Sema *s, IrNode *bytes) {
    return ir_unary(s->m, IR_ALLOCATE, IR_POINTER, bytes);
}

// Room for one value of a symbol's size.
static IrNode *room_for(Sema *s, const Symbol *symbol) {
    IrNode *bytes = bytes_of(s, symbol);
    if (bytes->op != IR_INTEGER)
        return value_in(s, symbol->type, allocate(s, bytes));
    return value_in(s, symbol->type,
                    ir_address(s->m, new_bytes(s, symbol->identifier.name, bytes->integer, s->function)));
}

static IrNode *declared_size(Sema *s, const Decl *decl) {
    const Expr *size = decl->size;
    bool is_decimal = decl->type == TYPE_DECIMAL;
    if (!size)
        return sema_integer(s, is_decimal ? PLAIN_DECIMAL : PLAIN_STRING).node;
    if (size->kind != EXPR_INTEGER || size->integer == 0 || size->integer > ALGOLM_GREATEST_INTEGER)
        return ir_get(s->m, ir_variable(s->m, "size", s->integer, s->function));
    if (!is_decimal)
        return sema_integer(s, size->integer).node;
    if (size->integer <= ALGOLM_DECIMAL_DIGITS) // an odd number of digits is made even
        return sema_integer(s, size->integer + size->integer % 2).node;
    diag_warning(s->diag, decl->identifier.span, "decimal-size",
                 "'%s' will hold %d digits, the most that a decimal can", decl->identifier.name, ALGOLM_DECIMAL_DIGITS);
    return sema_integer(s, ALGOLM_DECIMAL_DIGITS).node;
}

void algolm_declare_storage(Sema *s, Symbol *symbol) {
    Storage *storage = symbol->dialect_data = NEW(s->arena, Storage);
    storage->size = declared_size(s, symbol->decl);
    if (symbol->kind != SYMBOL_VARIABLE || symbol->variable)
        return;
    IrNode *bytes = bytes_of(s, symbol);
    symbol->variable = bytes->op == IR_INTEGER ? new_bytes(s, symbol->identifier.name, bytes->integer, s->function)
                                               : ir_variable(s->m, symbol->identifier.name, IR_POINTER, s->function);
}

// The size that a declaration asks for at run time.
static IrNode *read_size(Sema *s, const Symbol *symbol) {
    Expr *size = symbol->decl->size;
    Scope *scope = s->scope;
    s->scope = symbol->scope;
    const Symbol *named = sema_peek(s, size);
    IrNode *wanted = sema_integer(s, 1).node;
    if (named && named->kind == SYMBOL_PROCEDURE)
        sema_wrong_kind(s, named, size->span, "size-type", "an integer variable");
    else
        wanted = algolm_integer(s, size, "size-type", "a size");
    s->scope = scope;
    return algolm_runtime(s, symbol->type == TYPE_DECIMAL ? "decimal_size" : "text_size", s->integer, IR_LIST(wanted));
}

void algolm_define_size(Sema *s, const Symbol *symbol, IrList *steps) {
    const IrNode *size = symbol->dialect_data->size;
    if (size->op == IR_INTEGER)
        return;
    s->bounds_scope = symbol->is_formal ? NULL : s->scope;
    VEC_PUSH(s->arena, steps, ir_set(s->m, size->variable, read_size(s, symbol)));
    s->bounds_scope = NULL;
}

IrNode *algolm_clear(Sema *s, Type type, const IrNode *address) {
    if (type == TYPE_DECIMAL)
        return algolm_clear_decimal(s, address);
    return ir_node(s->m, IR_STORE, IR_VOID,
                   IR_LIST(offset(s, ir_copy(s->m, address), index_of(s, -word_size(s))), index_of(s, 0)));
}

void algolm_define_variable(Sema *s, const Symbol *symbol, IrList *steps) {
    IrVariable *variable = symbol->variable;
    VEC_PUSH(s->arena, steps,
             variable->type == IR_BYTES
                 ? algolm_clear(s, symbol->type, value_in(s, symbol->type, ir_address(s->m, variable)))
                 : ir_set(s->m, variable, room_for(s, symbol)));
}

static IrNode *store_at(Sema *s, const Symbol *symbol, IrNode *address, IrNode *value) {
    if (symbol->type == TYPE_DECIMAL)
        return algolm_store_decimal(s, symbol, address, value);
    IrNode *size = ir_copy(s->m, symbol->dialect_data->size);
    return algolm_runtime(s, "text_store", IR_POINTER, IR_LIST(address, value, size));
}

// The parameter points at the caller's value on entry, and from then on at the procedure's own copy.
void algolm_copy_formal(Sema *s, Symbol *formal, IrList *steps) {
    algolm_declare_storage(s, formal);
    algolm_define_size(s, formal, steps);
    bool takes_stack_space = bytes_of(s, formal)->op != IR_INTEGER;
    if (takes_stack_space)
        s->dialect_data->allocations++;
    IrNode *copy = store_at(s, formal, room_for(s, formal), ir_get(s->m, formal->variable));
    VEC_PUSH(s->arena, steps, ir_set(s->m, formal->variable, copy));
}

// The size in bytes of an array whose bounds and elements are of constant size, with the spare element; else -1.
static int64_t constant_bytes(const Sema *s, const IrShape *shape, const IrNode *stride) {
    if (!shape->bounds || stride->op != IR_INTEGER)
        return -1;
    int64_t count = ir_shape_size(shape, s->m->target->most_static_size / stride->integer - 1);
    return count < 0 ? -1 : (count + 1) * stride->integer;
}

static IrNode *too_big(Sema *s) {
    return ir_fault(s->m, s->m->index_type, "out-of-stack", "this is too big for the memory", 0, NULL);
}

IrNode *algolm_checked_size(Sema *s, IrOp op, IrNode *left, IrNode *right) {
    IrNode *size = ir_node(s->m, op, s->m->index_type, IR_LIST(left, right, too_big(s)));
    size->bits = ir_type_bits(size->type);
    return size;
}

// The same for one whose bounds or elements are of varying size.
static IrNode *computed_bytes(Sema *s, Symbol *array, IrNode *stride) {
    IrModule *m = s->m;
    IrNode *count = sema_array_field(s, IR_ARRAY_SIZE, sema_array(s, array));
    if (!m->target->is_short_of_memory) {
        count = ir_if(m, ir_binary(m, IR_NOT_LESS, ir_copy(m, count), index_of(s, 0)), count, too_big(s));
        count = algolm_checked_size(s, IR_CHECKED_ADD, count, index_of(s, 1));
        return algolm_checked_size(s, IR_CHECKED_MULTIPLY, count, stride);
    }
    // More than half of a 16-bit memory may be free, so there the sign bit belongs to the size.
    IrList steps = {0};
    IrNode *wide_count = ir_flagged(ir_convert(m, count, IR_I32), IR_UNSIGNED);
    wide_count = ir_binary(m, IR_ADD, wide_count, ir_integer(m, IR_I32, 1));
    IrNode *bytes = sema_keep(s, &steps, ir_binary(m, IR_MULTIPLY, wide_count, ir_convert(m, stride, IR_I32)));
    IrNode *fits = ir_binary(m, IR_NOT_GREATER, ir_copy(m, bytes), ir_integer(m, IR_I32, UINT16_MAX));
    return sema_finish(s, &steps, ir_if(m, fits, ir_convert(m, bytes, IR_I16), too_big(s)));
}

static IrNode *first_element(Sema *s, const Symbol *array) {
    IrVariable *elements = array->dialect_data->elements;
    return elements->type == IR_BYTES ? offset(s, ir_address(s->m, elements), bytes_of(s, array))
                                      : ir_get(s->m, elements);
}

IrNode *algolm_array_storage(Sema *s, Symbol *array, IrNode *bytes) {
    IrModule *m = s->m;
    Storage *storage = array->dialect_data;
    const char *name = array->identifier.name;
    IrNode *stride = bytes_of(s, array);
    int64_t total = constant_bytes(s, array->variable->shape, stride);
    if (total > 0 && total <= LARGEST_STATIC_ARRAY && sema_claim_static_room(s, total, MOST_STATIC_BYTES)) {
        storage->elements = new_bytes(s, name, total, NULL);
        return first_element(s, array);
    }
    bytes = total >= 0 ? index_of(s, total) : computed_bytes(s, array, stride);
    storage->elements = ir_variable(m, name, IR_POINTER, s->function);
    IrNode *first = offset(s, allocate(s, bytes), bytes_of(s, array));
    return ir_sequence(m, IR_LIST(ir_set(m, storage->elements, first), first_element(s, array)));
}

IrNode *algolm_address(Sema *s, const Place *place) {
    IrModule *m = s->m;
    const Symbol *symbol = place->symbol;
    if (!place->is_element)
        return symbol->variable->type == IR_BYTES ? value_in(s, symbol->type, ir_address(m, symbol->variable))
                                                  : ir_get(m, symbol->variable);
    IrNode *first = value_in(s, symbol->type, first_element(s, symbol));
    return offset(s, first, ir_binary(m, IR_MULTIPLY, place->locate, bytes_of(s, symbol)));
}

IrNode *algolm_store(Sema *s, const Place *place, IrNode *value) {
    if (algolm_has_storage(place->type))
        return store_at(s, place->symbol, algolm_address(s, place), value);
    if (place->type == TYPE_HANDLE)
        return algolm_runtime(s, "name_file", IR_VOID, IR_LIST(ir_get(s->m, place->symbol->variable), value));
    return sema_store(s, place, place->locate, sema_value(value, place->type));
}

IrNode *algolm_new_text(Sema *s, IrNode *length) {
    s->dialect_data->allocations++;
    return value_in(s, TYPE_TEXT, allocate(s, bytes_for(s, TYPE_TEXT, length)));
}

void algolm_declare_result(Sema *s, Symbol *function) {
    Storage *storage = function->result->dialect_data = function->dialect_data;
    if (storage->size->op != IR_INTEGER)
        storage->size = ir_get(s->m, ir_parameter(s->m, "size", s->integer, function->function));
    storage->destination = ir_parameter(s->m, "result", IR_POINTER, function->function);
}

void algolm_pass_result(Sema *s, const Symbol *function, IrList *arguments) {
    IrNode *size = function->dialect_data->size;
    if (size->op != IR_INTEGER) {
        IrList steps = {0};
        size = sema_keep(s, &steps, read_size(s, function));
        VEC_PUSH(s->arena, arguments, sema_finish(s, &steps, ir_copy(s->m, size)));
    }
    if (function->type == TYPE_DECIMAL)
        VEC_PUSH(s->arena, arguments, algolm_decimal_room(s));
    else
        VEC_PUSH(s->arena, arguments, size->op == IR_INTEGER ? room_for(s, function) : algolm_new_text(s, size));
}

IrNode *algolm_text_length(Sema *s, IrNode *text) {
    if (text->op == IR_STRING)
        return index_of(s, (int64_t)text->string.length);
    return ir_unary(s->m, IR_LOAD, s->m->index_type, offset(s, text, index_of(s, -word_size(s))));
}

IrNode *algolm_release(Sema *s, IrNode *node, size_t before) {
    Activation *activation = s->dialect_data;
    if (activation->allocations == before)
        return node;
    activation->allocations = before;
    return ir_block(s->m, node);
}
