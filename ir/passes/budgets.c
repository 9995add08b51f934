// Says where a budget has given up.
#include "ir/passes/passes.h"

#include <stdarg.h>
#include <string.h>

// A pass may come to the same place again, in a copy or in a later round.
static bool has_been_said(const Diagnostics *remarks, Position position, const char *message) {
    VEC_EACH(said, &remarks->list)
        if (said->span.start == position && strcmp(said->message, message) == 0)
            return true;
    return false;
}

void budgets_remark(const Optimiser *o, Position position, const char *rule, const char *format, ...) {
    const Source *source = o->options->remarks ? sources_locate_line(o->m->sources, position).source : NULL;
    if (!source || source->built_in)
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_format_list(o->arena, format, arguments);
    va_end(arguments);
    if (!has_been_said(o->options->remarks, position, message))
        diag_remark(o->options->remarks, (Span){position, position}, rule, "%s", message);
}
