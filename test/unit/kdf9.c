// The parts of the KDF9 library that compute: symbols, layouts, numbers and words.
#include "kdf9/kdf9.h"
#include "support/compile.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static uint64_t next_random(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return *state;
}

static void every_symbol_is_read_as_it_is_spelt(void **state) {
    (void)state;
    int count = 0;
    for (int symbol = 0; symbol < KDF9_END_OF_TEXT; symbol++) {
        char spelling[KDF9_SPELLING_ROOM];
        if (!algol_kdf9_spell(spelling, symbol, false))
            continue;
        count++;
        const char *at = spelling;
        assert_int_equal(algol_kdf9_read_symbol(&at, KDF9_UNDERLINED), symbol);
        assert_string_equal(at, "");
        // What the printer shows is the five-channel form, but for small letters and the end message.
        algol_kdf9_spell(spelling, symbol, true);
        at = spelling;
        if (!kdf9_is_letter(symbol) && symbol != KDF9_END_MESSAGE)
            assert_int_equal(algol_kdf9_read_symbol(&at, KDF9_FIVE_CHANNEL), symbol);
    }
    assert_int_equal(count, 124);
}

static void latin_1_is_not_taken_for_utf8(void **state) {
    (void)state;
    const char *at = "\xD7\xBA";
    assert_int_equal(kdf9_next_symbol(&at), KDF9_TIMES);
    assert_int_equal(kdf9_next_symbol(&at), KDF9_TEN);
}

static void bad_layouts_are_known(void **state) {
    (void)state;
    static const char *const bad[] = {"",      "3d",     "16sd",  "d.",  "0d",    "d0d",
                                      "dº+nd", "d.dºnd", "dcccc", "dcp", "d.d.d", "x"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(algol_kdf9_parse_layout(bad[i]).is_valid);
    char copy[] = "-nd.d";
    assert_int_equal(algol_kdf9_format("-nd.d"), algol_kdf9_format(copy));
    assert_int_not_equal(algol_kdf9_format("-nd.d"), algol_kdf9_format("-nd.dd"));
}

static const char *printed(const char *layout_text, double x) {
    static char text[100];
    FILE *stream = fmemopen(text, sizeof text, "w");
    Kdf9Device punch = {.kind = KDF9_PUNCH, .file = (AlgolFile *)stream};
    Kdf9Layout layout = algol_kdf9_parse_layout(layout_text);
    algol_kdf9_put_number(&punch, &layout, x);
    fclose(stream);
    return text;
}

static void rounding_carries(void **state) {
    (void)state;
    assert_string_equal(printed("d", 0.96), "1");
    assert_string_equal(printed("d", 2.5), "3");
    assert_string_equal(printed("nd.dd", 2.675), " 2.68");
    assert_string_equal(printed("nd.dd", 0.005), " 0.01");
    assert_string_equal(printed("nd.00", 9.96), "10.  ");
    assert_string_equal(printed("d.dº+nd", 9.96e-10), "1.0º -9");
    assert_string_equal(printed("-d.dº+nd", -1e-200), " 0.0    ");
}

static void fixed_layouts_agree_with_printf(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 2000; i++) {
        double x = ldexp((double)(int32_t)(next_random(&seed) >> 32), -12 - i % 24) + 1e-9;
        char expected[100];
        snprintf(expected, sizeof expected, "%+12.4f", x);
        assert_string_equal(printed("+nddddd.dddd", x), expected);
    }
}

static void floating_words_keep_39_bits(void **state) {
    (void)state;
    assert_int_equal(algol_kdf9_word_of_real(1), INT64_C(129) << 39 | INT64_C(1) << 38);
    assert_int_equal(algol_kdf9_word_of_real(0), 0);
    uint64_t seed = 2;
    for (int i = 0; i < 2000; i++) {
        double x = ldexp((double)((int64_t)next_random(&seed) >> 24), i % 160 - 100);
        assert_true(algol_kdf9_real_of_word(algol_kdf9_word_of_real(x)) == x);
    }
}

static void products_have_double_length(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (int i = 0; i < 2000; i++) {
        int64_t a = (int64_t)next_random(&seed) >> 16;
        int64_t b = (int64_t)next_random(&seed) >> 16;
        assert_int_equal(algol_kdf9_upper_product(a, b), __extension__(int64_t)((__int128)a * b >> 47));
    }
}

static void only_a_program_that_calls_test_is_traced(void **state) {
    (void)state;
    Compilation *c = test_compile("", "!begin !integer test; L: test := 1; output(30, test) !end|");
    assert_int_equal(test_count(test_ir(c), "trace"), 0);
    test_release(c);
    c = test_compile("", "!begin L: test(9) !end|");
    assert_true(test_count(test_ir(c), "algol_kdf9_trace_name") > 0);
    test_release(c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_symbol_is_read_as_it_is_spelt),
        cmocka_unit_test(latin_1_is_not_taken_for_utf8),
        cmocka_unit_test(bad_layouts_are_known),
        cmocka_unit_test(rounding_carries),
        cmocka_unit_test(fixed_layouts_agree_with_printf),
        cmocka_unit_test(floating_words_keep_39_bits),
        cmocka_unit_test(products_have_double_length),
        cmocka_unit_test(only_a_program_that_calls_test_is_traced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
