// Tells a program which versions of its loops the processor can run, as far as ALGOL_VECTORS allows.
#include "runtime.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The compiler's IrVectors has the same numbers.
enum { VECTORS_128 = 1, VECTORS_256, VECTORS_512 };

int32_t algol_widest_vectors(void);

#ifdef __x86_64__
#include <cpuid.h>

// The registers that the operating system saves when it changes threads.
enum { SAVES_256 = 0x06, SAVES_512 = 0xE6 };

typedef struct {
    unsigned a, b, c, d;
} Answer;

// All zero if the processor does not know the question.
static Answer ask(unsigned leaf) {
    Answer answer = {0};
    __get_cpuid_count(leaf, 0, &answer.a, &answer.b, &answer.c, &answer.d);
    return answer;
}

static bool has_all(unsigned bits, unsigned wanted) {
    return (bits & wanted) == wanted;
}

// The versions are compiled for the levels 3 and 4 of x86-64, and may use all that those have.
static int32_t widest_of_processor(void) {
    if (!has_all(ask(1).c, bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_CMPXCHG16B | bit_MOVBE |
                               bit_FMA | bit_F16C | bit_AVX | bit_XSAVE | bit_OSXSAVE))
        return VECTORS_128;
    unsigned saved = 0;
    __asm__ volatile("xgetbv" : "=a"(saved) : "c"(0) : "edx");
    Answer extended = ask(7);
    if (!has_all(saved, SAVES_256) || !has_all(extended.b, bit_AVX2 | bit_BMI | bit_BMI2) ||
        !has_all(ask(0x80000001).c, bit_LAHF_LM | bit_LZCNT))
        return VECTORS_128;
    bool has_512 = has_all(saved, SAVES_512) &&
                   has_all(extended.b, bit_AVX512F | bit_AVX512DQ | bit_AVX512CD | bit_AVX512BW | bit_AVX512VL);
    // The processors from before VBMI2 lower their clock for such wide vectors, and slow the rest of the program down.
    return has_512 && has_all(extended.c, bit_AVX512VBMI2) ? VECTORS_512 : VECTORS_256;
}
#else
static int32_t widest_of_processor(void) {
    return VECTORS_128;
}
#endif

static int32_t widest_allowed(void) {
    static const char *const names[] = {[VECTORS_128] = "sse2", [VECTORS_256] = "avx2", [VECTORS_512] = "avx512"};
    const char *cap = getenv("ALGOL_VECTORS");
    if (!cap || !*cap)
        return VECTORS_512;
    for (int32_t vectors = VECTORS_128; vectors <= VECTORS_512; vectors++)
        if (strcmp(cap, names[vectors]) == 0)
            return vectors;
    fputs("warning: ALGOL_VECTORS is none of sse2, avx2 and avx512, and is ignored\n", stderr);
    return VECTORS_512;
}

int32_t algol_widest_vectors(void) {
    int32_t widest = widest_of_processor();
    int32_t allowed = widest_allowed();
    return allowed < widest ? allowed : widest;
}
