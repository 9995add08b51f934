// Prepares a program for the trace that `test` switches on.
//
// Only when everything is lowered is it known whether the program uses the library's `test`. If it does, each label,
// each entry to a procedure and each value assigned gets a call of rt/kdf9/trace.c. Other programs pay nothing.
#include "dialects/kdf9/kdf9.h"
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
    if (!(node->flags & IR_ASSIGNED) || (ir_is_constant(node) && node->position == t->last_assigned))
        return node;
    t->last_assigned = node->position;
    return trace_value(t->s->m, node);
}

static void trace_entry(Sema *s, IrFunction *function) {
    s->m->here = function->position;
    function->body = ir_sequence(s->m, IR_LIST(trace_name(s, function->name), function->body));
}

void kdf9_add_trace(Sema *s) {
    const SymbolList *called = sema_called_library_procedures(s);
    bool uses_test = false;
    VEC_EACH(procedure, called)
        uses_test |= strcmp(procedure->identifier.name, "test") == 0;
    if (!uses_test)
        return;
    Tracer tracer = {.s = s};
    VEC_EACH(function, &s->m->functions) {
        if (function->body && !function->in_library)
            function->body = traced(&tracer, function->body);
        if (function->body && !function->in_library && function->role == IR_ROLE_PROCEDURE)
            trace_entry(s, function);
    }
    VEC_EACH(procedure, called)
        if (!strchr(procedure->identifier.name, '_'))
            trace_entry(s, procedure->function);
}
