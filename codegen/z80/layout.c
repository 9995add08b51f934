// Lays a function out. Pieces are chained so that the commonest jumps vanish; on the Z80 those that remain become
// relative where they reach, and where the byte saved is worth the time.
//
// Assumes that the jumps are simplified and the first piece is the entry, which stays first. Afterwards the function's
// text is in the unit, with a label after each call that can fail.
//
//     for i := 1 step 1 until 100 do outchar(1, "*", 1)
//
//     before                          after
//     .L1: ...                        .L1: ...
//          cp 101                          cp 101
//          ret z                           jp nz,.L1       nearly always taken, when `jr` would be slower
//          jp .L1                          ret
#include "codegen/z80/machine.h"

#include <stdlib.h>

typedef struct {
    Piece *from, *to;
    float gain; // if `to` comes straight after `from`
} Link;

static int compare_links(const void *a, const void *b) {
    const Link *x = a;
    const Link *y = b;
    if (x->gain != y->gain)
        return x->gain > y->gain ? -1 : 1;
    if (x->from != y->from)
        return x->from->number < y->from->number ? -1 : 1;
    if (x->to != y->to)
        return x->to->number < y->to->number ? -1 : 1;
    return 0;
}

static Link link_to(Piece *from, Piece *to, float share) {
    float states_saved = JUMP_STATES;
    if (from->taken) {
        // A conditional jump takes as long either way, so all that matters is that one of its targets follows. If
        // neither did, the rarer would need a second jump. The share itself settles which it is to be.
        float rarer = share < 0.5F ? share : 1 - share;
        states_saved = JUMP_STATES * rarer + share;
    }
    float gain = from->frequency * states_saved;
    // A loop must be broken somewhere, and the way back to its top is the natural place.
    bool goes_back = to->number <= from->number;
    return (Link){from, to, goes_back ? gain / 2 : gain};
}

// A link joins the end of one chain to the start of another, and nothing comes before the entry.
static bool can_join(const Link *link) {
    bool ends_chain = !link->from->follower;
    bool starts_other_chain = link->to->chain == link->to && link->from->chain != link->to;
    return ends_chain && starts_other_chain && link->to->number != 0;
}

static void put_in_order(Unit *u, Pieces *pieces) {
    Link *links = NEW_ARRAY(u->arena, Link, 2 * pieces->count);
    size_t count = 0;
    VEC_EACH(piece, pieces) {
        piece->number = (uint32_t)piece_index;
        piece->chain = piece;
    }
    VEC_EACH(piece, pieces) {
        if (piece->taken)
            links[count++] = link_to(piece, piece->taken, piece->taken_share);
        if (piece->next)
            links[count++] = link_to(piece, piece->next, 1 - piece->taken_share);
    }
    qsort(links, count, sizeof *links, compare_links);
    for (const Link *link = links; link < links + count; link++) {
        if (!can_join(link))
            continue;
        link->from->follower = link->to;
        for (Piece *piece = link->to; piece; piece = piece->follower)
            piece->chain = link->from->chain;
    }
    Pieces ordered = {0};
    VEC_EACH(head, pieces)
        for (Piece *piece = head; piece && head->chain == head; piece = piece->follower)
            VEC_PUSH(u->arena, &ordered, piece);
    *pieces = ordered;
}

// The conditional jump should go to the piece that does not follow; if neither does, to the likelier.
static bool is_better_turned(const Piece *piece, const Piece *follower) {
    return piece->taken == follower || (piece->next != follower && piece->taken_share < 0.5F);
}

// ret z; jp loop => jp nz,loop; ret
static void jump_before_returning(Piece *piece) {
    const float share_of_a_loop = 0.9F; // such a jump mostly closes one
    if (piece->codes.count == 0 || !piece->next || piece->taken)
        return;
    const Code *last = &VEC_LAST(&piece->codes);
    if (last->mnemonic != Z_RET || last->condition == ALWAYS)
        return;
    piece->condition = machine_negated(last->condition);
    piece->taken = piece->next;
    piece->taken_share = share_of_a_loop;
    piece->next = NULL;
    piece->ends_with_return = true;
    piece->codes.count--;
}

// Afterwards `taken` and `next` are the jumps that have to be written.
static void drop_needless_jumps(const Pieces *pieces) {
    VEC_EACH(piece, pieces) {
        const Piece *follower = piece_index + 1 < pieces->count ? pieces->items[piece_index + 1] : NULL;
        if (piece->taken && is_better_turned(piece, follower))
            jumps_turn_round(piece);
        if (piece->next == follower)
            piece->next = NULL;
        jump_before_returning(piece);
    }
}

static uint32_t bytes_of_codes(const Piece *piece) {
    uint32_t bytes = 0;
    VEC_EACH(code, &piece->codes)
        bytes += (uint32_t)machine_cost(&code).bytes;
    return bytes;
}

static uint32_t bytes_of_jump(const Piece *target, bool is_short) {
    if (!target)
        return 0;
    return is_short ? SHORT_JUMP_BYTES : JUMP_BYTES;
}

// Returns the size of the whole.
static uint32_t give_addresses(const Pieces *pieces) {
    enum { RETURN_BYTES = 1, TABLE_ENTRY_BYTES = 2 };
    uint32_t address = 0;
    VEC_EACH(piece, pieces) {
        piece->address = address;
        address += bytes_of_codes(piece);
        address += bytes_of_jump(piece->taken, piece->taken_is_short);
        address += bytes_of_jump(piece->next, piece->next_is_short);
        address += piece->ends_with_return ? RETURN_BYTES : 0;
        address += TABLE_ENTRY_BYTES * (uint32_t)piece->table.count;
    }
    return address;
}

// `start` is the address of the jump, and `extra_states` the time that it would add to an average run of the piece.
static bool should_be_short(const Unit *u, const Piece *piece, uint32_t start, const Piece *target,
                            float extra_states) {
    int64_t distance = (int64_t)target->address - (start + SHORT_JUMP_BYTES);
    bool reaches = distance >= INT8_MIN && distance <= INT8_MAX;
    return reaches && extra_states * piece->frequency < machine_byte_price(u);
}

static bool shorten_taken(const Unit *u, Piece *piece) {
    const float more_if_taken = SHORT_JUMP_STATES - SHORT_JUMP_STATES_NOT_TAKEN;
    const float saved_otherwise = JUMP_STATES - SHORT_JUMP_STATES_NOT_TAKEN;
    if (!piece->taken || piece->taken_is_short || !machine_has_short_jump(piece->condition))
        return false;
    uint32_t start = piece->address + bytes_of_codes(piece);
    float extra_states = more_if_taken * piece->taken_share - saved_otherwise;
    piece->taken_is_short = should_be_short(u, piece, start, piece->taken, extra_states);
    return piece->taken_is_short;
}

static bool shorten_next(const Unit *u, Piece *piece) {
    if (!piece->next || piece->next_is_short)
        return false;
    uint32_t start = piece->address + bytes_of_codes(piece) + bytes_of_jump(piece->taken, piece->taken_is_short);
    float extra_states = (SHORT_JUMP_STATES - JUMP_STATES) * (1 - piece->taken_share);
    piece->next_is_short = should_be_short(u, piece, start, piece->next, extra_states);
    return piece->next_is_short;
}

// Shortening a jump never takes another out of reach.
static void shorten_jumps(const Unit *u, const Pieces *pieces) {
    for (bool changed = true; changed;) {
        changed = false;
        give_addresses(pieces);
        VEC_EACH(piece, pieces) {
            // The later jump goes first, while its address still agrees with those just given.
            changed |= shorten_next(u, piece);
            changed |= shorten_taken(u, piece);
        }
    }
}

static void give_label(Unit *u, Piece *piece) {
    if (piece && piece->label == 0)
        piece->label = ++u->labels;
}

static void print_source(Unit *u, Line line) {
    enum { LONGEST = 100 }; // a whole program may be on one line, which is shown again after each jump into it
    Bytes text = source_line(line.source, line.number);
    size_t start = 0;
    while (start < text.length && (text.bytes[start] == ' ' || text.bytes[start] == '\t'))
        start++;
    text_format(&u->code, "; %u: ", line.number);
    for (size_t i = start; i < text.length; i++) {
        unsigned char byte = (unsigned char)text.bytes[i];
        if (i >= start + LONGEST && !is_continuation_byte(text.bytes[i]))
            break;
        text_add_byte(&u->code, byte < ' ' ? ' ' : byte);
    }
    text_add_byte(&u->code, '\n');
}

static void print_piece(Unit *u, const Piece *piece, Line *shown) {
    if (piece->label != 0)
        text_format(&u->code, ".L%u:\n", piece->label);
    VEC_EACH(code, &piece->codes) {
        Line line = code.origin->line;
        if (line.source && (line.source != shown->source || line.number != shown->number)) {
            print_source(u, line);
            *shown = line;
        }
        machine_print(u, &code);
        if (machine_is_fault_site(&code)) {
            VEC_PUSH(u->arena, &u->sites, (FaultSite){++u->labels, line.number});
            text_format(&u->code, ".L%u:\n", u->labels);
        }
    }
    if (piece->taken)
        text_format(&u->code, "\t%s %s,.L%u\n", piece->taken_is_short ? "jr" : "jp",
                    machine_condition_name(piece->condition), piece->taken->label);
    if (piece->next)
        text_format(&u->code, "\t%s .L%u\n", piece->next_is_short ? "jr" : "jp", piece->next->label);
    if (piece->ends_with_return)
        text_add_string(&u->code, "\tret\n");
    if (piece->table_name)
        text_format(&u->code, "%s:\n", piece->table_name->name);
    VEC_EACH(target, &piece->table)
        text_format(&u->code, "\tdw .L%u\n", target->label);
}

void layout_function(Unit *u, const Function *f, Pieces *pieces) {
    put_in_order(u, pieces);
    drop_needless_jumps(pieces);
    if (!u->options->is_8080)
        shorten_jumps(u, pieces);
    u->sizes.in_file += give_addresses(pieces);
    VEC_EACH(piece, pieces) {
        give_label(u, piece->taken);
        give_label(u, piece->next);
        VEC_EACH(target, &piece->table)
            give_label(u, target);
    }
    text_format(&u->code, "\n%s:\n", f->symbol->name);
    Line shown = {0};
    VEC_EACH(piece, pieces)
        print_piece(u, piece, &shown);
}
