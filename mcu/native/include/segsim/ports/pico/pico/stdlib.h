/* Standard output is the run's serial output. Nothing is ever received. */
#ifndef _PICO_STDLIB_H
#define _PICO_STDLIB_H

#include <stdio.h>

#include "../hardware/gpio.h"
#include "time.h"

static inline bool stdio_init_all(void)
{
    return true;
}

#define stdio_usb_init()       stdio_init_all()
#define stdio_usb_connected()  true
#define stdio_flush()          fflush(stdout)
#define setup_default_uart()   ((void)0)
#define getchar_timeout_us(us) (sleep_us(us), PICO_ERROR_TIMEOUT)

#endif
