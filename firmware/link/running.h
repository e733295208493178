/* What the files that make up firmware.h share. */
#ifndef SEGSIM_FIRMWARE_LINK_RUNNING_H
#define SEGSIM_FIRMWARE_LINK_RUNNING_H

#include "firmware/circuit/pin_search.h"
#include "firmware/link/replay.h"

/* How long a frame may go without a clock before a look at the chip no longer waits for it. */
#define BRIEF_PATIENCE_PS SEGSIM_MS(25)

/* Over a hundred bytes' worth, where the longest frame of any use has fifteen. */
enum { MOST_CLOCKINGS_IN_A_FRAME = 2000 };

struct firmware {
    const firmware_image *image;
    guest_process guest;
    segsim_ps wake_ps; /* the guest has nothing to do before this time */
    bool crashed, spins;

    bool has_heard_enough;
    segsim_ps candidates_ps; /* when a trial had first heard all that it looks for, or 0 */
    uint64_t reviewed_edges; /* how many it had then, or when it last looked */
    pin_trial trial;

    firmware_basis basis;
    phrase_list guests_assumptions;
    replay log;
};

/* The start of a chip's frame under way, or -1. */
segsim_ps segsim_open_frame_start(firmware *running, int chip);

/* Runs until that frame ends, or has gone so long without a clock. */
bool segsim_await_frame_end(firmware *running, int chip, segsim_ps patience_ps, problem *why);

/* Builds the circuit that `basis.wiring` describes. */
bool segsim_build_circuit(firmware *running, segsim *const sims[], problem *why);

/* Copies what the guest has said for the report, which a reset would lose. */
void segsim_keep_guests_words(firmware *running);

/* In a trial, now and then: settles `has_heard_enough`. */
void segsim_review_trial(firmware *running);

#endif
