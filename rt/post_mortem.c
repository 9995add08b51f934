// What follows the message of a run-time error under --post-mortem: the way that led there, and the variables around
// it.
#include "testing.h"
#include "text.h"

enum { REMEMBERED = 16 };

static const char *passed[REMEMBERED]; // a ring
static unsigned oldest;
static const AlgolBlock *current;
static intptr_t most_levels = -1;

static void show_passed(void) {
    bool is_first = true;
    for (unsigned i = 0; i < REMEMBERED; i++) {
        const char *line = passed[(oldest + i) % REMEMBERED];
        if (!line)
            continue;
        algol_show_text(is_first ? "last passed, oldest first:\n    " : "    ");
        algol_show_text(line);
        algol_show_line();
        is_first = false;
    }
}

static void show_variables(const AlgolBlock *block) {
    const char *end = block->description + algol_string_length(block->description);
    const char *entry = block->description + algol_text_length(block->description) + 1;
    for (const void *const *address = block->addresses; entry < end; entry += algol_text_length(entry) + 1, address++) {
        if (!*address)
            continue;
        algol_show_text("    ");
        algol_show_text(entry + 1);
        algol_show_text(" = ");
        algol_show_value(*entry, *address);
        algol_show_line();
    }
}

static void show_post_mortem(void) {
    show_passed();
    const AlgolBlock *block = current;
    for (intptr_t level = 0; block && level != most_levels; level++) {
        const AlgolBlock *titled = *block->description ? block : block->outer;
        algol_show_text("variables of ");
        algol_show_text(titled->description);
        algol_show_text(":");
        algol_show_line();
        show_variables(titled);
        if (titled != block)
            show_variables(block);
        block = titled->outer;
    }
}

void algol_post_mortem_begin(intptr_t levels) {
    most_levels = levels;
    algol_after_fault = show_post_mortem;
}

// Procedures that are called from another language have no program to begin for them.
const AlgolBlock *algol_post_mortem_enter(const AlgolBlock *block) {
    const AlgolBlock *previous = current;
    current = block;
    algol_after_fault = show_post_mortem;
    return previous;
}

void algol_post_mortem_passed(const char *line) {
    passed[oldest] = line;
    oldest = (oldest + 1) % REMEMBERED;
}
