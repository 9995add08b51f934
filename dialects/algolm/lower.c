// The hooks through which ALGOL-M lowers its program, its declarations and its statements.
#include "dialects/algolm/lowering.h"

IrNode *algolm_runtime(Sema *s, const char *name, IrType result, size_t count, IrNode *const *arguments) {
    return ir_call_foreign(s->m, arena_format(s->arena, "algol_algolm_%s", name), result, count, arguments);
}

static void begin_program(Sema *s, IrList *steps) {
    if (s->options->testing.trace || s->options->testing.post_mortem)
        VEC_PUSH(s->arena, steps, algolm_show_decimals(s));
    s->dialect_data = NEW(s->arena, Activation);
    s->dialect_data->decimals = NEW(s->arena, Decimals);
    s->dialect_data->decimals->keys.arena = s->arena;
    s->scope->outer = NULL; // the language has no standard functions
    if (s->dialect->numbers.integer_bits != ALGOLM_INTEGER_BITS)
        diag_error(s->diag, s->program->body->span, "integer-width",
                   "--integer does not apply to ALGOL-M, whose integers have %d bits", ALGOLM_INTEGER_BITS);
}

static void end_program(Sema *s, IrList *steps) {
    VEC_PUSH(s->arena, steps, algolm_runtime(s, "new_line", IR_VOID, 0, NULL));
}

static void finish(Sema *s) {
    algolm_join_terms(s);
    algolm_retain_integers(s);
}

static bool declare(Sema *s, Symbol *symbol) {
    if (symbol->type == TYPE_HANDLE) {
        symbol->variable = ir_variable(s->m, symbol->identifier.name, IR_POINTER, s->function);
        return true;
    }
    if (!algolm_has_storage(symbol->type))
        return false;
    algolm_declare_storage(s, symbol);
    if (symbol->kind != SYMBOL_PROCEDURE)
        return symbol->kind == SYMBOL_VARIABLE;
    sema_declare_procedure(s, symbol);
    algolm_declare_result(s, symbol);
    return true;
}

static void define_procedure(Sema *s, Symbol *procedure) {
    if (procedure->decl->size && procedure->decl->size->kind == EXPR_NAME)
        sema_resolve(s, procedure->decl->size); // each call reads it, but there may be none
    if (procedure->type == TYPE_INTEGER)
        procedure->result->variable->persistent = true;
    Activation *outer = s->dialect_data;
    s->dialect_data = NEW(s->arena, Activation);
    s->dialect_data->decimals = outer->decimals;
    sema_define_procedure(s, procedure);
    procedure->function->body = algolm_release(s, procedure->function->body, 0);
    s->dialect_data = outer;
}

static bool define(Sema *s, Symbol *symbol, IrList *steps) {
    bool has_storage = algolm_has_storage(symbol->type);
    if (has_storage && symbol->kind != SYMBOL_PROCEDURE)
        algolm_define_size(s, symbol, steps);
    if (symbol->kind == SYMBOL_PROCEDURE)
        define_procedure(s, symbol);
    else if (symbol->type == TYPE_HANDLE)
        algolm_define_file(s, symbol, steps);
    else if (has_storage && symbol->kind == SYMBOL_VARIABLE)
        algolm_define_variable(s, symbol, steps);
    else
        return false;
    return true;
}

static bool wants_array_storage(Sema *s, Symbol *array) {
    (void)s;
    return algolm_has_storage(array->type);
}

static void enter_procedure(Sema *s, Symbol *procedure, IrList *steps) {
    IrModule *m = s->m;
    algolm_note_files_on_entry(s, procedure, steps);
    VEC_EACH(formal, &procedure->formals)
        if (algolm_has_storage(formal->type))
            algolm_copy_formal(s, formal, steps);
    if (!algolm_has_storage(procedure->type))
        return;
    IrVariable *result = procedure->result->variable;
    VEC_PUSH(s->arena, steps, ir_set(m, result, ir_get(m, procedure->dialect_data->destination)));
    VEC_PUSH(s->arena, steps, algolm_clear(s, procedure->type, ir_get(m, result)));
}

static void after_label(Sema *s, Symbol *label, IrList *steps) {
    (void)steps;
    Scope *scope = s->scope;
    s->scope = label->scope->outer;
    const Symbol *hidden = sema_find(s, label->identifier);
    s->scope = scope;
    if (hidden && hidden->kind == SYMBOL_VARIABLE)
        diag_restriction(s->diag, label->identifier.span, "label-hides-variable",
                         "a label with the name of an outer variable");
}

// The controlled variable, and the step or limit that is to meet it.
typedef struct {
    Value variable, other;
} Operands;

static Operands lower_operands(Sema *s, Expr *variable, Expr *other) {
    Operands operands = {.variable = algolm_value(s, variable)};
    if (algolm_has_effects(s, other))
        operands.variable = algolm_detach(s, variable, operands.variable);
    operands.other = algolm_value(s, other);
    Type type = operands.other.type;
    if (type == TYPE_TEXT || (type == TYPE_DECIMAL && operands.variable.type == TYPE_INTEGER)) {
        diag_error(s->diag, other->span, "for-types", "a %s cannot be the step or limit of this loop",
                   ast_type_name(type));
        operands.other = sema_error_value(s);
    }
    return operands;
}

// The test is always variable <= limit, as for a rising step. A step that is written as a positive number is named,
// which lets the optimiser count the loop.
static IrNode *lower_loop_test(Sema *s, Expr *variable, const ForElement *element) {
    Operands test = lower_operands(s, variable, element->limit);
    if (test.variable.type != TYPE_INTEGER || test.other.type != TYPE_INTEGER)
        return algolm_operate(s, TOKEN_NOT_GREATER, element->limit->span, test.variable, test.other).node;
    const Expr *step = element->step;
    Value rise = sema_integer(s, step->kind == EXPR_INTEGER && step->integer > 0 ? step->integer : 1);
    return ir_node(s->m, IR_WITHIN, IR_BOOL, IR_LIST(test.variable.node, test.other.node, rise.node));
}

static IrNode *lower_loop_step(Sema *s, const Place *place, Expr *variable, Expr *step) {
    Operands sum = lower_operands(s, variable, step);
    if (sum.variable.type == TYPE_DECIMAL && sum.other.type == TYPE_INTEGER)
        diag_restriction(s->diag, step->span, "integer-step-for-decimal", "an integer step for a decimal variable");
    IrNode *next =
        algolm_assignable(s, place, algolm_operate(s, TOKEN_PLUS, step->span, sum.variable, sum.other), step->span);
    return next ? algolm_store(s, place, next) : NULL;
}

// v := a; WHILE v <= u DO BEGIN S; v := v + s; END
static IrNode *lower_for(Sema *s, Stmt *loop) {
    const ForElement *element = &loop->elements.items[0];
    Expr *variable = loop->expr;
    Place place = algolm_place(s, variable);
    if (place.type == TYPE_TEXT || place.type == TYPE_HANDLE)
        diag_error(s->diag, variable->span, "for-types", "a controlled variable must be an integer or a decimal");
    if (place.type != TYPE_INTEGER && place.type != TYPE_DECIMAL)
        return sema_as_block(s, loop->statements.items[0]);
    // The name of a function would be a call when it is read.
    if (variable->kind == EXPR_NAME)
        variable = sema_name_of(s, place.symbol, variable->span);
    IrNode *start = algolm_assignment(s, loop->operands.items[0], false).node;
    IrNode *next = lower_loop_step(s, &place, variable, element->step);
    IrNode *test = lower_loop_test(s, variable, element);
    return ir_sequence(s->m, IR_LIST(start, ir_loop(s->m, test, sema_as_block(s, loop->statements.items[0]), next)));
}

// A selector that picks no statement does nothing.
static IrNode *lower_case(Sema *s, Stmt *stmt) {
    IrNode *selection = ir_node(s->m, IR_SWITCH, IR_VOID, stmt->statements.count + 2, NULL);
    selection->operands[0] = algolm_integer(s, stmt->expr, "integer-needed", "the selector of a CASE");
    selection->operands[1] = ir_nothing(s->m);
    VEC_EACH(inner, &stmt->statements)
        selection->operands[inner_index + 2] = sema_statement(s, inner);
    return selection;
}

// No value outlasts its statement, so each statement can use the same temporaries again.
static IrNode *statement(Sema *s, Stmt *stmt) {
    Activation *activation = s->dialect_data;
    size_t allocations = activation->allocations;
    activation->temporaries_in_use = 0;
    switch (stmt->kind) {
    case STMT_ASSIGNMENT: return algolm_release(s, algolm_assignment(s, stmt->expr, false).node, allocations);
    case STMT_CALL: return algolm_release(s, algolm_call(s, stmt->expr, true).node, allocations);
    case STMT_EXTENSION: return algolm_release(s, algolm_transfer(s, stmt), allocations);
    case STMT_GOTO: return algolm_goto(s, stmt->expr);
    case STMT_FOR: return lower_for(s, stmt);
    case STMT_WHILE: return algolm_while(s, stmt);
    case STMT_CASE: return lower_case(s, stmt);
    default: return NULL;
    }
}

const Semantics algolm_semantics = {
    .begin_program = begin_program,
    .end_program = end_program,
    .finish = finish,
    .declare = declare,
    .define = define,
    .leave_block = algolm_leave_block,
    .after_label = after_label,
    .enter_procedure = enter_procedure,
    .statement = statement,
    .expression = algolm_expression,
    .convert = algolm_convert,
    .array_storage = algolm_array_storage,
    .wants_array_storage = wants_array_storage,
};
