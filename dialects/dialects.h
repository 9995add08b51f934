// The dialects that the compiler knows. Each folder here defines `dialect_FOLDER`, and the build lists the folders.
#ifndef ALGOLC_DIALECTS_DIALECTS_H
#define ALGOLC_DIALECTS_DIALECTS_H

#include "dialect_folders.h"
#include "frontend/parser.h"

#define DECLARE_DIALECT(folder) extern const Dialect dialect_##folder;
DIALECT_FOLDERS(DECLARE_DIALECT)

// All of them, ending with NULL.
extern const Dialect *const dialects[];

// The dialect that --dialect=NAME means, or NULL.
const Dialect *dialects_find(const char *name);

// The least confidence that typical marks give, and that marks which only one dialect has do.
enum { CONFIDENCE_TYPICAL = 50, CONFIDENCE_CERTAIN = 90 };

typedef struct {
    const Dialect *dialect;
    Recognition recognition;
} Claim;

typedef VEC(Claim) ClaimList;

// How sure each dialect is that one of the source files is its own, the surest first. Dialects that are written
// alike make one claim.
ClaimList dialects_recognise(const Frontend *frontend);

// other_languages.c: "ALGOL 68" or "ALGOL W" if the text looks like that, else NULL. Ask only of a text with errors.
// `confidence` is that of the surest dialect.
const char *dialects_other_language(Arena *arena, const Source *source, int confidence);

#endif
