/* The start of a capture, held in memory to find out which channels are the bus. */
#ifndef SEGSIM_TRACES_LOOKAHEAD_H
#define SEGSIM_TRACES_LOOKAHEAD_H

#include "traces/capture.h"
#include "traces/reader.h"

enum { LOOKAHEAD_SAMPLES = 1 << 15 };

typedef struct lookahead {
    const capture_options *options;
    reader *source;

    /* For each pin: the probes that --pins means, and how well each probe's name suits it. */
    uint32_t asked[SEGSIM_BUS_PINS];
    uint8_t ranks[SEGSIM_BUS_PINS][PROBES_MAX];
    uint32_t passed_over; /* probes that are left out of the search for now */

    size_t count;
    sample samples[LOOKAHEAD_SAMPLES];
    size_t edges[PROBES_MAX];
    uint32_t active;            /* watched probes that change */
    uint32_t periodic;          /* those that never pause, as a system clock does not */
    uint32_t twins[PROBES_MAX]; /* probes that are never unlike this one, itself among them */
} lookahead;

/* Puts the reader's probes on the channels that may be the bus. */
bool lookahead_place_probes(lookahead *ahead, problem *why);

/* Brings the four fields above up to date with the samples. */
void lookahead_tally(lookahead *ahead);

/* Makes room by forgetting the busiest probe outside `spared`. False if none is busy. */
bool lookahead_drop_busiest(lookahead *ahead, uint32_t spared);

/* The probes that --pins or their names put on a pin. */
uint32_t lookahead_named(const lookahead *ahead, segsim_pin pin);

#endif
