// What each instruction costs, reads and writes, and how it is spelt. Times are the Z80's; the 8080's differ little.
#include "codegen/z80/machine.h"

#include <string.h>

static bool is_pair(Place place) {
    return place >= REG_HL && place <= REG_SP;
}

static bool is_indirect(Place place) {
    return place >= AT_HL && place <= AT_SP;
}

static Cost cost_of_load(Place to, Place from) {
    Place other = to == AT_CONSTANT ? from : to;
    if (to == AT_CONSTANT || from == AT_CONSTANT)
        return other == REG_A ? (Cost){3, 13} : other == REG_HL ? (Cost){3, 16} : (Cost){4, 20};
    if (is_pair(to))
        return from == CONSTANT ? (Cost){3, 10} : (Cost){1, 6};
    int memory_cycles = is_indirect(to) + is_indirect(from) + (from >= CONSTANT);
    return (Cost){1 + (from >= CONSTANT), 4 + 3 * memory_cycles};
}

Cost machine_cost(const Code *code) {
    switch (code->mnemonic) {
    case Z_LD: return cost_of_load(code->to, code->from);
    case Z_INC:
    case Z_DEC: return (Cost){1, is_pair(code->to) ? 6 : code->to == AT_HL ? 11 : 4};
    case Z_SRL:
    case Z_SRA:
    case Z_RR: return (Cost){2, 8};
    case Z_EX: return (Cost){1, code->to == AT_SP ? 19 : 4};
    case Z_PUSH: return (Cost){1, 11};
    case Z_POP:
    case Z_RET: return (Cost){1, 10};
    case Z_CALL: return (Cost){3, code->condition == ALWAYS ? 17 : 10};
    case Z_JP: return code->from == AT_HL ? (Cost){1, 4} : (Cost){3, 10};
    default:
        if (code->to == REG_HL)
            return code->mnemonic == Z_ADD ? (Cost){1, 11} : (Cost){2, 15};
        return cost_of_load(REG_A, code->from);
    }
}

unsigned machine_parts(Place place) {
    if (place >= REG_HL && place <= REG_BC)
        return 3U << low_half((Register)(place - REG_HL));
    return place == REG_AF ? 1U << REG_A : place >= REG_L && place <= REG_A ? 1U << place : 0;
}

static unsigned address_parts(Place place) {
    return place >= AT_HL && place <= AT_BC ? machine_parts((Place)(place - AT_HL + REG_HL)) : 0;
}

static bool leaves_function(const Code *code) {
    return code->mnemonic >= Z_CALL && code->from != AT_HL;
}

static unsigned passed_parts(const Instruction *origin) {
    int count = origin->operation == LIR_CALL ? origin->count - 1 : origin->operation == LIR_RETURN ? origin->count : 0;
    unsigned parts = 0;
    for (Register r = HL; (int)r < count; r++)
        parts |= machine_parts(origin->byte_operands >> r & 1 ? low_half(r) : whole_pair(r));
    return parts;
}

unsigned machine_reads(const Code *code) {
    Mnemonic mnemonic = code->mnemonic;
    if (leaves_function(code))
        return passed_parts(code->origin) | (code->condition == ALWAYS           ? 0
                                             : code->condition >> 1 == IF_C >> 1 ? CARRY_FLAG
                                                                                 : OTHER_FLAGS);
    bool takes_carry =
        mnemonic == Z_ADC || mnemonic == Z_SBC || mnemonic == Z_RLA || mnemonic == Z_RRA || mnemonic == Z_RR;
    unsigned reads = takes_carry ? CARRY_FLAG : 0;
    if ((mnemonic == Z_XOR || mnemonic == Z_SBC) && code->from == REG_A)
        return reads;
    reads |= machine_parts(code->from) | address_parts(code->from) | address_parts(code->to);
    return mnemonic == Z_LD || mnemonic == Z_POP ? reads : reads | machine_parts(code->to);
}

unsigned machine_writes(const Code *code) {
    unsigned target = machine_parts(code->to);
    switch (code->mnemonic) {
    case Z_LD:
    case Z_POP:
    case Z_CPL: return target;
    case Z_CP: return FLAGS;
    case Z_INC:
    case Z_DEC: return is_pair(code->to) ? target : target | OTHER_FLAGS;
    case Z_RLA:
    case Z_RRA:
    case Z_RLCA:
    case Z_RRCA: return target | CARRY_FLAG;
    case Z_EX: return target | machine_parts(code->from);
    case Z_PUSH:
    case Z_RET: return 0;
    case Z_CALL:
    case Z_JP: {
        if (!leaves_function(code) || code->condition != ALWAYS || code->origin->never_returns)
            return 0;
        unsigned changed = FLAGS;
        for (Register r = HL; r < REGISTERS; r++)
            changed |=
                code->constant.symbol && code->constant.symbol->keeps >> r & 1 ? 0 : machine_parts(whole_pair(r));
        return changed;
    }
    default: return target | (code->to == REG_HL && code->mnemonic == Z_ADD ? CARRY_FLAG : FLAGS);
    }
}

bool machine_has_other_effects(const Code *code) {
    return code->mnemonic >= Z_PUSH || code->to >= REG_SP || code->origin->is_volatile;
}

float machine_byte_price(const Unit *u) {
    return u->backend->options.for_size ? 400.0F : u->backend->options.level >= 3 ? 2.0F : 10.0F;
}

const char *machine_condition_name(Condition condition) {
    static const char *const names[] = {"", "", "nz", "z", "nc", "c", "p", "m"};
    return names[condition];
}

static const char *place_text(Unit *u, Place place, Operand constant) {
    static const char *const names[] = {"",   "l",  "h",  "e",  "d",    "c",    "b",    "a",   "hl",
                                        "de", "bc", "af", "sp", "(hl)", "(de)", "(bc)", "(sp)"};
    if (place < AT_CONSTANT)
        return names[place];
    if (place > CONSTANT && !constant.symbol)
        return arena_format(u->arena, "%d", place == LOW_OF_CONSTANT ? constant.offset & 0xFF : constant.offset >> 8);
    const char *text = symbol_text(u, constant);
    if (place == CONSTANT)
        return text;
    if (place > CONSTANT && *text == '(') // one mask is enough
        text = arena_copy(u->arena, text + 1, strcspn(text, ")") - 1);
    return arena_format(u->arena, "(%s)%s", text,
                        place == AT_CONSTANT       ? ""
                        : place == LOW_OF_CONSTANT ? " & 255"
                                                   : " >> 8");
}

void machine_print(Unit *u, const Code *code) {
    static const char *const names[] = {"ld",  "add", "adc",  "sub", "sbc",  "and",  "xor", "or",  "cp",
                                        "inc", "dec", "rla",  "rra", "rlca", "rrca", "cpl", "srl", "sra",
                                        "rr",  "ex",  "push", "pop", "call", "ret",  "jp"};
    Mnemonic mnemonic = code->mnemonic;
    bool implies_a =
        mnemonic == Z_SUB || (mnemonic >= Z_AND && mnemonic <= Z_CP) || (mnemonic >= Z_RLA && mnemonic <= Z_CPL);
    const char *first = mnemonic >= Z_CALL ? machine_condition_name(code->condition)
                                           : place_text(u, implies_a ? NOWHERE : code->to, code->constant);
    const char *second = place_text(u, code->from, code->constant);
    text_format(&u->code, "\t%s%s%s%s%s\n", names[mnemonic], *first || *second ? " " : "", first,
                *first && *second ? "," : "", second);
}

bool machine_is_fault_site(const Code *code) {
    return code->mnemonic == Z_CALL && code->origin->line.source && code->constant.symbol &&
           code->constant.symbol->may_fault;
}
