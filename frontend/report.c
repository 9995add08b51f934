// The standard report, after that of the Elliott 903's translator: a row for each procedure (P), label (L) and `end`
// (E) in the order of reading, then the program's size. Source lines stand where the 903 gave addresses.
#include "frontend/report.h"

#include <string.h>

enum {
    LEAST_NAME_WIDTH = 6, // the 903's
    GREATEST_NAME_WIDTH = 32, // a longer name sticks out, so as not to widen every row
};

typedef struct {
    char letter;
    const char *name;
    Location location;
} Row;

typedef struct {
    const Frontend *frontend;
    VEC(Row) rows;
    size_t scalars;
} Report;

// What the compiler made up, or took from its own library, has no place in the user's files.
static bool is_users(Location location) {
    return location.source && !location.source->built_in;
}

static void add_row(Report *report, char letter, const char *name, Span span) {
    Location location = sources_locate_line(report->frontend->sources, span.start);
    if (is_users(location))
        VEC_PUSH(report->frontend->arena, &report->rows, (Row){letter, name, location});
}

static void visit_statement(Report *report, const Stmt *stmt);

static void visit_declarations(Report *report, const DeclList *list) {
    VEC_EACH(decl, list) {
        if (decl->kind == DECL_VARIABLE &&
            is_users(sources_locate_line(report->frontend->sources, decl->identifier.span.start)))
            report->scalars++;
        if (decl->kind != DECL_PROCEDURE || decl->omitted)
            continue;
        add_row(report, 'P', decl->identifier.name, decl->identifier.span);
        if (decl->body)
            visit_statement(report, decl->body);
    }
}

static void visit_statement(Report *report, const Stmt *stmt) {
    if (stmt->kind == STMT_LABELLED)
        add_row(report, 'L', stmt->label.name, stmt->span);
    visit_declarations(report, &stmt->declarations);
    VEC_EACH(inner, &stmt->statements)
        visit_statement(report, inner);
    add_row(report, 'E', "", stmt->end);
}

// A line of any file but the first is followed by the file's name.
static void print_place(Text *out, const Frontend *frontend, Location location) {
    text_format(out, "LINE %5u", location.line);
    if (location.source != frontend->inputs.items[0])
        text_format(out, " OF %s", location.source->path);
    text_add_byte(out, '\n');
}

static void print_standard_report(Text *out, const Frontend *frontend, const Program *program) {
    Report report = {.frontend = frontend};
    visit_declarations(&report, &program->procedures);
    if (program->body)
        visit_statement(&report, program->body);
    int width = LEAST_NAME_WIDTH;
    VEC_EACH(row, &report.rows)
        if (strlen(row.name) > (size_t)width && strlen(row.name) <= GREATEST_NAME_WIDTH)
            width = (int)strlen(row.name);
    if (program->title.length > 0)
        text_format(out, "%.*s\n", (int)program->title.length, program->title.bytes);
    VEC_EACH(row, &report.rows) {
        text_format(out, "%c %-*s ", row.letter, width, row.name);
        print_place(out, frontend, row.location);
    }
    if (program->body && report.rows.count > 0) {
        text_format(out, "%-*s ", width + 2, "PROGRAM");
        print_place(out, frontend, VEC_LAST(&report.rows).location);
    }
    text_format(out, "%-*s %10zu\n", width + 2, "SCALARS", report.scalars);
}

void report_print(Text *out, const Frontend *frontend, const Dialect *dialect, const Program *program) {
    if (dialect->report)
        dialect->report(out, frontend, program);
    else
        print_standard_report(out, frontend, program);
}
