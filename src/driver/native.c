// The last steps for a target that LLVM knows: translate, optimise, and then write, link or run.
#include "base/embedded.h"
#include "codegen/llvm/backend.h"
#include "driver/driver.h"

#include <errno.h>
#include <string.h>

static Status generate(Compilation *c, BackendOutput kind, Bytes *output) {
    const Options *options = &c->options;
    const BackendOptions chosen = {
        .triple = options->target,
        .cpu = !options->cpu && !options->target && options->command == COMMAND_RUN ? "native" : options->cpu,
        .level = options->level,
        .for_size = options->for_size,
        .debug_information = options->debug_information,
        .fast_math = options->fast_math,
        .stack_size = options->stack_size,
    };
    Backend backend;
    bool succeeded = backend_open(&backend, &c->arena, &chosen);
    if (succeeded)
        backend_translate(&backend, c->module);
    succeeded = succeeded && backend_optimise(&backend) && backend_output(&backend, kind, output);
    Status status = succeeded ? STATUS_SUCCESS : driver_fail("%s", backend.error);
    backend_close(&backend);
    return status;
}

static StringList program_words(Compilation *c, const char *program) {
    StringList words = {0};
    VEC_PUSH(&c->arena, &words, program);
    VEC_EACH(argument, &c->options.program_arguments)
        VEC_PUSH(&c->arena, &words, argument);
    return words;
}

// Returns only if the program could not be loaded into this process.
static void run_in_memory(Compilation *c, Bytes object) {
    StringList words = program_words(c, c->options.sources.items[0]);
    VEC_PUSH(&c->arena, &words, NULL);
    const char *problem =
        backend_run(&c->arena, object, embedded_find("runtime.a"), (int)words.count - 1, (char **)words.items);
    if (c->options.verbose)
        fprintf(stderr, "algolc: linking, because the program cannot be loaded directly: %s\n", problem);
}

static int link_and_finish(Compilation *c, Bytes object) {
    const char *linked = files_temporary(c, "program");
    Status status = linked ? link_executable(c, object, linked) : STATUS_WRONG_USE;
    if (status != STATUS_SUCCESS)
        return (int)status;
    if (c->options.command == COMMAND_RUN) {
        StringList words = program_words(c, linked);
        int result = process_run(c, &words);
        return result >= 0 ? result : (int)driver_fail("cannot start the program: %s", strerror(errno));
    }
    Bytes executable = {0};
    if (!frontend_read_file(&c->arena, linked, &executable))
        return (int)driver_fail("cannot read what the linker wrote: %s", strerror(errno));
    return (int)files_write(c, files_output_path(c, ""), executable, true);
}

int native_finish(Compilation *c) {
    const Options *options = &c->options;
    BackendOutput kind = options->emit == EMIT_LLVM ? BACKEND_LLVM_TEXT : BACKEND_OBJECT;
    Bytes output = {0};
    Status status = generate(c, options->emit == EMIT_ASSEMBLY ? BACKEND_ASSEMBLY : kind, &output);
    if (status != STATUS_SUCCESS)
        return (int)status;
    if (options->emit == EMIT_OBJECT)
        return (int)files_write(c, files_output_path(c, ".o"), output, false);
    if (options->emit != EMIT_EXECUTABLE)
        return (int)files_write(c, options->output ? options->output : "-", output, false);
    if (options->command == COMMAND_RUN && options->link_inputs.count == 0 && !options->target &&
        !options->debug_information)
        run_in_memory(c, output);
    return link_and_finish(c, output);
}
