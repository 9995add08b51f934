// Makes C functions of ALGOL procedures, with libffi's closures, for as long as one foreign call lasts.
//
// A procedure that jumps out returns with `algol_jump` set, which C knows nothing of. The callback therefore abandons
// the foreign frames with longjmp, and the jump goes on from the `code` procedure as from any other.
#include "posix/callback.h"

#include "array.h"

// For another processor the runtime is compiled with whatever is installed for it; the driver explains the lack.
#if __has_include(<ffi.h>)
#include <ffi.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>

typedef struct Callback {
    struct Callback *next;
    struct ForeignCall *call;
    const AlgolProcedure *procedure;
    ffi_closure *closure;
    ffi_cif interface;
    ffi_type *types[];
} Callback;

// It lives on the heap, so that a jump past it can still give it back.
typedef struct ForeignCall {
    struct ForeignCall *outer;
    Callback *callbacks;
    pthread_t thread;
    jmp_buf abandon;
} ForeignCall;

// Holds each thread's innermost foreign call. `run` loads the runtime without thread-local storage.
static pthread_key_t innermost;
static pthread_once_t has_key = PTHREAD_ONCE_INIT;

static void create_key(void) {
    if (pthread_key_create(&innermost, NULL) != 0)
        algol_fault(NULL, "a procedure cannot be passed to foreign code: the process has no thread key left");
}

static void *needed(void *memory) {
    if (!memory)
        algol_fault(NULL, "a procedure cannot be passed to foreign code: the system refuses the memory");
    return memory;
}

static void release_down_to(const ForeignCall *outer) {
    for (ForeignCall *call = pthread_getspecific(innermost), *next_call; call != outer; call = next_call) {
        for (Callback *callback = call->callbacks, *next; callback; callback = next) {
            next = callback->next;
            ffi_closure_free(callback->closure);
            free(callback);
        }
        next_call = call->outer;
        free(call);
    }
    pthread_setspecific(innermost, outer);
}

void algol_with_callbacks(const AlgolAction *action) {
    pthread_once(&has_key, create_key);
    ForeignCall *const call = needed(calloc(1, sizeof *call));
    ForeignCall *const outer = call->outer = pthread_getspecific(innermost);
    call->thread = pthread_self();
    pthread_setspecific(innermost, call);
    if (setjmp(call->abandon) == 0)
        action->run(action);
    release_down_to(outer);
}

static void call_procedure(ffi_cif *interface, void *result, void **arguments, void *data) {
    (void)interface;
    const Callback *callback = data;
    callback->procedure->call_from_c(callback->procedure, result, arguments);
    if (!algol_jump)
        return;
    if (!pthread_equal(pthread_self(), callback->call->thread))
        algol_fault(NULL, "a jump leads out of a procedure that foreign code has called in another thread");
    longjmp(callback->call->abandon, 1);
}

static ffi_type *type_of(char kind) {
    switch (kind) {
    case ALGOL_BOOL:
    case ALGOL_I8: return &ffi_type_uint8;
    case ALGOL_I16: return &ffi_type_sint16;
    case ALGOL_I32: return &ffi_type_sint32;
    case ALGOL_I64: return &ffi_type_sint64;
    case ALGOL_F32: return &ffi_type_float;
    case ALGOL_F64: return &ffi_type_double;
    case ALGOL_POINTER: return &ffi_type_pointer;
    default: return &ffi_type_void;
    }
}

void *algol_callback(const AlgolProcedure *procedure) {
    const char *signature = procedure->signature(procedure);
    if (algol_jump)
        return NULL;
    size_t count = algol_string_length(signature) - 1;
    void *code = NULL;
    ForeignCall *call = pthread_getspecific(innermost);
    Callback *callback = needed(calloc(1, sizeof *callback + count * sizeof(ffi_type *)));
    *callback = (Callback){.next = call->callbacks, .call = call, .procedure = procedure};
    callback->closure = needed(ffi_closure_alloc(sizeof(ffi_closure), &code));
    call->callbacks = callback;
    for (size_t i = 0; i < count; i++)
        callback->types[i] = type_of(signature[i + 1]);
    if (ffi_prep_cif(&callback->interface, FFI_DEFAULT_ABI, (unsigned)count, type_of(*signature), callback->types) !=
            FFI_OK ||
        ffi_prep_closure_loc(callback->closure, &callback->interface, call_procedure, callback, code) != FFI_OK)
        algol_fault(NULL, "a procedure cannot be passed to foreign code: libffi refuses its heading");
    return code;
}
#endif
