// Writes declarations of arrays and procedures.
#include "generator.h"

#include <stdio.h>

void put_array(Generator *g, Kind kind) {
    const Entry *size = chance(g, 60) ? find(g, KIND_SMALL) : NULL;
    fputs("integer array ", stdout);
    put_name(declare(g, kind));
    for (int dimension = 0; dimension < (kind == KIND_MATRIX ? 2 : 1); dimension++) {
        printf("%s-%d:12", dimension == 0 ? "[" : ", ", between(g, 2, 3));
        if (size)
            printf(" + n%d %% 4", size->number);
    }
    fputs("];\n", stdout);
}

static Kind pick_formal(Generator *g) {
    static const Kind kinds[] = {
        KIND_INTEGER,  KIND_INTEGER, KIND_INTEGER, KIND_READ_ONLY, KIND_READ_ONLY, KIND_READ_ONLY,
        KIND_SMALL,    KIND_SMALL,   KIND_VECTOR,  KIND_VECTOR,    KIND_MATRIX,    KIND_LABEL,
        KIND_FUNCTION, KIND_BOOLEAN, KIND_SWITCH,  KIND_REAL,
    };
    Kind kind = kinds[pick(g, (int)(sizeof kinds / sizeof kinds[0]))];
    return kind == KIND_REAL && g->small ? KIND_INTEGER : kind;
}

// Only a function takes one number and so can be an actual; any procedure is declared with a type.
static void put_heading(Generator *g, Entry *procedure) {
    static const char *const specifiers[KIND_COUNT] = {
        "integer",       "integer",       "integer", "real",   "Boolean",
        "integer array", "integer array", "label",   "switch", "integer procedure",
    };
    fputs("integer procedure ", stdout);
    put_name(procedure);
    const Entry *formals[MOST_FORMALS] = {0};
    int count = procedure->formal_count;
    for (int i = 0; i < count; i++) {
        Entry *formal = declare(g, procedure->formals[i]);
        formal->formal_count = formal->kind == KIND_FUNCTION;
        formal->formals[0] = KIND_READ_ONLY;
        formals[i] = formal;
        fputs(i == 0 ? "(" : ", ", stdout);
        put_name(formal);
    }
    fputs(count > 0 ? "); " : "; ", stdout);
    bool by_value[MOST_FORMALS] = {0};
    bool any = false;
    for (int i = 0; i < count; i++) {
        by_value[i] = formals[i]->kind < KIND_SWITCH && chance(g, formals[i]->kind == KIND_SMALL ? 60 : 25);
        if (by_value[i]) {
            fputs(any ? ", " : "value ", stdout);
            put_name(formals[i]);
            any = true;
        }
    }
    fputs(any ? "; " : "", stdout);
    for (int i = 0; i < count; i++) {
        if (!by_value[i] && formals[i]->kind >= KIND_BOOLEAN && chance(g, 6) && formals[i]->kind != KIND_VECTOR &&
            formals[i]->kind != KIND_MATRIX && formals[i]->kind != KIND_FUNCTION)
            continue;
        printf("%s ", specifiers[formals[i]->kind]);
        put_name(formals[i]);
        fputs("; ", stdout);
    }
}

// Hands the formals on as they are, as a recursion over a tree does.
static void put_recursion(const Entry *procedure, int first_formal) {
    fputs("if fuel % 3 * 3 != fuel & depth < 5 then begin depth := depth + 1; ", stdout);
    put_name(procedure);
    fputs(" := 1 + ", stdout);
    put_name(procedure);
    for (int i = 0; i < procedure->formal_count; i++) {
        fputs(i == 0 ? "(" : ", ", stdout);
        put_name(&(Entry){.kind = procedure->formals[i], .number = first_formal + i});
    }
    printf("%s; depth := depth - 1 end\n", procedure->formal_count > 0 ? ")" : "");
}

// Recurs through an inner procedure that sets the result and may itself be an actual, as in Knuth's man-or-boy test.
static void put_inner_recursion(Generator *g, const Entry *procedure) {
    const Entry *inner = declare(g, KIND_READ_ONLY);
    fputs("begin integer procedure ", stdout);
    put_name(inner);
    fputs("; if depth < 4 then begin depth := depth + 1; ", stdout);
    put_name(inner);
    fputs(" := ", stdout);
    put_name(procedure);
    fputs(" := ", stdout);
    put_call(g, procedure, 0);
    fputs("; depth := depth - 1 end else burn;\nmix(", stdout);
    put_name(inner);
    fputs(") end\n", stdout);
}

void put_procedure(Generator *g) {
    Entry procedure = {.kind = chance(g, 25) ? KIND_FUNCTION : KIND_PROCEDURE,
                       .number = ++g->numbered,
                       .formal_count = 1,
                       .formals = {KIND_READ_ONLY}};
    if (procedure.kind == KIND_PROCEDURE)
        procedure.formal_count = between(g, 0, MOST_FORMALS);
    for (int i = 0; procedure.kind == KIND_PROCEDURE && i < procedure.formal_count; i++)
        procedure.formals[i] = pick_formal(g);
    int outer = g->name_count;
    int outer_loops = g->loops;
    int first_formal = g->numbered + 1;
    g->loops = 1;
    g->procedures++;
    put_heading(g, &procedure);
    fputs("\nbegin burn;\n", stdout);
    int ending = pick(g, 12);
    if (ending < 10 && chance(g, 50))
        put_block(g, between(g, 1, 3));
    else
        put_statements(g, between(g, 0, ending < 10 ? 2 : 1));
    fputs(";\n", stdout);
    put_name(&procedure);
    fputs(" := ", stdout);
    put_integer(g, 1);
    fputs(";\n", stdout);
    if (ending < 3) {
        put_recursion(&procedure, first_formal);
    } else if (ending < 5) {
        fputs("if depth < 4 then begin depth := depth + 1; ", stdout);
        put_name(&procedure);
        fputs(" := ", stdout);
        put_call(g, &procedure, 0);
        fputs(" end\n", stdout);
    } else if (ending >= 10) {
        put_inner_recursion(g, &procedure);
    }
    fputs("end;\n", stdout);
    g->procedures--;
    g->loops = outer_loops;
    g->name_count = outer;
    *declare(g, procedure.kind) = procedure;
}
