// Which calls take shortcuts, and how ALGOL-M's decimal operations are joined into terms, judged by the printed IR.
#include "support/compile.h"

#define DECLARE "begin integer i, n; decimal a, b; decimal(4) c; decimal array v[1:9]; read(n); a := 1.5; b := 2.5; "
#define ONCE(statement) DECLARE statement "; end"
#define IN_BRIEF_LOOP(statement) DECLARE "for i := 1 step 1 until n do " statement "; end"
#define IN_LOOP(statement) DECLARE "while n > 0 do " statement "; end"

static size_t count_with(const char *level, const char *text, const char *part) {
    char flags[100];
    snprintf(flags, sizeof flags, "--dialect=algolm -w %s", level);
    return test_count_in_ir(flags, text, part);
}

// Only a shortcut tests for overflow in words.
static bool takes_shortcut(const char *level, const char *text) {
    return count_with(level, text, "checked-mul.i64") > 0;
}

static size_t count_terms(const char *text) {
    return count_with("-O0", text, "(call.ptr @term");
}

static void only_repeated_calls_take_shortcuts(void **state) {
    (void)state;
    assert_true(takes_shortcut("-O2", IN_LOOP("a := a * b")));
    assert_true(takes_shortcut("-O2", ONCE("again: a := a * b; if n > 0 then goto again")));
    assert_false(takes_shortcut("-O2", ONCE("a := a * b")));
    assert_false(takes_shortcut("-Os", IN_LOOP("a := a * b")));
}

static void a_brief_loop_takes_none_by_itself(void **state) {
    (void)state;
    assert_false(takes_shortcut("-O2", IN_BRIEF_LOOP("a := a * b")));
    assert_true(takes_shortcut("-O3", IN_BRIEF_LOOP("a := a * b")));
    assert_true(takes_shortcut("-O2", IN_BRIEF_LOOP("while a < b do a := a * b")));
    assert_true(takes_shortcut("-O2", IN_LOOP("for i := 1 step 1 until n do a := a * b")));
}

// Each way of doing a product tests it for overflow.
static void no_forecast_is_made_from_what_is_read(void **state) {
    (void)state;
    assert_int_equal(count_with("-O2", IN_LOOP("write(a * b)"), "checked-mul.i64"), 2);
    assert_int_equal(count_with("-O2", ONCE("read(b); while n > 0 do write(a * b)"), "checked-mul.i64"), 1);
}

static void a_spent_budget_is_remarked_on(void **state) {
    (void)state;
    Arena arena = {0};
    Text text = {.arena = &arena};
    text_add_string(&text, DECLARE "while n > 0 do begin");
    for (int i = 0; i < 200; i++)
        text_add_string(&text, " a := a * b + c;");
    text_add_string(&text, " end; end");
    Compilation *c = test_compile("--dialect=algolm -w -O2 --remarks", text_string(&text));
    assert_int_equal(test_count(test_diagnostics(c), "1:shortcut"), 1);
    test_release(c);
    arena_release(&arena);
}

static void a_statement_is_one_term(void **state) {
    (void)state;
    assert_int_equal(count_terms(IN_LOOP("a := (a + v[i] * c) / 12 - b")), 1);
    assert_int_equal(count_terms(IN_LOOP("a := a * c + v[i] * c")), 1);
}

static void nothing_is_put_off_where_that_could_show(void **state) {
    (void)state;
    assert_int_equal(count_terms(IN_LOOP("a := a * b + v[i]")), 2); // both may fail
    assert_int_equal(count_terms(IN_LOOP("a := a * c + (c := .5)")), 2);
    assert_int_equal(count_terms(IN_LOOP("a := a +\n b * b")), 2);
}

static void a_small_machine_keeps_its_digits(void **state) {
    (void)state;
    assert_int_equal(count_with("--target=cpm-z80", IN_LOOP("a := a + b"), "scaled"), 0);
    assert_true(count_with("--target=cpm-z80", IN_LOOP("a := a + b"), "decimal_add") > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_repeated_calls_take_shortcuts),
        cmocka_unit_test(a_brief_loop_takes_none_by_itself),
        cmocka_unit_test(no_forecast_is_made_from_what_is_read),
        cmocka_unit_test(a_spent_budget_is_remarked_on),
        cmocka_unit_test(a_statement_is_one_term),
        cmocka_unit_test(nothing_is_put_off_where_that_could_show),
        cmocka_unit_test(a_small_machine_keeps_its_digits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
