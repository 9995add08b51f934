// IRANDOM: a random integer from 0 to 131071. The 903 had no clock, so the first call asks for three characters.
#include "elliott/elliott.h"
#include "text.h"

enum { SEED_CHARACTERS = 3, UNUSED_BITS = 32 - 17 };

// The multiplier and increment are those of Numerical Recipes. The top bits are the good ones.
static uint32_t next(uint32_t state) {
    return state * UINT32_C(1664525) + UINT32_C(1013904223);
}

static uint32_t ask_for_seed(void) {
    AlgolFile *input = algol_standard_input();
    algol_flush(algol_standard_output());
    algol_put_text(algol_standard_error(), "\ntype three characters to seed IRANDOM: ");
    uint32_t seed = 0;
    int character = 0;
    for (int i = 0; i < SEED_CHARACTERS && character != ALGOL_END_OF_FILE; i++) {
        character = algol_get_text(input);
        seed = next(seed + (uint32_t)character);
    }
    // A terminal needs a line end, which the teletype did not.
    while (algol_is_terminal(input) && character != '\n' && character != ALGOL_END_OF_FILE)
        character = algol_get_text(input);
    if (!algol_is_terminal(input))
        algol_put(algol_standard_error(), '\n');
    return seed;
}

AlgolInteger algol_elliott_random(void) {
    static bool is_seeded;
    static uint32_t state;
    state = next(is_seeded ? state : ask_for_seed());
    is_seeded = true;
    return (AlgolInteger)(state >> UNUSED_BITS);
}
