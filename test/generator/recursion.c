// Writes recursions without a value part: those whose actuals can be evaluated or located once, and their near misses.
#include "generator.h"

enum { NODES = 9 };

// Picks one of some texts, in which # stands for a small number that is a subscript of every array here.
static void put_any(Generator *g, const char *const *texts, size_t count) {
    for (const char *c = texts[pick(g, (int)count)]; *c; c++) {
        if (*c == '#')
            put(g, "%d", between(g, 1, 3));
        else
            put(g, "%c", *c);
    }
}

#define PUT_ANY(g, ...) \
    put_any(g, (const char *[]){__VA_ARGS__}, sizeof((const char *[]){__VA_ARGS__}) / sizeof(const char *))

// One that may fail does so only if it is used, and the last formal seldom is.
static void put_actual(Generator *g, bool may_fail, bool may_nest) {
    if (may_fail && chance(g, 30))
        put(g, "x + %s", greatest_integer(g));
    else if (may_fail)
        PUT_ANY(g, "t[x + 7]", "t[y * 1000]", "7 % (d - 1)", "t[t[d] + 8]");
    else if (may_nest && chance(g, 20))
        PUT_ANY(g, "p(d - 1, y, x, 0)", "p(d - 1, t[d], x, z)", "p(0, x + 1, w, 0)");
    else
        PUT_ANY(g, "x", "y", "x + #", "y - d", "t[d]", "t[wrap(x) % 2]", "x % d", "w", "j", "j + t[#]", "y + w");
}

static void put_self_call(Generator *g) {
    put(g, "p(d - 1, ");
    put_actual(g, risks(g), true);
    put(g, ", ");
    put_actual(g, risks(g), false);
    put(g, ", ");
    if (chance(g, 30))
        put(g, "z");
    else
        put_actual(g, chance(g, 70), false);
    put(g, ")");
}

static void put_meddling(Generator *g) {
    if (chance(g, 35))
        PUT_ANY(g, "w := w + 1; ", "t[#] := d; ", "j := j + 1; ", "mix(x); ", "mix(y); ", "bump(j); ", "bump(w); ");
}

static void put_descent(Generator *g) {
    put(g, "begin integer w, i; integer array t[0:%d];\n", NODES);
    put(g, "procedure bump(v); integer v; if v < 3 then begin v := v + 1; bump(v) end;\n");
    put(g, "integer procedure p(d, x, y, z); integer d, x, y, z;\nbegin integer j; j := 1; ");
    put_meddling(g);
    put(g, "\nif d <= 0 then p := ");
    PUT_ANY(g, "x + y", "y - x", "x", "if x > 1 then y else 1", "if one = 0 then z else x");
    put(g, "%s else\nif x > 4 then p := y else\nbegin ", risks(g) ? " + z" : "");
    put_meddling(g);
    put(g, "p := ");
    if (chance(g, 50)) {
        put_self_call(g);
        put(g, " + ");
    }
    put_self_call(g);
    if (chance(g, 40)) {
        put(g, "; ");
        put_meddling(g);
        put(g, "if one = 0 then w := z");
    }
    put(g, " end end;\nw := one; for i := 0 step 1 until %d do t[i] := i %% 2;\n", NODES);
    put(g, "mix(p(%d * one, ", between(g, 1, 3));
    PUT_ANY(g, "1, 2", "w, t[#]", "t[w], w + 1", "t[#] - one, i");
    put(g, ", 0)); mix(w) end");
}

// New nodes come from either end of the arrays, or are ones that are in the tree already.
static void put_tree(Generator *g) {
    put(g, "begin integer root, last, i; integer array s, t[0:%d];\n", NODES);
    put(g, "procedure p(x, k, d); integer x, k, d;\nif x = 0 or d > 4 then begin last := ");
    PUT_ANY(g, "k + 1", "k + 1", "8 - k", "wrap(k * 5) % 2 + 1");
    put(g, "%s;\n", risks(g) ? " + 4" : "");
    for (int count = between(g, 2, 4); count > 0; count--)
        PUT_ANY(g, "s[last] := t[last] := 0; ", "x := last; ", "x := last; s[x] := 0; ", "t[#] := 0; ", "mix(x); ",
                "if k = # then root := k; ", "i := x := i; ", "x := wrap(x + k) % 2; ");
    put(g, "x := last; mix(x) end\nelse begin if wrap(k + x) < 5 then p(s[x], k, d + 1) else p(");
    PUT_ANY(g, "t[x]", "t[x]", "s[t[x]]", "t[last]", "x", "t[x % 2]");
    put(g, ", k, d + 1)%s end;\n", chance(g, 50) ? "; mix(x)" : "");
    put(g, "root := last := 0; for i := 0 step 1 until %d do s[i] := t[i] := 0;\n", NODES);
    put(g, "for i := 0 step 1 until 7 * one do p(%s, i, 0);\n", chance(g, 70) ? "root" : "s[0]");
    put(g, "for i := 0 step 1 until %d do mix(s[i] - t[i]) end", NODES);
}

void put_recursion_by_name(Generator *g) {
    if (chance(g, 60))
        put_descent(g);
    else
        put_tree(g);
}
