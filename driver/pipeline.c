// The steps from source files to optimised IR.
#include "dialects/dialects.h"
#include "driver/driver.h"
#include "frontend/encoding.h"
#include "ir/optimise.h"
#include "sema/sema.h"

#include <errno.h>
#include <string.h>

void compilation_begin(Compilation *c) {
    const Options *options = &c->options;
    c->names.arena = c->sources.arena = &c->arena;
    c->diag = (Diagnostics){.arena = &c->arena,
                            .sources = &c->sources,
                            .strict = options->strict,
                            .no_warnings = options->no_warnings,
                            .warnings_are_errors = options->warnings_are_errors};
    c->frontend = (Frontend){.arena = &c->arena, .names = &c->names, .sources = &c->sources, .diag = &c->diag};
    VEC_EACH(folder, &options->include_folders)
        VEC_PUSH(&c->arena, &c->frontend.include_folders, folder);
}

void compilation_add_source(Compilation *c, const char *path, Bytes contents) {
    Source *source = frontend_decode(&c->frontend, path, contents);
    if (source)
        VEC_PUSH(&c->arena, &c->frontend.inputs, source);
}

Status compilation_read(Compilation *c) {
    VEC_EACH(path, &c->options.sources) {
        Bytes contents = {0};
        const char *name = strcmp(path, "-") == 0 ? "<stdin>" : path;
        if (frontend_read_file(&c->arena, path, &contents))
            compilation_add_source(c, name, contents);
        else if (errno == EFBIG)
            diag_error(&c->diag, (Span){0}, "limit", "'%s' is larger than %d MiB, the limit for a source file", name,
                       LARGEST_SOURCE_MEBIBYTES)
                ->path = name;
        else
            return driver_fail("cannot read '%s': %s", path, strerror(errno));
    }
    return STATUS_SUCCESS;
}

// The Report's integers are C's; those of any other width are a historic machine's, and keep it.
static void fit_numbers(NumberModel *numbers, const Target *target) {
    if (numbers->integer_bits == target_linux.c_int_bits)
        numbers->integer_bits = target->c_int_bits;
    if (numbers->real_format == REAL_BINARY64 && !target->has_binary64)
        numbers->real_format = REAL_BINARY32;
}

static const Dialect *wanted_dialect(Compilation *c, const char **reason) {
    *reason = "--dialect says so";
    if (c->options.dialect)
        return dialects_find(c->options.dialect);
    *reason = "--library names one of its libraries";
    for (const Dialect *const *dialect = dialects; *dialect; dialect++)
        if (options_library(&c->options, *dialect))
            return *dialect;
    return recognise_dialect(c, reason);
}

void compilation_choose_dialect(Compilation *c) {
    const Options *options = &c->options;
    const char *reason = NULL;
    c->dialect = *wanted_dialect(c, &reason);
    if (options->verbose)
        fprintf(stderr, "algolc: the dialect is %s, because %s\n", c->dialect.name, reason);
    fit_numbers(&c->dialect.numbers, options_target(options));
    if (options->integer_bits != 0)
        c->dialect.numbers.integer_bits = options->integer_bits;
    if (options->trap_overflow)
        c->dialect.numbers.integer_overflow = OVERFLOW_FAULTS;
    if (options->significant != 0)
        c->dialect.significant_characters = options->significant < 0 ? 0 : options->significant;
    if (options->stack_size == 0)
        c->options.stack_size = c->dialect.stack_size;
    c->diag.dialect_name = c->dialect.name;
    c->diag.error_numbers = c->dialect.error_numbers;
    c->diag.restrictions = c->dialect.restrictions;
}

static void choose_library(Compilation *c) {
    Dialect *dialect = &c->dialect;
    const char *reason = "--library says so";
    dialect->library = options_library(&c->options, dialect);
    if (!dialect->library && dialect->choose_library)
        dialect->library = dialect->choose_library(&c->frontend, &c->program, &reason);
    if (!dialect->library)
        return;
    dialect->numbers.conversion_saturates |= dialect->library->conversion_saturates;
    if (c->options.verbose)
        fprintf(stderr, "algolc: the library is %s, because %s\n", dialect->library->name, reason);
}

void compilation_parse(Compilation *c) {
    if (c->diag.error_count > 0)
        return;
    compilation_choose_dialect(c);
    VEC_EACH(source, &c->frontend.inputs)
        if (source_index == 0 || !c->dialect.inputs_are_one_text)
            frontend_parse(&c->frontend, &c->dialect, source, &c->program);
    frontend_name_lookalikes(&c->frontend);
    choose_library(c);
}

// This runs after syntax errors too, so that one compilation finds as much as it can.
void compilation_lower(Compilation *c) {
    if (!c->dialect.name || diag_is_full(&c->diag))
        return;
    const Target *target = options_target(&c->options);
    linkage_decide(c);
    const TestingOptions testing = {c->options.trace, c->options.post_mortem, c->options.post_mortem_levels,
                                    c->options.omit_tests};
    if (!target->is_hosted)
        c->linkage.imports = c->linkage.exports = false;
    const SemaOptions options = {.target = target,
                                 .check_subscripts = !c->options.no_checks,
                                 .checking = c->options.checking,
                                 .links_foreign_code = c->options.link_inputs.count > 0 ||
                                                       c->options.emit != EMIT_EXECUTABLE || c->options.shared,
                                 .testing = testing,
                                 .library_syntax = dialect_algol60.syntax,
                                 .linkage = &c->linkage};
    c->module = sema_lower(&c->frontend, &c->dialect, &c->program, &options);
    bool needs_program = c->options.command != COMMAND_CHECK && c->options.emit == EMIT_EXECUTABLE &&
                         !c->options.shared && !c->options.header && c->options.link_inputs.count == 0;
    if (c->diag.error_count == 0 && !c->program.body && (needs_program || !target->is_hosted)) {
        Position start = c->frontend.inputs.items[0]->start;
        diag_error(&c->diag, (Span){start, start}, "no-program",
                   "there are procedures here, but no program to call them");
    }
}

void compilation_optimise(Compilation *c) {
    if (c->diag.error_count > 0)
        return;
    ir_analyse(c->module);
    ir_settle_persistence(c->module);
    const Options *options = &c->options;
    const char *problem = ir_verify(c->module);
    if (!problem && options->level > 0) {
        ir_optimise(c->module, &(IrOptimiseOptions){.level = options->level,
                                                    .for_size = options->for_size,
                                                    .checks_itself = options->check_optimiser,
                                                    .trusts_subscripts = options->no_checks,
                                                    .regroups_reals = options->fast_math,
                                                    .has_vector_versions = options_ask_for_versions(options),
                                                    .stack_size = options->stack_size,
                                                    .remarks = options->remarks ? &c->diag : NULL});
        problem = ir_verify(c->module);
    }
    if (problem)
        diag_error(&c->diag, (Span){0}, "internal", "internal error: %s", problem);
}
