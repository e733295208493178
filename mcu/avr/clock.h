/* The core's clock, against the simulation's time. */
#ifndef SEGSIM_MCU_AVR_CLOCK_H
#define SEGSIM_MCU_AVR_CLOCK_H

#include "firmware/link/guest.h"
#include "mcu/avr/core.h"

/* The core leaves its reset: the present cycle begins now, and the clock is undivided. */
void clock_restart(void);

/* From this cycle on, the clock is divided by 2 to the power `shift`. */
void clock_divide(cycle_count cycle, int shift);

segsim_ps clock_time_of(cycle_count cycle);

/* The first cycle that begins at or after a time. */
cycle_count clock_cycle_at(segsim_ps time_ps);

/* Brings the simulation to the beginning of a cycle, or to the middle of the one before it. */
void clock_reach(cycle_count cycle);
void clock_reach_half_before(cycle_count cycle);

#endif
