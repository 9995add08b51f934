// The runtime of standard ALGOL 60. The files of stdlib/algol60/ declare these as `code` procedures.
#ifndef ALGOLC_RT_ALGOL60_H
#define ALGOLC_RT_ALGOL60_H

#include "array.h"
#include "text.h"

// channel.c
enum { ALGOL_60_CHANNELS = 16, ALGOL_60_JOB_INPUT = 98, ALGOL_60_JOB_OUTPUT = 99 };
typedef enum { ALGOL_60_CLOSED, ALGOL_60_READING, ALGOL_60_WRITING } Algol60Direction;

static inline bool algol_60_is_job_channel(AlgolInteger channel) {
    return channel == ALGOL_60_JOB_INPUT || channel == ALGOL_60_JOB_OUTPUT;
}

static inline bool algol_60_is_file_channel(AlgolInteger channel) {
    return channel >= 2 && channel < ALGOL_60_CHANNELS;
}

// The file behind a channel, opened or turned round if need be.
AlgolFile *algol_60_input(AlgolInteger channel);
AlgolFile *algol_60_output(AlgolInteger channel);

Algol60Direction algol_60_direction(AlgolInteger channel);

// False for standard input and output, and for a file that was opened by name: those cannot be started anew.
bool algol_60_can_turn(AlgolInteger channel);

// True if a file is open on a channel, or could now be opened there for reading.
bool algol_60_has_file(AlgolInteger channel);

AlgolInteger algol_60_open_file(const char *name, AlgolInteger mode_number);
void algol_60_close_file(AlgolInteger channel);

// input.c
_Noreturn void algol_60_report_end(AlgolInteger channel);
AlgolInteger algol_60_raw_in(AlgolInteger channel); // -1 at the end
AlgolInteger algol_60_read_byte(AlgolInteger channel);
AlgolInteger algol_60_inchar(AlgolInteger channel, const char *text); // the next byte's position in the text
AlgolInteger algol_60_read_integer(AlgolInteger channel, AlgolInteger greatest);
AlgolReal algol_60_read_real(AlgolInteger channel);

// left_over.c: for readers that look one character ahead.

// algol_60_input, but a file that starts anew forgets what was left over.
AlgolFile *algol_60_resume_input(AlgolInteger channel);

// The character that was left, or else the one that `get` takes from the file.
int algol_60_take(AlgolInteger channel, int (*get)(AlgolFile *file));
void algol_60_leave(AlgolInteger channel, int c);

// output.c
enum { ALGOL_60_REAL_DIGITS = sizeof(AlgolReal) == 8 ? 12 : 6 };
void algol_60_put_real(AlgolFile *file, AlgolReal x, char style, int precision, size_t width);
void algol_60_raw_out(AlgolInteger channel, AlgolInteger byte);
void algol_60_outchar(AlgolInteger channel, const char *text, AlgolInteger position);
void algol_60_outstring(AlgolInteger channel, const char *text);
void algol_60_outinteger(AlgolInteger channel, AlgolInteger i);
void algol_60_outreal(AlgolInteger channel, AlgolReal x);
void algol_60_outreal_16_11(AlgolInteger channel, AlgolReal x);
void algol_60_printn(AlgolReal x);

// nase.c
void algol_60_nase_outstring(AlgolInteger channel, const char *text);
void algol_60_nase_outinteger(AlgolInteger channel, AlgolInteger i);
void algol_60_nase_outreal(AlgolInteger channel, AlgolReal x);
void algol_60_nase_outsymbol(AlgolInteger channel, const char *text, AlgolInteger place);
void algol_60_nase_print(AlgolReal x, AlgolInteger width, AlgolInteger figures);
void algol_60_vprint_integer(AlgolInteger i);
void algol_60_vprint_real(AlgolReal x);
void algol_60_vprint_number(AlgolReal x); // as an integer if it is whole
AlgolInteger algol_60_nase_insymbol(AlgolInteger channel, const char *text);
AlgolReal algol_60_nase_inreal(AlgolInteger channel);

// print.c: each writes a line, which begins "NAME = " unless the name is empty.
void algol_60_print_integer(const char *name, AlgolInteger i);
void algol_60_print_real(const char *name, AlgolReal x);
void algol_60_print_boolean(const char *name, bool b);
void algol_60_print_string(const char *name, const char *text);
void algol_60_print_array(const char *name, const AlgolArray *array);

// string.c: positions count from 1.
AlgolInteger algol_60_length(const char *text);
AlgolInteger algol_60_byte(const char *text, AlgolInteger position);
AlgolInteger algol_60_position(const char *text, AlgolInteger byte);

// random.c: from 0 up to 1, the same series in every run.
AlgolReal algol_60_random(void);

#endif
