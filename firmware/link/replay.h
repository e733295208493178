/* Plays a guest's log in the real simulation, and keeps what else the log tells. */
#ifndef SEGSIM_FIRMWARE_LINK_REPLAY_H
#define SEGSIM_FIRMWARE_LINK_REPLAY_H

#include "firmware/link/pin_advice.h"

enum { SERIAL_KEPT = 1 << 22 };

typedef struct replay {
    segsim *sim;
    uint64_t load_address; /* taken off each site */
    uint64_t replayed;
    segsim_ps event_ps; /* of the latest event */
    uint32_t events_at_once;

    uint8_t modes[SEGSIM_BUS_PINS];
    segsim_ps clocked_ps; /* the latest change of CLK or STB, and how many there have been */
    uint64_t clockings;
    struct {
        segsim_ps time_ps;
        uint64_t site;
        segsim_pin line;
        bool level;
        bool is_latest; /* nothing has been driven since */
    } read;

    pin_history history;
    size_t serial_size;
    char serial[SERIAL_KEPT + 1]; /* when this is full, the older half goes */
} replay;

/* Readies it for a guest that has just booted. The serial output stays. */
void segsim_replay_begin(replay *log, uint64_t load_address);

/* Plays what has been logged. Returns NULL, or what the firmware did to make that impossible. */
const char *segsim_replay_events(replay *log, channel *shared, segsim_ps deadline_ps);

/* A site as the guest gave it, made the same for every run. */
uint64_t segsim_replay_site(const replay *log, uint64_t site);

#endif
