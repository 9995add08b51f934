// Lays a function out. Pieces are chained so that the commonest jumps vanish; on the Z80 those that remain become
// relative where they reach, and where the byte saved is worth the time.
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
    return (x->to->number > y->to->number) - (x->to->number < y->to->number);
}

// A conditional jump takes as long either way, so all that matters is that one of its targets follows.
static Link link_to(Piece *from, Piece *to, float share) {
    float rarer = share < 0.5F ? share : 1 - share;
    float gain = from->frequency * (from->taken ? 10 * rarer + share : 10);
    return (Link){from, to, to->number <= from->number ? gain / 2 : gain};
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
        if (link->from->follower || link->to->chain != link->to || link->from->chain == link->to ||
            link->to->number == 0)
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

// Afterwards `taken` and `next` are the jumps that have to be written.
static void drop_needless_jumps(const Pieces *pieces) {
    VEC_EACH(piece, pieces) {
        const Piece *follower = piece_index + 1 < pieces->count ? pieces->items[piece_index + 1] : NULL;
        if (piece->taken && (piece->taken == follower || (piece->next != follower && piece->taken_share < 0.5F)))
            jumps_turn_round(piece);
        if (piece->next == follower)
            piece->next = NULL;
        // ret z; jp loop => jp nz,loop; ret
        Code *last = piece->codes.count > 0 ? &VEC_LAST(&piece->codes) : NULL;
        if (last && last->mnemonic == Z_RET && last->condition != ALWAYS && piece->next && !piece->taken) {
            piece->condition = negated(last->condition);
            piece->taken = piece->next;
            piece->taken_share = 0.9F;
            piece->next = NULL;
            piece->ends_with_return = true;
            piece->codes.count--;
        }
    }
}

static uint32_t bytes_of_codes(const Piece *piece) {
    uint32_t bytes = 0;
    VEC_EACH(code, &piece->codes)
        bytes += (uint32_t)machine_cost(&code).bytes;
    return bytes;
}

// Returns the size of the whole.
static uint32_t give_addresses(const Pieces *pieces) {
    uint32_t address = 0;
    VEC_EACH(piece, pieces) {
        piece->address = address;
        address += bytes_of_codes(piece) + 2 * (uint32_t)piece->table.count + piece->ends_with_return;
        address += (piece->taken ? 3U - piece->is_short[0] : 0) + (piece->next ? 3U - piece->is_short[1] : 0);
    }
    return address;
}

// A relative jump takes 12 T-states if it is taken and 7 if not; an absolute one takes 10.
static bool should_be_short(const Unit *u, const Piece *piece, int which) {
    const Piece *target = which == 0 ? piece->taken : piece->next;
    if (!target || piece->is_short[which] || (which == 0 && piece->condition > IF_C))
        return false;
    int64_t end =
        piece->address + bytes_of_codes(piece) + 2 + (which == 1 && piece->taken ? 3 - piece->is_short[0] : 0);
    float extra_states = which == 0 ? 5 * piece->taken_share - 3 : 2 * (1 - piece->taken_share);
    return target->address - end >= -128 && target->address - end <= 127 &&
           extra_states * piece->frequency < machine_byte_price(u);
}

// Shortening a jump never takes another out of reach.
static void shorten_jumps(const Unit *u, const Pieces *pieces) {
    for (bool changed = true; changed;) {
        changed = false;
        give_addresses(pieces);
        VEC_EACH(piece, pieces) {
            for (int which = 1; which >= 0; which--)
                if (should_be_short(u, piece, which))
                    changed = piece->is_short[which] = true;
        }
    }
}

static void give_label(Unit *u, Piece *piece) {
    if (piece && piece->label == 0)
        piece->label = ++u->labels;
}

static void print_source(Unit *u, Line line) {
    enum { LONGEST = 100 };
    Bytes text = source_line(line.source, line.number);
    size_t start = 0;
    while (start < text.length && (text.bytes[start] == ' ' || text.bytes[start] == '\t'))
        start++;
    text_format(&u->code, "; %u: ", line.number);
    for (size_t i = start; i < text.length && (i < start + LONGEST || (text.bytes[i] & 0xC0) == 0x80); i++)
        text_add_byte(&u->code, (unsigned char)text.bytes[i] < ' ' ? ' ' : text.bytes[i]);
    text_add_byte(&u->code, '\n');
}

static void print_piece(Unit *u, const Piece *piece, Line *shown) {
    if (piece->label != 0)
        text_format(&u->code, ".L%u:\n", piece->label);
    VEC_EACH(code, &piece->codes) {
        Line line = code.origin->line;
        if (line.source && (line.source != shown->source || line.number != shown->number))
            print_source(u, *shown = line);
        machine_print(u, &code);
        if (machine_is_fault_site(&code)) {
            VEC_PUSH(u->arena, &u->sites, (FaultSite){++u->labels, line.number});
            text_format(&u->code, ".L%u:\n", u->labels);
        }
    }
    if (piece->taken)
        text_format(&u->code, "\t%s %s,.L%u\n", piece->is_short[0] ? "jr" : "jp",
                    machine_condition_name(piece->condition), piece->taken->label);
    if (piece->next)
        text_format(&u->code, "\t%s .L%u\n", piece->is_short[1] ? "jr" : "jp", piece->next->label);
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
