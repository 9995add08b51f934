// How loops are readied for vectors, and short ones kept cheap, judged by the printed IR.
#include "support/compile.h"

#define PROGRAM(text) \
    "begin integer n, m, h; ininteger(0, n); ininteger(0, m); ininteger(0, h);" \
    "begin integer i, j, k; real x; array a, b[0:n], c[0:n, 0:m]; " text " end end"

static size_t count(const char *text, const char *part) {
    return test_count_in_ir("-O2 -w", text, part);
}

#define INDEPENDENT(text) count(PROGRAM(text), "(loop independent")

static void rounds_that_keep_apart_are_independent(void **state) {
    (void)state;
    assert_int_equal(INDEPENDENT("for j := 1 step 1 until m do c[i, j] := c[i, j] - x * c[h, j]"), 1);
    assert_int_equal(INDEPENDENT("for j := 0 step 1 until h - 1 do begin a[j + h] := a[j]; a[j] := 0 end"), 1);
    assert_int_equal(INDEPENDENT("for j := n step -1 until h do a[j] := a[j] + a[j - h]"), 1);
}

static void rounds_that_may_meet_are_not(void **state) {
    (void)state;
    assert_int_equal(INDEPENDENT("for j := 0 step 1 until h do begin a[j + h] := a[j]; a[j] := 0 end"), 0);
    assert_int_equal(INDEPENDENT("for j := h step 1 until n do a[j] := a[j] + a[j - h]"), 0);
    assert_int_equal(INDEPENDENT("for j := 1 step 1 until m do c[i, j] := c[j, h]"), 0);
    assert_int_equal(INDEPENDENT("for j := 0 step 1 until m do if b[j] > 0 then x := a[j + h] else a[j] := 1"), 0);
}

static void a_conditional_update_always_stores(void **state) {
    (void)state;
    assert_int_equal(count(PROGRAM("for j := 0 step 1 until n do if b[j] < a[j] then a[j] := b[j]"), "(if.f64"), 1);
    assert_int_equal(count(PROGRAM("for j := 0 step 1 until n do if b[j] < x then a[j] := b[j]"), "(if.f64"), 0);
}

static void a_short_shift_in_place_has_a_scalar_copy(void **state) {
    (void)state;
    const char *shifts =
        PROGRAM("for k := n - 1 step -1 until 0 do for j := 0 step 1 until k do a[j] := a[j + 1] - a[j]");
    const char *copies =
        PROGRAM("for k := n - 1 step -1 until 0 do for j := 0 step 1 until k do a[j] := b[j + 1] - a[j]");
    assert_int_equal(count(shifts, "(loop cold (within.bool rising"), 1);
    assert_int_equal(count(copies, "(loop cold (within.bool rising"), 0);
}

static void a_tiny_loop_with_a_long_step_is_unrolled(void **state) {
    (void)state;
    assert_int_equal(count(PROGRAM("for j := m step h until n do a[j] := 0"), "(index.i64 unchecked"), 5);
    assert_int_equal(count(PROGRAM("for j := m step 3 until n do a[j] := 0"), "(index.i64 unchecked"), 1);
}

static void an_update_of_a_row_is_aligned(void **state) {
    (void)state;
    const char *update = PROGRAM("for i := 1 step 1 until n do for j := h step 1 until m do c[i, j] := c[i, j] * x");
    const char *column = PROGRAM("for j := h step 1 until m do for i := 1 step 1 until n do c[i, j] := c[i, j] * x");
    assert_int_equal(count(update, "(set aligned."), 1);
    assert_int_equal(count(column, "(set aligned."), 0);
}

// One guard serves the nest, so each loop has one cold copy.
static void strides_of_inner_loops_are_guarded_outside(void **state) {
    (void)state;
    const char *product =
        PROGRAM("for i := 0 step 2 * h until n do for k := 0 step 1 until h - 1 do a[i + k] := b[k * m]");
    const char *step =
        PROGRAM("for j := 1 step 1 until h do for i := j step m until n do a[i + h] := b[i] * b[i + h] + a[i]");
    assert_int_equal(count(product, "(loop cold"), 2);
    assert_int_equal(count(product, "(loop (within.bool rising"), 2);
    assert_int_equal(count(step, "(loop cold"), 2);
    assert_int_equal(count(step, "(loop (within.bool rising"), 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rounds_that_keep_apart_are_independent),
        cmocka_unit_test(rounds_that_may_meet_are_not),
        cmocka_unit_test(a_conditional_update_always_stores),
        cmocka_unit_test(a_short_shift_in_place_has_a_scalar_copy),
        cmocka_unit_test(a_tiny_loop_with_a_long_step_is_unrolled),
        cmocka_unit_test(an_update_of_a_row_is_aligned),
        cmocka_unit_test(strides_of_inner_loops_are_guarded_outside),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
