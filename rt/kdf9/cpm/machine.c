// What the KDF9 library needs beyond platform.h: scratch tapes and clocks.
#include "kdf9/kdf9.h"

static char scratch_name[] = "TAPE@.$$$";
enum { SCRATCH_LETTER = 4 };

static void remove_scratch_files(void) {
    for (; scratch_name[SCRATCH_LETTER] > '@'; scratch_name[SCRATCH_LETTER]--)
        algol_remove(scratch_name);
}

// The first file that is opened arranges for all to be closed at the end. Being added before that, this comes after.
AlgolFile *algol_kdf9_scratch_file(void) {
    static AlgolFinisher finisher = {.function = remove_scratch_files};
    if (scratch_name[SCRATCH_LETTER] == 'Z')
        return NULL;
    algol_at_finish(&finisher);
    scratch_name[SCRATCH_LETTER]++;
    return algol_open(scratch_name, ALGOL_WRITE);
}

// CP/M 2.2 has no clock.
int64_t algol_kdf9_clock(bool processor_time) {
    (void)processor_time;
    return 0;
}
