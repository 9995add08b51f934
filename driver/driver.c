// Takes a command line through the pipeline, and decides after each step whether to go on.
#include "driver/driver.h"

#include "frontend/listing.h"
#include "frontend/report.h"

#include "driver/carried.h"
#include "driver/cpm.h"
#include "frontend/convert/convert.h"

#include <errno.h>
#include <limits.h>
#include <llvm/Config/llvm-config.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

Status driver_fail(const char *format, ...) {
    char message[2 * PATH_MAX];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    fputs("algolc: error: ", stderr);
    diag_print_text(stderr, message);
    fputc('\n', stderr);
    return STATUS_WRONG_USE;
}

static bool wants_colour(Colour colour) {
    const char *terminal = getenv("TERM");
    if (colour != COLOUR_AUTO)
        return colour == COLOUR_ALWAYS;
    return isatty(STDERR_FILENO) && !getenv("NO_COLOR") && !(terminal && strcmp(terminal, "dumb") == 0);
}

Status driver_report(Compilation *c) {
    recognise_explain_errors(c);
    if (c->options.json_diagnostics)
        diag_print_json(&c->diag, stderr);
    else
        diag_print(&c->diag, stderr, wants_colour(c->options.colour));
    return c->diag.error_count > 0 ? STATUS_SOURCE_ERROR : STATUS_SUCCESS;
}

static Status write_text(Compilation *c, const Text *text) {
    return files_write(c, c->options.output ? c->options.output : "-", text_bytes(text), false);
}

// A table or listing goes to standard error where a program or an emitted text needs standard output.
static Status write_aside(Compilation *c, const Text *text) {
    const Options *options = &c->options;
    bool emits_text = options->emit != EMIT_EXECUTABLE && options->emit != EMIT_OBJECT;
    bool is_taken = options->output ? strcmp(options->output, "-") == 0 : emits_text;
    if (options->command != COMMAND_RUN && !is_taken)
        return files_write(c, "-", text_bytes(text), false);
    fputs(text_string(text), stderr);
    return STATUS_SUCCESS;
}

static Status write_report(Compilation *c) {
    Text text = {.arena = &c->arena};
    report_print(&text, &c->frontend, &c->dialect, &c->program);
    return write_aside(c, &text);
}

// The listing marks the errors, so it is made before they are printed and forgotten.
static Status list_and_report(Compilation *c) {
    Status listed = STATUS_SUCCESS;
    if (c->options.listing) {
        Text text = {.arena = &c->arena};
        listing_print(&text, &c->frontend);
        listed = write_aside(c, &text);
    }
    Status status = driver_report(c);
    return status != STATUS_SUCCESS ? status : listed;
}

static Status convert_source(Compilation *c) {
    const char *representation = c->options.representation;
    if (c->diag.error_count > 0)
        return driver_report(c);
    compilation_choose_dialect(c);
    if (!representation_is_open(&c->dialect, representation))
        return driver_fail("for the dialect %s, --to takes %s, not '%s'", c->dialect.name,
                           representations_list(&c->arena, &c->dialect, "|"), representation);
    Text text = {.arena = &c->arena};
    convert(&c->frontend, &c->dialect, c->frontend.inputs.items[0], representation, &text);
    return driver_report(c) != STATUS_SUCCESS ? STATUS_SOURCE_ERROR : write_text(c, &text);
}

static int link_objects(Compilation *c) {
    if (!join_objects(c))
        return native_finish_without_source(c);
    compilation_optimise(c);
    Status status = driver_report(c);
    return status == STATUS_SUCCESS ? native_finish(c) : (int)status;
}

static int compile(Compilation *c) {
    const Options *options = &c->options;
    Text text = {.arena = &c->arena};
    compilation_begin(c);
    if (options->sources.count == 0)
        return link_objects(c);
    Status status = compilation_read(c);
    if (status != STATUS_SUCCESS)
        return (int)status;
    if (options->command == COMMAND_CONVERT)
        return (int)convert_source(c);
    compilation_parse(c);
    if (options->emit == EMIT_AST) {
        ast_print(&text, &c->program);
        status = list_and_report(c);
        return (int)(status != STATUS_SUCCESS ? status : write_text(c, &text));
    }
    compilation_lower(c);
    if (c->diag.error_count == 0) {
        carried_attach(c);
        join_units(c);
    }
    if (options->command != COMMAND_CHECK || options->remarks)
        compilation_optimise(c);
    status = list_and_report(c);
    if (status == STATUS_SUCCESS && options->report)
        status = write_report(c);
    if (status != STATUS_SUCCESS || options->command == COMMAND_CHECK)
        return (int)status;
    if (options->emit != EMIT_IR)
        return options_are_for_cpm(options) ? cpm_finish(c) : native_finish(c);
    ir_print(&text, c->module);
    return (int)write_text(c, &text);
}

typedef struct {
    int argc;
    char **argv;
    Compilation compilation;
    int status;
} Job;

static int carry_out(Job *job) {
    Compilation *c = &job->compilation;
    const char *problem = options_parse(&c->arena, job->argc, job->argv, &c->options);
    if (problem)
        return (int)driver_fail("%s (see 'algolc --help')", problem);
    if (c->options.command == COMMAND_HELP)
        options_print_help(stdout);
    else if (c->options.command == COMMAND_VERSION)
        puts("algolc " ALGOLC_VERSION " (LLVM " LLVM_VERSION_STRING ")");
    else
        return compile(c);
    return fflush(stdout) == 0 ? STATUS_SUCCESS
                               : (int)driver_fail("cannot write to standard output: %s", strerror(errno));
}

static void *run_job(void *argument) {
    Job *job = argument;
    MemoryWatch watch;
    memory_watch(&watch);
    jmp_buf on_exhaustion;
    job->compilation.arena.on_exhaustion = &on_exhaustion;
    if (setjmp(on_exhaustion) == 0)
        job->status = carry_out(job);
    else
        job->status = (int)driver_fail(MEMORY_EXHAUSTED);
    files_clean_up(&job->compilation);
    arena_release(&job->compilation.arena);
    return NULL;
}

int driver_main(int argc, char **argv) {
    Job job = {.argc = argc, .argv = argv};
    process_prepare();
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_t thread = {0};
    int error = ENOMEM;
    for (size_t size = memory_plan_stack(); error != 0 && size >= MEMORY_SMALLEST_STACK; size /= 2) {
        pthread_attr_setstacksize(&attributes, size);
        error = pthread_create(&thread, &attributes, run_job, &job);
    }
    pthread_attr_destroy(&attributes);
    if (error != 0)
        return (int)driver_fail("cannot start: %s", strerror(error));
    process_hold_interrupts(true); // they are for the job's thread, which knows when it has files to remove
    pthread_join(thread, NULL);
    process_hold_interrupts(false);
    return job.status;
}
