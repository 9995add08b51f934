// Finds and runs the system's tools. Those for another processor have the names that Debian gives them.
#include "driver/native.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

static const char *const processors[] = {"x86_64", "aarch64", "riscv64"};

// The processor of a triple such as aarch64-linux-gnu or aarch64-unknown-linux-gnu; NULL for any other kind.
static const char *processor_of(const char *triple) {
    static const char *const systems[] = {"-linux-gnu", "-unknown-linux-gnu", "-pc-linux-gnu", "-linux"};
    for (size_t i = 0; i < COUNT_OF(processors); i++)
        for (size_t k = 0; k < COUNT_OF(systems); k++)
            if (starts_with(triple, processors[i]) && strcmp(triple + strlen(processors[i]), systems[k]) == 0)
                return processors[i];
    return NULL;
}

bool toolchain_knows_target(Compilation *c) {
    const Options *options = &c->options;
    if (options->target && !processor_of(options->target))
        driver_fail(
            "unknown target '%s': those for Linux are x86_64-linux-gnu, aarch64-linux-gnu and riscv64-linux-gnu",
            options->target);
    else if (options->cpu && strcmp(options->cpu, "native") == 0 && toolchain_foreign_target(c))
        driver_fail("--cpu=native means this machine's processor, but the target is %s", options->target);
    else
        return true;
    return false;
}

const char *toolchain_foreign_target(Compilation *c) {
    const char *processor = c->options.target ? processor_of(c->options.target) : NULL;
    struct utsname host;
    if (!processor || (uname(&host) == 0 && strcmp(host.machine, processor) == 0))
        return NULL;
    return arena_format(&c->arena, "%s-linux-gnu", processor);
}

static bool is_installed(Compilation *c, const char *program) {
    const char *folders = getenv("PATH");
    for (const char *at = folders ? folders : "/bin:/usr/bin";; at++) {
        int length = (int)strcspn(at, ":");
        if (access(arena_format(&c->arena, "%.*s%s%s", length, at, length > 0 ? "/" : "", program), X_OK) == 0)
            return true;
        at += length;
        if (!*at)
            return false;
    }
}

StringList toolchain_command(Compilation *c, Tool tool) {
    static const struct {
        const char *own_name, *cross_name, *package, *purpose;
    } tools[] = {
        [TOOL_C] = {"cc", "gcc", "gcc", "linking"},
        [TOOL_FORTRAN] = {"gfortran", "gfortran", "gfortran", "compiling Fortran"},
        [TOOL_ARCHIVER] = {"ar", "ar", "binutils", "building the runtime"},
        [TOOL_EMULATOR] = {"", "", "qemu-user", "running a program for another processor"},
    };
    const char *target = toolchain_foreign_target(c);
    const char *name = tools[tool].own_name;
    const char *package = tools[tool].package;
    if (target && tool == TOOL_EMULATOR) {
        name = arena_format(&c->arena, "qemu-%s", processor_of(target));
    } else if (target) {
        name = arena_format(&c->arena, "%s-%s", target, tools[tool].cross_name);
        package = arena_format(&c->arena, "%s-%s", package, starts_with(target, "x86") ? "x86-64-linux-gnu" : target);
    }
    StringList words = {0};
    if (!is_installed(c, name)) {
        driver_fail("cannot run '%s', which is needed for %s; Debian's package is %s", name, tools[tool].purpose,
                    package);
        return words;
    }
    VEC_PUSH(&c->arena, &words, name);
    if (target && tool == TOOL_EMULATOR && !getenv("QEMU_LD_PREFIX"))
        toolchain_add(c, &words, "-L", arena_format(&c->arena, "/usr/%s", target), NULL);
    return words;
}

void toolchain_add(Compilation *c, StringList *words, ...) {
    va_list more;
    va_start(more, words);
    for (const char *word = va_arg(more, const char *); word; word = va_arg(more, const char *))
        VEC_PUSH(&c->arena, words, word);
    va_end(more);
}

// Points a standard stream at a file. Returns what it was, or -1 if nothing has changed.
static int divert(int stream, const char *path) {
    int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    if (file < 0)
        return -1;
    int saved = fcntl(stream, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (saved >= 0)
        dup2(file, stream);
    close(file);
    return saved;
}

static const char *restore(Compilation *c, int stream, int saved, const char *path) {
    Bytes contents = {0};
    if (saved < 0)
        return "";
    dup2(saved, stream);
    close(saved);
    return frontend_read_file(&c->arena, path, &contents) && contents.length > 0
               ? arena_copy(&c->arena, contents.bytes, contents.length)
               : "";
}

bool toolchain_capture(Compilation *c, const StringList *words, const char **output, const char **errors) {
    const char *output_path = files_temporary(c, "output");
    const char *errors_path = output_path ? files_temporary(c, "errors") : NULL;
    *output = *errors = "";
    if (!errors_path)
        return false;
    StringList command = {0};
    toolchain_add(c, &command, "/usr/bin/env", "LC_ALL=C", NULL);
    bool is_verbose = c->options.verbose;
    VEC_EACH(word, words) {
        VEC_PUSH(&c->arena, &command, word);
        if (is_verbose)
            fprintf(stderr, "%s%s%s", word_index == 0 ? "algolc: running " : " ", word,
                    word_index + 1 == words->count ? "\n" : "");
    }
    int saved_output = divert(STDOUT_FILENO, output_path);
    int saved_errors = divert(STDERR_FILENO, errors_path);
    c->options.verbose = false;
    int status = process_run(c, &command);
    if (status < 0)
        driver_fail("cannot run '%s': %s", command.items[0], strerror(errno));
    c->options.verbose = is_verbose;
    *output = restore(c, STDOUT_FILENO, saved_output, output_path);
    *errors = restore(c, STDERR_FILENO, saved_errors, errors_path);
    return status == 0;
}

const char *toolchain_make_folder(Compilation *c, const char *name) {
    const char *path = files_temporary(c, name);
    if (!path || mkdir(path, 0700) == 0)
        return path;
    driver_fail("cannot make the folder '%s': %s", path, strerror(errno));
    return NULL;
}
