// Makes one optimised LLVM module of a program and the runtime that it uses.
//
// LLVM has no Z80, but the optimiser needs only a data layout, and the MSP430's has the right widths. The runtime was
// compiled for that processor as far as bitcode.
#include "base/embedded.h"
#include "codegen/llvm/emitter.h"
#include "codegen/z80/unit.h"

#include <llvm-c/BitReader.h>
#include <llvm-c/Linker.h>
#include <llvm-c/Transforms/PassBuilder.h>
#include <string.h>

#define EACH_FUNCTION(function, module) \
    for (LLVMValueRef function = LLVMGetFirstFunction(module); function; (function) = LLVMGetNextFunction(function))
#define EACH_VARIABLE(variable, module) \
    for (LLVMValueRef variable = LLVMGetFirstGlobal(module); variable; (variable) = LLVMGetNextGlobal(variable))

// Only what is used is read in full.
static LLVMModuleRef read_embedded(Backend *backend, const char *name) {
    Bytes bitcode = embedded_find(name);
    LLVMModuleRef module = NULL;
    if (!bitcode.bytes ||
        LLVMGetBitcodeModuleInContext2(
            backend->context, LLVMCreateMemoryBufferWithMemoryRange(bitcode.bytes, bitcode.length, name, false),
            &module))
        backend->error = "this algolc was built without its runtime for CP/M, which takes clang and llvm-link";
    return module;
}

// The linker takes a definition of this linkage only if something refers to it.
static void make_optional(LLVMValueRef global) {
    const char *name = llvm_name_of(global);
    bool is_needed_later =
        strcmp(name, "algol_run") == 0 || starts_with(name, "algol_report_") || starts_with(name, "algol_message_");
    if (!LLVMIsDeclaration(global) && LLVMGetLinkage(global) == LLVMExternalLinkage && !is_needed_later)
        LLVMSetLinkage(global, LLVMLinkOnceODRLinkage);
}

static void make_internal(LLVMValueRef global) {
    if (LLVMIsDeclaration(global) || strcmp(llvm_name_of(global), "algol_run") == 0 ||
        starts_with(llvm_name_of(global), "llvm."))
        return;
    LLVMSetVisibility(global, LLVMDefaultVisibility);
    LLVMSetLinkage(global, LLVMInternalLinkage);
}

static bool link_in(Backend *backend, LLVMModuleRef other) {
    if (other && LLVMLinkModules2(backend->module, other))
        backend->error = "internal error: the runtime for CP/M cannot be linked";
    return !backend->error;
}

// An instruction of LLVM's is several of these machines', and a call is hardly more than one. So these are far below
// LLVM's usual 225; it counts 5 for an instruction.
static int inlining_threshold(const BackendOptions *options) {
    if (options->for_size)
        return 0;
    return options->level >= 3 ? 40 : 5;
}

static bool run_passes(Backend *backend, LLVMModuleRef module, const char *passes) {
    LLVMPassBuilderOptionsRef options = LLVMCreatePassBuilderOptions();
    LLVMPassBuilderOptionsSetLoopUnrolling(options, false);
    LLVMPassBuilderOptionsSetInlinerThreshold(options, inlining_threshold(&backend->options));
    backend->error = backend_error_text(backend->arena, LLVMRunPasses(module, passes, NULL, options));
    LLVMDisposePassBuilderOptions(options);
    return !backend->error;
}

static void mark_as_leaving_variables(const Backend *backend, const char *name) {
    LLVMValueRef routine = LLVMGetNamedFunction(backend->module, name);
    if (routine)
        llvm_add_attribute(backend->emitter, routine, (LLVMAttributeIndex)LLVMAttributeFunctionIndex, "memory",
                           MEMORY_READS_ARGUMENTS | MEMORY_CHANGES_INACCESSIBLE);
}

static void describe_routines(const Backend *backend) {
    mark_as_leaving_variables(backend, "algol_console_put");
    mark_as_leaving_variables(backend, "algol_report");
    // Unless something has to be done at the end of the run, an error needs no variable to be in memory.
    if (!LLVMGetNamedFunction(backend->module, "algol_set_finisher")) {
        mark_as_leaving_variables(backend, "algol_report_fatal");
        mark_as_leaving_variables(backend, "algol_stop");
    }
}

// Constants reach through the runtime even at -O0, or hardly a program would fit.
static bool spread_constants(Backend *backend, LLVMModuleRef module) {
    return run_passes(backend, module,
                      "globaldce,always-inline,function(sroa,instsimplify),ipsccp,globalopt,"
                      "function(instcombine<no-verify-fixpoint>,simplifycfg),globaldce");
}

// Bounds that the program computes often turn out to be small constants. That is tried on a copy, with the hiding
// that makes the answer trustworthy.
static bool needs_hiding(Backend *backend) {
    if (!large_is_possible(backend->arena, backend->module))
        return false;
    LLVMModuleRef copy = LLVMCloneModule(backend->module);
    large_hide(backend->emitter, copy);
    bool is_needed = !spread_constants(backend, copy) || large_is_possible(backend->arena, copy);
    LLVMDisposeModule(copy);
    return is_needed;
}

// LLVM would turn a loop that looks for a zero into a call of the C library. It inlines only between functions that
// agree in these marks.
static void forbid_string_functions(const Backend *backend) {
    EACH_FUNCTION(function, backend->module) {
        llvm_add_string_attribute(backend->emitter, function, "no-builtin-strlen", "");
        llvm_add_string_attribute(backend->emitter, function, "no-builtin-wcslen", "");
    }
}

// This back end aligns nothing. Told otherwise, LLVM would add 1 to an address by setting its lowest bit. Loads and
// stores must say the same as their objects, or they could not be moved ahead of a test.
static void drop_alignments(LLVMModuleRef module) {
    EACH_VARIABLE(variable, module)
        LLVMSetAlignment(variable, 1);
    EACH_FUNCTION(function, module) {
        for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block; block = LLVMGetNextBasicBlock(block))
            for (LLVMValueRef value = LLVMGetFirstInstruction(block); value; value = LLVMGetNextInstruction(value))
                if (LLVMIsAAllocaInst(value) || LLVMIsALoadInst(value) || LLVMIsAStoreInst(value))
                    LLVMSetAlignment(value, 1);
    }
}

// The pipeline is the half of LLVM's that simplifies; the other half vectorises and unrolls. It runs twice, because
// each part of the runtime that goes makes more of the rest constant.
static bool optimise(Backend *backend) {
    forbid_string_functions(backend);
    drop_alignments(backend->module);
    if (needs_hiding(backend))
        large_hide(backend->emitter, backend->module);
    bool succeeded = spread_constants(backend, backend->module);
    for (int round = 0; round < 2 && succeeded && backend->options.level > 0; round++) {
        describe_routines(backend);
        succeeded = run_passes(backend, backend->module, "thinlto-pre-link<Os>");
    }
    large_reveal(backend->module);
    return succeeded;
}

bool z80_prepare(Backend *backend, const IrModule *module, const Z80Options *options) {
    backend->context = LLVMContextCreate();
    LLVMModuleRef runtime =
        read_embedded(backend, arena_format(backend->arena, "cpm/runtime-%d.bc", options->integer_bits));
    if (!runtime)
        return false;
    backend->module = LLVMModuleCreateWithNameInContext("algol", backend->context);
    LLVMSetTarget(backend->module, LLVMGetTarget(runtime));
    LLVMSetDataLayout(backend->module, LLVMGetDataLayoutStr(runtime));
    backend_translate(backend, module);
    EACH_FUNCTION(function, runtime) {
        make_optional(function);
        // With this mark of freestanding C it could not be inlined into the program.
        LLVMRemoveStringAttributeAtIndex(function, (LLVMAttributeIndex)LLVMAttributeFunctionIndex, "no-builtins",
                                         strlen("no-builtins"));
    }
    EACH_VARIABLE(variable, runtime)
        make_optional(variable);
    if (!link_in(backend, runtime))
        return false;
    messages_shorten(backend);
    EACH_FUNCTION(function, backend->module)
        make_internal(function);
    EACH_VARIABLE(variable, backend->module)
        make_internal(variable);
    return optimise(backend);
}

bool prepare_support(Backend *backend) {
    return link_in(backend, read_embedded(backend, "cpm/support.bc"));
}
