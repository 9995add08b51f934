// Closes a file when its block is left, at its end or by a jump.
//
// The runtime keeps the files of all active blocks on a stack. How deep that is in a block is its depth on entry to
// the procedure, plus the files of the procedure's blocks so far; so only a procedure that needs to know asks.
#include "dialects/algolm/lowering.h"

// Kept with a procedure's scope of formals, and with no other scope.
typedef struct DialectScope {
    IrFunction *function;
    IrNode *step; // does nothing until `depth` is wanted
    IrVariable *depth;
} Entry;

void algolm_define_file(Sema *s, Symbol *file, IrList *steps) {
    Expr *size = file->decl->size;
    IrNode *record_size = size ? algolm_integer(s, size, "size-type", "a size") : sema_integer(s, 0).node;
    VEC_PUSH(s->arena, steps,
             ir_set(s->m, file->variable, algolm_runtime(s, "declare_file", IR_POINTER, IR_LIST(record_size))));
}

void algolm_note_files_on_entry(Sema *s, Symbol *procedure, IrList *steps) {
    Entry *entry = procedure->formal_scope->dialect_data = NEW(s->arena, Entry);
    *entry = (Entry){.function = procedure->function, .step = ir_nothing(s->m)};
    VEC_PUSH(s->arena, steps, entry->step);
}

static int64_t files_of(const Scope *scope) {
    int64_t count = 0;
    VEC_EACH(symbol, &scope->symbols)
        if (symbol->type == TYPE_HANDLE)
            count++;
    return count;
}

// Closes all files but those that belong to a scope, to the blocks around it and to their callers.
static IrNode *close_down_to(Sema *s, const Scope *scope) {
    IrModule *m = s->m;
    int64_t count = 0;
    for (; scope && !scope->dialect_data; scope = scope->outer)
        count += files_of(scope);
    IrNode *depth = ir_integer(m, m->index_type, count);
    Entry *entry = scope ? scope->dialect_data : NULL;
    if (entry && !entry->depth) {
        entry->depth = ir_variable(m, "files", m->index_type, entry->function);
        *entry->step = *ir_set(m, entry->depth, algolm_runtime(s, "file_depth", m->index_type, 0, NULL));
    }
    if (entry)
        depth = ir_binary(m, IR_ADD, ir_get(m, entry->depth), depth);
    return algolm_runtime(s, "close_files", IR_VOID, IR_LIST(depth));
}

void algolm_leave_block(Sema *s, Stmt *block, IrList *steps) {
    (void)block;
    if (files_of(s->scope) > 0)
        VEC_PUSH(s->arena, steps, close_down_to(s, s->scope->outer));
}

// A jump out of a procedure also leaves the blocks of its callers, which may have files.
static bool may_leave_files(const Sema *s, const Scope *destination) {
    for (const Scope *scope = s->scope; scope != destination; scope = scope->outer)
        if (scope->dialect_data || files_of(scope) > 0)
            return true;
    return false;
}

IrNode *algolm_goto(Sema *s, Expr *target) {
    IrNode *jump = sema_goto(s, target);
    const Symbol *label = target->kind == EXPR_INTEGER ? sema_integer_label(s, target) : sema_peek(s, target);
    if (!s->program->dialect_data->has_files || !label || !may_leave_files(s, label->scope))
        return jump;
    return ir_sequence(s->m, IR_LIST(close_down_to(s, label->scope), jump));
}
