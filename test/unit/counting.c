// Which loops are counted, and which small arithmetic is in line, judged by the printed IR.
#include "support/compile.h"

// Declares i, j, k, x, and arrays whose bounds are known only at run time.
#define PROGRAM(text) \
    "begin integer n, m; ininteger(0, n); ininteger(0, m); begin integer i, j, k; real x; array a[1:n], c[1:n, 1:n]; " text \
    " end end"

#define RML_PROGRAM(text) \
    "BEGIN INTEGER i, n, at; INTEGER ARRAY a[1:100]; INTEGER PROCEDURE location(x); VALUE x; REAL x; ioc(24);" \
    "PROCEDURE poke(a, v); VALUE a, v; INTEGER a, v; ioc(37); n := read(1); at := location(i);" text " END FINISH"

static size_t count(const char *text, const char *part) {
    return test_count_in_ir("-O2 -w", text, part);
}

static void loops_that_count_lose_their_checks(void **state) {
    (void)state;
    static const char *const texts[] = {
        PROGRAM("for i := 1, i + 1 while i <= m do a[i] := 0"),
        PROGRAM("i := m; for i := i - 1 while i > 0 & k = 0 do a[i] := 0"),
        PROGRAM("for i := k, i + k while n >= i do a[i] := 0"),
        PROGRAM("i := 1; l: if i > m then go to e; a[i] := 0; i := i + 1; go to l; e:"),
        PROGRAM("i := 0; l: i := i + 1; a[i] := 0; if i != m then go to l"),
        PROGRAM("i := 1; l: a[i] := 0; if i < m then begin i := i + 1; go to l end"),
        PROGRAM("i := 1; go to t; l: a[i] := 0; i := i + 1; t: if i <= m then go to l"),
        PROGRAM("i := 0; l: i := i + 1; if i > m then go to e; if a[i] < 0 then go to l; x := 1; go to l; e:"),
        PROGRAM("for i := 1 step 1 until entier(sqrt(m)) do a[i] := 0"),
        PROGRAM("for i := 1 step 1 until 2 ^ m do a[i] := 0"),
        PROGRAM("procedure p(v); begin i := 1; l: if i < v then begin a[i] := 0; i := i + 1; go to l end end; p(m)"),
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_true(count(texts[i], "unchecked") > 0);
}

static void others_keep_them(void **state) {
    (void)state;
    static const char *const texts[] = {
        PROGRAM("for i := 1, i + 1 while i <= m do begin a[i] := 0; m := m - 1 end"),
        PROGRAM("for i := 1, i - 1 while i <= m do a[i] := 0"),
        PROGRAM("for i := 1, i + 2 while i != m do a[i] := 0"),
        PROGRAM("for i := 1, i + 1 while i <= m | k = 0 do a[i] := 0"),
        PROGRAM("l: if i >= m then go to e; if a[i] < 0 then go to s; i := i + 1; s: x := 1; go to l; e:"),
        PROGRAM("if m = 3 then go to s; l: if i > m then go to e; s: a[i] := 0; i := i + 1; go to l; e:"),
        PROGRAM("for i := 1 step 1 until entier(sqrt(m)) do begin a[i] := 0; m := m - 1 end"),
        PROGRAM("integer procedure f; f := k := k + 1; for i := 1 step 1 until f do a[i] := 0"),
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_int_equal(count(texts[i], "unchecked"), 0);
}

static void a_list_is_split_unless_size_matters(void **state) {
    (void)state;
    const char *text =
        PROGRAM("for i := 1 step 1 until m - 1, m + 1 step 1 until n do "
                "for j := 1 step 1 until 2, 4 step 1 until n do begin if k = 0 then go to e; c[i, j] := 0; e: end");
    assert_int_equal(count(text, "(switch"), 0);
    assert_int_equal(test_count_in_ir("-Os -w", text, "(switch"), 2);
    assert_int_equal(test_count_in_ir("-O2 -w --target=cpm-z80", text, "(switch"), 2);
}

static void jensens_device_is_counted_where_the_assigned_value_is_tested(void **state) {
    (void)state;
    const char *text = "!begin !integer i, n; !array a[1:100]; !procedure p(k, t); !integer k; !real t;"
                       "!for k := 1 !step 1 !until n !do t := 0; n := read(20); p(i, a[i]) !end|";
    assert_true(test_count_in_ir("-O2 -w --dialect=kdf9", text, "unchecked") > 0);
}

static void a_located_variable_counts_unless_memory_may_change(void **state) {
    (void)state;
    const char *flags = "-O2 -w --dialect=rml";
    assert_true(test_count_in_ir(flags, RML_PROGRAM("FOR i := 1 STEP 1 UNTIL n DO a[i] := 0"), "unchecked") > 0);
    const char *poking = RML_PROGRAM("FOR i := 1 STEP 1 UNTIL n DO poke(at, a[i])");
    assert_int_equal(test_count_in_ir(flags, poking, "unchecked"), 0);
}

static void a_whole_quotient_needs_no_reals(void **state) {
    (void)state;
    const char *text = PROGRAM("k := entier((n + m) / 2); j := n / 3; i := entier(n / 10 + 0.5)");
    assert_int_equal(test_count_in_ir("-O0 -w", text, "div.f64"), 0);
    assert_int_equal(test_count_in_ir("-O0 -w --integer=64", text, "div.f64"), 3);
}

static void a_power_of_a_constant_is_in_line(void **state) {
    (void)state;
    assert_int_equal(test_count_in_ir("-O0 -w", PROGRAM("x := (-1) ^ m"), "power_"), 0);
    assert_int_equal(test_count_in_ir("-O0 -w", PROGRAM("x := 2 ^ m"), "reinterpret.f64"), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loops_that_count_lose_their_checks),
        cmocka_unit_test(others_keep_them),
        cmocka_unit_test(a_list_is_split_unless_size_matters),
        cmocka_unit_test(jensens_device_is_counted_where_the_assigned_value_is_tested),
        cmocka_unit_test(a_located_variable_counts_unless_memory_may_change),
        cmocka_unit_test(a_whole_quotient_needs_no_reals),
        cmocka_unit_test(a_power_of_a_constant_is_in_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
