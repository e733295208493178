/*
 * Rises that are in time for a typical input, and not for the one that the datasheet promises. Each
 * edge is timed again from the rises before it, as a chip that switches at V_IH would have it.
 */
#ifndef SEGSIM_MODEL_RULES_MARGINAL_RULES_H
#define SEGSIM_MODEL_RULES_MARGINAL_RULES_H

#include "model/rules/breach.h"

/* This comes before the timing rules see the edge. */
void segsim_marginal_edge(segsim *sim, segsim_pin line, bool high, uint32_t events);

/* What was held back in a frame's first clock counts, or was only pins being set up. */
void segsim_marginal_settle(segsim *sim, bool counts);

#endif
