// The hooks for statements and expressions, and those that open and close the program.
#include "dialects/rml/lower.h"

#include <inttypes.h>
#include <string.h>

RmlSema *rml_state(Sema *s) {
    if (!s->dialect_data) {
        RmlSema *state = s->dialect_data = NEW(s->arena, RmlSema);
        rml_find_addressed(s, &state->addressed);
    }
    return s->dialect_data;
}

bool rml_is_version_5(const Sema *s) {
    return rml_program(s->arena, s->program)->is_version_5;
}

void rml_begin_program(Sema *s, IrList *steps) {
    if (rml_is_version_5(s) && s->dialect->significant_characters == RML_SIGNIFICANT_CHARACTERS) {
        Dialect *with_long_names = NEW(s->arena, Dialect);
        *with_long_names = *s->dialect;
        with_long_names->significant_characters = 0;
        s->dialect = with_long_names;
    }
    RmlSema *state = rml_state(s);
    state->start = ir_label(s->m, NULL, s->function);
    rml_begin_storage(s, steps, state->start);
}

// On a host, the guard below the stack ends the run. A program that recovers must find out before it gets there.
static void check_stack_on_entry(Sema *s, IrFunction *function) {
    IrModule *m = s->m;
    m->here = function->position;
    IrNode *room = ir_call_foreign(m, "algol_stack_room", m->index_type, 0, NULL);
    IrNode *check = sema_fault_if(s, ir_binary(m, IR_EQUAL, room, ir_integer(m, m->index_type, 0)), "out-of-stack",
                                  "the stack is used up: endless recursion, or --stack=SIZE is too small", 0, NULL);
    function->body = ir_sequence(m, IR_LIST(check, function->body));
}

// Recovery costs a test after every call, so it is provided for only if `error` is really called.
void rml_finish(Sema *s) {
    sema_settle_entries(s);
    rml_settle_truth(s);
    rml_find_arena(s);
    VEC_EACH(procedure, &rml_state(s)->recoverers)
        s->m->faults_may_jump |= procedure->used;
    if (!s->m->faults_may_jump || !s->m->target->has_stack_guard)
        return;
    VEC_EACH(function, &s->m->functions)
        if (function->role == IR_ROLE_PROCEDURE && function->body && !function->in_library)
            check_stack_on_entry(s, function);
}

bool rml_declare(Sema *s, Symbol *symbol) {
    if (symbol->kind == SYMBOL_PROCEDURE && !symbol->scope->is_library) {
        rml_note_string_readers(s, symbol->decl);
        rml_note_boolean_arrays(s, symbol);
    }
    return rml_declare_storage(s, symbol);
}

bool rml_define(Sema *s, Symbol *symbol, IrList *steps) {
    if (symbol->kind == SYMBOL_ARRAY)
        rml_bind_bounds(s, symbol->decl);
    return rml_define_storage(s, symbol, steps);
}

static bool is_inserted(const Sema *s, const Symbol *symbol) {
    const Source *source = sources_locate_line(s->frontend->sources, symbol->identifier.span.start).source;
    VEC_EACH(input, &s->frontend->inputs)
        if (input == source)
            return false;
    return source && !source->built_in;
}

// A program need not use all that a library declares.
void rml_leave_block(Sema *s, Stmt *block, IrList *steps) {
    (void)block;
    rml_release_scope(s, steps);
    SymbolList *recoverers = &rml_state(s)->recoverers;
    for (size_t i = recoverers->count; i-- > 0;)
        if (recoverers->items[i]->scope == s->scope && !recoverers->items[i]->used)
            recoverers->items[i] = recoverers->items[--recoverers->count];
    VEC_EACH(symbol, &s->scope->symbols)
        symbol->used = symbol->used || is_inserted(s, symbol);
}

// A chain of comparisons, which LLVM turns into a jump table where that pays:
//
//     CASE e OF 1: 2: S; 3: T ELSE U        t := e; IF t = 1 OR t = 2 THEN S ELSE IF t = 3 THEN T ELSE U
static IrNode *lower_case(Sema *s, Stmt *stmt) {
    IrModule *m = s->m;
    IrList steps = {0};
    IrVariable *selector = sema_save(s, &steps, sema_expression_as(s, stmt->expr, TYPE_INTEGER));
    IrNode **tests = NEW_ARRAY(s->arena, IrNode *, stmt->statements.count);
    Map seen = {0};
    VEC_EACH(constant, &stmt->operands) {
        IrNode *value = sema_expression_as(s, constant, TYPE_INTEGER);
        Name key = names_of(s->frontend->names, arena_format(s->arena, "%" PRId64, value->integer));
        if (value->op == IR_INTEGER && map_get(&seen, key))
            diag_warning(s->diag, constant->span, "case-repeated", "an earlier case is for %s too", key);
        map_put(s->arena, &seen, key, constant);
        IrNode *test = ir_binary(m, IR_EQUAL, ir_get(m, selector), value);
        IrNode **earlier = &tests[constant->extension];
        *earlier = *earlier ? ir_binary(m, IR_OR, *earlier, test) : test;
    }
    IrNode *chain = NULL;
    IrNode **rest = &chain;
    VEC_EACH(arm, &stmt->statements) {
        *rest = sema_statement(s, arm);
        if (!tests[arm_index])
            continue;
        *rest = ir_if(m, tests[arm_index], *rest, NULL);
        rest = &(*rest)->operands[2]; // its else part
    }
    return sema_finish(s, &steps, chain);
}

static const Symbol *predeclared(Sema *s, Expr *expr) {
    const Symbol *symbol = expr->kind == EXPR_NAME || expr->kind == EXPR_CALL ? sema_peek(s, expr) : NULL;
    return symbol && symbol->kind == SYMBOL_PROCEDURE && symbol->scope->is_library && !s->in_library ? symbol : NULL;
}

// Calls of the predeclared procedures are checked when they are compiled; others, only when they are reached.
static bool is_miscounted(Sema *s, Expr *call) {
    const Symbol *procedure = predeclared(s, call);
    size_t count = procedure ? procedure->decl->formals.count : 0;
    if (!procedure || call->operands.count == count)
        return false;
    diag_error(s->diag, call->span, count == 0 ? "input-with-actuals" : "transput-call",
               "'%s' takes %zu parameter%s, not %zu", call->identifier.name, count, count == 1 ? "" : "s",
               call->operands.count);
    return true;
}

IrNode *rml_statement(Sema *s, Stmt *stmt) {
    rml_bind_statement(s, stmt);
    rml_check_statement(s, stmt);
    if (stmt->kind == STMT_ASSIGNMENT && !sema_peek(s, stmt->expr->operands.items[0]))
        sema_resolve_as(s, stmt->expr->operands.items[0], "undeclared-left-part");
    if (stmt->kind == STMT_FOR && !sema_peek(s, stmt->expr))
        sema_resolve_as(s, stmt->expr, "controlled-variable");
    if (stmt->kind == STMT_CALL && is_miscounted(s, stmt->expr))
        return ir_nothing(s->m);
    if (stmt->kind == STMT_CALL && !s->in_library)
        return rml_poke_at_variable(s, stmt);
    return stmt->kind == STMT_EXTENSION ? lower_case(s, stmt) : NULL;
}

// An integer that is too big for its type may still stand where a real is wanted.
static Value lower_large_integer(Sema *s, const Expr *expr) {
    diag_restriction(s->diag, expr->span, "large-integer-constant", "an integer as big as this");
    Expr real = {.kind = EXPR_REAL, .span = expr->span, .real = (double)expr->integer};
    Value value = sema_standard_expression(s, &real);
    map_put(s->arena, &rml_state(s)->large_integers, value.node, value.node);
    return value;
}

bool rml_expression(Sema *s, Expr *expr, Value *result) {
    if (s->in_library)
        return false;
    rml_check_expression(s, expr);
    if (expr->kind == EXPR_INTEGER && expr->integer > numbers_max_integer(&s->dialect->numbers))
        *result = lower_large_integer(s, expr);
    else if (expr->kind == EXPR_STRING)
        *result = rml_lower_string(s, expr);
    else if (is_miscounted(s, expr))
        *result = sema_error_value(s);
    else
        return rml_peek_at_variable(s, expr, result) || rml_fetch_noting_address(s, expr, result);
    return true;
}

static bool refuse_large_integer(Sema *s, Value value) {
    if (!map_get(&rml_state(s)->large_integers, value.node))
        return false;
    Span span = {value.node->position, value.node->position + 1};
    diag_error(s->diag, span, "integer-constant-too-big", "this number is too big: the greatest integer is %" PRId64,
               numbers_max_integer(&s->dialect->numbers));
    return true;
}

IrNode *rml_convert(Sema *s, Value value, Type type, Span span) {
    (void)span;
    return type == TYPE_INTEGER && refuse_large_integer(s, value) ? sema_integer(s, 0).node : NULL;
}

// MOD has the sign of the quotient, and is zero for a zero divisor.
static IrNode *lower_modulo(Sema *s, IrNode *left, IrNode *right) {
    IrModule *m = s->m;
    if (right->op == IR_INTEGER && right->integer > 0)
        return ir_binary(m, IR_REMAINDER, left, right);
    IrList steps = {0};
    IrVariable *dividend = sema_save(s, &steps, left);
    IrVariable *divisor = sema_save(s, &steps, right);
    IrNode *is_zero = ir_binary(m, IR_EQUAL, ir_get(m, divisor), sema_integer(s, 0).node);
    IrVariable *rest = sema_save(s, &steps,
                                 ir_if(m, is_zero, sema_integer(s, 0).node,
                                       ir_binary(m, IR_REMAINDER, ir_get(m, dividend), ir_get(m, divisor))));
    IrNode *is_negative = ir_binary(m, IR_LESS, ir_get(m, divisor), sema_integer(s, 0).node);
    return sema_finish(s, &steps,
                       ir_if(m, is_negative, ir_unary(m, IR_NEGATE, s->integer, ir_get(m, rest)), ir_get(m, rest)));
}

bool rml_binary(Sema *s, TokenKind symbol, Span span, Value left, Value right, Value *result) {
    if (token_is_integer_operator(symbol) && (refuse_large_integer(s, left) || refuse_large_integer(s, right))) {
        *result = sema_error_value(s);
        return true;
    }
    if (symbol != TOKEN_MODULO || !sema_is_arithmetic(left.type) || !sema_is_arithmetic(right.type))
        return false;
    IrNode *dividend = sema_whole_operand(s, symbol, span, left);
    *result = sema_value(lower_modulo(s, dividend, sema_whole_operand(s, symbol, span, right)), TYPE_INTEGER);
    return true;
}

static const Intrinsic intrinsics[] = {RML_INTRINSICS, {NULL, NULL}};

const Semantics rml_semantics = {.intrinsics = intrinsics,
                                 .begin_program = rml_begin_program,
                                 .binary = rml_binary,
                                 .convert = rml_convert,
                                 RML_HOOKS};
