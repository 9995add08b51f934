// Writes a program in another representation: another spelling that its dialect accepts, or the publication language.
#ifndef ALGOLC_FRONTEND_CONVERT_CONVERT_H
#define ALGOLC_FRONTEND_CONVERT_CONVERT_H

#include "frontend/frontend.h"

// The names of the representations that are open to a dialect, with `separator` between them.
const char *representations_list(Arena *arena, const Dialect *dialect, const char *separator);

// True if that name is among them.
bool representation_is_open(const Dialect *dialect, const char *name);

// Adds the converted text to `out`, or reports why it cannot. The program need only be made of the dialect's symbols:
// a fragment or a library will do.
void convert(Frontend *frontend, const Dialect *dialect, const Source *source, const char *representation, Text *out);

#endif
