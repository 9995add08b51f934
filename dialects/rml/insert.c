// Finds the file that LIBRARY names: beside the file that names it, in the -I folders, or among those built in.
// The drive is dropped, letter case does not count, and the extension is .ALG unless one is given.
#include "dialects/rml/rml.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static const struct {
    const char *name, *file;
} built_in[] = {
    {"ALIB.ALG", "stdlib/rml/ALIB.ALG"},
    {"STRING.ALG", "stdlib/rml/STRING.ALG"},
    {"ARUNL.ALG", "stdlib/rml/ARUNL.ALG"},
    {"ALIBL.ALG", "stdlib/rml/ARUNL.ALG"}, // its name in version 5.5
};

// With its closing slash; empty for the current folder.
static const char *folder_of(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    return arena_copy(arena, path, slash ? (size_t)(slash + 1 - path) : 0);
}

static bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

// The path as it is spelt, or else the first that differs from it in the case of the file's name; or NULL.
static const char *find_in_any_case(Arena *arena, const char *path) {
    if (is_file(path))
        return path;
    const char *folder = folder_of(arena, path);
    DIR *listing = opendir(*folder ? folder : ".");
    if (!listing)
        return NULL;
    const char *best = NULL;
    for (const struct dirent *entry = NULL; (entry = readdir(listing)) != NULL;) {
        if (strcasecmp(entry->d_name, path + strlen(folder)) != 0)
            continue;
        const char *found = arena_format(arena, "%s%s", folder, entry->d_name);
        if (is_file(found) && (!best || strcmp(found, best) < 0))
            best = found;
    }
    closedir(listing);
    return best;
}

static const char *file_name(Arena *arena, const char *name) {
    name = scan_skip_layout(name);
    name += is_letter(name[0]) && name[1] == ':' ? 2 : 0;
    size_t length = strlen(name);
    while (length > 0 && is_layout(name[length - 1]))
        length--;
    bool has_extension = strchr(name + strlen(folder_of(arena, name)), '.');
    return arena_format(arena, "%s%s", arena_copy(arena, name, length), has_extension ? "" : ".ALG");
}

const Source *rml_find_library(Frontend *frontend, const Source *from, const char *name, Span span) {
    Arena *arena = frontend->arena;
    name = file_name(arena, name);
    const char *beside = *name == '/' ? "" : folder_of(arena, from->path);
    const char *path = find_in_any_case(arena, arena_format(arena, "%s%s", beside, name));
    VEC_EACH(folder, &frontend->include_folders)
        if (!path)
            path = find_in_any_case(arena, arena_format(arena, "%s/%s", folder, name));
    Bytes contents = {0};
    if (path && frontend_read_file(arena, path, &contents))
        return frontend_decode(frontend, path, contents);
    if (path) {
        diag_error(frontend->diag, span, "library-not-found", "cannot read '%s': %s", path, strerror(errno));
        return NULL;
    }
    for (size_t i = 0; i < COUNT_OF(built_in); i++)
        if (strcasecmp(name, built_in[i].name) == 0)
            return frontend_built_in(frontend, built_in[i].file);
    diag_error(frontend->diag, span, "library-not-found", "there is no library '%s'", name)->hint =
        "put it beside this file, or name its folder with -I";
    return NULL;
}

bool rml_is_same_file(const Source *a, const Source *b) {
    if (a->built_in || b->built_in)
        return false;
    struct stat first;
    struct stat second;
    if (stat(a->path, &first) != 0 || stat(b->path, &second) != 0)
        return false;
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
