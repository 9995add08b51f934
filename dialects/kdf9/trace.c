// Prepares a program for the trace that `test` switches on.
//
// Only when everything is lowered is it known whether the program uses the library's `test`. If it does, each label,
// each entry to a procedure and each value assigned gets a call of rt/kdf9/trace.c. Other programs pay nothing.
//
// A unit that does not use `test` may yet be linked with one that does. It gets a traced copy of all its functions,
// and each way into the unit chooses:
//
//     entry(x)        if `test` is linked then traced_entry(x) else the body as it was
#include "dialects/kdf9/kdf9.h"
#include "ir/passes/passes.h"
#include "ir/walk.h"

#include <string.h>

typedef struct {
    Sema *s;
    Position last_assigned; // a constant that goes to several left parts is there once for each
} Tracer;

static IrNode *trace_name(Sema *s, const char *name) {
    return ir_call_foreign(s->m, "algol_kdf9_trace_name", IR_VOID, IR_LIST(sema_text(s, name).node));
}

static IrNode *trace_value(IrModule *m, IrNode *value) {
    if (value->type == IR_BOOL)
        return ir_call_foreign(m, "algol_kdf9_trace_boolean", IR_BOOL, IR_LIST(value));
    if (ir_is_real_type(value->type))
        return ir_call_foreign(m, "algol_kdf9_trace_real", value->type, IR_LIST(value));
    IrNode *call = ir_call_foreign(m, "algol_kdf9_trace_integer", IR_I64, IR_LIST(ir_convert(m, value, IR_I64)));
    return ir_convert(m, call, value->type);
}

static IrNode *traced(Tracer *t, IrNode *node) {
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = traced(t, operand);
    t->s->m->here = node->position;
    if (node->op == IR_LABEL && node->label->name)
        return ir_sequence(t->s->m, IR_LIST(node, trace_name(t->s, node->label->name)));
    if (node->op == IR_BLOCK && node->scope->inlined)
        node->operands[0] =
            ir_sequence(t->s->m, IR_LIST(trace_name(t->s, node->scope->inlined->name), node->operands[0]));
    if (!(node->flags & IR_ASSIGNED) || (ir_is_constant(node) && node->position == t->last_assigned))
        return node;
    t->last_assigned = node->position;
    return trace_value(t->s->m, node);
}

static void trace_entry(Sema *s, IrFunction *function) {
    s->m->here = function->position;
    function->body = ir_sequence(s->m, IR_LIST(trace_name(s, function->name), function->body));
}

// Traces the functions from `first` on. `copies` has those that stand for the library's; NULL if they are its own.
static void trace_functions(Sema *s, size_t first, const Map *copies) {
    Tracer tracer = {.s = s};
    for (size_t i = first; i < s->m->functions.count; i++) {
        IrFunction *function = s->m->functions.items[i];
        if (function->body && !function->in_library)
            function->body = traced(&tracer, function->body);
        if (function->body && !function->in_library && function->role == IR_ROLE_PROCEDURE)
            trace_entry(s, function);
    }
    VEC_EACH(procedure, sema_called_library_procedures(s)) {
        IrFunction *function = copies ? map_get(copies, procedure->function) : procedure->function;
        if (function && !strchr(procedure->identifier.name, '_'))
            trace_entry(s, function);
    }
}

static bool uses_test(const Sema *s) {
    VEC_EACH(procedure, sema_called_library_procedures(s))
        if (strcmp(procedure->identifier.name, "test") == 0)
            return true;
    return false;
}

// Only the entries for calls between ALGOL units have headings.
static bool may_meet_other_units(const IrModule *m) {
    VEC_EACH(function, &m->functions)
        if (function->heading)
            return true;
    return false;
}

static void choose_on_entry(IrModule *m, IrFunction *entry, IrNode *traced_call) {
    m->here = entry->position;
    IrNode *is_linked = ir_call_foreign(m, "algol_kdf9_test", IR_BOOL, 0, NULL);
    is_linked->function->linkage = IR_LINK_PROBE;
    IrNode *is_plain = ir_unary(m, IR_NOT, IR_BOOL, is_linked);
    IrNode *otherwise = traced_call;
    if (entry == m->program) { // a call would put the program twice into the chain that an error shows
        Cloner inliner = {.m = m, .original = traced_call->function, .target = entry};
        otherwise = clone_node(&inliner, traced_call->function->body);
    }
    entry->body = ir_likely(m, is_plain, entry->body, otherwise);
}

// Copies an entry with all that it reaches, and calls that with the entry's own parameters.
static IrNode *call_of_copy(Cloner *cloner, IrFunction *entry) {
    IrModule *m = cloner->m;
    IrFunction *copy = clone_node(cloner, ir_call(m, entry, 0, NULL))->function;
    copy->symbol = copy->heading = NULL;
    copy->linkage = IR_LINK_STRONG;
    IrNode *call = ir_call(m, copy, entry->parameters.count, NULL);
    VEC_EACH(parameter, &entry->parameters)
        call->operands[parameter_index] = ir_get(m, parameter);
    return call;
}

// A cloner copies what lies within one function, so for the time being all the outermost ones are put into one.
static void add_traced_copy(Sema *s) {
    IrModule *m = s->m;
    IrFunction unit = {0};
    IrFunctionList outermost = {0};
    VEC_EACH(function, &m->functions) {
        if (function->body && !function->parent) {
            function->parent = &unit;
            VEC_PUSH(s->arena, &outermost, function);
        }
    }
    size_t first_copy = m->functions.count;
    Cloner cloner = {.m = m, .original = &unit};
    IrList calls = {0};
    VEC_EACH(function, &outermost) {
        m->here = function->position;
        bool is_entry = function->symbol || function == m->program;
        VEC_PUSH(s->arena, &calls, is_entry ? call_of_copy(&cloner, function) : NULL);
    }
    VEC_EACH(function, &outermost)
        function->parent = NULL;
    trace_functions(s, first_copy, &cloner.copies);
    VEC_EACH(call, &calls)
        if (call)
            choose_on_entry(m, outermost.items[call_index], call);
}

void kdf9_add_trace(Sema *s) {
    if (uses_test(s))
        trace_functions(s, 0, NULL);
    else if (may_meet_other_units(s->m))
        add_traced_copy(s);
}
