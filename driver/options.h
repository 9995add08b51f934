// The command line.
#ifndef ALGOLC_DRIVER_OPTIONS_H
#define ALGOLC_DRIVER_OPTIONS_H

#include "base/target.h"
#include "base/text.h"
#include "base/vec.h"
#include "frontend/dialect.h"

#include <stdio.h>

typedef VEC(const char *) StringList;

typedef enum { COMMAND_BUILD, COMMAND_RUN, COMMAND_CHECK, COMMAND_CONVERT, COMMAND_HELP, COMMAND_VERSION } Command;

typedef enum { EMIT_EXECUTABLE, EMIT_AST, EMIT_IR, EMIT_LLVM, EMIT_ASSEMBLY, EMIT_OBJECT, EMIT_RUNTIME } Emit;

typedef enum { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER } Colour;

enum { USUAL_LEVEL = 2 };

typedef struct {
    Command command;
    StringList sources;
    StringList link_inputs; // objects, archives, foreign sources, -L and -l, in their order
    StringList include_folders;
    StringList program_arguments;
    const char *output;
    Emit emit;
    const char *representation;
    bool shared;
    const char *header; // empty for the default name
    bool writes_dependencies;
    const char *dependency_file;

    const char *dialect;
    const char *library;
    bool strict;
    int integer_bits; // 0: the dialect's
    bool trap_overflow;
    int significant; // 0: the dialect's; -1: all
    bool no_checks;
    bool checking;

    bool trace;
    bool post_mortem;
    int post_mortem_levels; // -1: all
    bool omit_tests;
    bool check_optimiser;

    int level;
    bool for_size;
    bool fast_math;
    bool debug_information;
    const char *cpu;
    const char *target;
    uint64_t stack_size;
    unsigned origin; // of a CP/M program; 0 for the usual one
    const char *map; // empty for the default name
    bool counts_cycles;
    const char *disk; // as algolc-cpm takes it
    bool shows_screen;

    bool verbose;
    bool report;
    bool remarks;
    bool listing;
    bool no_warnings;
    bool warnings_are_errors;
    Colour colour;
    bool json_diagnostics;
} Options;

// Reads the command line. Returns NULL, or what is wrong with it.
const char *options_parse(Arena *arena, int argc, char **argv, Options *options);

// Returns NULL, or why the options do not go together. options_parse ends with this.
const char *options_check(const Options *options);

typedef enum { INPUT_ALGOL, INPUT_C, INPUT_FORTRAN, INPUT_OBJECT, INPUT_LIBRARY, INPUT_OPTION } InputKind;

// What a file is, by its name. Assembly language counts as C; -L and -l among the link inputs are options.
InputKind options_input_kind(const char *path);

// True if a file is named for the linker, and not only -L and -l.
bool options_have_foreign_files(const Options *options);

bool options_are_for_cpm(const Options *options);
const Target *options_target(const Options *options);

// True if the program is compiled to be run on this machine, and nowhere else.
bool options_run_here(const Options *options);

// True if hot loops are to get versions for the wider vectors that an x86-64 may have.
bool options_ask_for_versions(const Options *options);

// The library of a dialect that --library names, or NULL.
const Library *options_library(const Options *options, const Dialect *dialect);

void options_print_help(FILE *stream);

#endif
