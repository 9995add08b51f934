// Statements (Report 4), and the loops and case statement that several dialects added.
#include "sema/testing.h"

static IrNode *lower_conditional(Sema *s, Stmt *stmt) {
    IrNode *condition = sema_expression_as(s, stmt->expr, TYPE_BOOLEAN);
    IrNode *then = sema_statement(s, stmt->statements.items[0]);
    IrNode *node =
        ir_if(s->m, condition, then, stmt->statements.count > 1 ? sema_statement(s, stmt->statements.items[1]) : NULL);
    node->type = IR_VOID;
    return node;
}

static IrNode *lower_labelled(Sema *s, Stmt *stmt) {
    Symbol *symbol = stmt->label_symbol;
    IrList steps = {0};
    VEC_PUSH(s->arena, &steps, ir_with_label(s->m, IR_LABEL, symbol->label));
    sema_watch_label(s, symbol, &steps);
    sema_trace_passing(s, symbol, &steps);
    if (s->hooks->after_label)
        s->hooks->after_label(s, symbol, &steps);
    return sema_finish(s, &steps, sema_statement(s, stmt->statements.items[0]));
}

static IrNode *lower_while(Sema *s, Stmt *stmt) {
    IrNode *condition = sema_expression_as(s, stmt->expr, TYPE_BOOLEAN);
    return ir_loop(s->m, condition, sema_statement(s, stmt->statements.items[0]), NULL);
}

// All the work is in the loop's test.
static IrNode *lower_repeat(Sema *s, Stmt *stmt) {
    IrList steps = {0};
    VEC_EACH(inner, &stmt->statements)
        VEC_PUSH(s->arena, &steps, sema_statement(s, inner));
    IrNode *goes_on = ir_unary(s->m, IR_NOT, IR_BOOL, sema_expression_as(s, stmt->expr, TYPE_BOOLEAN));
    return ir_loop(s->m, sema_finish(s, &steps, goes_on), ir_nothing(s->m), NULL);
}

static IrNode *lower_case(Sema *s, Stmt *stmt) {
    IrNode *selection = ir_node(s->m, IR_SWITCH, IR_VOID, stmt->statements.count + 2, NULL);
    selection->operands[0] = ir_binary(s->m, IR_SUBTRACT, sema_expression_as(s, stmt->expr, TYPE_INTEGER),
                                       sema_integer(s, stmt->first_case).node);
    selection->operands[1] = ir_nothing(s->m);
    VEC_EACH(inner, &stmt->statements)
        selection->operands[inner_index + 2] = sema_statement(s, inner);
    return selection;
}

IrNode *sema_standard_statement(Sema *s, Stmt *stmt) {
    switch (stmt->kind) {
    case STMT_ASSIGNMENT: return sema_assignment(s, stmt->expr, false).node;
    case STMT_CALL: return sema_call(s, stmt->expr, true).node;
    case STMT_GOTO: return sema_goto(s, stmt->expr);
    case STMT_IF: return lower_conditional(s, stmt);
    case STMT_FOR: return sema_for(s, stmt);
    case STMT_WHILE: return lower_while(s, stmt);
    case STMT_REPEAT: return lower_repeat(s, stmt);
    case STMT_CASE: return lower_case(s, stmt);
    case STMT_BLOCK: return sema_block(s, stmt);
    case STMT_LABELLED: return lower_labelled(s, stmt);
    case STMT_DUMMY:
    case STMT_EXTENSION: break;
    }
    return ir_nothing(s->m);
}

IrNode *sema_statement(Sema *s, Stmt *stmt) {
    Position outer = s->m->here;
    s->m->here = stmt->span.start;
    IrNode *node = stmt->kind == STMT_CALL && sema_omits_statement(s, stmt->expr) ? ir_nothing(s->m) : NULL;
    if (!node && s->hooks->statement)
        node = s->hooks->statement(s, stmt);
    if (!node)
        node = sema_standard_statement(s, stmt);
    s->m->here = outer;
    return node;
}
