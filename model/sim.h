/*
 * A simulation as a whole: it moves time on, and passes each edge to the chip, the rules and the
 * observer.
 */
#ifndef SEGSIM_MODEL_SIM_H
#define SEGSIM_MODEL_SIM_H

#include "model/chip/bus.h"
#include "segsim/segsim.h"

/* Below this, the datasheets' figures for a low supply apply. */
#define LOW_SUPPLY_VOLTS 4.5

/* Inverts one bus line, for the chip, then the rules, then the observer. */
void segsim_take_edge(segsim *sim, segsim_pin line);

void segsim_notify(segsim *sim);

#endif
