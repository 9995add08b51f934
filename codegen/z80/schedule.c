// Moves arithmetic down towards its uses. LLVM computes `p + 1` as early as it likes, and before the last use of `p`
// that takes a second register pair; it computes both arms of a choice, though only one is wanted.
//
// Assumes a simplified function, and leaves the flow analysed. Nothing moves into a loop, or into a chain of carries.
//
//     if j = 0 then i + 100 else i * 8
//
//     without this pass                            with it
//         ld a,l; add a,100; ld c,a                    ld a,l; or h; jp nz,.L34
//         ld a,h; adc a,0; ld b,a                      ld hl,(_the_program_frame+24)
//         add hl,hl; add hl,hl; add hl,hl              ld de,100; add hl,de
//         ld a,e; or d; jr z,.L34
//         ld c,l; ld b,h
#include "codegen/z80/lir.h"

static int count_values(const Instruction *instruction, const Value **last) {
    int count = 0;
    for (int i = 0; i < instruction->count; i++) {
        if (instruction->operands[i].value) {
            *last = instruction->operands[i].value;
            count++;
        }
    }
    return count;
}

static bool is_movable(const Instruction *instruction) {
    return lir_traits(instruction->operation)->is_arithmetic && !lir_is_in_carry_chain(instruction);
}

static bool has_own_arithmetic(const Block *block, const Edge *edge) {
    VEC_EACH(argument, &edge->arguments) {
        const Instruction *definition = lir_definition(argument);
        if (definition && is_movable(definition) && argument.value->uses == 1 && argument.value->block == block)
            return true;
    }
    return false;
}

// Gives an arm of a branch a block of its own, if something is computed for that arm alone.
static void split_edges(Function *f) {
    VEC_EACH(block, &f->blocks) {
        for (size_t i = 0; i < block->edges.count && block->edges.count == 2; i++) {
            Edge *edge = &block->edges.items[i];
            bool goes_back = edge->target->order <= block->order;
            if (goes_back || !has_own_arithmetic(block, edge))
                continue;
            Block *arm = lir_new_block(f);
            VEC_PUSH(f->arena, &arm->instructions, lir_new_instruction(f, LIR_JUMP, 0, 0, NULL));
            VEC_PUSH(f->arena, &arm->edges, (Edge){edge->target, edge->arguments, 0});
            *edge = (Edge){.target = arm, .probability = edge->probability};
        }
    }
    flow_analyse(f);
}

// `homes` has for each value the last block that dominates the uses seen so far.
static void note_use(Block **homes, Operand operand, Block *block) {
    if (!operand.value)
        return;
    Block **home = &homes[operand.value->id];
    *home = *home ? flow_common_dominator(*home, block) : block;
}

static bool should_sink(const Instruction *instruction, const Block *from, const Block *to) {
    if (!to || to == from || !flow_is_in_loop(from, to->loop))
        return false;
    // With two operands the move would keep more alive on the way, unless the way is short.
    const Value *operand = NULL;
    bool follows_at_once = to->predecessors.count == 1 && to->dominator == from;
    return count_values(instruction, &operand) <= 1 || follows_at_once;
}

static void sink_between_blocks(Function *f) {
    Block **homes = NEW_ARRAY(f->arena, Block *, f->values.count);
    VEC_EACH(block, &f->blocks)
        VEC_EACH(edge, &block->edges)
            VEC_EACH(argument, &edge.arguments)
                note_use(homes, argument, block);
    for (size_t b = f->blocks.count; b-- > 0;) {
        Block *block = f->blocks.items[b];
        for (size_t i = block->instructions.count; i-- > 0;) {
            Instruction *instruction = block->instructions.items[i];
            Block *home = is_movable(instruction) ? homes[instruction->results[0]->id] : NULL;
            if (should_sink(instruction, block, home)) {
                for (size_t k = i + 1; k < block->instructions.count; k++)
                    block->instructions.items[k - 1] = block->instructions.items[k];
                block->instructions.count--;
                lir_insert(f, home, 0, instruction);
                instruction->results[0]->block = home;
            } else {
                home = block;
            }
            for (int k = 0; k < instruction->count; k++)
                note_use(homes, instruction->operands[k], home);
        }
    }
}

static bool uses(const Instruction *instruction, const Value *value) {
    for (int i = 0; i < instruction->count; i++)
        if (instruction->operands[i].value == value)
            return true;
    return false;
}

// What is computed from one value that has other uses waits until it is needed.
static void sink_within(const Block *block) {
    Instruction **instructions = block->instructions.items;
    for (size_t i = block->instructions.count - 1; i-- > 0;) {
        Instruction *instruction = instructions[i];
        const Value *operand = NULL;
        if (!is_movable(instruction) || count_values(instruction, &operand) != 1 || !operand || operand->uses == 1)
            continue;
        size_t user = i + 1;
        while (user + 1 < block->instructions.count && !uses(instructions[user], instruction->results[0]))
            user++;
        while (instructions[user]->takes_carry)
            user--;
        for (size_t k = i; k + 1 < user; k++)
            instructions[k] = instructions[k + 1];
        instructions[user - 1] = instruction;
    }
}

void schedule_function(Function *f) {
    split_edges(f);
    sink_between_blocks(f);
    VEC_EACH(block, &f->blocks)
        sink_within(block);
}
