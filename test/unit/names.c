// What becomes of a recursion's name parameters, judged by the printed IR.
#include "support/compile.h"

#define PROGRAM(text) \
    "begin integer n; ininteger(0, n); begin integer i, root; integer array a, left, right[1:n]; " text " end end"

static size_t count(const char *text, const char *part) {
    return test_count_in_ir("-O1 -w --trap-overflow", text, part);
}

static void an_actual_that_may_fail_is_tried_at_the_call(void **state) {
    (void)state;
    const char *text =
        PROGRAM("integer procedure f(p); integer p; f := if p = 0 then 0 else 1 + f(left[p]); outinteger(1, f(a[n]))");
    assert_int_equal(count(text, "function @f."), 2);
    assert_true(count(text, "has_values") > 0);
    assert_int_equal(test_count_in_ir("-Os -w", text, "function @f."), 1);
}

static void a_store_to_another_array_does_not_matter(void **state) {
    (void)state;
#define WALK(array) \
    PROGRAM("procedure f(p); integer p; if p > 0 then begin f(left[p]); " array "[p] := 0 end; f(n - 1)")
    assert_true(count(WALK("right"), "pending") > 0);
    assert_int_equal(count(WALK("left"), "pending"), 0);
}

static void nor_does_one_to_another_activation(void **state) {
    (void)state;
    const char *text =
        PROGRAM("procedure up(v); integer v; if v < n then begin v := v + 1; up(v) end;"
                "procedure f(p); integer p; if p > 0 then begin integer j; up(j); f(p - j) end; f(n - 1)");
    assert_true(count(text, "pending") > 0);
}

static void a_call_that_is_used_first_is_made_first(void **state) {
    (void)state;
#define NESTED(end) \
    PROGRAM("integer procedure f(m, k); integer m, k; f := if m = 0 then " end " else if k = 0 then 1 else " \
            "f(m - 1, f(m, k - 1)); outinteger(1, f(n, n))")
    assert_true(count(NESTED("k"), "inlined=k") > 0);
    assert_int_equal(count(NESTED("1"), "inlined=k"), 0);
}

static void a_formal_that_is_never_used_costs_nothing(void **state) {
    (void)state;
    const char *text =
        PROGRAM("procedure f(d, u); value d; integer d, u; if d > 0 then f(d - 1, a[d] + root); f(n, a[0])");
    assert_int_equal(count(text, "closure"), 0);
}

static void a_descent_through_links_becomes_a_loop(void **state) {
    (void)state;
    const char *text = PROGRAM(
        "procedure f(p); integer p; if p = 0 then p := i else if a[p] < i then f(left[p]) else f(right[p]); f(root)");
    assert_int_equal(count(text, "(element-address"), 2);
    assert_true(count(text, "calls_left") > 0);
}

static void inlined_levels_lose_their_checks(void **state) {
    (void)state;
    const char *text = PROGRAM(
        "integer procedure f(k); value k; integer k; f := if k < 2 then k else f(k - 1) + f(k - 2); outinteger(1, f(n))");
    assert_int_equal(test_count_in_ir("-O2 -w --trap-overflow", text, "checked-sub"), 2);
    assert_true(test_count_in_ir("-O2 -w --trap-overflow --check-optimiser", text, "(fault.i32 internal)") > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_actual_that_may_fail_is_tried_at_the_call),
        cmocka_unit_test(a_store_to_another_array_does_not_matter),
        cmocka_unit_test(nor_does_one_to_another_activation),
        cmocka_unit_test(a_call_that_is_used_first_is_made_first),
        cmocka_unit_test(a_formal_that_is_never_used_costs_nothing),
        cmocka_unit_test(a_descent_through_links_becomes_a_loop),
        cmocka_unit_test(inlined_levels_lose_their_checks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
