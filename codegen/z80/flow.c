// The shape of a function: the order of its blocks, its dominators and loops, and a guess at how often each part runs.
#include "codegen/z80/lir.h"

enum { UNSEEN, SEEN };

// A guess. It need only make an inner loop outweigh the code around it.
static const float rounds_of_a_loop = 8;

static void visit(Function *f, Block *block, Blocks *postorder) {
    block->order = SEEN;
    for (size_t i = block->edges.count; i-- > 0;)
        if (block->edges.items[i].target->order == UNSEEN)
            visit(f, block->edges.items[i].target, postorder);
    VEC_PUSH(f->arena, postorder, block);
}

static void put_in_order(Function *f) {
    VEC_EACH(block, &f->blocks) {
        block->order = UNSEEN;
        block->predecessors.count = 0;
        block->dominator = NULL;
        block->loop = NULL;
    }
    Blocks postorder = {0};
    visit(f, f->blocks.items[0], &postorder);
    f->blocks.count = postorder.count;
    VEC_EACH(block, &postorder) {
        block->order = (uint32_t)(postorder.count - 1 - block_index);
        f->blocks.items[block->order] = block;
    }
    VEC_EACH(block, &f->blocks)
        VEC_EACH(edge, &block->edges)
            VEC_PUSH(f->arena, &edge.target->predecessors, block);
}

Block *flow_common_dominator(Block *a, Block *b) {
    while (a != b) {
        if (a->order > b->order)
            a = a->dominator;
        else
            b = b->dominator;
    }
    return a;
}

// Cooper, Harvey and Kennedy's iteration. The entry is its own dominator.
static void find_dominators(Function *f) {
    f->blocks.items[0]->dominator = f->blocks.items[0];
    for (bool changed = true; changed;) {
        changed = false;
        VEC_EACH(block, &f->blocks) {
            Block *found = block->order == 0 ? block : NULL;
            VEC_EACH(predecessor, &block->predecessors)
                if (predecessor->dominator)
                    found = found ? flow_common_dominator(found, predecessor) : predecessor;
            changed |= found != block->dominator;
            block->dominator = found;
        }
    }
}

bool flow_dominates(const Block *a, const Block *b) {
    while (b->order > a->order)
        b = b->dominator;
    return a == b;
}

bool flow_is_in_loop(const Block *block, const Loop *loop) {
    const Loop *around = block->loop;
    while (around && around != loop)
        around = around->outer;
    return around == loop;
}

// Adds `block`, and all that leads to it from the header.
static void gather(Loop *loop, Block *block) {
    Loop *outermost = block->loop;
    while (outermost && outermost->outer)
        outermost = outermost->outer;
    if (outermost == loop || !flow_dominates(loop->header, block))
        return;
    if (outermost)
        outermost->outer = loop;
    else
        block->loop = loop;
    VEC_EACH(predecessor, &(outermost ? outermost->header : block)->predecessors)
        gather(loop, predecessor);
}

// A cycle that can be entered at two places is not a loop here. It gets correct code, but no special care.
static void find_loops(Function *f) {
    f->loops.count = 0;
    for (size_t i = f->blocks.count; i-- > 0;) {
        Block *header = f->blocks.items[i];
        VEC_EACH(latch, &header->predecessors) {
            if (!flow_dominates(header, latch))
                continue;
            if (!header->loop) {
                header->loop = NEW(f->arena, Loop);
                header->loop->header = header;
                VEC_PUSH(f->arena, &f->loops, header->loop);
            }
            gather(header->loop, latch);
        }
    }
    VEC_EACH(block, &f->blocks)
        for (Loop *loop = block->loop; loop; loop = loop->outer)
            VEC_PUSH(f->arena, &loop->blocks, block);
}

void flow_analyse(Function *f) {
    put_in_order(f);
    find_dominators(f);
    find_loops(f);
}

static bool leaves_loop(const Block *block, const Edge *edge) {
    return block->loop && !flow_is_in_loop(edge->target, block->loop);
}

static float weight_of(const Block *block, const Edge *edge) {
    const float evens = 0.5F;
    if (lir_last(edge->target)->operation == LIR_STOP)
        return FLOW_UNLIKELY;
    if (edge->probability > 0)
        return edge->probability;
    return leaves_loop(block, edge) ? evens / (rounds_of_a_loop - 1) : evens;
}

static void share_out(Block *block) {
    float total = 0;
    VEC_EACH(edge, &block->edges)
        total += block->edges.items[edge_index].probability = weight_of(block, &edge);
    VEC_EACH(edge, &block->edges)
        block->edges.items[edge_index].probability = edge.probability / total;
}

void flow_estimate(Function *f, float entries) {
    const float most = 1e6F; // a float has seven digits, so beyond this the price of a byte would be lost in a sum
    VEC_EACH(block, &f->blocks)
        block->frequency = block->order == 0 ? entries : 0;
    VEC_EACH(block, &f->blocks) {
        if (block->loop && block->loop->header == block && block->frequency < most)
            block->frequency *= rounds_of_a_loop;
        share_out(block);
        VEC_EACH(edge, &block->edges) {
            float frequency = block->frequency * edge.probability;
            // A loop is left no more often than it is entered.
            if (leaves_loop(block, &edge) && frequency > block->loop->header->frequency / rounds_of_a_loop)
                frequency = block->loop->header->frequency / rounds_of_a_loop;
            if (edge.target->order > block->order)
                edge.target->frequency += frequency;
        }
    }
}
