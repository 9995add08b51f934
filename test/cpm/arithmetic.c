// Calls the arithmetic routines of a CP/M program on libz80ex, and compares their results with the host's.
//
//     cpm_arithmetic FILE.COM FILE.MAP [ROUNDS]
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <z80ex/z80ex.h>

#include <cmocka.h>

static uint8_t memory[0x10000];
static char map[0x10000];
static Z80EX_CONTEXT *cpu;
static int rounds = 2000;

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *context, Z80EX_WORD address, int is_opcode, void *data) {
    (void)context;
    (void)is_opcode;
    (void)data;
    return memory[address];
}

static void write_memory(Z80EX_CONTEXT *context, Z80EX_WORD address, Z80EX_BYTE byte, void *data) {
    (void)context;
    (void)data;
    memory[address] = byte;
}

static uint16_t address_of(const char *name) {
    char line_end[80];
    snprintf(line_end, sizeof line_end, " %s\n", name);
    const char *found = strstr(map, line_end);
    if (!found)
        fail_msg("the program lacks %s", name);
    return found ? (uint16_t)strtoul(found - 4, NULL, 16) : 0;
}

// Passes two operands of `bits` each, and returns the first four words of the result.
static uint64_t call(const char *name, int bits, uint64_t a, uint64_t b) {
    enum { STACK = 0xFF00, MOST_STEPS = 1000000 };
    static const Z80_REG_T pairs[] = {regHL, regDE, regBC};
    uint8_t *area = &memory[address_of("algol_arguments")];
    z80ex_set_reg(cpu, regBC, 0x1234);
    for (int i = 0; i < bits / 8; i++) {
        uint16_t word = (uint16_t)((i < bits / 16 ? a : b) >> 16 * (i % (bits / 16)));
        if (i < 3)
            z80ex_set_reg(cpu, pairs[i], word);
        else
            memcpy(area + 2 * (i - 3), (uint8_t[]){(uint8_t)word, (uint8_t)(word >> 8)}, 2);
    }
    memory[STACK] = memory[STACK + 1] = 0;
    z80ex_set_reg(cpu, regSP, STACK);
    z80ex_set_reg(cpu, regPC, address_of(name));
    for (int steps = 0; z80ex_get_reg(cpu, regPC) != 0 && steps < MOST_STEPS; steps++)
        z80ex_step(cpu);
    assert_int_equal(z80ex_get_reg(cpu, regSP), STACK + 2);
    uint64_t result = (uint64_t)(area[0] | area[1] << 8) << 48;
    for (int i = 0; i < 3; i++)
        result |= (uint64_t)z80ex_get_reg(cpu, pairs[i]) << 16 * i;
    return result;
}

static uint64_t low_bits(uint64_t number, int bits) {
    return bits == 64 ? number : number & ((1ULL << bits) - 1);
}

static int64_t with_sign(uint64_t number, int bits) {
    return (int64_t)(number << (64 - bits)) >> (64 - bits);
}

static void expect(const char *name, int bits, uint64_t a, uint64_t b, int result_bits, uint64_t expected) {
    uint64_t result = call(name, bits, a, b);
    if (low_bits(result ^ expected, result_bits) != 0)
        fail_msg("%s(%llX, %llX) gives %llX, not %llX", name, (unsigned long long)a, (unsigned long long)b,
                 (unsigned long long)low_bits(result, result_bits),
                 (unsigned long long)low_bits(expected, result_bits));
}

static uint64_t random_bits(void) {
    static uint64_t state = 88172645463325252U;
    state ^= state << 13;
    state ^= state >> 7;
    return state ^= state << 17;
}

// Of any length, often with long runs of ones or zeros.
static uint64_t random_integer(int bits) {
    uint64_t number = random_bits() % 4 == 0 ? UINT64_MAX << random_bits() % 64 : random_bits();
    number = low_bits(number, bits) >> random_bits() % (unsigned)bits;
    return low_bits(random_bits() % 2 == 0 ? number : ~number, bits);
}

static void test_words(void **state) {
    (void)state;
    const uint64_t kept = 0x1234ULL << 32;
    for (int i = 0; i < rounds; i++) {
        uint64_t a = random_integer(16);
        uint64_t b = random_integer(16);
        expect("algol_multiply_16", 16, a, b, 16, a * b);
        expect("algol_shift_left_16", 16, a, b % 16, 16, a << b % 16);
        expect("algol_shift_right_16", 16, a, b % 16, 16, a >> b % 16);
        expect("algol_shift_signed_16", 16, a, b % 16, 16, (uint64_t)(with_sign(a, 16) >> b % 16));
        expect("algol_count_ones", 16, a, 0, 16, (uint64_t)__builtin_popcountll(a));
        if (b == 0)
            continue;
        int64_t x = with_sign(a, 16);
        int64_t y = with_sign(b, 16);
        expect("algol_divide_16", 16, a, b, 48, a / b | a % b << 16 | kept);
        expect("algol_divide_signed_16", 16, a, b, 48, (uint16_t)(x / y) | (uint64_t)(uint16_t)(x % y) << 16 | kept);
    }
}

static void check_long(int bits, const char *operation, uint64_t a, uint64_t b, uint64_t expected) {
    char name[64];
    snprintf(name, sizeof name, "%salgol_%s_%d", bits == 64 ? "_" : "", operation, bits);
    expect(name, bits, a, b, bits, expected);
}

static void check_longs(int bits, int count) {
    for (int i = 0; i < count; i++) {
        uint64_t a = random_integer(bits);
        uint64_t b = random_integer(bits);
        int64_t x = with_sign(a, bits);
        int64_t y = with_sign(b, bits);
        uint64_t places = b % (unsigned)bits;
        check_long(bits, "multiply", a, b, a * b);
        check_long(bits, "shift_left", a, places, a << places);
        check_long(bits, "shift_right", a, places, a >> places);
        check_long(bits, "shift_signed", a, places, (uint64_t)(x >> places));
        if (b == 0 || (x == INT64_MIN && y == -1))
            continue;
        check_long(bits, "divide", a, b, a / b);
        check_long(bits, "remainder", a, b, a % b);
        check_long(bits, "divide_signed", a, b, (uint64_t)(x / y));
        check_long(bits, "remainder_signed", a, b, (uint64_t)(x % y));
    }
}

static void test_longer_integers(void **state) {
    (void)state;
    check_longs(32, rounds / 2);
    check_longs(64, rounds / 20);
    for (int i = 0; i < rounds / 20; i++) {
        uint64_t a = random_integer(64);
        uint64_t b = random_integer(64);
        int64_t product = 0;
        uint64_t unsigned_product = 0;
        expect("_algol_product_overflows_64", 64, a, b, 8, __builtin_mul_overflow(a, b, &unsigned_product));
        expect("_algol_product_overflows_signed_64", 64, a, b, 8,
               __builtin_mul_overflow((int64_t)a, (int64_t)b, &product));
    }
}

typedef union {
    uint32_t bits;
    float real;
} Real;

static uint32_t bits_of(float x) {
    return (Real){.real = x}.bits;
}

// With an exponent near that of `near`, or near either end of the range, or anywhere.
static float random_real(float near) {
    static const uint32_t ends[] = {0, 0, 1, 2, 23, 25, 126, 127, 253, 254, 255};
    uint32_t exponent = (bits_of(near) >> 23) + (uint32_t)(random_bits() % 53) - 26;
    if (random_bits() % 2 == 0)
        exponent =
            random_bits() % 2 == 0 ? ends[random_bits() % (sizeof ends / sizeof *ends)] : (uint32_t)random_bits();
    uint32_t fraction = (uint32_t)random_integer(23) << (random_bits() % 2 == 0 ? random_bits() % 24 : 0) & 0x7FFFFF;
    if (random_bits() % 16 == 0)
        return (Real){bits_of(near) ^ (uint32_t)(random_bits() & 0x80000003)}.real;
    return (Real){(uint32_t)(random_bits() & 0x80000000) | (exponent & 0xFF) << 23 | fraction}.real;
}

// `slack` is in units of the last place.
static void expect_real(const char *name, float x, float y, float expected, int slack) {
    float result = (Real){(uint32_t)call(name, 32, bits_of(x), bits_of(y))}.real;
    if (isnan(expected) ? !isnan(result) : llabs((long long)bits_of(result) - bits_of(expected)) > slack)
        fail_msg("%s(%a, %a) gives %a, not %a", name, x, y, result, expected);
}

// As algol_real_compare gives it.
static unsigned outcome_of_comparing(float x, float y) {
    enum { IS_EQUAL = 1, IS_GREATER = 2, IS_LESS = 4, IS_UNORDERED = 8 };
    if (x == y)
        return IS_EQUAL;
    if (x > y)
        return IS_GREATER;
    return x < y ? IS_LESS : IS_UNORDERED;
}

static void test_real_arithmetic(void **state) {
    (void)state;
    for (int i = 0; i < 2 * rounds; i++) {
        float x = random_real(1);
        float y = random_real(x);
        expect_real("algol_real_add", x, y, x + y, 0);
        expect_real("algol_real_subtract", x, y, x - y, 0);
        expect_real("algol_real_multiply", x, y, x * y, 0);
        expect_real("algol_real_divide", x, y, x / y, 0);
        expect("algol_real_compare", 32, bits_of(x), bits_of(y), 8, outcome_of_comparing(x, y));
    }
}

static void test_conversions(void **state) {
    (void)state;
    for (int i = 0; i < rounds / 4; i++) {
        uint64_t a = random_integer(32);
        uint64_t wide = random_integer(64);
        float x = random_real(1000);
        expect("algol_real_of_signed_16", 16, a, 0, 32, bits_of((int16_t)a));
        expect("algol_real_of_signed_32", 32, a, 0, 32, bits_of((float)(int32_t)a));
        expect("algol_real_of_32", 32, a, 0, 32, bits_of((float)a));
        expect("_algol_real_of_signed_64", 64, wide, 0, 32, bits_of((float)(int64_t)wide));
        if (fabsf(x) < 0x1p31F)
            expect("algol_real_to_32", 32, bits_of(x), 0, 32, (uint32_t)(int32_t)x);
        if (fabsf(x) < 0x1p63F)
            expect("_algol_real_to_64", 32, bits_of(x), 0, 64, (uint64_t)(int64_t)x);
    }
}

static void test_functions(void **state) {
    (void)state;
    for (int i = 0; i < rounds / 8; i++) {
        float x = i % 2 == 0 ? random_real(1) : (float)(random_bits() % 200000) / 10000 - 10;
        float y = (float)(random_bits() % 160) / 8 - 10;
        expect_real("_sqrtf", x, 0, sqrtf(x), 0);
        expect_real("_floorf", x, 0, floorf(x), 0);
        expect_real("_sinf", x, 0, (float)sin((double)x), 3);
        expect_real("_cosf", x, 0, (float)cos((double)x), 3);
        expect_real("_tanf", x, 0, (float)tan((double)x), 5);
        expect_real("_atanf", x, 0, (float)atan((double)x), 3);
        expect_real("_expf", x, 0, (float)exp((double)x), 2);
        expect_real("_logf", x, 0, (float)log((double)x), 2);
        expect_real("_tanhf", x, 0, (float)tanh((double)x), 5);
        expect_real("_powf", fabsf(x), y, (float)pow(fabs((double)x), (double)y), 12);
    }
}

static bool read_file(const char *path, void *bytes, size_t room) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    size_t length = fread(bytes, 1, room, file);
    fclose(file);
    return length > 0 && length < room;
}

int main(int argc, char **argv) {
    if (argc < 3 || !read_file(argv[1], memory + 0x100, 0xF000) || !read_file(argv[2], map, sizeof map))
        return EXIT_FAILURE;
    rounds = argc > 3 ? (int)strtol(argv[3], NULL, 10) : rounds;
    cpu = z80ex_create(read_memory, NULL, write_memory, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_words),           cmocka_unit_test(test_longer_integers),
        cmocka_unit_test(test_real_arithmetic), cmocka_unit_test(test_conversions),
        cmocka_unit_test(test_functions),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    z80ex_destroy(cpu);
    return failures;
}
