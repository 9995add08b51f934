// Source positions. Every build gives its instructions LLVM's debug locations, because they survive inlining and
// sites.c reads them; only with -g is any of it written to the object file.
#include "codegen/llvm/emitter.h"

#include <string.h>

static LLVMMetadataRef new_file(const Emitter *e, const char *path) {
    return LLVMDIBuilderCreateFile(e->debug.builder, path, strlen(path), "", 0);
}

static LLVMMetadataRef file_of(Emitter *e, const Source *source) {
    if (!source)
        return e->debug.helper_file;
    LLVMMetadataRef file = map_get(&e->debug.file_of_source, source);
    if (!file) {
        file = new_file(e, source->path);
        map_put(e->arena, &e->debug.file_of_source, source, file);
        map_put(e->arena, &e->debug.source_of_file, file, (void *)source);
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
    debug->helper_file = new_file(e, "<algolc>");
    const Sources *sources = e->ir->sources;
    LLVMMetadataRef file = file_of(e, sources->files.count > 0 ? sources->files.items[0] : NULL);
    LLVMDWARFEmissionKind kind = e->options->debug_information ? LLVMDWARFEmissionFull : LLVMDWARFEmissionNone;
    debug->unit =
        LLVMDIBuilderCreateCompileUnit(debug->builder, LLVMDWARFSourceLanguageC, file, "algolc", strlen("algolc"),
                                       e->options->level > 0, "", 0, 0, "", 0, kind, 0, false, false, "", 0, "", 0);
    add_module_flag(e, "Debug Info Version", LLVMDebugMetadataVersion());
    add_module_flag(e, "Dwarf Version", 4);
}

void debug_finish(Emitter *e) {
    LLVMDIBuilderFinalize(e->debug.builder);
    LLVMDisposeDIBuilder(e->debug.builder);
}

LLVMMetadataRef debug_subprogram(Emitter *e, const IrFunction *function) {
    Counterpart *own = counterpart(e, function->id);
    if (own->metadata)
        return own->metadata;
    Location location = sources_locate_line(e->ir->sources, function->role == IR_ROLE_HELPER ? 0 : function->position);
    LLVMMetadataRef file = file_of(e, location.source);
    LLVMMetadataRef type = LLVMDIBuilderCreateSubroutineType(e->debug.builder, file, NULL, 0, LLVMDIFlagZero);
    const char *name = function->role == IR_ROLE_ACTUAL
                           ? arena_format(e->arena, "the actual parameter for %s", function->name)
                           : function->name;
    own->metadata =
        LLVMDIBuilderCreateFunction(e->debug.builder, file, name, strlen(name), "", 0, file, location.line, type,
                                    !function->symbol, true, location.line, LLVMDIFlagZero, e->options->level > 0);
    return own->metadata;
}

static void set_location(Emitter *e) {
    DebugState *debug = &e->debug;
    LLVMMetadataRef scope = debug->scope;
    LLVMMetadataRef file = LLVMDIScopeGetFile(scope);
    // An inserted file can supply part of a procedure.
    if (debug->source && file != debug->helper_file && file != file_of(e, debug->source))
        scope = LLVMDIBuilderCreateLexicalBlockFile(debug->builder, scope, file_of(e, debug->source), 0);
    LLVMSetCurrentDebugLocation2(
        e->builder, LLVMDIBuilderCreateDebugLocation(e->context, debug->line, 0, scope, debug->inlined_at));
}

void debug_at(Emitter *e, Position position) {
    Location location = sources_locate_line(e->ir->sources, position);
    if (!location.source || (location.line == e->debug.line && location.source == e->debug.source))
        return;
    e->debug.line = location.line;
    e->debug.source = location.source;
    set_location(e);
}

static void enter_scope(Emitter *e, const IrFunction *function, LLVMMetadataRef inlined_at) {
    Location location = sources_locate_line(e->ir->sources, function->position);
    e->debug.scope = debug_subprogram(e, function);
    e->debug.inlined_at = inlined_at;
    e->debug.line = location.line;
    e->debug.source = location.source;
    set_location(e);
}

void debug_enter_function(Emitter *e, LLVMValueRef function) {
    LLVMSetSubprogram(function, debug_subprogram(e, e->function));
    enter_scope(e, e->function, NULL);
}

DebugState debug_enter_block(Emitter *e, const IrNode *block) {
    debug_at(e, block->position);
    DebugState outer = e->debug;
    if (block->scope->inlined)
        enter_scope(e, block->scope->inlined, LLVMGetCurrentDebugLocation2(e->builder));
    return outer;
}

void debug_leave_block(Emitter *e, const DebugState *outer) {
    if (e->debug.scope == outer->scope && e->debug.inlined_at == outer->inlined_at)
        return;
    e->debug.scope = outer->scope;
    e->debug.inlined_at = outer->inlined_at;
    e->debug.line = outer->line;
    e->debug.source = outer->source;
    set_location(e);
}

void debug_describe_variables(Emitter *e) {
    (void)e;
}
