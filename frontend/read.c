// Reads the files that a compilation needs, from the system or from inside the compiler.
#include "base/embedded.h"
#include "frontend/encoding.h"
#include "frontend/frontend.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// Returns 0, or the error. A pipe has no size beforehand; untouched memory costs nothing, so it gets room for any.
static int read_all(Arena *arena, int file, Bytes *contents) {
    enum { SHORT_STREAM = 1 << 20 };
    struct stat status;
    if (fstat(file, &status) != 0)
        return errno;
    if (S_ISREG(status.st_mode) && status.st_size > LARGEST_SOURCE)
        return EFBIG;
    size_t room = S_ISREG(status.st_mode) ? (size_t)status.st_size + 1 : SHORT_STREAM;
    char *bytes = arena_allocate(arena, room + 1);
    size_t length = 0;
    while (length <= LARGEST_SOURCE) {
        if (length == room) {
            room = LARGEST_SOURCE + 1;
            bytes = memcpy(arena_allocate(arena, room + 1), bytes, length);
        }
        ssize_t count = read(file, bytes + length, room - length);
        if (count == 0) {
            *contents = (Bytes){bytes, length};
            return 0;
        }
        if (count < 0 && errno != EINTR)
            return errno;
        length += count < 0 ? 0 : (size_t)count;
    }
    return EFBIG;
}

bool frontend_read_file(Arena *arena, const char *path, Bytes *contents) {
    bool is_standard_input = strcmp(path, "-") == 0;
    int file = is_standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    int error = read_all(arena, file, contents);
    if (!is_standard_input)
        close(file);
    errno = error;
    return error == 0;
}

Source *frontend_built_in(Frontend *frontend, const char *name) {
    Bytes contents = embedded_find(name);
    if (!contents.bytes)
        return NULL;
    Source *source = sources_add(frontend->sources, name, contents);
    source->built_in = true;
    return source;
}
