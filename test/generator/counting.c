// Writes loops of jumps and while elements, with the step and the test in every order; and the near misses, in which
// something else changes the variable or the limit, or a jump passes over the step.
#include "counting.h"

typedef struct {
    const char *variable, *limit;
    const char *head, *end; // labels
    bool falls;
    bool is_at_edge; // of the integers, so that the variable is no subscript
} Loop;

static void put_stepped(Generator *g, const Loop *loop) {
    char sign = loop->falls != risks(g) ? '-' : '+';
    int choice = pick(g, 10);
    if (choice == 0 && !loop->falls)
        put(g, "1 + %s", loop->variable);
    else if (choice == 1)
        put(g, "%s %c (%s %% 3)", loop->variable, sign, name_of(g, KIND_SMALL));
    else
        put(g, "%s %c %d", loop->variable, sign, choice < 4 ? choice : 1);
}

static void put_step(Generator *g, const Loop *loop) {
    put(g, "%s := ", loop->variable);
    put_stepped(g, loop);
    put(g, "; ");
}

static void put_limit(Generator *g, const Loop *loop) {
    int choice = pick(g, 10);
    if (choice == 0 && !loop->is_at_edge) {
        const char *vector = name_of(g, KIND_VECTOR);
        put(g, "%s[%s]", vector, chance(g, 10) ? "13" : name_of(g, KIND_SMALL));
    } else {
        put(g, "%s%s", loop->limit, choice == 1 ? " - 1" : "");
    }
}

// The condition on which the loop goes on, or that on which it ends.
static void put_condition(Generator *g, const Loop *loop, bool goes_on) {
    static const char *const below[] = {"<", "<=", "<="};
    static const char *const above[] = {">", ">=", ">="};
    bool is_swapped = chance(g, 20);
    const char *relation = ((goes_on != loop->falls) != is_swapped ? below : above)[pick(g, 3)];
    if (chance(g, 10))
        relation = goes_on ? "!=" : "=";
    if (is_swapped) {
        put_limit(g, loop);
        put(g, " %s %s", relation, loop->variable);
    } else {
        put(g, "%s%s %s ", loop->variable, chance(g, 12) ? " + 1" : "", relation);
        put_limit(g, loop);
    }
    if (chance(g, 75))
        return;
    put(g, " %s ", goes_on != chance(g, 10) ? "and" : "or");
    if (loop->is_at_edge || chance(g, 40))
        put(g, "%s %s 9", name_of(g, KIND_INTEGER), goes_on ? "!=" : "=");
    else
        put(g, "%s[%s] %s 3", name_of(g, KIND_VECTOR), loop->variable, goes_on ? "!=" : "=");
}

static void put_work(Generator *g, const Loop *loop, bool may_go_back) {
    int choice = pick(g, 24);
    const char *w = loop->variable;
    if (choice == 0)
        put(g, "if %s = 4 then %s := %s + 1; ", w, chance(g, 50) ? w : loop->limit, w);
    else if (choice == 1)
        put(g, "if %s = 5 then goto %s; ", w, loop->end);
    else if (choice == 2 && may_go_back)
        put(g, "if %s = 3 then goto %s; ", w, loop->head);
    else if (choice < 6 && g->loops < 2)
        put_statements(g, 1);
    else if (loop->is_at_edge)
        put(g, "mix(wrap(%s)); ", w);
    else if (choice < 12)
        put(g, "%s[%s] := %s; ", name_of(g, KIND_VECTOR), w, w);
    else
        put(g, "mix(%s[%s]); ", name_of(g, KIND_VECTOR), w);
}

static void put_some_work(Generator *g, const Loop *loop, int percent) {
    if (chance(g, percent))
        put_work(g, loop, true);
}

static void put_exit(Generator *g, const Loop *loop) {
    put(g, "if ");
    put_condition(g, loop, false);
    if (chance(g, 15))
        put(g, " then begin mix(2); goto %s end; ", loop->end);
    else
        put(g, " then goto %s; ", loop->end);
}

// A jump back would never come to the fuel unless that is at the head.
static void put_jumps_tested_first(Generator *g, const Loop *loop) {
    bool steps_first = chance(g, 30);
    bool burns_first = chance(g, 30);
    const char *passed = chance(g, 20) ? new_name(g, 'o') : NULL;
    put(g, "%s: %s", loop->head, burns_first ? "burn; " : "");
    if (burns_first)
        put_some_work(g, loop, 60);
    if (steps_first)
        put_step(g, loop);
    put_exit(g, loop);
    put(g, "%s", burns_first ? "" : "burn; ");
    if (passed)
        put(g, "if %s = 2 then goto %s; ", loop->variable, passed);
    put_work(g, loop, true);
    bool passes_step = chance(g, 30);
    if (passed && !passes_step)
        put(g, "%s: ", passed);
    if (!steps_first)
        put_step(g, loop);
    if (passed && passes_step)
        put(g, "%s: ", passed);
    put_some_work(g, loop, 25);
    put(g, "goto %s; ", loop->head);
}

static void put_jumps_tested_last(Generator *g, const Loop *loop) {
    const char *entry = chance(g, 20) ? new_name(g, 'o') : NULL;
    bool steps_last = chance(g, 30);
    if (entry)
        put(g, "goto %s; ", entry);
    put(g, "%s: burn; ", loop->head);
    put_some_work(g, loop, 80);
    if (!steps_last)
        put_step(g, loop);
    put_some_work(g, loop, 30);
    if (entry)
        put(g, "%s: ", entry);
    put(g, "if ");
    put_condition(g, loop, true);
    put(g, " then begin ");
    put_some_work(g, loop, 20);
    if (steps_last)
        put_step(g, loop);
    put(g, "goto %s end%s; ", loop->head, chance(g, 20) ? " else mix(3)" : "");
}

static void put_while_element(Generator *g, const Loop *loop) {
    put(g, "for %s := ", loop->variable);
    if (chance(g, 55))
        put(g, "%s, ", loop->variable);
    put_stepped(g, loop);
    put(g, " while ");
    put_condition(g, loop, true);
    if (chance(g, 15))
        put(g, ", 2 step 1 until 4");
    put(g, " do\nbegin burn; ");
    put_work(g, loop, false);
    put(g, "end; ");
}

static void put_while_statement(Generator *g, const Loop *loop) {
    put(g, "while ");
    put_condition(g, loop, true);
    put(g, " do\nbegin burn; ");
    put_work(g, loop, false);
    put_step(g, loop);
    if (chance(g, 30))
        put_work(g, loop, false);
    put(g, "end; ");
}

static void put_range(Generator *g, const Loop *loop) {
    const char *w = loop->variable;
    if (loop->is_at_edge) {
        const char *end = arena_format(g->arena, loop->falls ? "-%s +" : "%s -", greatest_integer(g));
        put(g, "%s := %s %d; ", w, end, between(g, 0, 5));
        put(g, "%s := %s %s %% 4;\n", loop->limit, end, name_of(g, KIND_SMALL));
        return;
    }
    put(g, "%s := %s", loop->falls ? w : loop->limit, name_of(g, KIND_SMALL));
    put(g, "%s; ", risks(g) ? " + 6" : "");
    if (chance(g, 60))
        put(g, "%s := %d;\n", loop->falls ? loop->limit : w, between(g, 1, 3));
    else
        put(g, "%s := %s %% 3;\n", loop->falls ? loop->limit : w, name_of(g, KIND_SMALL));
}

void put_counting_loop(Generator *g) {
    Loop loop = {.variable = new_name(g, 'w')};
    loop.limit = new_name(g, 'w');
    loop.head = new_name(g, 'o');
    loop.end = new_name(g, 'o');
    loop.falls = chance(g, 30);
    loop.is_at_edge = chance(g, 25) && dares_overflow(g);
    put(g, "begin integer %s, %s; ", loop.variable, loop.limit);
    put_range(g, &loop);
    g->loops++;
    int choice = pick(g, 3);
    if (choice == 0)
        put_jumps_tested_first(g, &loop);
    else if (choice == 1)
        put_jumps_tested_last(g, &loop);
    else if (g->language->is_minimal)
        put_while_statement(g, &loop);
    else
        put_while_element(g, &loop);
    g->loops--;
    put(g, "\n%s: mix(wrap(%s)) end", loop.end, loop.variable);
}

// Evaluating the limit takes temporaries, or a call; and the body may change what it reads.
void put_loop_to_computed_limit(Generator *g) {
    const char *w = new_name(g, 'w');
    const char *n = new_name(g, 'w');
    put(g, "begin integer %s, %s; %s := %s; for %s := 0 step 1 until ", w, n, n, name_of(g, KIND_SMALL), w);
    int choice = pick(g, g->has_reals ? 4 : 2);
    if (choice == 0)
        put(g, "11 %% (%s + 1)", n);
    else if (choice == 1)
        put(g, "wrap(%s)", n);
    else if (choice == 2)
        put(g, "entier(20 / (%s + 2))", n);
    else
        put(g, "entier(2 ^ (%s %% 3))", n);
    put(g, " do\nbegin burn; mix(%s[%s]); ", name_of(g, KIND_VECTOR), w);
    if (chance(g, 35))
        put(g, "%s := %s %% 2; ", n, n);
    put(g, "end end");
}

// The variables lie in memory, where the body may look at them or change them.
void put_loop_of_located_variable(Generator *g) {
    const char *w = new_name(g, 'w');
    const char *sum = new_name(g, 'w');
    put(g, "begin integer %s, %s, at;\n", w, sum);
    put(g, "integer procedure location(x); value x; real x; ioc(24);\n");
    put(g, "integer procedure peek(a); value a; integer a; ioc(36);\n");
    put(g, "procedure poke(a, i); value a, i; integer a, i; ioc(37);\n");
    put(g, "at := location(%s) + 2; for %s := 1 step 1 until %s do\n", w, w, name_of(g, KIND_SMALL));
    put(g, "begin %s := %s + %s[%s]; ", sum, sum, name_of(g, KIND_VECTOR), w);
    int choice = pick(g, 6);
    if (choice == 0)
        put(g, "mix(peek(at)); ");
    else if (choice == 1)
        put(g, "if %s = 2 then poke(at, 4); ", w);
    else if (choice == 2)
        put(g, "if %s = 3 then goto o%s; ", w, w);
    else if (choice == 3)
        put(g, "poke(location(%s) + 3, peek(location(%s) + 2)); ", sum, w);
    put(g, "end; o%s: mix(peek(at)); mix(wrap(%s)) end", w, sum);
}
