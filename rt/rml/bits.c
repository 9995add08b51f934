// The procedures of ALIB that work on bits. Shifts move 16 of them, by a count modulo 16.
#include "rml/rml.h"

bool algol_rml_parity(AlgolInteger value) {
    bool is_even = true;
    for (uint8_t bits = (uint8_t)value; bits != 0; bits &= (uint8_t)(bits - 1))
        is_even = !is_even;
    return is_even;
}

AlgolInteger algol_rml_shl(AlgolInteger value, AlgolInteger places) {
    return (int16_t)((uint16_t)value << (places & 15));
}

AlgolInteger algol_rml_lsr(AlgolInteger value, AlgolInteger places) {
    return (int16_t)((uint16_t)value >> (places & 15));
}

AlgolInteger algol_rml_asr(AlgolInteger value, AlgolInteger places) {
    return (int16_t)value >> (places & 15);
}

AlgolInteger algol_rml_rotl(AlgolInteger value, AlgolInteger places) {
    return algol_rml_shl(value, places) | algol_rml_lsr(value, 16 - (places & 15));
}

AlgolInteger algol_rml_rotr(AlgolInteger value, AlgolInteger places) {
    return algol_rml_rotl(value, 16 - (places & 15));
}

// Marsaglia's xorshift. The result has 24 bits, so it stays below 1 as a binary32.
AlgolReal algol_rml_random(void) {
    static uint32_t state;
    if (state == 0)
        state = UINT32_C(0x9E3779B9) * (algol_rml_entropy() | UINT32_C(0x10000));
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return (AlgolReal)(int32_t)(state >> 8) * 0x1p-24F;
}
