// Guesses how often each function runs, so that effort goes where the time does.
//
// A function's heat is the greatest number of loops around a chain of calls that leads to it. Recursion counts as a
// loop, and so does a label that is jumped to, for all that follows it.
//
//     p;  for i := ... do begin q; for j := ... do r end        p has the heat 0, q has 1, and r has 2
#include "ir/passes/passes.h"

// What lies deeper than this is hot enough to be served first, whatever its exact depth.
enum { HOTTEST = 8 };

static void warm(int *heat, int least) {
    if (least > HOTTEST)
        least = HOTTEST;
    if (*heat < least)
        *heat = least;
}

static void warm_callees(int *heats, const IrNode *node, int heat) {
    if (node->op == IR_CALL)
        warm(&heats[node->function->id], heat);
    for (int i = 0; node->op == IR_CLOSURE && i < IR_CLOSURE_ENTRIES; i++)
        if (node->closure->entries[i])
            warm(&heats[node->closure->entries[i]->id], heat + 1);
    bool is_repeated = node->op == IR_LOOP;
    IR_EACH_OPERAND(operand, node) {
        is_repeated |= heat_rises_at(operand);
        warm_callees(heats, operand, is_repeated ? heat + 1 : heat);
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
            if (!function)
                continue;
            // Foreign code may call an exported function from a loop of its own.
            bool is_repeated = component->has_cycle || function->symbol;
            warm(&heat, is_repeated ? heats[id] + 1 : heats[id]);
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
