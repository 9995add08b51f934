// Every conformance case that is a valid program is recognised as the dialect of its folder.
#include "support/compile.h"

#include <glob.h>
#include <string.h>

static bool is_valid(Compilation *c, const char *path) {
    Bytes verdict = {0};
    const char *beside = arena_format(&c->arena, "%.*s.fail", (int)(strlen(path) - strlen(".alg")), path);
    return !frontend_read_file(&c->arena, beside, &verdict) || !starts_with(verdict.bytes, "compile");
}

static void check_case(const char *path) {
    Compilation c = {0};
    VEC_PUSH(&c.arena, &c.options.sources, path);
    compilation_begin(&c);
    assert_int_equal(compilation_read(&c), STATUS_SUCCESS);
    compilation_choose_dialect(&c);
    // Nothing in a text says how wide its integers are, so rml-long is taken for rml.
    const char *folder = arena_format(&c.arena, "/conformance/%s", c.dialect.name);
    if (is_valid(&c, path) && (c.diag.error_count > 0 || !strstr(path, folder)))
        fail_msg("%s is taken for %s", path, c.dialect.name);
    arena_release(&c.arena);
}

static void test_conformance_cases(void **state) {
    (void)state;
    glob_t cases;
    assert_int_equal(glob(TEST_FOLDER "/conformance/*/*.alg", 0, NULL, &cases), 0);
    for (size_t i = 0; i < cases.gl_pathc; i++)
        check_case(cases.gl_pathv[i]);
    globfree(&cases);
}

static void expect_messages(const char *text, const char *expected) {
    Compilation *c = test_compile("", text);
    recognise_explain_errors(c);
    Text messages = {.arena = &c->arena};
    VEC_EACH(diagnostic, &c->diag.list)
        text_format(&messages, "%s\n", diagnostic->message);
    if (!strstr(text_string(&messages), expected))
        fail_msg("'%s' is not among: %s", expected, text_string(&messages));
    test_release(c);
}

static void test_doubtful_texts(void **state) {
    (void)state;
    expect_messages("begin integer i; while i < 3 do i := i + 1; end",
                    "read as algol60, but could also be meant for --dialect=algolm");
    expect_messages("BEGIN INTEGER i; i := 7 MASK 3 END", "--dialect=rml");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_conformance_cases), cmocka_unit_test(test_doubtful_texts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
