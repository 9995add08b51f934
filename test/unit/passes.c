// What the optimiser makes of small programs, judged by the printed IR.
#include "ir/outline.h"
#include "support/compile.h"

// Declares i, j, k, x, and arrays whose bounds are known only at run time.
#define PROGRAM(text) \
    "begin integer n, m; ininteger(0, n); ininteger(0, m); begin integer i, j, k; real x; array a, b[1:n], c[1:n, 0:m]; " text \
    " end end"

static size_t count(const char *text, const char *part) {
    return test_count_in_ir("-O2 -w", text, part);
}

static void expect_remarks(const char *text, const char *remarks) {
    Compilation *c = test_compile("-O2 -w --remarks", text);
    assert_string_equal(test_diagnostics(c), remarks);
    test_release(c);
}

static void jensens_device_becomes_a_loop(void **state) {
    (void)state;
    const char *text = PROGRAM(
        "real procedure sum(k, n, t); integer k, n; real t; begin real s; s := 0; for k := 1 step 1 until n do s := s + t; sum := s end;"
        "outreal(1, sum(i, n, sum(j, m, c[i, j] * a[i])))");
    assert_true(test_count_in_ir("-O0 -w", text, "(closure") > 0);
    assert_int_equal(count(text, "closure"), 0);
    assert_int_equal(count(text, "@sum"), 0);
    expect_remarks(text, "");
}

static void a_steady_actual_becomes_a_value(void **state) {
    (void)state;
    const char *text = PROGRAM(
        "integer procedure f(n); integer n; f := if n < 2 then n else f(n - 1) + f(n - 2); outinteger(1, f(m))");
    assert_int_equal(count(text, "closure"), 0);
    assert_int_equal(count(text, ": i32): i32 in"), 1);
}

static void a_changing_actual_does_not(void **state) {
    (void)state;
    const char *text = PROGRAM(
        "integer procedure f(n); integer n; begin k := k + 1; f := if n < 2 then n else f(n - k) end; outinteger(1, f(m))");
    assert_true(count(text, "(call-closure") > 0);
    expect_remarks(text, "1:closure");
}

static void a_variable_becomes_a_reference(void **state) {
    (void)state;
    const char *text = PROGRAM(
        "procedure p(v); integer v; begin integer w; w := v - 1; if w > 0 then p(w); v := v + w end; p(m); outinteger(1, m)");
    assert_int_equal(count(text, "closure"), 0);
    assert_true(count(text, "(store") > 0);
}

static void a_recursion_is_copied_for_its_formal_procedure(void **state) {
    (void)state;
    const char *text = PROGRAM(
        "real procedure g(f, x, d); value x, d; real procedure f; real x; integer d; g := if d = 0 then f(x) else g(f, x, d - 1) + g(f, -x, d - 1);"
        "outreal(1, g(sin, 1, m) + g(cos, 1, m))");
    assert_int_equal(count(text, "closure"), 0);
    assert_int_equal(count(text, "function @g."), 2);
}

static void a_formal_procedure_with_name_parameters_disappears(void **state) {
    (void)state;
    const char *text = PROGRAM(
        "Boolean procedure less(u, v); real u, v; less := u < v;"
        "procedure walk(d, before); value d; integer d; Boolean procedure before; if before(a[d], b[d]) then begin walk(d + 1, before); walk(d + 2, before) end; walk(1, less)");
    assert_int_equal(count(text, "closure"), 0);
}

static void a_closure_keeps_only_what_is_used(void **state) {
    (void)state;
    const char *text = PROGRAM(
        "integer procedure f(n); integer n; begin k := k + 1; f := if n < 2 then n else f(n - k) end; outinteger(1, f(m))");
    assert_true(test_count_in_ir("-O0 -w", text, " 1=@") > 0);
    assert_int_equal(count(text, " 1=@") + count(text, " 2=@"), 0);
}

static void checks_that_cannot_fail_go_without_a_copy(void **state) {
    (void)state;
    const char *text =
        "begin integer i, j; array t[0:9, 1:10]; for i := 1 step 1 until 10 do for j := i step -1 until 1 do t[i - j, j] := i end";
    assert_int_equal(count(text, " checked"), 0);
    assert_int_equal(count(text, "(loop"), 2);
}

static void checks_leave_loops(void **state) {
    (void)state;
    static const char *const texts[] = {
        PROGRAM("for i := 1 step 1 until n do for j := 0 step 1 until m do c[i, j] := a[i]"),
        PROGRAM("for i := n step -1 until 2 do a[i] := a[i - 1]"),
        PROGRAM("for i := 1 step 1 until n do for j := i + 1 step 1 until n do a[j - i] := b[i + 1]"),
        PROGRAM("for i := 2 step 1 until n do for j := i * i step i until n do a[j] := 0"),
        PROGRAM("for i := 1 step 2 until n do a[i] := a[i + 1]"),
        PROGRAM("for i := 1 step 1 until n do begin k := n + 1 - i; if i > 1 then a[i - 1] := b[k] end"),
        PROGRAM("procedure p(s); integer s; for i := 1 step s until n do a[i] := 0; p(m); p(k + 1); k := 0"),
        PROGRAM("for i := 1 step 1 until n do a[i] := b[if i = 1 then n else i - 1]"),
        PROGRAM(
            "for i := 1 step 1 until m do a[i] := (if i = k then 0 else b[i - 1]) + (if i = n then 1 else b[i + 1])"),
        PROGRAM("for i := 0 step 1 until k do a[i * m + 1] := 0"),
        PROGRAM("begin integer array w[1:n]; for i := 1 step 1 until n do if i > w[k] then a[i] := b[i - w[k]] end"),
        PROGRAM("for i := 1 step 1 until n do begin if a[i] < 0 then go to next; b[i] := 1; next: end"),
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        expect_remarks(texts[i], "");
        assert_true(count(texts[i], "unchecked") > 0);
        assert_true(count(texts[i], "(loop cold") > 0);
    }
}

static void checks_stay_where_they_must(void **state) {
    (void)state;
    static const char *const texts[] = {
        PROGRAM("for i := 1 step 1 until n do begin a[i] := 0; n := n + m end"),
        PROGRAM("procedure skip; i := i + m; for i := 1 step 1 until n do begin a[i] := 0; skip end"),
        PROGRAM("for i := 1 step 1 until n do a[i * i] := 0"),
        PROGRAM("for i := 1 step 1 until n do begin a[k] := 0; k := k + 1 end"),
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        expect_remarks(texts[i], "1:check");
        assert_int_equal(count(texts[i], "unchecked"), 0);
    }
    expect_remarks(PROGRAM("begin integer array w[1:n]; for i := 1 step 1 until n do w[i + w[k]] := 0 end"), "1:check");
}

static void a_chain_of_elements_does_not_swell_the_guard(void **state) {
    (void)state;
    const char *text = PROGRAM(
        "begin integer array w[1:n]; for i := 1 step 1 until n do a[i + w[w[w[w[w[w[w[w[w[w[w[w[k]]]]]]]]]]]]] := 0 end");
    assert_true(count(text, "(element") < 100);
}

static void a_value_array_is_copied_only_if_need_be(void **state) {
    (void)state;
#define CALL_WITH(statement) \
    PROGRAM("procedure p(v); value v; array v; begin " statement "; outreal(1, v[1]) end; p(a)")
    assert_int_equal(count(CALL_WITH("b[1] := 1"), "array-copy"), 0);
    assert_int_equal(count(CALL_WITH("v[1] := 1"), "array-copy"), 1);
    assert_int_equal(count(CALL_WITH("a[1] := 1"), "array-copy"), 1);
}

static void arrays_that_never_meet_have_different_classes(void **state) {
    (void)state;
    const char *text = PROGRAM("a[k] := b[k]");
    assert_int_equal(count(text, "class=1"), 1);
    assert_int_equal(count(text, "class=2"), 1);
}

static void a_switch_of_labels_is_a_jump_table(void **state) {
    (void)state;
    const char *text = PROGRAM("switch s := one, two; go to s[m]; one: x := 1; two: outreal(1, x)");
    assert_int_equal(count(text, "(switch"), 1);
    assert_int_equal(count(text, "label-value") + count(text, "may-jump"), 0);
}

static void a_much_used_switch_has_one_table_for_its_later_jumps(void **state) {
    (void)state;
    enum { LABELS = 300 };
    Arena arena = {0};
    Text text = {.arena = &arena};
    text_add_string(&text, "begin integer k; switch s := l0");
    for (int i = 1; i < LABELS; i++)
        text_format(&text, ", l%d", i);
    for (int i = 0; i < LABELS; i++)
        text_format(&text, "; l%d: k := k + 2; go to s[k]", i);
    text_add_string(&text, " end");
    assert_int_equal(count(text_string(&text), "(switch"), 2);
    arena_release(&arena);
}

static void an_element_is_not_fetched_before_it_is_wanted(void **state) {
    (void)state;
#define PICK(actual) \
    PROGRAM("real procedure f(d, v); value d; integer d; real v; f := if d > 0 then f(d - 1, v) + f(d - 1, v) else v;" \
            "outreal(1, f(m, " actual "))")
    assert_int_equal(test_count_in_ir("-O2 -w --no-checks", PICK("x + 1"), ": f64): f64 in"), 1);
    assert_int_equal(test_count_in_ir("-O2 -w --no-checks", PICK("a[k] + 1"), ": f64): f64 in"), 0);
}

static void a_removed_check_can_stay_as_an_assertion(void **state) {
    (void)state;
    const char *text = "begin integer i; array t[1:10]; for i := 1 step 1 until 9 do t[i + 1] := 0 end";
    assert_int_equal(test_count_in_ir("-O2 -w --trap-overflow", text, "(fault"), 0);
    const char *flags = "-O2 -w --trap-overflow --check-optimiser";
    assert_int_equal(test_count_in_ir(flags, text, "(fault"), test_count_in_ir(flags, text, " internal)"));
    // The test, the step and the subscript are each compared with the old; these two, old and new, must not overflow;
    // and the rank, the subscript and the place suit the array.
    assert_int_equal(test_count_in_ir(flags, text, " internal)"), 3 + 4 + 3);
}

static void a_last_call_of_itself_is_a_jump(void **state) {
    (void)state;
    const char *text = PROGRAM(
        "integer procedure gcd(u, v); value u, v; integer u, v; gcd := if v = 0 then u else gcd(v, u - u % v * v); outinteger(1, gcd(n, m))");
    assert_int_equal(count(text, "call.i32 @gcd"), 1);
    assert_int_equal(count(text, "(fault out-of-stack"), 1);
}

#define MAN_OR_BOY \
    "integer procedure f(k, u, v); value k; integer k, u, v;" \
    "begin integer procedure g; begin k := k - 1; g := f := f(k, g, u) end; if k <= 0 then f := v else g end;" \
    "outinteger(1, f(m, 1, n))"

static void a_recursion_through_an_inner_procedure_is_unrolled(void **state) {
    (void)state;
    assert_int_equal(test_count_in_ir("-O1 -w", PROGRAM(MAN_OR_BOY), "function @g."), 1);
    assert_true(count(PROGRAM(MAN_OR_BOY), "function @g.") >= 4);
}

// How many checks are left, after outlining, of so many uses of two arrays.
static size_t checks_after_outlining(int uses) {
    Arena arena = {0};
    Text text = {.arena = &arena};
    text_add_string(&text, "begin array a[1:9], b[1:9, 1:9], c[1:9]; c[1] := 0");
    for (int i = 0; i < uses; i++)
        text_add_string(&text, "; a[1] := b[2, 3]");
    text_add_string(&text, " end");
    Compilation *c = test_compile("-O0 -w", text_string(&text));
    ir_outline_subscripts(c->module);
    assert_null(ir_verify(c->module));
    size_t checks = test_count(test_ir(c), " checked");
    test_release(c);
    arena_release(&arena);
    return checks;
}

static void only_a_large_program_shares_its_checks(void **state) {
    (void)state;
    assert_int_equal(checks_after_outlining(20), 41);
    assert_int_equal(checks_after_outlining(200), 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(jensens_device_becomes_a_loop),
        cmocka_unit_test(a_steady_actual_becomes_a_value),
        cmocka_unit_test(a_changing_actual_does_not),
        cmocka_unit_test(a_variable_becomes_a_reference),
        cmocka_unit_test(a_recursion_is_copied_for_its_formal_procedure),
        cmocka_unit_test(a_formal_procedure_with_name_parameters_disappears),
        cmocka_unit_test(a_closure_keeps_only_what_is_used),
        cmocka_unit_test(checks_that_cannot_fail_go_without_a_copy),
        cmocka_unit_test(checks_leave_loops),
        cmocka_unit_test(checks_stay_where_they_must),
        cmocka_unit_test(a_chain_of_elements_does_not_swell_the_guard),
        cmocka_unit_test(a_value_array_is_copied_only_if_need_be),
        cmocka_unit_test(arrays_that_never_meet_have_different_classes),
        cmocka_unit_test(a_switch_of_labels_is_a_jump_table),
        cmocka_unit_test(a_much_used_switch_has_one_table_for_its_later_jumps),
        cmocka_unit_test(an_element_is_not_fetched_before_it_is_wanted),
        cmocka_unit_test(a_removed_check_can_stay_as_an_assertion),
        cmocka_unit_test(a_last_call_of_itself_is_a_jump),
        cmocka_unit_test(a_recursion_through_an_inner_procedure_is_unrolled),
        cmocka_unit_test(only_a_large_program_shares_its_checks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
