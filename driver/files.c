// Output files, which are replaced whole or not at all, and temporary files.
#include "driver/driver.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *files_output_path(Compilation *c, const char *extension) {
    if (c->options.output)
        return c->options.output;
    const char *path = c->options.sources.items[0];
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *point = strrchr(name, '.');
    if (!point || point == name)
        return arena_format(&c->arena, "%s%s", strcmp(name, "-") == 0 ? "a" : name, *extension ? extension : ".out");
    return arena_format(&c->arena, "%.*s%s", (int)(point - name), name, extension);
}

static bool write_all(int file, Bytes contents) {
    for (size_t done = 0; done < contents.length;) {
        ssize_t written = write(file, contents.bytes + done, contents.length - done);
        if (written < 0 && errno != EINTR)
            return false;
        done += written < 0 ? 0 : (size_t)written;
    }
    return true;
}

// Closes the file too.
static bool fill(int file, Bytes contents) {
    if (file < 0)
        return false;
    bool is_written = write_all(file, contents);
    int error = errno;
    if (close(file) != 0)
        return false;
    errno = error;
    return is_written;
}

static bool is_same_file(const char *path, const struct stat *file) {
    struct stat other;
    return stat(path, &other) == 0 && other.st_dev == file->st_dev && other.st_ino == file->st_ino;
}

static bool is_an_input(const Compilation *c, const struct stat *file) {
    VEC_EACH(path, &c->options.sources)
        if (is_same_file(strcmp(path, "-") == 0 ? "/dev/stdin" : path, file))
            return true;
    VEC_EACH(source, &c->sources.files)
        if (!source->built_in && is_same_file(source->path, file))
            return true;
    VEC_EACH(input, &c->options.link_inputs)
        if (is_same_file(input, file))
            return true;
    return false;
}

static bool has_source_extension(const char *path) {
    static const char *const extensions[] = {".alg", ".algol", ".a60", ".al", ".c", ".f", ".f90"};
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < COUNT_OF(extensions); i++)
        if (strcasecmp(extension, extensions[i]) == 0)
            return true;
    return false;
}

// True if a file is text with a `begin` in it, plain or underlined.
static bool holds_algol(Compilation *c, const char *path) {
    Sources sources = {.arena = &c->arena};
    Diagnostics unheard = {.arena = &c->arena, .sources = &sources};
    Frontend frontend = {.arena = &c->arena, .sources = &sources, .diag = &unheard};
    Bytes contents = {0};
    const Source *source =
        frontend_read_file(&c->arena, path, &contents) ? frontend_decode(&frontend, path, contents) : NULL;
    return source && (strcasestr(source->text, "begin") || strcasestr(source->text, "_b_e_g_i_n") ||
                      strcasestr(source->text, "b̲e̲g̲i̲n̲"));
}

// A slip such as `-o other.alg` must not cost a program either. Only `convert` has reason to replace one.
static bool is_protected(Compilation *c, const char *path, const struct stat *file, Bytes replacement) {
    if (is_an_input(c, file))
        return true;
    if (c->options.command == COMMAND_CONVERT || file->st_size == 0)
        return false;
    if (has_source_extension(path))
        return true;
    bool is_binary = memchr(replacement.bytes, 0, replacement.length) != NULL;
    return is_binary && holds_algol(c, path);
}

// Writes beside the file, then renames.
static bool replace(Compilation *c, const char *path, Bytes contents, mode_t mode) {
    const char *slash = strrchr(path, '/');
    uint64_t unique = 0;
    if (getentropy(&unique, sizeof unique) != 0)
        unique = (uint64_t)getpid();
    const char *draft =
        arena_format(&c->arena, "%.*s.algolc-%016" PRIx64, slash ? (int)(slash - path + 1) : 0, path, unique);
    bool were_held = process_hold_interrupts(true);
    int file = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    bool is_replaced = fill(file, contents) && rename(draft, path) == 0;
    int error = errno;
    if (!is_replaced && file >= 0)
        unlink(draft);
    process_hold_interrupts(were_held);
    errno = error;
    return is_replaced;
}

Status files_write(Compilation *c, const char *path, Bytes contents, bool is_executable) {
    bool is_standard_output = strcmp(path, "-") == 0;
    struct stat existing;
    bool exists = !is_standard_output && stat(path, &existing) == 0;
    if (exists && S_ISREG(existing.st_mode) && is_protected(c, path, &existing, contents))
        return driver_fail("the output would overwrite the source file '%s'", path);
    is_standard_output |= exists && strcmp(path, "/dev/stdout") == 0;
    bool is_stream = is_standard_output || (exists && !S_ISREG(existing.st_mode));
    if (is_stream)
        files_clean_up(c); // its reader may keep us waiting, and an interrupt must then work
    if (is_standard_output)
        return write_all(STDOUT_FILENO, contents) ? STATUS_SUCCESS
                                                  : driver_fail("cannot write to standard output: %s", strerror(errno));
    bool is_written = false;
    if (is_stream) {
        is_written = fill(open(path, O_WRONLY | O_CLOEXEC), contents);
    } else {
        char *resolved = arena_allocate(&c->arena, PATH_MAX);
        const char *behind_links = exists && realpath(path, resolved) ? resolved : path;
        is_written = replace(c, behind_links, contents, is_executable ? 0777 : 0666);
    }
    return is_written ? STATUS_SUCCESS : driver_fail("cannot write '%s': %s", path, strerror(errno));
}

const char *files_temporary(Compilation *c, const char *name) {
    if (!c->temporary_folder) {
        const char *parent = getenv("TMPDIR");
        parent = parent && *parent ? parent : "/tmp";
        process_hold_interrupts(true);
        c->temporary_folder = mkdtemp(arena_format(&c->arena, "%s/algolc-XXXXXX", parent));
        if (!c->temporary_folder) {
            driver_fail("cannot make a temporary folder in '%s': %s", parent, strerror(errno));
            return NULL;
        }
    }
    return arena_format(&c->arena, "%s/%s", c->temporary_folder, name);
}

const char *files_write_temporary(Compilation *c, const char *name, Bytes contents) {
    const char *path = files_temporary(c, name);
    if (!path || fill(open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600), contents))
        return path;
    driver_fail("cannot write '%s': %s", path, strerror(errno));
    return NULL;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

// A tool may have left files of its own in the folder.
void files_clean_up(Compilation *c) {
    enum { MOST_OPEN_FOLDERS = 8 };
    if (c->temporary_folder)
        nftw(c->temporary_folder, remove_entry, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    c->temporary_folder = NULL;
    process_hold_interrupts(false);
}
