/* What the parts of the Pico port share. */
#ifndef SEGSIM_MCU_NATIVE_PICO_INSIDE_H
#define SEGSIM_MCU_NATIVE_PICO_INSIDE_H

#include <hardware/gpio.h>

#include "mcu/native/mcu/peripherals.h"

/*
 * A controller's signal can be on every `stride`th pin from `first`, in each of `count` places.
 * This gives the first of them that has the function, or GUEST_NO_PIN.
 */
int vmcu_pico_find_pin(gpio_function_t function, int first, int stride, int count);

/* Call these when a pin's function or a controller has changed. */
void vmcu_pico_route_i2c(uint64_t site);
void vmcu_pico_route_spi(uint64_t site);

#endif
