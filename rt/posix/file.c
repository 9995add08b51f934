// Opens files and reads their bytes, through stdio.
#include "posix/c_locale.h"
#include "posix/posix.h"
#include "quick.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

Reading algol_readings[MOST_OPEN_FILES];
static char *names[MOST_OPEN_FILES];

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
    AlgolFile *file = (AlgolFile *)fopen(name, modes[mode]);
    if (!file)
        return NULL;
    *reading_of(file) = (Reading){0};
    free(names[slot_of(file)]);
    names[slot_of(file)] = strdup(name);
    return file;
}

const char *algol_file_name(AlgolFile *file) {
    return names[slot_of(file)];
}

const char *algol_system_error(void) {
    int error = errno;
    locale_t callers = algol_enter_c_locale();
    const char *text = strerror(error);
    algol_leave_c_locale(callers);
    return text;
}

// A prompt must be seen before the program waits for its answer, also through a pipe.
// The waiting is done outside stdio, so that an interrupt can end the run there.
static void wait_for_standard_input(void) {
    algol_flush(algol_standard_output());
    bool is_in_memory = descriptor_of(algol_standard_input()) < 0; // foreign code may have put such a stream there
    if (!is_known_to_be_empty(algol_standard_input()) || feof(stdin) || is_in_memory)
        return;
    algol_set_waiting(true);
    poll(&(struct pollfd){.fd = fileno(stdin), .events = POLLIN}, 1, -1);
    algol_set_waiting(false);
}

ALGOL_GENERAL_WAY static int get_any(AlgolFile *file) {
    if (stream(file) == stdin)
        wait_for_standard_input();
    int byte = getc_unlocked(stream(file));
    if (byte == EOF && ferror(stream(file)))
        algol_fault(NULL, "the input cannot be read: %s", algol_system_error());
    return byte == EOF ? ALGOL_END_OF_FILE : byte;
}

int algol_get(AlgolFile *file) {
    int byte = algol_take_buffered(file);
    return byte == ALGOL_NOT_PLAIN ? get_any(file) : byte;
}

bool algol_seek(AlgolFile *file, long position) {
    algol_flush(file);
    Reading *reading = reading_of(file);
    *reading = position == 0 ? (Reading){0} : (Reading){.encoding = reading->encoding, .has_jumped = true};
    return fseek(stream(file), position, SEEK_SET) == 0;
}

long algol_tell(AlgolFile *file) {
    return ftell(stream(file));
}

// The system fills them with zeros.
void algol_allow_gaps(void) {
}

bool algol_is_terminal(AlgolFile *file) {
    return isatty(fileno(stream(file)));
}

// A terminal echoes the line feed itself.
void algol_leave_typed_lines_open(void) {
}

bool algol_remove(const char *name) {
    return unlink(name) == 0;
}

bool algol_rename(const char *from, const char *to) {
    return rename(from, to) == 0;
}
