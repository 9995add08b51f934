// What each instruction costs, reads and writes, and how it is spelt. Times are the Z80's; the 8080's differ little.
#include "codegen/z80/machine.h"

#include <string.h>

static const MnemonicTraits mnemonics[] = {
    [Z_LD] = {"ld", .takes_any_byte = true},
    [Z_ADD] = {"add", .takes_any_byte = true, .tests_result = true},
    [Z_ADC] = {"adc", .takes_any_byte = true, .tests_result = true, .takes_carry = true},
    [Z_SUB] = {"sub", .takes_any_byte = true, .tests_result = true, .implies_a = true},
    [Z_SBC] = {"sbc", .takes_any_byte = true, .tests_result = true, .takes_carry = true},
    [Z_AND] = {"and", .takes_any_byte = true, .tests_result = true, .implies_a = true},
    [Z_XOR] = {"xor", .takes_any_byte = true, .tests_result = true, .implies_a = true},
    [Z_OR] = {"or", .takes_any_byte = true, .tests_result = true, .implies_a = true},
    [Z_CP] = {"cp", .takes_any_byte = true, .implies_a = true},
    [Z_INC] = {"inc", .tests_result = true},
    [Z_DEC] = {"dec", .tests_result = true},
    [Z_RLA] = {"rla", .implies_a = true, .takes_carry = true},
    [Z_RRA] = {"rra", .implies_a = true, .takes_carry = true},
    [Z_RLCA] = {"rlca", .implies_a = true},
    [Z_RRCA] = {"rrca", .implies_a = true},
    [Z_CPL] = {"cpl", .implies_a = true},
    [Z_SRL] = {.name = "srl"},
    [Z_SRA] = {.name = "sra"},
    [Z_RR] = {"rr", .takes_carry = true},
    [Z_EX] = {.name = "ex"},
    [Z_PUSH] = {"push", .uses_stack = true},
    [Z_POP] = {"pop", .uses_stack = true},
    [Z_CALL] = {"call", .transfers_control = true},
    [Z_RET] = {"ret", .transfers_control = true},
    [Z_JP] = {"jp", .transfers_control = true},
};

typedef enum { NO_PLACE, BYTE_REGISTER, WORD_REGISTER, MEMORY, IMMEDIATE } PlaceKind;

static const struct {
    PlaceKind kind;
    const char *name; // NULL if it is written with the instruction's constant
    unsigned parts; // that it consists of
    unsigned address_parts; // that say where it is
} places[] = {
    [NOWHERE] = {NO_PLACE, .name = ""},
    [REG_L] = {BYTE_REGISTER, "l", .parts = PART_L},
    [REG_H] = {BYTE_REGISTER, "h", .parts = PART_H},
    [REG_E] = {BYTE_REGISTER, "e", .parts = PART_E},
    [REG_D] = {BYTE_REGISTER, "d", .parts = PART_D},
    [REG_C] = {BYTE_REGISTER, "c", .parts = PART_C},
    [REG_B] = {BYTE_REGISTER, "b", .parts = PART_B},
    [REG_A] = {BYTE_REGISTER, "a", .parts = PART_A},
    [REG_HL] = {WORD_REGISTER, "hl", .parts = PART_H | PART_L},
    [REG_DE] = {WORD_REGISTER, "de", .parts = PART_D | PART_E},
    [REG_BC] = {WORD_REGISTER, "bc", .parts = PART_B | PART_C},
    [REG_AF] = {WORD_REGISTER, "af", .parts = PART_A},
    [REG_SP] = {WORD_REGISTER, .name = "sp"},
    [AT_HL] = {MEMORY, "(hl)", .address_parts = PART_H | PART_L},
    [AT_DE] = {MEMORY, "(de)", .address_parts = PART_D | PART_E},
    [AT_BC] = {MEMORY, "(bc)", .address_parts = PART_B | PART_C},
    [AT_SP] = {MEMORY, .name = "(sp)"},
    [AT_CONSTANT] = {.kind = MEMORY},
    [CONSTANT] = {.kind = IMMEDIATE},
    [LOW_OF_CONSTANT] = {.kind = IMMEDIATE},
    [HIGH_OF_CONSTANT] = {.kind = IMMEDIATE},
};

static const struct {
    const char *name;
    Condition opposite;
    unsigned flags;
    bool has_short_jump;
} conditions[] = {
    [ALWAYS] = {"", NEVER, .has_short_jump = true},
    [NEVER] = {"", ALWAYS, .has_short_jump = true},
    [IF_NZ] = {"nz", IF_Z, OTHER_FLAGS, .has_short_jump = true},
    [IF_Z] = {"z", IF_NZ, OTHER_FLAGS, .has_short_jump = true},
    [IF_NC] = {"nc", IF_C, CARRY_FLAG, .has_short_jump = true},
    [IF_C] = {"c", IF_NC, CARRY_FLAG, .has_short_jump = true},
    [IF_P] = {"p", IF_M, OTHER_FLAGS, .has_short_jump = false},
    [IF_M] = {"m", IF_P, OTHER_FLAGS, .has_short_jump = false},
};

const MnemonicTraits *machine_traits(Mnemonic mnemonic) {
    return &mnemonics[mnemonic];
}

bool machine_is_byte_register(Place place) {
    return places[place].kind == BYTE_REGISTER;
}

static bool is_word_register(Place place) {
    return places[place].kind == WORD_REGISTER;
}

bool machine_is_memory(Place place) {
    return places[place].kind == MEMORY;
}

unsigned machine_parts(Place place) {
    return places[place].parts;
}

Register machine_pair_named(Place place) {
    for (Register r = HL; register_is_pair(r); r++)
        if (whole_pair(r) == place)
            return r;
    return NO_REGISTER;
}

const char *machine_condition_name(Condition condition) {
    return conditions[condition].name;
}

Condition machine_negated(Condition condition) {
    return conditions[condition].opposite;
}

unsigned machine_flags_tested(Condition condition) {
    return conditions[condition].flags;
}

bool machine_has_short_jump(Condition condition) {
    return conditions[condition].has_short_jump;
}

// Fetching the operation takes 4 T-states, and each further byte that is read or written takes 3.
static Cost cost_on_bytes(Place to, Place from) {
    enum { FETCH = 4, MEMORY_CYCLE = 3 };
    Cost cost = {1, FETCH};
    if (machine_is_memory(to))
        cost.states += MEMORY_CYCLE;
    if (machine_is_memory(from))
        cost.states += MEMORY_CYCLE;
    if (places[from].kind == IMMEDIATE) {
        cost.bytes++;
        cost.states += MEMORY_CYCLE;
    }
    return cost;
}

// Of a load or store of a register at a fixed address.
static Cost cost_at_constant(Place moved) {
    switch (moved) {
    case REG_A: return (Cost){3, 13};
    case REG_HL: return (Cost){3, 16};
    default: return (Cost){4, 20};
    }
}

static Cost cost_of_load(Place to, Place from) {
    if (to == AT_CONSTANT)
        return cost_at_constant(from);
    if (from == AT_CONSTANT)
        return cost_at_constant(to);
    if (is_word_register(to))
        return from == CONSTANT ? (Cost){3, 10} : (Cost){1, 6};
    return cost_on_bytes(to, from);
}

Cost machine_cost(const Code *code) {
    switch (code->mnemonic) {
    case Z_LD: return cost_of_load(code->to, code->from);
    case Z_INC:
    case Z_DEC:
        if (is_word_register(code->to))
            return (Cost){1, 6};
        return (Cost){1, code->to == AT_HL ? 11 : 4};
    case Z_SRL:
    case Z_SRA:
    case Z_RR: return (Cost){2, 8};
    case Z_EX: return (Cost){1, code->to == AT_SP ? 19 : 4};
    case Z_PUSH: return (Cost){1, 11};
    case Z_POP:
    case Z_RET: return (Cost){1, 10};
    case Z_CALL: return (Cost){3, code->condition == ALWAYS ? 17 : 10};
    case Z_JP: return code->from == AT_HL ? (Cost){1, 4} : (Cost){JUMP_BYTES, JUMP_STATES};
    default:
        if (code->to == REG_HL)
            return code->mnemonic == Z_ADD ? (Cost){1, 11} : (Cost){2, 15};
        return cost_on_bytes(REG_A, code->from);
    }
}

// A jump through HL goes by a table, and stays within the function.
static bool leaves_function(const Code *code) {
    return mnemonics[code->mnemonic].transfers_control && code->from != AT_HL;
}

static int words_passed(const Instruction *origin) {
    switch (origin->operation) {
    case LIR_CALL: return origin->count - 1; // the last operand is the callee
    case LIR_RETURN: return origin->count;
    default: return 0;
    }
}

static unsigned passed_parts(const Instruction *origin) {
    unsigned parts = 0;
    for (int i = 0; i < words_passed(origin); i++) {
        Register r = register_for_word(i);
        parts |= machine_parts(register_is_in(r, origin->byte_operands) ? low_half(r) : whole_pair(r));
    }
    return parts;
}

unsigned machine_reads(const Code *code) {
    Mnemonic mnemonic = code->mnemonic;
    if (leaves_function(code))
        return passed_parts(code->origin) | machine_flags_tested(code->condition);
    unsigned reads = mnemonics[mnemonic].takes_carry ? CARRY_FLAG : 0;
    bool cancels_a = (mnemonic == Z_XOR || mnemonic == Z_SBC) && code->from == REG_A;
    if (cancels_a)
        return reads;
    reads |= machine_parts(code->from) | places[code->from].address_parts | places[code->to].address_parts;
    bool only_writes_target = mnemonic == Z_LD || mnemonic == Z_POP;
    return only_writes_target ? reads : reads | machine_parts(code->to);
}

// A conditional call reports an error, and so does not come back either.
static unsigned changed_by_callee(const Code *code) {
    if (!leaves_function(code) || code->condition != ALWAYS || code->origin->never_returns)
        return 0;
    RegisterSet keeps = code->constant.symbol ? code->constant.symbol->keeps : 0;
    unsigned changed = FLAGS;
    for (Register r = HL; r < REGISTERS; r++)
        if (!register_is_in(r, keeps))
            changed |= machine_parts(whole_pair(r));
    return changed;
}

unsigned machine_writes(const Code *code) {
    unsigned target = machine_parts(code->to);
    switch (code->mnemonic) {
    case Z_LD:
    case Z_POP:
    case Z_CPL: return target;
    case Z_CP: return FLAGS;
    case Z_INC:
    case Z_DEC: return is_word_register(code->to) ? target : target | OTHER_FLAGS;
    case Z_RLA:
    case Z_RRA:
    case Z_RLCA:
    case Z_RRCA: return target | CARRY_FLAG;
    case Z_EX: return target | machine_parts(code->from);
    case Z_PUSH:
    case Z_RET: return 0;
    case Z_CALL:
    case Z_JP: return changed_by_callee(code);
    default: return target | (code->to == REG_HL && code->mnemonic == Z_ADD ? CARRY_FLAG : FLAGS);
    }
}

bool machine_has_other_effects(const Code *code) {
    const MnemonicTraits *traits = &mnemonics[code->mnemonic];
    bool moves_stack = traits->uses_stack || code->to == REG_SP;
    return moves_stack || traits->transfers_control || machine_is_memory(code->to) || code->origin->is_volatile;
}

// Usually a byte is worth about one instruction that runs once. With -Os only code deep in loops can outweigh it, and
// with -O3 it does little more than settle ties.
float machine_byte_price(const Unit *u) {
    if (u->backend->options.for_size)
        return 400;
    return u->backend->options.level >= 3 ? 2 : 10;
}

static const char *half_text(Unit *u, Operand constant, bool is_low) {
    if (!constant.symbol)
        return arena_format(u->arena, "%d", is_low ? constant.offset & 0xFF : constant.offset >> 8);
    const char *text = symbol_text(u, constant);
    if (*text == '(') // "(name+offset) & 65535": one mask is enough
        text = arena_copy(u->arena, text + 1, strcspn(text, ")") - 1);
    return arena_format(u->arena, "(%s) %s", text, is_low ? "& 255" : ">> 8");
}

static const char *place_text(Unit *u, Place place, Operand constant) {
    switch (place) {
    case AT_CONSTANT: return arena_format(u->arena, "(%s)", symbol_text(u, constant));
    case CONSTANT: return symbol_text(u, constant);
    case LOW_OF_CONSTANT:
    case HIGH_OF_CONSTANT: return half_text(u, constant, place == LOW_OF_CONSTANT);
    default: return places[place].name;
    }
}

void machine_print(Unit *u, const Code *code) {
    const MnemonicTraits *traits = &mnemonics[code->mnemonic];
    const char *first = "";
    if (traits->transfers_control)
        first = machine_condition_name(code->condition);
    else if (!traits->implies_a)
        first = place_text(u, code->to, code->constant);
    const char *second = place_text(u, code->from, code->constant);
    if (*first && *second)
        text_format(&u->code, "\t%s %s,%s\n", traits->name, first, second);
    else if (*first || *second)
        text_format(&u->code, "\t%s %s%s\n", traits->name, first, second);
    else
        text_format(&u->code, "\t%s\n", traits->name);
}

bool machine_is_fault_site(const Code *code) {
    return code->mnemonic == Z_CALL && code->origin->line.source && code->constant.symbol &&
           code->constant.symbol->may_fault;
}
