// The generator turns low-level IR into machine code, selecting instructions and allocating registers in one walk.
//
// Nearly every instruction of these processors wants its operands in particular registers, so a value has no register
// of its own. Instead the generator knows what each register holds at each point, and moves things as they are
// wanted. A live value that no register holds is in its slot in memory. No move changes the flags.
//
// Wherever there is more than one sensible way it calls generator_choose, and search.c tries the alternatives.
#ifndef ALGOLC_CODEGEN_Z80_GENERATOR_H
#define ALGOLC_CODEGEN_Z80_GENERATOR_H

#include "codegen/z80/machine.h"

// A byte lies in A or in the low half of a pair.
typedef struct {
    Operand content; // a value with an offset is only a by-product, and does not count as holding that value
    bool is_known;
    bool is_dirty; // the slot does not have the value yet
    bool is_wide; // of a byte in a pair: the high half is zero
} Holding;

typedef struct {
    Holding in[REGISTERS];
} State;

typedef struct {
    Unit *unit;
    Function *f;
    bool is_z80;
    float byte_price;

    State state;
    RegisterSet locked; // the registers that the present instruction has taken
    Instruction *instruction;
    int choices_made;
    Values pushed; // around a recursive call

    float frequency; // of the code being generated
    float cost; // so far
    Piece *piece; // where code goes; NULL in a trial, which only adds up the cost
    Pieces pieces;
} Generator;

// registers.c

void generator_emit(Generator *g, Mnemonic mnemonic, Place to, Place from);
void generator_emit_constant(Generator *g, Mnemonic mnemonic, Place to, Place from, Operand constant);

// A number below `count`; 0 is the way that is usually best.
int generator_choose(Generator *g, int count);

// Yes or no: `usually`, unless the search has found the opposite to be better.
bool generator_decide(Generator *g, bool usually);

// Starts an empty piece, or returns NULL in a trial.
Piece *generator_new_piece(Generator *g);

static inline bool registers_is_locked(const Generator *g, Register r) {
    return register_is_in(r, g->locked);
}

static inline void registers_lock(Generator *g, Register r) {
    g->locked |= register_set(r);
}

// True for DE and HL, in either order: one instruction exchanges them.
static inline bool registers_are_partners(Register a, Register b) {
    return (a == HL && b == DE) || (a == DE && b == HL);
}

bool registers_hold(const Generator *g, Register r, Operand operand);
Register registers_find(const Generator *g, Operand operand);
bool registers_is_only_holder(const Generator *g, Register r);
bool registers_dies(const Generator *g, const Value *value); // at the present instruction
Operand registers_slot(Generator *g, const Value *value);

// These neither ask nor care what the register held.
void registers_load(Generator *g, Register r, Operand address, int size);
void registers_put(Generator *g, Register r, Operand operand);
void registers_forget(Generator *g, Register r);

void registers_store(Generator *g, Register r, Operand address);
void registers_spill(Generator *g, Register r); // if it is dirty
void registers_widen(Generator *g, Register r);
void registers_exchange(Generator *g); // DE and HL
void registers_step(Generator *g, Register r, int by);

// These take registers for the present instruction, and save what is in the way. Fetch all before claiming any.

// Gets an operand into a register, to be read.
void registers_fetch(Generator *g, Register r, Operand operand, int size);
Register registers_fetch_among(Generator *g, RegisterSet allowed, Operand operand, int size);

// Makes a register ready to be overwritten. An operand that was fetched into it can still be read there.
void registers_claim(Generator *g, Register r);
Register registers_claim_among(Generator *g, RegisterSet allowed, Register hint);

// Both: for an operand that is to be changed where it is. `is_wide` is set if the pair's high half is known to be zero.
Register registers_take(Generator *g, RegisterSet allowed, Operand operand, int size, bool *is_wide);

// Forgets the operands that die here, and then notes where a result is.
void registers_finish(Generator *g);
void registers_define(Generator *g, Register r, Value *value, bool is_wide);

// moves.c

// What a register is to hold.
typedef struct {
    Operand source;
    bool is_wanted;
    bool is_wide;
} Goal;

// Fills registers all at once. What is in the others is lost, unless they are locked.
void moves_fill(Generator *g, const Goal goals[REGISTERS]);

// Pushes a word without disturbing any register whose content is known.
void moves_push(Generator *g, Operand operand);

// Forgets what is of no use along an edge.
void moves_enter_edge(Generator *g, const Edge *edge);

// The state that the target of an edge could start in without any move.
State moves_natural_state(const Generator *g, const Edge *edge);

// Passes the arguments of an edge, and brings about the state that its target starts in.
void moves_follow_edge(Generator *g, const Edge *edge, const State *target);

// select.c, select_memory.c, select_call.c, select_branch.c

// A number up to this is added by `inc` or `dec`, in no more bytes than `ld de,n; add hl,de` and with no other pair.
enum { MOST_STEPS_FOR_A_SUM = 4 };

// One half of an operand, as an instruction names it.
typedef struct {
    Place place;
    Operand constant;
} Half;

typedef struct {
    Half low, high;
} Halves;

// Fetches a value into any pair, and leaves a constant where it is.
Halves select_halves(Generator *g, Operand operand);
void select_on_a(Generator *g, Mnemonic mnemonic, Half half);
void select_move(Generator *g, Place to, Half from);

static inline bool half_equals(Half half, unsigned number) {
    return half.place == LOW_OF_CONSTANT && lir_equals(half.constant, number);
}

static inline bool half_is_number(Half half) {
    return half.place == LOW_OF_CONSTANT && !half.constant.symbol;
}

static inline Half half_number(unsigned number) {
    return (Half){LOW_OF_CONSTANT, lir_number(number & 0xFF)};
}

// Leaves x + y in HL, which it claims.
void select_sum_in_hl(Generator *g, Mnemonic mnemonic, Operand x, Operand y);

// Generates any instruction but those that end a block with edges.
void select_instruction(Generator *g);
void select_load(Generator *g);
void select_store(Generator *g);
void select_call(Generator *g);
void select_return(Generator *g);
void select_stack_operation(Generator *g);
void select_compare(Generator *g);

// Ends the present piece with the jumps of a branch or table, to the pieces given for its edges.
void select_branch(Generator *g, const Block *block, Piece *const *targets);
void select_table(Generator *g, const Block *block, Piece *const *targets);

#endif
