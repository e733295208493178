/* The driver on the Pico SDK. */
#ifndef RELEASE_PICO_DRIVER_H
#define RELEASE_PICO_DRIVER_H

#include "pico/stdlib.h"

static void make_high_output(int pin)
{
    gpio_init(pin);
    gpio_put(pin, true);
    gpio_set_dir(pin, GPIO_OUT);
}

#define set_line gpio_put
#define wait_us  sleep_us
#define wait_ms  sleep_ms

#include "driver.h"

#endif
