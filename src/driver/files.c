// Output files, which are replaced whole or not at all, and temporary files.
#include "driver/driver.h"

#include <errno.h>
#include <fcntl.h>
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
    VEC_EACH(source, &c->sources.files)
        if (!source->built_in && is_same_file(source->path, file))
            return true;
    VEC_EACH(input, &c->options.link_inputs)
        if (is_same_file(input, file))
            return true;
    return false;
}

// Writes beside the file, then renames.
static bool replace(Compilation *c, const char *path, Bytes contents, mode_t mode) {
    const char *slash = strrchr(path, '/');
    const char *draft =
        arena_format(&c->arena, "%.*s.algolc-%ld.tmp", slash ? (int)(slash - path + 1) : 0, path, (long)getpid());
    int file = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (fill(file, contents) && rename(draft, path) == 0)
        return true;
    int error = errno;
    if (file >= 0)
        unlink(draft);
    errno = error;
    return false;
}

Status files_write(Compilation *c, const char *path, Bytes contents, bool is_executable) {
    if (strcmp(path, "-") == 0)
        return write_all(STDOUT_FILENO, contents) ? STATUS_SUCCESS
                                                  : driver_fail("cannot write to standard output: %s", strerror(errno));
    struct stat existing;
    bool exists = stat(path, &existing) == 0;
    if (exists && S_ISREG(existing.st_mode) && is_an_input(c, &existing))
        return driver_fail("the output would overwrite the source file '%s'", path);
    bool is_written = exists && !S_ISREG(existing.st_mode) ? fill(open(path, O_WRONLY | O_CLOEXEC), contents)
                                                           : replace(c, path, contents, is_executable ? 0777 : 0666);
    return is_written ? STATUS_SUCCESS : driver_fail("cannot write '%s': %s", path, strerror(errno));
}

const char *files_temporary(Compilation *c, const char *name) {
    if (!c->temporary_folder) {
        const char *parent = getenv("TMPDIR");
        parent = parent && *parent ? parent : "/tmp";
        c->temporary_folder = mkdtemp(arena_format(&c->arena, "%s/algolc-XXXXXX", parent));
        if (!c->temporary_folder) {
            driver_fail("cannot make a temporary folder in '%s': %s", parent, strerror(errno));
            return NULL;
        }
    }
    VEC_PUSH(&c->arena, &c->temporary_files, arena_format(&c->arena, "%s/%s", c->temporary_folder, name));
    return VEC_LAST(&c->temporary_files);
}

const char *files_write_temporary(Compilation *c, const char *name, Bytes contents) {
    const char *path = files_temporary(c, name);
    if (!path || fill(open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600), contents))
        return path;
    driver_fail("cannot write '%s': %s", path, strerror(errno));
    return NULL;
}

void files_clean_up(Compilation *c) {
    VEC_EACH(path, &c->temporary_files)
        unlink(path);
    if (c->temporary_folder)
        rmdir(c->temporary_folder);
    c->temporary_files.count = 0;
    c->temporary_folder = NULL;
}
