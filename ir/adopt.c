// A unit's object is linked all the same, and other code may call that. So a procedure is adopted only if nothing that
// it can reach has a static variable, of which there would then be two.
//
//     if the symbol of sum is linked then call it else call C's sum        call the unit's function for sum
#include "ir/adopt.h"
#include "ir/symbols.h"
#include "ir/walk.h"

#include <string.h>

typedef enum { UNEXAMINED, ADOPTED, REFUSED } Verdict;

typedef struct {
    const char *symbol;
    IrFunction *entry;
    const IrModule *unit;
    Verdict verdict;
} Offer;

typedef struct {
    IrModule *m;
    Diagnostics *remarks;
    VEC(Offer *) offers;
    Map taken; // the functions that have joined the module
    size_t count;
} Adoption;

static bool is_import(const IrFunction *function) {
    return function->heading && !function->body;
}

bool ir_imports(const IrModule *m) {
    VEC_EACH(function, &m->functions)
        if (is_import(function))
            return true;
    return false;
}

// What the passes and the back end take from the module, and not from each node.
static bool have_same_rules(const IrModule *a, const IrModule *b) {
    return strcmp(a->dialect_name, b->dialect_name) == 0 && a->integer_bits == b->integer_bits &&
           a->arrays_by_columns == b->arrays_by_columns && a->faults_may_jump == b->faults_may_jump &&
           a->faults_read_variables == b->faults_read_variables;
}

static void add_function(Arena *arena, IrFunctionList *reached, Map *seen, IrFunction *function) {
    if (function && !map_get(seen, function)) {
        map_put(arena, seen, function, function);
        VEC_PUSH(arena, reached, function);
    }
}

// False if one of them has a static variable.
static bool find_reached(Arena *arena, IrFunction *entry, IrFunctionList *reached) {
    Map seen = {0};
    add_function(arena, reached, &seen, entry);
    VEC_EACH(function, reached) {
        add_function(arena, reached, &seen, function->parent);
        if (!function->body)
            continue;
        IR_EACH_NODE(node, function->body) {
            if (ir_op_has(node->op, OP_HAS_VARIABLE) && (!node->variable->owner || node->variable->persistent))
                return false;
            if (node->op == IR_CALL)
                add_function(arena, reached, &seen, node->function);
            for (int i = 0; node->op == IR_CLOSURE && i < IR_CLOSURE_ENTRIES; i++)
                add_function(arena, reached, &seen, node->closure->entries[i]);
        }
    }
    return true;
}

// The unit defines the name for C too, so no Fortran routine will be looked for.
static void drop_fortran_adapter(IrModule *m, const char *name) {
    VEC_EACH(function, &m->functions)
        if (function->symbol && starts_with(function->symbol, IR_FORTRAN_ADAPTER) && strcmp(function->name, name) == 0)
            function->symbol = NULL;
}

static Verdict examine(Adoption *a, const Offer *offer, const IrFunction *import) {
    IrModule *m = a->m;
    IrFunctionList reached = {0};
    const char *obstacle = NULL;
    if (!have_same_rules(m, offer->unit))
        obstacle = "its unit has another dialect, width of integers or treatment of errors";
    else if (!find_reached(m->arena, offer->entry, &reached))
        obstacle = "it uses an own or static variable";
    if (obstacle && a->remarks)
        diag_remark(a->remarks, (Span){import->position, import->position}, "unit",
                    "'%s' is called in its object, and not optimised with the program: %s", import->name, obstacle);
    if (obstacle)
        return REFUSED;
    offer->entry->symbol = offer->entry->heading = NULL;
    drop_fortran_adapter(m, import->name);
    VEC_EACH(function, &reached)
        add_function(m->arena, &m->functions, &a->taken, function);
    a->count++;
    return ADOPTED;
}

// The function that a call is to go to instead, or NULL. As for the linker, the first offer counts.
static IrFunction *adopted_for(Adoption *a, const IrNode *call) {
    if (call->op != IR_CALL || !is_import(call->function))
        return NULL;
    VEC_EACH(offer, &a->offers) {
        if (strcmp(offer->symbol, call->function->symbol) != 0)
            continue;
        if (offer->verdict == UNEXAMINED)
            offer->verdict = examine(a, offer, call->function);
        return offer->verdict == ADOPTED ? offer->entry : NULL;
    }
    return NULL;
}

// Such a call is the whole body of a `code` procedure, alone or behind a test of whether its symbol is linked.
static void redirect(Adoption *a, IrFunction *function) {
    IrNode *body = function->body;
    bool is_tested =
        body->op == IR_IF && body->operands[0]->op == IR_CALL && body->operands[0]->function->linkage == IR_LINK_PROBE;
    IrNode *call = is_tested ? body->operands[1] : body;
    IrFunction *adopted = adopted_for(a, call);
    if (adopted) {
        call->function = adopted;
        function->body = call;
    }
}

size_t ir_adopt(IrModule *m, const IrModuleList *units, Diagnostics *remarks) {
    Adoption a = {.m = m, .remarks = remarks};
    VEC_EACH(unit, units) {
        m->next_id = unit->next_id > m->next_id ? unit->next_id : m->next_id;
        m->stamp = unit->stamp > m->stamp ? unit->stamp : m->stamp;
        VEC_EACH(function, &unit->functions) {
            if (!function->heading || !function->body)
                continue;
            Offer *offer = NEW(m->arena, Offer);
            *offer = (Offer){function->symbol, function, unit, UNEXAMINED};
            VEC_PUSH(m->arena, &a.offers, offer);
        }
    }
    // What is adopted joins the list, and may call other units in its turn.
    VEC_EACH(function, &m->functions)
        if (function->body)
            redirect(&a, function);
    return a.count;
}
