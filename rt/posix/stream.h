// What is behind an AlgolFile: a stdio stream, so that what foreign code prints stays in order, and a record of how
// far its text has been read.
#ifndef ALGOLC_RT_POSIX_STREAM_H
#define ALGOLC_RT_POSIX_STREAM_H

#include "data.h"

#include <signal.h>
#include <stdio.h>

typedef enum { ENCODING_UNKNOWN, ENCODING_BYTES, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } Encoding;

// A zeroed one stands at the start of its file.
typedef struct {
    bool is_plain; // nothing below has a bearing on the next byte, unless that is a control character
    bool after_return; // a CR has been taken as a line end, so an LF that follows is not another
    bool after_end_mark;
    bool in_line; // the last byte given was not a line end
    bool after_digit; // the last that algol_get_data gave was one
    bool has_jumped; // so that `line` means nothing
    uint8_t waiting_count, ahead_count;
    uint8_t tail_count; // how many of those ahead are the rest of a character
    Encoding encoding;
    long line; // of the last byte given; 0 if there is none
    long recounted_bytes, recounted_line_ends; // how far data_place.c has read the file again
    int16_t waiting[4]; // decoded bytes to take before reading on, the next one last
    int16_t ahead[ALGOL_DATA_LOOKAHEAD]; // text that has been looked at but not given, the next one first
} Reading;

enum { MOST_OPEN_FILES = 1024 }; // the usual limit of a process
extern Reading algol_readings[MOST_OPEN_FILES];

// Makes every write take the slow way, on which a terminal is seen to and algol_end_if_overdue is called.
extern volatile sig_atomic_t algol_output_is_watched;

// The name by which the file was opened, or NULL for a standard one.
const char *algol_file_name(AlgolFile *file);

static inline FILE *stream(AlgolFile *file) {
    return (FILE *)file;
}

// The rest are asked for every byte that is moved. With glibc, they need no call.
static inline int descriptor_of(AlgolFile *file) {
#ifdef __GLIBC__
    return stream(file)->_fileno;
#else
    return fileno(stream(file));
#endif
}

static inline unsigned slot_of(AlgolFile *file) {
    return (unsigned)descriptor_of(file) % MOST_OPEN_FILES;
}

static inline Reading *reading_of(AlgolFile *file) {
    return &algol_readings[slot_of(file)];
}

// The bytes that are known to be in the buffer, still unread.
static inline const char *buffered(AlgolFile *file, size_t *count) {
#ifdef __GLIBC__
    const FILE *input = stream(file);
    *count = input->_IO_read_ptr < input->_IO_read_end ? (size_t)(input->_IO_read_end - input->_IO_read_ptr) : 0;
    return input->_IO_read_ptr;
#else
    (void)file;
    *count = 0;
    return NULL;
#endif
}

static inline void pass_buffered(AlgolFile *file, size_t count) {
#ifdef __GLIBC__
    stream(file)->_IO_read_ptr += count;
#else
    (void)file;
    (void)count;
#endif
}

// After foreign code's ungetc, there may be more than `buffered` shows.
static inline bool is_known_to_be_empty(AlgolFile *file) {
#ifdef __GLIBC__
    const FILE *input = stream(file);
    return input->_IO_read_ptr >= input->_IO_read_end && !input->_IO_save_base;
#else
    (void)file;
    return false;
#endif
}

// The next byte in the buffer, or EOF.
static inline int peek_buffer(AlgolFile *file) {
#ifdef __GLIBC__
    const FILE *input = stream(file);
    return input->_IO_read_ptr < input->_IO_read_end ? (unsigned char)*input->_IO_read_ptr : EOF;
#else
    (void)file;
    return EOF;
#endif
}

// Nearly every byte of a text does.
static inline bool stands_for_itself(const Reading *reading, int byte) {
    return reading->is_plain && (byte >= ' ' || byte == '\n' || byte == '\t');
}

// Notes that a byte of text is given.
static inline int counted(Reading *reading, int byte) {
    if (__builtin_expect(!reading->in_line, false))
        reading->line++;
    reading->in_line = byte != '\n';
    return byte;
}

// Where bytes can be written with no more ado. stdio shows no such room in a stream that it flushes by lines.
static inline char *buffer_to_fill(AlgolFile *file, size_t *room) {
#ifdef __GLIBC__
    const FILE *output = stream(file);
    bool has_room = !algol_output_is_watched && output->_IO_write_ptr < output->_IO_write_end;
    *room = has_room ? (size_t)(output->_IO_write_end - output->_IO_write_ptr) : 0;
    return has_room ? output->_IO_write_ptr : NULL;
#else
    (void)file;
    *room = 0;
    return NULL;
#endif
}

static inline void fill_buffer(AlgolFile *file, size_t count) {
#ifdef __GLIBC__
    stream(file)->_IO_write_ptr += count;
#else
    (void)file;
    (void)count;
#endif
}

#endif
