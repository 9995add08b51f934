// Writes a loop that is long enough to be vectorised, and assigns to an array from which it fetches at a distance.
//
//     for j := first step 1 until last do t[j] := t[j + d] + 1
//
// The distance is small, or near the number of rounds, and of either sign: so only some such loops are independent.
#include "generator.h"

enum { FIRST = 100, MOST_ROUNDS = 90, UPPER = 300 };

typedef struct {
    const char *name;
    bool has_rows;
} Shifted;

static void put_subscripted(Generator *g, const Shifted *t, const char *subscript) {
    if (!t->has_rows)
        put(g, "%s[%s]", t->name, subscript);
    else
        put(g, "%s[%s, %s]", t->name, chance(g, 70) ? "one" : "row", subscript);
}

static const char *distant(Generator *g) {
    static const char *const forms[] = {"j + d",     "j - d", "j + d", "j - d",     "j + n",
                                        "j + n - 1", "j - n", "j + 1", "j - n + 1", "j - 1"};
    return forms[pick(g, COUNT_OF(forms))];
}

static void put_assignment(Generator *g, const Shifted *t) {
    const char *source = distant(g);
    const char *target = chance(g, 80) ? "j" : distant(g);
    if (chance(g, 35)) {
        put(g, "if ");
        put_subscripted(g, t, source);
        put(g, " + 3 > ");
        put_subscripted(g, t, chance(g, 80) ? target : "j");
        put(g, " then ");
    }
    put_subscripted(g, t, target);
    put(g, " := ");
    put_subscripted(g, t, source);
    put(g, " + 3");
}

void put_shifting_loop(Generator *g) {
    Shifted t = {.name = new_name(g, 't'), .has_rows = chance(g, 30)};
    const char *all = t.has_rows ? "1, j" : "j";
    put(g, "begin integer r, j, d, n, row, s; integer array %s[%s0:%d];\n", t.name, t.has_rows ? "0:1, " : "", UPPER);
    put(g, "for j := 0 step 1 until %d do %s[%s] := j - j %% 7 * 7;\n", UPPER, t.name, all);
    put(g, "for r := 0 step 1 until one + one do begin\n");
    put(g, "d := %d * one + r; n := %d * one - r; row := one - r %% 2;\n", between(g, -4, 4),
        between(g, 5, risks(g) ? 2 * FIRST : MOST_ROUNDS));
    if (!g->language->is_minimal && chance(g, 50))
        put(g, "for j := n + %d step -1 until %d do begin ", FIRST - 1, FIRST);
    else
        put(g, "for j := %d step 1 until n + %d do begin ", FIRST, FIRST - 1);
    put_assignment(g, &t);
    if (chance(g, 30)) {
        put(g, ";\n");
        put_assignment(g, &t);
    }
    put(g, " end end;\n");
    put(g, "s := 0; for j := 0 step 1 until %d do begin s := s * 3 + %s[%s]; s := s - s %% 997 * 997 end;\n", UPPER,
        t.name, all);
    put(g, "show(s) end");
}
