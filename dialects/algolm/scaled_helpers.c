// The helpers through which a program works on scaled decimals. Most only hand the values to the runtime:
//
//     add(result, a, b)        algol_algolm_scaled_add(t, a.digits, a.form, b.digits, b.form); result^ := t; result
#include "dialects/algolm/scaled_writer.h"

#include <inttypes.h>

typedef struct {
    bool has_result; // as its first parameter, which it returns
    int operands; // that are decimals
    bool takes_integer; // after those
    bool needs_true_operands; // and so reads whether they await trimming
} Signature;

static const Signature signatures[] = {
    [DECIMAL_OF] = {.has_result = true, .takes_integer = true},
    [DECIMAL_COPY] = {.has_result = true, .operands = 1},
    [DECIMAL_NEGATE] = {.has_result = true, .operands = 1},
    [DECIMAL_ADD] = {.has_result = true, .operands = 2},
    [DECIMAL_SUBTRACT] = {.has_result = true, .operands = 2},
    [DECIMAL_MULTIPLY] = {.has_result = true, .operands = 2},
    [DECIMAL_DIVIDE] = {.has_result = true, .operands = 2, .needs_true_operands = true},
    [DECIMAL_COMPARE] = {.operands = 2},
    [DECIMAL_STORE] = {.has_result = true, .operands = 1, .takes_integer = true, .needs_true_operands = true},
    [DECIMAL_IMAGE] = {.operands = 1, .needs_true_operands = true},
};

IrNode *scaled_new_room(IrModule *m, IrFunction *owner) {
    IrVariable *room = ir_variable(m, "t", IR_BYTES, owner);
    room->size = sizeof(AlgolmScaled);
    return ir_address(m, room);
}

static IrNode *address_of_field(IrModule *m, const IrNode *pointer, ScaledField field) {
    static const size_t offsets[] = {offsetof(AlgolmScaled, digits), offsetof(AlgolmScaled, form),
                                     offsetof(AlgolmScaled, awaits_trimming)};
    IrNode *distance = ir_integer(m, m->index_type, (int64_t)offsets[field]);
    return ir_node(m, IR_OFFSET, IR_POINTER, IR_LIST(ir_copy(m, pointer), distance));
}

static IrType type_of(ScaledField field) {
    return field == FIELD_AWAITS_TRIMMING ? IR_I32 : IR_I64;
}

IrNode *scaled_field(IrModule *m, const IrNode *pointer, ScaledField field) {
    return ir_convert(m, ir_unary(m, IR_LOAD, type_of(field), address_of_field(m, pointer, field)), IR_I64);
}

IrNode *scaled_set_field(IrModule *m, const IrNode *pointer, ScaledField field, IrNode *value) {
    return ir_node(m, IR_STORE, IR_VOID,
                   IR_LIST(address_of_field(m, pointer, field), ir_convert(m, value, type_of(field))));
}

static IrNode *parameter(IrModule *m, const IrFunction *function, size_t index) {
    return ir_get(m, function->parameters.items[index]);
}

static IrNode *copy(IrModule *m, const IrNode *to, const IrNode *from, IrNode *awaits) {
    return ir_sequence(m, IR_LIST(scaled_set_field(m, to, FIELD_DIGITS, scaled_field(m, from, FIELD_DIGITS)),
                                  scaled_set_field(m, to, FIELD_FORM, scaled_field(m, from, FIELD_FORM)),
                                  scaled_set_field(m, to, FIELD_AWAITS_TRIMMING, awaits), ir_copy(m, to)));
}

static IrNode *through_runtime(Sema *s, IrFunction *function, DecimalOperation operation) {
    IrModule *m = s->m;
    const Signature *signature = &signatures[operation];
    IrNode *room = scaled_new_room(m, function);
    int fields = signature->needs_true_operands ? SCALED_FIELDS : FIELD_AWAITS_TRIMMING;
    IrList arguments = {0};
    VEC_EACH(given, &function->parameters) {
        if (given_index == 0 && signature->has_result)
            VEC_PUSH(s->arena, &arguments, room);
        else if (given->type != IR_POINTER)
            VEC_PUSH(s->arena, &arguments, ir_get(m, given));
        else
            for (int field = 0; field < fields; field++)
                VEC_PUSH(s->arena, &arguments, scaled_field(m, ir_get(m, given), (ScaledField)field));
    }
    const char *name = arena_format(s->arena, "scaled_%s", algolm_operation_names[operation]);
    if (!signature->has_result)
        return algolm_runtime(s, name, function->result, arguments.count, arguments.items);
    // To trim a result again does no harm, and to say what the shortcut says keeps that a constant. A store is exact.
    IrNode *awaits = ir_integer(m, IR_I64, operation == DECIMAL_STORE ? 0 : 1);
    return ir_sequence(m, IR_LIST(algolm_runtime(s, name, IR_VOID, arguments.count, arguments.items),
                                  copy(m, parameter(m, function, 0), room, awaits)));
}

static IrNode *from_integer(IrModule *m, IrFunction *function) {
    Writer w = {.m = m, .function = function};
    Number x = {.digits = keep(&w, ir_convert(m, parameter(m, function, 1), IR_I64))};
    x.form = keep(&w, word(&w, 0));
    place_integer(&w, x);
    add(&w, give(&w, x, word(&w, 0)));
    return ir_sequence(m, w.steps.count, w.steps.items);
}

static IrFunction *new_function(Sema *s, DecimalOperation operation) {
    IrModule *m = s->m;
    const Signature *signature = &signatures[operation];
    IrType gives = operation == DECIMAL_COMPARE ? IR_I64 : IR_POINTER;
    IrFunction *function = ir_function(m, algolm_operation_names[operation], IR_ROLE_HELPER, NULL, gives);
    function->is_always_inlined = true;
    if (signature->has_result)
        ir_parameter(m, "result", IR_POINTER, function);
    for (int i = 0; i < signature->operands; i++)
        ir_parameter(m, "operand", IR_POINTER, function);
    if (signature->takes_integer)
        ir_parameter(m, "integer", s->integer, function);
    return function;
}

static IrFunction *new_helper(Sema *s, const ScaledCall *call) {
    IrModule *m = s->m;
    IrFunction *helper = new_function(s, call->operation);
    if (call->operation == DECIMAL_OF) {
        helper->body = from_integer(m, helper);
    } else if (call->operation == DECIMAL_COPY) {
        IrNode *from = parameter(m, helper, 1);
        helper->body = copy(m, parameter(m, helper, 0), from, scaled_field(m, from, FIELD_AWAITS_TRIMMING));
    } else {
        helper->body = through_runtime(s, helper, call->operation);
    }
    return helper;
}

static Name key_of(Sema *s, const ScaledCall *call) {
    return names_of(&s->dialect_data->decimals->keys,
                    arena_format(s->arena, "%d %d %d %d %" PRId64 " %d", call->operation, (int)call->sizes[0],
                                 (int)call->sizes[1], (int)call->size, call->divisor.digits, (int)call->divisor.form));
}

IrFunction *scaled_helper(Sema *s, ScaledCall call) {
    Decimals *decimals = s->dialect_data->decimals;
    Name key = key_of(s, &call);
    IrFunction *helper = map_get(&decimals->helpers, key);
    if (helper)
        return helper;
    ScaledCall *kind = NEW(s->arena, ScaledCall);
    *kind = call;
    helper = new_helper(s, kind);
    map_put(s->arena, &decimals->helpers, key, helper);
    map_put(s->arena, &decimals->kinds, helper, kind);
    return helper;
}

const ScaledCall *scaled_kind_of(const Sema *s, const IrFunction *function) {
    return map_get(&s->dialect_data->decimals->kinds, function);
}
