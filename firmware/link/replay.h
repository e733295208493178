/* Plays a guest's log on the real circuit, and keeps what else the log tells. */
#ifndef SEGSIM_FIRMWARE_LINK_REPLAY_H
#define SEGSIM_FIRMWARE_LINK_REPLAY_H

#include "firmware/circuit/collision.h"
#include "firmware/circuit/quick_end.h"
#include "firmware/circuit/traffic.h"
#include "firmware/link/image.h"

enum { SERIAL_KEPT = 1 << 22 };

/* What the firmware has lately done with one chip's lines. */
typedef struct line_use {
    segsim_ps clocked_ps; /* the latest change of CLK or STB, and how many there have been */
    uint64_t clockings;
    struct {
        segsim_ps time_ps;
        uint64_t site;
        segsim_pin line;
        bool level;
        bool is_latest; /* nothing has been driven since */
    } read;
    collision_watch collisions;
} line_use;

typedef struct replay {
    const firmware_image *image;
    uint64_t load_address; /* taken off each site */
    uint64_t replayed;
    segsim_ps event_ps; /* of the latest event */
    uint32_t events_at_once;
    int context;
    bool is_trial;
    bool has_found_pins;  /* so the real run listens to its end, for a second display */
    bool has_heard_chips; /* each has had a frame, in the real run */

    circuit net;
    line_use chips[MOST_CHIPS];
    quick_end quick;
    traffic heard;
    omission_list omissions;
    size_t serial_size;
    char serial[SERIAL_KEPT + 1]; /* when this is full, the older half goes */
} replay;

/* Readies it for a guest that has just booted, with its pins released. The serial output stays. */
void segsim_replay_begin(replay *log, uint64_t load_address);

/* Plays what has been logged. Returns NULL, or what the firmware did to make that impossible. */
const char *segsim_replay_events(replay *log, channel *shared, segsim_ps deadline_ps);

/* A site as the guest gave it, made the same for every run. */
uint64_t segsim_replay_site(const replay *log, uint64_t site);

/* Gives a chip a finding that only the host can see. */
void segsim_replay_report(replay *log, int chip, uint64_t site, segsim_rule rule,
                          const char *message);

#endif
