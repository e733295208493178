/*
 * Lets a blocking driver be watched in slow motion. The driver runs ahead, all at once, on a copy
 * of the simulation. What it does to the pins is recorded, and played on the original at any pace.
 */
#ifndef SEGSIM_GUI_PIN_RECORDING_H
#define SEGSIM_GUI_PIN_RECORDING_H

#include "segsim/segsim.h"

/* Several times what it takes to set up a chip and fill its RAM. */
enum { RECORDED_ACTIONS = 2048 };

typedef struct pin_action {
    segsim_ps time_ps;
    segsim_pin line;
    segsim_drive_mode mode;
    bool reads; /* and does not drive; the rules watch reads too */
} pin_action;

typedef struct pin_recording {
    segsim copy;
    pin_action actions[RECORDED_ACTIONS];
    int count, played;
} pin_recording;

/* Starts a new recording from the simulation as it is. */
void pin_recording_start(pin_recording *recording, const segsim *sim);

/* The driver's pin and delay functions. */
void pin_recording_drive(pin_recording *recording, segsim_pin line, segsim_drive_mode mode);
bool pin_recording_read(pin_recording *recording, segsim_pin line);
void pin_recording_wait(pin_recording *recording, segsim_ps duration_ps);

/* When the driver returned. */
segsim_ps pin_recording_end(const pin_recording *recording);

/* Runs the simulation to `until_ps`, with whatever the recording holds for that time. */
void pin_recording_play(pin_recording *recording, segsim *sim, segsim_ps until_ps);

#endif
