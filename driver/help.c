// Prints what --help shows.
#include "dialects/dialects.h"
#include "driver/option_table.h"
#include "frontend/convert/convert.h"

static void print_option(FILE *stream, const Option *option) {
    enum { HELP_COLUMN = 29 }; // all but the longest options end before it
    int width = fprintf(stream, "  %s", option->name);
    if (option_value_is_optional(option))
        width += fprintf(stream, "%s", option->value);
    else if (option->value)
        width += fprintf(stream, "%c%s", option_is_long(option) ? '=' : ' ', option->value);
    fprintf(stream, "%*s %s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 0, "", option->help);
}

void options_print_help(FILE *stream) {
    fputs("usage: algolc run     FILE... [options] [-- ARGUMENTS]   compile and run\n"
          "       algolc build   FILE... [options] [-o OUTPUT]      write an executable (the default)\n"
          "       algolc check   FILE... [options]                  only report errors\n"
          "       algolc convert FILE --to=REPRESENTATION           the same program in another spelling\n",
          stream);
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        if (!option->name)
            fprintf(stream, "\n%s:\n", option->help);
        else if (option->help)
            print_option(stream, option);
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
