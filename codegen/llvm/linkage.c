// What an object file shows to the linker: its symbols, and a record of them that the driver checks.
//
// The record is text in the section UNIT_SECTION, which the linker keeps and joins; docs/foreign-code.md gives its
// form.
#include "codegen/llvm/emitter.h"
#include "codegen/llvm/object.h"
#include "ir/symbols.h"

#include <string.h>

static LLVMValueRef declare_symbol(const Emitter *e, const IrFunction *function, LLVMTypeRef type) {
    LLVMValueRef value = LLVMGetNamedFunction(e->module, function->symbol);
    if (!value) {
        value = LLVMAddFunction(e->module, function->symbol, type);
        if (function->linkage != IR_LINK_STRONG)
            LLVMSetLinkage(value, function->body ? LLVMWeakAnyLinkage : LLVMExternalWeakLinkage);
    } else if (function->linkage == IR_LINK_STRONG && LLVMGetLinkage(value) == LLVMExternalWeakLinkage) {
        LLVMSetLinkage(value, LLVMExternalLinkage);
    }
    return value;
}

// Adds a local function without a place in the source, and returns a builder for its body.
static LLVMBuilderRef begin_stub(const Emitter *e, const char *name, LLVMTypeRef type, LLVMValueRef *stub) {
    *stub = LLVMAddFunction(e->module, name, type);
    LLVMSetLinkage(*stub, LLVMInternalLinkage);
    LLVMBuilderRef builder = LLVMCreateBuilderInContext(e->context);
    LLVMPositionBuilderAtEnd(builder, LLVMAppendBasicBlockInContext(e->context, *stub, "entry"));
    return builder;
}

static LLVMValueRef call_first_parameter(const Emitter *e, LLVMBuilderRef builder, LLVMValueRef stub,
                                         const IrFunction *function) {
    unsigned count = (unsigned)function->parameters.count - 1;
    LLVMTypeRef *types = NEW_ARRAY(e->arena, LLVMTypeRef, count + 1);
    LLVMValueRef *values = NEW_ARRAY(e->arena, LLVMValueRef, count + 1);
    LLVMGetParamTypes(LLVMGlobalGetValueType(stub), types);
    LLVMGetParams(stub, values);
    LLVMTypeRef type = LLVMFunctionType(llvm_type(e, function->result), types + 1, count, false);
    LLVMValueRef call = LLVMBuildCall2(builder, type, values[0], values + 1, count, "");
    widen_arguments(e, call);
    return call;
}

static bool needs_stub(const IrFunction *function) {
    return function->linkage == IR_LINK_PROBE || function->linkage == IR_LINK_INDIRECT;
}

LLVMValueRef linkage_declare(const Emitter *e, const IrFunction *function, LLVMTypeRef type) {
    if (!needs_stub(function))
        return declare_symbol(e, function, type);
    LLVMValueRef stub = NULL;
    LLVMBuilderRef builder = begin_stub(e, "algol.stub", type, &stub);
    LLVMValueRef result = function->linkage == IR_LINK_PROBE
                              ? LLVMBuildIsNotNull(builder, declare_symbol(e, function, type), "")
                              : call_first_parameter(e, builder, stub, function);
    LLVMBuildRet(builder, function->result == IR_VOID ? NULL : result);
    LLVMDisposeBuilder(builder);
    llvm_add_flags(e, stub, (const char *[]){"alwaysinline", NULL});
    return stub;
}

// Has the loader call a function of the runtime with the unit's record. `list` is one of LLVM's two for this.
static void call_from_loader(const Emitter *e, const char *list, const char *name, LLVMValueRef unit) {
    enum { DEFAULT_PRIORITY = 65535 };
    LLVMTypeRef nothing = llvm_type(e, IR_VOID);
    LLVMTypeRef type = LLVMFunctionType(nothing, (LLVMTypeRef[]){e->pointer}, 1, false);
    LLVMValueRef stub = NULL;
    LLVMBuilderRef builder = begin_stub(e, "algol.stub", LLVMFunctionType(nothing, NULL, 0, false), &stub);
    LLVMBuildCall2(builder, type, LLVMAddFunction(e->module, name, type), &unit, 1, "");
    LLVMBuildRetVoid(builder);
    LLVMDisposeBuilder(builder);
    LLVMValueRef fields[] = {LLVMConstInt(llvm_type(e, IR_I32), DEFAULT_PRIORITY, false), stub,
                             LLVMConstNull(e->pointer)};
    LLVMValueRef entry = LLVMConstStructInContext(e->context, fields, COUNT_OF(fields), false);
    LLVMValueRef entries = LLVMConstArray2(LLVMTypeOf(entry), &entry, 1);
    LLVMValueRef global = LLVMAddGlobal(e->module, LLVMTypeOf(entries), list);
    LLVMSetInitializer(global, entries);
    LLVMSetLinkage(global, LLVMAppendingLinkage);
}

// The AlgolProcedures of rt/posix/unit.h, so that a run-time error finds these procedures in its chain of calls.
static void announce_procedures(const Emitter *e) {
    LLVMValueRef fields[] = {sites_table_end(e, false), sites_table_end(e, true), LLVMConstNull(e->pointer)};
    LLVMValueRef unit =
        llvm_global(e, "unit", LLVMConstStructInContext(e->context, fields, COUNT_OF(fields), false), false);
    call_from_loader(e, "llvm.global_ctors", arena_format(e->arena, "algol_load_unit_format_%d", IR_UNIT_FORMAT), unit);
    call_from_loader(e, "llvm.global_dtors", "algol_unload_unit", unit);
}

static void add_for_assembler(Text *text, unsigned char byte) {
    if (byte < ' ' || byte > '~' || byte == '"' || byte == '\\')
        text_format(text, "\\%03o", byte);
    else
        text_add_byte(text, byte);
}

// Adds a field and what ends it, spelt for the assembler.
static void add_field(Text *text, const char *field, char end) {
    for (const unsigned char *c = (const unsigned char *)field; *c; c++)
        add_for_assembler(text, *c < ' ' ? '?' : *c); // a control character might pass for the end of a field
    add_for_assembler(text, (unsigned char)end);
}

// NULL if the driver has no use for the function.
static const char *record_kind(const IrFunction *function) {
    if (!function->symbol || needs_stub(function))
        return NULL;
    if (function->heading)
        return function->body ? "export" : "import";
    if (function->body)
        return starts_with(function->symbol, IR_FORTRAN_ADAPTER) ? "adapter" : NULL;
    if (strcmp(function->symbol, "algol_with_callbacks") == 0)
        return "callback";
    return function->linkage == IR_LINK_STRONG ? "call" : NULL;
}

static void record_symbols(const Emitter *e) {
    const Sources *sources = e->ir->sources;
    Text text = {.arena = e->arena};
    text_format(&text, ".pushsection " UNIT_SECTION ",\"\"\n.ascii \"unit\\t%d\\t", IR_UNIT_FORMAT);
    add_field(&text, sources->files.count > 0 ? sources->files.items[0]->path : "", '\n');
    VEC_EACH(function, &e->ir->functions) {
        const char *kind = record_kind(function);
        Location place = sources_locate_line(sources, function->position);
        if (!kind || !place.source || place.source->built_in)
            continue;
        add_field(&text, kind, '\t');
        add_field(&text, function->symbol, '\t');
        add_field(&text, function->name, '\t');
        add_field(&text, arena_format(e->arena, "%s:%u", place.source->path, place.line), '\t');
        add_field(&text, function->heading ? function->heading : "", '\n');
    }
    text_add_string(&text, "\"\n.popsection\n");
    LLVMAppendModuleInlineAsm(e->module, text.bytes, text.length);
}

static void carry_source(const Emitter *e) {
    Text text = {.arena = e->arena};
    text_add_string(&text, ".pushsection " SOURCE_SECTION ",\"e\"\n.ascii \"");
    for (size_t i = 0; i < e->ir->carried.length; i++)
        add_for_assembler(&text, (unsigned char)e->ir->carried.bytes[i]);
    text_add_string(&text, "\"\n.popsection\n");
    LLVMAppendModuleInlineAsm(e->module, text.bytes, text.length);
}

void linkage_finish(const Emitter *e) {
    if (!e->ir->target->is_hosted)
        return;
    if (!e->ir->program)
        announce_procedures(e);
    record_symbols(e);
    if (e->ir->carried.length > 0)
        carry_source(e);
}
