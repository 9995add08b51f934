// Memos of the bytes that a library writes for a string with layout codes in it, so that it reads those only once.
#ifndef ALGOLC_RT_RECORDING_H
#define ALGOLC_RT_RECORDING_H

#include "memo.h"
#include "quick.h"

#ifndef ALGOL_CPM

typedef struct {
    size_t length; // 0 if there were too many to keep
    char bytes[];
} AlgolRecording;

// Writes what has been kept for the string, if anything has.
static inline bool algol_replay(AlgolFile *file, const char *string, AlgolMemoKind kind) {
    const AlgolRecording *recording = algol_find_memo(string, kind);
    if (!recording || recording->length == 0)
        return false;
    if (recording->length == 1)
        algol_quick_put(file, recording->bytes[0]);
    else
        algol_write(file, recording->bytes, recording->length);
    return true;
}

// One recording is made at a time. A string keeps its first.
void algol_begin_recording(void);
void algol_record(int byte);
void algol_keep_recording(const char *string, AlgolMemoKind kind);

#else

#define algol_replay(file, string, kind) false
#define algol_begin_recording() ((void)0)
#define algol_record(byte) ((void)0)
#define algol_keep_recording(string, kind) ((void)0)

#endif
#endif
