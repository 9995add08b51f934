// Writes a block that is entered again and again, with an array of which each entry uses another part.
//
//     for r := 1 step 1 until 4 do
//     begin integer array t[-1:300]; n := ...;  assign to some elements;  show others, set or not  end
//
// An entry finds the values of the last on the stack, so an element that has not been zeroed shows.
#include "generator.h"

enum { MOST_RANK = 3 };

typedef struct {
    const char *name;
    int rank, lower, upper;
    bool has_helpers;
} Workspace;

// `r` counts the entries. `n`, `m` and `k` are well within the bounds; `j` is the variable of a loop up to `n`.
static const char *steady_subscript(Generator *g, const Workspace *w) {
    static const char *const names[] = {"n", "m", "k", "r", "n - 1", "m + 1"};
    if (chance(g, 25))
        return arena_format(g->arena, "%d", between(g, w->lower, w->upper));
    return names[pick(g, COUNT_OF(names))];
}

static const char *moving_subscript(Generator *g, const Workspace *w) {
    static const char *const forms[] = {"j",     "j",     "j + 1", "j - 1",
                                        "n - j", "j + j", "j + m", "if j = n then 1 else j + 1"};
    // Where only the place is checked, this is an element of another row.
    if (w->rank > 1 && (g->language->checks_place_only ? chance(g, 10) : risks(g)))
        return arena_format(g->arena, "j + %d", w->upper);
    return forms[pick(g, COUNT_OF(forms))];
}

static void put_element(Generator *g, const Workspace *w, bool is_in_loop) {
    int moving = is_in_loop ? pick(g, w->rank) : -1;
    put(g, "%s[", w->name);
    for (int d = 0; d < w->rank; d++) {
        bool moves = d == moving || (is_in_loop && chance(g, 25));
        put(g, "%s%s", d > 0 ? ", " : "", moves ? moving_subscript(g, w) : steady_subscript(g, w));
    }
    put(g, "]");
}

static void put_use(Generator *g, const Workspace *w, bool is_in_loop) {
    if (chance(g, 50)) {
        put_element(g, w, is_in_loop);
        put(g, " := r + 7");
    } else {
        put(g, "s := s + ");
        put_element(g, w, is_in_loop);
    }
}

static void put_sweep(Generator *g, const Workspace *w) {
    const char *exit = chance(g, 20) ? new_name(g, 'o') : NULL;
    if (!g->language->is_minimal && chance(g, 25))
        put(g, "for j := n step -1 until 1 do begin ");
    else
        put(g, "for j := %s step %d until n do begin ", chance(g, 70) ? "1" : "m", chance(g, 80) ? 1 : 3);
    if (exit)
        put(g, "if j > m + 3 then goto %s; ", exit);
    if (chance(g, 20))
        put(g, "k := j; ");
    if (chance(g, 20))
        put(g, "if j %s m then ", chance(g, 50) ? ">" : "<");
    put_use(g, w, true);
    put(g, " end");
    if (exit)
        put(g, "; %s: ", exit);
}

static void put_step(Generator *g, const Workspace *w) {
    int choice = pick(g, 10);
    if (choice < 2 && w->has_helpers)
        put(g, "helper(%s, 1)", chance(g, 80) ? w->name : "other");
    else if (choice < 4)
        put_use(g, w, false);
    else
        put_sweep(g, w);
    put(g, ";\n");
}

static void put_bounds(Generator *g, const Workspace *w) {
    const char *hidden = chance(g, 25) ? " * one" : "";
    for (int d = 0; d < w->rank; d++)
        put(g, "%s%d:%d%s", d > 0 ? ", " : "[", w->lower, w->upper, hidden);
    put(g, "];\n");
}

// It recurs, so that it keeps its formal.
static void put_helper(Generator *g, const Workspace *w) {
    Workspace formal = *w;
    formal.name = "formal";
    formal.has_helpers = false;
    put(g, "integer array other");
    put_bounds(g, w);
    put(g, "procedure helper(formal, more); value %smore; integer array formal; integer more; begin\n",
        chance(g, 30) ? "formal, " : "");
    put_step(g, &formal);
    put(g, "if more > 0 then helper(formal, more - 1);\n");
    put_step(g, &formal);
    put(g, "end;\n");
}

// Assigns to all the elements of an array in the same place, by a loop that makes it need no window.
static void put_litter(Generator *g, const Workspace *w) {
    enum { BEYOND = 300 }; // for the room that a window takes
    int size = 1;
    for (int d = 0; d < w->rank; d++)
        size *= w->upper - w->lower + 1;
    put(g, "begin integer array litter[1:%d]; for j := 1 step 1 until %d do litter[j] := 5;\n", size + BEYOND,
        size + BEYOND);
    put(g, "s := litter[n] end;\n");
}

void put_workspace(Generator *g) {
    static const int uppers[MOST_RANK] = {300, 40, 14};
    Workspace w = {.name = new_name(g, 't'), .rank = chance(g, 50) ? 1 : between(g, 2, MOST_RANK)};
    w.lower = between(g, -2, 0);
    w.upper = uppers[w.rank - 1];
    w.has_helpers = !g->language->is_minimal && chance(g, 40);
    put(g, "begin integer r, n, m, j, k, s;\n");
    if (w.has_helpers)
        put_helper(g, &w);
    put(g, "for r := 1 step 1 until 4 do begin\n");
    put(g, "n := r * %d * one; m := n %% %d; k := n - m;\n", between(g, 1, w.upper / 8), between(g, 2, 5));
    put_litter(g, &w);
    put(g, "begin integer array %s", w.name);
    put_bounds(g, &w);
    for (int steps = between(g, 2, 4); steps > 0; steps--)
        put_step(g, &w);
    put(g, "show(s) end end end");
}
