// Run-time errors and warnings. Each is one call of the runtime, with up to three values for its message.
// The first argument is at first the fault's number in `e->faults`; sites.c replaces it once inlining is over.
#include "codegen/llvm/emitter.h"

#include <string.h>

typedef enum { FATAL, RECOVERABLE, WARNING } Reporter;
static const char *const reporters[] = {
    [FATAL] = "algol_fault_at", [RECOVERABLE] = "algol_recoverable_fault_at", [WARNING] = "algol_warn_at"};

bool fault_is_report(LLVMValueRef call) {
    LLVMValueRef callee = LLVMGetCalledValue(call);
    size_t length = 0;
    for (size_t i = 0; LLVMIsAFunction(callee) && i < COUNT_OF(reporters); i++)
        if (strcmp(LLVMGetValueName2(callee, &length), reporters[i]) == 0)
            return true;
    return false;
}

const char *fault_number(const Emitter *e, const char *rule) {
    const RuleNumber *row = diag_find_rule(e->ir->fault_numbers, rule);
    return row && row->number ? arena_format(e->arena, "%s %s", e->ir->dialect_name, row->number) : "";
}

// Every value travels as 64 bits: an integer, a pointer, or the bits of a binary64.
static LLVMValueRef as_word(const Emitter *e, LLVMValueRef value) {
    LLVMTypeRef word = llvm_type(e, IR_I64);
    switch (LLVMGetTypeKind(LLVMTypeOf(value))) {
    case LLVMIntegerTypeKind:
        return LLVMBuildIntCast2(e->builder, value, word, LLVMGetIntTypeWidth(LLVMTypeOf(value)) > 1, "");
    case LLVMPointerTypeKind: return LLVMBuildPtrToInt(e->builder, value, word, "");
    default:
        return LLVMBuildBitCast(e->builder, LLVMBuildFPCast(e->builder, value, llvm_type(e, IR_F64), ""), word, "");
    }
}

static void report(Emitter *e, Reporter reporter, const IrFault *fault, unsigned count, const LLVMValueRef *values) {
    LLVMValueRef arguments[1 + IR_FAULT_VALUES] = {
        LLVMConstIntToPtr(llvm_index(e, (int64_t)e->faults.count + 1), e->pointer)};
    VEC_PUSH(e->arena, &e->faults, fault);
    for (unsigned i = 0; i < IR_FAULT_VALUES; i++)
        arguments[1 + i] = i < count ? as_word(e, values[i]) : LLVMGetUndef(llvm_type(e, IR_I64));
    LLVMValueRef call = llvm_call_named(e, reporters[reporter], llvm_type(e, IR_VOID), COUNT_OF(arguments), arguments);
    llvm_add_flags(e, call,
                   (const char *[]){"cold", "nomerge", "nounwind", reporter == FATAL ? "noreturn" : NULL, NULL});
    if (reporter == RECOVERABLE)
        return;
    // A report reads its message's strings and none of the program's variables, so these may stay in registers.
    if (!strstr(fault->format, "%s") && !e->ir->faults_read_variables)
        llvm_add_attribute(e, call, (LLVMAttributeIndex)LLVMAttributeFunctionIndex, "memory",
                           MEMORY_READS_ARGUMENTS | MEMORY_CHANGES_INACCESSIBLE);
}

// Ends the present block.
static void raise_fault(Emitter *e, const IrFault *fault, unsigned count, const LLVMValueRef *values) {
    report(e, e->ir->faults_may_jump ? RECOVERABLE : FATAL, fault, count, values);
    if (e->ir->faults_may_jump)
        LLVMBuildBr(e->builder, jump_landing(e));
    else
        LLVMBuildUnreachable(e->builder);
}

LLVMBasicBlockRef fault_unless(Emitter *e, LLVMValueRef condition) {
    LLVMBasicBlockRef failed = llvm_new_block(e, "failed");
    LLVMBasicBlockRef passed = llvm_new_block(e, "passed");
    llvm_branch_likely(e, condition, passed, failed);
    llvm_continue_in(e, failed);
    return passed;
}

void fault_raise(Emitter *e, const char *rule, const char *format, unsigned count, const LLVMValueRef *values) {
    IrFault *fault = NEW(e->arena, IrFault);
    *fault = (IrFault){rule, format};
    raise_fault(e, fault, count, values);
}

LLVMValueRef emit_fault(Emitter *e, const IrNode *node) {
    LLVMValueRef values[IR_FAULT_VALUES] = {0};
    IR_EACH_OPERAND(operand, node)
        values[operand_index] = emit(e, operand);
    debug_at(e, node->position);
    if (node->op == IR_WARN) {
        report(e, WARNING, node->fault, node->count, values);
        return NULL;
    }
    raise_fault(e, node->fault, node->count, values);
    llvm_begin_dead_end(e);
    return node->type == IR_VOID ? NULL : LLVMGetPoison(llvm_type(e, node->type));
}
