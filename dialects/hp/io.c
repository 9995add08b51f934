// Input and output.
//
// A READ or WRITE becomes a call of the runtime that begins it, one for each element, and one that ends it. The state
// of the transfer lies in the function's own storage, so a function in a list may jump out, or transfer something
// itself. A format is the address of its text. A declared list is a function of that state.
//
//     WRITE(2, F, X, [FOR I := 1 TO N DO A[I]])      begin_(state, 2, formatted, F, ...);
//                                                    transfer_real_(state, X);
//                                                    FOR I := 1 TO N DO transfer_integer_(state, A[I]);
//                                                    end_(state)
#include "dialects/hp/hp.h"
#include "hp/format.h"

int hp_extension_of(Sema *s, Expr *expr) {
    const Symbol *symbol = expr->kind == EXPR_NAME ? sema_peek(s, expr) : NULL;
    if (symbol && symbol->kind == SYMBOL_EXTENSION && sema_is_sound(symbol))
        return symbol->decl->extension;
    return expr->kind == EXPR_STRING ? HP_FORMAT : 0;
}

// Reading into an H field changes the text for good, so it is a variable.
static IrVariable *format_variable(Sema *s, const char *name, Bytes text) {
    IrVariable *variable = ir_variable(s->m, name, IR_BYTES, NULL);
    variable->initial = ir_string(s->m, text);
    variable->size = text.length + 1;
    return variable;
}

void hp_declare_format_or_list(Sema *s, Symbol *symbol) {
    const Decl *decl = symbol->decl;
    if (decl->extension == HP_FORMAT) {
        symbol->dialect_data = NEW(s->arena, HpSymbol);
        symbol->dialect_data->format_text = format_variable(s, decl->identifier.name, decl->values.items[0]->string);
        return;
    }
    symbol->function = ir_function(s->m, decl->identifier.name, IR_ROLE_PROCEDURE, s->function, IR_VOID);
    ir_parameter(s->m, "transfer", IR_POINTER, symbol->function);
}

IrNode *hp_format_address(Sema *s, Expr *format) {
    if (format->kind == EXPR_STRING)
        return ir_address(s->m, format_variable(s, "format", format->string));
    const Symbol *symbol = sema_resolve(s, format);
    if (symbol->kind == SYMBOL_ERROR)
        return ir_integer(s->m, IR_POINTER, 0);
    return symbol->is_formal ? ir_get(s->m, symbol->variable) : ir_address(s->m, symbol->dialect_data->format_text);
}

static Value transfer_state(Sema *s) {
    IrVariable *state = hp_lowering(s)->transfer;
    return sema_value(state->type == IR_BYTES ? ir_address(s->m, state) : ir_get(s->m, state), TYPE_STRING);
}

static Value transfer_value(Sema *s, Value value) {
    if (value.type == TYPE_ERROR)
        return value;
    return sema_call_library(s, value.type == TYPE_REAL ? "transfer_real_" : "transfer_integer_",
                             VALUES(transfer_state(s), value));
}

// x := transfer(state, x): the runtime gives the old value back if it has no new one.
static IrNode *transfer_variable(Sema *s, Expr *element) {
    if (!sema_is_variable(s, element)) {
        if (sema_expression(s, element).type != TYPE_ERROR)
            diag_error(s->diag, element->span, "input-not-variable", "only a variable can be read");
        return ir_nothing(s->m);
    }
    IrList steps = {0};
    Place place = sema_place(s, element);
    IrNode *token = place.locate ? sema_keep(s, &steps, place.locate) : NULL;
    Value value = transfer_value(s, sema_fetch(s, &place, token ? ir_copy(s->m, token) : NULL));
    return sema_finish(s, &steps, sema_store(s, &place, token, value));
}

static IrNode *transfer_list(Sema *s, Expr *element, int extension) {
    const Symbol *list = sema_resolve(s, element);
    if (extension == HP_OUTPUT && hp_lowering(s)->is_input)
        diag_error(s->diag, element->span, "input-not-variable", "'%s' is an OUTPUT list, so it cannot be read",
                   element->identifier.name);
    if (extension == HP_INPUT && !hp_lowering(s)->is_input)
        diag_restriction(s->diag, element->span, "input-list-for-output", "an INPUT list in output");
    if (list->kind == SYMBOL_ERROR)
        return ir_nothing(s->m);
    IrNode *state = transfer_state(s).node;
    if (list->is_formal)
        return ir_call_closure(s->m, IR_ENTRY_EVALUATE, IR_VOID, IR_LIST(ir_get(s->m, list->variable), state));
    return ir_call(s->m, list->function, IR_LIST(state));
}

static IrNode *transfer_elements(Sema *s, const ExprList *elements, size_t first);

static IrNode *transfer_element(Sema *s, Expr *element) {
    s->m->here = element->span.start;
    if (element->kind == EXPR_EXTENSION)
        return element->extension == HP_LOOP ? sema_statement(s, element->statement)
                                             : transfer_elements(s, &element->operands, 0);
    int extension = hp_extension_of(s, element);
    if (extension == HP_INPUT || extension == HP_OUTPUT)
        return transfer_list(s, element, extension);
    if (extension == HP_FORMAT) {
        diag_error(s->diag, element->span, "not-a-value", "a format can only follow the unit of READ or WRITE");
        return ir_nothing(s->m);
    }
    return hp_lowering(s)->is_input ? transfer_variable(s, element)
                                    : transfer_value(s, sema_expression(s, element)).node;
}

static IrNode *transfer_elements(Sema *s, const ExprList *elements, size_t first) {
    IrList steps = {0};
    for (size_t i = first; i < elements->count; i++)
        VEC_PUSH(s->arena, &steps, transfer_element(s, elements->items[i]));
    return sema_finish(s, &steps, ir_nothing(s->m));
}

// When it is written, an INPUT list gives each variable its own value back.
void hp_define_list(Sema *s, Symbol *symbol) {
    IrFunction *outer = s->function;
    s->function = symbol->function;
    hp_lowering(s)->transfer = s->function->parameters.items[0];
    hp_lowering(s)->is_input = symbol->decl->extension == HP_INPUT;
    s->function->body = transfer_elements(s, &symbol->decl->values, 0);
    s->function = outer;
}

static void check_format_for_list(Sema *s, const Stmt *stmt) {
    Expr *format = stmt->operands.items[0];
    const Symbol *symbol = sema_peek(s, format);
    if (stmt->operands.count == 1 || (symbol && symbol->is_formal))
        return;
    const char *text = (symbol ? symbol->decl->values.items[0] : format)->string.bytes;
    const char *problem = hp_format_problem_in_use(text, stmt->extension == HP_WRITE, stmt->operands.count - 1);
    if (problem)
        diag_warning(s->diag, format->span, "format", "this format cannot work here: %s", problem);
}

static IrVariable *transfer_room(Sema *s) {
    Map *rooms = &hp_lowering(s)->transfer_rooms;
    IrVariable *room = map_get(rooms, s->function);
    if (!room) {
        room = ir_variable(s->m, "transfer", IR_BYTES, s->function);
        room->size = HP_TRANSFER_ROOM;
        map_put(s->arena, rooms, s->function, room);
    }
    return room;
}

static IrNode *lower_transfer(Sema *s, Stmt *stmt) {
    bool is_input = hp_lowering(s)->is_input = stmt->extension == HP_READ;
    hp_lowering(s)->transfer = transfer_room(s);
    Expr *second = stmt->operands.count > 0 ? stmt->operands.items[0] : NULL;
    HpMode mode = is_input ? HP_READ_BINARY : HP_WRITE_BINARY;
    IrNode *format = ir_integer(s->m, IR_POINTER, 0);
    if (second && second->kind == EXPR_EXTENSION && second->extension == HP_FREE_FIELD) {
        mode = HP_READ_FREE;
    } else if (second && hp_extension_of(s, second) == HP_FORMAT) {
        mode = is_input ? HP_READ_FORMATTED : HP_WRITE_FORMATTED;
        format = hp_format_address(s, second);
        check_format_for_list(s, stmt);
    }
    Value unit = sema_value(sema_expression_as(s, stmt->expr, TYPE_INTEGER), TYPE_INTEGER);
    IrNode *begin =
        sema_call_library(s, "begin_",
                          VALUES(transfer_state(s), unit, sema_integer(s, mode), sema_value(format, TYPE_STRING),
                                 sema_integer(s, numbers_max_integer(&s->dialect->numbers))))
            .node;
    bool is_binary = mode == HP_READ_BINARY || mode == HP_WRITE_BINARY;
    size_t first_element = is_binary ? 0 : 1; // after the format or the `*`
    IrNode *elements = transfer_elements(s, &stmt->operands, first_element);
    s->m->here = stmt->span.start;
    IrNode *end = sema_call_library(s, "end_", VALUES(transfer_state(s))).node;
    return ir_sequence(s->m, IR_LIST(begin, elements, end));
}

IrNode *hp_lower_extension(Sema *s, Stmt *stmt) {
    if (stmt->extension == HP_ELEMENT)
        return transfer_element(s, stmt->expr);
    if (stmt->extension != HP_CONTROL)
        return lower_transfer(s, stmt);
    if (!stmt->expr)
        return sema_call_library(s, stmt->dialect_data->procedure, 0, NULL).node;
    Value unit = sema_value(sema_expression_as(s, stmt->expr, TYPE_INTEGER), TYPE_INTEGER);
    return sema_call_library(s, stmt->dialect_data->procedure, VALUES(unit)).node;
}
