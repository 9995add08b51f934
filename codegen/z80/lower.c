// Reads an LLVM function, block by block with definitions before uses, and builds the low-level IR for it.
//
// Assumes scalar code, with integers of at most 128 bits and reals of 32; anything else is refused with a message.
// Afterwards every value is a byte or a word, and what the processor cannot do in a few instructions is a call. Much
// of the result is dead or trivial, and is left to simplify.c.
//
//     i + j, with --integer=32
//
//     LLVM's IR                   low-level IR                            in the end
//     %k = add i32 %i, %j         k0 = add i0, j0   (gives carry)         add hl,bc
//                                 k1 = add i1, j1   (takes carry)         adc hl,de
#include "codegen/z80/lower.h"
#include "codegen/llvm/emitter.h"

#include <string.h>

enum { UNSUPPORTED = -1 };

static int type_bits(LLVMTypeRef type);

static int structure_bits(LLVMTypeRef type) {
    int bits = 0;
    for (unsigned i = 0; i < LLVMCountStructElementTypes(type); i++) {
        int field = type_bits(LLVMStructGetTypeAtIndex(type, i));
        if (field == UNSUPPORTED)
            return UNSUPPORTED;
        bits += 16 * wide_count(field);
    }
    return bits <= 16 * MOST_WORDS ? bits : UNSUPPORTED;
}

static int type_bits(LLVMTypeRef type) {
    switch (LLVMGetTypeKind(type)) {
    case LLVMVoidTypeKind: return 0;
    case LLVMPointerTypeKind: return 16;
    case LLVMFloatTypeKind: return 32;
    case LLVMIntegerTypeKind: {
        int bits = (int)LLVMGetIntTypeWidth(type);
        return bits <= WIDEST_INTEGER ? bits : UNSUPPORTED;
    }
    case LLVMStructTypeKind: return structure_bits(type);
    default: return UNSUPPORTED;
    }
}

int lower_bits(Lowering *l, LLVMValueRef value) {
    int bits = type_bits(LLVMTypeOf(value));
    if (bits != UNSUPPORTED)
        return bits;
    unit_refuse(l->unit, "a value of this type", value);
    return 16; // any width will do, for lowering to reach its end
}

static unsigned size_of(const Lowering *l, LLVMTypeRef type) {
    return (unsigned)LLVMABISizeOfType(l->unit->layout, type);
}

static bool adds_number_to_word(const Instruction *sum) {
    return sum->operation == LIR_ADD && sum->size == 2 && !sum->takes_carry && lir_is_number(sum->operands[1]);
}

static bool has_one_use(LLVMValueRef value) {
    return !LLVMGetNextUse(LLVMGetFirstUse(value));
}

// The constant part is added last, where it can become part of a load or store.
static Wide lower_element_address(Lowering *l, LLVMValueRef address) {
    Operand base = lower_operand(l, address, 0).words[0];
    Operand variable = lir_number(0);
    unsigned constant = 0;
    LLVMTypeRef type = LLVMGetGEPSourceElementType(address);
    for (unsigned i = 1; i < (unsigned)LLVMGetNumOperands(address); i++) {
        Wide index = wide_resize(l, lower_operand(l, address, i), 16, true);
        if (i > 1 && LLVMGetTypeKind(type) == LLVMStructTypeKind) {
            constant += (unsigned)LLVMOffsetOfElement(l->unit->layout, type, index.words[0].offset);
            type = LLVMStructGetTypeAtIndex(type, index.words[0].offset);
            continue;
        }
        if (i > 1)
            type = LLVMGetElementType(type);
        // a[i + 1] is (a + 1)[i].
        const Instruction *sum = lir_definition(index.words[0]);
        if (base.symbol && sum && adds_number_to_word(sum) && has_one_use(LLVMGetOperand(address, i))) {
            constant += sum->operands[1].offset * size_of(l, type);
            index.words[0] = sum->operands[0];
        }
        if (lir_is_number(index.words[0]))
            constant += index.words[0].offset * size_of(l, type);
        else
            variable = word_operate(l, LIR_ADD, 2, variable,
                                    wide_operate(l, LLVMMul, index, wide_number(size_of(l, type), 16)).words[0]);
    }
    if (!base.value)
        return wide_of(word_operate(l, LIR_ADD, 2, variable, lir_plus(base, (int)(constant & 0xFFFF))), 16);
    return wide_of(word_operate(l, LIR_ADD, 2, word_operate(l, LIR_ADD, 2, variable, base), lir_number(constant)), 16);
}

static LLVMValueRef thawed(LLVMValueRef value) {
    return LLVMIsAFreezeInst(value) ? LLVMGetOperand(value, 0) : value;
}

// The division in x - x / y * y, which LLVM writes as x + x / y * -y if y is constant; or NULL.
static LLVMValueRef division_of_remainder(LLVMValueRef sum, LLVMOpcode opcode, unsigned product_side) {
    LLVMValueRef product = LLVMGetOperand(sum, product_side);
    if (llvm_opcode_of(product) != LLVMMul || (opcode == LLVMSub && product_side == 0))
        return NULL;
    for (unsigned side = 0; side < 2; side++) {
        LLVMValueRef division = LLVMGetOperand(product, side);
        LLVMValueRef factor = thawed(LLVMGetOperand(product, 1 - side));
        bool is_division = llvm_opcode_of(division) == LLVMSDiv || llvm_opcode_of(division) == LLVMUDiv;
        if (!is_division || thawed(LLVMGetOperand(division, 0)) != thawed(LLVMGetOperand(sum, 1 - product_side)))
            continue;
        LLVMValueRef divisor = thawed(LLVMGetOperand(division, 1));
        if (opcode == LLVMSub && factor == divisor)
            return division;
        if (opcode == LLVMAdd && LLVMIsAConstantInt(divisor) && factor == LLVMConstNeg(divisor))
            return division;
    }
    return NULL;
}

static Wide lower_binary(Lowering *l, LLVMValueRef value, LLVMOpcode opcode) {
    // Only the routines for 16 bits give the remainder along with the quotient.
    bool may_be_remainder = (opcode == LLVMAdd || opcode == LLVMSub) && lower_bits(l, value) <= 16;
    for (unsigned side = 0; may_be_remainder && side < 2; side++) {
        LLVMValueRef division = division_of_remainder(value, opcode, side);
        if (division)
            return lower_binary(l, division, llvm_opcode_of(division) == LLVMSDiv ? LLVMSRem : LLVMURem);
    }
    Wide a = lower_operand(l, value, 0);
    return wide_operate(l, opcode, a, lower_operand(l, value, 1));
}

static Wide lower_load(Lowering *l, LLVMValueRef load) {
    Operand address = lower_operand(l, load, 0).words[0];
    Wide result = {.bits = lower_bits(l, load)};
    for (int i = 0; i < wide_count(result.bits); i++)
        result.words[i] = word_load(l, address, 2 * i, wide_size(result.bits - 16 * i), LLVMGetVolatile(load));
    return result;
}

static void lower_store(Lowering *l, LLVMValueRef store) {
    Wide value = lower_operand(l, store, 0);
    Operand address = lower_operand(l, store, 1).words[0];
    for (int i = 0; i < wide_count(value.bits); i++)
        word_store(l, address, 2 * i, value.words[i], wide_size(value.bits - 16 * i), LLVMGetVolatile(store));
}

Operand lower_take_frame(Lowering *l, unsigned size) {
    Operand address = word_operate(l, LIR_ADD, 2, l->frame, lir_number(l->frame_used));
    l->frame_used += size;
    return address;
}

static bool is_fixed(LLVMValueRef alloca) {
    LLVMBasicBlockRef block = LLVMGetInstructionParent(alloca);
    return LLVMIsAConstantInt(LLVMGetOperand(alloca, 0)) && !LLVMGetPreviousBasicBlock(block);
}

static Operand move_stack(Lowering *l, Operand bytes) {
    Operand distance = word_operate(l, LIR_SUBTRACT, 2, lir_number(0), bytes);
    return lir_new_result(l->f, l->block, word_add(l, LIR_MOVE_STACK, 2, 1, &distance), 2);
}

static Operand lower_alloca(Lowering *l, LLVMValueRef alloca) {
    LLVMTypeRef type = LLVMGetAllocatedType(alloca);
    Wide count = wide_resize(l, lower_operand(l, alloca, 0), 16, false);
    if (is_fixed(alloca))
        return lower_take_frame(l, size_of(l, type) * count.words[0].offset);
    return move_stack(l, wide_operate(l, LLVMMul, count, wide_number(size_of(l, type), 16)).words[0]);
}

// extractvalue and insertvalue
static Wide lower_field(Lowering *l, LLVMValueRef value, bool inserts) {
    Wide whole = lower_operand(l, value, 0);
    int start = 0;
    for (unsigned i = 0; i < LLVMGetIndices(value)[0]; i++)
        start += wide_count(type_bits(LLVMStructGetTypeAtIndex(LLVMTypeOf(LLVMGetOperand(value, 0)), i)));
    Wide field = inserts ? lower_operand(l, value, 1) : (Wide){.bits = lower_bits(l, value)};
    for (int i = 0; i < wide_count(field.bits) && start + i < MOST_WORDS; i++) {
        if (inserts)
            whole.words[start + i] = field.words[i];
        else
            field.words[i] = field.bits <= 8 ? word_low_byte(l, whole.words[start]) : whole.words[start + i];
    }
    return inserts ? whole : field;
}

static Wide choose(Lowering *l, LLVMValueRef condition, Wide yes, Wide no) {
    Choice choice = wide_choice(l, yes, no);
    control_branch(l, condition, choice.yes, choice.no);
    return wide_join(l, &choice);
}

static Wide lower_test(Lowering *l, LLVMValueRef test) {
    if (LLVMIsAICmpInst(test)) {
        Wide a = lower_operand(l, test, 0);
        Operand truth = {0};
        if (wide_compare(l, LLVMGetICmpPredicate(test), a, lower_operand(l, test, 1), &truth))
            return wide_of(truth, 1);
    }
    return choose(l, test, wide_number(1, 1), wide_number(0, 1));
}

static Wide lower_operation(Lowering *l, LLVMValueRef value) {
    LLVMOpcode opcode = llvm_opcode_of(value);
    int bits = lower_bits(l, value);
    if (control_is_test(value))
        return lower_test(l, value);
    switch (opcode) {
    case LLVMAdd:
    case LLVMSub:
    case LLVMMul:
    case LLVMUDiv:
    case LLVMSDiv:
    case LLVMURem:
    case LLVMSRem:
    case LLVMShl:
    case LLVMLShr:
    case LLVMAShr:
    case LLVMAnd:
    case LLVMOr:
    case LLVMXor: return lower_binary(l, value, opcode);
    case LLVMTrunc:
    case LLVMZExt:
    case LLVMSExt:
    case LLVMPtrToInt:
    case LLVMIntToPtr:
    case LLVMBitCast:
    case LLVMFreeze: return wide_resize(l, lower_operand(l, value, 0), bits, opcode == LLVMSExt);
    case LLVMGetElementPtr: return lower_element_address(l, value);
    case LLVMSelect: {
        Wide yes = lower_operand(l, value, 1);
        return choose(l, LLVMGetOperand(value, 0), yes, lower_operand(l, value, 2));
    }
    case LLVMExtractValue:
    case LLVMInsertValue: return lower_field(l, value, opcode == LLVMInsertValue);
    case LLVMAlloca: return wide_of(lower_alloca(l, value), 16);
    case LLVMLoad: return lower_load(l, value);
    case LLVMStore: lower_store(l, value); return (Wide){0};
    case LLVMCall: return *intrinsic_name(value) ? intrinsic_lower(l, value) : call_lower(l, value);
    default: return real_lower(l, value, opcode);
    }
}

static Wide lower_constant(Lowering *l, LLVMValueRef constant) {
    Wide result = {.bits = lower_bits(l, constant)};
    LLVMContextRef context = l->unit->backend->context;
    if (LLVMIsAGlobalValue(constant))
        return wide_of((Operand){.symbol = symbol_of(l->unit, constant)}, 16);
    if (LLVMIsAConstantExpr(constant))
        return lower_operation(l, constant);
    if (LLVMIsAConstantFP(constant) && result.bits == 32)
        constant = LLVMConstBitCast(constant, LLVMInt32TypeInContext(context));
    if (LLVMIsAConstantInt(constant) && result.bits <= 64)
        return wide_number(LLVMConstIntGetZExtValue(constant), result.bits);
    if (LLVMIsAConstantInt(constant)) { // the C API shows its upper bits only as text
        char *text = LLVMPrintValueToString(constant);
        result = wide_parse(text + strcspn(text, " ") + 1, result.bits);
        LLVMDisposeMessage(text);
    }
    for (int i = 0, field = 0; LLVMIsAConstantStruct(constant) && i < wide_count(result.bits); field++) {
        Wide part = lower_operand(l, constant, (unsigned)field);
        for (int k = 0; k < wide_count(part.bits); k++)
            result.words[i++] = part.words[k];
    }
    return result;
}

Wide lower_value(Lowering *l, LLVMValueRef value) {
    const Wide *known = map_get(&l->wides, value);
    if (known)
        return *known;
    return LLVMIsConstant(value) ? lower_constant(l, value) : lower_operation(l, value);
}

Wide lower_passed(Lowering *l, LLVMValueRef value) {
    Wide wide = lower_value(l, value);
    for (int i = 0; LLVMIsUndef(value) && i < wide_count(wide.bits); i++)
        wide.words[i].is_undefined = true;
    return wide;
}

Wide lower_operand(Lowering *l, LLVMValueRef user, unsigned index) {
    return lower_value(l, LLVMGetOperand(user, index));
}

void lower_define(Lowering *l, LLVMValueRef value, Wide wide) {
    Wide *kept = NEW(l->f->arena, Wide);
    *kept = wide;
    map_put(l->f->arena, &l->wides, value, kept);
}

// Code from the library counts as part of the line that called it.
static Line line_of(const Lowering *l, LLVMValueRef instruction) {
    for (LLVMMetadataRef at = LLVMInstructionGetDebugLoc(instruction); at; at = LLVMDILocationGetInlinedAt(at)) {
        const Source *source =
            map_get(&l->unit->backend->emitter->debug.source_of_file, LLVMDIScopeGetFile(LLVMDILocationGetScope(at)));
        if (source && !source->built_in && LLVMDILocationGetLine(at) > 0)
            return (Line){source, LLVMDILocationGetLine(at)};
    }
    return l->line;
}

static void lower_block(Lowering *l, LLVMBasicBlockRef source) {
    l->source = source;
    for (LLVMValueRef value = LLVMGetFirstInstruction(source); value; value = LLVMGetNextInstruction(value)) {
        l->line = line_of(l, value);
        if (LLVMIsATerminatorInst(value))
            control_end_block(l, value);
        else if (!LLVMIsAPHINode(value) && !control_is_deferred(value))
            lower_define(l, value, lower_operation(l, value));
    }
}

// A block is reached only after all that dominate it, whichever way the search goes.
static void lower_from(Lowering *l, LLVMBasicBlockRef source, Map *seen) {
    map_put(l->f->arena, seen, source, source);
    lower_block(l, source);
    Line line = l->line;
    LLVMValueRef terminator = LLVMGetBasicBlockTerminator(source);
    for (unsigned i = 0; i < LLVMGetNumSuccessors(terminator); i++) {
        LLVMBasicBlockRef next = LLVMGetSuccessor(terminator, i);
        if (map_get(seen, next))
            continue;
        l->block = control_block_of(l, next);
        l->line = line;
        lower_from(l, next, seen);
    }
}

// Finds room for the variables whose address is taken, and keeps the stack pointer if it is going to vary.
static void open_frame(Lowering *l, LLVMValueRef function) {
    Function *f = l->f;
    bool stack_varies = false;
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block; block = LLVMGetNextBasicBlock(block)) {
        for (LLVMValueRef value = LLVMGetFirstInstruction(block); value; value = LLVMGetNextInstruction(value)) {
            if (LLVMIsAAllocaInst(value) && is_fixed(value))
                l->frame_size += size_of(l, LLVMGetAllocatedType(value)) *
                                 (unsigned)LLVMConstIntGetZExtValue(LLVMGetOperand(value, 0));
            else if (LLVMIsAAllocaInst(value))
                stack_varies = true;
            for (unsigned i = 0; LLVMIsACallInst(value) && i < LLVMGetNumArgOperands(value); i++)
                l->frame_size += call_size_of_copy(l, value, i);
        }
    }
    if (stack_varies)
        l->entry_stack = lir_new_result(f, l->block, word_add(l, LIR_GET_STACK, 2, 0, NULL), 2);
    f->frame =
        symbol_new(l->unit, arena_format(f->arena, "%.*s_frame", (int)strcspn(f->symbol->name, "."), f->symbol->name));
    f->frame->is_used = true;
    l->frame = (Operand){.symbol = f->frame};
    if (!f->is_recursive) {
        f->frame_size = l->frame_size;
    } else if (l->frame_size > 0) {
        l->frame = move_stack(l, lir_number(l->frame_size));
        f->stack_size = l->frame_size;
    }
}

void lower_function(Unit *u, Function *f) {
    LLVMValueRef function = f->symbol->global;
    Lowering l = {.unit = u, .f = f, .block = lir_new_block(f)};
    Map seen = {0};
    call_receive_parameters(&l, function);
    open_frame(&l, function);
    lower_from(&l, LLVMGetEntryBasicBlock(function), &seen);
}

Operand lower_address(Unit *u, LLVMValueRef constant) {
    Function scratch = {.arena = u->arena};
    Lowering l = {.unit = u, .f = &scratch, .block = lir_new_block(&scratch)};
    Operand address = lower_value(&l, constant).words[0];
    if (address.value)
        unit_refuse(u, "this constant", constant);
    return address;
}
