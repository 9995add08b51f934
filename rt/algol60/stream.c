// Edinburgh's streams. Each is the channel with its number, but 0 and 1 are standard input or output, whichever is
// asked for. Selecting one opens nothing: the first transfer does.
#include "algol60/edinburgh.h"

AlgolInteger algol_60_input_channel = 0, algol_60_output_channel = 1;

static AlgolInteger channel_of(AlgolInteger stream, AlgolInteger standard) {
    if (stream == 0 || stream == 1 || algol_60_is_job_channel(stream))
        return standard;
    if (!algol_60_is_file_channel(stream))
        algol_fault(NULL, "there is no stream %ld: they are 0 to 15, 98 and 99", (long)stream);
    return stream;
}

void algol_60_select_input(AlgolInteger stream) {
    algol_60_input_channel = channel_of(stream, 0);
}

void algol_60_select_output(AlgolInteger stream) {
    algol_60_output_channel = channel_of(stream, 1);
}

void algol_60_close_stream(AlgolInteger stream) {
    algol_60_close_file(channel_of(stream, 0));
}

AlgolInteger algol_60_selected_input(void) {
    return algol_60_input_channel;
}

AlgolInteger algol_60_selected_output(void) {
    return algol_60_output_channel;
}
