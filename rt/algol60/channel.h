// The channels' state, for the short ways to their files.
#ifndef ALGOLC_RT_ALGOL60_CHANNEL_H
#define ALGOLC_RT_ALGOL60_CHANNEL_H

#include "algol60/algol60.h"
#include "quick.h"

typedef struct {
    AlgolFile *file;
    bool is_output;
    bool was_opened_by_name;
} Algol60Channel;

// channel.c. The standard streams have no file here.
extern Algol60Channel algol_60_channels[ALGOL_60_CHANNELS];

// One character a channel that has been taken from its file, and is left for the next to read.
typedef struct {
    bool is_there;
    int character;
} Algol60LeftOver;

// left_over.c
extern Algol60LeftOver algol_60_left_overs[ALGOL_60_CHANNELS];

// The place of an input channel in such tables. Standard input has the first, under any of its numbers.
static inline AlgolInteger algol_60_input_place(AlgolInteger channel) {
    return algol_60_is_file_channel(channel) ? channel : 0;
}

static inline bool algol_60_has_left_over(AlgolInteger channel) {
    return algol_60_left_overs[algol_60_input_place(channel)].is_there;
}

#ifndef ALGOL_CPM

// The file behind a channel if it is open in that direction, else NULL.
static inline AlgolFile *algol_60_ready_file(AlgolInteger channel, bool for_output) {
    if (__builtin_expect(channel == (for_output ? 1 : 0), true) || algol_60_is_job_channel(channel))
        return for_output ? algol_quick_standard_output() : algol_quick_standard_input();
    bool is_ready = algol_60_is_file_channel(channel) && algol_60_channels[channel].is_output == for_output;
    return is_ready ? algol_60_channels[channel].file : NULL;
}

// algol_60_output, without a call if the file is ready.
static inline AlgolFile *algol_60_quick_output(AlgolInteger channel) {
    AlgolFile *file = algol_60_ready_file(channel, true);
    return file ? file : algol_60_output(channel);
}

// Takes the next byte of a channel if it is plain. Otherwise gives ALGOL_NOT_PLAIN.
static inline int algol_60_take_plain(AlgolInteger channel) {
    AlgolFile *file = algol_60_ready_file(channel, false);
    int byte = file ? algol_peek_plain(file) : ALGOL_NOT_PLAIN;
    return byte == ALGOL_NOT_PLAIN ? byte : algol_pass_plain(file, byte);
}

#else

#define algol_60_ready_file(channel, for_output) ((AlgolFile *)NULL)
#define algol_60_quick_output algol_60_output
#define algol_60_take_plain(channel) ALGOL_NOT_PLAIN

#endif

// The same for the readers that may have left a character over.
static inline int algol_60_resume_plain(AlgolInteger channel) {
    if (!ALGOL_HAS_SHORT_WAYS || algol_60_has_left_over(channel))
        return ALGOL_NOT_PLAIN;
    return algol_60_take_plain(channel);
}

#endif
