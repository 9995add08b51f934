// The calls of CP/M 2.2's BDOS and BIOS, and CP/M 3's return code.
#include "runner.h"

#include <ctype.h>
#include <string.h>

enum { IO_BYTE = 3, FIRST_BLOCK = 0x5C, SECOND_BLOCK = 0x6C, COMMAND_TAIL = 0x80, VERSION = 0x22 };

// CP/M promises to keep no register, so a program that relies on one fails here too.
static void give_result(Machine *m, uint16_t result) {
    static const Z80_REG_T spoilt[] = {regDE, regIX, regIY};
    for (size_t i = 0; i < sizeof spoilt / sizeof *spoilt; i++)
        z80ex_set_reg(m->cpu, spoilt[i], 0xDEAD);
    z80ex_set_reg(m->cpu, regHL, result);
    z80ex_set_reg(m->cpu, regAF, (uint16_t)(result << 8 | 0xA5));
    z80ex_set_reg(m->cpu, regBC, (result & 0xFF00) | 0x5A);
}

static int direct_console(Machine *m, uint8_t request) {
    if (request == 0xFF)
        return console_has_key() ? console_key(m, false) : 0;
    if (request == 0xFE)
        return console_has_key() ? 0xFF : 0;
    console_put_direct(m, request);
    return 0;
}

static int call_bdos(Machine *m, int function, uint16_t argument) {
    uint8_t byte = (uint8_t)argument;
    switch (function) {
    case 0: machine_stop(m);
    case 1: return console_key(m, true);
    case 3: return console_key(m, false);
    case 2:
    case 4:
    case 5: console_put(m, byte); return 0;
    case 6: return direct_console(m, byte);
    case 7: return *machine_at(m, m->base, IO_BYTE);
    case 8: return *machine_at(m, m->base, IO_BYTE) = byte;
    case 9:
        for (int i = 0; i < MEMORY_SIZE && *machine_at(m, argument, i) != '$'; i++)
            console_put(m, *machine_at(m, argument, i));
        return 0;
    case 10: console_read_line(m, argument); return 0;
    case 11: return console_has_key() ? 0xFF : 0;
    case 12: return VERSION;
    case 13: m->buffer = m->base + COMMAND_TAIL; return m->drive = 0;
    case 14: m->drive = byte & 15; return 0;
    case 24: return 1 | 1 << m->drive;
    case 25: return m->drive;
    case 26: m->buffer = argument; return 0;
    case 27:
    case 31: machine_fail(m, "BDOS function %d describes a real disk, and here files are in a folder", function);
    case 32: return m->user = byte == 0xFF ? m->user : byte & 15;
    case 108: return m->return_code = argument == 0xFFFF ? m->return_code : argument;
    default: {
        int result = disk_call(m, function, argument);
        return result < 0 ? 0 : result; // as CP/M answers a function that it lacks
    }
    }
}

void system_bdos(Machine *m) {
    give_result(m, (uint16_t)call_bdos(m, z80ex_get_reg(m->cpu, regBC) & 0xFF, z80ex_get_reg(m->cpu, regDE)));
}

static uint8_t call_bios(Machine *m, int entry, uint8_t byte) {
    switch (entry) {
    case 0:
    case 1: machine_stop(m);
    case 2: return console_has_key() ? 0xFF : 0;
    case 3:
    case 7: return console_key(m, false);
    case 4:
    case 5:
    case 6: console_put(m, byte); return 0;
    case 15: return 0xFF; // the printer is ready
    default: machine_fail(m, "BIOS entry %d works on a real disk, and here files are in a folder", entry);
    }
}

void system_bios(Machine *m, int entry) {
    give_result(m, call_bios(m, entry, (uint8_t)z80ex_get_reg(m->cpu, regBC)));
}

static void fill_name(uint8_t *block, const char *word) {
    memset(block + 1, ' ', NAME_LENGTH);
    if (isalpha((unsigned char)word[0]) && word[1] == ':') {
        block[0] = (uint8_t)(toupper((unsigned char)word[0]) - 'A' + 1);
        word += 2;
    }
    for (int at = 0, end = 8; *word; word++) {
        if (*word == '.' && end < NAME_LENGTH) {
            at = end;
            end = NAME_LENGTH;
        } else if (*word == '*') {
            while (at < end)
                block[++at] = '?';
        } else if (at < end) {
            block[++at] = (uint8_t)toupper((unsigned char)*word);
        }
    }
}

void system_pass_arguments(Machine *m, char *const *arguments) {
    fill_name(machine_at(m, m->base, FIRST_BLOCK), arguments[0] ? arguments[0] : "");
    fill_name(machine_at(m, m->base, SECOND_BLOCK), arguments[0] && arguments[1] ? arguments[1] : "");
    uint8_t *tail = machine_at(m, m->base, COMMAND_TAIL);
    for (; *arguments; arguments++) {
        if (tail[0] + 1 + strlen(*arguments) > RECORD_SIZE - 2)
            machine_fail(m, "CP/M takes at most %d characters of arguments", RECORD_SIZE - 2);
        tail[++tail[0]] = ' ';
        for (const char *c = *arguments; *c; c++)
            tail[++tail[0]] = (uint8_t)toupper((unsigned char)*c);
    }
}
