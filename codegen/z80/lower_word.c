// Adds instructions on bytes and words, folding constants and identities.
#include "codegen/z80/lower.h"

Instruction *word_add(Lowering *l, Operation operation, int size, int count, const Operand *operands) {
    Instruction *instruction = lir_new_instruction(l->f, operation, size, count, operands);
    instruction->line = l->line;
    VEC_PUSH(l->f->arena, &l->block->instructions, instruction);
    return instruction;
}

static unsigned fold(Operation operation, int size, unsigned a, unsigned b) {
    switch (operation) {
    case LIR_ADD: return a + b;
    case LIR_SUBTRACT: return a - b;
    case LIR_AND: return a & b;
    case LIR_OR: return a | b;
    case LIR_XOR: return a ^ b;
    case LIR_MULTIPLY: return a * b;
    case LIR_SHIFT_LEFT: return a << b;
    case LIR_SHIFT_RIGHT: return a >> b;
    case LIR_SHIFT_SIGNED: return (a > lir_all_ones(size) / 2 ? a | ~lir_all_ones(size) : a) >> b;
    default: return (a & 0xFF) | b << 8;
    }
}

// True for `borrow and 1`, whose negation is the borrow again.
static bool is_bit_of_borrow(Operand operand) {
    const Instruction *mask = lir_definition(operand);
    if (!mask || mask->operation != LIR_AND || !lir_equals(mask->operands[1], 1))
        return false;
    const Instruction *masked = lir_definition(mask->operands[0]);
    return masked && masked->operation == LIR_BORROW;
}

static bool mask_keeps_all(Operand mask, Operand operand) {
    unsigned possible_bits = lir_all_ones(lir_is_byte(operand) ? 1 : 2);
    return lir_is_number(mask) && (mask.offset & possible_bits) == possible_bits;
}

Operand word_operate(Lowering *l, Operation operation, int size, Operand a, Operand b) {
    if (lir_is_number(a) && lir_is_number(b))
        return lir_number(fold(operation, size, a.offset, b.offset) & lir_all_ones(size));
    // A value goes before an address, and an address before a number.
    bool is_out_of_order = lir_is_number(a) || (a.symbol && b.value);
    if (is_out_of_order && lir_traits(operation)->commutes)
        return word_operate(l, operation, size, b, a);
    if (operation == LIR_SUBTRACT && lir_is_number(b))
        return word_operate(l, LIR_ADD, size, a, lir_number(-(unsigned)b.offset & lir_all_ones(size)));
    if (operation == LIR_SUBTRACT && size == 1 && lir_equals(a, 0) && is_bit_of_borrow(b))
        return b.value->definition->operands[0];
    if (operation == LIR_SUBTRACT && a.symbol && a.symbol == b.symbol)
        return lir_number((unsigned)a.offset - b.offset);
    if (operation == LIR_ADD && a.symbol && lir_is_number(b))
        return lir_plus(a, b.offset);
    if (lir_equals(b, 0) && operation != LIR_JOIN)
        return operation == LIR_AND || operation == LIR_MULTIPLY ? b : a;
    if (operation == LIR_AND && mask_keeps_all(b, a))
        return a;
    if (operation == LIR_AND && lir_equals(b, 0xFF))
        return word_low_byte(l, a);
    if (operation == LIR_MULTIPLY && __builtin_popcount(b.offset) <= 1)
        return word_operate(l, LIR_SHIFT_LEFT, size, a, lir_number((unsigned)__builtin_ctz(b.offset)));
    return lir_new_result(l->f, l->block, word_add(l, operation, size, 2, (Operand[]){a, b}), size);
}

Operand word_low_byte(Lowering *l, Operand word) {
    if (lir_is_number(word))
        return lir_number(word.offset & 0xFF);
    return lir_is_byte(word) ? word : lir_new_result(l->f, l->block, word_add(l, LIR_COPY, 1, 1, &word), 1);
}

Operand word_load(Lowering *l, Operand address, int offset, int size, bool is_volatile) {
    Instruction *load = word_add(l, LIR_LOAD, size, 1, (Operand[]){lir_plus(address, offset)});
    load->is_volatile = is_volatile;
    return lir_new_result(l->f, l->block, load, size);
}

void word_store(Lowering *l, Operand address, int offset, Operand value, int size, bool is_volatile) {
    if (!value.is_undefined)
        word_add(l, LIR_STORE, size, 2, (Operand[]){lir_plus(address, offset), value})->is_volatile = is_volatile;
}

void word_add_edge(const Lowering *l, Edge edge) {
    Edge own = {.target = edge.target, .probability = edge.probability};
    VEC_EACH(argument, &edge.arguments)
        VEC_PUSH(l->f->arena, &own.arguments, argument);
    VEC_PUSH(l->f->arena, &l->block->edges, own);
}

void word_jump(Lowering *l, Edge edge) {
    word_add(l, LIR_JUMP, 0, 0, NULL);
    word_add_edge(l, edge);
}

Instruction *word_branch(Lowering *l, Relation relation, int size, Operand a, Operand b, Edge yes, Edge no) {
    Instruction *branch = word_add(l, LIR_BRANCH, size, 2, (Operand[]){a, b});
    branch->relation = relation;
    word_add_edge(l, yes);
    word_add_edge(l, no);
    return branch;
}
