/*
 * How bright each LED looks: the growth of its on-time, through the eye's curve.
 *
 *     a grid    ___#___#___#___#___#___#___#_    one pulse in each scan cycle
 *     redraws   |      3      |      4      |
 *
 * The time between two redraws holds now three and now four of a grid's pulses, so a steady display
 * would throb. At speed, brightness is therefore measured over whole scan cycles.
 */
#ifndef SEGSIM_GUI_BRIGHTNESS_H
#define SEGSIM_GUI_BRIGHTNESS_H

#include "segsim/segsim.h"

enum { KEPT_CYCLES = 32 };

typedef struct on_times {
    segsim_ps time_ps;
    segsim_ps on_ps[SEGSIM_MAX_GRIDS][SEGSIM_SEGMENTS];
} on_times;

/* All zero is right for a simulation that has just begun. */
typedef struct brightness_meter {
    on_times cycle_ends[KEPT_CYCLES]; /* scan cycle n is in place n % KEPT_CYCLES */
    uint64_t cycles;
    on_times measured; /* at the latest measurement */
    double levels[SEGSIM_MAX_GRIDS][SEGSIM_SEGMENTS];
} brightness_meter;

/* Call as a scan cycle ends, and now and then while the scan is stopped. */
void brightness_note_cycle(brightness_meter *meter, segsim *sim);

/* When the scan cycle ended that was `back` before the latest. */
segsim_ps brightness_cycle_end(const brightness_meter *meter, uint64_t back);

/* Measures over the fewest latest whole scan cycles that last `averaging_ps`. */
void brightness_measure_cycles(brightness_meter *meter, segsim *sim, segsim_ps averaging_ps);

/* Measures over the time since the last measurement. If that is short, the multiplexing shows. */
void brightness_measure_latest(brightness_meter *meter, segsim *sim);

/* Darkens the LEDs that show RAM which was never written. */
void brightness_hide_unknown(brightness_meter *meter, segsim *sim);

/* Until the next measurement, which in a pause does not come. */
void brightness_darken(brightness_meter *meter);

/* From 0 for dark to 1, in steps that look even. */
double brightness_of(const brightness_meter *meter, segsim_led led);

#endif
