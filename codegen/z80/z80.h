// The back end for CP/M on the Z80 and the 8080. docs/cpm-back-end.md follows a program through it.
#ifndef ALGOLC_CODEGEN_Z80_Z80_H
#define ALGOLC_CODEGEN_Z80_Z80_H

#include "codegen/llvm/backend.h"

enum { Z80_PAGE = 0x100 };

typedef struct {
    bool is_8080;
    int integer_bits; // 16, 32 or 64: which build of the runtime to take
    bool has_other_files; // to be linked with it
    unsigned origin; // where the program is loaded; CP/M's own first page lies just below
} Z80Options;

typedef struct {
    uint64_t in_file, variables;
} Z80Sizes;

typedef struct {
    Bytes assembly; // the whole program, with the routines that it needs, for GNU as
    Z80Sizes sizes; // without the routines, which only the assembler counts
    unsigned stack_margin; // the least stack that it needs
    VEC(const char *) imports; // names that other files must define
} Z80Output;

// Translates a whole program, joins it with the runtime, and optimises the two together. Set `backend->arena` and
// `backend->options` first, and call backend_close afterwards. On failure `backend->error` says why.
bool z80_prepare(Backend *backend, const IrModule *module, const Z80Options *options);

// Generates code for what z80_prepare left.
bool z80_generate(Backend *backend, const Z80Options *options, Z80Output *output);

#endif
