// Starts and ends a run, and gives it its memory and its arguments.
#include "cpm/machine.h"

int main(int argc, char **argv);

static AlgolFinisher *finishers;

void algol_run(void) {
    main(0, NULL);
}

__attribute__((always_inline)) int algol_main(int argc, char **argv, const AlgolUnit *unit) {
    (void)argc;
    (void)argv;
    unit->program();
    if (algol_jump)
        algol_fault(NULL, "a jump leads to a label whose block has been left");
    algol_stop();
}

static void finish(void) {
    while (finishers) {
        const AlgolFinisher *finisher = finishers;
        finishers = finisher->next;
        finisher->function();
    }
}

void algol_at_finish(AlgolFinisher *finisher) {
    for (const AlgolFinisher *added = finishers; added; added = added->next)
        if (added == finisher)
            return;
    finisher->next = finishers;
    finishers = finisher;
    algol_set_finisher(finish);
}

void *algol_allocate(size_t size) {
    return size < algol_stack_room() ? __builtin_memset(algol_reserve(size), 0, size) : NULL;
}

const char *algol_environment(const char *name) {
    (void)name;
    return NULL;
}

// The command's tail is a count and then its characters, in capitals. The blanks there become zeros.
const char *algol_argument(int index) {
    char *tail = algol_base_page() + CPM_COMMAND_TAIL;
    uint8_t length = (uint8_t)tail[0] < CPM_LONGEST_TAIL ? (uint8_t)tail[0] : CPM_LONGEST_TAIL;
    const char *found = NULL;
    tail[length + 1] = '\0';
    for (uint8_t i = 1; i <= length; i++) {
        if (tail[i] == ' ')
            tail[i] = '\0';
        bool begins_word = tail[i] != '\0' && (i == 1 || tail[i - 1] == '\0');
        if (begins_word && index-- == 0)
            found = tail + i;
    }
    return found;
}
