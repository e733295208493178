#include "model/rules/excerpt.h"

#include "model/rules/breach.h"

enum { EDGES_AFTER = 12 };

void segsim_excerpt_trigger(segsim *sim, segsim_rule rule)
{
    struct segsim_edge_ring *ring = &sim->checker.timing.edges;
    if (!ring->final_count && !(sim->allowed & RULE_BIT(rule)))
        ring->final_count = ring->count + EDGES_AFTER;
}

void segsim_excerpt_get(const segsim *sim, segsim_excerpt *excerpt)
{
    const struct segsim_edge_ring *ring = &sim->checker.timing.edges;
    if (!ring->final_count)
        return;
    excerpt->count = ring->count < SEGSIM_EXCERPT_EDGES ? (int)ring->count : SEGSIM_EXCERPT_EDGES;
    for (int n = 0; n < excerpt->count; n++) {
        uint64_t place = (ring->count - (uint64_t)(excerpt->count - n)) % SEGSIM_EXCERPT_EDGES;
        excerpt->times_ps[n] = ring->times_ps[place];
        excerpt->levels[n] = ring->levels[place];
    }
    excerpt->end_ps =
        ring->count == ring->final_count ? excerpt->times_ps[excerpt->count - 1] : sim->chip.now_ps;
}
