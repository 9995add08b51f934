// Reads the command line, by the table in option_table.c.
#include "driver/options.h"

#include "base/names.h"
#include "driver/option_table.h"

#include <string.h>
#include <sys/utsname.h>

// Finds the option that a word names. `value` is set to what is attached to the name, or NULL.
static const Option *find_option(const char *word, const char **value) {
    const Option *found = NULL;
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        if (!option->name || !starts_with(word, option->name))
            continue;
        const char *rest = word + strlen(option->name);
        if (*rest == '\0') {
            *value = NULL;
            return option;
        }
        if (option->value && (!option_is_long(option) || *rest == '=')) {
            *value = option_is_long(option) ? rest + strlen("=") : rest;
            found = option;
        }
    }
    return found;
}

static const char *unknown_option(Arena *arena, const char *word) {
    enum { MOST_SLIPS = 2 }; // with more, short names would all look like each other
    const char *name = arena_copy(arena, word, strcspn(word, "="));
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        if (!option->name || !option_is_long(option) || names_distance(name, option->name) > MOST_SLIPS)
            continue;
        if (strcmp(name, option->name) == 0)
            return arena_format(arena, "'%s' is wrong: '%s' takes no value", word, option->name);
        return arena_format(arena, "unknown option '%s'; did you mean '%s'?", word, option->name);
    }
    return arena_format(arena, "unknown option '%s'", word);
}

static const char *wrong_value(Arena *arena, const Option *option, const char *value) {
    return arena_format(arena, "%s takes %s, not '%s'", option->name, option_values_taken(arena, option), value);
}

// Deals with the option at `*words`, and passes it and its value.
static const char *parse_option(Arena *arena, char ***words, Options *options) {
    const char *word = *(*words)++;
    const char *value = NULL;
    const Option *option = find_option(word, &value);
    if (!option)
        return unknown_option(arena, word);
    if (option->value && !value)
        value = option_value_is_optional(option) ? "" : *(*words)++;
    if (option->value && !option_value_is_optional(option) && (!value || !*value))
        return arena_format(arena, "%s needs a value: %s", option->name, option->value);
    if (option->set)
        return option->set(&(Setting){arena, options, value}) ? NULL : wrong_value(arena, option, value);
    if (option->value)
        memcpy((char *)options + option->field, (const void *)&value, sizeof value);
    else
        *(bool *)((char *)options + option->field) = true;
    return NULL;
}

// As libm.so.6 is.
static bool is_library_with_version(const char *path) {
    const char *extension = strstr(path, ".so.");
    if (!extension)
        return false;
    const char *version = extension + strlen(".so.");
    return strspn(version, ".0123456789") == strlen(version);
}

InputKind options_input_kind(const char *path) {
    static const struct {
        const char *extensions;
        InputKind kind;
    } kinds[] = {{".c .s .S ", INPUT_C},
                 {".f .for .f90 .f95 .f03 .f08 .F .F90 .F95 .F03 .F08 ", INPUT_FORTRAN},
                 {".o ", INPUT_OBJECT},
                 {".a .so ", INPUT_LIBRARY}};
    const char *extension = strrchr(path, '.');
    if (path[0] == '-' && path[1])
        return INPUT_OPTION;
    for (size_t i = 0; extension && i < COUNT_OF(kinds); i++)
        for (const char *at = kinds[i].extensions; *at; at = strchr(at, ' ') + 1)
            if (starts_with(at, extension) && at[strlen(extension)] == ' ')
                return kinds[i].kind;
    return is_library_with_version(path) ? INPUT_LIBRARY : INPUT_ALGOL;
}

bool options_have_foreign_files(const Options *options) {
    VEC_EACH(input, &options->link_inputs)
        if (options_input_kind(input) != INPUT_OPTION)
            return true;
    return false;
}

bool options_are_for_cpm(const Options *options) {
    return options->target && starts_with(options->target, "cpm");
}

bool options_run_here(const Options *options) {
    return options->command == COMMAND_RUN && !options->target;
}

bool options_ask_for_versions(const Options *options) {
    struct utsname host;
    const char *machine = !options->target && uname(&host) == 0 ? host.machine : options->target;
    bool is_for_any_x86 = machine && starts_with(machine, "x86_64") && !options->cpu && !options_run_here(options);
    return is_for_any_x86 && options->level >= 2 && !options->for_size;
}

const Target *options_target(const Options *options) {
    return options_are_for_cpm(options) ? &target_cpm : &target_linux;
}

const Library *options_library(const Options *options, const Dialect *dialect) {
    for (const Library *library = dialect->libraries; options->library && library && library->name; library++)
        if (strcmp(library->name, options->library) == 0)
            return library;
    return NULL;
}

// False if the word is not the name of one.
static bool parse_command(const char *word, Options *options) {
    static const struct {
        const char *name;
        Command command;
    } commands[] = {{"build", COMMAND_BUILD},
                    {"run", COMMAND_RUN},
                    {"check", COMMAND_CHECK},
                    {"convert", COMMAND_CONVERT},
                    {"help", COMMAND_HELP}};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(word, commands[i].name) == 0) {
            options->command = commands[i].command;
            return true;
        }
    }
    return false;
}

static void add_file(Arena *arena, const char *path, Options *options) {
    const char *extension = strrchr(path, '.');
    bool header_lacks_name = options->header && !*options->header;
    if (header_lacks_name && extension && strcmp(extension, ".h") == 0)
        options->header = path;
    else if (options_input_kind(path) == INPUT_ALGOL)
        VEC_PUSH(arena, &options->sources, path);
    else
        VEC_PUSH(arena, &options->link_inputs, path);
}

const char *options_parse(Arena *arena, int argc, char **argv, Options *options) {
    *options = (Options){.command = COMMAND_BUILD, .level = USUAL_LEVEL};
    char **words = argc > 0 ? argv + 1 : argv;
    if (*words && parse_command(*words, options))
        words++;
    while (*words && strcmp(*words, "--") != 0) {
        if (**words != '-' || strcmp(*words, "-") == 0) {
            add_file(arena, *words++, options);
            continue;
        }
        const char *problem = parse_option(arena, &words, options);
        if (problem)
            return problem;
    }
    if (*words) // the "--"
        words++;
    for (; *words; words++)
        VEC_PUSH(arena, &options->program_arguments, *words);
    return options_check(options);
}
