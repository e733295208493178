/* The ports' registers, which pins.h puts into effect. A pull-down loads no wire. */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_GPIO_H
#define SEGSIM_MCU_STM32_PERIPHERALS_GPIO_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind f1_gpio_kind, f4_gpio_kind;

#endif
