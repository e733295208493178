/* Playing a capture into a simulation, with progress shown on a terminal if it takes long. */
#ifndef SEGSIM_RUN_PLAYBACK_H
#define SEGSIM_RUN_PLAYBACK_H

#include <stdatomic.h>
#include <time.h>

#include "run/read_ahead.h"
#include "segsim/segsim.h"

typedef struct playback {
    const char *path;
    capture *source;
    read_ahead *reading;
    capture_info info;
    const batch *under_way;
    size_t played, measured; /* of its changes, and of its measurements */
    bool ended;
    bool (*check_length)(segsim_ps known_ps, problem *why); /* if set, asked before each batch */
    clock_t progress_due;                                   /* the reading thread's */
    atomic_bool progress_shown;
} playback;

bool playback_open(playback *playing, capture_options given, problem *why);

/* Plays up to `until_ps`, or to the end. A capture with no frame in it is a problem. */
bool playback_run(playback *playing, segsim *sim, segsim_ps until_ps, problem *why);

/* When there is next something to play: a change, or the end. SEGSIM_NEVER once it has ended. */
segsim_ps playback_next_ps(const playback *playing);

void playback_close(playback *playing);

#endif
