// Takes any bytes, as a program in one dialect, through recognition to verified IR, and then through `convert`.
// Errors in the program are expected; a crash, a hang or an internal error is a finding.
#include "dialects/dialects.h"
#include "driver/driver.h"
#include "frontend/convert/convert.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void show_messages(Compilation *c, bool as_json) {
    VEC_EACH(diagnostic, &c->diag.list) {
        if (strcmp(diagnostic->rule, "internal") == 0) {
            fprintf(stderr, "%s\n", diagnostic->message);
            abort();
        }
    }
    FILE *nowhere = fopen("/dev/null", "w");
    if (!nowhere)
        abort();
    if (as_json)
        diag_print_json(&c->diag, nowhere);
    else
        diag_print(&c->diag, nowhere, false);
    fclose(nowhere);
}

static void convert_to_one(Compilation *c, size_t choice) {
    StringList names = {0};
    char *rest = (char *)representations_list(&c->arena, &c->dialect, " ");
    for (char *name = NULL; (name = strtok_r(rest, " ", &rest)) != NULL;)
        VEC_PUSH(&c->arena, &names, name);
    Text text = {.arena = &c->arena};
    c->diag.error_count = 0;
    if (names.count > 0)
        convert(&c->frontend, &c->dialect, c->frontend.inputs.items[0], names.items[choice % names.count], &text);
}

// The input's length chooses among the options, so that a case needs no header to serve as a start.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Compilation c = {
        .options = {.dialect = FUZZ_SUBJECT.name, .level = size % 4 == 0 ? 0 : 2, .strict = size % 7 == 0}};
    compilation_begin(&c);
    compilation_add_source(&c, "fuzz.alg", (Bytes){arena_copy(&c.arena, (const char *)data, size), size});
    if (c.frontend.inputs.count > 0) {
        dialects_recognise(&c.frontend);
        dialects_other_language(&c.arena, c.frontend.inputs.items[0], 0);
        compilation_parse(&c);
        compilation_lower(&c);
        compilation_optimise(&c);
        show_messages(&c, size % 2 == 0);
        convert_to_one(&c, size);
    }
    show_messages(&c, false);
    arena_release(&c.arena);
    return 0;
}
