// Peephole rules. Each looks at an instruction with the one or two before it, knowing what is live afterwards.
//
// Assumes that every call and return knows from its origin which registers it passes. Afterwards no rule applies
// anywhere; the jumps between pieces are as they were. Each rule has its example above it.
//
//     outchar(1, "*", 1)
//
//     without this pass               with it
//         ld hl,42                        ld l,42
//         call algol_console_put          call algol_console_put
#include "codegen/z80/machine.h"

typedef struct {
    bool is_z80;
    Piece *piece;
    Code *last; // the instruction that the rule looks at; those before it are last[-1] and so on
    size_t before; // how many there are
    unsigned live; // after it
} Window;

static unsigned live_at_end(const Piece *piece) {
    unsigned live = piece->next ? piece->next->live_in : 0;
    if (piece->taken)
        live |= piece->taken->live_in | machine_flags_tested(piece->condition);
    VEC_EACH(target, &piece->table)
        live |= target->live_in;
    return live;
}

static bool is(const Code *code, Mnemonic mnemonic, Place to, Place from) {
    return code->mnemonic == mnemonic && code->to == to && code->from == from;
}

static bool is_exchange(const Code *code) {
    return is(code, Z_EX, REG_DE, REG_HL);
}

// The same set, with the halves of DE and HL in each other's places.
static unsigned exchanged(unsigned live) {
    static const unsigned partners[][2] = {{PART_L, PART_E}, {PART_E, PART_L}, {PART_H, PART_D}, {PART_D, PART_H}};
    unsigned result = live & ~(machine_parts(REG_HL) | machine_parts(REG_DE));
    for (size_t i = 0; i < COUNT_OF(partners); i++)
        if (live & partners[i][0])
            result |= partners[i][1];
    return result;
}

static unsigned live_before(const Code *code, unsigned live) {
    if (is_exchange(code))
        return exchanged(live);
    return (live & ~machine_writes(code)) | machine_reads(code);
}

static void find_liveness(const Pieces *pieces) {
    VEC_EACH(piece, pieces)
        piece->live_in = 0;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t p = pieces->count; p-- > 0;) {
            Piece *piece = pieces->items[p];
            unsigned live = live_at_end(piece);
            for (size_t i = piece->codes.count; i-- > 0;)
                live = live_before(&piece->codes.items[i], live);
            changed |= live != piece->live_in;
            piece->live_in = live;
        }
    }
}

// Removes the last `count` instructions of the window. Returns true, as a rule does that has applied.
static bool drop(Window *w, size_t count) {
    for (size_t i = w->before + 1; i < w->piece->codes.count; i++)
        w->piece->codes.items[i - count] = w->piece->codes.items[i];
    w->piece->codes.count -= count;
    return true;
}

static bool is_dead(const Window *w, Place place) {
    return (w->live & machine_parts(place)) == 0;
}

static bool is_hl_or_de(Place place) {
    return place == REG_HL || place == REG_DE;
}

static Place partner_of(Place place) {
    return place == REG_HL ? REG_DE : REG_HL;
}

// ld a,a, or anything whose results are all dead
static bool useless_instruction(Window *w) {
    const Code *code = w->last;
    bool does_nothing = code->mnemonic == Z_LD && code->to == code->from;
    bool is_unwanted = !machine_has_other_effects(code) && (machine_writes(code) & w->live) == 0;
    if (!does_nothing && !is_unwanted)
        return false;
    return drop(w, 1);
}

// ld a,0 => xor a;  ld hl,n => ld l,n
static bool shorter_constant(Window *w) {
    Code *code = w->last;
    bool clears_a =
        is(code, Z_LD, REG_A, LOW_OF_CONSTANT) && lir_is_number(code->constant) && (uint8_t)code->constant.offset == 0;
    if (clears_a && (w->live & FLAGS) == 0) {
        *code = (Code){.mnemonic = Z_XOR, .to = REG_A, .from = REG_A, .origin = code->origin};
        return true;
    }
    if (code->mnemonic != Z_LD || code->from != CONSTANT)
        return false;
    Register pair = machine_pair_named(code->to);
    if (pair == NO_REGISTER || !is_dead(w, high_half(pair)))
        return false;
    code->to = low_half(pair);
    code->from = LOW_OF_CONSTANT;
    return true;
}

// ex de,hl; ex de,hl  and  dec hl; inc hl  and  push hl; pop hl
static bool opposites(Window *w) {
    const Code *a = w->last - 1;
    const Code *b = w->last;
    bool are_opposite_steps =
        (a->mnemonic == Z_INC && b->mnemonic == Z_DEC) || (a->mnemonic == Z_DEC && b->mnemonic == Z_INC);
    // Stepping a byte would set the flags.
    bool steps_back = are_opposite_steps && a->to == b->to && machine_pair_named(b->to) != NO_REGISTER;
    bool exchanges_back = is_exchange(a) && is_exchange(b);
    bool restores = a->mnemonic == Z_PUSH && is(b, Z_POP, a->from, NOWHERE);
    if (!steps_back && !exchanges_back && !restores)
        return false;
    return drop(w, 2);
}

// pop hl; push hl, where HL is not wanted;  ld c,a; ld a,c
static bool there_and_back(Window *w) {
    const Code *a = w->last - 1;
    const Code *b = w->last;
    if (a->mnemonic == Z_POP && is(b, Z_PUSH, NOWHERE, a->to) && is_dead(w, a->to))
        return drop(w, 2);
    bool copies_byte = a->mnemonic == Z_LD && machine_is_byte_register(a->to) && machine_is_byte_register(a->from);
    if (copies_byte && is(b, Z_LD, a->from, a->to))
        return drop(w, 1);
    return false;
}

// ld e,(hl); cp e => cp (hl)
static bool byte_passed_through(Window *w) {
    Code *a = w->last - 1;
    const Code *b = w->last;
    Place between = a->to;
    bool loads_byte = a->mnemonic == Z_LD && machine_is_byte_register(between);
    bool uses_it = machine_traits(b->mnemonic)->takes_any_byte && b->from == between &&
                   machine_is_byte_register(b->to) && b->to != between;
    bool only_a_can_load = machine_is_memory(a->from) && a->from != AT_HL;
    if (!loads_byte || !uses_it || only_a_can_load || !is_dead(w, between))
        return false;
    a->mnemonic = b->mnemonic;
    a->to = b->to;
    return drop(w, 1);
}

// True if the instruction fills HL or DE, and could as well fill the other. The 8080 cannot load DE from memory.
static bool could_fill_partner(const Window *w, const Code *code) {
    if (!is_hl_or_de(code->to))
        return false;
    if (code->mnemonic == Z_LD)
        return code->from == CONSTANT || w->is_z80 || partner_of(code->to) == REG_HL;
    return code->mnemonic == Z_POP;
}

// ld hl,n; ex de,hl => ld de,n;  ex de,hl; push hl => push de
static bool needless_exchange(Window *w) {
    Code *a = w->last - 1;
    Code *b = w->last;
    if (is_exchange(b) && could_fill_partner(w, a) && is_dead(w, a->to)) {
        a->to = partner_of(a->to);
        return drop(w, 1);
    }
    bool pushes_exchanged = is_exchange(a) && b->mnemonic == Z_PUSH && is_hl_or_de(b->from);
    if (!pushes_exchanged || !is_dead(w, REG_HL) || !is_dead(w, REG_DE))
        return false;
    *a = *b;
    a->from = partner_of(b->from);
    return drop(w, 1);
}

// ld l,e; ld h,d => ex de,hl
static bool exchange_for_copy(Window *w) {
    Code *a = w->last - 1;
    bool to_hl = is(a, Z_LD, REG_L, REG_E) && is(w->last, Z_LD, REG_H, REG_D) && is_dead(w, REG_DE);
    bool to_de = is(a, Z_LD, REG_E, REG_L) && is(w->last, Z_LD, REG_D, REG_H) && is_dead(w, REG_HL);
    if (!to_hl && !to_de)
        return false;
    *a = (Code){.mnemonic = Z_EX, .to = REG_DE, .from = REG_HL, .origin = a->origin};
    return drop(w, 1);
}

// and 7; or a  and  dec c; ld a,c; or a: the flags are set already.
static bool repeated_test(Window *w) {
    if (!is(w->last, Z_OR, REG_A, REG_A) || (w->live & CARRY_FLAG))
        return false;
    const Code *a = w->last - 1;
    Place tested = REG_A;
    if (a->mnemonic == Z_LD && w->before >= 2 && (a->to == REG_A || a->from == REG_A)) {
        tested = a->to == REG_A ? a->from : REG_A;
        a--;
    }
    if (!machine_traits(a->mnemonic)->tests_result || a->to != tested || !machine_is_byte_register(tested))
        return false;
    return drop(w, 1);
}

// call f; ret => jp f, unless the return address is needed to find a line or to bound a recursion.
static bool tail_call(Window *w) {
    Code *call = w->last - 1;
    bool returns = w->last->mnemonic == Z_RET && w->last->condition == ALWAYS;
    bool calls = call->mnemonic == Z_CALL && call->condition == ALWAYS;
    if (!calls || !returns || call->origin->is_recursive || machine_is_fault_site(call))
        return false;
    // The results are the callee's own, or registers that it keeps.
    if (w->last->origin->count > call->origin->result_count)
        return false;
    call->mnemonic = Z_JP;
    return drop(w, 1);
}

static bool apply_a_rule(Window *w) {
    static bool (*const on_pairs[])(Window *) = {
        opposites, there_and_back, byte_passed_through, needless_exchange, exchange_for_copy, repeated_test, tail_call};
    if (useless_instruction(w) || shorter_constant(w))
        return true;
    for (size_t i = 0; i < COUNT_OF(on_pairs) && w->before > 0; i++)
        if (on_pairs[i](w))
            return true;
    return false;
}

// A rule leaves what follows its window alone, so the walk goes on from the same distance to the end.
static bool improve_piece(Window *w) {
    bool changed = false;
    w->live = live_at_end(w->piece);
    for (size_t after = 0; after < w->piece->codes.count;) {
        w->before = w->piece->codes.count - 1 - after;
        w->last = &w->piece->codes.items[w->before];
        if (apply_a_rule(w)) {
            changed = true;
        } else {
            w->live = live_before(w->last, w->live);
            after++;
        }
    }
    return changed;
}

void peephole_improve(const Unit *u, const Pieces *pieces) {
    for (bool changed = true; changed;) {
        changed = false;
        find_liveness(pieces);
        VEC_EACH(piece, pieces)
            changed |= improve_piece(&(Window){.is_z80 = !u->options->is_8080, .piece = piece});
    }
}
