// Reads the command line. One table gives each option's spelling, its line of help, and what it sets.
#include "driver/options.h"

#include "base/names.h"
#include "dialects/dialects.h"
#include "frontend/convert/convert.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Arena *arena;
    Options *options;
    const char *value;
} Setting;

typedef struct {
    const char *name;
    const char *value; // what its value is called, if it takes one; in brackets if that is optional
    const char *help; // NULL keeps it out of the help
    size_t field; // the offset of a bool that it sets, or of a string that gets its value, unless there is a `set`
    bool (*set)(const Setting *setting); // false if the value will not do
} Option;

#define FIELD(name) offsetof(Options, name), NULL
#define SETTER(function) 0, function

// The place of the value among the names, or -1.
static int choose(const Setting *setting, const char *const *names) {
    for (int i = 0; names[i]; i++)
        if (strcmp(names[i], setting->value) == 0)
            return i;
    return -1;
}

static bool set_dialect(const Setting *setting) {
    setting->options->dialect = setting->value;
    return dialects_find(setting->value) != NULL;
}

static bool set_emit(const Setting *setting) {
    setting->options->emit =
        (Emit)(EMIT_AST + choose(setting, (const char *[]){"ast", "ir", "llvm", "asm", "obj", "runtime", NULL}));
    return setting->options->emit != EMIT_EXECUTABLE;
}

static bool set_compile_only(const Setting *setting) {
    setting->options->emit = EMIT_OBJECT;
    return true;
}

static bool set_level(const Setting *setting) {
    int level = choose(setting, (const char *[]){"0", "1", "2", "3", "s", "", NULL});
    setting->options->for_size = level == 4;
    setting->options->level = level > 3 ? 2 : level;
    return level >= 0;
}

static bool set_integer_bits(const Setting *setting) {
    int choice = choose(setting, (const char *[]){"16", "32", "64", NULL});
    setting->options->integer_bits = choice < 0 ? 0 : 16 << choice;
    return choice >= 0;
}

static bool set_significant(const Setting *setting) {
    char *end = NULL;
    long count = strtol(setting->value, &end, 10);
    bool is_all = strcmp(setting->value, "all") == 0;
    setting->options->significant = is_all ? -1 : (int)count;
    return is_all || (*end == '\0' && count >= 1 && count <= 1000);
}

static bool set_post_mortem(const Setting *setting) {
    char *end = NULL;
    long levels = strtol(setting->value, &end, 10);
    setting->options->post_mortem = true;
    setting->options->post_mortem_levels = *setting->value ? (int)levels : -1;
    return *end == '\0' && levels >= 0 && levels <= 10000;
}

static bool set_stack_size(const Setting *setting) {
    enum { SMALLEST_STACK = 256 * 1024 };
    static const char units[] = "KMG";
    char *end = NULL;
    errno = 0;
    uint64_t size = strtoull(setting->value, &end, 10);
    const char *unit = *end ? strchr(units, *end & ~0x20) : NULL;
    int shift = unit ? 10 * (int)(unit - units + 1) : 0;
    if (errno != 0 || !is_digit(*setting->value) || size == 0 || size >> (46 - shift) != 0 ||
        (*end && (!unit || (end[1] && strcmp(end + 1, "iB") != 0 && strcmp(end + 1, "B") != 0))))
        return false;
    setting->options->stack_size = size << shift < SMALLEST_STACK ? SMALLEST_STACK : size << shift;
    return true;
}

// Takes 0x4300, 4300h or 17152. The addresses at which CP/M itself is known to start stand for its programs'.
static bool set_origin(const Setting *setting) {
    enum { PAGE = 0x100, TRS_80_BASE = 0x4200, HIGHEST = 0xF000 };
    const char *value = setting->value;
    bool has_suffix = strchr("hH", value[strlen(value) - 1]);
    char *end = NULL;
    unsigned long address = strtoul(value, &end, has_suffix || strpbrk(value, "xX") ? 16 : 10);
    setting->options->origin = (unsigned)address + (address == 0 || address == TRS_80_BASE ? PAGE : 0);
    return is_digit(*value) && strlen(end) == has_suffix && address <= HIGHEST && address % PAGE == 0;
}

static bool set_colour(const Setting *setting) {
    int choice = choose(setting, (const char *[]){"auto", "always", "never", NULL});
    setting->options->colour = choice < 0 ? COLOUR_AUTO : (Colour)choice;
    return choice >= 0;
}

static bool set_diagnostics(const Setting *setting) {
    int choice = choose(setting, (const char *[]){"text", "json", NULL});
    setting->options->json_diagnostics = choice == 1;
    return choice >= 0;
}

static bool add_include_folder(const Setting *setting) {
    VEC_PUSH(setting->arena, &setting->options->include_folders, setting->value);
    return true;
}

static bool add_library_folder(const Setting *setting) {
    VEC_PUSH(setting->arena, &setting->options->link_inputs, arena_format(setting->arena, "-L%s", setting->value));
    return true;
}

static bool add_library(const Setting *setting) {
    VEC_PUSH(setting->arena, &setting->options->link_inputs, arena_format(setting->arena, "-l%s", setting->value));
    return true;
}

static bool ask_for_help(const Setting *setting) {
    setting->options->command = COMMAND_HELP;
    return true;
}

static bool ask_for_version(const Setting *setting) {
    setting->options->command = COMMAND_VERSION;
    return true;
}

// A row without a name is a heading of the help.
static const Option table[] = {
    {NULL, NULL, "Language", 0, NULL},
    {"--dialect", "NAME", "one of the dialects below; by default it is recognised from the text", SETTER(set_dialect)},
    {"--strict", NULL, "also refuse what the dialect's original compiler refused", FIELD(strict)},
    {"--integer", "16|32|64", "the width of integers, instead of the dialect's", SETTER(set_integer_bits)},
    {"--trap-overflow", NULL, "make integer overflow a run-time error", FIELD(trap_overflow)},
    {"--significant", "N|all", "how many characters of a name count", SETTER(set_significant)},
    {"--checking", NULL, "make Elliott's checkr, checki, checkb and checks print", FIELD(checking)},
    {"-I", "FOLDER", "look there for inserted source files", SETTER(add_include_folder)},

    {NULL, NULL, "Code", 0, NULL},
    {"-O", "[0|1|2|3|s]", "how hard to optimise; the default is -O2", SETTER(set_level)},
    {"--no-checks", NULL, "drop the subscript checks", FIELD(no_checks)},
    {"--fast-math", NULL, "allow real arithmetic to be regrouped", FIELD(fast_math)},
    {"-g", NULL, "add information for debuggers", FIELD(debug_information)},
    {"--cpu", "NAME|native", "the processor; by default the target's baseline, and native for run", FIELD(cpu)},
    {"--target", "TRIPLE|cpm-z80|cpm-8080", "the machine to compile for; by default this one", FIELD(target)},
    {"--stack", "SIZE", "the program's stack, as 64M or 8G; by default up to 4G", SETTER(set_stack_size)},

    {NULL, NULL, "Testing", 0, NULL},
    {"--trace", NULL, "print the labels and procedures passed and the values assigned", FIELD(trace)},
    {"--post-mortem", "[=LEVELS]", "after a run-time error, print the way there and the variables",
     SETTER(set_post_mortem)},
    {"--omit-tests", NULL, "delete procedures whose names begin with TEST, and their calls", FIELD(omit_tests)},
    {"--check-optimiser", NULL, "keep the checks that the optimiser removes, as tests of algolc",
     FIELD(check_optimiser)},

    {NULL, NULL, "Output", 0, NULL},
    {"-o", "FILE", "where the result goes", FIELD(output)},
    {"--emit", "ast|ir|llvm|asm|obj|runtime", "stop at that form; text goes to standard output", SETTER(set_emit)},
    {"-c", NULL, "the same as --emit=obj", SETTER(set_compile_only)},
    {"--to", "REPRESENTATION", "what convert writes: one of those below", FIELD(representation)},
    {"--shared", NULL, "make a shared library of a file of procedures", FIELD(shared)},
    {"--header", "[=FILE]", "write the C header for a file of procedures", FIELD(header)},
    {"-MD", NULL, "write the dependencies, for make or ninja", FIELD(writes_dependencies)},
    {"-MF", "FILE", "write them there", FIELD(dependency_file)},
    {"-L", "FOLDER", "look there for libraries", SETTER(add_library_folder)},
    {"-l", "NAME", "link with a library", SETTER(add_library)},

    {NULL, NULL, "CP/M", 0, NULL},
    {"--org", "ADDRESS", "where programs are loaded, on a page boundary; 4200h for the TRS-80", SETTER(set_origin)},
    {"--map", "[=FILE]", "write a link map", FIELD(map)},
    {"--cycles", NULL, "after the run, report its T-states", FIELD(counts_cycles)},

    {NULL, NULL, "Messages", 0, NULL},
    {"-w", NULL, "no warnings", FIELD(no_warnings)},
    {"-Werror", NULL, "treat warnings as errors", FIELD(warnings_are_errors)},
    {"--remarks", NULL, "say which parameters stayed closures and which loops kept checks", FIELD(remarks)},
    {"--color", "auto|always|never", "colour the messages; by default on a terminal", SETTER(set_colour)},
    {"--diagnostics", "text|json", "json writes one object a line, for editors", SETTER(set_diagnostics)},
    {"-v", NULL, "say which dialect was chosen and why, and which tools are run", FIELD(verbose)},
    {"--report", NULL, "list the procedures, labels and ends with their lines", FIELD(report)},
    {"--listing", NULL, "list the source with line numbers, and its errors marked", FIELD(listing)},
    {"--help", NULL, "print this", SETTER(ask_for_help)},
    {"-h", NULL, NULL, SETTER(ask_for_help)},
    {"--version", NULL, "print the version", SETTER(ask_for_version)},
};

static bool is_long(const Option *option) {
    return option->name[1] == '-';
}

static bool value_is_optional(const Option *option) {
    return option->value && option->value[0] == '[';
}

void options_print_help(FILE *stream) {
    fputs("usage: algolc run     FILE... [options] [-- ARGUMENTS]   compile and run\n"
          "       algolc build   FILE... [options] [-o OUTPUT]      write an executable (the default)\n"
          "       algolc check   FILE... [options]                  only report errors\n"
          "       algolc convert FILE --to=REPRESENTATION           the same program in another spelling\n",
          stream);
    for (const Option *option = table; option < table + COUNT_OF(table); option++) {
        if (!option->name) {
            fprintf(stream, "\n%s:\n", option->help);
        } else if (option->help) {
            const char *joint = !option->value || value_is_optional(option) ? "" : (is_long(option) ? "=" : " ");
            int width = fprintf(stream, "  %s%s%s", option->name, joint, option->value ? option->value : "");
            fprintf(stream, "%*s %s\n", width < 29 ? 29 - width : 0, "", option->help);
        }
    }
    fputs("\nDialects:\n", stream);
    for (const Dialect *const *dialect = dialects; *dialect; dialect++)
        fprintf(stream, "  %-10s %s\n", (*dialect)->name, (*dialect)->title);
    fputs("\nRepresentations:\n", stream);
    Arena arena = {0};
    for (const Dialect *const *dialect = dialects; *dialect; dialect++)
        fprintf(stream, "  %-10s %s\n", (*dialect)->name, representations_list(&arena, *dialect, " "));
    arena_release(&arena);
    fputs("\nExit status: 0 success, 1 errors in the source, 2 wrong use or a missing tool, 3 a run-time error.\n",
          stream);
}

// Finds the option that a word names. `value` is set to what is attached to the name, or NULL.
static const Option *find_option(const char *word, const char **value) {
    const Option *found = NULL;
    for (const Option *option = table; option < table + COUNT_OF(table); option++) {
        if (!option->name || !starts_with(word, option->name))
            continue;
        const char *rest = word + strlen(option->name);
        if (*rest == '\0') {
            *value = NULL;
            return option;
        }
        if (option->value && (!is_long(option) || *rest == '=')) {
            *value = rest + is_long(option);
            found = option;
        }
    }
    return found;
}

static const char *unknown_option(Arena *arena, const char *word) {
    const char *name = arena_copy(arena, word, strcspn(word, "="));
    for (const Option *option = table; option < table + COUNT_OF(table); option++)
        if (option->name && is_long(option) && names_distance(name, option->name) <= 2)
            return arena_format(arena,
                                strcmp(name, option->name) == 0 ? "'%s' is wrong: '%s' takes no value"
                                                                : "unknown option '%s'; did you mean '%s'?",
                                word, option->name);
    return arena_format(arena, "unknown option '%s'", word);
}

static const char *wrong_value(Arena *arena, const Option *option, const char *value) {
    Text choices = {.arena = arena};
    for (const Dialect *const *dialect = dialects; option->set == set_dialect && *dialect; dialect++)
        text_format(&choices, "%s%s", dialect == dialects ? "" : "|", (*dialect)->name);
    return arena_format(arena, "%s takes %s, not '%s'", option->name,
                        choices.length > 0 ? choices.bytes : option->value, value);
}

// Deals with the option at `*words`, and passes it and its value.
static const char *parse_option(Arena *arena, char ***words, Options *options) {
    const char *word = *(*words)++;
    const char *value = NULL;
    const Option *option = find_option(word, &value);
    if (!option)
        return unknown_option(arena, word);
    if (option->value && !value)
        value = value_is_optional(option) ? "" : *(*words)++;
    if (option->value && !value_is_optional(option) && (!value || !*value))
        return arena_format(arena, "%s needs a value: %s", option->name, option->value);
    if (option->set)
        return option->set(&(Setting){arena, options, value}) ? NULL : wrong_value(arena, option, value);
    if (option->value)
        memcpy((char *)options + option->field, (const void *)&value, sizeof value);
    else
        *(bool *)((char *)options + option->field) = true;
    return NULL;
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
    const char *version = strstr(path, ".so.");
    return version && !version[3 + strspn(version + 3, ".0123456789")] ? INPUT_LIBRARY : INPUT_ALGOL;
}

static const char *check_linking(const Options *options) {
    bool has_files = false;
    VEC_EACH(input, &options->link_inputs)
        has_files |= options_input_kind(input) != INPUT_OPTION;
    if (options->emit == EMIT_RUNTIME)
        return options->sources.count > 0 || has_files ? "--emit=runtime takes no files" : NULL;
    if (options->sources.count == 0 && (!has_files || options->command > COMMAND_RUN || options->header))
        return "no source file is given";
    if (options->emit != EMIT_EXECUTABLE && (has_files || options->shared))
        return "-c and --emit do not link, so they take neither foreign files nor --shared";
    if (options->command != COMMAND_BUILD &&
        (options->shared || options->header || options->writes_dependencies || options->dependency_file))
        return "--shared, --header, -MD and -MF belong to 'build'";
    return NULL;
}

bool options_are_for_cpm(const Options *options) {
    return options->target && starts_with(options->target, "cpm");
}

const Target *options_target(const Options *options) {
    return options_are_for_cpm(options) ? &target_cpm : &target_linux;
}

static const char *check_cpm(const Options *options) {
    if (!options_are_for_cpm(options))
        return options->origin || options->map || options->counts_cycles
                   ? "--org, --map and --cycles belong to --target=cpm-z80 and cpm-8080"
                   : NULL;
    if (strcmp(options->target, "cpm-z80") != 0 && strcmp(options->target, "cpm-8080") != 0)
        return "the CP/M targets are cpm-z80 and cpm-8080";
    if (options->sources.count == 0 || options->emit >= EMIT_OBJECT || options->shared || options->header)
        return "for CP/M the whole program is compiled at once: there are no objects, libraries or headers";
    if (options->cpu || options->stack_size)
        return "--cpu and --stack do not apply to CP/M: the target names the processor, and the stack is all free memory";
    if (options->counts_cycles && options->command != COMMAND_RUN)
        return "--cycles belongs to 'run'";
    return options->map && options->emit != EMIT_EXECUTABLE ? "--map needs a linked program, not --emit" : NULL;
}

static const char *check_combination(const Options *options) {
    if (options->command == COMMAND_HELP || options->command == COMMAND_VERSION)
        return NULL;
    const char *problem = check_linking(options);
    problem = problem ? problem : check_cpm(options);
    if (problem)
        return problem;
    bool converts = options->command == COMMAND_CONVERT;
    if (converts != (options->representation != NULL))
        return converts ? "'convert' needs --to=REPRESENTATION" : "--to belongs to 'convert'";
    if (converts && options->sources.count > 1)
        return "'convert' takes one file at a time";
    if (options->command != COMMAND_BUILD && ((options->output && !converts) || options->emit != EMIT_EXECUTABLE))
        return "-o, -c and --emit belong to 'build'";
    if (options->command != COMMAND_RUN && options->program_arguments.count > 0)
        return "arguments after '--' belong to 'run'";
    return NULL;
}

const char *options_parse(Arena *arena, int argc, char **argv, Options *options) {
    *options = (Options){.level = 2};
    char **words = argv + (argc > 0);
    int command =
        *words ? choose(&(Setting){.value = *words}, (const char *[]){"build", "run", "check", "convert", "help", NULL})
               : -1;
    if (command >= 0) {
        options->command = (Command)command;
        words++;
    }
    while (*words && strcmp(*words, "--") != 0) {
        if (**words != '-' || strcmp(*words, "-") == 0) {
            const char *path = *words++;
            const char *extension = strrchr(path, '.');
            if (options->header && !*options->header && extension && strcmp(extension, ".h") == 0)
                options->header = path;
            else
                VEC_PUSH(arena, options_input_kind(path) == INPUT_ALGOL ? &options->sources : &options->link_inputs,
                         path);
            continue;
        }
        const char *problem = parse_option(arena, &words, options);
        if (problem)
            return problem;
    }
    for (words += *words != NULL; *words; words++)
        VEC_PUSH(arena, &options->program_arguments, *words);
    return check_combination(options);
}
