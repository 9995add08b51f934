// The procedures that work on addresses. These wrap round at 64 KiB, and no search goes further than once round.
#include "rml/rml.h"

AlgolInteger algol_rml_peek(AlgolInteger address) {
    return *algol_rml_at((RmlAddress)address);
}

void algol_rml_poke(AlgolInteger address, AlgolInteger value) {
    *algol_rml_at((RmlAddress)address) = (uint8_t)value;
}

void algol_rml_blmove(AlgolInteger from, AlgolInteger to, AlgolInteger count) {
    if (count <= 0)
        return;
    RmlAddress source = (RmlAddress)from;
    RmlAddress target = (RmlAddress)to;
    if (target < source)
        while (count-- > 0)
            *algol_rml_at(target++) = *algol_rml_at(source++);
    else
        while (count-- > 0)
            *algol_rml_at((RmlAddress)(target + (RmlAddress)count)) =
                *algol_rml_at((RmlAddress)(source + (RmlAddress)count));
}

void algol_rml_clarr(AlgolInteger address, AlgolInteger count) {
    for (RmlAddress at = (RmlAddress)address; count > 0; count--)
        *algol_rml_at(at++) = 0;
}

AlgolInteger algol_rml_tlen(AlgolInteger address) {
    uint16_t length = 0;
    for (RmlAddress at = (RmlAddress)address; length < UINT16_MAX && *algol_rml_at(at) != 0; at++)
        length++;
    return length;
}

void algol_rml_atext(AlgolInteger stream, AlgolInteger address) {
    RmlAddress at = (RmlAddress)address;
    for (uint16_t left = (uint16_t)algol_rml_tlen(address); left > 0 && algol_rml_put(stream, *algol_rml_at(at));
         left--)
        at++;
}

AlgolInteger algol_rml_smatch(AlgolInteger text, AlgolInteger wanted) {
    uint16_t length = (uint16_t)algol_rml_tlen(wanted);
    RmlAddress at = (RmlAddress)text;
    for (uint16_t left = (uint16_t)algol_rml_tlen(text); left >= length; left--, at++) {
        uint16_t same = 0;
        while (same < length &&
               *algol_rml_at((RmlAddress)(at + same)) == *algol_rml_at((RmlAddress)((RmlAddress)wanted + same)))
            same++;
        if (same == length)
            return at;
    }
    return 0;
}
