// Strength reduction. In a counted loop, `a + i * k` can be kept in a variable of its own and stepped.
//
// With three register pairs that is no sure gain: the new variable probably lives in memory, where stepping it costs as
// much as a shift and an addition. So it is done where it saves a multiplication, or where the counter then goes.
// Assumes a simplified function, and leaves one.
//
//     integer array a[0:99, 0:9];  for i := 0 step 1 until 99 do a[i, 0] := 7
//
//     without this pass                                with it
//     .L9: ld l,e; ld h,0                              .L9: ld (hl),7; inc hl; ld (hl),0
//          add hl,hl; add hl,hl; add hl,de                  dec hl; add hl,bc
//          add hl,hl; add hl,hl; add hl,bc                  ld a,l; cp (_a+2000) & 255; jr nz,.L9
//          ld (hl),7; inc hl; ld (hl),0                     ld a,h; cp (_a+2000) >> 8; jr nz,.L9
//          inc e; ld a,e; cp 100; jp nz,.L9
#include "codegen/z80/lir.h"

#include <stdlib.h>

// In T-states.
enum {
    COST_OF_ADD_HL = 11,
    COST_OF_COPY = 8, // of one pair to another
    COST_OF_SUM = 24, // with the moves that bring its terms into place
    COST_OF_STEPPING = 44, // about a load, an addition and a store
    LEAST_GAIN = 12, // the new variable competes for a pair, so the saving of one `add hl` is not enough
};

static bool is_invariant(Operand operand, const Loop *loop) {
    return !operand.value || !flow_is_in_loop(operand.value->block, loop);
}

// The last, if there are several.
static Edge *edge_between(const Block *from, const Block *to) {
    Edge *found = NULL;
    for (size_t i = 0; i < from->edges.count; i++)
        if (from->edges.items[i].target == to)
            found = &from->edges.items[i];
    return found;
}

static bool is_on_single_words(const Instruction *instruction) {
    return instruction->size == 2 && !lir_is_in_carry_chain(instruction);
}

bool induction_find(Block *header, size_t parameter, Induction *induction) {
    *induction = (Induction){.counter = header->parameters.items[parameter]};
    bool heads_loop = header->loop && header->loop->header == header;
    if (!heads_loop || header->predecessors.count != 2 || induction->counter->size != 2)
        return false;
    induction->before = header->predecessors.items[0];
    induction->latch = header->predecessors.items[1];
    induction->entry = edge_between(induction->before, header);
    induction->back = edge_between(induction->latch, header);
    if (!induction->entry || !induction->back)
        return false;
    Instruction *sum = lir_definition(induction->back->arguments.items[parameter]);
    if (!sum || sum->operation != LIR_ADD || !is_on_single_words(sum))
        return false;
    if (sum->operands[0].value == induction->counter)
        induction->step = sum->operands[1];
    else if (sum->operands[1].value == induction->counter)
        induction->step = sum->operands[0];
    else
        return false;
    induction->increment = sum;
    induction->start = induction->entry->arguments.items[parameter];
    return is_invariant(induction->step, header->loop);
}

// A value that is `scale` times the counter plus something invariant.
typedef struct {
    bool is_linear;
    uint16_t scale;
    int cost; // of computing it from the counter
    uint32_t linear_uses;
} Form;

typedef struct {
    Function *f;
    Induction induction;
    Form *forms; // by the ids that there were at the start
    size_t form_count;
} Reducer;

// NULL unless the operand is linear.
static Form *form_of(const Reducer *r, Operand operand) {
    if (!operand.value || operand.value->id >= r->form_count)
        return NULL;
    Form *form = &r->forms[operand.value->id];
    return form->is_linear ? form : NULL;
}

static void classify(Reducer *r, const Instruction *instruction) {
    if (instruction->count != 2 || !is_on_single_words(instruction) || instruction == r->induction.increment)
        return;
    bool is_first = form_of(r, instruction->operands[0]) != NULL;
    Form *from = form_of(r, instruction->operands[is_first ? 0 : 1]);
    Operand other = instruction->operands[is_first ? 1 : 0];
    if (!from || !is_invariant(other, r->induction.counter->block->loop))
        return;
    Form form = {.is_linear = true, .scale = from->scale, .cost = from->cost + COST_OF_SUM};
    switch (instruction->operation) {
    case LIR_ADD: break;
    case LIR_SUBTRACT: form.scale = (uint16_t)(is_first ? from->scale : -from->scale); break;
    case LIR_SHIFT_LEFT:
        form.scale = (uint16_t)(from->scale << other.offset);
        form.cost = from->cost + COST_OF_ADD_HL * other.offset;
        break;
    case LIR_MULTIPLY:
        form.scale = (uint16_t)((unsigned)from->scale * other.offset);
        form.cost = from->cost + COST_OF_COPY + COST_OF_ADD_HL * lir_multiplication_steps(other.offset);
        break;
    default: return;
    }
    from->linear_uses++;
    r->forms[instruction->results[0]->id] = form;
}

// Adds an instruction before the end of a block, unless its result is a constant.
static Operand compute(const Reducer *r, Block *block, Operation operation, Operand a, Operand b) {
    if (operation == LIR_ADD && !a.value && !b.value && !(a.symbol && b.symbol))
        return a.symbol ? lir_plus(a, b.offset) : lir_plus(b, a.offset);
    if (!a.value && lir_is_number(b) && operation == LIR_SUBTRACT)
        return lir_plus(a, -b.offset);
    if (lir_is_number(a) && (operation == LIR_SHIFT_LEFT || operation == LIR_MULTIPLY))
        return lir_number(operation == LIR_MULTIPLY ? (unsigned)a.offset * b.offset : (unsigned)a.offset << b.offset);
    if ((operation == LIR_MULTIPLY && lir_equals(b, 1)) || (operation == LIR_ADD && lir_equals(b, 0)))
        return a;
    if (operation == LIR_ADD && !a.value && b.value)
        return compute(r, block, operation, b, a);
    Instruction *instruction = lir_new_instruction(r->f, operation, 2, 2, (Operand[]){a, b});
    size_t place = block->instructions.count - 1;
    while (block->instructions.items[place]->takes_carry)
        place--;
    instruction->line = lir_last(block)->line;
    lir_insert(r->f, block, place, instruction);
    return lir_new_result(r->f, block, instruction, 2);
}

// What a linear value is when the counter is `counter`, computed before the loop.
static Operand evaluate(const Reducer *r, Operand operand, Operand counter) {
    if (operand.value == r->induction.counter)
        return counter;
    if (!form_of(r, operand) || !operand.value)
        return operand;
    const Instruction *definition = operand.value->definition;
    Operand a = evaluate(r, definition->operands[0], counter);
    return compute(r, r->induction.before, definition->operation, a, evaluate(r, definition->operands[1], counter));
}

// Makes a value a parameter of the loop, and returns what it is in the next round.
static Operand step_instead(Reducer *r, Value *value) {
    Induction *induction = &r->induction;
    Operand scale = lir_number(r->forms[value->id].scale);
    Operand start = evaluate(r, lir_use(value), induction->start);
    Operand step = compute(r, induction->before, LIR_MULTIPLY, induction->step, scale);
    Operand stepped = lir_use(lir_new_parameter(r->f, induction->counter->block, 2));
    Operand next = compute(r, induction->latch, LIR_ADD, stepped, step);
    VEC_PUSH(r->f->arena, &induction->entry->arguments, start);
    VEC_PUSH(r->f->arena, &induction->back->arguments, next);
    lir_replace(value, stepped);
    return next;
}

// True if the loop goes from one number to another in steps of 1 or -1, and ends when it gets there.
static bool has_known_rounds(const Induction *induction) {
    const Instruction *test = lir_last(induction->latch);
    bool ends_if_equal = test->operation == LIR_BRANCH && test->relation == EQUAL && test->size == 2 &&
                         induction->back == &induction->latch->edges.items[1];
    if (!ends_if_equal)
        return false;
    const Value *tested = test->operands[0].value;
    bool tests_counter = tested == induction->counter || tested == induction->increment->results[0];
    bool has_unit_step = lir_equals(induction->step, 1) || lir_equals(induction->step, (uint16_t)-1);
    return tests_counter && has_unit_step && lir_is_number(induction->start) && lir_is_number(test->operands[1]);
}

// True if the counter would be dead once the loop's test looked instead at a linear value of that scale.
static bool only_counts(const Reducer *r, uint16_t scale) {
    enum { USES_FOR_COUNTING = 3 }; // the increment, the test, and the edge back
    const Induction *induction = &r->induction;
    if (!has_known_rounds(induction))
        return false;
    uint32_t uses = induction->counter->uses + induction->increment->results[0]->uses;
    if (uses != r->forms[induction->counter->id].linear_uses + USES_FOR_COUNTING)
        return false;
    int distance = lir_last(induction->latch)->operands[1].offset - induction->start.offset;
    uint32_t rounds = (uint16_t)(distance * (int16_t)induction->step.offset);
    uint32_t stride = (uint32_t)abs((int16_t)scale);
    // If the value came round to the same address twice, the loop would end at the first.
    return rounds > 0 && stride > 0 && (rounds + 1) * stride <= UINT16_MAX;
}

// Makes the loop's test look at a stepped value instead of the counter. `next` is that value in the next round.
static void test_instead(const Reducer *r, Value *value, Operand next) {
    const Induction *induction = &r->induction;
    Instruction *test = lir_last(induction->latch);
    Operand limit = test->operands[1];
    if (test->operands[0].value == induction->counter)
        limit = lir_plus(limit, induction->step.offset);
    test->operands[1] = evaluate(r, lir_use(value), limit);
    test->operands[0] = next;
}

static bool reduce(Reducer *r) {
    const Induction *induction = &r->induction;
    const Loop *loop = induction->counter->block->loop;
    r->forms[induction->counter->id] = (Form){.is_linear = true, .scale = 1};
    VEC_EACH(block, &loop->blocks)
        VEC_EACH(instruction, &block->instructions)
            classify(r, instruction);
    Values wanted = {0}; // the linear values that something other than a linear value uses
    int gain = 0; // from stepping them all
    bool run_every_round = true;
    VEC_EACH(block, &loop->blocks) {
        VEC_EACH(instruction, &block->instructions) {
            const Form *form = form_of(r, lir_use(instruction->results[0]));
            if (form && instruction->results[0]->uses > form->linear_uses) {
                VEC_PUSH(r->f->arena, &wanted, instruction->results[0]);
                gain += form->cost - COST_OF_STEPPING;
                run_every_round &= flow_dominates(block, induction->latch);
            }
        }
    }
    int gain_without_counter = gain + COST_OF_STEPPING;
    bool counter_goes = wanted.count > 0 && run_every_round && gain_without_counter > 0 &&
                        only_counts(r, r->forms[wanted.items[0]->id].scale);
    bool changed = false;
    VEC_EACH(value, &wanted) {
        bool pays_alone =
            r->forms[value->id].cost > COST_OF_STEPPING + LEAST_GAIN && flow_dominates(value->block, induction->latch);
        if (!counter_goes && !pays_alone)
            continue;
        Operand next = step_instead(r, value);
        if (counter_goes && value_index == 0)
            test_instead(r, value, next);
        changed = true;
    }
    return changed;
}

void induction_reduce(Function *f) {
    Blocks headers = {0};
    VEC_EACH(loop, &f->loops)
        VEC_PUSH(f->arena, &headers, loop->header);
    Reducer r = {.f = f, .form_count = f->values.count, .forms = NEW_ARRAY(f->arena, Form, f->values.count)};
    VEC_EACH(header, &headers) {
        for (size_t i = header->parameters.count; i-- > 0;) {
            // Simplifying may have removed parameters.
            if (i >= header->parameters.count || !induction_find(header, i, &r.induction) ||
                r.induction.counter->id >= r.form_count)
                continue;
            if (f->values.count > r.form_count) {
                r.form_count = 2 * f->values.count;
                r.forms = NEW_ARRAY(f->arena, Form, r.form_count);
            }
            for (size_t id = 0; id < r.form_count; id++)
                r.forms[id] = (Form){0};
            if (reduce(&r))
                simplify_function(f);
        }
    }
}
