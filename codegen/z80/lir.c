// The parts of the low-level IR: what each operation is like, and how they are made.
#include "codegen/z80/lir.h"

static const OperationTraits traits[] = {
    [LIR_COPY] = {.is_arithmetic = true},
    [LIR_ADD] = {.is_arithmetic = true, .commutes = true},
    [LIR_SUBTRACT] = {.is_arithmetic = true},
    [LIR_AND] = {.is_arithmetic = true, .commutes = true, .is_bitwise = true},
    [LIR_OR] = {.is_arithmetic = true, .commutes = true, .is_bitwise = true},
    [LIR_XOR] = {.is_arithmetic = true, .commutes = true, .is_bitwise = true},
    [LIR_MULTIPLY] = {.is_arithmetic = true, .commutes = true},
    [LIR_SHIFT_LEFT] = {.is_arithmetic = true},
    [LIR_SHIFT_RIGHT] = {.is_arithmetic = true},
    [LIR_SHIFT_SIGNED] = {.is_arithmetic = true},
    [LIR_JOIN] = {.is_arithmetic = true},
    [LIR_COMPARE] = {0},
    [LIR_BORROW] = {0},
    [LIR_LOAD] = {.accesses_memory = true},
    [LIR_STORE] = {.accesses_memory = true, .has_effect = true},
    [LIR_CALL] = {.has_effect = true},
    [LIR_GET_STACK] = {0},
    [LIR_SET_STACK] = {.has_effect = true},
    [LIR_MOVE_STACK] = {.has_effect = true},
    [LIR_CHECK_STACK] = {.has_effect = true},
    [LIR_JUMP] = {.has_effect = true, .has_edges = true},
    [LIR_BRANCH] = {.has_effect = true, .has_edges = true},
    [LIR_TABLE] = {.has_effect = true, .has_edges = true},
    [LIR_RETURN] = {.has_effect = true},
    [LIR_STOP] = {.has_effect = true},
};

const OperationTraits *lir_traits(Operation operation) {
    return &traits[operation];
}

int lir_top_bit(unsigned number) {
    int bit = 0;
    for (; number > 1; number >>= 1)
        bit++;
    return bit;
}

// Each bit below the top one takes a doubling, and an addition too if it is set.
int lir_multiplication_steps(unsigned factor) {
    int doublings = lir_top_bit(factor);
    int additions = __builtin_popcount(factor) - 1;
    return doublings + additions;
}

Block *lir_new_block(Function *f) {
    Block *block = NEW(f->arena, Block);
    VEC_PUSH(f->arena, &f->blocks, block);
    return block;
}

static Value *new_value(Function *f, Block *block, int size) {
    Value *value = NEW(f->arena, Value);
    *value = (Value){.id = (uint32_t)f->values.count, .size = (uint8_t)size, .block = block, .hint = NO_REGISTER};
    VEC_PUSH(f->arena, &f->values, value);
    return value;
}

Value *lir_new_parameter(Function *f, Block *block, int size) {
    VEC_PUSH(f->arena, &block->parameters, new_value(f, block, size));
    return VEC_LAST(&block->parameters);
}

Instruction *lir_new_instruction(Function *f, Operation operation, int size, int count, const Operand *operands) {
    Instruction *instruction = NEW(f->arena, Instruction);
    *instruction = (Instruction){.operation = operation, .size = (uint8_t)size, .count = (uint8_t)count};
    for (int i = 0; i < count; i++)
        instruction->operands[i] = operands[i];
    return instruction;
}

Operand lir_new_result(Function *f, Block *block, Instruction *instruction, int size) {
    Value *value = new_value(f, block, size);
    value->definition = instruction;
    instruction->results[instruction->result_count++] = value;
    return lir_use(value);
}

void lir_insert(Function *f, Block *block, size_t place, Instruction *instruction) {
    VEC_PUSH(f->arena, &block->instructions, instruction);
    for (size_t i = block->instructions.count - 1; i > place; i--)
        block->instructions.items[i] = block->instructions.items[i - 1];
    block->instructions.items[place] = instruction;
}

void lir_replace(Value *value, Operand replacement) {
    value->is_replaced = true;
    value->replacement = replacement;
}
