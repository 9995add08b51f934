// Types that a program does not state: unspecified formals, and reals that are whole. Judged by the printed IR.
#include "support/compile.h"

#include <string.h>

#define PROGRAM(text) \
    "begin integer n, m; ininteger(0, n); ininteger(0, m); begin integer i, k; real x, y, z; array a[1:n]; " \
    "integer array v[1:n]; Boolean array b[1:n]; " text " end end"

// Counts `part` in the IR, outside the loops that are marked as cold.
static size_t count_with(const char *flags, const char *text, const char *part) {
    Compilation *c = test_compile(flags, text);
    size_t count = 0;
    int cold_depth = 0;
    for (const char *at = test_ir(c); *at; at++) {
        if (*at == '(' && (cold_depth > 0 || strncmp(at, "(loop cold", strlen("(loop cold")) == 0))
            cold_depth++;
        else if (*at == ')' && cold_depth > 0)
            cold_depth--;
        else if (cold_depth == 0 && strncmp(at, part, strlen(part)) == 0)
            count++;
    }
    test_release(c);
    return count;
}

static size_t count(const char *text, const char *part) {
    return count_with("-O2 -w", text, part);
}

static void expect_plain_loops(const char *text) {
    assert_int_equal(count(text, "(floor"), 0);
    assert_int_equal(count(text, "(index.i64 checked"), 0);
    assert_int_equal(count(text, "closure"), 0);
}

static void a_loop_over_unspecified_formals_is_counted(void **state) {
    (void)state;
    const char *text = PROGRAM("procedure p(u, lo, hi); for i := lo + 1 step 1 until hi - 1 do u[i] := u[hi - i + lo];"
                               "p(a, m, n)");
    assert_true(count_with("-O0 -w", text, "(array-kind") > 0);
    assert_int_equal(count(text, "(array-kind"), 0);
    expect_plain_loops(text);
}

static void an_unspecified_controlled_variable_is_counted(void **state) {
    (void)state;
    expect_plain_loops(PROGRAM("real procedure sum(j, lo, hi, t); begin real s; for j := lo step 1 until hi do "
                               "s := s + t; sum := s end; outreal(1, sum(i, m, n, a[i]))"));
}

static void a_recursion_is_copied_for_each_type_of_array(void **state) {
    (void)state;
    const char *text = PROGRAM("procedure p(u, j); if j < n then begin p(u, j + 1); u[j] := u[j + 1] end;"
                               "p(a, 1); p(v, 1); p(b, 1); p(a, m)");
    assert_int_equal(count(text, "(array-kind"), 0);
    assert_int_equal(count(text, "closure"), 0);
}

static void a_real_controlled_variable_is_counted(void **state) {
    (void)state;
    const char *text =
        PROGRAM("z := n; for x := 1 step 1 until z - 1 do for y := z step -1 until x + 1 do a[y - x] := x");
    expect_plain_loops(text);
    assert_true(count_with("-Os -w", text, "(floor") > 0);
}

static void a_limit_may_have_a_fraction(void **state) {
    (void)state;
    const char *text = PROGRAM("inreal(0, z); for x := 1 step 1 until z do a[x] := 0");
    assert_int_equal(count(text, "(index.i64 unchecked"), 1);
}

static void a_step_with_a_fraction_stays_real(void **state) {
    (void)state;
    const char *text = PROGRAM("for x := 1 step 0.5 until n do a[x] := 0");
    assert_int_equal(count(text, "(loop"), 1);
    assert_int_equal(count(text, "(floor"), 1);
}

static void a_counter_is_an_integer_until_it_overflows(void **state) {
    (void)state;
    const char *text = PROGRAM("for i := 1 step 1 until n do if b[i] then begin x := x + 1; a[x] := i end");
    assert_int_equal(count(text, "(floor"), 0);
    assert_int_equal(count(text, "(goto"), 1);
}

static void a_real_that_grows_by_products_is_no_counter(void **state) {
    (void)state;
    assert_int_equal(count(PROGRAM("for i := 1 step 1 until n do begin x := x * 4099 + 1; a[x] := i end"), "(goto"), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_loop_over_unspecified_formals_is_counted),
        cmocka_unit_test(an_unspecified_controlled_variable_is_counted),
        cmocka_unit_test(a_recursion_is_copied_for_each_type_of_array),
        cmocka_unit_test(a_real_controlled_variable_is_counted),
        cmocka_unit_test(a_limit_may_have_a_fraction),
        cmocka_unit_test(a_step_with_a_fraction_stays_real),
        cmocka_unit_test(a_counter_is_an_integer_until_it_overflows),
        cmocka_unit_test(a_real_that_grows_by_products_is_no_counter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
