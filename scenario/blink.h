/* Telling whether a light blinks, from when it was seen on and off. */
#ifndef SEGSIM_SCENARIO_BLINK_H
#define SEGSIM_SCENARIO_BLINK_H

#include "segsim/part.h"

typedef struct blink {
    bool lit;
    segsim_ps changed_ps;
    bool seen_lit;        /* as an eye has it, which misses what is brief */
    segsim_ps seen_ps[3]; /* its latest changes, the newest first */
    int seen_count;
} blink;

void blink_look(blink *light, bool lit, segsim_ps now_ps);

/* The length of the latest cycle; 0 if there has been no whole one, or the next is overdue. */
segsim_ps blink_period_ps(const blink *light, segsim_ps now_ps);

#endif
