// Random reals, from Marsaglia's 32-bit xorshift generator. 24 bits of each are used, which every real format holds.
#include "algol60/algol60.h"

AlgolReal algol_60_random(void) {
    static uint32_t state = 2463534242U;
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return (AlgolReal)(state >> 8) / 16777216;
}
