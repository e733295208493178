/* Turns samples of many probes into changes of the bus: it settles x, and drops glitches. */
#ifndef SEGSIM_TRACES_BUS_FILTER_H
#define SEGSIM_TRACES_BUS_FILTER_H

#include "traces/capture.h"
#include "traces/reader.h"

/* Which probe is on each bus pin. STB's means nothing for a two-wire part. */
typedef struct wiring {
    int probes[SEGSIM_BUS_PINS];
} wiring;

/* The probes that a wiring uses for a part. */
uint32_t wiring_probes(wiring pins, segsim_part part);

/* Just enough of the protocol to know when the chip is looking at a line. */
typedef struct unknown_watch {
    bool three_wire, has_ack;
    segsim_ps setup_ps, hold_ps;
    uint32_t levels, unknown, ever_known;
    bool in_frame;
    uint64_t clocks; /* rises since a START */
    segsim_ps rise_ps, dio_settled_ps;
} unknown_watch;

typedef struct bus_filter {
    wiring pins;
    uint32_t probes, pin_mask;
    bool begun;

    unknown_watch watch;

    /* The first x that the chip could have seen. `doubt` is NULL if there has been none. */
    const char *doubt;
    segsim_pin doubtful_pin;
    segsim_ps doubt_ps;

    segsim_ps glitch_ps;
    uint32_t steady, pending; /* the levels given so far, and pins whose edge may be a glitch */
    segsim_ps edge_ps[SEGSIM_BUS_PINS];
    uint64_t glitches;
} bus_filter;

void bus_filter_init(bus_filter *filter, segsim_part part, wiring pins, segsim_ps glitch_ps);

/* Returns how many changes it wrote: at most `count` + SEGSIM_BUS_PINS. */
size_t bus_filter_run(bus_filter *filter, const sample *samples, size_t count,
                      capture_change *changes);

/* Gives the edges that were held back: at most SEGSIM_BUS_PINS. */
size_t bus_filter_flush(bus_filter *filter, capture_change *changes);

#endif
