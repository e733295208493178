/*
 * Finds an interrupt or a task that drives a chip's bus inside another's frame.
 *
 * It is no fault for one to begin a frame and another to carry it on, as drivers that run from a
 * timer do. So a second driver in a frame is only a suspect, until one of these shows:
 *
 * - it has come in the middle of a byte;
 * - it clocks bits into a frame that the first has clocked bits into;
 * - it has ended the frame, and the first comes back and clocks on as if it had not.
 *
 * One that comes between a START and the first bit can look just like a hand-over. The garbled
 * frame that follows is then left to the other rules.
 */
#ifndef SEGSIM_FIRMWARE_CIRCUIT_COLLISION_H
#define SEGSIM_FIRMWARE_CIRCUIT_COLLISION_H

#include "segsim/segsim.h"

/* Who drives a line, and from where. */
typedef struct bus_driver {
    uint64_t site;
    int context;
} bus_driver;

/* All zero has seen nothing. */
typedef struct collision_watch {
    bus_driver last;
    bus_driver victim, intruder;
    segsim_ps frame_ps, entered_frame_ps; /* the starts of the latest frame, and of the victim's */
    uint32_t clocks;                      /* that software has made in the latest frame */
    int stray_clocks;
    bool has_suspect, victim_had_clocked;
} collision_watch;

/*
 * Call it before each drive that software makes. `raises_clock` is for one that ends a low of CLK.
 * Returns whether this shows a collision, whose parties are then `victim` and `intruder`.
 */
bool segsim_collision_see(collision_watch *watch, const segsim *sim, bus_driver driver,
                          bool raises_clock);

#endif
