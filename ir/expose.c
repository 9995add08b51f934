// Keeps variables where a debugger can find them from any procedure that could name them.
//
//     procedure p; begin integer i;            i is in p's frame, and q takes a link to that frame,
//         procedure q; outinteger(1, 0); ...   though q uses nothing of it
//
// Assumes an analysed module. Guarantees that each nested function takes a link, and that the declared variables of a
// function with others inside it are in its frame.
#include "ir/expose.h"

void ir_expose_variables(IrModule *m) {
    bool *has_inner = NEW_ARRAY(m->arena, bool, m->next_id);
    VEC_EACH(function, &m->functions) {
        if (!function->parent)
            continue;
        has_inner[function->parent->id] = true;
        function->takes_link = function->parent != m->program;
    }
    VEC_EACH(function, &m->functions)
        VEC_EACH(variable, &function->variables)
            variable->captured |= variable->in_source && (has_inner[function->id] || function == m->program);
}
