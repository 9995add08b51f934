// What the KDF9 library needs from the host beyond platform.h: scratch tapes and clocks.
#include "kdf9/kdf9.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

AlgolFile *algol_kdf9_scratch_file(void) {
    const char *folder = getenv("TMPDIR");
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/algol-tape-XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return NULL;
    AlgolFile *file = algol_open(path, ALGOL_UPDATE);
    unlink(path);
    close(descriptor);
    return file;
}

int64_t algol_kdf9_clock(bool processor_time) {
    enum { TICKS_A_SECOND = 1 << 24, NANOSECONDS = 1000000000 };
    static int64_t start = -1;
    struct timespec now = {0};
    clock_gettime(processor_time ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_MONOTONIC, &now);
    int64_t ticks = (int64_t)now.tv_sec * TICKS_A_SECOND + (int64_t)now.tv_nsec * TICKS_A_SECOND / NANOSECONDS;
    if (processor_time)
        return ticks;
    if (start < 0)
        start = ticks;
    return ticks - start;
}
