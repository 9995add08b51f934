// Writes expressions. The outermost block declares a name of each kind that is used here without a test.
//
// C does not say in which order arguments are evaluated, so no call here or elsewhere makes two random choices.
#include "generator.h"

static void put_small(Generator *g) {
    if (chance(g, 85))
        put(g, "%s", name_of(g, KIND_SMALL));
    else
        put(g, "%d", between(g, 0, 10));
}

static void put_doubtful_subscript(Generator *g) {
    static const char *const joints[] = {" + ", " - ", " * 2 + ", " * ", " + 4 + "};
    put_small(g);
    put(g, "%s", joints[pick(g, COUNT_OF(joints))]);
    put_small(g);
}

static void put_chosen_subscript(Generator *g) {
    const char *small = name_of(g, KIND_SMALL);
    put(g, "(if %s %s ", small, chance(g, 50) ? ">" : "!=");
    put(g, "%d", between(g, 0, 3));
    put(g, " then %s - %d else %d)", small, risks(g) ? 5 : 2, HIGHEST_SUBSCRIPT);
}

void put_subscript(Generator *g, int depth) {
    int choice = pick(g, 10);
    if (risks(g)) {
        put_doubtful_subscript(g);
    } else if (choice == 0 && depth > 0) {
        put(g, "wrap(");
        put_integer(g, depth - 1);
        put(g, ")");
    } else if (choice == 9 && chance(g, 40)) {
        put_small(g);
        put(g, " * (");
        put_small(g);
        put(g, " %% 6)");
    } else if (choice == 8 && chance(g, 40)) {
        put_chosen_subscript(g);
    } else if (choice == 1) {
        put(g, "%d - ", between(g, 8, HIGHEST_SUBSCRIPT));
        put_small(g);
    } else {
        static const char *const shifts[] = {" + 1", " + 2", " - 1", " - 2"};
        put_small(g);
        put(g, "%s", choice < 5 ? shifts[pick(g, COUNT_OF(shifts))] : "");
    }
}

static void put_element(Generator *g, int depth) {
    bool is_matrix = chance(g, 30);
    put(g, "%s[", name_of(g, is_matrix ? KIND_MATRIX : KIND_VECTOR));
    put_subscript(g, depth);
    if (is_matrix) {
        put(g, ", ");
        put_subscript(g, depth);
    }
    put(g, "]");
}

void put_variable(Generator *g, int depth) {
    if (chance(g, 45))
        put_element(g, depth);
    else
        put(g, "%s", name_of(g, KIND_INTEGER));
}

// What would fail, or read far outside its array, if it were evaluated.
static void put_nonsense(Generator *g) {
    const Entry *unused = find(g, KIND_UNUSED);
    if (unused && chance(g, 50)) {
        put(g, "%s", unused->name);
    } else if (chance(g, 75)) {
        put(g, "%s[", name_of(g, KIND_VECTOR));
        put(g, "%s]", name_of(g, KIND_EDGE));
    } else {
        put(g, "%s %% (one - 1)", name_of(g, KIND_EDGE));
    }
    put(g, "%s", chance(g, 30) ? " + 1" : "");
}

static void put_actual(Generator *g, Kind kind, int depth) {
    switch (kind) {
    case KIND_INTEGER:
        if (risks(g))
            put_integer(g, depth);
        else if (g->has_reals && chance(g, 5))
            put(g, "%s", name_of(g, KIND_REAL));
        else
            put_variable(g, depth);
        break;
    case KIND_READ_ONLY: put_integer(g, pick(g, depth + 2)); break;
    case KIND_SMALL: put_small(g); break;
    case KIND_UNUSED: put_nonsense(g); break;
    case KIND_REAL: put(g, "%s", name_of(g, chance(g, 80) ? KIND_REAL : KIND_INTEGER)); break;
    case KIND_LABEL: put_designational(g, depth); break;
    default: put(g, "%s", name_of(g, kind)); break;
    }
}

void put_call(Generator *g, const Entry *procedure, int depth) {
    put(g, "%s", procedure->name);
    for (int i = 0; i < procedure->formal_count; i++) {
        put(g, "%s", i == 0 ? "(" : ", ");
        put_actual(g, procedure->formals[i], depth);
    }
    put(g, "%s", procedure->formal_count > 0 ? ")" : "");
}

static void put_leaf(Generator *g) {
    const Entry *formal = find(g, KIND_READ_ONLY);
    int choice = pick(g, 10);
    if (formal && choice < 4)
        put(g, "%s", formal->name);
    else if (choice == 4 && dares_overflow(g))
        put(g, "%s", chance(g, 50) ? name_of(g, KIND_EDGE) : edge_constant(g));
    else if (choice < 6)
        put_small(g);
    else
        put_variable(g, 0);
}

static void put_operation(Generator *g, const char *symbol, int depth) {
    put(g, "(");
    put_integer(g, depth - 1);
    put(g, " %s ", symbol);
    put_integer(g, depth - 1);
    put(g, ")");
}

static void put_conditional(Generator *g, int depth, void (*put_arm)(Generator *, int)) {
    put(g, "(if ");
    put_boolean(g, depth - 1);
    put(g, " then ");
    put_arm(g, depth - 1);
    put(g, " else ");
    put_arm(g, depth - 1);
    put(g, ")");
}

// An integer, unless the exponent turns out negative; the expression around it is then computed in reals.
static void put_power(Generator *g) {
    put(g, "(%d ^ (", between(g, 1, 4));
    put_small(g);
    put(g, " %% 2 - %d))", chance(g, 30) ? 2 : 0);
}

// A quotient that is made whole, or a power of a constant. A CP/M target computes them all in the general way.
static void put_exact_real(Generator *g, int depth) {
    static const char *const bases[] = {"(-1)", "2", "2.0", "(-2)", "0.5", "3.0"};
    put(g, "entier(");
    if (chance(g, 30)) {
        put(g, "%s ^ (", bases[pick(g, COUNT_OF(bases))]);
        put(g, "%s %% 2 - 2) * 16.0)", name_of(g, KIND_SMALL));
        return;
    }
    put_integer(g, depth - 1);
    if (chance(g, 50))
        put(g, " / %d", between(g, 1, 8));
    else
        put(g, " / (2 * %s - %d)", name_of(g, KIND_SMALL), 3);
    put(g, "%s)", chance(g, 30) ? " + 0.5" : "");
}

void put_integer(Generator *g, int depth) {
    static const char *const symbols[] = {"+", "+", "-", "*"};
    const Entry *procedure = find(g, chance(g, 65) ? KIND_PROCEDURE : KIND_FUNCTION);
    int choice = depth <= 0 ? 0 : pick(g, 20);
    if (choice < 5) {
        put_leaf(g);
    } else if (choice < 13) {
        put_operation(g, risks(g) ? "%" : symbols[pick(g, COUNT_OF(symbols))], depth);
    } else if (choice < 15) {
        put(g, "(");
        put_integer(g, depth - 1);
        put(g, " %% (%d))", chance(g, 90) ? between(g, 1, 9) : -1);
    } else if (choice < 16) {
        put_conditional(g, depth, put_integer);
    } else if (choice == 16 && g->has_reals) {
        put(g, "%s(", chance(g, 50) ? "sign" : "entier");
        put_real(g, depth - 1);
        put(g, ")");
    } else if (choice == 18 && g->has_reals && chance(g, 40)) {
        put_exact_real(g, depth);
    } else if (choice == 17 && g->has_reals && language_is_standard(g->language) && chance(g, 25)) {
        put_power(g);
    } else if (procedure) {
        put_call(g, procedure, depth - 1);
    } else {
        put(g, "%d", between(g, 0, 999));
    }
}

// May overflow, or divide by zero.
static void put_doubtful_real(Generator *g, int depth) {
    const char *edge = name_of(g, KIND_EDGE);
    put(g, "(");
    put_real(g, depth - 1);
    if (chance(g, 50))
        put(g, " / %s", name_of(g, KIND_SMALL));
    else
        for (int count = between(g, 1, 9); count > 0; count--)
            put(g, " * %s", edge);
    put(g, ")");
}

void put_real(Generator *g, int depth) {
    int choice = pick(g, depth <= 0 ? 2 : 5);
    if (risks(g)) {
        put_doubtful_real(g, depth);
    } else if (choice == 0) {
        put(g, "%s", name_of(g, KIND_REAL));
    } else if (choice == 1) {
        put(g, "(wrap(");
        put_integer(g, depth - 1);
        put(g, ") / %d)", between(g, 2, 7));
    } else if (choice == 2) {
        put_conditional(g, depth, put_real);
    } else {
        put(g, "(0.5 * ");
        put_real(g, depth - 1);
        put(g, "%s", choice == 3 ? " + 1.25 * " : " - 0.3 * ");
        put_real(g, depth - 1);
        put(g, ")");
    }
}

void put_boolean(Generator *g, int depth) {
    static const char *const relations[] = {"<", "<=", "=", "!=", ">=", ">"};
    const char *relation = relations[pick(g, COUNT_OF(relations))];
    int choice = pick(g, depth <= 0 ? 7 : 9);
    if (choice == 0 && !g->language->is_minimal) {
        put(g, "%s", name_of(g, KIND_BOOLEAN));
    } else if (choice < 4) {
        put_subscript(g, 0);
        put(g, " %s ", relation);
        put_small(g);
    } else if (choice < 7) {
        put_operation(g, relation, depth);
    } else {
        put(g, "(%s(", chance(g, 30) ? "not " : "");
        put_boolean(g, depth - 1);
        put(g, ") %s ", choice == 7 ? "and" : "or");
        put_boolean(g, depth - 1);
        put(g, ")");
    }
}

void put_designational(Generator *g, int depth) {
    const Entry *table = find(g, KIND_SWITCH);
    if (table && chance(g, 20)) {
        bool may_be_outside = !g->language->switch_index_faults || risks(g);
        put(g, "%s[", table->name);
        put_small(g);
        put(g, "%s]", may_be_outside ? " % 3" : " % 6 + 1");
    } else if (depth > 0 && !g->language->is_minimal && chance(g, 15)) {
        put_conditional(g, depth, put_designational);
    } else {
        put(g, "%s", name_of(g, KIND_LABEL));
    }
}
