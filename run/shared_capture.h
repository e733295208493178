/* One capture, played to each of a run's chips from that chip's own channels, and in step. */
#ifndef SEGSIM_RUN_SHARED_CAPTURE_H
#define SEGSIM_RUN_SHARED_CAPTURE_H

#include "run/chips.h"
#include "run/playback.h"

/* All zero is no capture, which has ended. */
typedef struct shared_capture {
    const run_chips *chips;
    playback items[MOST_CHIPS];
    int count;
} shared_capture;

/* `given` lacks the chip and its channels. Close it even after a failure. */
bool shared_capture_open(shared_capture *all, capture_options given, const run_chips *chips,
                         problem *why);

/* Plays up to `until_ps`, or to the end. There is one of `sims` for each chip. */
bool shared_capture_run(shared_capture *all, segsim *const sims[], segsim_ps until_ps,
                        problem *why);

bool shared_capture_ended(const shared_capture *all);

void shared_capture_close(shared_capture *all);

#endif
