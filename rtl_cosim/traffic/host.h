/* What the units of the random traffic share: the state of the host, and its random numbers. */
#ifndef SEGSIM_RTL_COSIM_TRAFFIC_HOST_H
#define SEGSIM_RTL_COSIM_TRAFFIC_HOST_H

#include <limits.h>
#include <stdlib.h>

#include "rtl_cosim/lockstep/lockstep.h"

/* How often things happen: one time in so many. */
enum {
    NEVER = 0,
    NEW_PACE_ODDS = 32,    /* of frames */
    NOISE_ODDS = 40,       /* of frames */
    CUT_ODDS = 12,         /* of frames */
    NO_START_ODDS = 40,    /* of frames */
    NO_STOP_ODDS = 20,     /* of frames */
    EARLY_EDGE_ODDS = 2,   /* of STARTs and STOPs, where there is no ACK */
    LATE_RISE_ODDS = 2,    /* of key reads on two wires */
    KEY_TRIAL_ODDS = 2000, /* of frames */
    ROLLOVER_ODDS = 100,   /* of frames, where the keys are on the grids */
    IDLE_ODDS = 100,       /* of pauses */
    LONG_IDLE_ODDS = 1000, /* of pauses */
    MID_FRAME_ODDS = 200,  /* of all edges */
    POWER_OFF_ODDS = 400,  /* of the times that the supply may change */
    POWER_ON_ODDS = 2,     /* of those times */
    ANY_KEY_ODDS = 8,      /* of key changes */
};

/*
 * What holds for a run of frames. Some faults show only while little changes, and some only when
 * much does. Pauses are in oscillator clocks, so that every corner gets the same traffic per scan.
 */
typedef struct pace {
    unsigned pause_clocks; /* the most between frames */
    unsigned key_odds;
    unsigned aim_odds;       /* of the edges at which a frame or a byte takes effect */
    unsigned mid_frame_odds; /* of all edges: a long wait, and perhaps a change of keys or supply */
    segsim_ps step_ps;       /* the most between edges */
    segsim_drive_mode data_high;
} pace;

enum { NO_CLOCK = INT_MAX };

typedef struct traffic {
    segsim *sim;
    lockstep *pair;
    const part_spec *spec;
    uint64_t keys; /* those that the part has and the board fits */
    uint64_t frames;
    unsigned short random[3];
    segsim_ps clock_ps; /* about one oscillator clock */
    pace pace;
    /* Clocks of the frame under way, from 0. The last two may be NO_CLOCK. */
    unsigned clock, cut_clock, late_rise_clock;
} traffic;

/* POSIX fixes nrand48()'s sequence, so a seed gives the same traffic everywhere. */
static inline unsigned below(traffic *host, unsigned limit)
{
    return (unsigned)((uint64_t)nrand48(host->random) * limit >> 31);
}

static inline bool one_in(traffic *host, unsigned odds)
{
    return odds != NEVER && below(host, odds) == 0;
}

#define PICK(host, choices) (choices)[below(host, sizeof(choices) / sizeof *(choices))]

static inline bool is_over(const traffic *host)
{
    return segsim_frame_count(host->sim) >= host->frames || lockstep_mismatch(host->pair);
}

#endif
