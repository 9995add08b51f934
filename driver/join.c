// Compiles the sources that objects carry once more, each under its own options, so that the program can adopt their
// procedures (ir/adopt.h). Where that does not succeed, the objects serve as they are.
#include "driver/carried.h"
#include "ir/adopt.h"

#include <string.h>

// What a compilation has for one unit. The sources, and with them the positions, are shared by all.
typedef struct {
    Options options;
    Diagnostics diag;
    Frontend frontend;
    Dialect dialect;
    Program program;
    Linkage linkage;
    IrModule *module;
} Unit;

static Unit present_unit(const Compilation *c) {
    return (Unit){c->options, c->diag, c->frontend, c->dialect, c->program, c->linkage, c->module};
}

static void go_back_to(Compilation *c, const Unit *unit) {
    c->options = unit->options;
    c->diag = unit->diag;
    c->frontend = unit->frontend;
    c->dialect = unit->dialect;
    c->program = unit->program;
    c->linkage = unit->linkage;
    c->module = unit->module;
}

// Makes it the compilation's present unit. False if this compiler finds an error in it.
static bool lower(Compilation *c, const Carried *carried) {
    c->options = carried->options;
    c->options.no_warnings = true;
    c->program = (Program){0};
    compilation_begin(c);
    VEC_EACH(text, &carried->texts) {
        Source *source = sources_add(&c->sources, c->options.sources.items[text_index], (Bytes){text, strlen(text)});
        VEC_PUSH(&c->arena, &c->frontend.inputs, source);
    }
    compilation_parse(c);
    compilation_lower(c);
    return c->diag.error_count == 0;
}

// These two reach the optimiser and the back end for a whole module.
static bool may_share_module(const Options *program, const Options *unit) {
    return program->fast_math == unit->fast_math && (unit->no_checks || !program->no_checks);
}

static size_t adopt(Compilation *c, const CarriedList *list) {
    const Unit program = present_unit(c);
    IrModuleList units = {0};
    c->first_id = c->module->next_id;
    VEC_EACH(carried, list) {
        if (carried.has_program || !may_share_module(&program.options, &carried.options) || !lower(c, &carried))
            continue;
        VEC_PUSH(&c->arena, &units, c->module);
        c->first_id = c->module->next_id;
    }
    go_back_to(c, &program);
    size_t count = ir_adopt(c->module, &units, c->options.remarks ? &c->diag : NULL);
    if (c->options.verbose && count > 0)
        fprintf(stderr, "algolc: %zu procedure%s of other units will be optimised with the program\n", count,
                count == 1 ? "" : "s");
    return count;
}

void join_units(Compilation *c) {
    if (!carried_is_wanted(&c->options) || !ir_imports(c->module))
        return;
    CarriedList list = carried_read(c);
    c->first_carried = c->sources.last;
    adopt(c, &list);
}

// The program keeps the options that it was compiled with; the command says what becomes of it.
static Options options_for_program(Arena *arena, const Options *command, const Options *own, const char *object) {
    Options options = *command;
    options.sources = own->sources;
    options.output = command->output ? command->output : "a.out";
    options.level = own->level;
    options.cpu = own->cpu;
    options.stack_size = own->stack_size;
    options.no_checks = own->no_checks;
    options.fast_math = own->fast_math;
    options.check_optimiser = own->check_optimiser;
    options.link_inputs = (StringList){0};
    VEC_EACH(input, &command->link_inputs)
        if (input != object)
            VEC_PUSH(arena, &options.link_inputs, input);
    return options;
}

// A rule for make must name the program's object, so with one asked for that stays.
static bool only_links_program(const Options *options) {
    bool writes_side_file = options->writes_dependencies || options->dependency_file || options->header;
    return options->emit == EMIT_EXECUTABLE && !options->shared && !writes_side_file;
}

bool join_objects(Compilation *c) {
    if (!carried_is_wanted(&c->options) || !only_links_program(&c->options))
        return false;
    const Unit command = present_unit(c);
    CarriedList list = carried_read(c);
    VEC_EACH(carried, &list) {
        if (!carried.has_program || !carried.is_whole_input || list.count == 1)
            continue;
        if (lower(c, &carried)) {
            c->options = options_for_program(&c->arena, &command.options, &c->options, carried.input);
            if (adopt(c, &list) > 0)
                return true;
        }
        break;
    }
    go_back_to(c, &command);
    return false;
}
