// Calls between ALGOL and other code, as the files that lower them see each other. docs/foreign-code.md states the
// conventions; they are promises to users.
//
//     foreign.c    binds a `code` procedure to whatever will define it
//     export.c     offers a file's procedures to others
//     heading.c    spells a heading, so that two units can be compared
//     c_call.c     calls C or Fortran
//     c_entry.c    is called by them
//     c_header.c   writes the C header
#ifndef ALGOLC_SEMA_FOREIGN_H
#define ALGOLC_SEMA_FOREIGN_H

#include "sema/lower.h"

typedef enum {
    CONVENTION_C,
    CONVENTION_BOUNDS, // as C, but an array is its descriptor
    CONVENTION_FORTRAN, // values go by address too, and the lengths of strings follow
    CONVENTION_RUNTIME, // as CONVENTION_BOUNDS, with numbers at the widths of rt/runtime.h
} Convention;

// A call of a `code` procedure in which some parameters by name are elements of arrays.
typedef struct {
    Symbol *procedure;
    IrNode *call;
    IrList arrays; // for each simple formal by name: the array, or the null pointer; and whether it is movable
} ElementCall;

typedef struct {
    IrClosure *closure;
    Symbol *procedure;
} ProcedureClosure;

struct Foreign {
    SymbolList imports; // the `code` procedures that the program leaves to the linker
    VEC(ElementCall) element_calls;
    VEC(ProcedureClosure) closures;
    Map first_calls; // by formal procedure: the DeclList of a heading that suits its first call
    Map exported; // the symbols that have been claimed
    bool passes_procedures; // so that any procedure that is a parameter may reach C
};

// foreign.c

Foreign *foreign_state(Sema *s);

// The name by which other units know a procedure.
const char *foreign_name(Sema *s, const Decl *procedure);
const char *foreign_fortran_name(Sema *s, const Decl *procedure);

// Begins a function that other units can call, and makes it the current one.
IrFunction *foreign_begin_export(Sema *s, const char *name, const char *symbol, IrType result);

// Calls a function with the parameters of the current one, as many as `procedure` has.
IrNode *foreign_forward(Sema *s, IrFunction *function, const Symbol *procedure);

// heading.c

// All that a caller and a callee must agree on, as messages show it.
const char *foreign_heading(Sema *s, const Decl *procedure);

// The symbol of a procedure's entry for ALGOL callers, which depends on its heading; and one that does not.
const char *foreign_entry_symbol(Sema *s, const Decl *procedure);
const char *foreign_marker_symbol(Sema *s, const Decl *procedure);

// c_call.c

typedef struct {
    Convention convention;
    const char *symbol;
    IrLinkage linkage;
    IrVariable *pointer; // holds the function, for IR_LINK_INDIRECT
    bool knows_arrays; // the current function has the `arrays` of an ElementCall as further parameters
} CFunction;

// True for an integer, real or Boolean that is called by name.
bool foreign_is_simple_name(const Symbol *formal);

// The type in which a number or a Boolean travels as a value or a result.
IrType foreign_value_type(const Sema *s, Convention convention, Type type);

// The first formal that cannot be passed to C, or NULL.
const Symbol *foreign_unpassable_formal(const Symbol *procedure, Convention convention);

// Calls a C function with the formals of a procedure, whose function must be the current one.
IrNode *foreign_call_c(Sema *s, Symbol *procedure, const CFunction *callee);

// c_entry.c

// Why C cannot call a procedure, or NULL if it can.
const char *foreign_obstacle(Sema *s, const Symbol *procedure, Convention convention);

// The heading of the C function that C gives for a formal procedure; NULL if that is never called.
const DeclList *foreign_inferred_formals(Sema *s, const Symbol *formal);

// Gives the current function its C parameters and a body that calls the procedure.
void foreign_define_c_entry(Sema *s, Symbol *procedure, Convention convention);

// Adds to a procedure's closure the entries through which rt/posix/callback.c makes a C function of it.
void foreign_add_callback_entries(Sema *s, IrClosure *closure, Symbol *procedure);

// export.c, c_header.c

// Claims a symbol for export; false if that has been done before.
bool foreign_claim(Sema *s, const char *symbol);

void foreign_export(Sema *s, Symbol *procedure);
void foreign_declare_in_header(Sema *s, const Symbol *procedure, Convention convention, const char *symbol);

#endif
