// The short ways between reals and their digits must give just what the long ways give.
#include "support/compile.h"

#include "platform.h"
#include "rml/rml.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static uint64_t next_random(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return *state ^ *state >> 32;
}

static void check_parsing(const char *text) {
    double ours = 0;
    double theirs = strtod(text, NULL);
    assert_true(algol_parse_real(text, &ours));
    if (ours != theirs || signbit(ours) != signbit(theirs))
        fail_msg("%s is read as %a, not %a", text, ours, theirs);
}

// Up to 21 digits, with the point anywhere, and exponents on both sides of each limit.
static void random_decimals(void **state) {
    (void)state;
    uint64_t seed = 1964;
    for (int i = 0; i < 100000; i++) {
        char text[40];
        char *end = text;
        if (i % 3 == 0)
            *end++ = '-';
        int count = 1 + (int)(next_random(&seed) % 21);
        int point = (int)(next_random(&seed) % 30);
        for (int place = 0; place < count; place++) {
            if (place == point)
                *end++ = '.';
            *end++ = (char)('0' + next_random(&seed) % 10);
        }
        *end = '\0';
        if (i % 4 != 0)
            snprintf(end, 8, i % 2 ? "e%d" : "E%+03d", (int)(next_random(&seed) % 81) - 35);
        check_parsing(text);
    }
}

// Where rounding is hardest: the 19 digits that lie nearest to half way between two reals, and true ties.
static void decimals_near_ties(void **state) {
    (void)state;
    uint64_t seed = 1966;
    for (int i = 0; i < 30000; i++) {
        char text[40];
        uint64_t odd = next_random(&seed) >> 10 | UINT64_C(1) << 53 | 1;
        snprintf(text, sizeof text, "%.18Le", ldexpl((long double)odd, (int)(next_random(&seed) % 190) - 90));
        check_parsing(text);
        snprintf(text, sizeof text, "%" PRIu64 ".%s", odd >> 1, i % 2 ? "5" : "501");
        check_parsing(text);
    }
}

// The C library prints all the digits of a real exactly.
static void check_digits(double x, int wanted) {
    enum { ALL = 770 };
    char text[ALL + 10];
    snprintf(text, sizeof text, "%.*e", ALL, x);
    text[1] = text[0];
    const char *digits = text + 1;
    AlgolDigits d;
    algol_exact_digits(&d, x, wanted);
    assert_int_equal(d.point, strtol(digits + ALL + 2, NULL, 10) + 1);
    for (int place = 0; place < wanted || place < d.count; place++)
        assert_int_equal(algol_digit_at(&d, place), digits[place] - '0');
    assert_int_equal(d.is_cut, digits[d.count + strspn(digits + d.count, "0")] != 'e');
}

static void digits_of_every_magnitude(void **state) {
    (void)state;
    uint64_t seed = 1968;
    for (int exponent = -1074; exponent <= 971; exponent++) {
        uint64_t significand = next_random(&seed) >> (11 + next_random(&seed) % 53) | 1;
        check_digits(ldexp((double)significand, exponent), 1 + (int)(next_random(&seed) % 45));
        check_digits(ldexp((double)significand, exponent), ALGOL_MOST_DIGITS);
    }
}

static void digits_for_rwrite(void **state) {
    (void)state;
    enum { TRIALS = 20000 };
    uint64_t seed = 1979;
    int found = 0;
    for (int i = 0; i < TRIALS; i++) {
        uint32_t fraction = (uint32_t)(next_random(&seed) >> 40 >> i % 24 << i % 24 << 8) | UINT32_C(1) << 31;
        int exponent = (int)(next_random(&seed) % 254) - 125;
        bool needs_all = i % 5 == 0;
        AlgolDigits quick;
        AlgolDigits slow;
        if (!algol_rml_try_digits(&quick, ldexpf((float)fraction, exponent - 32), needs_all))
            continue;
        found++;
        algol_digits_of_binary(&slow, fraction, exponent, RML_WORKING_DIGITS);
        assert_int_equal(quick.point, slow.point);
        for (int place = 0; place < (needs_all ? ALGOL_MOST_DIGITS : RML_SURE_DIGITS); place++)
            assert_int_equal(algol_digit_at(&quick, place), algol_digit_at(&slow, place));
    }
    assert_true(found > TRIALS * 3 / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_decimals),
        cmocka_unit_test(decimals_near_ties),
        cmocka_unit_test(digits_of_every_magnitude),
        cmocka_unit_test(digits_for_rwrite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
