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
    static const char *const forms[] = {"j + d", "j - d", "j + d",     "j - d", "j + n", "j + n - 1",
                                        "j - n", "j + 1", "j - n + 1", "j - 1", "j"};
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

// An inner loop with a long step, whose last round depends on where the outer one has it start.
static void put_butterflies(Generator *g, const Shifted *t) {
    int last = UPPER - (risks(g) ? 0 : between(g, 5, 9));
    put(g, "d := %d * one; n := d * %d;\n", between(g, 1, 5), between(g, 1, 3));
    put(g, "for r := 1 step 1 until d do for j := r step n until %d do ", last);
    put_subscripted(g, t, "j + d");
    put(g, " := r;\n");
}

// Only an update of reals is aligned. These are whole, and small enough to be exact.
static void put_update_of_reals(Generator *g) {
    put(g, "begin array x[0:%d]; for r := 0 step 1 until 3 * one do\n", FIRST);
    put(g, "for j := r step 1 until %d + r * one do x[j] := x[j] + j;\n", between(g, 60, FIRST - 3));
    put(g, "s := 0; for j := 0 step 1 until %d do if x[j] > j * 3 then s := s + j; show(s) end;\n", FIRST);
}

void put_shifting_loop(Generator *g) {
    Shifted t = {.name = new_name(g, 't'), .has_rows = chance(g, 30)};
    const char *all = t.has_rows ? "1, j" : "j";
    put(g, "begin integer r, j, d, n, row, s; integer array %s[%s0:%d];\n", t.name, t.has_rows ? "0:1, " : "", UPPER);
    put(g, "for j := 0 step 1 until %d do %s[%s] := j - j %% 7 * 7;\n", UPPER, t.name, all);
    put(g, "for r := 0 step 1 until one + one do begin\n");
    put(g, "d := %d * one + r; n := %d * one - r; row := one - r %% 2;\n", between(g, -4, 4),
        between(g, 5, risks(g) ? 2 * FIRST : MOST_ROUNDS));
    if (chance(g, 20))
        put(g, "for j := %d step r + 2 until n + %d do begin ", FIRST, FIRST - 1);
    else if (!g->language->is_minimal && chance(g, 50))
        put(g, "for j := n + %d step -1 until %d do begin ", FIRST - 1, FIRST);
    else
        put(g, "for j := %d step 1 until n + %d do begin ", FIRST, FIRST - 1);
    put_assignment(g, &t);
    if (chance(g, 30)) {
        put(g, ";\n");
        put_assignment(g, &t);
    }
    put(g, " end end;\n");
    if (chance(g, 30))
        put_butterflies(g, &t);
    else if (g->has_reals && chance(g, 20))
        put_update_of_reals(g);
    put(g, "s := 0; for j := 0 step 1 until %d do begin s := s * 3 + %s[%s]; s := s - s %% 997 * 997 end;\n", UPPER,
        t.name, all);
    put(g, "show(s) end");
}
