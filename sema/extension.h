// Semantic analysis as a dialect sees it: the hooks that it may fill in, and all that these may use.
//
// Something already reported has TYPE_ERROR, and draws no further message. Its IR is thrown away, so need not be right.
#ifndef ALGOLC_SEMA_EXTENSION_H
#define ALGOLC_SEMA_EXTENSION_H

#include "sema/sema.h"

typedef struct Sema Sema;
typedef struct SemaCore SemaCore;
typedef struct Scope Scope;
typedef struct Twofold Twofold;
typedef struct Watch Watch;
typedef struct EarlyCall EarlyCall;
typedef VEC(Symbol *) SymbolList;

// What a dialect keeps with the whole lowering, with a scope and with a symbol. A dialect that needs one of these
// structures defines it, in its own folder, and allocates it; to sema they stay incomplete.
typedef struct DialectSema DialectSema;
typedef struct DialectScope DialectScope;
typedef struct DialectSymbol DialectSymbol;

// A lowered expression.
typedef struct {
    IrNode *node;
    Type type;
    IrNode *as_real; // for an integer that holds a power: the same computed in reals. Use this or `node`, not both.
    const Twofold *twofold; // what the two are made of, if there are two; no hook needs it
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
    bool declared_twice; // so its uses cannot be checked
    IrVariable *variable;
    bool indirect; // of a variable: `variable` holds its address
    IrLabel *label;
    bool placed; // of a label
    IrFunction *function; // of a switch or procedure; one of the library has none until it is called

    // Of a declared procedure
    Scope *formal_scope;
    SymbolList formals;
    Symbol *result; // a variable, if the procedure has a type
    bool active; // its body is being lowered
    bool result_assigned;

    DialectSymbol *dialect_data;

    // No hook needs these
    Value constant;
    const Intrinsic *intrinsic;
    size_t arity; // of a formal array or procedure: how many subscripts or parameters its first use had, plus one
    bool was_mistaken; // for another that agrees in the significant characters, and a warning has said so
    IrVariable *activation; // of a movable array: see rt/own_array.c
    size_t definition_order; // from 1 in its block; 0 until it is defined
    SymbolList local_uses; // of a procedure: what it uses of its own block, if a bound there makes calls
};

struct Scope {
    Scope *outer;
    Map by_key;
    SymbolList symbols;
    int significant_characters;
    bool is_library;
    DialectScope *dialect_data;

    // No hook needs these
    Watch *watch; // what the post-mortem knows of it, or NULL
    const Stmt *block; // NULL unless it is a block's, and then `function` holds its statements
    IrFunction *function;
    Symbol *being_defined; // the one of its symbols whose declaration is being lowered, or NULL
    size_t definitions; // how many of them have been
    VEC(EarlyCall *) early_calls; // see local_bounds.c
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

    // Asked once, before `finish`. If what the program has turned out to use calls for other switches, it sets them in
    // `revised` and returns true. The whole tree is then lowered afresh, so no symbol may be left on it.
    bool (*revise)(Sema *s, Dialect *revised);

    bool (*declare)(Sema *s, Symbol *symbol); // gives a new symbol its storage
    bool (*define)(Sema *s, Symbol *symbol, IrList *steps); // adds what its declaration does on entry to the block
    void (*leave_block)(Sema *s, Stmt *block, IrList *steps);
    void (*after_label)(Sema *s, Symbol *label, IrList *steps);
    void (*enter_procedure)(Sema *s, Symbol *procedure, IrList *steps);
    IrNode *(*leave_procedure)(Sema *s, Symbol *procedure); // gives the result
    IrNode *(*unlinked_code)(Sema *s, Symbol *procedure); // what a `code` procedure does if its C function is missing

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

    SemaCore *core; // all that no hook needs: see lower.h
    DialectSema *dialect_data;
};

// Names

// Enters a symbol in the current scope, reporting it if the name is taken.
Symbol *sema_declare(Sema *s, SymbolKind kind, Identifier identifier, Type type);

// What an identifier means here, or NULL. Says nothing, and does not count as a use.
Symbol *sema_find(Sema *s, Identifier identifier);

// The symbol of a name, subscripted variable or call; after reporting, one of kind SYMBOL_ERROR.
Symbol *sema_resolve(Sema *s, Expr *expr);

// The same, but a name that is not declared breaks the rule given.
Symbol *sema_resolve_as(Sema *s, Expr *expr, const char *undeclared_rule);

// The same as sema_find, for any expression: NULL unless it is a name, subscripted variable or call.
Symbol *sema_peek(Sema *s, Expr *expr);

// False if an error has been reported about a symbol's declaration, so that its uses cannot be checked.
bool sema_is_sound(const Symbol *symbol);

// True for a formal without a specification; false for NULL.
static inline bool sema_is_unspecified(const Symbol *symbol) {
    return symbol && symbol->kind == SYMBOL_NAME && symbol->type == TYPE_UNKNOWN;
}

// An expression that names a symbol whatever the scope; add operands and change its kind to make a call.
Expr *sema_name_of(Sema *s, Symbol *symbol, Span span);

// Reports that a symbol is not what its place needs, as in "'a' is an array, not a procedure".
void sema_wrong_kind(Sema *s, const Symbol *symbol, Span span, const char *rule, const char *wanted);

// What a symbol is, as messages say it: "an array".
const char *sema_kind_name(const Symbol *symbol);

// Types and values

// The IR's type for a value or element of this type.
IrType sema_ir_type(const Sema *s, Type type);

// True for integer and real.
bool sema_is_arithmetic(Type type);

// True for integer, real and Boolean: the types that a simple variable can have.
bool sema_is_simple_type(Type type);

// True for an integer, and for a real that may turn out to be one.
bool sema_may_be_integer(Value value);

// Pairs a node with its type. TYPE_UNKNOWN gives a real that may be an integer or a Boolean.
Value sema_value(IrNode *node, Type type);

// The value of an expression whose error has been reported.
Value sema_error_value(Sema *s);

// An integer constant.
Value sema_integer(Sema *s, int64_t value);

// A string constant.
Value sema_text(Sema *s, const char *text);

// Converts as assignment does, or reports that it cannot.
IrNode *sema_convert(Sema *s, Value value, Type type, Span span);

// True if sema_convert would succeed without the dialect's hook.
bool sema_is_convertible(const Sema *s, Value value, Type type);

// Steps: a list of nodes that are to be evaluated in order

// Adds a step that stores a value in a new variable of the current function, and returns that.
IrVariable *sema_save(Sema *s, IrList *steps, IrNode *value);

// Like sema_save, but gives a node for the saved value, which for a constant is the constant. Use copies of it.
IrNode *sema_keep(Sema *s, IrList *steps, IrNode *value);

// The steps, then `last` unless that is NULL, as one node.
IrNode *sema_finish(Sema *s, IrList *steps, IrNode *last);

// A step that raises a run-time error if `condition` holds. See IrFault for the format.
IrNode *sema_fault_if(Sema *s, IrNode *condition, const char *rule, const char *format, size_t count,
                      IrNode *const *values);

// Expressions

// Checks and lowers an expression.
Value sema_expression(Sema *s, Expr *expr);

// The same without asking the hook about this node. It is still asked about the operands.
Value sema_standard_expression(Sema *s, Expr *expr);

// Lowers an expression, and converts it as assignment does.
IrNode *sema_expression_as(Sema *s, Expr *expr, Type type);

// Applies a binary operator, which stands at `span`, to two values.
Value sema_binary(Sema *s, TokenKind symbol, Span span, Value left, Value right);

// The same without asking the hook.
Value sema_standard_binary(Sema *s, TokenKind symbol, Span span, Value left, Value right);

// Applies a sign or `not`.
Value sema_unary(Sema *s, TokenKind symbol, Span span, Value operand);

// Raises one number to the power of another, with the type that the number model gives that.
Value sema_power(Sema *s, Span span, Value base, Value exponent);

// What a call that raises its first argument to its second, an integer, gives; but in line where the result is exact.
// `as_integer` says that the callee computes in integers unless the exponent is negative.
IrNode *sema_exact_power(Sema *s, IrNode *call, bool as_integer);

// An operand of integer division or the like, as an integer; reported if it is real.
IrNode *sema_whole_operand(Sema *s, TokenKind symbol, Span span, Value operand);

// IR_ADD, IR_SUBTRACT or IR_MULTIPLY, under the number model's rule for overflow.
IrNode *sema_integer_operation(Sema *s, IrOp op, IrNode *left, IrNode *right);

// The same for reals, and also IR_DIVIDE.
IrNode *sema_real_operation(Sema *s, IrOp op, IrNode *left, IrNode *right);

// Variables

// True if the expression is a variable, and so can be assigned to through a formal.
bool sema_is_variable(Sema *s, Expr *expr);

// Lowers a left part; after reporting that it is none, the place has TYPE_ERROR.
Place sema_place(Sema *s, Expr *expr);

// Converts a value and assigns it. `token` is the place's `locate`, or a node that gives the value which that gave.
IrNode *sema_store(Sema *s, const Place *place, IrNode *token, Value value);

// What a place holds, given the same token.
Value sema_fetch(Sema *s, const Place *place, IrNode *token);

// The value that an assignment stores, which under --trace is shown once it has been evaluated.
Value sema_trace_assigned(Sema *s, const Expr *assignment, Value value);

// Arrays

// Adds what an array's declaration does on entry to its block.
void sema_define_array(Sema *s, Symbol *symbol, IrList *steps);

// True if the current block is entered only once, and static arrays have had fewer than `budget` bytes so far. The
// caller is then to make `bytes` more static.
bool sema_claim_static_room(Sema *s, int64_t bytes, int64_t budget);

// A pointer to an array's descriptor.
IrNode *sema_array(Sema *s, Symbol *symbol);

// Asks a descriptor for its IR_ARRAY_RANK, IR_ARRAY_KIND or IR_ARRAY_SIZE.
IrNode *sema_array_field(Sema *s, IrOp op, IrNode *array);

// True if an array is own and its bounds may change. The token for an element is then its address, not its place.
bool sema_array_is_movable(const Symbol *symbol);

// The address of the element at a place, counted from 0.
IrNode *sema_element_address(Sema *s, IrNode *array, IrNode *place, IrType element);

// Procedures

// Gives a procedure its function, its formals and the variable for its result.
void sema_declare_procedure(Sema *s, Symbol *procedure);

// Lowers a procedure's body, or binds it to foreign code.
void sema_define_procedure(Sema *s, Symbol *procedure);

// The same, but the helper functions through which the body uses its formals are shared with no other procedure.
void sema_define_procedure_with_own_helpers(Sema *s, Symbol *procedure);

// Lowers a function designator or procedure statement.
Value sema_call(Sema *s, Expr *call, bool as_statement);

// A body for `caller` that hands its formals on as they are, so that those called by name stay so.
IrNode *sema_call_with_formals(Sema *s, Symbol *callee, const Symbol *caller);

// Calls a procedure of the library, private or not, with values for its parameters. They must all be called by value,
// or be strings, or be arrays, for which the Value holds the descriptor.
Value sema_call_library(Sema *s, const char *name, size_t count, const Value *values);
#define VALUES(...) sizeof((Value[]){__VA_ARGS__}) / sizeof(Value), ((Value[]){__VA_ARGS__})

// Declares the procedures of an embedded file in a new scope, which sees the library and which the program does not
// see.
const Scope *sema_open_library_file(Sema *s, const char *file);

// The procedures of the library that anything has called so far.
const SymbolList *sema_called_library_procedures(const Sema *s);

// Reports a call of an intrinsic that has not `count` parameters, and then returns false.
bool sema_has_actuals(Sema *s, const Expr *call, size_t count);

// Parameters

// What a formal of a known procedure receives for an actual.
IrNode *sema_actual(Sema *s, Symbol *formal, Expr *actual);

// The value of an actual as `type`.
IrNode *sema_actual_value(Sema *s, const char *formal_name, Expr *actual, Type type);

// Reports that an actual is not `wanted`, now or when the call is reached, as the dialect has it.
IrNode *sema_unsuitable_actual(Sema *s, IrType type, const char *formal_name, Expr *actual, const char *rule,
                               const char *wanted);

// The closure for an actual whose formal is not known, or not specified. Its *tag* tells at run time what it is.
IrNode *sema_any_actual(Sema *s, const char *formal_name, Expr *actual);

// Calls or evaluates such a closure, for a result of `type`. The list holds it, then a closure for each parameter.
Value sema_dynamic_call(Sema *s, Type type, size_t count, IrNode *const *closures);

// Tests whether a closure has a tag: a Type, for whatever gives that without parameters, or one from the next function.
IrNode *sema_tag_is(Sema *s, IrNode *closure, int tag);

// A tag for closures of a kind that the dialect alone has, and numbers from 1.
int sema_extension_tag(int extension);

// The same for a closure that may also go wherever a procedure may. sema_tag_is still takes the tag above.
int sema_extension_procedure_tag(int extension);

// Labels and switches

// Lowers a jump to a designational expression.
IrNode *sema_goto(Sema *s, Expr *target);

// The value of a designational expression.
IrNode *sema_designational(Sema *s, Expr *expr);

// True if the names in an expression show it to be designational.
bool sema_is_designational(Sema *s, Expr *expr);

// The label that a number names, or NULL.
Symbol *sema_integer_label(Sema *s, const Expr *expr);

// Lowers the list of a switch.
void sema_define_switch(Sema *s, Symbol *symbol, IrList *steps);

// Makes safe the jumps that lead into blocks and loops. A dialect that allows them calls this from its `finish`.
void sema_settle_entries(Sema *s);

// Statements

// Checks and lowers a statement.
IrNode *sema_statement(Sema *s, Stmt *stmt);

// The same without asking the hook about this node. It is still asked about the statements inside.
IrNode *sema_standard_statement(Sema *s, Stmt *stmt);

// Lowers a statement that counts as a block although it has no declarations: a procedure's body, a controlled
// statement.
IrNode *sema_as_block(Sema *s, Stmt *stmt);

// Lowers a for statement by the standard rule.
IrNode *sema_for(Sema *s, Stmt *loop);

#endif
