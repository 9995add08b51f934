// Files and the environment. An AlgolFile is a stdio stream, so what foreign code prints stays in order.
#include "platform.h"
#include "posix/c_locale.h"
#include "utf8.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static FILE *stream(AlgolFile *file) {
    return (FILE *)file;
}

typedef enum { ENCODING_UNKNOWN, ENCODING_BYTES, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } Encoding;

// How far algol_get_text has come in a file. A zeroed one stands at the start.
typedef struct {
    Encoding encoding;
    bool after_return; // a CR has been given as a line end, so an LF that follows is not another
    bool after_end_mark;
    int waiting_count;
    int waiting[4]; // bytes to give before reading on, the next one last
} Reading;

// These two are asked for every byte that is read. With glibc, they need no call.
static int descriptor_of(AlgolFile *file) {
#ifdef __GLIBC__
    return stream(file)->_fileno;
#else
    return fileno(stream(file));
#endif
}

// The next byte, if it is known to be in the buffer; else EOF.
static int peek_buffer(AlgolFile *file) {
#ifdef __GLIBC__
    const FILE *input = stream(file);
    return input->_IO_read_ptr < input->_IO_read_end ? (unsigned char)*input->_IO_read_ptr : EOF;
#else
    (void)file;
    return EOF;
#endif
}

static Reading *reading_of(AlgolFile *file) {
    enum { MOST_OPEN_FILES = 1024 }; // the usual limit of a process
    static Reading readings[MOST_OPEN_FILES];
    return &readings[(unsigned)descriptor_of(file) % MOST_OPEN_FILES];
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
    AlgolFile *file = (AlgolFile *)fopen(name, modes[mode]);
    if (file)
        *reading_of(file) = (Reading){0};
    return file;
}

const char *algol_system_error(void) {
    int error = errno;
    locale_t callers = algol_enter_c_locale();
    const char *text = strerror(error);
    algol_leave_c_locale(callers);
    return text;
}

static void check_written(bool succeeded) {
    if (!succeeded)
        algol_fault(NULL, "the output cannot be written: %s", algol_system_error());
}

void algol_close(AlgolFile *file) {
    check_written(fclose(stream(file)) == 0);
}

// A prompt must be seen before the program waits for its answer, also through a pipe.
static void flush_before_waiting(AlgolFile *file) {
    if (peek_buffer(file) == EOF && stream(file) == stdin)
        algol_flush(algol_standard_output());
}

int algol_get(AlgolFile *file) {
    flush_before_waiting(file);
    int byte = getc_unlocked(stream(file));
    if (byte == EOF && ferror(stream(file)))
        algol_fault(NULL, "the input cannot be read: %s", algol_system_error());
    return byte == EOF ? ALGOL_END_OF_FILE : byte;
}

// Passes a byte order mark. It reads only as far as the bytes could be one, since a person may be typing them.
static void find_encoding(AlgolFile *file, Reading *reading) {
    int bytes[3] = {algol_get(file)};
    int count = 1;
    if (bytes[0] == 0xEF || bytes[0] == 0xFE || bytes[0] == 0xFF)
        bytes[count++] = algol_get(file);
    if (bytes[0] == 0xEF && bytes[1] == 0xBB)
        bytes[count++] = algol_get(file);
    reading->encoding = ENCODING_BYTES;
    if (bytes[0] == 0xFF && bytes[1] == 0xFE)
        reading->encoding = ENCODING_UTF16_LITTLE;
    else if (bytes[0] == 0xFE && bytes[1] == 0xFF)
        reading->encoding = ENCODING_UTF16_BIG;
    else if (bytes[2] != 0xBF)
        while (count > 0)
            reading->waiting[reading->waiting_count++] = bytes[--count];
}

static int get_utf16_unit(AlgolFile *file, Encoding encoding) {
    int first = algol_get(file);
    int second = first == ALGOL_END_OF_FILE ? first : algol_get(file);
    if (second == ALGOL_END_OF_FILE)
        return second;
    return encoding == ENCODING_UTF16_LITTLE ? second << 8 | first : first << 8 | second;
}

// Returns the first byte of the next character's UTF-8, and leaves the others waiting.
static int get_utf16(AlgolFile *file, Reading *reading) {
    int c = get_utf16_unit(file, reading->encoding);
    if (c >= 0xD800 && c < 0xDC00)
        c = 0x10000 + ((c & 0x3FF) << 10) + (get_utf16_unit(file, reading->encoding) & 0x3FF);
    if (c < 0x80)
        return c;
    static const int lead[] = {[1] = 0xC0, [2] = 0xE0, [3] = 0xF0};
    int tail = utf8_bytes_after_first_of((uint32_t)c);
    for (; reading->waiting_count < tail; c >>= 6)
        reading->waiting[reading->waiting_count++] = 0x80 | (c & 0x3F);
    return lead[tail] | c;
}

static int get_decoded(AlgolFile *file, Reading *reading) {
    if (reading->encoding == ENCODING_UNKNOWN)
        find_encoding(file, reading);
    if (reading->waiting_count > 0)
        return reading->waiting[--reading->waiting_count];
    return reading->encoding == ENCODING_BYTES ? algol_get(file) : get_utf16(file, reading);
}

__attribute__((noinline)) static int get_any_text(AlgolFile *file, Reading *reading) {
    enum { CONTROL_Z = 26 };
    if (reading->after_end_mark)
        return ALGOL_END_OF_FILE;
    int c = get_decoded(file, reading);
    if (c == '\n' && reading->after_return)
        c = get_decoded(file, reading);
    reading->after_return = c == '\r';
    reading->after_end_mark = c == CONTROL_Z;
    if (c == CONTROL_Z)
        return ALGOL_END_OF_FILE;
    return c == '\r' ? '\n' : c;
}

// Nearly every byte stands for itself, and takes the short way.
int algol_get_text(AlgolFile *file) {
    Reading *reading = reading_of(file);
    bool is_plain = reading->encoding == ENCODING_BYTES && reading->waiting_count == 0 && !reading->after_return &&
                    !reading->after_end_mark;
    return is_plain && peek_buffer(file) >= ' ' ? getc_unlocked(stream(file)) : get_any_text(file, reading);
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
            check_written(putc_unlocked(bytes[i], stream(file)) != EOF);
}

void algol_flush(AlgolFile *file) {
    check_written(fflush(stream(file)) == 0);
}

bool algol_seek(AlgolFile *file, long position) {
    algol_flush(file);
    Reading *reading = reading_of(file);
    *reading = (Reading){.encoding = position == 0 ? ENCODING_UNKNOWN : reading->encoding};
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
