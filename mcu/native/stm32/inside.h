/* What the parts of the STM32 port share. */
#ifndef SEGSIM_MCU_NATIVE_STM32_INSIDE_H
#define SEGSIM_MCU_NATIVE_STM32_INSIDE_H

#include <segsim_hal.h>

#include "mcu/native/mcu/peripherals.h"

enum { PORT_PINS = 16, CONTROLLERS = 3, MOST_PLACES = 6 };

/* The pins that a controller's signal can be on. PA0 is never one of them, so 0 ends the list. */
#define PIN(port, number) (((port) - 'A') * PORT_PINS + (number))
typedef uint8_t places[MOST_PLACES];

/* From 0, for I2C1 or SPI1. */
int vmcu_stm32_index_of(const I2C_TypeDef *instance);

/*
 * The one that the firmware has given to a peripheral. A driver is often tried without that code:
 * then it is the pin that the user has named for `line`, or else the first.
 */
int vmcu_stm32_choose_pin(const places candidates, segsim_pin line, bool for_spi);

/* Whether the firmware has given this pin to a peripheral, in this GPIO_MODE_AF_ mode. */
bool vmcu_stm32_is_alternate(int pin, uint32_t mode);

/* The clock of the timers on APB1 or APB2. */
double vmcu_stm32_timer_hertz(bool on_apb2);

/*
 * Raises the interrupt of an EXTI line or a timer, unless the firmware has disabled it. Returns
 * false if it is still to be served, because the firmware has no handler of its own for it.
 */
bool vmcu_stm32_raise(bool is_timer, int number);

#endif
