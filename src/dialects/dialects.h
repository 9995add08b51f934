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

// The dialect that is surest that one of the source files is its own, and its reason.
const Dialect *dialects_recognise(const Frontend *frontend, const char **reason);

#endif
