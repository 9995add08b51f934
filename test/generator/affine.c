// Writes the loops that the prover works on, with numbers that true integers and the program's disagree about.
//
//     for w := START step STEP until LIMIT do
//     begin  leave early;  k := w * STRIDE + OFFSET;  test k;  use v[k]  end
//
// Each part is drawn apart from the others, so the subscript may wrap back into its array, or the limit be far beyond
// the round at which the loop is left.
#include "generator.h"

typedef struct {
    const char *variable, *exit;
    const char *limit, *stride; // variables
    const char *held; // a variable that may hold the subscript
    bool is_extreme;
} Nest;

// `one` is 1, but the compiler does not know it.
static void put_extreme_numbers(Generator *g, const Nest *nest, bool is_distant) {
    int bits = g->language->bits;
    const char *limit = name_of(g, KIND_SMALL);
    int limit_exponent = between(g, 1, 3);
    if (is_distant) {
        // Two factors of about half the width are each harmless, and wrap only together.
        limit_exponent = chance(g, 50) ? between(g, bits / 2, bits * 5 / 8) : edge_exponent(g);
        limit = chance(g, 70) ? power_of_two(g, limit_exponent) : edge_constant(g);
    }
    // Most often the limit times the stride wraps round to zero.
    const char *stride = chance(g, 65) ? power_of_two(g, bits - limit_exponent) : edge_constant(g);
    put(g, "%s := %s * one; %s := %s * one;\n", nest->limit, limit, nest->stride, stride);
}

static void put_modest_numbers(Generator *g, const Nest *nest) {
    put(g, "%s := %s; ", nest->limit, name_of(g, KIND_SMALL));
    put(g, "%s := %s %% 4", nest->stride, name_of(g, KIND_SMALL));
    put(g, "%s;\n", chance(g, 25) ? " - 1" : "");
}

static const char *affine_form(Generator *g, const Nest *nest) {
    Text form = {.arena = g->arena};
    int choice = pick(g, 10);
    if (choice < 6)
        text_format(&form, "%s * %s", nest->variable, nest->stride);
    else if (choice < 7)
        text_format(&form, "(%s - %d) * %s", nest->variable, between(g, 1, 3), nest->stride);
    else if (choice < 8)
        text_format(&form, "%s * %s", nest->variable, nest->is_extreme ? edge_constant(g) : "2");
    else
        text_format(&form, "%s + %s + %s", nest->variable, nest->stride, nest->stride);
    if (chance(g, 35)) {
        text_add_string(&form, chance(g, 50) ? " + " : " - ");
        text_add_string(&form, name_of(g, nest->is_extreme && chance(g, 30) ? KIND_EDGE : KIND_SMALL));
    }
    return text_string(&form);
}

// On CP/M a place in a matrix wraps at 16 bits, so a wild subscript may pass a check that it fails on a host.
static void put_use(Generator *g, const char *subscript, bool may_be_wild) {
    bool place_may_wrap = may_be_wild && g->for_cpm && g->language->checks_place_only;
    if (chance(g, 25) && !place_may_wrap) {
        put(g, "mix(%s[%s, ", name_of(g, KIND_MATRIX), subscript);
        put_subscript(g, 0);
        put(g, "])");
    } else {
        const char *element = arena_format(g->arena, "%s[%s]", name_of(g, KIND_VECTOR), subscript);
        if (chance(g, 50))
            put(g, "mix(%s)", element);
        else
            put(g, "%s := %s + 1", element, element);
    }
}

// The test keeps the subscript in range, unless its label is just before the use after all.
static void put_tested_use(Generator *g, const char *subscript) {
    int lowest = between(g, LOWEST_SUBSCRIPT, 0);
    int highest = risks(g) ? HIGHEST_SUBSCRIPT + 4 : HIGHEST_SUBSCRIPT;
    const char *skip = new_name(g, 'o');
    const char *is_outside = arena_format(g->arena, "%s < %d or %s > %d", subscript, lowest, subscript, highest);
    int choice = pick(g, 20);
    bool skips_use = choice >= 12 && choice < 19;
    if (choice < 12)
        put(g, "if %s >= %d and %s <= %d then ", subscript, lowest, subscript, highest);
    else if (skips_use)
        put(g, "if %s then goto %s;\n", is_outside, skip);
    else
        put(g, "if %s then goto %s else %s: mix(2);\n", is_outside, skip, skip);
    put_use(g, subscript, choice == 19);
    if (skips_use)
        put(g, "; %s: ", skip);
}

static void put_round(Generator *g, const Nest *nest, bool is_distant) {
    if (is_distant && chance(g, 75))
        put(g, "if %s > %d then goto %s;\n", nest->variable, between(g, 2, 9), nest->exit);
    // HP's comparisons wrap, so that an early exit may be missed.
    if (is_distant)
        put(g, "rounds := rounds + 1; if rounds > 40 then goto %s;\n", nest->exit);
    const char *subscript = affine_form(g, nest);
    if (chance(g, 50)) {
        put(g, "%s := %s; ", nest->held, subscript);
        subscript = nest->held;
    }
    bool may_fail = nest->is_extreme && chance(g, is_distant ? 40 : 10);
    if (may_fail || risks(g))
        put_use(g, subscript, true);
    else
        put_tested_use(g, subscript);
}

void put_affine_loop(Generator *g) {
    int outer = g->name_count;
    Nest nest = {0};
    for (int tries = 0; tries < 2 && !nest.is_extreme; tries++) // twice as likely here as in other statements
        nest.is_extreme = dares_overflow(g);
    nest.variable = new_name(g, 'w');
    nest.exit = new_name(g, 'o');
    nest.limit = new_name(g, 'y');
    nest.stride = new_name(g, 'z');
    nest.held = new_name(g, 'k');
    bool is_distant = nest.is_extreme && chance(g, 50);
    put(g, "begin integer %s, %s, %s, %s, rounds; rounds := 0;\n", nest.variable, nest.limit, nest.stride, nest.held);
    if (nest.is_extreme)
        put_extreme_numbers(g, &nest, is_distant);
    else
        put_modest_numbers(g, &nest);
    if (!is_distant && !g->language->is_minimal && chance(g, 20)) {
        put(g, "for %s := %s step -1 until 0", nest.variable, nest.limit);
    } else {
        put(g, "for %s := %d", nest.variable, chance(g, 70) ? 0 : between(g, -2, 2));
        put(g, " step %d until %s", chance(g, 80) ? 1 : between(g, 2, 3), nest.limit);
    }
    put(g, " do\n");
    if (chance(g, 20)) {
        const char *inner = declare(g, KIND_SMALL)->name;
        put(g, "begin integer %s; for %s := 0 step 1 until %d do begin ", inner, inner, between(g, 1, 3));
        put_round(g, &nest, is_distant);
        put(g, " end end");
    } else {
        put(g, "begin ");
        put_round(g, &nest, is_distant);
        put(g, " end");
    }
    put(g, ";\n%s: end", nest.exit);
    g->name_count = outer;
}
