// Writes files, through stdio.
//
// stdio gives a terminal whole lines. So that an unfinished one is seen too, a thread is woken when one begins, which
// flushes it a moment later. Only writes to that terminal take stdio's lock; the others pay one test of a flag.
#include "posix/posix.h"
#include "quick.h"

#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio_ext.h>
#include <time.h>
#include <unistd.h>

enum {
    DELAY = 40 * 1000 * 1000, // in nanoseconds: too short to be noticed, and long enough to finish most lines
    FLUSHER_STACK = 256 * 1024, // it needs next to none, but the libraries' thread-local variables lie there
};

void (*algol_on_write_failure)(AlgolFile *file);
volatile sig_atomic_t algol_output_is_watched;

// stdout's lock guards the flags.
static struct {
    FILE *stream; // stdout if it is a terminal, else NULL
    bool is_in_line, is_flush_due, has_flusher;
    sem_t wake;
} terminal;

void algol_watch_terminal(void) {
    if (isatty(STDOUT_FILENO)) {
        terminal.stream = stdout;
        algol_output_is_watched = true;
    }
}

// Foreign code's unfinished line is still in the buffer, since stdio would have flushed a line end.
bool algol_shares_unfinished_line(void) {
    flockfile(stdout);
    bool is_in_line = terminal.is_in_line || __fpending(stdout) > 0;
    terminal.is_in_line = false; // the caller is about to end it
    funlockfile(stdout);
    return is_in_line && isatty(STDOUT_FILENO) && isatty(STDERR_FILENO);
}

bool algol_reader_was_interrupted(void) {
    return algol_interrupt != 0 && (errno == EPIPE || errno == EIO);
}

__attribute__((cold)) static void report_failure(AlgolFile *file) {
    if (algol_reader_was_interrupted())
        return;
    if (algol_on_write_failure)
        algol_on_write_failure(file);
    algol_fault(NULL, "the output cannot be written: %s", algol_system_error());
}

static void check_written(AlgolFile *file, bool succeeded) {
    if (!succeeded)
        report_failure(file);
}

// A failure is left for the program's next line to meet.
static _Noreturn void *flush_when_woken(void *unused) {
    (void)unused;
    for (;;) {
        sem_wait(&terminal.wake);
        nanosleep(&(struct timespec){.tv_nsec = DELAY}, NULL);
        flockfile(stdout);
        terminal.is_flush_due = false;
        fflush(stdout);
        funlockfile(stdout);
    }
}

// The thread starts with all signals blocked, so that they still go to the program's.
static bool start_flusher(void) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    sem_init(&terminal.wake, 0, 0);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, FLUSHER_STACK);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_t thread;
    bool has_started = pthread_create(&thread, &attributes, flush_when_woken, NULL) == 0;
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return has_started;
}

static void flush_soon(void) {
    terminal.has_flusher = terminal.has_flusher || start_flusher();
    terminal.is_flush_due = terminal.has_flusher;
    if (terminal.has_flusher)
        sem_post(&terminal.wake);
    else
        fflush(stdout);
}

static inline bool write_unlocked(FILE *output, const char *bytes, size_t length) {
    enum { SHORT = 24 }; // below this, a call of fwrite costs more than it saves
    if (length >= SHORT)
        return fwrite_unlocked(bytes, 1, length, output) == length;
    for (size_t i = 0; i < length; i++)
        if (putc_unlocked(bytes[i], output) == EOF)
            return false;
    return true;
}

ALGOL_GENERAL_WAY static bool write_watched(FILE *output, const char *bytes, size_t length) {
    algol_end_if_overdue();
    if (output != terminal.stream || length == 0)
        return write_unlocked(output, bytes, length);
    flockfile(output);
    bool is_written = write_unlocked(output, bytes, length);
    terminal.is_in_line = bytes[length - 1] != '\n';
    if (is_written && terminal.is_in_line && !terminal.is_flush_due)
        flush_soon();
    funlockfile(output);
    return is_written;
}

ALGOL_GENERAL_WAY static void write_any(AlgolFile *file, const char *bytes, size_t length) {
    FILE *output = stream(file);
    check_written(file, algol_output_is_watched ? write_watched(output, bytes, length)
                                                : write_unlocked(output, bytes, length));
}

ALGOL_GENERAL_WAY static void put_any(AlgolFile *file, char byte) {
    write_any(file, &byte, 1);
}

void algol_put(AlgolFile *file, int byte) {
    if (!algol_try_put(file, byte))
        put_any(file, (char)byte);
}

void algol_write(AlgolFile *file, const char *bytes, size_t length) {
    if (length == 1)
        algol_put(file, *bytes);
    else if (length == 0 || !algol_try_write(file, bytes, length))
        write_any(file, bytes, length);
}

// What is flushed to a terminal on purpose is a prompt, whose line the answer ends.
void algol_flush(AlgolFile *file) {
    if (stream(file) == terminal.stream) {
        flockfile(stdout);
        terminal.is_in_line = false;
        funlockfile(stdout);
    }
    check_written(file, fflush(stream(file)) == 0);
}

void algol_close(AlgolFile *file) {
    AlgolFile *volatile closed = file; // only to be compared
    bool succeeded = fclose(stream(file)) == 0;
    check_written(closed, succeeded);
}
