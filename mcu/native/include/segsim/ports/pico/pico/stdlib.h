/* Standard output is the run's serial output, and standard input is what the scenario types. */
#ifndef _PICO_STDLIB_H
#define _PICO_STDLIB_H

#include <stdio.h>

#include "../hardware/gpio.h"
#include "../hardware/uart.h"
#include "time.h"

#ifdef __cplusplus
extern "C" {
#endif

bool stdio_init_all(void);
int getchar_timeout_us(uint32_t us);
#define stdio_usb_init()      stdio_init_all()
#define stdio_uart_init()     ((void)stdio_init_all())
#define setup_default_uart()  ((void)stdio_init_all())
#define stdio_usb_connected() true
#define stdio_flush()         fflush(stdout)
#define putchar_raw           putchar
#define puts_raw              puts

#ifdef __cplusplus
}
#endif
#endif
