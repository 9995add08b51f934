// Writes statements whose reals are mostly whole numbers: real controlled variables, counters, and unspecified formals.
// Now and then one has a fraction, is -0, or is too big for an integer or to be exact.
#include "generator.h"

// A small number that the compiler cannot know.
static const char *small(Generator *g) {
    return chance(g, 70) ? name_of(g, KIND_SMALL) : arena_format(g->arena, "%d", between(g, 0, 6));
}

// The same, or one that only looks like it. `f` is an array of reals, of which the first is a half.
static const char *nearly_whole(Generator *g, const char *f) {
    const char *n = small(g);
    switch (pick(g, 12)) {
    case 0: return arena_format(g->arena, "%s / 2", n);
    case 1: return arena_format(g->arena, "%s + %s[0]", n, f);
    case 2: return arena_format(g->arena, "%s + %s[1]", n, f);
    case 3: return arena_format(g->arena, "(%s - %s) * (-1.0)", n, n);
    default: return n;
    }
}

// Only where dividing by zero is no error can the sign of a zero be seen.
static void put_sign_of(Generator *g, const char *x) {
    if (language_is_standard(g->language))
        put(g, "if 1 / %s < 0 then mix(3); ", x);
}

static void put_use(Generator *g, const char *x, const char *y) {
    const char *vector = name_of(g, KIND_VECTOR);
    switch (pick(g, 6)) {
    case 0: put(g, "mix(%s[%s + (%d)]); ", vector, x, risks(g) ? 8 : between(g, -1, 2)); break;
    case 1: put(g, "if %s > %s then %s[%s - %s] := %s * %s; ", x, y, vector, x, y, x, y); break;
    case 2: put(g, "if %s * %s < 12 then mix(%s[%s * %s]); ", x, y, vector, x, y); break;
    case 3: put(g, "mix(%s[10 - %s] + entier(%s)); ", vector, x, y); break;
    case 4: put(g, "mix(%s[%s, %s]); ", name_of(g, KIND_MATRIX), x, y); break;
    default: put(g, "mix(%s[%s]); ", vector, x); put_sign_of(g, x);
    }
}

static void put_element(Generator *g, const char *x, const char *from, const char *to, const char *step) {
    bool falls = chance(g, 30);
    put(g, "for %s := %s step %s%s until %s do\n", x, falls ? to : from, falls ? "-" : "", step, falls ? from : to);
}

// The variables are looked at afterwards, also if a jump ends the loop.
static void put_real_loop(Generator *g) {
    const char *x = new_name(g, 'x');
    const char *y = new_name(g, 'y');
    const char *z = new_name(g, 'z');
    const char *f = new_name(g, 'f');
    put(g, "begin real %s, %s, %s; real array %s[0 : 1]; %s[0] := 0.5; ", x, y, z, f, f);
    put(g, "%s := %s; ", y, nearly_whole(g, f));
    put(g, "%s := %s;\n", z, nearly_whole(g, f));
    const char *from = chance(g, 50) ? y : nearly_whole(g, f);
    const char *to = chance(g, 50) ? z : nearly_whole(g, f);
    put_element(g, x, from, to, chance(g, 75) ? "1" : arena_format(g->arena, "(1 + %s)", y));
    put(g, "begin burn; ");
    if (chance(g, 35))
        put_element(g, y, chance(g, 50) ? x : "0", z, "1");
    else if (chance(g, 30))
        put(g, "%s := %s %s; ", chance(g, 80) ? y : z, x, chance(g, 70) ? "- 1" : "/ 2");
    put(g, "begin ");
    put_use(g, x, y);
    put(g, "end; if %s = %d then goto o%s end;\n", x, between(g, 2, 12), x);
    put(g, "o%s: mix(2 * %s + %s); ", x, x, y);
    put_sign_of(g, x);
    put(g, "end");
}

// The variable passes the end of the integers, or of the whole numbers that reals tell apart.
static void put_real_loop_at_edge(Generator *g) {
    const char *x = new_name(g, 'x');
    const char *z = new_name(g, 'z');
    put(g, "begin real %s, %s; integer k%s; ", x, z, x);
    put(g, "%s := one * %s;\n", z, chance(g, 50) ? greatest_integer(g) : edge_constant(g));
    put(g, "for %s := %s - 3 step 1 until %s + (%d) do\n", x, z, z, between(g, -2, 2));
    put(g, "begin k%s := k%s + 1; if k%s > 9 then goto o%s; ", x, x, x, x);
    put(g, "mix(%s[%s - %s + 4]); ", name_of(g, KIND_VECTOR), x, z);
    if (risks(g))
        put(g, "mix(%s + 1)", x);
    put(g, "end; o%s: mix(%s - %s) end", x, x, z);
}

// The counter may leave the integers, and come back.
static void put_counter(Generator *g) {
    const char *x = new_name(g, 'x');
    const char *stride = chance(g, 50) ? name_of(g, KIND_EDGE) : greatest_integer(g);
    put(g, "begin real %s; integer k%s; %s := %s; ", x, x, x, small(g));
    put(g, "for k%s := 1 step 1 until 6 do\nbegin ", x);
    put(g, "if %s >= 0 and %s < 12 then mix(%s[%s + 1]); ", x, x, name_of(g, KIND_VECTOR), x);
    put(g, "%s := if k%s < 4 then %s + %s else %s - %s; ", x, x, x, stride, x, stride);
    put(g, "if k%s = %s then %s := 2 * %s - 1 end;\n", x, small(g), x, x);
    put(g, "mix(sign(%s)); if abs(%s) < 99 then mix(%s) end", x, x, x);
}

// Called with integers and with reals, as numbers, as arrays and as the controlled variable.
static void put_unspecified(Generator *g) {
    const char *p = new_name(g, 'p');
    const char *f = new_name(g, 'f');
    const char *vector = name_of(g, KIND_VECTOR);
    put(g, "begin integer k%s; real x%s; real array %s[-2 : 12];\n", p, p, f);
    put(g, "procedure %s(u, w, lo, hi, by); begin integer t;\n", p);
    put_element(g, "w", chance(g, 50) ? "lo" : "lo + 1", chance(g, 50) ? "hi" : "hi - 1", "1");
    switch (pick(g, 5)) {
    case 0: put(g, "u[w] := u[w + 1] - u[hi - w + lo];\n"); break;
    case 1:
        put(g, "begin t := t + w * by - by * (w - 1) - by + u[w]; t := by; t := t %s 2 * by end;\n",
            chance(g, 50) ? "-" : "+ (-1) *");
        break;
    case 2: put(g, "begin t := by + w; u[w] := w end;\n"); break;
    case 3: put(g, "t := t %% 2 + %s((w - by) / 4) + u[(w + hi) / 2];\n", chance(g, 50) ? "entier" : ""); break;
    default: put(g, "if w * w > lo then mix(u[w] + hi * w);\n");
    }
    put(g, "mix(t); mix(w); ");
    if (chance(g, 40))
        put(g, "if lo + 6 < hi then %s(u, w, lo + 4, hi, by) ", p);
    put(g, "end;\n%s[0] := 0.5; ", f);
    const char *by = dares_overflow(g) || chance(g, 15) ? name_of(g, KIND_EDGE) : small(g);
    put(g, "%s(%s, k%s, 0, %s, %s);\n", p, vector, p, small(g), by);
    put(g, "%s(%s, %c%s, ", p, chance(g, 60) ? f : vector, chance(g, 50) ? 'x' : 'k', p);
    const char *from = nearly_whole(g, f);
    put(g, "%s, %s, 2) end", chance(g, 50) ? from : "1", small(g));
}

void put_whole_numbers(Generator *g) {
    const Choice choices[] = {{4, put_real_loop}, {1, put_real_loop_at_edge}, {2, put_counter}, {3, put_unspecified}};
    put_one_of(g, choices, COUNT_OF(choices));
}
