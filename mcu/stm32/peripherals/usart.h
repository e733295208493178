/*
 * A USART, by the byte, at its baud rate. What it sends is the run's serial output, and it receives
 * what the scenario types. Its TX pin stays high.
 */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_USART_H
#define SEGSIM_MCU_STM32_PERIPHERALS_USART_H

#include "mcu/stm32/peripheral.h"

extern const peripheral_kind usart_kind;

#endif
