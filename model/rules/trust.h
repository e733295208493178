/*
 * Whether a recording's bytes can be trusted. What looks like a broken byte or command may be the
 * analyser's doing, so each frame is judged by its own signs (signs.h):
 *
 *     it has none                      trusted, and its errors stand
 *     it has some, and looks right     trusted
 *     it has some, and looks broken    untrusted, and its errors are dropped
 *
 * At the end, a recording as a whole may still prove too coarse, or not to be sampled at all.
 */
#ifndef SEGSIM_MODEL_RULES_TRUST_H
#define SEGSIM_MODEL_RULES_TRUST_H

#include "model/rules/breach.h"

/* Counts a breach of partial-byte, invalid-command or test-mode, if its frame proves trusted. */
void segsim_byte_error(segsim *sim, segsim_rule rule, struct segsim_place place, int clocks,
                       int detail);

/* A frame has ended, or the clocks between two. `right` says that the clocks broke no rule. */
void segsim_trust_frame(segsim *sim, bool right);
void segsim_trust_outside(segsim *sim, bool right);

/* Returns whether the whole recording can be trusted. */
bool segsim_trust_end(segsim *sim);

/* The sample rate at which it could be. */
double segsim_needed_hertz(const segsim *sim);

/* A rate that an analyser might offer, with at most this period. */
double segsim_round_hertz(segsim_ps longest_period_ps);

#endif
