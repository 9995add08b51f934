// Finds the unsigned range of each value, in one pass from the top, and uses it to choose cheaper operations.
//
// Assumes that the flow is analysed. Afterwards a word that never exceeds 255 may have become a byte, and a signed
// comparison or shift of what is never negative is an unsigned one. No instruction is added or removed.
//
//     for i := 1 step 1 until 100 do outchar(1, "*", 1)
//
//     without this pass       with it
//         inc bc                  inc c
//         ld a,c                  ld a,c
//         xor 101                 cp 101
//         or b                    jp nz,.L1
//         jp nz,.L1
#include "codegen/z80/lir.h"

// Both ends belong to it. While it is being worked out they may lie beyond what a word holds.
typedef struct {
    int32_t least, most;
} Range;

static const Range any_word = {0, UINT16_MAX};

static int32_t lesser(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static int32_t greater(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static Range whole(int size) {
    return (Range){0, (int32_t)lir_all_ones(size)};
}

static bool is_never_negative(Range range, int size) {
    return range.most <= (size == 1 ? INT8_MAX : INT16_MAX);
}

// Of an operand that is used as a byte, or as a word.
static Range range_of(Operand operand, int size) {
    Range range = any_word; // only the linker knows an address
    if (operand.value)
        range = (Range){operand.value->least, operand.value->most};
    else if (lir_is_number(operand))
        range = (Range){operand.offset, operand.offset};
    return range.most <= whole(size).most ? range : whole(size);
}

// What may have wrapped round can be anything.
static void set_range(Value *value, Range range) {
    if (range.least < 0 || range.most > whole(value->size).most)
        range = whole(value->size);
    value->least = (uint16_t)range.least;
    value->most = (uint16_t)range.most;
}

static int32_t all_bits_up_to(int32_t number) {
    int32_t bits = 0;
    while (bits < number)
        bits = 2 * bits + 1;
    return bits;
}

// Taking 1 away is adding 65535, so a sum that always wraps round is as well known as one that never does.
static Range range_of_sum(Range a, Range b, int size) {
    int32_t modulus = whole(size).most + 1;
    Range sum = {a.least + b.least, a.most + b.most};
    bool always_wraps = sum.least >= modulus;
    return always_wraps ? (Range){sum.least - modulus, sum.most - modulus} : sum;
}

static Range range_of_product(Range a, Range b, int size) {
    bool may_wrap = (int64_t)a.most * b.most > whole(size).most;
    return may_wrap ? any_word : (Range){a.least * b.least, a.most * b.most};
}

static Range range_of_result(const Instruction *instruction) {
    if (!lir_traits(instruction->operation)->is_arithmetic || instruction->takes_carry)
        return any_word;
    int size = instruction->size;
    Range a = range_of(instruction->operands[0], size);
    Range b = range_of(instruction->operands[1], size);
    int32_t places = b.least; // a shift is always by a number
    switch (instruction->operation) {
    case LIR_COPY: return a;
    case LIR_ADD: return range_of_sum(a, b, size);
    case LIR_SUBTRACT: return (Range){a.least - b.most, a.most - b.least};
    case LIR_AND: return (Range){0, lesser(a.most, b.most)};
    case LIR_OR:
    case LIR_XOR: return (Range){0, all_bits_up_to(greater(a.most, b.most))};
    case LIR_MULTIPLY: return range_of_product(a, b, size);
    case LIR_SHIFT_LEFT: return (Range){a.least << places, a.most << places};
    case LIR_SHIFT_RIGHT: return (Range){a.least >> places, a.most >> places};
    case LIR_SHIFT_SIGNED: return is_never_negative(a, size) ? (Range){a.least >> places, a.most >> places} : any_word;
    default: return any_word;
    }
}

// A counter with a constant step, and the test at the end of its loop.
typedef struct {
    Range start;
    int32_t step;
    Relation relation;
    int32_t tested_against; // the number in the test
    int32_t limit; // the same, as it bears on the counter's next value
    bool goes_on_if_true;
} Count;

// The loop goes on until the counter equals the limit. If it could miss that, it would wrap round.
static Range range_until_equal(const Count *count) {
    Range start = count->start;
    int32_t step = count->step;
    bool rises = step > 0;
    bool heads_for_limit = rises ? start.most < count->limit : start.least > count->limit;
    bool takes_every_value = step == 1 || step == -1;
    bool lands_on_limit = step != 0 && start.least == start.most && (count->limit - start.least) % step == 0;
    if (count->goes_on_if_true || !heads_for_limit || !(takes_every_value || lands_on_limit))
        return any_word;
    int32_t last = count->limit - step;
    return rises ? (Range){start.least, last} : (Range){last, start.most};
}

// The loop goes on while a rising counter is less than the limit, or a falling one is not.
static Range range_until_past(const Count *count) {
    Range start = count->start;
    bool rises = count->step > 0;
    if (count->goes_on_if_true != rises)
        return any_word;
    // The first round runs wherever the counter starts.
    Range range = rises ? (Range){start.least, greater(count->limit - 1, start.most)}
                        : (Range){lesser(count->limit, start.least), start.most};
    // Up to 32767, tests with and without signs agree.
    bool stays_clear_of_sign =
        count->tested_against <= INT16_MAX && range.most <= INT16_MAX && range.most + count->step <= INT16_MAX;
    // Only a signed test notices a step to below zero.
    bool stops_at_zero = range.least + count->step >= 0 || (count->relation == LESS && range.least >= 0);
    return stays_clear_of_sign && stops_at_zero ? range : any_word;
}

static Range range_of_counter(const Induction *induction) {
    const Instruction *test = lir_last(induction->latch);
    bool compares_word_with_number =
        test->operation == LIR_BRANCH && test->size == 2 && !test->takes_carry && lir_is_number(test->operands[1]);
    if (!compares_word_with_number || !lir_is_number(induction->step))
        return any_word;
    Count count = {.start = range_of(induction->start, 2),
                   .step = (int16_t)induction->step.offset,
                   .relation = test->relation,
                   .tested_against = test->operands[1].offset,
                   .limit = test->operands[1].offset,
                   .goes_on_if_true = induction->back == &induction->latch->edges.items[0]};
    if (test->operands[0].value == induction->counter)
        count.limit += count.step;
    else if (test->operands[0].value != induction->increment->results[0])
        return any_word;
    return test->relation == EQUAL ? range_until_equal(&count) : range_until_past(&count);
}

// What comes round a loop has not been looked at yet, and so can still be anything.
static Range range_of_parameter(Block *block, size_t place) {
    bool is_entry = block->order == 0;
    if (is_entry)
        return any_word;
    Induction induction;
    if (induction_find(block, place, &induction))
        return range_of_counter(&induction);
    Range range = {.least = UINT16_MAX, .most = 0}; // empty
    VEC_EACH(predecessor, &block->predecessors) {
        VEC_EACH(edge, &predecessor->edges) {
            if (edge.target != block)
                continue;
            Range given = range_of(edge.arguments.items[place], block->parameters.items[place]->size);
            range = (Range){lesser(range.least, given.least), greater(range.most, given.most)};
        }
    }
    return range;
}

static void find_ranges(const Function *f) {
    VEC_EACH(value, &f->values)
        set_range(value, any_word);
    VEC_EACH(block, &f->blocks) {
        VEC_EACH(parameter, &block->parameters)
            set_range(parameter, range_of_parameter(block, parameter_index));
        VEC_EACH(instruction, &block->instructions)
            if (instruction->result_count == 1)
                set_range(instruction->results[0], range_of_result(instruction));
    }
}

static void narrow_branch(Instruction *branch) {
    Range a = range_of(branch->operands[0], branch->size);
    Range b = range_of(branch->operands[1], branch->size);
    if (branch->relation == LESS && is_never_negative(a, branch->size) && is_never_negative(b, branch->size))
        branch->relation = BELOW;
    if (branch->relation != LESS && a.most <= UINT8_MAX && b.most <= UINT8_MAX)
        branch->size = 1;
}

// True if the low byte of the result follows from the low bytes of the operands, and is better computed so.
static bool suits_bytes(const Instruction *instruction) {
    Operand a = instruction->operands[0];
    Operand b = instruction->operands[1];
    if (lir_is_in_carry_chain(instruction) || a.symbol || b.symbol)
        return false;
    switch (instruction->operation) {
    case LIR_ADD:
    case LIR_SUBTRACT: return lir_is_byte(a) || lir_is_byte(b); // two words are added in one instruction as they are
    case LIR_SHIFT_LEFT:
    case LIR_SHIFT_RIGHT: return lir_is_byte(a) && b.offset < 8;
    default: return lir_traits(instruction->operation)->is_bitwise;
    }
}

static void narrow_arithmetic(Instruction *instruction) {
    Range first = range_of(instruction->operands[0], instruction->size);
    if (instruction->operation == LIR_SHIFT_SIGNED && is_never_negative(first, instruction->size))
        instruction->operation = LIR_SHIFT_RIGHT;
    if (instruction->results[0]->most <= UINT8_MAX && suits_bytes(instruction))
        instruction->size = instruction->results[0]->size = 1;
}

void ranges_narrow(Function *f) {
    find_ranges(f);
    VEC_EACH(block, &f->blocks) {
        VEC_EACH(parameter, &block->parameters)
            if (parameter->most <= UINT8_MAX)
                parameter->size = 1;
        VEC_EACH(instruction, &block->instructions) {
            if (instruction->operation == LIR_BRANCH && !instruction->takes_carry)
                narrow_branch(instruction);
            else if (lir_traits(instruction->operation)->is_arithmetic)
                narrow_arithmetic(instruction);
        }
    }
}
