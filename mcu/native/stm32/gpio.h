/* The STM32's pins, and which of them its peripherals have. */
#ifndef SEGSIM_MCU_NATIVE_STM32_GPIO_H
#define SEGSIM_MCU_NATIVE_STM32_GPIO_H

#include <segsim_hal.h>
#include <stdbool.h>

enum { PORT_PINS = 16 };

/* Whether the firmware has given this pin to a peripheral, in this GPIO_MODE_AF_ mode. */
bool segsim_stm32_is_alternate(int pin, uint32_t mode);

#endif
