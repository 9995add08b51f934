// Guesses how often each function runs, so that effort goes where the time does.
//
// A function's heat is the greatest number of loops around a chain of calls that leads to it. Recursion counts as a
// loop, and so does a label that is jumped to, for all that follows it.
#include "ir/passes/passes.h"

enum { HOTTEST = 8 };

static void warm(int *heat, int least) {
    least = least < HOTTEST ? least : HOTTEST;
    *heat = *heat > least ? *heat : least;
}

static void warm_callees(int *heats, const IrNode *node, int heat) {
    if (node->op == IR_CALL)
        warm(&heats[node->function->id], heat);
    for (int i = 0; node->op == IR_CLOSURE && i < IR_CLOSURE_ENTRIES; i++)
        if (node->closure->entries[i])
            warm(&heats[node->closure->entries[i]->id], heat + 1);
    bool after_label = false;
    for (uint32_t i = 0; i < node->count; i++) {
        after_label |= heat_rises_at(node->operands[i]);
        warm_callees(heats, node->operands[i], heat + (node->op == IR_LOOP || after_label));
    }
}

bool heat_rises_at(const IrNode *statement) {
    return statement->op == IR_LABEL && statement->label->jumps > 0;
}

int *heat_of_functions(Arena *arena, const IrModule *m, const IrCallGraph *graph) {
    int *heats = NEW_ARRAY(arena, int, m->next_id);
    for (size_t c = graph->components.count; c-- > 0;) {
        const IrComponent *component = &graph->components.items[c];
        int heat = 0;
        VEC_EACH(id, &component->members) {
            const IrFunction *function = graph->vertices[id].function;
            if (function)
                warm(&heat, heats[id] + (component->has_cycle || function->symbol));
        }
        VEC_EACH(id, &component->members) {
            const IrFunction *function = graph->vertices[id].function;
            if (function && function->body) {
                warm(&heats[id], heat);
                warm_callees(heats, function->body, heat);
            }
        }
    }
    return heats;
}
