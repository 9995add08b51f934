// Arithmetic, comparisons and conversions.
#include "codegen/llvm/emitter.h"

#include <string.h>

static bool is_real(LLVMValueRef value) {
    LLVMTypeKind kind = LLVMGetTypeKind(LLVMTypeOf(value));
    return kind == LLVMFloatTypeKind || kind == LLVMDoubleTypeKind;
}

// Infinities and NaNs keep their meaning even under --fast-math, because the checks depend on them.
static LLVMValueRef relaxed(const Emitter *e, LLVMValueRef value) {
    if (e->options->fast_math && LLVMIsAInstruction(value))
        LLVMSetFastMathFlags(value, LLVMFastMathAllowReassoc | LLVMFastMathAllowContract | LLVMFastMathAllowReciprocal |
                                        LLVMFastMathNoSignedZeros);
    return value;
}

// A rough product, and the sum that takes it, may be fused; any other rough sum may be regrouped. Given both liberties
// at once, LLVM would thread a loop's running total through all the products of a round, each waiting for the last.
static LLVMValueRef roughened(const IrNode *node, LLVMValueRef value) {
    bool has_product = node->op == IR_MULTIPLY || node->operands[1]->op == IR_MULTIPLY;
    if (LLVMIsAInstruction(value))
        LLVMSetFastMathFlags(value, has_product ? LLVMFastMathAllowContract : LLVMFastMathAllowReassoc);
    return value;
}

static LLVMValueRef merge(const Emitter *e, LLVMValueRef first, LLVMBasicBlockRef from_first, LLVMValueRef second,
                          LLVMBasicBlockRef from_second) {
    LLVMValueRef phi = LLVMBuildPhi(e->builder, LLVMTypeOf(first), "");
    LLVMAddIncoming(phi, (LLVMValueRef[]){first, second}, (LLVMBasicBlockRef[]){from_first, from_second},
                    from_second ? 2 : 1);
    return phi;
}

// The least integer divided by -1 traps on some processors, so a divisor of -1 takes a path of its own.
static LLVMValueRef emit_division(Emitter *e, const IrNode *node, LLVMValueRef left, LLVMValueRef right) {
    LLVMOpcode opcode = node->op == IR_DIVIDE ? LLVMSDiv : LLVMSRem;
    if ((node->flags & IR_NO_WRAP) || (LLVMIsAConstantInt(right) && LLVMConstIntGetSExtValue(right) != -1))
        return LLVMBuildBinOp(e->builder, opcode, left, right, "");
    LLVMValueRef special = node->op == IR_DIVIDE ? LLVMBuildNeg(e->builder, left, "") : LLVMConstNull(LLVMTypeOf(left));
    LLVMBasicBlockRef before = LLVMGetInsertBlock(e->builder);
    LLVMBasicBlockRef divide = llvm_new_block(e, "divide");
    LLVMBasicBlockRef after = llvm_new_block(e, "divided");
    llvm_branch_likely(e, LLVMBuildICmp(e->builder, LLVMIntNE, right, LLVMConstAllOnes(LLVMTypeOf(right)), ""), divide,
                       after);
    llvm_continue_in(e, divide);
    LLVMValueRef result = LLVMBuildBinOp(e->builder, opcode, left, right, "");
    LLVMBuildBr(e->builder, after);
    llvm_continue_in(e, after);
    return merge(e, special, before, result, divide);
}

static LLVMValueRef emit_binary(Emitter *e, const IrNode *node, LLVMValueRef left, LLVMValueRef right) {
    static const LLVMOpcode for_reals[] = {[IR_ADD] = LLVMFAdd,
                                           [IR_SUBTRACT] = LLVMFSub,
                                           [IR_MULTIPLY] = LLVMFMul,
                                           [IR_DIVIDE] = LLVMFDiv,
                                           [IR_REMAINDER] = LLVMFRem};
    static const LLVMOpcode for_integers[] = {
        [IR_ADD] = LLVMAdd, [IR_SUBTRACT] = LLVMSub, [IR_MULTIPLY] = LLVMMul,   [IR_AND] = LLVMAnd,
        [IR_OR] = LLVMOr,   [IR_XOR] = LLVMXor,      [IR_SHIFT_LEFT] = LLVMShl, [IR_SHIFT_RIGHT] = LLVMAShr,
    };
    if (is_real(left)) {
        LLVMValueRef real = LLVMBuildBinOp(e->builder, for_reals[node->op], left, right, "");
        return node->flags & IR_ROUGH ? roughened(node, real) : relaxed(e, real);
    }
    if (node->op == IR_DIVIDE || node->op == IR_REMAINDER)
        return emit_division(e, node, left, right);
    bool is_logical_shift = node->op == IR_SHIFT_RIGHT && (node->flags & IR_UNSIGNED);
    LLVMValueRef result =
        LLVMBuildBinOp(e->builder, is_logical_shift ? LLVMLShr : for_integers[node->op], left, right, "");
    if ((node->flags & IR_NO_WRAP) && LLVMIsAInstruction(result))
        LLVMSetNSW(result, true);
    return result;
}

static LLVMValueRef result_or_instead(Emitter *e, const IrNode *checked, LLVMValueRef result, LLVMValueRef fits) {
    LLVMBasicBlockRef before = LLVMGetInsertBlock(e->builder);
    LLVMBasicBlockRef after = fault_unless(e, fits);
    LLVMValueRef instead = emit(e, checked->operands[2]);
    LLVMBasicBlockRef overflowed = LLVMGetInsertBlock(e->builder);
    bool goes_on = llvm_branch(e, after);
    llvm_continue_in(e, after);
    return goes_on ? merge(e, result, before, instead, overflowed) : result;
}

// A product with a positive constant fits if the other factor is within a range, which one comparison tests. LLVM then
// knows the product's range too, and may multiply by shifting.
static LLVMValueRef emit_checked_scaling(Emitter *e, const IrNode *node, LLVMValueRef value, LLVMValueRef constant) {
    LLVMTypeRef type = LLVMTypeOf(value);
    uint64_t factor = LLVMConstIntGetZExtValue(constant);
    uint64_t range = UINT64_C(1) << (node->bits - 1);
    uint64_t below = range / factor;
    uint64_t above = (range - 1) / factor;
    LLVMValueRef biased = LLVMBuildAdd(e->builder, value, LLVMConstInt(type, below, false), "");
    LLVMValueRef fits = LLVMBuildICmp(e->builder, LLVMIntULE, biased, LLVMConstInt(type, below + above, false), "");
    return result_or_instead(e, node, LLVMBuildMul(e->builder, value, constant, ""), fits);
}

static bool is_positive_constant(LLVMValueRef value) {
    return LLVMIsAConstantInt(value) && LLVMConstIntGetSExtValue(value) > 0;
}

static LLVMValueRef emit_checked(Emitter *e, const IrNode *node, LLVMValueRef left, LLVMValueRef right) {
    bool may_scale = node->op == IR_CHECKED_MULTIPLY && e->ir->target->has_wide_registers;
    if (may_scale && is_positive_constant(right))
        return emit_checked_scaling(e, node, left, right);
    if (may_scale && is_positive_constant(left))
        return emit_checked_scaling(e, node, right, left);
    static const struct {
        LLVMOpcode plain;
        const char *with_overflow;
    } forms[] = {[IR_CHECKED_ADD] = {LLVMAdd, "llvm.sadd.with.overflow"},
                 [IR_CHECKED_SUBTRACT] = {LLVMSub, "llvm.ssub.with.overflow"},
                 [IR_CHECKED_MULTIPLY] = {LLVMMul, "llvm.smul.with.overflow"}};
    LLVMBuilderRef b = e->builder;
    LLVMTypeRef type = LLVMTypeOf(left);
    int spare_bits = ir_type_bits(node->type) - node->bits;
    LLVMValueRef result = NULL;
    LLVMValueRef fits = NULL;
    if (spare_bits >= (node->op == IR_CHECKED_MULTIPLY ? node->bits : 1)) {
        result = LLVMBuildBinOp(b, forms[node->op].plain, left, right, "");
    } else {
        LLVMValueRef pair =
            llvm_call_intrinsic(e, forms[node->op].with_overflow, type, 2, (LLVMValueRef[]){left, right});
        result = LLVMBuildExtractValue(b, pair, 0, "");
        fits = LLVMBuildNot(b, LLVMBuildExtractValue(b, pair, 1, ""), "");
    }
    if (spare_bits > 0) {
        LLVMValueRef biased = LLVMBuildAdd(b, result, LLVMConstInt(type, 1ULL << (node->bits - 1), false), "");
        LLVMValueRef in_range = LLVMBuildICmp(b, LLVMIntULT, biased, LLVMConstInt(type, 1ULL << node->bits, false), "");
        fits = fits ? LLVMBuildAnd(b, fits, in_range, "") : in_range;
    }
    return result_or_instead(e, node, result, fits);
}

static LLVMValueRef emit_checked_real(Emitter *e, const IrNode *node, LLVMValueRef real, LLVMValueRef limit) {
    LLVMValueRef magnitude = llvm_call_intrinsic(e, "llvm.fabs", LLVMTypeOf(real), 1, &real);
    return result_or_instead(e, node, real, LLVMBuildFCmp(e->builder, LLVMRealOLT, magnitude, limit, ""));
}

static LLVMValueRef compare(const Emitter *e, IrOp op, bool is_unsigned, LLVMValueRef left, LLVMValueRef right) {
    static const struct {
        LLVMRealPredicate of_reals;
        LLVMIntPredicate of_signed, of_unsigned;
    } predicates[] = {
        [IR_EQUAL] = {LLVMRealOEQ, LLVMIntEQ, LLVMIntEQ},     [IR_NOT_EQUAL] = {LLVMRealUNE, LLVMIntNE, LLVMIntNE},
        [IR_LESS] = {LLVMRealOLT, LLVMIntSLT, LLVMIntULT},    [IR_NOT_GREATER] = {LLVMRealOLE, LLVMIntSLE, LLVMIntULE},
        [IR_GREATER] = {LLVMRealOGT, LLVMIntSGT, LLVMIntUGT}, [IR_NOT_LESS] = {LLVMRealOGE, LLVMIntSGE, LLVMIntUGE},
    };
    if (is_real(left))
        return LLVMBuildFCmp(e->builder, predicates[op].of_reals, left, right, "");
    return LLVMBuildICmp(e->builder, is_unsigned ? predicates[op].of_unsigned : predicates[op].of_signed, left, right,
                         "");
}

static LLVMValueRef emit_within(Emitter *e, const IrNode *node, LLVMValueRef value, LLVMValueRef limit) {
    if (node->flags & (IR_RISING | IR_FALLING))
        return compare(e, node->flags & IR_RISING ? IR_NOT_GREATER : IR_NOT_LESS, false, value, limit);
    LLVMValueRef step = emit(e, node->operands[2]);
    LLVMValueRef zero = LLVMConstNull(LLVMTypeOf(step));
    LLVMValueRef falls = compare(e, IR_LESS, false, step, zero);
    LLVMValueRef stands =
        node->flags & IR_ZERO_STEP_RISES ? LLVMConstNull(LLVMTypeOf(falls)) : compare(e, IR_EQUAL, false, step, zero);
    if (LLVMIsAConstantInt(falls) && LLVMIsNull(stands))
        return compare(e, LLVMIsNull(falls) ? IR_NOT_GREATER : IR_NOT_LESS, false, value, limit);
    LLVMValueRef above = compare(e, IR_NOT_LESS, false, value, limit);
    LLVMValueRef below = compare(e, IR_NOT_GREATER, false, value, limit);
    return LLVMBuildOr(e->builder, LLVMBuildSelect(e->builder, falls, above, below, ""), stands, "");
}

static LLVMValueRef emit_conversion(const Emitter *e, const IrNode *node, LLVMValueRef value) {
    bool is_signed = node->operands[0]->type != IR_BOOL && !(node->flags & IR_UNSIGNED);
    LLVMTypeRef type = llvm_type(e, node->type);
    return LLVMBuildCast(e->builder, LLVMGetCastOpcode(value, is_signed, type, true), value, type, "");
}

// Truncates, and corrects for a negative fraction: not every processor has an instruction that rounds down.
static LLVMValueRef emit_floor(const Emitter *e, const IrNode *node, LLVMValueRef value) {
    LLVMTypeRef type = llvm_type(e, node->type);
    LLVMValueRef truncated = LLVMBuildFPToSI(e->builder, value, type, "");
    LLVMValueRef too_high =
        compare(e, IR_GREATER, false, LLVMBuildSIToFP(e->builder, truncated, LLVMTypeOf(value), ""), value);
    return LLVMBuildSub(e->builder, truncated, LLVMBuildZExt(e->builder, too_high, type, ""), "");
}

// Only exactly defined functions become intrinsics. LLVM would rewrite the others, and the last digit of a result
// could then depend on the level of optimisation.
static LLVMValueRef emit_math(const Emitter *e, const IrNode *node, LLVMValueRef first, LLVMValueRef second) {
    LLVMValueRef arguments[] = {first, second};
    if (strcmp(node->name, "sqrt") == 0 || strcmp(node->name, "fabs") == 0 || strcmp(node->name, "floor") == 0)
        return relaxed(
            e, llvm_call_intrinsic(e, arena_format(e->arena, "llvm.%s", node->name), LLVMTypeOf(first), 1, arguments));
    const char *name = arena_format(e->arena, "%s%s", node->name, node->type == IR_F32 ? "f" : "");
    LLVMValueRef call = llvm_call_named(e, name, LLVMTypeOf(first), node->count, arguments);
    llvm_add_flags(e, call, (const char *[]){"memory", "nobuiltin", "nounwind", "willreturn", NULL}); // memory(none)
    return call;
}

LLVMValueRef emit_arithmetic(Emitter *e, const IrNode *node) {
    LLVMValueRef left = emit(e, node->operands[0]);
    LLVMValueRef right = node->count > 1 ? emit(e, node->operands[1]) : NULL;
    switch (node->op) {
    case IR_NEGATE: return is_real(left) ? LLVMBuildFNeg(e->builder, left, "") : LLVMBuildNeg(e->builder, left, "");
    case IR_NOT: return LLVMBuildNot(e->builder, left, "");
    case IR_CHECKED_ADD:
    case IR_CHECKED_SUBTRACT:
    case IR_CHECKED_MULTIPLY: return emit_checked(e, node, left, right);
    case IR_CHECKED_REAL: return emit_checked_real(e, node, left, right);
    case IR_EQUAL:
    case IR_NOT_EQUAL:
    case IR_LESS:
    case IR_NOT_GREATER:
    case IR_GREATER:
    case IR_NOT_LESS: return compare(e, node->op, node->flags & IR_UNSIGNED, left, right);
    case IR_WITHIN: return emit_within(e, node, left, right);
    case IR_CONVERT: return emit_conversion(e, node, left);
    case IR_FLOOR: return emit_floor(e, node, left);
    case IR_REINTERPRET:
        if (node->type == IR_POINTER || node->operands[0]->type == IR_POINTER)
            return emit_conversion(e, node, left);
        return LLVMBuildBitCast(e->builder, left, llvm_type(e, node->type), "");
    case IR_MATH: return emit_math(e, node, left, right);
    default: return emit_binary(e, node, left, right);
    }
}
