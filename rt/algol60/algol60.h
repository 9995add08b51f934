// The runtime of standard ALGOL 60. stdlib/algol60/environment.alg declares these as `code` procedures.
#ifndef ALGOLC_RT_ALGOL60_H
#define ALGOLC_RT_ALGOL60_H

#include "array.h"
#include "text.h"

// channel.c: the file behind a channel, opened or turned round if need be.
AlgolFile *algol_60_input(AlgolInteger channel);
AlgolFile *algol_60_output(AlgolInteger channel);
AlgolInteger algol_60_open_file(const char *name, AlgolInteger mode_number);
void algol_60_close_file(AlgolInteger channel);

// input.c
AlgolInteger algol_60_raw_in(AlgolInteger channel); // -1 at the end
AlgolInteger algol_60_read_byte(AlgolInteger channel);
AlgolInteger algol_60_read_integer(AlgolInteger channel, AlgolInteger greatest);
AlgolReal algol_60_read_real(AlgolInteger channel);

// output.c
enum { ALGOL_60_REAL_DIGITS = sizeof(AlgolReal) == 8 ? 12 : 6 };
void algol_60_put_real(AlgolFile *file, AlgolReal x, char style, int precision, size_t width);
void algol_60_raw_out(AlgolInteger channel, AlgolInteger byte);
void algol_60_outstring(AlgolInteger channel, const char *text);
void algol_60_outinteger(AlgolInteger channel, AlgolInteger i);
void algol_60_outreal(AlgolInteger channel, AlgolReal x);
void algol_60_outreal_16_11(AlgolInteger channel, AlgolReal x);
void algol_60_vprint_integer(AlgolInteger i);
void algol_60_vprint_real(AlgolReal x);
void algol_60_printn(AlgolReal x);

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
