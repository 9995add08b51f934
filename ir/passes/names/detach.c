// Moves the closures that a call makes for settled formals (settled.c) out of the caller's frame.
//
// Nothing changes what they read, so they may as well read copies. A helper, which no chain of calls shows, takes these
// as its parameters and makes the call. The caller's variables can then stay in registers.
//
//     f(0, the closure for n - 1)        helper(n), where helper(n) is f(0, the closure for n - 1)
#include "ir/passes/names/names.h"

// By its address this marks the helper, and any copy of it.
static const char helper_name[] = "with_closures";

typedef struct {
    IrModule *m;
    IrFunction *caller, *helper;
    IrList arguments;
    Map copies; // the helper's parameters, by the variables that they stand for
    bool needs_frame; // of the caller, after all
} Detacher;

bool detach_made(const IrFunction *function) {
    return function->name == helper_name;
}

static IrVariable *hand_over(Detacher *d, const char *name, IrNode *argument) {
    VEC_PUSH(d->m->arena, &d->arguments, argument);
    return ir_parameter(d->m, name, argument->type, d->helper);
}

// Notes what the function, which is the actual or inside it, takes from around the actual.
static void find_free(Detacher *d, Cloner *cloner, const IrFunction *function, Map *seen) {
    if (!function || map_get(seen, function))
        return;
    map_put(d->m->arena, seen, function, d);
    if (!ir_is_within(function, cloner->original)) {
        d->needs_frame |= ir_is_within(function->parent, d->caller);
        return;
    }
    IR_EACH_NODE(node, function->body) {
        if (node->op == IR_CALL)
            find_free(d, cloner, node->function, seen);
        for (int i = 0; node->op == IR_CLOSURE && i < IR_CLOSURE_ENTRIES; i++)
            find_free(d, cloner, node->closure->entries[i], seen);
        d->needs_frame |= ir_op_has(node->op, OP_HAS_LABEL) && node->label->owner == d->caller;
        if (!ir_op_has(node->op, OP_HAS_VARIABLE) || node->variable->owner != d->caller)
            continue;
        IrVariable *variable = node->variable;
        if (variable->address_taken || ir_is_aggregate_type(variable->type)) {
            d->needs_frame = true;
            continue;
        }
        if (!map_get(&d->copies, variable)) {
            IrVariable *copy = hand_over(d, variable->name, ir_get(d->m, variable));
            copy->shape = variable->is_parameter ? variable->shape : NULL;
            map_put(d->m->arena, &d->copies, variable, copy);
        }
        map_put(d->m->arena, &cloner->copies, variable, map_get(&d->copies, variable));
    }
}

static IrNode *copy_closure(Detacher *d, const IrClosure *original) {
    IrModule *m = d->m;
    const IrFunction *actual = original->entries[IR_ENTRY_EVALUATE];
    IrClosure *closure = ir_closure(m, d->helper, original->tag);
    IrFunction *entry = ir_closure_entry(m, closure, IR_ENTRY_EVALUATE, actual->name, actual->role, actual->result);
    entry->position = actual->position;
    entry->in_library = actual->in_library;
    Cloner cloner = {.m = m, .original = actual, .target = entry};
    find_free(d, &cloner, actual, &(Map){0});
    entry->body = clone_node(&cloner, actual->body);
    return ir_closure_value(m, closure);
}

static bool makes_closure(const IrNode *call, uint32_t index) {
    return settled_is_pending(call->function->parameters.items[index]) && call->operands[index]->op == IR_CLOSURE;
}

IrNode *detach_call(IrModule *m, IrFunction *caller, IrNode *call) {
    bool makes_any = false;
    for (uint32_t i = 0; i < call->count; i++)
        makes_any |= makes_closure(call, i);
    if (!makes_any)
        return call;
    m->here = call->position;
    Detacher d = {.m = m, .caller = caller, .helper = ir_function(m, helper_name, IR_ROLE_HELPER, caller, call->type)};
    IR_EACH_OPERAND(argument, call) {
        if (makes_closure(call, argument_index))
            call->operands[argument_index] = copy_closure(&d, argument->closure);
        else if (!ir_is_constant(argument))
            call->operands[argument_index] = ir_get(m, hand_over(&d, "argument", argument));
    }
    d.helper->body = call;
    // Outside the caller, it is shared by all the copies that will be made of that.
    if (!d.needs_frame && caller != m->program && !ir_is_within(call->function->parent, caller))
        d.helper->parent = caller->parent;
    return ir_call(m, d.helper, d.arguments.count, d.arguments.items);
}
