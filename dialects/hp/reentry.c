// Jumps into procedures.
//
// The original gave each procedure one word for its return address, so a program could jump out of a procedure, jump
// back in, and return. The IR has no such jump between functions, but within one it may jump anywhere. So a procedure
// that is jumped into is *dissolved*: its body moves to the place of its declaration, a call becomes assignments and a
// jump, and a variable says where to return. Whoever calls it must then be part of the same function, and is dissolved
// in turn. Other procedures are left as they are.
//
//     PROCEDURE P(X); ... BODY;      GO TO past; entry: BODY; GO TO returns[caller]; past:
//     P(1)                           X := 1; caller := 1; GO TO entry; returns[1]:
#include "dialects/hp/hp.h"
#include "ir/walk.h"

typedef struct {
    IrFunction *function;
    IrNode *site; // in the block that declares it
    bool is_dissolved;
    IrLabel *entry;
    IrVariable *caller; // which of `returns` is meant, from 1; 0 before the first call
    IrVariable *result;
    IrLabelList returns;
} Procedure;

typedef struct {
    Sema *s;
    IrModule *m;
    Procedure **by_id; // of a function; NULL for those that cannot be dissolved
    IrFunctionList functions; // those with a body
    IrFunction *function; // the one being walked
    bool changed;
} Dissolution;

static Procedure *dissolved(const Dissolution *d, const IrFunction *function) {
    Procedure *procedure = function ? d->by_id[function->id] : NULL;
    return procedure && procedure->is_dissolved ? procedure : NULL;
}

// The function that a function's code ends up in.
static IrFunction *home(const Dissolution *d, IrFunction *function) {
    while (dissolved(d, function))
        function = function->parent;
    return function;
}

static void dissolve(Dissolution *d, IrFunction *function, const IrNode *cause) {
    Procedure *procedure = d->by_id[function->id];
    Span span = {cause->position, cause->position};
    if (procedure && !function->recursive)
        procedure->is_dissolved = d->changed = true;
    else if (procedure)
        diag_error(d->s->diag, span, "jump-into-procedure",
                   "'%s' may be recursive, so it cannot take part in a jump into a procedure", function->name);
    else
        diag_error(d->s->diag, span, "jump-into-procedure",
                   "'%s' takes part in a jump into a procedure, so it cannot be used in a parameter or a switch",
                   cause->op == IR_CALL ? cause->function->name : function->name);
}

// Dissolves the procedures that a function's jumps lead into, and the function itself if it calls a dissolved one.
static void find_needs(Dissolution *d, const IrNode *body) {
    IR_EACH_NODE(node, body) {
        bool leads_to_label = ir_op_has(node->op, OP_HAS_LABEL) && node->op != IR_LABEL;
        if (leads_to_label && !ir_is_within(d->function, home(d, node->label->owner)))
            dissolve(d, home(d, node->label->owner), node);
        bool calls_dissolved = node->op == IR_CALL && dissolved(d, node->function);
        if (calls_dissolved && home(d, d->function) != home(d, node->function))
            dissolve(d, home(d, d->function), node);
    }
}

static IrVariable *save(Dissolution *d, IrList *steps, IrNode *value) {
    d->s->function = home(d, d->function);
    return sema_save(d->s, steps, value);
}

static IrLabel *new_label(const Dissolution *d, IrFunction *function) {
    IrLabel *label = ir_label(d->m, NULL, home(d, function));
    label->entered_from_outside = true;
    return label;
}

// No value can wait in the tree while control leaves and comes back, so the first `count` operands go into variables.
static void save_operands(Dissolution *d, IrNode *node, uint32_t count, IrList *steps) {
    IR_EACH_OPERAND(operand, node)
        if (operand_index < count && !ir_is_constant(operand) && operand->op != IR_ADDRESS)
            node->operands[operand_index] = ir_get(d->m, save(d, steps, operand));
}

static IrNode *call_by_jumping(Dissolution *d, IrNode *call, Procedure *callee) {
    IrModule *m = d->m;
    Arena *arena = d->s->arena;
    IrList steps = {0};
    save_operands(d, call, call->count, &steps);
    VEC_EACH(parameter, &callee->function->parameters)
        VEC_PUSH(arena, &steps, ir_set(m, parameter, call->operands[parameter_index]));
    VEC_PUSH(arena, &callee->returns, new_label(d, d->function));
    VEC_PUSH(arena, &steps, ir_set(m, callee->caller, ir_integer(m, m->index_type, (int64_t)callee->returns.count)));
    VEC_PUSH(arena, &steps, ir_with_label(m, IR_GOTO, callee->entry));
    VEC_PUSH(arena, &steps, ir_with_label(m, IR_LABEL, VEC_LAST(&callee->returns)));
    return sema_finish(d->s, &steps, callee->result ? ir_get(m, callee->result) : NULL);
}

static IrNode *never_called(const Dissolution *d, const IrFunction *function) {
    const char *message =
        arena_format(d->s->arena, "a jump has led into '%s', which has not been called", function->name);
    return ir_fault(d->m, IR_VOID, "jump-into-procedure", message, 0, NULL);
}

static bool has_pointer_parameter(const IrFunction *function) {
    VEC_EACH(parameter, &function->parameters)
        if (parameter->type == IR_POINTER)
            return true;
    return false;
}

// Before its first call, a procedure's parameters other than numbers stand for nothing.
static IrNode *guard_label(Dissolution *d, IrNode *label) {
    IrModule *m = d->m;
    IrList steps = {0};
    VEC_PUSH(d->s->arena, &steps, label);
    for (const IrFunction *function = d->function; dissolved(d, function); function = function->parent) {
        IrNode *uncalled =
            ir_binary(m, IR_EQUAL, ir_get(m, dissolved(d, function)->caller), ir_integer(m, m->index_type, 0));
        if (has_pointer_parameter(function))
            VEC_PUSH(d->s->arena, &steps, ir_if(m, uncalled, never_called(d, function), NULL));
    }
    return sema_finish(d->s, &steps, NULL);
}

static void move_variable(const Dissolution *d, IrVariable *variable) {
    if (!dissolved(d, variable->owner))
        return;
    variable->owner = home(d, variable->owner);
    variable->persistent |= variable->in_source && ir_is_scalar_type(variable->type);
}

static void move_what_is_named(const Dissolution *d, const IrNode *node) {
    if (ir_op_has(node->op, OP_HAS_VARIABLE))
        move_variable(d, node->variable);
    switch (node->op) {
    case IR_BLOCK:
        VEC_EACH(variable, &node->scope->variables)
            move_variable(d, variable);
        break;
    case IR_LABEL:
        node->label->entered_from_outside |= dissolved(d, node->label->owner) != NULL;
        node->label->owner = home(d, node->label->owner);
        break;
    case IR_CLOSURE: node->closure->owner = home(d, node->closure->owner); break;
    default: break;
    }
}

// Returns what is to stand for the node. Sets `holds_jump` if there is a call in it that has become a jump.
static IrNode *rewrite(Dissolution *d, IrNode *node, bool *holds_jump) {
    uint32_t interrupted = 0; // how many operands there are, up to the last that holds such a call
    move_what_is_named(d, node);
    IR_EACH_OPERAND(operand, node) {
        bool operand_holds_jump = false;
        node->operands[operand_index] = rewrite(d, operand, &operand_holds_jump);
        if (operand_holds_jump)
            interrupted = operand_index + 1;
    }
    d->m->here = node->position;
    Procedure *callee = node->op == IR_CALL ? dissolved(d, node->function) : NULL;
    *holds_jump = callee || interrupted > 0;
    if (callee)
        return call_by_jumping(d, node, callee);
    if (node->op == IR_LABEL && node->label->name)
        return guard_label(d, node);
    bool has_waiting_values = interrupted > 1 && !ir_op_has(node->op, OP_CONTROLS);
    if (!has_waiting_values)
        return node;
    IrList steps = {0};
    save_operands(d, node, interrupted, &steps);
    return sema_finish(d->s, &steps, node);
}

static void prepare(const Dissolution *d, Procedure *procedure) {
    IrFunction *function = procedure->function;
    IrFunction *host = home(d, function);
    d->m->here = function->position;
    procedure->entry = new_label(d, function);
    procedure->caller = ir_variable(d->m, "caller", d->m->index_type, host);
    if (function->result != IR_VOID)
        procedure->result = ir_variable(d->m, "result", function->result, host);
    VEC_EACH(parameter, &function->parameters)
        move_variable(d, parameter);
}

static void move_body(const Dissolution *d, Procedure *procedure) {
    IrModule *m = d->m;
    IrFunction *function = procedure->function;
    m->here = function->position;
    // The cases count from 0, which `caller` holds before the first call.
    IrNode *back = ir_node(m, IR_SWITCH, IR_VOID, procedure->returns.count + 3, NULL);
    back->operands[0] = ir_get(m, procedure->caller);
    back->operands[1] = never_called(d, function);
    back->operands[2] = never_called(d, function);
    VEC_EACH(label, &procedure->returns)
        back->operands[label_index + 3] = ir_with_label(m, IR_GOTO, label);
    IrLabel *past = new_label(d, function);
    IrNode *body = procedure->result ? ir_set(m, procedure->result, function->body) : function->body;
    *procedure->site =
        *ir_sequence(m, IR_LIST(ir_with_label(m, IR_GOTO, past), ir_with_label(m, IR_LABEL, procedure->entry), body,
                                back, ir_with_label(m, IR_LABEL, past)));
    IrFunction *host = home(d, function);
    host->body = ir_sequence(m, IR_LIST(ir_set(m, procedure->caller, ir_integer(m, m->index_type, 0)), host->body));
}

static void rewrite_functions(Dissolution *d) {
    VEC_EACH(function, &d->functions)
        if (dissolved(d, function))
            prepare(d, dissolved(d, function));
    VEC_EACH(function, &d->functions) {
        d->function = function;
        bool ignored = false;
        function->body = rewrite(d, function->body, &ignored);
    }
    VEC_EACH(function, &d->functions)
        if (dissolved(d, function))
            move_body(d, dissolved(d, function));
    VEC_EACH(function, &d->functions)
        function->parent = home(d, function->parent);
}

void hp_dissolve_entered_procedures(Sema *s) {
    IrModule *m = s->m;
    Dissolution d = {.s = s, .m = m, .by_id = NEW_ARRAY(s->arena, Procedure *, m->next_id)};
    VEC_EACH(function, &m->functions)
        if (function->body)
            VEC_PUSH(s->arena, &d.functions, function);
    VEC_EACH(site, &hp_lowering(s)->procedures) {
        Procedure *procedure = d.by_id[site.symbol->function->id] = NEW(s->arena, Procedure);
        *procedure = (Procedure){.function = site.symbol->function, .site = site.step};
    }
    bool any_is_dissolved = false;
    do {
        d.changed = false;
        VEC_EACH(function, &d.functions) {
            d.function = function;
            find_needs(&d, function->body);
        }
        any_is_dissolved |= d.changed;
    } while (d.changed && s->diag->error_count == 0);
    if (any_is_dissolved && s->diag->error_count == 0)
        rewrite_functions(&d);
}
