// Transfers without a format, in the words of the HP 2100, high byte first.
//
// A real is two words: a fraction of 24 bits in two's complement, then the low seven bits of a power of two, and last
// that power's sign. A binary32 number has one significant bit more, which travels in the record's `lost_bits`.
#include "hp/hp.h"

#define FRACTION_ONE 0x800000L

enum { LEAST_EXPONENT = -128, GREATEST_EXPONENT = 127 };

// Goes on to the next record if this one is used up, and returns the bit of `lost_bits` for the next word.
static uint64_t reach_word(HpTransfer *t) {
    if (t->mode == HP_WRITE_BINARY && t->record.length == HP_BINARY_RECORD)
        algol_hp_next_record(t);
    while (t->mode == HP_READ_BINARY && (t->column + 2 > t->record.length || t->column == HP_BINARY_RECORD))
        algol_hp_next_record(t);
    return (uint64_t)1 << t->column / 2;
}

static uint16_t transfer_word(HpTransfer *t, uint16_t word) {
    reach_word(t);
    unsigned char *bytes = (unsigned char *)t->record.bytes + t->column;
    t->column += 2;
    if (t->mode == HP_READ_BINARY)
        return (uint16_t)((unsigned)bytes[0] << 8 | bytes[1]);
    bytes[0] = (unsigned char)(word >> 8);
    bytes[1] = (unsigned char)word;
    t->record.length = t->column;
    return word;
}

AlgolInteger algol_hp_binary_integer(HpTransfer *t, AlgolInteger value) {
    if (t->mode == HP_WRITE_BINARY && value != (int16_t)value)
        algol_fault(NULL, "%ld does not fit the 16-bit word of a binary record", (long)value);
    return (int16_t)transfer_word(t, (uint16_t)value);
}

// The fraction is cut towards zero.
static uint32_t pack(AlgolReal x, bool *loses_bit) {
    AlgolReal size = x < 0 ? -x : x;
    if (!(size <= HP_GREATEST_REAL))
        size = HP_GREATEST_REAL;
    int exponent = 0;
    for (; size >= 1; exponent++)
        size /= 2;
    for (; size * 2 < 1 && exponent >= LEAST_EXPONENT; exponent--)
        size *= 2;
    if (exponent < LEAST_EXPONENT)
        return 0;
    int32_t fraction = (int32_t)(size * FRACTION_ONE);
    *loses_bit = (AlgolReal)fraction != size * FRACTION_ONE;
    // Normalised, -1/2 is -1 with a smaller exponent.
    if (x < 0 && fraction == FRACTION_ONE / 2 && exponent > LEAST_EXPONENT) {
        fraction *= 2;
        exponent--;
    }
    uint32_t exponent_sign = exponent < 0 ? 1 : 0;
    return (uint32_t)(x < 0 ? -fraction : fraction) << 8 | ((uint32_t)exponent & 0x7F) << 1 | exponent_sign;
}

static AlgolReal unpack(uint32_t words, bool lost_bit) {
    int32_t fraction = (int32_t)(words & 0xFFFFFF00) / 256;
    AlgolReal x = (AlgolReal)fraction;
    // The lost bit is half of the fraction's last, except where -1/2 was doubled to normalise it.
    if (lost_bit && fraction == -FRACTION_ONE)
        x -= 1;
    else if (lost_bit)
        x += fraction < 0 ? -0.5F : 0.5F;
    x /= FRACTION_ONE;
    int exponent = (int)(words >> 1 & GREATEST_EXPONENT) + (words & 1 ? LEAST_EXPONENT : 0);
    for (; exponent > 0; exponent--)
        x *= 2;
    for (; exponent < 0; exponent++)
        x /= 2;
    return x;
}

AlgolReal algol_hp_binary_real(HpTransfer *t, AlgolReal value) {
    uint64_t bit = reach_word(t);
    bool lost_bit = t->record.lost_bits & bit;
    uint32_t words = t->mode == HP_WRITE_BINARY ? pack(value, &lost_bit) : 0;
    t->record.lost_bits |= lost_bit ? bit : 0;
    uint32_t high = transfer_word(t, (uint16_t)(words >> 16));
    words = high << 16 | transfer_word(t, (uint16_t)words);
    return t->mode == HP_WRITE_BINARY ? value : unpack(words, lost_bit);
}
