// Runs LLVM's optimiser: its standard pipeline, except on the functions that deserve less effort.
//
// The C API runs passes on whole modules only. But they all pass over a function that is marked `optnone`, so each
// pipeline is aimed at its functions by marking the others. The mark also gets a function the quick
// instruction selector.
#include "codegen/llvm/rows.h"

#include <llvm-c/Analysis.h>
#include <llvm-c/Support.h>
#include <llvm-c/Transforms/PassBuilder.h>
#include <string.h>

// Registers, common subexpressions and invariants: most of the speed for a quarter of the time.
#define LIGHT_PIPELINE \
    "function(sroa,early-cse<memssa>,simplifycfg,instcombine<no-verify-fixpoint>,loop-mssa(loop-rotate,licm),simplifycfg)"

static bool verify(Backend *backend) {
    char *message = NULL;
    bool is_broken = LLVMVerifyModule(backend->module, LLVMReturnStatusAction, &message);
    if (is_broken)
        backend->error = arena_format(backend->arena, "internal error: LLVM refuses the translation: %s", message);
    LLVMDisposeMessage(message);
    return !is_broken;
}

// The verifier guards against our own mistakes. It is spared only where its time is felt: a large program at -O0.
static bool is_worth_verifying(const Backend *backend) {
    enum { LARGEST_VERIFIED = 20000 }; // in nodes
    return backend->options.level > 0 || ir_module_size(backend->emitter->ir) <= LARGEST_VERIFIED;
}

// Returns how many functions there are of that effort.
static size_t set_aside(const Emitter *e, IrEffort effort, bool aside) {
    size_t count = 0;
    VEC_EACH(function, &e->ir->functions) {
        if (!function->body || function->effort != effort)
            continue;
        LLVMValueRef value = counterpart(e, function->id)->value;
        if (aside)
            llvm_add_flags(e, value, (const char *[]){"optnone", NULL});
        else
            LLVMRemoveEnumAttributeAtIndex(value, (LLVMAttributeIndex)LLVMAttributeFunctionIndex,
                                           LLVMGetEnumAttributeKindForName("optnone", strlen("optnone")));
        count++;
    }
    return count;
}

static bool run_passes(Backend *backend, const char *pipeline) {
    bool for_speed = backend->options.level >= 2 && !backend->options.for_size;
    LLVMPassBuilderOptionsRef passes = LLVMCreatePassBuilderOptions();
    LLVMPassBuilderOptionsSetLoopVectorization(passes, for_speed);
    LLVMPassBuilderOptionsSetSLPVectorization(passes, for_speed);
    LLVMPassBuilderOptionsSetLoopInterleaving(passes, for_speed);
    LLVMPassBuilderOptionsSetLoopUnrolling(passes, for_speed);
    backend->error =
        backend_error_text(backend->arena, LLVMRunPasses(backend->module, pipeline, backend->machine, passes));
    LLVMDisposePassBuilderOptions(passes);
    return !backend->error;
}

static void choose_quick_code_generator(Backend *backend) {
    LLVMTargetMachineRef thorough = backend->machine;
    char *triple = LLVMGetTargetMachineTriple(thorough);
    char *cpu = LLVMGetTargetMachineCPU(thorough);
    char *features = LLVMGetTargetMachineFeatureString(thorough);
    backend->machine = LLVMCreateTargetMachine(LLVMGetTargetMachineTarget(thorough), triple, cpu, features,
                                               LLVMCodeGenLevelNone, LLVMRelocPIC, LLVMCodeModelDefault);
    LLVMDisposeMessage(triple);
    LLVMDisposeMessage(cpu);
    LLVMDisposeMessage(features);
    LLVMDisposeTargetMachine(thorough);
}

static bool run_pipelines(Backend *backend) {
    const char *const settings[] = {
        "algolc",
        // ALGOL has no threads, so a variable that a loop only sometimes assigns to may still stay in a register.
        "-licm-force-thread-model-single",
        // A loop that sums reals may be vectorised all the same, if the terms are still added one by one in order.
        "-force-ordered-reductions",
        // LLVM would turn a minimum or maximum in a loop back into a branch, which data make it mispredict.
        "-x86-cmov-converter=false",
        // Without -g there are no variables to follow, and only the older way of following them sees that.
        backend->options.debug_information ? "-experimental-debug-variable-locations=true"
                                           : "-experimental-debug-variable-locations=false",
        // Arrays in ALGOL programs are often shorter than one round of a wide, unrolled loop.
        backend->options.level >= 3 ? "-epilogue-vectorization-minimum-VF=4" : "-epilogue-vectorization-minimum-VF=16",
    };
    LLVMParseCommandLineOptions(COUNT_OF(settings), settings, NULL);
    const BackendOptions *options = &backend->options;
    const Emitter *e = backend->emitter;
    if (e->ir->allocates_quickly)
        choose_quick_code_generator(backend);
    if (set_aside(e, IR_EFFORT_LIGHT, false) > 0) {
        set_aside(e, IR_EFFORT_FULL, true);
        if (!run_passes(backend, LIGHT_PIPELINE))
            return false;
        set_aside(e, IR_EFFORT_FULL, false);
        set_aside(e, IR_EFFORT_LIGHT, true);
    }
    return run_passes(backend,
                      options->for_size ? "default<Os>" : arena_format(backend->arena, "default<O%d>", options->level));
}

bool backend_optimise(Backend *backend) {
    if (is_worth_verifying(backend) && !verify(backend))
        return false;
    if (backend->options.level > 0 && !run_pipelines(backend))
        return false;
    rows_hide(backend->emitter);
    sites_record(backend->emitter);
    return true;
}
