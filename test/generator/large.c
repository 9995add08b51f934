// Writes what is treated differently for its size alone: long switches, and arrays that fill most of a 16-bit memory.
#include "generator.h"

// Every jump leads further on. Some come from a procedure, or from a block that has an array to give back.
void put_large_switch(Generator *g) {
    int count = between(g, 17, 24); // enough for the later jumps to share a table
    const char *table = new_name(g, 's');
    const char *k = new_name(g, 'k');
    int first = g->numbered + 1;
    g->numbered += count;
    put(g, "begin integer %s; switch %s := ", k, table);
    for (int i = 0; i < count; i++)
        put(g, "%so%d", i > 0 ? ", " : "", first + i);
    put(g, ";\nprocedure leap; goto %s[%s];\n", table, k);
    for (int i = 0; i + 1 < count; i++) {
        bool may_overshoot = i + 4 < count || !g->language->switch_index_faults || risks(g);
        put(g, "o%d: sum := sum + %d; ", first + i, i);
        put(g, "%s := %d + one * %d; ", k, i + 1, may_overshoot ? between(g, 1, 3) : 1);
        int choice = pick(g, 20);
        if (choice == 0)
            put(g, "leap;\n");
        else if (choice == 1)
            put(g, "begin integer array t[0:%s]; t[1] := %s; goto %s[t[1]] end;\n", k, k, table);
        else
            put(g, "goto %s[%s];\n", table, k);
    }
    put(g, "o%d: mix(%s) end", first + count - 1, k);
}

typedef struct {
    const char *name;
    int lower, upper;
    bool is_boolean;
    int places[3]; // the subscripts that are used alone
} LargeArray;

static void put_large_element(Generator *g, const LargeArray *array) {
    put(g, "%s[%d", array->name, array->places[pick(g, COUNT_OF(array->places))]);
    put(g, "%s]", chance(g, 25) ? " * one" : "");
}

static void put_sweep(Generator *g, const LargeArray *array) {
    int first = chance(g, 70) ? array->lower : between(g, array->lower, array->upper);
    put(g, "for w := %d step %d until %d", first, chance(g, 80) ? 1 : between(g, 2, 9), array->upper);
    put(g, "%s do %s[w] := ", chance(g, 25) ? " * one" : "", array->name);
    if (array->is_boolean)
        put(g, "%s", chance(g, 50) ? "one = 1" : "w < 0");
    else
        put(g, "%s", chance(g, 60) ? "0" : "w");
}

static void put_large_step(Generator *g, const LargeArray *array) {
    if (chance(g, 40)) {
        put_sweep(g, array);
    } else {
        put_large_element(g, array);
        put(g, array->is_boolean ? " := one > 0" : " := %d", between(g, 1, 99));
    }
    put(g, ";\n");
}

// Its bytes are numbered beyond 32767, and if they are Booleans so are its elements.
void put_large_array(Generator *g) {
    int bytes = between(g, 33000, 40000);
    LargeArray array = {.name = new_name(g, 'h')};
    array.is_boolean = !g->language->is_minimal && chance(g, 25);
    int count = array.is_boolean ? bytes : bytes / (g->language->bits > 16 ? 4 : 2);
    bool straddles_zero = array.is_boolean || g->language->is_minimal || chance(g, 30);
    array.lower = straddles_zero ? -count / 2 : between(g, 0, 1);
    array.upper = array.lower + count - 1;
    array.places[0] = array.lower + between(g, 0, 9);
    array.places[1] = between(g, array.lower, array.upper);
    array.places[2] = array.upper - between(g, 0, 9);
    bool is_own = !g->language->is_minimal && chance(g, 50);
    put(g, "begin integer w; %s%s array %s[%d:%d", is_own ? "own " : "", array.is_boolean ? "Boolean" : "integer",
        array.name, array.lower, array.upper);
    put(g, "%s];\n", chance(g, 30) ? " * one" : "");
    for (int steps = between(g, 2, 5); steps > 0; steps--)
        put_large_step(g, &array);
    for (size_t i = 0; i < COUNT_OF(array.places); i++)
        put(g, array.is_boolean ? "show(if %s[%d] then 1 else 0);\n" : "show(%s[%d]);\n", array.name, array.places[i]);
    put(g, "end");
}
