// The low-level IR, between LLVM's and the machine's: SSA form with nothing but bytes and 16-bit words.
//
// Blocks take parameters instead of having phi nodes. A byte that is used as a word is extended with zeros, and of a
// word that is used as a byte the low half counts, so most conversions need no instruction.
#ifndef ALGOLC_CODEGEN_Z80_LIR_H
#define ALGOLC_CODEGEN_Z80_LIR_H

#include "base/source.h"

#include <llvm-c/Core.h>

typedef struct Block Block;
typedef struct Function Function;
typedef struct Instruction Instruction;
typedef struct Value Value;

// The pairs come first, in the order in which a call passes its words; the rest go in the memory at `algol_arguments`.
// Where two registers are as good as each other, the earlier is taken.
typedef enum { HL, DE, BC, A, REGISTERS, NO_REGISTER = REGISTERS } Register;
enum { PAIRS = 3 };

typedef unsigned RegisterSet; // a bit for each

enum { NOT_HL = 1 << DE | 1 << BC, ANY_PAIR = 1 << HL | NOT_HL, ALL_REGISTERS = ANY_PAIR | 1 << A };

static inline RegisterSet register_set(Register r) {
    return 1U << r;
}

static inline bool register_is_in(Register r, RegisterSet set) {
    return (set & register_set(r)) != 0;
}

static inline bool register_is_pair(Register r) {
    return register_is_in(r, ANY_PAIR);
}

// The pair for one of the first words of the arguments or the results.
static inline Register register_for_word(size_t place) {
    return (Register)place;
}

// Something with an address.
typedef struct {
    const char *name;
    LLVMValueRef global; // if it comes from LLVM
    Function *function; // if it is code that we generate
    RegisterSet keeps; // of code: the registers that a call leaves as they were
    bool keeps_memory; // of code
    bool is_pure; // of code: its results depend on its registers alone
    bool may_fault; // of code: in a place that has no line, so that its caller must supply one
    bool is_constant; // of data
    uint64_t size; // of a variable or constant from LLVM
    bool is_used;
} Symbol;

typedef struct {
    const Source *source; // NULL outside the user's files
    uint32_t number;
} Line;

// A value, or else a constant: a number or an address. Where a value stands for an address, it too can have an offset.
typedef struct {
    Value *value;
    Symbol *symbol;
    uint16_t offset;
    bool is_undefined; // any bits will do; it otherwise behaves as zero
} Operand;

typedef VEC(Operand) Operands;
typedef VEC(Value *) Values;
typedef VEC(Block *) Blocks;

// Values that are never live together and are joined by edges. They share one place in memory.
typedef struct {
    Values members;
    Operand slot; // no symbol until it is first needed
} Web;

struct Value {
    uint32_t id;
    uint8_t size; // 1 or 2
    Instruction *definition; // NULL for a parameter
    Block *block;
    bool is_replaced;
    Operand replacement;
    uint32_t uses;
    bool is_more_than_address; // something other than a load or store uses it
    uint16_t least, most; // as unsigned
    Web *web;
    bool is_lazy; // a load that is put off: its slot is the variable that it reads
    Register hint;
};

typedef enum {
    LIR_COPY,
    LIR_ADD,
    LIR_SUBTRACT,
    LIR_AND,
    LIR_OR,
    LIR_XOR,
    LIR_MULTIPLY, // by a number
    LIR_SHIFT_LEFT, // these three also by a number
    LIR_SHIFT_RIGHT,
    LIR_SHIFT_SIGNED,
    LIR_JOIN, // [low byte, high byte]
    LIR_COMPARE, // a subtraction that gives only its carry
    LIR_BORROW, // all ones if there is a carry
    LIR_LOAD, // [address]
    LIR_STORE, // [address, value]
    LIR_CALL, // [arguments..., callee], which is a constant
    LIR_GET_STACK,
    LIR_SET_STACK,
    LIR_MOVE_STACK, // adds its operand to the stack pointer, and gives the sum
    LIR_CHECK_STACK,
    // Each block ends with one of these.
    LIR_JUMP,
    LIR_BRANCH, // compares two operands, and takes its first edge if the relation holds
    LIR_TABLE, // takes the edge that its operand numbers
    LIR_RETURN,
    LIR_STOP, // is never reached
} Operation;

typedef struct {
    bool is_arithmetic; // its result depends on its operands alone, and on a carry if it takes one
    bool commutes;
    bool is_bitwise;
    bool accesses_memory; // at the address that is its first operand
    bool has_effect; // it is needed even if no result is used
    bool has_edges;
} OperationTraits;

typedef enum { EQUAL, BELOW, LESS } Relation; // BELOW is unsigned and LESS signed

enum {
    MOST_OPERANDS = PAIRS + 1, // a call has its callee too
    MOST_CHOICES = 8, // that the search can vary at one instruction; any further ones go the usual way
};

struct Instruction {
    Operation operation;
    uint8_t size; // of the operands
    Relation relation;
    bool takes_carry, gives_carry; // from the instruction just before; to the one just after
    bool is_volatile;
    bool never_returns; // of a call
    bool is_recursive; // a call that can lead back here
    uint8_t count, result_count;
    RegisterSet byte_operands; // of a call or return: the pairs of which only the low half matters
    Operand operands[MOST_OPERANDS];
    Value *results[PAIRS];
    Line line;

    // From liveness.c
    bool dies[MOST_OPERANDS];
    Values survivors; // what is live across a recursive call

    // For search.c: what the generator is to decide at each point where it has a choice, and among how many.
    uint8_t choices[MOST_CHOICES], options[MOST_CHOICES];
};

typedef struct {
    Block *target;
    Operands arguments;
    float probability; // 0 until it is known
} Edge;

typedef struct Loop {
    Block *header;
    Blocks blocks; // in their order, with those of inner loops
    struct Loop *outer;
} Loop;

typedef uint64_t *ValueSet; // a bit for each id
enum { VALUES_PER_WORD = 64 };

struct Block {
    Values parameters;
    VEC(Instruction *) instructions;
    VEC(Edge) edges;

    // From flow.c
    uint32_t order;
    Blocks predecessors; // one for each edge that comes here
    Block *dominator;
    Loop *loop; // the innermost
    float frequency;

    ValueSet live_in; // from liveness.c; without the parameters
    struct Region *region; // from search.c
};

struct Function {
    Arena *arena;
    Symbol *symbol;
    Blocks blocks; // the entry first
    Values values; // by id
    VEC(Loop *) loops; // inner ones first

    // From calls.c
    VEC(Function *) callees;
    uint32_t component, visit, lowest_visit; // functions that can call each other have the same component
    bool is_recursive;
    bool is_ordered;
    float entries; // how often it is expected to be called

    // What it keeps at fixed addresses, and on the stack
    Symbol *frame;
    unsigned frame_size, stack_size;
};

// lir.c

const OperationTraits *lir_traits(Operation operation);

// The greatest number that a byte or a word holds.
static inline unsigned lir_all_ones(int size) {
    return size == 1 ? UINT8_MAX : UINT16_MAX;
}

static inline Operand lir_number(unsigned number) {
    return (Operand){.offset = (uint16_t)number};
}

static inline Operand lir_use(Value *value) {
    return (Operand){.value = value};
}

static inline Operand lir_plus(Operand operand, int offset) {
    operand.offset = (uint16_t)(operand.offset + offset);
    return operand;
}

static inline bool lir_is_number(Operand operand) {
    return !operand.value && !operand.symbol;
}

static inline bool lir_equals(Operand operand, unsigned number) {
    return lir_is_number(operand) && operand.offset == number;
}

static inline bool lir_same(Operand a, Operand b) {
    return a.value == b.value && a.symbol == b.symbol && a.offset == b.offset;
}

static inline bool lir_is_byte(Operand operand) {
    return operand.value ? operand.value->size == 1 : !operand.symbol && operand.offset <= UINT8_MAX;
}

// NULL for a constant or a parameter.
static inline Instruction *lir_definition(Operand operand) {
    return operand.value ? operand.value->definition : NULL;
}

static inline bool lir_is_parameter_of(const Value *value, const Block *block) {
    return !value->definition && value->block == block;
}

// True for one word of a longer sum or comparison. Nothing may come between it and its neighbours.
static inline bool lir_is_in_carry_chain(const Instruction *instruction) {
    return instruction->takes_carry || instruction->gives_carry;
}

// NULL unless the instruction is a call of a symbol.
static inline const Symbol *lir_callee(const Instruction *instruction) {
    return instruction->operation == LIR_CALL ? instruction->operands[instruction->count - 1].symbol : NULL;
}

static inline Instruction *lir_last(const Block *block) {
    return VEC_LAST(&block->instructions);
}

// The place of the highest bit that is set; 0 if none is.
int lir_top_bit(unsigned number);

// How many times HL is doubled or added to, to multiply it by a factor other than zero.
int lir_multiplication_steps(unsigned factor);

Block *lir_new_block(Function *f);
Value *lir_new_parameter(Function *f, Block *block, int size);
Instruction *lir_new_instruction(Function *f, Operation operation, int size, int count, const Operand *operands);
Operand lir_new_result(Function *f, Block *block, Instruction *instruction, int size);
void lir_insert(Function *f, Block *block, size_t place, Instruction *instruction);

// Notes that every use of `value` is to become `replacement`; simplify_function carries that out.
void lir_replace(Value *value, Operand replacement);

// flow.c

// Drops unreachable blocks, puts the rest in reverse postorder, and finds predecessors, dominators and loops.
void flow_analyse(Function *f);
bool flow_dominates(const Block *a, const Block *b);
Block *flow_common_dominator(Block *a, Block *b);
bool flow_is_in_loop(const Block *block, const Loop *loop);

// The probability of an edge that leads to an error: so small that only the bytes on that path count, not its time.
#define FLOW_UNLIKELY 0.001F

// Guesses how often each block runs, and each edge is taken.
void flow_estimate(Function *f, float entries);

// simplify.c: removes what is dead, repeated or trivial. Leaves the flow analysed and the uses counted.
void simplify_function(Function *f);

// induction.c

// A parameter of a loop that changes by the same amount in each round.
typedef struct {
    Value *counter;
    Operand start, step;
    Instruction *increment;
    Edge *entry, *back;
    Block *before, *latch; // where those edges come from
} Induction;

bool induction_find(Block *header, size_t parameter, Induction *induction);

// Steps addresses through loops, where that is quicker than computing them from a counter.
void induction_reduce(Function *f);

// ranges.c: makes bytes of words that are always small, and unsigned comparisons of signed ones.
void ranges_narrow(Function *f);

// schedule.c: moves arithmetic down towards its uses.
void schedule_function(Function *f);

// liveness.c: finds where each value dies, and gives it a web and a hint.
void liveness_analyse(Function *f);

static inline bool liveness_has(const uint64_t *set, const Value *value) {
    return (set[value->id / VALUES_PER_WORD] >> value->id % VALUES_PER_WORD & 1) != 0;
}

#endif
