// The last steps for a target that LLVM knows: translate, optimise, and then write, link or run.
#include "driver/native.h"
#include "base/embedded.h"
#include "codegen/llvm/backend.h"
#include "ir/expose.h"
#include "ir/outline.h"
#include "ir/versions.h"

#include <errno.h>
#include <string.h>

static Status generate(Compilation *c, BackendOutput kind, Bytes *output) {
    const Options *options = &c->options;
    const BackendOptions chosen = {
        .triple = options->target,
        .cpu = options_run_here(options) && !options->cpu ? "native" : options->cpu,
        // LLVM would reason from the very claims that the assertions are there to test.
        .level = options->check_optimiser ? 0 : options->level,
        .for_size = options->for_size,
        .debug_information = options->debug_information,
        .fast_math = options->fast_math,
        .stack_size = options->stack_size,
    };
    if (c->linkage.for_debugger)
        ir_expose_variables(c->module);
    else if (options->level == 0)
        ir_outline_subscripts(c->module);
    else if (options_ask_for_versions(options))
        ir_add_vector_versions(c->module);
    Backend backend;
    bool succeeded = backend_open(&backend, &c->arena, &chosen);
    // Names cost time. They are kept for a reader, and for -g, which has LLVM parse some text of its own.
    LLVMContextSetDiscardValueNames(backend.context, kind == BACKEND_OBJECT && !options->debug_information);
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

static int run_linked(Compilation *c, const char *linked) {
    StringList words = {0};
    if (toolchain_foreign_target(c)) {
        words = toolchain_command(c, TOOL_EMULATOR);
        if (words.count == 0)
            return STATUS_WRONG_USE;
    }
    StringList own = program_words(c, linked);
    VEC_EACH(word, &own)
        VEC_PUSH(&c->arena, &words, word);
    int result = process_run(c, &words);
    return result >= 0 ? result : (int)driver_fail("cannot start the program: %s", strerror(errno));
}

static int link_and_finish(Compilation *c, Bytes object) {
    const char *linked = files_temporary(c, "program");
    Status status = linked ? link_output(c, object, linked) : STATUS_WRONG_USE;
    if (status != STATUS_SUCCESS)
        return (int)status;
    if (c->options.command == COMMAND_RUN)
        return run_linked(c, linked);
    Bytes result = {0};
    if (!frontend_read_file(&c->arena, linked, &result))
        return (int)driver_fail("cannot read what the linker wrote: %s", strerror(errno));
    return (int)side_files_write_result(c, files_output_path(c, c->options.shared ? ".so" : ""), result, true);
}

int native_finish_without_source(Compilation *c) {
    Options *options = &c->options;
    if (!toolchain_knows_target(c))
        return STATUS_WRONG_USE;
    if (options->emit != EMIT_RUNTIME) {
        options->output = options->output ? options->output : "a.out";
        return link_and_finish(c, (Bytes){0});
    }
    Bytes archive = runtime_archive(c);
    if (!archive.bytes)
        return STATUS_WRONG_USE;
    return (int)files_write(c, options->output ? options->output : "libalgol.a", archive, false);
}

static BackendOutput output_for(Emit emit) {
    switch (emit) {
    case EMIT_LLVM: return BACKEND_LLVM_TEXT;
    case EMIT_ASSEMBLY: return BACKEND_ASSEMBLY;
    default: return BACKEND_OBJECT;
    }
}

// A debugger needs a file, and foreign code needs the linker.
static bool can_run_in_memory(Compilation *c) {
    return c->options.link_inputs.count == 0 && !toolchain_foreign_target(c) && !c->options.debug_information;
}

int native_finish(Compilation *c) {
    const Options *options = &c->options;
    if (!toolchain_knows_target(c))
        return STATUS_WRONG_USE;
    if (options->shared && c->module->program)
        return (int)driver_fail("--shared makes a library of procedures, but '%s' holds a program",
                                sources_locate_line(&c->sources, c->module->program->position).source->path);
    bool has_nothing_to_link = !c->module->program && !options->shared && options->link_inputs.count == 0;
    if (options->emit == EMIT_EXECUTABLE && has_nothing_to_link)
        return (int)side_files_write(c, NULL);
    Bytes output = {0};
    Status status = generate(c, output_for(options->emit), &output);
    if (status != STATUS_SUCCESS)
        return (int)status;
    if (options->emit == EMIT_OBJECT)
        return (int)side_files_write_result(c, files_output_path(c, ".o"), output, false);
    if (options->emit != EMIT_EXECUTABLE)
        return (int)side_files_write_result(c, options->output ? options->output : "-", output, false);
    if (options->command == COMMAND_RUN && can_run_in_memory(c))
        run_in_memory(c, output);
    return link_and_finish(c, output);
}
