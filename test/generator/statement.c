// Writes statements and blocks.
#include "generator.h"

static void put_statement(Generator *g);

static void put_assignment(Generator *g) {
    int choice = pick(g, 20);
    if (choice == 0 && !g->language->is_minimal) {
        put(g, "%s := ", name_of(g, KIND_BOOLEAN));
        put_boolean(g, 2);
    } else if (choice < 3 && g->has_reals) {
        put(g, "%s := ", name_of(g, KIND_REAL));
        put_real(g, 2);
    } else {
        for (int count = choice == 3 ? 2 : 1; count > 0; count--) {
            put_variable(g, 1);
            put(g, " := ");
        }
        put_integer(g, between(g, 1, 2));
    }
}

static void put_observation(Generator *g) {
    const Entry *procedure = find(g, KIND_PROCEDURE);
    put(g, "%s(", g->loops <= 1 && chance(g, 20) ? "show" : "mix");
    if (procedure && chance(g, 50))
        put_call(g, procedure, 1);
    else
        put_integer(g, 2);
    put(g, ")");
}

static void put_conditional(Generator *g) {
    put(g, "if ");
    put_boolean(g, 1);
    if (chance(g, 35)) {
        put(g, " then goto ");
        put_designational(g, 1);
        return;
    }
    put(g, " then begin ");
    put_statement(g);
    put(g, " end");
    if (chance(g, 40)) {
        put(g, " else ");
        put_statement(g);
    }
}

static void put_subscript_by_way_of_variable(Generator *g) {
    const char *k = new_name(g, 'k');
    put(g, "begin integer %s; %s := %s", k, k, name_of(g, KIND_SMALL));
    put(g, " + %d; ", risks(g) ? 6 : between(g, 0, 2));
    put(g, "mix(%s[%s]) end", name_of(g, KIND_VECTOR), k);
}

static void put_inner_block(Generator *g) {
    put_block(g, between(g, 1, 3));
}

static void put_statement(Generator *g) {
    bool may_nest = g->budget-- > 0;
    bool may_loop = may_nest && g->loops < 3;
    const Choice choices[] = {
        {28, put_assignment},
        {17, put_observation},
        {may_nest ? 15 : 0, put_conditional},
        {may_nest ? 4 : 0, put_subscript_by_way_of_variable},
        {may_nest ? 7 : 0, put_inner_block},
        {may_loop ? 27 : 0, put_loop},
        {may_loop ? 14 : 0, put_affine_loop},
        {may_loop && g->has_reals ? 9 : 0, put_whole_numbers},
        {may_loop && has_checked_arithmetic(g) ? 5 : 0, put_checked_loop},
        {may_loop && !g->language->is_minimal ? 1 : 0, put_large_switch},
        {may_loop && !g->language->is_minimal && !g->for_cpm ? 3 : 0, put_vector_nest},
    };
    put_one_of(g, choices, COUNT_OF(choices));
}

// Labels lead forwards, to the end of the list; now and then one leads back.
void put_statements(Generator *g, int count) {
    int outer = g->name_count;
    const char *label = chance(g, 35) ? declare(g, KIND_LABEL)->name : NULL;
    bool leads_back = label && chance(g, 12);
    if (leads_back)
        put(g, "%s: burn;\n", label);
    for (; count > 0; count--) {
        put_statement(g);
        put(g, ";\n");
    }
    if (label && !leads_back)
        put(g, "%s: ", label);
    g->name_count = outer;
}

void put_block(Generator *g, int statements) {
    int outer = g->name_count;
    put(g, "begin ");
    if (chance(g, 40))
        put_array(g, chance(g, 75) ? KIND_VECTOR : KIND_MATRIX);
    put(g, "%s", !g->language->is_minimal && chance(g, 15) ? "own " : "");
    put(g, "integer %s;\n", declare(g, KIND_INTEGER)->name);
    const char *label = declare(g, KIND_LABEL)->name;
    if (!g->language->is_minimal && chance(g, 30)) {
        const char *table = new_name(g, 's');
        put(g, "switch %s := %s, ", table, label);
        put_designational(g, 1);
        put(g, ";\n");
        declare(g, KIND_SWITCH)->name = table;
    }
    if (g->procedures < 2 && g->budget > 0 && chance(g, 45))
        put_procedure(g);
    put_statements(g, statements);
    put(g, "%s: end", label);
    g->name_count = outer;
}
