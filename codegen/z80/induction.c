// Strength reduction. In a counted loop, `a + i * k` can be kept in a variable of its own and stepped.
//
// With three register pairs that is no sure gain: the new variable probably lives in memory, where stepping it costs as
// much as a shift and an addition. So it is done where it saves a multiplication, or where the counter then goes.
#include "codegen/z80/lir.h"

enum { COST_OF_STEPPING = 44 }; // in T-states, like the other costs here

static bool is_invariant(Operand operand, const Loop *loop) {
    return !operand.value || !flow_is_in_loop(operand.value->block, loop);
}

bool induction_find(Block *header, size_t parameter, Induction *induction) {
    *induction = (Induction){.counter = header->parameters.items[parameter]};
    if (!header->loop || header->loop->header != header || header->predecessors.count != 2)
        return false;
    induction->before = header->predecessors.items[0];
    induction->latch = header->predecessors.items[1];
    for (size_t i = 0; i < induction->before->edges.count; i++)
        if (induction->before->edges.items[i].target == header)
            induction->entry = &induction->before->edges.items[i];
    for (size_t i = 0; i < induction->latch->edges.count; i++)
        if (induction->latch->edges.items[i].target == header)
            induction->back = &induction->latch->edges.items[i];
    if (!induction->entry || !induction->back)
        return false;
    const Value *next = induction->back->arguments.items[parameter].value;
    Instruction *sum = next ? next->definition : NULL;
    if (!sum || sum->operation != LIR_ADD || sum->takes_carry || sum->gives_carry || sum->size != 2 ||
        induction->counter->size != 2)
        return false;
    int other = sum->operands[0].value == induction->counter ? 1 : 0;
    induction->increment = sum;
    induction->start = induction->entry->arguments.items[parameter];
    induction->step = sum->operands[other];
    return sum->operands[1 - other].value == induction->counter && is_invariant(induction->step, header->loop);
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

static Form *form_of(const Reducer *r, Operand operand) {
    return operand.value && operand.value->id < r->form_count && r->forms[operand.value->id].is_linear
               ? &r->forms[operand.value->id]
               : NULL;
}

static void classify(Reducer *r, const Instruction *instruction) {
    if (instruction->count != 2 || instruction->size != 2 || instruction->takes_carry || instruction->gives_carry ||
        instruction == r->induction.increment)
        return;
    int side = form_of(r, instruction->operands[0]) ? 0 : 1;
    Form *from = form_of(r, instruction->operands[side]);
    Operand other = instruction->operands[1 - side];
    if (!from || !is_invariant(other, r->induction.counter->block->loop))
        return;
    Form form = {.is_linear = true, .scale = from->scale, .cost = from->cost + 24};
    switch (instruction->operation) {
    case LIR_ADD: break;
    case LIR_SUBTRACT: form.scale = (uint16_t)(side == 0 ? from->scale : -from->scale); break;
    case LIR_SHIFT_LEFT:
        form.scale = (uint16_t)(from->scale << other.offset);
        form.cost = from->cost + 11 * other.offset;
        break;
    case LIR_MULTIPLY:
        form.scale = (uint16_t)((unsigned)from->scale * other.offset);
        form.cost = from->cost + 8 + 11 * (30 - __builtin_clz(other.offset | 1U) + __builtin_popcount(other.offset));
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

// True if the loop ends when the counter reaches a number, and that test is all that keeps the counter alive.
static bool only_counts(const Reducer *r, uint16_t scale) {
    const Induction *induction = &r->induction;
    const Instruction *test = lir_last(induction->latch);
    if (test->operation != LIR_BRANCH || test->relation != EQUAL || test->size != 2 ||
        induction->back != &induction->latch->edges.items[1] || !lir_is_number(test->operands[1]) ||
        !lir_is_number(induction->start) || !(lir_equals(induction->step, 1) || lir_equals(induction->step, 0xFFFF)))
        return false;
    const Value *next = induction->increment->results[0];
    uint32_t rounds =
        (uint16_t)((test->operands[1].offset - induction->start.offset) * (int16_t)induction->step.offset);
    uint32_t stride = scale < 0x8000 ? scale : 0x10000U - scale;
    return (test->operands[0].value == next || test->operands[0].value == induction->counter) &&
           induction->counter->uses + next->uses == r->forms[induction->counter->id].linear_uses + 3 && rounds > 0 &&
           stride > 0 && (rounds + 1) * stride <= 0xFFFF; // so that no address comes twice
}

static bool reduce(Reducer *r) {
    const Induction *induction = &r->induction;
    const Loop *loop = induction->counter->block->loop;
    r->forms[induction->counter->id] = (Form){.is_linear = true, .scale = 1};
    VEC_EACH(block, &loop->blocks)
        VEC_EACH(instruction, &block->instructions)
            classify(r, instruction);
    Values wanted = {0};
    int total = 0;
    bool run_every_round = true;
    VEC_EACH(block, &loop->blocks) {
        VEC_EACH(instruction, &block->instructions) {
            const Form *form = form_of(r, lir_use(instruction->results[0]));
            if (form && instruction->results[0]->uses > form->linear_uses) {
                VEC_PUSH(r->f->arena, &wanted, instruction->results[0]);
                total += form->cost - COST_OF_STEPPING;
                run_every_round &= flow_dominates(block, induction->latch);
            }
        }
    }
    bool counter_goes = wanted.count > 0 && run_every_round && total + COST_OF_STEPPING > 0 &&
                        only_counts(r, r->forms[wanted.items[0]->id].scale);
    bool changed = false;
    VEC_EACH(value, &wanted) {
        if (!counter_goes &&
            (r->forms[value->id].cost <= COST_OF_STEPPING + 12 || !flow_dominates(value->block, induction->latch)))
            continue;
        Operand next = step_instead(r, value);
        changed = true;
        Instruction *test = lir_last(induction->latch);
        if (counter_goes && value_index == 0) {
            int beyond = test->operands[0].value == induction->counter ? induction->step.offset : 0;
            test->operands[1] = evaluate(r, lir_use(value), lir_plus(test->operands[1], beyond));
            test->operands[0] = next;
        }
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
