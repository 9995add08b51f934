// Writes and reads the record of an object's source: a series of fields, each of which ends with a zero.
#include "driver/carried.h"
#include "codegen/llvm/object.h"
#include "ir/adopt.h"

#include <inttypes.h>
#include <string.h>

#define FIRST_FIELD "source 1"

bool carried_is_wanted(const Options *options) {
    bool is_watched = options->debug_information || options->trace || options->post_mortem || options->checking;
    return options->level >= USUAL_LEVEL && !options->for_size && !is_watched && options_target(options)->is_hosted;
}

static void add_field(Text *record, const char *field) {
    text_add(record, field, strlen(field) + 1);
}

static void add_flag(Text *record, bool is_given, const char *flag) {
    if (is_given)
        add_field(record, flag);
}

static void add_setting(Text *record, const char *option, const char *value) {
    if (value)
        add_field(record, arena_format(record->arena, "%s=%s", option, value));
}

static void add_number(Text *record, const char *option, uint64_t value) {
    if (value != 0)
        add_field(record, arena_format(record->arena, "%s=%" PRIu64, option, value));
}

static void add_options(Text *record, const Compilation *c) {
    const Options *options = &c->options;
    add_field(record, arena_format(record->arena, "-O%d", options->level));
    add_setting(record, "--dialect", c->dialect.name);
    add_setting(record, "--library", options->library);
    add_setting(record, "--cpu", options->cpu);
    add_number(record, "--integer", (uint64_t)options->integer_bits);
    add_number(record, "--stack", options->stack_size);
    if (options->significant < 0)
        add_setting(record, "--significant", "all");
    else
        add_number(record, "--significant", (uint64_t)options->significant);
    add_flag(record, options->strict, "--strict");
    add_flag(record, options->trap_overflow, "--trap-overflow");
    add_flag(record, options->no_checks, "--no-checks");
    add_flag(record, options->fast_math, "--fast-math");
    add_flag(record, options->omit_tests, "--omit-tests");
    add_flag(record, options->check_optimiser, "--check-optimiser");
}

// An inserted file might not be found again, and the bytes of an eight-bit code are not in the text.
static bool texts_are_all(const Compilation *c) {
    size_t count = 0;
    VEC_EACH(source, &c->sources.files) {
        if (source->lone_bytes.count > 0)
            return false;
        if (!source->built_in)
            count++;
    }
    return count == c->frontend.inputs.count;
}

void carried_attach(Compilation *c) {
    bool is_worth_it = !c->module->program || ir_imports(c->module);
    if (c->options.emit != EMIT_OBJECT || !carried_is_wanted(&c->options) || !is_worth_it || !texts_are_all(c))
        return;
    Text record = {.arena = &c->arena};
    add_field(&record, FIRST_FIELD);
    add_field(&record, c->module->program ? "program" : "procedures");
    add_options(&record, c);
    add_field(&record, "");
    VEC_EACH(source, &c->frontend.inputs) {
        add_field(&record, source->path);
        add_field(&record, source->text);
    }
    add_field(&record, "");
    c->module->carried = text_bytes(&record);
}

// NULL at the end, from then on.
static const char *next_field(Bytes *rest) {
    const char *field = rest->bytes;
    const char *end = rest->length > 0 ? memchr(field, 0, rest->length) : NULL;
    if (!end)
        return NULL;
    *rest = (Bytes){end + 1, rest->length - (size_t)(end + 1 - field)};
    return field;
}

// Reads up to an empty field. False if there is none.
static bool read_list(Arena *arena, Bytes *rest, StringList *list) {
    const char *field = next_field(rest);
    for (; field && *field; field = next_field(rest))
        VEC_PUSH(arena, list, field);
    return field != NULL;
}

static bool read_record(Arena *arena, Bytes *rest, Carried *carried) {
    StringList head = {0};
    StringList files = {0};
    if (!read_list(arena, rest, &head) || !read_list(arena, rest, &files))
        return false;
    if (head.count < 2 || strcmp(head.items[0], FIRST_FIELD) != 0 || files.count == 0 || files.count % 2 != 0)
        return false;
    carried->has_program = strcmp(head.items[1], "program") == 0;
    // The first two fields make room for a command line's first word, and for a source that stands for them all.
    head.items[1] = "-";
    VEC_PUSH(arena, &head, "-c");
    VEC_PUSH(arena, &head, NULL);
    if (options_parse(arena, (int)head.count - 1, (char **)head.items, &carried->options))
        return false;
    carried->options.sources.count = 0;
    for (size_t i = 0; i < files.count; i += 2) {
        VEC_PUSH(arena, &carried->options.sources, files.items[i]);
        VEC_PUSH(arena, &carried->texts, files.items[i + 1]);
    }
    return carried_is_wanted(&carried->options);
}

static void read_input(Compilation *c, const char *input, CarriedList *list) {
    Arena scratch = {.on_exhaustion = c->arena.on_exhaustion};
    Text records = {.arena = &c->arena};
    Bytes file = {0};
    bool is_one_object = false;
    if (frontend_read_file(&scratch, input, &file)) {
        // An archive's member is taken only for a name that nothing else has defined.
        if (object_is_relocatable(file) || c->options.link_inputs.count == 1)
            object_read_sections(&records, file, SOURCE_SECTION);
        is_one_object = object_is_relocatable(file) && object_count_sources(file) == 1;
    }
    arena_release(&scratch);
    for (Bytes rest = text_bytes(&records); rest.length > 0;) {
        Carried carried = {.input = input, .is_whole_input = is_one_object};
        if (!read_record(&c->arena, &rest, &carried))
            break;
        VEC_PUSH(&c->arena, list, carried);
    }
}

CarriedList carried_read(Compilation *c) {
    CarriedList list = {0};
    VEC_EACH(input, &c->options.link_inputs)
        if (options_input_kind(input) == INPUT_OBJECT || options_input_kind(input) == INPUT_LIBRARY)
            read_input(c, input, &list);
    return list;
}
