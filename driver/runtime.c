// The runtime's archive. That for this machine is inside the compiler. For another processor its source is, and is
// compiled by that processor's own C compiler, which knows its ABI and its C library; the result is cached.
#include "base/embedded.h"
#include "base/fingerprint.h"
#include "driver/native.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SOURCE_PREFIX "runtime-source/"

// As CMakeLists.txt has them; and `char` is signed, as where the runtime is tested most.
static const char *const flags[] = {"-std=c17",
                                    "-D_GNU_SOURCE",
                                    "-O2",
                                    "-fPIC",
                                    "-ffunction-sections",
                                    "-fdata-sections",
                                    "-ffp-contract=off",
                                    "-fsigned-char",
                                    "-fasynchronous-unwind-tables"};

static Bytes contents_of(const EmbeddedFile *file) {
    return (Bytes){file->start, (size_t)(file->end - file->start)};
}

static void make_parents(Compilation *c, const char *path) {
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/'))
        mkdir(arena_copy(&c->arena, path, (size_t)(slash - path)), 0700);
}

// The name depends on all that goes into the archive. NULL if the user has no folder for caches.
static const char *cache_path(Compilation *c, const char *target, StringList compiler) {
    const char *own = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (!own || *own != '/')
        own = home && *home == '/' ? arena_format(&c->arena, "%s/.cache", home) : NULL;
    const char *libffi = NULL;
    const char *errors = NULL;
    toolchain_add(c, &compiler, "-print-file-name=libffi.so", NULL);
    if (!own || !toolchain_capture(c, &compiler, &libffi, &errors))
        return NULL;
    uint64_t hash = fingerprint(0, (Bytes){libffi, strlen(libffi)});
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        hash = fingerprint(hash, (Bytes){flags[i], strlen(flags[i])});
    for (const EmbeddedFile *file = embedded_files; file->name; file++)
        if (starts_with(file->name, SOURCE_PREFIX))
            hash = fingerprint(hash, contents_of(file));
    return arena_format(&c->arena, "%s/algolc/runtime-%s-%016" PRIx64 ".a", own, target, hash);
}

static bool write_sources(Compilation *c, const char *folder, StringList *sources) {
    for (const EmbeddedFile *file = embedded_files; file->name; file++) {
        if (!starts_with(file->name, SOURCE_PREFIX))
            continue;
        const char *path = arena_format(&c->arena, "%s/%s", folder, file->name + strlen(SOURCE_PREFIX));
        make_parents(c, path);
        if (files_write(c, path, contents_of(file), false) != STATUS_SUCCESS)
            return false;
        if (path[strlen(path) - 1] == 'c')
            VEC_PUSH(&c->arena, sources, path);
    }
    return true;
}

static bool run_tool(Compilation *c, const char *target, const StringList *words) {
    const char *output = NULL;
    const char *errors = NULL;
    if (toolchain_capture(c, words, &output, &errors))
        return true;
    fputs(errors, stderr);
    driver_fail("the runtime cannot be built for %s; is its C library (libc6-dev-*-cross) installed?", target);
    return false;
}

static Bytes build_in(Compilation *c, const char *folder, const char *target, const char *compiler) {
    Bytes archive = {0};
    StringList sources = {0};
    StringList archiver = toolchain_command(c, TOOL_ARCHIVER);
    if (archiver.count == 0 || !write_sources(c, folder, &sources))
        return archive;
    const char *path = arena_format(&c->arena, "%s/runtime.a", folder);
    toolchain_add(c, &archiver, "qcsD", path, NULL);
    VEC_EACH(source, &sources) {
        StringList words = {0};
        VEC_PUSH(&c->arena, &archiver, arena_format(&c->arena, "%s.o", source));
        toolchain_add(c, &words, compiler, "-c", source, "-o", VEC_LAST(&archiver), "-I", folder, NULL);
        for (size_t i = 0; i < COUNT_OF(flags); i++)
            VEC_PUSH(&c->arena, &words, flags[i]);
        if (!run_tool(c, target, &words))
            return archive;
    }
    if (run_tool(c, target, &archiver) && !frontend_read_file(&c->arena, path, &archive))
        driver_fail("cannot read '%s'", path);
    return archive;
}

// A cache that cannot be written only costs time.
static void keep(Compilation *c, const char *path, Bytes archive) {
    make_parents(c, path);
    if (access(arena_copy(&c->arena, path, (size_t)(strrchr(path, '/') - path)), W_OK) == 0)
        files_write(c, path, archive, false);
}

Bytes runtime_archive(Compilation *c) {
    const char *target = toolchain_foreign_target(c);
    if (!target)
        return embedded_find("runtime.a");
    StringList compiler = toolchain_command(c, TOOL_C);
    if (compiler.count == 0)
        return (Bytes){0};
    const char *cached = cache_path(c, target, compiler);
    Bytes archive = {0};
    if (cached && frontend_read_file(&c->arena, cached, &archive) && archive.length > 0)
        return archive;
    const char *folder = toolchain_make_folder(c, "runtime");
    if (!folder)
        return (Bytes){0};
    archive = build_in(c, folder, target, compiler.items[0]);
    if (archive.bytes && cached)
        keep(c, cached, archive);
    return archive;
}
