// The diagnostics of HP ALGOL, with the numbers that the original gave for the same mistakes.
#include "support/compile.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *text, *expected;
} Case;

// The text stands on line 3 of a program.
static Compilation *compile(const char *flags, const char *text) {
    char program[1000];
    snprintf(program, sizeof program, "HPAL\nBEGIN INTEGER I; REAL X; ARRAY A[1:2,1:2]; X:=A[I,I]; BEGIN\n%s\nEND END$",
             text);
    return test_compile(flags, program);
}

static void expect_first_number(const char *flags, Case given) {
    Compilation *c = compile(flags, given.text);
    diag_sort(&c->diag);
    const Diagnostic *first = c->diag.list.count > 0 ? c->diag.list.items[0] : NULL;
    if (!first || !first->number || strcmp(first->number, given.expected) != 0)
        fail_msg("'%s' gives '%s', not error %s", given.text, test_diagnostics(c), given.expected);
    test_release(c);
}

static void expect_diagnostics(Case given) {
    Compilation *c = compile("", given.text);
    if (strcmp(test_diagnostics(c), given.expected) != 0)
        fail_msg("'%s' gives '%s', not '%s'", given.text, test_diagnostics(c), given.expected);
    test_release(c);
}

static void errors_have_the_original_numbers(void **state) {
    (void)state;
    static const Case cases[] = {
        {"I:=@8", "2"},
        {"I:=@200000", "3"},
        {"X:=1.2.3", "4"},
        {"X:=1'A", "5"},
        {"INTEGER J:=I;", "7"},
        {"PROCEDURE P(Q); REAL Q;; P", "12"},
        {"PROCEDURE P(Q); LABEL Q;; P(X)", "13"},
        {"INPUT L(I); PROCEDURE P(Q); OUTPUT Q;; P(L)", "13"},
        {"PROCEDURE P(Q); REAL Q;; P(X,X)", "16"},
        {"A:=1", "18"},
        {"WRITE(2,#(I2),A)", "18"},
        {"X:=A[1,1", "19"},
        {"X:=IF I 2", "20"},
        {"X:=IF I THEN 2", "21"},
        {"REAL PROCEDURE F; F:=1; F:=2", "22"},
        {"X:=(1", "23"},
        {"X:=2.0^-1", "25"},
        {"X:=1+IF I THEN 1 ELSE 2", "25"},
        {"X:=A[1,1,1]", "26"},
        {"X:=A[1]", "27"},
        {"READ(5,*,1)", "28"},
        {"I:=1; REAL Y;", "41"},
        {"REAL Y; REAL Y;", "43"},
        {"REAL Y,Y;", "44"},
        {"J:=1", "46"},
        {"PI:=3", "46"},
        {"LABEL L; L: L:", "48"},
        {"X:=1<2<3", "49"},
        {"LABEL L; SWITCH S L; L:", "50"},
        {"SWITCH S:=I;", "51"},
        {"INTEGER J:=1.0;", "52"},
        {"EQUATE N 1;", "54"},
        {"ARRAY B;", "55"},
        {"ARRAY B[1,2];", "57"},
        {"ARRAY B[1:2;", "59"},
        {"ARRAY B,C[1:1]:=1,2,3;", "60"},
        {"PROCEDURE P(Q; REAL Q;;", "64"},
        {"FORMAT F(I2;", "71"},
        {"OUTPUT L;", "72"},
        {"OUTPUT L(I;", "73"},
        {"GO TO Q", "74"},
        {"LABEL L; SWITCH S:=L; L: GO TO S", "75"},
        {"IF I I:=1", "77"},
        {"WHILE I I:=1", "78"},
        {"FOR I 1 TO 2 DO", "80"},
        {"DO I:=1 WHILE I", "82"},
        {"WRITE(2,#(I2),FOR I:=1 TO 2 I)", "83"},
        {"READ 5", "84"},
        {"WRITE(2,*,I)", "86"},
        {"WRITE(2,#(I2),[I)", "87"},
        {"CASE I I:=1", "88"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_first_number("--dialect=hp -w", cases[i]);
}

static void restrictions_hold_only_when_strict(void **state) {
    (void)state;
    static const Case cases[] = {
        {"LABEL L;", "6"},
        {"BEGIN END OF $1; I:=1", "8"},
        {"PROCEDURE P; X:=Y; REAL Y; P", "10"},
        {"i:=1", "11"},
        {"\tI:=1", "11"},
        {"PROCEDURE P(Q); REAL Q;; P(I)", "13"},
        {"PROCEDURE P(F); REAL PROCEDURE F;; P(SIN)", "13"},
        {"PROCEDURE P(Q); REAL Q;; P(-X)", "14"},
        {"PROCEDURE P(Q); REAL Q;; P(X+1)", "15"},
        {"INPUT L(I); WRITE(2,#(I2),L)", "25"},
        {"LABEL L; L: GOTO L", "46"},
        {"OWN REAL Y;", "46"},
        {"PROCEDURE P(Q)B:(R); REAL Q,R;;", "49"},
        {"LABEL L; SWITCH S:=IF I THEN L ELSE L; L:", "51"},
        {"ARRAY B[1.5:2];", "56"},
        {"ARRAY B[2:1];", "58"},
        {"EQUATE N:=1; ARRAY B[1:N+1];", "59"},
        {"PROCEDURE P(Q);;", "65"},
        {"LABEL L; L: GO TO IF I THEN L ELSE L", "74"},
        {"FOR I:=1 WHILE I DO", "81"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_first_number("-w --strict", cases[i]);
        Compilation *c = compile("-w", cases[i].text);
        assert_string_equal(test_diagnostics(c), "");
        test_release(c);
    }
}

static void what_the_original_accepted_is_no_error(void **state) {
    (void)state;
    Compilation *c = compile("--strict", "LABEL L,L; LABEL L; PROCEDURE P; IF I THEN P;\n"
                                         "PROCEDURE Q(F); VALUE F; PROCEDURE F; F;\n"
                                         "L: I:=P; Q(P); X:=1'50;\nGO TO L");
    assert_string_equal(test_diagnostics(c), "5:proper-procedure-as-value 5:real-constant-too-big");
    assert_int_equal(c->diag.error_count, 0);
    test_release(c);
}

static void formats_that_cannot_work_draw_warnings(void **state) {
    (void)state;
    static const char *const wrong[] = {"I", "I0", "F5", "E9.", "L2", "0X,I2", "I5.2", "2(2(I2))", "E4.1", "\"TEXT\""};
    static const char *const right[] = {"XI4,3(6XI4)", "I 3,1 0 X", "2H((I1", "I2,(\"X\")", "2/E5.1"};
    char text[100];
    for (size_t i = 0; i < COUNT_OF(wrong) + COUNT_OF(right); i++) {
        bool is_wrong = i < COUNT_OF(wrong);
        snprintf(text, sizeof text, "WRITE(2,#(%s),X)", is_wrong ? wrong[i] : right[i - COUNT_OF(wrong)]);
        expect_diagnostics((Case){text, is_wrong ? "3:format" : ""});
    }
    expect_diagnostics((Case){"FORMAT F(E4.1);\nREAD(5,F,X);\nWRITE(2,F,X)", "5:format"});
}

static void lost_columns_draw_a_warning_unless_they_number_the_card(void **state) {
    (void)state;
    static const Case tails[] = {{"SEQ00010", ""}, {"& A COMMENT; REALLY", ""}, {";I:=2", "3:beyond-last-column"}};
    char text[100];
    for (size_t i = 0; i < COUNT_OF(tails); i++) {
        snprintf(text, sizeof text, "%-72s%s", "I:=1", tails[i].text);
        expect_diagnostics((Case){text, tails[i].expected});
    }
}

static void impossible_jumps_and_links_are_refused(void **state) {
    (void)state;
    static const Case cases[] = {
        {"LABEL L; GO L;\nBEGIN ARRAY B[1:I]; L: B[1]:=0 END", "4:jump-into-block"},
        {"LABEL L; PROCEDURE P; L: IF I THEN P;\nP; GO L", "4:jump-into-procedure"},
        {"LABEL L; PROCEDURE P; L:; PROCEDURE Q(F); PROCEDURE F; F;\nQ(P); GO L", "4:jump-into-procedure"},
        {"PROCEDURE SCALE(Y); REAL Y; CODE; SCALE(X) END END$\nHPAL,P\nPROCEDURE SCALES(Y); ARRAY Y; BEGIN END;",
         "3:unit-heading"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_diagnostics(cases[i]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(errors_have_the_original_numbers),
        cmocka_unit_test(restrictions_hold_only_when_strict),
        cmocka_unit_test(what_the_original_accepted_is_no_error),
        cmocka_unit_test(formats_that_cannot_work_draw_warnings),
        cmocka_unit_test(lost_columns_draw_a_warning_unless_they_number_the_card),
        cmocka_unit_test(impossible_jumps_and_links_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
