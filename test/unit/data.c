// What the number readers share: places in the data, and modern signs.
#include "support/compile.h"

#include "quick.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char path[32];

static AlgolFile *open_bytes(const char *bytes, size_t length) {
    snprintf(path, sizeof path, "/tmp/algolc-data-XXXXXX");
    int descriptor = mkstemp(path);
    assert_int_equal(write(descriptor, bytes, length), length);
    close(descriptor);
    AlgolFile *file = algol_open(path, ALGOL_READ);
    unlink(path);
    return file;
}

#define OPEN(literal) open_bytes(literal, sizeof(literal) - 1)

// The subscript ten shows as '#'.
static void assert_reads(AlgolFile *file, int (*get)(AlgolFile *), const char *expected) {
    char text[100] = "";
    size_t length = 0;
    for (int c = get(file); c != ALGOL_END_OF_FILE; c = get(file))
        text[length++] = (char)(c == ALGOL_DATA_TEN ? '#' : c);
    algol_close(file);
    assert_string_equal(text, expected);
}

static void assert_line(AlgolFile *file, int line) {
    char expected[100];
    snprintf(expected, sizeof expected, "line %d of '%s'", line, path);
    assert_string_equal(algol_data_place(file), expected);
}

static void signs_give_their_meaning(void **state) {
    (void)state;
    assert_reads(OPEN("\u22127 \u20138\u00A09\r\n3\u23E8\uFF0B2 3\u2081\u20802 \u200E\uFF11"), algol_get_data,
                 "-7 -8 9\n3#+2 3#2 1");
    assert_reads(OPEN("\xFF\xFE\x12\x22\x37\0"), algol_get_data, "-7");
    assert_reads(OPEN("1\xA0\x96\x37"), algol_get_data, "1 -7");
}

static void thin_spaces_join_only_groups_of_three(void **state) {
    (void)state;
    assert_reads(OPEN("1\u202F234\u2009567 1\u200923 1\u20092345 \u2009123"), algol_get_data,
                 "1234567 1 23 1 2345  123");
}

static void other_characters_stay(void **state) {
    (void)state;
    assert_reads(OPEN("\u00E0\u0116 \u2081x \xE2\n\xE2\x88"), algol_get_data, "\u00E0\u0116 \u2081x \xE2\n\xE2\x88");
    assert_reads(OPEN("1 \u22127"), algol_get_text, "1 \u22127");
}

static void signs_are_found_in_memory(void **state) {
    (void)state;
    const char *text = "1\u22122";
    assert_int_equal(algol_data_sign_at(text, text, text + 5).meaning, 0);
    assert_int_equal(algol_data_sign_at(text, text + 1, text + 5).meaning, '-');
    assert_int_equal(algol_data_sign_at(text, text + 1, text + 5).length, 3);
    assert_int_equal(algol_data_sign_at(text, text + 1, text + 3).meaning, 0);
}

static void a_line_end_belongs_to_its_line(void **state) {
    (void)state;
    AlgolFile *file = OPEN("ab\r\n\rc\nd");
    for (const char *line = "1112334"; *line; line++) {
        algol_get_text(file);
        algol_peek_text(file, 0);
        assert_line(file, *line - '0');
    }
    assert_true(algol_seek(file, 5));
    algol_get_text(file);
    assert_line(file, 3);
    assert_true(algol_seek(file, 0));
    for (const char *line = "11112334"; *line; line++) {
        algol_get(file);
        assert_line(file, *line - '0');
    }
    algol_close(file);
}

static bool is_figure(char c) {
    return ascii_is_digit(c) || c == '.';
}

static void figures_are_taken_in_step_with_the_rest(void **state) {
    (void)state;
    AlgolFile *file = OPEN("\n12.5\u2009000 7\r\n8");
    char figures[4] = "";
    algol_get_text(file);
    assert_int_equal(algol_get_data_while(file, figures, 3, is_figure), 3);
    assert_string_equal(figures, "12.");
    assert_line(file, 2);
    assert_int_equal(algol_get_data_while(file, figures, 3, is_figure), 1);
    assert_int_equal(algol_get_data(file), '0');
    assert_int_equal(algol_get_data_while(file, figures, 3, is_figure), 0);
    assert_reads(file, algol_get_data, "00 7\n8");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(signs_give_their_meaning),
        cmocka_unit_test(thin_spaces_join_only_groups_of_three),
        cmocka_unit_test(other_characters_stay),
        cmocka_unit_test(signs_are_found_in_memory),
        cmocka_unit_test(figures_are_taken_in_step_with_the_rest),
        cmocka_unit_test(a_line_end_belongs_to_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
