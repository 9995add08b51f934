// Which arrays are zeroed only as far as they are used, judged by the printed IR.
#include "support/compile.h"

// The block is entered again and again.
#define REPEATED(text) \
    "begin integer n, m, r, i, j, k; real x; integer array v[1:9]; ininteger(0, n); ininteger(0, m); ininteger(0, k);" \
    "again: begin " text " end; ininteger(0, r); if r < m then goto again end"

static size_t count(const char *text, const char *part) {
    return test_count_in_ir("-O2 -w", text, part);
}

static void a_loop_widens_the_window_before_it_starts(void **state) {
    (void)state;
    const char *text = REPEATED("array t[0:999]; for i := 1 step 1 until n do t[i] := t[i - 1] + 1");
    assert_int_equal(count(text, "window=corner"), 1);
    assert_int_equal(count(text, "(widen"), 1);
    assert_int_equal(count(text, "unchecked widens"), 0);
    assert_int_equal(test_count_in_ir("-Os -w", text, "window="), 0);
    assert_int_equal(test_count_in_ir("-O2 -w --target=cpm-z80", text, "window="), 0);
    assert_true(test_count_in_ir("-O2 -w --check-optimiser", text, "(call.bool @algol_window_has") > 0);
}

static void a_subscript_from_data_widens_it_in_place(void **state) {
    (void)state;
    const char *text = REPEATED("array t[0:99, 0:99]; for j := 1 step 1 until n do x := x + t[v[j], j]");
    assert_int_equal(count(text, " checked widens=1 "), 1);
    assert_int_equal(count(text, "(widen"), 1);
}

static void so_does_a_loop_that_may_be_left(void **state) {
    (void)state;
    const char *text =
        REPEATED("array t[1:999]; for i := 1 step 1 until 999 do begin t[i] := i; if i > n then goto out end; out:");
    assert_int_equal(count(text, "window=corner"), 1);
    assert_int_equal(count(text, "unchecked widens=1"), 1);
    assert_int_equal(count(text, "(widen"), 0);
}

static void a_part_in_the_middle_starts_from_nothing(void **state) {
    (void)state;
    assert_int_equal(count(REPEATED("array t[1:999]; for i := r step 1 until r + n do t[i] := 1"), "window=empty"), 1);
}

static void all_the_actuals_of_a_formal_have_windows(void **state) {
    (void)state;
    const char *text =
        REPEATED("array t[1:999], small[1:9];"
                 "procedure p(a, d); value d; array a; integer d; if d > 0 then begin p(a, d - 1); a[d] := 1 end;"
                 "p(t, n); p(small, n)");
    assert_int_equal(count(text, "window=corner"), 1);
    assert_int_equal(count(text, "window=whole"), 1);
}

static void other_arrays_are_zeroed_at_once(void **state) {
    (void)state;
    assert_int_equal(count(REPEATED("array t[1:9]; x := x + t[k]"), "window="), 0);
    assert_int_equal(count(REPEATED("array t[1:999]; for i := 1 step 1 until 999 do t[i] := i"), "window="), 0);
    assert_int_equal(count(REPEATED("array t[0:n + 1]; for i := 1 step 1 until n do t[i] := i"), "window="), 0);
    assert_int_equal(count(REPEATED("array t[1:999]; procedure p(a); array a; code; t[k] := 1; p(t)"), "window="), 0);
    assert_int_equal(count("begin integer n; ininteger(0, n); begin array t[1:n]; t[n % 2] := 1 end end", "window="),
                     0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_loop_widens_the_window_before_it_starts),
        cmocka_unit_test(a_subscript_from_data_widens_it_in_place),
        cmocka_unit_test(so_does_a_loop_that_may_be_left),
        cmocka_unit_test(a_part_in_the_middle_starts_from_nothing),
        cmocka_unit_test(all_the_actuals_of_a_formal_have_windows),
        cmocka_unit_test(other_arrays_are_zeroed_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
