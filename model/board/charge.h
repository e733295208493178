/*
 * How a released line charges through its pull-ups, and when each input reads it as high.
 *
 *     V_IH . . . . . . . . _.---''    promised: a rise that misses only this is marginal
 *     switches . . . . _.-'           the chip: halfway from V_IL to V_IH
 *                   _.'               the host: half of its own supply
 *     0 V  ________/
 *                  ^ released
 */
#ifndef SEGSIM_MODEL_BOARD_CHARGE_H
#define SEGSIM_MODEL_BOARD_CHARGE_H

#include "model/sim.h"

/* A released line begins to rise from 0 V. */
void segsim_charge_begin(segsim *sim, struct segsim_wire *wire);

/* Its pull-ups have changed from `was`, and it goes on from where it had got to. */
void segsim_charge_repull(segsim *sim, struct segsim_wire *wire, const struct segsim_charge *was);

/* The host drives it the rest of the way. */
void segsim_charge_finish(segsim *sim, struct segsim_wire *wire);

static inline const struct segsim_charge *charge_of(const struct segsim_wire *wire)
{
    return &wire->charges[wire->mode == SEGSIM_PULL_UP];
}

static inline bool is_pulled(const struct segsim_wire *wire)
{
    return charge_of(wire)->volts > 0;
}

/* The chip's V_IL. */
double segsim_most_low_volts(const segsim *sim);

#endif
