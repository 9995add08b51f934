// Designational expressions, go to statements and switches (Report 3.5, 4.3, 5.3).
//
// A switch is a function from an index to the value of a label. A jump to a label that is known needs no such value,
// and a jump through a switch of known labels becomes a jump table on the spot.
#include "sema/lower.h"

#include <inttypes.h>

// A longer switch is not repeated at each of its uses.
enum { LONGEST_JUMP_TABLE = 1024 };

static Identifier integer_label_name(Sema *s, const Expr *number) {
    return (Identifier){names_of(s->frontend->names, arena_format(s->arena, "%" PRId64, number->integer)), number->span,
                        0};
}

Symbol *sema_integer_label(Sema *s, const Expr *expr) {
    return expr->kind == EXPR_INTEGER ? sema_find(s, integer_label_name(s, expr)) : NULL;
}

bool sema_is_designational(Sema *s, Expr *expr) {
    expr = ast_without_brackets(expr);
    if (expr->kind == EXPR_CONDITIONAL)
        return sema_is_designational(s, expr->operands.items[1]) || sema_is_designational(s, expr->operands.items[2]);
    const Symbol *symbol = sema_peek(s, expr);
    return symbol && (expr->kind == EXPR_NAME ? symbol->type == TYPE_LABEL
                                              : expr->kind == EXPR_SUBSCRIPTED && symbol->kind == SYMBOL_SWITCH);
}

static IrNode *lower_label(Sema *s, Expr *expr) {
    IrModule *m = s->m;
    Expr name = *expr;
    if (expr->kind == EXPR_INTEGER) {
        name = (Expr){.kind = EXPR_NAME, .span = expr->span, .identifier = integer_label_name(s, expr)};
        diag_restriction(s->diag, expr->span, "integer-label", "a number as a label");
    }
    const Symbol *symbol = sema_resolve_as(s, &name, "undeclared-jump-target");
    if (symbol->kind == SYMBOL_LABEL)
        return ir_with_label(m, IR_LABEL_VALUE, symbol->label);
    if (symbol->type == TYPE_UNKNOWN)
        return sema_dynamic_call(s, TYPE_LABEL, IR_LIST(ir_get(m, symbol->variable))).node;
    if (symbol->type == TYPE_LABEL && symbol->kind == SYMBOL_NAME)
        return ir_call_closure(m, ENTRY_EVALUATE, IR_POINTER, IR_LIST(ir_get(m, symbol->variable)));
    if (symbol->type == TYPE_LABEL)
        return ir_get(m, symbol->variable);
    sema_wrong_kind(s, symbol, expr->span, "not-a-label", "a label");
    return ir_integer(m, IR_POINTER, 0);
}

static IrNode *lower_switch_index(Sema *s, Expr *designator) {
    if (designator->operands.count != 1)
        diag_error(s->diag, designator->span, "subscript-count-declared", "a switch takes one subscript");
    return sema_expression_as(s, designator->operands.items[0], TYPE_INTEGER);
}

static IrNode *lower_switch_designator(Sema *s, Expr *designator) {
    IrModule *m = s->m;
    const Symbol *symbol = sema_resolve_as(s, designator, "undeclared-jump-target");
    IrNode *index = lower_switch_index(s, designator);
    if (symbol->kind == SYMBOL_SWITCH && !symbol->is_formal)
        return ir_call(m, symbol->function, IR_LIST(index));
    if (symbol->kind != SYMBOL_SWITCH && symbol->type != TYPE_UNKNOWN) {
        sema_wrong_kind(s, symbol, designator->identifier.span, "not-a-switch", "a switch");
        return ir_integer(m, IR_POINTER, 0);
    }
    IrNode *closure = ir_get(m, symbol->variable);
    return ir_call_closure(
        m, ENTRY_EVALUATE, IR_POINTER,
        IR_LIST(symbol->kind == SYMBOL_SWITCH ? closure : sema_dynamic_check(s, closure, TAG_SWITCH), index));
}

IrNode *sema_designational(Sema *s, Expr *expr) {
    if (expr->kind == EXPR_CONDITIONAL || expr->kind == EXPR_BRACKETS)
        diag_restriction(s->diag, expr->span, "compound-designational",
                         "a conditional or bracketed designational expression");
    expr = ast_without_brackets(expr);
    switch (expr->kind) {
    case EXPR_NAME:
    case EXPR_INTEGER: return lower_label(s, expr);
    case EXPR_SUBSCRIPTED: return lower_switch_designator(s, expr);
    case EXPR_CONDITIONAL: {
        IrNode *condition = sema_expression_as(s, expr->operands.items[0], TYPE_BOOLEAN);
        IrNode *then = sema_designational(s, expr->operands.items[1]);
        return ir_if(s->m, condition, then, sema_designational(s, expr->operands.items[2]));
    }
    case EXPR_ERROR: break;
    default: diag_error(s->diag, expr->span, "not-a-label", "a label is needed here"); break;
    }
    return ir_integer(s->m, IR_POINTER, 0);
}

// An IR_SWITCH with room for `count` cases. A jump through a bad index has no effect (Report 4.3.5), or fails.
static IrNode *begin_selection(Sema *s, IrType type, const char *name, IrVariable *index, size_t count) {
    IrModule *m = s->m;
    IrNode *selection = ir_node(m, IR_SWITCH, type, count + 2, NULL);
    selection->operands[0] = ir_binary(m, IR_SUBTRACT, ir_get(m, index), ir_integer(m, index->type, 1));
    if (s->dialect->switch_index_faults)
        selection->operands[1] = ir_fault(
            m, type, "switch-index", arena_format(s->arena, "index %%d is outside the switch %s[1:%zu]", name, count),
            IR_LIST(ir_get(m, index)));
    else
        selection->operands[1] = type == IR_VOID ? ir_nothing(m) : ir_integer(m, IR_POINTER, 0);
    return selection;
}

static IrNode *jump_through_table(Sema *s, const Symbol *symbol, IrNode *index) {
    IrList steps = {0};
    IrNode *table =
        begin_selection(s, IR_VOID, symbol->identifier.name, sema_save(s, &steps, index), symbol->targets.count);
    VEC_EACH(label, &symbol->targets)
        table->operands[label_index + 2] = ir_with_label(s->m, IR_GOTO, label);
    return sema_finish(s, &steps, table);
}

// Turns the value of a designational expression into the jump to it.
static IrNode *jump_to(Sema *s, IrNode *target) {
    if (target->op == IR_LABEL_VALUE)
        return ir_with_label(s->m, IR_GOTO, target->label);
    if (target->op == IR_IF)
        return ir_if(s->m, target->operands[0], jump_to(s, target->operands[1]), jump_to(s, target->operands[2]));
    const Symbol *table = target->op == IR_CALL ? map_get(&s->jump_tables, target->function) : NULL;
    return table ? jump_through_table(s, table, target->operands[0]) : ir_unary(s->m, IR_JUMP, IR_VOID, target);
}

IrNode *sema_goto(Sema *s, Expr *target) {
    return jump_to(s, sema_designational(s, target));
}

void sema_declare_switch(Sema *s, Symbol *symbol) {
    symbol->function = ir_function(s->m, symbol->identifier.name, IR_ROLE_SWITCH, s->function, IR_POINTER);
    ir_parameter(s->m, "index", s->integer, symbol->function);
}

void sema_define_switch(Sema *s, Symbol *symbol) {
    const ExprList *list = &symbol->decl->values;
    IrFunction *outer = s->function;
    s->function = symbol->function;
    IrNode *selection =
        begin_selection(s, IR_POINTER, symbol->identifier.name, s->function->parameters.items[0], list->count);
    VEC_EACH(element, list) {
        if (element->kind != EXPR_NAME && element->kind != EXPR_INTEGER)
            diag_restriction(s->diag, element->span, "switch-element", "a switch element that is not a plain label");
        IrNode *target = selection->operands[element_index + 2] = sema_designational(s, element);
        if (target->op == IR_LABEL_VALUE)
            VEC_PUSH(s->arena, &symbol->targets, target->label);
    }
    if (symbol->targets.count == list->count && list->count <= LONGEST_JUMP_TABLE)
        map_put(s->arena, &s->jump_tables, symbol->function, symbol);
    s->function->body = selection;
    s->function = outer;
}
