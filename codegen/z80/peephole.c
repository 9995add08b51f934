// Peephole rules. Each looks at an instruction with the one or two before it, knowing what is live afterwards.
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
        live |=
            piece->taken->live_in | (piece->condition == IF_C || piece->condition == IF_NC ? CARRY_FLAG : OTHER_FLAGS);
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

static unsigned live_before(const Code *code, unsigned live) {
    unsigned hl = machine_parts(REG_HL);
    unsigned de = machine_parts(REG_DE);
    if (is_exchange(code))
        return (live & ~(hl | de)) | (live & hl) << 2 | (live & de) >> 2;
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

// Removes the last `count` instructions of the window.
static bool drop(Window *w, size_t count) {
    for (size_t i = w->before + 1; i < w->piece->codes.count; i++)
        w->piece->codes.items[i - count] = w->piece->codes.items[i];
    w->piece->codes.count -= count;
    return true;
}

static bool is_dead(const Window *w, Place place) {
    return (w->live & machine_parts(place)) == 0;
}

static bool is_byte_register(Place place) {
    return place >= REG_L && place <= REG_A;
}

static bool useless_instruction(Window *w) {
    const Code *code = w->last;
    bool does_nothing = code->mnemonic == Z_LD && code->to == code->from;
    return (does_nothing || (!machine_has_other_effects(code) && (machine_writes(code) & w->live) == 0)) && drop(w, 1);
}

// ld a,0 => xor a;  ld hl,n => ld l,n
static bool shorter_constant(Window *w) {
    Code *code = w->last;
    if (is(code, Z_LD, REG_A, LOW_OF_CONSTANT) && lir_is_number(code->constant) && code->constant.offset % 256 == 0 &&
        (w->live & FLAGS) == 0) {
        *code = (Code){.mnemonic = Z_XOR, .to = REG_A, .from = REG_A, .origin = code->origin};
        return true;
    }
    if (code->mnemonic != Z_LD || code->from != CONSTANT || code->to > REG_BC ||
        !is_dead(w, high_half((Register)(code->to - REG_HL))))
        return false;
    code->to = low_half((Register)(code->to - REG_HL));
    code->from = LOW_OF_CONSTANT;
    return true;
}

// ex de,hl; ex de,hl  and  dec hl; inc hl  and  push hl; pop hl
static bool opposites(Window *w) {
    const Code *a = w->last - 1;
    const Code *b = w->last;
    bool are_steps = a->to == b->to && b->to >= REG_HL && b->to <= REG_BC &&
                     ((a->mnemonic == Z_INC && b->mnemonic == Z_DEC) || (a->mnemonic == Z_DEC && b->mnemonic == Z_INC));
    bool restores = a->mnemonic == Z_PUSH && is(b, Z_POP, a->from, NOWHERE);
    return ((is_exchange(a) && is_exchange(b)) || are_steps || restores) && drop(w, 2);
}

// pop hl; push hl, where HL is not wanted;  ld c,a; ld a,c
static bool there_and_back(Window *w) {
    const Code *a = w->last - 1;
    const Code *b = w->last;
    if (a->mnemonic == Z_POP && is(b, Z_PUSH, NOWHERE, a->to) && is_dead(w, a->to))
        return drop(w, 2);
    return a->mnemonic == Z_LD && is_byte_register(a->to) && is_byte_register(a->from) && is(b, Z_LD, a->from, a->to) &&
           drop(w, 1);
}

// ld e,(hl); cp e => cp (hl)
static bool byte_passed_through(Window *w) {
    Code *a = w->last - 1;
    const Code *b = w->last;
    if (a->mnemonic != Z_LD || !is_byte_register(a->to) || b->from != a->to || b->mnemonic > Z_CP ||
        !is_dead(w, a->to) || !is_byte_register(b->to) || b->to == a->to)
        return false;
    bool needs_a = a->from >= AT_DE && a->from <= AT_CONSTANT;
    if (needs_a)
        return false;
    a->mnemonic = b->mnemonic;
    a->to = b->to;
    return drop(w, 1);
}

// ld hl,n; ex de,hl => ld de,n;  ex de,hl; push hl => push de
static bool needless_exchange(Window *w) {
    Code *a = w->last - 1;
    Code *b = w->last;
    bool fills_pair =
        (a->mnemonic == Z_POP || (a->mnemonic == Z_LD && (a->from == CONSTANT || w->is_z80 || a->to == REG_DE))) &&
        (a->to == REG_HL || a->to == REG_DE);
    if (is_exchange(b) && fills_pair && is_dead(w, a->to)) {
        a->to = a->to == REG_HL ? REG_DE : REG_HL;
        return drop(w, 1);
    }
    if (!is_exchange(a) || b->mnemonic != Z_PUSH || b->from > REG_DE || !is_dead(w, REG_HL) || !is_dead(w, REG_DE))
        return false;
    *a = *b;
    a->from = b->from == REG_HL ? REG_DE : REG_HL;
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
    return a->mnemonic >= Z_ADD && a->mnemonic <= Z_DEC && a->mnemonic != Z_CP && a->to == tested &&
           is_byte_register(tested) && drop(w, 1);
}

// call f; ret => jp f, unless the return address is needed to find a line or to bound a recursion.
static bool tail_call(Window *w) {
    Code *call = w->last - 1;
    if (w->last->mnemonic != Z_RET || w->last->condition != ALWAYS || call->mnemonic != Z_CALL ||
        call->condition != ALWAYS || call->origin->is_recursive || machine_is_fault_site(call))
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
