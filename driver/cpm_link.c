// Assembles and links a CP/M program with GNU binutils, having made sure that it can fit in memory.
#include "driver/cpm.h"
#include "driver/native.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

// No CP/M leaves more than this to a program; a machine with less is noticed when the program starts.
enum { HIGHEST_TOP = 0xFE00 };

typedef struct {
    const Z80Options *target;
    unsigned stack; // the least that the program needs
    Z80Sizes sizes;
    StringList objects;
} Link;

static Status run_tool(Compilation *c, const StringList *words, const char *job) {
    int status = process_run(c, words);
    if (status < 0)
        return driver_fail("cannot run '%s', which is needed for CP/M targets: %s; Debian's package is binutils-z80",
                           words->items[0], strerror(errno));
    if (status > 0)
        driver_fail("%s failed", job);
    return status == 0 ? STATUS_SUCCESS : STATUS_SOURCE_ERROR;
}

static uint32_t number_at(Bytes bytes, size_t offset, size_t size) {
    uint32_t number = 0;
    for (size_t i = size; i-- > 0 && offset + size <= bytes.length;)
        number = number << 8 | (uint8_t)bytes.bytes[offset + i];
    return number;
}

// A COFF object has a header, and then one for each section, with its name and size.
static void add_sizes(Compilation *c, const char *path, Z80Sizes *sizes) {
    enum { MAGIC = 0x805A, HEADER = 20, SECTION_COUNT = 2, MORE_HEADER = 16, SECTION_HEADER = 40, SECTION_SIZE = 16 };
    Bytes object = {0};
    if (!frontend_read_file(&c->arena, path, &object) || number_at(object, 0, 2) != MAGIC)
        return;
    size_t at = HEADER + number_at(object, MORE_HEADER, 2);
    for (uint32_t i = number_at(object, SECTION_COUNT, 2); i > 0 && at + SECTION_HEADER <= object.length; i--) {
        bool is_zeros = memcmp(object.bytes + at, ".bss", sizeof ".bss") == 0;
        uint32_t size = number_at(object, at + SECTION_SIZE, 4);
        if (is_zeros)
            sizes->variables += size;
        else
            sizes->in_file += size;
        at += SECTION_HEADER;
    }
}

static Status check_fit(const Link *link) {
    const Z80Options *target = link->target;
    Z80Sizes sizes = link->sizes;
    unsigned stack = link->stack;
    uint64_t needed = sizes.in_file + sizes.variables + stack;
    if (target->origin + needed <= HIGHEST_TOP)
        return STATUS_SUCCESS;
    driver_fail(
        "the program does not fit in memory: it needs at least %llu bytes (%llu of code and constants, %llu of variables "
        "and %u of stack), and CP/M leaves at most %u",
        (unsigned long long)needed, (unsigned long long)sizes.in_file, (unsigned long long)sizes.variables, stack,
        HIGHEST_TOP - target->origin);
    return STATUS_SOURCE_ERROR;
}

// Addresses beyond 64 KiB are errors to the assembler. Its -Z writes the object all the same, so that the message can
// give the sizes instead.
static Status assemble(Compilation *c, Link *link, const char *source) {
    const char *object = files_temporary(c, arena_format(&c->arena, "part%zu.o", link->objects.count));
    if (!source || !object)
        return STATUS_WRONG_USE;
    StringList words = {0};
    toolchain_add(c, &words, "z80-unknown-coff-as", "-Z", "--defsym", link->target->is_8080 ? "Z80=0" : "Z80=1", NULL);
    VEC_EACH(folder, &c->options.include_folders)
        toolchain_add(c, &words, "-I", folder, NULL);
    toolchain_add(c, &words, "-o", object, source, NULL);
    VEC_PUSH(&c->arena, &link->objects, object);
    const char *output = "";
    const char *errors = "";
    bool is_clean = toolchain_capture(c, &words, &output, &errors) && !*errors;
    add_sizes(c, object, &link->sizes);
    Status status = check_fit(link);
    if (status != STATUS_SUCCESS || is_clean)
        return status;
    words.items[1] = "--warn"; // once more, for its messages and its true status
    return run_tool(c, &words, "assembling");
}

// The linker's own map is about temporary files; its list of addresses is what is worth keeping.
static Bytes tidy_map(Compilation *c, const Link *link, Bytes map) {
    const Z80Options *target = link->target;
    Z80Sizes sizes = link->sizes;
    Text text = {.arena = &c->arena};
    unsigned long long end_of_file = target->origin + sizes.in_file;
    text_format(&text, "code and constants  %04X-%04llX  %5llu bytes\n", target->origin, end_of_file - 1,
                (unsigned long long)sizes.in_file);
    text_format(&text, "variables           %04llX-%04llX  %5llu bytes\n", end_of_file,
                end_of_file + sizes.variables - 1, (unsigned long long)sizes.variables);
    text_format(&text, "stack, at least                %5u bytes, below the BDOS\n\n", link->stack);
    for (char *rest = arena_copy(&c->arena, map.bytes, map.length); rest;) {
        const char *line = strsep(&rest, "\n");
        char *name = NULL;
        unsigned long address = strtoul(line, &name, 16);
        name += strspn(name, " ");
        if (starts_with(line + strspn(line, " "), "0x") && *name && !strchr(name, ' '))
            text_format(&text, "%04lX %s\n", address, name);
    }
    return text_bytes(&text);
}

static bool is_assembly(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && (strcmp(extension, ".s") == 0 || strcmp(extension, ".S") == 0);
}

static Status gather_objects(Compilation *c, Link *link, const Z80Output *generated) {
    if (generated->imports.count > 0 && !link->target->has_other_files) {
        driver_fail("nothing defines '%s' on CP/M: the body of a code procedure must come from a .s file",
                    generated->imports.items[0]);
        return STATUS_SOURCE_ERROR;
    }
    Status status = assemble(c, link, files_write_temporary(c, "program.s", generated->assembly));
    VEC_EACH(input, &c->options.link_inputs) {
        InputKind kind = options_input_kind(input);
        if (status != STATUS_SUCCESS)
            break;
        if (is_assembly(input)) {
            status = assemble(c, link, input);
        } else if (kind == INPUT_C || kind == INPUT_FORTRAN) {
            status = driver_fail("'%s' cannot be compiled for CP/M: only ALGOL and assembly language can", input);
        } else {
            VEC_PUSH(&c->arena, &link->objects, input);
            add_sizes(c, input, &link->sizes);
            status = check_fit(link);
        }
    }
    return status;
}

Status cpm_link(Compilation *c, const Z80Options *target, const Z80Output *generated, CpmProgram *program) {
    Link link = {.target = target, .stack = generated->stack_margin};
    Status status = check_fit(&(Link){.target = target, .stack = link.stack, .sizes = generated->sizes});
    if (status == STATUS_SUCCESS)
        status = gather_objects(c, &link, generated);
    if (status != STATUS_SUCCESS)
        return status;
    const char *image = files_temporary(c, "program.com");
    const char *map = files_temporary(c, "program.map");
    StringList words = {0};
    toolchain_add(c, &words, "z80-unknown-coff-ld", arena_format(&c->arena, "-Ttext=0x%X", target->origin),
                  "--oformat=binary", "-Map", map, "-o", image, NULL);
    VEC_EACH(object, &link.objects)
        VEC_PUSH(&c->arena, &words, object);
    status = run_tool(c, &words, "linking");
    if (status != STATUS_SUCCESS)
        return status;
    if (!frontend_read_file(&c->arena, image, &program->image) || !frontend_read_file(&c->arena, map, &program->map))
        return driver_fail("cannot read what the linker wrote: %s", strerror(errno));
    link.sizes.in_file = program->image.length;
    program->map = tidy_map(c, &link, program->map);
    return STATUS_SUCCESS;
}
