// Moves arithmetic down towards its uses. LLVM computes `p + 1` as early as it likes, and before the last use of `p`
// that takes a second register pair; it computes both arms of a choice, though only one is wanted.
#include "codegen/z80/lir.h"

static int count_values(const Instruction *instruction, const Value **last) {
    int count = 0;
    for (int i = 0; i < instruction->count; i++) {
        count += instruction->operands[i].value != NULL;
        *last = instruction->operands[i].value ? instruction->operands[i].value : *last;
    }
    return count;
}

static bool is_movable(const Instruction *instruction) {
    return instruction->operation <= LIR_JOIN && !instruction->takes_carry && !instruction->gives_carry;
}

// Gives an arm of a branch a block of its own, if something is computed for that arm alone.
static void split_edges(Function *f) {
    VEC_EACH(block, &f->blocks) {
        for (size_t i = 0; i < block->edges.count && block->edges.count == 2; i++) {
            Edge *edge = &block->edges.items[i];
            bool is_wanted = false;
            VEC_EACH(argument, &edge->arguments)
                is_wanted |= argument.value && argument.value->uses == 1 && argument.value->definition &&
                             argument.value->block == block && is_movable(argument.value->definition);
            if (!is_wanted || edge->target->order <= block->order)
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
    if (operand.value)
        homes[operand.value->id] =
            homes[operand.value->id] ? flow_common_dominator(homes[operand.value->id], block) : block;
}

// With two operands the move would keep more alive on the way, unless the way is short.
static bool should_sink(const Instruction *instruction, const Block *from, const Block *to) {
    const Value *operand = NULL;
    return to && to != from && flow_is_in_loop(from, to->loop) &&
           (count_values(instruction, &operand) <= 1 || (to->predecessors.count == 1 && to->dominator == from));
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
