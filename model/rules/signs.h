/*
 * The signs that a recording's analyser was too slow, so that edges fell between its samples. They
 * are gathered for each frame, and trust.h weighs them.
 */
#ifndef SEGSIM_MODEL_RULES_SIGNS_H
#define SEGSIM_MODEL_RULES_SIGNS_H

#include "model/rules/breach.h"

static inline segsim_ps sample_period_ps(const segsim *sim)
{
    return sim->checker.timing.sample_period_ps;
}

/* Whether a legal CLK pulse can fall between two samples. */
bool segsim_can_miss_pulses(const segsim *sim);

/* The same for an STB pulse, a START or a STOP. */
bool segsim_can_miss_boundaries(const segsim *sim);

/* A sample, before the chip gets it: the lines that change, and how long after the last change. */
void segsim_signs_sample(segsim *sim, uint32_t changed, segsim_ps gap_ps);

void segsim_sign_hidden_boundary(segsim *sim);
void segsim_sign_odd(segsim *sim);

/* Returns the signs so far, and begins afresh. */
struct segsim_signs segsim_take_signs(segsim *sim);

#endif
