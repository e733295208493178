/* Seeded traffic that keeps to a datasheet: it sets a display up, writes to it and reads a key. */
#ifndef TESTS_PROPERTIES_TRAFFIC_H
#define TESTS_PROPERTIES_TRAFFIC_H

#include "waveform.h"

/* A part with no row here fails the build. */
const struct bus_spec *bus_spec_of(segsim_part part);

/* Each time is its limit plus `least_ns`, and some have up to `most_ns` more. */
struct slack {
    int least_ns, most_ns;
};

void traffic_make(struct waveform *wave, segsim_part part, struct slack slack, uint64_t seed);

#endif
