// The tables from which a run-time error gets its line and its chain of calls, at no cost until then.
//
// After optimisation each call that is left knows its line, and the lines of the calls through which it was inlined.
// That chain becomes a list of *sites* (AlgolSite in rt/runtime.h). A fault is given its site as an argument. Before
// any other call goes an assembler label, which a table pairs with its site; the runtime unwinds the stack and looks
// up each return address there. A program also gets sites for its places (places.c).
//
// A part of a procedure shows under the procedure's name, and the call of it does not show: so the chain is the same as
// if the part's statements stood in their place.
#include "codegen/llvm/places.h"

#include <string.h>

#define CALLS_SECTION ".pushsection .rodata.algol_calls,\"a\"\n"

typedef struct {
    int32_t line, file, procedure, caller, format, number; // all but the line are distances from the site, or 0
} Site;

typedef struct {
    LLVMValueRef call;
    size_t site;
    bool is_after; // the label follows the call
} Use;

typedef struct {
    Emitter *e;
    Text table; // sites and the strings that they refer to
    Map string_offsets, call_sites;
    Map parts; // by the subprogram of each
    VEC(Use) uses;
    Use last_label;
} Recorder;

LLVMValueRef sites_table_end(const Emitter *e, bool upper) {
    LLVMValueRef end = LLVMAddGlobal(e->module, LLVMArrayType2(e->byte, 0), upper ? "algol.calls.end" : "algol.calls");
    LLVMSetVisibility(end, LLVMHiddenVisibility);
    return end;
}

static size_t *remembered(Recorder *r, Map *map, const void *key) {
    size_t *offset = map_get(map, key);
    if (!offset) {
        offset = NEW(r->e->arena, size_t);
        map_put(r->e->arena, map, key, offset);
    }
    return offset;
}

static size_t add_string(Recorder *r, const char *text, size_t length) {
    Name spelling = names_intern(&r->e->spellings, text, length);
    size_t *offset = remembered(r, &r->string_offsets, spelling);
    if (*offset == 0) {
        *offset = r->table.length;
        text_add(&r->table, spelling, strlen(spelling) + 1);
    }
    return *offset;
}

static LLVMValueRef metadata_operand(const Emitter *e, LLVMMetadataRef node, size_t index) {
    LLVMValueRef value = LLVMMetadataAsValue(e->context, node);
    LLVMValueRef operands[32] = {0};
    if (LLVMGetMDNodeNumOperands(value) <= COUNT_OF(operands))
        LLVMGetMDNodeOperands(value, operands);
    return operands[index];
}

static size_t add_procedure_name(Recorder *r, LLVMMetadataRef scope) {
    enum { OPERAND_SCOPE = 1, OPERAND_NAME = 2 };
    while (LLVMGetMetadataKind(scope) != LLVMDISubprogramMetadataKind)
        scope = LLVMValueAsMetadata(metadata_operand(r->e, scope, OPERAND_SCOPE));
    unsigned length = 0;
    const char *name = LLVMGetMDString(metadata_operand(r->e, scope, OPERAND_NAME), &length);
    size_t skipped = name && starts_with(name, DEBUG_NAME_OF_PART) ? strlen(DEBUG_NAME_OF_PART) : 0;
    return add_string(r, name + skipped, length - skipped);
}

static size_t call_site(Recorder *r, LLVMMetadataRef location);

static int32_t distance(size_t site, size_t target) {
    return target == 0 ? 0 : (int32_t)((int64_t)target - (int64_t)site);
}

// A site that is hidden, in the library or in a helper gets no file, and the runtime passes over it.
static size_t add_site(Recorder *r, LLVMMetadataRef location, const IrFault *fault, bool is_hidden) {
    LLVMMetadataRef scope = location && !is_hidden ? LLVMDILocationGetScope(location) : NULL;
    const Source *source = scope ? map_get(&r->e->debug.source_of_file, LLVMDIScopeGetFile(scope)) : NULL;
    size_t caller =
        location && LLVMDILocationGetInlinedAt(location) ? call_site(r, LLVMDILocationGetInlinedAt(location)) : 0;
    size_t file = source && !source->built_in ? add_string(r, source->path, strlen(source->path)) : 0;
    size_t procedure = file ? add_procedure_name(r, scope) : 0;
    const char *number_text = fault ? fault_number(r->e, fault->rule) : NULL;
    size_t format = fault ? add_string(r, fault->format, strlen(fault->format)) : 0;
    size_t number = fault ? add_string(r, number_text, strlen(number_text)) : 0;
    while (r->table.length % sizeof(int32_t) != 0)
        text_add_byte(&r->table, 0);
    size_t at = r->table.length;
    Site site = {
        location ? (int32_t)LLVMDILocationGetLine(location) : 0,
        distance(at, file),
        distance(at, procedure),
        distance(at, caller),
        distance(at, format),
        distance(at, number),
    };
    text_add(&r->table, (const char *)&site, sizeof site);
    return at;
}

static size_t call_site(Recorder *r, LLVMMetadataRef location) {
    size_t *offset = remembered(r, &r->call_sites, location);
    if (*offset == 0)
        *offset = add_site(r, location, NULL, false);
    return *offset;
}

// Intrinsics and the functions that were declared harmless never come to report a fault.
static bool may_report(LLVMValueRef call) {
    LLVMValueRef callee = LLVMGetCalledValue(call);
    if (LLVMIsAFunction(callee) && LLVMGetIntrinsicID(callee) != 0)
        return false;
    unsigned will_return = LLVMGetEnumAttributeKindForName("willreturn", 10);
    bool is_foreign = LLVMIsAFunction(callee) && LLVMIsDeclaration(callee);
    return !is_foreign ||
           !LLVMGetCallSiteEnumAttribute(call, (LLVMAttributeIndex)LLVMAttributeFunctionIndex, will_return);
}

// Each label costs LLVM a new assembler. Where nothing will be moved, one serves all the calls that follow on its line.
static bool follows_same_label(const Recorder *r, LLVMValueRef call, size_t site) {
    return r->e->options->level == 0 && r->last_label.site == site &&
           LLVMGetInstructionParent(r->last_label.call) == LLVMGetInstructionParent(call);
}

// LLVM may have replaced the function itself, to change its parameters.
static bool calls_part(const Recorder *r, LLVMValueRef call) {
    LLVMValueRef callee = LLVMGetCalledValue(call);
    LLVMMetadataRef subprogram = LLVMIsAFunction(callee) ? LLVMGetSubprogram(callee) : NULL;
    return subprogram && map_get(&r->parts, subprogram);
}

static void note_call(Recorder *r, LLVMValueRef call) {
    LLVMMetadataRef location = LLVMInstructionGetDebugLoc(call);
    if (fault_is_report(call)) {
        size_t number = LLVMConstIntGetZExtValue(LLVMGetOperand(LLVMGetOperand(call, 0), 0));
        VEC_PUSH(r->e->arena, &r->uses,
                 (Use){call, add_site(r, location, r->e->faults.items[number - 1], false), false});
    } else if (location && calls_part(r, call)) {
        // A signal that comes after the part has returned must find a site that shows.
        VEC_PUSH(r->e->arena, &r->uses, (Use){call, add_site(r, location, NULL, true), false});
        VEC_PUSH(r->e->arena, &r->uses, (Use){call, call_site(r, location), true});
        r->last_label = (Use){0};
    } else if (location && may_report(call) && !follows_same_label(r, call, call_site(r, location))) {
        r->last_label = (Use){call, call_site(r, location), false};
        VEC_PUSH(r->e->arena, &r->uses, r->last_label);
    }
}

static void label_call(const Emitter *e, LLVMBuilderRef builder, Use use) {
    // The assembler gives a new line number to whatever comes next, which must not be the table's entry.
    const char *text = arena_format(e->arena, "1:%s\n" CALLS_SECTION ".long 1b-., algol.sites+%zu-.\n.popsection",
                                    e->options->debug_information ? " nop" : "", use.site);
    LLVMTypeRef type = LLVMFunctionType(llvm_type(e, IR_VOID), NULL, 0, false);
    LLVMValueRef assembly =
        LLVMGetInlineAsm(type, text, strlen(text), "", 0, true, false, LLVMInlineAsmDialectATT, false);
    LLVMPositionBuilderBefore(builder, use.is_after ? LLVMGetNextInstruction(use.call) : use.call);
    LLVMBuildCall2(builder, type, assembly, NULL, 0, "");
}

void sites_record(Emitter *e) {
    Recorder r = {.e = e, .table = {.arena = e->arena}};
    text_add_byte(&r.table, 0); // so that no offset is 0
    VEC_EACH(function, &e->ir->functions)
        if (function->part_of && counterpart(e, function->id)->metadata)
            map_put(e->arena, &r.parts, counterpart(e, function->id)->metadata, function);
    for (LLVMValueRef function = LLVMGetFirstFunction(e->module); function; function = LLVMGetNextFunction(function))
        for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block; block = LLVMGetNextBasicBlock(block))
            for (LLVMValueRef instruction = LLVMGetFirstInstruction(block); instruction;
                 instruction = LLVMGetNextInstruction(instruction))
                if (LLVMIsACallInst(instruction))
                    note_call(&r, instruction);
    CodePlaces places = e->ir->program ? places_find(e) : (CodePlaces){0};
    for (size_t i = 0; i < places.count; i++)
        places.items[i].site = call_site(&r, places.items[i].location);

    LLVMValueRef table =
        llvm_global(e, "sites", LLVMConstStringInContext2(e->context, r.table.bytes, r.table.length, true), true);
    LLVMSetValueName2(table, "algol.sites", strlen("algol.sites"));
    LLVMSetLinkage(table, LLVMInternalLinkage);
    LLVMSetAlignment(table, sizeof(int32_t));
    LLVMBuilderRef builder = LLVMCreateBuilderInContext(e->context);
    VEC_EACH(use, &r.uses) {
        LLVMValueRef offset = llvm_index(e, (int64_t)use.site);
        if (fault_is_report(use.call))
            LLVMSetOperand(use.call, 0, LLVMConstInBoundsGEP2(e->byte, table, &offset, 1));
        else
            label_call(e, builder, use);
    }
    LLVMDisposeBuilder(builder);
    if (e->ir->program)
        places_define(e, &places, table);

    // The table's end is in a later subsection, so it follows all the entries wherever they come from.
    static const char ends[] =
        CALLS_SECTION ".balign 4\nalgol.calls:\n.subsection 1\nalgol.calls.end:\n.long 0\n.popsection\n";
    LLVMAppendModuleInlineAsm(e->module, ends, strlen(ends));
}
