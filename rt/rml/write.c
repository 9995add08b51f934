// `write`, with the modes that it shares with `rwrite`.
#include "rml/rml.h"
#include "text.h"

// Each is kept as its difference from a blank, so that modes which are never set take no room in a program.
uint8_t algol_rml_fill(RmlFill which) {
    return algol_rml_modes.fill[which] ^ ' ';
}

static void set_fill(RmlFill which, uint8_t byte) {
    algol_rml_modes.fill[which] = byte ^ ' ';
}

void algol_rml_set_mode(AlgolInteger ioc_number) {
    RmlModes *modes = &algol_rml_modes;
    switch (ioc_number) {
    case 6: modes->overflow = RML_MAY_CHANGE_FORMAT; break;
    case 7: modes->overflow = RML_KEEPS_FORMAT; break;
    case 8: modes->overflow = RML_NEVER_STARS; break;
    case 9:
    case 10:
        set_fill(RML_LEADING_PAD, ioc_number == 9 ? ' ' : 0);
        set_fill(RML_TRAILING_PAD, ioc_number == 9 ? ' ' : 0);
        break;
    case 11: set_fill(RML_PLUS, algol_rml_fill(RML_LEADING_PAD)); break;
    case 12: set_fill(RML_PLUS, '+'); break;
    case 13:
    case 14:
    case 15: modes->keeps_old_files = ioc_number == 15; break;
    case 18:
    case 19: modes->read_skips_text = ioc_number == 18; break;
    case 20:
    case 21: modes->forces_extension = ioc_number == 20; break;
    }
}

// The high byte says which fill is set, and the low byte is its character.
void algol_rml_format(AlgolInteger setting) {
    if (setting >= 0 && setting >> 8 < RML_FILLS)
        set_fill((RmlFill)(setting >> 8), (uint8_t)setting);
}

void algol_rml_write(AlgolInteger stream, AlgolInteger value) {
    char buffer[ALGOL_INTEGER_ROOM + 1];
    const char *start = algol_format_integer(buffer, value);
    buffer[ALGOL_INTEGER_ROOM - 1] = (char)algol_rml_fill(RML_TRAILING_PAD);
    buffer[ALGOL_INTEGER_ROOM] = '\0';
    algol_rml_text(stream, start);
}

void algol_rml_write_in_radix(AlgolInteger stream, AlgolInteger value, AlgolInteger radix) {
    if (radix == 0) {
        algol_rml_write(stream, value);
    } else if (radix < 0) {
        RML_FAULT(21, "the radix of write is %d, not 0, 1 or 2", (int)radix);
    } else if (radix > 2) {
        RML_FAULT(22, "the radix of write is %d, not 0, 1 or 2", (int)radix);
    } else {
        char text[sizeof "177777  "];
        char *end = text;
        int bits = radix == 1 ? 3 : 4;
        for (int shift = radix == 1 ? 15 : 12; shift >= 0; shift -= bits)
            *end++ = "0123456789ABCDEF"[(uint16_t)value >> shift & ((1 << bits) - 1)];
        end[0] = end[1] = (char)algol_rml_fill(RML_TRAILING_PAD);
        end[2] = '\0';
        algol_rml_text(stream, text);
    }
}
