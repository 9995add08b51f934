// Semantic analysis: checks a program against its dialect's rules and lowers it to IR, in one walk over the tree.
#ifndef ALGOLC_SEMA_SEMA_H
#define ALGOLC_SEMA_SEMA_H

#include "frontend/frontend.h"
#include "ir/ir.h"

// How a compilation stands to the other code of its program.
typedef struct {
    bool imports; // a `code` procedure may turn out to be compiled ALGOL, or Fortran
    bool exports; // the procedures outside the program may be called from elsewhere
    bool for_debugger;
    uint32_t first_id; // of the module: those below are taken by others, which it may be joined with
    Map reserved; // the interned names that no export may take
    Text declarations; // receives the C declarations of the exports
} Linkage;

// See testing.h.
typedef struct {
    bool trace;
    bool post_mortem;
    int post_mortem_levels; // negative: all
    bool omit_tests;
} TestingOptions;

typedef struct {
    const Target *target;
    bool check_subscripts;
    bool checking; // the dialect's checking functions print what passes through them
    bool links_foreign_code; // the user supplies more than ALGOL, so a code procedure may find its body there
    TestingOptions testing;
    const Syntax *library_syntax; // in which the built-in libraries are written
    Linkage *linkage; // NULL if the program stands alone
} SemaOptions;

// The module is meaningless if any error was reported. It has not been analysed.
IrModule *sema_lower(Frontend *frontend, const Dialect *dialect, Program *program, const SemaOptions *options);

#endif
