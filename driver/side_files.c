// The files that a build writes beside its result: the C header, and the dependencies for make and ninja.
#include "driver/native.h"

#include <string.h>
#include <unistd.h>

static const char header_start[] =
    "#include <stdbool.h>\n"
    "#include <stddef.h>\n"
    "#include <stdint.h>\n"
    "\n"
    "#ifndef ALGOL_ARRAY\n"
    "/* An array with its bounds; pass its address. `size` is the product of the counts:\n"
    "   ALGOL_ARRAY(2) a = {elements, ALGOL_DOUBLE, 2, 12, {{1, 3}, {0, 4}}};   is a[1:3, 0:3] */\n"
    "#define ALGOL_ARRAY(dimensions) \\\n"
    "    struct { void *elements; intptr_t kind; size_t rank, size; \\\n"
    "             struct { intptr_t lower; size_t count; } bounds[dimensions]; }\n"
    "enum { ALGOL_BOOL = 1, ALGOL_UINT8, ALGOL_INT16, ALGOL_INT32, ALGOL_INT64, ALGOL_FLOAT, ALGOL_DOUBLE };\n"
    "#endif\n"
    "\n"
    "#ifdef __cplusplus\n"
    "extern \"C\" {\n"
    "#endif\n"
    "\n";

static const char *file_name(const char *path) {
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

static const char *with_extension(Compilation *c, const char *path, const char *extension) {
    const char *point = strrchr(file_name(path), '.');
    return arena_format(&c->arena, "%.*s%s", (int)(point ? (size_t)(point - path) : strlen(path)), path, extension);
}

// By default it has the source's name, and stands beside the result.
static const char *header_path(Compilation *c) {
    const Options *options = &c->options;
    if (options->header && *options->header)
        return options->header;
    const char *output = options->output ? options->output : "";
    const char *source = strcmp(options->sources.items[0], "-") == 0 ? "a" : file_name(options->sources.items[0]);
    return arena_format(&c->arena, "%.*s%s", (int)(file_name(output) - output), output,
                        with_extension(c, source, ".h"));
}

Status side_files_write_header(Compilation *c, const char *folder) {
    const char *path = header_path(c);
    Text text = {.arena = &c->arena};
    text_format(&text, "/* The procedures of %s. Written by algolc: do not edit. */\n#pragma once\n\n%s%s",
                file_name(c->options.sources.items[0]), header_start, text_string(&c->linkage.declarations));
    text_add_string(&text, "\n#ifdef __cplusplus\n}\n#endif\n");
    return files_write(c, folder ? arena_format(&c->arena, "%s/%s", folder, file_name(path)) : path, text_bytes(&text),
                       false);
}

static void add_for_make(Text *text, const char *path) {
    for (; *path; path++) {
        if (strchr(" #$:", *path))
            text_add_byte(text, *path == '$' ? '$' : '\\');
        text_add_byte(text, *path);
    }
}

// Each inserted file gets an empty rule too, so that make goes on when one has been removed.
static Status write_dependencies(Compilation *c, const char *output) {
    Text rule = {.arena = &c->arena};
    Text empty_rules = {.arena = &c->arena};
    add_for_make(&rule, output);
    text_add_byte(&rule, ':');
    VEC_EACH(source, &c->sources.files) {
        bool is_carried = c->first_carried != 0 && source->start > c->first_carried;
        if (source->built_in || is_carried || access(source->path, F_OK) != 0)
            continue;
        text_add_byte(&rule, ' ');
        add_for_make(&rule, source->path);
        if (source_index >= c->frontend.inputs.count) {
            add_for_make(&empty_rules, source->path);
            text_add_string(&empty_rules, ":\n");
        }
    }
    VEC_EACH(input, &c->options.link_inputs) {
        if (options_input_kind(input) != INPUT_OPTION) {
            text_add_byte(&rule, ' ');
            add_for_make(&rule, input);
        }
    }
    text_format(&rule, "\n%s", text_string(&empty_rules));
    const char *path = c->options.dependency_file ? c->options.dependency_file : with_extension(c, output, ".d");
    return files_write(c, path, text_bytes(&rule), false);
}

Status side_files_write(Compilation *c, const char *output) {
    Status status = c->options.header ? side_files_write_header(c, NULL) : STATUS_SUCCESS;
    if (status == STATUS_SUCCESS && (c->options.writes_dependencies || c->options.dependency_file))
        status = write_dependencies(c, output ? output : header_path(c));
    return status;
}

Status side_files_write_result(Compilation *c, const char *path, Bytes contents, bool is_executable) {
    Status status = files_write(c, path, contents, is_executable);
    return status == STATUS_SUCCESS ? side_files_write(c, path) : status;
}
