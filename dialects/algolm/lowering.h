// The checking and lowering of ALGOL-M, as its own files see it.
//
// A decimal or a string is a pointer to where its value lies, and the runtime (rt/algolm/algolm.h) works on it.
// Nothing is on a heap. Variables have storage of their declared size. Decimal results go into temporaries that the
// statements of a function share; joined strings take stack space until the value that needs them has been found.
#ifndef ALGOLC_DIALECTS_ALGOLM_LOWERING_H
#define ALGOLC_DIALECTS_ALGOLM_LOWERING_H

#include "dialects/algolm/algolm.h"
#include "sema/extension.h"

enum { DECIMAL_HEAD_BYTES = sizeof(AlgolmDecimal) };

// What is kept about the decimals of the whole program.
typedef struct {
    Map sizes; // what is known of the value of a node
    Names keys; // each spells a kind of call: see scaled.h
    Map helpers, kinds; // by key, and by helper
} Decimals;

// What is kept about the function that is being lowered.
typedef struct DialectSema {
    Decimals *decimals;
    IrVariableList temporaries;
    size_t temporaries_in_use;
    size_t allocations; // of strings, not yet inside a block that gives them back
    int calls; // how many lists of actual parameters are open
} Activation;

// Kept with a decimal or string symbol, and with the result of such a function.
typedef struct DialectSymbol {
    IrNode *size; // in digits or characters: a constant, or a variable's value. Use copies.
    IrVariable *elements; // of an array: its bytes, or a pointer to its first element
    IrVariable *destination; // of a result: the hidden parameter that says where it goes
} Storage;

// Calls algol_algolm_NAME.
IrNode *algolm_runtime(Sema *s, const char *name, IrType result, size_t count, IrNode *const *arguments);

// storage.c

// The hooks that give decimals and strings their storage.
void algolm_declare_storage(Sema *s, Symbol *symbol);
void algolm_define_size(Sema *s, const Symbol *symbol, IrList *steps);
void algolm_define_variable(Sema *s, const Symbol *symbol, IrList *steps);
void algolm_copy_formal(Sema *s, Symbol *formal, IrList *steps);
IrNode *algolm_array_storage(Sema *s, Symbol *array, IrNode *bytes);

bool algolm_has_storage(Type type);

// The address of a variable or element. This uses up the place's `locate`.
IrNode *algolm_address(Sema *s, const Place *place);

// Assigns a value of the place's own type. A decimal or string store gives the variable.
IrNode *algolm_store(Sema *s, const Place *place, IrNode *value);

// Makes a decimal zero or a string empty.
IrNode *algolm_clear(Sema *s, Type type, const IrNode *address);

// An empty string with room that lasts for the present expression.
IrNode *algolm_new_text(Sema *s, IrNode *length);

// The hidden parameters of a decimal or string function: the result's size unless that is constant, and room for it.
void algolm_declare_result(Sema *s, Symbol *function);
void algolm_pass_result(Sema *s, const Symbol *function, IrList *arguments);

// A sum or product of sizes in bytes, which fails if it is too big for an address.
IrNode *algolm_checked_size(Sema *s, IrOp op, IrNode *left, IrNode *right);

IrNode *algolm_text_length(Sema *s, IrNode *text);

// Gives back, once `node` is done, the strings that were allocated since there were `before`.
IrNode *algolm_release(Sema *s, IrNode *node, size_t before);

// decimals.c. A result lasts for the present expression.

typedef enum {
    DECIMAL_OF,
    DECIMAL_COPY,
    DECIMAL_NEGATE,
    DECIMAL_ADD,
    DECIMAL_SUBTRACT,
    DECIMAL_MULTIPLY,
    DECIMAL_DIVIDE,
    DECIMAL_COMPARE,
    DECIMAL_STORE,
    DECIMAL_IMAGE,
} DecimalOperation;

extern const char *const algolm_operation_names[]; // as the runtime has them

Value algolm_decimal_constant(Sema *s, const char *spelling, bool negative, Span span);

// The bytes of every decimal variable, or 0 if they depend on its size.
int64_t algolm_decimal_bytes(const Sema *s);

// Room for a result that a procedure or the runtime is to give.
IrNode *algolm_decimal_room(Sema *s);
IrNode *algolm_clear_decimal(Sema *s, const IrNode *address);

// Notes that a value comes from a variable, array or function, and so has been cut to its size. Returns the value.
IrNode *algolm_decimal_held_by(Sema *s, const Symbol *symbol, IrNode *value);

// The value as a decimal; it must be one, or an integer.
IrNode *algolm_as_decimal(Sema *s, Value value);
IrNode *algolm_copy_decimal(Sema *s, IrNode *value);
IrNode *algolm_decimal_actual(Sema *s, IrNode *value); // what a procedure is given
IrNode *algolm_choose_decimal(Sema *s, IrNode *condition, IrNode *a, IrNode *b);
IrNode *algolm_negate_decimal(Sema *s, IrNode *a);

// One of the four of arithmetic; or DECIMAL_COMPARE, which gives a negative, zero or positive integer.
IrNode *algolm_decimal_operation(Sema *s, DecimalOperation operation, IrNode *a, IrNode *b);

// Assigns to a variable or element of the symbol, and gives that.
IrNode *algolm_store_decimal(Sema *s, const Symbol *symbol, IrNode *address, IrNode *value);

IrNode *algolm_decimal_image(Sema *s, IrNode *value);
IrNode *algolm_read_decimal(Sema *s, IrNode *room); // from the last field; gives false if the READ must start again
IrNode *algolm_show_decimals(Sema *s); // lets a trace or a post-mortem do that

// operators.c

// A binary operator other than AND, OR and ||.
Value algolm_operate(Sema *s, TokenKind symbol, Span span, Value left, Value right);
Value algolm_sign(Sema *s, Expr *expr);
Value algolm_join(Sema *s, Expr *expr);
Value algolm_assign_join(Sema *s, const Place *place, Expr *expr); // gives no value

// expression.c

bool algolm_expression(Sema *s, Expr *expr, Value *result);
IrNode *algolm_convert(Sema *s, Value value, Type type, Span span);

// An integer, a decimal or a string; anything else is reported.
Value algolm_value(Sema *s, Expr *expr);

// An integer; anything else is reported under `rule`, as unfit to be `what`.
IrNode *algolm_integer(Sema *s, Expr *expr, const char *rule, const char *what);

// True if evaluating the expression may assign to something.
bool algolm_has_effects(Sema *s, Expr *expr);

// The value of `expr`, copied if it still lies in a variable.
Value algolm_detach(Sema *s, Expr *expr, Value value);

// Settles what a name means where the standard rule would object to it.
void algolm_bind(Sema *s, Expr *expr);

Place algolm_place(Sema *s, Expr *expr);

// The value converted for a place; NULL after reporting that it cannot be.
IrNode *algolm_assignable(Sema *s, const Place *place, Value value, Span span);
Value algolm_assignment(Sema *s, Expr *assignment, bool gives_value);

// scaled_terms.c and retention.c: the hook `finish`.
void algolm_join_terms(Sema *s);
void algolm_retain_integers(Sema *s);

// search_loops.c
IrNode *algolm_while(Sema *s, Stmt *stmt);

// call.c
Value algolm_call(Sema *s, Expr *call, bool as_statement);

// transfer.c: READ, WRITE, WRITEON and CLOSE.
IrNode *algolm_transfer(Sema *s, Stmt *stmt);

// files.c: when files are closed.
void algolm_define_file(Sema *s, Symbol *file, IrList *steps);
void algolm_note_files_on_entry(Sema *s, Symbol *procedure, IrList *steps);
void algolm_leave_block(Sema *s, Stmt *block, IrList *steps);
IrNode *algolm_goto(Sema *s, Expr *target);

#endif
