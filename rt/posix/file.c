// Files and the environment. An AlgolFile is a stdio stream, so what foreign code prints stays in order.
#include "platform.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static FILE *stream(AlgolFile *file) {
    return (FILE *)file;
}

AlgolFile *algol_standard_input(void) {
    return (AlgolFile *)stdin;
}

AlgolFile *algol_standard_output(void) {
    return (AlgolFile *)stdout;
}

AlgolFile *algol_standard_error(void) {
    return (AlgolFile *)stderr;
}

AlgolFile *algol_open(const char *name, AlgolMode mode) {
    static const char *const modes[] = {
        [ALGOL_READ] = "rb", [ALGOL_WRITE] = "wb", [ALGOL_APPEND] = "ab", [ALGOL_UPDATE] = "r+b"};
    return (AlgolFile *)fopen(name, modes[mode]);
}

const char *algol_system_error(void) {
    return strerror(errno);
}

static void check_written(bool succeeded) {
    if (!succeeded)
        algol_fault(NULL, "the output cannot be written: %s", algol_system_error());
}

void algol_close(AlgolFile *file) {
    check_written(fclose(stream(file)) == 0);
}

// A prompt must be seen before the program waits for its answer, also through a pipe.
static void flush_before_waiting(const FILE *input) {
#ifdef __GLIBC__
    if (input->_IO_read_ptr < input->_IO_read_end)
        return;
#endif
    if (input == stdin)
        algol_flush(algol_standard_output());
}

int algol_get(AlgolFile *file) {
    flush_before_waiting(stream(file));
    int byte = getc_unlocked(stream(file));
    if (byte == EOF && ferror(stream(file)))
        algol_fault(NULL, "the input cannot be read: %s", algol_system_error());
    return byte == EOF ? ALGOL_END_OF_FILE : byte;
}

void algol_put(AlgolFile *file, int byte) {
    check_written(putc_unlocked(byte, stream(file)) != EOF);
}

void algol_write(AlgolFile *file, const char *bytes, size_t length) {
    enum { SHORT = 24 }; // below this, a call of fwrite costs more than it saves
    if (length >= SHORT)
        check_written(fwrite_unlocked(bytes, 1, length, stream(file)) == length);
    else
        for (size_t i = 0; i < length; i++)
            algol_put(file, bytes[i]);
}

void algol_flush(AlgolFile *file) {
    check_written(fflush(stream(file)) == 0);
}

bool algol_seek(AlgolFile *file, long position) {
    algol_flush(file);
    return fseek(stream(file), position, SEEK_SET) == 0;
}

long algol_tell(AlgolFile *file) {
    return ftell(stream(file));
}

bool algol_is_terminal(AlgolFile *file) {
    return isatty(fileno(stream(file)));
}

bool algol_remove(const char *name) {
    return unlink(name) == 0;
}

bool algol_rename(const char *from, const char *to) {
    return rename(from, to) == 0;
}

const char *algol_environment(const char *name) {
    return getenv(name);
}

void *algol_allocate(size_t size) {
    return calloc(1, size);
}
