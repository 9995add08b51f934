// Reading object files, whole and damaged.
#include "codegen/llvm/object.h"
#include "base/embedded.h"
#include "support/compile.h"

#include <stdlib.h>
#include <string.h>

static bool has_name(const BytesList *names, const char *wanted) {
    VEC_EACH(name, names)
        if (strcmp(name.bytes, wanted) == 0)
            return true;
    return false;
}

static void finds_what_the_runtime_needs(void **state) {
    (void)state;
    Arena arena = {0};
    BytesList names = object_undefined_symbols(&arena, embedded_find("runtime.a"));
    assert_true(has_name(&names, "mmap"));
    assert_false(has_name(&names, "algol_main"));
    Text text = {.arena = &arena};
    object_read_sections(&text, embedded_find("runtime.a"), ".strtab");
    assert_non_null(memmem(text.bytes, text.length, "algol_main", strlen("algol_main")));
    arena_release(&arena);
}

// Each copy has exactly its own size, so that the sanitizer sees any reading beyond it.
static void stays_within_a_damaged_file(void **state) {
    (void)state;
    Arena arena = {0};
    BytesList members = object_members(&arena, embedded_find("runtime.a"));
    assert_true(members.count > 0);
    unsigned seed = 1;
    VEC_EACH(member, &members) {
        for (int round = 0; round < 20; round++) {
            size_t length = round % 4 == 0 ? 1 + (size_t)rand_r(&seed) % member.length : member.length;
            char *copy = malloc(length);
            memcpy(copy, member.bytes, length);
            for (size_t i = 0; i < length / 50; i++)
                copy[(size_t)rand_r(&seed) % length] = (char)rand_r(&seed);
            BytesList names = object_undefined_symbols(&arena, (Bytes){copy, length});
            VEC_EACH(name, &names)
                assert_true(name.bytes >= copy && name.bytes + name.length < copy + length);
            object_read_sections(&(Text){.arena = &arena}, (Bytes){copy, length}, ".strtab");
            free(copy);
        }
    }
    arena_release(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(finds_what_the_runtime_needs),
                                       cmocka_unit_test(stays_within_a_damaged_file)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
