// Reads object files, shared libraries and archives. What is none of these, or is damaged, reads as empty.
#ifndef ALGOLC_CODEGEN_LLVM_OBJECT_H
#define ALGOLC_CODEGEN_LLVM_OBJECT_H

#include "base/text.h"
#include "base/vec.h"

// Holds the record of each compiled unit.
#define UNIT_SECTION ".algol.units"

// Holds the source of each unit that carries it. The linker leaves it out of programs and libraries.
#define SOURCE_SECTION ".algol.source"

typedef VEC(Bytes) BytesList;

// The object files in an archive; or the file itself, if it is one.
BytesList object_members(Arena *arena, Bytes file);

// True for an object file that has yet to be linked.
bool object_is_relocatable(Bytes file);

// The number of source files that an object file names: more than one if `ld -r` has joined several.
size_t object_count_sources(Bytes object);

// Appends the sections of that name.
void object_read_sections(Text *out, Bytes file, const char *name);

// The names of the symbols that the file uses and does not define.
BytesList object_undefined_symbols(Arena *arena, Bytes file);

#endif
