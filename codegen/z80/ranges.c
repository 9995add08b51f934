// Finds the unsigned range of each value, in one pass from the top, and uses it to choose cheaper operations.
#include "codegen/z80/lir.h"

typedef struct {
    int32_t least, most;
} Range;

static Range whole(int size) {
    return (Range){0, size == 1 ? 0xFF : 0xFFFF};
}

static Range range_of(Operand operand, int size) {
    Range range = operand.value    ? (Range){operand.value->least, operand.value->most}
                  : operand.symbol ? whole(2)
                                   : (Range){operand.offset, operand.offset};
    return range.most <= whole(size).most ? range : whole(size);
}

static void set_range(Value *value, Range range) {
    if (range.least < 0 || range.most > whole(value->size).most)
        range = whole(value->size);
    value->least = (uint16_t)range.least;
    value->most = (uint16_t)range.most;
}

static int32_t all_bits_up_to(int32_t number) {
    return number == 0 ? 0 : (int32_t)(UINT32_MAX >> __builtin_clz((unsigned)number));
}

static Range range_of_result(const Instruction *instruction) {
    if (instruction->count == 0 || instruction->operation > LIR_JOIN || instruction->takes_carry)
        return whole(2);
    Range a = range_of(instruction->operands[0], instruction->size);
    Range b = range_of(instruction->operands[1], instruction->size);
    int32_t modulus = whole(instruction->size).most + 1;
    switch (instruction->operation) {
    case LIR_COPY: return a;
    case LIR_ADD:
        if (a.least + b.least >= modulus)
            return (Range){a.least + b.least - modulus, a.most + b.most - modulus};
        return (Range){a.least + b.least, a.most + b.most};
    case LIR_SUBTRACT: return (Range){a.least - b.most, a.most - b.least};
    case LIR_AND: return (Range){0, a.most < b.most ? a.most : b.most};
    case LIR_OR:
    case LIR_XOR: return (Range){0, all_bits_up_to(a.most | b.most)};
    case LIR_MULTIPLY:
        return (int64_t)a.most * b.most < modulus ? (Range){a.least * b.least, a.most * b.most} : whole(2);
    case LIR_SHIFT_LEFT: return (Range){a.least << b.least, a.most << b.least};
    case LIR_SHIFT_SIGNED:
    case LIR_SHIFT_RIGHT:
        if (instruction->operation == LIR_SHIFT_SIGNED && a.most >= modulus / 2)
            return whole(2);
        return (Range){a.least >> b.least, a.most >> b.least};
    default: return whole(2);
    }
}

// The range of a counter that a test at the end of its loop keeps from wrapping round; also that of its next value.
static bool range_of_counter(const Induction *induction, Range *range) {
    const Instruction *test = lir_last(induction->latch);
    if (test->operation != LIR_BRANCH || test->size != 2 || test->takes_carry || !lir_is_number(induction->step) ||
        !lir_is_number(test->operands[1]))
        return false;
    Range start = range_of(induction->start, 2);
    int32_t step = (int16_t)induction->step.offset;
    int32_t limit = test->operands[1].offset; // on the next value
    if (test->operands[0].value == induction->counter)
        limit += step;
    else if (test->operands[0].value != induction->increment->results[0])
        return false;
    bool goes_on_if_true = induction->back == &induction->latch->edges.items[0];
    if (test->relation == EQUAL) {
        *range = step > 0 ? (Range){start.least, limit - step} : (Range){limit - step, start.most};
        bool hits =
            step == 1 || step == -1 || (step != 0 && start.least == start.most && (limit - start.least) % step == 0);
        return !goes_on_if_true && hits && (step > 0 ? start.most < limit : start.least > limit);
    }
    *range = step > 0 ? (Range){start.least, limit - 1 > start.most ? limit - 1 : start.most}
                      : (Range){limit < start.least ? limit : start.least, start.most};
    return goes_on_if_true == (step > 0) && test->operands[1].offset < 0x8000 && range->most + step < 0x8000 &&
           range->most < 0x8000 && (range->least + step >= 0 || (test->relation == LESS && range->least >= 0));
}

static Range range_of_parameter(Block *block, size_t place) {
    Induction induction;
    Range range = {0xFFFF, 0};
    if (induction_find(block, place, &induction))
        return range_of_counter(&induction, &range) ? range : whole(2);
    VEC_EACH(predecessor, &block->predecessors) {
        VEC_EACH(edge, &predecessor->edges) {
            if (edge.target != block)
                continue;
            Range given = range_of(edge.arguments.items[place], block->parameters.items[place]->size);
            range.least = given.least < range.least ? given.least : range.least;
            range.most = given.most > range.most ? given.most : range.most;
        }
    }
    return block->order == 0 ? whole(2) : range;
}

static void narrow_branch(Instruction *branch) {
    Range a = range_of(branch->operands[0], branch->size);
    Range b = range_of(branch->operands[1], branch->size);
    int32_t most = a.most > b.most ? a.most : b.most;
    if (branch->relation == LESS && most <= whole(branch->size).most / 2)
        branch->relation = BELOW;
    if (branch->relation != LESS && most <= 0xFF)
        branch->size = 1;
}

// The low byte of a sum depends only on the low bytes of its terms.
static void narrow_result(Instruction *instruction) {
    Operand *operands = instruction->operands;
    if (instruction->operation == LIR_SHIFT_SIGNED &&
        range_of(operands[0], instruction->size).most <= whole(instruction->size).most / 2)
        instruction->operation = LIR_SHIFT_RIGHT;
    if (instruction->results[0]->most > 0xFF || instruction->takes_carry || instruction->gives_carry)
        return;
    bool is_bitwise = instruction->operation >= LIR_AND && instruction->operation <= LIR_XOR;
    bool is_sum = instruction->operation == LIR_ADD || instruction->operation == LIR_SUBTRACT;
    bool is_shift = instruction->operation == LIR_SHIFT_LEFT || instruction->operation == LIR_SHIFT_RIGHT;
    if (operands[0].symbol || operands[1].symbol)
        return;
    if (is_bitwise || (is_sum && (lir_is_byte(operands[0]) || lir_is_byte(operands[1]))) ||
        (is_shift && lir_is_byte(operands[0]) && operands[1].offset < 8))
        instruction->size = instruction->results[0]->size = 1;
}

void ranges_narrow(Function *f) {
    VEC_EACH(value, &f->values)
        set_range(value, whole(2));
    VEC_EACH(block, &f->blocks) {
        VEC_EACH(parameter, &block->parameters)
            set_range(parameter, range_of_parameter(block, parameter_index));
        VEC_EACH(instruction, &block->instructions)
            if (instruction->result_count == 1)
                set_range(instruction->results[0], range_of_result(instruction));
    }
    VEC_EACH(block, &f->blocks) {
        VEC_EACH(parameter, &block->parameters)
            if (parameter->most <= 0xFF)
                parameter->size = 1;
        VEC_EACH(instruction, &block->instructions) {
            if (instruction->operation == LIR_BRANCH && !instruction->takes_carry)
                narrow_branch(instruction);
            else if (instruction->operation < LIR_JOIN)
                narrow_result(instruction);
        }
    }
}
