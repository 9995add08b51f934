// Blocks and their declarations (Report 4.1, 5).
//
// The declarations of a block see each other in any order, so a block is lowered in three rounds: every name gets its
// symbol; every array, variable and constant its definition; then come the bodies of procedures, and the statements.
#include "sema/testing.h"

void sema_declare_variable(Sema *s, Symbol *symbol) {
    const Decl *decl = symbol->decl;
    bool is_shared = decl->own || (s->dialect->scalars_are_static && s->dialect->recursion_shares_scalars &&
                                   s->function != s->m->program);
    IrVariable *variable =
        ir_variable(s->m, symbol->identifier.name, sema_ir_type(s, symbol->type), is_shared ? NULL : s->function);
    variable->in_source = true;
    variable->persistent = !is_shared && (s->dialect->scalars_are_static || decl->values.count > 0);
    symbol->variable = variable;
}

Symbol *sema_declare_decl(Sema *s, Decl *decl) {
    static const SymbolKind kinds[] = {
        [DECL_VARIABLE] = SYMBOL_VARIABLE,   [DECL_ARRAY] = SYMBOL_ARRAY, [DECL_SWITCH] = SYMBOL_SWITCH,
        [DECL_PROCEDURE] = SYMBOL_PROCEDURE, [DECL_LABEL] = SYMBOL_LABEL, [DECL_CONSTANT] = SYMBOL_CONSTANT,
        [DECL_EXTENSION] = SYMBOL_EXTENSION,
    };
    s->m->here = decl->identifier.span.start;
    Symbol *symbol = sema_declare(s, kinds[decl->kind], decl->identifier, decl->type);
    symbol->decl = decl;
    decl->omitted |= decl->kind == DECL_PROCEDURE && sema_is_omitted(s, decl->identifier);
    if (decl->type == TYPE_ERROR || (s->hooks->declare && s->hooks->declare(s, symbol)))
        return symbol;
    switch (decl->kind) {
    case DECL_VARIABLE: sema_declare_variable(s, symbol); break;
    case DECL_ARRAY: sema_declare_array(s, symbol); break;
    case DECL_SWITCH: sema_declare_switch(s, symbol); break;
    case DECL_PROCEDURE:
        if (!s->scope->is_library)
            sema_declare_procedure(s, symbol);
        break;
    case DECL_LABEL: sema_give_label(s, symbol); break;
    case DECL_CONSTANT: symbol->constant = sema_integer(s, 0); break;
    case DECL_EXTENSION: break;
    }
    return symbol;
}

bool sema_is_block(const Sema *s, const Stmt *stmt) {
    return stmt->kind == STMT_BLOCK && (stmt->declarations.count > 0 || s->dialect->compound_statement_is_block);
}

static IrNode *lower_constant(Sema *s, Expr *expr, Value value) {
    if (!ir_is_constant(value.node))
        diag_error(s->diag, expr->span, "initial-value", "a constant of the right type is needed here");
    return value.node;
}

// A variable that the program leaves undefined reads as zero.
static void define_variable(Sema *s, Symbol *symbol, IrList *steps) {
    IrVariable *variable = symbol->variable;
    if (symbol->decl->values.count > 0) {
        Expr *expr = symbol->decl->values.items[0];
        variable->initial =
            lower_constant(s, expr, sema_value(sema_expression_as(s, expr, symbol->type), symbol->type));
    }
    if (variable->owner && !variable->persistent)
        VEC_PUSH(s->arena, steps, ir_set(s->m, variable, ir_number(s->m, variable->type, 0)));
}

static void define_constant(Sema *s, Symbol *symbol) {
    Expr *expr = symbol->decl->values.items[0];
    symbol->constant = sema_expression(s, expr);
    symbol->type = symbol->constant.type;
    lower_constant(s, expr, symbol->constant);
}

// Simple variables come first, since a procedure that a bound calls may use them. Procedures come last, because they
// need to know what became of the block's arrays and switches.
typedef enum { TURN_OF_SCALARS, TURN_OF_DATA, TURN_OF_SWITCHES, TURN_OF_PROCEDURES } Turn;

static Turn turn_of(const Symbol *symbol) {
    switch (symbol->kind) {
    case SYMBOL_CONSTANT: return TURN_OF_SCALARS;
    case SYMBOL_VARIABLE: return sema_is_simple_type(symbol->type) ? TURN_OF_SCALARS : TURN_OF_DATA;
    case SYMBOL_SWITCH: return TURN_OF_SWITCHES;
    case SYMBOL_PROCEDURE:
    case SYMBOL_EXTENSION: return TURN_OF_PROCEDURES;
    default: return TURN_OF_DATA;
    }
}

static void define(Sema *s, Symbol *symbol, IrList *steps) {
    s->m->here = symbol->identifier.span.start;
    if (!symbol->decl || symbol->decl->type == TYPE_ERROR || symbol->decl->omitted ||
        (s->hooks->define && s->hooks->define(s, symbol, steps)))
        return;
    switch (symbol->kind) {
    case SYMBOL_VARIABLE: define_variable(s, symbol, steps); break;
    case SYMBOL_ARRAY: sema_define_array(s, symbol, steps); break;
    case SYMBOL_SWITCH: sema_define_switch(s, symbol, steps); break;
    case SYMBOL_PROCEDURE: sema_define_procedure(s, symbol); break;
    case SYMBOL_CONSTANT: define_constant(s, symbol); break;
    default: break;
    }
}

static void define_all(Sema *s, Scope *scope, Turn turn, IrList *steps) {
    VEC_EACH(symbol, &scope->symbols) {
        if (turn_of(symbol) != turn)
            continue;
        scope->being_defined = symbol;
        define(s, symbol, steps);
        symbol->definition_order = ++scope->definitions;
    }
    scope->being_defined = NULL;
}

static void warn_of_hidden_formals(Sema *s, const Stmt *block) {
    if (!s->procedure || s->procedure->decl->body != block)
        return;
    VEC_EACH(formal, &s->procedure->formals) {
        const Symbol *found = sema_find(s, (Identifier){formal->identifier.name, {0}, 0});
        if (found && found->scope == s->scope)
            diag_warning(s->diag, found->identifier.span, "hidden-formal",
                         "this declaration hides the parameter '%s' from the whole body", formal->identifier.name);
    }
}

static IrNode *close_block(Sema *s, IrList *steps, Position start, Position end) {
    s->m->here = start;
    IrNode *block = ir_block(s->m, sema_finish(s, steps, ir_nothing(s->m)));
    block->scope->end = end;
    VEC_EACH(symbol, &s->scope->symbols)
        if (symbol->variable)
            VEC_PUSH(s->arena, &block->scope->variables, symbol->variable);
    sema_close_scope(s);
    return block;
}

static void lower_statements(Sema *s, Stmt *block, IrList *steps) {
    VEC_EACH(stmt, &block->statements)
        VEC_PUSH(s->arena, steps, sema_statement(s, stmt));
}

IrNode *sema_block(Sema *s, Stmt *block) {
    IrList steps = {0};
    if (!sema_is_block(s, block)) {
        bool has_scope = sema_declare_local_labels(s, block);
        lower_statements(s, block, &steps);
        if (has_scope)
            sema_close_scope(s);
        return sema_finish(s, &steps, NULL);
    }
    Scope *scope = sema_open_scope(s);
    scope->block = block;
    scope->function = s->function;
    if (block == s->program->body)
        s->core->outermost_scope = scope;
    VEC_EACH(decl, &block->declarations)
        sema_declare_decl(s, decl);
    sema_declare_labels(s, &block->statements);
    warn_of_hidden_formals(s, block);
    define_all(s, scope, TURN_OF_SCALARS, &steps);
    define_all(s, scope, TURN_OF_DATA, &steps);
    define_all(s, scope, TURN_OF_SWITCHES, &steps);
    if (block->declarations.count > 0)
        sema_watch_scope(s, block->span.start, &steps);
    define_all(s, scope, TURN_OF_PROCEDURES, &steps);
    sema_check_early_calls(s, scope);
    lower_statements(s, block, &steps);
    s->m->here = block->end.start;
    if (s->hooks->leave_block)
        s->hooks->leave_block(s, block, &steps);
    sema_unwatch_scope(s, &steps);
    return close_block(s, &steps, block->span.start, block->end.start);
}

IrNode *sema_as_block(Sema *s, Stmt *stmt) {
    const Scope *scope = sema_open_scope(s);
    sema_declare_labels(s, &(StmtList){.items = &stmt, .count = 1});
    IrList steps = {0};
    VEC_PUSH(s->arena, &steps, sema_statement(s, stmt));
    if (scope->symbols.count > 0)
        return close_block(s, &steps, stmt->span.start, stmt->end.start);
    sema_close_scope(s);
    return steps.items[0];
}
