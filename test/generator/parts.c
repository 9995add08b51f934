// Writes what makes the compiler move loops into functions of their own: a long program, or a nest that vectorises.
#include "generator.h"

// One cheap statement that makes the program long. All its hot loops then move, whatever they hold.
void put_padding(Generator *g) {
    enum { LINES = 170 }; // of 32 nodes
    put(g, "if one < 0 then begin\n");
    for (int line = 0; line < LINES; line++)
        put(g,
            "if one = 2 then part := if one = 3 then fuel else if one = 4 then sum else if one = 5 then one\n"
            "else if one = 6 then depth else %d;\n",
            line);
    put(g, "end");
}

typedef struct {
    const char *round, *i, *term, *total, *u, *v, *out;
} Nest;

// The near misses are an element from the round before, and a variable that only some rounds set.
static void put_round(Generator *g, const Nest *n) {
    put(g, "begin %s := %s[%s] - %s[%s]; ", n->term, n->u, n->i, n->v, n->i);
    put(g, "%s := %s + %s; ", n->total, n->total, chance(g, 50) ? n->term : "1");
    put(g, "%s[%s] := %s[%s", n->v, n->i, chance(g, 70) ? n->u : n->v, n->i);
    put(g, " %s 1] + %s", chance(g, 70) ? "+" : "-", n->round);
    if (chance(g, 20))
        put(g, ";\nif %s > 3 then %s := %s", n->term, name_of(g, KIND_INTEGER), n->i);
    put(g, " end;\n");
}

// Between the sweeps it may jump out, fail, or change a variable that procedures share.
static void put_interlude(Generator *g, const Nest *n) {
    if (chance(g, 50))
        put(g, "if %s > %d then goto %s;\n", n->total, between(g, 0, 200), n->out);
    if (chance(g, 25))
        put(g, "if %s = 9 then goto %s;\n", n->round, name_of(g, KIND_LABEL));
    if (chance(g, 40))
        put(g, "%s := %s;\n", name_of(g, KIND_INTEGER), n->round);
    if (risks(g))
        put(g, "%s[%s[1] + %s * 5] := 1;\n", n->u, n->u, n->round);
}

// Each variable may or may not be read after the nest.
void put_vector_nest(Generator *g) {
    const Nest n = {new_name(g, 'r'), new_name(g, 'i'), new_name(g, 't'), new_name(g, 's'),
                    new_name(g, 'u'), new_name(g, 'v'), new_name(g, 'o')};
    put(g, "begin integer %s, %s, %s, %s;\n", n.round, n.i, n.term, n.total);
    put(g, "integer array %s, %s[0:40%s];\n", n.u, n.v, chance(g, 75) ? " * one" : "");
    put(g, "%s := %s := %d;\n", n.term, n.total, pick(g, 9));
    put(g, "for %s := 0 step 1 until 40 do begin %s[%s] := %s; %s[%s] := 9 end;\n", n.i, n.u, n.i, n.i, n.v, n.i);
    put(g, "for %s := 1 step 1 until %d * one do begin\n", n.round, between(g, 8, 12));
    put(g, "for %s := %d * one step 1 until %d * one do\n", n.i, chance(g, 90) ? 1 : 39, between(g, 30, 39));
    put_round(g, &n);
    put_interlude(g, &n);
    put(g, "end;\n");
    if (chance(g, 50))
        put(g, "%s := %s := 0;\n", n.term, n.round);
    put(g, "%s: ", n.out);
    const char *const results[] = {n.round, n.i, n.term, n.total};
    for (size_t i = 0; i < COUNT_OF(results); i++)
        if (chance(g, 60))
            put(g, "mix(%s); ", results[i]);
    put(g, "mix(%s[%d]) end", n.v, between(g, 1, 39));
}
