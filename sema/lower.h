// Semantic analysis, as its own files and the dialects' hooks see it.
//
// Something already reported has TYPE_ERROR, and draws no further message. Its IR is thrown away, so need not be right.
#ifndef ALGOLC_SEMA_LOWER_H
#define ALGOLC_SEMA_LOWER_H

#include "sema/sema.h"

typedef struct Sema Sema;
typedef struct Foreign Foreign;
typedef struct Scope Scope;
typedef struct Symbol Symbol;
typedef struct Watch Watch;
typedef VEC(Symbol *) SymbolList;

// A lowered expression.
typedef struct {
    IrNode *node;
    Type type;
    IrNode *as_real; // for an integer that holds a power: the same computed in reals. Use this or `node`, not both.
    bool may_be_integer; // a real whose type is settled only at run time, and so may be an operand of integer division
    bool may_be_boolean; // the same for one that comes from an unspecified formal; false and true are 0 and 1
} Value;

// A standard procedure that the compiler expands in place. `call` is an EXPR_CALL or an EXPR_NAME.
typedef struct {
    const char *name;
    Value (*lower)(Sema *s, Expr *call);
} Intrinsic;

typedef enum {
    SYMBOL_VARIABLE, // also a formal called by value, and a formal string
    SYMBOL_NAME, // a formal called by name, or unspecified: `variable` holds a closure
    SYMBOL_ARRAY, // `variable` is the descriptor, or points at it
    SYMBOL_SWITCH, // a formal switch or procedure has a closure in `variable`
    SYMBOL_PROCEDURE,
    SYMBOL_LABEL,
    SYMBOL_CONSTANT,
    SYMBOL_INTRINSIC,
    SYMBOL_EXTENSION,
    SYMBOL_ERROR,
} SymbolKind;

struct Symbol {
    SymbolKind kind;
    Type type;
    Identifier identifier;
    Decl *decl; // NULL for an intrinsic, and for a label that is only set
    Scope *scope;
    Symbol *same_key; // another of its scope that agrees in the significant characters
    bool is_formal;
    bool used;
    bool was_mistaken; // for another that agrees in the significant characters, and a warning has said so
    bool declared_twice; // so its uses cannot be checked
    IrVariable *variable;
    bool indirect; // of a variable: `variable` holds its address
    size_t arity; // of a formal array or procedure: how many subscripts or parameters its first use had, plus one
    IrLabel *label;
    bool placed; // of a label
    Value constant;
    const Intrinsic *intrinsic;
    IrFunction *function; // of a switch or procedure; see sema_function_of

    // Of a declared procedure
    Scope *formal_scope;
    SymbolList formals;
    Symbol *result; // a variable, if the procedure has a type
    bool active; // its body is being lowered
    bool result_assigned;

    void *data; // the dialect's own
};

struct Scope {
    Scope *outer;
    Map by_key;
    SymbolList symbols;
    int significant_characters;
    bool is_library;
    Watch *watch; // what the post-mortem knows of it, or NULL
    void *data; // the dialect's own
};

// Something that can be assigned to. It is used in two steps, because the Report evaluates the subscripts of a left
// part before the right side: `locate` gives a token, which sema_store and sema_fetch then take.
typedef struct {
    Type type;
    Symbol *symbol;
    Span span;
    IrNode *locate; // of the index type; NULL if no token is needed
    bool is_element;
} Place;

// What a dialect does that no switch can say. Every hook may be NULL; those that return a truth value or a node return
// false or NULL to leave the matter to the standard rule. They are called for the dialect's library too.
struct Semantics {
    const Intrinsic *intrinsics; // ends with a NULL name

    void (*begin_program)(Sema *s, IrList *steps);
    void (*end_program)(Sema *s, IrList *steps);
    void (*finish)(Sema *s); // when everything has been lowered without error

    bool (*declare)(Sema *s, Symbol *symbol); // gives a new symbol its storage
    bool (*define)(Sema *s, Symbol *symbol, IrList *steps); // adds what its declaration does on entry to the block
    void (*leave_block)(Sema *s, Stmt *block, IrList *steps);
    void (*after_label)(Sema *s, Symbol *label, IrList *steps);
    void (*enter_procedure)(Sema *s, Symbol *procedure, IrList *steps);
    IrNode *(*leave_procedure)(Sema *s, Symbol *procedure); // gives the result

    IrNode *(*statement)(Sema *s, Stmt *stmt);
    bool (*expression)(Sema *s, Expr *expr, Value *result);
    bool (*binary)(Sema *s, TokenKind symbol, Span span, Value left, Value right, Value *result);
    IrNode *(*convert)(Sema *s, Value value, Type type, Span span);
    IrNode *(*store)(Sema *s, const Place *place, IrNode *token, Value value);
    IrNode *(*actual)(Sema *s, Symbol *formal, Expr *actual);
    IrNode *(*any_actual)(Sema *s, const char *formal_name, Expr *actual); // where the formal is not known
    IrNode *(*array_storage)(Sema *s, Symbol *array, IrNode *bytes); // a pointer to zeroed room for the elements
    bool (*wants_array_storage)(Sema *s, Symbol *array); // true to be asked for that
};

struct Sema {
    Arena *arena;
    Frontend *frontend;
    Diagnostics *diag;
    const SemaOptions *options;
    Program *program;
    IrModule *m;
    const Dialect *dialect; // in the library, one with the Report's rules for names, storage and loops
    const Semantics *hooks;
    IrType integer, real; // the IR's types for these
    Scope *library; // the dialect's environment
    bool in_library;

    Scope *scope;
    Symbol *procedure; // the innermost whose body is being lowered, or NULL
    IrFunction *function; // where code goes: that procedure, the program, or the entry of a closure
    const Scope *bounds_scope; // the block whose array bounds are being lowered

    SymbolList wanted; // library procedures that are called, and whose bodies are yet to be lowered
    SymbolList unused; // warned of at the end, if there were no errors
    Map helpers; // functions that are made once, by name
    Map jump_tables; // for the switches that list plain labels only, by function
    Map segment_bounds; // the lowered bounds of each array segment
    Map records_of_actuals; // for the post-mortem, by the entry of a closure
    const Scope *outermost_scope; // of the program's block, if that can be entered only once
    int64_t static_bytes; // given to static arrays so far
    Foreign *foreign; // see foreign.h
    void *data; // the dialect's own
};

// scope.c

Scope *sema_open_scope(Sema *s);
void sema_close_scope(Sema *s);

// Enters a symbol in the current scope, reporting it if the name is taken.
Symbol *sema_declare(Sema *s, SymbolKind kind, Identifier identifier, Type type);

// What an identifier means here, or NULL. Says nothing, and does not count as a use.
Symbol *sema_find(Sema *s, Identifier identifier);

// The symbol of a name, subscripted variable or call; after reporting, one of kind SYMBOL_ERROR.
Symbol *sema_resolve(Sema *s, Expr *expr);
Symbol *sema_resolve_as(Sema *s, Expr *expr, const char *undeclared_rule);

// The same as sema_find, for any expression: NULL unless it is one of those three.
Symbol *sema_peek(Sema *s, Expr *expr);

// An expression that names a symbol whatever the scope; add operands and change its kind to make a call.
Expr *sema_name_of(Sema *s, Symbol *symbol, Span span);

// Reports that a symbol is not what its place needs, as in "'a' is an array, not a procedure".
void sema_wrong_kind(Sema *s, const Symbol *symbol, Span span, const char *rule, const char *wanted);
const char *sema_kind_name(const Symbol *symbol);

// value.c

IrType sema_ir_type(const Sema *s, Type type);
bool sema_is_arithmetic(Type type);
bool sema_may_be_integer(Value value);
Value sema_value(IrNode *node, Type type);
Value sema_error_value(Sema *s);
Value sema_integer(Sema *s, int64_t value);
Value sema_text(Sema *s, const char *text);

// Converts as assignment does, or reports that it cannot.
IrNode *sema_convert(Sema *s, Value value, Type type, Span span);

// True if sema_convert would succeed without the dialect's hook.
bool sema_is_convertible(const Sema *s, Value value, Type type);

// The integer at or below a real. `rule` is the fault if it does not fit.
IrNode *sema_floor(Sema *s, IrNode *real, const char *rule);

// Adds a step that stores a value in a new variable of the current function, and returns that.
IrVariable *sema_save(Sema *s, IrList *steps, IrNode *value);

// Like sema_save, but gives a node for the saved value, which for a constant is the constant. Use copies of it.
IrNode *sema_keep(Sema *s, IrList *steps, IrNode *value);

// The steps, then `last` unless that is NULL, as one node.
IrNode *sema_finish(Sema *s, IrList *steps, IrNode *last);

// if `condition` then fail.
IrNode *sema_fault_if(Sema *s, IrNode *condition, const char *rule, const char *format, size_t count,
                      IrNode *const *values);

// expr.c

Value sema_expression(Sema *s, Expr *expr);
Value sema_standard_expression(Sema *s, Expr *expr); // without asking the hook about this node
IrNode *sema_expression_as(Sema *s, Expr *expr, Type type);

// arithmetic.c, power.c

Value sema_binary(Sema *s, TokenKind symbol, Span span, Value left, Value right);
Value sema_standard_binary(Sema *s, TokenKind symbol, Span span, Value left, Value right);
Value sema_unary(Sema *s, TokenKind symbol, Span span, Value operand);
Value sema_power(Sema *s, Span span, Value base, Value exponent);

// An operand of integer division or the like, as an integer; reported if it is real.
IrNode *sema_whole_operand(Sema *s, TokenKind symbol, Span span, Value operand);

// IR_ADD, IR_SUBTRACT or IR_MULTIPLY, and for reals IR_DIVIDE, under the number model's rule for overflow.
IrNode *sema_integer_operation(Sema *s, IrOp op, IrNode *left, IrNode *right);
IrNode *sema_real_operation(Sema *s, IrOp op, IrNode *left, IrNode *right);

// place.c

// True if the expression is a variable, and so can be assigned to through a formal.
bool sema_is_variable(Sema *s, Expr *expr);
Place sema_place(Sema *s, Expr *expr);

// `token` is the place's `locate`, or a node that gives the value which that gave.
IrNode *sema_store(Sema *s, const Place *place, IrNode *token, Value value);
Value sema_fetch(Sema *s, const Place *place, IrNode *token);

// An EXPR_ASSIGNMENT; its value is that of the leftmost variable, or nothing.
Value sema_assignment(Sema *s, Expr *assignment, bool gives_value);

// array_decl.c

void sema_declare_array(Sema *s, Symbol *symbol);
void sema_define_array(Sema *s, Symbol *symbol, IrList *steps);

// array.c

// Notes how many subscripts or parameters a formal is used with.
void sema_note_arity(Sema *s, Symbol *formal, size_t count, Span span);

IrNode *sema_array(Sema *s, Symbol *symbol); // a pointer to the descriptor
IrNode *sema_array_field(Sema *s, IrOp op, IrNode *array); // IR_ARRAY_RANK, IR_ARRAY_KIND or IR_ARRAY_SIZE
bool sema_array_is_movable(const Symbol *symbol); // it is own, and its bounds may change
IrNode *sema_element_address(Sema *s, IrNode *array, IrNode *place, IrType element);

// The token for an element, which the next two take: its place; or, if the array is movable, its address as an integer.
IrNode *sema_subscripts(Sema *s, Symbol *symbol, Expr *subscripted);
Value sema_element(Sema *s, Symbol *symbol, IrNode *place);
IrNode *sema_set_element(Sema *s, Symbol *symbol, IrNode *place, Value value, Span span);

// What a formal array receives for an actual one; NULL if their types rule that out.
IrNode *sema_pass_array(Sema *s, Symbol *actual, const Symbol *formal);

// block.c

IrNode *sema_block(Sema *s, Stmt *block);

// A statement that counts as a block although it has no declarations: a procedure's body, a controlled statement.
IrNode *sema_as_block(Sema *s, Stmt *stmt);

// Makes the symbol for a declaration, in the current scope.
Symbol *sema_declare_decl(Sema *s, Decl *decl);

// Gives a variable the storage that the standard rule would.
void sema_declare_variable(Sema *s, Symbol *symbol);

// procedure.c

// The function of a declared procedure. For one of the library, this asks for its body to be lowered.
IrFunction *sema_function_of(Sema *s, Symbol *procedure);
void sema_declare_procedure(Sema *s, Symbol *procedure);
void sema_define_procedure(Sema *s, Symbol *procedure);

// foreign.c, c_entry.c

// Makes a `code` procedure call whatever defines it.
void sema_define_code_procedure(Sema *s, Symbol *procedure);

// These note what may matter to foreign code. sema_finish_foreign, after the program, acts on it and adds the exports.
void sema_note_code_call(Sema *s, Symbol *procedure, Expr *call, IrNode *node);
void sema_note_formal_call(Sema *s, Symbol *formal, Expr *call, const IrList *closures);
void sema_note_procedure_closure(Sema *s, IrClosure *closure, Symbol *procedure);
void sema_finish_foreign(Sema *s);

// call.c

// A function designator or procedure statement.
Value sema_call(Sema *s, Expr *call, bool as_statement);

// Calls a procedure of the library, private or not, with values for its parameters. They must all be called by value,
// or be strings, or be arrays, for which the Value holds the descriptor.
Value sema_call_library(Sema *s, const char *name, size_t count, const Value *values);
#define VALUES(...) sizeof((Value[]){__VA_ARGS__}) / sizeof(Value), ((Value[]){__VA_ARGS__})

// Reports a call of an intrinsic that has not `count` parameters, and then returns false.
bool sema_has_actuals(Sema *s, const Expr *call, size_t count);

// actual.c

// What a formal of a known procedure receives for an actual.
IrNode *sema_actual(Sema *s, Symbol *formal, Expr *actual);

// The value of an actual as `type`.
IrNode *sema_actual_value(Sema *s, const char *formal_name, Expr *actual, Type type);

// Reports that an actual is not `wanted`, now or when the call is reached, as the dialect has it.
IrNode *sema_unsuitable_actual(Sema *s, IrType type, const char *formal_name, Expr *actual, const char *rule,
                               const char *wanted);

// The closure for an actual whose formal is not known, or not specified.
IrNode *sema_any_actual(Sema *s, const char *formal_name, Expr *actual);

// closure.c: the protocol of closures

enum {
    ENTRY_EVALUATE = IR_ENTRY_EVALUATE,
    ENTRY_LOCATE = IR_ENTRY_LOCATE,
    ENTRY_ASSIGN = IR_ENTRY_ASSIGN,
    ENTRY_LABEL = IR_ENTRY_LABEL,
};

// A tag is a Type, some of these bits, and the number of a procedure's parameters.
enum { TAG_PROCEDURE = 0x10, TAG_ALSO_LABEL = 0x20, TAG_ARRAY = 0x40, TAG_SWITCH = 0x80, TAG_ARITY_SHIFT = 8 };

// Adds an entry to a closure, and makes it the current function. The caller puts `s->function` back.
IrFunction *sema_begin_entry(Sema *s, IrClosure *closure, int entry, const char *formal_name, IrType result);

// The closure for an expression or variable, seen as `type`; TYPE_NONE stands for the type that it has.
IrNode *sema_expression_closure(Sema *s, const char *formal_name, Expr *actual, Type type);
IrNode *sema_label_closure(Sema *s, const char *formal_name, Expr *actual);
IrNode *sema_symbol_closure(Sema *s, const char *formal_name, Symbol *symbol,
                            Span span); // an array, switch or procedure

// dynamic.c: using a closure whose kind only its tag tells

// Calls or evaluates it, for a result of `type`. The list holds the closure, then a closure for each parameter.
Value sema_dynamic_call(Sema *s, Type type, size_t count, IrNode *const *closures);

// The list holds the closure, the token, and a value of `type`. If `exactly`, the variable must have that type too.
IrNode *sema_dynamic_assign(Sema *s, Type type, bool exactly, size_t count, IrNode *const *operands);

IrNode *sema_dynamic_array(Sema *s, IrNode *closure); // gives the descriptor
IrNode *sema_dynamic_check(Sema *s, IrNode *closure, int tag_bit); // gives the closure, if it is a switch or procedure
IrNode *sema_tag_is(Sema *s, IrNode *closure, int tag); // TAG_PROCEDURE and TAG_ALSO_LABEL aside

// designational.c

IrNode *sema_goto(Sema *s, Expr *target);
IrNode *sema_designational(Sema *s, Expr *expr); // the label's value
bool sema_is_designational(Sema *s, Expr *expr); // true if it shows that it is
Symbol *sema_integer_label(Sema *s, const Expr *expr); // the label that a number names, or NULL
void sema_declare_switch(Sema *s, Symbol *symbol);
void sema_define_switch(Sema *s, Symbol *symbol, IrList *steps);

// stmt.c, for.c

IrNode *sema_statement(Sema *s, Stmt *stmt);
IrNode *sema_standard_statement(Sema *s, Stmt *stmt); // without asking the hook about this node
IrNode *sema_for(Sema *s, Stmt *loop);

// entry.c: makes safe the jumps that lead into blocks and loops, for a dialect that allows them.
void sema_settle_entries(Sema *s);

// intrinsic.c: the library's private ways into the compiler.
extern const Intrinsic sema_library_intrinsics[];

#endif
