// Which messages a text draws, and on which lines: each mistake one, and no false ones.
#include "support/compile.h"

static void expect(const char *text, const char *messages) {
    Compilation *c = test_compile("-O0 --dialect=algol60", text);
    assert_string_equal(test_diagnostics(c), messages);
    test_release(c);
}

static void three_mistakes_give_three_messages(void **state) {
    (void)state;
    expect("begin integer i; real x;\ni := (1 + 2;\nx := * 3;\nif i then x := 1\nend",
           "2:missing-close 3:missing-operand 4:not-boolean");
    expect("begin integer i, j k];\narray a[1 2];\ni := 1; a[i] := 2;\ngo to nowhere end",
           "1:missing-semicolon 2:syntax 4:undeclared-jump-target");
    expect("begin integer i;\nfor i := 1 step 1 do i := true;\nif i = 1 begin i := j end end",
           "2:missing-until 2:wrong-type 3:missing-then 3:undeclared");
    expect("begin integer i;\ni = 1;\ni := 2\nif i > 1 then i := 1; else i := 2 end",
           "2:not-a-statement 3:missing-semicolon 4:stray-else");
    expect("begin real x;\nx := 1.;\nx := x $ 2;\noutstring(1, \"open);\nx := 2 end",
           "2:bad-number 3:bad-character 4:unclosed-string");
}

static void a_broken_heading_spoils_nothing_else(void **state) {
    (void)state;
    expect("begin\nprocedure p(a, b; integer a, b; a := b;\np(1, 2, 3);\nq end", "2:missing-close 4:undeclared");
    expect("begin\nprocedure p(a); integer b; ;\np(1) end", "2:specified-not-formal");
    expect("begin integer x, , y;\nx := y;\nx := z end", "1:missing-identifier 3:undeclared");
}

static void an_undeclared_name_is_reported_once(void **state) {
    (void)state;
    expect("begin\nx := 1;\nx := x + 1;\np(x) end", "2:undeclared 4:undeclared");
}

static void a_missing_end_is_laid_at_its_begin(void **state) {
    (void)state;
    expect(
        "begin\n  integer i;\n  procedure p;\n  begin\n    if i > 0 then\n    begin\n      i := 0\n  end;\n  procedure q; p;\n  q\nend",
        "6:missing-end");
    expect("begin\n  integer i;\n  for i := 1, 2 do begin\n    outinteger(1, i);\n  i := 3\nend", "3:missing-end");
    expect("begin\n  procedure p;\n  begin\n    p;\n  procedure q; p;\n  q\nend", "3:missing-end");
    expect("begin integer i;\nbegin i := 1 end", "1:missing-end");
    expect("begin integer i; i := 1 end;\ni := 2 end", "2:text-after-program");
}

static void warnings(void **state) {
    (void)state;
    expect("begin integer i;\nbegin i := 1 end\ni := 2;\ni := 3 end", "3:end-comment");
    expect("begin integer i; begin i := 1 end of the block; i := 3 end of it all", "");
    expect("begin integer used,\nspare; used := 1 end", "2:unused");
    expect("begin procedure p(n); integer n;\nbegin real n; n := 1 end; p(1) end", "2:hidden-formal");
}

static void kinds_and_types(void **state) {
    (void)state;
    expect(
        "begin array a[1:2]; real x; procedure p; ; switch s := l;\nl: x := a;\nx := p;\nx(1);\nx[1] := 1;\ngo to x;\ngo to s[1, 2];\nl := 1 end",
        "2:missing-subscripts 3:procedure-without-value 4:not-a-procedure 5:not-an-array 6:not-a-label 7:subscript-count-declared 8:not-a-variable");
    expect(
        "begin integer array k[1:2]; real procedure f(a, b); array a; Boolean b; f := 1;\nf(k, true);\nf(1, 2);\nf := 2 end",
        "2:actual-array-type 3:actual-not-array 3:actual-kind 4:result-outside-body");
    expect("begin integer i;\ni := 2147483648;\ni := -2147483648;\ni := 1#999 end",
           "2:integer-constant-too-big 4:real-constant-too-big");
    expect("begin\ninline(\"puts(s);\") end", "2:inline");
}

static void operators_bind_as_the_report_says(void **state) {
    (void)state;
    Compilation *c = test_compile("-O0 -w", "begin Boolean p; real x; p := !-x ^ 2 * 3 + 1 < x | p & p -> p == p end");
    assert_int_equal(
        test_count(
            test_ast(c),
            "(:= p ('equivalent' ('implies' ('or' ('not' ('<' ('+' ('-' ('*' ('^' x 2) 3)) 1) x)) ('and' p p)) p) p))"),
        1);
    test_release(c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(three_mistakes_give_three_messages),
        cmocka_unit_test(a_broken_heading_spoils_nothing_else),
        cmocka_unit_test(an_undeclared_name_is_reported_once),
        cmocka_unit_test(a_missing_end_is_laid_at_its_begin),
        cmocka_unit_test(warnings),
        cmocka_unit_test(kinds_and_types),
        cmocka_unit_test(operators_bind_as_the_report_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
