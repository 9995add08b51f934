// The operations of the IR, with all that is true of each wherever it stands. Their order means nothing.
#ifndef ALGOLC_IR_OPERATIONS_H
#define ALGOLC_IR_OPERATIONS_H

#include <stdbool.h>

typedef enum {
    // What it does, its operands aside
    OP_CHANGES = 1 << 0, // a variable, memory, or where control goes; or it may never end
    OP_FAILS = 1 << 1, // it may raise a run-time error, and do nothing else
    OP_NEEDS_PLACE = 1 << 2, // it is defined only for such operands as the tests around it let through
    OP_ALLOCATES = 1 << 3, // stack space, until the block is left
    OP_NEEDS_BLOCK = 1 << 4, // inlined, it must stay in one: for its labels or storage, or for the chain of calls

    // How it treats its operands. Without any of these it evaluates them all, from left to right.
    OP_CHOOSES = 1 << 5, // the first picks one of the others
    OP_GIVES_LAST = 1 << 6, // its value is that of the last
    OP_CONTROLS = 1 << 7, // they may be statements
    OP_CHECKED = 1 << 8, // the third is evaluated only on overflow

    // What it computes
    OP_CONSTANT = 1 << 9,
    OP_ARITHMETIC = 1 << 10, // a function of its operands' values, which its type and flags settle
    OP_UNIFORM = 1 << 11, // all its operands have its type
    OP_COMPARES = 1 << 12,

    // What it refers to
    OP_HAS_VARIABLE = 1 << 13,
    OP_HAS_LABEL = 1 << 14,
    OP_TAKES_ARRAY = 1 << 15, // as its first operand
    OP_TAKES_POINTER = 1 << 16, // of any other kind, as its first operand
} IrTrait;

#define OP_UNIFORM_ARITHMETIC (OP_ARITHMETIC | OP_UNIFORM)
#define OP_COMPARISON (OP_ARITHMETIC | OP_COMPARES)
#define OP_ARRAY_ENQUIRY (OP_TAKES_ARRAY | OP_NEEDS_PLACE)
#define OP_MAKES_ARRAY (OP_CHANGES | OP_ALLOCATES | OP_NEEDS_BLOCK)

// X(operation, printed name, traits). Operands are named in brackets; "..." is any number.
// clang-format off
#define IR_OPERATIONS(X) \
    X(INTEGER, "integer", OP_CONSTANT) /* also a Boolean, or the null pointer */ \
    X(REAL, "real", OP_CONSTANT) \
    X(STRING, "string", OP_CONSTANT) /* points at the bytes, which have their length before them and a zero after */ \
    \
    X(GET, "get", OP_HAS_VARIABLE) \
    X(SET, "set", OP_HAS_VARIABLE | OP_CHANGES) /* (value) */ \
    X(ADDRESS, "address", OP_HAS_VARIABLE) \
    X(LOAD, "load", OP_TAKES_POINTER | OP_NEEDS_PLACE) /* (pointer) */ \
    X(STORE, "store", OP_TAKES_POINTER | OP_CHANGES) /* (pointer, value) */ \
    X(OFFSET, "offset", OP_TAKES_POINTER) /* (pointer, bytes) */ \
    X(ALLOCATE, "allocate", OP_CHANGES | OP_ALLOCATES | OP_NEEDS_BLOCK) /* (bytes): zeroed */ \
    \
    X(ADD, "add", OP_UNIFORM_ARITHMETIC) /* integers wrap */ \
    X(SUBTRACT, "sub", OP_UNIFORM_ARITHMETIC) \
    X(MULTIPLY, "mul", OP_UNIFORM_ARITHMETIC) \
    X(DIVIDE, "div", OP_UNIFORM_ARITHMETIC | OP_NEEDS_PLACE) /* an integer divisor is not zero */ \
    X(REMAINDER, "rem", OP_UNIFORM_ARITHMETIC | OP_NEEDS_PLACE) /* the quotient is truncated, and wraps */ \
    X(NEGATE, "neg", OP_UNIFORM_ARITHMETIC) \
    X(AND, "and", OP_UNIFORM_ARITHMETIC) \
    X(OR, "or", OP_UNIFORM_ARITHMETIC) \
    X(XOR, "xor", OP_UNIFORM_ARITHMETIC) \
    X(NOT, "not", OP_UNIFORM_ARITHMETIC) \
    X(SHIFT_LEFT, "shl", OP_UNIFORM_ARITHMETIC | OP_NEEDS_PLACE) /* by less than the width */ \
    X(SHIFT_RIGHT, "shr", OP_UNIFORM_ARITHMETIC | OP_NEEDS_PLACE) \
    /* (a, b, instead): gives `instead` if `bits` cannot hold the result */ \
    X(CHECKED_ADD, "checked-add", OP_UNIFORM_ARITHMETIC | OP_CHECKED) \
    X(CHECKED_SUBTRACT, "checked-sub", OP_UNIFORM_ARITHMETIC | OP_CHECKED) \
    X(CHECKED_MULTIPLY, "checked-mul", OP_UNIFORM_ARITHMETIC | OP_CHECKED) \
    /* (real, limit, instead): gives the real if its magnitude is below the constant limit, and else `instead` */ \
    X(CHECKED_REAL, "checked-real", OP_UNIFORM_ARITHMETIC | OP_CHECKED) \
    X(EQUAL, "eq", OP_COMPARISON) \
    X(NOT_EQUAL, "ne", OP_COMPARISON) \
    X(LESS, "lt", OP_COMPARISON) \
    X(NOT_GREATER, "le", OP_COMPARISON) \
    X(GREATER, "gt", OP_COMPARISON) \
    X(NOT_LESS, "ge", OP_COMPARISON) \
    X(WITHIN, "within", OP_ARITHMETIC) /* (value, limit, step): it has not passed the limit in the step's direction */ \
    X(CONVERT, "convert", OP_ARITHMETIC | OP_NEEDS_PLACE) /* a real that becomes an integer is cut, and must fit */ \
    X(FLOOR, "floor", OP_ARITHMETIC | OP_NEEDS_PLACE) /* a real to the integer at or below it, which must fit */ \
    X(REINTERPRET, "reinterpret", 0) /* the same bits, or a pointer as an integer and back */ \
    X(MATH, "math", OP_UNIFORM) /* (...): the C library's function `name`, for the node's type */ \
    \
    X(SEQUENCE, "seq", OP_CONTROLS | OP_GIVES_LAST) /* (...) */ \
    X(BLOCK, "block", OP_CONTROLS | OP_GIVES_LAST | OP_NEEDS_BLOCK) /* (body) */ \
    X(IF, "if", OP_CONTROLS | OP_CHOOSES) /* (condition, then, else) */ \
    X(SWITCH, "switch", OP_CONTROLS | OP_CHOOSES) /* (selector, otherwise, case 0, case 1, ...) */ \
    /* (test, body, next): while test do begin body; next end */ \
    X(LOOP, "loop", OP_CONTROLS | OP_CHANGES | OP_NEEDS_BLOCK) \
    X(LABEL, "label", OP_HAS_LABEL | OP_CHANGES | OP_NEEDS_BLOCK) \
    X(GOTO, "goto", OP_HAS_LABEL | OP_CHANGES) /* to a label of this function or one around it */ \
    X(LABEL_VALUE, "label-value", OP_HAS_LABEL) \
    X(JUMP, "jump", OP_TAKES_POINTER | OP_CHANGES) /* (label value): does nothing if that is null */ \
    X(FAULT, "fault", OP_FAILS | OP_NEEDS_BLOCK) /* (...): never gives its value */ \
    X(WARN, "warn", OP_CHANGES | OP_NEEDS_BLOCK) /* (...): reports like a fault, and goes on */ \
    \
    X(CALL, "call", OP_CHANGES | OP_NEEDS_BLOCK) /* (...) */ \
    X(CLOSURE, "closure", OP_NEEDS_BLOCK) \
    /* (closure, ...): calls the entry `entry` */ \
    X(CALL_CLOSURE, "call-closure", OP_TAKES_POINTER | OP_CHANGES | OP_NEEDS_BLOCK) \
    X(CLOSURE_TAG, "closure-tag", OP_TAKES_POINTER | OP_NEEDS_PLACE) /* (closure) */ \
    \
    /* (lower, upper, ..., [elements]): fills in the descriptor `variable` */ \
    X(NEW_ARRAY, "new-array", OP_HAS_VARIABLE | OP_MAKES_ARRAY) \
    X(ARRAY_LIKE, "array-like", OP_TAKES_ARRAY | OP_MAKES_ARRAY) /* (array): of `array.element`, with its bounds */ \
    X(ARRAY_COPY, "array-copy", OP_TAKES_ARRAY | OP_MAKES_ARRAY) /* (array) */ \
    X(ARRAY_RANK, "array-rank", OP_ARRAY_ENQUIRY) /* (array) */ \
    X(ARRAY_KIND, "array-kind", OP_ARRAY_ENQUIRY) \
    X(ARRAY_SIZE, "array-size", OP_ARRAY_ENQUIRY) \
    X(ARRAY_LOWER, "array-lower", OP_ARRAY_ENQUIRY) /* (array, dimension from 0) */ \
    X(ARRAY_COUNT, "array-count", OP_ARRAY_ENQUIRY) \
    /* (array, dimension, first, last): takes those subscripts, counted from 0, into the array's window */ \
    X(WIDEN, "widen", OP_TAKES_ARRAY | OP_CHANGES) \
    /* (array, subscript, ...): the element's place, from 0 */ \
    X(INDEX, "index", OP_TAKES_ARRAY | OP_FAILS | OP_NEEDS_PLACE | OP_NEEDS_BLOCK) \
    X(ELEMENT, "element", OP_TAKES_ARRAY | OP_NEEDS_PLACE) /* (array, place) */ \
    X(SET_ELEMENT, "set-element", OP_TAKES_ARRAY | OP_CHANGES) /* (array, place, value) */ \
    X(ELEMENT_ADDRESS, "element-address", OP_TAKES_ARRAY | OP_NEEDS_PLACE) /* (array, place), for `array.element` */
// clang-format on

#define IR_ENUMERATOR(op, name, traits) IR_##op,
typedef enum { IR_OPERATIONS(IR_ENUMERATOR) } IrOp;

typedef struct {
    const char *name;
    unsigned traits;
} IrOperation;

extern const IrOperation ir_operations[]; // by IrOp

// True if the operation has any of the traits.
static inline bool ir_op_has(IrOp op, unsigned traits) {
    return ir_operations[op].traits & traits;
}

// From IR_ADD, IR_SUBTRACT or IR_MULTIPLY to its checked form, and back. Any other operation is left as it is.
IrOp ir_checked_op(IrOp op);
IrOp ir_unchecked_op(IrOp op);

#endif
