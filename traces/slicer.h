/*
 * Turns one line's voltages into edges, and measures the line on the way.
 *
 *     V_IH . . . . . . . _.--''~~~~~~~~~~~~.         the level is the mean, once it has settled
 *     switches . . . _.-'                   \        an edge is timed here, between two samples,
 *     V_IL . . . _.-'|                       \       but counts only once it is well past
 *          _____/ |  |      |                 \____
 *                 lead  lag
 */
#ifndef SEGSIM_TRACES_SLICER_H
#define SEGSIM_TRACES_SLICER_H

#include "traces/capture.h"

typedef struct sliced_edge {
    enum { EDGE_FALL, EDGE_RISE, EDGE_NONE /* the record ends while the line is high */ } kind;
    segsim_ps time_ps;
    segsim_ps sampled_ps;      /* the first sample past the threshold */
    segsim_ps lead_ps, lag_ps; /* as in capture_measurement */
    double volts;              /* the level of the pulse that this ends; 0 if it did not settle */
    bool is_low_level;         /* or `volts` is the line's low level, which is over V_IL */
} sliced_edge;

typedef struct running_mean {
    double sum;
    uint64_t count;
} running_mean;

typedef struct slicer {
    segsim_thresholds volts;
    double margin_volts;

    segsim_ps first_ps, last_ps;
    double last_volts;
    uint64_t samples;
    double stated_period_ps; /* 0 if unknown */
    bool uneven;

    bool high;
    segsim_ps switched_ps; /* the time of the last edge; -1 before any */
    double furthest_volts; /* since the last edge */
    sliced_edge crossing;  /* its time is SEGSIM_NEVER while the line is on its level's side */
    segsim_ps left_low_ps; /* when it last passed V_IL upwards; SEGSIM_NEVER if not since a fall */
    segsim_ps reached_high_ps, under_high_ps; /* likewise V_IH, and the sample before that */

    /* The pulse under way. Its rise is held back until its lag is known. */
    sliced_edge rise;
    bool has_risen, holds_rise;
    segsim_ps peak_ps, block_began_ps, block_ps;
    running_mean block, settled;
    bool has_first_block;
    double highest_settled_volts; /* of any block that counts, in any pulse; 0 before one */

    double least_volts, most_volts; /* of all samples */
    running_mean lows, highs, rises;
    /* The samples of whole low pulses that are not under V_IL, and those since the last fall. */
    running_mean shallow_lows, shallow_so_far;
    segsim_ps first_fall_ps; /* SEGSIM_NEVER before any */
    segsim_ps slowest_rise_ps;
} slicer;

enum { SLICER_EDGES_MAX = 3 };

/* Takes the first sample. `period_ps` is the time between samples, or 0 to find it. */
void slicer_begin(slicer *line, segsim_thresholds volts, double period_ps, segsim_ps time_ps,
                  double first_volts);

/* Each returns how many edges it wrote. These are in order, and may lie some way back. */
int slicer_take(slicer *line, segsim_ps time_ps, double volts, sliced_edge *edges);
int slicer_finish(slicer *line, sliced_edge *edges);

/* No edge that is still to come is earlier than this. */
segsim_ps slicer_horizon_ps(const slicer *line);

/* The time between samples, or 0 if they are not evenly spaced. */
double slicer_period_ps(const slicer *line);

capture_wire slicer_summary(const slicer *line);

#endif
