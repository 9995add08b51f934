// The runtime's decimal text must agree with the C library to the last digit.
#include "support/compile.h"

#include "digits.h"
#include "text.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static uint64_t next_random(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return *state >> 11;
}

static void check_real(double x, int precision) {
    char ours[ALGOL_NUMBER_ROOM];
    char theirs[ALGOL_NUMBER_ROOM];
    size_t length = algol_format_real(ours, x, 'g', precision);
    assert_int_equal(length, snprintf(theirs, sizeof theirs, "%.*g", precision, x));
    assert_string_equal(ours, theirs);
    double read = 0;
    double expected = strtod(theirs, NULL);
    assert_true(algol_parse_real(theirs, &read));
    assert_memory_equal(&read, &expected, sizeof read);
}

static void random_reals(void **state) {
    (void)state;
    uint64_t seed = 1960;
    for (int i = 0; i < 100000; i++) {
        double x = ldexp((double)next_random(&seed), (int)(next_random(&seed) % 90) - 80);
        check_real(i % 2 ? x : -x, 1 + i % 17);
    }
}

static void ties_and_powers_of_ten(void **state) {
    (void)state;
    for (int precision = 1; precision <= 17; precision++) {
        for (int i = 0; i < 3000; i++)
            check_real(i / 64.0, precision);
        for (int power = -6; power <= 17; power++) {
            double x = nextafter(nextafter(nextafter(pow(10, power), 0), 0), 0);
            for (int step = 0; step < 7; step++) {
                check_real(x, precision);
                check_real(x * (1 - pow(10, -precision) / 2), precision);
                x = nextafter(x, INFINITY);
            }
        }
        check_real(-0.0, precision);
        check_real(INFINITY, precision);
    }
}

// Any bits that make a finite real, in every style.
static void every_magnitude(void **state) {
    (void)state;
    uint64_t seed = 1958;
    for (int i = 0; i < 20000; i++) {
        double x = ldexp((double)next_random(&seed), (int)(next_random(&seed) % 2100) - 1129);
        int precision = (int)(next_random(&seed) % 41);
        const char format[] = {'%', '.', '*', "efg"[i % 3], '\0'};
        char ours[ALGOL_NUMBER_ROOM];
        char theirs[ALGOL_NUMBER_ROOM];
        algol_format_real(ours, x, format[3], precision);
        snprintf(theirs, sizeof theirs, format, precision, x);
        assert_string_equal(ours, theirs);
    }
}

static void check_rounding(AlgolInteger value, int kept, AlgolTie tie, AlgolInteger expected) {
    AlgolDigits d;
    algol_digits_of_integer(&d, value);
    algol_round_digits(&d, kept, tie);
    AlgolInteger rounded = 0;
    for (int place = 0; place < d.point; place++)
        rounded = rounded * 10 + algol_digit_at(&d, place);
    assert_int_equal(rounded, expected);
}

static void rules_of_rounding(void **state) {
    (void)state;
    check_rounding(250, 1, ALGOL_TIE_TO_EVEN, 200);
    check_rounding(350, 1, ALGOL_TIE_TO_EVEN, 400);
    check_rounding(500, 0, ALGOL_TIE_TO_EVEN, 0);
    check_rounding(250, 1, ALGOL_TIE_UP, 300);
    check_rounding(249, 1, ALGOL_TIE_UP, 200);
    check_rounding(995, 2, ALGOL_TIE_UP, 1000);
    check_rounding(500, 0, ALGOL_TIE_UP, 1000);
    check_rounding(999, -1, ALGOL_TIE_UP, 0);
    check_rounding(350, 1, ALGOL_TIE_DOWN, 300);
    check_rounding(351, 1, ALGOL_TIE_DOWN, 400);
}

static void words_that_are_no_numbers(void **state) {
    (void)state;
    static const char *const words[] = {"", ".", "-", "+.", "1.2.3", "1,2", "1#3", "--1", "1e"};
    double x = 0;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        assert_false(algol_parse_real(words[i], &x));
}

static void integers(void **state) {
    (void)state;
    static const int64_t values[] = {0, -1, 9, 10, -10, INT32_MIN, INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        char ours[ALGOL_INTEGER_ROOM];
        char theirs[ALGOL_INTEGER_ROOM];
        snprintf(theirs, sizeof theirs, "%" PRId64, values[i]);
        assert_string_equal(algol_format_integer(ours, values[i]), theirs);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_reals),
        cmocka_unit_test(ties_and_powers_of_ten),
        cmocka_unit_test(every_magnitude),
        cmocka_unit_test(rules_of_rounding),
        cmocka_unit_test(words_that_are_no_numbers),
        cmocka_unit_test(integers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
