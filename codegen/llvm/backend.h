// The LLVM back end: translates the IR, optimises it, and gives text or an object file, which it can also run.
#ifndef ALGOLC_CODEGEN_LLVM_BACKEND_H
#define ALGOLC_CODEGEN_LLVM_BACKEND_H

#include "ir/ir.h"

#include <llvm-c/Core.h>
#include <llvm-c/Error.h>
#include <llvm-c/TargetMachine.h>

typedef struct Emitter Emitter;

typedef struct {
    const char *triple; // NULL: this machine
    const char *cpu; // NULL: the target's baseline; or "native"
    int level; // 0 to 3
    bool for_size;
    bool debug_information;
    bool fast_math;
    uint64_t stack_size; // 0: the runtime's default
} BackendOptions;

typedef struct {
    Arena *arena;
    BackendOptions options;
    LLVMContextRef context;
    LLVMTargetMachineRef machine; // NULL if another back end is to read the module
    LLVMModuleRef module;
    Emitter *emitter;
    const char *error; // why the last call failed
} Backend;

typedef enum { BACKEND_LLVM_TEXT, BACKEND_ASSEMBLY, BACKEND_OBJECT } BackendOutput;

// Prepares an empty module for the target. Call backend_close whatever the result.
bool backend_open(Backend *backend, Arena *arena, const BackendOptions *options);
void backend_close(Backend *backend);

// Translates an analysed module. `backend->module` must have its data layout.
void backend_translate(Backend *backend, const IrModule *module);

// Runs LLVM's optimiser at the chosen level, then records where each call and fault that is left came from.
bool backend_optimise(Backend *backend);

// The result, copied into the arena.
bool backend_output(Backend *backend, BackendOutput kind, Bytes *output);

// Loads an object file and the runtime's archive into this process and calls its `main`, which ends the process.
// Returns only on failure, with the reason.
const char *backend_run(Arena *arena, Bytes object, Bytes runtime, int argc, char **argv);

// Takes the message out of an LLVM error; NULL if there was none.
const char *backend_error_text(Arena *arena, LLVMErrorRef error);

#endif
