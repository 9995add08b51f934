// Each option's spelling, its line of help, and what it sets.
#include "driver/option_table.h"

#include "base/cpm_options.h"
#include "dialects/dialects.h"
#include "frontend/scanner.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define FIELD(name) offsetof(Options, name), NULL
#define SETTER(function) 0, function

// A word that an option takes, and what it stands for. A list of them ends with a row of zeros.
typedef struct {
    const char *word;
    int meaning;
} Choice;

// NULL if the value is none of them.
static const Choice *choose(const Setting *setting, const Choice *choices) {
    for (const Choice *choice = choices; choice->word; choice++)
        if (strcmp(choice->word, setting->value) == 0)
            return choice;
    return NULL;
}

static bool set_dialect(const Setting *setting) {
    setting->options->dialect = setting->value;
    return dialects_find(setting->value) != NULL;
}

static bool set_library(const Setting *setting) {
    setting->options->library = setting->value;
    for (const Dialect *const *dialect = dialects; *dialect; dialect++)
        if (options_library(setting->options, *dialect))
            return true;
    return false;
}

static bool set_emit(const Setting *setting) {
    static const Choice forms[] = {
        {"ast", EMIT_AST},
        {"ir", EMIT_IR},
        {"llvm", EMIT_LLVM},
        {"asm", EMIT_ASSEMBLY},
        {"obj", EMIT_OBJECT},
        {"runtime", EMIT_RUNTIME},
        {0},
    };
    const Choice *form = choose(setting, forms);
    if (form)
        setting->options->emit = (Emit)form->meaning;
    return form != NULL;
}

static bool set_compile_only(const Setting *setting) {
    setting->options->emit = EMIT_OBJECT;
    return true;
}

static bool set_level(const Setting *setting) {
    static const Choice levels[] = {{"0", 0}, {"1", 1}, {"2", 2}, {"3", 3}, {"s", USUAL_LEVEL}, {"", USUAL_LEVEL}, {0}};
    const Choice *level = choose(setting, levels);
    if (!level)
        return false;
    setting->options->level = level->meaning;
    setting->options->for_size = strcmp(level->word, "s") == 0;
    return true;
}

static bool set_integer_bits(const Setting *setting) {
    static const Choice widths[] = {{"16", 16}, {"32", 32}, {"64", 64}, {0}};
    const Choice *width = choose(setting, widths);
    if (width)
        setting->options->integer_bits = width->meaning;
    return width != NULL;
}

static bool set_significant(const Setting *setting) {
    enum { MOST = 1000 }; // more is as good as all
    char *end = NULL;
    long count = strtol(setting->value, &end, 10);
    bool is_all = strcmp(setting->value, "all") == 0;
    setting->options->significant = is_all ? -1 : (int)count;
    return is_all || (*end == '\0' && count >= 1 && count <= MOST);
}

static bool set_post_mortem(const Setting *setting) {
    enum { MOST = 10000 }; // more is as good as all
    char *end = NULL;
    long levels = strtol(setting->value, &end, 10);
    setting->options->post_mortem = true;
    setting->options->post_mortem_levels = *setting->value ? (int)levels : -1;
    return *end == '\0' && levels >= 0 && levels <= MOST;
}

// The bytes in a unit such as M, MB or MiB, or in none; 0 if it is something else.
static uint64_t size_of_unit(const char *unit) {
    if (!*unit)
        return 1;
    const char *ending = unit + 1;
    if (*ending && strcmp(ending, "iB") != 0 && strcmp(ending, "B") != 0)
        return 0;
    switch (toupper((unsigned char)*unit)) {
    case 'K': return UINT64_C(1) << 10;
    case 'M': return UINT64_C(1) << 20;
    case 'G': return UINT64_C(1) << 30;
    default: return 0;
    }
}

static bool set_stack_size(const Setting *setting) {
    const uint64_t smallest = 256 * 1024; // the runtime and the C library need some too
    const uint64_t too_large = UINT64_C(1) << 46; // half of the addresses that a process has on x86-64
    char *end = NULL;
    errno = 0;
    uint64_t count = strtoull(setting->value, &end, 10);
    bool is_number = errno == 0 && is_digit(*setting->value);
    uint64_t unit = size_of_unit(end);
    if (!is_number || count == 0 || unit == 0 || count >= too_large / unit)
        return false;
    setting->options->stack_size = count * unit < smallest ? smallest : count * unit;
    return true;
}

static bool set_origin(const Setting *setting) {
    return cpm_read_origin(setting->value, &setting->options->origin);
}

static bool set_disk(const Setting *setting) {
    unsigned kilobytes = 0;
    unsigned entries = 0;
    setting->options->disk = setting->value;
    return cpm_read_disk(setting->value, &kilobytes, &entries);
}

static bool set_colour(const Setting *setting) {
    static const Choice times[] = {{"auto", COLOUR_AUTO}, {"always", COLOUR_ALWAYS}, {"never", COLOUR_NEVER}, {0}};
    const Choice *when = choose(setting, times);
    if (when)
        setting->options->colour = (Colour)when->meaning;
    return when != NULL;
}

static bool set_diagnostics(const Setting *setting) {
    setting->options->json_diagnostics = strcmp(setting->value, "json") == 0;
    return setting->options->json_diagnostics || strcmp(setting->value, "text") == 0;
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

const Option option_table[] = {
    {NULL, NULL, "Language", 0, NULL},
    {"--dialect", "NAME", "one of the dialects below; by default it is recognised from the text", SETTER(set_dialect)},
    {"--library", "marst|nase|os360|os360-long|edinburgh",
     "whose standard procedures algol60 has; by default the program shows it", SETTER(set_library)},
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
    {"--cpu", "NAME|native", "the processor; by default any of the target's, and native for run", FIELD(cpu)},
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
    {"--disk", "8-inch|KILOBYTES,ENTRIES", "run with disks of that capacity and directory", SETTER(set_disk)},
    {"--screen", NULL, "run as CP/M's screen shows it, with what is typed", FIELD(shows_screen)},

    {NULL, NULL, "Messages", 0, NULL},
    {"-w", NULL, "no warnings", FIELD(no_warnings)},
    {"-Werror", NULL, "treat warnings as errors", FIELD(warnings_are_errors)},
    {"--remarks", NULL, "say what the optimiser could not do, or had no budget for", FIELD(remarks)},
    {"--color", "auto|always|never", "colour the messages; by default on a terminal", SETTER(set_colour)},
    {"--diagnostics", "text|json", "json writes one object a line, for editors", SETTER(set_diagnostics)},
    {"-v", NULL, "say which dialect and library were chosen and why, and which tools are run", FIELD(verbose)},
    {"--report", NULL, "list the procedures, labels and ends with their lines", FIELD(report)},
    {"--listing", NULL, "list the source with line numbers, and its errors marked", FIELD(listing)},
    {"--help", NULL, "print this", SETTER(ask_for_help)},
    {"-h", NULL, NULL, SETTER(ask_for_help)},
    {"--version", NULL, "print the version", SETTER(ask_for_version)},
};

const size_t option_count = COUNT_OF(option_table);

bool option_is_long(const Option *option) {
    return starts_with(option->name, "--");
}

bool option_value_is_optional(const Option *option) {
    return option->value && option->value[0] == '[';
}

const char *option_values_taken(Arena *arena, const Option *option) {
    if (option->set != set_dialect)
        return option->value;
    Text names = {.arena = arena};
    for (const Dialect *const *dialect = dialects; *dialect; dialect++)
        text_format(&names, "%s%s", dialect == dialects ? "" : "|", (*dialect)->name);
    return text_string(&names);
}
