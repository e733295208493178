/* The STM32's core, and its interrupt controller. */
#ifndef SEGSIM_MCU_NATIVE_STM32_CORE_H
#define SEGSIM_MCU_NATIVE_STM32_CORE_H

#include <stdbool.h>

/*
 * Raises the interrupt of an EXTI line or a timer, unless the firmware has disabled it. Returns
 * false if it is still to be served, because the firmware has no handler of its own for it.
 */
bool segsim_stm32_raise(bool is_timer, int number);

#endif
