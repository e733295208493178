/* The timers' counters. The HAL's calls and the firmware's own stores change the same registers. */
#ifndef SEGSIM_MCU_NATIVE_STM32_TIMERS_H
#define SEGSIM_MCU_NATIVE_STM32_TIMERS_H

#include <segsim_hal.h>

/*
 * Pays for a call, and gives the timer's registers, up to date; or NULL, having told the user, if
 * it has no clock. Stores to them take effect at segsim_stm32_close_timer().
 */
TIM_TypeDef *segsim_stm32_open_timer(TIM_TypeDef *timer, uint64_t site);
void segsim_stm32_close_timer(TIM_TypeDef *timer);

/* Its counter follows something outside, which is not modelled, and so stands still. */
void segsim_stm32_unclock_timer(TIM_TypeDef *timer);

#endif
