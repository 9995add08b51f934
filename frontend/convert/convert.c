// Finds the representation that a name means for a dialect, and has it written.
#include "frontend/convert/convert.h"

#include "frontend/convert/respell.h"

#include <string.h>

static const struct {
    const char *name;
    void (*publish)(const Pieces *pieces, Text *out);
} publications[] = {{"html", publish_html}, {"latex", publish_latex}};

static const Convention *find_convention(const Conventions *family, const char *name) {
    for (size_t i = 0; family && family->conventions[i].name; i++)
        if (strcmp(family->conventions[i].name, name) == 0)
            return &family->conventions[i];
    return NULL;
}

const char *representations_list(Arena *arena, const Dialect *dialect, const char *separator) {
    Text text = {.arena = arena};
    const Conventions *family = dialect->syntax->conventions;
    for (size_t i = 0; family && family->conventions[i].name; i++)
        text_format(&text, "%s%s", family->conventions[i].name, separator);
    for (size_t i = 0; i < COUNT_OF(publications); i++)
        text_format(&text, "%s%s", i > 0 ? separator : "", publications[i].name);
    return text_string(&text);
}

bool representation_is_open(const Dialect *dialect, const char *name) {
    for (size_t i = 0; i < COUNT_OF(publications); i++)
        if (strcmp(publications[i].name, name) == 0)
            return true;
    return find_convention(dialect->syntax->conventions, name) != NULL;
}

static void respell_strings_for_publication(Writer *w, Pieces *pieces) {
    w->convention = w->family ? w->family->published_strings : NULL;
    for (size_t i = 0; w->convention && i < pieces->list.count; i++) {
        Piece *piece = &pieces->list.items[i];
        if (piece->kind != PIECE_TOKEN || piece->token->kind != TOKEN_STRING_LITERAL)
            continue;
        w->out = NEW(w->frontend->arena, Text);
        w->out->arena = w->frontend->arena;
        w->family->string(w, piece);
        piece->text = text_bytes(w->out);
    }
}

void convert(Frontend *frontend, const Dialect *dialect, const Source *source, const char *representation, Text *out) {
    Pieces pieces = pieces_cut(frontend, dialect, source);
    frontend_name_lookalikes(frontend);
    if (frontend->diag->error_count > 0)
        return;
    Writer writer = {.frontend = frontend,
                     .dialect = dialect,
                     .family = dialect->syntax->conventions,
                     .pieces = &pieces,
                     .out = out};
    writer.convention = find_convention(writer.family, representation);
    if (writer.convention) {
        respell(&writer);
        return;
    }
    respell_strings_for_publication(&writer, &pieces);
    pieces.has_words_in_gaps = writer.family && writer.family->has_words_in_gaps;
    for (size_t i = 0; i < COUNT_OF(publications); i++)
        if (strcmp(publications[i].name, representation) == 0)
            publications[i].publish(&pieces, out);
}
