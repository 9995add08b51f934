// The intermediate representation: typed trees that keep ALGOL's structure but none of its, or any dialect's, rules.
//
// Functions nest, and use the variables and labels of those around them; the back end lays out the frames. There are
// no statements, only expressions of type IR_VOID, and operands are evaluated from left to right. Whatever is called
// by name is a *closure*: a few nested functions, its entries, behind one pointer.
#ifndef ALGOLC_IR_IR_H
#define ALGOLC_IR_IR_H

#include "base/diag.h"
#include "base/target.h"
#include "ir/operations.h"

typedef struct IrNode IrNode;
typedef struct IrFunction IrFunction;
typedef VEC(IrNode *) IrList;

// The numbers are stored in arrays' descriptors, and so are part of the format of units: see rt/array.h.
typedef enum {
    IR_VOID,
    IR_BOOL,
    IR_I8,
    IR_I16,
    IR_I32,
    IR_I64,
    IR_F32,
    IR_F64,
    IR_POINTER, // to a string, a descriptor, a closure, a label or plain memory
    IR_BYTES, // these two are types of variables only, which are reached through IR_ADDRESS
    IR_DESCRIPTOR,
} IrType;

// What is known about a declared array. rt/array.h gives the layout of its descriptor.
typedef struct {
    IrType element;
    int rank;
    const int64_t *bounds; // lower, upper, lower, ... if all are constants; else NULL
    IrList initial; // constants for the first elements of a static array
} IrShape;

// What is true of every closure that a variable may hold.
typedef struct {
    bool has_one_tag;
    int tag;
    bool made_in_recursion; // true of some, that is
} IrHolding;

// The part of a declared array that has been zeroed so far, if that is kept track of: see passes/arrays/windows.c.
typedef enum {
    IR_WINDOW_NONE,
    IR_WINDOW_WHOLE, // from the start; but the array may be the actual of a formal that tests it
    IR_WINDOW_CORNER, // at first a few elements from the lower bounds on
    IR_WINDOW_EMPTY, // at first
} IrWindow;

enum { IR_CORNER_DIMENSIONS = 3 }; // with more, a corner of any use would take too many stores

typedef struct {
    const char *name;
    IrType type;
    IrFunction *owner; // NULL for a static variable. A static array needs constant bounds and no IR_NEW_ARRAY.
    Position position;
    uint32_t id;
    bool in_source; // the program declares it
    bool is_parameter;
    bool is_closure; // a formal that is called by name, or is a switch or procedure
    bool is_string; // a pointer that a debugger can show as text
    bool points_at_slot; // a variable's storage, which overlaps no element, nor what another such pointer points at
    bool holds_one_expression; // a loop's step or limit: the same one is assigned before the loop and in each round
    bool persistent; // starts as zero, and is to keep its value between calls: see ir_settle_persistence
    IrNode *initial; // a constant, for a static variable; a string, for static bytes
    size_t size; // of IR_BYTES
    const IrShape *shape; // of an IR_DESCRIPTOR; for a formal array, its element type and a rank of 0

    // Found by ir_analyse
    bool captured; // used by a function other than its owner
    bool address_taken;
    uint32_t reads, writes;
    uint32_t stamp;

    // The optimiser's own
    IrHolding holds;
    IrType elements; // of every array that it may hold, as a pointer or a closure; IR_VOID if that is not known
    bool kind_is_asked; // the program may ask for those, or for the tag, of what it holds
    const char *why_closure;
    bool is_binding; // holds an argument of an inlined call: it is set once, before all its uses
    bool is_temporary;
    uint16_t alias_class; // of an IR_DESCRIPTOR's elements
    IrWindow window; // of an IR_DESCRIPTOR
} IrVariable;

typedef VEC(IrVariable *) IrVariableList;

typedef struct {
    const char *name; // NULL unless the program declares it
    IrFunction *owner;
    Position position;
    uint32_t id;
    bool entered_from_outside; // jumps may come from outside the block in which it is set

    // Found by ir_analyse
    bool escapes; // its value is taken, or another function jumps to it
    bool placed;
    uint32_t jumps; // how many nodes refer to it
    uint32_t place; // see IrScope
    uint32_t stamp;
} IrLabel;

typedef VEC(IrLabel *) IrLabelList;

// What belongs to an IR_BLOCK.
typedef struct {
    IrVariableList variables; // those that the program declares here
    const IrFunction *inlined; // the function of which the block is a copy, or NULL
    Position end;

    // Found by ir_analyse
    IrLabelList labels; // set in this block and in no inner one
    bool allocates; // takes stack space, which leaving it gives back
    uint32_t first, last; // a label is inside if its place is in this range
} IrScope;

// What a closure's entries do. One that stands for no variable has a LOCATE that fails, and no ASSIGN.
enum {
    IR_ENTRY_EVALUATE, // (closure, ...) calls a procedure; (index) selects from a switch; () gives any other's value
    IR_ENTRY_LOCATE, // () gives a token for a variable
    IR_ENTRY_ASSIGN, // (token, value)
    IR_ENTRY_LABEL, // () gives the label that the actual may also stand for
    IR_CLOSURE_ENTRIES,
};

typedef struct {
    IrFunction *owner; // the parent of its entries; the closure lives in that function's frame
    IrFunction *entries[IR_CLOSURE_ENTRIES]; // any may be NULL
    int tag; // tells its users what it is
    bool tag_unused;
    Position position;
    uint32_t id;
    uint32_t stamp;
} IrClosure;

typedef VEC(IrClosure *) IrClosureList;

typedef enum {
    IR_ROLE_PROGRAM,
    IR_ROLE_PROCEDURE,
    IR_ROLE_SWITCH,
    IR_ROLE_ACTUAL, // evaluates an actual parameter
    IR_ROLE_HELPER, // made by the compiler, and left out of the chain of calls
} IrRole;

// How the symbol of a function is bound.
typedef enum {
    IR_LINK_STRONG,
    IR_LINK_WEAK, // a foreign function need not be linked; an exported one gives way to another of its name
    IR_LINK_PROBE, // a call of this foreign function only tells whether the symbol is linked
    IR_LINK_INDIRECT, // the first argument of this foreign function is the C function to call with the others
} IrLinkage;

// Rises with every change to what compiled units assume of each other and of the runtime: closures, descriptors, jumps.
#define IR_UNIT_FORMAT 1

// How much time a back end should spend on a function. Only in a large program is it ever less than full.
typedef enum { IR_EFFORT_FULL, IR_EFFORT_LIGHT, IR_EFFORT_NONE } IrEffort;

// The widest vectors that a function may use. The numbers are those that algol_widest_vectors gives.
typedef enum { IR_VECTORS_OF_TARGET, IR_VECTORS_128, IR_VECTORS_256, IR_VECTORS_512 } IrVectors;

struct IrFunction {
    const char *name;
    IrRole role;
    Position position;
    uint32_t id;
    IrFunction *parent;
    IrType result;
    IrVariableList parameters;
    IrNode *body; // gives the result; NULL for a foreign function
    const char *symbol; // the C name of a foreign function, or the one under which a function is exported
    IrLinkage linkage;
    const char *heading; // if the symbol is for calls between ALGOL units: what the two must agree on
    bool is_entry; // called through closures
    IrClosure *closure; // the one whose entry it is; NULL if it has no parent and so can serve many
    bool calls_back; // a foreign function that may run ALGOL code, and so return with a jump pending
    bool in_library;
    IrFunction
        *shortcut; // does the same, but the common cases more quickly: see passes/effort/shortcuts.c. May be NULL.
    bool is_always_inlined;

    // Found by ir_analyse
    int depth; // how many functions surround it
    IrVariableList variables; // all that it owns and anything uses
    IrLabelList labels;
    IrClosureList closures;
    bool takes_link; // needs its parent's frame
    bool may_jump; // may return with a jump pending
    bool recursive; // may be entered while it is active
    uint32_t calls; // how many IR_CALLs name it
    uint32_t size; // in nodes
    uint32_t stamp;

    // The optimiser's own
    IrEffort effort;
    bool has_cold_loops; // for which the budget of loops.c did not suffice
    IrVectors vectors;
    const IrFunction *part_of; // if it holds a statement that was moved: the procedure whose text that is
    bool calls_itself;
    uint32_t inner_size; // of the functions inside it
};

enum { IR_FAULT_VALUES = 3 }; // enough for a subscript and its bounds

// A run-time error. In `format`, %d, %g and %s stand for the node's operands, of which there are so many at most.
typedef struct {
    const char *rule; // gives the original compiler's number
    const char *format;
} IrFault;

typedef enum {
    IR_UNSIGNED = 1 << 0, // on a comparison, a conversion from an integer, or a shift right
    IR_NO_WRAP = 1 << 1, // on integer arithmetic, checked or not: it is known not to overflow
    IR_ZERO_STEP_RISES = 1 << 2, // on IR_WITHIN; without it, a zero step is always within
    IR_CHECK_RANK = 1 << 3, // on IR_INDEX: check the number of subscripts
    IR_CHECK_WHOLE = 1 << 4, // on IR_INDEX: check the place, not each subscript
    IR_ASSIGNED = 1 << 5, // the node's value is what an assignment statement of the program stores
    IR_COLD = 1 << 6, // on IR_LOOP: seldom run, so not worth unrolling
    IR_LIKELY = 1 << 7, // on IR_IF: the condition nearly always holds
    IR_RISING = 1 << 8, // on IR_WITHIN: the step is known to be positive
    IR_FALLING = 1 << 9, // or negative
    IR_MAY_BE_BELOW = 1 << 10, // on IR_INDEX, with IR_CHECK_WHOLE: see ir_passes_place_below
    IR_CHECK_BELOW_ONLY = 1 << 11, // with that: the place is trusted not to be beyond the end
    IR_INDEPENDENT = 1 << 12, // on IR_LOOP: as far as elements go, several rounds may be run at once, in step
    IR_FALLBACK = 1 << 13, // on IR_LOOP: runs only if the guard of a quicker copy fails, but that is not rare
    IR_GAINS_FROM_256 = 1 << 14, // on IR_LOOP: it is to get a version for processors with such vectors
    IR_GAINS_FROM_512 = 1 << 15,
    IR_ROUGH = 1 << 16, // on a real sum or product: only its magnitude matters, so it may be fused or regrouped
} IrFlag;

// The bounds on which all the arrays that an operation may meet agree; IR_NOT_KNOWN where they do not.
#define IR_NOT_KNOWN INT64_MIN
enum { IR_KNOWN_DIMENSIONS = 4 }; // hardly an array has more
typedef struct {
    int64_t lower[IR_KNOWN_DIMENSIONS], count[IR_KNOWN_DIMENSIONS];
} IrKnownBounds;

enum { IR_LAST_CHECK_BIT = 31 };

// About the array of an operation.
typedef struct {
    const char *name; // for messages
    const IrKnownBounds *known; // on IR_INDEX; may be NULL
    uint32_t checks; // on IR_INDEX: bit d asks for a check of subscript d; the top bit covers all further ones
    uint16_t alias_class; // elements of different classes never overlap; 0 may overlap anything
    uint8_t element; // an IrType
    uint8_t widens; // on IR_INDEX: bit d takes subscript d into the window; on IR_ARRAY_COPY: not 0 if there is one
} IrArrayUse;

struct IrNode {
    IrOp op;
    IrType type;
    unsigned flags;
    Position position;
    uint32_t count;
    uint32_t replaces; // the optimiser's own: see assertions_replace
    IrNode **operands;
    union {
        int64_t integer;
        double real;
        Bytes string;
        const char *name;
        int bits;
        int entry;
        IrVariable *variable;
        IrLabel *label;
        IrScope *scope;
        const IrList *repetitions; // on IR_LOOP: assignments that the optimiser has taken out of `next`; may be NULL
        IrFunction *function;
        IrClosure *closure;
        const IrFault *fault;
        IrArrayUse array;
    };
};

typedef VEC(IrFunction *) IrFunctionList;

typedef struct {
    Arena *arena;
    const Sources *sources;
    IrFunctionList functions;
    IrFunction *program; // NULL in a module of procedures
    const Target *target;
    IrType index_type; // as wide as a pointer: the type of places, counts and tags
    int integer_bits; // the most that the program's integers have
    bool arrays_by_columns;
    bool tells_below_from_above; // an element before an array's start breaks the rule "subscript-below"
    bool faults_may_jump; // the program can ask to be sent to a label after a run-time error
    bool faults_read_variables; // a post-mortem follows a run-time error
    bool allocates_quickly; // a function is too long for the thorough allocation of registers
    const char *dialect_name;
    const RuleNumber *fault_numbers;
    Bytes carried; // the record of its source that an object is to carry; may be empty
    Position here; // what new nodes get as their position
    uint32_t next_id; // functions, variables, labels and closures share one series
    uint32_t stamp;
    IrVariableList statics; // found by ir_analyse
} IrModule;

// build.c

IrFunction *ir_function(IrModule *m, const char *name, IrRole role, IrFunction *parent, IrType result);
IrVariable *ir_variable(IrModule *m, const char *name, IrType type, IrFunction *owner);
IrVariable *ir_parameter(IrModule *m, const char *name, IrType type, IrFunction *owner);
IrLabel *ir_label(IrModule *m, const char *name, IrFunction *owner);
IrClosure *ir_closure(IrModule *m, IrFunction *owner, int tag);

// Adds an entry to a closure, and returns it for its parameters and body to be filled in.
IrFunction *ir_closure_entry(IrModule *m, IrClosure *closure, int entry, const char *name, IrRole role, IrType result);

// Calls the C function of that name, whose parameters have the types of `arguments`.
IrNode *ir_call_foreign(IrModule *m, const char *symbol, IrType result, size_t count, IrNode *const *arguments);

IrNode *ir_node(IrModule *m, IrOp op, IrType type, size_t count, IrNode *const *operands);

// IR_LIST(a, b) stands for the count and the array that ir_node and its like take.
#define IR_LIST(...) sizeof((IrNode *[]){__VA_ARGS__}) / sizeof(IrNode *), ((IrNode *[]){__VA_ARGS__})

IrNode *ir_nothing(IrModule *m);
IrNode *ir_integer(IrModule *m, IrType type, int64_t value);
IrNode *ir_number(IrModule *m, IrType type, double value); // of an integer or real type
IrNode *ir_string(IrModule *m, Bytes text);
IrNode *ir_get(IrModule *m, IrVariable *variable);
IrNode *ir_set(IrModule *m, IrVariable *variable, IrNode *value);
IrNode *ir_address(IrModule *m, IrVariable *variable);
IrNode *ir_unary(IrModule *m, IrOp op, IrType type, IrNode *operand);
IrNode *ir_binary(IrModule *m, IrOp op, IrNode *left, IrNode *right); // a comparison is IR_BOOL, the rest as `left`
IrNode *ir_flagged(IrNode *node, unsigned flags);
IrNode *ir_convert(IrModule *m, IrNode *value, IrType type); // folds constants; does nothing if the type is right
IrNode *ir_math(IrModule *m, const char *name, size_t count, IrNode *const *arguments);
IrNode *ir_sequence(IrModule *m, size_t count, IrNode *const *steps); // leaves out NULLs
IrNode *ir_if(IrModule *m, IrNode *condition, IrNode *then, IrNode *otherwise); // either arm may be NULL
IrNode *ir_likely(IrModule *m, IrNode *condition, IrNode *then, IrNode *otherwise); // the same, with IR_LIKELY
IrNode *ir_loop(IrModule *m, IrNode *test, IrNode *body, IrNode *next); // `next` may be NULL
IrNode *ir_block(IrModule *m, IrNode *body);
IrNode *ir_with_label(IrModule *m, IrOp op, IrLabel *label); // IR_LABEL, IR_GOTO or IR_LABEL_VALUE
IrNode *ir_fault(IrModule *m, IrType type, const char *rule, const char *format, size_t count, IrNode *const *values);
IrNode *ir_warn(IrModule *m, const char *rule, const char *format, size_t count, IrNode *const *values);
IrNode *ir_call(IrModule *m, IrFunction *function, size_t count, IrNode *const *arguments);
IrNode *ir_closure_value(IrModule *m, IrClosure *closure);
IrNode *ir_call_closure(IrModule *m, int entry, IrType result, size_t count, IrNode *const *closure_and_arguments);

// A copy of a tree that uses the same variables, closures and labels. The tree must not set a label.
IrNode *ir_copy(IrModule *m, const IrNode *node);

// query.c

bool ir_is_integer_type(IrType type);
bool ir_is_real_type(IrType type);
bool ir_is_scalar_type(IrType type); // a number or a Boolean
bool ir_is_aggregate_type(IrType type); // IR_BYTES or IR_DESCRIPTOR
int ir_type_bits(IrType type); // of an integer or real type
IrType ir_integer_type(int bits); // the narrowest that holds so many
bool ir_is_constant(const IrNode *node);

// True if the tree can be evaluated wherever its variables are in sight, whatever they hold and whether or not the
// program would have come to it. An element cannot, even without checks: only where it stands is it known to exist.
bool ir_may_be_evaluated_earlier(const IrNode *tree);
bool ir_operation_may_be_evaluated_earlier(const IrNode *node); // the same for the node alone, its operands aside

// True if evaluating the tree where it stands changes nothing and cannot fail. It may then be dropped, repeated, or put
// off while nothing changes.
bool ir_may_be_dropped(const IrNode *tree);

// True if evaluating the node can change no variable or element. It may still fail.
bool ir_only_reads(const IrNode *tree);

// How many of a node's first operands are always evaluated, once each and in order, before it does anything else.
uint32_t ir_eager_operands(const IrNode *node);

// The number of times that the tree reads the variable by name.
uint32_t ir_count_reads(const IrNode *tree, const IrVariable *variable);

// True if any node of the tree has the operation; or any of the traits.
bool ir_contains(const IrNode *tree, IrOp op);
bool ir_contains_trait(const IrNode *tree, unsigned traits);

// True if `inner` is `outer` or is nested in it.
bool ir_is_within(const IrFunction *inner, const IrFunction *outer);

// The declared array that an operand names directly, or NULL.
const IrVariable *ir_declared_array(const IrNode *array);

// The `checks` of an IR_INDEX that has so many subscripts, and asks for all.
uint32_t ir_all_checks(size_t subscripts);

// True if an IR_INDEX asks for a check of that subscript, counted from 0.
bool ir_checks_subscript(const IrNode *index, uint32_t dimension);

// Which operand of an IR_INDEX is the subscript that picks from elements that lie side by side.
uint32_t ir_operand_along_row(const IrModule *m, const IrNode *index);

// True for an IR_INDEX whose check lets a place before the array's start pass. It then gives -1, and an IR_ELEMENT that
// has it as its operand gives zero.
bool ir_passes_place_below(const IrNode *node);

// True if an IR_NEW_ARRAY is told where its elements are, by its last operand.
bool ir_is_given_elements(const IrNode *new_array);

// The number of subscripts that a pair of constant bounds allows.
int64_t ir_count_between(const int64_t pair[2]);

// The lower bound, or the count, of one dimension of an IR_INDEX's array; or IR_NOT_KNOWN.
int64_t ir_known_lower(const IrNode *index, size_t dimension);
int64_t ir_known_count(const IrNode *index, size_t dimension);

// The number of elements of an array with constant bounds, or -1 if that is over `most`.
int64_t ir_shape_size(const IrShape *shape, int64_t most);

// The number of nodes in an analysed module.
int64_t ir_module_size(const IrModule *m);

// analyse.c: drops the functions that nothing reaches, and fills in the fields marked "found by ir_analyse".
void ir_analyse(IrModule *m);

// persistence.c: makes persistent variables static, except in recursive procedures, where each call starts at zero.
void ir_settle_persistence(IrModule *m);

// print.c
void ir_print(Text *out, const IrModule *m);

// verify.c: returns NULL, or what is wrong with an analysed module.
const char *ir_verify(const IrModule *m);

#endif
