#include "support/compile.h"

#include <stdlib.h>
#include <string.h>

Compilation *test_compile(const char *flags, const char *text) {
    Compilation *c = calloc(1, sizeof *c);
    if (!c)
        abort();
    VEC(char *) words = {0};
    char *rest = arena_format(&c->arena, "algolc test.alg %s", flags);
    for (char *word = NULL; (word = strtok_r(rest, " ", &rest)) != NULL;)
        VEC_PUSH(&c->arena, &words, word);
    VEC_PUSH(&c->arena, &words, NULL);
    assert_null(options_parse(&c->arena, (int)words.count - 1, words.items, &c->options));
    compilation_begin(c);
    compilation_add_source(c, "test.alg", (Bytes){text, strlen(text)});
    compilation_parse(c);
    compilation_lower(c);
    compilation_optimise(c);
    return c;
}

void test_release(Compilation *c) {
    arena_release(&c->arena);
    free(c);
}

const char *test_diagnostics(Compilation *c) {
    Text text = {.arena = &c->arena};
    diag_sort(&c->diag);
    VEC_EACH(diagnostic, &c->diag.list)
        text_format(&text, "%s%u:%s", text.length > 0 ? " " : "",
                    sources_locate(&c->sources, diagnostic->span.start).line, diagnostic->rule);
    return text_string(&text);
}

const char *test_ir(Compilation *c) {
    assert_int_equal(c->diag.error_count, 0);
    Text text = {.arena = &c->arena};
    ir_print(&text, c->module);
    return text_string(&text);
}

const char *test_ast(Compilation *c) {
    Text text = {.arena = &c->arena};
    ast_print(&text, &c->program);
    return text_string(&text);
}

size_t test_count(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)) != NULL; text++)
        count++;
    return count;
}

size_t test_count_in_ir(const char *flags, const char *program, const char *part) {
    Compilation *c = test_compile(flags, program);
    size_t count = test_count(test_ir(c), part);
    test_release(c);
    return count;
}
