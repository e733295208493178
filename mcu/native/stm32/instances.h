/* Which I2C or SPI controller a handle means, and which pins that is on. */
#ifndef SEGSIM_MCU_NATIVE_STM32_INSTANCES_H
#define SEGSIM_MCU_NATIVE_STM32_INSTANCES_H

#include <segsim_hal.h>

#include "mcu/native/stm32/gpio.h"
#include "segsim/part.h"

enum { CONTROLLERS = 3, MOST_PLACES = 6 };

/* From 0, for I2C1 or SPI1. */
int segsim_stm32_index_of(const I2C_TypeDef *instance);

/* The pins that a controller's signal can be on. PA0 is never one of them, so 0 ends the list. */
#define PIN(port, number) (((port) - 'A') * PORT_PINS + (number))
typedef uint8_t places[MOST_PLACES];

/*
 * The one that the firmware has given to a peripheral. A driver is often tried without that code:
 * then it is the first.
 */
int segsim_stm32_choose_pin(const places candidates, bool for_spi);

#endif
