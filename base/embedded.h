// The files that the build puts inside the compiler: the ALGOL libraries and the compiled runtime.
#ifndef ALGOLC_BASE_EMBEDDED_H
#define ALGOLC_BASE_EMBEDDED_H

#include "base/text.h"

typedef struct {
    const char *name; // such as "stdlib/algol60/environment.alg"
    const char *start, *end; // a zero byte stands at `end`
} EmbeddedFile;

// Made by cmake/Embed.cmake; ends with a NULL name.
extern const EmbeddedFile embedded_files[];

// The contents of a file; `bytes` is NULL if there is none of that name.
Bytes embedded_find(const char *name);

#endif
