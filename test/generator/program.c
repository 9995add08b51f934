// Writes the frame of a program: what every one declares, and the order of its parts.
#include "counting.h"

enum { HIGH_RISK = 400 }; // for code after which there is little left to print

// The moduli keep `sum` within 15 bits.
static void put_helpers(Generator *g) {
    const char *by_value = g->language->is_minimal ? "" : "value i; ";
    put(g, "procedure show(i); %sinteger i; print;\n", by_value);
    put(g, "procedure mix(i); %sinteger i;\n", by_value);
    put(g, "begin sum := sum * 7 + (i - i %% 1009 * 1009); sum := sum - sum %% 2003 * 2003 end;\n");
    put_function_heading(g, "wrap");
    put(g, "\nbegin i := i - i %% 11 * 11; wrap := if i < 0 then -i else i end;\n");
    put(g, "procedure burn; begin fuel := fuel - 1; if fuel < 0 then goto finish end;\n");
}

// Collatz's sequence from 27 has 111 steps, and LLVM follows a loop for 100 at most. So `one` is unknown to it, and
// with that every size.
static void put_unknown_numbers(Generator *g) {
    put(g, "sum := 27; one := -110; fuel := 400;\n"
           "seek: sum := if sum %% 2 * 2 = sum then sum %% 2 else 3 * sum + 1;\n"
           "one := one + 1; if sum != 1 then goto seek;\n");
    put(g, "%s := one * %d; ", g->names[0].name, between(g, 0, 10));
    put(g, "%s := one * %d;\n", g->names[1].name, between(g, 4, 10));
    put(g, "%s := one * %s;\n", g->names[2].name, edge_constant(g));
    put(g, "%s := one * %s;\n", g->names[3].name, edge_constant(g));
}

static void put_outer_block(Generator *g) {
    static const Kind numbers[] = {KIND_SMALL, KIND_SMALL, KIND_EDGE, KIND_EDGE};
    put(g, "begin integer fuel, depth, sum, one");
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        put(g, ", %s", declare(g, numbers[i])->name);
    put(g, ";\n");
    put_helpers(g);
    put_unknown_numbers(g);
}

static void put_globals(Generator *g, const char *next) {
    put(g, "begin integer part");
    for (int i = 0; i < 3; i++)
        put(g, ", %s", declare(g, KIND_INTEGER)->name);
    put(g, ";\n");
    if (g->has_reals)
        put(g, "real %s;\n", declare(g, KIND_REAL)->name);
    put_array(g, KIND_VECTOR);
    put_array(g, KIND_VECTOR);
    put_array(g, KIND_MATRIX);
    if (!g->language->is_minimal) {
        put(g, "Boolean %s; ", declare(g, KIND_BOOLEAN)->name);
        put(g, "switch %s := %s, %s;\n", declare(g, KIND_SWITCH)->name, next, next);
    }
    const char *function = declare(g, KIND_FUNCTION)->name;
    put_function_heading(g, function);
    put(g, "%s := i %% 2 + %s;\n", function, name_of(g, KIND_INTEGER));
}

// Fills the arrays, or adds them to the sum. LLVM is given no cause to spend time on this loop.
static void put_sweep(Generator *g, bool fills) {
    put(g, "begin integer j, k; j := k := %d; again:\n", LOWEST_SUBSCRIPT);
    for (int i = 0; i < g->name_count; i++) {
        const Entry *entry = &g->names[i];
        if (entry->kind == KIND_VECTOR)
            put(g, fills ? "%s[j] := j * 3 + %d;\n" : "sum := %s[j] - sum + %d;\n", entry->name, i);
        if (entry->kind == KIND_MATRIX)
            put(g, fills ? "%s[j, k] := j - k;\n" : "sum := %s[j, k] - sum;\n", entry->name);
    }
    put(g, "j := j + 1; if j > %d then begin j := %d; k := k + 1 end;\n", HIGHEST_SUBSCRIPT, LOWEST_SUBSCRIPT);
    put(g, "if k <= %d * one then goto again end;\n", HIGHEST_SUBSCRIPT);
}

static void put_part(Generator *g, const char *label, const char *next) {
    g->budget = 3;
    put(g, "%s: ", label);
    put_statements(g, between(g, 0, 2));
    const Entry *procedure = find(g, KIND_PROCEDURE);
    put(g, "mix(");
    put_call(g, procedure ? procedure : find(g, KIND_FUNCTION), 1);
    put(g, ");\nshow(sum); goto %s;\n", next);
}

// The sign of a NaN is not defined, so none is printed.
static void put_results(Generator *g) {
    put_sweep(g, false);
    for (int i = 0; i < g->name_count; i++) {
        const Entry *entry = &g->names[i];
        if (entry->kind == KIND_INTEGER)
            put(g, "show(%s); ", entry->name);
        if (entry->kind == KIND_REAL)
            put(g, "begin real x; x := %s; if x = x then printreal end; ", entry->name);
    }
}

static void put_program(Generator *g) {
    put_outer_block(g);
    if (chance(g, g->for_cpm ? 15 : 2)) {
        put_large_array(g);
        put(g, ";\n");
    }
    if (!g->language->is_minimal && chance(g, g->for_cpm ? 5 : 30)) {
        put_recursion_by_name(g);
        put(g, ";\n");
    }
    if (!g->for_cpm && chance(g, 25)) {
        put_one_of(g, (Choice[]){{1, put_workspace}, {1, put_shifting_loop}}, 2);
        put(g, ";\n");
    }
    // A jump to the outermost label goes on with the next part.
    const char *next = declare(g, KIND_LABEL)->name;
    put_globals(g, next);
    for (int count = between(g, 1, 2); count > 0; count--) {
        g->budget = 4;
        put_procedure(g);
    }
    put_sweep(g, true);
    if (!g->language->is_minimal && !g->for_cpm && chance(g, 8)) {
        put_padding(g);
        put(g, ";\n");
    }
    put(g, "%s: part := part + 1; depth := 0;\n", next);
    put(g, "if part = 2 then goto second; if part > 2 then goto last;\n");
    put_part(g, "first", next);
    put_part(g, "second", next);
    put(g, "last: ");
    put_results(g);
    if (g->language->has_decimals) {
        put_decimals(g);
        put(g, ";\n");
    }
    // Now that all has been printed, a run-time error would hide nothing.
    g->risk = HIGH_RISK;
    if (has_checked_arithmetic(g) && chance(g, 60)) {
        put_checked_loop(g);
        put(g, ";\n");
    }
    put_affine_loop(g);
    put(g, "\nend;\nfinish: show(sum); show(fuel)\nend\n");
}

static void put_loop_among_globals(Generator *g) {
    const Choice shapes[] = {
        {g->has_reals ? 6 : 0, put_whole_numbers},
        {6, put_counting_loop},
        {2, put_loop_to_computed_limit},
        {g->language->has_location ? 4 : 0, put_loop_of_located_variable},
        {g->language->is_minimal ? 0 : 2, put_vector_nest},
        {2, put_affine_loop},
    };
    const char *next = declare(g, KIND_LABEL)->name;
    put_globals(g, next);
    put_sweep(g, true);
    put_one_of(g, shapes, COUNT_OF(shapes));
    put(g, ";\n%s: ", next);
    put_results(g);
    put(g, "\nend");
}

// With nothing else to compile or to fail first, the optimisation that a shape is for meets more cases in a minute.
static void put_program_of_one_shape(Generator *g) {
    const Choice shapes[] = {
        {16, put_loop_among_globals},
        {g->language->is_minimal ? 0 : 6, put_recursion_by_name},
        {has_checked_arithmetic(g) ? 14 : 0, put_checked_loop},
        {g->language->has_decimals ? 25 : 0, put_decimals},
        {4, put_workspace},
        {2, put_shifting_loop},
    };
    put_outer_block(g);
    if (chance(g, 30))
        g->risk = HIGH_RISK;
    put_one_of(g, shapes, COUNT_OF(shapes));
    put(g, ";\nfinish: show(sum); show(fuel)\nend\n");
}

Sample sample_generate(Arena *arena, uint64_t seed, SampleKind kind) {
    Generator *g = NEW(arena, Generator);
    g->arena = g->text.arena = arena;
    g->state = seed;
    g->for_cpm = kind == SAMPLE_FOR_CPM;
    g->language = language_for(seed, g->for_cpm);
    g->has_reals = !g->language->is_minimal && (!g->for_cpm || g->language->has_short_reals);
    g->risk = chance(g, 50) ? 4 : 50;
    if (kind == SAMPLE_OF_ONE_SHAPE)
        put_program_of_one_shape(g);
    else
        put_program(g);
    return (Sample){g->language, language_split(arena, text_string(&g->text))};
}
