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

typedef struct {
    const char *name;
    bool implies_a; // A is not written as its first operand
    bool takes_carry;
    bool takes_any_byte; // its source can be a register, (hl) or a constant
    bool tests_result; // it sets the flags for zero and sign by the byte that it writes
    bool uses_stack;
    bool transfers_control;
} MnemonicTraits;

// What an instruction works on.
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

typedef enum { ALWAYS, NEVER, IF_NZ, IF_Z, IF_NC, IF_C, IF_P, IF_M } Condition;

// The parts of the processor that an instruction can read or write. A set of them is an `unsigned`.
enum {
    PART_L = 1 << 0,
    PART_H = 1 << 1,
    PART_E = 1 << 2,
    PART_D = 1 << 3,
    PART_C = 1 << 4,
    PART_B = 1 << 5,
    PART_A = 1 << 6,
    CARRY_FLAG = 1 << 7,
    OTHER_FLAGS = 1 << 8,
    FLAGS = CARRY_FLAG | OTHER_FLAGS,
};

// For `jp`, whether it has a condition or not, and for `jr`. Not an enum, since they are weighed by real frequencies.
#define JUMP_BYTES 3
#define JUMP_STATES 10
#define SHORT_JUMP_BYTES 2
#define SHORT_JUMP_STATES 12
#define SHORT_JUMP_STATES_NOT_TAKEN 7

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
    bool taken_is_short, next_is_short; // the jump there is a relative one
} Piece;

typedef VEC(Piece *) Pieces;

static inline Place low_half(Register r) {
    static const Place places[REGISTERS] = {[HL] = REG_L, [DE] = REG_E, [BC] = REG_C, [A] = REG_A};
    return places[r];
}

static inline Place high_half(Register r) {
    static const Place places[REGISTERS] = {[HL] = REG_H, [DE] = REG_D, [BC] = REG_B, [A] = NOWHERE};
    return places[r];
}

// As `push` and `pop` name it.
static inline Place whole_pair(Register r) {
    static const Place places[REGISTERS] = {[HL] = REG_HL, [DE] = REG_DE, [BC] = REG_BC, [A] = REG_AF};
    return places[r];
}

// machine.c

const MnemonicTraits *machine_traits(Mnemonic mnemonic);

bool machine_is_byte_register(Place place);
bool machine_is_memory(Place place);

// NO_REGISTER unless the place is HL, DE or BC.
Register machine_pair_named(Place place);

Condition machine_negated(Condition condition);
unsigned machine_flags_tested(Condition condition);
bool machine_has_short_jump(Condition condition);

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
