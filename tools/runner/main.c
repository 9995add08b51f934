// Loads a program, and steps the processor until it returns to CP/M.
#include "runner.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>

enum { BIOS = 0xFF00, BIOS_ENTRIES = 17, BIOS_BODIES = 0xFF80, BDOS_ENTRY = 6, JUMP = 0xC3, RETURN = 0xC9 };

static const char usage[] =
    "usage: algolc-cpm [--8080] [--cycles] [--org=ADDRESS] [--top=ADDRESS] FILE.COM [ARGUMENT...]\n"
    "  --8080    stop at any instruction that only the Z80 has\n"
    "  --cycles  report the T-states used\n"
    "  --org     where the program is loaded; 0x100 by default\n"
    "  --top     where the BDOS starts; 0xFE00 by default\n";

void machine_stop(Machine *m) {
    int status = machine_has_failed(m) ? STATUS_RUN_TIME_ERROR : EXIT_SUCCESS;
    if (!console_close()) {
        fprintf(stderr, "run-time error: the output cannot be written: %s\n", strerror(errno));
        status = STATUS_RUN_TIME_ERROR;
    }
    if (m->shows_cycles)
        fprintf(stderr, "%" PRIu64 " T-states\n", m->cycles);
    exit(status);
}

void machine_fail(Machine *m, const char *format, ...) {
    console_close();
    va_list values;
    va_start(values, format);
    fputs("run-time error: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
    m->return_code = CPM_FAILURE;
    machine_stop(m);
}

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int is_opcode, void *machine) {
    (void)cpu;
    (void)is_opcode;
    return ((Machine *)machine)->memory[address];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE byte, void *machine) {
    (void)cpu;
    ((Machine *)machine)->memory[address] = byte;
}

// No device is on the bus.
static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *machine) {
    (void)cpu;
    (void)port;
    (void)machine;
    return 0xFF;
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE byte, void *machine) {
    (void)cpu;
    (void)port;
    (void)byte;
    (void)machine;
}

static void put_jump(Machine *m, int at, int to) {
    memcpy(&m->memory[at], (uint8_t[]){JUMP, (uint8_t)to, (uint8_t)(to >> 8)}, 3);
}

// Memory is filled with junk, as it is on a machine that has run other programs.
static void boot(Machine *m) {
    for (unsigned i = 0; i < MEMORY_SIZE; i++)
        m->memory[i] = (uint8_t)(i * 151 + (i >> 7)) | 1;
    memset(&m->memory[m->base], 0, 0x100);
    put_jump(m, m->base, BIOS + 3);
    put_jump(m, m->base + 5, m->top + BDOS_ENTRY);
    m->memory[m->top + BDOS_ENTRY] = RETURN;
    for (int entry = 0; entry < BIOS_ENTRIES; entry++) {
        put_jump(m, BIOS + 3 * entry, BIOS_BODIES + entry);
        m->memory[BIOS_BODIES + entry] = RETURN;
    }
    m->disks.memory = m->memory;
    m->disks.default_buffer = m->disks.buffer = m->base + CPM_COMMAND_TAIL;
    m->cpu = z80ex_create(read_memory, m, write_memory, m, read_port, m, write_port, m, NULL, NULL);
    uint16_t stack = BIOS - 2; // with a return address that ends the run
    memcpy(&m->memory[stack], (uint8_t[]){(uint8_t)m->base, (uint8_t)(m->base >> 8)}, 2);
    z80ex_set_reg(m->cpu, regSP, stack);
    z80ex_set_reg(m->cpu, regPC, m->base + 0x100);
}

static const char *load(Machine *m, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return strerror(errno);
    size_t room = (size_t)(m->top - m->base - 0x100);
    size_t length = fread(&m->memory[m->base + 0x100], 1, room, file);
    const char *problem = NULL;
    if (ferror(file))
        problem = strerror(errno);
    else if (length == 0)
        problem = "it holds nothing";
    else if (length == room)
        problem = "it does not fit in memory";
    fclose(file);
    return problem;
}

static bool is_z80_only(uint8_t opcode) {
    static const uint8_t opcodes[] = {
        0x10, 0x18, 0x20, 0x28, 0x30, 0x38, // the relative jumps
        0x08, 0xD9, // the exchanges with the other registers
        0xCB, 0xDD, 0xED, 0xFD, // the prefixes
    };
    return memchr(opcodes, opcode, sizeof opcodes) != NULL;
}

static _Noreturn void run(Machine *m) {
    enum { HALT = 0x76 };
    for (;;) {
        uint16_t at = z80ex_get_reg(m->cpu, regPC);
        if (at == m->base)
            machine_stop(m);
        if (at == m->top + BDOS_ENTRY)
            system_bdos(m);
        else if (at >= BIOS_BODIES && at < BIOS_BODIES + BIOS_ENTRIES)
            system_bios(m, at - BIOS_BODIES);
        if (m->is_8080 && is_z80_only(m->memory[at]))
            machine_fail(m, "the instruction %02Xh at %04Xh is not one of the 8080's", m->memory[at], at);
        if (m->memory[at] == HALT)
            machine_fail(m, "the processor halts at %04Xh", at);
        do
            m->cycles += (uint64_t)z80ex_step(m->cpu);
        while (z80ex_last_op_type(m->cpu) != 0);
    }
}

static bool read_address(const char *word, const char *option, int less, uint16_t *address) {
    if (strncmp(word, option, strlen(option)) != 0)
        return false;
    char *end = NULL;
    long number = strtol(word + strlen(option), &end, 0) - less;
    *address = (uint16_t)number;
    return *end == '\0' && number >= 0 && number <= BIOS - 0x100;
}

int main(int argc, char **argv) {
    static Machine m = {.top = BIOS - 0x100};
    char **word = argc > 0 ? argv + 1 : argv;
    for (; *word && **word == '-'; word++) {
        if (strcmp(*word, "--8080") == 0)
            m.is_8080 = true;
        else if (strcmp(*word, "--cycles") == 0)
            m.shows_cycles = true;
        else if (strcmp(*word, "--end-with-parent") == 0) // for algolc, which may be killed
            prctl(PR_SET_PDEATHSIG, SIGKILL);
        else if (!read_address(*word, "--org=", 0x100, &m.base) && !read_address(*word, "--top=", 0, &m.top))
            break;
    }
    if (!*word || **word == '-' || m.base + 0x100 >= m.top) {
        bool is_asked = *word && strcmp(*word, "--help") == 0;
        fputs(usage, is_asked ? stdout : stderr);
        return is_asked ? EXIT_SUCCESS : STATUS_WRONG_USE;
    }
    boot(&m);
    const char *problem = load(&m, *word);
    if (problem) {
        fprintf(stderr, "algolc-cpm: error: cannot load '%s': %s\n", *word, problem);
        return STATUS_WRONG_USE;
    }
    system_pass_arguments(&m, word + 1);
    run(&m);
}
