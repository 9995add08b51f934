// Writes the loops and the straight code whose overflow checks are gathered, with one number among their data that is
// ordinary, or large enough to raise a doubt, or so large that something overflows half way.
//
//     fill U and V;  U[spike] := large;  for W := 1 step 1 until n do begin U[W] := U[W] + T * V[W]; ... end;  show all
#include "generator.h"

#include <string.h>

// A loop that long is run in more than one stretch.
enum { SHORT_LENGTH = 9, LONG_LENGTH = 530 };

// The capitals stand for two arrays, a sum, a factor, the controlled variable and a spare integer.
static const char PLACEHOLDERS[] = "UVSTWK";

typedef struct {
    const char *names[sizeof PLACEHOLDERS];
    bool is_real;
    int length;
} Workshop;

static const char *const statements[] = {
    "U[W] := U[W] + T * V[W]",
    "U[W] := U[W] + V[W] - U[W] + 1", // an overflow that cancels out
    "V[W] := U[W - 1] + U[W + 1] * T - U[W]",
    "V[W] := U[W + 1] * U[W - 1] - U[W] * U[W]",
    "V[W] := U[W] + U[W]; if V[W] >= T then V[W] := V[W] - T",
    "V[W] := 1 - U[W]; if V[W] < 0 then V[W] := V[W] + T",
    "V[W] := U[W] + 1; if V[W] >= 0 - T then V[W] := V[W] - (0 - T)", // the modulus is negative
    "U[W + 1] := V[W] - U[W]; U[W] := U[W] + 1", // two rounds assign to one element
    "U[W] := U[W] + U[W - one]", // downwards, its rounds are independent
    "U[W] := V[W] := V[W] + 2",
    "U[0] := U[0] + V[W]; V[0] := V[0] - U[W]",
    "if U[W] + U[W] > 3 then V[W] := T + 1",
    "if W > 2 then V[W - 3] := U[W] + V[W]",
    "S := S + U[W] * V[W]",
    "S := S + U[W] + U[W] - U[W]",
    "if U[W] > 2 then S := U[W] + S else S := S - 1",
    "S := S + U[W]; V[W] := S", // not a mere sum
    "S := U[W] - S * (T - 1)",
    "V[W] := S * S; S := U[W] + 0 * T",
    "S := U[W] * 2 + 1; V[W] := S * 3 - S; S := V[W + 1]; U[W] := S * T + S",
    "K := W * K - W * K + 1; V[W] := V[W] + (2 * W + K)",
    "K := wrap(W); U[K] := U[K] + V[W] * 2 + 1", // the subscript comes from data
};

static void put_text(Generator *g, const Workshop *shop, const char *text) {
    for (const char *at = text; *at; at++) {
        const char *placeholder = strchr(PLACEHOLDERS, *at);
        if (placeholder)
            put(g, "%s", shop->names[placeholder - PLACEHOLDERS]);
        else
            put(g, "%c", *at);
    }
}

// `one` keeps the numbers from the compiler.
static void put_data(Generator *g, const Workshop *shop) {
    int limit = shop->is_real ? g->language->real_exponent : g->language->bits - 1;
    int exponent = chance(g, 60) ? limit / 2 + between(g, -2, 2) : 1;
    bool goes_on = g->language->is_minimal;
    if (risks(g) || chance(g, goes_on ? 60 : 15))
        exponent = limit - between(g, 1, 2);
    const char *fill = new_name(g, 'o');
    const char *grow = new_name(g, 'o');
    put_text(g, shop, "W := 0; ");
    put(g, "%s: ", fill);
    put_text(g, shop, "U[W] := W - W % 5 * 5; V[W] := 2 - (W - W % 4 * 4); W := W + one;\nif W");
    put(g, " <= %d then goto %s;\n", shop->length + 2, fill);
    put_text(g, shop, "S := 1; K := 0; ");
    put(g, "%s: ", grow);
    put_text(g, shop, "S := S + S; K := K + one; if K");
    put(g, " < %d then goto %s;\n", exponent, grow);
    put_text(g, shop, chance(g, 80) ? "U" : "V");
    put(g, "[%d] := %s", chance(g, 30) ? pick(g, 3) : shop->length + 1 - pick(g, SHORT_LENGTH),
        chance(g, 30) ? "-" : "");
    put_text(g, shop, chance(g, 85) ? "S; S := 1; " : "S; ");
    put_text(g, shop, "K := 1; T := 2 * one;\n");
}

static void put_body(Generator *g, const Workshop *shop) {
    put(g, "begin ");
    for (int count = between(g, 1, 2); count > 0; count--) {
        bool divides = shop->is_real && chance(g, 12);
        put_text(g, shop, divides ? "V[W] := U[W] / (V[W] + 3) + T * T" : statements[pick(g, COUNT_OF(statements))]);
        put(g, ";\n");
    }
    put(g, "end;\n");
}

static void put_work(Generator *g, const Workshop *shop) {
    const char *variable = shop->names[strchr(PLACEHOLDERS, 'W') - PLACEHOLDERS];
    static const char *const steps[] = {"1", "1", "1", "2", "one"};
    int beyond = risks(g) ? 2 : 0;
    int choice = pick(g, 10);
    if (choice < 2 && shop->is_real)
        put(g, "for %s := 0, %s + one while %s <= %d do if %s > 0 then\n", variable, variable, variable,
            shop->length + beyond, variable);
    else if (choice < 4 && !g->language->is_minimal)
        put(g, "for %s := %d * one step -1 until 1 do\n", variable, shop->length + beyond);
    else
        put(g, "for %s := 1 step %s until %d * one do\n", variable, steps[pick(g, COUNT_OF(steps))],
            shop->length + beyond);
    put_body(g, shop);
}

// The last elements are shown, and so are those around the start and the end of the first stretch.
static void put_results(Generator *g, const Workshop *shop) {
    const char *again = new_name(g, 'o');
    put_text(g, shop, "mix(K); K := 0; ");
    put(g, "%s: ", again);
    if (shop->is_real)
        put_text(g, shop, "begin real x; x := U[K] / 4 + V[K] / 8 + S / 16; if x = x then printreal end;\n");
    else
        put_text(g, shop, "mix(U[K]); mix(V[K]); mix(S);\n");
    put_text(g, shop, "K := K + one; if K = 12 then K := 508; if K");
    put(g, " <= %d then goto %s", shop->length + 1, again);
}

bool has_checked_arithmetic(const Generator *g) {
    return g->language->overflow_faults || g->language->is_minimal || g->language->real_exponent > 0;
}

void put_checked_loop(Generator *g) {
    bool has_checked_integers = g->language->overflow_faults || g->language->is_minimal;
    Workshop shop = {.is_real =
                         g->has_reals && g->language->real_exponent > 0 && (!has_checked_integers || chance(g, 60)),
                     .length = g->loops == 0 && !g->for_cpm && chance(g, 20) ? LONG_LENGTH : SHORT_LENGTH};
    for (size_t i = 0; PLACEHOLDERS[i]; i++)
        shop.names[i] = new_name(g, 'q');
    const char *type = shop.is_real ? "real" : "integer";
    put_text(g, &shop, "begin integer W, K; ");
    put(g, "%s ", type);
    put_text(g, &shop, "S, T; ");
    put(g, "%s array ", type);
    put_text(g, &shop, "U, V");
    put(g, "[0 : %d];\n", shop.length + 2);
    put_data(g, &shop);
    put_work(g, &shop);
    put_results(g, &shop);
    put(g, " end");
}
