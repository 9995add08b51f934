// Writes declarations of arrays and procedures.
#include "generator.h"

// An own array's bounds follow the depth of recursion, so that they change while it is in use.
static void put_bounds(Generator *g, Kind kind, bool is_own) {
    const char *size = chance(g, 60) ? name_of(g, KIND_SMALL) : NULL;
    for (int dimension = 0; dimension < (kind == KIND_MATRIX ? 2 : 1); dimension++) {
        put(g, "%s%d", dimension == 0 ? "[" : ", ", LOWEST_SUBSCRIPT - pick(g, 2));
        put(g, "%s:%d", is_own && chance(g, 50) ? " - (5 - depth) * 3" : "", HIGHEST_SUBSCRIPT);
        if (is_own)
            put(g, "%s", chance(g, 50) ? " + depth" : " + (5 - depth) * 2");
        else if (size)
            put(g, " + %s %% 4", size);
    }
    put(g, "];\n");
}

static void declare_array(Generator *g, Kind kind, bool is_own) {
    put(g, "%sinteger array %s", is_own ? "own " : "", declare(g, kind)->name);
    put_bounds(g, kind, is_own);
}

void put_array(Generator *g, Kind kind) {
    declare_array(g, kind, g->procedures > 0 && !g->language->is_minimal && chance(g, 25));
}

static const char *function_word(const Generator *g) {
    return g->language->is_minimal ? "integer function" : "integer procedure";
}

void put_function_heading(Generator *g, const char *name) {
    put(g, "%s %s(i); %sinteger i; ", function_word(g), name, g->language->is_minimal ? "" : "value i; ");
}

static Kind pick_formal(Generator *g) {
    static const Kind kinds[] = {
        KIND_INTEGER, KIND_INTEGER, KIND_INTEGER,  KIND_READ_ONLY, KIND_READ_ONLY, KIND_READ_ONLY,
        KIND_SMALL,   KIND_SMALL,   KIND_VECTOR,   KIND_VECTOR,    KIND_MATRIX,    KIND_LABEL,
        KIND_UNUSED,  KIND_UNUSED,  KIND_FUNCTION, KIND_BOOLEAN,   KIND_SWITCH,    KIND_REAL,
    };
    if (g->language->is_minimal)
        return chance(g, 50) ? KIND_INTEGER : KIND_SMALL;
    Kind kind = kinds[pick(g, COUNT_OF(kinds))];
    return kind == KIND_REAL && !g->has_reals ? KIND_INTEGER : kind;
}

static bool goes_by_value(Generator *g, Kind kind) {
    if (kind == KIND_UNUSED || kind == KIND_SWITCH || kind == KIND_FUNCTION || g->language->is_minimal)
        return false;
    return chance(g, kind == KIND_SMALL ? 60 : 25);
}

// An unspecified formal does its arithmetic in reals.
static bool goes_unspecified(Generator *g, Kind kind) {
    bool is_number = kind != KIND_BOOLEAN && kind != KIND_LABEL && kind != KIND_SWITCH;
    return !g->language->is_minimal && (g->has_reals || !is_number) && chance(g, 10);
}

static const char *specifier(Kind kind) {
    switch (kind) {
    case KIND_REAL: return "real";
    case KIND_BOOLEAN: return "Boolean";
    case KIND_VECTOR:
    case KIND_MATRIX: return "integer array";
    case KIND_LABEL: return "label";
    case KIND_SWITCH: return "switch";
    case KIND_FUNCTION: return "integer procedure";
    default: return "integer";
    }
}

typedef struct {
    Entry entry;
    const char *formals[MOST_FORMALS];
} Procedure;

static void put_formal_list(Generator *g, const Procedure *procedure) {
    put(g, "%s", procedure->entry.name);
    for (int i = 0; i < procedure->entry.formal_count; i++)
        put(g, "%s%s", i == 0 ? "(" : ", ", procedure->formals[i]);
    put(g, "%s", procedure->entry.formal_count > 0 ? ")" : "");
}

// Only a function takes one number and so can be an actual; any procedure is declared with a type.
static void put_heading(Generator *g, Procedure *procedure) {
    int count = procedure->entry.formal_count;
    const Kind *kinds = procedure->entry.formals;
    for (int i = 0; i < count; i++)
        procedure->formals[i] = declare(g, kinds[i])->name;
    put(g, "%s ", function_word(g));
    put_formal_list(g, procedure);
    bool by_value[MOST_FORMALS] = {0};
    const char *joint = "; value ";
    for (int i = 0; i < count; i++) {
        by_value[i] = goes_by_value(g, kinds[i]);
        if (by_value[i]) {
            put(g, "%s%s", joint, procedure->formals[i]);
            joint = ", ";
        }
    }
    for (int i = 0; i < count; i++)
        if (by_value[i] || !goes_unspecified(g, kinds[i]))
            put(g, "; %s %s", specifier(kinds[i]), procedure->formals[i]);
    put(g, ";\n");
}

// Hands the formals on as they are, as a recursion over a tree does.
static void put_recursion(Generator *g, const Procedure *procedure) {
    put(g, "if fuel %% 3 * 3 != fuel and depth < 5 then begin depth := depth + 1; %s := 1 + ", procedure->entry.name);
    put_formal_list(g, procedure);
    put(g, "; depth := depth - 1 end\n");
}

static void put_tail_recursion(Generator *g, const Entry *procedure) {
    put(g, "if depth < 4 then begin depth := depth + 1; %s := ", procedure->name);
    put_call(g, procedure, 0);
    put(g, " end\n");
}

// Recurs through an inner procedure that sets the result and may itself be an actual, as in Knuth's man-or-boy test.
static void put_inner_recursion(Generator *g, const Entry *procedure) {
    const char *inner = declare(g, KIND_READ_ONLY)->name;
    put(g, "begin %s %s; if depth < 4 then begin depth := depth + 1; %s := %s := ", function_word(g), inner, inner,
        procedure->name);
    put_call(g, procedure, 0);
    put(g, "; depth := depth - 1 end else burn;\nmix(%s) end\n", inner);
}

// The recursion changes the bounds of an own array between the locating of an element and the assignment to it.
static void put_recursion_with_own_array(Generator *g, const Entry *procedure) {
    put(g, "begin ");
    declare_array(g, KIND_VECTOR, true);
    const char *own = g->names[g->name_count - 1].name;
    const char *element = arena_format(g->arena, "%s[%d]", own, between(g, LOWEST_SUBSCRIPT, HIGHEST_SUBSCRIPT));
    put(g, "if depth < 3 then begin depth := depth + 1; %s := ", element);
    if (chance(g, 50)) {
        put_variable(g, 0);
        put(g, " := ");
    }
    put(g, "1 + ");
    put_call(g, procedure, 0);
    put(g, "; depth := depth - 1 end;\nmix(%s) end\n", element);
}

static void put_body(Generator *g, const Procedure *procedure) {
    put(g, "begin burn;\n");
    int ending = pick(g, g->language->is_minimal ? 10 : 13);
    if (ending < 10 && chance(g, 50))
        put_block(g, between(g, 1, 3));
    else
        put_statements(g, between(g, 0, ending < 10 ? 2 : 1));
    put(g, ";\n");
    for (int i = 0; i < procedure->entry.formal_count; i++)
        if (procedure->entry.formals[i] == KIND_UNUSED)
            put(g, "if one = 0 then mix(%s);\n", procedure->formals[i]);
    put(g, "%s := ", procedure->entry.name);
    put_integer(g, 1);
    put(g, ";\n");
    if (ending < 3)
        put_recursion(g, procedure);
    else if (ending < 5)
        put_tail_recursion(g, &procedure->entry);
    else if (ending == 12)
        put_recursion_with_own_array(g, &procedure->entry);
    else if (ending >= 10)
        put_inner_recursion(g, &procedure->entry);
    put(g, "end;\n");
}

// It is not in scope in its own body, so it recurs only in the ways above.
void put_procedure(Generator *g) {
    int outer = g->name_count;
    Procedure procedure = {.entry = *declare(g, chance(g, 25) ? KIND_FUNCTION : KIND_PROCEDURE)};
    g->name_count = outer;
    if (procedure.entry.kind == KIND_PROCEDURE) {
        procedure.entry.formal_count = between(g, 0, MOST_FORMALS);
        for (int i = 0; i < procedure.entry.formal_count; i++)
            procedure.entry.formals[i] = pick_formal(g);
    }
    int outer_loops = g->loops;
    g->loops = 1;
    g->procedures++;
    put_heading(g, &procedure);
    put_body(g, &procedure);
    g->procedures--;
    g->loops = outer_loops;
    g->name_count = outer;
    *declare(g, procedure.entry.kind) = procedure.entry;
}
