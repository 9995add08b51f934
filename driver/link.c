// Links through the system's C compiler, which knows where the C library and its start-up files are.
//
// What object files need shows only in what the linker misses. So a link that fails is amended and tried again: with
// libffi, with Fortran's library, or with a Fortran routine in the place of a C function. Whatever is still missing is
// reported at its ALGOL declaration.
#include "driver/native.h"
#include "ir/symbols.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    Compilation *c;
    const char *path, *folder;
    StringList objects, libraries, amendments;
    StringList missing; // symbols for which nothing more can be done
    StringList adapted; // those for which Fortran has been tried
    UnitRecords records;
} Link;

static bool contains(const StringList *list, const char *word) {
    VEC_EACH(item, list)
        if (strcmp(item, word) == 0)
            return true;
    return false;
}

// False if it is there already.
static bool add_once(Link *link, StringList *list, const char *word) {
    if (contains(list, word))
        return false;
    VEC_PUSH(&link->c->arena, list, word);
    return true;
}

static Status compile_source(Link *link, const char *source, Tool tool) {
    Compilation *c = link->c;
    const Options *options = &c->options;
    StringList words = toolchain_command(c, tool);
    if (words.count == 0)
        return STATUS_WRONG_USE;
    const char *object = arena_format(&c->arena, "%s/%zu.o", link->folder, link->objects.count);
    toolchain_add(c, &words, "-c", "-fPIC", options->for_size ? "-Os" : arena_format(&c->arena, "-O%d", options->level),
                  source, "-o", object, options->debug_information ? "-g" : NULL, NULL);
    VEC_EACH(folder, &options->include_folders)
        toolchain_add(c, &words, "-I", folder, NULL);
    toolchain_add(c, &words, "-I", link->folder, NULL);
    if (tool == TOOL_FORTRAN) {
        toolchain_add(c, &words, "-J", link->folder, NULL);
        add_once(link, &link->amendments, "-lgfortran");
    }
    VEC_PUSH(&c->arena, &link->objects, object);
    if (process_run(c, &words) == 0)
        return STATUS_SUCCESS;
    driver_fail("'%s' cannot be compiled", source);
    return STATUS_SOURCE_ERROR;
}

// `run` must find the libraries where the linker has.
static void search_when_run(Link *link, const char *folder) {
    char whole[PATH_MAX];
    if (link->c->options.command == COMMAND_RUN && realpath(folder, whole))
        toolchain_add(link->c, &link->libraries, "-Xlinker", arena_format(&link->c->arena, "-rpath=%s", whole), NULL);
}

static Status add_input(Link *link, const char *input) {
    Compilation *c = link->c;
    const char *slash = strrchr(input, '/');
    InputKind kind = options_input_kind(input);
    if (kind != INPUT_OPTION && access(input, R_OK) != 0)
        return driver_fail("cannot read '%s': %s", input, strerror(errno));
    if (kind == INPUT_C || kind == INPUT_FORTRAN)
        return compile_source(link, input, kind == INPUT_C ? TOOL_C : TOOL_FORTRAN);
    VEC_PUSH(&c->arena, kind == INPUT_OBJECT ? &link->objects : &link->libraries, input);
    if (starts_with(input, "-L"))
        search_when_run(link, input + 2);
    else if (kind == INPUT_LIBRARY)
        search_when_run(link, slash ? arena_copy(&c->arena, input, (size_t)(slash + 1 - input)) : ".");
    return STATUS_SUCCESS;
}

// The runtime comes before the libraries too: a shared one has a copy, which is to give way to the program's.
static StringList link_command(Link *link, const char *compiler, const char *runtime) {
    Compilation *c = link->c;
    StringList words = {0};
    // The unwinder is linked in, so that the program needs only the C library.
    toolchain_add(c, &words, compiler, "-o", link->path, "-static-libgcc", "-Wl,--gc-sections,--trace", NULL);
    if (c->options.shared) {
        const char *output = files_output_path(c, ".so");
        const char *name = strrchr(output, '/') ? strrchr(output, '/') + 1 : output;
        toolchain_add(c, &words, "-shared", "-Wl,--no-undefined", "-Xlinker",
                      arena_format(&c->arena, "-soname=%s", name), NULL);
    }
    VEC_EACH(object, &link->objects)
        VEC_PUSH(&c->arena, &words, object);
    toolchain_add(c, &words, runtime, "-Wl,--no-as-needed", NULL);
    VEC_EACH(library, &link->libraries)
        VEC_PUSH(&c->arena, &words, library);
    toolchain_add(c, &words, "-Wl,--as-needed", runtime, NULL);
    VEC_EACH(amendment, &link->amendments)
        VEC_PUSH(&c->arena, &words, amendment);
    VEC_PUSH(&c->arena, &words, "-lm");
    return words;
}

// `trace` has a line for each file that the linker opened. Once it has succeeded, its result shows just those
// members of archives that it took, and only shared libraries are left to read.
static void read_records(Link *link, const char *trace, bool is_linked) {
    Compilation *c = link->c;
    StringList seen = {0};
    link->records.count = 0;
    if (is_linked)
        units_read(c, link->path, &link->records);
    for (char *rest = arena_format(&c->arena, "%s", trace); rest && *rest;) {
        const char *file = strsep(&rest, "\n");
        if ((!is_linked || strstr(file, ".so")) && add_once(link, &seen, file))
            units_read(c, file, &link->records);
    }
}

// The symbols that follow a phrase in the linker's messages.
static void find_symbols(Link *link, const char *errors, const char *phrase, StringList *symbols) {
    for (const char *at = strstr(errors, phrase); at; at = strstr(at, phrase)) {
        at += strlen(phrase);
        if (*at == '`' || *at == '\'')
            at++;
        add_once(link, symbols, arena_copy(&link->c->arena, at, strcspn(at, "'\n")));
    }
}

static const char *fortran_name(Compilation *c, const char *symbol) {
    return arena_format(&c->arena, "%s_", names_lower_case(&c->names, symbol));
}

static const char *as_declared(const Link *link, const char *symbol) {
    VEC_EACH(declared, &link->adapted)
        if (strcmp(fortran_name(link->c, declared), symbol) == 0)
            return declared;
    return symbol;
}

// A call that goes to an ALGOL unit never takes its path for C, so a program with no other needs no libffi.
static bool amend_callbacks(Link *link, bool has_runtime_for_them) {
    if (!link->c->options.shared && !units_need_callbacks(link->c, &link->records))
        return add_once(link, &link->amendments,
                        "-Wl,--defsym=algol_with_callbacks=algol_stop,--defsym=algol_callback=algol_stop");
    return has_runtime_for_them && add_once(link, &link->amendments, "-lffi");
}

// True if there is something new to try.
static bool amend(Link *link, const char *errors) {
    Compilation *c = link->c;
    StringList symbols = {0};
    find_symbols(link, errors, "undefined reference to ", &symbols);
    find_symbols(link, errors, "undefined symbol: ", &symbols);
    bool is_amended = false;
    VEC_EACH(symbol, &symbols) {
        const char *adapter = arena_format(&c->arena, IR_FORTRAN_ADAPTER "%s", symbol);
        if (starts_with(symbol, "ffi_") || strcmp(symbol, "algol_callback") == 0) {
            is_amended |= amend_callbacks(link, starts_with(symbol, "ffi_"));
        } else if (starts_with(symbol, "_gfortran_")) {
            is_amended |= add_once(link, &link->amendments, "-lgfortran");
        } else if (units_find(&link->records, "adapter", adapter) && add_once(link, &link->adapted, symbol)) {
            is_amended |= add_once(link, &link->amendments,
                                   arena_format(&c->arena, "-Wl,--defsym=\"%s\"=\"%s\",--require-defined=%s", symbol,
                                                adapter, fortran_name(c, symbol)));
        } else if (strcmp(symbol, "algol_with_callbacks") != 0) {
            add_once(link, &link->missing, symbol);
        }
    }
    return is_amended;
}

static Status explain_failure(Link *link, const char *errors) {
    Compilation *c = link->c;
    const char *target = toolchain_foreign_target(c);
    if (strstr(errors, "-lffi") || strstr(errors, "`algol_callback'"))
        return driver_fail("passing a procedure to foreign code needs libffi%s%s; Debian's package is libffi-dev",
                           target ? " for " : "", target ? target : "");
    bool is_explained = link->missing.count > 0;
    VEC_EACH(symbol, &link->missing) {
        if (strcmp(symbol, "main") == 0)
            driver_fail("there are procedures here, but no program to call them");
        else
            is_explained &= units_report_missing(c, &link->records, as_declared(link, symbol));
    }
    if (!is_explained) {
        fputs(errors, stderr);
        driver_fail("linking failed");
    }
    return STATUS_SOURCE_ERROR;
}

static Status link_until_settled(Link *link, const char *compiler, const char *runtime) {
    Compilation *c = link->c;
    for (;;) {
        StringList words = link_command(link, compiler, runtime);
        const char *trace = NULL;
        const char *errors = NULL;
        bool is_linked = toolchain_capture(c, &words, &trace, &errors);
        if (!is_linked || c->options.link_inputs.count > 0)
            read_records(link, trace, is_linked);
        if (!units_agree(c, &link->records))
            return STATUS_SOURCE_ERROR;
        if (is_linked) {
            fputs(errors, stderr);
            return STATUS_SUCCESS;
        }
        if (!amend(link, errors))
            return explain_failure(link, errors);
    }
}

static Status link_in_folder(Link *link, const char *compiler, const char *runtime) {
    Compilation *c = link->c;
    // A C source of this very command may include the header.
    if (c->options.header && side_files_write_header(c, link->folder) != STATUS_SUCCESS)
        return STATUS_WRONG_USE;
    VEC_EACH(input, &c->options.link_inputs) {
        Status status = add_input(link, input);
        if (status != STATUS_SUCCESS)
            return status;
    }
    return link_until_settled(link, compiler, runtime);
}

Status link_output(Compilation *c, Bytes object, const char *path) {
    StringList compiler = toolchain_command(c, TOOL_C);
    Bytes archive = compiler.count > 0 ? runtime_archive(c) : (Bytes){0};
    const char *runtime = archive.bytes ? files_write_temporary(c, "runtime.a", archive) : NULL;
    const char *own = runtime && object.bytes ? files_write_temporary(c, "program.o", object) : NULL;
    Link link = {.c = c, .path = path};
    if (runtime && (own || !object.bytes))
        link.folder = toolchain_make_folder(c, "objects");
    if (!link.folder)
        return STATUS_WRONG_USE;
    toolchain_add(c, &link.objects, own, NULL);
    return link_in_folder(&link, compiler.items[0], runtime);
}
