// Runs LLVM's optimiser.
#include "codegen/llvm/emitter.h"

#include <llvm-c/Analysis.h>
#include <llvm-c/Transforms/PassBuilder.h>

static const char *pipeline(Arena *arena, const BackendOptions *options) {
    return options->for_size ? "default<Os>" : arena_format(arena, "default<O%d>", options->level);
}

static bool verify(Backend *backend) {
    char *message = NULL;
    bool is_broken = LLVMVerifyModule(backend->module, LLVMReturnStatusAction, &message);
    if (is_broken)
        backend->error = arena_format(backend->arena, "internal error: LLVM refuses the translation: %s", message);
    LLVMDisposeMessage(message);
    return !is_broken;
}

bool backend_optimise(Backend *backend) {
    const BackendOptions *options = &backend->options;
    if (!verify(backend))
        return false;
    if (options->level > 0) {
        LLVMPassBuilderOptionsRef passes = LLVMCreatePassBuilderOptions();
        bool for_speed = options->level >= 2 && !options->for_size;
        LLVMPassBuilderOptionsSetLoopVectorization(passes, for_speed);
        LLVMPassBuilderOptionsSetSLPVectorization(passes, for_speed);
        LLVMPassBuilderOptionsSetLoopInterleaving(passes, for_speed);
        LLVMPassBuilderOptionsSetLoopUnrolling(passes, for_speed);
        backend->error =
            backend_error_text(backend->arena, LLVMRunPasses(backend->module, pipeline(backend->arena, options),
                                                             backend->machine, passes));
        LLVMDisposePassBuilderOptions(passes);
        if (backend->error)
            return false;
    }
    sites_record(backend->emitter);
    return true;
}
