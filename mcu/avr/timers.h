/*
 * The timers. Nothing ticks: a counter is brought up to date when the firmware looks at it, and
 * has an event only for an interrupt that is enabled or an output that is connected.
 */
#ifndef SEGSIM_MCU_AVR_TIMERS_H
#define SEGSIM_MCU_AVR_TIMERS_H

#include "mcu/avr/device.h"
#include "mcu/avr/interrupts.h"

void timers_attach(const device_family *family);
void timers_restart(void);

/* From this cycle on, only the timers run that do in such a sleep. Awake is as SLEEP_IDLE. */
void timers_set_sleep(sleep_depth depth, cycle_count cycle);

/* Call the first before, and the second after, a change to the clock or to an `on_rise`. */
void timers_catch_up(cycle_count cycle);
void timers_plan(void);

#endif
