// Tidies a function after lowering, which splits wide values into words without asking which of them are needed.
//
// Assumes only that each block is ended. Afterwards no value is replaced or dead, only the entry and joins have
// parameters, a constant added to an address is part of the load or store, and no division is done twice for its
// quotient and its remainder. The flow is analysed, and the uses of each value are counted.
//
//     before                                       after
//         p = add base, 2                              x = load base+2
//         x = load p
//         q, _ = call algol_divide_signed_16 i, j      q, r = call algol_divide_signed_16 i, j
//         _, r = call algol_divide_signed_16 i, j
#include "codegen/z80/lir.h"

static Operand resolved(Operand operand) {
    while (operand.value && operand.value->is_replaced)
        operand = lir_plus(operand.value->replacement, operand.offset);
    return operand;
}

// A byte that is given a word takes its low half, so the two are not the same.
static bool fits(const Value *value, Operand operand) {
    return value->size == 2 || lir_is_byte(operand);
}

static void remove_parameter(Block *block, size_t place) {
    VEC_EACH(predecessor, &block->predecessors) {
        for (size_t i = 0; i < predecessor->edges.count; i++) {
            Operands *arguments = &predecessor->edges.items[i].arguments;
            if (predecessor->edges.items[i].target == block && arguments->count == block->parameters.count)
                arguments->items[place] = arguments->items[--arguments->count];
        }
    }
    block->parameters.items[place] = block->parameters.items[--block->parameters.count];
}

// True if every edge gives the parameter the same thing, or the parameter itself.
static bool is_trivial(const Block *block, size_t place, Operand *only) {
    bool is_found = false;
    VEC_EACH(predecessor, &block->predecessors) {
        VEC_EACH(edge, &predecessor->edges) {
            if (edge.target != block)
                continue;
            Operand argument = resolved(edge.arguments.items[place]);
            if (argument.value == block->parameters.items[place])
                continue;
            if (is_found && !lir_same(argument, *only))
                return false;
            is_found = true;
            *only = argument;
            only->is_undefined = false; // another edge may give a true zero
        }
    }
    return is_found;
}

static bool remove_trivial_parameters(Function *f, Block *block) {
    size_t before = block->parameters.count;
    for (size_t i = before; i-- > 0;) {
        Value *parameter = block->parameters.items[i];
        Operand only = {0};
        if (!is_trivial(block, i, &only))
            continue;
        if (!fits(parameter, only)) {
            Instruction *copy = lir_new_instruction(f, LIR_COPY, 1, 1, &only);
            lir_insert(f, block, 0, copy);
            only = lir_new_result(f, block, copy, 1);
        }
        lir_replace(parameter, only);
        remove_parameter(block, i);
    }
    return block->parameters.count < before;
}

static bool is_made_by(Operand operand, Operation operation) {
    const Instruction *definition = lir_definition(operand);
    return definition && definition->operation == operation && !definition->takes_carry;
}

// Accesses to the fields of a record, or to neighbouring elements, can share one base.
static void fold_address(Operand *address) {
    enum { NEAR = 3 }; // as far as select_memory.c steps HL, rather than add to it
    if (!is_made_by(*address, LIR_ADD) || address->value->size != 2 || address->value->uses == 0)
        return;
    Operand base = address->value->definition->operands[0];
    Operand offset = address->value->definition->operands[1];
    int16_t distance = (int16_t)(offset.offset + address->offset);
    // A base that is a parameter or a frame on the stack is live anyway.
    bool is_field = base.value && (!base.value->definition || base.value->definition->operation == LIR_MOVE_STACK);
    bool is_near = distance >= -NEAR && distance <= NEAR;
    if (lir_is_number(offset) && !address->value->is_more_than_address && (is_field || is_near))
        *address = lir_plus(base, distance);
}

// (x + a) + b is x + (a + b), unless x + a is wanted anyway.
static void fold_sum(Instruction *sum) {
    Operand inner = sum->operands[0];
    bool adds_constant = !lir_is_in_carry_chain(sum) && !sum->operands[1].value;
    if (!adds_constant || !is_made_by(inner, LIR_ADD) || inner.value->size != sum->size || inner.value->uses != 1)
        return;
    Operand constant = inner.value->definition->operands[1];
    if (constant.value || (constant.symbol && sum->operands[1].symbol))
        return;
    sum->operands[0] = inner.value->definition->operands[0];
    sum->operands[1] =
        constant.symbol ? lir_plus(constant, sum->operands[1].offset) : lir_plus(sum->operands[1], constant.offset);
}

static bool computes_the_same(const Instruction *a, const Instruction *b) {
    for (int i = 0; i < a->count; i++)
        if (!lir_same(a->operands[i], b->operands[i]))
            return false;
    return a->count == b->count && a->result_count == b->result_count;
}

static bool is_pure_call(const Instruction *instruction) {
    const Symbol *callee = lir_callee(instruction);
    return callee && callee->is_pure;
}

static void rewrite(Function *f) {
    VEC(Instruction *) calls = {0};
    VEC_EACH(block, &f->blocks) {
        VEC_EACH(instruction, &block->instructions) {
            for (int i = 0; i < instruction->count; i++)
                instruction->operands[i] = resolved(instruction->operands[i]);
            if (lir_traits(instruction->operation)->accesses_memory)
                fold_address(&instruction->operands[0]);
            if (instruction->operation == LIR_ADD)
                fold_sum(instruction);
            if (instruction->operation == LIR_COPY && fits(instruction->results[0], instruction->operands[0]))
                lir_replace(instruction->results[0], instruction->operands[0]);
            if (!is_pure_call(instruction))
                continue;
            VEC_EACH(earlier, &calls)
                if (computes_the_same(earlier, instruction) && flow_dominates(earlier->results[0]->block, block))
                    for (int i = 0; i < instruction->result_count; i++)
                        lir_replace(instruction->results[i], lir_use(earlier->results[i]));
            VEC_PUSH(f->arena, &calls, instruction);
        }
        VEC_EACH(edge, &block->edges)
            VEC_EACH(argument, &edge.arguments)
                edge.arguments.items[argument_index] = resolved(argument);
    }
}

static bool is_needed(const Instruction *instruction) {
    bool is_used = false;
    for (int i = 0; i < instruction->result_count; i++)
        is_used |= instruction->results[i]->uses > 0;
    bool has_effect = lir_traits(instruction->operation)->has_effect && !is_pure_call(instruction);
    return is_used || has_effect || instruction->is_volatile || instruction->gives_carry;
}

static void count_use(Operand operand, bool is_address);

static void count_operands(const Instruction *instruction) {
    for (int i = 0; i < instruction->count; i++)
        count_use(instruction->operands[i], i == 0 && lir_traits(instruction->operation)->accesses_memory);
}

// The first use of a value makes what it is computed from used as well.
static void count_use(Operand operand, bool is_address) {
    Value *value = operand.value;
    if (!value)
        return;
    bool was_needed = value->definition ? is_needed(value->definition) : value->uses > 0;
    value->uses++;
    value->is_more_than_address |= !is_address;
    if (was_needed)
        return;
    if (value->definition) {
        count_operands(value->definition);
        return;
    }
    const Block *block = value->block;
    size_t place = 0;
    while (block->parameters.items[place] != value)
        place++;
    VEC_EACH(predecessor, &block->predecessors) {
        // A block with several edges to this one is listed once for each.
        if (predecessor_index > 0 && block->predecessors.items[predecessor_index - 1] == predecessor)
            continue;
        VEC_EACH(edge, &predecessor->edges)
            if (edge.target == block)
                count_use(edge.arguments.items[place], false);
    }
}

// Returns true if a carry has lost its taker, so that more may be dead.
static bool remove_dead(Function *f) {
    VEC_EACH(value, &f->values) {
        value->uses = 0;
        value->is_more_than_address = false;
    }
    VEC(Instruction *) roots = {0};
    VEC_EACH(block, &f->blocks)
        VEC_EACH(instruction, &block->instructions)
            if (is_needed(instruction))
                VEC_PUSH(f->arena, &roots, instruction);
    VEC_EACH(root, &roots)
        count_operands(root);
    bool lost_carry = false;
    VEC_EACH(block, &f->blocks) {
        size_t kept = 0;
        VEC_EACH(instruction, &block->instructions) {
            if (is_needed(instruction)) {
                block->instructions.items[kept++] = instruction;
            } else if (instruction->takes_carry) {
                block->instructions.items[kept - 1]->gives_carry = false;
                lost_carry = true;
            }
        }
        block->instructions.count = kept;
        for (size_t i = block->parameters.count; block->order > 0 && i-- > 0;)
            if (block->parameters.items[i]->uses == 0)
                remove_parameter(block, i);
    }
    return lost_carry;
}

// An edge to a block that only jumps on goes straight there.
static void skip_empty_blocks(Function *f) {
    VEC_EACH(block, &f->blocks) {
        for (size_t i = 0; i < block->edges.count; i++) {
            Edge *edge = &block->edges.items[i];
            const Block *target = edge->target;
            bool only_jumps = target->instructions.count == 1 && lir_last(target)->operation == LIR_JUMP;
            if (!only_jumps || target->parameters.count > 0)
                continue;
            Edge onward = target->edges.items[0];
            *edge = (Edge){.target = onward.target, .probability = edge->probability};
            VEC_EACH(argument, &onward.arguments)
                VEC_PUSH(f->arena, &edge->arguments, argument);
        }
    }
}

void simplify_function(Function *f) {
    enum { ROUNDS = 2 }; // folding goes by the uses of a value, which the first round counts
    flow_analyse(f);
    for (int round = 0; round < ROUNDS; round++) {
        for (bool changed = true; changed;) {
            changed = false;
            VEC_EACH(block, &f->blocks)
                changed |= remove_trivial_parameters(f, block);
        }
        rewrite(f);
        while (remove_dead(f))
            continue;
    }
    skip_empty_blocks(f);
    flow_analyse(f);
}
