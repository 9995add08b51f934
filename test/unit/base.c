// The containers and text functions of base/.
#include "support/compile.h"

#include <string.h>

static void vectors_grow_and_loops_break(void **state) {
    (void)state;
    Arena arena = {0};
    VEC(int) numbers = {0};
    for (int i = 0; i < 100000; i++)
        VEC_PUSH(&arena, &numbers, i);
    int sum = 0;
    VEC_EACH(number, &numbers) {
        if (number % 2 == 1)
            continue;
        if (number > 6)
            break;
        sum += number;
    }
    assert_int_equal(sum, 12);
    assert_int_equal(VEC_LAST(&numbers), 99999);
    arena_release(&arena);
}

static void maps_keep_what_is_put(void **state) {
    (void)state;
    Arena arena = {0};
    static char keys[5000];
    Map map = {0};
    assert_null(map_get(&map, keys));
    for (size_t round = 0; round < 2; round++)
        for (size_t i = 1; i < sizeof keys; i++)
            map_put(&arena, &map, &keys[i], &keys[i - round]);
    for (size_t i = 1; i < sizeof keys; i++)
        assert_ptr_equal(map_get(&map, &keys[i]), &keys[i - 1]);
    assert_null(map_get(&map, keys));
    assert_int_equal(map.count, sizeof keys - 1);
    arena_release(&arena);
}

static void names_are_interned(void **state) {
    (void)state;
    Arena arena = {0};
    Names names = {.arena = &arena};
    Name first = names_of(&names, "alpha");
    for (int i = 0; i < 3000; i++)
        names_of(&names, arena_format(&arena, "n%d", i));
    assert_ptr_equal(first, names_intern(&names, "alphabet", 5));
    assert_ptr_equal(first, names_lower_case(&names, "ALPHA"));
    assert_ptr_not_equal(first, names_of(&names, "alph"));
    assert_int_equal(names_distance("total", "totl"), 1);
    assert_int_equal(names_distance("total", "TOATL"), 1);
    assert_int_equal(names_distance("", "abc"), 3);
    arena_release(&arena);
}

static void utf8_goes_both_ways(void **state) {
    (void)state;
    Arena arena = {0};
    static const uint32_t characters[] = {'a', 0x7F, 0x80, 0x7FF, 0x800, 0x23E8, 0xFFFF, 0x10000, 0x10FFFF};
    uint32_t decoded = 0;
    for (size_t i = 0; i < COUNT_OF(characters); i++) {
        Text text = {.arena = &arena};
        text_add_character(&text, characters[i]);
        assert_int_equal(utf8_decode(text_string(&text), &decoded), text.length);
        assert_int_equal(decoded, characters[i]);
    }
    static const char *const malformed[] = {"\x80", "\xC0\x80", "\xE2\x82", "\xED\xA0\x80", "\xF5\x80\x80\x80"};
    for (size_t i = 0; i < COUNT_OF(malformed); i++)
        assert_int_equal(utf8_decode(malformed[i], &decoded), 0);
    arena_release(&arena);
}

static void positions_have_files_lines_and_columns(void **state) {
    (void)state;
    Arena arena = {0};
    Sources sources = {.arena = &arena};
    sources_add(&sources, "one", (Bytes){"a\n", 2});
    const char *text = "b\n\n×y";
    const Source *second = sources_add(&sources, "two", (Bytes){text, strlen(text)});
    Location location = sources_locate(&sources, second->start + 5);
    assert_ptr_equal(location.source, second);
    assert_int_equal(location.line, 3);
    assert_int_equal(location.column, 2);
    assert_string_equal(sources_locate(&sources, second->start - 1).source->path, "one");
    assert_null(sources_locate(&sources, 0).source);
    arena_release(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vectors_grow_and_loops_break),
        cmocka_unit_test(maps_keep_what_is_put),
        cmocka_unit_test(names_are_interned),
        cmocka_unit_test(utf8_goes_both_ways),
        cmocka_unit_test(positions_have_files_lines_and_columns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
