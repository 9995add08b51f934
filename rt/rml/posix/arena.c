// The 64 KiB to which the addresses of an RML program refer. It holds only what programs take addresses of: variables
// and arrays in a stack that grows upwards, and strings and own variables from the top downwards.
#include "ascii.h"
#include "memo.h"
#include "posix/bdos/disks.h"
#include "rml/posix/host.h"

#include <stdlib.h>
#include <string.h>

enum { ARENA_SIZE = 0x10000, ALIGNMENT = 4 };
enum { STRING_BUCKETS = 251 }; // a prime, so that aligned addresses reach them all

typedef struct PlacedString {
    const char *original;
    RmlAddress address;
    struct PlacedString *next;
    size_t length; // with the text, a string as the program's own are
    char text[]; // what the arena held when it was last asked for
} PlacedString;

_Static_assert(offsetof(PlacedString, text) == offsetof(PlacedString, length) + sizeof(size_t), "see runtime.h");

static _Alignas(16) uint8_t arena[ARENA_SIZE];
static size_t top = RML_FIRST_FREE, ceiling = ARENA_SIZE;
static PlacedString *buckets[STRING_BUCKETS];

uint8_t algol_rml_command_line(char *line, uint8_t room) {
    uint8_t length = 0;
    for (int i = 0; algol_argument(i) && length < room; i++) {
        line[length++] = ' ';
        for (const char *c = algol_argument(i); *c && length < room; c++)
            line[length++] = ascii_capital(*c);
    }
    return length;
}

static void fill_fixed_places(void) {
    algol_fill_control_block(arena + CPM_FIRST_CONTROL_BLOCK, algol_argument(0));
    algol_fill_control_block(arena + CPM_SECOND_CONTROL_BLOCK, algol_argument(1));
    arena[CPM_COMMAND_TAIL] = algol_rml_command_line((char *)arena + CPM_COMMAND_TAIL + 1, CPM_LONGEST_TAIL);
    memset(arena + RML_SWITCHES + 13, ' ', 3);
}

uint8_t *algol_rml_at(RmlAddress address) {
    static bool is_ready;
    if (!is_ready) {
        is_ready = true;
        fill_fixed_places();
    }
    return arena + address;
}

// The number of bytes to take, or after a fault SIZE_MAX.
static size_t claim(size_t count, size_t size) {
    if (count <= (ceiling - top) / size)
        return (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    RML_FAULT(1, "the variables, arrays and strings whose addresses are taken need more than 64 KiB");
    return SIZE_MAX;
}

void *algol_rml_arena_push(size_t count, size_t size) {
    size_t bytes = claim(count, size);
    if (bytes == SIZE_MAX)
        return arena;
    top += bytes;
    return memset(arena + top - bytes, 0, bytes);
}

void *algol_rml_arena_keep(size_t count, size_t size) {
    size_t bytes = claim(count, size);
    if (bytes == SIZE_MAX)
        return arena;
    ceiling -= bytes;
    return memset(arena + ceiling, 0, bytes);
}

size_t algol_rml_arena_level(void) {
    return top;
}

void algol_rml_arena_restore(size_t level) {
    top = level;
}

size_t algol_rml_arena_address(const void *pointer) {
    size_t address = (uintptr_t)pointer - (uintptr_t)arena;
    return address < ARENA_SIZE ? address : 0;
}

static PlacedString **bucket_of(const char *string) {
    return &buckets[(uintptr_t)string % STRING_BUCKETS];
}

static PlacedString *find_placed(const char *string) {
    PlacedString *placed = *bucket_of(string);
    while (placed && placed->original != string)
        placed = placed->next;
    return placed;
}

const char *algol_rml_arena_string(const char *string) {
    PlacedString *placed = find_placed(string);
    if (!placed)
        return string;
    algol_forget_memos(placed->text);
    return memcpy(placed->text, arena + placed->address, placed->length);
}

// A string is copied in when its address is first asked for.
AlgolInteger algol_rml_sloc(const char *string) {
    PlacedString *placed = find_placed(string);
    if (placed)
        return placed->address;
    size_t length = algol_string_length(string);
    void *copy = algol_rml_arena_keep(length + 1, 1);
    if (algol_jump)
        return 0;
    placed = calloc(1, sizeof *placed + length + 1);
    if (!placed)
        algol_fault(NULL, "there is no memory left");
    placed->original = string;
    placed->address = (RmlAddress)algol_rml_arena_address(memcpy(copy, string, length));
    placed->length = length;
    placed->next = *bucket_of(string);
    *bucket_of(string) = placed;
    return placed->address;
}

AlgolInteger algol_rml_fspace(void) {
    return (AlgolInteger)(ceiling - top);
}

AlgolInteger algol_rml_swlist(void) {
    return RML_SWITCHES;
}
