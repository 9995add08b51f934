// Sets LLVM up for a target, and takes its output.
#include "codegen/llvm/backend.h"

#include <llvm-c/Target.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

// Moves one of LLVM's messages into the arena.
static const char *keep_message(Arena *arena, char *message) {
    const char *copy = arena_format(arena, "%s", message ? message : "");
    LLVMDisposeMessage(message);
    return copy;
}

const char *backend_error_text(Arena *arena, LLVMErrorRef error) {
    if (!error)
        return NULL;
    char *message = LLVMGetErrorMessage(error);
    const char *copy = arena_format(arena, "%s", message);
    LLVMDisposeErrorMessage(message);
    return copy;
}

static void initialise_targets(bool native_only) {
    if (native_only) {
        LLVMInitializeNativeTarget();
        LLVMInitializeNativeAsmPrinter();
        LLVMInitializeNativeAsmParser();
        return;
    }
    LLVMInitializeAllTargetInfos();
    LLVMInitializeAllTargets();
    LLVMInitializeAllTargetMCs();
    LLVMInitializeAllAsmPrinters();
    LLVMInitializeAllAsmParsers();
}

// The C API has no way to ask whether a processor is known: LLVM only complains on standard error, and fails later.
static bool knows_processor(LLVMTargetRef target, const char *triple, const char *cpu) {
    int complaints = memfd_create("algolc-complaints", MFD_CLOEXEC);
    int saved = dup(STDERR_FILENO);
    bool is_known = true;
    if (complaints >= 0 && saved >= 0) {
        dup2(complaints, STDERR_FILENO);
        LLVMDisposeTargetMachine(
            LLVMCreateTargetMachine(target, triple, cpu, "", LLVMCodeGenLevelNone, LLVMRelocPIC, LLVMCodeModelDefault));
        dup2(saved, STDERR_FILENO);
        is_known = lseek(complaints, 0, SEEK_CUR) == 0;
    }
    if (complaints >= 0)
        close(complaints);
    if (saved >= 0)
        close(saved);
    return is_known;
}

bool backend_open(Backend *backend, Arena *arena, const BackendOptions *options) {
    static const LLVMCodeGenOptLevel levels[] = {LLVMCodeGenLevelNone, LLVMCodeGenLevelLess, LLVMCodeGenLevelDefault,
                                                 LLVMCodeGenLevelAggressive};
    *backend = (Backend){.arena = arena, .options = *options, .context = LLVMContextCreate()};
    initialise_targets(!options->triple);
    const char *triple = keep_message(arena, options->triple ? LLVMNormalizeTargetTriple(options->triple)
                                                             : LLVMGetDefaultTargetTriple());
    LLVMTargetRef target = NULL;
    char *message = NULL;
    if (LLVMGetTargetFromTriple(triple, &target, &message)) {
        LLVMDisposeMessage(message);
        backend->error = arena_format(arena, "unknown target '%s'", options->triple);
        return false;
    }
    bool is_native = options->cpu && strcmp(options->cpu, "native") == 0;
    const char *cpu = is_native ? keep_message(arena, LLVMGetHostCPUName()) : options->cpu;
    const char *features = is_native ? keep_message(arena, LLVMGetHostCPUFeatures()) : "";
    if (cpu && !is_native && !knows_processor(target, triple, cpu)) {
        backend->error = arena_format(arena, "unknown processor '%s' for %s", cpu, triple);
        return false;
    }
    if (!cpu)
        cpu = starts_with(triple, "x86_64") ? "x86-64" : "";
    // Told so, LLVM does not give up on a 32-bit processor's name, but compiles for its 64-bit successor.
    if (!is_native && starts_with(triple, "x86_64"))
        features = "+64bit,+sse2";
    // Debian's baseline, RV64GC, from which LLVM takes the convention that passes reals in registers.
    if (!is_native && starts_with(triple, "riscv64"))
        features = "+m,+a,+f,+d,+c";
    backend->machine = LLVMCreateTargetMachine(target, triple, cpu, features, levels[options->level], LLVMRelocPIC,
                                               LLVMCodeModelDefault);
    backend->module = LLVMModuleCreateWithNameInContext("algol", backend->context);
    LLVMSetTarget(backend->module, triple);
    LLVMTargetDataRef layout = LLVMCreateTargetDataLayout(backend->machine);
    LLVMSetModuleDataLayout(backend->module, layout);
    LLVMDisposeTargetData(layout);
    return true;
}

void backend_close(Backend *backend) {
    if (backend->module)
        LLVMDisposeModule(backend->module);
    if (backend->machine)
        LLVMDisposeTargetMachine(backend->machine);
    if (backend->context)
        LLVMContextDispose(backend->context);
    *backend = (Backend){0};
}

bool backend_output(Backend *backend, BackendOutput kind, Bytes *output) {
    if (kind == BACKEND_LLVM_TEXT) {
        const char *text = keep_message(backend->arena, LLVMPrintModuleToString(backend->module));
        *output = (Bytes){text, strlen(text)};
        return true;
    }
    char *message = NULL;
    LLVMMemoryBufferRef buffer = NULL;
    LLVMCodeGenFileType type = kind == BACKEND_OBJECT ? LLVMObjectFile : LLVMAssemblyFile;
    if (LLVMTargetMachineEmitToMemoryBuffer(backend->machine, backend->module, type, &message, &buffer)) {
        backend->error = keep_message(backend->arena, message);
        return false;
    }
    size_t length = LLVMGetBufferSize(buffer);
    *output = (Bytes){arena_copy(backend->arena, LLVMGetBufferStart(buffer), length), length};
    LLVMDisposeMemoryBuffer(buffer);
    return true;
}
