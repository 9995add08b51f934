// --post-mortem: lets the runtime find the variables around the place of a run-time error.
//
// Each block and procedure has a *record* in its frame: an AlgolBlock (rt/testing.h), with the addresses of its
// variables and a link to the record around it in the text. The runtime knows which record is current. That changes
// when a block or procedure is entered or left, at a label, and while an actual called by name is evaluated among its
// own blocks.
#include "sema/testing.h"

#include <string.h>

enum { OUTER_WORD, DESCRIPTION_WORD, FIRST_ADDRESS_WORD };

struct Watch {
    IrVariable *record;
    IrVariable *caller; // of a procedure: holds the record that was current when it was called
    SymbolList variables;
    Bytes description;
};

static bool is_wanted(const Sema *s) {
    return s->options->testing.post_mortem && sema_is_users_text(s);
}

static IrVariable *nearest_record(const Scope *scope) {
    while (scope && !scope->watch)
        scope = scope->outer;
    return scope ? scope->watch->record : NULL;
}

static IrNode *address_of(Sema *s, IrVariable *record) {
    return record ? ir_address(s->m, record) : ir_integer(s->m, IR_POINTER, 0);
}

// Gives the record that was current.
static IrNode *make_current(Sema *s, IrNode *record) {
    return ir_call_foreign(s->m, "algol_post_mortem_enter", IR_POINTER, IR_LIST(record));
}

// A formal called by name is not shown: it has no value until it is evaluated, which might do anything.
static char kind_of(const Sema *s, const Symbol *symbol) {
    if (!symbol->variable)
        return 0;
    if (symbol->kind == SYMBOL_ARRAY)
        return sema_is_simple_type(symbol->type) || symbol->type == TYPE_BYTE ? 'a' : 0;
    return (char)(symbol->kind == SYMBOL_VARIABLE ? sema_shown_kind(s, symbol->type) : 0);
}

static IrNode *place_of(Sema *s, Symbol *symbol) {
    if (symbol->kind == SYMBOL_ARRAY)
        return sema_array(s, symbol);
    if (!ast_is_dialect_type(symbol->type))
        return symbol->indirect ? ir_get(s->m, symbol->variable) : ir_address(s->m, symbol->variable);
    bool was_used = symbol->used;
    IrNode *pointer = sema_expression(s, sema_name_of(s, symbol, symbol->identifier.span)).node;
    symbol->used = was_used;
    return pointer;
}

static void store_word(Sema *s, IrVariable *record, size_t word, IrNode *pointer, IrList *steps) {
    IrModule *m = s->m;
    IrNode *distance = ir_integer(m, m->index_type, (int64_t)word * ir_type_bits(m->index_type) / 8);
    IrNode *place = ir_node(m, IR_OFFSET, IR_POINTER, IR_LIST(ir_address(m, record), distance));
    VEC_PUSH(s->arena, steps, ir_node(m, IR_STORE, IR_VOID, IR_LIST(place, pointer)));
}

// If the block may not have been entered at its head, what its declarations would have set up is left out.
static void fill_record(Sema *s, const Scope *scope, bool was_entered, IrList *steps) {
    const Watch *watch = scope->watch;
    store_word(s, watch->record, OUTER_WORD, address_of(s, nearest_record(scope->outer)), steps);
    store_word(s, watch->record, DESCRIPTION_WORD, ir_string(s->m, watch->description), steps);
    VEC_EACH(symbol, &watch->variables) {
        IrNode *place = place_of(s, symbol);
        bool is_there =
            was_entered || (place->op == IR_ADDRESS && (symbol->kind != SYMBOL_ARRAY || !place->variable->owner));
        store_word(s, watch->record, FIRST_ADDRESS_WORD + symbol_index, is_there ? place : address_of(s, NULL), steps);
    }
}

static void describe(Sema *s, Watch *watch, Text *description, Symbol *symbol) {
    if (!symbol || !kind_of(s, symbol))
        return;
    VEC_PUSH(s->arena, &watch->variables, symbol);
    text_add_byte(description, '\0');
    text_format(description, "%c%s", kind_of(s, symbol), symbol->identifier.name);
}

void sema_watch_scope(Sema *s, Position start, IrList *steps) {
    if (!is_wanted(s))
        return;
    const Symbol *procedure = s->procedure;
    bool holds_formals = procedure && s->scope == procedure->formal_scope;
    bool is_body = procedure && start == procedure->decl->body->span.start && nearest_record(s->scope);
    Watch *watch = s->scope->watch = NEW(s->arena, Watch);
    Text description = {.arena = s->arena};
    if (holds_formals)
        text_format(&description, "%s, at %s", procedure->identifier.name, sema_place_text(s, start));
    else if (!is_body)
        text_format(&description, "the block at %s", sema_place_text(s, start));
    describe(s, watch, &description, holds_formals ? procedure->result : NULL);
    VEC_EACH(symbol, &s->scope->symbols)
        describe(s, watch, &description, symbol);
    watch->description = text_bytes(&description);
    watch->record = ir_variable(s->m, "record", IR_BYTES, s->function);
    watch->record->size = (FIRST_ADDRESS_WORD + watch->variables.count) * (size_t)ir_type_bits(s->m->index_type) / 8;
    fill_record(s, s->scope, true, steps);
    IrNode *entry = make_current(s, address_of(s, watch->record));
    if (holds_formals) {
        watch->caller = sema_save(s, steps, entry);
        watch->caller->persistent = true; // so that it is null where a dialect can jump into a procedure
    } else {
        VEC_PUSH(s->arena, steps, entry);
    }
}

void sema_unwatch_scope(Sema *s, IrList *steps) {
    const Watch *watch = s->scope->watch;
    if (!watch)
        return;
    IrNode *back = watch->caller ? ir_get(s->m, watch->caller) : address_of(s, nearest_record(s->scope->outer));
    VEC_PUSH(s->arena, steps, ir_sequence(s->m, IR_LIST(make_current(s, back), ir_nothing(s->m))));
}

void sema_watch_label(Sema *s, const Symbol *label, IrList *steps) {
    if (!is_wanted(s))
        return;
    for (const Scope *scope = s->scope; label->label->entered_from_outside && scope != label->scope;
         scope = scope->outer)
        if (scope->watch)
            fill_record(s, scope, false, steps);
    VEC_PUSH(s->arena, steps, make_current(s, address_of(s, nearest_record(s->scope))));
}

void sema_watch_actual(Sema *s, IrFunction *entry) {
    if (is_wanted(s))
        map_put(s->arena, &s->core->records_of_actuals, entry, nearest_record(s->scope));
}

void sema_begin_post_mortem(Sema *s, IrList *steps) {
    const TestingOptions *options = &s->options->testing;
    if (options->post_mortem)
        VEC_PUSH(s->arena, steps,
                 ir_call_foreign(s->m, "algol_post_mortem_begin", IR_VOID,
                                 IR_LIST(ir_integer(s->m, s->m->index_type, options->post_mortem_levels))));
}

static void evaluate_among_own_blocks(Sema *s, IrFunction *entry, IrVariable *record) {
    s->function = entry;
    s->m->here = entry->position;
    IrList steps = {0};
    IrVariable *user = sema_save(s, &steps, make_current(s, address_of(s, record)));
    IrNode *result = entry->result == IR_VOID ? ir_nothing(s->m) : sema_keep(s, &steps, entry->body);
    if (entry->result == IR_VOID)
        VEC_PUSH(s->arena, &steps, entry->body);
    VEC_PUSH(s->arena, &steps, make_current(s, ir_get(s->m, user)));
    entry->body = sema_finish(s, &steps, result);
}

void sema_finish_post_mortem(Sema *s) {
    s->m->faults_read_variables = s->options->testing.post_mortem;
    IrFunction *outer = s->function;
    VEC_EACH(entry, &s->m->functions) {
        IrVariable *record = map_get(&s->core->records_of_actuals, entry);
        if (record && entry->body && !ir_may_be_dropped(entry->body))
            evaluate_among_own_blocks(s, entry, record);
    }
    s->function = outer;
}
