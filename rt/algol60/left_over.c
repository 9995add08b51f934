// Keeps a character that has been taken from a channel's file for the next to read.
#include "algol60/channel.h"

Algol60LeftOver algol_60_left_overs[ALGOL_60_CHANNELS];

static Algol60LeftOver *left_over(AlgolInteger channel) {
    return &algol_60_left_overs[algol_60_input_place(channel)];
}

AlgolFile *algol_60_resume_input(AlgolInteger channel) {
    AlgolFile *ready = algol_60_ready_file(channel, false);
    if (ready)
        return ready;
    if (algol_60_direction(channel) != ALGOL_60_READING && algol_60_is_file_channel(channel))
        left_over(channel)->is_there = false;
    return algol_60_input(channel);
}

int algol_60_take(AlgolInteger channel, int (*get)(AlgolFile *file)) {
    Algol60LeftOver *left = left_over(channel);
    AlgolFile *ready = algol_60_ready_file(channel, false);
    if (!left->is_there)
        return get(ready ? ready : algol_60_input(channel));
    left->is_there = false;
    return left->character;
}

void algol_60_leave(AlgolInteger channel, int c) {
    *left_over(channel) = (Algol60LeftOver){true, c};
}
