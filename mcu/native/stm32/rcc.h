/* The STM32's clock tree. */
#ifndef SEGSIM_MCU_NATIVE_STM32_RCC_H
#define SEGSIM_MCU_NATIVE_STM32_RCC_H

#include <stdbool.h>

/* The clock of the timers on APB1 or APB2. */
double segsim_stm32_timer_hertz(bool on_apb2);

#endif
