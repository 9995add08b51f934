// Reads the records that compiled units carry (see codegen/llvm/linkage.c), and reports what is wrong between them.
#include "codegen/llvm/object.h"
#include "driver/native.h"

#include <stdlib.h>
#include <string.h>

static const char *next_field(char **line) {
    return *line ? strsep(line, "\t") : "";
}

// The first line of a unit has its format for a symbol, and its source for a name.
void units_read(Compilation *c, const char *path, UnitRecords *records) {
    Arena scratch = {.on_exhaustion = c->arena.on_exhaustion};
    Text text = {.arena = &c->arena};
    Bytes file = {0};
    if (frontend_read_file(&scratch, path, &file))
        object_read_sections(&text, file, UNIT_SECTION);
    arena_release(&scratch);
    for (char *rest = text.bytes; rest && *rest;) {
        char *line = strsep(&rest, "\n");
        UnitRecord record = {.kind = next_field(&line)};
        record.symbol = next_field(&line);
        record.name = next_field(&line);
        record.place = next_field(&line);
        record.heading = next_field(&line);
        VEC_PUSH(&c->arena, records, record);
    }
}

static bool is_kind(const UnitRecord *record, const char *kind) {
    return strcmp(record->kind, kind) == 0;
}

const UnitRecord *units_find(const UnitRecords *records, const char *kind, const char *symbol) {
    for (const UnitRecord *record = records->items; record && record < records->items + records->count; record++)
        if (is_kind(record, kind) && strcmp(record->symbol, symbol) == 0)
            return record;
    return NULL;
}

// The export whose symbol begins so, or NULL. What follows the name in a symbol stands for the heading.
static const UnitRecord *find_export(const UnitRecords *records, const char *stem) {
    for (const UnitRecord *record = records->items; record && record < records->items + records->count; record++)
        if (is_kind(record, "export") && starts_with(record->symbol, stem))
            return record;
    return NULL;
}

bool units_need_callbacks(Compilation *c, const UnitRecords *records) {
    VEC_EACH(record, records)
        if (is_kind(&record, "callback") &&
            !find_export(records, arena_format(&c->arena, "algol.%d.%s.", IR_UNIT_FORMAT, record.name)))
            return true;
    return false;
}

// The position of the declaration, if it is one of this compilation's; else 0.
static Position own_position(Compilation *c, const UnitRecord *record) {
    if (!c->module)
        return 0;
    VEC_EACH(function, &c->module->functions) {
        if (!function->symbol || strcmp(function->symbol, record->symbol) != 0)
            continue;
        Location place = sources_locate_line(&c->sources, function->position);
        if (place.source &&
            strcmp(arena_format(&c->arena, "%s:%u", place.source->path, place.line), record->place) == 0)
            return function->position;
    }
    return 0;
}

static void report(Compilation *c, const UnitRecord *record, const char *rule, const char *message, const char *hint) {
    Position position = own_position(c, record);
    if (position == 0) {
        fprintf(stderr, "%s: error: %s\n    %s\n", record->place, message, hint);
        return;
    }
    diag_error(&c->diag, (Span){position, position}, rule, "%s", message)->hint = hint;
    driver_report(c);
}

static bool formats_agree(const UnitRecords *records) {
    bool agree = true;
    VEC_EACH(record, records) {
        if (is_kind(&record, "unit") && strtol(record.symbol, NULL, 10) != IR_UNIT_FORMAT) {
            driver_fail("'%s' was compiled to unit format %s, but this algolc links format %d: compile it again",
                        record.name, record.symbol, IR_UNIT_FORMAT);
            agree = false;
        }
    }
    return agree;
}

static bool is_same_declaration(const UnitRecord *a, const UnitRecord *b) {
    return strcmp(a->place, b->place) == 0 && strcmp(a->symbol, b->symbol) == 0;
}

bool units_agree(Compilation *c, const UnitRecords *records) {
    if (!formats_agree(records))
        return false;
    bool agree = true;
    const UnitRecord *last = NULL; // a declaration may have several records in a row
    for (const UnitRecord *import = records->items; import && import < records->items + records->count; import++) {
        const char *point = strrchr(import->symbol, '.');
        bool is_unmet = is_kind(import, "import") && !units_find(records, "export", import->symbol);
        if (!is_unmet || !point || (last && is_same_declaration(last, import)))
            continue;
        const UnitRecord *export =
            find_export(records, arena_copy(&c->arena, import->symbol, (size_t)(point + 1 - import->symbol)));
        if (!export)
            continue;
        report(c, import, "heading-mismatch",
               arena_format(&c->arena, "this heading of '%s' differs from that of its definition, at %s", import->name,
                            export->place),
               arena_format(&c->arena, "here it is %s; there it is %s", import->heading, export->heading));
        agree = false;
        last = import;
    }
    return agree;
}

bool units_report_missing(Compilation *c, const UnitRecords *records, const char *symbol) {
    const UnitRecord *call = units_find(records, "call", symbol);
    const UnitRecord *import = units_find(records, "import", symbol);
    if (call)
        report(c, call, "missing-symbol",
               arena_format(&c->arena, "nothing that is linked defines '%s', which this code procedure calls", symbol),
               "name its source, object or library (-l) on the command line");
    else if (import)
        report(c, import, "missing-symbol",
               arena_format(&c->arena, "no ALGOL unit that is linked defines the code procedure '%s'", import->name),
               "only ALGOL can take a label, a switch or an unspecified parameter");
    return call || import;
}
