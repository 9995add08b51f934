// generate SEED [--small]: writes a random program. A small one has no reals, and suits 16-bit integers and 64 KiB.
#include "generator.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void put_globals(Generator *g) {
    printf("begin\ninteger fuel, depth, sum, n%d", declare(g, KIND_SMALL)->number);
    printf(", n%d;\n", declare(g, KIND_SMALL)->number);
    fputs(
        "integer procedure wrap(i); value i; integer i; wrap := iabs(i - i % 11 * 11);\n"
        "procedure mix(i); value i; integer i; begin sum := sum * 7 + (i - i % 1009 * 1009); sum := sum - sum % 4001 * 4001 end;\n"
        "procedure burn; begin fuel := fuel - 1; if fuel < 0 then go to finish end;\n",
        stdout);
    // Through the runtime, so that the sizes are not constants to the optimiser.
    printf("n1 := length(\"%.*s\"); ", between(g, 0, 10), "0123456789");
    printf("n2 := length(\"%.*s\"); fuel := 400;\nbegin\n", between(g, 4, 10), "0123456789");
    for (int i = 0; i < 3; i++)
        printf("integer i%d; ", declare(g, KIND_INTEGER)->number);
    printf("Boolean b%d;\n", declare(g, KIND_BOOLEAN)->number);
    if (!g->small)
        printf("real r%d;\n", declare(g, KIND_REAL)->number);
    put_array(g, KIND_VECTOR);
    put_array(g, KIND_VECTOR);
    put_array(g, KIND_MATRIX);
    int label = declare(g, KIND_LABEL)->number;
    printf("switch s%d := l%d;\n", declare(g, KIND_SWITCH)->number, label);
    Entry *function = declare(g, KIND_FUNCTION);
    function->formal_count = 1;
    function->formals[0] = KIND_READ_ONLY;
    printf("integer procedure f%d(i); value i; integer i; f%d := i %% 2 + i3;\n", function->number, function->number);
}

// Fills the arrays, or adds them to the sum. LLVM is given no cause to spend time on this loop.
static void put_sweep(const Generator *g, bool fills) {
    fputs("begin integer j, k; j := k := -2; again:\n", stdout);
    for (const Entry *entry = g->names; entry < g->names + g->name_count; entry++) {
        if (entry->kind == KIND_VECTOR)
            printf(fills ? "v%d[j] := j * 3 + %d;\n" : "sum := v%d[j] - sum + %d;\n", entry->number, entry->number);
        if (entry->kind == KIND_MATRIX)
            printf(fills ? "m%d[j, k] := j - k;\n" : "sum := m%d[j, k] - sum;\n", entry->number);
    }
    fputs(
        "j := j + 1; if j > 12 then begin j := -2; k := k + 1 end; if k <= length(\"0123456789ab\") then go to again end;\n",
        stdout);
}

static void put_program(Generator *g) {
    put_globals(g);
    int label = find(g, KIND_LABEL)->number;
    for (int count = between(g, 1, 2); count > 0; count--) {
        g->budget = 4;
        put_procedure(g);
    }
    fputs("integer part; switch parts := a, b, d;\n", stdout);
    put_sweep(g, true);
    // A jump to the outermost label goes on with the next part.
    fputs("go to next;\n", stdout);
    for (const char *part = "ab"; *part; part++) {
        int outer = g->name_count;
        g->budget = 3;
        printf("%c: ", *part);
        put_statements(g, between(g, 0, 2));
        const Entry *procedure = find(g, KIND_PROCEDURE);
        fputs("mix(", stdout);
        put_call(g, procedure ? procedure : find(g, KIND_FUNCTION), 1);
        fputs(");\n", stdout);
        fputs("outinteger(1, sum); go to next;\n", stdout);
        g->name_count = outer;
    }
    printf("l%d: next: part := part + 1; depth := 0; go to parts[part]; d:\n", label);
    put_sweep(g, false);
    printf("outinteger(1, i3); outinteger(1, i4); outinteger(1, i5)%s\nend;\n", g->small ? "" : "; outreal(1, r7)");
    fputs("finish: outinteger(1, sum); outinteger(1, fuel)\nend\n", stdout);
}

int main(int argc, char **argv) {
    if (argc < 2 || argc > 3 || (argc == 3 && strcmp(argv[2], "--small") != 0)) {
        fputs("usage: generate SEED [--small]\n", stderr);
        return 2;
    }
    static Generator generator;
    generator.state = strtoull(argv[1], NULL, 10);
    generator.small = argc == 3;
    generator.risk = chance(&generator, 50) ? 4 : 50;
    put_program(&generator);
    return 0;
}
