// Serves procedures that are compiled without a program, and whose caller may know nothing of ALGOL.
#include "posix/unit.h"

#include "memo.h"

#include "posix/posix.h"

#include <string.h>

void algol_load_unit_format_1(AlgolProcedures *unit) {
    unit->next = algol_loaded_units;
    algol_loaded_units = unit;
}

// Without an ALGOL program, this is the only chance to write what the procedures have left in their buffers.
void algol_unload_unit(AlgolProcedures *unit) {
    algol_finish();
    for (AlgolProcedures **link = &algol_loaded_units; *link; link = &(*link)->next) {
        if (*link == unit) {
            *link = unit->next;
            return;
        }
    }
}

AlgolArray *algol_foreign_vector(AlgolArray *room, void *elements, intptr_t kind) {
    *room = (AlgolArray){.elements = elements, .kind = kind, .rank = 1, .size = INT32_MAX};
    room->dimensions[0] = (AlgolDimension){.lower = 1, .count = INT32_MAX};
    return room;
}

const char *algol_foreign_string(size_t *room, const char *text, size_t length) {
    algol_forget_memos((const char *)(room + 1));
    *room = length;
    return memcpy(room + 1, text, length);
}
