// Making the parts of the low-level IR.
#include "codegen/z80/lir.h"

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
