// Collects the bytes of a recording.
#include "recording.h"

enum { ROOM = 4096 }; // a page of text; counts of repeats could make any amount from a short string

static char bytes[ROOM];
static size_t length; // counts those without room too

void algol_begin_recording(void) {
    length = 0;
}

void algol_record(int byte) {
    if (length < ROOM)
        bytes[length] = (char)byte;
    length++;
}

void algol_keep_recording(const char *string, AlgolMemoKind kind) {
    if (algol_find_memo(string, kind))
        return;
    size_t kept = length <= ROOM ? length : 0;
    AlgolRecording *recording = algol_add_memo(string, kind, sizeof *recording + kept);
    if (!recording)
        return;
    recording->length = kept;
    memcpy(recording->bytes, bytes, kept);
}
