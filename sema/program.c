// The program as a whole.
//
// It sits inside several scopes. Outermost is the library that all dialects share; then the dialect's environment,
// whose procedures replace those of the same name, as those of a chosen library do in turn; then the procedures that
// are declared outside the program. The body of a library procedure is lowered only if something calls it.
#include "sema/testing.h"

#define COMMON_LIBRARY "stdlib/common.alg"

static IrType real_type(RealFormat format) {
    static const IrType types[] = {[REAL_BINARY64] = IR_F64, [REAL_BINARY32] = IR_F32, [REAL_WHOLE32] = IR_I32};
    return types[format];
}

// The libraries compute with the dialect's numbers and share its ways of passing parameters, but are standard ALGOL.
static const Dialect *library_dialect(Sema *s) {
    Dialect *library = NEW(s->arena, Dialect);
    const Dialect *own = s->dialect;
    *library = (Dialect){
        .name = own->name,
        .syntax = s->options->library_syntax,
        .semantics = own->semantics,
        .numbers = own->numbers,
        .booleans_are_integers = own->booleans_are_integers,
        .true_is_negative = own->true_is_negative,
        .arrays_by_columns = own->arrays_by_columns,
        .subscripts_checked_as_whole = own->subscripts_checked_as_whole,
        .byte_arrays_pass_as_integer = own->byte_arrays_pass_as_integer,
        .name_actual_keeps_type = own->name_actual_keeps_type,
    };
    return library;
}

static void open_library(Sema *s, const Dialect *written_in, const char *file, const Intrinsic *intrinsics) {
    sema_open_scope(s)->is_library = true;
    for (const Intrinsic *intrinsic = intrinsics; intrinsic && intrinsic->name; intrinsic++)
        sema_declare(s, SYMBOL_INTRINSIC, (Identifier){.name = names_of(s->frontend->names, intrinsic->name)},
                     TYPE_NONE)
            ->intrinsic = intrinsic;
    const Source *source = file ? frontend_built_in(s->frontend, file) : NULL;
    Program library = {0};
    if (source)
        frontend_parse(s->frontend, written_in, source, &library);
    VEC_EACH(decl, &library.procedures)
        sema_declare_decl(s, decl);
}

static void open_libraries(Sema *s) {
    const Dialect *written_in = library_dialect(s);
    const Library *chosen = s->dialect->library;
    open_library(s, written_in, COMMON_LIBRARY, sema_library_intrinsics);
    open_library(s, written_in, s->dialect->environment, s->hooks->intrinsics);
    for (size_t i = 0; chosen && chosen->files[i]; i++)
        open_library(s, written_in, chosen->files[i], NULL);
    s->library = s->scope;
}

const Scope *sema_open_library_file(Sema *s, const char *file) {
    Scope *scope = s->scope;
    Position here = s->m->here;
    s->scope = s->library;
    open_library(s, library_dialect(s), file, NULL);
    const Scope *opened = s->scope;
    s->scope = scope;
    s->m->here = here;
    return opened;
}

// A body sees the whole library, so that what replaces a procedure does so for the library's own calls too.
static void lower_library_procedures(Sema *s) {
    s->dialect = library_dialect(s);
    s->in_library = true;
    VEC_EACH(procedure, &s->core->wanted) {
        bool has_file_of_its_own = procedure->scope->outer == s->library;
        if (!has_file_of_its_own)
            procedure->formal_scope->outer = s->library;
        sema_define_procedure(s, procedure);
    }
}

// A `code` declaration outside the program may stand for a procedure of another file, or of the library.
static bool is_import(Sema *s, const Decl *decl) {
    if (decl->body || decl->code_symbol)
        return false;
    VEC_EACH(other, &s->program->procedures)
        if (other->body && other->identifier.name == decl->identifier.name)
            return true;
    return sema_find(s, decl->identifier) != NULL;
}

static void lower_outer_procedures(Sema *s) {
    const Scope *scope = sema_open_scope(s);
    VEC_EACH(decl, &s->program->procedures)
        if (!is_import(s, decl))
            sema_declare_decl(s, decl);
    VEC_EACH(symbol, &scope->symbols)
        if (symbol->type != TYPE_ERROR)
            sema_define_procedure(s, symbol);
}

static void lower_program(Sema *s) {
    IrModule *m = s->m;
    m->here = s->program->body->span.start;
    s->function = m->program = ir_function(m, "the program", IR_ROLE_PROGRAM, NULL, IR_VOID);
    IrList steps = {0};
    sema_begin_post_mortem(s, &steps);
    if (s->hooks->begin_program)
        s->hooks->begin_program(s, &steps);
    VEC_PUSH(s->arena, &steps, sema_as_block(s, s->program->body));
    if (s->program->body->end.start != 0)
        m->here = s->program->body->end.start;
    if (s->hooks->end_program)
        s->hooks->end_program(s, &steps);
    m->program->body = sema_finish(s, &steps, NULL);
}

// Returns NULL if it has changed `revised`, which may be NULL to forbid that.
static IrModule *lower(Frontend *frontend, const Dialect *dialect, Program *program, const SemaOptions *options,
                       Dialect *revised) {
    static const Semantics no_hooks = {0};
    IrModule *m = NEW(frontend->arena, IrModule);
    *m = (IrModule){
        .arena = frontend->arena,
        .sources = frontend->sources,
        .target = options->target,
        .index_type = ir_integer_type(options->target->address_bits),
        .integer_bits = dialect->numbers.integer_bits,
        .arrays_by_columns = dialect->arrays_by_columns,
        .dialect_name = dialect->name,
        .tells_below_from_above = dialect->subscript_below_is_another_error,
        .fault_numbers = dialect->error_numbers,
        .next_id = options->linkage ? options->linkage->first_id : 0,
    };
    SemaCore core = {0};
    Sema sema = {
        .arena = frontend->arena,
        .frontend = frontend,
        .diag = frontend->diag,
        .options = options,
        .program = program,
        .m = m,
        .dialect = dialect,
        .hooks = dialect->semantics ? dialect->semantics : &no_hooks,
        .integer = ir_integer_type(dialect->numbers.integer_bits),
        .real = real_type(dialect->numbers.real_format),
        .core = &core,
    };
    Sema *s = &sema;
    open_libraries(s);
    lower_outer_procedures(s);
    if (program->body)
        lower_program(s);
    if (revised && s->diag->error_count == 0 && s->hooks->revise && s->hooks->revise(s, revised))
        return NULL;
    sema_report_unfit_constants(s);
    sema_finish_foreign(s);
    lower_library_procedures(s);
    if (s->diag->error_count > 0)
        return m;
    VEC_EACH(symbol, &s->core->unused)
        diag_warning(s->diag, symbol->identifier.span, "unused", "'%s' is declared but never used",
                     symbol->identifier.name);
    sema_finish_post_mortem(s);
    if (core.has_claimed_labels)
        sema_settle_entries(s);
    if (s->hooks->finish)
        s->hooks->finish(s);
    return m;
}

IrModule *sema_lower(Frontend *frontend, const Dialect *dialect, Program *program, const SemaOptions *options) {
    Diagnostics *diag = frontend->diag;
    size_t messages = diag->list.count;
    size_t warnings = diag->warning_count;
    Dialect *revised = NEW(frontend->arena, Dialect);
    *revised = *dialect;
    IrModule *m = lower(frontend, dialect, program, options, revised);
    if (m)
        return m;
    diag->list.count = messages;
    diag->warning_count = warnings;
    return lower(frontend, revised, program, options, NULL);
}
