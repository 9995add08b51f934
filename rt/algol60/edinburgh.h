// The input and output procedures of Edinburgh ALGOL, which follow those of the ICL 1900. They name no channel, but use
// the streams that were last selected.
#ifndef ALGOLC_RT_ALGOL60_EDINBURGH_H
#define ALGOLC_RT_ALGOL60_EDINBURGH_H

#include "algol60/algol60.h"

// stream.c
void algol_60_select_input(AlgolInteger stream);
void algol_60_select_output(AlgolInteger stream);
void algol_60_close_stream(AlgolInteger stream);

// The channels of the selected streams. The functions are for the library's ALGOL.
extern AlgolInteger algol_60_input_channel, algol_60_output_channel;
AlgolInteger algol_60_selected_input(void);
AlgolInteger algol_60_selected_output(void);

// edinburgh_input.c
AlgolInteger algol_60_edinburgh_read_byte(AlgolInteger channel);
AlgolInteger algol_60_edinburgh_next_byte(AlgolInteger channel); // which stays unread
AlgolInteger algol_60_edinburgh_read_integer(AlgolInteger channel, AlgolInteger greatest);
AlgolReal algol_60_edinburgh_read_real(AlgolInteger channel);
bool algol_60_edinburgh_read_boolean(void);

// edinburgh_output.c
void algol_60_edinburgh_repeat(AlgolInteger byte, AlgolInteger count);
void algol_60_edinburgh_print(AlgolReal x, AlgolInteger before, AlgolInteger after);
void algol_60_edinburgh_output(AlgolReal x);

// edinburgh_text.c
AlgolInteger algol_60_edinburgh_code(const char *text);
void algol_60_edinburgh_printstring(const char *text);
void algol_60_edinburgh_writetext(const char *text);
void algol_60_edinburgh_copytext(const char *ending);

// clock.c: in seconds.
AlgolReal algol_60_processor_time(void);

#endif
