// Writes statements and blocks.
#include "generator.h"

#include <stdio.h>

static void put_statement(Generator *g);

static void put_body(Generator *g, const char *first) {
    printf(" do\nbegin %s", first);
    g->loops++;
    put_statements(g, between(g, 1, 3));
    g->loops--;
    fputs("end", stdout);
}

static void put_bound(Generator *g, int least, int greatest) {
    if (chance(g, 55))
        put_name(find(g, KIND_SMALL));
    else
        printf("%d", between(g, least, greatest));
}

// Nothing else assigns to its variable, which stays from 0 to 10, so with a constant step it needs no fuel.
static void put_tame_loop(Generator *g) {
    int outer = g->name_count;
    int number = g->numbered + 1;
    bool falls = chance(g, 25);
    printf("begin integer n%d; for n%d := ", number, number);
    put_bound(g, falls ? 5 : 0, falls ? 10 : 3);
    fputs(!falls && chance(g, 20) ? " + 1 step " : " step ", stdout);
    fputs(falls ? "-" : "", stdout);
    bool may_stand_still = chance(g, 15); // after a risk, a small name may hold -1
    if (may_stand_still) {
        fputs("(1 + ", stdout);
        put_name(find(g, KIND_SMALL));
        fputs(")", stdout);
    } else {
        printf("%d", chance(g, 80) ? 1 : between(g, 2, 4));
    }
    fputs(" until ", stdout);
    put_bound(g, falls ? 0 : 5, falls ? 3 : 10);
    if (risks(g))
        fputs(falls ? " - 5" : " + 5", stdout);
    declare(g, KIND_SMALL);
    put_body(g, may_stand_still ? "burn; " : "");
    if (chance(g, 30))
        printf("; mix(n%d)", number);
    fputs(" end", stdout);
    g->name_count = outer;
}

static void put_for_element(Generator *g) {
    int choice = pick(g, 10);
    if (choice < 8)
        put_bound(g, 0, 3);
    else
        put_integer(g, 1);
    if (choice == 9) {
        fputs(" while ", stdout);
        put_boolean(g, 0);
    } else if (choice < 8) {
        fputs(" step ", stdout);
        if (chance(g, 70))
            fputs("1", stdout);
        else
            put_integer(g, 0);
        fputs(" until ", stdout);
        if (chance(g, 50))
            put_bound(g, 3, 9);
        else
            put_integer(g, pick(g, 2));
    }
}

// Anything may change its variable, step or limit, and the variable may be a formal: Jensen's device.
static void put_wild_loop(Generator *g) {
    const Entry *variable = find(g, KIND_INTEGER);
    fputs("for ", stdout);
    put_name(variable);
    fputs(" := ", stdout);
    for (int count = chance(g, 85) ? 1 : 3; count > 0; count--) {
        put_for_element(g);
        fputs(count > 1 ? ", " : "", stdout);
    }
    char first[160];
    int vector = find(g, KIND_VECTOR)->number;
    int i = variable->number;
    if (risks(g))
        snprintf(first, sizeof first, "burn; mix(v%d[i%d]);\n", vector, i);
    else
        snprintf(first, sizeof first, "burn; if i%d >= 0 & i%d < 12 then mix(v%d[i%d + 1]);\n", i, i, vector, i);
    put_body(g, first);
}

// The variable runs into the end of the integers, or stops just short.
static void put_wrapping_loop(Generator *g) {
    int number = ++g->numbered;
    printf("begin integer w%d; for w%d := maxint - %d step %d until maxint - ", number, number, between(g, 3, 6),
           between(g, 1, 3));
    put_bound(g, 0, 2);
    printf(" do begin mix(wrap(w%d)); if w%d < 0 then go to o%d end; o%d: mix(wrap(w%d)) end", number, number, number,
           number, number);
}

// The last round would pass an end of the array, unless that is the round that the condition leaves out.
static void put_loop_to_the_edge(Generator *g) {
    int w = ++g->numbered;
    bool falls = chance(g, 50);
    const char *edge = falls ? "-2 +" : "12 -";
    printf("begin integer w%d; for w%d := 5 step %d until %s n%d %% 9 do ", w, w, falls ? -1 : 1, edge,
           find(g, KIND_SMALL)->number);
    printf("if w%d != %s n%d %% 9 then ", w, edge, find(g, KIND_SMALL)->number);
    printf("mix(v%d[w%d %c 1]) end", find(g, KIND_VECTOR)->number, w, falls ? '-' : '+');
}

// The subscripts are shifted by an element, which the loop may change, or which may itself be out of range.
static void put_shifted_loop(Generator *g) {
    int w = ++g->numbered;
    char shift[40];
    int vector = find(g, KIND_VECTOR)->number;
    int small = find(g, KIND_SMALL)->number;
    snprintf(shift, sizeof shift, "v%d[n%d - %d]", vector, small, chance(g, 15) ? 7 : 2);
    printf("begin integer w%d; for w%d := 0 step 1 until %d do ", w, w, between(g, 10, 20));
    printf("if w%d >= %s & w%d - %s < %d then ", w, shift, w, shift, chance(g, 15) ? 16 : 13);
    printf("v%d[w%d - %s] := w%d %% 2 end", find(g, KIND_VECTOR)->number, w, shift, w);
}

static void put_assignment(Generator *g) {
    int choice = pick(g, 20);
    if (choice == 0 || (choice < 3 && !g->small)) {
        put_name(find(g, choice == 0 ? KIND_BOOLEAN : KIND_REAL));
        fputs(" := ", stdout);
        (choice == 0 ? put_boolean : put_real)(g, 2);
        return;
    }
    for (int count = choice == 3 ? 2 : 1; count > 0; count--) {
        put_variable(g, 1);
        fputs(" := ", stdout);
    }
    put_integer(g, between(g, 1, 2));
}

static void put_conditional(Generator *g) {
    fputs("if ", stdout);
    put_boolean(g, 1);
    if (chance(g, 35)) {
        fputs(" then go to ", stdout);
        put_designational(g, 1);
        return;
    }
    fputs(" then begin ", stdout);
    put_statement(g);
    fputs(" end", stdout);
    if (chance(g, 40)) {
        fputs(" else ", stdout);
        put_statement(g);
    }
}

static void put_statement(Generator *g) {
    int choice = g->budget-- <= 0 ? pick(g, 45) : pick(g, 100);
    const Entry *procedure = find(g, KIND_PROCEDURE);
    if (choice < 28 || (choice >= 60 && choice < 88 && g->loops >= 3)) {
        put_assignment(g);
    } else if (choice < 45) {
        fputs(choice < 42 || g->loops > 1 ? "mix(" : "outinteger(1, ", stdout);
        if (procedure && choice < 37)
            put_call(g, procedure, 1);
        else
            put_integer(g, 2);
        fputs(")", stdout);
    } else if (choice < 60) {
        put_conditional(g);
    } else if (choice < 76) {
        put_tame_loop(g);
    } else if (choice < 80) {
        (choice < 78 ? put_loop_to_the_edge : put_shifted_loop)(g);
    } else if (choice < 88) {
        put_wild_loop(g);
    } else if (choice < 89) {
        put_wrapping_loop(g);
    } else if (choice < 93) {
        int number = ++g->numbered;
        printf("begin integer k%d; k%d := ", number, number);
        put_name(find(g, KIND_SMALL));
        printf(" + %d; mix(v%d[k%d]) end", risks(g) ? 6 : between(g, 0, 2), find(g, KIND_VECTOR)->number, number);
    } else {
        put_block(g, between(g, 1, 3));
    }
}

// Labels lead forwards, to the end of the list; now and then one leads back.
void put_statements(Generator *g, int count) {
    int outer = g->name_count;
    const Entry *label = chance(g, 35) ? declare(g, KIND_LABEL) : NULL;
    bool leads_back = label && chance(g, 12);
    if (leads_back)
        printf("l%d: burn;\n", label->number);
    for (; count > 0; count--) {
        put_statement(g);
        fputs(";\n", stdout);
    }
    if (label && !leads_back)
        printf("l%d: ", label->number);
    g->name_count = outer;
}

void put_block(Generator *g, int statements) {
    int outer = g->name_count;
    fputs("begin ", stdout);
    if (chance(g, 40))
        put_array(g, chance(g, 75) ? KIND_VECTOR : KIND_MATRIX);
    printf("%sinteger i%d;\n", chance(g, 15) ? "own " : "", g->numbered + 1);
    declare(g, KIND_INTEGER);
    int label = declare(g, KIND_LABEL)->number;
    if (chance(g, 30)) {
        printf("switch s%d := l%d, ", g->numbered + 1, label);
        put_designational(g, 1);
        fputs(";\n", stdout);
        declare(g, KIND_SWITCH);
    }
    if (g->procedures < 2 && g->budget > 0 && chance(g, 45))
        put_procedure(g);
    put_statements(g, statements);
    printf("l%d: end", label);
    g->name_count = outer;
}
