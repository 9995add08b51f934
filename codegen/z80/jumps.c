// Simplifies the jumps between pieces: passes over empty pieces, joins those that only follow each other, and turns
// a jump to a lone return or error call into a conditional return or call.
//
// Assumes that the first piece is the entry. Afterwards every piece can be reached from it.
//
//     ininteger(0, i), where it meets the end of the input
//
//     without this pass               with it
//           inc a                         inc a
//           jr z,.L25                     call z,_report_end
//           ...
//     .L25: call _report_end
#include "codegen/z80/machine.h"

static bool only_jumps_on(const Piece *piece) {
    return piece->codes.count == 0 && !piece->taken && piece->next;
}

static Piece *destination(Piece *piece) {
    enum { MOST_STEPS = 100 }; // an empty endless loop has no destination
    for (int steps = 0; piece && only_jumps_on(piece) && steps < MOST_STEPS; steps++)
        piece = piece->next;
    return piece;
}

static bool is_lone_exit(const Piece *piece) {
    if (piece->codes.count != 1 || piece->next)
        return false;
    const Code *code = &piece->codes.items[0];
    bool reports_error = code->mnemonic == Z_CALL && code->origin->never_returns;
    return code->condition == ALWAYS && (code->mnemonic == Z_RET || reports_error);
}

// LLVM has shown that nothing comes here.
static bool is_never_reached(const Piece *piece) {
    return piece->codes.count == 0 && !piece->next;
}

void jumps_turn_round(Piece *piece) {
    Piece *taken = piece->taken;
    piece->taken = piece->next;
    piece->next = taken;
    piece->condition = machine_negated(piece->condition);
    piece->taken_share = 1 - piece->taken_share;
}

static void make_unconditional(Piece *piece) {
    piece->taken = NULL;
    piece->condition = ALWAYS;
    piece->taken_share = 0;
}

// Only the jump to `taken` can be dropped or made part of an instruction, so that is where such a piece should be.
static bool is_better_turned(const Piece *piece) {
    return is_never_reached(piece->next) || (is_lone_exit(piece->next) && !is_lone_exit(piece->taken));
}

static void shorten(Unit *u, Piece *piece) {
    piece->next = destination(piece->next);
    piece->taken = destination(piece->taken);
    for (size_t i = 0; i < piece->table.count; i++)
        piece->table.items[i] = destination(piece->table.items[i]);
    if (piece->taken && is_better_turned(piece))
        jumps_turn_round(piece);
    if (piece->taken && is_lone_exit(piece->taken) && piece->taken != piece->next) {
        VEC_PUSH(u->arena, &piece->codes, piece->taken->codes.items[0]);
        VEC_LAST(&piece->codes).condition = piece->condition;
        make_unconditional(piece);
    } else if (piece->taken && (piece->taken == piece->next || is_never_reached(piece->taken))) {
        make_unconditional(piece);
    }
    if (!piece->taken && piece->next && is_lone_exit(piece->next)) {
        VEC_PUSH(u->arena, &piece->codes, piece->next->codes.items[0]);
        piece->next = NULL;
    }
}

static void reach(Piece *piece) {
    if (!piece || piece->entries++ > 0)
        return;
    reach(piece->taken);
    reach(piece->next);
    VEC_EACH(target, &piece->table)
        reach(target);
}

static void keep_reached(Pieces *pieces) {
    VEC_EACH(piece, pieces)
        piece->entries = 0;
    reach(pieces->items[0]);
    size_t kept = 0;
    VEC_EACH(piece, pieces)
        if (piece->entries > 0)
            pieces->items[kept++] = piece;
    pieces->count = kept;
}

static bool is_only_way_to_next(const Piece *piece) {
    return !piece->taken && piece->next && piece->next != piece && piece->next->entries == 1;
}

static void absorb_followers(Unit *u, Piece *piece) {
    while (piece->entries > 0 && is_only_way_to_next(piece)) {
        Piece *next = piece->next;
        VEC_EACH(code, &next->codes)
            VEC_PUSH(u->arena, &piece->codes, code);
        next->codes = piece->codes;
        next->entries = piece->entries;
        *piece = *next;
        *next = (Piece){0};
    }
}

void jumps_simplify(Unit *u, Pieces *pieces) {
    for (size_t i = pieces->count; i-- > 0;)
        shorten(u, pieces->items[i]);
    keep_reached(pieces);
    VEC_EACH(piece, pieces)
        absorb_followers(u, piece);
    keep_reached(pieces);
}
