// Seeded property tests of ALGOL-M's decimals. The model is the table in docs/dialects/algolm.md, written in wide
// integers; it shares no code with the runtime. Values are compared as they print, which shows sign, digits and places.
// The scaled form is held against the digits in the same way.
#include "algolm/fields.h"
#include "data.h"
#include "dialects/algolm/scaled.h"
#include "support/compile.h"

#include <stdlib.h>
#include <string.h>

#ifndef ROUNDS // a long run can have more
#define ROUNDS 40000
#endif

enum { TEXT_ROOM = 200 };

// The runtime's reports end up here.
static jmp_buf on_fault;
static const char *fault_number;

void algol_fault(const char *number, const char *format, ...) {
    (void)format;
    fault_number = number;
    longjmp(on_fault, 1);
}

void algol_warn(const char *number, const char *format, ...) {
    fail_msg("unexpected warning %s: %s", number, format);
}

// The runtime's own would bring its reporters with it.
const char *algol_data_aside(AlgolFile *file) {
    (void)file;
    return "";
}

static uint64_t seed;

static int random_below(int limit) {
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (int)((seed >> 33) % (uint64_t)limit);
}

// The model

// 38 digits, which is more than any rule below needs.
__extension__ typedef __int128 Big;

typedef struct {
    bool negative;
    Big c;
    int s;
} Model;

static Model x, y, z;

static int len(Big n) {
    return n == 0 ? 0 : 1 + len(n / 10);
}

// n * 10^exponent, rounded down.
static Big scaled(Big n, int exponent) {
    for (; exponent < 0; exponent++)
        n /= 10;
    for (; exponent > 0; exponent--)
        assert_false(__builtin_mul_overflow(n, 10, &n));
    return n;
}

static const char *trim(Model *m) {
    for (; m->s > 2 && m->c % 100 == 0; m->s -= 2)
        m->c /= 100;
    return m->s > 60 ? "algolm OV" : NULL;
}

static void model_constant(Model *m, const char *text) {
    *m = (Model){.negative = *text == '-'};
    text += m->negative;
    text += strspn(text, "0");
    for (const char *at = text; *at; at++)
        if (*at != '.')
            m->c = 10 * m->c + (*at - '0');
    int odd = (int)(strlen(text) - 1) % 2;
    m->s = (int)strlen(strchr(text, '.') + 1) + odd;
    m->c = scaled(m->c, odd);
}

// Each operation sets z from x and y, which it may change, and returns the error or NULL.
static const char *model_add(void) {
    trim(&x);
    trim(&y);
    const Model *coarse = x.s < y.s ? &x : &y;
    z.s = x.s + y.s - coarse->s;
    while (z.s > coarse->s && coarse->c != 0 && len(coarse->c) + z.s - coarse->s > 18)
        z.s--;
    Big sum = (x.negative ? -1 : 1) * scaled(x.c, z.s - x.s) + (y.negative ? -1 : 1) * scaled(y.c, z.s - y.s);
    z.negative = x.negative == y.negative ? x.negative : sum <= 0;
    z.c = sum < 0 ? -sum : sum;
    return len(z.c) > 18 ? "algolm OV" : trim(&z);
}

static const char *model_subtract(void) {
    y.negative = !y.negative;
    return model_add();
}

static const char *model_multiply(void) {
    trim(&x);
    trim(&y);
    if (x.c != 0 && y.c != 0 && len(x.c) + len(y.c) > 19)
        return "algolm OV";
    z = (Model){x.negative != y.negative, x.c * y.c, x.s + y.s};
    return trim(&z);
}

static size_t carried_digits;

static const char *model_divide(void) {
    if (y.c == 0)
        return "algolm DZ";
    int n = len(x.c) > len(y.c) ? len(x.c) : len(y.c);
    Big r = scaled(x.c, n - len(x.c) + 2);
    Big d = scaled(y.c, n - len(y.c) + 2);
    Big c = 0;
    for (int i = 0; i < n + 2 && d != 0; i++, d /= 10) {
        Big k = r / d;
        r -= k * d;
        c = 10 * c + k;
        carried_digits += k > 9;
    }
    int s = n + 1 + x.s - y.s + len(y.c) - len(x.c);
    int zeros = s < 0 ? -s : 0;
    if (x.c != 0 && n + 2 + zeros > 31)
        return "algolm OV";
    z = (Model){x.negative != y.negative, scaled(c, zeros), s + zeros};
    return trim(&z);
}

static const char *model_negate(void) {
    z = (Model){!x.negative, x.c, x.s};
    return trim(&z);
}

static const char *model_store(int p) {
    for (z = x; len(z.c) > p || z.s > p; z.s -= 2) {
        if (z.s < 2)
            return "algolm DO";
        z.c /= 100;
    }
    return NULL;
}

static int sign_of(Big n) {
    return (n > 0) - (n < 0);
}

// The finer number is cut to the places of the other; if they then agree, what was cut off decides.
static int compare_sizes(const Model *coarse, const Model *fine) {
    Big cut = scaled(fine->c, coarse->s - fine->s);
    return sign_of(cut != coarse->c ? coarse->c - cut : scaled(cut, fine->s - coarse->s) - fine->c);
}

static int model_compare(void) {
    if (x.negative != y.negative)
        return x.negative ? -1 : 1;
    return (x.negative ? -1 : 1) * (x.s < y.s ? compare_sizes(&x, &y) : -compare_sizes(&y, &x));
}

static const char *model_image(const Model *m) {
    static char text[TEXT_ROOM];
    char *at = text + TEXT_ROOM - 1;
    Big rest = m->c;
    for (int i = 0; i < m->s; i++, rest /= 10)
        *--at = (char)('0' + rest % 10);
    for (*--at = '.'; rest != 0; rest /= 10)
        *--at = (char)('0' + rest % 10);
    *--at = m->negative ? '-' : ' ';
    return at;
}

// The runtime

static const char *image(const AlgolmDecimal *decimal) {
    static char text[TEXT_ROOM];
    const char *shown = algol_algolm_decimal_image(decimal);
    snprintf(text, sizeof text, "%.*s", (int)algol_string_length(shown), shown);
    assert_true(decimal->length == 0 || decimal->digits[decimal->length - 1] != 0);
    return text;
}

static const char *typed;

static int next_typed(AlgolmReader *reader) {
    (void)reader;
    return *typed ? *typed++ : '\n';
}

static void read_decimal(AlgolmDecimal *result, const char *text) {
    AlgolmReader reader = {.get = next_typed};
    typed = text;
    algol_algolm_scan_field(&reader, algol_algolm_skip_separators(&reader), false);
    assert_true(algol_algolm_field_decimal(result));
}

// Up to 18 digits, mostly few, and often with runs of zeros or nines.
static const char *random_spelling(void) {
    static char text[TEXT_ROOM];
    int count = 1 + random_below(random_below(3) == 0 ? 18 : 7);
    int point = random_below(count + 1);
    int style = random_below(4);
    char *at = text;
    if (random_below(3) == 0)
        *at++ = '-';
    for (int i = 0; i <= count; i++) {
        int digit = style < 2 && random_below(4) != 0 ? 9 * style : random_below(10);
        *at++ = (char)(i == point ? '.' : '0' + digit);
    }
    *at = '\0';
    return text;
}

// Each is of just the size that the compiler gives it, so that the sanitizer sees an overrun.
static AlgolmDecimal *a, *b, *result;

static void choose(AlgolmDecimal *decimal, Model *model) {
    const char *text = random_spelling();
    read_decimal(decimal, text);
    model_constant(model, text);
}

typedef enum { ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, STORE, OPERATIONS } Operation;

static const char *run(Operation operation, int size) {
    if (setjmp(on_fault) != 0)
        return fault_number;
    switch (operation) {
    case ADD: return image(algol_algolm_decimal_add(result, a, b));
    case SUBTRACT: return image(algol_algolm_decimal_subtract(result, a, b));
    case MULTIPLY: return image(algol_algolm_decimal_multiply(result, a, b));
    case DIVIDE: return image(algol_algolm_decimal_divide(result, a, b));
    case NEGATE: return image(algol_algolm_decimal_negate(result, a));
    default: return image(algol_algolm_decimal_store(result, a, (int16_t)size));
    }
}

// The scaled form

#define VALUE(x) (x).digits, (x).form
#define WHOLE(x) VALUE(x), (x).awaits_trimming

static AlgolmScaled scaled_a, scaled_b, scaled_result;

static const char *scaled_image(AlgolmScaled value) {
    uint8_t room[ALGOLM_RESULT_BYTES];
    return image(algol_algolm_scaled_digits((AlgolmDecimal *)room, WHOLE(value)));
}

// A number that cannot be trimmed may stand for itself with more zeros, as the compiler's own arithmetic leaves it.
static AlgolmScaled perhaps_untrimmed(AlgolmScaled value) {
    int64_t places = value.form & ALGOLM_PLACES_MASK;
    if ((value.form & ALGOLM_WIDE) || places == 0 || (places > 2 && value.digits % 100 == 0))
        return value;
    value.awaits_trimming = random_below(2);
    for (; value.awaits_trimming && len(value.digits) <= 16 && places <= 58 && random_below(2) == 0; places += 2) {
        value.digits *= 100;
        value.form += 2;
    }
    return value;
}

static const char *run_scaled(Operation operation, int size) {
    if (setjmp(on_fault) != 0)
        return fault_number;
    switch (operation) {
    case ADD: algol_algolm_scaled_add(&scaled_result, VALUE(scaled_a), VALUE(scaled_b)); break;
    case SUBTRACT: algol_algolm_scaled_subtract(&scaled_result, VALUE(scaled_a), VALUE(scaled_b)); break;
    case MULTIPLY: algol_algolm_scaled_multiply(&scaled_result, VALUE(scaled_a), VALUE(scaled_b)); break;
    case DIVIDE: algol_algolm_scaled_divide(&scaled_result, WHOLE(scaled_a), WHOLE(scaled_b)); break;
    case NEGATE: algol_algolm_scaled_negate(&scaled_result, VALUE(scaled_a)); break;
    default: algol_algolm_scaled_store(&scaled_result, WHOLE(scaled_a), (int16_t)size); break;
    }
    return scaled_image(scaled_result);
}

static void choose_operands(void) {
    choose(a, &x);
    choose(b, &y);
    scaled_a = perhaps_untrimmed(algolm_scaled_of_digits(a));
    scaled_b = perhaps_untrimmed(algolm_scaled_of_digits(b));
}

// Applies an operation to all forms of the operands. Returns false if they agree that it fails.
static bool check(Operation operation) {
    static const char *(*const models[])(void) = {model_add, model_subtract, model_multiply, model_divide,
                                                  model_negate};
    int size = 2 + 2 * random_below(9);
    const char *error = operation == STORE ? model_store(size) : models[operation]();
    const char *expected = error ? error : model_image(&z);
    const char *actual = run(operation, size);
    bool digits_agree = strcmp(actual, expected) == 0;
    if (digits_agree)
        actual = run_scaled(operation, size);
    if (strcmp(actual, expected) != 0) {
        print_error("%s operation %d, size %d: got '%s', not '%s'\n", digits_agree ? "scaled" : "digit", operation,
                    size, actual, expected);
        print_error("left '%s'\n", image(a));
        fail_msg("right '%s'", image(b));
    }
    return !error;
}

// The tests

static void operations_on_constants_agree(void **state) {
    (void)state;
    for (Operation operation = ADD; operation < OPERATIONS; operation++) {
        size_t results = 0;
        for (int i = 0; i < ROUNDS; i++) {
            choose_operands();
            results += check(operation);
        }
        assert_true(results > ROUNDS / 2);
        assert_true(results < ROUNDS || operation == NEGATE);
    }
    assert_true(carried_digits > ROUNDS / 100);
}

// Results become operands on either side, and so reach lengths and places that no constant has.
static void chains_of_operations_agree(void **state) {
    (void)state;
    int longest = 0;
    int most_places = 0;
    bool has_result = false;
    for (int i = 0; i < 5 * ROUNDS; i++) {
        choose_operands();
        int side = has_result ? random_below(8) : 0;
        if (side >= 1 && side <= 5) {
            algol_algolm_decimal_copy(a, result);
            scaled_a = perhaps_untrimmed(scaled_result);
            x = z;
        }
        if (side >= 5) {
            algol_algolm_decimal_copy(b, result);
            scaled_b = perhaps_untrimmed(scaled_result);
            y = z;
        }
        assert_int_equal(sign_of(algol_algolm_decimal_compare(a, b)), model_compare());
        assert_int_equal(sign_of(algol_algolm_scaled_compare(VALUE(scaled_a), VALUE(scaled_b))), model_compare());
        has_result = check(i % 3000 < 1000 ? DIVIDE : (Operation)random_below(OPERATIONS));
        longest = has_result && result->length > longest ? result->length : longest;
        most_places = has_result && result->places > most_places ? result->places : most_places;
    }
    assert_true(longest >= 31);
    assert_int_equal(most_places, ALGOLM_MOST_PLACES);
}

static void every_integer_converts(void **state) {
    (void)state;
    for (int n = -16384; n <= 16383; n++) {
        char text[TEXT_ROOM];
        snprintf(text, sizeof text, "%d.", n);
        model_constant(&x, text);
        x.s += n == 0;
        assert_string_equal(image(algol_algolm_decimal_of(result, (int16_t)n)), model_image(&x));
        snprintf(text, sizeof text, "%d", n);
        read_decimal(a, text);
        assert_string_equal(image(a), model_image(&x));
        snprintf(text, sizeof text, "%6d", n);
        assert_memory_equal(algol_algolm_integer_image((int16_t)n), n == -16384 ? "    -0" : text, 6);
    }
}

static void the_compiler_makes_the_same_constants(void **state) {
    (void)state;
    Arena arena = {0};
    IrModule module = {.arena = &arena, .target = &target_cpm};
    Sema sema = {.arena = &arena, .m = &module, .integer = IR_I16};
    for (int i = 0; i < ROUNDS; i++) {
        const char *text = random_spelling();
        model_constant(&x, text);
        module.target = &target_linux;
        Value constant = algolm_decimal_constant(&sema, text + x.negative, x.negative, (Span){0});
        assert_string_equal(scaled_image(scaled_constant(constant.node)), model_image(&x));
        module.target = &target_cpm;
        constant = algolm_decimal_constant(&sema, text + x.negative, x.negative, (Span){0});
        assert_string_equal(image((const AlgolmDecimal *)constant.node->string.bytes), model_image(&x));
    }
    for (int n = -1100; n <= 1100; n++) {
        algol_algolm_decimal_of(result, (int16_t)n);
        Bytes constant = algolm_as_decimal(&sema, sema_integer(&sema, n))->string;
        assert_int_equal(constant.length, sizeof *result + result->length);
        assert_memory_equal(constant.bytes, result, constant.length);
    }
    arena_release(&arena);
}

static int set_up(void **state) {
    (void)state;
    seed = 1978;
    a = malloc(ALGOLM_RESULT_BYTES);
    b = malloc(ALGOLM_RESULT_BYTES);
    result = malloc(ALGOLM_RESULT_BYTES);
    return a && b && result ? 0 : 1;
}

static int tear_down(void **state) {
    (void)state;
    free(a);
    free(b);
    free(result);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(operations_on_constants_agree, set_up, tear_down),
        cmocka_unit_test_setup_teardown(chains_of_operations_agree, set_up, tear_down),
        cmocka_unit_test_setup_teardown(every_integer_converts, set_up, tear_down),
        cmocka_unit_test_setup_teardown(the_compiler_makes_the_same_constants, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
