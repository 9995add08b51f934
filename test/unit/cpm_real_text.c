// CP/M's conversions between reals and text, compiled for the host and compared with its C library.
#include "cpm/exact_digits.c" // NOLINT(bugprone-suspicious-include)
#include "cpm/parse_real.c" // NOLINT(bugprone-suspicious-include)
#include "text.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { ROUNDS = 4000 };

static uint32_t random_bits(void) {
    static uint32_t state = 2463534242U;
    state ^= state << 13;
    state ^= state >> 17;
    return state ^= state << 5;
}

// Any finite real, a subnormal one, or a short one that makes ties.
static float random_real(int round) {
    uint32_t bits = random_bits();
    if (round % 3 == 0)
        return (float)(bits % 4000) / 16;
    if (round % 10 == 1)
        return real_from_bits(bits & 0x80000FFF);
    // With its lowest or its highest bit clear, the exponent is not that of infinity.
    return real_from_bits(bits & (bits & 1 ? 0xFF7FFFFF : 0xBFFFFFFF));
}

static void test_writing(void **state) {
    (void)state;
    for (int round = 0; round < ROUNDS; round++) {
        float x = random_real(round);
        int precision = (int)(random_bits() % (round % 7 == 0 ? 41 : 9));
        for (const char *style = "efg"; *style; style++) {
            char expected[ALGOL_NUMBER_ROOM];
            char written[ALGOL_NUMBER_ROOM];
            const char format[] = {'%', '.', '*', *style, '\0'};
            snprintf(expected, sizeof expected, format, precision, x);
            assert_int_equal(algol_format_real(written, x, *style, precision), strlen(expected));
            assert_string_equal(written, expected);
        }
    }
}

static void expect_reading(const char *text) {
    AlgolReal x = 0;
    assert_true(algol_parse_real(text, &x));
    if (real_bits((float)x) != real_bits(strtof(text, NULL)))
        fail_msg("%s is read as %a", text, x);
}

static void test_reading(void **state) {
    (void)state;
    static const char *const edges[] = {"0",     "-0.0",  ".5",    "5.",    "+1E2",     "1e39",         "1e9999999",
                                        "1e-46", "7e-46", "8e-46", "0e500", "16777217", "3.4028235e38", "3.4028236e38"};
    for (size_t i = 0; i < sizeof edges / sizeof *edges; i++)
        expect_reading(edges[i]);
    for (int round = 0; round < ROUNDS; round++) {
        float x = random_real(round);
        double half_way = ((double)x + real_from_bits(real_bits(x) ^ 1)) / 2;
        char text[ALGOL_NUMBER_ROOM];
        snprintf(text, sizeof text, "%.*e", round % 4 == 0 ? 130 : (int)(random_bits() % 20), half_way);
        expect_reading(text);
    }
}

// A digit for which there is no room still breaks a tie.
static void test_digits_beyond_the_room(void **state) {
    (void)state;
    char text[ALGOL_MOST_DIGITS + sizeof "16777217."];
    snprintf(text, sizeof text, "16777217.%0*d", ALGOL_MOST_DIGITS, 1);
    expect_reading(text);
}

static void test_what_is_no_number(void **state) {
    (void)state;
    static const char *const texts[] = {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "12x"};
    AlgolReal x = 0;
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_false(algol_parse_real(texts[i], &x));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_writing), cmocka_unit_test(test_reading),
                                       cmocka_unit_test(test_digits_beyond_the_room),
                                       cmocka_unit_test(test_what_is_no_number)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
