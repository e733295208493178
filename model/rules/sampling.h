/*
 * Whether a recording's bytes can be trusted. If a pulse lasted only one sample, others may have
 * fallen between samples, and what then looks like a broken byte or command may be the analyser's
 * doing. Each frame is judged by its own samples:
 *
 *     no such sign                             its errors stand
 *     a sign, and the right number of clocks   they stand, unless some frame is untrusted
 *     a sign, and the wrong number             it is untrusted, and they are dropped
 *
 * A clock that is far too fast for the analyser can also leave a stub: a few slow pulses, and no
 * sign. So a frame with no whole byte is an error only if most frames are trusted.
 */
#ifndef SEGSIM_MODEL_RULES_SAMPLING_H
#define SEGSIM_MODEL_RULES_SAMPLING_H

#include "model/rules/breach.h"

/* Counts a breach of partial-byte, invalid-command or test-mode, if its frame can be trusted. */
void segsim_byte_error(segsim *sim, segsim_rule rule, struct segsim_place place, int clocks,
                       int detail);

/* These lines have changed in two samples running. */
void segsim_sampling_brief_pulse(segsim *sim, uint32_t lines, segsim_ps width_ps);

/* On two wires, CLK is about to fall. */
void segsim_sampling_clock_falls(segsim *sim);

/* The frame has a byte that would make more sense as the next frame's command. */
void segsim_sampling_saw_command_as_data(segsim *sim);

/* The clocks outside had no START. If the first bit is 1, DIO was low for only its hold time. */
void segsim_sampling_saw_no_start(segsim *sim);

/* `whole` says that the frame had the right number of clocks. */
void segsim_sampling_frame_ended(segsim *sim, bool whole);
void segsim_sampling_outside_ended(segsim *sim, bool harmless);

/* Returns whether every frame can be trusted. */
bool segsim_sampling_end(segsim *sim);
double segsim_sampling_needed_hertz(const segsim *sim);

/* A rate that an analyser might offer, with at most this period. */
double segsim_round_hertz(segsim_ps longest_period_ps);

#endif
