// Takes a program of each dialect from its text to IR, with neither the driver nor LLVM linked.
#include "dialects/dialects.h"
#include "sema/sema.h"

#include <string.h>

// cmocka needs these before it.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

typedef struct {
    const char *dialect;
    const char *recognised_as; // another dialect, if nothing in a text tells the two apart
    const char *text; // declares a procedure `twice`, and prints a value of it
} Sample;

static const Sample samples[] = {
    {"algol60", "algol60",
     "begin integer procedure twice(n); value n; integer n; twice := 2 * n;\n"
     "  outinteger(1, twice(21))\n"
     "end\n"},
    {"algolm", "algolm",
     "begin integer function twice(n); integer n; twice := 2 * n;\n"
     "  write(twice(21));\n"
     "end\n"},
    {"elliott", "elliott",
     "SAMPLE;\n"
     "\"BEGIN\" \"INTEGER\" \"PROCEDURE\" TWICE(N); \"VALUE\" N; \"INTEGER\" N; TWICE := 2 * N;\n"
     "  \"PRINT\" TWICE(21)\n"
     "\"END\";\n"},
    {"hp", "hp",
     "HPAL,\"SAMPLE\"\n"
     "BEGIN INTEGER PROCEDURE TWICE(N); VALUE N; INTEGER N; TWICE := 2 * N;\n"
     "  WRITE(2, #(I5), TWICE(21))\n"
     "END$\n"},
    {"kdf9", "kdf9",
     "SAMPLE|\n"
     "!begin !integer !procedure twice(n); !value n; !integer n; twice := 2 * n;\n"
     "  open(30); output(30, twice(21)); close(30)\n"
     "!end|\n"},
    {"rml", "rml",
     "BEGIN INTEGER PROCEDURE twice(n); VALUE n; INTEGER n; twice := 2 * n;\n"
     "  write(1, twice(21))\n"
     "END FINISH\n"},
    {"rml-long", "rml",
     "BEGIN REAL PROCEDURE twice(n); VALUE n; REAL n; twice := 2 * n;\n"
     "  rwrite(1, twice(100000))\n"
     "END FINISH\n"},
};

static const Sample *sample_of(const Dialect *dialect) {
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        if (strcmp(samples[i].dialect, dialect->name) == 0)
            return &samples[i];
    return NULL;
}

static bool calls_twice(const IrModule *module) {
    VEC_EACH(function, &module->functions)
        if (strcasecmp(function->name, "twice") == 0)
            return function->calls > 0;
    return false;
}

static void check_sample(const Dialect *dialect, const Sample *sample) {
    Arena arena = {0};
    Names names = {.arena = &arena};
    Sources sources = {.arena = &arena};
    Diagnostics diag = {.arena = &arena, .sources = &sources, .error_numbers = dialect->error_numbers};
    Frontend frontend = {.arena = &arena, .names = &names, .sources = &sources, .diag = &diag};

    Source *source = frontend_decode(&frontend, "sample.alg", (Bytes){sample->text, strlen(sample->text)});
    assert_non_null(source);
    VEC_PUSH(&arena, &frontend.inputs, source);
    assert_string_equal(dialects_recognise(&frontend).items[0].dialect->name, sample->recognised_as);

    Program program = {0};
    frontend_parse(&frontend, dialect, source, &program);
    const SemaOptions options = {.target = &target_linux, .library_syntax = dialect_algol60.syntax};
    IrModule *module = sema_lower(&frontend, dialect, &program, &options);
    VEC_EACH(diagnostic, &diag.list)
        fail_msg("%s: %s", dialect->name, diagnostic->message);

    ir_analyse(module);
    assert_null(ir_verify(module));
    assert_true(calls_twice(module));
    arena_release(&arena);
}

static void test_each_dialect(void **state) {
    (void)state;
    for (const Dialect *const *dialect = dialects; *dialect; dialect++) {
        const Sample *sample = sample_of(*dialect);
        if (sample)
            check_sample(*dialect, sample);
        else
            fail_msg("the dialect %s needs a sample here", (*dialect)->name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_each_dialect)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
