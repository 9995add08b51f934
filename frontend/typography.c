// Word processors turn quotes and hyphens into characters that look almost the same. Where one of them is the cause of
// a syntax error, the message should say so, since the eye will not.
#include "frontend/frontend.h"

#include <string.h>

typedef struct {
    const char *character, *name, *plain;
} Lookalike;

static const Lookalike lookalikes[] = {
    {"“", "curly quote", "\""},
    {"”", "curly quote", "\""},
    {"„", "curly quote", "\""},
    {"‟", "curly quote", "\""},
    {"‘", "curly quote", "'"},
    {"’", "curly quote", "'"},
    {"‚", "curly quote", "'"},
    {"‛", "curly quote", "'"},
    {"«", "angle quote", "\""},
    {"»", "angle quote", "\""},
    {"′", "prime", "'"},
    {"″", "double prime", "\""},
    {"´", "accent", "'"},
    {"‐", "Unicode hyphen", "-"},
    {"‑", "no-break hyphen", "-"},
    {"‒", "figure dash", "-"},
    {"–", "en dash", "-"},
    {"—", "em dash", "-"},
    {"―", "long dash", "-"},
    {"−", "Unicode minus sign", "-"},
    {"…", "ellipsis", "..."},
    {"∗", "Unicode asterisk", "*"},
    {"\xCD\xBE", "Greek question mark", ";"},
};

static const Lookalike *find_lookalike(Bytes text) {
    for (size_t at = 0; at < text.length; at++)
        for (size_t i = 0; (text.bytes[at] & 0xC0) == 0xC0 && i < COUNT_OF(lookalikes); i++)
            if (starts_with(text.bytes + at, lookalikes[i].character))
                return &lookalikes[i];
    return NULL;
}

void frontend_name_lookalikes(Frontend *frontend) {
    VEC_EACH(diagnostic, &frontend->diag->list) {
        const Lookalike *found = find_lookalike(sources_text(frontend->sources, diagnostic->span));
        if (found && diagnostic->severity == SEVERITY_ERROR && !diagnostic->hint)
            diagnostic->hint = arena_format(frontend->arena, "a word processor may have put the %s %s for %s",
                                            found->name, found->character, found->plain);
    }
}
