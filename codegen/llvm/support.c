// Conveniences over LLVM's C API.
#include "codegen/llvm/emitter.h"

#include <string.h>

LLVMTypeRef llvm_type(const Emitter *e, IrType type) {
    switch (type) {
    case IR_VOID: return LLVMVoidTypeInContext(e->context);
    case IR_BOOL: return LLVMInt1TypeInContext(e->context);
    case IR_F32: return LLVMFloatTypeInContext(e->context);
    case IR_F64: return LLVMDoubleTypeInContext(e->context);
    case IR_POINTER: return e->pointer;
    default: return LLVMIntTypeInContext(e->context, (unsigned)ir_type_bits(type));
    }
}

size_t llvm_size_of(const Emitter *e, IrType type) {
    return type == IR_POINTER ? e->word_size : (size_t)ir_type_bits(type) / 8;
}

LLVMValueRef llvm_index(const Emitter *e, int64_t value) {
    return LLVMConstInt(e->index, (unsigned long long)value, true);
}

LLVMValueRef llvm_offset(const Emitter *e, LLVMValueRef pointer, int64_t bytes) {
    LLVMValueRef offset = llvm_index(e, bytes);
    return bytes == 0 ? pointer : LLVMBuildInBoundsGEP2(e->builder, e->byte, pointer, &offset, 1, "");
}

LLVMValueRef llvm_alloca(const Emitter *e, LLVMTypeRef type, const char *name) {
    LLVMValueRef storage = LLVMBuildAlloca(e->entry_builder, type, name);
    if (LLVMGetTypeKind(type) == LLVMArrayTypeKind)
        LLVMSetAlignment(storage, (unsigned)e->word_size);
    return storage;
}

LLVMValueRef llvm_global(const Emitter *e, const char *name, LLVMValueRef initial, bool is_constant) {
    // The point keeps these apart from every C name.
    LLVMValueRef global = LLVMAddGlobal(e->module, LLVMTypeOf(initial), arena_format(e->arena, "%s.", name));
    LLVMSetInitializer(global, initial);
    LLVMSetLinkage(global, is_constant ? LLVMPrivateLinkage : LLVMInternalLinkage);
    LLVMSetGlobalConstant(global, is_constant);
    return global;
}

LLVMValueRef llvm_string(Emitter *e, Bytes text) {
    Name spelling = memchr(text.bytes, 0, text.length) ? NULL : names_intern(&e->spellings, text.bytes, text.length);
    LLVMValueRef string = spelling ? map_get(&e->strings, spelling) : NULL;
    if (string)
        return string;
    LLVMValueRef parts[] = {llvm_index(e, (int64_t)text.length),
                            LLVMConstStringInContext2(e->context, text.bytes, text.length, false)};
    LLVMValueRef global = llvm_global(e, "string", LLVMConstStructInContext(e->context, parts, 2, true), true);
    LLVMSetAlignment(global, (unsigned)e->word_size);
    LLVMValueRef offset = llvm_index(e, (int64_t)e->word_size);
    string = LLVMConstInBoundsGEP2(e->byte, global, &offset, 1);
    if (spelling)
        map_put(e->arena, &e->strings, spelling, string);
    return string;
}

LLVMBasicBlockRef llvm_new_block(const Emitter *e, const char *name) {
    return LLVMAppendBasicBlockInContext(e->context, counterpart(e, e->function->id)->value, name);
}

void llvm_continue_in(const Emitter *e, LLVMBasicBlockRef block) {
    LLVMBasicBlockRef present = LLVMGetInsertBlock(e->builder);
    if (present)
        LLVMMoveBasicBlockAfter(block, present);
    LLVMPositionBuilderAtEnd(e->builder, block);
}

void llvm_begin_dead_end(Emitter *e) {
    e->dead_end = llvm_new_block(e, "dead");
    llvm_continue_in(e, e->dead_end);
}

bool llvm_branch(Emitter *e, LLVMBasicBlockRef target) {
    LLVMBasicBlockRef present = LLVMGetInsertBlock(e->builder);
    if (present != e->dead_end || LLVMGetFirstInstruction(present)) {
        LLVMBuildBr(e->builder, target);
        return true;
    }
    LLVMPositionBuilderAtEnd(e->builder, LLVMGetPreviousBasicBlock(present));
    LLVMDeleteBasicBlock(present);
    e->dead_end = NULL;
    return false;
}

void llvm_set_metadata(const Emitter *e, LLVMValueRef instruction, const char *kind, LLVMMetadataRef node) {
    if (node)
        LLVMSetMetadata(instruction, LLVMGetMDKindIDInContext(e->context, kind, (unsigned)strlen(kind)),
                        LLVMMetadataAsValue(e->context, node));
}

static LLVMMetadataRef number_metadata(LLVMTypeRef type, unsigned value) {
    return LLVMValueAsMetadata(LLVMConstInt(type, value, false));
}

void llvm_branch_likely(const Emitter *e, LLVMValueRef condition, LLVMBasicBlockRef likely,
                        LLVMBasicBlockRef unlikely) {
    LLVMValueRef branch = LLVMBuildCondBr(e->builder, condition, likely, unlikely);
    if (e->options->level == 0)
        return;
    LLVMTypeRef weight = llvm_type(e, IR_I32);
    LLVMMetadataRef weights[] = {LLVMMDStringInContext2(e->context, "branch_weights", 14),
                                 number_metadata(weight, 2000), number_metadata(weight, 1)};
    llvm_set_metadata(e, branch, "prof", LLVMMDNodeInContext2(e->context, weights, 3));
}

LLVMValueRef llvm_load(const Emitter *e, IrType type, LLVMValueRef address, LLVMMetadataRef tag) {
    LLVMValueRef value = LLVMBuildLoad2(e->builder, type == IR_BOOL ? e->byte : llvm_type(e, type), address, "");
    llvm_set_metadata(e, value, "tbaa", tag);
    if (type != IR_BOOL)
        return value;
    // Foreign code may have stored any byte, and plain memory is where it does so.
    if (tag == e->alias_tags[ALIAS_MEMORY])
        return LLVMBuildICmp(e->builder, LLVMIntNE, value, LLVMConstNull(e->byte), "");
    LLVMMetadataRef range[] = {number_metadata(e->byte, 0), number_metadata(e->byte, 2)};
    llvm_set_metadata(e, value, "range", LLVMMDNodeInContext2(e->context, range, 2));
    return LLVMBuildTrunc(e->builder, value, llvm_type(e, IR_BOOL), "");
}

void llvm_store(const Emitter *e, LLVMValueRef value, LLVMValueRef address, LLVMMetadataRef tag) {
    if (LLVMTypeOf(value) == llvm_type(e, IR_BOOL))
        value = LLVMBuildZExt(e->builder, value, e->byte, "");
    llvm_set_metadata(e, LLVMBuildStore(e->builder, value, address), "tbaa", tag);
}

LLVMValueRef llvm_call_named(const Emitter *e, const char *name, LLVMTypeRef result, unsigned count,
                             LLVMValueRef *arguments) {
    LLVMTypeRef *types = NEW_ARRAY(e->arena, LLVMTypeRef, count);
    for (unsigned i = 0; i < count; i++)
        types[i] = LLVMTypeOf(arguments[i]);
    LLVMTypeRef type = LLVMFunctionType(result, types, count, false);
    LLVMValueRef function = LLVMGetNamedFunction(e->module, name);
    if (!function)
        function = LLVMAddFunction(e->module, name, type);
    LLVMValueRef call = LLVMBuildCall2(e->builder, type, function, arguments, count, "");
    widen_arguments(e, call);
    return call;
}

LLVMValueRef llvm_call_intrinsic(const Emitter *e, const char *name, LLVMTypeRef type, unsigned count,
                                 LLVMValueRef *arguments) {
    LLVMValueRef function = LLVMGetIntrinsicDeclaration(e->module, LLVMLookupIntrinsicID(name, strlen(name)), &type, 1);
    return LLVMBuildCall2(e->builder, LLVMGlobalGetValueType(function), function, arguments, count, "");
}

void llvm_add_attribute(const Emitter *e, LLVMValueRef target, LLVMAttributeIndex index, const char *name,
                        uint64_t value) {
    LLVMAttributeRef attribute =
        LLVMCreateEnumAttribute(e->context, LLVMGetEnumAttributeKindForName(name, strlen(name)), value);
    if (LLVMIsAFunction(target))
        LLVMAddAttributeAtIndex(target, index, attribute);
    else
        LLVMAddCallSiteAttribute(target, index, attribute);
}

void llvm_add_flags(const Emitter *e, LLVMValueRef target, const char *const *names) {
    for (; *names; names++)
        llvm_add_attribute(e, target, (LLVMAttributeIndex)LLVMAttributeFunctionIndex, *names, 0);
}

void llvm_add_string_attribute(const Emitter *e, LLVMValueRef function, const char *name, const char *value) {
    LLVMAttributeRef attribute =
        LLVMCreateStringAttribute(e->context, name, (unsigned)strlen(name), value, (unsigned)strlen(value));
    LLVMAddAttributeAtIndex(function, (LLVMAttributeIndex)LLVMAttributeFunctionIndex, attribute);
}
