// Which checks of arithmetic are gathered, and at what cost, judged by the printed IR.
#include "support/compile.h"

// KDF9 ALGOL, in which integers and reals are both checked.
#define PROGRAM(text) \
    "!begin !integer n; n := read(20); !begin !integer i, k; !real s, t; !real !array a, b[0:n + 1]; " \
    "!integer !array u, v[0:n + 1]; t := read(20); " text "; output(30, s) !end !end|"
#define LOOP(body) PROGRAM("!for i := 1 !step 1 !until n !do !begin " body " !end")

static size_t count(const char *text, const char *part) {
    return test_count_in_ir("--dialect=kdf9 -O2 -w", text, part);
}

static size_t squares(const char *text) {
    return count(text, "(mul.f64 rough");
}

static bool is_gathered(const char *text) {
    return count(text, "(set fits.") > 0;
}

static bool has_log(const char *text) {
    return count(text, "(address.ptr log.") > 0;
}

static void few_values_vouch_for_many_operations(void **state) {
    (void)state;
    assert_int_equal(squares(LOOP("b[i] := a[i] + t * (a[i - 1] - 2 * a[i] + a[i + 1])")), 1);
    assert_int_equal(squares(LOOP("s := s + a[i] * b[i]")), 1);
    assert_int_equal(squares(LOOP("s := s * t + a[i]")), 1);
    assert_int_equal(squares(LOOP("s := 0.5 * (s + t / s)")), 1);
}

static void a_stencil_that_changes_has_no_leader(void **state) {
    (void)state;
    assert_int_equal(squares(LOOP("a[i] := a[i] + t * (a[i - 1] - 2 * a[i] + a[i + 1])")), 3);
}

static void only_inputs_are_logged(void **state) {
    (void)state;
    assert_true(has_log(LOOP("a[i] := a[i] + t * b[i]")));
    assert_true(has_log(LOOP("!if u[i] > 0 !then v[i] := u[i] + 1")));
    const char *fresh = LOOP("v[i] := u[i] + u[i - 1]; !if v[i] > n !then v[i] := v[i] - n");
    assert_true(is_gathered(fresh));
    assert_false(has_log(fresh));
}

static void what_is_linear_is_tried_before_the_loop(void **state) {
    (void)state;
    const char *text = LOOP("u[i] := 2 * i + n");
    assert_true(is_gathered(text));
    assert_int_equal(count(text, "(set round."), 0);
}

static void a_subscript_from_data_keeps_a_loop_as_it_is(void **state) {
    (void)state;
    assert_false(is_gathered(LOOP("k := u[i] + 1; v[k] := v[k] + 1")));
}

static void straight_code_needs_several_checks(void **state) {
    (void)state;
    assert_true(is_gathered(PROGRAM("l: s := s * s - t * t + 1; !if s < 9 !then !goto l")));
    assert_false(is_gathered(PROGRAM("l: s := s + t; !if s < 9 !then !goto l")));
    assert_false(is_gathered(PROGRAM("s := s * s - t * t + 1")));
}

static void nothing_is_copied_where_size_counts(void **state) {
    (void)state;
    assert_int_equal(test_count_in_ir("--dialect=kdf9 -Os -w", LOOP("a[i] := a[i] + t"), "fits."), 0);
    const char *rml = "BEGIN INTEGER i; REAL s; FOR i := 1 STEP 1 UNTIL 9 DO s := s * s + i; rwrite(1, s) END FINISH";
    assert_true(test_count_in_ir("--dialect=rml -O2 -w", rml, "fits.") > 0);
    assert_int_equal(test_count_in_ir("--dialect=rml --target=cpm-z80 -O2 -w", rml, "fits."), 0);
}

static void the_gathered_test_is_asserted(void **state) {
    (void)state;
    const char *text = LOOP("b[i] := a[i] * t + 1");
    assert_true(test_count_in_ir("--dialect=kdf9 -O2 -w --check-optimiser", text, "(if overflowed.") > 0);
    assert_int_equal(count(text, "overflowed."), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(few_values_vouch_for_many_operations),
        cmocka_unit_test(a_stencil_that_changes_has_no_leader),
        cmocka_unit_test(only_inputs_are_logged),
        cmocka_unit_test(what_is_linear_is_tried_before_the_loop),
        cmocka_unit_test(a_subscript_from_data_keeps_a_loop_as_it_is),
        cmocka_unit_test(straight_code_needs_several_checks),
        cmocka_unit_test(nothing_is_copied_where_size_counts),
        cmocka_unit_test(the_gathered_test_is_asserted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
