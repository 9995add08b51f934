// Source positions. Every build gives its instructions LLVM's debug locations, because they survive inlining and
// sites.c reads them; only with -g is any of it written to the object file.
//
// With -g the library has no lines, so that a debugger steps over it, and nor have helpers that merely pass a call on.
// Where such code is inlined it takes the line of its caller.
#include "codegen/llvm/debugger.h"
#include "codegen/llvm/places.h"
#include "ir/symbols.h"

#include <limits.h>
#include <llvm-c/Transforms/PassBuilder.h>
#include <string.h>
#include <unistd.h>

static LLVMMetadataRef new_file(const Emitter *e, const char *path, const char *folder) {
    return LLVMDIBuilderCreateFile(e->debug.builder, path, strlen(path), folder, strlen(folder));
}

LLVMMetadataRef debug_file(Emitter *e, const Source *source) {
    if (!source)
        return e->debug.helper_file;
    LLVMMetadataRef file = map_get(&e->debug.file_of_source, source);
    if (!file) {
        file = new_file(e, source->path, e->debug.debugger ? e->debug.debugger->folder : "");
        map_put(e->arena, &e->debug.file_of_source, source, file);
        map_put(e->arena, &e->debug.source_of_file, file, (void *)source);
    }
    return file;
}

// The same file to a debugger, because the checksum is not written; but sites.c does not know it, and passes over it.
static LLVMMetadataRef helper_file_of(Emitter *e, const Source *source) {
    Debugger *debugger = e->debug.debugger;
    LLVMMetadataRef file = map_get(&debugger->helper_files, source);
    if (!file) {
        file = debug_parse(e, "!DIFile(filename: \"f\", directory: \"d\", checksumkind: CSK_MD5, "
                              "checksum: \"00000000000000000000000000000000\")");
        const char *const parts[] = {source->path, debugger->folder};
        LLVMValueRef node = LLVMMetadataAsValue(e->context, file);
        for (unsigned i = 0; i < COUNT_OF(parts); i++)
            LLVMReplaceMDNodeOperandWith(node, i, LLVMMDStringInContext2(e->context, parts[i], strlen(parts[i])));
        map_put(e->arena, &debugger->helper_files, source, file);
    }
    return file;
}

static void add_module_flag(const Emitter *e, const char *name, unsigned value) {
    LLVMMetadataRef number = LLVMValueAsMetadata(LLVMConstInt(llvm_type(e, IR_I32), value, false));
    LLVMAddModuleFlag(e->module, LLVMModuleFlagBehaviorWarning, name, strlen(name), number);
}

void debug_begin(Emitter *e) {
    DebugState *debug = &e->debug;
    debug->builder = LLVMCreateDIBuilder(e->module);
    debug->helper_file = new_file(e, "<algolc>", "");
    if (e->options->debug_information) {
        debug->debugger = NEW(e->arena, Debugger);
        char *folder = NEW_ARRAY(e->arena, char, PATH_MAX);
        debug->debugger->folder = getcwd(folder, PATH_MAX) ? folder : "";
        debug_survey(e);
    }
    const Sources *sources = e->ir->sources;
    LLVMMetadataRef file = debug_file(e, sources->files.count > 0 ? sources->files.items[0] : NULL);
    // DWARF has no code for ALGOL. gdb takes its notation from the language, and the order of an array's elements too.
    LLVMDWARFSourceLanguage language =
        e->ir->arrays_by_columns ? LLVMDWARFSourceLanguageFortran90 : LLVMDWARFSourceLanguagePascal83;
    LLVMDWARFEmissionKind kind = debug->debugger ? LLVMDWARFEmissionFull : LLVMDWARFEmissionNone;
    debug->unit =
        LLVMDIBuilderCreateCompileUnit(debug->builder, language, file, "algolc", strlen("algolc"),
                                       e->options->level > 0, "", 0, 0, "", 0, kind, 0, false, false, "", 0, "", 0);
    add_module_flag(e, "Debug Info Version", LLVMDebugMetadataVersion());
    add_module_flag(e, "Dwarf Version", 4);
}

void debug_finish(Emitter *e) {
    if (e->debug.debugger)
        debug_describe_globals(e);
    LLVMDIBuilderFinalize(e->debug.builder);
    LLVMDisposeDIBuilder(e->debug.builder);
    if (e->debug.debugger && e->options->level == 0) {
        LLVMPassBuilderOptionsRef options = LLVMCreatePassBuilderOptions();
        LLVMConsumeError(LLVMRunPasses(e->module, "always-inline", NULL, options));
        LLVMDisposePassBuilderOptions(options);
    }
}

static bool is_evaluator(const IrFunction *function) {
    return function->symbol && strcmp(function->symbol, IR_EVALUATOR) == 0;
}

static LLVMMetadataRef subroutine_type(Emitter *e, const IrFunction *function) {
    LLVMMetadataRef result = e->debug.debugger ? debug_simple_type(e, function->result) : NULL;
    return LLVMDIBuilderCreateSubroutineType(e->debug.builder, NULL, &result, 1, LLVMDIFlagZero);
}

// A debugger starts in the main subprogram and ends its backtrace there. The C API cannot mark one.
static LLVMMetadataRef main_subprogram(Emitter *e, LLVMMetadataRef file, uint32_t line) {
    enum { OPERAND_FILE, OPERAND_SCOPE, OPERAND_TYPE = 4, OPERAND_UNIT };
    LLVMMetadataRef subprogram = debug_parse(
        e, arena_format(e->arena,
                        "distinct !DISubprogram(name: \"%s\", file: !2, line: %u, scopeLine: %u, unit: !1, "
                        "spFlags: DISPFlagDefinition | DISPFlagMainSubprogram%s)\n!llvm.dbg.cu = !{!1}\n"
                        "!1 = distinct !DICompileUnit(language: DW_LANG_C, file: !2)\n"
                        "!2 = !DIFile(filename: \"f\", directory: \"d\")",
                        e->ir->program->name, line, line, e->options->level > 0 ? " | DISPFlagOptimized" : ""));
    LLVMValueRef node = LLVMMetadataAsValue(e->context, subprogram);
    LLVMReplaceMDNodeOperandWith(node, OPERAND_FILE, file);
    LLVMReplaceMDNodeOperandWith(node, OPERAND_SCOPE, file);
    LLVMReplaceMDNodeOperandWith(node, OPERAND_TYPE, subroutine_type(e, e->ir->program));
    LLVMReplaceMDNodeOperandWith(node, OPERAND_UNIT, e->debug.unit);
    return subprogram;
}

static bool only_passes_on(const IrFunction *function) {
    if (function->part_of)
        return only_passes_on(function->part_of);
    return function->role == IR_ROLE_HELPER && !function->is_entry && !function->symbol;
}

static bool has_no_lines(const Emitter *e, const IrFunction *function) {
    if (!e->debug.debugger || is_evaluator(function))
        return false;
    const Source *source = sources_locate_line(e->ir->sources, function->position).source;
    return function->in_library || !source || source->built_in || only_passes_on(function);
}

static const char *shown_name(const Emitter *e, const IrFunction *function) {
    if (function->part_of)
        return arena_format(e->arena, DEBUG_NAME_OF_PART "%s", shown_name(e, function->part_of));
    if (function->role == IR_ROLE_ACTUAL || (function->role == IR_ROLE_HELPER && function->is_entry))
        return arena_format(e->arena, "the actual parameter for %s", function->name);
    if (function->symbol && !is_evaluator(function))
        return arena_format(e->arena, "the entry of %s", function->name);
    return function->name;
}

LLVMMetadataRef debug_subprogram(Emitter *e, const IrFunction *function) {
    Counterpart *own = counterpart(e, function->id);
    if (own->metadata)
        return own->metadata;
    const Debugger *debugger = e->debug.debugger;
    Location place = sources_locate_line(e->ir->sources, function->position);
    LLVMMetadataRef file = debug_file(e, function->role == IR_ROLE_HELPER ? NULL : place.source);
    if (function->role == IR_ROLE_HELPER && place.source && debugger)
        file = helper_file_of(e, place.source);
    const char *name = shown_name(e, function);
    own->metadata = debugger && function == e->ir->program
                        ? main_subprogram(e, file, place.line)
                        : LLVMDIBuilderCreateFunction(e->debug.builder, file, name, strlen(name), "", 0, file,
                                                      place.line, subroutine_type(e, function), !function->symbol, true,
                                                      place.line, LLVMDIFlagZero, e->options->level > 0);
    return own->metadata;
}

static void set_location(Emitter *e) {
    DebugState *debug = &e->debug;
    LLVMMetadataRef scope = debug->scope;
    if (!scope) {
        LLVMSetCurrentDebugLocation2(e->builder, NULL);
        return;
    }
    LLVMMetadataRef file = LLVMDIScopeGetFile(scope);
    // An inserted file can supply part of a procedure.
    if (debug->source && map_get(&debug->source_of_file, file) && file != debug_file(e, debug->source))
        scope = LLVMDIBuilderCreateLexicalBlockFile(debug->builder, scope, debug_file(e, debug->source), 0);
    LLVMSetCurrentDebugLocation2(
        e->builder, LLVMDIBuilderCreateDebugLocation(e->context, debug->line, 0, scope, debug->inlined_at));
}

void debug_at(Emitter *e, Position position) {
    Location location = sources_locate_line(e->ir->sources, position);
    if (!location.source || e->debug.keeps_line ||
        (location.line == e->debug.line && location.source == e->debug.source))
        return;
    e->debug.line = location.line;
    e->debug.source = location.source;
    set_location(e);
}

static void enter_scope(Emitter *e, const IrFunction *function, LLVMMetadataRef inlined_at) {
    Location location = sources_locate_line(e->ir->sources, function->position);
    e->debug.scope = debug_subprogram(e, function);
    e->debug.inlined_at = inlined_at;
    e->debug.keeps_line = false;
    e->debug.line = location.line;
    e->debug.source = location.source;
    set_location(e);
}

static void prepare_for_tools(const Emitter *e, LLVMValueRef function) {
    // valgrind takes a great step of the stack pointer for a change of stacks, and then the array for no memory at all.
    LLVMAddTargetDependentFunctionAttr(function, "probe-stack", "inline-asm");
    if (e->options->level > 0)
        return;
    // On x86-64, gdb steps past a prologue only if that sets up a frame pointer.
    LLVMAddTargetDependentFunctionAttr(function, "frame-pointer", "all");
    // What a helper calls can be stepped into only from a line.
    if (only_passes_on(e->function))
        llvm_add_flags(e, function, (const char *[]){"alwaysinline", NULL});
}

// What stores the parameters has no line, which marks it as the prologue that a breakpoint is to pass.
void debug_enter_function(Emitter *e, LLVMValueRef function) {
    e->debug.scope = e->debug.inlined_at = NULL;
    set_location(e);
    if (e->debug.debugger)
        prepare_for_tools(e, function);
    if (!has_no_lines(e, e->function))
        LLVMSetSubprogram(function, debug_subprogram(e, e->function));
}

void debug_describe_variables(Emitter *e) {
    if (has_no_lines(e, e->function))
        return;
    e->debug.scope = debug_subprogram(e, e->function);
    if (e->debug.debugger && e->function->role != IR_ROLE_HELPER)
        debug_describe_function(e);
    enter_scope(e, e->function, NULL);
}

static void describe_block(Emitter *e, const IrScope *scope) {
    DebugState *debug = &e->debug;
    if (scope->variables.count == 0 || debug->keeps_line || has_no_lines(e, e->function) ||
        !map_get(&debug->source_of_file, LLVMDIScopeGetFile(debug->scope)))
        return;
    if (scope != debug->debugger->outermost && !scope->inlined) {
        debug->scope =
            LLVMDIBuilderCreateLexicalBlock(debug->builder, debug->scope, debug_file(e, debug->source), debug->line, 0);
        set_location(e);
    }
    debug_describe_block(e, scope);
}

DebugState debug_enter_block(Emitter *e, const IrNode *block) {
    debug_at(e, block->position);
    DebugState outer = e->debug;
    const IrFunction *inlined = block->scope->inlined;
    if (inlined && has_no_lines(e, inlined))
        e->debug.keeps_line = true;
    else if (inlined)
        enter_scope(e, inlined, LLVMGetCurrentDebugLocation2(e->builder));
    if (e->debug.debugger)
        describe_block(e, block->scope);
    return outer;
}

void debug_leave_block(Emitter *e, const DebugState *outer) {
    DebugState *debug = &e->debug;
    debug->keeps_line = outer->keeps_line;
    if (debug->scope == outer->scope && debug->inlined_at == outer->inlined_at)
        return;
    // After a block that was not inlined, the line is still that of its `end`.
    if (debug->inlined_at != outer->inlined_at) {
        debug->line = outer->line;
        debug->source = outer->source;
    }
    debug->scope = outer->scope;
    debug->inlined_at = outer->inlined_at;
    set_location(e);
}
