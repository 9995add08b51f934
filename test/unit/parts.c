// Loops that move into functions of their own: for wider vectors, or out of a long program.
#include "ir/versions.h"
#include "support/compile.h"

#include <string.h>

#define FOR_ANY_X86 "-O2 -w --target=x86_64-linux-gnu"

#define HEAD "begin integer n, m; ininteger(0, n); ininteger(0, m); begin integer i, j, k, r; real x; array a, b[1:n]; "
#define PROGRAM(text) HEAD text "; outreal(1, a[1] + x + k) end end"
#define NEST(body) "for r := 1 step 1 until m do for i := 2 step 1 until n do " body

static size_t count_parts(const Compilation *c) {
    size_t parts = 0;
    VEC_EACH(function, &c->module->functions)
        if (function->part_of)
            parts++;
    return parts;
}

static size_t count_versions(const char *flags, const char *text) {
    Compilation *c = test_compile(flags, text);
    ir_add_vector_versions(c->module);
    assert_null(ir_verify(c->module));
    size_t versions = count_parts(c);
    test_release(c);
    return versions;
}

static void a_loop_that_vectorises_gets_three_versions(void **state) {
    (void)state;
    static const char *const texts[] = {
        PROGRAM(NEST("a[i] := a[i] + b[i - 1]")),
        PROGRAM(NEST("k := k + i * i")),
        PROGRAM(NEST("x := x + sqrt(a[i] ^ 2 + 1)")),
        PROGRAM(NEST("if b[i] > 0 then a[i] := r")),
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_int_equal(count_versions(FOR_ANY_X86, texts[i]), 3);
    const char *checked = PROGRAM("begin integer array w[1:n]; " NEST("w[i] := w[i] + r") "; k := w[m] end");
    assert_true(count_versions(FOR_ANY_X86 " --trap-overflow", checked) >= 3);
    assert_int_equal(count_versions(FOR_ANY_X86 " --cpu=x86-64", texts[0]), 0);
    assert_int_equal(count_versions("-O2 -w --target=aarch64-linux-gnu", texts[0]), 0);
}

static void a_loop_that_would_not_gain_gets_none(void **state) {
    (void)state;
    static const char *const texts[] = {
        PROGRAM("for i := 1 step 1 until n do a[i] := i"),
        PROGRAM("j := 4; for r := 1 step 1 until m do for i := 1 step 1 until j do a[i] := a[i] + r"),
        PROGRAM(NEST("a[i] := a[i - 1] + b[i]")),
        PROGRAM(NEST("x := x + a[i] * b[i]")),
        PROGRAM(NEST("a[i] := x := x * b[i] + 1")),
        PROGRAM(NEST("a[i] := sin(b[i])")),
        PROGRAM(NEST("a[i] := 0")),
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_int_equal(count_versions(FOR_ANY_X86, texts[i]), 0);
}

static void only_a_live_variable_is_handed_back(void **state) {
    (void)state;
    Compilation *c = test_compile(FOR_ANY_X86, PROGRAM(NEST("begin j := i * i; k := k + j end")));
    ir_add_vector_versions(c->module);
    assert_int_equal(test_count(test_ir(c), "(store"), 3);
    assert_int_equal(test_count(test_ir(c), "(address.ptr k."), 3);
    test_release(c);
}

// A program with so many copies of a line, and then the statement.
static Compilation *compile_long(int copies, const char *line, const char *statement) {
    Arena arena = {0};
    Text text = {.arena = &arena};
    text_add_string(&text, HEAD "\n");
    for (int i = 0; i < copies; i++)
        text_format(&text, "%s; ", line);
    text_format(&text, "\n%s; outreal(1, a[1] + x + k) end end", statement);
    Compilation *c = test_compile("-O2 -w --remarks", text_string(&text));
    arena_release(&arena);
    return c;
}

static void a_hot_loop_leaves_a_long_program(void **state) {
    (void)state;
    static const char *const loops[] = {NEST("a[i] := a[i] + b[i]"), "again: x := x * 2 + 1; if x < m then goto again"};
    for (size_t i = 0; i < COUNT_OF(loops); i++) {
        Compilation *c = compile_long(400, "if k > m then x := x + a[k] else k := k + n", loops[i]);
        assert_int_equal(c->module->program->effort, IR_EFFORT_NONE);
        assert_int_equal(count_parts(c), 1);
        assert_int_equal(VEC_LAST(&c->module->functions)->effort, IR_EFFORT_FULL);
        assert_string_equal(test_diagnostics(c), "1:effort");
        test_release(c);
    }
}

// The deeper nests use up the budget. Nothing shows that they are colder, but the last loop is unlike them.
static void a_wrong_guess_leaves_something_for_the_other_loop(void **state) {
    (void)state;
    Compilation *c = compile_long(900, "for j := 1 step 1 until m do " NEST("a[i] := a[i] + j"),
                                  "for r := 1 step 1 until m do for i := 1 step 1 until n do a[i] := a[i] + b[i]");
    assert_non_null(strstr(test_diagnostics(c), "2:effort"));
    assert_null(strstr(test_diagnostics(c), "3:"));
    test_release(c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_loop_that_vectorises_gets_three_versions),
        cmocka_unit_test(a_loop_that_would_not_gain_gets_none),
        cmocka_unit_test(only_a_live_variable_is_handed_back),
        cmocka_unit_test(a_hot_loop_leaves_a_long_program),
        cmocka_unit_test(a_wrong_guess_leaves_something_for_the_other_loop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
