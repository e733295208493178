/* The RP2040's pins, and the function that each has been given. */
#ifndef SEGSIM_MCU_NATIVE_PICO_GPIO_H
#define SEGSIM_MCU_NATIVE_PICO_GPIO_H

#include <hardware/gpio.h>

/*
 * A controller's signal can be on every `stride`th pin from `first`, in each of `count` places.
 * This gives the first of them that has the function, or GUEST_NO_PIN.
 */
int segsim_pico_find_pin(gpio_function_t function, int first, int stride, int count);

#endif
