/* A waveform on the bus, and what a chip makes of it as a host's doing or as a capture. */
#ifndef TESTS_PROPERTIES_WAVEFORM_H
#define TESTS_PROPERTIES_WAVEFORM_H

#include "segsim/segsim.h"

/* A part's bus, written out from its datasheet. Times are in ns, and 0 is no limit. */
struct bus_spec {
    segsim_part part;
    bool has_stb, has_ack, msb_first;
    bool has_registers; /* ET6226's commands, and not the addressed ones */
    int modes, ram_bytes, key_bytes;
    int pulse, setup, hold, cycle, read_cycle, read_wait;
    int gap, lead, trail; /* between frames; before the first clock; after the last */
    int output_delay;
};

enum { HOST_READS = SEGSIM_BUS_PINS, MOST_EVENTS = 4096 };

/* A line changes, or the host reads DIO. Every line begins high. */
struct event {
    segsim_ps time_ps;
    int line; /* or HOST_READS */
    bool high;
    bool released; /* it is the chip's turn, so even a push-pull host lets go */
};

struct waveform {
    const struct bus_spec *spec;
    uint64_t keys; /* held throughout */
    int count;
    struct event events[MOST_EVENTS];
};

/* Puts an event after all that are no later. */
void waveform_add(struct waveform *wave, struct event event);
void waveform_remove(struct waveform *wave, int index);

/* Prints it as the unit tests write waveforms. */
void waveform_print(const struct waveform *wave);

enum wiring {
    PUSH_PULL,  /* on wires that rise within 1 ns */
    OPEN_DRAIN, /* on those too */
    SLOW_WIRES, /* open drain, on 10k and 100 pF */
    CAPTURE,
};

struct outcome {
    segsim_result result;
    uint64_t reads; /* a hash of what the host read */
};

/* `recording`, unless NULL, gets the levels at the chip's pins. */
void waveform_play(const struct waveform *wave, enum wiring wiring, struct outcome *outcome,
                   struct waveform *recording);

/* Plays a capture as an analyser with this period would have seen it. */
void waveform_play_sampled(const struct waveform *wave, segsim_ps period_ps,
                           struct outcome *outcome);

/* Whether the chip holds the same, and the host has read the same. */
bool outcomes_agree(const struct outcome *a, const struct outcome *b);

/* A number below `count`, from a seeded sequence. */
int pick(uint64_t *seed, int count);

#endif
