/* The STM32's clock tree. */
#ifndef SEGSIM_MCU_NATIVE_STM32_RCC_H
#define SEGSIM_MCU_NATIVE_STM32_RCC_H

#include <segsim_hal.h>

#include "segsim/part.h"

void segsim_stm32_reset_clocks(void);

/* If the core is still on its clock from reset, says so in the report. */
void segsim_stm32_note_clock(void);

/* The core's cycles so far, at whatever speeds; and the time, still to come, of a count of them. */
uint64_t segsim_stm32_cycles(void);
segsim_ps segsim_stm32_time_of(uint64_t cycles);

/* The core's cycles to each cycle of the timers on APB1 or APB2. */
uint32_t segsim_stm32_timer_divider(bool on_apb2);

#endif
