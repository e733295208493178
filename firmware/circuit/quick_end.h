/*
 * Where a cost of the MCU's is a range, the run takes its slow end, so that an error holds across
 * the whole range. This is a second circuit, which gets the same edges with the doubtful time left
 * out. A limit that only its chips find broken is `assumed-timing`.
 */
#ifndef SEGSIM_FIRMWARE_CIRCUIT_QUICK_END_H
#define SEGSIM_FIRMWARE_CIRCUIT_QUICK_END_H

#include "firmware/circuit/circuit.h"

/* All zero has not started. */
typedef struct quick_end {
    circuit net;
    segsim sims[MOST_CHIPS];
    segsim_ps lead_ps;           /* all the time that has been left out */
    unsigned unreported;         /* chip n in bit n; with none left, there is no more to do */
    uint64_t judged[MOST_CHIPS]; /* the rules that each has been found to break */
    bool has_started;
} quick_end;

/*
 * Goes on to the next thing that the MCU does, at `time_ps` in the real circuit, which is not there
 * yet. Returns the circuit to do it to, or NULL if there is no need.
 */
circuit *segsim_quick_end_reach(quick_end *quick, const circuit *real, segsim_ps time_ps,
                                segsim_ps spare_ps);

/* Once that has been done to both. `figure` names the latest doubt. */
void segsim_quick_end_judge(quick_end *quick, circuit *real, const char *figure, int figure_size);

#endif
