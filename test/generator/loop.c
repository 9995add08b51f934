// Writes loops round any statements. affine.c has those that are made for the prover.
#include "counting.h"

static void put_body(Generator *g) {
    g->loops++;
    put_statements(g, between(g, 1, 3));
    g->loops--;
    put(g, "end");
}

static void put_bound(Generator *g, int least, int greatest) {
    if (chance(g, 55))
        put(g, "%s", name_of(g, KIND_SMALL));
    else
        put(g, "%d", between(g, least, greatest));
}

// Its values stay from 0 to 10. Returns true if it may go on for ever all the same.
static bool put_tame_element(Generator *g) {
    bool falls = chance(g, 25);
    put_bound(g, falls ? 5 : 0, falls ? 10 : 3);
    put(g, "%s step %s", !falls && chance(g, 20) ? " + 1" : "", falls ? "-" : "");
    bool may_stand_still = chance(g, 15); // after a risk, a small name may hold -1
    if (may_stand_still)
        put(g, "(1 + %s)", name_of(g, KIND_SMALL));
    else
        put(g, "%d", chance(g, 80) ? 1 : between(g, 2, 4));
    put(g, " until ");
    put_bound(g, falls ? 0 : 5, falls ? 3 : 10);
    if (risks(g))
        put(g, "%s", falls ? " - 5" : " + 5");
    return may_stand_still || (falls && g->language->is_minimal);
}

// Nothing else assigns to its variable, so with constant steps it needs no fuel.
static void put_tame_loop(Generator *g) {
    int outer = g->name_count;
    const char *variable = new_name(g, 'n');
    put(g, "begin integer %s; for %s := ", variable, variable);
    bool needs_fuel = put_tame_element(g);
    while (!g->language->is_minimal && chance(g, 15)) {
        put(g, ", ");
        if (chance(g, 50))
            needs_fuel |= put_tame_element(g);
        else
            put_bound(g, 0, 10);
    }
    declare(g, KIND_SMALL)->name = variable;
    put(g, " do\nbegin %s", needs_fuel ? "burn; " : "");
    put_body(g);
    if (chance(g, 30))
        put(g, "; mix(%s)", variable);
    put(g, " end");
    g->name_count = outer;
}

static void put_wild_element(Generator *g) {
    int choice = pick(g, g->language->is_minimal ? 8 : 10);
    if (choice < 8)
        put_bound(g, 0, 3);
    else
        put_integer(g, 1);
    if (choice == 9) {
        put(g, " while ");
        put_boolean(g, 0);
    } else if (choice < 8) {
        put(g, " step ");
        if (chance(g, 70))
            put(g, "1");
        else
            put_integer(g, 0);
        put(g, " until ");
        if (chance(g, 50))
            put_bound(g, 3, 9);
        else
            put_integer(g, pick(g, 2));
    }
}

static void put_wild_list(Generator *g) {
    put_wild_element(g);
    while (!g->language->is_minimal && chance(g, 20)) {
        put(g, ", ");
        put_wild_element(g);
    }
}

// Anything may change its variable, step or limit, and the variable may be a formal: Jensen's device.
static void put_wild_loop(Generator *g) {
    const char *i = name_of(g, KIND_INTEGER);
    put(g, "for %s := ", i);
    put_wild_list(g);
    put(g, " do\nbegin burn; ");
    if (!risks(g))
        put(g, "if %s >= 0 and %s < %d then ", i, i, HIGHEST_SUBSCRIPT);
    put(g, "mix(%s[%s + 1]);\n", name_of(g, KIND_VECTOR), i);
    put_body(g);
}

// The controlled variable is an element, or a real.
static void put_unusual_loop(Generator *g) {
    put(g, "for ");
    if (g->has_reals && chance(g, 50))
        put(g, "%s", name_of(g, KIND_REAL));
    else
        put_variable(g, 0);
    put(g, " := ");
    put_wild_list(g);
    put(g, " do\nbegin burn; ");
    put_body(g);
}

// A jump leads into the controlled statement, perhaps before the loop has ever been started.
static void put_entered_loop(Generator *g) {
    const char *inside = new_name(g, 'o');
    put(g, "begin if ");
    put_boolean(g, 0);
    put(g, " then goto %s; for %s := ", inside, name_of(g, KIND_INTEGER));
    put_wild_list(g);
    put(g, " do\nbegin mix(1); %s: burn; ", inside);
    put_body(g);
    put(g, " end");
}

// The variable runs into the end of the integers, or stops just short.
static void put_wrapping_loop(Generator *g) {
    const char *w = new_name(g, 'w');
    const char *end = greatest_integer(g);
    put(g, "begin integer %s; for %s := %s - %d", w, w, end, between(g, 3, 6));
    put(g, " step %d until %s - ", between(g, 1, 3), end);
    put_bound(g, 0, 2);
    put(g, " do begin mix(wrap(%s)); if %s < 2 then goto o%s end; o%s: mix(wrap(%s)) end", w, w, w, w, w);
}

// The last round would pass an end of the array, unless that is the round that the condition leaves out.
static void put_loop_to_the_edge(Generator *g) {
    const char *w = new_name(g, 'w');
    bool falls = !g->language->is_minimal && chance(g, 50);
    const char *edge = arena_format(g->arena, falls ? "%d +" : "%d -", falls ? LOWEST_SUBSCRIPT : HIGHEST_SUBSCRIPT);
    put(g, "begin integer %s; for %s := 5 step %d until %s %s %% 9 do ", w, w, falls ? -1 : 1, edge,
        name_of(g, KIND_SMALL));
    put(g, "if %s != %s %s %% 9 then ", w, edge, name_of(g, KIND_SMALL));
    put(g, "mix(%s[%s %c 1]) end", name_of(g, KIND_VECTOR), w, falls ? '-' : '+');
}

// The subscripts are shifted by an element, which the loop may change, or which may itself be out of range.
static void put_shifted_loop(Generator *g) {
    const char *w = new_name(g, 'w');
    const char *vector = name_of(g, KIND_VECTOR);
    const char *small = name_of(g, KIND_SMALL);
    const char *shift = arena_format(g->arena, "%s[%s - %d]", vector, small, chance(g, 15) ? 7 : 2);
    put(g, "begin integer %s; for %s := 0 step 1 until %d do ", w, w, between(g, 10, 20));
    put(g, "if %s >= %s and %s - %s < %d then ", w, shift, w, shift, chance(g, 15) ? 16 : 13);
    put(g, "%s[%s - %s] := %s %% 2 end", name_of(g, KIND_VECTOR), w, shift, w);
}

// ALGOL-M's WHILE, whose test runs down an array and may fetch from below it.
static void put_search_loop(Generator *g) {
    const char *w = new_name(g, 'w');
    const char *vector = name_of(g, KIND_VECTOR);
    put(g, "begin integer %s; %s := %s; while ", w, w, name_of(g, KIND_SMALL));
    if (chance(g, 70))
        put(g, "%s >= %d and ", w, LOWEST_SUBSCRIPT - pick(g, 3));
    put(g, "%s[%s] %s ", vector, w, chance(g, 50) ? ">" : "!=");
    put(g, "%s - 4 do\nbegin burn; ", name_of(g, KIND_SMALL));
    bool steps_first = chance(g, 30);
    if (steps_first)
        put(g, "%s := %s - 1; ", w, w);
    if (chance(g, 30))
        put(g, "%s[%s + %d] := %s[%s]; ", vector, w, risks(g) ? 1 : 3, vector, w);
    else
        put(g, "mix(%s[%s]); ", vector, w);
    if (!steps_first)
        put(g, "%s := %s - 1; ", w, w);
    put(g, "end; mix(%s) end", w);
}

void put_loop(Generator *g) {
    const Choice choices[] = {
        {16, put_tame_loop},
        {7, put_wild_loop},
        {10, put_counting_loop},
        {2, put_loop_to_computed_limit},
        {g->language->has_location ? 4 : 0, put_loop_of_located_variable},
        {2, put_unusual_loop},
        {2, put_loop_to_the_edge},
        {2, put_shifted_loop},
        {1, put_wrapping_loop},
        {g->language->is_minimal ? 8 : 0, put_search_loop},
        {g->language->allows_jump_into_loop ? 1 : 0, put_entered_loop},
    };
    put_one_of(g, choices, COUNT_OF(choices));
}
