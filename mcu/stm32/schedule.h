/*
 * Time. The core runs ahead of the peripherals and of the link, up to the horizon: the first cycle
 * in which one of them may have something to do. They then catch up, each event in its own cycle.
 */
#ifndef SEGSIM_MCU_STM32_SCHEDULE_H
#define SEGSIM_MCU_STM32_SCHEDULE_H

#include "mcu/stm32/core.h"

typedef struct event {
    void (*fire)(void *context);
    void *context;
    cycle_count due;
    segsim_ps due_ps; /* if it was set for a time; or 0 */
    struct event *later;
} event;

/* Begins at the link's present time. `on_inputs` is called when anything outside may have moved. */
void schedule_start(void (*on_inputs)(void));

void schedule_set_hertz(double hertz);
double schedule_hertz(void);

/* The fewest cycles that last this long. */
cycle_count schedule_cycles_in(segsim_ps duration_ps);

/* In an event, its cycle; otherwise the core's. */
cycle_count schedule_now(void);
segsim_ps schedule_now_ps(void);
bool schedule_is_in_event(void);

/* Sets or moves an event. NEVER cancels it. */
void schedule_at(event *what, cycle_count due);

/* The same, for the first cycle from a time. It must be set again if the clock changes. */
void schedule_at_time(event *what, segsim_ps due_ps);

cycle_count schedule_horizon(void);

/* Brings the peripherals up to the core. Returns whether anything may have happened. */
bool schedule_catch_up(void);

/* Lets the core's time run on to the next thing that may happen. */
void schedule_sleep(void);

/* The same while the clock is stopped: time passes, but no cycle, and no event that counts them. */
void schedule_sleep_without_clock(void);

/* Call the first before touching a pin, and the second after moving one. */
void schedule_reach(void);
void schedule_note_drive(void);

#endif
