// The front end: from the bytes of a file to its syntax tree.
#ifndef ALGOLC_FRONTEND_FRONTEND_H
#define ALGOLC_FRONTEND_FRONTEND_H

#include "frontend/ast.h"
#include "frontend/dialect.h"

// What the phases of one compilation share.
typedef struct Frontend {
    Arena *arena;
    Names *names;
    Sources *sources;
    Diagnostics *diag;
    VEC(const char *) include_folders;
    VEC(Source *) inputs; // the source files that the user named, in order
    uint32_t tokens_read; // numbers the identifiers of all files in the order of reading
} Frontend;

// Decodes the bytes of a file, which a zero must follow, and adds it to the sources. Returns NULL, after reporting why,
// if it is not text or is empty.
Source *frontend_decode(Frontend *frontend, const char *path, Bytes contents);

// Reads a file, or standard input for "-". Returns false with errno set if it cannot: EFBIG past the limit.
bool frontend_read_file(Arena *arena, const char *path, Bytes *contents);

// Adds one of the compiler's embedded files to the sources. Returns NULL if there is none of that name.
Source *frontend_built_in(Frontend *frontend, const char *name);

// Scans and parses a file, adding what it holds to `program`.
void frontend_parse(Frontend *frontend, const Dialect *dialect, const Source *source, Program *program);

// Adds a hint to each error so far that lies at a word processor's quote or dash.
void frontend_name_lookalikes(Frontend *frontend);

#endif
