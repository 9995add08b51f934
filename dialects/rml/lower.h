// RML Algol's hooks into semantic analysis.
#ifndef ALGOLC_DIALECTS_RML_LOWER_H
#define ALGOLC_DIALECTS_RML_LOWER_H

#include "dialects/rml/rml.h"
#include "sema/extension.h"

enum { RML_SLOT_SIZE = 4 }; // in bytes

// What `location` can be applied to, and what can be reached from there.
typedef struct {
    Map slots; // see rml_number_slots
    Map declarations; // the set of variables, arrays and formals
    Map uses; // the set of variables whose evaluation notes their address
    VEC(const RmlFrame *) frames; // those whose simple variables all lie as the original had them
    bool any_is_local; // to a procedure or an inner block
} RmlAddressed;

// The Booleans that have addresses.
typedef struct {
    Map slots; // the set of IR variables that point at simple ones
    const Symbol *addressed_array; // any one
    bool takes_arrays, exports_arrays; // a procedure has a formal Boolean array; one that other units can call
    bool has_callbacks; // a `code` procedure has a formal procedure
} RmlTruth;

// What is kept while the program is lowered.
typedef struct DialectSema {
    RmlAddressed addressed;
    Map frame_starts; // from each of the addressed frames to the IR variable that points at its first slot
    RmlTruth truth;
    IrVariable *last_address; // what `location` gives
    IrVariable *arena; // points at it; NULL until that is needed
    IrLabel *start; // where ioc(60) goes
    SymbolList recoverers; // the procedures that can call ioc(23)
    Map typed_actuals; // the set of those that had their type before them
    Map large_integers; // the set of real constants that were written as integers
    Map foreign_strings; // the set of the formal strings of `code` procedures
} RmlSema;

// semantics.c
extern const Semantics rml_semantics;
RmlSema *rml_state(Sema *s);
bool rml_is_version_5(const Sema *s);
void rml_begin_program(Sema *s, IrList *steps);
void rml_finish(Sema *s);
bool rml_declare(Sema *s, Symbol *symbol);
bool rml_define(Sema *s, Symbol *symbol, IrList *steps);
void rml_leave_block(Sema *s, Stmt *block, IrList *steps);
IrNode *rml_statement(Sema *s, Stmt *stmt);
bool rml_expression(Sema *s, Expr *expr, Value *result);
bool rml_binary(Sema *s, TokenKind symbol, Span span, Value left, Value right, Value *result);
IrNode *rml_convert(Sema *s, Value value, Type type, Span span);

// actual.c
IrNode *rml_actual(Sema *s, Symbol *formal, Expr *actual);
IrNode *rml_any_actual(Sema *s, const char *formal_name, Expr *actual);

// binding.c: each settles the names of what is about to be lowered. Inner statements have their own turn.
void rml_bind_statement(Sema *s, Stmt *stmt);
void rml_bind_bounds(Sema *s, const Decl *array);

// strings.c
Value rml_lower_string(Sema *s, const Expr *expr);
void rml_note_string_readers(Sema *s, const Decl *procedure);
IrNode *rml_string_actual(Sema *s, const Symbol *formal, Expr *actual); // NULL leaves it to the standard rule

// truth.c
IrNode *rml_as_truth(Sema *s, IrNode *integer); // what the original made of one where it expected a Boolean
void rml_note_boolean_arrays(Sema *s, const Symbol *procedure);
void rml_settle_truth(Sema *s);

// hints.c: under --strict, refuses what the original's single pass could not read.
void rml_check_statement(Sema *s, Stmt *stmt);
void rml_check_expression(Sema *s, Expr *expr);
void rml_check_actual(Sema *s, const Symbol *formal, Expr *actual);

// transput.c, ioc.c: the intrinsics
Value rml_lower_chin(Sema *s, Expr *call);
Value rml_lower_read(Sema *s, Expr *call);
Value rml_lower_write(Sema *s, Expr *call);
Value rml_lower_rwrite(Sema *s, Expr *call);
Value rml_lower_ioc(Sema *s, Expr *call);

// addressed.c
void rml_find_addressed(Sema *s, RmlAddressed *addressed);

enum { RML_IOC_LOCATION = 24, RML_IOC_BLMOVE = 35, RML_IOC_PEEK = 36, RML_IOC_POKE = 37, RML_IOC_CLARR = 50 };

// The number n if the body of a procedure is just ioc(n); else -1.
int64_t rml_ioc_number_of(const Decl *procedure);

// storage.c
bool rml_has_arena(const Sema *s);
bool rml_declare_storage(Sema *s, Symbol *symbol);
bool rml_define_storage(Sema *s, Symbol *symbol, IrList *steps);
bool rml_wants_array_storage(Sema *s, Symbol *array);
IrNode *rml_array_storage(Sema *s, Symbol *array, IrNode *bytes);
void rml_enter_procedure(Sema *s, Symbol *procedure, IrList *steps);
IrNode *rml_leave_procedure(Sema *s, Symbol *procedure);
void rml_after_label(Sema *s, Symbol *label, IrList *steps);
void rml_begin_storage(Sema *s, IrList *steps, IrLabel *start); // sets the label; a jump to it gives all storage back
void rml_release_scope(Sema *s, IrList *steps);
bool rml_fetch_noting_address(Sema *s, Expr *variable, Value *result);
Value rml_location(Sema *s);
IrNode *rml_forget_address(Sema *s); // as `location` does when it has given it
int64_t rml_offset_in_slot(const Sema *s, Type type);

// bytes.c: these return false or NULL unless the call is for a byte of a simple variable.

bool rml_peek_at_variable(Sema *s, Expr *call, Value *result);
IrNode *rml_poke_at_variable(Sema *s, Stmt *stmt);

// memory.c

// True if the next two may be used.
bool rml_sees_arena(const Sema *s);
Value rml_peek(Sema *s, Value address, Span span);
Value rml_poke(Sema *s, Value address, Value value, Span span);

// The 16-bit address of what a pointer points at, in the index type; 0 if it has none.
IrNode *rml_address_of(Sema *s, IrNode *pointer);

// When all is lowered: has the program begin by finding the arena, if these have used it.
void rml_find_arena(Sema *s);

// The parts of a Semantics that both variants have.
#define RML_INTRINSICS \
    {"chin", rml_lower_chin}, {"read", rml_lower_read}, {"write", rml_lower_write}, {"rwrite", rml_lower_rwrite}, { \
        "ioc", rml_lower_ioc \
    }

#define RML_HOOKS \
    .finish = rml_finish, .declare = rml_declare, .define = rml_define, .leave_block = rml_leave_block, \
    .after_label = rml_after_label, .enter_procedure = rml_enter_procedure, .leave_procedure = rml_leave_procedure, \
    .statement = rml_statement, .expression = rml_expression, .actual = rml_actual, .any_actual = rml_any_actual, \
    .array_storage = rml_array_storage, .wants_array_storage = rml_wants_array_storage

#endif
