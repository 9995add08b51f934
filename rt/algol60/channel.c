// Channels. 0 is standard input and 1 standard output. Channel n from 2 up is the file that open_file gave it, or
// that the environment variable FILE_n names, or else the file called FILE_n. Turning a channel round starts it anew.
// 98 and 99, which were the card reader and the printer at Edinburgh, are standard input and output too.
#include "algol60/channel.h"

enum { FIRST_GIVEN_BY_OPEN = 3 };

Algol60Channel algol_60_channels[ALGOL_60_CHANNELS];

static Algol60Channel *channel_numbered(AlgolInteger number) {
    if (number < 0 || number >= ALGOL_60_CHANNELS)
        algol_fault(NULL, "there is no channel %ld: they run from 0 to 15", (long)number);
    return &algol_60_channels[number];
}

// The name may lie in the buffer.
static const char *file_name(AlgolInteger number, char buffer[ALGOL_INTEGER_ROOM]) {
    char *variable = algol_format_integer(buffer, number) - 5;
    __builtin_memcpy(variable, "FILE_", 5);
    return algol_environment(variable) ? algol_environment(variable) : variable;
}

static AlgolFile *turn(AlgolInteger number, bool for_output) {
    Algol60Channel *channel = channel_numbered(number);
    if (channel->file && channel->is_output == for_output)
        return channel->file;
    if (number < 2 || channel->was_opened_by_name)
        algol_fault(NULL, "channel %ld cannot be %s", (long)number, for_output ? "written to" : "read from");
    algol_60_close_file(number);
    char buffer[ALGOL_INTEGER_ROOM];
    const char *name = file_name(number, buffer);
    *channel = (Algol60Channel){algol_open(name, for_output ? ALGOL_WRITE : ALGOL_READ), for_output, false};
    if (!channel->file)
        algol_fault(NULL, "the file '%s' cannot be opened for channel %ld: %s", name, (long)number,
                    algol_system_error());
    return channel->file;
}

AlgolFile *algol_60_input(AlgolInteger channel) {
    return channel == 0 || algol_60_is_job_channel(channel) ? algol_standard_input() : turn(channel, false);
}

AlgolFile *algol_60_output(AlgolInteger channel) {
    return channel == 1 || algol_60_is_job_channel(channel) ? algol_standard_output() : turn(channel, true);
}

Algol60Direction algol_60_direction(AlgolInteger channel) {
    if (channel == 0 || channel == ALGOL_60_JOB_INPUT)
        return ALGOL_60_READING;
    if (channel == 1 || channel == ALGOL_60_JOB_OUTPUT)
        return ALGOL_60_WRITING;
    if (!channel_numbered(channel)->file)
        return ALGOL_60_CLOSED;
    return algol_60_channels[channel].is_output ? ALGOL_60_WRITING : ALGOL_60_READING;
}

bool algol_60_can_turn(AlgolInteger channel) {
    return algol_60_is_file_channel(channel) && !algol_60_channels[channel].was_opened_by_name;
}

bool algol_60_has_file(AlgolInteger channel) {
    if (!algol_60_is_file_channel(channel))
        return false;
    char buffer[ALGOL_INTEGER_ROOM];
    if (!algol_60_channels[channel].file)
        algol_60_channels[channel] = (Algol60Channel){algol_open(file_name(channel, buffer), ALGOL_READ), false, false};
    return algol_60_channels[channel].file != NULL;
}

// A program asks for a mode by its place here.
static const AlgolMode modes[] = {ALGOL_READ, ALGOL_WRITE, ALGOL_APPEND};

AlgolInteger algol_60_open_file(const char *name, AlgolInteger mode_number) {
    if (mode_number < 0 || mode_number >= (AlgolInteger)(sizeof modes / sizeof *modes))
        return -1;
    AlgolMode mode = modes[mode_number];
    for (AlgolInteger number = FIRST_GIVEN_BY_OPEN; number < ALGOL_60_CHANNELS; number++) {
        if (algol_60_channels[number].file)
            continue;
        AlgolFile *file = algol_open(name, mode);
        algol_60_channels[number] = (Algol60Channel){file, mode != ALGOL_READ, file != NULL};
        return file ? number : -1;
    }
    return -1;
}

void algol_60_close_file(AlgolInteger channel) {
    AlgolFile *file = channel_numbered(channel)->file;
    algol_60_channels[channel] = (Algol60Channel){0};
    if (file)
        algol_close(file);
}
