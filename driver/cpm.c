// The last steps for a CP/M target: generate code, and then write, link or run.
#include "driver/cpm.h"
#include "driver/native.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

static const char runner_name[] = "algolc-cpm";

// The runtime is built for these widths; any other is kept in the next above it.
static int runtime_width(int integer_bits) {
    if (integer_bits <= 16)
        return 16;
    return integer_bits <= 32 ? 32 : 64;
}

static Z80Options target_of(const Compilation *c) {
    return (Z80Options){
        .is_8080 = strcmp(c->options.target, "cpm-8080") == 0,
        .integer_bits = runtime_width(c->dialect.numbers.integer_bits),
        .has_other_files = c->options.link_inputs.count > 0,
        .origin = c->options.origin ? c->options.origin : Z80_PAGE,
    };
}

// Gives LLVM's text instead of assembly if that is asked for.
static Status generate(Compilation *c, const Z80Options *target, Z80Output *output) {
    const Options *options = &c->options;
    Backend backend = {
        .arena = &c->arena,
        .options = {.level = options->level, .for_size = options->for_size, .fast_math = options->fast_math},
    };
    bool succeeded = z80_prepare(&backend, c->module, target) &&
                     (options->emit == EMIT_LLVM ? backend_output(&backend, BACKEND_LLVM_TEXT, &output->assembly)
                                                 : z80_generate(&backend, target, output));
    Status status = succeeded ? STATUS_SUCCESS : driver_fail("%s", backend.error);
    backend_close(&backend);
    return status;
}

// The runner is installed beside the compiler.
static const char *find_runner(Compilation *c) {
    char own[PATH_MAX] = "";
    const char *slash = readlink("/proc/self/exe", own, sizeof own - 1) > 0 ? strrchr(own, '/') : NULL;
    const char *path = slash ? arena_format(&c->arena, "%.*s/%s", (int)(slash - own), own, runner_name) : NULL;
    return path && access(path, X_OK) == 0 ? path : runner_name;
}

static int run(Compilation *c, const Z80Options *target, Bytes image) {
    const char *path = files_write_temporary(c, "PROGRAM.COM", image);
    if (!path)
        return STATUS_WRONG_USE;
    StringList words = {0};
    toolchain_add(c, &words, find_runner(c), "--end-with-parent", arena_format(&c->arena, "--org=0x%X", target->origin),
                  NULL);
    if (target->is_8080)
        VEC_PUSH(&c->arena, &words, "--8080");
    if (c->options.counts_cycles)
        VEC_PUSH(&c->arena, &words, "--cycles");
    VEC_PUSH(&c->arena, &words, path);
    VEC_EACH(argument, &c->options.program_arguments)
        VEC_PUSH(&c->arena, &words, argument);
    int status = process_run(c, &words);
    if (status >= 0)
        return status;
    return (int)driver_fail("cannot run '%s': %s; it is built with algolc where libz80ex-dev is installed", runner_name,
                            strerror(errno));
}

// prog.alg gives PROG.COM.
static const char *default_path(Compilation *c, const char *extension) {
    char *path = arena_format(&c->arena, "%s", files_output_path(c, extension));
    for (char *letter = path; *letter && !c->options.output; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    return path;
}

static const char *map_path(Compilation *c) {
    if (*c->options.map)
        return c->options.map;
    const char *path = default_path(c, ".COM");
    const char *point = strrchr(path, '.');
    int stem = point && !strchr(point, '/') ? (int)(point - path) : (int)strlen(path);
    bool is_lower_case = path[stem] && islower((unsigned char)path[stem + 1]);
    return arena_format(&c->arena, "%.*s%s", stem, path, is_lower_case ? ".map" : ".MAP");
}

int cpm_finish(Compilation *c) {
    const Options *options = &c->options;
    const Z80Options target = target_of(c);
    Z80Output generated = {0};
    Status status = generate(c, &target, &generated);
    if (status != STATUS_SUCCESS)
        return (int)status;
    if (options->emit != EMIT_EXECUTABLE)
        return (int)side_files_write_result(c, options->output ? options->output : "-", generated.assembly, false);
    CpmProgram program = {0};
    status = cpm_link(c, &target, &generated, &program);
    if (status == STATUS_SUCCESS && options->map)
        status = files_write(c, map_path(c), program.map, false);
    if (status != STATUS_SUCCESS)
        return (int)status;
    return options->command == COMMAND_RUN
               ? run(c, &target, program.image)
               : (int)side_files_write_result(c, default_path(c, ".COM"), program.image, false);
}
