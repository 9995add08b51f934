// Finds where each value is live, and from that: which operands die at each instruction, what a recursive call must
// save, which loads can be put off, and which values can share a place in memory.
//
// Assumes that the flow is analysed and the instructions are final. It changes none of them.
#include "codegen/z80/lir.h"

#include <string.h>

typedef struct {
    Function *f;
    size_t words; // in a set
    ValueSet live;
} Analysis;

static uint64_t bit_of(const Value *value) {
    return 1ULL << value->id % VALUES_PER_WORD;
}

static void add(ValueSet set, const Value *value) {
    if (value)
        set[value->id / VALUES_PER_WORD] |= bit_of(value);
}

static void drop(ValueSet set, const Value *value) {
    set[value->id / VALUES_PER_WORD] &= ~bit_of(value);
}

static void start_at_end(const Analysis *a, const Block *block) {
    memset(a->live, 0, a->words * sizeof *a->live);
    VEC_EACH(edge, &block->edges) {
        for (size_t i = 0; i < a->words; i++)
            a->live[i] |= edge.target->live_in[i];
        VEC_EACH(argument, &edge.arguments)
            add(a->live, argument.value);
    }
}

static void pass_results(const Analysis *a, const Instruction *instruction) {
    for (int i = 0; i < instruction->result_count; i++)
        drop(a->live, instruction->results[i]);
}

static void pass_operands(const Analysis *a, const Instruction *instruction) {
    for (int i = 0; i < instruction->count; i++)
        add(a->live, instruction->operands[i].value);
}

static void solve(const Analysis *a) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t b = a->f->blocks.count; b-- > 0;) {
            Block *block = a->f->blocks.items[b];
            start_at_end(a, block);
            for (size_t i = block->instructions.count; i-- > 0;) {
                pass_results(a, block->instructions.items[i]);
                pass_operands(a, block->instructions.items[i]);
            }
            VEC_EACH(parameter, &block->parameters)
                drop(a->live, parameter);
            changed |= memcmp(block->live_in, a->live, a->words * sizeof *a->live) != 0;
            memcpy(block->live_in, a->live, a->words * sizeof *a->live);
        }
    }
}

static bool may_change(const Instruction *instruction, Operand variable) {
    if (variable.symbol->is_constant)
        return false;
    if (instruction->operation == LIR_CALL) {
        const Symbol *callee = lir_callee(instruction);
        return !callee || !callee->keeps_memory;
    }
    Operand address = instruction->operands[0];
    if (!address.symbol)
        return true;
    // Neither is longer than a word, so they can overlap only if they start within a byte of each other.
    int16_t distance = (int16_t)(address.offset - variable.offset);
    return address.symbol == variable.symbol && distance >= -1 && distance <= 1;
}

// Looks at what is live across a call or a store.
static void note_survivors(const Analysis *a, Instruction *instruction) {
    for (size_t word = 0; word < a->words; word++) {
        for (uint64_t bits = a->live[word]; bits != 0; bits &= bits - 1) {
            Value *value = a->f->values.items[word * VALUES_PER_WORD + (size_t)__builtin_ctzll(bits)];
            if (value->is_lazy && may_change(instruction, value->definition->operands[0]))
                value->is_lazy = false;
            if (instruction->is_recursive)
                VEC_PUSH(a->f->arena, &instruction->survivors, value);
        }
    }
}

// Where the generator will most likely want an operand.
static Register register_wanted(const Instruction *instruction, int operand) {
    if (instruction->operation == LIR_CALL || instruction->operation == LIR_RETURN)
        return operand < PAIRS ? register_for_word(operand) : HL;
    if (!lir_traits(instruction->operation)->accesses_memory) {
        Register accumulator = instruction->size == 1 ? A : HL;
        return operand == 0 ? accumulator : DE;
    }
    bool is_address = operand == 0;
    if (is_address)
        return HL;
    if (instruction->size == 1)
        return A;
    bool hl_has_address = instruction->operands[0].value != NULL;
    return hl_has_address ? DE : HL;
}

// Going backwards, the first use has the last word.
static void give_hints(const Instruction *instruction) {
    for (int i = 0; i < instruction->count; i++)
        if (instruction->operands[i].value)
            instruction->operands[i].value->hint = register_wanted(instruction, i);
}

static void annotate(const Analysis *a, const Block *block) {
    start_at_end(a, block);
    for (size_t i = block->instructions.count; i-- > 0;) {
        Instruction *instruction = block->instructions.items[i];
        pass_results(a, instruction);
        if (instruction->operation == LIR_CALL || instruction->operation == LIR_STORE)
            note_survivors(a, instruction);
        for (int k = 0; k < instruction->count; k++)
            instruction->dies[k] =
                instruction->operands[k].value && !liveness_has(a->live, instruction->operands[k].value);
        pass_operands(a, instruction);
        give_hints(instruction);
    }
}

// True if `value` is still wanted just after `other` is defined.
static bool outlives_definition(const Value *value, const Value *other) {
    const Block *block = other->block;
    bool is_live = lir_is_parameter_of(value, block) || liveness_has(block->live_in, value);
    if (!other->definition)
        return is_live;
    VEC_EACH(instruction, &block->instructions) {
        for (int i = 0; i < instruction->count; i++)
            if (instruction->operands[i].value == value && instruction->dies[i])
                is_live = false;
        for (int i = 0; i < instruction->result_count; i++)
            is_live |= instruction->results[i] == value;
        if (instruction == other->definition)
            break;
    }
    return is_live;
}

static void try_to_merge(Arena *arena, Web *a, Web *b) {
    enum { LARGEST_WEB = 200 }; // every member of one is tried against every member of the other
    if (a == b || a->members.count + b->members.count > LARGEST_WEB)
        return;
    VEC_EACH(x, &a->members)
        VEC_EACH(y, &b->members)
            if (outlives_definition(x, y) || outlives_definition(y, x))
                return;
    VEC_EACH(member, &b->members) {
        member->web = a;
        VEC_PUSH(arena, &a->members, member);
    }
}

static void merge_along_edges(Function *f, const Block *block) {
    VEC_EACH(edge, &block->edges) {
        VEC_EACH(argument, &edge.arguments) {
            const Value *parameter = edge.target->parameters.items[argument_index];
            if (argument.value && !argument.value->is_lazy && argument.value->size == parameter->size)
                try_to_merge(f->arena, parameter->web, argument.value->web);
        }
    }
}

void liveness_analyse(Function *f) {
    Analysis a = {.f = f, .words = f->values.count / VALUES_PER_WORD + 1};
    a.live = NEW_ARRAY(f->arena, uint64_t, a.words);
    VEC_EACH(block, &f->blocks)
        block->live_in = NEW_ARRAY(f->arena, uint64_t, a.words);
    solve(&a);
    VEC_EACH(value, &f->values) {
        const Instruction *load = value->definition;
        value->is_lazy = load && load->operation == LIR_LOAD && !load->is_volatile && load->operands[0].symbol;
    }
    for (size_t b = f->blocks.count; b-- > 0;)
        annotate(&a, f->blocks.items[b]);
    VEC_EACH(value, &f->values) {
        value->web = NEW(f->arena, Web);
        VEC_PUSH(f->arena, &value->web->members, value);
        if (value->is_lazy && value->definition)
            value->web->slot = value->definition->operands[0];
    }
    VEC_EACH(loop, &f->loops)
        VEC_EACH(block, &loop->blocks)
            if (block->loop == loop)
                merge_along_edges(f, block);
    VEC_EACH(block, &f->blocks)
        if (!block->loop)
            merge_along_edges(f, block);
}
