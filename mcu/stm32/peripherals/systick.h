/* The core's own timer. */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_SYSTICK_H
#define SEGSIM_MCU_STM32_PERIPHERALS_SYSTICK_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind systick_kind;

/* Whether it runs, with its interrupt on. */
bool systick_interrupts(void);

#endif
