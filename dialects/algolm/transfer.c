// READ, WRITE, WRITEON and CLOSE. Each item becomes a few calls of the runtime, so that the items are evaluated and
// transferred one at a time.
#include "dialects/algolm/lowering.h"

typedef struct {
    IrList steps;
    const IrNode *file; // NULL for the console
    IrLabel *interrupted; // where a READ goes at the end of a file, or for another line of the console
} Transfer;

static IrNode *lower_file(Sema *s, Expr *name) {
    algolm_bind(s, name);
    const Symbol *symbol = sema_resolve(s, name);
    if (symbol->type == TYPE_HANDLE)
        return ir_get(s->m, symbol->variable);
    sema_wrong_kind(s, symbol, name->span, "not-a-file", "a file");
    return ir_integer(s->m, IR_POINTER, 0);
}

static void add(Sema *s, Transfer *transfer, IrNode *step) {
    VEC_PUSH(s->arena, &transfer->steps, step);
}

// Calls the one of two functions that suits the channel; that for a file takes the file.
static IrNode *on_channel(Sema *s, const Transfer *transfer, const char *for_console, const char *for_file,
                          IrType result) {
    if (transfer->file)
        return algolm_runtime(s, for_file, result, IR_LIST(ir_copy(s->m, transfer->file)));
    return for_console ? algolm_runtime(s, for_console, result, 0, NULL) : NULL;
}

static void write_item(Sema *s, Transfer *transfer, Expr *item) {
    if (item->kind == EXPR_EXTENSION) {
        IrNode *count = algolm_integer(s, item->operands.items[0], "integer-needed", "the count of a TAB");
        add(s, transfer, transfer->file ? count : algolm_runtime(s, "tab", IR_VOID, IR_LIST(count)));
        return;
    }
    Value value = algolm_value(s, item);
    IrNode *text = value.node;
    if (value.type == TYPE_DECIMAL)
        text = algolm_decimal_image(s, value.node);
    else if (value.type != TYPE_TEXT)
        text = algolm_runtime(s, "integer_image", IR_POINTER, IR_LIST(value.node));
    IrNode *quoted = ir_integer(s->m, IR_BOOL, value.type == TYPE_TEXT);
    add(s, transfer,
        transfer->file ? algolm_runtime(s, "write_item", IR_VOID, IR_LIST(ir_copy(s->m, transfer->file), text, quoted))
                       : algolm_runtime(s, "write", IR_VOID, IR_LIST(text)));
}

static void lower_write(Sema *s, Transfer *transfer, const Stmt *stmt) {
    add(s, transfer,
        on_channel(s, transfer, stmt->extension == ALGOLM_WRITE ? "new_line" : NULL, "begin_write", IR_VOID));
    VEC_EACH(item, &stmt->operands)
        write_item(s, transfer, item);
    add(s, transfer, on_channel(s, transfer, NULL, "end_write", IR_VOID));
}

static void go_on_if(Sema *s, Transfer *transfer, IrNode *succeeded) {
    add(s, transfer, ir_if(s->m, succeeded, NULL, ir_with_label(s->m, IR_GOTO, transfer->interrupted)));
}

// The value of the field that has just been read.
static IrNode *field_as(Sema *s, Transfer *transfer, Type type) {
    IrModule *m = s->m;
    if (type == TYPE_TEXT)
        return algolm_runtime(s, "field_text", IR_POINTER, 0, NULL);
    if (type == TYPE_DECIMAL) {
        IrNode *decimal = algolm_decimal_room(s);
        go_on_if(s, transfer, algolm_read_decimal(s, ir_copy(m, decimal)));
        return decimal;
    }
    IrVariable *integer = sema_save(s, &transfer->steps, sema_integer(s, 0).node);
    go_on_if(s, transfer, algolm_runtime(s, "field_integer", IR_BOOL, IR_LIST(ir_address(m, integer))));
    return ir_get(m, integer);
}

static void read_item(Sema *s, Transfer *transfer, Expr *item) {
    Place place = algolm_place(s, item);
    if (place.type == TYPE_HANDLE)
        diag_error(s->diag, item->span, "not-a-variable", "'%s' is a file, not a variable", item->identifier.name);
    if (place.type == TYPE_HANDLE || place.type == TYPE_ERROR)
        return;
    if (place.locate)
        place.locate = sema_keep(s, &transfer->steps, place.locate);
    go_on_if(s, transfer, on_channel(s, transfer, "line_field", "file_field", IR_BOOL));
    add(s, transfer, algolm_store(s, &place, field_as(s, transfer, place.type)));
}

// From the console, and from a file:
//
//     again: begin_line;                            begin_read(f);
//     for each item: if no field then go to again;  for each item: if no field then go to ended;
//     if not end_line then go to again              end_read(f); go to done; ended: ONENDFILE's call; done:
static void lower_read(Sema *s, Transfer *transfer, const Stmt *stmt) {
    IrModule *m = s->m;
    Expr *handler = stmt->dialect_data->on_end_of_file;
    transfer->interrupted = ir_label(m, NULL, s->function);
    if (!stmt->expr)
        add(s, transfer, ir_with_label(m, IR_LABEL, transfer->interrupted));
    add(s, transfer, on_channel(s, transfer, "begin_line", "begin_read", IR_VOID));
    VEC_EACH(item, &stmt->operands)
        read_item(s, transfer, item);
    IrNode *at_end = handler ? algolm_call(s, handler, true).node : NULL;
    if (!stmt->expr) {
        if (handler)
            diag_warning(s->diag, handler->span, "console-handler", "ONENDFILE has no effect on the console");
        go_on_if(s, transfer, algolm_runtime(s, "end_line", IR_BOOL, 0, NULL));
        return;
    }
    if (!at_end)
        at_end = ir_warn(m, "end-of-file",
                         arena_format(s->arena, "READ has met the end of '%s'", stmt->expr->identifier.name), 0, NULL);
    IrLabel *done = ir_label(m, NULL, s->function);
    add(s, transfer, on_channel(s, transfer, NULL, "end_read", IR_VOID));
    add(s, transfer, ir_with_label(m, IR_GOTO, done));
    add(s, transfer, ir_with_label(m, IR_LABEL, transfer->interrupted));
    add(s, transfer, at_end);
    add(s, transfer, ir_with_label(m, IR_LABEL, done));
}

IrNode *algolm_transfer(Sema *s, Stmt *stmt) {
    if (stmt->extension == ALGOLM_CLOSE) {
        // As in the original, a file stays open until its block is left.
        VEC_EACH(name, &stmt->operands)
            lower_file(s, name);
        return ir_nothing(s->m);
    }
    Transfer transfer = {.file = stmt->expr ? lower_file(s, stmt->expr) : NULL};
    Expr *record = stmt->dialect_data->record;
    if (record) {
        IrNode *number = algolm_integer(s, record, "integer-needed", "a record's number");
        add(s, &transfer, algolm_runtime(s, "select_record", IR_VOID, IR_LIST(ir_copy(s->m, transfer.file), number)));
    }
    if (stmt->extension == ALGOLM_READ)
        lower_read(s, &transfer, stmt);
    else
        lower_write(s, &transfer, stmt);
    return sema_finish(s, &transfer.steps, ir_nothing(s->m));
}
