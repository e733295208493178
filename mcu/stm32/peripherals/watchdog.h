/* The independent watchdog, which resets the MCU. */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_WATCHDOG_H
#define SEGSIM_MCU_STM32_PERIPHERALS_WATCHDOG_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind watchdog_kind;

#endif
