// Reads object files, shared libraries and archives. What is none of these, or is damaged, reads as empty.
#ifndef ALGOLC_CODEGEN_LLVM_OBJECT_H
#define ALGOLC_CODEGEN_LLVM_OBJECT_H

#include "base/text.h"
#include "base/vec.h"

// Holds the record of each compiled unit.
#define UNIT_SECTION ".algol.units"

typedef VEC(Bytes) BytesList;

// The object files in an archive; or the file itself, if it is one.
BytesList object_members(Arena *arena, Bytes file);

// Appends the sections of that name.
void object_read_sections(Text *out, Bytes file, const char *name);

// The names of the symbols that the file uses and does not define.
BytesList object_undefined_symbols(Arena *arena, Bytes file);

#endif
