// Switches (Report 5.3).
//
// A switch is a function from an index to the value of a label. A jump through a switch of known labels needs no such
// value, and becomes a jump table on the spot. But a long switch that is used in many places would then make the
// program quadratic, so the later jumps share one table, at the switch's declaration:
//
//     go to s[k]        if k is in range then begin chosen := k; go to table end
#include "sema/lower.h"

// How many labels the tables for one switch may have in all before its jumps share one. A table of its own gives each
// jump a better prediction, but LLVM's time grows with the square of the number of edges.
enum { MOST_LABELS_COPIED = 256 };

// A switch that lists plain labels only.
typedef struct {
    const char *name;
    IrLabelList targets;
    size_t labels_copied;
    IrNode *site; // an empty statement at the declaration, where the shared table is to go; NULL if it cannot
    IrFunction *owner; // of that statement
    IrLabel *shared; // NULL until a jump needs it
    IrVariable *chosen;
} JumpTable;

// A jump through a bad index has no effect (Report 4.3.5), or fails.
static IrNode *bad_index(Sema *s, IrType type, const char *name, IrVariable *index, size_t count) {
    IrModule *m = s->m;
    if (!s->dialect->switch_index_faults)
        return type == IR_VOID ? ir_nothing(m) : ir_integer(m, IR_POINTER, 0);
    const char *format = arena_format(s->arena, "index %%d is outside the switch %s[1:%zu]", name, count);
    return ir_fault(m, type, "switch-index", format, IR_LIST(ir_get(m, index)));
}

static IrNode *from_zero(IrModule *m, IrVariable *index) {
    return ir_binary(m, IR_SUBTRACT, ir_get(m, index), ir_integer(m, index->type, 1));
}

// An IR_SWITCH with room for `count` cases.
static IrNode *begin_selection(IrModule *m, IrVariable *index, IrNode *otherwise, IrType type, size_t count) {
    IrNode *selection = ir_node(m, IR_SWITCH, type, count + 2, NULL);
    selection->operands[0] = from_zero(m, index);
    selection->operands[1] = otherwise;
    return selection;
}

static IrNode *select_jump(IrModule *m, const JumpTable *table, IrVariable *index, IrNode *otherwise) {
    IrNode *selection = begin_selection(m, index, otherwise, IR_VOID, table->targets.count);
    VEC_EACH(label, &table->targets)
        selection->operands[label_index + 2] = ir_with_label(m, IR_GOTO, label);
    return selection;
}

// Each jump has tested its index, so no case is needed for a bad one.
static void make_shared_table(Sema *s, JumpTable *table) {
    IrModule *m = s->m;
    Position jump = m->here;
    m->here = table->site->position;
    table->shared = ir_label(m, NULL, table->owner);
    table->chosen = ir_variable(m, "chosen", s->integer, table->owner);
    IrLabel *past = ir_label(m, NULL, table->owner);
    IrNode *selection = select_jump(m, table, table->chosen, ir_with_label(m, IR_GOTO, table->targets.items[0]));
    *table->site = *ir_sequence(m, IR_LIST(ir_with_label(m, IR_GOTO, past), ir_with_label(m, IR_LABEL, table->shared),
                                           selection, ir_with_label(m, IR_LABEL, past)));
    m->here = jump;
}

static IrNode *jump_through_table(Sema *s, JumpTable *table, IrNode *subscript) {
    IrModule *m = s->m;
    IrList steps = {0};
    size_t count = table->targets.count;
    IrVariable *index = sema_save(s, &steps, subscript);
    IrNode *otherwise = bad_index(s, IR_VOID, table->name, index, count);
    bool is_affordable = table->labels_copied == 0 || table->labels_copied + count <= MOST_LABELS_COPIED;
    if (is_affordable || !table->site) {
        table->labels_copied += count;
        return sema_finish(s, &steps, select_jump(m, table, index, otherwise));
    }
    if (!table->shared)
        make_shared_table(s, table);
    IrNode *is_in_range =
        ir_flagged(ir_binary(m, IR_LESS, from_zero(m, index), ir_integer(m, index->type, (int64_t)count)), IR_UNSIGNED);
    IrNode *jump =
        ir_sequence(m, IR_LIST(ir_set(m, table->chosen, ir_get(m, index)), ir_with_label(m, IR_GOTO, table->shared)));
    return sema_finish(s, &steps, ir_if(m, is_in_range, jump, otherwise));
}

IrNode *sema_jump_through_switch(Sema *s, const IrNode *call) {
    JumpTable *table = map_get(&s->core->jump_tables, call->function);
    return table ? jump_through_table(s, table, call->operands[0]) : NULL;
}

void sema_declare_switch(Sema *s, Symbol *symbol) {
    symbol->function = ir_function(s->m, symbol->identifier.name, IR_ROLE_SWITCH, s->function, IR_POINTER);
    ir_parameter(s->m, "index", s->integer, symbol->function);
}

// False for a declared label that is set in an inner block or procedure, where a jump from the declaration would enter.
static bool is_set_here_or_further_out(Sema *s, Expr *element) {
    const Symbol *label = sema_peek(s, ast_without_brackets(element));
    return !label || (label->placed && !label->label->entered_from_outside);
}

void sema_define_switch(Sema *s, Symbol *symbol, IrList *steps) {
    IrModule *m = s->m;
    const ExprList *list = &symbol->decl->values;
    JumpTable *table = NEW(s->arena, JumpTable);
    *table = (JumpTable){.name = symbol->identifier.name, .site = ir_nothing(m), .owner = s->function};
    VEC_PUSH(s->arena, steps, table->site);
    s->function = symbol->function;
    IrVariable *index = s->function->parameters.items[0];
    IrNode *otherwise = bad_index(s, IR_POINTER, table->name, index, list->count);
    IrNode *selection = begin_selection(m, index, otherwise, IR_POINTER, list->count);
    VEC_EACH(element, list) {
        if (element->kind != EXPR_NAME && element->kind != EXPR_INTEGER)
            diag_restriction(s->diag, element->span, "switch-element", "a switch element that is not a plain label");
        IrNode *target = selection->operands[element_index + 2] = sema_designational(s, element);
        if (target->op != IR_LABEL_VALUE)
            continue;
        VEC_PUSH(s->arena, &table->targets, target->label);
        if (!is_set_here_or_further_out(s, element))
            table->site = NULL;
    }
    if (table->targets.count == list->count)
        map_put(s->arena, &s->core->jump_tables, symbol->function, table);
    s->function->body = selection;
    s->function = table->owner;
}
