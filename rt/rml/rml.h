// The runtime of RML Algol: what stdlib/rml/environment.alg declares, and what the files here offer each other.
//
// A program may recover from a run-time error. RML_FAULT then returns, and so must its caller, as soon as it can.
#ifndef ALGOLC_RT_RML_RML_H
#define ALGOLC_RT_RML_RML_H

#include "digits.h"
#include "rml/machine.h"

// How a real of the long-integer runtime is passed.
#if UINTPTR_MAX > 0xFFFF
typedef int64_t RmlLong;
#else
typedef int32_t RmlLong;
#endif

#define RML_FAULT(number, ...) \
    algol_recoverable_fault(algol_rml_is_long ? "rml-long " #number : "rml " #number, __VA_ARGS__)

enum { RML_CONSOLE = 1, RML_LINE_BUFFER = 7, RML_MEMORY = 10, RML_FIRST_FILE = 64, RML_FAILED = -1 };

enum { RML_FILLS = 3 };

// What ioc and pow10 set. All is zero at the start.
typedef struct {
    enum { RML_MAY_CHANGE_FORMAT, RML_KEEPS_FORMAT, RML_NEVER_STARS } overflow;
    uint8_t fill[RML_FILLS]; // see algol_rml_fill
    bool read_skips_text;
    bool keeps_old_files;
    bool forces_extension;
    int scale;
} RmlModes;

// Streams that are linked only into programs that can open them. `get` and `put` give RML_FAILED and false on a fault.
typedef struct {
    int (*get)(int stream);
    bool (*put)(int stream, uint8_t byte);
    void (*reset)(void);
} RmlDevice;

// stream.c
extern bool algol_rml_is_long;
extern RmlModes algol_rml_modes;
extern const RmlDevice *algol_rml_files, *algol_rml_screen;
void algol_rml_begin_long(void);
int algol_rml_get(AlgolInteger stream); // a byte, or RML_FAILED
bool algol_rml_put(AlgolInteger stream, uint8_t byte);
AlgolInteger algol_rml_chin(AlgolInteger stream);
void algol_rml_chout(AlgolInteger stream, AlgolInteger byte);
void algol_rml_text(AlgolInteger stream, const char *text);
void algol_rml_skip(AlgolInteger stream);
void algol_rml_seti(AlgolInteger address);
void algol_rml_seto(AlgolInteger address);
AlgolInteger algol_rml_ipoint(void);
AlgolInteger algol_rml_opoint(void);
void algol_rml_recover(void *label);
void algol_rml_restart(void);

// line.c: the buffer of stream 7
enum { RML_LINE_ROOM = 255 }; // its length is a byte
typedef struct {
    char text[RML_LINE_ROOM];
    uint8_t length, next;
    bool is_typed; // it came from the console; kept only if ALGOL_CHECKS_DATA
} RmlLine;
extern RmlLine algol_rml_line;
uint8_t algol_rml_line_get(void);
bool algol_rml_line_put(uint8_t byte);
void algol_rml_line_rewind(void);
void algol_rml_line_clear(void);
void algol_rml_line_ask(const char *prompt);
void algol_rml_line_from_command(void);

// write.c
typedef enum { RML_LEADING_PAD = 0, RML_PLUS = 1, RML_TRAILING_PAD = 2 } RmlFill; // as `format` numbers them
uint8_t algol_rml_fill(RmlFill which); // 0 stands for nothing
void algol_rml_set_mode(AlgolInteger ioc_number);
void algol_rml_format(AlgolInteger setting);
void algol_rml_write(AlgolInteger stream, AlgolInteger value);
void algol_rml_write_in_radix(AlgolInteger stream, AlgolInteger value, AlgolInteger radix);

// rwrite.c
enum { RML_WORKING_DIGITS = 24 }; // well beyond the 15 columns of a field, and few enough to be quick on a Z80
void algol_rml_rwrite(AlgolInteger stream, AlgolReal x, AlgolInteger width, AlgolInteger decimals);
void algol_rml_rwrite_long(AlgolInteger stream, RmlLong x, AlgolInteger width, AlgolInteger decimals);
void algol_rml_pow10(AlgolInteger scale);

// posix/digits.c: the short way to the digits that doubling and halving give with room for RML_WORKING_DIGITS. Unless
// all are needed, only the first RML_SURE_DIGITS are sure to be the same. Returns false if it cannot tell them.
enum { RML_SURE_DIGITS = 16 };
bool algol_rml_try_digits(AlgolDigits *d, float x, bool needs_all);

// read.c. The end of the data is a fault unless `may_end`; then algol_rml_read_ended tells of it.
AlgolReal algol_rml_read(AlgolInteger stream, bool may_end);
RmlLong algol_rml_read_long(AlgolInteger stream, bool may_end);
bool algol_rml_read_ended(void);

// list.c: the lists of inputs and outputs
enum { RML_BAD_ENTRY = -2, RML_FILE_EXISTS = -100 };
typedef struct {
    AlgolFileName name;
    bool in_blocks, may_modify; // the switches B and M
} RmlEntry;
void algol_rml_take_lists(void);
void algol_rml_take_inputs(void);
void algol_rml_forget_lists(void);
void algol_rml_give_default_extension(AlgolFileName *name);

// Takes the next entry of a list. Returns a device's stream, RML_FIRST_FILE for a file, or a negative result.
int algol_rml_next_entry(bool is_output, RmlEntry *entry);

// file.c
AlgolInteger algol_rml_input(void);
AlgolInteger algol_rml_output(void);
void algol_rml_close(AlgolInteger stream);
void algol_rml_delete(AlgolInteger stream);
void algol_rml_rewind(AlgolInteger stream);
AlgolInteger algol_rml_rblock(AlgolInteger stream, AlgolInteger address, AlgolInteger block, AlgolInteger count);
AlgolInteger algol_rml_wblock(AlgolInteger stream, AlgolInteger address, AlgolInteger block, AlgolInteger count);
AlgolInteger algol_rml_exflt(AlgolInteger buffer, AlgolInteger kind);
AlgolInteger algol_rml_fcblock(AlgolInteger stream);
AlgolInteger algol_rml_rename(void);
AlgolInteger algol_rml_newext(AlgolInteger stream);

// memory.c
AlgolInteger algol_rml_peek(AlgolInteger address);
void algol_rml_poke(AlgolInteger address, AlgolInteger value);
void algol_rml_blmove(AlgolInteger from, AlgolInteger to, AlgolInteger count);
void algol_rml_clarr(AlgolInteger address, AlgolInteger count);
void algol_rml_atext(AlgolInteger stream, AlgolInteger address);
AlgolInteger algol_rml_tlen(AlgolInteger address);
AlgolInteger algol_rml_smatch(AlgolInteger text, AlgolInteger wanted);

// bits.c
bool algol_rml_parity(AlgolInteger value);
AlgolInteger algol_rml_shl(AlgolInteger value, AlgolInteger places);
AlgolInteger algol_rml_lsr(AlgolInteger value, AlgolInteger places);
AlgolInteger algol_rml_asr(AlgolInteger value, AlgolInteger places);
AlgolInteger algol_rml_rotl(AlgolInteger value, AlgolInteger places);
AlgolInteger algol_rml_rotr(AlgolInteger value, AlgolInteger places);
AlgolReal algol_rml_random(void);

#endif
