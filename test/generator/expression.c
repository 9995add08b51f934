// Writes expressions. The outermost block declares a name of each kind that is used here without a test.
#include "generator.h"

#include <stdio.h>

static void put_small(Generator *g) {
    if (chance(g, 85))
        put_name(find(g, KIND_SMALL));
    else
        printf("%d", between(g, 0, 10));
}

// Arrays reach from -2 or less to 12 or more.
static void put_subscript(Generator *g, int depth) {
    int choice = pick(g, 10);
    if (risks(g)) {
        static const char *const joints[] = {" + ", " - ", " * 2 + ", " * ", " + 4 + "};
        put_small(g);
        fputs(joints[pick(g, 5)], stdout);
        put_small(g);
    } else if (choice == 0 && depth > 0) {
        fputs("wrap(", stdout);
        put_integer(g, depth - 1);
        fputs(")", stdout);
    } else if (choice == 9 && chance(g, 40)) {
        put_small(g);
        fputs(" * (", stdout);
        put_small(g);
        fputs(" % 6)", stdout);
    } else if (choice == 8 && chance(g, 40)) {
        int number = find(g, KIND_SMALL)->number;
        printf("(if n%d %s %d then n%d - %d else 12)", number, chance(g, 50) ? ">" : "!=", between(g, 0, 3), number,
               risks(g) ? 5 : 2);
    } else if (choice == 1) {
        printf("%d - ", between(g, 8, 12));
        put_small(g);
    } else {
        put_small(g);
        if (choice < 5)
            printf(" %c %d", "+-"[pick(g, 2)], between(g, 1, 2));
    }
}

static void put_element(Generator *g, int depth) {
    bool is_matrix = chance(g, 30);
    put_name(find(g, is_matrix ? KIND_MATRIX : KIND_VECTOR));
    fputs("[", stdout);
    put_subscript(g, depth);
    if (is_matrix) {
        fputs(", ", stdout);
        put_subscript(g, depth);
    }
    fputs("]", stdout);
}

void put_variable(Generator *g, int depth) {
    if (chance(g, 45))
        put_element(g, depth);
    else
        put_name(find(g, KIND_INTEGER));
}

static void put_actual(Generator *g, Kind kind, int depth) {
    switch (kind) {
    case KIND_INTEGER:
        if (risks(g))
            put_integer(g, depth);
        else if (!g->small && chance(g, 5))
            put_name(find(g, KIND_REAL));
        else
            put_variable(g, depth);
        break;
    case KIND_READ_ONLY: put_integer(g, pick(g, depth + 2)); break;
    case KIND_SMALL: put_small(g); break;
    case KIND_REAL: put_name(find(g, chance(g, 70) ? KIND_REAL : KIND_INTEGER)); break;
    case KIND_LABEL: put_designational(g, depth); break;
    default: put_name(find(g, kind)); break;
    }
}

void put_call(Generator *g, const Entry *procedure, int depth) {
    put_name(procedure);
    for (int i = 0; i < procedure->formal_count; i++) {
        fputs(i == 0 ? "(" : ", ", stdout);
        put_actual(g, procedure->formals[i], depth);
    }
    fputs(procedure->formal_count > 0 ? ")" : "", stdout);
}

static void put_leaf(Generator *g) {
    const Entry *formal = find(g, KIND_READ_ONLY);
    int choice = pick(g, 10);
    if (formal && choice < 4)
        put_name(formal);
    else if (choice < 6)
        put_small(g);
    else
        put_variable(g, 0);
}

static void put_operation(Generator *g, const char *symbol, int depth) {
    fputs("(", stdout);
    put_integer(g, depth - 1);
    fputs(symbol, stdout);
    put_integer(g, depth - 1);
    fputs(")", stdout);
}

static void put_conditional(Generator *g, int depth, void (*put_arm)(Generator *, int)) {
    fputs("(if ", stdout);
    put_boolean(g, depth - 1);
    fputs(" then ", stdout);
    put_arm(g, depth - 1);
    fputs(" else ", stdout);
    put_arm(g, depth - 1);
    fputs(")", stdout);
}

void put_integer(Generator *g, int depth) {
    static const char *const symbols[] = {" + ", " + ", " - ", " * "};
    const Entry *procedure = find(g, chance(g, 65) ? KIND_PROCEDURE : KIND_FUNCTION);
    int choice = depth <= 0 ? 0 : pick(g, 20);
    if (choice < 5) {
        put_leaf(g);
    } else if (choice < 13) {
        put_operation(g, risks(g) ? " % " : symbols[pick(g, 4)], depth);
    } else if (choice < 15) {
        fputs("(", stdout);
        put_integer(g, depth - 1);
        printf(" %% %d)", between(g, 1, 9));
    } else if (choice < 16) {
        put_conditional(g, depth, put_integer);
    } else if (choice == 16 && !g->small) {
        fputs("sign(", stdout);
        put_real(g, depth - 1);
        fputs(")", stdout);
    } else if (procedure) {
        put_call(g, procedure, depth - 1);
    } else {
        printf("%d", between(g, 0, 999));
    }
}

void put_real(Generator *g, int depth) {
    int choice = pick(g, depth <= 0 ? 2 : 5);
    if (choice == 0) {
        put_name(find(g, KIND_REAL));
    } else if (choice == 1) {
        fputs("(wrap(", stdout);
        put_integer(g, depth - 1);
        printf(") / %d)", between(g, 2, 7));
    } else if (choice == 2) {
        put_conditional(g, depth, put_real);
    } else {
        fputs("(0.5 * ", stdout);
        put_real(g, depth - 1);
        fputs(choice == 3 ? " + 0.25 * " : " - 0.3 * ", stdout);
        put_real(g, depth - 1);
        fputs(")", stdout);
    }
}

void put_boolean(Generator *g, int depth) {
    static const char *const relations[] = {" < ", " <= ", " = ", " != ", " >= ", " > "};
    int choice = pick(g, depth <= 0 ? 7 : 9);
    if (choice == 0) {
        put_name(find(g, KIND_BOOLEAN));
    } else if (choice < 4) {
        put_subscript(g, 0);
        fputs(relations[pick(g, 6)], stdout);
        put_small(g);
    } else if (choice < 7) {
        put_operation(g, relations[pick(g, 6)], depth);
    } else {
        fputs(chance(g, 30) ? "(!(" : "((", stdout);
        put_boolean(g, depth - 1);
        fputs(choice == 7 ? ") & " : ") | ", stdout);
        put_boolean(g, depth - 1);
        fputs(")", stdout);
    }
}

void put_designational(Generator *g, int depth) {
    const Entry *table = find(g, KIND_SWITCH);
    if (table && chance(g, 20)) {
        put_name(table);
        fputs("[", stdout);
        put_small(g);
        fputs(" % 3]", stdout);
    } else if (depth > 0 && chance(g, 15)) {
        put_conditional(g, depth, put_designational);
    } else {
        put_name(find(g, KIND_LABEL));
    }
}
