// Divides a function into regions, and generates one.
#include "codegen/z80/region.h"

// In instructions. Each choice that the search tries generates a whole region again, so its time grows with the square
// of these; but every cut fixes the registers at one more point.
enum {
    LONGEST_BLOCK = 16,
    SHORTEST_REST = LONGEST_BLOCK / 4, // no more than this is not worth cutting off
    LARGEST_REGION = 28,
    TINY_BLOCK = 2, // such as the call of an error, which stays with its test however large the region is
};

void region_split_blocks(Function *f) {
    VEC_EACH(block, &f->blocks) {
        size_t cut = LONGEST_BLOCK;
        while (cut < block->instructions.count && block->instructions.items[cut]->takes_carry)
            cut++;
        if (cut + SHORTEST_REST >= block->instructions.count)
            continue;
        Block *rest = lir_new_block(f);
        for (size_t i = cut; i < block->instructions.count; i++) {
            Instruction *instruction = block->instructions.items[i];
            VEC_PUSH(f->arena, &rest->instructions, instruction);
            for (int k = 0; k < instruction->result_count; k++)
                instruction->results[k]->block = rest;
        }
        rest->edges = block->edges;
        block->edges = (__typeof__(block->edges)){0};
        block->instructions.count = cut;
        VEC_PUSH(f->arena, &block->instructions, lir_new_instruction(f, LIR_JUMP, 0, 0, NULL));
        VEC_PUSH(f->arena, &block->edges, (Edge){.target = rest});
    }
    flow_analyse(f);
}

static bool is_root(const Block *block) {
    if (block->predecessors.count != 1 || block->parameters.count > 0)
        return true;
    return block->instructions.count > TINY_BLOCK &&
           block->predecessors.items[0]->region->instructions.count + block->instructions.count > LARGEST_REGION;
}

Regions region_divide(Function *f) {
    Regions regions = {0};
    VEC_EACH(block, &f->blocks) {
        if (is_root(block)) {
            block->region = NEW(f->arena, Region);
            block->region->root = block;
            VEC_PUSH(f->arena, &regions, block->region);
        } else {
            block->region = block->predecessors.items[0]->region;
        }
        VEC_EACH(instruction, &block->instructions)
            VEC_PUSH(f->arena, &block->region->instructions, instruction);
    }
    VEC_EACH(region, &regions)
        VEC_EACH(predecessor, &region->root->predecessors)
            VEC_PUSH(f->arena, &region->feeders, predecessor->region);
    Region *entry = f->blocks.items[0]->region;
    entry->has_state = true;
    VEC_EACH(parameter, &entry->root->parameters)
        entry->state.in[register_for_word(parameter_index)] =
            (Holding){lir_use(parameter), .is_known = parameter->uses > 0, .is_dirty = true};
    return regions;
}

static void note_arrival(Generator *g, Region *region, const Edge *edge) {
    enum { MOST_ARRIVALS = 4 }; // each is a trial in every round, and a label may have hundreds of jumps to it
    State natural = moves_natural_state(g, edge);
    if (!region->has_state)
        region->state = natural;
    region->has_state = true;
    for (size_t i = 0; i < region->arrivals.count; i++) {
        if (region->arrivals.items[i].edge == edge) {
            region->arrivals.items[i].state = natural;
            return;
        }
    }
    if (region->arrivals.count < MOST_ARRIVALS)
        VEC_PUSH(g->f->arena, &region->arrivals, (Arrival){edge, natural});
}

static void generate_block(Generator *g, const Block *block);

static void follow(Generator *g, const Block *block, const Edge *edge) {
    Region *region = edge->target->region;
    g->instruction = lir_last(block);
    g->frequency = block->frequency * edge->probability;
    if (g->piece)
        g->piece->frequency = g->frequency;
    moves_enter_edge(g, edge);
    if (region->root != edge->target) {
        generate_block(g, edge->target);
        return;
    }
    note_arrival(g, region, edge);
    float before = g->cost;
    moves_follow_edge(g, edge, &region->state);
    if (g->cost > before && block->edges.count > 1) // the moves need a jump of their own
        g->cost += JUMP_STATES * g->frequency + SHORT_JUMP_BYTES * g->byte_price;
    if (g->piece)
        g->piece->next = region->piece;
}

static void begin(Generator *g, Instruction *instruction) {
    g->instruction = instruction;
    g->locked = 0;
    g->choices_made = 0;
    for (int i = 0; i < MOST_CHOICES; i++)
        instruction->options[i] = 0;
}

static void generate_block(Generator *g, const Block *block) {
    g->frequency = block->frequency;
    VEC_EACH(instruction, &block->instructions) {
        begin(g, instruction);
        if (!lir_traits(instruction->operation)->has_edges)
            select_instruction(g);
    }
    if (block->edges.count == 0)
        return;
    Piece *few[2] = {0}; // a trial has no pieces, but a branch still names its two
    Piece **targets = g->piece ? NEW_ARRAY(g->f->arena, Piece *, block->edges.count) : few;
    for (size_t i = 0; g->piece && i < block->edges.count; i++)
        targets[i] = generator_new_piece(g);
    if (lir_last(block)->operation == LIR_BRANCH)
        select_branch(g, block, targets);
    else if (lir_last(block)->operation == LIR_TABLE)
        select_table(g, block, targets);
    else if (g->piece)
        g->piece->next = targets[0];
    State state = g->state;
    for (size_t i = 0; i < block->edges.count; i++) {
        g->state = state;
        g->piece = g->piece ? targets[i] : NULL;
        follow(g, block, &block->edges.items[i]);
    }
}

float region_generate(Generator *g, Region *region) {
    g->state = region->state;
    g->cost = 0;
    g->piece = region->piece;
    if (g->piece)
        VEC_PUSH(g->f->arena, &g->pieces, g->piece);
    generate_block(g, region->root);
    return g->cost;
}
