/* Works out a capture's sample period from the intervals between its times. */
#ifndef SEGSIM_TRACES_SAMPLE_RATE_H
#define SEGSIM_TRACES_SAMPLE_RATE_H

#include "segsim/part.h"

#define PS_PER_SECOND 1e12

enum { RATE_TABLE_BITS = 10 };

/* Starts as all zeros. */
typedef struct rate_estimate {
    segsim_ps period_ps; /* with what rounding can add; 0 before any interval. It never grows */
    double hertz;

    segsim_ps step_ps;  /* the longest that divides every interval */
    segsim_ps place_ps; /* the longest power of ten that does */
    double fitted_ps;   /* a longer period, whose multiples were rounded to that place; or 0 */
    bool jittery;       /* set by the caller: times were rounded twice */
    bool stale;         /* an interval has come that the period does not explain */
    segsim_ps misfit_ps;

    double claimed_ps;        /* set by the caller: a period that the times are held to, or 0 */
    double worst_miss_ps;     /* of an interval, from a multiple of that */
    double worst_shortage_ps; /* of an interval, from just one such period */
    segsim_ps shortest_ps;

    segsim_ps seen_ps[1 << RATE_TABLE_BITS]; /* a hash table that forgets on a collision */
} rate_estimate;

void rate_estimate_learn(rate_estimate *estimate, segsim_ps interval_ps, segsim_ps end_ps);

/* A bus has few different intervals, so this is nearly always one comparison. */
static inline void rate_estimate_add(rate_estimate *estimate, segsim_ps interval_ps,
                                     segsim_ps end_ps)
{
    uint64_t hash = (uint64_t)interval_ps * UINT64_C(0x9e3779b97f4a7c15);
    segsim_ps *seen_ps = &estimate->seen_ps[hash >> (64 - RATE_TABLE_BITS)];
    if (*seen_ps != interval_ps) {
        *seen_ps = interval_ps;
        rate_estimate_learn(estimate, interval_ps, end_ps);
    }
}

/* Brings `period_ps` and `hertz` up to date. */
void rate_estimate_update(rate_estimate *estimate);

typedef enum claim_verdict {
    CLAIM_STANDS,
    CLAIM_OFF_GRID, /* some interval is no multiple of the period */
    CLAIM_TOO_SLOW, /* some interval is shorter than the period */
} claim_verdict;

claim_verdict rate_judge_claim(const rate_estimate *estimate);

/* How far times can be out at a known rate: its period, and the rounding that they show. */
segsim_ps rate_period_at(const rate_estimate *estimate, double hertz);

#endif
