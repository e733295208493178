/*
 * Where a cost of the MCU's is a range, the run takes its slow end, so that an error holds across
 * the whole range. This is a second circuit, which gets the same edges with the doubtful time left
 * out. A limit that only its chips find broken is `assumed-timing`.
 */
#ifndef SEGSIM_FIRMWARE_CIRCUIT_QUICK_END_H
#define SEGSIM_FIRMWARE_CIRCUIT_QUICK_END_H

#include "firmware/circuit/circuit.h"
#include "firmware/link/phrases.h"

/* More than the edges by which a verdict can come after the time that it is about. */
enum { RECENT_DOUBTS = 16 };

/* All zero has not started. */
typedef struct quick_end {
    circuit net;
    segsim sims[MOST_CHIPS];
    segsim_ps lead_ps;           /* all the time that has been left out */
    unsigned unreported;         /* chip n in bit n; with none left, there is no more to do */
    uint64_t judged[MOST_CHIPS]; /* the rules that each has been found to break */
    struct recent_doubt {
        segsim_ps time_ps, spare_ps; /* the first is the quick circuit's */
        int figure;
    } recent[RECENT_DOUBTS], largest;
    uint64_t doubt_count;
    bool has_started;
} quick_end;

/*
 * Call it as the MCU boots, since the real circuit will have gone on by the time of the first
 * doubt. If none has come by the first frame, it stops until one does.
 */
void segsim_quick_end_start(quick_end *quick, const circuit *real);

/*
 * Goes on to the next thing that the MCU does, at `time_ps` in the real circuit, which is not there
 * yet. It may be `spare_ps` sooner, because of the figure with this number. Returns the circuit to
 * do it to, or NULL if there is no need.
 */
circuit *segsim_quick_end_reach(quick_end *quick, const circuit *real, segsim_ps time_ps,
                                segsim_ps spare_ps, int figure);

/* Once that has been done to both. */
void segsim_quick_end_judge(quick_end *quick, circuit *real, const phrase_list *figures);

#endif
