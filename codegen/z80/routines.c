// The routines that are written in assembly language, of which a program gets those that it uses.
//
// In rt/cpm/*.s a line that begins ";;" starts a routine, and may go on with words that say what its entries are like:
// "keeps-bc", "keeps-de", "keeps-memory", "pure" and "faults". A routine needs those whose labels it names.
#include "base/embedded.h"
#include "codegen/z80/unit.h"

#include <string.h>

static const char name_characters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

static void define_entry(Unit *u, Routine *routine, Bytes label) {
    const char *heading = arena_copy(u->arena, routine->text.bytes, strcspn(routine->text.bytes, "\n"));
    Symbol *symbol = symbol_named(u, arena_copy(u->arena, label.bytes, label.length));
    symbol->keeps = 0;
    if (strstr(heading, "keeps-bc"))
        symbol->keeps |= register_set(BC);
    if (strstr(heading, "keeps-de"))
        symbol->keeps |= register_set(DE);
    symbol->is_pure = strstr(heading, "pure");
    symbol->keeps_memory = symbol->is_pure || strstr(heading, "keeps-memory");
    symbol->may_fault = strstr(heading, "faults");
    map_put(u->arena, &u->routines, symbol->name, routine);
}

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return *line == '\n' ? line + 1 : line;
}

void routines_read(Unit *u) {
    for (const EmbeddedFile *file = embedded_files; file->name; file++) {
        Routine *routine = NULL;
        for (const char *line = file->start; starts_with(file->name, "rt/cpm/") && *line; line = next_line(line)) {
            if (starts_with(line, ";;")) {
                routine = NEW(u->arena, Routine);
                routine->text.bytes = line;
                VEC_PUSH(u->arena, &u->all_routines, routine);
            }
            if (!routine)
                continue;
            routine->text.length = (size_t)(next_line(line) - routine->text.bytes);
            size_t length = strspn(line, name_characters);
            if (starts_with(line, "algol_") && line[length] == ':')
                define_entry(u, routine, (Bytes){line, length});
        }
    }
}

bool routines_use(Unit *u, const Symbol *symbol) {
    Routine *routine = map_get(&u->routines, symbol->name);
    if (!routine || routine->is_used)
        return routine != NULL;
    routine->is_used = true;
    for (const char *c = routine->text.bytes; c < routine->text.bytes + routine->text.length;) {
        size_t length = strspn(c, name_characters);
        Name name = starts_with(c, "algol_") ? names_intern(&u->names, c, length) : NULL;
        if (name && map_get(&u->routines, name))
            symbol_use(u, symbol_named(u, name));
        if (*c == ';') // a comment
            c = next_line(c);
        else
            c += length > 0 ? length : 1;
    }
    return true;
}

// The 8080 has no relative jump, so there `jr` becomes `jp`.
static void print_line(const Unit *u, Text *out, const char *line) {
    size_t start = out->length;
    text_add(out, line, (size_t)(next_line(line) - line));
    char *jump = u->options->is_8080 ? strstr(text_string(out) + start, "\tjr ") : NULL;
    if (jump)
        jump[2] = 'p';
}

// Leaves out the lines that are for the other processor.
void routines_print(const Unit *u, Text *out) {
    VEC_EACH(routine, &u->all_routines) {
        enum { FOR_BOTH, FOR_Z80, FOR_8080 } part = FOR_BOTH;
        const char *end = routine->text.bytes + routine->text.length;
        for (const char *line = next_line(routine->text.bytes); routine->is_used && line < end;
             line = next_line(line)) {
            if (starts_with(line, ".if Z80"))
                part = FOR_Z80;
            else if (starts_with(line, ".else") && part == FOR_Z80)
                part = FOR_8080;
            else if (starts_with(line, ".endif") && part != FOR_BOTH)
                part = FOR_BOTH;
            else if (part != (u->options->is_8080 ? FOR_Z80 : FOR_8080))
                print_line(u, out, line);
        }
    }
}
