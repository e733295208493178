/*
 * For a reader with voltages. An edge is known only some samples after its time, so the edges of
 * all probes, logic ones too, wait here until they can be given in order.
 */
#ifndef SEGSIM_TRACES_ANALOGUE_H
#define SEGSIM_TRACES_ANALOGUE_H

#include "traces/reader.h"
#include "traces/slicer.h"

/* A probe's voltage at the instant being read, or NAN. `period_ps` is between its samples, or 0. */
bool analogue_take(reader *source, int probe_index, double volts, double period_ps, problem *why);

/* Fails if a watched probe's voltages have had a gap, or have ended before the traffic did. */
bool analogue_check_whole(const reader *source, problem *why);

/* The probes that have given voltages, and one's slicer. NULL for any other probe. */
uint32_t analogue_probes(const reader *source);
const slicer *analogue_slicer(const reader *source, int probe_index);

/*
 * Takes the next measurement of a watched probe, if it is from no later than `until_ps`. Its `line`
 * is the probe.
 */
bool analogue_next_measurement(reader *source, segsim_ps until_ps, capture_measurement *next);

/* The rest is for reader.c. */

void analogue_end_instant(reader *source);
void analogue_finish(reader *source);

/* Gives the samples that are ready. Returns whether more of the file is wanted now. */
bool analogue_give(reader *source);

#endif
