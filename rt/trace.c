// The trace of labels, procedures and assignments.
#include "testing.h"

static AlgolTraceDetail wanted;

void algol_trace_switch(AlgolTraceDetail detail) {
    wanted = detail;
}

void algol_trace_passed(const char *line) {
    if (wanted == ALGOL_TRACE_NOTHING)
        return;
    algol_show_text(line);
    algol_show_line();
}

void algol_trace_assigned(const char *left_parts, intptr_t kind, const void *address) {
    if (wanted != ALGOL_TRACE_EVERYTHING)
        return;
    algol_show_text(left_parts);
    algol_show_value((int)kind, address);
    algol_show_line();
}
