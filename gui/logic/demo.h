/* The demo: a tour of a chip's modes and dimming steps, which stops to show each key pressed. */
#ifndef SEGSIM_GUI_DEMO_H
#define SEGSIM_GUI_DEMO_H

#include "gui/logic/demo_firmware.h"

/* How often its main loop runs. */
#define DEMO_TICK_PS SEGSIM_MS(25)

typedef struct demo {
    bool touring; /* otherwise the user sets the mode and the brightness */
    bool toured;  /* it has been through all of this chip's tour */
    char caption[80];

    segsim *sim;
    pin_recording recording;
    segsim_ps tick_ps; /* the next */
    unsigned ticks, tour_ticks;
    demo_mode modes[DEMO_MODES];
    int mode_count, best_mode, mode, brightness;
    demo_screen sent;
    uint64_t keys, key; /* all that are down; the one being shown */
    unsigned key_ticks; /* for which it is still to be shown */
} demo;

/* Begins on a chip that has just been powered on. It keeps `touring` as it is. */
void demo_start(demo *state, segsim *sim);

void demo_run(demo *state, segsim_ps until_ps);

/* Runs a little further if need be, so that the chip has been set up and no frame is open. */
void demo_finish(demo *state);

/* Go up or down by `step`, and end the tour. */
void demo_change_mode(demo *state, int step);
void demo_change_brightness(demo *state, int step);

#endif
