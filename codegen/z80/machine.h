// Machine code: instructions in Zilog's notation, in straight pieces that are joined by jumps.
#ifndef ALGOLC_CODEGEN_Z80_MACHINE_H
#define ALGOLC_CODEGEN_Z80_MACHINE_H

#include "codegen/z80/unit.h"

typedef enum {
    Z_LD,
    Z_ADD,
    Z_ADC,
    Z_SUB,
    Z_SBC,
    Z_AND,
    Z_XOR,
    Z_OR,
    Z_CP,
    Z_INC,
    Z_DEC,
    Z_RLA,
    Z_RRA,
    Z_RLCA,
    Z_RRCA,
    Z_CPL,
    Z_SRL, // these three are the Z80's alone
    Z_SRA,
    Z_RR,
    Z_EX,
    Z_PUSH,
    Z_POP,
    Z_CALL,
    Z_RET,
    Z_JP, // out of the function, or through HL
} Mnemonic;

// What an instruction works on. The pairs and their halves are in the order of Register.
typedef enum {
    NOWHERE,
    REG_L,
    REG_H,
    REG_E,
    REG_D,
    REG_C,
    REG_B,
    REG_A,
    REG_HL,
    REG_DE,
    REG_BC,
    REG_AF,
    REG_SP,
    AT_HL,
    AT_DE,
    AT_BC,
    AT_SP,
    AT_CONSTANT,
    CONSTANT,
    LOW_OF_CONSTANT,
    HIGH_OF_CONSTANT,
} Place;

// Flipping the lowest bit negates one.
typedef enum { ALWAYS, NEVER, IF_NZ, IF_Z, IF_NC, IF_C, IF_P, IF_M } Condition;

// Sets of byte registers and flags, where bit n stands for the Place n.
enum { CARRY_FLAG = 1 << 8, OTHER_FLAGS = 1 << 9, FLAGS = CARRY_FLAG | OTHER_FLAGS };

typedef struct {
    Mnemonic mnemonic;
    Place to, from;
    Condition condition; // of a call or return
    Operand constant;
    const Instruction *origin;
} Code;

typedef struct Piece {
    VEC(Code) codes;
    Condition condition; // under which it goes to `taken`; ALWAYS if there is only `next`
    struct Piece *taken, *next; // `next` is NULL if the code does not come back
    VEC(struct Piece *) table; // where a jump through HL may lead
    Symbol *table_name;
    float frequency, taken_share;

    unsigned live_in;
    uint32_t number, entries, label, address;
    struct Piece *chain, *follower; // the first piece of its chain, and the piece after it there
    bool ends_with_return; // after its conditional jump
    bool is_short[2]; // the jumps to `taken` and to `next`
} Piece;

typedef VEC(Piece *) Pieces;

static inline Place low_half(Register r) {
    return r == A ? REG_A : (Place)(REG_L + 2 * r);
}

static inline Place high_half(Register r) {
    return (Place)(REG_H + 2 * r);
}

static inline Place whole_pair(Register r) {
    return (Place)(REG_HL + (int)r);
}

static inline Condition negated(Condition condition) {
    return (Condition)(condition ^ 1);
}

// machine.c

typedef struct {
    int bytes, states;
} Cost;

Cost machine_cost(const Code *code);
unsigned machine_parts(Place place);
unsigned machine_reads(const Code *code);
unsigned machine_writes(const Code *code);
bool machine_has_other_effects(const Code *code);
bool machine_is_fault_site(const Code *code);
const char *machine_condition_name(Condition condition);
void machine_print(Unit *u, const Code *code);

// How many T-states a byte of code is worth at the chosen level.
float machine_byte_price(const Unit *u);

// search.c: selects instructions and allocates registers. The first piece is the entry.
Pieces search_generate(Unit *u, Function *f);

// jumps.c: shortens paths, and drops the pieces that nothing reaches then.
void jumps_simplify(Unit *u, Pieces *pieces);
void jumps_turn_round(Piece *piece); // negates its condition

// peephole.c
void peephole_improve(const Unit *u, const Pieces *pieces);

// layout.c: puts the pieces in order, chooses the form of each jump, and prints the function.
void layout_function(Unit *u, const Function *f, Pieces *pieces);

#endif
