/* Keeps the edges around the first timing error, so that a report can draw it. */
#ifndef SEGSIM_MODEL_RULES_EXCERPT_H
#define SEGSIM_MODEL_RULES_EXCERPT_H

#include "model/sim.h"

static inline void segsim_excerpt_edge(segsim *sim)
{
    struct segsim_edge_ring *ring = &sim->checker.timing.edges;
    if (ring->final_count && ring->count == ring->final_count)
        return;
    ring->times_ps[ring->count % SEGSIM_EXCERPT_EDGES] = sim->chip.now_ps;
    ring->levels[ring->count++ % SEGSIM_EXCERPT_EDGES] = (uint8_t)sim->chip.bus.levels;
}

/* A timing rule has just been found broken. */
void segsim_excerpt_trigger(segsim *sim, segsim_rule rule);

void segsim_excerpt_get(const segsim *sim, segsim_excerpt *excerpt);

#endif
