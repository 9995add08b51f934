// Decimal values in either form: a digit to a byte, or on a machine with wide registers a scaled binary integer. The
// other files need not know which; a value is a pointer, and an operation a call that is given room for its result.
#include "dialects/algolm/scaled.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const char *const algolm_operation_names[] = {
    [DECIMAL_OF] = "of",         [DECIMAL_COPY] = "copy",         [DECIMAL_NEGATE] = "negate",
    [DECIMAL_ADD] = "add",       [DECIMAL_SUBTRACT] = "subtract", [DECIMAL_MULTIPLY] = "multiply",
    [DECIMAL_DIVIDE] = "divide", [DECIMAL_COMPARE] = "compare",   [DECIMAL_STORE] = "store",
    [DECIMAL_IMAGE] = "image",
};

enum {
    SIZE_OF_INTEGER = 6,
    GREATEST_CONSTANT_DIVISOR = 999999999, // each digit costs a step in line; a longer one is treated as a variable
};

static bool is_scaled(const Sema *s) {
    return s->m->target->has_wide_registers;
}

// The map holds the sizes themselves, in the place of pointers.
static IrNode *of_size(Sema *s, IrNode *value, int64_t size) {
    map_put(s->arena, &s->dialect_data->decimals->sizes, value, (void *)(intptr_t)size);
    return value;
}

AlgolmScaled scaled_constant(const IrNode *constant) {
    AlgolmScaled value;
    memcpy(&value, constant->string.bytes, sizeof value);
    return value;
}

static int64_t size_of(const Sema *s, const IrNode *value) {
    if (!is_scaled(s))
        return SIZE_NOT_KNOWN;
    if (value->op != IR_STRING) {
        int64_t size = (intptr_t)map_get(&s->dialect_data->decimals->sizes, value);
        return size != 0 ? size : SIZE_NOT_KNOWN;
    }
    AlgolmScaled constant = scaled_constant(value);
    int64_t size = 2;
    for (int64_t rest = constant.digits / 100; rest != 0 || size < (constant.form & ALGOLM_PLACES_MASK); rest /= 100)
        size += 2;
    return size;
}

IrNode *algolm_decimal_held_by(Sema *s, const Symbol *symbol, IrNode *value) {
    const IrNode *size = symbol->dialect_data->size;
    return of_size(s, value, size->op == IR_INTEGER ? size->integer : SIZE_OF_SUM);
}

// Constants

static IrNode *laid_out(Sema *s, const void *bytes, size_t length) {
    return ir_string(s->m, (Bytes){arena_copy(s->arena, bytes, length), length});
}

// Field by field, so that the padding is always the same.
static IrNode *laid_out_scaled(Sema *s, AlgolmScaled x) {
    AlgolmScaled *zeroed = NEW(s->arena, AlgolmScaled);
    zeroed->digits = x.digits;
    zeroed->form = x.form;
    return laid_out(s, zeroed, sizeof *zeroed);
}

static IrNode *constant_of(Sema *s, const AlgolmDecimal *decimal) {
    if (!is_scaled(s))
        return laid_out(s, decimal, sizeof *decimal + decimal->length);
    return laid_out_scaled(s, algolm_scaled_of_digits(decimal));
}

// A 0 is appended to an odd number of digits.
Value algolm_decimal_constant(Sema *s, const char *spelling, bool negative, Span span) {
    spelling += strspn(spelling, "0");
    size_t count = strlen(spelling) - 1; // of digits: the point is always there
    if (count > ALGOLM_DECIMAL_DIGITS) {
        diag_error(s->diag, span, "decimal-constant-too-long", "a decimal can have %d digits, but this has %zu",
                   ALGOLM_DECIMAL_DIGITS, count);
        return sema_error_value(s);
    }
    AlgolmDecimal *decimal = arena_allocate(s->arena, ALGOLM_RESULT_BYTES);
    decimal->negative = negative;
    size_t padding = count % 2;
    size_t whole_digits = strcspn(spelling, ".");
    decimal->places = (uint8_t)(count - whole_digits + padding);
    // The digits are kept from the last to the first.
    decimal->length = (uint8_t)padding;
    for (size_t i = count + 1; i-- > 0;)
        if (spelling[i] != '.')
            decimal->digits[decimal->length++] = (uint8_t)(spelling[i] - '0');
    while (decimal->length > 0 && decimal->digits[decimal->length - 1] == 0)
        decimal->length--;
    return sema_value(constant_of(s, decimal), TYPE_DECIMAL);
}

// A scaled constant as the operand of what trims it anyway, so that no zero need be tested for at run time.
static IrNode *trimmed(Sema *s, IrNode *value, bool negates) {
    if (value->op != IR_STRING)
        return value;
    AlgolmScaled x = scaled_constant(value);
    for (; (x.form & ALGOLM_PLACES_MASK) > 2 && x.digits % 100 == 0; x.form -= 2)
        x.digits /= 100;
    if (negates) {
        x.digits = -x.digits;
        x.form ^= x.digits == 0 ? ALGOLM_MINUS : 0;
    }
    return laid_out_scaled(s, x);
}

// Room

int64_t algolm_decimal_bytes(const Sema *s) {
    return is_scaled(s) ? (int64_t)sizeof(AlgolmScaled) : 0;
}

static IrVariable *new_temporary(Sema *s) {
    IrVariable *temporary = ir_variable(s->m, "t", IR_BYTES, s->function);
    temporary->size = is_scaled(s) ? sizeof(AlgolmScaled) : ALGOLM_RESULT_BYTES;
    return temporary;
}

static IrNode *temporary(Sema *s) {
    Activation *activation = s->dialect_data;
    if (activation->temporaries_in_use == activation->temporaries.count)
        VEC_PUSH(s->arena, &activation->temporaries, new_temporary(s));
    return ir_address(s->m, activation->temporaries.items[activation->temporaries_in_use++]);
}

// Once a procedure has had its address, a temporary stays in memory; so a scaled one is then shared with nothing.
IrNode *algolm_decimal_room(Sema *s) {
    return is_scaled(s) ? scaled_new_room(s->m, s->function) : temporary(s);
}

IrNode *algolm_clear_decimal(Sema *s, const IrNode *address) {
    IrModule *m = s->m;
    IrList stores = {0};
    for (int field = 0; is_scaled(s) && field < SCALED_FIELDS; field++)
        VEC_PUSH(s->arena, &stores, scaled_set_field(m, address, (ScaledField)field, ir_integer(m, IR_I64, 0)));
    for (int i = 0; !is_scaled(s) && i < DECIMAL_HEAD_BYTES; i++) {
        IrNode *place =
            ir_node(m, IR_OFFSET, IR_POINTER, IR_LIST(ir_copy(m, address), ir_integer(m, m->index_type, i)));
        VEC_PUSH(s->arena, &stores, ir_node(m, IR_STORE, IR_VOID, IR_LIST(place, ir_integer(m, IR_I8, 0))));
    }
    return ir_sequence(m, stores.count, stores.items);
}

// Operations

static IrNode *call(Sema *s, ScaledCall kind, size_t count, IrNode *const *arguments) {
    if (is_scaled(s))
        return ir_call(s->m, scaled_helper(s, kind), count, arguments);
    const char *name = arena_format(s->arena, "decimal_%s", algolm_operation_names[kind.operation]);
    return algolm_runtime(s, name, kind.operation == DECIMAL_COMPARE ? s->integer : IR_POINTER, count, arguments);
}

static IrNode *copy_to(Sema *s, IrNode *room, IrNode *value) {
    return of_size(s, call(s, (ScaledCall){.operation = DECIMAL_COPY}, IR_LIST(room, value)), size_of(s, value));
}

IrNode *algolm_copy_decimal(Sema *s, IrNode *value) {
    return copy_to(s, temporary(s), value);
}

IrNode *algolm_decimal_actual(Sema *s, IrNode *value) {
    return is_scaled(s) && value->op != IR_STRING ? copy_to(s, algolm_decimal_room(s), value) : value;
}

// A choice between addresses would keep what they point at in memory.
IrNode *algolm_choose_decimal(Sema *s, IrNode *condition, IrNode *a, IrNode *b) {
    if (!is_scaled(s))
        return ir_if(s->m, condition, a, b);
    IrNode *room = temporary(s);
    IrNode *first = copy_to(s, ir_copy(s->m, room), a);
    IrNode *choice = ir_if(s->m, condition, first, copy_to(s, ir_copy(s->m, room), b));
    int64_t size = size_of(s, a) > size_of(s, b) ? size_of(s, a) : size_of(s, b);
    return of_size(s, ir_sequence(s->m, IR_LIST(choice, room)), size);
}

IrNode *algolm_as_decimal(Sema *s, Value value) {
    if (value.type == TYPE_DECIMAL)
        return value.node;
    if (value.node->op != IR_INTEGER)
        return of_size(s, call(s, (ScaledCall){.operation = DECIMAL_OF}, IR_LIST(temporary(s), value.node)),
                       SIZE_OF_INTEGER);
    int64_t n = value.node->integer;
    if (n == 0)
        return constant_of(s, &(AlgolmDecimal){.places = 1});
    return algolm_decimal_constant(s, arena_format(s->arena, "%" PRId64 ".", imaxabs(n)), n < 0, (Span){0}).node;
}

IrNode *algolm_negate_decimal(Sema *s, IrNode *a) {
    if (is_scaled(s) && a->op == IR_STRING)
        return trimmed(s, a, true);
    ScaledCall kind = {.operation = DECIMAL_NEGATE, .sizes = {size_of(s, a)}};
    return of_size(s, call(s, kind, IR_LIST(temporary(s), a)), kind.sizes[0]);
}

IrNode *algolm_decimal_operation(Sema *s, DecimalOperation operation, IrNode *a, IrNode *b) {
    ScaledCall kind = {.operation = operation};
    int64_t size = SIZE_NOT_KNOWN;
    if (is_scaled(s) && operation == DECIMAL_DIVIDE) {
        if (b->op == IR_STRING && imaxabs(scaled_constant(b).digits) <= GREATEST_CONSTANT_DIVISOR)
            kind.divisor = scaled_constant(b);
        kind.sizes[0] = size_of(s, a);
    } else if (is_scaled(s)) {
        a = trimmed(s, a, false);
        b = trimmed(s, b, false);
        kind.sizes[0] = size_of(s, a);
        kind.sizes[1] = size_of(s, b);
        if (operation != DECIMAL_MULTIPLY)
            size = SIZE_OF_SUM;
        else if (kind.sizes[0] + kind.sizes[1] <= ALGOLM_DECIMAL_DIGITS)
            size = kind.sizes[0] + kind.sizes[1];
    }
    if (operation == DECIMAL_COMPARE)
        return call(s, kind, IR_LIST(a, b));
    return of_size(s, call(s, kind, IR_LIST(temporary(s), a, b)), size);
}

IrNode *algolm_store_decimal(Sema *s, const Symbol *symbol, IrNode *address, IrNode *value) {
    IrNode *size = ir_copy(s->m, symbol->dialect_data->size);
    ScaledCall kind = {.operation = DECIMAL_STORE, .size = size->op == IR_INTEGER ? size->integer : 0};
    if (size_of(s, value) <= kind.size)
        return copy_to(s, address, value);
    return algolm_decimal_held_by(s, symbol, call(s, kind, IR_LIST(address, value, size)));
}

// Input and output

IrNode *algolm_decimal_image(Sema *s, IrNode *value) {
    return call(s, (ScaledCall){.operation = DECIMAL_IMAGE}, IR_LIST(value));
}

IrNode *algolm_read_decimal(Sema *s, IrNode *room) {
    return algolm_runtime(s, is_scaled(s) ? "field_scaled" : "field_decimal", IR_BOOL, IR_LIST(room));
}

IrNode *algolm_show_decimals(Sema *s) {
    return algolm_runtime(s, is_scaled(s) ? "show_scaled" : "show_decimals", IR_VOID, 0, NULL);
}
