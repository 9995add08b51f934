// Improves the generator's decisions by trial. The cost of code is its time, weighted by how often it is expected to
// run, plus a price for its bytes. One thing at a time is changed, and the change is kept if the cost falls:
//
//   - which value a register holds throughout a loop;
//   - the state in which a region starts;
//   - any choice that the generator made at an instruction.
#include "codegen/z80/region.h"

#include <string.h>

typedef struct {
    Generator g;
    Regions changed, affected; // by the present trial
    uint32_t trial;
    bool has_improved;
} Search;

static void begin_trial(Search *s) {
    s->trial++;
    s->changed.count = s->affected.count = 0;
}

static void affect(Search *s, Region *region) {
    if (region->trial != s->trial)
        VEC_PUSH(s->g.f->arena, &s->affected, region);
    region->trial = s->trial;
}

static bool same_state(const State *a, const State *b) {
    for (Register r = HL; r < REGISTERS; r++) {
        const Holding *x = &a->in[r];
        const Holding *y = &b->in[r];
        if (x->is_known != y->is_known || (x->is_known && (!lir_same(x->content, y->content) ||
                                                           x->is_dirty != y->is_dirty || x->is_wide != y->is_wide)))
            return false;
    }
    return true;
}

static void change_state(Search *s, Region *region, State state) {
    if (same_state(&state, &region->state))
        return;
    region->state_before = region->state;
    region->state = state;
    VEC_PUSH(s->g.f->arena, &s->changed, region);
    affect(s, region);
    VEC_EACH(feeder, &region->feeders)
        affect(s, feeder);
}

// Keeps the changes of state if they pay, and otherwise takes them back.
static bool end_trial(Search *s) {
    float before = 0;
    float after = 0;
    VEC_EACH(region, &s->affected)
        before += region->cost;
    VEC_EACH(region, &s->affected)
        if (after < before)
            after += region->trial_cost = region_generate(&s->g, region);
    bool pays = after < before * 0.9999F;
    VEC_EACH(region, &s->affected)
        region->cost = pays ? region->trial_cost : region->cost;
    VEC_EACH(region, &s->changed)
        region->state = pays ? region->state : region->state_before;
    s->has_improved |= pays;
    return pays;
}

static void try_state(Search *s, Region *region, State state) {
    begin_trial(s);
    change_state(s, region, state);
    end_trial(s);
}

// The state with `holding` in `r`. If another register had the same value, that one gets what `r` had.
static State with_holding(State state, Register r, Holding holding) {
    for (Register other = HL; holding.is_known && other < REGISTERS; other++) {
        if (other != r && state.in[other].is_known && lir_same(state.in[other].content, holding.content)) {
            holding.is_dirty = state.in[other].is_dirty;
            state.in[other] = other == A || r == A ? (Holding){0} : state.in[r];
        }
    }
    holding.is_wide &= r != A;
    state.in[r] = holding;
    return state;
}

static bool is_there_at_start(const Block *root, const Value *value) {
    return (value->block == root && !value->definition) || liveness_has(root->live_in, value);
}

static Holding holding_for(const Block *root, Value *value) {
    bool is_invariant = root->loop && !flow_is_in_loop(value->block, root->loop);
    return (Holding){lir_use(value), .is_known = true, .is_dirty = !value->is_lazy && !is_invariant};
}

static void improve_state(Search *s, Region *region) {
    enum { INSTRUCTIONS_LOOKED_AT = 4 };
    for (size_t i = 0; i < region->arrivals.count; i++)
        try_state(s, region, region->arrivals.items[i].state);
    for (Register r = HL; r < REGISTERS; r++) {
        for (Register other = HL; other < A && region->state.in[r].is_known; other++)
            try_state(s, region, with_holding(region->state, other, region->state.in[r]));
        const Value *value = region->state.in[r].is_known ? region->state.in[r].content.value : NULL;
        for (int way = 0; value && way < 2; way++) {
            State state = region->state;
            state.in[r].is_dirty ^= way == 0 && !value->is_lazy;
            state.in[r].is_wide ^= way == 1 && value->size == 1 && r != A;
            try_state(s, region, state);
        }
        try_state(s, region, with_holding(region->state, r, (Holding){0}));
    }
    for (size_t i = 0; i < region->instructions.count && i < INSTRUCTIONS_LOOKED_AT; i++) {
        const Instruction *instruction = region->instructions.items[i];
        for (int k = 0; k < instruction->count; k++) {
            Value *value = instruction->operands[k].value;
            for (Register r = HL;
                 value && is_there_at_start(region->root, value) && r < (value->size == 1 ? REGISTERS : A); r++)
                try_state(s, region, with_holding(region->state, r, holding_for(region->root, value)));
        }
    }
}

static void improve_choices(Search *s, Region *region) {
    region_generate(&s->g, region);
    VEC_EACH(instruction, &region->instructions) {
        for (int point = 0; point < MOST_CHOICES && instruction->options[point] > 0; point++) {
            uint8_t options[MOST_CHOICES];
            memcpy(options, instruction->options, sizeof options);
            uint8_t first = instruction->choices[point];
            uint8_t best = first;
            for (uint8_t choice = 0, count = options[point]; choice < count; choice++) {
                if (choice == first)
                    continue;
                instruction->choices[point] = choice;
                begin_trial(s);
                affect(s, region);
                best = end_trial(s) ? choice : best;
            }
            instruction->choices[point] = best;
            if (best != first)
                region_generate(&s->g, region);
            else
                memcpy(instruction->options, options, sizeof options);
        }
    }
}

// Something that a loop may be quicker for having in a register: a web, by one of its values, or a constant.
typedef struct {
    Operand operand;
    float uses;
} Candidate;
typedef VEC(Candidate) Candidates;

static void count_use(Search *s, Candidates *candidates, Operand operand, float frequency) {
    enum { MOST_CANDIDATES = 64 };
    operand = operand.value ? lir_use(operand.value->web->members.items[0]) : operand;
    for (size_t i = 0; i < candidates->count; i++) {
        if (lir_same(candidates->items[i].operand, operand)) {
            candidates->items[i].uses += frequency;
            return;
        }
    }
    if (candidates->count < MOST_CANDIDATES)
        VEC_PUSH(s->g.f->arena, candidates, (Candidate){operand, frequency});
}

static Holding candidate_at(const Block *root, Operand candidate) {
    if (!candidate.value)
        return (Holding){.content = candidate, .is_known = !candidate.is_undefined};
    VEC_EACH(member, &candidate.value->web->members)
        if (is_there_at_start(root, member))
            return holding_for(root, member);
    return (Holding){0};
}

static Candidates find_candidates(Search *s, const Loop *loop) {
    Candidates candidates = {0};
    VEC_EACH(block, &loop->blocks) {
        VEC_EACH(instruction, &block->instructions) {
            for (int i = 0; i < instruction->count; i++) {
                Operand operand = instruction->operands[i];
                bool is_added = instruction->operation == LIR_ADD && instruction->size == 2 &&
                                (operand.symbol || (uint16_t)(operand.offset + 4) > 8);
                if (operand.value ? candidate_at(loop->header, operand).is_known : is_added)
                    count_use(s, &candidates, operand, block->frequency);
            }
        }
    }
    return candidates;
}

static void try_throughout(Search *s, const Loop *loop, Register r, Operand candidate) {
    begin_trial(s);
    VEC_EACH(block, &loop->blocks) {
        Holding holding = candidate_at(block, candidate);
        if (block->region->root == block && (holding.is_known || candidate.is_undefined))
            change_state(s, block->region, with_holding(block->region->state, r, holding));
    }
    end_trial(s);
}

static void improve_loop(Search *s, const Loop *loop) {
    enum { CANDIDATES_TRIED = 5 };
    Candidates candidates = find_candidates(s, loop);
    for (int r = BC; r >= HL; r--)
        try_throughout(s, loop, (Register)r, (Operand){.is_undefined = true});
    for (size_t tried = 0; tried < CANDIDATES_TRIED && tried < candidates.count; tried++) {
        Candidate *best = candidates.items;
        for (size_t i = 1; i < candidates.count; i++)
            best = candidates.items[i].uses > best->uses ? &candidates.items[i] : best;
        best->uses = -1;
        for (int r = BC; r >= HL; r--)
            try_throughout(s, loop, (Register)r, best->operand);
    }
}

Pieces search_generate(Unit *u, Function *f) {
    Search s = {.g = {.unit = u, .f = f, .is_z80 = !u->options->is_8080, .byte_price = machine_byte_price(u)}};
    Regions regions = region_divide(f);
    VEC_EACH(region, &regions)
        region->cost = region_generate(&s.g, region);
    s.has_improved = u->sizes.in_file <= 0xFFFF; // beyond that, nothing will make the program fit
    for (int round = 0; round < u->backend->options.level && s.has_improved; round++) {
        s.has_improved = false;
        VEC_EACH(loop, &f->loops)
            improve_loop(&s, loop);
        VEC_EACH(region, &regions) {
            if (region_index > 0)
                improve_state(&s, region);
            improve_choices(&s, region);
        }
    }
    VEC_EACH(region, &regions) {
        region->piece = NEW(u->arena, Piece);
        region->piece->frequency = region->root->frequency;
    }
    VEC_EACH(region, &regions)
        region_generate(&s.g, region);
    return s.g.pieces;
}
