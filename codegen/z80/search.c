// Improves the generator's decisions by trial. The cost of code is its time, weighted by how often it is expected to
// run, plus a price for its bytes. One thing at a time is changed, and the change is kept if the cost falls:
//
//   - which value a register holds throughout a loop;
//   - the state in which a region starts;
//   - any choice that the generator made at an instruction.
//
// Assumes that liveness and frequencies are known. Every trial is correct code, so the search can stop at any point:
// it makes as many rounds as the level of optimisation, and none at -O0.
#include "codegen/z80/region.h"

#include <stdlib.h>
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

static bool same_holding(const Holding *a, const Holding *b) {
    if (!a->is_known || !b->is_known)
        return a->is_known == b->is_known;
    return lir_same(a->content, b->content) && a->is_dirty == b->is_dirty && a->is_wide == b->is_wide;
}

static bool same_state(const State *a, const State *b) {
    for (Register r = HL; r < REGISTERS; r++)
        if (!same_holding(&a->in[r], &b->in[r]))
            return false;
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
    VEC_EACH(region, &s->affected) {
        if (after >= before)
            break;
        region->trial_cost = region_generate(&s->g, region);
        after += region->trial_cost;
    }
    const float beyond_rounding = 0.9999F; // the same costs, added in another order, must not look like a gain
    if (after >= before * beyond_rounding) {
        VEC_EACH(region, &s->changed)
            region->state = region->state_before;
        return false;
    }
    VEC_EACH(region, &s->affected)
        region->cost = region->trial_cost;
    s->has_improved = true;
    return true;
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
    if (r == A)
        holding.is_wide = false;
    state.in[r] = holding;
    return state;
}

static bool is_there_at_start(const Block *root, const Value *value) {
    return lir_is_parameter_of(value, root) || liveness_has(root->live_in, value);
}

static Holding holding_for(const Block *root, Value *value) {
    bool is_invariant = root->loop && !flow_is_in_loop(value->block, root->loop);
    return (Holding){lir_use(value), .is_known = true, .is_dirty = !value->is_lazy && !is_invariant};
}

// Tries what a register starts with in each pair, stored or not, widened or not, and left out.
static void vary_holding(Search *s, Region *region, Register r) {
    for (Register other = HL; register_is_pair(other) && region->state.in[r].is_known; other++)
        try_state(s, region, with_holding(region->state, other, region->state.in[r]));
    const Value *value = region->state.in[r].is_known ? region->state.in[r].content.value : NULL;
    if (value && !value->is_lazy) {
        State state = region->state;
        state.in[r].is_dirty = !state.in[r].is_dirty;
        try_state(s, region, state);
    }
    if (value && value->size == 1 && r != A) {
        State state = region->state;
        state.in[r].is_wide = !state.in[r].is_wide;
        try_state(s, region, state);
    }
    try_state(s, region, with_holding(region->state, r, (Holding){0}));
}

static void try_in_each_register(Search *s, Region *region, Value *value) {
    for (Register r = HL; r < REGISTERS; r++)
        if (register_is_pair(r) || value->size == 1)
            try_state(s, region, with_holding(region->state, r, holding_for(region->root, value)));
}

static void improve_state(Search *s, Region *region) {
    enum { INSTRUCTIONS_LOOKED_AT = 4 }; // with so few registers, what is wanted later would hardly stay until then
    for (size_t i = 0; i < region->arrivals.count; i++)
        try_state(s, region, region->arrivals.items[i].state);
    for (Register r = HL; r < REGISTERS; r++)
        vary_holding(s, region, r);
    for (size_t i = 0; i < region->instructions.count && i < INSTRUCTIONS_LOOKED_AT; i++) {
        const Instruction *instruction = region->instructions.items[i];
        for (int k = 0; k < instruction->count; k++) {
            Value *value = instruction->operands[k].value;
            if (value && is_there_at_start(region->root, value))
                try_in_each_register(s, region, value);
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
                if (end_trial(s))
                    best = choice;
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
    enum { MOST_CANDIDATES = 64 }; // the list is searched at every use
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

// A constant gains from a pair only where it is added to HL, and is too large for a few steps.
static bool is_candidate(const Loop *loop, const Instruction *instruction, Operand operand) {
    if (operand.value)
        return candidate_at(loop->header, operand).is_known;
    bool is_added = instruction->operation == LIR_ADD && instruction->size == 2;
    return is_added && (operand.symbol || abs((int16_t)operand.offset) > MOST_STEPS_FOR_A_SUM);
}

static Candidates find_candidates(Search *s, const Loop *loop) {
    Candidates candidates = {0};
    VEC_EACH(block, &loop->blocks) {
        VEC_EACH(instruction, &block->instructions) {
            for (int i = 0; i < instruction->count; i++) {
                Operand operand = instruction->operands[i];
                if (is_candidate(loop, instruction, operand))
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

static void try_in_each_pair(Search *s, const Loop *loop, Operand candidate) {
    static const Register least_wanted_first[] = {BC, DE, HL};
    for (size_t i = 0; i < COUNT_OF(least_wanted_first); i++)
        try_throughout(s, loop, least_wanted_first[i], candidate);
}

static void improve_loop(Search *s, const Loop *loop) {
    enum { CANDIDATES_TRIED = 5 }; // a few more than there are pairs; each trial generates the whole loop
    Candidates candidates = find_candidates(s, loop);
    Operand nothing = {.is_undefined = true};
    try_in_each_pair(s, loop, nothing);
    for (size_t tried = 0; tried < CANDIDATES_TRIED && tried < candidates.count; tried++) {
        Candidate *best = candidates.items;
        for (size_t i = 1; i < candidates.count; i++)
            if (candidates.items[i].uses > best->uses)
                best = &candidates.items[i];
        best->uses = -1; // so that it is not the best again
        try_in_each_pair(s, loop, best->operand);
    }
}

Pieces search_generate(Unit *u, Function *f) {
    Search s = {.g = {.unit = u, .f = f, .is_z80 = !u->options->is_8080, .byte_price = machine_byte_price(u)}};
    Regions regions = region_divide(f);
    VEC_EACH(region, &regions)
        region->cost = region_generate(&s.g, region);
    s.has_improved = u->sizes.in_file <= UINT16_MAX; // beyond that, nothing will make the program fit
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
