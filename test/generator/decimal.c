// Writes a block that computes with ALGOL-M's decimals in a loop, and prints every result.
//
// Its numbers have odd and even places, spare zeros, either sign and lengths at the edges of their variables. They
// change from round to round, so that a forecast of places comes true in some and not in others.
#include "generator.h"

enum { VARIABLES = 4, STATEMENTS = 7 };

static void put_digits(Generator *g, int count, int style) {
    for (; count > 0; count--)
        put(g, "%d", style < 2 && chance(g, 80) ? 9 * style : pick(g, 10));
}

// Mostly a sum of money or a rate; else of any length, with runs of zeros or nines.
static void put_constant(Generator *g, int most_whole_digits) {
    int style = pick(g, 5);
    int whole = pick(g, most_whole_digits + 1);
    put(g, "0");
    put_digits(g, whole, style);
    put(g, ".");
    put_digits(g, chance(g, 85) ? pick(g, 5) : pick(g, 13 - whole), style);
}

static void put_place(Generator *g) {
    if (chance(g, 20))
        put(g, "da[%s]", risks(g) ? "dk + 2" : "dk - dk % 2 * 2");
    else
        put(g, "d%d", pick(g, VARIABLES));
}

static void put_decimal(Generator *g, int depth);

static void put_operand(Generator *g) {
    static const char *const integers[] = {"dk", "(dk * 37)", "(dk - 2)", "(dk + 7)", "(999 - dk * 330)", "0", "12"};
    int choice = pick(g, 10);
    if (choice < 7)
        put_place(g);
    else if (choice < 9)
        put_constant(g, 3);
    else
        put(g, "(d%d + %s)", pick(g, VARIABLES), integers[pick(g, COUNT_OF(integers))]);
}

static void put_sum(Generator *g, int depth) {
    put(g, "(");
    put_decimal(g, depth);
    put(g, "%s%s ", chance(g, 10) ? "\n" : " ", chance(g, 50) ? "+" : "-");
    put_decimal(g, depth);
    put(g, ")");
}

// The factor is short and about one, or the product would soon be too long.
static void put_product(Generator *g, int depth) {
    static const char *const factors[] = {".5", "1.05", ".0041", "(-.25)", "dk", "(dk + 7)", "(dk - 2)", "ds", "ds"};
    put(g, "(");
    if (risks(g))
        put_decimal(g, depth);
    else
        put(g, "d%d", pick(g, VARIABLES - 1));
    put(g, " * %s)", factors[pick(g, COUNT_OF(factors))]);
}

static void put_quotient(Generator *g, int depth) {
    static const char *const divisors[] = {"3", "12", "100", "1.15", "(-365.25)", ".7", "19", "(dk + 8)"};
    put(g, "(");
    put_decimal(g, depth);
    put(g, " %% %s)", risks(g) ? "ds" : divisors[pick(g, COUNT_OF(divisors))]);
}

static void put_relation(Generator *g, int depth) {
    static const char *const relations[] = {"<", "<=", "=", "!=", ">=", ">"};
    put_decimal(g, depth);
    put(g, " %s ", relations[pick(g, COUNT_OF(relations))]);
    if (chance(g, 30))
        put(g, "0");
    else
        put_decimal(g, 0);
}

static void put_effect(Generator *g, int depth) {
    if (chance(g, 50)) {
        put(g, "df(");
    } else {
        put(g, "(");
        put_place(g);
        put(g, " := ");
    }
    put_decimal(g, depth);
    put(g, ")");
}

static void put_decimal(Generator *g, int depth) {
    int choice = depth == 0 ? 0 : pick(g, 20);
    if (choice < 2) {
        put_operand(g);
    } else if (choice < 10) {
        put_sum(g, depth - 1);
    } else if (choice < 14) {
        put_product(g, depth - 1);
    } else if (choice < 16) {
        put_quotient(g, depth - 1);
    } else if (choice < 18) {
        put_effect(g, depth - 1);
    } else if (choice < 19) {
        put(g, "(-");
        put_decimal(g, depth - 1);
        put(g, ")");
    } else {
        put(g, "(if ");
        put_relation(g, depth - 1);
        put(g, " then d0 else ds)");
    }
}

static void put_decimal_statement(Generator *g) {
    int choice = pick(g, 10);
    int variable = pick(g, VARIABLES);
    if (choice == 0) {
        put(g, "if ");
        put_relation(g, 1);
        put(g, " then write(1) else write(0);\n");
    } else if (choice == 1) {
        put(g, "write(");
        put_decimal(g, 2);
        put(g, ");\n");
    } else if (choice == 2) {
        static const char *const zeros[] = {"0", "0.", "0.0", "0.000", "-0.0"};
        put(g, "if dk > 2 then d%d := ", variable);
        put_product(g, 0);
        put(g, " else d%d := %s; write(d%d + ", variable, zeros[pick(g, COUNT_OF(zeros))], variable);
        put_constant(g, 3);
        put(g, ");\n");
    } else {
        put(g, "d%d := ", variable);
        put_decimal(g, between(g, 1, 2));
        put(g, "; write(d%d);\n", variable);
    }
}

void put_decimals(Generator *g) {
    static const char *const sizes[] = {"8", "10", "12", "12", "14", "dn"};
    put(g, "begin integer dk, dn, dr; dn := one * %d;\nbegin ", between(g, 7, 14));
    for (int i = 0; i < VARIABLES - 1; i++)
        put(g, "decimal(%s) d%d; ", sizes[pick(g, COUNT_OF(sizes))], i);
    put(g, "decimal(%d) d%d; decimal(4) ds;\n", between(g, 15, 18), VARIABLES - 1);
    put(g, "decimal(%s) array da[0:1];\n", sizes[pick(g, COUNT_OF(sizes))]);
    put(g, "decimal(%s) function df(dx); decimal dx;\n", sizes[pick(g, COUNT_OF(sizes))]);
    put(g, "begin d0 := d0 + 1.5; df := dx * .5 end;\nds := ");
    put_constant(g, 1);
    for (int i = 0; i < VARIABLES; i++) {
        put(g, "; d%d := %s", i, chance(g, 25) ? "-" : "");
        put_constant(g, risks(g) ? 12 : 5);
    }
    put(g, ";\nfor dr := 1 step 1 until one do"); // one loop alone is too brief for shortcuts
    put(g, "\nfor dk := 0 step 1 until 5 * one do begin\n");
    for (int i = 0; i < STATEMENTS; i++)
        put_decimal_statement(g);
    // The product has spare zeros, so whether the sum has odd places shows only once that is trimmed.
    put(g, "write(ds * .20 * 50 + 1.125, ds * .20 * 50 - 12.25);\nend end end");
}
