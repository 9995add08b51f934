// Load-and-go: links an object file in memory with LLVM's ORC, which is several times quicker than starting a linker.
#include "codegen/llvm/backend.h"
#include "codegen/llvm/object.h"

#include <llvm-c/LLJIT.h>
#include <llvm-c/Orc.h>
#include <string.h>

static const char *add_object(Arena *arena, LLVMOrcLLJITRef jit, Bytes object) {
    LLVMMemoryBufferRef buffer = LLVMCreateMemoryBufferWithMemoryRangeCopy(object.bytes, object.length, "object");
    return backend_error_text(arena, LLVMOrcLLJITAddObjectFile(jit, LLVMOrcLLJITGetMainJITDylib(jit), buffer));
}

// ORC links an object only when one of its symbols is needed, so all the members can be offered.
static const char *add_archive(Arena *arena, LLVMOrcLLJITRef jit, Bytes archive) {
    const char *problem = NULL;
    BytesList members = object_members(arena, archive);
    VEC_EACH(member, &members)
        problem = problem ? problem : add_object(arena, jit, member);
    return problem;
}

// The caller falls back on the linker, which explains a failure better.
static void ignore_error(void *context, LLVMErrorRef error) {
    (void)context;
    LLVMConsumeError(error);
}

const char *backend_run(Arena *arena, Bytes object, Bytes runtime, int argc, char **argv) {
    LLVMOrcLLJITRef jit = NULL;
    const char *problem = backend_error_text(arena, LLVMOrcCreateLLJIT(&jit, NULL));
    if (problem)
        return problem;
    LLVMOrcExecutionSessionSetErrorReporter(LLVMOrcLLJITGetExecutionSession(jit), ignore_error, NULL);
    problem = add_object(arena, jit, object);
    if (!problem)
        problem = add_archive(arena, jit, runtime);
    LLVMOrcExecutorAddress address = 0;
    if (!problem)
        problem = backend_error_text(arena, LLVMOrcLLJITLookup(jit, &address, "main"));
    if (!problem) {
        int (*program_main)(int, char **) = NULL;
        memcpy((void *)&program_main, &address, sizeof program_main);
        program_main(argc, argv);
        problem = "the program returned to its loader";
    }
    LLVMConsumeError(LLVMOrcDisposeLLJIT(jit));
    return problem;
}
