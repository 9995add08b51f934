// The calling convention. Arguments are cut into words: the first three go in HL, DE and BC, and the others in the
// memory at `algol_arguments`, which the callee reads at once. Results come back in the same way.
#include "codegen/z80/lower.h"

#include <string.h>

// Where the word at `place` is passed, beyond those in registers.
static Operand in_memory(const Lowering *l, size_t place) {
    unsigned offset = 2 * (unsigned)(place - PAIRS);
    if (offset + 2 > l->unit->argument_bytes)
        l->unit->argument_bytes = offset + 2;
    return (Operand){.symbol = symbol_named(l->unit, "algol_arguments"), .offset = (uint16_t)offset};
}

// Stores the words that no register takes, and adds an instruction with the others.
static Instruction *pass(Lowering *l, Operation operation, int count, const Wide *arguments) {
    Operand registers[PAIRS] = {0};
    RegisterSet bytes = 0;
    size_t place = 0;
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < wide_count(arguments[i].bits); k++, place++) {
            if (place >= PAIRS) {
                word_store(l, in_memory(l, place), 0, arguments[i].words[k], wide_size(arguments[i].bits), false);
                continue;
            }
            registers[place] = arguments[i].words[k];
            if (wide_size(arguments[i].bits) == 1)
                bytes |= register_set(register_for_word(place));
        }
    }
    Instruction *instruction = word_add(l, operation, 2, place < PAIRS ? (int)place : PAIRS, registers);
    instruction->byte_operands = bytes;
    return instruction;
}

static Wide call(Lowering *l, Operand callee, bool is_recursive, int result_bits, int count, const Wide *arguments) {
    Instruction *instruction = pass(l, LIR_CALL, count, arguments);
    instruction->operands[instruction->count++] = callee;
    instruction->is_recursive = is_recursive;
    Wide result = {.bits = result_bits};
    for (int i = 0; i < wide_count(result_bits); i++)
        result.words[i] = i < PAIRS ? lir_new_result(l->f, l->block, instruction, wide_size(result_bits))
                                    : word_load(l, in_memory(l, (size_t)i), 0, 2, false);
    return result;
}

// What is written in C among these calls nothing that could lead back to the program.
Wide call_named(Lowering *l, const char *name, int result_bits, int count, const Wide *arguments) {
    Symbol *callee = symbol_named(l->unit, name);
    if (callee->function)
        VEC_PUSH(l->f->arena, &l->f->callees, callee->function);
    return call(l, (Operand){.symbol = callee}, false, result_bits, count, arguments);
}

// A run-time error is then one instruction, which can even be the branch that decides on it.
static Symbol *fault_stub(Unit *u, Operand message) {
    VEC_EACH(stub, &u->stubs)
        if (lir_same(stub.message, message))
            return stub.symbol;
    Symbol *symbol = symbol_new(u, "error");
    symbol->may_fault = true;
    VEC_PUSH(u->arena, &u->stubs, (FaultStub){symbol, message});
    return symbol;
}

unsigned call_size_of_copy(const Lowering *l, LLVMValueRef call, unsigned argument) {
    LLVMAttributeRef by_value =
        LLVMGetCallSiteEnumAttribute(call, argument + 1, LLVMGetEnumAttributeKindForName("byval", strlen("byval")));
    return by_value ? (unsigned)LLVMABISizeOfType(l->unit->layout, LLVMGetTypeAttributeValue(by_value)) : 0;
}

Wide call_lower(Lowering *l, LLVMValueRef value) {
    int count = (int)LLVMGetNumArgOperands(value);
    Wide *arguments = NEW_ARRAY(l->f->arena, Wide, count + 1);
    for (int i = 0; i < count; i++) {
        arguments[i] = lower_passed(l, LLVMGetOperand(value, (unsigned)i));
        unsigned size = call_size_of_copy(l, value, (unsigned)i);
        if (size > 0) {
            Wide copy = wide_of(lower_take_frame(l, size), 16);
            call_named(l, "algol_copy", 0, 3, (Wide[]){arguments[i], copy, wide_number(size, 16)});
            arguments[i] = copy;
        }
    }
    Operand callee = lower_value(l, LLVMGetCalledValue(value)).words[0];
    if (callee.symbol == symbol_named(l->unit, "algol_report_fatal") && arguments[0].words[0].symbol) {
        callee.symbol = fault_stub(l->unit, arguments[0].words[0]);
        count = 0;
    }
    bool is_recursive = calls_may_lead_back(l->f, callee.symbol, value);
    if (callee.value) { // no register is left for the address, so it goes into a jump
        Operand jump = {.symbol = symbol_named(l->unit, "algol_call_through")};
        word_store(l, jump, 1, callee, 2, false);
        callee = jump;
    }
    return call(l, callee, is_recursive, lower_bits(l, value), count, arguments);
}

void call_receive_parameters(Lowering *l, LLVMValueRef function) {
    size_t place = 0;
    for (LLVMValueRef parameter = LLVMGetFirstParam(function); parameter; parameter = LLVMGetNextParam(parameter)) {
        Wide wide = {.bits = lower_bits(l, parameter)};
        for (int i = 0; i < wide_count(wide.bits); i++, place++)
            wide.words[i] = place < PAIRS ? lir_use(lir_new_parameter(l->f, l->block, wide_size(wide.bits)))
                                          : word_load(l, in_memory(l, place), 0, wide_size(wide.bits), false);
        lower_define(l, parameter, wide);
    }
}

void call_return(Lowering *l, Wide result) {
    if (l->entry_stack.value)
        word_add(l, LIR_SET_STACK, 2, 1, &l->entry_stack);
    else if (l->frame.value)
        word_add(l, LIR_MOVE_STACK, 2, 1, (Operand[]){lir_number(l->frame_size)});
    pass(l, LIR_RETURN, 1, &result);
}
