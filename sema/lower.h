// Semantic analysis as its own files see each other, beyond what extension.h offers to the dialects too.
#ifndef ALGOLC_SEMA_LOWER_H
#define ALGOLC_SEMA_LOWER_H

#include "sema/extension.h"

typedef struct Foreign Foreign;

struct SemaCore {
    SymbolList wanted; // library procedures that are called, and whose bodies are yet to be lowered
    SymbolList unused; // warned of at the end, if there were no errors
    Map helpers; // functions that are made once, by name
    Map jump_tables; // for the switches that list plain labels only, by function
    Map quotients; // of integers, by the node that divides them as reals: see quotient.c
    Map segment_bounds; // the lowered bounds of each array segment
    Map records_of_actuals; // for the post-mortem, by the entry of a closure
    const Scope *outermost_scope; // of the program's block, if that can be entered only once
    int64_t static_bytes; // given to static arrays so far
    const char *occasion; // why a value is being converted or added, where a dialect may number that apart
    bool has_unfit_constants; // see unfit.c
    bool in_second_reading; // an actual is being lowered again, as a label
    size_t labels_left; // to the compound statements that they stand in, and not yet declared there
    bool has_claimed_labels; // see sema_claim_label_of_loop
    Foreign *foreign; // see foreign.h
};

// scope.c

Scope *sema_open_scope(Sema *s);
void sema_close_scope(Sema *s);

// value.c

// A rule, or its special case for the present occasion.
const char *sema_rule_here(const Sema *s, const char *rule);

// Lowers an expression as an integer. If it is too big, that is the special case `occasion` of the usual rule.
IrNode *sema_integer_for(Sema *s, Expr *expr, const char *occasion);

// The integer at or below a real. `rule` is the fault if it does not fit.
IrNode *sema_floor(Sema *s, IrNode *real, const char *rule);

// arithmetic.c

// The exact sum, difference or product of two constants; false if they are none, or no integer can hold it.
bool sema_fold(const Sema *s, IrOp op, const IrNode *left, const IrNode *right, int64_t *result);

// twofold.c

struct Twofold {
    IrNode *prepare; // evaluates the operands; the others only read what it has kept. May be NULL.
    IrNode *whole, *real;
    IrNode *is_fraction; // NULL if it cannot be
};

// The value that has these forms, and `steps` to prepare them.
Value sema_twofold(Sema *s, IrList *steps, Twofold forms);

// The forms of any integer. What prepares them is added to `steps`.
Twofold sema_forms_of(Sema *s, IrList *steps, Value integer);

// Each takes integers, of which one at least is twofold; for a relation, one that may be a fraction.
Value sema_twofold_operation(Sema *s, IrOp op, Value left, Value right);
Value sema_twofold_conditional(Sema *s, IrNode *condition, Value then, Value otherwise);
IrNode *sema_twofold_relation(Sema *s, IrOp op, Value left, Value right);

// Joins two tests for a fraction, of which either may be NULL.
IrNode *sema_either_fraction(Sema *s, IrNode *a, IrNode *b);

bool sema_may_be_fraction(Value value);

// For a value that may be a fraction: prepares it and evaluates one of two nodes; or gives it unrounded, as a real.
IrNode *sema_choose_form(Sema *s, const Twofold *forms, IrNode *for_whole, IrNode *for_fraction);
Value sema_whole_or_fraction(Sema *s, Value value);

// unfit.c

// A constant that is too big for an integer: an error at once, or one only if it is not used as a real.
void sema_refuse_long_constant(Sema *s, Span span);
Value sema_long_constant(Sema *s, const Expr *constant);

// Reports such uses, and sums and products of constants that wrap, in all the code so far.
void sema_report_unfit_constants(Sema *s);

// place.c

// An EXPR_ASSIGNMENT; its value is that of the leftmost variable, or nothing.
Value sema_assignment(Sema *s, Expr *assignment, bool gives_value);

// array_decl.c

void sema_declare_array(Sema *s, Symbol *symbol);

// local_bounds.c

// False, after reporting it, if a bound may not use this symbol of its own block.
bool sema_admit_to_bound(Sema *s, Symbol *symbol, Identifier use);

// Every use of a symbol is noted, so that the calls in a block's bounds can be checked after its procedures.
void sema_note_use(Sema *s, Symbol *symbol, Span span);
void sema_check_early_calls(Sema *s, const Scope *scope);

// array.c

// Notes how many subscripts or parameters a formal is used with.
void sema_note_arity(Sema *s, Symbol *formal, size_t count, Span span);

// The token for an element, which the next two take: its place; or, if the array is movable, its address as an integer.
IrNode *sema_subscripts(Sema *s, Symbol *symbol, Expr *subscripted);
Value sema_element(Sema *s, Symbol *symbol, IrNode *place);
IrNode *sema_set_element(Sema *s, Symbol *symbol, IrNode *place, Value value, Span span);

// The IR_INDEX of a movable array's token, if the token is computed on the spot and without calls; else NULL.
IrNode *sema_index_found_in_place(const IrNode *token);

// What a formal array receives for an actual one; NULL if their types rule that out.
IrNode *sema_pass_array(Sema *s, Symbol *actual, const Symbol *formal);

// block.c

IrNode *sema_block(Sema *s, Stmt *block);
bool sema_is_block(const Sema *s, const Stmt *stmt);

// Makes the symbol for a declaration, in the current scope.
Symbol *sema_declare_decl(Sema *s, Decl *decl);

// Gives a variable the storage that the standard rule would.
void sema_declare_variable(Sema *s, Symbol *symbol);

// label.c

// Gives the symbol of a label its place in the current function.
void sema_give_label(Sema *s, Symbol *symbol);

// Declares in the current scope the labels that the statements of a block set.
void sema_declare_labels(Sema *s, const StmtList *statements);

// Declares those that were left to a compound statement. If there are any, it opens a scope for them and returns true.
bool sema_declare_local_labels(Sema *s, const Stmt *compound);

// For a name that a declaration uses and nothing declares: the label of that name in one of the block's for statements,
// which from now on belongs to the block; or NULL.
Symbol *sema_claim_label_of_loop(Sema *s, Identifier use);

// untyped.c

// True if the body of a procedure assigns to its name.
bool sema_assigns_own_name(const Decl *procedure);

// procedure.c

// The function of a declared procedure. For one of the library, this asks for its body to be lowered.
IrFunction *sema_function_of(Sema *s, Symbol *procedure);

// foreign.c, c_entry.c

// Makes a `code` procedure call whatever defines it.
void sema_define_code_procedure(Sema *s, Symbol *procedure);

// These note what may matter to foreign code. sema_finish_foreign, after the program, acts on it and adds the exports.
void sema_note_code_call(Sema *s, Symbol *procedure, Expr *call, IrNode *node);
void sema_note_formal_call(Sema *s, Symbol *formal, Expr *call, const IrList *closures);
void sema_note_procedure_closure(Sema *s, IrClosure *closure, Symbol *procedure);
void sema_finish_foreign(Sema *s);

// closure.c: the protocol of closures

enum {
    ENTRY_EVALUATE = IR_ENTRY_EVALUATE,
    ENTRY_LOCATE = IR_ENTRY_LOCATE,
    ENTRY_ASSIGN = IR_ENTRY_ASSIGN,
    ENTRY_LABEL = IR_ENTRY_LABEL,
};

// A tag is a Type, some of these bits, and the number of a procedure's parameters.
enum {
    TAG_TYPE_BITS = 0xF,
    TAG_PROCEDURE = 0x10,
    TAG_ALSO_LABEL = 0x20,
    TAG_ARRAY = 0x40,
    TAG_SWITCH = 0x80,
    TAG_ARITY_SHIFT = 8,
};
_Static_assert(TYPE_COUNT <= TAG_TYPE_BITS + 1, "a tag has room for every type");

// Adds an entry to a closure, and makes it the current function. The caller puts `s->function` back.
IrFunction *sema_begin_entry(Sema *s, IrClosure *closure, int entry, const char *formal_name, IrType result);

// The closure for an expression or variable, seen as `type`; TYPE_NONE stands for the type that it has.
IrNode *sema_expression_closure(Sema *s, const char *formal_name, Expr *actual, Type type);
IrNode *sema_label_closure(Sema *s, const char *formal_name, Expr *actual);
IrNode *sema_symbol_closure(Sema *s, const char *formal_name, Symbol *symbol,
                            Span span); // an array, switch or procedure

// dynamic.c: using a closure whose kind only its tag tells

// The list holds the closure, the token, and a value of `type`. If `exactly`, the variable must have that type too.
IrNode *sema_dynamic_assign(Sema *s, Type type, bool exactly, size_t count, IrNode *const *operands);

IrNode *sema_dynamic_array(Sema *s, IrNode *closure); // gives the descriptor
IrNode *sema_dynamic_check(Sema *s, IrNode *closure, int tag_bit); // gives the closure, if it is a switch or procedure

// switch.c

void sema_declare_switch(Sema *s, Symbol *symbol);

// The jump to the label that a call of a switch's function gives, as a jump table; NULL if that switch has none.
IrNode *sema_jump_through_switch(Sema *s, const IrNode *call);

// intrinsic.c: the library's private ways into the compiler.
extern const Intrinsic sema_library_intrinsics[];

#endif
